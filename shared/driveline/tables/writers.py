"""Writes rows to CSV or xlsx one at a time, so that no text becomes a formula."""

import codecs
import csv
import re
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import count
from typing import IO, Any, Literal

from driveline.contracts.numerals import is_number
from driveline.tables.cells import PlainCell
from driveline.tables.sheets import MAX_SHEET_ROWS

TableFormat = Literal["csv", "xlsx"]
AddRow = Callable[[Sequence[PlainCell]], object]

_FORMULA_START = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")


@contextmanager
def table_writer(stream: IO[bytes], table_format: TableFormat, header: Sequence[str]) -> Iterator[AddRow]:
    """CSV is written as rows are added, and xlsx when the block ends without a fault. The stream stays open."""
    with _xlsx_writer(stream, header) if table_format == "xlsx" else _csv_writer(stream) as add_row:
        add_row(header)
        yield add_row


@contextmanager
def _csv_writer(stream: IO[bytes]) -> Iterator[AddRow]:
    # Without the byte order mark, Excel reads UTF-8 in the local code page.
    rows = csv.writer(codecs.getwriter("utf-8-sig")(stream, "replace"))
    yield lambda cells: rows.writerow(f"'{cell}" if _could_run(cell) else cell for cell in cells)
    stream.flush()


def _could_run(cell: PlainCell) -> bool:
    return isinstance(cell, str) and bool(_FORMULA_START.match(cell)) and cell != "-" and not is_number(cell)


@contextmanager
def _xlsx_writer(stream: IO[bytes], header: Sequence[str]) -> Iterator[AddRow]:
    import xlsxwriter

    with tempfile.TemporaryDirectory(prefix="driveline-xlsx-") as scratch:
        workbook = xlsxwriter.Workbook(stream, {"constant_memory": True, "tmpdir": scratch, "nan_inf_to_errors": True})
        sheet, rows = workbook.add_worksheet(), count()
        sheet.freeze_panes(1, 0)
        sheet.set_row(0, None, workbook.add_format({"bold": True}))
        for column, heading in enumerate(header):
            sheet.set_column(column, column, min(40, max(14, len(heading) + 2)))
        try:
            yield lambda cells: _write_row(sheet, next(rows), cells)
            workbook.close()
        except xlsxwriter.exceptions.FileCreateError as fault:
            raise fault.args[0] from None
        finally:
            sheet.row_data_fh.close()


def _write_row(sheet: Any, row: int, cells: Sequence[PlainCell]) -> None:
    if row >= MAX_SHEET_ROWS:
        raise ValueError(f"a sheet holds at most {MAX_SHEET_ROWS} rows")
    for column, cell in enumerate(cells):
        if isinstance(cell, bool):
            sheet.write_boolean(row, column, cell)
        elif not isinstance(cell, str):
            sheet.write_number(row, column, cell)
        elif cell.startswith("<r>") and cell.endswith("</r>"):
            # XlsxWriter would copy such a text into the sheet as XML.
            sheet.write_rich_string(row, column, cell[0], cell[1], cell[2:])
        elif cell:
            sheet.write_string(row, column, cell)
