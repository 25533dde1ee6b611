"""What is asked of each of the two bearings."""

from typing import Any, Literal

from driveline.bearings.rolling.checks import LOAD_CLASS, duty_checks
from driveline.bearings.rolling.description.mounting import Role
from driveline.bearings.rolling.duty import Duty as BearingDuty
from driveline.contracts.requests import LoadClass
from driveline.contracts.rolling_bearing import BearingType, RollingBearingRequest
from driveline.contracts.shaft import ShaftBearing, ShaftRequest

Side = Literal["a", "b"]

ALIGNING_TYPES: tuple[BearingType, ...] = ("self_aligning_ball", "spherical_roller", "insert_ball")
_LOCATING_TYPES: tuple[BearingType, ...] = ("deep_groove_ball", "double_row_angular_contact_ball", *ALIGNING_TYPES)
TYPES_TRIED: dict[Role, tuple[BearingType, ...]] = {
    "locating": _LOCATING_TYPES,
    "floating": (*_LOCATING_TYPES, "cylindrical_roller"),
    "adjusted": ("tapered_roller", "angular_contact_ball"),
}
_SHARED_FIELDS = (
    "speed_rpm", "life_h", "temperature_c", "reliability_percent", "viscosity_mm2_s", "contamination_factor",
    "load_factor",
)  # fmt: skip
_NOTHING_ASKED = ShaftBearing.model_construct()
# A shaft may state load_class together with load_factor, which the validation of this request would refuse.
_UNLOADED = RollingBearingRequest.model_construct(radial_load_kn=0.0)


class Place:
    """`conditions` is the bearing's duty but for its loads, which depend on the shaft."""

    def __init__(self, side: Side, request: ShaftRequest, load_class: LoadClass | None) -> None:
        self.side, self.index, self.field = side, "ab".index(side), f"bearing_{side}"
        self.at_mm = request.bearings_at_mm[self.index]
        self.asked: ShaftBearing = getattr(request, self.field) or _NOTHING_ASKED
        self.role: Role = "adjusted"
        if not request.is_opposed:
            self.role = "locating" if request.arrangement == f"locating_{side}" else "floating"
        fields: dict[str, Any] = {name: getattr(request, name) for name in _SHARED_FIELDS}
        fields |= vars(self.asked) | {"load_class": load_class, "axial_either_way": self.role == "locating"}
        given = {name: value for name, value in fields.items() if value is not None}
        self.conditions = BearingDuty(_UNLOADED.model_copy(update=given))
        self.least_ratings: dict[BearingType, tuple[float, float]] = {}
        # The load class is checked once, for the whole shaft.
        self.duty_outcomes = [outcome for outcome in duty_checks(self.conditions) if outcome.rule is not LOAD_CLASS]

    def suits(self, bearing_type: BearingType) -> bool:
        return bearing_type in TYPES_TRIED[self.role] or (self.role == "floating" and bearing_type == "needle_roller")
