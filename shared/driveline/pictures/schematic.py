"""A line as a row of symbols from the motor to the load, which wraps like text."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, cast

from driveline.contracts.components import COMPONENTS
from driveline.contracts.labels import label
from driveline.contracts.load import VERTICAL_DEG
from driveline.contracts.results import ComponentKind
from driveline.pictures.canvas import Box, Canvas, Drawing
from driveline.pictures.figures import Units, figure
from driveline.pictures.lettering import LINE_PX, shortened, width_px, within_a_sentence, wrapped
from driveline.pictures.subjects import Json, Subject
from driveline.pictures.symbols import SYMBOLS, VERDICT_MARKS

MIN_CELL_PX, MAX_CELL_PX = 79, 128
MARGIN_PX = 7
PADDING_PX = 2
# Down from the top of a row.
NUMBER_Y, SHAFT_Y, BYPASS_Y, NAME_Y = 13, 40, 66, 80
BADGE_PX = 17
ROW_GAP_PX = 16


@dataclass
class Cell:
    """`is_bypassed`: the power passes it by. `is_driven`, `drives`: whether a shaft comes in, and goes on."""

    symbol: str
    name: str
    about: str
    flow: list[str]
    attributes: dict[str, Any] = field(default_factory=dict)
    number: int | None = None
    verdict: str | None = None
    designation: str = ""
    is_driven: bool = True
    drives: bool = True
    is_bypassed: bool = False

    @property
    def spoken(self) -> str:
        name = f"{self.number} {self.name}" if self.number else self.name
        return ", ".join(filter(None, (name, self.about, self.designation, *self.flow, self.verdict)))


def schematic(request: Json, result: Json, subjects: Sequence[Subject], units: Units, width: int) -> Drawing:
    cells = list(_cells(request, result, subjects, units))
    room_px = width - 2 * MARGIN_PX
    needed_px = [width_px(text) + 2 * PADDING_PX for cell in cells for text in cell.flow]
    needed_px += [_badge_px(cell.verdict) + 2 * PADDING_PX for cell in cells if cell.verdict]
    row_count = math.ceil(len(cells) / max(room_px // max(MIN_CELL_PX, *needed_px), 1))
    columns = math.ceil(len(cells) / row_count)
    cell_px = min(room_px / columns, max(MAX_CELL_PX, *needed_px))
    canvas, top = Canvas(columns * cell_px + 2 * MARGIN_PX), 1.0
    for start in range(0, len(cells), columns):
        row = cells[start : start + columns]
        bottom = _draw_row(canvas, row, top, cell_px)
        if row[-1].drives:
            _draw_return(canvas, top, bottom)
        top = bottom + ROW_GAP_PX
    has_ring = any(cell.symbol == "geared_ring" for cell in cells)
    caption = (
        f"Running torque and speed at each element's input{', which for the slewing ring is its pinion' * has_ring}. "
        f"Power flows from left to right{', row by row' * (row_count > 1)}. Not to scale."
    )
    view = Box(0, 0, canvas.width, top - ROW_GAP_PX + 2)
    return Drawing("Schematic", caption, canvas.svg("Schematic of the line", view, "group"))


def _cells(request: Json, result: Json, subjects: Sequence[Subject], units: Units) -> Iterator[Cell]:
    def flow(torque_nm: float, speed_rpm: float) -> list[str]:
        return [units.quantity(torque_nm, "N·m"), units.quantity(speed_rpm, "rpm")]

    elements, values, source = result["elements"], result["values"], request.get("source", {})
    driver, power_kw = source.get("driver", "electric_motor"), values.get("motor_power_kw") or source.get("power_kw")
    yield Cell(
        driver if driver in SYMBOLS else "electric_motor",
        "Motor" if driver == "electric_motor" else label(driver),
        units.quantity(power_kw, "kW") if power_kw else "",
        flow(elements[0]["torque_nm"], elements[0]["speed_rpm"]),
        {"data-end": "source"},
        is_driven=False,
    )
    has_power = True
    for index, (element, subject) in enumerate(zip(elements, subjects, strict=True)):
        cell = Cell(
            subject.kind,
            element["id"],
            within_a_sentence(label(subject.kind)),
            flow(element["torque_nm"], element["speed_rpm"]),
            {"class": "dl-element", "data-element": element["id"], "data-index": index},
            index + 1,
            element["verdict"],
            subject.part["designation"] if subject.part and not subject.is_miss else "",
            is_driven=has_power,
        )
        _specialise(cell, subject, request["elements"][index], element.get("ratio"))
        has_power = cell.drives = has_power and cell.symbol != "geared_ring"
        yield cell
    if has_power:
        load = request.get("load", {})
        is_lifted = abs(load.get("incline_deg", 0)) == VERTICAL_DEG
        yield Cell(
            "hoist" if is_lifted else "drum" if "diameter_mm" in load else "load",
            "Load",
            units.quantity(load["speed_m_s"], "m/s") if "speed_m_s" in load else "last shaft",
            flow(values["output_torque_nm"], values["output_speed_rpm"]),
            {"data-end": "load"},
            drives=False,
        )


def _specialise(cell: Cell, subject: Subject, stated: Json, ratio: float | None) -> None:
    if subject.kind == "gear_stage":
        cell.about = f"ratio {figure(ratio or stated.get('ratio'))}"
        return
    component = COMPONENTS[cast(ComponentKind, subject.kind)]
    if not component.is_on_shaft(stated):
        cell.is_bypassed, cell.flow = True, ["off the", "torque path"]
    elif component.ends_torque_path:
        cell.symbol = "geared_ring"
    elif subject.kind == "shaft" and not component.carries_torque(stated):
        cell.flow[0] = "no torque"
    elif subject.kind == "coupling" and subject.part and subject.part["family"] in ("grid", "steel_gear"):
        cell.symbol = subject.part["family"]


def _draw_row(canvas: Canvas, row: Sequence[Cell], top: float, cell_px: float) -> float:
    """Names, figures and verdicts each stand on one level. Returns the row's lower edge."""
    room_px = cell_px - 2 * PADDING_PX
    names = [wrapped(cell.name, room_px, is_bold=True) for cell in row]
    abouts = [wrapped(cell.about, room_px) for cell in row]
    flow_y = top + NAME_Y + LINE_PX * max(len(one) + len(other) for one, other in zip(names, abouts, strict=True)) + 3
    badge_y = flow_y + LINE_PX + 7
    bottom = badge_y + (BADGE_PX + 4) * any(cell.verdict for cell in row)
    for column, (cell, name, about) in enumerate(zip(row, names, abouts, strict=True)):
        left = MARGIN_PX + column * cell_px
        x = left + cell_px / 2
        with canvas.group(cell.attributes | {"role": "img", "aria-label": cell.spoken}, cell.spoken):
            canvas.rectangle("hit", Box(left + 1, top, left + cell_px - 1, bottom), rounding=5)
            if cell.number:
                canvas.text((x, top + NUMBER_Y), str(cell.number), "middle", "bold accent")
            with canvas.group({"transform": f"translate({x:.1f} {top + SHAFT_Y:.1f})"}):
                _draw_symbol(canvas, cell, cell_px / 2 + 0.2)
            for line, text in enumerate([*name, *about]):
                canvas.text((x, top + NAME_Y + line * LINE_PX), text, "middle", "bold" if line < len(name) else "quiet")
            for line, text in enumerate(cell.flow):
                canvas.text(
                    (x, flow_y + line * LINE_PX), shortened(text, room_px + 1), "middle", "quiet" * cell.is_bypassed
                )
            if cell.verdict:
                _draw_verdict(canvas, cell.verdict, x, badge_y)
    return bottom


def _draw_symbol(canvas: Canvas, cell: Cell, half_px: float) -> None:
    symbol = SYMBOLS[cell.symbol]
    if not cell.is_bypassed:
        if cell.is_driven or cell.number:
            canvas.line("shaft", (-half_px if cell.is_driven else -24, 0), (-symbol.reach, 0))
        if cell.drives or not symbol.reach:
            canvas.line("shaft", (symbol.reach, 0), (half_px if cell.drives else 24, 0))
    elif cell.drives:
        side, down = half_px - 7, BYPASS_Y - SHAFT_Y
        canvas.line("outline", (-half_px, 0), (-side, 0), (-side, down), (side, down), (side, 0), (half_px, 0))
    for style, path in symbol.strokes:
        canvas.path(style, path)


def _draw_return(canvas: Canvas, top: float, bottom: float) -> None:
    """Leads the eye from the end of one row to the start of the next."""
    right, between_y, next_y = canvas.width - 1, bottom + ROW_GAP_PX / 2, bottom + ROW_GAP_PX + SHAFT_Y
    canvas.line(
        "link",
        *((right - MARGIN_PX + 1, top + SHAFT_Y), (right, top + SHAFT_Y), (right, between_y)),
        *((1, between_y), (1, next_y), (MARGIN_PX, next_y)),
    )


def _badge_px(verdict: str) -> float:
    return width_px(verdict, is_bold=True) + 24


def _draw_verdict(canvas: Canvas, verdict: str, x: float, top: float) -> None:
    half_px = _badge_px(verdict) / 2
    with canvas.group({"class": f"dl-{verdict}"}):
        canvas.rectangle("badge", Box(x - half_px, top, x + half_px, top + BADGE_PX), rounding=3)
        with canvas.group({"transform": f"translate({x - half_px + 10:.1f} {top + BADGE_PX / 2:.1f})"}):
            canvas.path("mark", VERDICT_MARKS[verdict])
        canvas.text((x + 7, top + 12.3), verdict, "middle", "bold verdict")
