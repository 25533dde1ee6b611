"""A slewing ring's section, to the right of its axis, with each diameter running in from there."""

from typing import NamedTuple

from driveline.contracts.labels import label
from driveline.pictures.canvas import Box
from driveline.pictures.draughting import OVERSHOOT_PX, cut, upright_dimension
from driveline.pictures.sketches.sheet import ABOVE, BELOW, RIGHT, Sheet, rectangle
from driveline.pictures.subjects import Subject

MOST_WIDTH_PX, MOST_HEIGHT_PX = 165, 115
AXIS_X = -105
CLEARANCE_PX = 1.5
# Each ring stands back from one face by this share of the height.
STEP = 0.14


class Layout(NamedTuple):
    """In pixels from the bore's edge, and from the top face."""

    width: float
    height: float
    raceway: float
    element: float
    scale: float


def draw_slewing_ring(sheet: Sheet, family: str, _: Subject) -> str | None:
    raceway_mm, gear = sheet.values.get("raceway_mm"), sheet.values.get("gear")
    if not raceway_mm:
        return None
    sheet.is_in_proportion = False
    element_mm = sheet.size_mm("element_mm", 0.025 * raceway_mm)
    inward_mm = max(raceway_mm - sheet.size_mm("inner_mm", raceway_mm - 4.4 * element_mm), element_mm) / 2
    outward_mm = max(sheet.size_mm("outer_mm", raceway_mm + 4.4 * element_mm) - raceway_mm, element_mm) / 2
    width_mm = inward_mm + outward_mm
    height_mm = width_mm * sheet.held(sheet.size_mm("height_mm", 0.7 * width_mm) / width_mm, 0.35, 1.4)
    scale = min(MOST_WIDTH_PX / width_mm, MOST_HEIGHT_PX / height_mm)
    width, height = scale * width_mm, scale * height_mm
    raceway = width * sheet.held(inward_mm / width_mm, 0.25, 0.75)
    layout = Layout(width, height, raceway, min(scale * element_mm, 0.5 * height, 0.3 * width), scale)
    (_draw_three_rows if family == "three_row_roller" else _draw_one_row)(sheet, layout, family)
    sheet.covers(Box(AXIS_X, 0, width, height))
    above, below = {"inner_mm": 0.0}, {"raceway_mm": raceway, "outer_mm": width}
    for ring, side, marks in (("inner", -1, above), ("outer", 1, below)):
        if (x := _draw_hole(sheet, layout, ring, side)) is not None:
            marks[f"{ring}_bolt_circle_mm"] = x
    if gear in ("internal", "external"):
        (above if gear == "internal" else below)["gear_pitch_diameter_mm"] = _draw_teeth(sheet, layout, gear)
    edges = [_dimension(sheet, layout, marks, side) for marks, side in ((above, ABOVE), (below, BELOW))]
    sheet.upright_axis(AXIS_X, edges[0] - 4, edges[1])
    if text := sheet.said(sheet.figure("height_mm")):
        upright_dimension(sheet.canvas, (raceway - 5, 0), (width, height), sheet.lane_x(RIGHT) + 4, text)
    _add_notes(sheet)
    teeth = f" with {gear} teeth" if gear in ("internal", "external") else ""
    return f"{label(family)} slewing ring{teeth}: one side in section, to the right of its axis."


def _draw_one_row(sheet: Sheet, layout: Layout, family: str) -> None:
    canvas, (width, height, x, element, _) = sheet.canvas, layout
    cut(canvas, rectangle(0, x - CLEARANCE_PX, 0, (1 - STEP) * height), 1)
    cut(canvas, rectangle(x + CLEARANCE_PX, width, STEP * height, height), -1)
    y, reach = height / 2, 0.6 * element
    if family == "crossed_roller":
        canvas.polygon("body", [(x - reach, y), (x, y - reach), (x + reach, y), (x, y + reach)])
    else:
        canvas.circle("body", (x, y), element / 2)
    arm = 0.45 * element
    canvas.lines("thin", [[(x - arm, y - slant * arm), (x + arm, y + slant * arm)] for slant in (-1, 1)])


def _draw_three_rows(sheet: Sheet, layout: Layout, _: str) -> None:
    """The nose of the inner ring runs between two axial rows, with the radial row at its tip."""
    canvas, (width, height, x, element, _scale) = sheet.canvas, layout
    roller = min(element, 0.17 * height)
    root, tip, top, bottom = x - 0.75 * roller, x + 0.65 * roller, 0.44 * height, 0.62 * height
    nose = [(root, top), (tip, top), (tip, bottom), (root, bottom)]
    cut(canvas, [(0, 0), (root, 0), *nose, (root, (1 - STEP) * height), (0, (1 - STEP) * height)], 1)
    lip, back, ceiling, floor = root + 2 * CLEARANCE_PX, tip + 0.5 * roller, top - roller, bottom + 0.75 * roller
    groove = [(lip, floor), (back, floor), (back, ceiling), (lip, ceiling)]
    cut(canvas, [(lip, STEP * height), (width, STEP * height), (width, height), (lip, height), *groove], -1)
    for box in (
        Box(x - roller / 2, ceiling, x + roller / 2, top),
        Box(x - 0.4 * roller, bottom, x + 0.4 * roller, floor),
        Box(tip, top + 2, back, bottom - 2),
    ):
        canvas.rectangle("body", box)
        canvas.lines("thin", [box.corners[::2], box.corners[1::2]])


def _offset(sheet: Sheet, layout: Layout, name: str) -> float | None:
    """How far a diameter lies from the raceway's."""
    diameter_mm = sheet.values.get(name)
    return layout.scale * abs(diameter_mm - sheet.values["raceway_mm"]) / 2 if diameter_mm else None


def _draw_hole(sheet: Sheet, layout: Layout, ring: str, side: int) -> float | None:
    offset = _offset(sheet, layout, f"{ring}_bolt_circle_mm")
    if offset is None:
        return None
    room = layout.raceway if side < 0 else layout.width - layout.raceway
    offset = sheet.held(offset, 0.35 * room, 0.85 * room)
    x, half = layout.raceway + side * offset, min(0.062 * layout.width, 0.55 * (room - offset), 0.28 * offset)
    top = STEP * layout.height * (side > 0)
    bottom = top + (1 - STEP) * layout.height
    sheet.canvas.rectangle("body", Box(x - half, top, x + half, bottom))
    sheet.upright_axis(x, top, bottom)
    return x


def _draw_teeth(sheet: Sheet, layout: Layout, gear: str) -> float:
    """Teeth are not hatched. Returns where their pitch circle lies."""
    is_internal = gear == "internal"
    room = layout.raceway if is_internal else layout.width - layout.raceway
    pitch = _offset(sheet, layout, "gear_pitch_diameter_mm")
    addendum = 0.09 * room if pitch is None else sheet.held(room - pitch, 2, 0.2 * room)
    tip, inward, top = (0, 1, 0) if is_internal else (layout.width, -1, STEP * layout.height)
    bottom = top + (1 - STEP) * layout.height
    depth = min(addendum + layout.scale * sheet.size_mm("module_mm", addendum / layout.scale), 0.32 * room)
    sheet.canvas.polygon("body", rectangle(tip, tip + inward * depth, top, bottom))
    sheet.upright_axis(tip + inward * addendum, top, bottom)
    return tip + inward * addendum


_WORDS = {
    "gear_pitch_diameter_mm": "Pitch Ø",
    "raceway_mm": "Raceway Ø",
    "inner_bolt_circle_mm": "Bolts Ø",
    "outer_bolt_circle_mm": "Bolts Ø",
}


def _dimension(sheet: Sheet, layout: Layout, marks: dict[str, float], side: int) -> float:
    """Each line is cut short past the axis, as is usual for a diameter in a half view. Returns the last one's level."""
    y = edge = layout.height if side == BELOW else 0.0
    for name, x in sorted(marks.items(), key=lambda mark: mark[1]):
        if text := sheet.said(sheet.figure(name, _WORDS.get(name, "Ø"))):
            y, start = sheet.lane_y(side), layout.height / 2 if name == "raceway_mm" else edge
            sheet.canvas.lines("dimension", [[(x, start), (x, y + side * OVERSHOOT_PX)], [(AXIS_X - 7, y), (x, y)]])
            sheet.canvas.arrowhead("arrowhead", (x, y), (AXIS_X, y))
            sheet.canvas.text((AXIS_X + 7, y - 4), text, style="accent halo")
    return y


def _add_notes(sheet: Sheet) -> None:
    for ring in ("inner", "outer"):
        if count := sheet.values.get(f"{ring}_bolt_count"):
            bolt = sheet.code(f"{ring}_bolt")
            sheet.note(f"{label(ring)} ring: {count} {f'× {bolt}' if bolt else 'bolts'}")
    # A module is in millimetres in any system.
    if (teeth := sheet.values.get("teeth")) and (module_mm := sheet.values.get("module_mm")):
        sheet.note(f"{teeth} teeth, module {module_mm:g} mm")
