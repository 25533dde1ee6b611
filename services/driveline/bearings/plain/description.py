"""What a result says of a plain bearing: its figures, and what to order."""

from driveline.bearings.plain import formulas
from driveline.bearings.plain.duty import Duty
from driveline.bearings.plain.model import PlainBearing
from driveline.bearings.plain.rows import PlainBearingRow
from driveline.contracts.plain_bearing import PlainBearingRequest
from driveline.contracts.results import Value
from driveline.sizing.arithmetic import quotient
from driveline.sizing.ranking import Description

_THK_FACTORS = ("direction_factor", "lubrication_factor", "temperature_factor", "size_factor", "material_factor")
_OF_A_ROD_END = ("housing_static_rating_kn", "thread", "head_diameter_mm", "centre_height_mm")


def describe(duty: Duty, bearing: PlainBearing) -> Description:
    row = bearing.row
    values: dict[str, Value] = _all_values(duty, bearing) if duty.request.detail == "full" else {"bore_mm": row.bore_mm}
    size = f"{row.bore_mm:g}"
    what = "rod end" if row.is_rod_end else "spherical plain bearing"
    what += f", {'sealed' if bearing.is_sealed else 'open'}, bore {size} mm"
    if row.thread:
        what += f", thread {row.thread}"
    order = [(bearing.reading.to_order if bearing.reading else bearing.designation, 1, what)]
    return Description(row.maker, bearing.designation, row.series, size, row.mass_kg, values, order)


def _all_values(duty: Duty, bearing: PlainBearing) -> dict[str, Value]:
    request, row, method = duty.request, bearing.row, duty.method(bearing.row)
    shaft_fit, housing_fit = fits(request)
    values: dict[str, Value] = {
        "method": "ge" if row.is_rated_as_ge else "thk",
        "radial_load_kn": request.radial_load_kn,
        "axial_load_kn": request.axial_load_kn,
        "half_angle_deg": method.half_angle_deg,
        "frequency_per_min": method.frequency_per_min,
        "equivalent_load_kn": method.load_kn,
        "y": None if row.is_rated_as_ge else duty.thk.axial_factor,
        "static_safety": method.rating_over_load(row.static_rating_kn),
        "pressure_mpa": method.pressure_mpa(row),
        "sliding_speed_mm_s": method.sliding_speed_mm_s(row),
        "pv": method.pv(row),
        **_life_values(duty, row),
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
        "housing_fit": None if row.is_rod_end else housing_fit,
    }
    if row.is_rod_end:
        values |= {name: getattr(row, name) for name in _OF_A_ROD_END}
    return values


def fits(request: PlainBearingRequest) -> tuple[str, str]:
    shaft_fit, housing_fit = formulas.FITS[request.rotating_ring, request.indeterminate_load]
    return shaft_fit, formulas.LIGHT_ALLOY_HOUSING_FIT if request.light_alloy_housing else housing_fit


def _life_values(duty: Duty, row: PlainBearingRow) -> dict[str, Value]:
    method, ge = duty.method(row), duty.ge
    values: dict[str, Value] = dict.fromkeys(_THK_FACTORS)
    if row.is_rated_as_ge:
        initial_cycles = ge.initial_life_cycles(row, row.dynamic_rating_kn)
        values |= {
            "direction_factor": ge.direction_factor,
            "temperature_factor": ge.temperature_factor,
            "pressure_factor": formulas.ge_pressure_factor(ge.pressure_mpa(row)),
            "regreasing_factor": ge.regreasing_factor(row, initial_cycles),
            "initial_life_cycles": initial_cycles,
        }
    else:
        values |= zip(_THK_FACTORS, duty.thk.factors(row, row.dynamic_rating_kn), strict=True)
        if (cycles := duty.small_swing_life_cycles(row)) is not None:
            values["small_swing_life_cycles"] = cycles
    life = method.life_cycles(row, row.dynamic_rating_kn)
    values |= {
        "life_cycles": life,
        "life_h": quotient(life, duty.cycles_per_h),
        "relubrication_cycles": method.relubrication_cycles(row) if method.is_greased(row) else None,
    }
    return values if duty.is_moving else dict.fromkeys(values)
