"""The coupling tables, and the catalogue that is built from their rows."""

from collections.abc import Iterable

from driveline.catalog.loading import Parts
from driveline.catalog.rows import KindTables, PartTable
from driveline.contracts.coupling import CouplingFamily
from driveline.contracts.designations import name_key
from driveline.contracts.problems import printable
from driveline.couplings.assemblies import BUILT_IN_MAKER, Coupling, gear_couplings, gear_name, hrc_couplings, hrc_name
from driveline.couplings.jaw_assemblies import hub_name, jaw_couplings, spider_name
from driveline.couplings.rows import GearRow, HrcRow, JawHubRow, SpiderRow
from driveline.couplings.shelf import Shelf
from driveline.couplings.standards import Standards
from driveline.sizing.lookup import PartIndex
from driveline.tables.findings import Finding, TableError

GEAR = PartTable("gear", GearRow, BUILT_IN_MAKER, gear_name)
HRC = PartTable("hrc", HrcRow, BUILT_IN_MAKER, hrc_name)
JAW_HUBS = PartTable("jaw_hubs", JawHubRow, BUILT_IN_MAKER, hub_name)
JAW_SPIDERS = PartTable("jaw_spiders", SpiderRow, BUILT_IN_MAKER, spider_name)
TABLES = KindTables("coupling", "couplings", (GEAR, HRC, JAW_HUBS, JAW_SPIDERS))


class Catalog:
    def __init__(self, parts: Parts) -> None:
        self.version = parts.version
        self.standards = Standards()
        self.shelves: dict[CouplingFamily, Shelf] = {
            "gear": Shelf(coupling for row in parts.rows(GEAR) for coupling in gear_couplings(row)),
            "jaw": Shelf(jaw_couplings(parts.rows(JAW_SPIDERS), parts.rows(JAW_HUBS))),
            "hrc": Shelf(coupling for row in parts.rows(HRC) for coupling in hrc_couplings(row)),
        }
        couplings = [coupling for shelf in self.shelves.values() for coupling in shelf.couplings]
        _refuse_shared_designations(couplings)
        self.hardnesses = sorted({row.shore_a for row in parts.rows(JAW_SPIDERS)})
        self.index: PartIndex[Coupling] = PartIndex()
        for coupling in couplings:
            self.index.add(coupling.maker, (coupling.designation, *coupling.short_names), coupling)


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
