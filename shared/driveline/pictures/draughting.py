"""A draughtsman's conventions: hatching, and dimension lines."""

import math
from collections.abc import Iterator, Sequence

from driveline.pictures.canvas import Canvas, Point
from driveline.pictures.lettering import width_px

HATCH_PX = 6
# Under this length a dimension's arrows stand outside it.
ARROWS_INSIDE_PX = 18
OVERSHOOT_PX = 3
TAIL_PX = 12


def cut(canvas: Canvas, outline: Sequence[Point], slant: int = 1) -> None:
    """A face that the section cuts. Parts that touch take opposite slants, 1 and -1."""
    canvas.polygon("body", outline)
    canvas.lines("hatch", hatching(outline, slant))


def hatching(outline: Sequence[Point], slant: int) -> Iterator[tuple[Point, Point]]:
    """Lines at 45°, trimmed here because an SVG pattern needs an id, which two pictures in one page would share.

    >>> list(hatching([(0, 0), (8, 0), (8, 2), (0, 2)], 1))
    [((4.0, 2.0), (6.0, 0.0))]
    """
    levels = [(x + slant * y) / HATCH_PX for x, y in outline]
    crossings: dict[int, list[Point]] = {}
    for at, ((x1, y1), level1) in enumerate(zip(outline, levels, strict=True)):
        (x0, y0), level0 = outline[at - 1], levels[at - 1]
        for level in range(math.floor(min(level0, level1)) + 1, math.floor(max(level0, level1)) + 1):
            share = (level - level0) / (level1 - level0)
            crossings.setdefault(level, []).append((x0 + share * (x1 - x0), y0 + share * (y1 - y0)))
    for points in crossings.values():
        points.sort()
        yield from zip(points[::2], points[1::2], strict=True)


def arc(centre: Point, radius: float, from_deg: float, to_deg: float, steps: int = 10) -> list[Point]:
    angles = (math.radians(from_deg + (to_deg - from_deg) * step / steps) for step in range(steps + 1))
    return [(centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)) for angle in angles]


def dimension_line(canvas: Canvas, start: Point, end: Point) -> None:
    length = math.dist(start, end) or 1
    dx, dy = (TAIL_PX * (to - of) / length for of, to in zip(start, end, strict=True))
    before, after = (start[0] - dx, start[1] - dy), (end[0] + dx, end[1] + dy)
    is_roomy = length >= ARROWS_INSIDE_PX
    canvas.line("dimension", *((start, end) if is_roomy else (before, after)))
    canvas.arrowhead("arrowhead", start, end if is_roomy else before)
    canvas.arrowhead("arrowhead", end, start if is_roomy else after)


def level_dimension(canvas: Canvas, start: Point, end: Point, y: float, text: str, spill: int = 1) -> None:
    """Between two points, the left one first. A figure with no room stands to the right; `spill` -1 is left."""
    canvas.lines("dimension", [[(x, at), (x, y + math.copysign(OVERSHOOT_PX, y - at))] for x, at in (start, end)])
    dimension_line(canvas, (start[0], y), (end[0], y))
    if width_px(text) + 4 <= end[0] - start[0]:
        canvas.text(((start[0] + end[0]) / 2, y - 4), text, "middle", "accent halo")
    else:
        edge = end[0] if spill > 0 else start[0]
        canvas.line("dimension", (edge, y), (edge + spill * (width_px(text) + 6), y))
        canvas.text((edge + spill * 6, y - 4), text, "start" if spill > 0 else "end", "accent halo")


def upright_dimension(canvas: Canvas, start: Point, end: Point, x: float, text: str) -> None:
    """Between two points, the upper one first. A figure with no room stands above."""
    canvas.lines("dimension", [[(at, y), (x + math.copysign(OVERSHOOT_PX, x - at), y)] for at, y in (start, end)])
    dimension_line(canvas, (x, start[1]), (x, end[1]))
    if width_px(text) + 4 <= end[1] - start[1]:
        canvas.text((x - 4, (start[1] + end[1]) / 2), text, "middle", "accent halo", is_upright=True)
    else:
        canvas.line("dimension", (x, start[1]), (x, start[1] - width_px(text) - 6))
        canvas.text((x - 4, start[1] - 6), text, "start", "accent halo", is_upright=True)
