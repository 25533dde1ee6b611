"""What a result says of a checked ring: its figures, and what to order."""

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
    values = {**_load_values(checked), **_drive_values(checked), **_ring_values(ring)}
    if checked.duty.is_geared:
        values |= _gear_values(checked)
    return Description(
        ring.maker, ring.designation, ring.construction, ring.size, ring.part.mass_kg, values, _order_lines(ring)
    )


@lru_cache(maxsize=512)
def _order_lines(ring: Ring) -> list[OrderLine]:
    what = f"{_CONSTRUCTION_WORDS[ring.construction]} slewing ring, {_GEAR_WORDS[ring.gear]}"
    bolts = [("mounting bolt", joint.bolt.name, joint.count) for joint in ring.joints if joint.bolt]
    return [(ring.designation, 1, what), *bolt_lines(bolts)]


def _load_values(checked: RingChecks) -> dict[str, Value]:
    worst, radial_rating_kn = checked.worst_for_raceway, checked.ring.part.radial_static_rating_kn
    return {
        "application_factor": checked.duty.application_factor,
        "load_case": worst.case.name,
        "equivalent_axial_kn": worst.axial_kn,
        "equivalent_radial_kn": worst.radial_kn,
        "equivalent_moment_knm": worst.moment_knm,
        "radial_safety": radial_rating_kn and quotient(radial_rating_kn, checked.most_radial.radial_kn),
        "life_h": checked.life_h,
        "load_points": [[abs(loading.axial_kn), loading.moment_knm] for loading in checked.loadings],
    }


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
        "backlash_min_mm": module_mm and formulas.BACKLASH_PER_MODULE[0] * module_mm,
        "backlash_max_mm": module_mm and formulas.BACKLASH_PER_MODULE[1] * module_mm,
        "pinion_teeth": pinion_teeth,
        "pinion_pitch_diameter_mm": module_mm and module_mm * pinion_teeth,
        "pinion_profile_shift": formulas.PINION_PROFILE_SHIFT,
        "pinion_extra_width_mm": module_mm,
        "pinion_width_mm": module_mm and width_mm and width_mm + module_mm,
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
    """The lower of the two joints' lines, as far as the raceway's curve goes. Empty unless both are known."""
    if len(ring.bolt_limits) < len(ring.joints):
        return []
    end_kn = ring.raceway_curve[-1][0] if ring.raceway_curve else ring.part.axial_static_rating_kn
    lines = [(circle_mm, count * limit_kn) for circle_mm, count, limit_kn in ring.bolt_limits]
    crossings_kn = [(p2 * d2 - p1 * d1) / (d1 - d2) for (d1, p1), (d2, p2) in combinations(lines, 2)]
    return [
        [kn, min(formulas.bolt_moment_knm(axial_kn=kn, total_pull_kn=pull, circle_mm=mm) for mm, pull in lines)]
        for kn in (0.0, *(kn for kn in crossings_kn if 0 < kn < end_kn), end_kn)
    ]
