"""One orderable coupling."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from driveline.contracts.catalogs import Origin
from driveline.contracts.coupling_part import CouplingFamily
from driveline.contracts.results import Value
from driveline.couplings.formulas import bush_length_mm
from driveline.couplings.rows import RatedRow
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
    length_mm: float | None = None
    diameter_mm: float | None = None
    is_aluminium: bool = False
    is_max_bore_known: bool = True

    @property
    def seat_length_mm(self) -> float | None:
        """The length in which a key can lie, which a taper bush may shorten."""
        if self.bush is None or self.length_mm is None:
            return self.length_mm
        return (in_bush_mm := bush_length_mm(self.bush)) and min(self.length_mm, in_bush_mm)

    def excess_mm(self, shaft_mm: float) -> float:
        """How far the shaft lies outside the range of bores."""
        if shaft_mm > self.max_bore_mm:
            return shaft_mm - self.max_bore_mm
        return self.min_bore_mm - shaft_mm if self.min_bore_mm and shaft_mm < self.min_bore_mm else 0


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
    temperature_range_c: tuple[float | None, float | None]
    angular_deg: float | None = None
    vibratory_torque_nm: float | None = None
    shore_a: int = 0
    stiffness_points: Points = ()
    own_values: Mapping[str, Value] = field(default_factory=dict)
    assumption: str | None = None
    rank: Rank = field(init=False)
    described: dict[str, Value] | None = field(init=False, default=None)

    def __post_init__(self) -> None:
        bulk = (self.mass_kg or math.inf, self.outer_mm or math.inf)
        self.rank = (*bulk, self.shore_a, self.rating.rated_torque_nm, self.designation, self.maker)

    @property
    def size_name(self) -> str:
        """The designation without its hubs and hardness."""
        if self.family == "jaw":
            return f"{getattr(self.rating, 'series', '')} {self.rating.size}"
        return self.short_names[0] if self.family == "gear" else self.designation

    def bore_excess_mm(self, driving_mm: float, driven_mm: float) -> float:
        return self.driving_hub.excess_mm(driving_mm) + self.driven_hub.excess_mm(driven_mm)

    def answers_to(self, option: str, wanted: object) -> bool:
        """An option of another family rules nothing out."""
        return wanted in self.options.get(option, (wanted,))


# The couplings that share a spider or sleeve and differ only in their hubs, lightest first.
Variants = Sequence[Coupling]


def total_kg(*masses_kg: float | None) -> float | None:
    """None if any is unknown. Rounded to a milligram, so that equal sums tie."""
    known = [mass for mass in masses_kg if mass is not None]
    return round(math.fsum(known), 6) if len(known) == len(masses_kg) else None


def bush_options(driving_side: str, driven_side: str) -> Options:
    return {"mounting": ("taper_bush",), "bush_side": (driving_side,) if driving_side == driven_side else ()}
