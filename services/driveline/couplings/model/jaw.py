"""Joins the spider and hub tables into whole jaw couplings."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from typing import TypeVar

from driveline.catalog.rows import UNNAMED_MAKER
from driveline.contracts.designations import name_key
from driveline.contracts.fields import FieldError
from driveline.contracts.problems import printable
from driveline.couplings.formulas import RATED_TEMPERATURES_C
from driveline.couplings.model.coupling import (
    BORED,
    BUILT_IN_MAKER,
    KGM2_PER_KGCM2,
    Coupling,
    Hub,
    bush_options,
    total_kg,
)
from driveline.couplings.rows import JAW_SERIES, JawHubRow, SpiderRow, require_torque_to_suit
from driveline.tables.findings import Finding, TableError

BUSHED_SERIES = "SG-T"

# Maker, series and size.
SizeKey = tuple[str, str, str]
JawRowT = TypeVar("JawRowT", SpiderRow, JawHubRow)


def spider_name(row: SpiderRow) -> str:
    return f"{row.series} {row.size} {row.shore_a}ShA"


def hub_name(row: JawHubRow) -> str:
    return f"{row.series} {row.size} hub {row.hub} {row.material}"


def jaw_couplings(spider_rows: Sequence[SpiderRow], hub_rows: Sequence[JawHubRow]) -> list[Coupling]:
    """Every spider with every pair of like hubs of its size. Raises `TableError` for rows that do not join up."""
    spiders_by_size, hubs_by_size = _by_size(spider_rows), _by_size(hub_rows)
    couplings: list[Coupling] = []
    findings: list[Finding] = []
    for key in dict.fromkeys([*spiders_by_size, *hubs_by_size]):
        spiders, hubs = _rows_for(key, spiders_by_size), _rows_for(key, hubs_by_size)
        own_rows: Sequence[SpiderRow | JawHubRow] = spiders_by_size.get(key) or hubs_by_size[key]
        if not spiders or not hubs:
            lacking = "hubs" if spiders else "spiders"
            message = f"has no {lacking}; add a table of {lacking} with the same maker, series and size."
            findings += [Finding.at(row.origin, "size", f"'{printable(row.size)}' {message}") for row in own_rows]
        for spider in spiders if hubs else ():
            try:
                require_torque_to_suit(spider.rated_torque_nm, max(hub.outer_mm or 0 for hub in hubs))
            except FieldError as fault:
                findings.append(Finding.at(spider.origin, fault.field, fault.message))
            couplings += _with_each_pair(own_rows[0].maker, spider, hubs)
    if findings:
        raise TableError(findings)
    return couplings


def _by_size(rows: Sequence[JawRowT]) -> dict[SizeKey, list[JawRowT]]:
    by_size = defaultdict(list)
    for row in rows:
        by_size[name_key(row.maker), name_key(row.series), name_key(row.size)].append(row)
    return dict(by_size)


def _rows_for(key: SizeKey, by_size: dict[SizeKey, list[JawRowT]]) -> list[JawRowT]:
    """Rows that name no maker may borrow the other half of the coupling from the built-in range."""
    maker, series, size = key
    if key not in by_size and maker == UNNAMED_MAKER:
        key = name_key(BUILT_IN_MAKER), series, size
    return by_size.get(key, [])


def _with_each_pair(maker: str, spider: SpiderRow, hubs: Sequence[JawHubRow]) -> Iterator[Coupling]:
    has_cast_iron = {bool(hub.bush) for hub in hubs if hub.material == "cast_iron"}
    for driving, driven in product(hubs, repeat=2):
        if driving.material == driven.material and bool(driving.bush) == bool(driven.bush):
            stands_in = driving.material == "steel" and bool(driving.bush) not in has_cast_iron
            yield assemble(maker, spider, driving, driven, stands_in_for_cast_iron=stands_in)


def assemble(
    maker: str, spider: SpiderRow, driving: JawHubRow, driven: JawHubRow, *, stands_in_for_cast_iron: bool
) -> Coupling:
    materials = ("steel", "cast_iron") if stands_in_for_cast_iron else (driving.material,)
    suffix = "" if "cast_iron" in materials else "/AL" if "aluminium" in materials else "/ST"
    series = BUSHED_SERIES if driving.bush and spider.series == JAW_SERIES else spider.series
    by_hubs = f"{series} {_label(driving)}{'/' if driving.bush else '-'}{_label(driven)}"
    by_size, hardness = f"{series} {spider.size}", f" {spider.shore_a}ShA"
    mounting = bush_options(driving.hub.upper(), driven.hub.upper()) if driving.bush else BORED
    inertia_kgcm2 = _mean(driving.coupling_inertia_kgcm2, driven.coupling_inertia_kgcm2)
    return Coupling(
        family="jaw",
        maker=maker,
        designation=by_hubs + suffix + hardness,
        short_names=(
            *(stem + material for stem in (by_hubs, by_size) for material in ("", suffix)),
            by_size + hardness,
            by_size + suffix + hardness,
            # The spider's series names the size whatever the mounting: SG-M 38/45 may have bushed hubs.
            f"{spider.series} {spider.size}",
            spider_name(spider),
        ),
        options={**mounting, "hub_material": materials, "shore_a": (spider.shore_a,)},
        rating=spider,
        driving_hub=_hub(driving),
        driven_hub=_hub(driven),
        element_code=spider.code or f"{spider_name(spider)} spider",
        element_name=", ".join(filter(None, ("spider", f"{spider.shore_a} Shore A", spider.colour))),
        mass_kg=total_kg(driving.hub_mass_kg, driven.hub_mass_kg, spider.mass_kg),
        outer_mm=max(_swing_mm(driving), _swing_mm(driven)) if driving.outer_mm and driven.outer_mm else None,
        length_mm=_mean(driving.coupling_length_mm, driven.coupling_length_mm),
        inertia_kgm2=inertia_kgcm2 and inertia_kgcm2 * KGM2_PER_KGCM2,
        temperature_range_c=RATED_TEMPERATURES_C["jaw"],
        angular_deg=spider.angular_deg,
        vibratory_torque_nm=spider.vibratory_torque_nm,
        shore_a=spider.shore_a,
        stiffness_points=[(percent / 100, stiffness) for percent, stiffness in spider.stiffness_by_percent().items()],
        own_values={"shore_a": spider.shore_a, "hub_material": driving.material, "gap_mm": driving.gap_mm},
        assumption="This size has steel hubs in place of cast iron." if stands_in_for_cast_iron else None,
    )


def _label(row: JawHubRow) -> str:
    """A size such as 38/45 names the largest bores of hubs A and B."""
    form, bores = row.hub.upper(), row.size.split("/")
    if len(bores) == 2 and form in ("A", "B"):
        return bores[form == "B"] + form
    return "-".join(bores) + form


def _hub(row: JawHubRow) -> Hub:
    name = f"hub {row.hub}, {row.material.replace('_', ' ')}"
    code, bores_mm = row.code or hub_name(row), (row.min_bore_mm, row.max_bore_mm)
    is_aluminium = row.material == "aluminium"
    return Hub(code, name, *bores_mm, row.origin, row.bush, row.hub_length_mm, row.hub_diameter_mm, is_aluminium)


def _swing_mm(row: JawHubRow) -> float:
    return max(row.outer_mm or 0, row.hub_diameter_mm or 0)


def _mean(first: float | None, second: float | None) -> float | None:
    """A hub's row gives its figure for a coupling of two such hubs."""
    return None if first is None or second is None else (first + second) / 2
