"""A request's inputs and a part's figures, as labelled entries and tables."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from driveline.contracts.labels import OWN_WORDS, label, label_and_unit, vocabulary
from driveline.pictures.figures import NO_FIGURE, TABLE_DIGITS, Units, figure
from driveline.pictures.subjects import Json as Json
from driveline.report.figures import INPUT_DIGITS, compared

_NOT_LISTED = ("kind", "id", "detail", "keys_listed")
_IN_DIAGRAMS = re.compile(
    r"raceway_curve|bolt_curve|load_points|natural_frequencies_hz|excitation_orders|diagram_.*|section_.*"
    r"|item_\d+_(?:axial_sense|radial_deg)"
)
_SPANS = ("snap_ring_height_mm", "shaft_hardness_hrc", "running_range_rpm")
_OF_AN_ITEM = re.compile(r"item_(\d+)_(.*)")
_OF_A_BEARING = re.compile(r"bearing_([ab])(?:_(.*))?")
# A longer value takes the page's whole width.
NARROW_CHARACTERS = 30
MOST_TURNED_ROWS = 6


class Entry(NamedTuple):
    label: str
    text: str
    unit: str
    is_from_line: bool = False

    @property
    def is_wide(self) -> bool:
        return len(self.text) > NARROW_CHARACTERS


class Grid(NamedTuple):
    """A list of like objects, such as a duty cycle. A column is a label and a unit.

    One with more columns than rows reads better turned.
    """

    title: str
    columns: list[tuple[str, str]]
    rows: list[list[str]]
    is_from_line: bool = False
    names: Sequence[str] = ()

    @property
    def is_turned(self) -> bool:
        return len(self.rows) <= MOST_TURNED_ROWS < len(self.columns)


@dataclass
class Listing:
    entries: list[Entry] = field(default_factory=list)
    tables: list[Grid] = field(default_factory=list)

    @property
    def draws_on_line(self) -> bool:
        return any(entry.is_from_line for entry in self.entries) or any(table.is_from_line for table in self.tables)


def inputs(request: Json, units: Units, from_line: Collection[str] = ()) -> Listing:
    listing = Listing()
    for name, value in request.items():
        if value is None or name in _NOT_LISTED:
            continue
        is_from_line = name in from_line
        if isinstance(value, dict):
            listing.entries += [
                entry._replace(label=f"{label(name)}: {entry.label[0].lower()}{entry.label[1:]}")
                for entry in inputs(value, units).entries
            ]
        elif value and isinstance(value, list) and isinstance(value[0], dict):
            listing.tables.append(_table(label(name), value, units, INPUT_DIGITS)._replace(is_from_line=is_from_line))
        else:
            listing.entries.append(_entry(name, value, units, INPUT_DIGITS)._replace(is_from_line=is_from_line))
    return listing


def worked_figures(values: Json, checks: Sequence[Json], units: Units) -> Listing:
    """A figure that is one side of a check which does not pass keeps the digits that it has there."""
    as_checked: dict[tuple[float, str], str] = {}
    for check in checks:
        if check["verdict"] != "pass":
            shown, unit = compared(check, units), units.name(check["unit"])
            as_checked |= {(check["demand"], unit): shown.demand, (check["limit"], unit): shown.limit}
    listing = Listing()
    items: dict[str, dict[str, object]] = {}
    bearings: dict[str, dict[str, object]] = {}
    for name, value in values.items():
        if value is None or _IN_DIAGRAMS.fullmatch(name):
            continue
        if item := _OF_AN_ITEM.fullmatch(name):
            items.setdefault(item[1], {})[item[2]] = value
        elif bearing := _OF_A_BEARING.fullmatch(name):
            bearings.setdefault(bearing[1].upper(), {})[bearing[2] or "designation"] = value
        else:
            entry = _entry(name, value, units, TABLE_DIGITS)
            text = as_checked.get((value, entry.unit)) if isinstance(value, float) else None
            listing.entries.append(entry._replace(text=text or entry.text))
    if items:
        listing.tables.append(_table("Seats and forces of the items", list(items.values()), units, TABLE_DIGITS))
    if bearings:
        table = _table("The bearings", list(bearings.values()), units, TABLE_DIGITS)
        listing.tables.append(table._replace(names=[f"Bearing {side}" for side in bearings]))
    return listing


def _entry(name: str, value: object, units: Units, exact_digits: int) -> Entry:
    words, unit = label_and_unit(name)
    return Entry(words, _text(name, value, units, exact_digits), units.name(unit))


def _table(title: str, records: Sequence[Json], units: Units, exact_digits: int) -> Grid:
    given = (name for record in records for name, value in record.items() if value is not None)
    names = [name for name in dict.fromkeys(given) if name == "id" or name not in _NOT_LISTED]
    rows = [[_text(name, record.get(name), units, exact_digits) for name in names] for record in records]
    return Grid(title, [(words, units.name(unit)) for words, unit in map(label_and_unit, names)], rows)


def _text(name: str, value: object, units: Units, exact_digits: int) -> str:
    match value:
        case None:
            return NO_FIGURE
        case bool():
            return "yes" if value else "no"
        case int() | float():
            shown = units.value(value, label_and_unit(name)[1])
            return figure(shown, exact_digits if shown == value else TABLE_DIGITS)
        case []:
            return "none"
        case [list(), *_]:
            return ", ".join(f"({_text(name, point, units, exact_digits)})" for point in value)
        case list():
            texts = [_text(name, item, units, exact_digits) for item in value]
            return " to ".join(dict.fromkeys(texts)) if name in _SPANS else ", ".join(texts)
    text = str(value)
    if name in OWN_WORDS or not text.islower() or name.endswith("_fit"):
        return text
    words = vocabulary().get(text) or label(text)
    return words if words[1:] != words[1:].lower() or words.startswith("V-") else words.lower()
