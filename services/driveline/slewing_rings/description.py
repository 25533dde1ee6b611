"""What a result says of a checked ring: its values under the duty, and how to mount it."""

from driveline.contracts.results import Value
from driveline.sizing.arithmetic import power_kw, quotient
from driveline.sizing.ranking import Description
from driveline.slewing_rings import formulas
from driveline.slewing_rings.bolts import HYDRAULIC_FROM_MM
from driveline.slewing_rings.checks import RingChecks
from driveline.slewing_rings.ring import CLAMPING_LENGTH_PER_THREAD, FLANGE_STRENGTH_MPA

PINION_PROFILE_SHIFT = 0.5
BACKLASH_PER_MODULE = (0.03, 0.04)


def describe(checked: RingChecks) -> Description:
    ring = checked.ring
    values = {**_load_values(checked), **_drive_values(checked), **ring.values}
    if checked.duty.is_geared:
        values |= _gear_values(checked)
    return Description(
        ring.maker, ring.designation, ring.construction, ring.size, ring.part.mass_kg, values, ring.order_lines
    )


def _load_values(checked: RingChecks) -> dict[str, Value]:
    worst, radial_rating_kn = checked.worst_for_raceway, checked.ring.part.radial_static_rating_kn
    return {
        "application_factor": checked.duty.application_factor,
        "load_case": worst.case.name,
        "equivalent_axial_kn": worst.axial_kn,
        "equivalent_radial_kn": worst.radial_kn,
        "equivalent_moment_knm": worst.moment_knm,
        "radial_safety": _radial_safety(radial_rating_kn, checked.most_radial.radial_kn),
        "life_h": checked.life_h,
        "load_points": [[abs(loading.axial_kn), loading.moment_knm] for loading in checked.loadings],
    }


def _radial_safety(rating_kn: float | None, radial_kn: float) -> float | None:
    return None if rating_kn is None else quotient(rating_kn, radial_kn)


def _drive_values(checked: RingChecks) -> dict[str, Value]:
    friction_knm, speed_rpm = checked.most_friction.friction_knm, checked.speed_rpm
    drive_knm = formulas.DRIVE_OVER_FRICTION * friction_knm
    return {
        "speed_rpm": speed_rpm,
        "max_speed_rpm": checked.ring.max_speed_rpm,
        "friction_torque_knm": friction_knm,
        "drive_torque_knm": drive_knm,
        "drive_power_kw": None if speed_rpm is None else power_kw(torque_nm=1000 * drive_knm, speed_rpm=speed_rpm),
        "tooth_force_kn": checked.tooth_force_kn,
    }


def _gear_values(checked: RingChecks) -> dict[str, Value]:
    ring, force_kn, pinion_teeth = checked.ring, checked.tooth_force_kn, checked.duty.pinion_teeth
    module_mm, width_mm = ring.module_mm, ring.part.tooth_width_mm
    return {
        "peak_tooth_force_kn": None if force_kn is None else checked.duty.peak_tooth_force_kn(force_kn),
        "module_mm": module_mm,
        "teeth": ring.teeth,
        "gear_pitch_diameter_mm": ring.pitch_mm,
        "ratio": ring.teeth and ring.teeth / pinion_teeth,
        "backlash_min_mm": module_mm and BACKLASH_PER_MODULE[0] * module_mm,
        "backlash_max_mm": module_mm and BACKLASH_PER_MODULE[1] * module_mm,
        "pinion_teeth": pinion_teeth,
        "pinion_pitch_diameter_mm": module_mm and module_mm * pinion_teeth,
        "pinion_profile_shift": PINION_PROFILE_SHIFT,
        "pinion_extra_width_mm": module_mm,
        "pinion_width_mm": module_mm and width_mm and width_mm + module_mm,
    }


def mounting_advice(checked: RingChecks) -> list[str]:
    ring = checked.ring
    height_mm, module_mm = ring.part.height_mm, ring.module_mm
    thickness, wall = "half the ring's height", "a third of that"
    if height_mm:
        thickness, wall = f"{height_mm / 2:g} mm", f"{height_mm / 6:.1f} mm"
    advice = [
        f"Mount it on flanges at least {thickness} thick, on a wall of at least {wall}, "
        f"in steel of {FLANGE_STRENGTH_MPA} N/mm² or more."
    ]
    shortest, longest = CLAMPING_LENGTH_PER_THREAD
    for joint in ring.joints:
        if bolt := joint.bolt:
            if bolt.tightening_nm is None:
                how = "preload them as the maker says"
            elif bolt.thread_mm >= HYDRAULIC_FROM_MM:
                how = f"tension them hydraulically to {bolt.preload_kn:g} kN"
            else:
                how = f"tighten them crosswise to {bolt.tightening_nm:g} N·m (friction 0.14)"
            advice.append(
                f"Bolt the {joint.ring} ring with {bolt.name} of class 10.9, clamping {shortest * bolt.thread_mm} to "
                f"{longest * bolt.thread_mm} mm, and {how}."
            )
    if checked.duty.is_geared and module_mm:
        least, most = (share * module_mm for share in BACKLASH_PER_MODULE)
        advice.append(
            f"Give the pinion {checked.duty.pinion_teeth} teeth of module {module_mm:g}, a profile shift of "
            f"{PINION_PROFILE_SHIFT} and {module_mm:g} mm more width than the ring's teeth; "
            f"set the backlash to {least:.2f} to {most:.2f} mm."
        )
    return advice
