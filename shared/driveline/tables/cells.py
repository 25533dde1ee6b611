"""Turns a table's cells and YAML's scalars into values, by the type of the field that each is for.

What does not fit its field is passed on as it is, so that validation names it.
"""

import datetime
import re
import unicodedata
from dataclasses import dataclass

from driveline.contracts.numerals import DecimalMark, UnclearFigureError, point_only, read_number
from driveline.contracts.parsing import parse_json
from driveline.contracts.problems import FieldProblem, ProblemError, printable
from driveline.tables.shapes import UNKNOWN, FieldPath, Shape, path_text, word_key

_FLAGS = {
    **dict.fromkeys(("yes", "y", "true", "on", "1", "да", "истина", "ja", "wahr", "oui", "vrai"), True),
    **dict.fromkeys(("no", "n", "false", "off", "0", "нет", "ложь", "nein", "falsch", "non", "faux"), False),
}
_BETWEEN_WORDS = re.compile(r"[,;|\r\n]")
_BETWEEN_POINTS = re.compile(r"[;|\r\n]")
_BETWEEN_NUMBERS = re.compile(r"[;|/:\r\n]|,\s")


class Quoted(str):
    """Text by its author's choice, whatever it looks like."""


@dataclass(frozen=True)
class Unreadable:
    """A spreadsheet's cell that has no value to give, such as #DIV/0!."""

    shown: str
    reason: str


Cell = str | int | float | bool | datetime.date | datetime.time | datetime.timedelta | Unreadable
PlainCell = str | int | float | bool


def plain_cell(cell: Cell) -> PlainCell:
    """As JSON can hold it."""
    if isinstance(cell, float):
        return int(cell) if cell.is_integer() and abs(cell) < 1e15 else cell
    if isinstance(cell, str | int):
        return cell
    return cell.shown if isinstance(cell, Unreadable) else str(cell)


class Converter:
    """For one row or request. A field that is among the `faults` has no value worth using."""

    def __init__(self, decimal_mark: DecimalMark = point_only) -> None:
        self.faults: list[FieldProblem] = []
        self._decimal_mark = decimal_mark

    def convert(self, node: object, shape: Shape, path: FieldPath = ()) -> object:
        if isinstance(node, str):
            return self._text(node, shape, path)
        if isinstance(node, dict):
            if len(shape.models) > 1:
                shape = shape.by_kind.get(word_key(kind) if isinstance(kind := node.get("kind"), str) else "", shape)
            fields = shape.fields
            return {name: self.convert(one, fields.get(name, UNKNOWN), (*path, name)) for name, one in node.items()}
        if isinstance(node, list):
            return [self.convert(one, shape.item or UNKNOWN, (*path, index)) for index, one in enumerate(node)]
        if isinstance(node, bool):
            return str(node).upper() if shape.form == "text" else node
        if isinstance(node, int | float):
            if shape.item:
                return self.convert([node], shape, path)
            return plain_cell(node) if shape.form == "number" else self._text(str(plain_cell(node)), shape, path)
        if isinstance(node, Unreadable):
            self.refuse(path, node.reason)
        elif node is not None:
            self.refuse(
                path, f"the spreadsheet made a date or time of it, {node}; format the cell as text and retype it."
            )
        return None

    def refuse(self, path: FieldPath, message: str) -> None:
        self.faults.append(FieldProblem(field=printable(path_text(path), 200), message=message))

    def _text(self, text: str, shape: Shape, path: FieldPath) -> object:
        if shape.form == "choice":
            return shape.choices.get(word_key(text[:200]), str(text))
        if shape.form == "text" or isinstance(text, Quoted):
            # Names must compare equal however they were typed or copied.
            return str(text) if text.isascii() else unicodedata.normalize("NFC", text).replace("\xa0", " ")
        if shape.form == "flag":
            return _FLAGS.get(text.casefold(), text)
        if shape.form == "unknown" and text in ("true", "false"):
            return text == "true"
        if shape.form in ("number", "unknown"):
            try:
                number = read_number(text, self._decimal_mark)
            except UnclearFigureError as fault:
                self.refuse(path, str(fault))
                return text
            return text if number is None else number
        if text.startswith(("[", "{")):
            try:
                return parse_json(text)
            except ProblemError as refusal:
                self.refuse(path, refusal.problem.detail)
                return text
        return self.convert(_entries(text, shape.item), shape, path) if shape.item and not shape.item.models else text


def _entries(text: str, item: Shape) -> list[str]:
    """Of a list in one cell: `gear, jaw`, `350 390 440`, or the points `0 250; 900 120`."""
    if item.item:
        return [point.strip("() ") for point in _split(_BETWEEN_POINTS, text)]
    if item.form == "number":
        numbers = _split(_BETWEEN_NUMBERS, text)
        return numbers if len(numbers) > 1 else text.split()
    words = _split(_BETWEEN_WORDS, text)
    if item.form == "choice":
        return [one for word in words for one in ([word] if word_key(word[:200]) in item.choices else word.split())]
    return words


def _split(separator: re.Pattern[str], text: str) -> list[str]:
    return [entry for piece in separator.split(text) if (entry := piece.strip())]
