"""A size, and one shaft of it as it would be ordered."""

from dataclasses import dataclass

from driveline.cardan_shafts import formulas
from driveline.cardan_shafts.rows import DesignRow, FlangeRow, JointRow
from driveline.contracts.cardan_shaft import CardanShaftPart, SplineFinish

FINISH_CODES: dict[SplineFinish | None, str] = {"steel": "S", "rilsan": "R", "ptfe": "P", None: "-"}


@dataclass(frozen=True, slots=True, eq=False)
class JointSize:
    """A joint with its designs and its flanges, the preferred flange first. A made-to-order size has neither."""

    joint: JointRow
    designs: tuple[DesignRow, ...] = ()
    flanges: tuple[FlangeRow, ...] = ()

    @property
    def is_made_to_order(self) -> bool:
        return not self.designs


@dataclass(slots=True)
class ShaftBuild:
    """The choices within a size. `flanges` are the input's and the output's, or none for a part of one's own."""

    design: DesignRow
    flanges: tuple[FlangeRow, ...]
    finish: SplineFinish | None
    closed_length_mm: float


@dataclass(slots=True)
class CardanShaft:
    """`build` is None for a made-to-order shaft, and for a `part` of one's own that lacks its lengths."""

    joint: JointRow
    build: ShaftBuild | None = None
    mass_kg: float | None = None
    part: CardanShaftPart | None = None

    @property
    def is_made_to_order(self) -> bool:
        return self.build is None and self.part is None

    @property
    def flanges(self) -> tuple[FlangeRow, ...]:
        return self.build.flanges if self.build else ()

    @property
    def designation(self) -> str:
        joint, build = self.joint, self.build
        if self.part:
            return self.part.name
        if build is None:
            return joint.short_name
        return (
            f"{joint.series} {build.design.design} {joint.size_name} {build.flanges[0].code}/{build.flanges[1].code} "
            f"{FINISH_CODES[build.finish]} {build.closed_length_mm:.15g}"
        )

    @property
    def outer_mm(self) -> float:
        """The widest of what turns: a flange is often wider than the joint's swing."""
        return max(self.joint.swing_mm, self.joint.tube_outer_mm or 0, *[flange.diameter_mm for flange in self.flanges])

    @property
    def has_tube(self) -> bool:
        return self.build is None or self.build.design.design != "GK"

    def span_mm(self, length_mm: float) -> float | None:
        """Between the joints' centres. None where that is unknown, or the length leaves no room for the joints."""
        end_mm = self.joint.flange_to_joint_mm
        return length_mm - 2 * end_mm if end_mm and length_mm > 2 * end_mm else None

    def tube_mm(self, length_mm: float) -> tuple[float, float, float] | None:
        """The tube's outer diameter, wall and span. None where there is no tube, or one of these is unknown."""
        outer_mm, wall_mm, span_mm = self.joint.tube_outer_mm, self.joint.tube_wall_mm, self.span_mm(length_mm)
        return (outer_mm, wall_mm, span_mm) if self.has_tube and outer_mm and wall_mm and span_mm else None

    def critical_speed_rpm(self, length_mm: float) -> float | None:
        return formulas.critical_speed_rpm(*tube) if (tube := self.tube_mm(length_mm)) else None


def mass_kg(joint: JointRow, design: DesignRow, closed_mm: float) -> float | None:
    """The table's mass with that of the extra tube."""
    extra_mm = closed_mm - design.length_mm
    if design.mass_kg is None or not extra_mm:
        return design.mass_kg
    return design.mass_kg + joint.tube_kg_m * extra_mm / 1000 if joint.tube_kg_m else None
