"""A result as a compact table for people."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from driveline.contracts.problems import printable
from driveline.report.figures import THOUSANDS, comparison, percent

VERDICT_STYLES = {"pass": "green", "review": "yellow", "incomplete": "magenta", "fail": "bold red"}
ESTIMATE_MARK = "~"
PIPE_WIDTH = 1000


class _Row(NamedTuple):
    name: str
    verdict: str
    result: dict[str, Any] | None
    reason: str | None = None


def print_summary(result: dict[str, Any]) -> None:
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
    console.print(_table(rows, result["checks"] if is_line else []))
    if is_line and (link := result["governing"]):
        use = "" if link["utilisation"] is None else f" at {_percent(link['utilisation'])}"
        console.print(f"Weakest link: {_safe(link['element'] or 'the line')}, {link['check']}{use}")
    if any(row.result and (row.result["selected"] or {}).get("basis") == "estimated" for row in rows):
        console.print(f"{ESTIMATE_MARK} Rests on an estimate, not on a maker's figure alone. Confirm before ordering.")
    _print_list(console, "Nearest misses", [miss for row in rows for miss in _misses(row)])
    warnings = [f"{row.name}: {warning}" if is_line else warning for row in rows for warning in _warnings(row)]
    _print_list(console, "Warnings", warnings + (result["warnings"] if is_line else []))
    console.print("\nEvery check, the assumptions and what was not checked: --json or --report", style="dim")


def _table(rows: Sequence[_Row], line_checks: Sequence[dict[str, Any]]) -> Table:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for heading in ("Element", "Part", "Verdict", "Governing check"):
        table.add_column(heading, overflow="fold")
    table.add_column("Utilisation", justify="right")
    for row in rows:
        if part := row.result and row.result["selected"]:
            mark = f" {ESTIMATE_MARK}" if part["basis"] == "estimated" else ""
            cells = _safe(part["designation"]) + mark, part["governing"], _percent(part["utilisation"])
        else:
            cells = "nothing fits" if row.result else "not sized", "", ""
        table.add_row(_safe(row.name), cells[0], _verdict(row.verdict), *cells[1:])
    for check in line_checks:
        table.add_row("the line", "", _verdict(check["verdict"]), check["id"], _percent(check["utilisation"]))
    return table


def _misses(row: _Row) -> Iterator[str]:
    if row.result and row.result["selected"] is None:
        for part in row.result["rejected"]:
            yield f"{row.name}: {part['designation']} fails {_failures(part)}"


def _warnings(row: _Row) -> Iterator[str]:
    if row.reason:
        yield row.reason
    if row.result:
        if (part := row.result["selected"]) and part["verdict"] == "fail":
            yield f"{part['designation']} fails {_failures(part)}"
        yield from row.result["warnings"]


def _failures(part: dict[str, Any]) -> str:
    return ", ".join(_failure(check) for check in part["checks"] if check["verdict"] == "fail")


def _failure(check: dict[str, Any]) -> str:
    if check["demand"] is None or check["limit"] is None:
        return f"{check['id']} ({check['note']})" if check["note"] else str(check["id"])
    figures = " ".join([*comparison(check["demand"], check["limit"]), check["unit"]]).replace(THOUSANDS, "")
    return f"{check['id']} ({figures.rstrip()})"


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
