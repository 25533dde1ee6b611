"""Writes rows to CSV or xlsx one at a time, so that no text becomes a formula."""

import csv
import io
import re
import tempfile
from collections.abc import Sequence
from typing import IO, Literal, Protocol

from driveline.tables.cells import PlainCell
from driveline.tables.numerals import is_number
from driveline.tables.sheets import MAX_SHEET_ROWS

TableFormat = Literal["csv", "xlsx"]

_FORMULA_START = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")


class TableWriter(Protocol):
    def add(self, cells: Sequence[PlainCell]) -> None: ...

    def finish(self) -> None:
        """Completes the file, and leaves the stream open."""

    def release(self) -> None:
        """Frees what it holds, finished or not."""


def table_writer(stream: IO[bytes], table_format: TableFormat, header: Sequence[str]) -> TableWriter:
    writer = _XlsxWriter(stream, header) if table_format == "xlsx" else _CsvWriter(stream)
    writer.add(header)
    return writer


class _CsvWriter:
    def __init__(self, stream: IO[bytes]) -> None:
        self._stream = stream
        self._line = io.StringIO()
        self._csv = csv.writer(self._line)
        # Without the mark, Excel reads UTF-8 in the local code page.
        self._line.write("\ufeff")

    def add(self, cells: Sequence[PlainCell]) -> None:
        self._csv.writerow([f"'{cell}" if isinstance(cell, str) and _could_run(cell) else cell for cell in cells])
        self._stream.write(self._line.getvalue().encode(errors="replace"))
        self._line.seek(0)
        self._line.truncate()

    def finish(self) -> None:
        self._stream.flush()

    def release(self) -> None:
        self._line.close()


def _could_run(text: str) -> bool:
    return bool(_FORMULA_START.match(text)) and text != "-" and not is_number(text)


class _XlsxWriter:
    def __init__(self, stream: IO[bytes], header: Sequence[str]) -> None:
        import xlsxwriter

        self._scratch = tempfile.TemporaryDirectory(prefix="driveline-xlsx-")
        options = {"constant_memory": True, "tmpdir": self._scratch.name, "nan_inf_to_errors": True}
        self._workbook = xlsxwriter.Workbook(stream, options)
        self._sheet = self._workbook.add_worksheet()
        self._sheet.freeze_panes(1, 0)
        self._sheet.set_row(0, None, self._workbook.add_format({"bold": True}))
        for column, heading in enumerate(header):
            self._sheet.set_column(column, column, min(40, max(14, len(heading) + 2)))
        self._row = 0

    def add(self, cells: Sequence[PlainCell]) -> None:
        if self._row >= MAX_SHEET_ROWS:
            raise ValueError(f"a sheet holds at most {MAX_SHEET_ROWS} rows")
        for column, cell in enumerate(cells):
            if isinstance(cell, bool):
                self._sheet.write_boolean(self._row, column, cell)
            elif not isinstance(cell, str):
                self._sheet.write_number(self._row, column, cell)
            elif cell.startswith("<r>") and cell.endswith("</r>"):
                # XlsxWriter would copy such a text into the sheet as XML.
                self._sheet.write_rich_string(self._row, column, cell[0], cell[1], cell[2:])
            elif cell:
                self._sheet.write_string(self._row, column, cell)
        self._row += 1

    def finish(self) -> None:
        from xlsxwriter.exceptions import FileCreateError

        try:
            self._workbook.close()
        except FileCreateError as fault:
            raise fault.args[0] from None

    def release(self) -> None:
        self._sheet.row_data_fh.close()
        self._scratch.cleanup()
