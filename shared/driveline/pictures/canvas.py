"""Writes SVG. One unit is one CSS pixel, and y runs down."""

import math
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from html import escape
from typing import Literal, NamedTuple

from driveline.pictures.lettering import FONT_PX, visible, width_px

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]

# Each style is a class of pictures.css, which adds only colour. These attributes alone draw it in black on white.
_STYLES = {
    "outline": 'stroke-width="1.3"',
    "body": 'stroke-width="1.3" fill="white"',
    "tint": 'stroke="none" fill="currentColor" fill-opacity=".13"',
    "solid": 'stroke="none" fill="currentColor"',
    "rubber": 'stroke-width="1" fill="currentColor" fill-opacity=".55"',
    "thin": 'stroke-width=".6"',
    "hatch": 'stroke-width=".5"',
    "hidden": 'stroke-width=".7" stroke-dasharray="4 2"',
    "centre": 'stroke-width=".6" stroke-dasharray="12 2 2 2"',
    "dimension": 'stroke-width=".6"',
    "arrowhead": 'stroke="none" fill="currentColor"',
    "force": 'stroke-width="1.6"',
    "force-head": 'stroke="none" fill="currentColor"',
    "shaft": 'stroke-width="3"',
    "link": 'stroke-width="1" stroke-dasharray="3 3"',
    "hit": 'stroke="none" pointer-events="all"',
    "mark": 'stroke-width="1.8" stroke-linecap="round"',
    "badge": 'stroke-width="1"',
    "grid": 'stroke-width=".6" stroke-opacity=".22"',
    "axis": 'stroke-width="1"',
    "curve": 'stroke-width="2"',
    "fine-curve": 'stroke-width=".8"',
    "second-curve": 'stroke-width="1.7" stroke-dasharray="7 4"',
    "order": 'stroke-width=".9"',
    "fine-order": 'stroke-width=".35"',
    "band": 'stroke="none" fill="currentColor" fill-opacity=".18"',
    "second-band": 'stroke="none" fill="currentColor" fill-opacity=".1"',
    "point": 'stroke="white" fill="currentColor"',
}
_TEXT_STYLES = {
    "bold": 'font-weight="bold"',
    "halo": 'stroke="white" stroke-width="3" paint-order="stroke"',
}
_SHARE_BEFORE_ANCHOR = {"start": 0.0, "middle": 0.5, "end": 1.0}
_ASCENT_PX, _DESCENT_PX = 9.5, 2.5


class Drawing(NamedTuple):
    title: str
    caption: str
    svg: str


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def corners(self) -> list[Point]:
        return [(self.left, self.top), (self.right, self.top), (self.right, self.bottom), (self.left, self.bottom)]

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.top < other.bottom and other.top < self.bottom
        )


def text_box(at: Point, text: str, anchor: Anchor = "start", style: str = "") -> Box:
    width = width_px(text, is_bold="bold" in style)
    left = at[0] - width * _SHARE_BEFORE_ANCHOR[anchor]
    return Box(left - 1, at[1] - _ASCENT_PX, left + width + 1, at[1] + _DESCENT_PX)


def _number(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


def _pairs(points: Iterable[Point]) -> str:
    return " ".join(f"{_number(x)},{_number(y)}" for x, y in points)


def _attributes(named: Mapping[str, object]) -> str:
    return "".join(f' {name}="{escape(visible(str(value)))}"' for name, value in named.items())


class Canvas:
    """Text is laid over the shapes of its group. `taken` holds what a later label must keep clear of."""

    def __init__(self, width: float) -> None:
        self.width = width
        self.taken: list[Box] = []
        self._shapes: list[str] = []
        self._texts: list[str] = []

    def _add(self, tag: str, style: str, geometry: str) -> None:
        self._shapes.append(f'<{tag} class="dl-{style}" {_STYLES[style]} {geometry}/>')

    def line(self, style: str, *points: Point) -> None:
        self._add("polyline", style, f'points="{_pairs(points)}"')

    def lines(self, style: str, strokes: Iterable[Iterable[Point]]) -> None:
        if path := "".join(f"M{_pairs(stroke)}" for stroke in strokes):
            self.path(style, path)

    def polygon(self, style: str, points: Iterable[Point]) -> None:
        self._add("polygon", style, f'points="{_pairs(points)}"')

    def path(self, style: str, path: str) -> None:
        self._add("path", style, f'd="{path}"')

    def circle(self, style: str, centre: Point, radius: float) -> None:
        self._add("circle", style, f'cx="{_number(centre[0])}" cy="{_number(centre[1])}" r="{_number(radius)}"')

    def rectangle(self, style: str, box: Box, rounding: float = 0) -> None:
        left, top, right, bottom = box
        size = f'width="{_number(right - left)}" height="{_number(bottom - top)}"'
        self._add(
            "rect", style, f'x="{_number(left)}" y="{_number(top)}" {size}' + f' rx="{rounding}"' * bool(rounding)
        )

    def arrowhead(self, style: str, tip: Point, tail: Point, length: float = 7, half_width: float = 1.6) -> None:
        along = math.dist(tip, tail) or 1
        dx, dy = (tail[0] - tip[0]) / along, (tail[1] - tip[1]) / along
        x, y = tip[0] + length * dx, tip[1] + length * dy
        self.polygon(style, [tip, *((x + side * dy, y - side * dx) for side in (half_width, -half_width))])

    def text(
        self, at: Point, text: str, anchor: Anchor = "start", style: str = "", *, is_upright: bool = False
    ) -> None:
        """`at` is on the baseline. `style` may hold several. Upright text reads from the right, as on a drawing."""
        (x, y), box, styles = at, text_box(at, text, anchor, style), style.split()
        attributes = [f'x="{_number(x)}" y="{_number(y)}"', *filter(None, map(_TEXT_STYLES.get, styles))]
        if styles:
            attributes.append(f'class="{" ".join(f"dl-{one}" for one in styles)}"')
        if anchor != "start":
            attributes.append(f'text-anchor="{anchor}"')
        if is_upright:
            attributes.append(f'transform="rotate(-90 {_number(x)} {_number(y)})"')
            box = Box(x - _ASCENT_PX, y - (box.right - x), x + _DESCENT_PX, y + (x - box.left))
        self.taken.append(box)
        self._texts.append(f"<text {' '.join(attributes)}>{escape(visible(text), quote=False)}</text>")

    def is_free(self, box: Box) -> bool:
        return box.left >= 0 and box.right <= self.width and not any(map(box.overlaps, self.taken))

    def label(self, text: str, places: Iterable[tuple[float, float, Anchor]], style: str = "") -> bool:
        """At the first place that is free; left out if there is none."""
        for x, y, anchor in places:
            if self.is_free(text_box((x, y), text, anchor, style)):
                self.text((x, y), text, anchor, style)
                return True
        return False

    @contextmanager
    def group(self, attributes: Mapping[str, object], tooltip: str = "") -> Iterator[None]:
        outer_texts, self._texts = self._texts, []
        self._shapes.append(f"<g{_attributes(attributes)}>")
        if tooltip:
            self._shapes.append(f"<title>{escape(visible(tooltip))}</title>")
        yield
        self._shapes += [self._lettering(), "</g>"]
        self._texts = outer_texts

    def _lettering(self) -> str:
        return f'<g fill="currentColor" stroke="none">{"".join(self._texts)}</g>' if self._texts else ""

    def svg(self, name: str, view: Box, role: Literal["img", "group"] = "img") -> str:
        """`name` is what a screen reader says, and `view` the part of the canvas that is shown."""
        left, top, right, bottom = map(round, view)
        width, height, spoken = right - left, bottom - top, _attributes({"role": role, "aria-label": name})
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" class="dl-picture"{spoken}'
            f' width="{width}" height="{height}" viewBox="{left} {top} {width} {height}" fill="none"'
            f' stroke="currentColor" stroke-linejoin="round" font-family="Helvetica, Arial, sans-serif"'
            f' font-size="{FONT_PX}">{"".join(self._shapes)}{self._lettering()}</svg>'
        )
