"""One ring's figures, with all that does not depend on the duty worked out once."""

import math

from driveline.contracts.catalogs import Origin
from driveline.contracts.designations import name_key
from driveline.contracts.slewing_ring import Construction, Gear, SlewingRingPart
from driveline.sizing.arithmetic import Points
from driveline.slewing_rings import formulas
from driveline.slewing_rings.bolts import Joint, bolt_for

CONSTRUCTION_CODE: dict[Construction, str] = {"four_point_ball": "B", "crossed_roller": "X", "three_row_roller": "R3"}
GEAR_CODE: dict[Gear, str] = {"none": "N", "internal": "I", "external": "E"}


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
