"""The fits of a bearing's seats, by the makers' table, and their form and finish, by GOST-based design practice."""

from collections.abc import Mapping
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from driveline.bearings.rolling import formulas
from driveline.bearings.rolling.duty import LoadedBearing
from driveline.bearings.rolling.model.traits import BearingTraits
from driveline.bearings.rolling.rows import FitGroup, FitRow, LimitsRow, LoadOnRing, Position, RunoutRow, Seat
from driveline.catalog.loading import load_standard
from driveline.contracts.requests import RotatingRing
from driveline.contracts.results import Value
from driveline.contracts.rolling_bearing import AccuracyClass

# A floating bearing lets the shaft grow. An adjusted one is set against its partner.
Role = Literal["locating", "floating", "adjusted"]

FINE_SEAT_UP_TO_MM = 80
PRECISION_CLASSES = ("5", "4")
SLEEVE_SEAT_CLASS = "h9"
LARGEST_SEAT_MM = 500
SEATS: tuple[Seat, ...] = ("shaft", "housing")


class Fit(NamedTuple):
    """An ISO 286 class with its limits, which are None beyond 500 mm."""

    tolerance_class: str
    lower_um: float | None = None
    upper_um: float | None = None
    note: str | None = None

    def __str__(self) -> str:
        if self.lower_um is None or self.upper_um is None:
            return self.tolerance_class
        lower, upper = (f"{um:+g}".replace("-", "−") if um else "0" for um in (self.lower_um, self.upper_um))
        return f"{self.tolerance_class} ({lower} to {upper} µm)"


class _Seats(NamedTuple):
    """All that the mounting figures depend on, so that they are worked out once for many requests."""

    traits: BearingTraits
    bore_mm: float
    outer_mm: float
    sleeve_shaft_mm: float | None
    load: formulas.FitLoad
    is_thrust_alone: bool
    rotating_ring: RotatingRing
    accuracy_class: AccuracyClass


def _seats(loaded: LoadedBearing) -> _Seats:
    bearing, duty = loaded.bearing, loaded.duty
    return _Seats(
        bearing.traits,
        bearing.bore_mm,
        bearing.row.outer_mm,
        None if bearing.sleeve is None else bearing.shaft_mm,
        fit_load(loaded),
        bool(duty.top_axial_kn and not duty.top_radial_kn),
        duty.request.rotating_ring,
        duty.request.accuracy_class,
    )


def seat_fit(loaded: LoadedBearing, seat: Seat, role: Role | None = None) -> Fit | None:
    """None where the ring has no fit: an insert's in its housing, or a washer that is left free."""
    return _seat_fit(_seats(loaded), seat, role)


def fit_load(loaded: LoadedBearing) -> formulas.FitLoad:
    duty = loaded.duty
    load_kn = loaded.top_load_kn if duty.running else max(loaded.dynamic_load(step).load_kn for step in duty.steps)
    return formulas.fit_load(duty.load_class, load_kn / loaded.bearing.row.dynamic_rating_kn)


@lru_cache(maxsize=4096)
def _seat_fit(seats: _Seats, seat: Seat, role: Role | None) -> Fit | None:
    """Beyond the table, its last class. A precision bearing takes one grade finer, as far as grade 5."""
    if seat == "shaft" and seats.sleeve_shaft_mm:
        return _fit(SLEEVE_SEAT_CLASS, seats.sleeve_shaft_mm, None)
    traits, diameter_mm = seats.traits, seats.bore_mm if seat == "shaft" else seats.outer_mm
    on_ring: LoadOnRing = "rotating" if (seats.rotating_ring == "inner") == (seat == "shaft") else "stationary"
    if traits.fit_group == "thrust" or seats.is_thrust_alone:
        on_ring = "axial"
    # A cylindrical or needle bearing floats between its own rings, so neither of them has to slide.
    slides = traits.takes_axial_load and (traits.is_paired if role is None else role != "locating")
    for row in _fit_rows(seat, traits.fit_group, on_ring, "floating" if slides else "locating", seats.load):
        if row.over_mm < min(diameter_mm, LARGEST_SEAT_MM) <= row.up_to_mm and row.tolerance_class:
            letters, grade = row.tolerance_class[:-1], int(row.tolerance_class[-1])
            grade = max(grade - (seats.accuracy_class in PRECISION_CLASSES), 5)
            notes = [row.note] if row.note else []
            if row.extended or diameter_mm > row.up_to_mm:
                notes.append("an estimate, as the makers' table gives no class for this size and load")
            return _fit(f"{letters}{grade}", diameter_mm, "; ".join(notes) or None)
    return None


def _fit(tolerance_class: str, diameter_mm: float, note: str | None) -> Fit:
    lower_um, upper_um = limits_um(tolerance_class, diameter_mm) or (None, None)
    return Fit(tolerance_class, lower_um, upper_um, note)


def limits_um(tolerance_class: str, diameter_mm: float) -> tuple[float, float] | None:
    """The lower and the upper deviation of ISO 286; None beyond the table.

    >>> limits_um("k6", 40)
    (2.0, 18.0)
    """
    rows = _limits_rows()[tolerance_class]
    return next(((row.lower_um, row.upper_um) for row in rows if diameter_mm <= row.up_to_mm), None)


def mounting_values(loaded: LoadedBearing) -> Mapping[str, Value]:
    """A shoulder beyond the table has no runout."""
    return _mounting_values(_seats(loaded))


@lru_cache(maxsize=2048)
def _mounting_values(seats: _Seats) -> Mapping[str, Value]:
    accuracy_class, load = seats.accuracy_class, seats.load
    shaft, housing = (_seat_fit(seats, seat, None) or (None,) * 3 for seat in SEATS)
    fine_um, coarse_um = (0.63, 1.25) if accuracy_class in PRECISION_CLASSES else (1.25, 2.5)
    return {
        "fit_load": load,
        "shaft_fit": shaft[0],
        "shaft_fit_lower_um": shaft[1],
        "shaft_fit_upper_um": shaft[2],
        "housing_fit": housing[0],
        "housing_fit_lower_um": housing[1],
        "housing_fit_upper_um": housing[2],
        "shaft_shoulder_runout_um": _shoulder_runout_um("shaft", seats.bore_mm, accuracy_class),
        "housing_shoulder_runout_um": _shoulder_runout_um("housing", seats.outer_mm, accuracy_class),
        "shaft_roughness_um": fine_um if seats.bore_mm <= FINE_SEAT_UP_TO_MM else coarse_um,
        "housing_roughness_um": fine_um if seats.outer_mm <= FINE_SEAT_UP_TO_MM else coarse_um,
        "shoulder_roughness_um": coarse_um,
        "sleeve_wall_mm": 2 + 0.015 * seats.outer_mm,
        "snap_ring_height_mm": [0.05 * seats.outer_mm, 0.1 * seats.outer_mm],
        "shaft_hardness_hrc": [55.0, 58.0] if load in ("heavy", "shock") else [35.0, 40.0],
    }


@cache
def _fit_rows(
    seat: Seat, group: FitGroup, on_ring: LoadOnRing, position: Position, load: formulas.FitLoad
) -> list[FitRow]:
    rows = (row for row in _fits() if row.seat == seat and group in row.fit_groups and on_ring in row.loads_on_ring)
    return [row for row in rows if position in row.positions and load in row.fit_loads]


@cache
def _fits() -> list[FitRow]:
    return load_standard("rolling_bearings/fits", FitRow)


@cache
def _limits_rows() -> dict[str, list[LimitsRow]]:
    by_class: dict[str, list[LimitsRow]] = {}
    for row in load_standard("common/iso286_limits", LimitsRow):
        by_class.setdefault(row.tolerance_class, []).append(row)
    return by_class


@cache
def _runouts() -> list[RunoutRow]:
    return load_standard("rolling_bearings/shoulder_runout", RunoutRow)


def _shoulder_runout_um(seat: Seat, diameter_mm: float, accuracy_class: AccuracyClass) -> float | None:
    column = f"{seat}_class_{accuracy_class}_um"
    return next((getattr(row, column) for row in _runouts() if diameter_mm <= row.up_to_mm), None)
