"""A table of duties, whose headings are request fields and whose rows are requests."""

import difflib
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from driveline.contracts.kinds import REQUEST_MODELS
from driveline.contracts.problems import ProblemError, printable
from driveline.contracts.subjects import KINDS, Kind
from driveline.contracts.validation import MAX_REPORTED_ERRORS, kind_of, shown
from driveline.tables.cells import Cell, PlainCell, plain_cell
from driveline.tables.findings import Finding, TableError
from driveline.tables.reader import RowReader, Table, read_tables
from driveline.tables.shapes import Shape, model_shape, word_key

ID_COLUMN = "id"


@dataclass(frozen=True, slots=True)
class DutyRow:
    """`number` is the row's in the user's spreadsheet. A `request` has its `kind`, and is not yet validated."""

    number: int
    cells: list[PlainCell]
    request: dict[str, Any] | ProblemError


class DutyTable:
    """Each iteration reads the rows afresh. `notes` name the sheets that were not read."""

    def __init__(self, reader: RowReader, kind: Kind | None, length: int, notes: list[Finding]) -> None:
        self.header = reader.table.header
        self.notes = notes
        self._reader = reader
        self._kind = kind
        self._length = length

    def __len__(self) -> int:
        return self._length

    def __iter__(self) -> Iterator[DutyRow]:
        width = len(self.header)
        for number, cells in self._reader.table.rows():
            own = [plain_cell(cell) for cell in cells[:width]] + [""] * (width - len(cells))
            yield DutyRow(number, own, self._request(cells))

    def _request(self, cells: Sequence[Cell]) -> dict[str, Any] | ProblemError:
        request, faults = self._reader.read(cells, {"kind": self._kind} if self._kind else None)
        if faults:
            return ProblemError.at_fields(faults[:MAX_REPORTED_ERRORS])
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
    any_kind = model_shape(*REQUEST_MODELS.values())
    shape = model_shape(REQUEST_MODELS[kind]) if kind else any_kind
    tables, unread = read_tables(content, name, any_kind)
    table = _the_one(tables, name)
    length = sum(1 for _ in islice(table.rows(), None if max_rows is None else max_rows + 1))
    if max_rows is not None and length > max_rows:
        raise ProblemError("too_large", f"The table has more than the limit of {max_rows} rows; split it.")
    kept = {ID_COLUMN, *map(_kept_key, keep)}
    reader = RowReader(table, shape, skip=lambda heading: _kept_key(heading) in kept and not _is_value(shape, heading))
    findings = [table.finding(heading, _why_unknown(heading, shape, keep_option)) for heading in reader.unknown[:100]]
    if kind is None and all(column.path != ("kind",) for column in reader.columns):
        message = f"has no kind column; add one, or give the kind of all its rows: {', '.join(KINDS)}."
        findings.append(table.finding(None, message))
    if not length:
        findings.append(table.finding(None, "has no rows under its header; add the duties."))
    if findings:
        raise TableError(findings)
    return DutyTable(reader, kind, length, [sheet.note for sheet in unread])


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


def _kept_key(heading: str) -> str:
    return word_key(heading[:200]) or heading.strip()


def _is_value(shape: Shape, heading: str) -> bool:
    """Keeping such a column does not take it out of the request, as a load that is left out undersizes the part."""
    located = shape.locate(heading)
    return located is not None and located[1].form != "model"


def _why_unknown(heading: str, shape: Shape, keep_option: str) -> str:
    known = difflib.get_close_matches(heading[:80].lower().replace(" ", "_"), list(shape.headings()), n=1, cutoff=0.6)
    guess = f" did you mean {known[0]}? If not," if known else ""
    return f"is not a request field;{guess} delete it, or carry it through with {keep_option}'{printable(heading)}'."
