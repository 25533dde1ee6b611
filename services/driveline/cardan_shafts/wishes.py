"""What a request asks of the shaft's build, as opposed to the duty that it must carry."""

from typing import NamedTuple, Self

from driveline.cardan_shafts.rows import DesignRow, FlangeRow
from driveline.contracts.cardan_shaft import DEFAULT_DESIGNS, CardanShaftRequest, Design, FlangeType, SplineFinish
from driveline.contracts.designations import name_key

NECKED_FLANGE_FACTOR = 0.95
CAST_STEEL_FACTOR = 0.8


class FlangeWish(NamedTuple):
    type: FlangeType | None
    diameter_mm: float | None

    def admits(self, flange: FlangeRow) -> bool:
        return self.type in (None, flange.flange) and self.diameter_mm in (None, flange.diameter_mm)


class Wishes(NamedTuple):
    """`maker` and `families` hold `name_key`s. None leaves the choice open."""

    maker: str | None
    families: frozenset[str] | None
    designs: frozenset[Design]
    ends: tuple[FlangeWish, FlangeWish]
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
            (FlangeWish(request.flange, request.flange_mm), FlangeWish(output_type, output_mm)),
            request.spline_finish,
            (NECKED_FLANGE_FACTOR if request.necked_flange else 1) * (CAST_STEEL_FACTOR if request.cast_steel else 1),
        )

    def admits(self, design: DesignRow) -> bool:
        if design.design not in self.designs:
            return False
        if self.closed_length_mm is not None and not is_made_in(design, self.closed_length_mm):
            return False
        return self.finish is None or self.finish in design.spline_finishes or not has_spline(design)


def has_spline(design: DesignRow) -> bool:
    return design.slide_mm > 0 and design.design != "TR"


def is_made_in(design: DesignRow, closed_length_mm: float) -> bool:
    return closed_length_mm == design.length_mm if design.length_is_fixed else closed_length_mm >= design.length_mm
