"""The shaft from the side: its items with their numbers and forces above, its bearings and diameters below."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from driveline.contracts.shaft_items import GEARS
from driveline.pictures.canvas import Box, Canvas, Point
from driveline.pictures.draughting import dimension_line
from driveline.pictures.figures import Units
from driveline.pictures.lettering import LINE_PX, shortened, width_px
from driveline.pictures.shaft.assembly import Assembly, Bearing, Item, Scale

# The most that a wheel or a bearing is drawn to stand out from its seat.
WHEEL_PX = 46
BALLOON_RADIUS_PX = 9
ARROW_PX = 24
LEADER_PX = 12
# A force within this angle of the level is drawn as one that acts sideways.
SIDEWAYS_DEG = 20


class Elevation(NamedTuple):
    bottom: float
    has_broken_item: bool
    has_every_diameter: bool
    spoken: str


def spread(wanted: Sequence[float], widths: Sequence[float], room: float) -> list[float]:
    """The middles of labels that stand side by side within `room`, each near where it is wanted, which must not fall.

    >>> spread([50, 52, 200], [20, 20, 20], 300)
    [41.0, 61.0, 200.0]
    """
    # Each run of labels that touch holds its first label, its width, and where each would have the run begin.
    runs: list[tuple[int, float, list[float]]] = []

    def start(run: tuple[int, float, list[float]]) -> float:
        return max(min(sum(run[2]) / len(run[2]), room - run[1]), 0)

    for index, (middle, width) in enumerate(zip(wanted, widths, strict=True)):
        run = index, width, [middle - width / 2]
        while runs and start(runs[-1]) + runs[-1][1] > start(run):
            first, before, wishes = runs.pop()
            run = first, before + run[1], [*wishes, *(wish - before for wish in run[2])]
        runs.append(run)
    return [
        start(run) + sum(widths[run[0] : index]) + widths[index] / 2
        for run in runs
        for index in range(run[0], run[0] + len(run[2]))
    ]


def draw_elevation(canvas: Canvas, assembly: Assembly, scale: Scale, units: Units) -> Elevation:
    items, sections = assembly.items, assembly.sections
    radii = [_radius(item, scale) for item in items]
    reach = max(
        *radii,
        *(_bearing_radius(bearing, scale) for bearing in assembly.bearings),
        *(scale.across * section.diameter_mm / 2 for section in sections),
    )
    feet, labels_bottom = _draw_balloons(canvas, items, scale, units)
    y = labels_bottom + LEADER_PX + ARROW_PX + reach
    for item, radius in sorted(zip(items, radii, strict=True), key=lambda pair: -pair[1]):
        _draw_item(canvas, item, scale, y, radius)
    for bearing in assembly.bearings:
        _draw_bearing(canvas, bearing, scale, y)
    for from_mm, to_mm, diameter_mm in sections:
        radius = scale.across * diameter_mm / 2
        box = Box(scale.x(from_mm), y - radius, scale.x(to_mm), y + radius)
        canvas.rectangle("body" if assembly.has_diameters else "hidden", box)
    canvas.line("centre", (scale.x(sections[0].from_mm) - 7, y), (scale.x(sections[-1].to_mm) + 7, y))
    for item, radius, foot in zip(items, radii, feet, strict=True):
        x, has_force = scale.x(item.at_mm), bool(item.radial_kn)
        canvas.line("thin", foot, (x, labels_bottom + LEADER_PX), (x, y - radius - ARROW_PX * has_force))
        _draw_forces(canvas, item, x, y - radius)
    bottom, has_every_diameter = _draw_diameters(canvas, assembly, scale, units, y, y + reach + 19)
    bottom, spoken = _name_bearings(canvas, assembly.bearings, scale, units, y, bottom)
    return Elevation(bottom, any(_is_broken(item, scale) for item in items), has_every_diameter, spoken)


def _is_broken(item: Item, scale: Scale) -> bool:
    return bool(scale.across * (item.stated.get("diameter_mm", 0) - item.seat_mm) / 2 > WHEEL_PX)


def _radius(item: Item, scale: Scale) -> float:
    seat = scale.across * item.seat_mm / 2
    if pitch_mm := item.stated.get("diameter_mm"):
        return float(min(max(scale.across * pitch_mm / 2, seat + 1), seat + WHEEL_PX))
    if item.stated["type"] == "coupling":
        return 2 * seat + 3
    return 1.4 * seat + 2 if item.stated.get("power") or item.stated.get("hub") else seat


def _bearing_radius(bearing: Bearing, scale: Scale) -> float:
    seat = scale.across * bearing.seat_mm / 2
    return min(max(scale.across * bearing.outer_mm / 2, seat + 4), seat + WHEEL_PX)


def _draw_balloons(canvas: Canvas, items: Sequence[Item], scale: Scale, units: Units) -> tuple[list[Point], float]:
    """With the forces where all have room, and in two rows where even the numbers have not."""
    forces = [units.quantity(item.radial_kn, "kN") if item.radial_kn else "" for item in items]
    slot = 2 * BALLOON_RADIUS_PX + 3
    widths = [max(slot, width_px(force) + 8) for force in forces]
    has_forces = any(forces) and sum(widths) <= canvas.width - slot
    rows = math.ceil(slot * len(items) / (canvas.width - slot))
    if not has_forces:
        widths = [slot / max(rows, 1)] * len(items)
    order = sorted(range(len(items)), key=lambda index: items[index].at_mm)
    margin = slot / 2 * (rows > 1)
    wanted = [scale.x(items[index].at_mm) - margin for index in order]
    xs = spread(wanted, [widths[index] for index in order], canvas.width - 2 * margin)
    bottom, feet = slot * rows + LINE_PX * has_forces, {}
    for place, (index, x) in enumerate(zip(order, xs, strict=True)):
        x, y = x + margin, slot * (place % rows + 0.5)
        canvas.line("thin", (x, y), (x, y if has_forces and forces[index] else bottom))
        canvas.circle("body", (x, y), BALLOON_RADIUS_PX)
        canvas.text((x, y + 4), str(index + 1), "middle", "bold" * (len(items) < 10))
        if has_forces and forces[index]:
            canvas.text((x, bottom - 3), forces[index], "middle", "load")
        feet[index] = x, bottom
    return [feet[index] for index in range(len(items))], bottom


def _draw_item(canvas: Canvas, item: Item, scale: Scale, y: float, radius: float) -> None:
    kind, x, seat = item.stated["type"], scale.x(item.at_mm), scale.across * item.seat_mm / 2
    if radius == seat:
        return
    half, hub = max(scale.along * item.width_mm / 2, 2), min(1.5 * seat + 1, radius)
    rim = [(-half, radius), (half, radius)]
    if kind in ("coupling", "chain"):
        plate = (0.3 if kind == "coupling" else 0.15) * half + 1
        tip = [(-plate, radius - 2 * plate), (0, radius), (plate, radius - 2 * plate)]
        is_pointed = kind == "chain" and radius - 2 * plate > hub and not _is_broken(item, scale)
        edge = tip if is_pointed else _edge(plate, radius, _is_broken(item, scale))
        rim = [(-half, hub), (-plate, hub), *edge, (plate, hub), (half, hub)]
    elif _is_broken(item, scale):
        rim = _edge(half, radius, True)
    elif kind == "bevel_gear":
        small = max(radius - half, seat)
        rim = [(-half, small), (half, radius)] if item.stated["apex"] == "low" else [(-half, radius), (half, small)]
    elif kind == "v_belt":
        depth = min(0.6 * half, (radius - seat) / 2)
        rim = [
            (half * step / 5, radius - depth * (abs(step) in (2, 3))) for step in (-5, -4, -3, -2, -1, 1, 2, 3, 4, 5)
        ]
    outline = [*((x + dx, y - dy) for dx, dy in rim), *((x + dx, y + dy) for dx, dy in rim[::-1])]
    canvas.polygon("body", outline)
    canvas.polygon("tint", outline)
    if kind in GEARS and kind != "bevel_gear" and radius - seat > 16:
        # Three thin lines show the run of the teeth.
        rise, middle = min(0.3 * half, 3) * (kind == "helical_gear"), y - (radius + seat) / 2
        rise *= -1 if item.stated.get("hand") == "right" else 1
        canvas.lines("thin", [[(x - half, middle + dy + rise), (x + half, middle + dy - rise)] for dy in (-3, 0, 3)])


def _edge(half: float, radius: float, is_broken: bool) -> list[Point]:
    teeth = max(round(half / 4), 1) if is_broken else 0
    steps = 2 * teeth + 1
    return [(half * (2 * step / steps - 1), radius - 4 * (step % 2) * is_broken) for step in range(steps + 1)]


def _draw_bearing(canvas: Canvas, bearing: Bearing, scale: Scale, y: float) -> None:
    x, half = scale.x(bearing.at_mm), max(scale.along * bearing.width_mm / 2, 2)
    seat, outer = scale.across * bearing.seat_mm / 2, _bearing_radius(bearing, scale)
    for box in (Box(x - half, y - outer, x + half, y - seat), Box(x - half, y + seat, x + half, y + outer)):
        canvas.rectangle("body", box)
        canvas.lines("thin", [box.corners[::2], box.corners[1::2]])


def _arrow(canvas: Canvas, start: Point, end: Point, sense: float) -> None:
    """From start to end if `sense` is above 0, the other way if below, and with two heads at 0."""
    heads = [(end, start)] * (sense >= 0) + [(start, end)] * (sense <= 0)
    canvas.line(
        "force",
        *(
            ((4 * at[0] + to[0]) / 5, (4 * at[1] + to[1]) / 5) if (at, to) in heads else at
            for at, to in ((start, end), (end, start))
        ),
    )
    for tip, tail in heads:
        canvas.arrowhead("force-head", tip, tail, 8, 3.2)


def _draw_forces(canvas: Canvas, item: Item, x: float, rim_y: float) -> None:
    if item.radial_kn:
        down = 0 if item.radial_deg is None else -math.cos(math.radians(item.radial_deg))
        is_sideways = abs(down) < math.sin(math.radians(SIDEWAYS_DEG))
        _arrow(canvas, (x, rim_y - ARROW_PX), (x, rim_y - 1), 0 if is_sideways else down)
    if item.axial_kn:
        left = x + 5 if x + 5 + ARROW_PX < canvas.width else x - 5 - ARROW_PX
        _arrow(canvas, (left, rim_y - 7), (left + ARROW_PX, rim_y - 7), item.axial_sense)


def _draw_diameters(
    canvas: Canvas, assembly: Assembly, scale: Scale, units: Units, axis_y: float, y: float
) -> tuple[float, bool]:
    """Each section's, on a chain of dimension lines. Returns the lower edge, and whether every figure had room."""
    if not assembly.has_diameters:
        return y - LINE_PX, True
    has_room, bearing_xs = True, [scale.x(bearing.at_mm) for bearing in assembly.bearings]
    for from_mm, to_mm, diameter_mm in assembly.sections:
        left, right, text = scale.x(from_mm), scale.x(to_mm), f"Ø{units.size(diameter_mm)}"
        if len(assembly.sections) == 1 and assembly.length_mm:
            text += f" × {units.size(assembly.length_mm)} {units.name('mm')}"
        edge_y = axis_y + scale.across * diameter_mm / 2
        canvas.lines("dimension", [[(x, edge_y), (x, y + 3)] for x in (left, right)])
        if right - left > 2 * BALLOON_RADIUS_PX:
            dimension_line(canvas, (left, y), (right, y))
        else:
            canvas.line("dimension", (left, y), (right, y))
        stops = [left, *(x for x in bearing_xs if left < x < right), right]
        start, end = max(pairwise(stops), key=lambda gap: gap[1] - gap[0])
        middle = (start + end) / 2 if width_px(text) + 2 < end - start else (left + right) / 2
        has_room &= width_px(text) + 2 < right - left and canvas.label(text, [(middle, y - 4, "middle")], "accent halo")
    return y + 3, has_room


def _name_bearings(
    canvas: Canvas, bearings: Sequence[Bearing], scale: Scale, units: Units, axis_y: float, top: float
) -> tuple[float, str]:
    blocks = []
    for bearing in bearings:
        own, room_px = bearing.values, canvas.width / 2 - 12
        name = f"{bearing.letter}: {own['']}" if "" in own else f"Bearing {bearing.letter}"
        forces = [
            f"{word} {units.quantity(own[force], 'kN')}"
            for word, force in (("radial", "radial_kn"), ("thrust", "axial_kn"))
            if own.get(force)
        ]
        lines = [(name, "bold"), *[(own.get("role"), "quiet")] * ("role" in own), *((one, "load") for one in forces)]
        blocks.append([(shortened(str(text), room_px, is_bold=style == "bold"), style) for text, style in lines])
    widths = [max(width_px(text, is_bold=style == "bold") for text, style in block) + 10 for block in blocks]
    xs = spread([scale.x(bearing.at_mm) for bearing in bearings], widths, canvas.width)
    for bearing, block, x in zip(bearings, blocks, xs, strict=True):
        at_x = scale.x(bearing.at_mm)
        canvas.line("thin", (at_x, axis_y + _bearing_radius(bearing, scale)), (at_x, top), (x, top + LEADER_PX - 3))
        for line, (text, style) in enumerate(block):
            canvas.text((x, top + LEADER_PX + 8 + line * LINE_PX), text, "middle", style)
    spoken = " ".join(f"{', '.join(text for text, _ in block)}." for block in blocks)
    return top + LEADER_PX + LINE_PX * max(map(len, blocks)), spoken
