"""The fits of a bearing's seats, by the makers' table, and their form and finish, by GOST-based design practice."""

from functools import cache, lru_cache
from typing import Literal, NamedTuple

from driveline.bearings.rolling import formulas
from driveline.bearings.rolling.duty import LoadedBearing
from driveline.bearings.rolling.rows import FitGroup, FitRow, LimitsRow, LoadOnRing, Position, RunoutRow, Seat
from driveline.catalog.loading import load_standard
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


def seat_fit(loaded: LoadedBearing, seat: Seat, role: Role | None = None) -> Fit | None:
    """None where the ring has no fit: an insert's in its housing, or a washer that is left free."""
    return _seat_fit(loaded, seat, role, fit_load(loaded))


def fit_load(loaded: LoadedBearing) -> formulas.FitLoad:
    duty = loaded.duty
    load_kn = loaded.top_load_kn if duty.running else max(loaded.dynamic_load(step).load_kn for step in duty.steps)
    return formulas.fit_load(duty.load_class, load_kn / loaded.bearing.row.dynamic_rating_kn)


def _seat_fit(loaded: LoadedBearing, seat: Seat, role: Role | None, load: formulas.FitLoad) -> Fit | None:
    bearing, traits, request = loaded.bearing, loaded.bearing.traits, loaded.duty.request
    if seat == "shaft" and bearing.sleeve is not None:
        return _fit(SLEEVE_SEAT_CLASS, bearing.shaft_mm, None)
    on_ring: LoadOnRing = "rotating" if (request.rotating_ring == "inner") == (seat == "shaft") else "stationary"
    if traits.fit_group == "thrust" or (loaded.duty.top_axial_kn and not loaded.duty.top_radial_kn):
        on_ring = "axial"
    # A cylindrical or needle bearing floats between its own rings, so neither of them has to slide.
    slides = traits.takes_axial_load and (traits.is_paired if role is None else role != "locating")
    diameter_mm = bearing.bore_mm if seat == "shaft" else bearing.row.outer_mm
    is_precision = request.accuracy_class in PRECISION_CLASSES
    return _listed_fit(
        seat, traits.fit_group, on_ring, "floating" if slides else "locating", load, diameter_mm, is_precision
    )


@lru_cache(maxsize=8192)
def _listed_fit(
    seat: Seat,
    group: FitGroup,
    on_ring: LoadOnRing,
    position: Position,
    load: formulas.FitLoad,
    diameter_mm: float,
    is_precision: bool,
) -> Fit | None:
    """Beyond the table, its last class. A precision bearing takes one grade finer, as far as shaft grade 5."""
    for row in _fit_rows():
        is_for_it = row.seat == seat and group in row.fit_groups and on_ring in row.loads_on_ring
        is_in_band = row.over_mm < min(diameter_mm, LARGEST_SEAT_MM) <= row.up_to_mm
        if is_for_it and is_in_band and position in row.positions and load in row.fit_loads and row.tolerance_class:
            letters, grade = row.tolerance_class[:-1], int(row.tolerance_class[-1])
            notes = [row.note] if row.note else []
            if row.extended or diameter_mm > row.up_to_mm:
                notes.append("an estimate, as the makers' table gives no class for this size and load")
            return _fit(f"{letters}{max(grade - is_precision, 5)}", diameter_mm, "; ".join(notes) or None)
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


def mounting_values(loaded: LoadedBearing) -> dict[str, Value]:
    """A shoulder beyond the table has no runout."""
    row, accuracy_class, load = loaded.bearing.row, loaded.duty.request.accuracy_class, fit_load(loaded)
    shaft, housing = (_seat_fit(loaded, seat, None, load) or (None,) * 3 for seat in SEATS)
    fine_um, coarse_um = (0.63, 1.25) if accuracy_class in PRECISION_CLASSES else (1.25, 2.5)
    return {
        "fit_load": load,
        "shaft_fit": shaft[0],
        "shaft_fit_lower_um": shaft[1],
        "shaft_fit_upper_um": shaft[2],
        "housing_fit": housing[0],
        "housing_fit_lower_um": housing[1],
        "housing_fit_upper_um": housing[2],
        "shaft_shoulder_runout_um": _shoulder_runout_um("shaft", row.bore_mm, accuracy_class),
        "housing_shoulder_runout_um": _shoulder_runout_um("housing", row.outer_mm, accuracy_class),
        "shaft_roughness_um": fine_um if row.bore_mm <= FINE_SEAT_UP_TO_MM else coarse_um,
        "housing_roughness_um": fine_um if row.outer_mm <= FINE_SEAT_UP_TO_MM else coarse_um,
        "shoulder_roughness_um": coarse_um,
        "sleeve_wall_mm": 2 + 0.015 * row.outer_mm,
        "snap_ring_height_mm": [0.05 * row.outer_mm, 0.1 * row.outer_mm],
        "shaft_hardness_hrc": [55.0, 58.0] if load in ("heavy", "shock") else [35.0, 40.0],
    }


@cache
def _fit_rows() -> list[FitRow]:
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


@lru_cache(maxsize=2048)
def _shoulder_runout_um(seat: Seat, diameter_mm: float, accuracy_class: AccuracyClass) -> float | None:
    column = f"{seat}_class_{accuracy_class}_um"
    return next((getattr(row, column) for row in _runouts() if diameter_mm <= row.up_to_mm), None)
