"""The one reader of tables: finds the header in a file as people save it, and gives each row's values by field."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import islice
from typing import Any, cast

from driveline.contracts.numerals import TableMarks, is_number
from driveline.contracts.problems import FieldProblem, printable
from driveline.tables.cells import Cell, Converter, plain_cell
from driveline.tables.findings import Finding, TableError
from driveline.tables.shapes import FieldPath, Shape, path_text
from driveline.tables.sheets import HEADER_WITHIN_ROWS, NumberedRow, Sheet, delimited_sheet, text_sheet

MAX_COLUMNS = 2000
# The `field` of a fault that no one column has.
WHOLE_ROW = "row"

_OLD_OFFICE_MARK = b"\xd0\xcf\x11\xe0"
_BLANKS = " \t\r\n\v\f\xa0\u2007\u2009\u202f\u3000\u200b\u200e\u200f\ufeff\x1a"
_NOT_GIVEN = frozenset({"", "-", "–", "—"})
_IN_A_LIST = re.compile(r"[;|/:\s()]+")


@dataclass(frozen=True)
class FieldColumn:
    index: int
    path: FieldPath
    shape: Shape


@dataclass(frozen=True)
class Table:
    """A sheet from its header down. `width` counts the header's cells, with any empty ones at its end."""

    sheet: Sheet
    header_row: int
    header: list[str]
    width: int
    title_rows: list[int]

    def rows(self) -> Iterator[NumberedRow]:
        """All but the empty ones, and the header where it is repeated."""
        for number, cells in self.sheet.rows():
            if number > self.header_row and not _is_empty(cells) and not self._repeats_header(cells):
                yield number, cells

    def finding(self, column: str | None, message: str) -> Finding:
        return Finding(self.sheet.name, self.header_row, column and printable(column), message)

    def misplaced(self, cells: Sequence[Cell]) -> str | None:
        """Why the row's cells may not stand under their headings."""
        has_commas = self.sheet.delimiter == ","
        hint = " If a number has a decimal comma, put it in quotes." if has_commas else ""
        for index in (*self._unnamed, *range(len(self.header), len(cells))):
            if index < len(cells) and (stray := _trimmed(cells[index])) != "":
                shown = printable(str(plain_cell(stray)))
                return f"has '{shown}' in column {column_letters(index)}, which has no heading; give it one.{hint}"
        if has_commas and len(cells) > self.width and not self._rows_end_alike:
            return f"has {len(cells)} cells under {self.width} headings; take out the extra commas.{hint}"
        return None

    def _repeats_header(self, cells: Sequence[Cell]) -> bool:
        return len(cells) >= len(self.header) and all(map(lambda a, b: _trimmed(a) == b, cells, self.header))

    @cached_property
    def _unnamed(self) -> list[int]:
        return [index for index, heading in enumerate(self.header) if not heading]

    @cached_property
    def _rows_end_alike(self) -> bool:
        """As where a program ends each row with a comma."""
        lengths = [len(cells) for _, cells in self.rows()]
        return len(lengths) > 1 and len(set(lengths)) == 1


@dataclass(frozen=True)
class UnreadSheet:
    """`holds_figures` where it shows, and looks like a table whose header was not understood."""

    note: Finding
    holds_figures: bool = False


class RowReader:
    """Reads a table's rows as values of one shape. Raises `TableError` where two columns give one field."""

    def __init__(self, table: Table, shape: Shape, skip: Callable[[str], bool] = lambda _: False) -> None:
        self.table = table
        self.columns: list[FieldColumn] = []
        self.unknown: list[str] = []
        self._shape = shape
        for index, heading in enumerate(table.header):
            if heading and not skip(heading):
                if located := shape.locate(heading):
                    self.columns.append(FieldColumn(index, *located))
                else:
                    self.unknown.append(heading)
        self._refuse_overlaps()
        self._marks = TableMarks(self._numerals, presumes_point=table.sheet.delimiter == ",")

    def heading_of(self, field: str) -> str:
        """As the user wrote it, if the field has a column."""
        for column in self.columns:
            if path_text(column.path) == field:
                return printable(self.table.header[column.index])
        return field

    def read(
        self, cells: Sequence[Cell], defaults: dict[str, Cell] | None = None
    ) -> tuple[dict[str, Any], list[FieldProblem]]:
        """The fields that the row gives, and what could not be read."""
        if reason := self.table.misplaced(cells):
            return {}, [FieldProblem(field=WHOLE_ROW, message=reason)]
        tree: dict[Any, Any] = dict(defaults or {})
        is_nested = False
        for column in self.columns:
            if (cell := given_cell(cells, column.index)) is not None:
                branch = tree
                for step in column.path[:-1]:
                    branch, is_nested = branch.setdefault(step, {}), True
                branch[column.path[-1]] = cell
        converter = Converter(self._marks)
        values = converter.convert(_listed(tree, (), converter) if is_nested else tree, self._shape)
        return cast("dict[str, Any]", values), converter.faults

    def _refuse_overlaps(self) -> None:
        header, findings = self.table.header, []
        whole: dict[FieldPath, FieldColumn] = {}
        for column in sorted(self.columns, key=lambda column: len(column.path)):
            starts = (column.path[:length] for length in range(1, len(column.path) + 1))
            if first := next((whole[start] for start in starts if start in whole), None):
                message = f"gives the same field as column {column_letters(first.index)}; keep one of them."
                findings.append(self.table.finding(header[column.index], message))
            whole.setdefault(column.path, column)
        if findings:
            raise TableError(findings)

    def _numerals(self) -> Iterator[str]:
        numeric = [column for column in self.columns if column.shape.holds_numbers]
        for _, cells in self.table.rows():
            for column in numeric:
                if isinstance(cell := given_cell(cells, column.index), str):
                    is_list = column.shape.item and not cell.startswith("[")
                    yield from (one.rstrip(",") for one in _IN_A_LIST.split(cell)) if is_list else (cell,)


def read_tables(content: bytes, name: str, shape: Shape) -> tuple[list[Table], list[UnreadSheet]]:
    """Each sheet whose header names fields of `shape`, and each other sheet that is not empty.

    The format is told from the content. Raises `TableError`, or `TableTooLargeError` for a file that is too large.
    """
    count_headings = partial(_count_headings, shape)
    if content.startswith(_OLD_OFFICE_MARK):
        raise TableError.of_file(name, "is an old xls file, or has a password; save it as plain xlsx or CSV.")
    if content.startswith(b"PK\x03\x04"):
        from driveline.tables.workbooks import workbook_sheets

        sheets = workbook_sheets(content, name)
    else:
        sheets = [text_sheet(content, name, count_headings)]
    tables, unread = [], []
    for sheet in sheets:
        top = list(islice((row for row in sheet.rows() if not _is_empty(row[1])), HEADER_WITHIN_ROWS))
        if top and sheet.is_hidden:
            unread.append(UnreadSheet(Finding(sheet.name, None, None, "is hidden, and was not read.")))
        elif table := _find_header(sheet, top, count_headings):
            tables.append(table)
        elif top:
            note = Finding(sheet.name, None, None, "has no header with known columns, and was not read.")
            unread.append(UnreadSheet(note, any(_count_figures(cells) >= 2 for _, cells in top)))
    return tables, unread


def plain_table(content: bytes, name: str) -> Table:
    """A built-in table: UTF-8 with commas, and its header in the first row."""
    sheet = delimited_sheet(content, name, "utf-8-sig", ",")
    header = [str(cell) for cell in next(sheet.rows())[1]]
    return Table(sheet, 1, header, len(header), [])


def given_cell(cells: Sequence[Cell], index: int) -> Cell | None:
    """None for an empty cell, or a dash."""
    if index >= len(cells):
        return None
    return None if (cell := _trimmed(cells[index])) in _NOT_GIVEN else cell


def column_letters(index: int) -> str:
    """
    >>> column_letters(0), column_letters(27)
    ('A', 'AB')
    """
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def _find_header(sheet: Sheet, top: list[NumberedRow], count: Callable[[Sequence[Cell]], int]) -> Table | None:
    counts = [count(cells) for _, cells in top]
    if (most := max(counts, default=0)) < 2:
        return None
    position = next(position for position, found in enumerate(counts) if 2 * found > most)
    number, cells = top[position]
    if len(cells) > MAX_COLUMNS:
        raise TableError.of_file(sheet.name, f"has over {MAX_COLUMNS} columns; keep those that are needed.", row=number)
    for above, title in top[:position]:
        if _count_figures(title) >= 2 and 2 * sum(_trimmed(cell) != "" for cell in title) > most:
            message = f"looks like data, but stands above the header in row {number}; move it below, or delete it."
            raise TableError.of_file(sheet.name, message, row=above)
    header = [str(plain_cell(_trimmed(cell))) for cell in cells]
    while not header[-1]:
        header.pop()
    return Table(sheet, number, header, len(cells), [above for above, _ in top[:position]])


def _count_headings(shape: Shape, cells: Sequence[Cell]) -> int:
    words = (cell for cell in cells[:MAX_COLUMNS] if isinstance(cell, str) and cell[-1:] != ":")
    return sum(shape.locate(word) is not None for word in words)


def _count_figures(cells: Sequence[Cell]) -> int:
    return sum(is_number(cell.strip()) if isinstance(cell, str) else type(cell) in (int, float) for cell in cells)


def _trimmed(cell: Cell) -> Cell:
    return cell.strip(_BLANKS) if isinstance(cell, str) else cell


def _is_empty(cells: Sequence[Cell]) -> bool:
    return all(_trimmed(cell) == "" for cell in cells)


def _listed(node: object, path: FieldPath, converter: Converter) -> object:
    """With a list for each branch whose keys are indices."""
    if not isinstance(node, dict):
        return node
    below = {step: _listed(one, (*path, step), converter) for step, one in node.items()}
    if not all(isinstance(step, int) for step in below):
        return below
    if gap := [index for index in range(len(below)) if index not in below]:
        converter.refuse((*path, gap[0]), "is empty, but a later one is not; count from 0, and leave no gaps.")
    return [below[index] for index in sorted(below)]
