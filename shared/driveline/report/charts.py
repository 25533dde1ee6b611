"""Places a diagram's lines, bands and labels on the drawing. `chart.html` turns them into SVG."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple, Self

from driveline.report.figures import rounded

WIDTH, HEIGHT = 680, 290
LEFT, RIGHT, TOP, BOTTOM = 66, 606, 20, 248
MOST_TICKS = 8
MOST_BOLD_LINES = 20
LABEL_HEIGHT = 12
CHARACTER_WIDTH = 6
POINT_RADIUS = 4
# Keeps an axis drawable whatever the figures.
SMALLEST, LARGEST = 1e-12, 1e100


@dataclass(frozen=True)
class Axis:
    title: str
    ticks: list[float]
    is_logarithmic: bool = False

    @classmethod
    def linear(cls, title: str, most: float) -> Self:
        """From zero to the first round figure that is no less than `most`."""
        most = min(most, LARGEST) if most > SMALLEST else 1.0
        decade = 10.0 ** math.floor(math.log10(most / MOST_TICKS))
        step = next(factor * decade for factor in (1, 2, 5, 10, 20) if factor * decade * MOST_TICKS >= most)
        return cls(title, [index * step for index in range(math.ceil(most / step) + 1)])

    @classmethod
    def logarithmic(cls, title: str, least: float, most: float) -> Self:
        low, high = math.floor(math.log10(max(least, SMALLEST))), math.ceil(math.log10(min(most, LARGEST)))
        stride = next(stride for stride in count(1) if stride * MOST_TICKS >= high - low)
        return cls(title, [10.0**power for power in range(low, max(high, low + 1) + stride, stride)], True)

    @property
    def end(self) -> float:
        return self.ticks[-1]

    def share(self, value: float) -> float:
        """How far along the axis a value lies; what is beyond an end lies on it."""
        start = self.ticks[0]
        value = min(max(value, start), self.end)
        return math.log(value / start) / math.log(self.end / start) if self.is_logarithmic else value / self.end


class Label(NamedTuple):
    x: float
    y: float
    text: str
    style: str

    def overlaps(self, other: "Label") -> bool:
        first, second = sorted((self, other))
        return abs(self.y - other.y) < LABEL_HEIGHT and second.x - first.x < CHARACTER_WIDTH * (len(first.text) + 1)

    def covers(self, point: tuple[float, float]) -> bool:
        is_level = self.y - LABEL_HEIGHT < point[1] < self.y + POINT_RADIUS
        return is_level and -POINT_RADIUS < point[0] - self.x < CHARACTER_WIDTH * len(self.text) + POINT_RADIUS


@dataclass
class Chart:
    """A style is a class of `report.css`."""

    title: str
    x_axis: Axis
    y_axis: Axis
    areas: list[tuple[str, str]] = field(default_factory=list)
    lines: list[tuple[str, str]] = field(default_factory=list)
    points: list[tuple[float, float]] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    legend: list[tuple[str, str]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    size = (WIDTH, HEIGHT)
    frame = (LEFT, RIGHT, TOP, BOTTOM)

    def place(self, x: float, y: float) -> tuple[float, float]:
        return (
            round(LEFT + (RIGHT - LEFT) * self.x_axis.share(x), 1),
            round(BOTTOM - (BOTTOM - TOP) * self.y_axis.share(y), 1),
        )

    @property
    def is_crowded(self) -> bool:
        return len(self.lines) > MOST_BOLD_LINES

    @property
    def x_ticks(self) -> list[tuple[float, str]]:
        return [(self.place(tick, 0)[0], rounded(tick)) for tick in self.x_axis.ticks]

    @property
    def y_ticks(self) -> list[tuple[float, str]]:
        return [(self.place(0, tick)[1], rounded(tick)) for tick in self.y_axis.ticks]

    def add_line(self, style: str, points: Iterable[Iterable[float]]) -> None:
        self.lines.append((style, self._path(points)))

    def add_area(self, style: str, points: Iterable[Iterable[float]]) -> None:
        self.areas.append((style, self._path(points)))

    def add_label(self, text: str, at: tuple[float, float], *shifts: tuple[float, float], style: str = "") -> None:
        """At the first shift where it covers no earlier label and no point; left out if there is none."""
        x, y = self.place(*at)
        for shift_x, shift_y in shifts:
            label = Label(round(x + shift_x, 1), round(y + shift_y, 1), text, style)
            if not any(map(label.overlaps, self.labels)) and not any(map(label.covers, self.points)):
                self.labels.append(label)
                return

    def _path(self, points: Iterable[Iterable[float]]) -> str:
        return " ".join("{},{}".format(*self.place(*point)) for point in points)
