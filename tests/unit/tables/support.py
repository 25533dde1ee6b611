"""Small tables, and the ways in which people save them."""

import csv
import io
import re
from importlib import import_module

import openpyxl
import pytest

from driveline.catalog.loading import load_parts
from driveline.contracts.subjects import SERVICE_OF_KIND
from driveline.tables.findings import TableError

BEARING_HEADER = "maker,designation,type,bore_mm,outer_mm,width_mm,dynamic_rating_kn,static_rating_kn"
BEARING = "Acme,A25,deep_groove_ball,25,52,15,13.5,7.25"


def delimited(rows, delimiter=",", line_end="\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=line_end).writerows(rows)
    return text.getvalue()


def workbook(edit=lambda book: None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    edit(book)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _numbers(rows, write):
    return [[write(cell) if isinstance(cell, int | float) else cell for cell in row] for row in rows]


def _continental(rows, space):
    return _numbers(rows, lambda number: f"{number:,}".replace(",", space).replace(".", ","))


def _as_typed(rows):
    """Headings and choices in capitals, with spaces."""
    is_choice = re.compile("[a-z]+(_[a-z]+)+").fullmatch
    body = [[cell.replace("_", " ").title() if is_choice(str(cell)) else cell for cell in row] for row in rows[1:]]
    return [[heading.replace("_", " ").upper() for heading in rows[0]], *body]


def _titled(rows):
    return [
        ["Plant 2, as of March"],
        [],
        ["Printed", 2024],
        rows[0],
        [],
        rows[1],
        [""] * len(rows[0]),
        *rows[2:],
        [],
    ]


ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
FORMS = {
    **{name: lambda rows, name=name: delimited(rows).encode(name) for name in ENCODINGS},
    "semicolons": lambda rows: delimited(rows, ";", "\r\n").encode(),
    "tabs": lambda rows: delimited(rows, "\t").encode("utf-16"),
    "old Mac line ends": lambda rows: delimited(rows, ",", "\r").encode(),
    "sep line": lambda rows: f"sep=;\n{delimited(rows, ';')}".encode(),
    "decimal commas, spaced thousands": lambda rows: delimited(_continental(rows, " "), ";").encode(),
    "no-break thousands, quoted": lambda rows: delimited(_continental(rows, "\u202f")).encode(),
    "padded": lambda rows: delimited([[f" {cell}\xa0" for cell in row] for row in rows]).encode(),
    "as typed": lambda rows: delimited(_as_typed(rows)).encode(),
    "title and empty rows": lambda rows: delimited(_titled(rows), ";").encode(),
    "repeated header": lambda rows: delimited([*rows[:2], rows[0], *rows[2:]]).encode(),
    "xlsx": lambda rows: workbook(Sheet=rows),
    "xlsx, numbers as text": lambda rows: workbook(Sheet=_continental(rows, " ")),
    "xlsx, titled and indented": lambda rows: workbook(Empty=[], Sheet=[[None, *row] for row in _titled(rows)]),
}
CODE_PAGES = [
    ("cp1251", "Завод № 4"),
    ("cp1251", "ГПЗ"),
    ("cp1251", "БелАЗ"),
    ("cp1252", "Müller Größe"),
    ("cp1252", "Société à Orléans"),
    ("cp1252", "Ø40 × 12"),
]


def calculator_of(kind):
    calculators = import_module(f"driveline.{SERVICE_OF_KIND[kind]}.__main__").CALCULATORS
    return next(calculator for calculator in calculators if calculator.tables.kind == kind)


def loaded(folder, kind, files, **options):
    for name, content in files.items():
        path = folder / kind / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    return load_parts(calculator_of(kind).tables, folder, **options)


def users_rows(parts):
    return [row for rows in parts.rows_by_table.values() for row in rows if row.origin.is_users]


def faults(folder, kind, files):
    with pytest.raises(TableError) as refusal:
        loaded(folder, kind, files)
    return refusal.value.findings


def places(findings):
    return [(finding.file, finding.row, finding.column) for finding in findings]
