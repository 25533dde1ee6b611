"""One ring's figures, with all that does not depend on the duty worked out once."""

import math
import re
from dataclasses import dataclass
from typing import NamedTuple

from driveline.contracts.catalogs import Origin
from driveline.contracts.designations import name_key
from driveline.contracts.slewing_ring import Construction, Gear, SlewingRingPart
from driveline.sizing.arithmetic import Points
from driveline.slewing_rings import formulas
from driveline.slewing_rings.rows import doubts, preloads

CONSTRUCTION_CODE: dict[Construction, str] = {"four_point_ball": "B", "crossed_roller": "X", "three_row_roller": "R3"}
GEAR_CODE: dict[Gear, str] = {"none": "N", "internal": "I", "external": "E"}
# Russian catalogues write the M in Cyrillic.
_METRIC_THREAD = re.compile(r"\s*[MМ]\s*([1-9][0-9]{0,2})(?![0-9])", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class MountingBolt:
    """Class 10.9. A thread that the table lacks has the next smaller one's preload, and no tightening torque."""

    thread_mm: int
    preload_kn: float
    tightening_nm: float | None

    @property
    def name(self) -> str:
        return f"M{self.thread_mm}"


@dataclass(frozen=True, slots=True)
class BoltedJoint:
    """The bolted joint of the outer or the inner ring, as far as the row gives it."""

    ring: str
    circle_mm: float | None
    count: int | None
    bolt: MountingBolt | None


class BoltLimit(NamedTuple):
    """One estimated limit of one joint: each bolt may take `share` of its preload."""

    circle_mm: float
    bolts: int
    preload_kn: float
    share: float
    counts_axial_load: bool

    def pull_kn(self, axial_kn: float, moment_knm: float) -> float:
        axial_kn = axial_kn if self.counts_axial_load else 0
        return formulas.bolt_load_kn(
            axial_kn=axial_kn, moment_knm=moment_knm, circle_mm=self.circle_mm, count=self.bolts
        )

    def moment_knm(self, axial_kn: float) -> float:
        axial_kn, total_kn = axial_kn if self.counts_axial_load else 0, self.bolts * self.share * self.preload_kn
        return formulas.bolt_moment_knm(axial_kn=axial_kn, total_pull_kn=total_kn, circle_mm=self.circle_mm)


def bolt_for(thread: str | None, hole_mm: float | None) -> MountingBolt | None:
    """The thread if it is given, else the largest bolt for the hole. None below M10 and for an inch thread.

    >>> bolt_for(None, 17.5).name, bolt_for("M12x1.75", None).name
    ('M14', 'M12')
    """
    if thread is not None:
        metric = _METRIC_THREAD.match(thread)
        thread_mm = int(metric[1]) if metric else 0
    else:
        thread_mm = max(
            (size for least_mm, size in formulas.THREAD_MM_BY_HOLE_MM if least_mm <= (hole_mm or 0)), default=0
        )
    listed_mm = max((size for size in preloads() if size <= thread_mm), default=None)
    if listed_mm is None:
        return None
    row = preloads()[listed_mm]
    return MountingBolt(thread_mm, row.preload_kn, row.tightening_nm if listed_mm == thread_mm else None)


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
        self.speed_factor_mm_rpm = _speed_factor_mm_rpm(part, maker)
        self.max_speed_rpm = self.speed_factor_mm_rpm / part.raceway_mm
        self.raceway_curve = _points(part.raceway_curve)
        self.bolt_curve = _points(part.bolt_curve)

        self.module_mm, self.teeth, self.pitch_mm = _toothing(part)
        outer_bolt = bolt_for(part.outer_thread, part.outer_hole_mm)
        inner_bolt = bolt_for(part.inner_thread, part.inner_hole_mm)
        self.joints = (
            BoltedJoint("outer", part.outer_bolt_circle_mm, part.outer_bolt_count, outer_bolt),
            BoltedJoint("inner", part.inner_bolt_circle_mm, part.inner_bolt_count, inner_bolt),
        )
        known = [
            (one.circle_mm, one.count, one.bolt.preload_kn)
            for one in self.joints
            if one.circle_mm and one.count and one.bolt
        ]
        self.has_both_joints = len(known) == len(self.joints)
        self.bolt_limits = [
            BoltLimit(*joint, shares[part.construction], counts_axial_load)
            for shares, counts_axial_load in (
                (formulas.PRELOAD_SHARE, True),
                (formulas.UNCREDITED_PRELOAD_SHARE, False),
            )
            for joint in known
        ]
        holding = [(one.count, one.bolt.preload_kn) for one in self.joints if one.count and one.bolt]
        # The bolt count and preload of the joint that slips first.
        self.weaker_joint = min(holding, key=math.prod) if len(holding) == len(self.joints) else None
        self.friction_lock_kn = part.friction_lock_radial_kn or (
            formulas.friction_lock_kn(*self.weaker_joint) if self.weaker_joint else None
        )
        self.doubt = next(doubts(part), None)

    def worst_bolt_limit(self, axial_kn: float, moment_knm: float) -> BoltLimit:
        return max(self.bolt_limits, key=lambda one: one.pull_kn(axial_kn, moment_knm) / (one.share * one.preload_kn))

    @property
    def widest_circle_mm(self) -> float:
        return max(self.part.outer_bolt_circle_mm or self.part.outer_mm or 0, self.raceway_mm)

    @property
    def pinion_width_mm(self) -> float | None:
        """One module wider than the ring's teeth, which are at most as wide as the ring is high."""
        width_mm = self.part.tooth_width_mm or self.part.height_mm
        return self.module_mm and width_mm and width_mm + self.module_mm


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
