"""The columns of the tables that hold no parts. Those of a bearing are in the request's contract."""

from functools import cached_property
from typing import Literal

from driveline.bearings.rolling.formulas import FitLoad
from driveline.contracts.fields import StrictModel
from driveline.contracts.rolling_bearing import BearingType, Housing
from driveline.sizing.arithmetic import Points

Seat = Literal["shaft", "housing"]
FitGroup = Literal["ball", "roller", "spherical_roller", "thrust", "spherical_roller_thrust", "insert"]
LoadOnRing = Literal["rotating", "stationary", "axial"]
# The housings that a request can ask for, and those that only a unit's name can.
Unit = Housing | Literal["tapped_pillow_block", "round_flange", "take_up"]
Position = Literal["locating", "floating"]


class TypeRow(StrictModel):
    type: BearingType
    life_exponent: Literal["3", "10/3"]
    friction_radial_max: float | None = None
    friction_axial_max: float | None = None
    friction_radial_min: float | None = None
    friction_axial_min: float | None = None
    speed_factor_low: float
    speed_factor_high: float
    speed_factor_sealed: float | None = None
    fit_group: FitGroup
    regreasing_factor: float
    at_need: bool


class SeriesRow(StrictModel):
    """A series' usual bores, those in which it is sold with contact seals, and the series of its adapter sleeves."""

    type: BearingType
    series: str
    at_need: bool = False
    usual_from_mm: float = 0
    usual_up_to_mm: float = float("inf")
    sealed_from_mm: float = 0
    sealed_up_to_mm: float = 0
    sleeve: str | None = None
    sleeve_from_120_mm: str | None = None


class ClassicRow(StrictModel):
    type: BearingType
    series_class: Literal["any", "light", "medium", "wide", "steep"]
    bore_over_mm: float
    bore_up_to_mm: float = float("inf")
    y_above_2: float
    y_at_2: float
    y_at_1: float
    y_at_0: float

    @cached_property
    def y_by_ratio(self) -> Points:
        return (0, self.y_at_0), (1, self.y_at_1), (2, self.y_at_2)


class FitRow(StrictModel):
    """`extended` where the makers print no class, and a neighbouring one is carried over."""

    seat: Seat
    fit_groups: list[FitGroup]
    loads_on_ring: list[LoadOnRing]
    positions: list[Position]
    fit_loads: list[FitLoad]
    over_mm: float
    up_to_mm: float = float("inf")
    tolerance_class: str | None = None
    extended: bool
    note: str | None = None


class LimitsRow(StrictModel):
    tolerance_class: str
    over_mm: float
    up_to_mm: float
    lower_um: float
    upper_um: float


class RunoutRow(StrictModel):
    over_mm: float
    up_to_mm: float
    shaft_class_0_um: float
    shaft_class_6_um: float
    shaft_class_5_um: float
    shaft_class_4_um: float
    housing_class_0_um: float
    housing_class_6_um: float
    housing_class_5_um: float
    housing_class_4_um: float


class EnvelopeRow(StrictModel):
    size: str
    type: BearingType
    series: str
    bore_mm: float
    outer_mm: float
    width_mm: float
