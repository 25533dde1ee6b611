"""Whole couplings, of one shape for all families, and how gear and HRC rows make them."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from driveline.catalog.rows import UNNAMED_MAKER
from driveline.contracts.catalogs import Origin
from driveline.contracts.coupling import CouplingFamily
from driveline.contracts.designations import name_key
from driveline.contracts.results import Value
from driveline.couplings.rows import GEAR_SERIES, HRC_SERIES, GearRow, HrcRow, RatedRow
from driveline.sizing.arithmetic import Points
from driveline.sizing.ranking import Rank

BUILT_IN_MAKER = "Sati"
KGM2_PER_KGCM2 = 1e-4

# A request field that picks among variants, and the values of it that a coupling answers to.
Options = Mapping[str, tuple[object, ...]]
BORED: Options = {"mounting": ("bored",), "bush_side": ()}


@dataclass(frozen=True, slots=True)
class Hub:
    code: str
    name: str
    min_bore_mm: float | None
    max_bore_mm: float
    origin: Origin
    bush: str | None = None

    def takes(self, shaft_mm: float) -> bool:
        return (self.min_bore_mm or 0) <= shaft_mm <= self.max_bore_mm


@dataclass(slots=True, eq=False, kw_only=True)
class Coupling:
    """Two hubs and the element between them. `rating` is the row with the element's limits."""

    family: CouplingFamily
    maker: str
    designation: str
    short_names: tuple[str, ...] = ()
    options: Options
    rating: RatedRow
    driving_hub: Hub
    driven_hub: Hub
    element_code: str
    element_name: str
    mass_kg: float | None
    outer_mm: float | None
    length_mm: float | None
    inertia_kgm2: float | None
    angular_deg: float | None = None
    vibratory_torque_nm: float | None = None
    shore_a: int = 0
    stiffness_points: Points = ()
    own_values: Mapping[str, Value] = field(default_factory=dict)
    assumption: str | None = None
    rank: Rank = field(init=False)

    def __post_init__(self) -> None:
        bulk = (self.mass_kg or math.inf, self.outer_mm or math.inf)
        self.rank = (*bulk, self.shore_a, self.rating.rated_torque_nm, self.designation, self.maker)


def total_kg(*masses_kg: float | None) -> float | None:
    """None if any is unknown. Rounded to a milligram, so that equal sums tie."""
    known = [mass for mass in masses_kg if mass is not None]
    return round(math.fsum(known), 6) if len(known) == len(masses_kg) else None


def bush_options(driving_side: str, driven_side: str) -> Options:
    return {"mounting": ("taper_bush",), "bush_side": (driving_side,) if driving_side == driven_side else ()}


def _code(row: GearRow | HrcRow, prefix: str, piece: str) -> str:
    """Sati's order code; another maker's piece is named in words, as its code is not known."""
    is_satis = name_key(row.maker) in (name_key(BUILT_IN_MAKER), UNNAMED_MAKER)
    if is_satis and row.series in (GEAR_SERIES, HRC_SERIES):
        return f"{prefix}{row.size.zfill(3)}"
    return f"{row.series} {row.size} {piece}"


def gear_name(row: GearRow) -> str:
    return f"{row.series}-{row.size}"


def gear_couplings(row: GearRow) -> Iterator[Coupling]:
    hubs = {
        letter: Hub(_code(row, f"SG0{letter}", name), name, row.min_bore_mm, row.max_bore_mm, row.origin)
        for letter, name in (("C", "short hub"), ("L", "long hub"))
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
            own_values={"wrench_clearance_mm": row.wrench_clearance_mm} if hub.bush else {},
        )

    if row.bored_max_mm:
        hub = Hub(_code(row, "HRCP", "bored hub"), "hub", row.bored_min_mm, row.bored_max_mm, row.origin)
        bored = with_hubs(hub, BORED, row.bored_hub_kg, row.bored_length_mm)
        if bored.inertia_kgm2 and row.bored_hub_kg and row.bush_hub_kg:
            bored.inertia_kgm2 *= row.bored_hub_kg / row.bush_hub_kg
            bored.assumption = "inertia_kgm2 is an estimate: the table's, for bushed hubs, scaled by the hubs' masses."
        yield bored
    if row.bush_max_mm:
        for side in "IE":
            name = f"hub {side}"
            hub = Hub(_code(row, f"HRC{side}", name), name, row.bush_min_mm, row.bush_max_mm, row.origin, row.bush)
            yield with_hubs(hub, bush_options(side, side), row.bush_hub_kg, row.bush_length_mm)
