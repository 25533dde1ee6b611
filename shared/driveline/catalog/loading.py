"""Loads a kind's tables: the built-in ones, and a user's beside them."""

import hashlib
import logging
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from driveline.catalog.folders import CatalogFiles, list_kind, stray_entries
from driveline.catalog.packaged import CATALOGS_DIR
from driveline.catalog.part_sheets import Reading, read_part_file
from driveline.catalog.rows import KindTables, PartRow, PartTable, RowT
from driveline.contracts.catalogs import CatalogFile, CatalogSummary, Origin
from driveline.contracts.designations import name_key
from driveline.contracts.problems import printable
from driveline.contracts.validation import explain
from driveline.tables.findings import Finding, TableError
from driveline.tables.headings import locate_exactly
from driveline.tables.reader import plain_table
from driveline.tables.row_reader import RowReader
from driveline.tables.shapes import model_shape

ModelT = TypeVar("ModelT", bound=BaseModel)
# Maker and designation.
PartKey = tuple[str, str]

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Parts:
    """The validated rows of one kind. `version` changes with any byte of any table that the kind uses."""

    tables: KindTables
    version: str
    rows_by_table: dict[PartTable[Any], list[Any]]

    def rows(self, table: PartTable[RowT]) -> list[RowT]:
        return self.rows_by_table[table]

    def summary(self) -> CatalogSummary:
        counts = Counter(
            (row.origin.file, table.name, row.origin.is_users, row.origin.is_estimated)
            for table, rows in self.rows_by_table.items()
            for row in rows
        )
        files = [
            CatalogFile(
                name=name, table=table, rows=rows, built_in=not is_users, basis="estimated" if estimated else "catalog"
            )
            for (name, table, is_users, estimated), rows in counts.items()
        ]
        return CatalogSummary(kind=self.tables.kind, catalog_version=self.version, files=files)


def load_standard(name: str, model: type[ModelT]) -> list[ModelT]:
    """A built-in table that holds no parts, such as `common/parallel_keys`."""
    path = CATALOGS_DIR / f"{name}.csv"
    return [_validated(model, values, Origin(path.name, number)) for number, values in _built_in_values(path, model)]


def load_parts(tables: KindTables, catalog_dir: Path | None = None, *, keep_estimated: bool = False) -> Parts:
    """The built-in rows with those of `catalog_dir/<kind>/`. Raises `TableError`, and logs what it did not read."""
    listing = list_kind(catalog_dir, tables.kind) if catalog_dir else CatalogFiles()
    parts, reading = read_parts(tables, listing, keep_estimated=keep_estimated)
    if parts is None:
        raise TableError(reading.faults)
    for note in [*(stray_entries(catalog_dir) if catalog_dir else ()), *reading.cautions()]:
        _log.warning("%s", note)
    return parts


def read_parts(
    tables: KindTables, listing: CatalogFiles, *, keep_estimated: bool = False
) -> tuple[Parts | None, Reading]:
    """What became of a user's files. There are no parts if any has a fault."""
    reading = Reading(notes=list(listing.notes), faults=list(listing.faults))
    for path in listing.files:
        read_part_file(path, tables, reading)
    reading.notes += [sheet.source.finding(None, "has no rows.") for sheet in reading.sheets if not sheet.row_count]
    has_rows = any(sheet.rows for sheet in reading.sheets)
    keeps_built_in = keep_estimated or not (tables.is_estimated and has_rows)
    rows = {}
    for table in tables.tables:
        built_in = {_key(table, row): row for row in _built_in_rows(tables, table)}
        own = _users_rows(table, reading, built_in)
        rows[table] = list((built_in | own if keeps_built_in else own).values())
    if reading.faults:
        return None, reading
    folders = (CATALOGS_DIR / tables.folder, CATALOGS_DIR / "common")
    built_in_files = sorted(path for folder in folders for path in folder.glob("*.csv"))
    version = fingerprint([*built_in_files, *listing.files], str(keep_estimated and tables.is_estimated and has_rows))
    return Parts(tables, version, rows), reading


def fingerprint(files: Iterable[Path], salt: str = "") -> str:
    digest = hashlib.sha256(salt.encode())
    for path in files:
        digest.update(path.name.encode(errors="replace") + hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()[:12]


def _users_rows(table: PartTable[Any], reading: Reading, built_in: dict[PartKey, PartRow]) -> dict[PartKey, PartRow]:
    own: dict[PartKey, PartRow] = {}
    for sheet in reading.sheets:
        for read in sheet.rows if sheet.table is table else ():
            row = _beside(read, built_in.get((name_key(table.built_in_maker), name_key(table.designate(read)))))
            if replaced := built_in.get(_key(table, row)):
                reading.faults += _dropped_limits(row, replaced)
            if (first := own.setdefault(_key(table, row), row)) is not row:
                column = next((name for name in ("designation", "size") if name in sheet.columns), None)
                message = (
                    f"'{printable(table.designate(row))}' of maker {printable(row.maker)} is also in "
                    f"{first.origin.label}; keep one, or give each its own name."
                )
                reading.faults.append(Finding.at(row.origin, column, message))
    return own


def _beside(row: PartRow, namesake: PartRow | None) -> PartRow:
    """A user's row, given the built-in one of the same designation."""
    if namesake is None:
        return row
    if not namesake.origin.is_estimated:
        return row if row.gives("maker") else row.model_copy(update={"maker": namesake.maker})
    # A copy of the estimated range is still an estimate, whatever it is labelled.
    if row.model_dump(exclude={"maker"}) == namesake.model_dump(exclude={"maker"}):
        return row.model_copy(update={"origin": replace(row.origin, is_estimated=True)})
    return row


def _dropped_limits(row: PartRow, replaced: PartRow) -> Iterator[Finding]:
    for column in row.DERATING_COLUMNS:
        if replaced.gives(column) and not row.gives(column):
            limit = getattr(replaced, column)
            message = f"is missing, but the built-in row that this one replaces is held to {limit:g}; give a figure."
            yield Finding.at(row.origin, column, message)


def _key(table: PartTable[Any], row: PartRow) -> PartKey:
    return name_key(row.maker), name_key(table.designate(row))


def _built_in_rows(tables: KindTables, table: PartTable[RowT]) -> Iterator[RowT]:
    path = CATALOGS_DIR / tables.folder / f"{table.name}.csv"
    for number, values in _built_in_values(path, table.row):
        origin = Origin(path.name, number, is_estimated=tables.is_estimated)
        yield _validated(table.row, {"maker": table.built_in_maker, "origin": origin} | values, origin)


def _built_in_values(path: Path, model: type[BaseModel]) -> Iterator[tuple[int, dict[str, Any]]]:
    reader = RowReader(plain_table(path.read_bytes(), path.name), model_shape(model), locate_exactly)
    for number, cells in reader.table.rows():
        values, faults, *_ = reader.read(cells)
        if faults:
            raise TableError([Finding(path.name, number, fault.field, fault.message) for fault in faults])
        yield number, values


def _validated(model: type[ModelT], values: dict[str, Any], origin: Origin) -> ModelT:
    try:
        return model.model_validate(values)
    except ValidationError as refusal:
        raise TableError(
            [Finding.at(origin, fault.field, fault.message) for fault in explain(model, refusal)]
        ) from None
