"""One sketch: a part about the origin, dimensions in lanes around it, and notes below."""

from collections.abc import Iterable, Sequence

from driveline.pictures.canvas import Box, Canvas, Point
from driveline.pictures.draughting import cut, level_dimension, upright_dimension
from driveline.pictures.figures import Units
from driveline.pictures.lettering import LINE_PX, shortened, wrapped
from driveline.pictures.subjects import Json

WIDTH_PX = 320
LANE_PX = 21
CENTRE_LINE_OVERSHOOT_PX = 6
MOST_CODE_PX = 110
LEFT, RIGHT, ABOVE, BELOW = -1, 1, -1, 1


class Sheet:
    """A dimension is asked for by its name in `values`, so that only the result's figures can be printed."""

    def __init__(self, values: Json, units: Units) -> None:
        self.values, self.units, self.canvas = values, units, Canvas(WIDTH_PX)
        self.is_in_proportion = True
        self._notes: list[str] = []
        self._spoken: list[str] = []
        self._lane_x = {LEFT: 0.0, RIGHT: 0.0}
        self._lane_y = {ABOVE: 0.0, BELOW: 0.0}

    def size_mm(self, name: str, typical_mm: float) -> float:
        """A size to draw by, whether or not the result has it."""
        return self.values.get(name) or typical_mm

    def held(self, size: float, least: float, most: float) -> float:
        """Keeps a size drawable, and takes note if that changes it."""
        kept = min(max(size, least), most)
        self.is_in_proportion &= kept == size
        return kept

    def figure(self, name: str, before: str = "", after: str = "") -> str:
        """Empty where the result lacks it."""
        size_mm = self.values.get(name)
        return f"{before}{self.units.size(size_mm)}{after}" if size_mm else ""

    def code(self, name: str) -> str:
        """Such as a thread, which may come from a user's table."""
        return shortened(str(self.values.get(name) or ""), MOST_CODE_PX)

    def covers(self, box: Box) -> None:
        """The lanes begin outside this."""
        self._lane_x = {LEFT: min(self._lane_x[LEFT], box.left), RIGHT: max(self._lane_x[RIGHT], box.right)}
        self._lane_y = {ABOVE: min(self._lane_y[ABOVE], box.top), BELOW: max(self._lane_y[BELOW], box.bottom)}

    def lane_x(self, side: int) -> float:
        self._lane_x[side] += side * LANE_PX
        return self._lane_x[side]

    def lane_y(self, side: int) -> float:
        self._lane_y[side] += side * LANE_PX
        return self._lane_y[side]

    def axis(self, left: float, right: float, y: float = 0) -> None:
        self.canvas.line("centre", (left - CENTRE_LINE_OVERSHOOT_PX, y), (right + CENTRE_LINE_OVERSHOOT_PX, y))

    def upright_axis(self, x: float, top: float, bottom: float) -> None:
        self.canvas.line("centre", (x, top - CENTRE_LINE_OVERSHOOT_PX), (x, bottom + CENTRE_LINE_OVERSHOOT_PX))

    def turned(self, profile: Sequence[Point], slant: int = 1) -> None:
        """Both cuts through a ring about the x axis, from its profile in x and radius."""
        for side in (ABOVE, BELOW):
            cut(self.canvas, [(x, side * radius) for x, radius in profile], slant)

    def mirrored(self, style: str, profile: Iterable[Point]) -> None:
        points = list(profile)
        for side in (ABOVE, BELOW):
            self.canvas.polygon(style, [(x, side * radius) for x, radius in points])

    def diameter(self, name: str, side: int, x: float, radius: float, before: str = "Ø", after: str = "") -> None:
        """In the next lane on that side, so ask for the smallest first."""
        if text := self.said(self.figure(name, before, after)):
            upright_dimension(self.canvas, (x, -radius), (x, radius), self.lane_x(side), text)

    def length(self, name: str, side: int, start: Point, end: Point) -> None:
        if text := self.said(self.figure(name)):
            level_dimension(self.canvas, start, end, self.lane_y(side), text)

    def leader(self, text: str, point: Point, shelf: Point) -> None:
        """From a point of the part to words that run on, away from it."""
        if self.said(text):
            side = RIGHT if shelf[0] >= point[0] else LEFT
            self.canvas.line("dimension", point, shelf, (shelf[0] + 4 * side, shelf[1]))
            self.canvas.arrowhead("arrowhead", point, shelf)
            self.canvas.text((shelf[0] + 6 * side, shelf[1] + 4), text, "start" if side > 0 else "end", "accent halo")

    def note(self, text: str) -> None:
        if self.said(text):
            self._notes.append(text)

    def note_seats(self) -> None:
        if fits := [f"{seat} {fit}" for seat in ("shaft", "housing") if (fit := self.code(f"{seat}_fit"))]:
            self.note(f"Fits: {', '.join(fits)}")

    def said(self, text: str) -> str:
        """Adds it to what a screen reader says of the sketch."""
        if text:
            self._spoken.append(text)
        return text

    def svg(self, title: str) -> str:
        boxes = [
            *self.canvas.taken,
            Box(self._lane_x[LEFT] - 8, self._lane_y[ABOVE] - 8, self._lane_x[RIGHT] + 8, self._lane_y[BELOW] + 8),
        ]
        lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        middle, half_px = round((min(lefts) + max(rights)) / 2), max(WIDTH_PX, max(rights) - min(lefts) + 4) / 2
        unit = self.units.name("mm")
        scale = "details not to scale" if self.is_in_proportion else "not to scale"
        lines = [(line, "") for note in self._notes for line in wrapped(note, WIDTH_PX - 4)]
        y = max(bottoms) + 2
        for line, style in [*lines, (f"Sizes in {'inches' if unit == 'in' else unit}; {scale}", "quiet")]:
            y += LINE_PX
            self.canvas.text((middle, y), line, "middle", style)
        view = Box(middle - half_px, min(tops) - 3, middle + half_px, y + 5)
        return self.canvas.svg(f"{title}. Sizes in {unit}: {'; '.join(self._spoken)}", view)


def rectangle(x0: float, x1: float, y0: float, y1: float) -> list[Point]:
    return Box(x0, y0, x1, y1).corners
