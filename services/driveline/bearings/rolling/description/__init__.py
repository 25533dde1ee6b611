"""What a result says of a rolling bearing: its figures, and what to order."""

import re

from driveline.bearings.rolling import formulas
from driveline.bearings.rolling.description.mounting import mounting_values
from driveline.bearings.rolling.duty import LoadedBearing
from driveline.bearings.rolling.model import RollingBearing
from driveline.bearings.rolling.rows import Unit
from driveline.contracts.results import Value
from driveline.sizing.arithmetic import power_kw, quotient
from driveline.sizing.ordering import OrderLine
from driveline.sizing.ranking import Description

# The letters that a unit's name has after UC, and the housing in words.
HOUSINGS = {
    "pillow_block": ("P", "a pillow block"),
    "square_flange": ("F", "a square flange housing"),
    "oval_flange": ("FL", "an oval flange housing"),
    "tapped_pillow_block": ("PA", "a pillow block with a tapped base"),
    "round_flange": ("FC", "a round flange housing"),
    "take_up": ("T", "a take-up housing"),
}
_BARE_INSERT = re.compile(r"(?<![A-Z])UC(?=[ -]?\d)", re.IGNORECASE)
_SLEEVE_IN_NAME = re.compile(r"(?: ?[+,] ?| with | mit | |(?<=K))[HН][ -]?\d{3,4}\b", re.IGNORECASE)
_LOADS = ("equivalent_load_kn", "top_equivalent_load_kn", "effective_axial_load_kn")
_NEEDING_LOAD_FACTORS = (*_LOADS, "x", "y", "e", "basic_life_h")
_NEEDING_LIFE = ("life_h", "life_factor", "required_dynamic_rating_kn")


def describe(loaded: LoadedBearing) -> Description:
    bearing, row = loaded.bearing, loaded.bearing.row
    values: dict[str, Value] = {"bore_mm": bearing.bore_mm, "shaft_mm": bearing.shaft_mm}
    if loaded.duty.request.detail == "full":
        values = _all_values(loaded)
    return Description(row.maker, bearing.name, row.type, bearing.size, row.mass_kg, values, order_lines(loaded))


def _all_values(loaded: LoadedBearing) -> dict[str, Value]:
    bearing, row, duty = loaded.bearing, loaded.bearing.row, loaded.duty
    lacks_static_load = loaded.static_gaps()
    return {
        **life_values(loaded),
        "required_life_h": duty.life_h if duty.running else None,
        "required_static_safety": duty.static_safety(bearing.traits),
        "top_speed_rpm": duty.top_speed_rpm,
        "top_axial_load_kn": duty.top_axial_kn,
        "static_load_kn": None if lacks_static_load else loaded.static_load_kn,
        "static_safety": None if lacks_static_load else loaded.static_safety,
        **_friction_values(loaded),
        "bore_mm": bearing.bore_mm,
        "shaft_mm": bearing.shaft_mm,
        "mean_diameter_mm": bearing.mean_diameter_mm,
        **type_values(bearing),
        "sealed": bearing.is_sealed,
        "housing": housing_of(loaded),
        "outer_mm": row.outer_mm,
        "width_mm": row.width_mm,
        "dynamic_rating_kn": row.dynamic_rating_kn,
        "static_rating_kn": row.static_rating_kn,
        "fatigue_limit_kn": row.fatigue_limit_kn,
        "limiting_speed_rpm": row.limiting_speed_rpm,
        "mass_kg": row.mass_kg,
        **mounting_values(loaded),
    }


def type_values(bearing: RollingBearing) -> dict[str, Value]:
    """The figures that follow from its type, whatever the duty."""
    row = bearing.row
    return {
        "speed_factor_mm_rpm": bearing.speed_limit_rpm * bearing.mean_diameter_mm,
        "axial_limit_factor": bearing.axial_limit_kn / row.static_rating_kn if bearing.traits.is_deep_groove else None,
        "load_centre_mm": bearing.load_centre_mm if bearing.traits.is_paired else None,
    }


def housing_of(loaded: LoadedBearing) -> Unit | None:
    """None for all but an insert."""
    bearing = loaded.bearing
    return (bearing.housing or loaded.duty.request.housing or "pillow_block") if bearing.traits.is_insert else None


def lacks_unit_name(loaded: LoadedBearing) -> bool:
    """Whether an insert goes in a housing, and the unit's order code does not follow from its name."""
    bearing = loaded.bearing
    return housing_of(loaded) in HOUSINGS and not (bearing.housing or _BARE_INSERT.search(bearing.name))


def order_lines(loaded: LoadedBearing) -> list[OrderLine]:
    bearing, row, code = loaded.bearing, loaded.bearing.row, loaded.bearing.name
    what = f"{bearing.traits.words} bearing, {bearing.bore_mm:g} × {row.outer_mm:g} × {row.width_mm:g} mm"
    if bearing.is_sealed and not bearing.traits.is_insert:
        what += ", sealed"
    if (accuracy_class := loaded.duty.request.accuracy_class) != "0":
        what += f", accuracy class {accuracy_class}"
    if housing := HOUSINGS.get(housing_of(loaded) or ""):
        code, is_renamed = _BARE_INSERT.subn(f"UC{housing[0]}", code, count=1)
        what = f"{bearing.name} " * is_renamed + f"{what}, in {housing[1]}"
    if bearing.sleeve is None:
        return [(code, 1, what)]
    sleeve = f"adapter sleeve with nut and washer, for a shaft of {bearing.shaft_mm:g} mm"
    # A name such as "22212 EK + H312" holds both parts.
    return [(_SLEEVE_IN_NAME.sub("", code), 1, what), (bearing.sleeve or f"sleeve for {row.name}", 1, sleeve)]


def life_values(loaded: LoadedBearing) -> dict[str, Value]:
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
        wear_at_rating = formulas.wear_per_h(rating_kn, rating_kn, duty.mean_speed_rpm, exponent)
        load_kn = rating_kn * quotient(wear, wear_at_rating) ** (1 / exponent)
    life_factor = None
    if duty.running:
        life_factor = loaded.life_h * wear / duty.reliability_factor if duty.viscosity_mm2_s else 1.0
    values: dict[str, Value] = {
        "equivalent_load_kn": load_kn,
        "top_equivalent_load_kn": loaded.top_load_kn if duty.running else None,
        "x": load.x,
        "y": load.y,
        "e": load.e,
        "effective_axial_load_kn": load.axial_kn,
        "life_exponent": bearing.traits.life_exponent,
        "mean_speed_rpm": duty.mean_speed_rpm,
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
