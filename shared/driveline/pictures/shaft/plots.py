"""The diagrams under a shaft, and the scale of positions that they share with it."""

from driveline.pictures.canvas import Canvas, Point
from driveline.pictures.figures import Units
from driveline.pictures.lettering import LINE_PX, width_px
from driveline.pictures.shaft.assembly import Assembly, Scale
from driveline.pictures.subjects import Json

PLOT_PX = 46
HEADING_PX = 38
# A title, the name of its points and of its peak in `values`, and their unit.
_PLOTS = (("Bending moment", "moment_nm", "N·m"), ("Torque", "torque_nm", "N·m"), ("Deflection", "deflection_mm", "mm"))


def _stations_mm(assembly: Assembly) -> list[float]:
    """The bearings first, as their figures are the last to give way."""
    return [*(bearing.at_mm for bearing in assembly.bearings), *(item.at_mm for item in assembly.items)]


def draw_plots(canvas: Canvas, values: Json, assembly: Assembly, scale: Scale, units: Units, top: float) -> float:
    """Each is as high as its own peak. Returns their lower edge."""
    places_mm = values.get("diagram_at_mm") or []
    left, right = scale.x(assembly.sections[0].from_mm), scale.x(assembly.sections[-1].to_mm)
    for title, name, unit in _PLOTS:
        sizes = values.get(f"diagram_{name}")
        if not places_mm or not sizes or None in sizes:
            continue
        peak = max(*sizes, values.get(f"max_{name}") or 0)
        heading = f"{title}, {units.name(unit)}" if peak else f"{title}: none"
        canvas.text((1, top + 17), heading, style="bold")
        if peak and (allowed := values.get(f"allowed_{name}")):
            at = (width_px(heading, is_bold=True) + 8, top + 17)
            canvas.text(at, f"{units.figure(allowed, unit)} allowed", style="quiet")
        if not peak:
            top += 22
            continue
        top += HEADING_PX + PLOT_PX
        points = [(scale.x(at_mm), top - PLOT_PX * size / peak) for at_mm, size in zip(places_mm, sizes, strict=True)]
        xs = dict.fromkeys(map(scale.x, _stations_mm(assembly)))
        canvas.lines("grid", [[(x, top - PLOT_PX), (x, top)] for x in xs])
        canvas.polygon("band", [(points[0][0], top), *points, (points[-1][0], top)])
        canvas.line("axis", (left, top), (right, top))
        canvas.line("curve", *points)
        _mark_peak(canvas, points, units.figure(peak, unit))
    return top


def _mark_peak(canvas: Canvas, points: list[Point], text: str) -> None:
    """In the middle of its first level stretch, if it has one."""
    first = last = min(range(len(points)), key=lambda index: points[index][1])
    while last + 1 < len(points) and points[last + 1][1] - points[first][1] < 1e-6:
        last += 1
    x, y, half = (points[first][0] + points[last][0]) / 2, points[first][1], width_px(text, is_bold=True) / 2 + 2
    canvas.circle("point", (x, y), 3.5)
    canvas.text((min(max(x, half), canvas.width - half), y - 6), text, "middle", "bold accent")


def draw_positions(canvas: Canvas, assembly: Assembly, scale: Scale, units: Units, top: float) -> float:
    """Of the bearings, items and steps; a figure with no room is left out. Returns the lower edge."""
    y, ends_mm = top + 10, [assembly.sections[0].from_mm, *(section.to_mm for section in assembly.sections)]
    places_mm = dict.fromkeys((*_stations_mm(assembly), *ends_mm))
    canvas.line("axis", (scale.x(ends_mm[0]), y), (scale.x(ends_mm[-1]), y))
    canvas.lines("axis", [[(scale.x(at_mm), y - 3), (scale.x(at_mm), y + 3)] for at_mm in places_mm])
    for at_mm in places_mm:
        text = units.size(at_mm)
        half = width_px(text) / 2 + 3
        x = min(max(scale.x(at_mm), half), canvas.width - half)
        if canvas.label(text, [(x, y + 16, "middle")]):
            canvas.taken.append(canvas.taken[-1]._replace(left=x - half - 2, right=x + half + 2))
    canvas.text((canvas.width / 2, y + 17 + LINE_PX), f"Position, {units.name('mm')}", "middle", "quiet")
    return y + 17 + LINE_PX
