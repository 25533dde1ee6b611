"""A coupling in section, with the driving hub on the left."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from driveline.contracts.labels import label
from driveline.pictures.canvas import Box, Point
from driveline.pictures.draughting import cut, level_dimension
from driveline.pictures.sketches.sheet import ABOVE, BELOW, LEFT, RIGHT, Sheet, rectangle
from driveline.pictures.subjects import Subject

MOST_LENGTH_PX, MOST_RADIUS_PX = 190, 85
SIDES = {"driving": LEFT, "driven": RIGHT}


class Hub(NamedTuple):
    """In pixels. `face` and `end` are distances from the middle of the gap."""

    name: str
    side: int
    face: float
    end: float
    bore: float
    radius: float

    def placed(self, profile: Sequence[Point]) -> list[Point]:
        return [(self.side * x, radius) for x, radius in profile]


class Family(NamedTuple):
    """Typical shares: of the outer diameter for `hub` and `most_hub`, and of the length for `gap`."""

    name: str
    hub: float
    most_hub: float
    gap: float
    draw: Callable[[Sheet, Sequence[Hub], float], None]


def draw_coupling(sheet: Sheet, family: str, _: Subject) -> str | None:
    if family not in _FAMILIES or not sheet.values.get("driving_shaft_mm"):
        return None
    shape = _FAMILIES[family]
    largest_mm = max(sheet.size_mm(f"{name}_shaft_mm", 0) for name in SIDES)
    outer_mm = sheet.size_mm("outer_mm", 1.6 * largest_mm / shape.hub)
    length_mm = outer_mm * sheet.held(sheet.size_mm("length_mm", 1.2 * outer_mm) / outer_mm, 0.45, 2.6)
    scale = min(MOST_LENGTH_PX / length_mm, 2 * MOST_RADIUS_PX / outer_mm)
    outer, length = scale * outer_mm / 2, scale * length_mm
    gap = sheet.held(scale * sheet.size_mm("gap_mm", shape.gap * length_mm), 1, 0.4 * length)
    lengths_mm = [sheet.size_mm(f"{name}_hub_length_mm", length_mm / 2) for name in SIDES]
    hubs = []
    for (name, side), own_mm in zip(SIDES.items(), lengths_mm, strict=True):
        bore = scale * sheet.size_mm(f"{name}_shaft_mm", largest_mm) / 2
        typical = min(max(shape.hub * outer, 1.5 * bore), shape.most_hub * outer)
        radius = sheet.held(
            scale * sheet.size_mm(f"{name}_hub_diameter_mm", 0) / 2 or typical, 0.3 * outer, shape.most_hub * outer
        )
        end = gap / 2 + (length - gap) * sheet.held(own_mm / sum(lengths_mm), 0.25, 0.75)
        hubs.append(Hub(name, side, gap / 2, end, sheet.held(bore, 3, 0.82 * radius), radius))
    shape.draw(sheet, hubs, outer)
    sheet.covers(Box(-hubs[0].end, -outer, hubs[1].end, outer))
    for hub in hubs:
        _draw_bore(sheet, hub)
    sheet.axis(-hubs[0].end, hubs[1].end)
    _dimension(sheet, hubs, outer, scale)
    return f"{shape.name}, in section, with the driving hub on the left."


def _dimension(sheet: Sheet, hubs: Sequence[Hub], outer: float, scale: float) -> None:
    left, right = hubs
    # A fit is of the metric system, and follows the figure only there.
    fit = f" {sheet.code('bore_fit')}".rstrip() if sheet.units.system == "si" else ""
    for hub in hubs:
        sheet.diameter(f"{hub.name}_shaft_mm", hub.side, hub.side * hub.end, hub.bore, after=fit)
    sheet.diameter("outer_mm", RIGHT, right.face, outer)
    sheet.length("gap_mm", ABOVE, (-left.face, -outer), (right.face, -outer))
    # In some couplings the hubs' lengths and the gap do not add up to the whole, and would be drawn wrongly.
    if all(abs(scale * sheet.size_mm(f"{hub.name}_hub_length_mm", 0) - hub.end + hub.face) < 2 for hub in hubs):
        y = sheet.lane_y(BELOW)
        for hub in hubs:
            start, end = sorted(hub.placed([(hub.face, hub.radius), (hub.end, hub.radius)]))
            level_dimension(
                sheet.canvas, start, end, y, sheet.said(sheet.figure(f"{hub.name}_hub_length_mm")), hub.side
            )
    sheet.length("length_mm", BELOW, (-left.end, left.radius), (right.end, right.radius))
    for hub in hubs:
        count = sheet.values.get(f"{hub.name}_key_count") or 1
        key = sheet.figure(f"{hub.name}_key_width_mm", f"{count} keys " if count > 1 else "key ")
        bush = sheet.code(f"{hub.name}_bush")
        facts = filter(
            None, (bush and f"taper bush {bush}", key and key + sheet.figure(f"{hub.name}_key_height_mm", " × "))
        )
        if listed := ", ".join(facts):
            sheet.note(f"{label(hub.name)} hub: {listed}")


def _draw_bore(sheet: Sheet, hub: Hub) -> None:
    canvas, wall = sheet.canvas, hub.radius - hub.bore
    if sheet.values.get(f"{hub.name}_bush"):
        cone = [
            (hub.face, hub.bore),
            (hub.end, hub.bore),
            (hub.end, hub.bore + 0.65 * wall),
            (hub.face, hub.bore + 0.45 * wall),
        ]
        sheet.turned(hub.placed(cone), -hub.side)
    canvas.polygon("body", hub.placed(rectangle(hub.face, hub.end, -hub.bore, hub.bore)))
    if sheet.values.get(f"{hub.name}_key_width_mm"):
        depth = min(0.2 * hub.bore + 1, 0.4 * wall)
        canvas.polygon("body", hub.placed(rectangle(hub.face, hub.end, -hub.bore - depth, -hub.bore)))


def _draw_hub(sheet: Sheet, hub: Hub, rim_from: float, rim_to: float, rim: float) -> None:
    """With a flange or teeth that reach the radius `rim`."""
    top = [(hub.end, hub.radius), (rim_to, hub.radius), (rim_to, rim), (rim_from, rim), (rim_from, hub.radius)]
    start = [(hub.face, hub.radius)] if rim_from > hub.face else []
    sheet.turned(hub.placed([(hub.face, hub.bore), (hub.end, hub.bore), *top[: 4 + len(start)], *start]), hub.side)


def _shorter(hubs: Sequence[Hub]) -> float:
    return min(hub.end - hub.face for hub in hubs)


def _claws(sheet: Sheet, hubs: Sequence[Hub], outer: float) -> None:
    """The cut passes through a jaw of each hub; the elastomer shows beyond them."""
    face, root = hubs[0].face, 0.56 * outer
    sheet.canvas.polygon("rubber", rectangle(-0.76 * face, 0.76 * face, -0.98 * outer, 0.98 * outer))
    sheet.canvas.polygon("body", rectangle(-0.76 * face, 0.76 * face, -0.4 * outer, 0.4 * outer))
    for hub in hubs:
        flange = face + 0.35 * _shorter(hubs)
        body = [(face, hub.bore), (hub.end, hub.bore), (hub.end, hub.radius), (flange, hub.radius), (flange, outer)]
        low = max(root, hub.bore)
        jaw = [(-0.8 * face, outer), (-0.8 * face, low), (face, low)]
        cut(sheet.canvas, [(hub.side * x, hub.side * y) for x, y in (*body, *jaw)], hub.side)
        cut(sheet.canvas, [(hub.side * x, -hub.side * y) for x, y in (*body, (face, outer))], hub.side)


def _nylon_sleeve(sheet: Sheet, hubs: Sequence[Hub], outer: float) -> None:
    face, reach = hubs[0].face, 0.68 * _shorter(hubs)
    tips = (max(hub.radius for hub in hubs) + outer) / 2
    sheet.mirrored("rubber", rectangle(-face - reach, face + reach, tips - 2, outer))
    for hub in hubs:
        _draw_hub(sheet, hub, face + 0.3 * reach, face + 0.8 * reach, tips)


def _grid(sheet: Sheet, hubs: Sequence[Hub], outer: float) -> None:
    face, teeth = hubs[0].face, hubs[0].face + 0.45 * _shorter(hubs)
    room = outer - max(hub.radius for hub in hubs)
    tips, cover = outer - 0.42 * room, teeth + 0.2 * _shorter(hubs)
    for hub in hubs:
        _draw_hub(sheet, hub, face, teeth, tips)
        shell = [
            (0, outer),
            (cover, outer),
            (cover, hub.radius),
            (teeth + 3, hub.radius),
            (teeth + 3, tips + 3),
            (0, tips + 3),
        ]
        sheet.turned(hub.placed(shell), -hub.side)
    sheet.mirrored("solid", rectangle(-teeth - 1, teeth + 1, tips - 0.24 * room, tips - 1))


def _steel_sleeves(sheet: Sheet, hubs: Sequence[Hub], outer: float) -> None:
    face, reach = hubs[0].face, _shorter(hubs)
    room = outer - max(hub.radius for hub in hubs)
    tips, barrel, flange, end = outer - 0.74 * room, outer - 0.5 * room, face + 0.24 * reach, face + 0.9 * reach
    for hub in hubs:
        inside = [(end, hub.radius), (end - 0.12 * reach, hub.radius), (end - 0.12 * reach, tips - 2), (0, tips - 2)]
        sheet.turned(hub.placed([(0, outer), (flange, outer), (flange, barrel), (end, barrel), *inside]), -hub.side)
        _draw_hub(sheet, hub, face + 0.4 * reach, face + 0.66 * reach, tips + 1)
    bolt, shank = (outer + barrel) / 2, 0.09 * room
    sheet.mirrored("body", rectangle(-flange, flange, bolt - shank, bolt + shank))
    for hub in hubs:
        sheet.mirrored(
            "body", hub.placed(rectangle(flange, flange + 1.4 * shank, bolt - 1.7 * shank, bolt + 1.7 * shank))
        )
        sheet.axis(-flange - shank, flange + shank, hub.side * bolt)


_FAMILIES = {
    "jaw": Family("Jaw coupling", 0.8, 1, 0.21, _claws),
    "hrc": Family("HRC coupling", 0.72, 1, 0.27, _claws),
    "gear": Family("Gear coupling with a polyamide sleeve", 0.64, 0.8, 0.05, _nylon_sleeve),
    "grid": Family("Grid coupling", 0.5, 0.72, 0.03, _grid),
    "steel_gear": Family("Steel gear coupling", 0.55, 0.72, 0.03, _steel_sleeves),
}
