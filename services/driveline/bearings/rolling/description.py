"""What a result says of a rolling bearing: its figures, and what to order."""

from functools import cache, lru_cache

from driveline.bearings.rolling import formulas
from driveline.bearings.rolling.duty import LoadedBearing
from driveline.bearings.rolling.rows import FitRow, RunoutRow, Seat
from driveline.catalog.loading import load_standard
from driveline.contracts.results import Value
from driveline.contracts.rolling_bearing import AccuracyClass
from driveline.sizing.arithmetic import power_kw, quotient
from driveline.sizing.ranking import Description

FINE_SEAT_UP_TO_MM = 80
PRECISION_CLASSES = ("5", "4")
_RATINGS = ("dynamic_rating_kn", "static_rating_kn", "fatigue_limit_kn", "limiting_speed_rpm")
_SHOWN_COLUMNS = ("bore_mm", "outer_mm", "width_mm", *_RATINGS, "mass_kg")
_NEEDING_LOAD_FACTORS = ("equivalent_load_kn", "x", "y", "e", "effective_axial_load_kn", "basic_life_h")
_NEEDING_LIFE = ("life_h", "life_factor", "required_dynamic_rating_kn")


def describe(loaded: LoadedBearing) -> Description:
    bearing, row = loaded.bearing, loaded.bearing.row
    values: dict[str, Value] = {
        **_life_values(loaded),
        "static_load_kn": None if loaded.static_gaps() else loaded.static_load_kn,
        "static_safety": None if loaded.static_gaps() else loaded.static_safety,
        **_friction_values(loaded),
        **{column: getattr(row, column) for column in _SHOWN_COLUMNS},
        **mounting_values(loaded),
    }
    name, what = row.name, bearing.words
    if (accuracy_class := loaded.duty.request.accuracy_class) != "0":
        what += f", accuracy class {accuracy_class}"
    return Description(row.maker, name, row.type, row.size or name, row.mass_kg, values, [(name, 1, what)])


def _life_values(loaded: LoadedBearing) -> dict[str, Value]:
    """Over a cycle, P is the steady load of equal wear at the mean speed; X, Y and e are the most wearing step's."""
    duty, bearing = loaded.duty, loaded.bearing
    wears = loaded.wears_per_h
    wear = sum(wears)
    if wear:
        load = loaded.loads[wears.index(max(wears))]
    else:
        load = max(map(loaded.dynamic_load, duty.running or duty.steps), key=lambda load: load.load_kn)
    load_kn = load.load_kn
    if wear and len(wears) > 1:
        rating_kn, exponent = bearing.row.dynamic_rating_kn, bearing.traits.life_exponent
        mean_speed_rpm = sum(step.share * step.speed_rpm for step in duty.running)
        wear_at_rating = formulas.wear_per_h(rating_kn, rating_kn, mean_speed_rpm, exponent)
        load_kn = rating_kn * quotient(wear, wear_at_rating) ** (1 / exponent)
    life_factor = None
    if duty.running:
        life_factor = loaded.life_h * wear / duty.reliability_factor if duty.viscosity_mm2_s else 1.0
    values: dict[str, Value] = {
        "equivalent_load_kn": load_kn,
        "x": load.x,
        "y": load.y,
        "e": load.e,
        "effective_axial_load_kn": load.axial_kn,
        "load_factor": duty.load_factor,
        "temperature_factor": duty.temperature_factor,
        "rotation_factor": duty.rotation_factor,
        "basic_life_h": quotient(1, wear),
        "reliability_factor": duty.reliability_factor,
        "life_factor": life_factor,
        "viscosity_ratio": loaded.viscosity_ratio(),
        "life_h": loaded.life_h,
        "required_dynamic_rating_kn": loaded.rating_needed_kn(loaded.life_h) if duty.running else None,
    }
    if loaded.life_gaps():
        values |= dict.fromkeys(_NEEDING_LIFE)
    if loaded.load_gaps() or (not duty.running and loaded.static_gaps()):
        values |= dict.fromkeys(_NEEDING_LOAD_FACTORS)
    if "e" in bearing.missing:
        values["e"] = None
    if "y" in bearing.missing:
        values["effective_axial_load_kn"] = None
    return values


def _friction_values(loaded: LoadedBearing) -> dict[str, Value]:
    """The largest torque of any step, and the loss averaged over the cycle."""
    traits, bore_mm = loaded.bearing.traits, loaded.bearing.row.bore_mm
    top_torque_nm = loss_w = 0.0
    for step in loaded.duty.steps:
        torque_nm = formulas.friction_torque_nm(traits.radial_friction, step.radial_kn, bore_mm)
        torque_nm += formulas.friction_torque_nm(traits.axial_friction, step.axial_kn, bore_mm)
        top_torque_nm = max(top_torque_nm, torque_nm)
        loss_w += step.share * 1000 * power_kw(torque_nm=torque_nm, speed_rpm=step.speed_rpm)
    return {"friction_torque_nm": top_torque_nm, "power_loss_w": loss_w}


def mounting_values(loaded: LoadedBearing) -> dict[str, Value]:
    """A thrust bearing has no housing fit, and a shoulder beyond the table no runout."""
    row, duty, request = loaded.bearing.row, loaded.duty, loaded.duty.request
    load_kn = loaded.top_load_kn if duty.running else max(loaded.dynamic_load(step).load_kn for step in duty.steps)
    load = formulas.fit_load(duty.load_class, load_kn / row.dynamic_rating_kn)
    accuracy_class = request.accuracy_class
    is_precision = accuracy_class in PRECISION_CLASSES
    shaft = _fits()[request.rotating_ring, "shaft", load]
    housing = _fits()[request.rotating_ring, "housing", load]
    housing_fit = housing.class_5_and_4 if is_precision else housing.class_0_and_6
    fine_um, coarse_um = (0.63, 1.25) if is_precision else (1.25, 2.5)
    return {
        "fit_load": load,
        "shaft_fit": shaft.class_5_and_4 if is_precision else shaft.class_0_and_6,
        "housing_fit": None if loaded.bearing.traits.is_thrust else housing_fit,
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
def _fits() -> dict[tuple[str, Seat, formulas.FitLoad], FitRow]:
    rows = load_standard("rolling_bearings/fits", FitRow)
    return {(row.rotating_ring, row.seat, load): row for row in rows for load in row.advised_for or ()}


@cache
def _runouts() -> list[RunoutRow]:
    return load_standard("rolling_bearings/shoulder_runout", RunoutRow)


@lru_cache(maxsize=2048)
def _shoulder_runout_um(seat: Seat, diameter_mm: float, accuracy_class: AccuracyClass) -> float | None:
    column = f"{seat}_class_{accuracy_class}_um"
    return next((getattr(row, column) for row in _runouts() if diameter_mm <= row.up_to_mm), None)
