"""Writes a built-in table in the form that a user's table has."""

from typing import IO, Any

from driveline.catalog.loading import Parts
from driveline.catalog.part_sheets import BASIS_COLUMN
from driveline.catalog.rows import PartTable
from driveline.tables.cells import PlainCell, plain_cell
from driveline.tables.shapes import model_shape
from driveline.tables.writers import TableFormat, table_writer


def export_table(parts: Parts, table: PartTable[Any], stream: IO[bytes], table_format: TableFormat) -> None:
    """With every column that such a table can have, filled or not."""
    names = sorted(model_shape(table.row).fields, key=lambda name: name != "maker")
    with table_writer(stream, table_format, [*names, BASIS_COLUMN]) as add_row:
        for row in parts.rows(table):
            basis = "estimated" if row.origin.is_estimated else "catalog"
            add_row([*(_cell(getattr(row, name)) for name in names), basis])


def _cell(value: Any) -> PlainCell:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list | tuple):
        separator = "; " if value and isinstance(value[0], list) else " "
        return separator.join(str(_cell(entry)) for entry in value)
    return plain_cell(value)
