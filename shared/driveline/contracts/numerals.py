"""Reads numbers as people write them, and refuses those that could mean two things."""

import math
import re
from collections.abc import Callable, Iterable
from typing import Literal

# The decimal mark of a file, given one that may be it or may part thousands. None where the file does not show it.
DecimalMark = Callable[[str], str | None]
# How a field takes a figure such as 1.450 where the file does not show what its point is.
PointRule = Literal["refused", "warned", "decimal"]

_LONGEST = 60
_PLAIN = re.compile(r"[+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?")
_GROUPED = re.compile(r"([+-]?[1-9][0-9]{0,2}([\s_'’.,])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)([.,])([0-9]+))?")
_AMBIGUOUS = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_TO_ASCII = str.maketrans("−－０１２３４５６７８９．，", "--0123456789.,")
_OTHER_MARK = {".": ",", ",": "."}


class UnclearFigureError(ValueError):
    """Its text names the cause and the way out, and goes after the field's name."""


def point_only(mark: str) -> str | None:
    """For a syntax whose decimal mark is the point."""
    return "." if mark == "." else None


def read_number(text: str, decimal_mark: DecimalMark = point_only) -> int | float | None:
    """None if it is no finite number.

    >>> read_number("1 250,5"), read_number("010"), read_number("1e3"), read_number("1:30")
    (1250.5, 10, 1000.0, None)
    """
    if len(text) > _LONGEST:
        return None
    text = text if text.isascii() else text.translate(_TO_ASCII)
    if doubtful := _AMBIGUOUS.fullmatch(text):
        mark = doubtful[1]
        if (decimal := decimal_mark(mark)) is None:
            whole = text.replace(mark, "")
            small = text.rstrip("0").rstrip(mark) if text.endswith("0") else f"{text}0"
            raise UnclearFigureError(
                f"'{text}' is ambiguous, as '{mark}' may mark decimals or thousands; enter {whole} or {small}."
            )
        text = text if decimal == mark else text.replace(mark, "")
    elif not _PLAIN.fullmatch(text):
        if not (grouped := _GROUPED.fullmatch(text)):
            return None
        text = grouped[1].replace(grouped[2], "") + (f".{grouped[4]}" if grouped[4] else "")
    if text.lstrip("+-").isdigit() and len(text) < 16:
        return int(text)
    number = float(text.replace(",", "."))
    return number if math.isfinite(number) else None


def is_number(text: str) -> bool:
    return read_number(text, lambda mark: mark) is not None


def is_ambiguous(text: str) -> bool:
    return _AMBIGUOUS.fullmatch(text if text.isascii() else text.translate(_TO_ASCII)) is not None


class FileMarks:
    """What a file's other numbers say about one like 1,250. They are looked at only when there is such a one.

    `has_own_syntax` is for YAML, whose decimal mark is the point. `has_semicolons` is for a table saved with them,
    as spreadsheets do where the decimal mark is the comma.
    """

    def __init__(
        self, numerals: Callable[[], Iterable[str]], *, has_own_syntax: bool = False, has_semicolons: bool = False
    ) -> None:
        self._numerals = numerals
        self._has_own_syntax = has_own_syntax
        self._has_semicolons = has_semicolons
        self._marks: tuple[set[str], set[str]] | None = None

    def decimal_mark(self, mark: str, rule: PointRule) -> str | None:
        decimal, thousands = self._marks = self._marks or self._survey()
        other = _OTHER_MARK[mark]
        if decimal == {other} and mark in thousands:
            return other
        if decimal == {mark}:
            return mark
        if mark == "," or rule == "refused":
            return None
        if rule == "decimal" and self._has_own_syntax:
            return mark
        return None if decimal or self._has_semicolons else mark

    def _survey(self) -> tuple[set[str], set[str]]:
        decimal, thousands = set(), set()
        for numeral in self._numerals():
            text = numeral.translate(_TO_ASCII)
            if not (marks := [mark for mark in ".," if mark in text]) or _AMBIGUOUS.fullmatch(text):
                continue
            if _PLAIN.fullmatch(text):
                decimal.add(marks[0])
            elif grouped := _GROUPED.fullmatch(text):
                decimal.add(grouped[3] or _OTHER_MARK[grouped[2]])
                thousands.add(grouped[2])
        return decimal, thousands
