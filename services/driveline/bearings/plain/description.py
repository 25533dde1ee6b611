"""What a result says of a plain bearing: its figures, and what to order."""

from driveline.bearings.plain import formulas
from driveline.bearings.plain.duty import Duty
from driveline.bearings.plain.model import PlainBearing
from driveline.contracts.plain_bearing import PlainBearingRequest
from driveline.contracts.results import Value
from driveline.sizing.arithmetic import quotient
from driveline.sizing.ranking import Description


def describe(duty: Duty, bearing: PlainBearing) -> Description:
    row = bearing.row
    shaft_fit, housing_fit = fits(duty.request)
    values: dict[str, Value] = {
        "equivalent_load_kn": duty.load_kn,
        "y": duty.axial_factor,
        "static_safety": duty.rating_over_load(row.static_rating_kn),
        "pressure_mpa": duty.pressure_mpa(row.sphere_mm, row.outer_width_mm),
        "sliding_speed_mm_s": duty.sliding_speed_mm_s(row.sphere_mm),
        "pv": duty.pv(row.sphere_mm, row.outer_width_mm),
        **_life_values(duty, bearing),
        "bore_mm": row.bore_mm,
        "outer_mm": row.outer_mm,
        "outer_width_mm": row.outer_width_mm,
        "inner_width_mm": row.inner_width_mm,
        "shoulder_mm": row.shoulder_mm,
        "sphere_mm": row.sphere_mm,
        "oil_hole_mm": row.oil_hole_mm,
        "chamfer_mm": row.chamfer_mm,
        "dynamic_rating_kn": row.dynamic_rating_kn,
        "static_rating_kn": row.static_rating_kn,
        "sealed": bearing.is_sealed,
        **bearing.tolerances(),
        "shaft_fit": shaft_fit,
        "housing_fit": housing_fit,
    }
    size = f"{row.bore_mm:g}"
    what = f"spherical plain bearing, {'sealed' if bearing.is_sealed else 'open'}, bore {size} mm"
    order = [(bearing.designation, 1, what)]
    return Description(row.maker, bearing.designation, row.series, size, row.mass_kg, values, order)


def fits(request: PlainBearingRequest) -> tuple[str, str]:
    shaft_fit, housing_fit = formulas.FITS[request.rotating_ring, request.indeterminate_load]
    return shaft_fit, formulas.LIGHT_ALLOY_HOUSING_FIT if request.light_alloy_housing else housing_fit


def _life_values(duty: Duty, bearing: PlainBearing) -> dict[str, Value]:
    row = bearing.row
    life = duty.life_cycles(row.sphere_mm, row.dynamic_rating_kn)
    interval = formulas.relubrication_cycles(life, is_alternating=duty.is_alternating)
    values: dict[str, Value] = {
        "direction_factor": duty.direction_factor,
        "lubrication_factor": duty.lubrication_factor,
        "temperature_factor": duty.temperature_factor,
        "size_factor": duty.size_factor(row.sphere_mm),
        "material_factor": duty.material_factor(row.dynamic_rating_kn),
        "life_cycles": life,
        "life_h": quotient(life, 60 * duty.frequency_per_min),
        "relubrication_cycles": interval if duty.request.lubricated else None,
    }
    return values if duty.is_moving else dict.fromkeys(values)
