"""One shaft as it would be ordered."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from driveline.cardan_shafts import formulas
from driveline.cardan_shafts.duty import Duty
from driveline.cardan_shafts.rows import DesignRow, FlangeRow, JointRow
from driveline.contracts.cardan_shaft import SplineFinish

FINISH_CODES: dict[SplineFinish | None, str] = {"steel": "S", "rilsan": "R", "ptfe": "P", None: "-"}


@dataclass(slots=True)
class Build:
    """The choices within a tabulated size."""

    design: DesignRow
    flanges: tuple[FlangeRow, FlangeRow]
    finish: SplineFinish | None
    closed_length_mm: float


@dataclass(slots=True)
class Shaft:
    """A made-to-order shaft has no `build`."""

    joint: JointRow
    build: Build | None = None
    mass_kg: float | None = None

    @property
    def designation(self) -> str:
        joint, build = self.joint, self.build
        if build is None:
            return joint.short_name
        return (
            f"{joint.series} {build.design.design} {joint.size_name} {build.flanges[0].code}/{build.flanges[1].code} "
            f"{FINISH_CODES[build.finish]} {build.closed_length_mm:.15g}"
        )

    @property
    def outer_mm(self) -> float:
        return outer_mm(self.joint, self.build.flanges if self.build else ())

    @property
    def has_tube(self) -> bool:
        return self.build is None or self.build.design.design != "GK"

    def span_mm(self, length_mm: float) -> float | None:
        """Between the joints' centres. None where that is unknown, or the length leaves no room for the joints."""
        end_mm = self.joint.flange_to_joint_mm
        return length_mm - 2 * end_mm if end_mm and length_mm > 2 * end_mm else None

    def critical_speed_rpm(self, duty: Duty) -> float | None:
        joint, span_mm = self.joint, self.span_mm(duty.longest_mm)
        if not (span_mm and joint.tube_outer_mm and joint.tube_wall_mm and self.has_tube):
            return None
        return formulas.critical_speed_rpm(outer_mm=joint.tube_outer_mm, wall_mm=joint.tube_wall_mm, span_mm=span_mm)


def outer_mm(joint: JointRow, flanges: Iterable[FlangeRow]) -> float:
    """The widest of what turns: a flange is often wider than the joint's swing."""
    return max(joint.swing_mm, joint.tube_outer_mm or 0, *[flange.diameter_mm for flange in flanges])


def closed_length_mm(design: DesignRow, duty: Duty) -> float:
    """lz: the whole millimetre nearest to lB − slide/3 that fits, or the nearest miss where none does."""
    if design.length_is_fixed:
        return design.length_mm
    preferred = math.floor(duty.length_mm - design.slide_mm / 3 + 0.5)
    reaching = max(preferred, math.ceil(duty.longest_mm - design.slide_mm))
    return float(max(min(reaching, math.floor(duty.shortest_mm)), math.ceil(design.length_mm)))


def length_shortfall_mm(design: DesignRow, closed_mm: float, duty: Duty) -> float:
    """By how much the shaft is too long when closed or too short when extended. Not above zero where it fits."""
    return max(closed_mm - duty.shortest_mm, duty.longest_mm - (closed_mm + design.slide_mm))


def mass_kg(joint: JointRow, design: DesignRow, closed_mm: float) -> float | None:
    """The table's mass with that of the extra tube."""
    extra_mm = closed_mm - design.length_mm
    if design.mass_kg is None or not extra_mm:
        return design.mass_kg
    return design.mass_kg + joint.tube_kg_m * extra_mm / 1000 if joint.tube_kg_m else None
