"""The assumptions, warnings and mounting advice that go with a result."""

import math
from collections.abc import Sequence

from driveline.cardan_shafts import formulas
from driveline.cardan_shafts.checks import half_critical_note
from driveline.cardan_shafts.description import FLANGE_NAMES, axial_force_kn, permitted_unbalance_gmm
from driveline.cardan_shafts.duty import ENDS, Duty
from driveline.cardan_shafts.model import CardanShaft, ShaftBuild
from driveline.cardan_shafts.rows import VOITH, FlangeRow, JointRow
from driveline.sizing.arithmetic import power, quotient
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import Task

UPKEEP = (
    Task("Regrease the joints and the spline."),
    Task("Check the flange bolts' torque, the joints' play, and the yokes and the tube for cracks."),
)


def note_duty(duty: Duty, notes: Notes) -> None:
    """What holds whichever shaft is chosen."""
    request = duty.request
    notes.defaults(request, "driver", "reversing", "life_h", "length_change_mm", "arrangement", "temperature_c")
    notes.default(request, "max_speed_rpm", f"{duty.max_speed_rpm:g}, the highest speed given")
    notes.default(request, "output_angle_deg", f"{duty.output_angle_deg:.4g}, as at the input")
    if request.load_class:
        least, most = formulas.SHOCK_FACTORS[request.load_class]
        makers_range = f"Voith's {least:g} to {most:g} for a {request.load_class} load"
        if request.shock_factor is None:
            notes.default(request, "shock_factor", f"{most:g}, the top of {makers_range}")
        elif request.shock_factor < least:
            notes.warn(f"shock_factor {request.shock_factor:g} is used as given, but is below {makers_range}.")
        else:
            notes.assume(f"shock_factor {request.shock_factor:g} is used in place of {makers_range}.")
    if request.duty_cycle:
        notes.assume(
            "The duty cycle's torques are taken to include their shocks: K3 multiplies only the nominal torque."
        )
    if duty.angle_deg < formulas.LEAST_RATING_ANGLE_DEG:
        notes.assume("Life and speed_angle are worked out at 2°, the least angle that they allow for.")
    if request.max_outer_mm is not None:
        notes.assume("max_outer_mm limits the flanges as well as the joints' swing.")
    if request.starts_per_hour is None:
        notes.default(request, "starts_per_hour", "so few that a start is a rare peak")
    else:
        notes.default(request, "start_torque_ratio", f"{formulas.DEFAULT_START_TORQUE_RATIO:g}")
    if duty.fatigue_start_nm:
        notes.assume(f"With {duty.starts:,.0f} starts in the life, the start torque counts towards fatigue.")
    if request.rare_peak_torque_nm is None and request.start_torque_ratio is None and request.starts_per_hour is None:
        notes.not_checked("starts and jams above K3·MN; enter start_torque_ratio or rare_peak_torque_nm")
    notes.not_checked("how long and how often rare peaks may act")
    notes.not_checked("the thrust from greasing the spline")


def note_ratings_needed(duty: Duty, tried: Sequence[JointRow], notes: Notes) -> None:
    """Where nothing fits: each rating that no joint has, or else MDW."""
    # The life grows with CR^(10/3), so that of a joint with CR = 1 kN·m gives the CR that is needed.
    life_knm = power(quotient(duty.request.life_h, duty.life_h(1)), 1 / formulas.LIFE_EXPONENT)
    needs = [
        (rating, needed_knm, max(getattr(joint, column) or 0 for joint in tried))
        for rating, column, needed_knm in (
            ("a fatigue torque MDW", "reversing_torque_knm", duty.fatigue_torque_nm / duty.fatigue_factor / 1000),
            ("a peak torque MZ", "peak_torque_knm", duty.peak_torque_nm / 1000),
            ("a bearing rating CR", "bearing_rating_knm", life_knm),
        )
    ]
    for need in [need for need in needs if need[1] > need[2] > 0] or needs[:1]:
        notes.look_for(*need, "kN·m")


def advise(shaft: CardanShaft, duty: Duty, notes: Notes) -> list[str]:
    """Adds what holds for the selected shaft to the notes, and returns how to mount it."""
    advice = ["Keep the input, middle and output shafts in one plane, and both inner yokes in one plane too."]
    _note_support_forces(shaft, duty, notes)
    if (nearest := duty.nearest_to_half_critical(shaft)) and nearest.is_close and not duty.excites_half_critical:
        notes.warn(f"{half_critical_note(nearest)} Up to 3° they do so only weakly.")
    if shaft.joint.maker != VOITH:
        notes.assume("Voith's method is applied to this maker's figures: MDW, MZ and CR must be defined as Voith's.")
    if shaft.is_made_to_order:
        _note_made_to_order(shaft, duty, notes)
        return advice
    if shaft.part:
        notes.not_checked("the flanges and their bolts; the part's ratings must be those of the whole shaft")
    if shaft.build:
        _note_build(shaft, shaft.build, duty, notes)
    if duty.request.detail != "full":
        return []
    flanges = shaft.flanges
    ends = ["Each"] if flanges and flanges[0] is flanges[1] else map(str.title, ENDS)
    for end, flange in zip(ends, flanges, strict=False):
        runout_mm = formulas.mating_runout_mm(shaft.joint.swing_mm, flange.diameter_mm, duty.max_speed_rpm)
        advice.append(_flange_advice(end, flange, runout_mm))
    unbalance_gmm = permitted_unbalance_gmm(shaft, duty)
    per_plane = ""
    if unbalance_gmm is not None and unbalance_gmm < math.inf:
        per_plane = f", at most {unbalance_gmm / 2:.6g} g·mm in each of two planes"
    advice.append(f"Balance to G {formulas.BALANCE_GRADE_MM_S:g}{per_plane}. Voith supplies G 40 to G 6.3.")
    return advice


def _note_support_forces(shaft: CardanShaft, duty: Duty, notes: Notes) -> None:
    if not (duty.request.input_bearings or duty.request.output_bearings):
        notes.not_checked("the connected bearings; enter input_bearings or output_bearings to get the forces on them")
        return
    notes.assume("Forces on the connected bearings are at the nominal torque, without shocks.")
    if duty.cycle_torque_nm > duty.torque_nm:
        notes.warn("The duty cycle exceeds the nominal torque, and the forces on the connected bearings grow with it.")
    if shaft.mass_kg is None:
        notes.warn("The shaft's mass is not known, so its weight on the connected bearings is still to be added.")


def _note_made_to_order(shaft: CardanShaft, duty: Duty, notes: Notes) -> None:
    notes.assume(
        "A made-to-order size's ratings are estimates: MDW grows with the cube of the swing diameter "
        "from the range's smallest size, MZ is 1.44·MDW, and CR is scaled in the same way from series R."
    )
    if shaft.joint.series == "CH":
        notes.defaults(duty.request, "necked_flange", "cast_steel")
        if duty.request.necked_flange or duty.request.cast_steel:
            notes.assume("A necked flange takes 5 % and cast steel 20 % off MDW, and off MZ with it.")
    notes.not_checked("the design, flanges and spline of a made-to-order shaft")


def _note_build(shaft: CardanShaft, build: ShaftBuild, duty: Duty, notes: Notes) -> None:
    request, tube_mm = duty.request, shaft.joint.tube_outer_mm
    if build.flanges and not (request.flange and request.flange_mm):
        codes = f"{build.flanges[0].code}/{build.flanges[1].code}"
        notes.assume(f"The flanges are {codes}. Where that is left open, S comes first, or Q, else K, if S may slip.")
    if build.finish:
        notes.default(request, "spline_finish", build.finish)
        if tube_mm:
            notes.default(
                request, "spline_pitch_mm", f"{formulas.SPLINE_PITCH_OVER_TUBE * tube_mm:g}, 0.75 of the tube"
            )
        if tube_mm and (request.spline_pitch_mm or 0) > tube_mm:
            notes.warn(f"spline_pitch_mm is above the tube's {tube_mm:g} mm, so axial_force_kn may be too low.")
    if not build.design.slide_mm:
        notes.warn("This design cannot slide: one of the connected flanges must float axially.")
    elif build.design.design == "TR":
        notes.not_checked("a tripod's axial force, which is far below a spline's and is not published")
    elif axial_force_kn(shaft, duty) is None:
        notes.not_checked("the spline's axial force, as the rows give no finish or no tube")
    if shaft.has_tube:
        notes.assume("stiffness_knm_rad and inertia_kgm2 are those of a steel tube alone, between the joints' centres.")


def _flange_advice(end: str, flange: FlangeRow, runout_mm: float) -> str:
    facts = [
        flange.bolt_circle_mm and f"bolt circle {flange.bolt_circle_mm:g} mm",
        flange.centring_mm and f"centring {flange.centring_mm:g} mm",
        _bolting(flange.bolts, flange.bolt, "bolts", flange.tightening_nm),
        _bolting(flange.sleeve_bolts, flange.sleeve_bolt, "split-sleeve bolts", flange.sleeve_tightening_nm),
    ]
    known = ", ".join(fact for fact in facts if fact) or "ask the maker for its dimensions"
    return (
        f"{end} flange, {flange.code} ({FLANGE_NAMES[flange.flange]}): {known}. "
        f"The mating flange must take bolts of class 10.9 and run true within {runout_mm:g} mm."
    )


def _bolting(count: int | None, thread: str | None, name: str, tightening_nm: float | None) -> str | None:
    if not (count and thread):
        return None
    return f"{count} {name} {thread}" + (f" tightened to {tightening_nm:g} N·m" if tightening_nm else "")
