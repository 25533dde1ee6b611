"""Which field a column's heading names, and in which unit."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from driveline.contracts.fields import NO_UNIT
from driveline.contracts.problems import printable
from driveline.contracts.units import is_unit, measures, name_without_unit
from driveline.tables.shapes import FieldPath, Shape, word_key
from driveline.tables.vocabulary import ONLY_OF_PARTS, OVERRIDING_SYMBOL, fields_called, with_symbol

LONGEST_HEADING = 200
# Of two columns for one field, the one of the lower rank is read.
OWN_NAME, OVERRIDING_NAME, OTHER_NAME = range(3)

_INDEXED = re.compile(r"(.*?)(?:\[([0-9]{1,3})\])?\s*", re.DOTALL)
_BRACKETED = re.compile(r"(.*?)[\s,]*[(\[{]\s*(?:in\s+(?=\w))?(?![0-9]+\])([^()\[\]{}]+?)\s*[)\]}][\s*]*", re.DOTALL)
_BEFORE_A_UNIT = re.compile(r",?\s+(?:in|в)\s+|\s*[,/]\s*|[\s_]+|(?=[%°])")


class Heading(NamedTuple):
    """`stated` is its unit as written: empty under the field's own name, and None where it has none."""

    path: FieldPath
    shape: Shape
    stated: str | None = ""
    rank: int = OWN_NAME


def locate_exactly(shape: Shape, heading: str) -> Heading | None:
    """The field whose own name it is, as in `Bore mm`, `part.bore_mm` or `duty_cycle[0].share`."""
    if len(heading) > LONGEST_HEADING:
        return None
    if name := shape.names_by_key.get(word_key(heading)):
        return Heading((name,), shape.fields[name])
    path, owner, last = _descend(shape, heading)
    found = _step(owner, last)
    return Heading((*path, *found[0]), found[1]) if found else None


@lru_cache(maxsize=4096)
def locate(shape: Shape, heading: str) -> Heading | None:
    """Also by a symbol or other words, and with any unit, as in `Axial load (N)`, `Fa [kN]` or `d, мм`."""
    if len(heading) > LONGEST_HEADING:
        return None
    exact = locate_exactly(shape, heading)
    if exact and ("%" not in heading or not exact.shape.holds_numbers):
        return exact
    path, owner, last = _descend(shape, heading)
    misfit = None
    for name, stated in _name_and_unit(last):
        for steps, field, is_symbol in _fields_named(owner, name):
            found = Heading((*path, *steps), field, stated, _rank(name))
            if stated is None or (field.holds_numbers and measures(stated, field.unit)):
                return found
            # A symbol with a unit of another quantity is another symbol, as C in mm is a ring's width.
            if field.holds_numbers and not (is_symbol and _is_plainly_other(stated, field.unit)):
                misfit = misfit or found
    return misfit or exact


def stated_unit(heading: str) -> tuple[str, str]:
    """The name and the unit of any heading. The unit is empty if it shows none."""
    pairs = _name_and_unit(heading[:LONGEST_HEADING])
    return next(((name, stated) for name, stated in pairs if stated and is_unit(stated)), (heading, ""))


def bracketed_unit(heading: str) -> str:
    found = _BRACKETED.fullmatch(heading[:LONGEST_HEADING])
    return found[2] if found and is_unit(found[2]) else ""


def heading_for(field: str, unit: str, stated: str) -> str:
    """To suggest in place of one that states this unit. It keeps that unit, so that no figure changes its meaning.

    >>> heading_for("mass_kg", "kg", "g"), heading_for("mass_kg", "kg", ""), heading_for("maker", "", "")
    ('mass (g)', 'mass (…)', 'maker')
    """
    if not unit or (unit == NO_UNIT and not stated):
        return field
    return f"{name_without_unit(field, unit)} ({printable(stated) or '…'})"


def _is_plainly_other(stated: str, unit: str) -> bool:
    return unit != "mm" and measures(stated, "mm")


def _rank(name: str) -> int:
    return OVERRIDING_NAME if name.split()[-1:] == [OVERRIDING_SYMBOL] else OTHER_NAME


def _name_and_unit(heading: str) -> Iterator[tuple[str, str | None]]:
    """Each way to read it, the likeliest first."""
    if (found := _BRACKETED.fullmatch(heading)) and is_unit(found[2]):
        yield found[1], found[2]
        return
    yield heading, None
    for gap in _BEFORE_A_UNIT.finditer(heading):
        if gap.start() and is_unit(stated := heading[gap.end() :]):
            yield heading[: gap.start()], stated
    if found:
        yield found[1], found[2]


def _fields_named(owner: Shape, name: str) -> Iterator[tuple[FieldPath, Shape, bool]]:
    """Each with whether the name is a mere symbol."""
    indexed = _INDEXED.fullmatch(name)
    words, index = indexed.groups() if indexed else (name, None)
    names = list(owner.names_by_stem.get(word_key(words), ()))
    for rest, meant in with_symbol(words):
        names += [one for one in owner.names_by_stem.get(word_key(rest), ()) if one in meant]
    is_request = "kind" in owner.fields
    names += [one for one in fields_called(words) if one in owner.fields and not (is_request and one in ONLY_OF_PARTS)]
    for one in names:
        if found := _step(owner, one if index is None else f"{one}[{index}]"):
            yield *found, len(words) == 1


def _descend(shape: Shape, heading: str) -> tuple[FieldPath, Shape, str]:
    """Past the leading steps that name sets of fields: their path, the last of them, and the rest of the heading."""
    path: FieldPath = ()
    while "." in heading:
        first, _, rest = heading.partition(".")
        if not (found := _step(shape, first)) or not found[1].models:
            break
        path, shape, heading = (*path, *found[0]), found[1], rest
    return path, shape, heading


def _step(shape: Shape, step: str) -> tuple[FieldPath, Shape] | None:
    parts = _INDEXED.fullmatch(step)
    if parts is None or (name := shape.names_by_key.get(word_key(parts[1]))) is None:
        return None
    field = shape.fields[name]
    if parts[2] is None:
        return (name,), field
    return ((name, int(parts[2])), field.item) if field.item else None
