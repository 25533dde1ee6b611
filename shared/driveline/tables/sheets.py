"""A file as numbered rows of cells, whether it is delimited text or a workbook."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import islice

from driveline.tables.cells import Cell
from driveline.tables.decoding import EncodingError, encoding_of
from driveline.tables.findings import TableError, TableTooLargeError

HEADER_WITHIN_ROWS = 100
# As many as a spreadsheet holds.
MAX_SHEET_ROWS = 1_048_576
MAX_LINE_LENGTH = 2**20
DELIMITERS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}

NumberedRow = tuple[int, Sequence[Cell]]

_DELIMITER_LINE = re.compile(r'\ufeff*"?sep=(.)"?[,;\t]*\s*', re.IGNORECASE)
_ENCODING_NAMES = {"cp1251": "Windows-1251", "cp1252": "Windows-1252", "utf-8-sig": "UTF-8"}


@dataclass(frozen=True)
class Sheet:
    """`rows` reads it afresh, with the numbers that a spreadsheet shows. A workbook's sheet has no `delimiter`."""

    name: str
    form: str
    rows: Callable[[], Iterator[NumberedRow]]
    delimiter: str | None = None
    is_hidden: bool = False


def text_sheet(content: bytes, name: str, count_headings: Callable[[Sequence[Cell]], int]) -> Sheet:
    """The delimiter is the one that brings out most headings."""
    try:
        encoding = encoding_of(content)
    except EncodingError as fault:
        raise TableError.of_file(name, f"{fault} A table is CSV, TSV or xlsx.") from None

    def merit(delimiter: str) -> tuple[int, int]:
        best = (0, 0)
        with suppress(TableError):
            for _, cells in islice(_rows(content, name, encoding, delimiter, strict=False), HEADER_WITHIN_ROWS):
                best = max(best, (count_headings(cells), len(cells)))
        return best

    return delimited_sheet(content, name, encoding, max(DELIMITERS, key=merit))


def delimited_sheet(content: bytes, name: str, encoding: str, delimiter: str) -> Sheet:
    form = f"{_ENCODING_NAMES.get(encoding, encoding.upper())} text with {DELIMITERS[delimiter]}"
    return Sheet(name, form, partial(_rows, content, name, encoding, delimiter, strict=True), delimiter)


def _rows(content: bytes, name: str, encoding: str, delimiter: str, *, strict: bool) -> Iterator[NumberedRow]:
    number = 0
    records = csv.reader(_lines(content, name, encoding), delimiter=delimiter, skipinitialspace=True, strict=strict)
    try:
        for number, cells in enumerate(records, start=1):
            if any(cells):
                yield number, cells
    except csv.Error:
        raise TableError.of_file(
            name,
            "a quotation mark opens a cell and does not close it, or the cell is over 128 KiB; "
            'close it, and write a quotation mark inside a cell as "".',
            row=number + 1,
        ) from None


def _lines(content: bytes, name: str, encoding: str) -> Iterator[str]:
    with io.TextIOWrapper(io.BytesIO(content), encoding, newline="") as stream:
        for index, line in enumerate(iter(partial(stream.readline, MAX_LINE_LENGTH), "")):
            if index >= MAX_SHEET_ROWS or len(line) == MAX_LINE_LENGTH:
                limits = f"{MAX_SHEET_ROWS} lines, or a line of over {MAX_LINE_LENGTH} characters"
                raise TableTooLargeError(name, f"has more than {limits}; split it.")
            if index:
                yield line
            # Excel takes a first line of `sep=;` as an instruction, and gives it no row.
            elif not _DELIMITER_LINE.fullmatch(line):
                yield line.lstrip("\ufeff")
