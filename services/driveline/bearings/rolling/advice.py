"""The assumptions, warnings and mounting advice that go with a result."""

from driveline.bearings.rolling import formulas
from driveline.bearings.rolling.description import PRECISION_CLASSES, mounting_values
from driveline.bearings.rolling.duty import DEFAULT_LIFE_H, Duty, LoadedBearing
from driveline.bearings.rolling.model import DEFAULT_F0
from driveline.contracts.results import Value
from driveline.sizing.notes import Notes


def duty_notes(duty: Duty) -> Notes:
    request, notes = duty.request, Notes()
    if request.duty_cycle is None:
        notes.defaults(request, "axial_load_kn")
    elif not all(step.gives("axial_load_kn") for step in request.duty_cycle):
        notes.assume("axial_load_kn not given in a step: taken as 0.")
    if request.load_factor is None:
        notes.defaults(request, "load_class")
    else:
        notes.assume(f"load_factor {request.load_factor:g} counts as {duty.load_class} for static safety and fits.")
    notes.defaults(request, "temperature_c", "rotating_ring", "accuracy_class")
    ball, roller = duty.static_safeties
    notes.default(request, "static_safety", f"{ball:g} for ball and {roller:g} for roller bearings")
    if duty.running:
        _note_life(duty, notes)
    else:
        notes.warn("At 0 rpm life and speed are not checked; a bearing that oscillates needs its maker's method.")
    if request.bore_mm is None and request.min_bore_mm is None and not (request.part or request.designation):
        notes.assume("bore_mm and min_bore_mm not given: any bore is taken to suit the shaft.")
    notes.not_checked("the shaft and housing, misalignment, internal clearance, seals and grease life")
    return notes


def _note_life(duty: Duty, notes: Notes) -> None:
    request = duty.request
    if request.service_years is None:
        notes.default(request, "life_h", f"{DEFAULT_LIFE_H:g}")
    else:
        notes.assume(f"The service life is {duty.life_h:.0f} h: 64 % of the days, and 30 % of a day for each shift.")
    notes.defaults(request, "reliability_percent", "load_factors")
    if request.reliability_percent not in formulas.RELIABILITIES_PERCENT:
        notes.assume(f"a1 is {duty.reliability_factor:g}, that of the next higher reliability in ISO 281's table.")
    notes.default(request, "viscosity_mm2_s", "enough, and clean, so that a_ISO is 1")


def advise(loaded: LoadedBearing, notes: Notes) -> list[str]:
    _note_the_row(loaded, notes)
    if loaded.bearing.traits.is_paired:
        _note_the_pair(loaded, notes)
    if loaded.duty.running:
        _note_the_running(loaded, notes)
    return _mounting_advice(loaded)


def _note_the_row(loaded: LoadedBearing, notes: Notes) -> None:
    bearing, duty = loaded.bearing, loaded.duty
    if bearing.origin.is_estimated:
        notes.assume("The bearing's ratings are Driveline's estimate; confirm them in your maker's table, or load it.")
    if bearing.row.mass_kg is None and duty.request.part is None:
        notes.assume("The row has no mass: it is ranked by the volume of its envelope.")
    if bearing.traits.is_deep_groove and duty.top_axial_kn:
        if bearing.row.f0 is None:
            notes.assume(f"f0 not given: taken as {DEFAULT_F0:g}.")
        if bearing.series is None:
            notes.assume("series not given: taken as a light one, with an axial limit of 0.25·C0.")
    elif duty.is_classic and bearing.classic and bearing.classic.series_class != "any" and bearing.series is None:
        notes.assume("series not given: taken as a light one for the classic load factors.")
    if bearing.has_stray_e and not duty.is_classic and not loaded.load_gaps():
        notes.warn("The row's e does not go with its y factors, so the larger formula for P is taken; check the row.")
    if bearing.traits.is_thrust:
        notes.assume("The axial load acts in one direction, and another bearing holds the shaft radially.")


def _note_the_pair(loaded: LoadedBearing, notes: Notes) -> None:
    duty = loaded.duty
    notes.default(duty.request, "opposed_radial_load_kn", "this bearing's own radial load")
    notes.assume("The external axial load acts towards this bearing, and the pair has no preload.")
    if loaded.bearing.row.type == "angular_contact_ball":
        notes.assume("The contact angle is 40°.")
    elif duty.is_classic and loaded.bearing.origin.is_estimated:
        notes.assume("The contact angle is the series' normal one; a steeper variant (suffix B) induces more thrust.")
    is_other_loaded_more = any(step.opposed_kn > step.radial_kn for step in duty.steps)
    notes.warn(
        "This type needs a second bearing set against it, which is not in the parts list"
        + ("; that one carries more radial load, so size it too." if is_other_loaded_more else ".")
    )


def _note_the_running(loaded: LoadedBearing, notes: Notes) -> None:
    bearing, duty, traits = loaded.bearing, loaded.duty, loaded.bearing.traits
    if bearing.row.limiting_speed_rpm is None:
        notes.assume("The speed limit is the type's, for an open bearing with good lubrication; seals lower it.")
    if duty.viscosity_mm2_s and (traits.is_thrust or not traits.is_ball):
        notes.assume("a_ISO follows ISO 281; only its radial ball form has been compared with a published example.")
    speed_mm_rpm = duty.top_speed_rpm * bearing.mean_diameter_mm
    if speed_mm_rpm > traits.easy_speed_mm_rpm:
        notes.warn(
            f"n·dm is {speed_mm_rpm:.0f} mm·rpm, above {traits.easy_speed_mm_rpm:.0f}: "
            "confirm the lubrication and the cage for this speed."
        )
    minimum_kn = formulas.minimum_load_kn(bearing.row.dynamic_rating_kn, is_ball=traits.is_ball)
    # Shocks and heat add to wear, not to the steady load that keeps the elements rolling.
    least_kn = min(load.load_kn for load in loaded.loads) / duty.service_factor
    if least_kn < minimum_kn:
        notes.warn(
            f"The load of {least_kn:.3g} kN is below the minimum load, {minimum_kn:.3g} kN: "
            "the rolling elements may skid; add preload or take a smaller bearing."
        )


def _mounting_advice(loaded: LoadedBearing) -> list[str]:
    values, request = mounting_values(loaded), loaded.duty.request
    housing = values["housing_fit"] or "with radial clearance round its washer"
    form = "a quarter" if request.accuracy_class in PRECISION_CLASSES else "half"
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
