"""What a result says of a shaft with its bearings: its figures, the points of its diagrams, and what to order."""

import cmath
import math
from collections import Counter

from driveline.bearings.rolling.description import housing_of, life_values, order_lines, type_values
from driveline.bearings.rolling.description.mounting import SEATS, seat_fit
from driveline.bearings.shaft import formulas
from driveline.bearings.shaft.checks.bearings import SeatedBearing
from driveline.bearings.shaft.checks.shaft import CheckedShaft, pitch_over_seat
from driveline.bearings.shaft.duty.forces import Item
from driveline.bearings.shaft.model.beam import DEFLECTION, MOMENT_AFTER, MOMENT_BEFORE
from driveline.bearings.shaft.model.shaft import Shaft
from driveline.contracts.results import Value
from driveline.sizing.ordering import OrderLine
from driveline.sizing.ranking import Description

Values = dict[str, Value]

_LIFE_VALUES = (
    "x", "y", "e", "life_exponent", "load_factor", "temperature_factor", "reliability_factor", "life_factor", "life_h",
    "equivalent_load_kn", "required_dynamic_rating_kn",
)  # fmt: skip
_DIAGRAM_DIGITS = 4


def describe(a: SeatedBearing, b: SeatedBearing, *, has_diagrams: bool) -> Description:
    checked, shaft = a.checked, a.checked.shaft
    values = _values_for_a_line(shaft)
    if shaft.duty.request.detail == "full":
        values |= _shaft_values(checked) | _hub_values(checked) | _bearing_values(a) | _bearing_values(b)
        lives_h = [life_h for side in "ab" if isinstance(life_h := values[f"bearing_{side}_life_h"], float)]
        values["system_life_h"] = formulas.system_life_h(*lives_h) if len(lives_h) == 2 else None
        if has_diagrams:
            values |= _diagrams(checked)
            for item in shaft.duty.items:
                values |= {f"item_{item.number}_{name}": value for name, value in _item_values(item, shaft).items()}
    names = list(dict.fromkeys(one.bearing.name for one in (a, b)))
    bearings = " and ".join(names) if len(names) == 2 else f"2 × {names[0]}"
    masses_kg = [one.bearing.row.mass_kg for one in (a, b)]
    return Description(
        " and ".join(dict.fromkeys(one.bearing.row.maker for one in (a, b))),
        f"Ø{shaft.diameter_mm:g} on {bearings}",
        (b if b.place.role == "locating" else a).bearing.row.type,
        f"{shaft.diameter_mm:g}",
        shaft.mass_kg + sum(filter(None, masses_kg)) if all(masses_kg) else None,
        values,
        _order_lines(a, b),
    )


def _order_lines(a: SeatedBearing, b: SeatedBearing) -> list[OrderLine]:
    shaft = a.checked.shaft
    request, steel, length_mm = shaft.duty.request, shaft.steel, shaft.outline.length_mm
    grade = request.material if steel.row else f"steel of Re {steel.yield_mpa:g} and Rm {steel.tensile_mpa:g} MPa"
    if request.sections:
        size = f"Ø{shaft.diameter_mm:g}x{length_mm:g}"
        what = f"stepped shaft of {grade}, {len(request.sections)} sections, {length_mm:g} mm long"
    else:
        size = f"Ø{shaft.diameter_mm:g}"
        what = f"shaft of {grade}, {length_mm:g} mm between the middles of its outermost seats"
    lines = [(f"Shaft {size} {request.material if steel.row else ''}".rstrip(), 1, what)]
    lines += [line for one in (a, b) for line in order_lines(one.under(one.loads.distinct[0]))]
    if shaft.duty.housings == "separate":
        lines += [_pillow_block(one) for one in (a, b) if not one.bearing.traits.is_insert]
    for number, hub in shaft.hubs.items():
        lines += hub.order_lines() if shaft.duty.items[number].stated.keys_listed else []
    counts: Counter[tuple[str, str]] = Counter()
    for code, count, what in lines:
        counts[code, what] += count
    return [(code, count, what) for (code, what), count in counts.items()]


def _pillow_block(seated: SeatedBearing) -> OrderLine:
    """An insert comes in its housing. Any other bearing needs one, which makers list by the bearing that it holds."""
    bearing, row = seated.bearing, seated.bearing.row
    held = "free to slide" if seated.place.role == "floating" else "with locating rings"
    what = f"pillow block with seals, for an outer ring of {row.outer_mm:g} × {row.width_mm:g} mm, {held}"
    return f"Pillow block for {bearing.name}", 1, what


def _values_for_a_line(shaft: Shaft) -> Values:
    return {
        "diameter_mm": shaft.diameter_mm,
        "shaft_yield_mpa": shaft.steel.yield_mpa,
        "stiffness_knm_rad": shaft.stiffness_knm_rad,
        "inertia_kgm2": shaft.inertia_kgm2,
        **{f"item_{number}_diameter_mm": seat_mm for number, seat_mm in enumerate(shaft.seats_mm)},
    }


def _shaft_values(checked: CheckedShaft) -> Values:
    shaft, bending = checked.shaft, checked.bending
    duty, fatigue, yielding = shaft.duty, bending.fatigue, bending.yielding
    return {
        "length_mm": shaft.outline.length_mm,
        "smallest_diameter_mm": min(shaft.diameters_mm),
        "section_ends_mm": shaft.outline.ends_mm,
        "section_diameters_mm": shaft.diameters_mm,
        "shaft_mass_kg": shaft.mass_kg,
        "shaft_tensile_mpa": shaft.steel.tensile_mpa,
        "young_gpa": shaft.steel.young_gpa,
        "housings": duty.housings,
        "torque_nm": duty.torque_nm,
        "application_factor": duty.application_factor,
        "start_factor": duty.start_factor,
        "max_moment_nm": bending.moment_nm,
        "max_moment_at_mm": checked.place_mm(bending.moment_point),
        "fatigue_safety": fatigue.safety,
        "fatigue_at_mm": checked.place_mm(fatigue.point),
        "alternating_stress_mpa": fatigue.alternating_mpa,
        "mean_stress_mpa": fatigue.mean_mpa,
        "endurance_limit_mpa": fatigue.endurance_mpa,
        "yield_safety": yielding.safety,
        "yield_at_mm": checked.place_mm(yielding.point),
        "start_normal_stress_mpa": yielding.normal_mpa,
        "start_shear_stress_mpa": yielding.shear_mpa,
        "start_thrust_kn": shaft.start_thrust_kn,
        "max_deflection_mm": bending.deflection_mm,
        "max_deflection_at_mm": checked.place_mm(bending.deflection_point),
        "allowed_deflection_mm": shaft.allowed_deflection_mm,
        "gear_slope_mrad": max(bending.gear_slopes_mrad, default=None),
        "critical_speed_rpm": checked.supported.critical_speed_rpm,
    }


def _hub_values(checked: CheckedShaft) -> Values:
    """Of the hub that each check is about."""
    values: Values = {}
    if checked.hubs.key:
        values |= checked.shaft.hubs[checked.hubs.key[1].number].values()
    if checked.hubs.room:
        item = checked.hubs.room[1]
        values |= {"hub_room_factor": pitch_over_seat(item), "hub_seat_mm": checked.shaft.seats_mm[item.number]}
    return values


def _bearing_values(seated: SeatedBearing) -> Values:
    bearing, row, loads = seated.bearing, seated.bearing.row, seated.loads
    shortest, most_dented = seated.worst("life_h"), seated.worst("static_safety")
    life = life_values(shortest)
    values: Values = {
        "type": row.type,
        "role": seated.place.role,
        "housing": housing_of(shortest),
        "radial_kn": loads.top_radial_kn,
        "axial_kn": max(axial_kn for _, axial_kn in loads.distinct),
        **{name: life[name] for name in _LIFE_VALUES},
        "static_load_kn": None if most_dented.static_gaps() else most_dented.static_load_kn,
        "slope_mrad": seated.slope_mrad,
        "bore_mm": bearing.bore_mm,
        "outer_mm": row.outer_mm,
        "width_mm": row.width_mm,
        "mean_diameter_mm": bearing.mean_diameter_mm,
        "dynamic_rating_kn": row.dynamic_rating_kn,
        "static_rating_kn": row.static_rating_kn,
        **type_values(bearing),
    }
    for seat in SEATS:
        fit = seat_fit(shortest, seat, seated.place.role)
        values[f"{seat}_fit"] = fit and fit.tolerance_class
    field = seated.place.field
    return {field: bearing.name} | {f"{field}_{name}": value for name, value in values.items()}


def _item_values(item: Item, shaft: Shaft) -> Values:
    """A direction, or the sense of a thrust, is given only where every combination agrees on it."""
    loads = [combination[item.number] for combination in shaft.duty.combinations]
    senses = {math.copysign(1, load.axial_n) for load in loads if load.axial_n}
    angles_deg = {round(math.degrees(cmath.phase(load.force_n * (item.direction or 1))) % 360, 6) for load in loads}
    radial_n, hub = max(abs(load.force_n) for load in loads), shaft.hubs.get(item.number)
    return {
        "radial_kn": radial_n / 1000,
        "radial_deg": angles_deg.pop() if item.direction and radial_n and len(angles_deg) == 1 else None,
        "axial_kn": max(abs(load.axial_n) for load in loads) / 1000,
        "axial_sense": senses.pop() if len(senses) == 1 else None,
        "weight_kn": item.weight_n / 1000,
        "torque_nm": item.torque_nm,
        "hub_width_mm": item.stated.width_mm or (hub.needed_width_mm if hub else None),
    }


def _diagrams(checked: CheckedShaft) -> Values:
    """A place is listed twice where the moment or the torque jumps."""
    loading, figures = checked.shaft.loading, checked.supported.diagrams()
    before = zip((figures[MOMENT_BEFORE] / 1000).tolist(), loading.torque_before_nm.tolist(), strict=True)
    after = zip((figures[MOMENT_AFTER] / 1000).tolist(), loading.torque_after_nm.tolist(), strict=True)
    points = [
        (at_mm, *side, deflection_mm)
        for at_mm, deflection_mm, *sides in zip(
            loading.beam.at_mm.tolist(), figures[DEFLECTION].tolist(), before, after, strict=True
        )
        for side in dict.fromkeys(sides)
    ]
    places_mm, *columns = zip(*points, strict=True)
    names = "diagram_moment_nm", "diagram_torque_nm", "diagram_deflection_mm"
    values: Values = {"diagram_at_mm": [round(at_mm, 2) for at_mm in places_mm]}
    return values | {name: _rounded(column) for name, column in zip(names, columns, strict=True)}


def _rounded(column: tuple[float, ...]) -> list[float]:
    """To a ten-thousandth of the peak, which also clears the arithmetic's dust at the supports."""
    peak = max(column)
    digits = _DIAGRAM_DIGITS - math.floor(math.log10(peak)) if 1e-9 < peak < math.inf else 9
    return [round(value, digits) for value in column]
