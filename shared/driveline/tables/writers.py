"""Writes rows to CSV or xlsx one at a time, so that no text becomes a formula."""

import codecs
import csv
import re
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from types import MappingProxyType
from typing import IO, Any, Literal, NamedTuple

from driveline.contracts.numerals import is_number
from driveline.tables.cells import PlainCell
from driveline.tables.sheets import MAX_SHEET_ROWS

TableFormat = Literal["csv", "xlsx"]
AddRow = Callable[[Sequence[PlainCell]], object]

_FORMULA_START = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")


# Column widths are in characters. They follow the first rows, as later ones seldom differ.
_WIDTHS = (9, 60)
_MEASURED_ROWS = 200
_FILTER_BUTTON_WIDTH = 4

Format = Mapping[str, object]


class Look(NamedTuple):
    """How a workbook shows a column, in XlsxWriter's format properties. No cell's value changes."""

    unit: str = ""
    of_figures: Format | None = None
    of_text: Mapping[str, Format] = MappingProxyType({})


@contextmanager
def table_writer(
    stream: IO[bytes], table_format: TableFormat, header: Sequence[str], looks: Sequence[Look] = ()
) -> Iterator[AddRow]:
    """CSV is written as rows are added, and xlsx when the block ends without a fault. The stream stays open."""
    with (
        _xlsx_writer(stream, looks or [Look()] * len(header))
        if table_format == "xlsx"
        else _csv_writer(stream) as add_row
    ):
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
def _xlsx_writer(stream: IO[bytes], looks: Sequence[Look]) -> Iterator[AddRow]:
    import xlsxwriter

    with tempfile.TemporaryDirectory(prefix="driveline-xlsx-") as scratch:
        workbook = xlsxwriter.Workbook(stream, {"constant_memory": True, "tmpdir": scratch, "nan_inf_to_errors": True})
        sheet = _Sheet(workbook, looks)
        try:
            yield sheet.add_row
            sheet.finish()
            workbook.close()
        except xlsxwriter.exceptions.FileCreateError as fault:
            raise fault.args[0] from None
        finally:
            sheet.worksheet.row_data_fh.close()


class _Sheet:
    """Its first row is the header."""

    def __init__(self, workbook: Any, looks: Sequence[Look]) -> None:
        self.worksheet, self._rows = workbook.add_worksheet(), 0
        heading = {"bold": True, "bottom": 1, "bg_color": "#E8EEF7"}
        self._of_headings = [
            workbook.add_format(heading | ({"num_format": f'@" ({look.unit})"'} if look.unit else {})) for look in looks
        ]
        self._of_figures = [workbook.add_format(look.of_figures) if look.of_figures else None for look in looks]
        self._of_text = [{text: workbook.add_format(one) for text, one in look.of_text.items()} for look in looks]
        self._widths = [_WIDTHS[0]] * len(looks)
        self._beside_headings = [_FILTER_BUTTON_WIDTH + (len(look.unit) + 3 if look.unit else 0) for look in looks]

    def add_row(self, cells: Sequence[PlainCell]) -> None:
        if self._rows >= MAX_SHEET_ROWS:
            raise ValueError(f"a sheet holds at most {MAX_SHEET_ROWS} rows")
        for column, cell in enumerate(cells):
            self._write(column, cell)
            if isinstance(cell, str) and self._rows < _MEASURED_ROWS:
                width = len(cell) + (3 if self._rows else self._beside_headings[column])
                self._widths[column] = min(max(self._widths[column], width), _WIDTHS[1])
        self._rows += 1

    def finish(self) -> None:
        self.worksheet.freeze_panes(1, 0)
        self.worksheet.autofilter(0, 0, self._rows - 1, len(self._widths) - 1)
        for column, width in enumerate(self._widths):
            self.worksheet.set_column(column, column, width)

    def _write(self, column: int, cell: PlainCell) -> None:
        sheet, row = self.worksheet, self._rows
        if isinstance(cell, bool):
            sheet.write_boolean(row, column, cell)
        elif not isinstance(cell, str):
            sheet.write_number(row, column, cell, self._of_figures[column])
        elif cell.startswith("<r>") and cell.endswith("</r>"):
            # XlsxWriter would copy such a text into the sheet as XML.
            sheet.write_rich_string(row, column, cell[0], cell[1], cell[2:])
        elif cell:
            sheet.write_string(row, column, cell, self._of_text[column].get(cell) if row else self._of_headings[column])
