"""A spherical plain bearing in section, and a rod end."""

import math
from typing import NamedTuple

from driveline.pictures.canvas import Box, Point
from driveline.pictures.draughting import arc, level_dimension
from driveline.pictures.sketches.sheet import ABOVE, BELOW, LEFT, RIGHT, Sheet, rectangle
from driveline.pictures.subjects import Subject

OUTER_RADIUS_PX = 85
HEAD_RADIUS_PX = 40


class Rings(NamedTuple):
    """Radii and half widths, in pixels."""

    bore: float
    sphere: float
    outer: float
    inner_half: float
    outer_half: float


def draw_plain_bearing(sheet: Sheet, family: str, _: Subject) -> str | None:
    values = sheet.values
    if not values.get("bore_mm") or not values.get("outer_mm"):
        return None
    sheet.note_seats()
    sealed = "sealed " * bool(values.get("sealed"))
    if "thread" in values:
        _draw_rod_end(sheet, is_female="female" in family)
        return f"{sealed}rod end: its eye in section, and seen along its bore.".capitalize()
    rings = _rings(sheet, OUTER_RADIUS_PX)
    _draw_rings(sheet, rings)
    sheet.diameter("bore_mm", LEFT, -rings.inner_half, rings.bore)
    sheet.diameter("outer_mm", RIGHT, rings.outer_half, rings.outer)
    sheet.length("outer_width_mm", ABOVE, (-rings.outer_half, -rings.outer), (rings.outer_half, -rings.outer))
    sheet.length("inner_width_mm", BELOW, (-rings.inner_half, rings.bore), (rings.inner_half, rings.bore))
    on_sphere = _sphere(rings.sphere, rings.outer_half / 2)[0]
    sheet.leader(
        sheet.figure("sphere_mm", "SØ"), (on_sphere[0], -on_sphere[1]), (-rings.inner_half - 22, -rings.outer - 8)
    )
    return f"{sealed}spherical plain bearing, in section.".capitalize()


def _rings(sheet: Sheet, outer: float) -> Rings:
    bore_mm, outer_mm = sheet.values["bore_mm"], sheet.values["outer_mm"]
    bore = outer * sheet.held(bore_mm / outer_mm, 0.2, 0.8)
    sphere_mm, width_mm = sheet.size_mm("sphere_mm", 0.85 * outer_mm), sheet.size_mm("outer_width_mm", outer_mm / 3)
    sphere = sheet.held(outer * sphere_mm / outer_mm, bore + 0.08 * outer, 0.95 * outer)
    widest = 0.99 * math.sqrt(sphere**2 - bore**2)
    outer_half = sheet.held(outer * width_mm / outer_mm, 0.1 * outer, widest)
    inner_half = sheet.held(outer * sheet.size_mm("inner_width_mm", width_mm) / outer_mm, 0.1 * outer, widest)
    return Rings(bore, sphere, outer, inner_half, outer_half)


def _sphere(radius: float, half: float) -> list[Point]:
    """Its profile, from left to right."""
    edge_deg = math.degrees(math.asin(half / radius))
    return arc((0, 0), radius, 90 + edge_deg, 90 - edge_deg, 14)


def _draw_rings(sheet: Sheet, rings: Rings) -> None:
    bore, sphere, outer, inner_half, outer_half = rings
    sheet.canvas.polygon("body", rectangle(-inner_half, inner_half, -bore, bore))
    seat = _sphere(sphere, outer_half)
    sheet.turned([*seat, (outer_half, outer), (-outer_half, outer)], -1)
    sheet.turned([*_sphere(sphere, inner_half), (inner_half, bore), (-inner_half, bore)], 1)
    if sheet.values.get("sealed"):
        for x, radius in (seat[0], seat[-1]):
            sheet.mirrored("solid", rectangle(x, 0.85 * x, radius, radius + 0.45 * (outer - radius)))
    half = max(inner_half, outer_half)
    sheet.covers(Box(-half, -outer, half, outer))
    sheet.axis(-half, half)


def _draw_rod_end(sheet: Sheet, *, is_female: bool) -> None:
    canvas, head, outer_mm = sheet.canvas, HEAD_RADIUS_PX, sheet.values["outer_mm"]
    head_mm = sheet.size_mm("head_diameter_mm", 1.5 * outer_mm)
    rings = _rings(sheet, head * sheet.held(outer_mm / head_mm, 0.4, 0.9))
    sheet.turned(rectangle(-1.1 * rings.outer_half, 1.1 * rings.outer_half, rings.outer, head))
    _draw_rings(sheet, rings)
    sheet.covers(Box(0, -head, 0, head))
    sheet.diameter("bore_mm", LEFT, -rings.inner_half, rings.bore)
    sheet.diameter("head_diameter_mm", LEFT, -1.1 * rings.outer_half, head)
    x = sheet.lane_x(RIGHT) + head
    end = x + 2 * head * sheet.held(sheet.size_mm("centre_height_mm", 1.4 * head_mm) / head_mm, 0.8, 2)
    thread, start = 0.8 * rings.bore + 2, x + head + 0.22 * (end - x - head)
    shank = 1.45 * thread if is_female else thread
    canvas.polygon("body", rectangle(x, end, -shank, shank))
    if is_female:
        canvas.polygon("body", rectangle(end - 14, end, -shank - 3, shank + 3))
        canvas.line("hidden", (end, -thread), (start, -thread), (start - 5, 0), (start, thread), (end, thread))
    else:
        canvas.line("outline", (start, -thread), (start, thread))
        canvas.lines(
            "thin", [[(start, side * (thread - 2.5)), (end, side * (thread - 2.5))] for side in (ABOVE, BELOW)]
        )
    for radius in (head, rings.outer, (rings.bore + rings.sphere) / 2, rings.bore):
        canvas.circle("body", (x, 0), radius)
    sheet.axis(x - head, end)
    sheet.upright_axis(x, -head, head)
    sheet.covers(Box(0, 0, end, 0))
    y = sheet.lane_y(BELOW)
    if text := sheet.said(sheet.figure("inner_width_mm")):
        level_dimension(canvas, (-rings.inner_half, rings.bore), (rings.inner_half, rings.bore), y, text, LEFT)
    if text := sheet.said(sheet.figure("centre_height_mm")):
        level_dimension(canvas, (x, head), (end, shank), y, text)
    sheet.leader(sheet.code("thread"), (end - 8, -thread), (end - 22, -head - 12))
