"""The assumptions, warnings, mounting advice and upkeep that go with a result."""

from collections.abc import Sequence

from driveline.sizing.notes import Notes
from driveline.sizing.ranking import Task
from driveline.slewing_rings import formulas
from driveline.slewing_rings.checks import RingChecks
from driveline.slewing_rings.duty import Duty
from driveline.slewing_rings.model import Ring


def duty_notes(duty: Duty) -> Notes:
    request, notes = duty.request, Notes()
    if request.application:
        notes.assume(f"Application factor fa = {duty.application_factor:g}, for {request.application}.")
    if request.masses:
        cases = "; ".join(
            f"{case.name or 'all masses'}, {case.axial_kn:.4g} kN and {case.moment_knm:.4g} kN·m" for case in duty.cases
        )
        notes.assume(f"The masses lie in one plane through the axis, and give these loads: {cases}.")
    if request.side_force_kn and request.gives("side_force_height_m"):
        notes.assume("The side force acts in every load case, in the direction that adds to its moment.")
    elif request.side_force_kn:
        notes.warn("The side force is taken to act at the ring, with no moment; enter side_force_height_m.")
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
        notes.warn("No life is asked for; enter life_h and a speed if the ring turns often.")
    notes.not_checked("bolt fatigue")
    if request.run_up_s is None:
        notes.not_checked("the torque to accelerate the load, as run_up_s is not given")
    else:
        notes.default(request, "inertia_kgm2", f"{duty.inertia_kgm2:.6g}, that of all the masses")
    notes.not_checked("the lower speed limits of preloaded rings")
    return notes


def _note_teeth(duty: Duty, notes: Notes) -> None:
    request = duty.request
    notes.defaults(request, "pinion_teeth", "pinions")
    if duty.is_driven_by_friction:
        run_up = " and of the run-up" if request.run_up_s else ""
        notes.default(request, "tooth_force_kn", f"that of twice the friction torque{run_up}")
    if request.pinions > 1:
        if duty.is_driven_by_friction or request.ring_torque_knm is not None:
            notes.assume(f"The pinions share the torque, with an estimated {formulas.UNEVEN_SHARING} for unevenness.")
        else:
            notes.assume(f"The tooth force or pinion torque is that of each of the {request.pinions} pinions.")
        notes.assume("The pinions' forces are added to the radial load, with no credit for their cancelling.")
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
        share, uncredited = (
            formulas.PRELOAD_SHARE[ring.construction],
            formulas.UNCREDITED_PRELOAD_SHARE[ring.construction],
        )
        notes.assume(
            f"Bolts are of class 10.9 and may take {share:g} of their preload, or {uncredited:g} with no credit for "
            "a compressive load, which is a rough fit."
        )
    if duty.is_geared and ring.pinion_width_mm and ring.part.tooth_width_mm is None:
        notes.assume("The width of the ring's teeth is not known, so the pinion is one module wider than the ring.")
    if ring.construction == "four_point_ball" and ring.part.element_mm is None:
        notes.assume(f"element_mm not given: the friction coefficient is taken as {ring.mu:g}, that of small balls.")
    for joint in ring.joints:
        if joint.bolt and joint.bolt.tightening_nm is None:
            notes.assume(f"{joint.bolt.name} bolts are given the preload of the next smaller size in the table.")
    if request.peak_tooth_force_kn is not None and request.peak_tooth_force_kn < (checked.tooth_force_kn or 0):
        notes.assume("peak_tooth_force_kn is below the running tooth force, which is taken as the peak.")
    if request.tooth_force_kn is not None and ring.pitch_mm and request.run_up_s is None:
        torque_nm = 1000 * (checked.needed_torque_knm or 0) / request.pinions
        needed_kn = formulas.tooth_force_kn(torque_nm=torque_nm, pitch_mm=ring.pitch_mm)
        if request.tooth_force_kn < needed_kn:
            notes.warn(f"tooth_force_kn may not turn the ring: twice its friction takes {needed_kn:.3g} kN.")


def note_rating_needed(duty: Duty, rings: Sequence[Ring], notes: Notes) -> None:
    """Where nothing fits. A moment asks less of a wider ring, so each rating is given for the strongest ring's size."""
    ring = max(rings, key=lambda one: one.part.axial_static_rating_kn)
    needed_kn = max(
        formulas.raceway_load_kn(
            ring.construction, axial_kn=one.axial_kn, moment_knm=one.moment_knm, raceway_mm=ring.raceway_mm
        )
        for one in (duty.loading(case, ring) for case in duty.cases)
    )
    notes.look_for(
        f"a static axial rating C0a, on a {ring.raceway_mm:g} mm raceway,",
        needed_kn,
        ring.part.axial_static_rating_kn,
        "kN",
    )
    ring = max(rings, key=lambda one: one.part.axial_dynamic_rating_kn or 0)
    load_kn = max(case.life_load_kn(ring) for case in duty.cases)
    needed_kn = formulas.rating_for_life_kn(ring.construction, load_kn=load_kn, turns=duty.turns(ring))
    if (largest_kn := ring.part.axial_dynamic_rating_kn) and needed_kn > largest_kn:
        notes.look_for(f"a dynamic axial rating Ca, on a {ring.raceway_mm:g} mm raceway,", needed_kn, largest_kn, "kN")


def upkeep(duty: Duty) -> list[Task]:
    """After IMO. The intervals depend on the site, and are the maker's to give."""
    tasks = [
        f"Regrease the raceway{' and the teeth' if duty.is_geared else ''} with lithium complex EP grease "
        "(DIN 51825 KP2P-20), also before and after long stops and after cleaning. Mix no greases.",
        "Clean the ring without a pressure washer.",
    ]
    if duty.is_geared:
        tasks.append("Set the backlash at the marked high point of the teeth.")
    return [Task(task) for task in tasks]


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
