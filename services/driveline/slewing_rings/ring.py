"""One ring's figures, with all that does not depend on the duty worked out once."""

import math
from functools import cached_property
from itertools import combinations

from driveline.contracts.catalogs import Origin
from driveline.contracts.designations import name_key
from driveline.contracts.results import Value
from driveline.contracts.slewing_ring import Construction, Gear, SlewingRingPart
from driveline.sizing.arithmetic import Points
from driveline.sizing.ordering import OrderLine, bolt_lines
from driveline.slewing_rings import formulas
from driveline.slewing_rings.bolts import Joint, bolt_for

CONSTRUCTION_CODE: dict[Construction, str] = {"four_point_ball": "B", "crossed_roller": "X", "three_row_roller": "R3"}
GEAR_CODE: dict[Gear, str] = {"none": "N", "internal": "I", "external": "E"}
CLAMPING_LENGTH_PER_THREAD = (5, 10)
FLANGE_STRENGTH_MPA = 500

_CONSTRUCTION_WORDS = {
    "four_point_ball": "four-point ball",
    "crossed_roller": "crossed roller",
    "three_row_roller": "three-row roller",
}
_GEAR_WORDS = {"none": "no teeth", "internal": "internal teeth", "external": "external teeth"}


def size_name(element_mm: float | None, raceway_mm: float) -> str:
    """Element and raceway diameter.

    >>> size_name(20, 944), size_name(None, 1094)
    ('20-0944', '1094')
    """
    return f"{element_mm:g}-{raceway_mm:04g}" if element_mm else f"{raceway_mm:04g}"


def generic_designation(construction: Construction, size: str, gear: Gear) -> str:
    return f"{CONSTRUCTION_CODE[construction]} {size} {GEAR_CODE[gear]}"


def designation_of(part: SlewingRingPart, gear: Gear) -> str:
    return part.designation or generic_designation(part.construction, size_name(part.element_mm, part.raceway_mm), gear)


class Ring:
    def __init__(self, part: SlewingRingPart, *, maker: str, gear: Gear, origin: Origin) -> None:
        self.part = part
        self.maker = maker
        self.gear = gear
        self.origin = origin
        self.construction = part.construction
        self.raceway_mm = part.raceway_mm
        self.size = size_name(part.element_mm, part.raceway_mm)
        self.designation = designation_of(part, gear)
        self.rank = (part.mass_kg or math.inf, part.raceway_mm, part.element_mm or 0, maker, self.designation)

        self.mu = formulas.friction_coefficient(part.construction, part.element_mm)
        self.max_speed_rpm = _speed_factor_mm_rpm(part, maker) / part.raceway_mm
        self.raceway_curve = _points(part.raceway_curve)
        self.bolt_curve = _points(part.bolt_curve)

        self.module_mm, self.teeth, self.pitch_mm = _toothing(part)
        outer_bolt = bolt_for(part.outer_thread, part.outer_hole_mm)
        inner_bolt = bolt_for(part.inner_thread, part.inner_hole_mm)
        self.joints = (
            Joint("outer", part.outer_bolt_circle_mm, part.outer_bolt_count, outer_bolt),
            Joint("inner", part.inner_bolt_circle_mm, part.inner_bolt_count, inner_bolt),
        )
        share = formulas.PRELOAD_SHARE[part.construction]
        # Bolt circle, count, and the pull that one bolt may take, of each joint that is given in full.
        self.bolt_limits = [
            (joint.circle_mm, joint.count, share * joint.bolt.preload_kn)
            for joint in self.joints
            if joint.circle_mm and joint.count and joint.bolt
        ]
        self.friction_lock_kn = part.friction_lock_radial_kn or _friction_lock_kn(self.joints)

    @cached_property
    def values(self) -> dict[str, Value]:
        """Those that hold under any duty."""
        return _ring_values(self)

    @cached_property
    def order_lines(self) -> list[OrderLine]:
        what = f"{_CONSTRUCTION_WORDS[self.construction]} slewing ring, {_GEAR_WORDS[self.gear]}"
        bolts = [("mounting bolt", joint.bolt.name, joint.count) for joint in self.joints if joint.bolt]
        return [(self.designation, 1, what), *bolt_lines(bolts)]


def _speed_factor_mm_rpm(part: SlewingRingPart, maker: str) -> float:
    if part.speed_factor_mm_rpm:
        return part.speed_factor_mm_rpm
    if part.construction == "four_point_ball" and part.series == "116" and name_key(maker) == name_key("IMO"):
        return formulas.IMO_116_SPEED_FACTOR_MM_RPM
    return formulas.SPEED_FACTOR_MM_RPM[part.construction]


def _points(curve: list[list[float]] | None) -> Points | None:
    return [(axial_kn, moment_knm) for axial_kn, moment_knm in curve] if curve else None


def _toothing(part: SlewingRingPart) -> tuple[float | None, float | None, float | None]:
    """Module, teeth and pitch diameter: any two give the third."""
    module_mm, teeth, pitch_mm = part.module_mm, part.teeth, part.gear_pitch_diameter_mm
    if module_mm and teeth:
        return module_mm, teeth, module_mm * teeth
    if pitch_mm and teeth:
        return pitch_mm / teeth, teeth, pitch_mm
    if pitch_mm and module_mm:
        return module_mm, max(round(pitch_mm / module_mm), 1), pitch_mm
    return module_mm, teeth, pitch_mm


def _friction_lock_kn(joints: tuple[Joint, Joint]) -> float | None:
    locks_kn = [
        formulas.friction_lock_kn(count=joint.count, preload_kn=joint.bolt.preload_kn)
        for joint in joints
        if joint.count and joint.bolt
    ]
    return min(locks_kn) if len(locks_kn) == len(joints) else None


def _ring_values(ring: Ring) -> dict[str, Value]:
    part = ring.part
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
        "flange_thickness_min_mm": part.height_mm and part.height_mm / 2,
        "flange_wall_min_mm": part.height_mm and part.height_mm / 6,
        "flange_strength_min_mpa": FLANGE_STRENGTH_MPA,
    }
    shortest, longest = CLAMPING_LENGTH_PER_THREAD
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
