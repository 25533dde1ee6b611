"""What a cell of a table may hold."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass

NOT_GIVEN = frozenset({"", "-", "–", "—"})

_BLANKS = " \t\r\n\v\f\xa0\u2007\u2009\u202f\u3000\u200b\u200e\u200f\ufeff\x1a"


class Quoted(str):
    """Text by its author's choice, unless it is a figure with its unit."""


@dataclass(frozen=True)
class Unreadable:
    """A spreadsheet's cell that has no value to give, such as #DIV/0!."""

    shown: str
    reason: str


@dataclass(frozen=True)
class Formatted:
    """A spreadsheet's number whose format shows a unit. `number` is as shown: 95 where 0.95 is `stored`."""

    number: float
    unit: str
    stored: float

    @property
    def shown(self) -> str:
        return f"{self.number:.12g} {self.unit}"


Cell = str | int | float | bool | datetime.date | datetime.time | datetime.timedelta | Unreadable | Formatted
PlainCell = str | int | float | bool


def plain_cell(cell: Cell) -> PlainCell:
    """As JSON can hold it."""
    if isinstance(cell, float):
        return int(cell) if cell.is_integer() and abs(cell) < 1e15 else cell
    if isinstance(cell, str | int):
        return cell
    return cell.shown if isinstance(cell, Unreadable | Formatted) else str(cell)


def trimmed(cell: Cell) -> Cell:
    return cell.strip(_BLANKS) if isinstance(cell, str) else cell


def given_cell(cells: Sequence[Cell], index: int) -> Cell | None:
    """None for an empty cell, or a dash."""
    if index >= len(cells):
        return None
    return None if (cell := trimmed(cells[index])) in NOT_GIVEN else cell
