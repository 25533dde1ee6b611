"""Finds a sheet's header, and joins one of several rows, with its row of units, into one heading for each column."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from driveline.contracts.fields import NO_UNIT
from driveline.contracts.numerals import is_number
from driveline.contracts.problems import printable
from driveline.contracts.units import is_unit, measures, split_figure, unit_spelt
from driveline.tables.cells import NOT_GIVEN, Cell, Formatted, plain_cell, trimmed
from driveline.tables.findings import Finding, TableError
from driveline.tables.headings import OWN_NAME, Heading, bracketed_unit, locate, locate_exactly, stated_unit
from driveline.tables.shapes import Shape
from driveline.tables.sheets import NumberedRow, Sheet
from driveline.tables.vocabulary import REFERENCE_SPEED

MAX_COLUMNS = 2000
# On each side of the row that names most fields.
MAX_FURTHER_ROWS = 3


class Header(NamedTuple):
    """`rows` are those that it stands in, as they are written."""

    headings: list[str]
    rows: list[NumberedRow]


def find_header(sheet: Sheet, top: list[NumberedRow], shape: Shape) -> Header | None:
    """Among the sheet's first filled rows. Raises `TableError`."""
    counts = [count_headings(shape, cells, locate_exactly) for _, cells in top]
    if max(counts, default=0) < 2:
        counts = [count_headings(shape, cells) for _, cells in top]
    if (most := max(counts, default=0)) < 2:
        return None
    position = next(position for position, found in enumerate(counts) if 2 * found > most)
    number, cells = top[position]
    if len(cells) > MAX_COLUMNS:
        raise TableError.of_file(sheet.name, f"has over {MAX_COLUMNS} columns; keep those that are needed.", row=number)
    for above, title in top[:position]:
        if count_figures(title) >= 2 and 2 * sum(trimmed(cell) != "" for cell in title) > most:
            message = f"looks like data, but stands above the header in row {number}; move it below, or delete it."
            raise TableError.of_file(sheet.name, message, row=above)
    rows = top[_first_row(top, position, shape) : _last_row(top, position, shape) + 1]
    headings = _texts(cells) if len(rows) == 1 else _joined(sheet, rows, shape)
    while not headings[-1]:
        headings.pop()
    return Header(headings, rows)


def count_headings(shape: Shape, cells: Sequence[Cell], find: Callable[[Shape, str], Heading | None] = locate) -> int:
    words = (cell for cell in cells[:MAX_COLUMNS] if isinstance(cell, str) and cell[-1:] != ":")
    return sum(find(shape, word) is not None for word in words if not word[:1].isdigit())


def count_figures(cells: Sequence[Cell]) -> int:
    return sum(
        is_number(cell.strip()) if isinstance(cell, str) else type(cell) in (int, float, Formatted) for cell in cells
    )


def _first_row(top: list[NumberedRow], position: int, shape: Shape) -> int:
    """Rows above belong to the header only where it needs them, and are otherwise a title."""
    headings = _texts(top[position][1])
    located = [locate(shape, heading) for heading in headings if heading]
    is_whole = all(one is None or one.stated is not None for one in located) and all(headings)
    first = position
    while first and position - first < MAX_FURTHER_ROWS and top[first - 1][0] == top[first][0] - 1:
        cells = top[first - 1][1]
        texts = _texts(cells)
        if _has_figures(cells) or sum(map(bool, texts)) < 2:
            break
        is_own = all(one is None or one.rank == OWN_NAME for one in located)
        if not _is_units(texts, headings, shape) and (is_whole or (is_own and not count_headings(shape, cells))):
            break
        first -= 1
    return first


def _last_row(top: list[NumberedRow], position: int, shape: Shape) -> int:
    last, headings = position, _texts(top[position][1])
    for below, (_, cells) in enumerate(top[position + 1 : position + 1 + MAX_FURTHER_ROWS], position + 1):
        if _has_figures(cells) or _texts(cells) == headings:
            break
        if count_headings(shape, cells) >= 2 or _is_units(_texts(cells), headings, shape):
            last = below
    return last


def _has_figures(cells: Sequence[Cell]) -> bool:
    texts = (text for text in _texts(cells) if not is_unit(_bare(text)))
    return count_figures(cells) > 0 or any(split_figure(text)[0] for text in texts)


def _is_units(texts: list[str], headings: list[str], shape: Shape) -> bool:
    """Some symbols are units too, such as m and T, so the units must outnumber the headings."""
    places = [index for index, text in enumerate(texts) if text and is_unit(_bare(text))]
    if len(places) <= count_headings(shape, texts):
        return False
    above = (locate(shape, headings[index]) for index in places if index < len(headings))
    return len(places) > 1 or any(one and one.shape.holds_numbers for one in above)


def _joined(sheet: Sheet, rows: list[NumberedRow], shape: Shape) -> list[str]:
    width = max(len(cells[:MAX_COLUMNS]) for _, cells in rows)
    grid = [(_texts(cells) + [""] * width)[:width] for _, cells in rows]
    main = max(grid, key=lambda texts: count_headings(shape, texts))
    unit_rows = [texts for texts in grid if texts is not main and _is_units(texts, main, shape)]
    name_rows = [texts for texts in grid if texts not in unit_rows]
    headings, group, carried = [], "", ""
    for index in range(width):
        names = list(dict.fromkeys(texts[index] for texts in name_rows if texts[index]))
        # The words and the unit of a group of columns stand over its first column only.
        if name_rows[0][index]:
            group, carried = name_rows[0][index], carried if len(name_rows) == 1 else ""
        name = _name(names, group, shape)
        units = [_bare(texts[index]) for texts in unit_rows if _bare(texts[index]) not in NOT_GIVEN]
        units += [unit for one in names if one != name and (unit := bracketed_unit(one) or _after_comma(one))]
        carried = units[0] if units else carried
        try:
            headings.append(_with_unit(name, units[0] if units else "", carried, shape))
        except ValueError as fault:
            raise TableError([Finding(sheet.name, rows[-1][0], printable(name), str(fault))]) from None
    return headings


def _name(names: list[str], group: str, shape: Shape) -> str:
    """Of the texts in one column, from the top down."""
    if not names:
        return ""
    words = [stated_unit(one)[0] if bracketed_unit(one) or _after_comma(one) else one for one in names]
    whole = " ".join(words) if len(names) > 1 else names[0]
    if locate_exactly(shape, names[-1]):
        return names[-1]
    if any(REFERENCE_SPEED.search(one) for one in names) and not locate(shape, whole):
        return whole
    tries = (names[-1], whole, " ".join(words[-2:]), f"{stated_unit(group)[0]} {words[-1]}")
    return next((one for one in tries if locate(shape, one)), whole)


def _with_unit(name: str, unit: str, carried: str, shape: Shape) -> str:
    """Raises `ValueError` where the heading shows another unit."""
    found = locate(shape, name)
    if found is None or not found.shape.holds_numbers:
        return f"{name} ({unit})" if name and not found and is_unit(unit) and not measures(unit, NO_UNIT) else name
    own = found.shape.unit
    if not unit:
        return f"{name} ({carried})" if found.stated is None and carried and measures(carried, own) else name
    shown = found.stated or bracketed_unit(name)
    if found.stated is not None and measures(unit, own) and unit_spelt(unit, own) == unit_spelt(shown or own, own):
        return name
    if shown:
        raise ValueError(f"is headed {printable(shown)}, but its unit is given as {printable(unit)}; correct one.")
    return f"{name} ({unit})"


def _after_comma(heading: str) -> str:
    return unit if "," in heading and is_unit(unit := heading.rpartition(",")[2].strip()) else ""


def _bare(unit: str) -> str:
    return unit.strip("()[]{}≈ ").removeprefix("in ")


def _texts(cells: Sequence[Cell]) -> list[str]:
    return [str(plain_cell(trimmed(cell))) for cell in cells[:MAX_COLUMNS]]
