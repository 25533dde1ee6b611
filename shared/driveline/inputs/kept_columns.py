"""The columns of a table of duties that are only carried through, and what is said about unknown ones.

Keeping a column never takes a figure out of the request, as a load that is left out undersizes the part.
"""

from collections.abc import Callable, Collection, Sequence
from typing import Any

from pydantic import ValidationError

from driveline.contracts.fields import NO_UNIT
from driveline.contracts.kinds import REQUEST_MODELS
from driveline.contracts.problems import FieldProblem, printable
from driveline.contracts.subjects import KINDS
from driveline.contracts.suggestions import field_meant, with_opposites
from driveline.contracts.units import measures, split_figure
from driveline.contracts.validation import explain
from driveline.tables.cells import Cell, given_cell, plain_cell
from driveline.tables.converter import read_flag
from driveline.tables.headings import OWN_NAME, Heading, heading_for, locate, stated_unit
from driveline.tables.reader import Table
from driveline.tables.row_reader import FieldColumn, RowReader, RowValues
from driveline.tables.shapes import Shape, word_key

ID_COLUMN = "id"
# Engineers head their own labels with these words too, as in a column Machine that holds `Fan 3`.
_EVERYDAY_NAMES = frozenset({"machine", "detail", "housing", "standard", "sealed"})
_LOAD_UNITS = ("kN", "N·m", "kW")


class KeptColumns:
    """`notes` name each kept column that is, or looks like, a request field."""

    def __init__(self, table: Table, shape: Shape, keep: Collection[str]) -> None:
        self._table = table
        self._keys = set(map(_key, keep))
        self._carried = {index for index, heading in enumerate(table.header) if _key(heading) == ID_COLUMN}
        self.notes = []
        for index, heading in enumerate(table.header):
            if not self.names(heading) or index in self._carried:
                continue
            found = locate(shape, heading)
            if found and self._holds_field(index, found):
                continue
            self._carried.add(index)
            if found and found.shape.form != "model":
                note = f"is only carried through, as its cells are not those of the field {found.shape.name}."
                self.notes.append(table.finding(heading, note))
            elif not found and (alike := _fields_alike(heading, shape)):
                note = f"is only carried through: the parts are sized without it, though it looks like {alike[0]}."
                self.notes.append(table.finding(heading, note))

    def names(self, heading: str) -> bool:
        """With or without the unit that a row of units adds to it."""
        return bool(self._keys) and not self._keys.isdisjoint((_key(heading), _key(stated_unit(heading)[0])))

    def reader(self, shape: Shape, find: Callable[[Shape, str], Heading | None] = locate) -> RowReader:
        return RowReader(self._table, shape, find, skip=self._carried, may_differ=self.names)

    def settle(self, reader: RowReader, cells: Sequence[Cell], row: RowValues) -> RowValues:
        """Leaves out a kept figure for which the request has no place, as a power beside a torque has none."""
        if not self._keys or row.values.get("kind") not in KINDS:
            return row
        for column, unclear in [*((column, "") for column in reader.columns), *reader.unclear]:
            heading, field = self._table.header[column.position], str(column.path[0])
            if column.rank == OWN_NAME or given_cell(cells, column.position) is None or not self.names(heading):
                continue
            if unclear and _is_given(reader, cells, column):
                continue
            if len(column.path) == 1 and _has_no_place(row.values, field):
                row.values.pop(field, None)
                for problems in (row.faults, row.conversions, row.warnings):
                    problems[:] = [one for one in problems if one.field != field]
            elif unclear:
                row.faults.append(FieldProblem(field=printable(heading), message=unclear))
        return row

    def _holds_field(self, index: int, found: Heading) -> bool:
        cells = self._table.filled_cells(index)
        if found.rank != OWN_NAME:
            return any(split_figure(str(plain_cell(cell)))[0] for cell in cells)
        if found.shape.name in _EVERYDAY_NAMES:
            texts = (str(plain_cell(cell))[:200] for cell in cells)
            if found.shape.form == "flag":
                return all(isinstance(read_flag(text), bool) for text in texts)
            return all(word_key(text) in found.shape.choices for text in texts)
        return found.shape.form != "model"


def why_unknown(heading: str, shape: Shape, keep_option: str) -> str:
    """A heading is suggested with the unit that it has, so that following the advice changes no figure."""
    stated = stated_unit(heading)[1]
    keep = f"carry it through with {keep_option}'{printable(heading)}'"
    if not (alike := _fields_alike(heading, shape)):
        return f"is not a request field. If it has no bearing on the sizing, {keep}."
    units = dict(shape.units_by_heading())
    headings = " or ".join(f"'{heading_for(field, units[field], stated)}'" for field in alike)
    needs_unit = (
        ", with the unit that its figures are in" if not stated and units[alike[0]] not in ("", NO_UNIT) else ""
    )
    return (
        f"is not a request field; did you mean {' or '.join(alike)}? Then head it {headings}{needs_unit}. "
        f"Only if the parts may be sized without it, {keep}."
    )


def _fields_alike(heading: str, shape: Shape) -> list[str]:
    """The one that is spelt alike or, for a load, those that take its unit."""
    name, stated = stated_unit(heading)
    units = dict(shape.units_by_heading())
    if field := field_meant(name[:80], stated, units):
        return with_opposites(field, name, units)
    is_load = stated and any(measures(stated, unit) for unit in _LOAD_UNITS)
    return [field for field, unit in shape.units.items() if is_load and measures(stated, unit)][:3]


def _is_given(reader: RowReader, cells: Sequence[Cell], column: FieldColumn) -> bool:
    return any(one.path == column.path and given_cell(cells, one.position) is not None for one in reader.columns)


def _has_no_place(request: dict[str, Any], field: str) -> bool:
    model = REQUEST_MODELS[request["kind"]]
    if field not in model.model_fields:
        return True
    try:
        model.model_validate(request | {field: 1})
    except ValidationError as refusal:
        contradictions = (one for one in explain(model, refusal) if one.message.startswith("contradicts"))
        return any(field in (one.field, one.message.split()[1].rstrip(";")) for one in contradictions)
    return False


def _key(heading: str) -> str:
    return word_key(heading[:200]) or heading.strip()
