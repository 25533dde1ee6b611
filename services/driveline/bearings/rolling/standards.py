"""The tables that hold no parts: types, classic load factors, fits, shoulder runout and standard envelopes."""

from bisect import bisect_left
from fractions import Fraction
from functools import cache, cached_property
from typing import Literal, get_args

from driveline.catalog.loading import load_standard
from driveline.contracts.fields import StrictModel
from driveline.contracts.requests import RotatingRing
from driveline.contracts.rolling_bearing import AccuracyClass, BearingType
from driveline.sizing.arithmetic import Points

Seat = Literal["shaft", "housing"]
FitLoad = Literal["light", "normal", "heavy", "shock"]


class TypeRow(StrictModel):
    type: BearingType
    life_exponent: Literal["3", "10/3"]
    friction_radial_max: float | None = None
    friction_axial_max: float | None = None
    friction_radial_min: float | None = None
    friction_axial_min: float | None = None
    speed_factor_low: float
    speed_factor_high: float


class BearingTraits:
    """What all bearings of one type have in common."""

    def __init__(self, row: TypeRow) -> None:
        self.name = row.type
        self.words = row.type.replace("self_", "self-").replace("_", " ")
        self.life_exponent = float(Fraction(row.life_exponent))
        self.is_ball = row.type.endswith("ball")
        self.is_thrust = "thrust" in row.type
        self.is_paired = row.type in ("angular_contact_ball", "tapered_roller")
        self.is_deep_groove = row.type == "deep_groove_ball"
        self.takes_axial_load = row.type not in ("cylindrical_roller", "needle_roller")
        self.fatigue_divisor = (3 if self.is_ball else 2.5) if self.is_thrust else 1
        self.radial_friction = row.friction_radial_max or row.friction_axial_max or 0.0
        self.axial_friction = row.friction_axial_max or self.radial_friction
        self.easy_speed_mm_rpm = row.speed_factor_low
        self.top_speed_mm_rpm = row.speed_factor_high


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


class Standards:
    def __init__(self) -> None:
        self.traits = {row.type: BearingTraits(row) for row in load_standard("rolling_bearings/types", TypeRow)}
        self._classic = load_standard("rolling_bearings/classic_axial_factors", ClassicRow)
        runouts = load_standard("rolling_bearings/shoulder_runout", RunoutRow)
        self._runout_steps_mm = [row.up_to_mm for row in runouts]
        self._runouts_um: dict[tuple[Seat, AccuracyClass], list[float | None]] = {
            (seat, grade): [*(getattr(row, f"{seat}_class_{grade}_um") for row in runouts), None]
            for seat in get_args(Seat)
            for grade in get_args(AccuracyClass)
        }
        self.fits = {
            (row.rotating_ring, row.seat, load): row
            for row in load_standard("rolling_bearings/fits", FitRow)
            for load in row.advised_for or ()
        }
        # Series 303 and 313 share their envelopes; the first has the larger classic Y, so it is the one kept.
        self.series_by_envelope = {
            (row.type, row.bore_mm, row.outer_mm, row.width_mm): row.series
            for row in reversed(load_standard("rolling_bearings/boundary_dimensions", EnvelopeRow))
        }

    def classic_factors(self, bearing_type: BearingType, series: str | None, bore_mm: float) -> ClassicRow | None:
        """None for the types that take a load in one direction only."""
        classes = ("any", _series_class(bearing_type, series or ""))
        for row in self._classic:
            if (
                row.type == bearing_type
                and row.series_class in classes
                and row.bore_over_mm < bore_mm <= row.bore_up_to_mm
            ):
                return row
        return None

    def shoulder_runout_um(self, seat: Seat, diameter_mm: float, accuracy_class: AccuracyClass) -> float | None:
        """None beyond the table."""
        return self._runouts_um[seat, accuracy_class][bisect_left(self._runout_steps_mm, diameter_mm)]


def _series_class(bearing_type: BearingType, series: str) -> str:
    if bearing_type == "self_aligning_ball" and series in ("22", "23"):
        return "wide"
    if bearing_type == "tapered_roller" and series == "313":
        return "steep"
    return "medium" if series.endswith("3") else "light"


@cache
def standards() -> Standards:
    return Standards()
