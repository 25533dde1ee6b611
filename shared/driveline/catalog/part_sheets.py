"""Reads one of a user's files into validated rows of parts, naming every fault."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, get_args

from pydantic import ValidationError

from driveline.catalog.folders import name_of
from driveline.catalog.lookalikes import NOTE_PREFIX, field_meant_by, is_limit
from driveline.catalog.rows import KindTables, PartRow, PartTable
from driveline.contracts.catalogs import Origin
from driveline.contracts.problems import FieldProblem, printable
from driveline.contracts.results import Basis
from driveline.contracts.validation import explain, shown
from driveline.tables.cells import Cell, given_cell
from driveline.tables.findings import Finding, TableError, TableTooLargeError
from driveline.tables.headings import heading_for, locate, stated_unit
from driveline.tables.reader import Table, read_tables
from driveline.tables.remarks import Remarks
from driveline.tables.row_reader import WHOLE_ROW, RowReader
from driveline.tables.shapes import Shape, model_shape, word_key

MAX_FILE_BYTES = 32 * 2**20
BASIS_COLUMN = "basis"


@dataclass
class PartSheet:
    """One sheet or text file. `rows` are the sound ones of its `row_count`. `notes` are for what is in doubt."""

    source: Table
    table: PartTable[Any]
    columns: list[str] = field(default_factory=list)
    ignored: list[str] = field(default_factory=list)
    row_count: int = 0
    rows: list[PartRow] = field(default_factory=list)
    notes: list[Finding] = field(default_factory=list)
    conversions: list[Finding] = field(default_factory=list)


@dataclass
class Reading:
    """A fault stops a service; a note does not."""

    sheets: list[PartSheet] = field(default_factory=list)
    notes: list[Finding] = field(default_factory=list)
    faults: list[Finding] = field(default_factory=list)

    def cautions(self) -> Iterator[Finding]:
        """What was not read, or is in doubt. It is said wherever the tables are loaded."""
        yield from self.notes
        for sheet in self.sheets:
            if sheet.ignored:
                yield Finding(
                    sheet.source.sheet.name, None, None, f"ignored {', '.join(map(printable, sheet.ignored))}"
                )
            yield from sheet.notes


def read_part_file(path: Path, tables: KindTables, reading: Reading) -> None:
    """Adds to `reading`."""
    name = name_of(path)
    try:
        _read_file(path, name, tables, reading)
    except TableError as refusal:
        reading.faults += refusal.findings
    except TableTooLargeError as refusal:
        reading.faults.append(refusal.finding)


def _read_file(path: Path, name: str, tables: KindTables, reading: Reading) -> None:
    found, unread = read_tables(_content(path), name, model_shape(*(table.row for table in tables.tables)))
    columns = "; or ".join(", ".join(_required(table)) for table in tables.tables)
    no_header = f"has no header of a {tables.kind} table; give it the columns {columns}."
    is_prose = path.suffix.lower() == ".txt" and unread and not unread[0].holds_figures
    if not found and not is_prose:
        reading.faults.append(Finding(name, None, None, no_header))
        return
    for sheet in unread:
        if sheet.holds_figures:
            reading.faults.append(Finding(sheet.note.file, None, None, f"{no_header} Else hide or delete the sheet."))
        else:
            reading.notes.append(sheet.note)
    for source in found:
        sheet_read = PartSheet(source, max(tables.tables, key=lambda table: _fit(source, table)))
        try:
            for fault in _read_rows(sheet_read):
                reading.faults.append(fault)
        except TableError as refusal:
            reading.faults += refusal.findings
        reading.sheets.append(sheet_read)


def _content(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            content = stream.read(MAX_FILE_BYTES + 1)
    except OSError as fault:
        raise TableError.of_file(name_of(path), f"cannot be read: {fault.strerror}.") from None
    if len(content) > MAX_FILE_BYTES:
        raise TableError.of_file(name_of(path), f"is over the limit of {MAX_FILE_BYTES // 2**20} MiB; split it.")
    return content


def _required(table: PartTable[Any]) -> list[str]:
    return [name for name in model_shape(table.row).fields if table.row.model_fields[name].is_required()]


def _fit(source: Table, table: PartTable[Any]) -> tuple[int, int, int]:
    shape = model_shape(table.row)
    named = {located.path[0] for heading in source.header if (located := locate(shape, heading))}
    mark = (1 if _is_marked(source, *table.row.MARK) else -1) if table.row.MARK else 0
    return mark, len(named), -len(set(_required(table)) - named)


def _is_marked(source: Table, column: str, words: Sequence[str]) -> bool:
    places = [index for index, heading in enumerate(source.header) if word_key(heading) == column]
    cells = (given_cell(row, index) for index in places for _, row in source.rows())
    return any(word in word_key(str(cell)) for cell in cells for word in words)


def _read_rows(sheet: PartSheet) -> Iterator[Finding]:
    """Fills in the sheet, and yields its faults."""
    source, model = sheet.source, sheet.table.row
    shape = model_shape(model)
    basis_columns = [index for index, heading in enumerate(source.header) if word_key(heading) == BASIS_COLUMN]
    reader = RowReader(source, shape, skip=basis_columns, may_differ=lambda _: True)
    sheet.columns = list(dict.fromkeys(str(column.path[0]) for column in reader.columns))
    sheet.ignored = [*reader.unknown, *(source.header[column.position] for column, _ in reader.unclear)]
    sheet.notes = [*reader.notes]
    lacking = [name for name in _required(sheet.table) if name not in sheet.columns]
    yield from (_lacks(sheet, reader, name) for name in lacking)
    suspects = _suspects(sheet, reader, shape, lacking)
    converted, warned = Remarks(), Remarks()
    for number, cells in source.rows():
        sheet.row_count += 1
        values, faults, conversions, warnings = reader.read(cells)
        if faults and faults[0].field == WHOLE_ROW:
            yield Finding(source.sheet.name, number, None, faults[0].message)
            continue
        converted.add(reader.findings(number, conversions))
        warned.add(reader.findings(number, warnings))
        for index, (meant, message) in list(suspects.items()):
            if meant not in values and given_cell(cells, index) is not None:
                del suspects[index]
                yield source.finding(source.header[index], message)
        origin = Origin(source.sheet.name, number, True, _says_estimated(cells, basis_columns, faults))
        row = _validated(model, values | {"origin": origin}, faults)
        for fault in faults:
            if fault.field not in lacking:
                place = fault.field.partition("[")
                entry = f"entry [{place[2]} " if place[1] else ""
                yield Finding.at(origin, reader.heading_of(place[0]), entry + fault.message)
        if row is not None:
            sheet.rows.append(row)
            sheet.notes += _doubts(row, reader)
    sheet.notes += warned.notes()
    sheet.conversions = converted.notes()


def _lacks(sheet: PartSheet, reader: RowReader, name: str) -> Finding:
    for column, reason in reader.unclear:
        if column.path == (name,):
            return sheet.source.finding(sheet.source.header[column.position], reason)
    about = sheet.table.row.model_fields[name].description
    return sheet.source.finding(name, f"is not in the header; a table of {sheet.table.name} needs it. {about}")


def _suspects(sheet: PartSheet, reader: RowReader, shape: Shape, lacking: list[str]) -> dict[int, tuple[str, str]]:
    """The unread columns that a row must not rely on: the field that each may be, and the fault if a row does."""
    header, suspects = sheet.source.header, {}
    way_out = f"To have it ignored, put '{NOTE_PREFIX}' before its heading."
    for index, heading in enumerate(header):
        if heading in reader.unknown and (meant := field_meant_by(heading, shape.fields, sheet.columns)):
            own = f"'{heading_for(meant, shape.fields[meant].unit, stated_unit(heading)[1])}'"
            unit = ", with the unit that its figures are in" if "…" in own else ""
            suspects[index] = (
                meant,
                f"looks like {meant}, and would be ignored; if it is, head it {own}{unit}. {way_out}",
            )
    for column, reason in reader.unclear:
        heading, meant = header[column.position], str(column.path[0])
        if meant in lacking:
            continue
        if is_limit(meant) or field_meant_by(heading, shape.fields, sheet.columns):
            suspects[column.position] = meant, f"{reason} {way_out}"
        else:
            sheet.notes.append(
                sheet.source.finding(heading, f"is not read: {reason.replace('has no', 'it has no', 1)}")
            )
    return suspects


def _doubts(row: PartRow, reader: RowReader) -> list[Finding]:
    doubts = [] if row.origin.is_estimated else row.doubts()
    return [
        Finding.at(
            row.origin, reader.heading_of(column) if column else None, f"{why} Every result from this row is review."
        )
        for column, why in doubts
    ]


def _says_estimated(cells: Sequence[Cell], columns: list[int], faults: list[FieldProblem]) -> bool:
    said = [str(cell).casefold() for index in columns if (cell := given_cell(cells, index)) is not None]
    for word in said:
        if word not in get_args(Basis):
            message = f"{shown(word)} is not one of the choices; give 'catalog' or 'estimated'."
            faults.append(FieldProblem(field=BASIS_COLUMN, message=message))
    return "estimated" in said


def _validated(model: type[PartRow], values: dict[str, Any], faults: list[FieldProblem]) -> PartRow | None:
    """Adds to `faults`. A model stops at its first implausible figure, so it is asked again without that one."""
    blamed = {fault.field.partition("[")[0] for fault in faults}
    is_first_try = True
    while True:
        try:
            row = model.model_validate({name: value for name, value in values.items() if name not in blamed})
        except ValidationError as refusal:
            fresh = [fault for fault in explain(model, refusal) if fault.field.partition("[")[0] not in blamed]
        else:
            return None if faults else row
        # An empty cell may be wanted only because another was left out, so it is blamed on the first try alone.
        faults += [fault for fault in fresh if is_first_try or fault.field.partition("[")[0] in values]
        names = {fault.field.partition("[")[0] for fault in fresh}
        if not names & values.keys():
            return None
        blamed |= names
        is_first_try = False
