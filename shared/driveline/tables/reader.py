"""The one reader of tables: finds the header and the rows in a file as people save it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import islice

from driveline.contracts.problems import printable
from driveline.tables.cells import Cell, given_cell, plain_cell, trimmed
from driveline.tables.findings import Finding, TableError
from driveline.tables.header_rows import count_figures, count_headings, find_header
from driveline.tables.shapes import Shape
from driveline.tables.sheets import HEADER_WITHIN_ROWS, NumberedRow, Sheet, delimited_sheet, text_sheet

_OLD_OFFICE_MARK = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Table:
    """A sheet from its header down. `written` has the rows of the header as they stand in it."""

    sheet: Sheet
    header: list[str]
    written: list[NumberedRow]
    title_rows: list[int] = field(default_factory=list)

    @property
    def header_row(self) -> int:
        return self.written[0][0]

    @cached_property
    def width(self) -> int:
        """With any empty cells at the header's end."""
        return max(len(cells) for _, cells in self.written)

    def rows(self) -> Iterator[NumberedRow]:
        """All but the empty ones, and the header where it is repeated."""
        last = self.written[-1][0]
        for number, cells in self.sheet.rows():
            if number > last and not _is_empty(cells) and not self._repeats_header(cells):
                yield number, cells

    def filled_cells(self, position: int) -> Iterator[Cell]:
        """Of one column."""
        return (cell for _, cells in self.rows() if (cell := given_cell(cells, position)) is not None)

    def finding(self, column: str | None, message: str) -> Finding:
        return Finding(self.sheet.name, self.header_row, column and printable(column), message)

    def misplaced(self, cells: Sequence[Cell]) -> str | None:
        """Why the row's cells may not stand under their headings."""
        has_commas = self.sheet.delimiter == ","
        hint = " If a number has a decimal comma, put it in quotes." if has_commas else ""
        for index in (*self._unnamed, *range(len(self.header), len(cells))):
            if index < len(cells) and (stray := trimmed(cells[index])) != "":
                shown = printable(str(plain_cell(stray)))
                return f"has '{shown}' in column {column_letters(index)}, which has no heading; give it one.{hint}"
        if has_commas and len(cells) > self.width and not self._rows_end_alike:
            return f"has {len(cells)} cells under {self.width} headings; take out the extra commas.{hint}"
        return None

    def _repeats_header(self, cells: Sequence[Cell]) -> bool:
        first = trimmed(cells[0])
        for texts in self._texts:
            if first == texts[0] and [trimmed(cell) for cell in cells[: len(texts)]] == texts:
                return True
        return False

    @cached_property
    def _texts(self) -> list[list[Cell]]:
        return [[trimmed(cell) for cell in cells[: len(self.header)]] for _, cells in self.written]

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


def read_tables(content: bytes, name: str, shape: Shape) -> tuple[list[Table], list[UnreadSheet]]:
    """Each sheet whose header names fields of `shape`, and each other sheet that is not empty.

    The format is told from the content. Raises `TableError`, or `TableTooLargeError` for a file that is too large.
    """
    if content.startswith(_OLD_OFFICE_MARK):
        raise TableError.of_file(name, "is an old xls file, or has a password; save it as plain xlsx or CSV.")
    if content.startswith(b"PK\x03\x04"):
        from driveline.tables.workbooks import workbook_sheets

        sheets = workbook_sheets(content, name)
    else:
        sheets = [text_sheet(content, name, partial(count_headings, shape))]
    tables, unread = [], []
    for sheet in sheets:
        top = list(islice((row for row in sheet.rows() if not _is_empty(row[1])), HEADER_WITHIN_ROWS))
        if top and sheet.is_hidden:
            unread.append(UnreadSheet(Finding(sheet.name, None, None, "is hidden, and was not read.")))
        elif header := find_header(sheet, top, shape):
            title_rows = [number for number, _ in top if number < header.rows[0][0]]
            tables.append(Table(sheet, header.headings, header.rows, title_rows))
        elif top:
            note = Finding(sheet.name, None, None, "has no header with known columns, and was not read.")
            unread.append(UnreadSheet(note, any(count_figures(cells) >= 2 for _, cells in top)))
    return tables, unread


def plain_table(content: bytes, name: str) -> Table:
    """A built-in table: UTF-8 with commas, and its header in the first row."""
    sheet = delimited_sheet(content, name, "utf-8-sig", ",")
    header = [str(cell) for cell in next(sheet.rows())[1]]
    return Table(sheet, header, [(1, header)])


def column_letters(index: int) -> str:
    """
    >>> column_letters(0), column_letters(27)
    ('A', 'AB')
    """
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def _is_empty(cells: Sequence[Cell]) -> bool:
    return all(trimmed(cell) == "" for cell in cells)
