"""A table of duties, whose headings are request fields and whose rows are requests."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from driveline.contracts.kinds import REQUEST_MODELS
from driveline.contracts.problems import ProblemError
from driveline.contracts.subjects import KINDS, Kind
from driveline.contracts.validation import MAX_REPORTED_ERRORS, kind_of, shown
from driveline.inputs.kept_columns import KeptColumns, why_unknown
from driveline.inputs.request_files import any_request
from driveline.tables.cells import Cell, Formatted, PlainCell, given_cell, plain_cell
from driveline.tables.findings import Finding, TableError
from driveline.tables.headings import OWN_NAME, locate
from driveline.tables.reader import Table, read_tables
from driveline.tables.remarks import Remarks
from driveline.tables.row_reader import RowReader, RowValues
from driveline.tables.shapes import Shape, model_shape, word_key


@dataclass(frozen=True, slots=True)
class DutyRow:
    """`number` is the row's in the user's spreadsheet. A `request` has its `kind`, and is not yet validated.

    `remarks` are its conversions and the warnings on how it was read, as sentences.
    """

    number: int
    cells: list[PlainCell]
    request: dict[str, Any] | ProblemError
    remarks: str = ""


class DutyTable:
    """Each iteration reads the rows afresh."""

    def __init__(
        self, reader: RowReader, kept: KeptColumns, kind: Kind | None, length: int, notes: list[Finding]
    ) -> None:
        self.header = reader.table.header
        self._reader = reader
        self._kept = kept
        self._kind = kind
        self._length = length
        self._notes = notes
        self._remarks = Remarks()
        self._readers_by_kind: dict[Shape, RowReader] = {}
        self._kind_position = None
        if kind is None and any(column.rank != OWN_NAME for column in reader.columns):
            self._kind_position = next(column.position for column in reader.columns if column.path == ("kind",))
        self._has_no_unit = {column.position for column in reader.columns if column.stated is None}
        self._is_read = {column.position for column in reader.columns}

    @property
    def notes(self) -> list[Finding]:
        """The sheets and columns that were not read and, once the rows have been, their remarks by column."""
        return [*self._notes, *self._remarks.notes()]

    def __len__(self) -> int:
        return self._length

    def __iter__(self) -> Iterator[DutyRow]:
        width, self._remarks = len(self.header), Remarks()
        for number, cells in self._reader.table.rows():
            own = [
                self._shown(cell, position) if isinstance(cell, Formatted) else plain_cell(cell)
                for position, cell in enumerate(cells[:width])
            ]
            own += [""] * (width - len(cells))
            reader = self._reader if self._kind_position is None else self._reader_of(cells, self._kind_position)
            row = self._kept.settle(reader, cells, reader.read(cells, {"kind": self._kind} if self._kind else None))
            remarks = ""
            if row.conversions or row.warnings:
                self._remarks.add(findings := reader.findings(number, row.conversions + row.warnings))
                remarks = " ".join(f"{one.column}: {one.message.rstrip('.')}." for one in findings)
            yield DutyRow(number, own, self._request(row), remarks)

    def _shown(self, cell: Formatted, position: int) -> PlainCell:
        """With its unit only where the number alone would be read as another figure."""
        needs_unit = position in self._has_no_unit or (position in self._is_read and cell.number != cell.stored)
        return plain_cell(cell if needs_unit else cell.stored)

    def _reader_of(self, cells: Sequence[Cell], kind_position: int) -> RowReader:
        """One heading may be another field in each kind, as d is a bearing's bore and a coupling's shaft."""
        shape = any_request().by_kind.get(word_key(str(given_cell(cells, kind_position))[:40]))
        if shape is not None and shape not in self._readers_by_kind:
            own = self._kept.reader(shape, lambda _, heading: locate(shape, heading) or locate(any_request(), heading))
            # A column that this kind cannot read must not be lost.
            self._readers_by_kind[shape] = own if len(own.unclear) <= len(self._reader.unclear) else self._reader
        return self._reader if shape is None else self._readers_by_kind[shape]

    def _request(self, row: RowValues) -> dict[str, Any] | ProblemError:
        request = row.values
        if row.faults:
            return ProblemError.at_fields(row.faults[:MAX_REPORTED_ERRORS])
        if self._kind and request["kind"] != self._kind:
            message = f"{shown(request['kind'])} is not this table's kind, {self._kind}; correct one of them."
            return ProblemError.at_field("kind", message)
        try:
            kind_of(request)
        except ProblemError as refusal:
            return ProblemError.of(refusal.problem)
        return request


def read_duties(
    content: bytes,
    name: str,
    *,
    kind: Kind | None,
    keep: Collection[str] = (),
    max_rows: int | None = None,
    keep_option: str = "--keep ",
) -> DutyTable:
    """Without `kind`, each row gives its own. `keep` names further columns that are only carried through.

    `keep_option` is how the user enters `keep`, for the message about an unknown column.
    Raises `TableError` for a fault of the whole table, and `ProblemError` for one that is too large.
    """
    shape = model_shape(REQUEST_MODELS[kind]) if kind else any_request()
    tables, unread = read_tables(content, name, any_request())
    table = _the_one(tables, name)
    length = sum(1 for _ in islice(table.rows(), None if max_rows is None else max_rows + 1))
    if max_rows is not None and length > max_rows:
        raise ProblemError("too_large", f"The table has more than the limit of {max_rows} rows; split it.")
    kept = KeptColumns(table, shape, keep)
    reader = kept.reader(shape)
    findings = [table.finding(heading, why_unknown(heading, shape, keep_option)) for heading in reader.unknown[:100]]
    for column, reason in reader.unclear:
        if not kept.names(heading := table.header[column.position]):
            findings.append(table.finding(heading, reason))
    if kind is None and all(column.path != ("kind",) for column in reader.columns):
        message = f"has no kind column; add one, or enter the kind of all its rows: {', '.join(KINDS)}."
        findings.append(table.finding(None, message))
    if not length:
        findings.append(table.finding(None, "has no rows under its header; add the duties."))
    if findings:
        raise TableError(findings)
    return DutyTable(reader, kept, kind, length, [*(sheet.note for sheet in unread), *kept.notes, *reader.notes])


def _the_one(tables: list[Table], name: str) -> Table:
    if not tables:
        raise TableError.of_file(
            name, "has no header; put a row of request fields, such as speed_rpm and power_kw, above the duties."
        )
    filled = [table for table in tables if next(table.rows(), None)] or tables[:1]
    if len(filled) > 1:
        message = f"holds duties, as does {filled[0].sheet.name}; put them all on one sheet, or each in its own file."
        raise TableError([Finding(table.sheet.name, None, None, message) for table in filled[1:]])
    return filled[0]
