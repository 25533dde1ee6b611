"""Gives the values in a table's rows by field, converted to each field's unit."""

import math
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple, cast

from driveline.contracts.numerals import FileMarks, UnclearFigureError
from driveline.contracts.problems import FieldProblem, printable
from driveline.contracts.units import US_UNIT_OF, measures, split_figure, unit_spelt
from driveline.tables.cells import Cell, Formatted, given_cell
from driveline.tables.converter import Converter, Stated
from driveline.tables.findings import Finding, TableError
from driveline.tables.headings import OVERRIDING_NAME, OWN_NAME, Heading, locate
from driveline.tables.reader import Table, column_letters
from driveline.tables.shapes import FieldPath, Shape, path_text
from driveline.tables.sheets import HEADER_WITHIN_ROWS

# The `field` of a fault that no one column has.
WHOLE_ROW = "row"
# Makers round a rating in kgf and the same one in kN each on its own.
TWINS_AGREE_WITHIN = 0.03
# A heading may leave these out, as tables in metric units use no others for their quantities.
USUAL_UNITS = frozenset({"rpm", "h", "°", "mm"})

_IN_A_LIST = re.compile(r"[;|/:\s()]+")


class FieldColumn(NamedTuple):
    """A `Heading`, and the index of its column."""

    position: int
    path: FieldPath
    shape: Shape
    stated: str | None
    rank: int


class RowValues(NamedTuple):
    """The fields that a row gives, what could not be read, and what is to be said about how the rest was."""

    values: dict[str, Any]
    faults: list[FieldProblem]
    conversions: list[FieldProblem]
    warnings: list[FieldProblem]


class RowReader:
    """Reads a table's rows as values of one shape. Raises `TableError` where two columns have one field's name.

    `unclear` are the columns that name a field but no unit that it takes, each with the reason. They are not read.
    `twins` give a field that another column gives too. A twin stands in where that one is empty, and must otherwise
    agree with it, unless its heading `may_differ` and the other has the better name.
    """

    def __init__(
        self,
        table: Table,
        shape: Shape,
        find: Callable[[Shape, str], Heading | None] = locate,
        skip: Collection[int] = (),
        may_differ: Callable[[str], bool] = lambda _: False,
    ) -> None:
        self.table = table
        self.columns: list[FieldColumn] = []
        self.twins: list[tuple[FieldColumn, FieldColumn]] = []
        self.unknown: list[str] = []
        self.unclear: list[tuple[FieldColumn, str]] = []
        self.notes: list[Finding] = []
        self._shape = shape
        self._may_differ = may_differ
        self._marks = FileMarks(self._numerals, has_semicolons=table.sheet.delimiter == ";")
        named = []
        for index, heading in enumerate(table.header):
            if heading and index not in skip:
                if located := find(shape, heading):
                    named.append(FieldColumn(index, *located))
                else:
                    self.unknown.append(heading)
        has_us_units = any(_is_in_us_units(column) for column in named)
        for column in sorted(named, key=lambda column: column.rank):
            self._add(column, has_us_units)
        self.columns.sort(key=lambda column: column.position)
        self._refuse_overlaps()

    def heading_of(self, field: str) -> str:
        """As the user wrote it, if the field has a column."""
        return self._headings.get(field, field)

    @cached_property
    def _headings(self) -> dict[str, str]:
        return {path_text(column.path): printable(self.table.header[column.position]) for column in self.columns}

    def read(self, cells: Sequence[Cell], defaults: dict[str, Cell] | None = None) -> RowValues:
        if reason := self.table.misplaced(cells):
            return RowValues({}, [FieldProblem(field=WHOLE_ROW, message=reason)], [], [])
        converter = Converter(self._marks)
        tree: dict[Any, Any] = dict(defaults or {})
        is_nested = False
        for column in self._with_twins(cells, converter) if self.twins else self.columns:
            if (cell := given_cell(cells, column.position)) is not None:
                branch = tree
                for step in column.path[:-1]:
                    branch, is_nested = branch.setdefault(step, {}), True
                branch[column.path[-1]] = cell if column.stated == "" else Stated(cell, column.stated)
        values = converter.convert(_listed(tree, (), converter) if is_nested else tree, self._shape)
        return RowValues(cast("dict[str, Any]", values), converter.faults, converter.conversions, converter.warnings)

    def findings(self, number: int, problems: Iterable[FieldProblem]) -> list[Finding]:
        """At a row, and under the headings as the user wrote them."""
        return [Finding(self.table.sheet.name, number, self.heading_of(one.field), one.message) for one in problems]

    def _with_twins(self, cells: Sequence[Cell], converter: Converter) -> list[FieldColumn]:
        """The columns that this row is read from."""
        filled = {column.path: column for column in self.columns if given_cell(cells, column.position) is not None}
        for twin, _ in self.twins:
            if given_cell(cells, twin.position) is None or (first := filled.setdefault(twin.path, twin)) is twin:
                continue
            if (first.rank == OVERRIDING_NAME and twin.rank > first.rank) or self._agree(cells, twin, first):
                continue
            heading = self.table.header[twin.position]
            if twin.rank > first.rank and self._may_differ(heading):
                converter.warn(first.path, f"differs from the column '{printable(heading)}', which is not read.")
            else:
                converter.refuse(first.path, f"differs from the column '{printable(heading)}'; correct one of them.")
        return list(filled.values())

    def _add(self, column: FieldColumn, has_us_units: bool) -> None:
        heading, unit = self.table.header[column.position], column.shape.unit
        first = next((one for one in self.columns if one.path == column.path), None)
        if column.stated is None and not (column.shape.needs_unit and column.shape.holds_numbers):
            column = column._replace(stated="")
        elif column.stated is None and not self._cells_show_units(column):
            if unit not in USUAL_UNITS or (has_us_units and unit in US_UNIT_OF):
                example = printable(f"{heading} ({column.shape.unit_name})")
                self.unclear.append((column, f"has no unit; add the one that its figures are in, as in '{example}'."))
                return
            if first is None:
                self.notes.append(self.table.finding(heading, f"has no unit, and is read in {unit}."))
            column = column._replace(stated="")
        elif column.stated:
            try:
                unit_spelt(column.stated, unit)
            except UnclearFigureError as fault:
                self.unclear.append((column, str(fault)))
                return
        if first and column.rank != OWN_NAME:
            self.twins.append((column, first))
        else:
            self.columns.append(column)

    def _cells_show_units(self, column: FieldColumn) -> bool:
        """Of a column whose heading shows none. An empty column needs none."""
        sample = list(islice(self.table.filled_cells(column.position), HEADER_WITHIN_ROWS))
        return not sample or any(
            isinstance(cell, Formatted) or (isinstance(cell, str) and split_figure(cell)[1]) for cell in sample
        )

    def _agree(self, cells: Sequence[Cell], *columns: FieldColumn) -> bool:
        first, second = (
            Converter(self._marks).convert(given_cell(cells, one.position), one.shape, (), one.stated)
            for one in columns
        )
        if isinstance(first, int | float) and isinstance(second, int | float):
            return math.isclose(first, second, rel_tol=TWINS_AGREE_WITHIN)
        return True

    def _refuse_overlaps(self) -> None:
        header, findings = self.table.header, []
        whole: dict[FieldPath, FieldColumn] = {}
        for column in sorted(self.columns, key=lambda column: len(column.path)):
            starts = (column.path[:length] for length in range(1, len(column.path) + 1))
            if first := next((whole[start] for start in starts if start in whole), None):
                message = f"gives the same field as column {column_letters(first.position)}; keep one of them."
                findings.append(self.table.finding(header[column.position], message))
            whole.setdefault(column.path, column)
        if findings:
            raise TableError(findings)

    def _numerals(self) -> Iterator[str]:
        numeric = [column for column in self.columns if column.shape.holds_numbers]
        for _, cells in self.table.rows():
            for column in numeric:
                if isinstance(cell := given_cell(cells, column.position), str):
                    is_list = column.shape.item and not cell.startswith("[")
                    for one in _IN_A_LIST.split(cell) if is_list else (cell,):
                        if "." in one or "," in one:
                            yield split_figure(one.rstrip(","))[0]


def _is_in_us_units(column: FieldColumn) -> bool:
    stated, unit = column.stated, column.shape.unit
    return bool(stated and measures(stated, unit) and re.match("hp|lb|kip|in|ft|°F", unit_spelt(stated, unit).symbol))


def _listed(node: object, path: FieldPath, converter: Converter) -> object:
    """With a list for each branch whose keys are indices."""
    if not isinstance(node, dict):
        return node
    below = {step: _listed(one, (*path, step), converter) for step, one in node.items()}
    if not all(isinstance(step, int) for step in below):
        return below
    if gap := [index for index in range(len(below)) if index not in below]:
        converter.refuse((*path, gap[0]), "is empty, but a later one is not; count from 0, and leave no gaps.")
    return [below[index] for index in sorted(below)]
