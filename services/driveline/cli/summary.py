"""A result as a compact table for people."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from driveline.contracts.labels import label
from driveline.contracts.pictures import UnitSystem
from driveline.contracts.problems import printable
from driveline.pictures.figures import Units
from driveline.report.figures import THOUSANDS, compared, percent

VERDICT_STYLES = {"pass": "green", "review": "yellow", "incomplete": "magenta", "fail": "bold red"}
ESTIMATE_MARK = "~"
PIPE_WIDTH = 1000


class _Row(NamedTuple):
    name: str
    verdict: str
    result: dict[str, Any] | None
    reason: str | None = None


def print_summary(result: dict[str, Any], unit_system: UnitSystem = "si") -> None:
    units = Units(unit_system)
    # Names are users' text: nothing in them is markup.
    console = Console(markup=False, highlight=False, emoji=False)
    if not console.is_terminal:
        console.width = PIPE_WIDTH
    is_line = result["kind"] == "drive_line"
    if is_line:
        sized = [element for element in result["elements"] if element["verdict"]]
        rows = [_Row(element["id"], element["verdict"], element["result"], element["reason"]) for element in sized]
    else:
        rows = [_Row(result["kind"], result["verdict"], result)]
    title = result.get("name") or result["kind"].replace("_", " ").capitalize()
    console.print(Text.assemble((f"{_safe(title)}: ", "bold"), _verdict(result["verdict"])))
    if is_line and "needed_power_kw" in result["values"]:
        console.print(_drive(result["values"], units))
    console.print(_table(rows, result["checks"] if is_line else [], units))
    if is_line and (link := result["governing"]):
        use = "" if link["utilisation"] is None else f" at {_percent(link['utilisation'])}"
        console.print(f"Weakest link: {_safe(link['element'] or 'the line')}, {link['check']}{use}")
    if any(row.result and (row.result["selected"] or {}).get("basis") == "estimated" for row in rows):
        console.print(f"{ESTIMATE_MARK} Rests on an estimate, not on a maker's figure alone. Confirm before ordering.")
    items = result["parts"] if is_line else (result["selected"] or {}).get("parts", [])
    if result["verdict"] in ("pass", "review"):
        _print_list(console, "To order", [f"{one['quantity']} × {one['code']}: {one['description']}" for one in items])
    _print_list(console, "Nearest misses", [miss for row in rows for miss in _misses(row, units)])
    warnings = [f"{row.name}: {warning}" if is_line else warning for row in rows for warning in _warnings(row, units)]
    _print_list(console, "Warnings", warnings + (result["warnings"] if is_line else []))
    console.print("\nEvery check, the assumptions and what was not checked: --json or --report", style="dim")


def _drive(values: dict[str, Any], units: Units) -> str:
    power, needed = (units.quantity(values[name], "kW") for name in ("motor_power_kw", "needed_power_kw"))
    speed, ratio = units.quantity(values["motor_speed_rpm"], "rpm"), units.figure(values["ratio"], "")
    return _plain(f"The load needs {needed}. The source gives {power} at {speed}, through a ratio of {ratio}.")


def _table(rows: Sequence[_Row], line_checks: Sequence[dict[str, Any]], units: Units) -> Table:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for heading in ("Element", "Part", "Verdict", "Governing check", "Demand and limit"):
        table.add_column(heading, overflow="fold")
    table.add_column("Utilisation", justify="right")
    for row in rows:
        if part := row.result and row.result["selected"]:
            name = _safe(part["designation"])
            if row.result["kind"] == "rolling_bearing":
                name += f" ({label(part['family']).lower()})"
            name += f" {ESTIMATE_MARK}" if part["basis"] == "estimated" else ""
            governing = next(check for check in part["checks"] if check["id"] == part["governing"])
            cells = name, part["governing"], _figures(governing, units), _percent(part["utilisation"])
        else:
            cells = "nothing fits" if row.result else "not sized", "", "", ""
        table.add_row(_safe(row.name), cells[0], _verdict(row.verdict), *cells[1:])
    for check in line_checks:
        figures = _figures(check, units), _percent(check["utilisation"])
        table.add_row("the line", "", _verdict(check["verdict"]), check["id"], *figures)
    return table


def _misses(row: _Row, units: Units) -> Iterator[str]:
    if row.result and row.result["selected"] is None:
        for part in row.result["rejected"]:
            yield f"{row.name}: {part['designation']} fails {_failures(part, units)}"


def _warnings(row: _Row, units: Units) -> Iterator[str]:
    if row.reason:
        yield row.reason
    if row.result:
        if (part := row.result["selected"]) and part["verdict"] == "fail":
            yield f"{part['designation']} fails {_failures(part, units)}"
        yield from row.result["warnings"]


def _failures(part: dict[str, Any], units: Units) -> str:
    failed = ((one["id"], _figures(one, units) or one["note"]) for one in part["checks"] if one["verdict"] == "fail")
    return ", ".join(f"{check_id} ({cause})" if cause else check_id for check_id, cause in failed)


def _figures(check: dict[str, Any], units: Units) -> str:
    if check["demand"] is None or check["limit"] is None:
        return ""
    return _plain(" ".join([*compared(check, units), units.name(check["unit"])])).rstrip()


def _plain(figures: str) -> str:
    return figures.replace(THOUSANDS, "")


def _print_list(console: Console, heading: str, entries: Sequence[str]) -> None:
    if entries:
        console.print(f"\n{heading}", style="bold")
        for entry in entries:
            console.print(f"- {_safe(entry)}")


def _verdict(verdict: str) -> Text:
    return Text(verdict, style=VERDICT_STYLES[verdict])


def _percent(utilisation: float | None) -> str:
    return "" if utilisation is None else percent(utilisation).replace(THOUSANDS, " ")


def _safe(text: str) -> str:
    return printable(text, 2000)
