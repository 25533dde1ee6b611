"""The columns of the table of bearings, and of the tables that hold no parts."""

from functools import cached_property
from typing import Literal, Self

from pydantic import model_validator

from driveline.bearings.rolling.formulas import FitLoad
from driveline.catalog.rows import PartRow
from driveline.contracts.fields import FieldError, StrictModel
from driveline.contracts.requests import RotatingRing
from driveline.contracts.rolling_bearing import BearingType, RollingBearingPart
from driveline.sizing.arithmetic import Points

Seat = Literal["shaft", "housing"]


class BearingRow(RollingBearingPart, PartRow):
    @model_validator(mode="after")
    def _has_a_name(self) -> Self:
        if self.designation is None and self.size is None:
            raise FieldError("designation", "is missing; give designation or size, so that the part can be ordered.")
        return self


class TypeRow(StrictModel):
    type: BearingType
    life_exponent: Literal["3", "10/3"]
    friction_radial_max: float | None = None
    friction_axial_max: float | None = None
    friction_radial_min: float | None = None
    friction_axial_min: float | None = None
    speed_factor_low: float
    speed_factor_high: float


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
    rotating_ring: RotatingRing
    seat: Seat
    duty: str
    class_0_and_6: str
    class_5_and_4: str
    advised_for: list[FitLoad] | None = None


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
