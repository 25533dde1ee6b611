"""Fits, and the form and finish of a bearing's seats, by GOST-based design practice."""

from driveline.bearings.rolling.loading import Loading
from driveline.bearings.rolling.standards import FitLoad, standards
from driveline.contracts.results import Value

LIGHT_UP_TO_LOAD_OVER_RATING = 0.07
HEAVY_ABOVE_LOAD_OVER_RATING = 0.15
FINE_SEAT_UP_TO_MM = 80
_PRECISION_CLASSES = ("5", "4")


def fit_load(loading: Loading) -> FitLoad:
    duty = loading.duty
    if duty.load_class in ("very_heavy", "extreme"):
        return "shock"
    load_kn = loading.top_load_kn if duty.running else max(loading.dynamic_load(step)[0] for step in duty.steps)
    load_over_rating = load_kn / loading.bearing.row.dynamic_rating_kn
    if duty.load_class == "heavy" or load_over_rating > HEAVY_ABOVE_LOAD_OVER_RATING:
        return "heavy"
    return "light" if load_over_rating <= LIGHT_UP_TO_LOAD_OVER_RATING else "normal"


def mounting_values(loading: Loading) -> dict[str, Value]:
    """A thrust bearing has no housing fit, and a shoulder beyond the table no runout."""
    row, request, tables = loading.bearing.row, loading.duty.request, standards()
    load, accuracy_class = fit_load(loading), request.accuracy_class
    is_precision = accuracy_class in _PRECISION_CLASSES
    shaft = tables.fits[request.rotating_ring, "shaft", load]
    housing = tables.fits[request.rotating_ring, "housing", load]
    housing_fit = housing.class_5_and_4 if is_precision else housing.class_0_and_6
    fine_um, coarse_um = (0.63, 1.25) if is_precision else (1.25, 2.5)
    return {
        "fit_load": load,
        "shaft_fit": shaft.class_5_and_4 if is_precision else shaft.class_0_and_6,
        "housing_fit": None if loading.bearing.traits.is_thrust else housing_fit,
        "shaft_shoulder_runout_um": tables.shoulder_runout_um("shaft", row.bore_mm, accuracy_class),
        "housing_shoulder_runout_um": tables.shoulder_runout_um("housing", row.outer_mm, accuracy_class),
        "shaft_roughness_um": fine_um if row.bore_mm <= FINE_SEAT_UP_TO_MM else coarse_um,
        "housing_roughness_um": fine_um if row.outer_mm <= FINE_SEAT_UP_TO_MM else coarse_um,
        "shoulder_roughness_um": coarse_um,
        "sleeve_wall_mm": 2 + 0.015 * row.outer_mm,
        "snap_ring_height_mm": [0.05 * row.outer_mm, 0.1 * row.outer_mm],
        "shaft_hardness_hrc": [55.0, 58.0] if load in ("heavy", "shock") else [35.0, 40.0],
    }


def mounting_advice(loading: Loading) -> list[str]:
    values, request = mounting_values(loading), loading.duty.request
    housing = values["housing_fit"] or "with radial clearance round its washer"
    form = "a quarter" if request.accuracy_class in _PRECISION_CLASSES else "half"
    return [
        f"Fits for a {values['fit_load']} load and a turning {request.rotating_ring} ring: "
        f"shaft {values['shaft_fit']}, housing {housing}.",
        f"Shoulder runout: shaft {_runout(values['shaft_shoulder_runout_um'])}, "
        f"housing {_runout(values['housing_shoulder_runout_um'])}.",
        f"Roughness: shaft seat Ra {values['shaft_roughness_um']} µm, "
        f"housing seat Ra {values['housing_roughness_um']} µm, "
        f"shoulder faces Ra {values['shoulder_roughness_um']} µm.",
        f"Keep the seats' roundness and cylindricity within {form} of their diameter tolerance.",
        f"Shaft hardness: {_span(values['shaft_hardness_hrc'])} HRC.",
        f"In a light-alloy housing, use a steel sleeve with a wall of {values['sleeve_wall_mm']:.1f} mm.",
        f"A snap ring should be {_span(values['snap_ring_height_mm'])} mm high and 0.3 of that thick, "
        "in a groove 0.3 of its height deep.",
        "Put no large axial load on an adapter sleeve.",
    ]


def _runout(runout_um: Value) -> str:
    return "as the maker says (the table ends at 500 mm)" if runout_um is None else f"at most {runout_um:g} µm"


def _span(ends: Value) -> str:
    assert isinstance(ends, list)
    return f"{ends[0]:.4g} to {ends[1]:.4g}"
