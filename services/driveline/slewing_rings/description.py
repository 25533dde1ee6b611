"""What a result says of a checked ring: its figures, and what to order."""

import math
from functools import lru_cache
from itertools import combinations

from driveline.contracts.results import Value
from driveline.sizing.arithmetic import power_kw, quotient
from driveline.sizing.ordering import OrderLine, bolt_lines
from driveline.sizing.ranking import Description
from driveline.slewing_rings import formulas
from driveline.slewing_rings.checks import RingChecks
from driveline.slewing_rings.model import Ring

_CONSTRUCTION_WORDS = {
    "four_point_ball": "four-point ball",
    "crossed_roller": "crossed roller",
    "three_row_roller": "three-row roller",
}
_GEAR_WORDS = {"none": "no teeth", "internal": "internal teeth", "external": "external teeth"}


def describe(checked: RingChecks) -> Description:
    ring = checked.ring
    values = _all_values(checked) if checked.duty.request.detail == "full" else {}
    return Description(
        ring.maker, ring.designation, ring.construction, ring.size, ring.part.mass_kg, values, _order_lines(checked)
    )


def _all_values(checked: RingChecks) -> dict[str, Value]:
    values = {**_load_values(checked), **_check_values(checked), **_drive_values(checked), **_ring_values(checked.ring)}
    return values | _gear_values(checked) if checked.duty.is_geared else values


def _order_lines(checked: RingChecks) -> list[OrderLine]:
    ring, request = checked.ring, checked.duty.request
    what = f"{_CONSTRUCTION_WORDS[ring.construction]} slewing ring, {_GEAR_WORDS[ring.gear]}"
    bolts = [("mounting bolt", joint.bolt.name, joint.count) for joint in ring.joints if joint.bolt]
    lines = [(ring.designation, 1, what), *bolt_lines(bolts)]
    if checked.duty.is_geared and (module_mm := ring.module_mm):
        teeth, width_mm, shift = request.pinion_teeth, ring.pinion_width_mm, formulas.PINION_PROFILE_SHIFT
        code = f"m{module_mm:g} z{teeth}{f' b{width_mm:g}' if width_mm else ''} x{shift}"
        width = f"{width_mm:g} mm wide" if width_mm else "one module wider than the ring's teeth"
        lines.append(
            (code, request.pinions, f"pinion, module {module_mm:g}, {teeth} teeth, {width}, profile shift {shift}")
        )
    return lines


def _load_values(checked: RingChecks) -> dict[str, Value]:
    worst, radial_rating_kn = checked.worst_case["raceway"], checked.ring.part.radial_static_rating_kn
    return {
        "application_factor": checked.duty.application_factor,
        "load_case": worst.case.name,
        "equivalent_axial_kn": worst.axial_kn,
        "equivalent_radial_kn": worst.radial_kn,
        "equivalent_moment_knm": worst.moment_knm,
        "radial_safety": radial_rating_kn and quotient(radial_rating_kn, checked.most_radial.radial_kn),
        "life_h": checked.life_h,
        "life_load_kn": checked.most_wearing.case.life_load_kn(checked.ring),
        "turns": checked.duty.turns(checked.ring) or None,
        "required_life_h": checked.duty.request.life_h,
        "load_points": [[abs(loading.axial_kn), loading.moment_knm] for loading in checked.loadings],
    }


def _check_values(checked: RingChecks) -> dict[str, Value]:
    """The figures in the formulas of `bolts` and `radial_share`, each of which has its own worst case."""
    ring, on_bolts = checked.ring, checked.worst_case["bolts"]
    values: dict[str, Value] = {"bolts_axial_kn": on_bolts.axial_kn, "bolts_moment_knm": on_bolts.moment_knm}
    if ring.bolt_curve:
        values["bolts_circle_mm"] = ring.widest_circle_mm
    elif ring.bolt_limits:
        limit = ring.worst_bolt_limit(on_bolts.axial_kn, on_bolts.moment_knm)
        values |= {
            "bolts_circle_mm": limit.circle_mm,
            "bolts_count": limit.bolts,
            "bolts_preload_kn": limit.preload_kn,
            "bolts_preload_share": limit.share,
        }
    if loading := checked.worst_case.get("radial_share"):
        values |= {
            "radial_share_axial_kn": max(loading.case.axial_kn, 0),
            "radial_share_moment_knm": loading.case.moment_knm,
        }
    return values


def _drive_values(checked: RingChecks) -> dict[str, Value]:
    friction_knm, drive_knm, speed_rpm = (
        checked.most_friction.friction_knm,
        checked.needed_torque_knm,
        checked.speed_rpm,
    )
    return {
        "speed_rpm": speed_rpm,
        "max_speed_rpm": checked.ring.max_speed_rpm,
        "friction_torque_knm": friction_knm,
        "load_inertia_kgm2": checked.duty.inertia_kgm2,
        "acceleration_torque_knm": checked.duty.acceleration_torque_knm(checked.ring),
        "drive_torque_knm": drive_knm,
        "drive_power_kw": speed_rpm and drive_knm and power_kw(torque_nm=1000 * drive_knm, speed_rpm=speed_rpm),
        "tooth_force_kn": checked.tooth_force_kn,
    }


def _gear_values(checked: RingChecks) -> dict[str, Value]:
    ring, force_kn, pinion_teeth = checked.ring, checked.tooth_force_kn, checked.duty.pinion_teeth
    module_mm = ring.module_mm
    return {
        "peak_tooth_force_kn": None if force_kn is None else checked.duty.peak_tooth_force_kn(force_kn),
        "module_mm": module_mm,
        "teeth": ring.teeth,
        "gear_pitch_diameter_mm": ring.pitch_mm,
        "ratio": ring.teeth and ring.teeth / pinion_teeth,
        "backlash_min_mm": module_mm and formulas.BACKLASH_PER_MODULE[0] * module_mm,
        "backlash_max_mm": module_mm and formulas.BACKLASH_PER_MODULE[1] * module_mm,
        "pinions": checked.duty.request.pinions,
        "pinion_teeth": pinion_teeth,
        "pinion_pitch_diameter_mm": module_mm and module_mm * pinion_teeth,
        "pinion_profile_shift": formulas.PINION_PROFILE_SHIFT,
        "pinion_extra_width_mm": module_mm,
        "pinion_width_mm": ring.pinion_width_mm,
    }


@lru_cache(maxsize=512)
def _ring_values(ring: Ring) -> dict[str, Value]:
    """Those that hold under any duty."""
    part = ring.part
    flange_mm, wall_mm = formulas.flange_mm(part.height_mm) if part.height_mm else (None, None)
    values: dict[str, Value] = {
        "gear": ring.gear,
        "raceway_mm": part.raceway_mm,
        "element_mm": part.element_mm,
        "outer_mm": part.outer_mm,
        "inner_mm": part.inner_mm,
        "height_mm": part.height_mm,
        "axial_static_rating_kn": part.axial_static_rating_kn,
        "axial_dynamic_rating_kn": part.axial_dynamic_rating_kn,
        "moment_factor": formulas.MOMENT_FACTOR[ring.construction],
        "life_exponent": formulas.LIFE_EXPONENT[ring.construction],
        "speed_factor_mm_rpm": ring.speed_factor_mm_rpm,
        "friction_lock_bolt_count": ring.weaker_joint[0] if ring.weaker_joint else None,
        "friction_lock_preload_kn": ring.weaker_joint[1] if ring.weaker_joint else None,
        "raceway_curve": part.raceway_curve or _estimated_raceway_curve(ring),
        "bolt_curve": part.bolt_curve or _estimated_bolt_curve(ring),
        "flange_thickness_min_mm": flange_mm,
        "flange_wall_min_mm": wall_mm,
        "flange_strength_min_mpa": formulas.FLANGE_STRENGTH_MPA,
    }
    shortest, longest = formulas.CLAMPING_LENGTH_PER_THREAD
    for joint in ring.joints:
        bolt = joint.bolt
        values |= {
            f"{joint.ring}_bolt_circle_mm": joint.circle_mm,
            f"{joint.ring}_bolt_count": joint.count,
            f"{joint.ring}_bolt": bolt.name if bolt else None,
            f"{joint.ring}_bolt_preload_kn": bolt.preload_kn if bolt else None,
            f"{joint.ring}_tightening_torque_nm": bolt.tightening_nm if bolt else None,
            f"{joint.ring}_clamping_length_min_mm": shortest * bolt.thread_mm if bolt else None,
            f"{joint.ring}_clamping_length_max_mm": longest * bolt.thread_mm if bolt else None,
        }
    return values


def _estimated_raceway_curve(ring: Ring) -> list[list[float]]:
    rating_kn = ring.part.axial_static_rating_kn
    return [[0.0, rating_kn * ring.raceway_mm / formulas.MOMENT_FACTOR[ring.construction]], [rating_kn, 0.0]]


def _estimated_bolt_curve(ring: Ring) -> list[list[float]]:
    """The lowest of the joints' straight limits, as far as the raceway's curve goes. Empty unless both are known."""
    if not ring.has_both_joints:
        return []
    end_kn = ring.raceway_curve[-1][0] if ring.raceway_curve else ring.part.axial_static_rating_kn
    corners_kn = {0.0, end_kn}
    for one, other in combinations(ring.bolt_limits, 2):
        at_start, at_end = (one.moment_knm(kn) - other.moment_knm(kn) for kn in (0, end_kn))
        if at_start * at_end < 0:
            kn = end_kn * at_start / (at_start - at_end)
            if math.isclose(one.moment_knm(kn), _lowest_knm(ring, kn)):
                corners_kn.add(kn)
    return [[kn, _lowest_knm(ring, kn)] for kn in sorted(corners_kn)]


def _lowest_knm(ring: Ring, axial_kn: float) -> float:
    return min(limit.moment_knm(axial_kn) for limit in ring.bolt_limits)
