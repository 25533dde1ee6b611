"""The assumptions, warnings and mounting advice that go with a result."""

from driveline.bearings.rolling import formulas
from driveline.bearings.rolling.description import housing_of, lacks_unit_name, mounting
from driveline.bearings.rolling.duty import DEFAULT_LIFE_H, Duty, LoadedBearing
from driveline.bearings.rolling.model import DEFAULT_F0
from driveline.bearings.rolling.model.estimates import estimate_for
from driveline.bearings.rolling.rows import Seat
from driveline.contracts.results import Value
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import Task

OIL_BELOW_INTERVAL_H = 200
HOTTEST_USUAL_SEAL_C = 100


def note_duty(duty: Duty, notes: Notes) -> None:
    request = duty.request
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
    notes.not_checked("the shaft and housing, misalignment, internal clearance and the wear of seals")


def _note_life(duty: Duty, notes: Notes) -> None:
    request = duty.request
    if request.life_revolutions:
        notes.assume(f"{request.life_revolutions:g} revolutions take {duty.life_h:.6g} h at the mean speed.")
    elif request.service_years is None:
        notes.default(request, "life_h", f"{DEFAULT_LIFE_H:g}")
    else:
        notes.assume(f"The service life is {duty.life_h:.0f} h: 64 % of the days, and 30 % of a day for each shift.")
    notes.defaults(request, "reliability_percent", "load_factors")
    if request.reliability_percent not in formulas.RELIABILITIES_PERCENT:
        notes.assume(f"a1 is {duty.reliability_factor:g}, that of the next higher reliability in ISO 281's table.")
    notes.default(request, "viscosity_mm2_s", "enough, and clean, so that a_ISO is 1")


def advise(loaded: LoadedBearing, notes: Notes) -> list[str]:
    note_bearing(loaded, notes)
    return _mounting_advice(loaded) if loaded.duty.request.detail == "full" else []


def note_bearing(loaded: LoadedBearing, notes: Notes) -> None:
    notes.assumptions += loaded.bearing.assumptions
    notes.warnings += loaded.bearing.warnings
    _note_the_row(loaded, notes)
    _note_the_form(loaded, notes)
    if loaded.bearing.traits.is_paired:
        _note_the_pair(loaded, notes)
    if loaded.duty.running:
        _note_the_running(loaded, notes)


def _note_the_row(loaded: LoadedBearing, notes: Notes) -> None:
    bearing, duty = loaded.bearing, loaded.duty
    if bearing.origin.is_estimated:
        notes.assume("The bearing's ratings are Driveline's estimate; confirm them in your maker's table, or load it.")
    elif not estimate_for(bearing.row):
        notes.not_checked("whether the ratings are plausible, as no built-in bearing has this type and envelope")
    if bearing.row.mass_kg is None and duty.request.part is None:
        notes.assume("The row has no mass: it is ranked by the volume of its envelope.")
    if bearing.traits.is_deep_groove and duty.top_axial_kn:
        if bearing.row.f0 is None:
            notes.assume(f"f0 not given: taken as {DEFAULT_F0:g}.")
        if bearing.series is None and not bearing.traits.is_insert:
            notes.assume("series not given: taken as a light one, with an axial limit of 0.25·C0.")
    elif duty.is_classic and bearing.classic and bearing.classic.series_class != "any" and bearing.series is None:
        notes.assume("series not given: taken as a light one for the classic load factors.")
    if bearing.has_stray_e and not loaded.is_classic and not loaded.load_gaps():
        notes.warn("The row's e does not go with its y factors, so the larger formula for P is taken; check the row.")
    if duty.is_classic and not loaded.is_classic and bearing.traits.holds_both_ways:
        notes.assume("The classic load factors do not cover this type, so those of ISO 281 are taken.")
    if bearing.traits.is_spherical_thrust:
        notes.assume("The axial load acts in one direction. This type needs a static safety of at least 4.")
        if bearing.series not in formulas.SPHERICAL_THRUST:
            notes.assume("series not given: taken as 294, on which a radial load weighs most.")
    elif bearing.traits.is_thrust:
        notes.assume("The axial load acts in one direction, and another bearing holds the shaft radially.")


def _note_the_form(loaded: LoadedBearing, notes: Notes) -> None:
    bearing, request = loaded.bearing, loaded.duty.request
    if housing_of(loaded) not in (None, "none"):
        if bearing.housing is None and not loaded.duty.is_thrust_final:
            notes.default(request, "housing", "a pillow block")
        elif bearing.housing is None and request.housing is None:
            notes.assume("The insert sits in a pillow block; name another unit, such as UCF208, for another housing.")
        if lacks_unit_name(loaded):
            notes.warn(f"{bearing.name} is listed under its own name; order it with its housing by the maker's code.")
        notes.not_checked("the strength of the insert's housing, whose size and mass are not in the figures")
    if bearing.sleeve is not None:
        notes.assume(
            f"On its adapter sleeve, the bore of {bearing.bore_mm:g} mm takes a {bearing.shaft_mm:g} mm shaft."
        )
    elif bearing.is_bore_tapered:
        notes.warn(f"{bearing.name} has a tapered bore: it needs a sleeve or a tapered seat, and no shaft fit applies.")
    if bearing.is_sealed and request.temperature_c > HOTTEST_USUAL_SEAL_C:
        notes.warn(f"Above {HOTTEST_USUAL_SEAL_C} °C the seals and their grease must be made for the temperature.")


def _note_the_pair(loaded: LoadedBearing, notes: Notes) -> None:
    duty = loaded.duty
    notes.assume("The pair has no preload.")
    if loaded.bearing.row.type == "angular_contact_ball":
        notes.assume("The contact angle is 40°.")
    elif duty.is_classic and loaded.bearing.origin.is_estimated:
        notes.assume("The contact angle is the series' normal one; a steeper variant (suffix B) induces more thrust.")
    if duty.is_thrust_final:
        return
    notes.default(duty.request, "opposed_radial_load_kn", "this bearing's own radial load")
    notes.assume("The external axial load acts towards this bearing.")
    is_other_loaded_more = any(step.opposed_kn > step.radial_kn for step in duty.steps)
    notes.warn(
        "This type needs a second bearing set against it, which is not in the parts list"
        + ("; that one carries more radial load, so size it too." if is_other_loaded_more else ".")
    )


def _note_the_running(loaded: LoadedBearing, notes: Notes) -> None:
    bearing, duty, traits = loaded.bearing, loaded.duty, loaded.bearing.traits
    if bearing.is_speed_estimated and bearing.is_sealed:
        notes.assume("The speed limit is an estimate for contact seals.")
    elif bearing.is_speed_estimated:
        notes.assume("The speed limit is the type's, for an open bearing with good lubrication; seals lower it.")
    if duty.viscosity_mm2_s and (traits.is_thrust or not traits.is_ball):
        notes.assume("a_ISO follows ISO 281; only its radial ball form has been compared with a published example.")
    speed_mm_rpm = duty.top_speed_rpm * bearing.mean_diameter_mm
    if speed_mm_rpm > traits.easy_speed_mm_rpm and not bearing.is_sealed:
        notes.warn(
            f"n·dm is {speed_mm_rpm:.0f} mm·rpm, above {traits.easy_speed_mm_rpm:.0f}: "
            "confirm the lubrication and the cage for this speed."
        )
    if not traits.is_spherical_thrust:
        _note_a_light_load(loaded, notes)


def _note_a_light_load(loaded: LoadedBearing, notes: Notes) -> None:
    bearing, duty, traits = loaded.bearing, loaded.duty, loaded.bearing.traits
    minimum_kn = formulas.minimum_load_kn(bearing.row.dynamic_rating_kn, is_ball=traits.is_ball)
    # Shocks and heat add to wear, not to the steady load that keeps the elements rolling.
    least_kn = min(load.load_kn for load in loaded.loads) / duty.service_factor
    is_radial_roller = not (traits.is_ball or traits.is_thrust)
    if is_radial_roller:
        least_kn = min(step.radial_kn for step in duty.running)
    if least_kn < minimum_kn:
        notes.warn(
            f"The {'radial ' if is_radial_roller else ''}load of {least_kn:.3g} kN is below the minimum load, "
            f"{minimum_kn:.3g} kN: the rolling elements may skid; add preload or take a smaller bearing."
        )


def upkeep(loaded: LoadedBearing, notes: Notes) -> list[Task]:
    """Over a cycle, the interval is that of the top speed."""
    bearing, duty, row = loaded.bearing, loaded.duty, loaded.bearing.row
    interval_h = formulas.regreasing_interval_h(
        type_factor=bearing.traits.regreasing_factor,
        speed_rpm=duty.top_speed_rpm,
        bore_mm=row.bore_mm,
        temperature_c=duty.request.temperature_c,
    )
    if bearing.is_sealed or bearing.is_greased_for_life:
        grease_life_h = formulas.GREASE_LIFE_OVER_INTERVAL * interval_h
        if duty.running and grease_life_h < duty.life_h:
            way_out = "regrease it through its housing" if bearing.traits.is_insert else "regrease an open one"
            notes.warn(
                f"The grease in {bearing.name} lasts an estimated {grease_life_h:,.0f} h, short of the "
                f"{duty.life_h:,.0f} h asked for; plan to replace the bearing, or {way_out}."
            )
        return []
    if interval_h < OIL_BELOW_INTERVAL_H:
        return [Task(f"Lubricate with oil: grease would last under {OIL_BELOW_INTERVAL_H} h.", None, "estimated")]
    grease_g = formulas.grease_g(outer_mm=row.outer_mm, width_mm=row.width_mm)
    grams = f"{grease_g:.2g}" if grease_g < 10 else f"{grease_g:.0f}"
    return [Task(f"Regrease with {grams} g, unless it runs in oil.", interval_h if duty.running else None, "estimated")]


def _mounting_advice(loaded: LoadedBearing) -> list[str]:
    values, request = mounting.mounting_values(loaded), loaded.duty.request
    if loaded.bearing.traits.is_insert:
        return [*_fit_advice(loaded), "Tighten the set screws once the housings are bolted down and aligned."]
    form = "a quarter" if request.accuracy_class in mounting.PRECISION_CLASSES else "half"
    return [
        *_fit_advice(loaded),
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
    ]


def _fit_advice(loaded: LoadedBearing) -> list[str]:
    traits, request = loaded.bearing.traits, loaded.duty.request
    fits = {seat: mounting.seat_fit(loaded, seat) for seat in mounting.SEATS}
    unfitted = "as supplied" if traits.is_insert else "with radial clearance round its washer"
    advice = [
        f"Fits for a {mounting.fit_load(loaded)} load and a turning {request.rotating_ring} ring: "
        f"shaft {fits['shaft']}, housing {fits['housing'] or unfitted}."
    ]
    advice += [f"On the {seat} fit: {fit.note}." for seat, fit in fits.items() if fit and fit.note]
    if traits.holds_both_ways and not (traits.is_insert or request.axial_either_way or loaded.duty.top_axial_kn):
        seat: Seat = "housing" if request.rotating_ring == "inner" else "shaft"
        if (sliding := mounting.seat_fit(loaded, seat, "floating")) and sliding[:3] != (fits[seat] or sliding)[:3]:
            advice.append(f"If this is the floating bearing, its ring must slide: {seat} {sliding}.")
    return advice


def _runout(runout_um: Value) -> str:
    return "as the maker says (the table ends at 500 mm)" if runout_um is None else f"at most {runout_um:g} µm"


def _span(ends: Value) -> str:
    assert isinstance(ends, list)
    return f"{ends[0]:.4g} to {ends[1]:.4g}"
