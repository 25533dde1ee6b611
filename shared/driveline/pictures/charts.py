"""Axes, and a chart that places figures between two of them."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Self

from driveline.pictures.canvas import Anchor, Box, Canvas, Point
from driveline.pictures.figures import rounded
from driveline.pictures.lettering import LINE_PX, width_px

MOST_TICKS = 8
POINT_RADIUS = 4
KEY_PX = 24
# Keeps an axis drawable whatever the figures.
SMALLEST, LARGEST = 1e-12, 1e100


def round_step(span: float, most_steps: int) -> float:
    """
    >>> round_step(1588, 8)
    200.0
    """
    decade = 10.0 ** math.floor(math.log10(span / most_steps))
    return next(factor * decade for factor in (1, 2, 5, 10, 20) if factor * decade * most_steps >= span)


@dataclass(frozen=True)
class Axis:
    title: str
    ticks: list[float]
    is_logarithmic: bool = False

    @classmethod
    def linear(cls, title: str, most: float) -> Self:
        """From zero to the first round figure that is no less than `most`."""
        most = min(most, LARGEST) if most > SMALLEST else 1.0
        step = round_step(most, MOST_TICKS)
        return cls(title, [index * step for index in range(math.ceil(most / step) + 1)])

    @classmethod
    def logarithmic(cls, title: str, least: float, most: float) -> Self:
        low, high = math.floor(math.log10(max(least, SMALLEST))), math.ceil(math.log10(min(most, LARGEST)))
        stride = next(stride for stride in count(1) if stride * MOST_TICKS >= high - low)
        return cls(title, [10.0**power for power in range(low, max(high, low + 1) + stride, stride)], True)

    @property
    def end(self) -> float:
        return self.ticks[-1]

    @property
    def widest_px(self) -> float:
        return max(width_px(rounded(tick)) for tick in self.ticks)

    def share(self, value: float) -> float:
        """How far along the axis a value lies; what is beyond an end lies on it."""
        start = self.ticks[0]
        value = min(max(value, start), self.end)
        return math.log(value / start) / math.log(self.end / start) if self.is_logarithmic else value / self.end


class Chart:
    """Draws its grid at once; what is added lies over it."""

    def __init__(self, x_axis: Axis, y_axis: Axis, width: int, right_margin: float = 0) -> None:
        self.x_axis, self.y_axis, self.canvas = x_axis, y_axis, Canvas(width)
        top, height = 2.4 * LINE_PX, min(max(0.42 * width, 190), 260)
        self.frame = Box(y_axis.widest_px + 9, top, width - max(right_margin, x_axis.widest_px / 2 + 2), top + height)
        self._draw_axes()

    def _draw_axes(self) -> None:
        canvas, (left, top, right, bottom) = self.canvas, self.frame
        xs = [self.place(tick, 0)[0] for tick in self.x_axis.ticks]
        ys = [self.place(0, tick)[1] for tick in self.y_axis.ticks]
        canvas.lines("grid", [[(x, top), (x, bottom)] for x in xs] + [[(left, y), (right, y)] for y in ys])
        canvas.line("axis", (left, top), (left, bottom), (right, bottom))
        stride = math.ceil((self.x_axis.widest_px + 8) / (xs[1] - xs[0]))
        for x, tick in list(zip(xs, self.x_axis.ticks, strict=True))[::stride]:
            canvas.text((x, bottom + 16), rounded(tick), "middle", "quiet")
        for y, tick in zip(ys, self.y_axis.ticks, strict=True):
            canvas.text((left - 6, y + 4), rounded(tick), "end", "quiet")
        canvas.text((1, 11), self.y_axis.title)
        canvas.text(((left + right) / 2, bottom + 32), self.x_axis.title, "middle")

    def place(self, x: float, y: float) -> Point:
        left, top, right, bottom = self.frame
        return left + (right - left) * self.x_axis.share(x), bottom - (bottom - top) * self.y_axis.share(y)

    def line(self, style: str, points: Iterable[Sequence[float]]) -> None:
        self.canvas.line(style, *(self.place(*point) for point in points))

    def area(self, style: str, points: Iterable[Sequence[float]]) -> None:
        self.canvas.polygon(style, [self.place(*point) for point in points])

    def points(self, points: Iterable[Sequence[float]]) -> None:
        for x, y in dict.fromkeys((round(x, 1), round(y, 1)) for x, y in (self.place(*point) for point in points)):
            self.canvas.circle("point", (x, y), POINT_RADIUS)
            self.canvas.taken.append(Box(x - POINT_RADIUS, y - POINT_RADIUS, x + POINT_RADIUS, y + POINT_RADIUS))

    def label(self, text: str, at: Sequence[float], *shifts: tuple[float, float, Anchor], style: str = "") -> bool:
        x, y = self.place(*at)
        return self.canvas.label(
            text, [(x + right, y + down, anchor) for right, down, anchor in shifts], f"halo {style}"
        )

    def svg(self, name: str, legend: Sequence[tuple[str, str]]) -> str:
        """`legend` pairs a style with its meaning."""
        x, y = 1.0, self.frame.bottom + 54
        with self.canvas.group({"class": "dl-legend"}):
            for style, text in legend:
                length = KEY_PX + 5 + width_px(text)
                if x > 1 and x + length > self.canvas.width:
                    x, y = 1, y + LINE_PX + 2
                if style == "point":
                    self.canvas.circle(style, (x + KEY_PX / 2, y - 4), POINT_RADIUS)
                elif style.endswith("band"):
                    self.canvas.rectangle(style, Box(x, y - 9, x + KEY_PX, y + 1))
                else:
                    self.canvas.line(style, (x, y - 4), (x + KEY_PX, y - 4))
                self.canvas.text((x + KEY_PX + 5, y), text)
                x += length + 12
        return self.canvas.svg(name, Box(0, 0, self.canvas.width, y + 6))
