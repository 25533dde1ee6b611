"""What a request asks of the shaft's build, as opposed to the duty that it must carry."""

import math
from typing import NamedTuple, Self

from driveline.cardan_shafts import formulas
from driveline.cardan_shafts.model import JointSize
from driveline.cardan_shafts.rows import DesignRow, FlangeRow, JointRow
from driveline.contracts.cardan_shaft import DEFAULT_DESIGNS, CardanShaftRequest, Design, FlangeType, SplineFinish
from driveline.contracts.designations import name_key


class FlangeOption(NamedTuple):
    type: FlangeType | None
    diameter_mm: float | None

    def admits(self, flange: FlangeRow) -> bool:
        return self.type in (None, flange.flange) and self.diameter_mm in (None, flange.diameter_mm)


class Options(NamedTuple):
    """`maker` and `families` hold `name_key`s. None leaves the choice open."""

    maker: str | None
    families: frozenset[str] | None
    designs: frozenset[Design]
    ends: tuple[FlangeOption, FlangeOption]
    finish: SplineFinish | None
    ch_rating_factor: float
    closed_length_mm: float | None = None

    @classmethod
    def of(cls, request: CardanShaftRequest) -> Self:
        output_type = request.output_flange or request.flange
        # A flange of another type has its own standard diameter.
        output_mm = request.output_flange_mm or (request.flange_mm if output_type == request.flange else None)
        return cls(
            name_key(request.maker) if request.maker else None,
            frozenset(map(name_key, request.families)) if request.families else None,
            frozenset(request.designs or DEFAULT_DESIGNS),
            (FlangeOption(request.flange, request.flange_mm), FlangeOption(output_type, output_mm)),
            request.spline_finish,
            formulas.ch_rating_factor(is_necked=request.necked_flange, is_cast=request.cast_steel),
        )

    def covers(self, joint: JointRow) -> bool:
        is_of_family = self.families is None or name_key(joint.series) in self.families
        return is_of_family and self.maker in (None, name_key(joint.maker))

    def admits(self, design: DesignRow) -> bool:
        if design.design not in self.designs:
            return False
        if self.closed_length_mm is not None and not design.is_made_in(self.closed_length_mm):
            return False
        return self.finish is None or self.finish in design.spline_finishes or not design.has_spline


class AllowedSize:
    """A size with only the designs, and the flanges at each end, that the options allow."""

    def __init__(self, size: JointSize, options: Options) -> None:
        joint = size.joint
        if size.is_made_to_order and joint.series == "CH":
            ratings = ("reversing_torque_knm", "peak_torque_knm")
            joint = joint.model_copy(update={name: options.ch_rating_factor * getattr(joint, name) for name in ratings})
        self.joint, self.options = joint, options
        self.designs = list(filter(options.admits, size.designs))
        self.ends = [list(filter(end.admits, size.flanges)) for end in options.ends]
        self.is_made = size.is_made_to_order or all((self.designs, *self.ends))
        self.order = joint.order
        self.least_length_mm = min((design.length_mm for design in self.designs), default=joint.swing_mm)
        self._tube_kg_mm = (joint.tube_kg_m or 0) / 1000
        self._mass_without_tube_kg = min(
            (row.mass_kg - self._tube_kg_mm * (row.length_mm + row.slide_mm) for row in self.designs if row.mass_kg),
            default=math.inf,
        )

    def least_mass_kg(self, extended_mm: float) -> float:
        """No shaft of this size that extends so far weighs less."""
        return self._mass_without_tube_kg + self._tube_kg_mm * extended_mm
