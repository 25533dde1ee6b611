"""A request's inputs and a part's figures, as labelled entries and tables."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from driveline.contracts.labels import label, label_and_unit
from driveline.pictures.figures import NO_FIGURE, TABLE_DIGITS, figure
from driveline.pictures.subjects import Json as Json
from driveline.report.figures import INPUT_DIGITS, comparison

_IN_HEADINGS = ("kind", "id")
_IN_DIAGRAMS = ("raceway_curve", "bolt_curve", "load_points", "natural_frequencies_hz", "excitation_orders")
_SPANS = ("snap_ring_height_mm", "shaft_hardness_hrc", "running_range_rpm")
_USERS_WORDS = ("name", "load_case", "designation", "maker", "element", "size", "series")
# A longer value takes the page's whole width.
NARROW_CHARACTERS = 30


class Entry(NamedTuple):
    label: str
    text: str
    unit: str
    is_from_line: bool = False

    @property
    def is_wide(self) -> bool:
        return len(self.text) > NARROW_CHARACTERS


class Grid(NamedTuple):
    """A list of like objects, such as a duty cycle. A column is a label and a unit."""

    title: str
    columns: list[tuple[str, str]]
    rows: Iterator[list[str]]
    is_from_line: bool


@dataclass
class Listing:
    entries: list[Entry] = field(default_factory=list)
    tables: list[Grid] = field(default_factory=list)

    @property
    def draws_on_line(self) -> bool:
        return any(entry.is_from_line for entry in self.entries) or any(table.is_from_line for table in self.tables)


def inputs(request: Json, from_line: Collection[str] = ()) -> Listing:
    listing = Listing()
    for name, value in request.items():
        if value is None or name in _IN_HEADINGS:
            continue
        is_from_line = name in from_line
        if isinstance(value, dict):
            listing.entries += [
                entry._replace(label=f"{label(name)}: {entry.label[0].lower()}{entry.label[1:]}")
                for entry in inputs(value).entries
            ]
        elif value and isinstance(value, list) and isinstance(value[0], dict):
            listing.tables.append(_table(name, value, is_from_line))
        else:
            listing.entries.append(_entry(name, value, INPUT_DIGITS)._replace(is_from_line=is_from_line))
    return listing


def worked_figures(values: Json, checks: Sequence[Json]) -> Listing:
    """A figure that is one side of a check which does not pass keeps the digits that it has there."""
    as_checked: dict[float, str] = {}
    for check in checks:
        if check["verdict"] != "pass":
            shown = comparison(check["demand"], check["limit"])
            as_checked |= {check["demand"]: shown.demand, check["limit"]: shown.limit}
    listing = Listing()
    for name, value in values.items():
        if value is not None and name not in _IN_DIAGRAMS:
            entry = _entry(name, value, TABLE_DIGITS)
            is_checked = isinstance(value, float) and value in as_checked
            listing.entries.append(entry._replace(text=as_checked[value]) if is_checked else entry)
    return listing


def _entry(name: str, value: object, exact_digits: int) -> Entry:
    words, unit = label_and_unit(name)
    return Entry(words, _text(name, value, exact_digits), unit)


def _table(name: str, records: Sequence[Json], is_from_line: bool) -> Grid:
    names = list(dict.fromkeys(key for record in records for key, value in record.items() if value is not None))
    rows = ([_text(key, record.get(key), INPUT_DIGITS) for key in names] for record in records)
    return Grid(label(name), [label_and_unit(key) for key in names], rows, is_from_line)


def _text(name: str, value: object, exact_digits: int) -> str:
    match value:
        case None:
            return NO_FIGURE
        case bool():
            return "yes" if value else "no"
        case int() | float():
            return figure(value, exact_digits)
        case []:
            return "none"
        case [list(), *_]:
            return ", ".join(f"({_text(name, point, exact_digits)})" for point in value)
        case list():
            texts = [_text(name, item, exact_digits) for item in value]
            return " to ".join(dict.fromkeys(texts)) if name in _SPANS else ", ".join(texts)
    return str(value) if name in _USERS_WORDS else str(value).replace("_", " ")
