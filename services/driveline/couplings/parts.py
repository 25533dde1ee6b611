"""The coupling tables, and the catalogue that is built from their rows."""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from operator import attrgetter

from driveline.catalog.loading import Parts, load_standard
from driveline.catalog.rows import KindTables, PartTable
from driveline.contracts.coupling_part import CouplingFamily
from driveline.contracts.designations import name_key
from driveline.contracts.problems import printable
from driveline.couplings.model.coupling import BUILT_IN_MAKER, Coupling, Variants
from driveline.couplings.model.gear_and_hrc import gear_couplings, gear_name, hrc_couplings, hrc_name
from driveline.couplings.model.jaw import hub_name, jaw_couplings, spider_name
from driveline.couplings.model.steel import GENERIC_MAKER, steel_coupling, steel_name
from driveline.couplings.rows import GearRow, HrcRow, JawHubRow, MotorShaftRow, SpiderRow, SteelRow
from driveline.sizing.lookup import PartIndex
from driveline.tables.findings import Finding, TableError

GEAR = PartTable("gear", GearRow, BUILT_IN_MAKER, gear_name)
HRC = PartTable("hrc", HrcRow, BUILT_IN_MAKER, hrc_name)
JAW_HUBS = PartTable("jaw_hubs", JawHubRow, BUILT_IN_MAKER, hub_name)
JAW_SPIDERS = PartTable("jaw_spiders", SpiderRow, BUILT_IN_MAKER, spider_name)
STEEL = PartTable("steel", SteelRow, GENERIC_MAKER, steel_name)
TABLES = KindTables("coupling", "couplings", (GEAR, HRC, JAW_HUBS, JAW_SPIDERS, STEEL))


class Catalog:
    def __init__(self, parts: Parts) -> None:
        self.version = parts.version
        tables = (load_standard(f"common/{standard}_motor_shafts", MotorShaftRow) for standard in ("iec", "nema"))
        self.motor_shafts = {row.frame: row for table in tables for row in table}
        by_family: dict[CouplingFamily, Iterable[Coupling]] = {
            "gear": (coupling for row in parts.rows(GEAR) for coupling in gear_couplings(row)),
            "jaw": jaw_couplings(parts.rows(JAW_SPIDERS), parts.rows(JAW_HUBS)),
            "hrc": (coupling for row in parts.rows(HRC) for coupling in hrc_couplings(row)),
            "grid": (steel_coupling(row) for row in parts.rows(STEEL) if row.family == "grid"),
            "steel_gear": (steel_coupling(row) for row in parts.rows(STEEL) if row.family == "steel_gear"),
        }
        self.families = {family: sorted(members, key=attrgetter("rank")) for family, members in by_family.items()}
        self.inertia_range_kgm2 = {family: _inertia_range(members) for family, members in self.families.items()}
        self.matching = lru_cache(maxsize=1024)(self._matching)
        couplings = [coupling for members in self.families.values() for coupling in members]
        _refuse_shared_designations(couplings)
        self.hardnesses = sorted({row.shore_a for row in parts.rows(JAW_SPIDERS)})
        self.jaw_sizes = list(dict.fromkeys(row.size for row in parts.rows(JAW_SPIDERS)))
        self.index: PartIndex[Coupling] = PartIndex()
        for coupling in couplings:
            self.index.add(coupling.maker, (coupling.designation, *coupling.short_names), coupling)

    def _matching(
        self, family: CouplingFamily, maker_key: str | None, options: tuple[tuple[str, object], ...]
    ) -> tuple[list[Variants], list[tuple[str, object]]]:
        """The family's couplings of that maker and those options, and the options that had a say in it."""
        members = self.families[family]
        couplings = [coupling for coupling in members if not maker_key or name_key(coupling.maker) == maker_key]
        applied = []
        for name, wanted in options:
            if couplings and name in members[0].options:
                couplings = [coupling for coupling in couplings if coupling.answers_to(name, wanted)]
                applied.append((name, wanted))
        by_element = defaultdict(list)
        for coupling in couplings:
            by_element[coupling.maker, id(coupling.rating)].append(coupling)
        return list(by_element.values()), applied


def _inertia_range(couplings: Iterable[Coupling]) -> tuple[float | None, float | None]:
    known_kgm2 = [coupling.inertia_kgm2 for coupling in couplings if coupling.inertia_kgm2]
    return min(known_kgm2, default=None), max(known_kgm2, default=None)


def _refuse_shared_designations(couplings: Iterable[Coupling]) -> None:
    """Sizes 38/45 and 38/50 of one series would both have a 38A-38A, and an order for it could mean either."""
    first_by_name: dict[tuple[str, str], Coupling] = {}
    findings = []
    for coupling in sorted(couplings, key=lambda coupling: coupling.rating.origin.is_users):
        first = first_by_name.setdefault((name_key(coupling.maker), name_key(coupling.designation)), coupling)
        if first.rating is not coupling.rating:
            message = (
                f"makes the designation '{printable(coupling.designation)}', as does {first.rating.origin.label}; "
                "give it a size or series of its own."
            )
            findings.append(Finding.at(coupling.rating.origin, "size", message))
    if findings:
        raise TableError(findings)
