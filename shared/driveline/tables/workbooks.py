"""The sheets of an xlsx file.

Calamine reads the values. It gives an error or an uncalculated formula as an empty cell, which would drop a load in
silence, and it allocates a sheet's whole rectangle at once. So each sheet's XML is surveyed first,
which also finds the units that number formats show.
"""

import io
import re
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import chain, pairwise
from xml.etree import ElementTree

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from driveline.contracts.problems import printable
from driveline.tables.cells import Cell, Unreadable
from driveline.tables.findings import TableError, TableTooLargeError
from driveline.tables.number_formats import ShownUnit, units_by_style
from driveline.tables.sheets import NumberedRow, Sheet

MAX_UNPACKED_BYTES = 160 * 2**20
MAX_CELLS = 4_000_000
MAX_SHEETS = 100

_CHUNK_BYTES = 2**20
_MAX_INDEX_BYTES = 4 * 2**20
_MAX_STYLES_BYTES = 32 * 2**20
_LONG_TEXT_BYTES = 64
_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]{0,200}?\br=["']([A-Za-z]+)([0-9]+)["'][^<>]{0,200}(?<!/)>""")
_CELL_END = re.compile(rb"</(?:\w+:)?c>")
_SHARED_TEXT = re.compile(rb"""t=["']s["'][^<>]{0,200}>\s*<(?:\w+:)?v>([0-9]{1,9})<""")
_TEXT_START = re.compile(rb"<(?:\w+:)?si[\s/>]")
_ROW_START = re.compile(rb"""<(?:\w+:)?row\b(?:[^<>]{0,200}?\br=["']([0-9]+))?""")
_CELL_START = re.compile(rb"<(?:\w+:)?c[\s/>]")
_ERROR_OR_FORMULA = re.compile(rb"""\st=["']e["'][^<>]{0,200}>|<(?:\w+:)?f[\s/>]""")
_ERROR = re.compile(rb"""\st=["']e["'][^<>]{0,200}>""")
_STYLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]{0,200}?\bs=["']([0-9]+)["'][^<>]{0,200}(?<!/)>""")
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]+)<")
_UNCALCULATED = Unreadable("(formula)", "is a formula with no value yet; open the file in a spreadsheet and save it.")


@dataclass
class _Survey:
    """Rows are numbered from 1 and columns from 0."""

    rows: int = 0
    columns: int = 0
    cells: int = 0
    text_bytes: int = 0
    unreadable: dict[int, dict[int, Unreadable]] = field(default_factory=lambda: defaultdict(dict))
    units: dict[int, dict[int, ShownUnit]] = field(default_factory=lambda: defaultdict(dict))


def workbook_sheets(content: bytes, name: str) -> list[Sheet]:
    """Raises `TableError`, or `TableTooLargeError` for one that is too large."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            surveys = _surveys(archive, name)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        listed = [about for about in workbook.sheets_metadata if about.typ == SheetTypeEnum.WorkSheet]
        return [
            Sheet(
                f"{name}, sheet {printable(about.name)}" if len(listed) > 1 else name,
                "xlsx",
                partial(_rows, workbook.get_sheet_by_name(about.name), surveys[about.name]),
                is_hidden=about.visible != SheetVisibleEnum.Visible,
            )
            for about in listed
        ]
    except (zipfile.BadZipFile, zlib.error, ElementTree.ParseError, CalamineError) as fault:
        raise _not_a_workbook(name) from fault
    # What zipfile raises for a missing, cut, encrypted or oddly packed member.
    except (LookupError, EOFError, OSError, RuntimeError, ValueError) as fault:
        raise _not_a_workbook(name) from fault


def _not_a_workbook(name: str) -> TableError:
    return TableError.of_file(name, "is damaged, or is not an xlsx workbook; save it again as xlsx or CSV.")


def _surveys(archive: zipfile.ZipFile, name: str) -> dict[str, _Survey]:
    too_large = TableTooLargeError(
        name,
        f"unpacks to more than {MAX_UNPACKED_BYTES // 2**20} MiB, {MAX_CELLS} cells or {MAX_SHEETS} sheets; "
        "delete stray cells far from the table, split it, or save it as CSV.",
    )
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise too_large
    # So that no member unpacks to more than it declares.
    if damaged := archive.testzip():
        raise zipfile.BadZipFile(damaged)
    members = {member.lower(): member for member in archive.namelist()}
    links = _index(archive, members["xl/_rels/workbook.xml.rels"])
    targets = {link.get("Id"): link.attrib["Target"].lower().removeprefix("/").removeprefix("xl/") for link in links}
    sheets = _index(archive, members["xl/workbook.xml"]).findall(".//{*}sheet")
    if len(sheets) > MAX_SHEETS:
        raise too_large
    long_texts = _long_texts(archive.read(texts)) if (texts := members.get("xl/sharedstrings.xml")) else {}
    units = (
        units_by_style(_index(archive, styles, _MAX_STYLES_BYTES)) if (styles := members.get("xl/styles.xml")) else {}
    )
    surveys, cells, text_bytes = {}, 0, 0
    for sheet in sheets:
        link = next((value for key, value in sheet.attrib.items() if key.endswith("}id")), None)
        survey = surveys[sheet.attrib["name"]] = _Survey()
        for rows in _whole_rows(archive, members[f"xl/{targets[link]}"]):
            _add(survey, rows, long_texts, name)
            if units:
                _add_units(survey, rows, units, name)
            if cells + max(survey.cells, survey.rows * survey.columns) > MAX_CELLS:
                raise too_large
        cells += max(survey.cells, survey.rows * survey.columns)
        text_bytes += survey.text_bytes
    if text_bytes > MAX_UNPACKED_BYTES:
        raise too_large
    return surveys


def _index(archive: zipfile.ZipFile, member: str, max_bytes: int = _MAX_INDEX_BYTES) -> ElementTree.Element:
    with archive.open(member) as stream:
        return ElementTree.fromstring(stream.read(max_bytes))


def _long_texts(shared: bytes) -> dict[bytes, int]:
    """Sizes by index. A text is stored once, but unpacked for each cell that shows it."""
    spans = pairwise(chain((entry.start() for entry in _TEXT_START.finditer(shared)), [len(shared)]))
    return {b"%d" % index: end - start for index, (start, end) in enumerate(spans) if end - start > _LONG_TEXT_BYTES}


def _whole_rows(archive: zipfile.ZipFile, member: str) -> Iterator[bytes]:
    pending: list[bytes] = []
    with archive.open(member) as stream:
        while chunk := stream.read(_CHUNK_BYTES):
            rows, end, rest = chunk.rpartition(b"row>")
            if end:
                yield b"".join([*pending, rows, end])
                pending.clear()
            pending.append(rest)
    yield b"".join(pending)


def _add(survey: _Survey, xml: bytes, long_texts: dict[bytes, int], name: str) -> None:
    survey.cells += (cells := len(_CELL_END.findall(xml)))
    if places := _FILLED_CELL.findall(xml):
        letters, numbers = map(set, zip(*places, strict=True))
        survey.columns = max(survey.columns, *(_column_index(column) + 1 for column in letters))
        survey.rows = max(survey.rows, *map(int, numbers))
    if cells > len(places):
        # Some programs give their cells no address; these follow one another.
        for number, row in zip(*[iter(_ROW_START.split(xml)[1:])] * 2, strict=True):
            survey.rows = max(survey.rows, int(number)) if number else survey.rows + 1
            survey.columns = max(survey.columns, len(_CELL_START.findall(row)))
    if long_texts:
        survey.text_bytes += sum(long_texts.get(index, 0) for index in _SHARED_TEXT.findall(xml))
    if not _ERROR_OR_FORMULA.search(xml):
        return
    for cell in filter(_ERROR_OR_FORMULA.search, _CELL_END.split(xml)):
        if unreadable := _unreadable(cell):
            if (place := _FILLED_CELL.search(cell)) is None:
                raise TableError.of_file(name, f"a cell {unreadable.reason}")
            survey.unreadable[int(place[2])][_column_index(place[1])] = unreadable


def _add_units(survey: _Survey, xml: bytes, units: dict[bytes, ShownUnit], name: str) -> None:
    for cell in _STYLED_CELL.finditer(xml):
        if unit := units.get(cell[1]):
            if (place := _FILLED_CELL.match(cell[0])) is None:
                message = (
                    f"a cell with no address shows the unit {printable(unit.unit)}; save the file in a spreadsheet."
                )
                raise TableError.of_file(name, message)
            survey.units[int(place[2])][_column_index(place[1])] = unit


def _unreadable(cell: bytes) -> Unreadable | None:
    value = _VALUE.search(cell)
    if _ERROR.search(cell):
        shown = printable(value[1].decode(errors="replace"), 20) if value else "#N/A"
        return Unreadable(shown, f"holds the spreadsheet's error {shown}; correct its formula or type the value.")
    return None if value or b'"str"' in cell or b"is>" in cell else _UNCALCULATED


def _column_index(letters: bytes) -> int:
    index = 0
    for letter in letters[:8].upper():
        index = index * 26 + letter - ord("A") + 1
    return index - 1


def _rows(sheet: CalamineSheet, survey: _Survey) -> Iterator[NumberedRow]:
    if sheet.start is None:
        return
    margin: list[Cell] = [""] * sheet.start[1]
    merged_down: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        if bottom > top:
            merged_down[top + 1].append((left, bottom + 1))
    # A cell that is merged down over several rows holds for each of them.
    carried: dict[int, tuple[int, Cell]] = {}
    for number, values in enumerate(sheet.iter_rows(), start=1):
        cells = [*margin, *values]
        cells += [""] * (survey.columns - len(cells))
        for column, unit in survey.units.get(number, {}).items():
            if isinstance(value := cells[column], int | float) and not isinstance(value, bool):
                cells[column] = unit.of(value)
        for column, unreadable in survey.unreadable.get(number, {}).items():
            cells[column] = unreadable
        if any(cell != "" for cell in cells):
            for column, (last, cell) in carried.items():
                if number <= last:
                    cells[column] = cell
        carried |= {left: (last, cells[left]) for left, last in merged_down.get(number, ()) if left < len(cells)}
        yield number, cells
