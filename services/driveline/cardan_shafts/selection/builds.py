"""The shafts that one size can be built as for a duty: their designs, lengths and flanges."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from driveline.cardan_shafts.checks import reversing_rating
from driveline.cardan_shafts.duty import Duty
from driveline.cardan_shafts.model import CardanShaft, ShaftBuild, mass_kg
from driveline.cardan_shafts.parts.options import AllowedSize
from driveline.cardan_shafts.rows import DesignRow, FlangeRow, JointRow
from driveline.contracts.cardan_joint import JointFigures
from driveline.contracts.cardan_shaft import CardanShaftPart
from driveline.contracts.catalogs import REQUEST_ORIGIN


def shafts(size: AllowedSize, duty: Duty) -> Iterator[CardanShaft]:
    """One for each design whose length fits, lightest first. Where none fits, the one that comes nearest."""
    joint, options = size.joint, size.options
    if not size.designs:
        yield CardanShaft(joint)
        return
    lengths = [(design, options.closed_length_mm or duty.closed_length_mm(design)) for design in size.designs]
    fitting = [length for length in lengths if duty.length_shortfall_mm(*length) <= 0]
    fitting.sort(key=lambda length: mass_kg(joint, *length) or math.inf)
    for design, closed_mm in fitting or [min(lengths, key=lambda length: duty.length_shortfall_mm(*length))]:
        flanges = _flange(size.ends[0], joint, design, duty), _flange(size.ends[1], joint, design, duty)
        finish = (options.finish or next(iter(design.spline_finishes), None)) if design.has_spline else None
        yield CardanShaft(joint, ShaftBuild(design, flanges, finish, closed_mm), mass_kg(joint, design, closed_mm))


def own_shaft(part: CardanShaftPart, duty: Duty) -> CardanShaft:
    """A part that the request gives by its figures. Unless stated, its spline is of steel, which pushes hardest."""
    names: dict[str, Any] = {
        "maker": part.maker,
        "series": part.series or "other",
        "size": part.size or f"{part.swing_mm:g}",
    }
    figures: dict[str, Any] = {name: getattr(part, name) for name in JointFigures.model_fields}
    joint = JointRow.model_construct(origin=REQUEST_ORIGIN, **figures | names)
    if part.length_mm is None or part.slide_mm is None:
        return CardanShaft(joint, None, part.mass_kg, part)
    figures = {name: getattr(part, name) for name in ("length_mm", "length_is_fixed", "slide_mm", "mass_kg")}
    design = DesignRow.model_construct(origin=REQUEST_ORIGIN, design="T" if part.slide_mm else "F", **figures | names)
    closed_mm = duty.closed_length_mm(design)
    build = ShaftBuild(design, (), (duty.request.spline_finish or "steel") if part.slide_mm else None, closed_mm)
    return CardanShaft(joint, build, mass_kg(joint, design, closed_mm), part)


def _flange(flanges: Sequence[FlangeRow], joint: JointRow, design: DesignRow, duty: Duty) -> FlangeRow:
    """The first, in order of preference, with the fewest drawbacks."""
    drawbacks = []
    for flange in flanges:
        reversing_nm, _ = reversing_rating(joint, (design, flange))
        too_wide = flange.diameter_mm > duty.max_outer_mm
        too_weak = duty.fatigue_torque_nm > duty.fatigue_factor * reversing_nm
        may_slip = flange.flange == "S" and duty.peak_torque_nm > reversing_nm
        if not (too_wide or too_weak or may_slip):
            return flange
        drawbacks.append((too_wide, too_weak, may_slip))
    return flanges[drawbacks.index(min(drawbacks))]
