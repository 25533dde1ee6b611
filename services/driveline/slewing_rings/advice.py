"""The assumptions, warnings and mounting advice that go with a result."""

from driveline.sizing.notes import Notes
from driveline.slewing_rings import formulas
from driveline.slewing_rings.checks import RingChecks
from driveline.slewing_rings.duty import Duty


def duty_notes(duty: Duty) -> Notes:
    request, notes = duty.request, Notes()
    if request.application:
        notes.assume(f"Application factor fa = {duty.application_factor:g}, for {request.application}.")
    if request.load_cases is None:
        notes.defaults(request, "radial_load_kn")
    elif not all(case.gives("radial_load_kn") for case in request.load_cases):
        notes.assume("radial_load_kn not given in a load case: taken as 0.")
    notes.defaults(request, "static_safety", "axis", "continuous", "temperature_c")
    if not duty.has_speed:
        notes.default(request, "speed_rpm", "0")
    if duty.is_geared:
        _note_teeth(duty, notes)
    elif request.ring_torque_knm is not None:
        notes.warn("The ring has no teeth, so no tooth force is added: radial_load_kn must hold the drive's force.")
    if duty.is_suspended:
        notes.assume("A suspended load counts by its size, adds to the bolt load, and does not raise radial_share.")
    if request.life_h is None:
        notes.not_checked("life, as life_h is not given")
        notes.warn("Life is not checked; give life_h and a speed if the ring turns often.")
    notes.not_checked("bolt fatigue")
    notes.not_checked("the torque to accelerate the load")
    notes.not_checked("the lower speed limits of preloaded rings")
    return notes


def _note_teeth(duty: Duty, notes: Notes) -> None:
    request = duty.request
    notes.defaults(request, "pinion_teeth")
    if duty.is_driven_by_friction:
        notes.default(request, "tooth_force_kn", "that of twice the friction torque")
    notes.default(request, "peak_tooth_force_kn", f"{duty.peak_factor:g} times the tooth force")


def note_selected(checked: RingChecks, notes: Notes) -> None:
    duty, ring, request = checked.duty, checked.ring, checked.duty.request
    if ring.origin.is_estimated:
        notes.warn("This is a generic ring with estimated figures; the maker must confirm the final choice.")
    elif ring.raceway_curve is None or ring.bolt_curve is None:
        notes.warn("A limit curve is estimated; the maker must confirm the final choice.")
    else:
        notes.assume("The maker confirms the final choice.")
    if ring.bolt_curve is None:
        share = formulas.PRELOAD_SHARE[ring.construction]
        notes.assume(f"Bolts are of class 10.9 and may take {share:g} of their preload, which is a rough fit.")
    if ring.construction == "four_point_ball" and ring.part.element_mm is None:
        notes.assume(f"element_mm not given: the friction coefficient is taken as {ring.mu:g}, that of small balls.")
    for joint in ring.joints:
        if joint.bolt and joint.bolt.tightening_nm is None:
            notes.assume(f"{joint.bolt.name} bolts are given the preload of the next smaller size in the table.")
    if request.peak_tooth_force_kn is not None and request.peak_tooth_force_kn < (checked.tooth_force_kn or 0):
        notes.assume("peak_tooth_force_kn is below the running tooth force, which is taken as the peak.")
    if request.tooth_force_kn is not None and ring.pitch_mm and duty.is_geared:
        drive_nm = 1000 * formulas.DRIVE_OVER_FRICTION * checked.most_friction.friction_knm
        needed_kn = formulas.tooth_force_kn(torque_nm=drive_nm, pitch_mm=ring.pitch_mm)
        if request.tooth_force_kn < needed_kn:
            notes.warn(f"tooth_force_kn may not turn the ring: twice its friction takes {needed_kn:.3g} kN.")


def mounting_advice(checked: RingChecks) -> list[str]:
    ring = checked.ring
    height_mm, module_mm = ring.part.height_mm, ring.module_mm
    thickness, wall = "half the ring's height", "a third of that"
    if height_mm:
        flange_mm, wall_mm = formulas.flange_mm(height_mm)
        thickness, wall = f"{flange_mm:g} mm", f"{wall_mm:.1f} mm"
    advice = [
        f"Mount it on flanges at least {thickness} thick, on a wall of at least {wall}, "
        f"in steel of {formulas.FLANGE_STRENGTH_MPA} N/mm² or more."
    ]
    shortest, longest = formulas.CLAMPING_LENGTH_PER_THREAD
    for joint in ring.joints:
        if bolt := joint.bolt:
            if bolt.tightening_nm is None:
                how = "preload them as the maker says"
            elif bolt.thread_mm >= formulas.HYDRAULIC_FROM_MM:
                how = f"tension them hydraulically to {bolt.preload_kn:g} kN"
            else:
                how = f"tighten them crosswise to {bolt.tightening_nm:g} N·m (friction 0.14)"
            advice.append(
                f"Bolt the {joint.ring} ring with {bolt.name} of class 10.9, clamping {shortest * bolt.thread_mm} to "
                f"{longest * bolt.thread_mm} mm, and {how}."
            )
    if checked.duty.is_geared and module_mm:
        least, most = (share * module_mm for share in formulas.BACKLASH_PER_MODULE)
        advice.append(
            f"Give the pinion {checked.duty.pinion_teeth} teeth of module {module_mm:g}, a profile shift of "
            f"{formulas.PINION_PROFILE_SHIFT} and {module_mm:g} mm more width than the ring's teeth; "
            f"set the backlash to {least:.2f} to {most:.2f} mm."
        )
    return advice
