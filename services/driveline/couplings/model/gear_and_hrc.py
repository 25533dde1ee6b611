"""The couplings that one gear or HRC row makes."""

from collections.abc import Iterator

from driveline.catalog.rows import UNNAMED_MAKER
from driveline.contracts.designations import name_key
from driveline.couplings.formulas import RATED_TEMPERATURES_C
from driveline.couplings.model.coupling import (
    BORED,
    BUILT_IN_MAKER,
    KGM2_PER_KGCM2,
    Coupling,
    Hub,
    Options,
    bush_options,
    total_kg,
)
from driveline.couplings.rows import GEAR_SERIES, HRC_SERIES, GearRow, HrcRow


def _code(row: GearRow | HrcRow, prefix: str, piece: str) -> str:
    """Sati's order code; another maker's piece is named in words, as its code is not known."""
    is_satis = name_key(row.maker) in (name_key(BUILT_IN_MAKER), UNNAMED_MAKER)
    if is_satis and row.series in (GEAR_SERIES, HRC_SERIES):
        return f"{prefix}{row.size.zfill(3)}"
    return f"{row.series} {row.size} {piece}"


def gear_name(row: GearRow) -> str:
    return f"{row.series}-{row.size}"


def gear_couplings(row: GearRow) -> Iterator[Coupling]:
    bores_mm = row.min_bore_mm, row.max_bore_mm
    hubs = {
        letter: Hub(_code(row, f"SG0{letter}", name), name, *bores_mm, row.origin, None, mm, row.hub_diameter_mm)
        for letter, name, mm in (("C", "short hub", row.short_hub_mm), ("L", "long hub", row.long_hub_mm))
    }
    hub_kg = {"C": row.short_hub_kg, "L": row.long_hub_kg}
    lengths_mm = {"CC": row.length_cc_mm}
    if row.long_hub_mm or row.long_hub_kg or row.length_lc_mm or row.length_ll_mm:
        lengths_mm |= {"LC": row.length_lc_mm, "LL": row.length_ll_mm}
    for pair, length_mm in lengths_mm.items():
        yield Coupling(
            family="gear",
            maker=row.maker,
            designation=f"{gear_name(row)}-{pair}",
            short_names=(gear_name(row),),
            options={**BORED, "hub_lengths": (pair,)},
            rating=row,
            driving_hub=hubs[pair[0]],
            driven_hub=hubs[pair[1]],
            element_code=_code(row, "SG0M", "sleeve"),
            element_name="sleeve",
            mass_kg=total_kg(hub_kg[pair[0]], hub_kg[pair[1]], row.sleeve_kg),
            outer_mm=row.outer_mm,
            length_mm=length_mm,
            inertia_kgm2=row.inertia_kgcm2 and row.inertia_kgcm2 * KGM2_PER_KGCM2,
            temperature_range_c=RATED_TEMPERATURES_C["gear"],
            angular_deg=row.angular_per_hub_deg,
            own_values={"assembled_code": _code(row, f"SG{pair}", pair), "gap_mm": row.gap_mm},
            assumption="inertia_kgm2 is the table's one figure; long hubs add to it." if "L" in pair else None,
        )


def hrc_name(row: HrcRow) -> str:
    return f"{row.series} {row.size}"


def hrc_couplings(row: HrcRow) -> Iterator[Coupling]:
    def with_hubs(hub: Hub, options: Options, hub_kg: float | None, length_mm: float | None) -> Coupling:
        return Coupling(
            family="hrc",
            maker=row.maker,
            designation=hrc_name(row),
            options=options,
            rating=row,
            driving_hub=hub,
            driven_hub=hub,
            element_code=_code(row, "HRCN", "element"),
            element_name="flexible element",
            mass_kg=total_kg(hub_kg, hub_kg, row.element_kg),
            outer_mm=row.outer_mm,
            length_mm=length_mm,
            inertia_kgm2=row.inertia_kgcm2 and row.inertia_kgcm2 * KGM2_PER_KGCM2,
            temperature_range_c=RATED_TEMPERATURES_C["hrc"],
            own_values={"wrench_clearance_mm": row.wrench_clearance_mm} if hub.bush else {},
        )

    if row.bored_max_mm:
        code, bores_mm = _code(row, "HRCP", "bored hub"), (row.bored_min_mm, row.bored_max_mm)
        hub = Hub(code, "hub", *bores_mm, row.origin, None, row.bored_hub_mm, row.hub_diameter_mm)
        bored = with_hubs(hub, BORED, row.bored_hub_kg, row.bored_length_mm)
        if bored.inertia_kgm2 and row.bored_hub_kg and row.bush_hub_kg:
            bored.inertia_kgm2 *= row.bored_hub_kg / row.bush_hub_kg
            bored.assumption = "inertia_kgm2 is an estimate: the table's, for bushed hubs, scaled by the hubs' masses."
        yield bored
    if row.bush_max_mm:
        for side in "IE":
            name, bores_mm = f"hub {side}", (row.bush_min_mm, row.bush_max_mm)
            hub = Hub(_code(row, f"HRC{side}", name), name, *bores_mm, row.origin, row.bush, None, row.hub_diameter_mm)
            yield with_hubs(hub, bush_options(side, side), row.bush_hub_kg, row.bush_length_mm)
