"""Turns a table's cells, a file's scalars and a form's texts into values, by the field that each is for.

What does not fit its field is passed on as it is, so that validation names it.
"""

import re
import unicodedata
from collections.abc import Callable
from typing import NamedTuple

from driveline.contracts.fields import NO_UNIT
from driveline.contracts.numerals import FileMarks, UnclearFigureError, is_ambiguous, is_number, read_number
from driveline.contracts.parsing import MAX_DEPTH, parse_json
from driveline.contracts.problems import FieldProblem, ProblemError, printable
from driveline.contracts.units import Figure, convert_figure, field_named, read_figure, split_figure, unit_spelt
from driveline.tables.cells import Formatted, Quoted, Unreadable, plain_cell
from driveline.tables.shapes import UNKNOWN, FieldPath, Shape, path_text, word_key

_FLAGS = {
    **dict.fromkeys(("yes", "y", "true", "on", "1", "да", "истина", "ja", "wahr", "oui", "vrai"), True),
    **dict.fromkeys(("no", "n", "false", "off", "0", "нет", "ложь", "nein", "falsch", "non", "faux"), False),
}
_LARGEST_FIGURE = 1e15
_BETWEEN_WORDS = re.compile(r"[,;|\r\n]")
_BETWEEN_POINTS = re.compile(r"[;|\r\n]")
_BETWEEN_NUMBERS = re.compile(r"[;|/:\r\n]|,\s")
_BETWEEN_FIGURES = re.compile(r"[;|\r\n]|,\s|(?<=[^\d\s]),")
_UNIT_IN_A_LIST = re.compile(r"[\d\s](?![eE][+-]?\d)[^\d\s.,;|/:()+\-−_'’]")


class Stated(NamedTuple):
    """A value under a heading or a name that is not its field's own. `unit` is None where that shows none."""

    node: object
    unit: str | None


class _JsonScalar(NamedTuple):
    """A number or a flag of JSON, which is what it is: only a cell's 1 may stand for yes, or for a list of one."""

    value: int | float | bool


class Converter:
    """For one row or request. A field that is among the `faults` has no value worth using.

    `conversions` and `warnings` are for the person who typed it. `numerals` are those that it has met.
    """

    def __init__(self, marks: FileMarks) -> None:
        self.faults: list[FieldProblem] = []
        self.conversions: list[FieldProblem] = []
        self.warnings: list[FieldProblem] = []
        self.numerals: list[str] = []
        self._marks = marks

    def convert(self, node: object, shape: Shape, path: FieldPath = (), stated: str | None = "") -> object:
        """`stated` is the unit of a bare number: empty for the field's own, and None if there is none."""
        if isinstance(node, str):
            return self._text(node, shape, path, stated)
        if isinstance(node, dict):
            return self._fields(node, shape, path)
        if isinstance(node, Stated):
            return self.convert(node.node, shape, path, node.unit)
        if isinstance(node, _JsonScalar):
            return self._json_scalar(node.value, shape, path, stated)
        if isinstance(node, list):
            return [self.convert(one, shape.item or UNKNOWN, (*path, at), stated) for at, one in enumerate(node)]
        if isinstance(node, bool):
            return str(node).upper() if shape.form == "text" else node
        if isinstance(node, int | float | Formatted):
            if shape.item:
                return self.convert([node], shape, path, stated)
            if shape.form == "number":
                return self._figure(node, shape, path, stated)
            return self._text(str(plain_cell(node.number if isinstance(node, Formatted) else node)), shape, path, "")
        if isinstance(node, Unreadable):
            self.refuse(path, node.reason)
        elif node is not None:
            self.refuse(
                path, f"the spreadsheet made a date or time of it, {node}; format the cell as text and retype it."
            )
        return None

    def refuse(self, path: FieldPath, message: str) -> None:
        self.faults.append(_at(path, message))

    def warn(self, path: FieldPath, message: str) -> None:
        self.warnings.append(_at(path, message))

    def _fields(self, node: dict[str, object], shape: Shape, path: FieldPath) -> dict[str, object]:
        if len(shape.models) > 1:
            shape = shape.by_kind.get(word_key(kind) if isinstance(kind := node.get("kind"), str) else "", shape)
        fields = shape.fields
        values: dict[str, object] = {}
        for name, one in node.items():
            field, stated = name, ""
            if name not in fields and one is not None and (named := field_named(name, one, shape.units)):
                field, stated = named
                if node.get(field) is not None or values.get(field) is not None:
                    self.refuse((*path, name), f"gives {field} a second time; keep one of them.")
                    continue
            if one is not None or field not in values:
                unit = None if field != name and not stated else stated
                values[field] = self.convert(one, fields.get(field, UNKNOWN), (*path, field), unit)
        return values

    def _json_scalar(self, value: float, shape: Shape, path: FieldPath, stated: str | None) -> object:
        if isinstance(value, bool) or not abs(value) < _LARGEST_FIGURE:
            return value
        if shape.form == "number" and stated != "":
            return self._figure(value, shape, path, stated)
        # A number with a point may have lost a zero that its name has.
        is_name = isinstance(value, int) and shape.form in ("text", "choice")
        return shape.choices.get(str(value), value if shape.choices else str(value)) if is_name else value

    def _text(self, text: str, shape: Shape, path: FieldPath, stated: str | None) -> object:
        if shape.form == "number":
            is_text = isinstance(text, Quoted) and is_number(text)
            return str(text) if is_text else self._figure(text, shape, path, stated)
        if shape.form == "choice":
            return shape.choices.get(word_key(text[:200]), str(text))
        if shape.form == "text" or isinstance(text, Quoted):
            # Names must compare equal however they were typed or copied.
            return str(text) if text.isascii() else unicodedata.normalize("NFC", text).replace("\xa0", " ")
        if shape.form == "flag":
            return read_flag(text)
        if shape.form == "unknown":
            number = None if is_ambiguous(text) else read_number(text)
            return {"true": True, "false": False}.get(text, text if number is None else number)
        if text.startswith(("[", "{")):
            try:
                return self.convert(from_json(json_tree(text)), shape, path, stated)
            except ProblemError as refusal:
                self.refuse(path, refusal.problem.detail)
                return text
        if not shape.item or shape.item.models:
            return text
        # In `2, 17 in` the unit may be meant for both.
        has_units = shape.item.form == "number" and _UNIT_IN_A_LIST.search(text)
        entries = _split(_BETWEEN_FIGURES, text) if has_units else _entries(text, shape.item)
        if has_units and any(split_figure(entry)[1] not in ("", stated or shape.unit) for entry in entries):
            stated = None
        return self.convert(entries, shape, path, stated)

    def _figure(self, node: str | float | Formatted, shape: Shape, path: FieldPath, stated: str | None) -> object:
        unit = shape.unit or NO_UNIT
        try:
            if isinstance(node, str):
                figure = self._typed(node, shape, path, stated)
            elif isinstance(node, Formatted):
                figure = _formatted(node, unit, stated)
            else:
                _require_unit(node, shape, stated)
                figure = convert_figure(node, stated, unit) if stated else Figure(node)
        except UnclearFigureError as fault:
            self.refuse(path, str(fault))
            return plain_cell(node)
        if figure is None:
            return str(node)
        if figure.conversion:
            self.conversions.append(_at(path, figure.conversion))
        return figure.value if isinstance(node, str) else plain_cell(figure.value)

    def _typed(self, text: str, shape: Shape, path: FieldPath, stated: str | None) -> Figure | None:
        if stated == "" and not is_ambiguous(text) and (number := read_number(text)) is not None:
            self.numerals.append(text)
            return Figure(number)
        unit = shape.unit or NO_UNIT
        numeral, spelling = split_figure(text)
        self.numerals.append(numeral)
        figure = read_figure(text, unit, stated or "", lambda mark: self._marks.decimal_mark(mark, shape.point_rule))
        if figure and not spelling:
            _require_unit(figure.value, shape, stated)
        if figure and is_ambiguous(numeral) and shape.point_rule != "decimal":
            mark = numeral[-4]
            # Sizes in inches are written to three places as a matter of course.
            is_inches = unit_spelt(spelling or stated or unit, unit).symbol == "in"
            if self._marks.decimal_mark(mark, shape.point_rule) == mark and not is_inches:
                read, whole = float(numeral.replace(",", ".").replace("−", "-")), numeral.replace(mark, "")
                self.warn(path, f"'{numeral}' is read as the decimal {read:g}; if you mean {whole}, enter it so.")
        return figure


def read_flag(text: str) -> bool | str:
    """The text itself if it says neither yes nor no."""
    return _FLAGS.get(text.casefold(), text)


def json_tree(text: str | bytes) -> object:
    """No deeper than a request may be. Raises `ProblemError`."""
    level = [tree := parse_json(text)]
    for _ in range(MAX_DEPTH + 1):
        nested = (node.values() if isinstance(node, dict) else node for node in level if isinstance(node, dict | list))
        level = [below for node in nested for below in node]
    if level:
        raise ProblemError("malformed", "The JSON is nested too deeply to be a request.")
    return tree


def from_json(node: object, read_text: Callable[[str], object] = Quoted) -> object:
    """A `json_tree` as the converter takes it."""
    if isinstance(node, dict):
        return {name: from_json(one, read_text) for name, one in node.items()}
    if isinstance(node, list):
        return [from_json(one, read_text) for one in node]
    if isinstance(node, str):
        return read_text(node)
    return _JsonScalar(node) if isinstance(node, int | float) else node


def _formatted(cell: Formatted, unit: str, stated: str | None) -> Figure:
    try:
        # A degree sign alone agrees with any heading of a temperature.
        shown = unit_spelt(
            stated or unit if (cell.unit, unit) == ("°", "°C") and stated is not None else cell.unit, unit
        )
    except UnclearFigureError as fault:
        raise UnclearFigureError(f"its number format shows '{printable(cell.shown)}', and {fault}") from None
    heading = shown if stated is None else unit_spelt(stated or unit, unit)
    if shown.symbol != "%" and (shown.size, shown.zero) != (heading.size, heading.zero):
        raise UnclearFigureError(
            f"its number format shows '{printable(cell.shown)}', but the heading says {heading.symbol}; correct the "
            f"heading, or convert the figure and show {heading.symbol} in its format."
        )
    return convert_figure(cell.number, shown.symbol, unit)


def _require_unit(number: float, shape: Shape, stated: str | None) -> None:
    if stated is None and shape.needs_unit and (number or shape.unit == "°C"):
        raise UnclearFigureError(
            f"{number:.12g} has no unit; enter the figure with the unit that it is in, such as {shape.unit_name}."
        )


def _at(path: FieldPath, message: str) -> FieldProblem:
    return FieldProblem(field=printable(path_text(path), 200), message=message)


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
