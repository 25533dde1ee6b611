"""The typical inside of each type of rolling bearing. A ball or roller is laid over its rings to cut its groove."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from driveline.pictures.canvas import Point
from driveline.pictures.sketches.sheet import ABOVE, BELOW, Sheet, rectangle

# The outer ring's share of an insert's width.
INSERT_OUTER_WIDTH = 0.45


@dataclass(frozen=True)
class Section:
    """The room between bore and outside, in pixels. Its methods take x in widths from the middle, and y in heights."""

    sheet: Sheet
    bore_radius: float
    height: float
    width: float

    def at(self, x: float, y: float) -> Point:
        return x * self.width, self.bore_radius + y * self.height

    def ring(self, slant: int, *points: Point) -> None:
        self.sheet.turned([self.at(*point) for point in points], slant)

    def plain_rings(self, wall: float) -> None:
        self.ring(1, *rectangle(-0.5, 0.5, 0, wall))
        self.ring(-1, *rectangle(-0.5, 0.5, 1 - wall, 1))

    def washers(self, wall: float) -> None:
        """The shaft's washer has the bore, and the housing's the outside; each stands clear of the other seat."""
        self.ring(1, *rectangle(-0.5, wall - 0.5, 0, 0.96))
        self.ring(-1, *rectangle(0.5 - wall, 0.5, 0.05, 1))

    def ball_radius(self, of_height: float, of_width: float) -> float:
        return min(of_height * self.height, of_width * self.width)

    def ball(self, x: float, y: float, radius: float, contact_deg: float | None = None) -> None:
        """`contact_deg` adds the line of contact, leaning from the radial towards higher x."""
        (x, y), canvas = self.at(x, y), self.sheet.canvas
        for side in (ABOVE, BELOW):
            canvas.circle("body", (x, side * y), radius)
            if contact_deg is None:
                arm = 0.45 * radius
                canvas.lines(
                    "thin", [[(x - arm, side * y), (x + arm, side * y)], [(x, side * y - arm), (x, side * y + arm)]]
                )
            else:
                dx, dy = (1.5 * radius * part(math.radians(contact_deg)) for part in (math.sin, math.cos))
                canvas.line("thin", (x - dx, side * (y - dy)), (x + dx, side * (y + dy)))

    def roller(self, *outline: Point, axis: tuple[Point, Point]) -> None:
        self.sheet.mirrored("body", (self.at(*point) for point in outline))
        ends = [self.at(*point) for point in axis]
        self.sheet.canvas.lines("thin", [[(x, side * y) for x, y in ends] for side in (ABOVE, BELOW)])

    def seals(self, x: float = 0.44, inner: float = 0.27) -> None:
        for edge in (-x, x):
            (middle, low), (_, high) = self.at(edge, inner), self.at(edge, 1 - inner)
            self.sheet.mirrored("solid", rectangle(middle - 1.1, middle + 1.1, low, high))


def _bow(half: float, middle: float, rise: float) -> list[Point]:
    """From right to left, `rise` higher in the middle than at the ends."""
    return [(half * step / 5, middle - rise * (step / 5) ** 2) for step in range(5, -6, -1)]


def _deep_groove_ball(section: Section) -> None:
    radius = section.ball_radius(0.3, 0.33)
    section.plain_rings(0.5 - 0.62 * radius / section.height)
    section.ball(0, 0.5, radius)


def _angular_contact_ball(section: Section) -> None:
    radius = section.ball_radius(0.3, 0.36)
    high, low = 0.5 - 0.45 * radius / section.height, 0.5 - 0.95 * radius / section.height
    section.ring(1, (-0.5, 0), (0.5, 0), (0.5, low), (0, low), (0, high), (-0.5, high))
    section.ring(-1, (0.5, 1), (-0.5, 1), (-0.5, 1 - low), (0, 1 - low), (0, 1 - high), (0.5, 1 - high))
    section.ball(0, 0.5, radius, 40)


def _double_row_angular_contact_ball(section: Section) -> None:
    radius = section.ball_radius(0.26, 0.18)
    section.plain_rings(0.5 - 0.62 * radius / section.height)
    for side in (-1, 1):
        section.ball(0.21 * side, 0.5, radius, -25 * side)


def _self_aligning_ball(section: Section) -> None:
    radius = section.ball_radius(0.2, 0.19)
    share = radius / section.height
    section.ring(1, *rectangle(-0.5, 0.5, 0, 0.5 - 0.6 * share))
    section.ring(-1, (-0.5, 1), (0.5, 1), *_bow(0.5, 0.52 + share, 0.09))
    for side in (-1, 1):
        section.ball(0.21 * side, 0.5, radius)


def _insert_ball(section: Section) -> None:
    half, radius = INSERT_OUTER_WIDTH / 2, section.ball_radius(0.29, 0.14)
    wall = 0.5 - 0.62 * radius / section.height
    section.ring(1, *rectangle(-0.5, 0.5, 0, wall))
    section.ring(-1, (-half, 1 - wall), (half, 1 - wall), *_bow(half, 1, 0.09))
    section.ball(0, 0.5, radius)
    section.seals(half - 0.03, wall)
    (left, bore), (right, top) = section.at(0.32, 0), section.at(0.43, wall + 0.04)
    section.sheet.canvas.polygon("rubber", rectangle(left, right, -bore, -top))


def _straight_roller(section: Section, half_length: float, radius: float) -> None:
    section.ring(1, *rectangle(-0.5, 0.5, 0, 0.5 - radius))
    section.ring(-1, *rectangle(-0.5, 0.5, 0.5 + 0.5 * radius, 1))
    reach = half_length + 0.07
    section.roller(
        *rectangle(-half_length, half_length, 0.5 - radius, 0.5 + radius), axis=((-reach, 0.5), (reach, 0.5))
    )


def _spherical_roller(section: Section) -> None:
    section.ring(
        1, (-0.5, 0), (0.5, 0), (0.5, 0.24), (0.42, 0.24), (0.05, 0.35), (-0.05, 0.35), (-0.42, 0.24), (-0.5, 0.24)
    )
    section.ring(-1, (-0.5, 1), (0.5, 1), *_bow(0.5, 0.8, 0.14))
    barrel = [
        (0.07, 0.79),
        (0.19, 0.78),
        (0.31, 0.745),
        (0.43, 0.69),
        (0.37, 0.25),
        (0.26, 0.26),
        (0.14, 0.29),
        (0.03, 0.35),
    ]
    for side in (-1, 1):
        section.roller(*((side * x, y) for x, y in barrel), axis=((0.02 * side, 0.575), (0.47 * side, 0.45)))


def _tapered_roller(section: Section) -> None:
    cone = [(-0.42, 0), (0.5, 0), (0.5, 0.48), (0.3, 0.48), (0.3, 0.35), (-0.3, 0.22), (-0.3, 0.29), (-0.42, 0.29)]
    section.ring(1, *cone)
    section.ring(-1, (-0.5, 1), (0.28, 1), (0.28, 0.87), (-0.5, 0.57))
    section.roller((-0.29, 0.22), (0.34, 0.36), (0.24, 0.855), (-0.37, 0.62), axis=((-0.4, 0.4), (0.38, 0.635)))


def _thrust_ball(section: Section) -> None:
    radius = section.ball_radius(0.36, 0.29)
    section.washers(0.5 - 0.68 * radius / section.width)
    section.ball(0, 0.5, radius)


def _cylindrical_roller_thrust(section: Section) -> None:
    section.washers(0.29)
    section.roller(*rectangle(-0.21, 0.21, 0.18, 0.82), axis=((0, 0.08), (0, 0.92)))


def _tapered_roller_thrust(section: Section) -> None:
    for side, bore, outside in ((-1, 0, 0.97), (1, 0.04, 1)):
        washer = [(0.5, bore), (0.5, outside), (0.12, outside), (0.12, 0.83), (0.27, 0.83), (0.13, bore)]
        section.ring(-side, *((side * x, y) for x, y in washer))
    section.roller((-0.155, 0.15), (0.155, 0.15), (0.27, 0.83), (-0.27, 0.83), axis=((0, 0.06), (0, 0.92)))


def _spherical_roller_thrust(section: Section) -> None:
    section.ring(1, (-0.5, 0), (0.16, 0), (0.16, 0.13), (-0.31, 0.58), (-0.18, 0.72), (-0.27, 0.8), (-0.5, 0.62))
    section.ring(-1, (0.5, 1), (0.0, 1), (0.0, 0.86), (0.2, 0.71), (0.37, 0.52), (0.46, 0.36), (0.5, 0.36))
    barrel = [
        (0.12, 0.17),
        (0.41, 0.45),
        (0.37, 0.52),
        (0.2, 0.71),
        (0.01, 0.855),
        (-0.3, 0.57),
        (-0.19, 0.42),
        (-0.05, 0.28),
    ]
    section.roller(*barrel, axis=((0.33, 0.25), (-0.2, 0.77)))


INSIDES: dict[str, Callable[[Section], None]] = {
    "deep_groove_ball": _deep_groove_ball,
    "self_aligning_ball": _self_aligning_ball,
    "angular_contact_ball": _angular_contact_ball,
    "double_row_angular_contact_ball": _double_row_angular_contact_ball,
    "insert_ball": _insert_ball,
    "cylindrical_roller": lambda section: _straight_roller(section, 0.28, 0.25),
    "needle_roller": lambda section: _straight_roller(section, 0.36, 0.14),
    "spherical_roller": _spherical_roller,
    "tapered_roller": _tapered_roller,
    "thrust_ball": _thrust_ball,
    "cylindrical_roller_thrust": _cylindrical_roller_thrust,
    "tapered_roller_thrust": _tapered_roller_thrust,
    "spherical_roller_thrust": _spherical_roller_thrust,
}
