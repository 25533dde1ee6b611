"""Loads a kind's tables: the built-in ones, and a user's beside them."""

import csv
import hashlib
import json
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, TypeVar, get_args, get_origin

from pydantic import BaseModel, ValidationError

from driveline.catalog.findings import Finding, TableError
from driveline.catalog.packaged import CATALOGS_DIR
from driveline.catalog.rows import UNNAMED_MAKER, KindTables, PartRow, PartTable, RowT
from driveline.contracts.catalogs import CatalogFile, CatalogSummary, Origin
from driveline.contracts.designations import name_key
from driveline.contracts.validation import explain

ModelT = TypeVar("ModelT", bound=BaseModel)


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
    return [_validated(model, cells, Origin(path.name, number), {}) for number, cells in read_rows(path)]


def load_parts(tables: KindTables, catalog_dir: Path | None = None, *, keep_estimated: bool = False) -> Parts:
    """The built-in rows with those of `catalog_dir/<kind>/`. Raises `TableError`."""
    folder = CATALOGS_DIR / tables.folder
    user_files = sorted((catalog_dir / tables.kind).glob("*.csv")) if catalog_dir else []
    rows: dict[PartTable[Any], dict[tuple[str, str], PartRow]] = {table: {} for table in tables.tables}
    if keep_estimated or not (tables.is_estimated and user_files):
        for table in tables.tables:
            path = folder / f"{table.name}.csv"
            for number, cells in read_rows(path):
                origin = Origin(path.name, number, is_estimated=tables.is_estimated)
                row = _validated(table.row, cells, origin, {"maker": table.built_in_maker, "origin": origin})
                rows[table][name_key(row.maker), name_key(table.designate(row))] = row
    for path in user_files:
        for number, cells in read_rows(path):
            table = max(tables.tables, key=lambda table: len(cells.keys() & table.row.model_fields.keys()))
            origin = Origin(path.name, number, is_users=True)
            row = _validated(table.row, cells, origin, {"maker": UNNAMED_MAKER, "origin": origin})
            rows[table][name_key(row.maker), name_key(table.designate(row))] = row
    built_in_files = sorted([*folder.glob("*.csv"), *(CATALOGS_DIR / "common").glob("*.csv")])
    version = fingerprint([*built_in_files, *user_files], str(keep_estimated and bool(user_files)))
    return Parts(tables, version, {table: list(by_name.values()) for table, by_name in rows.items()})


def fingerprint(files: Iterable[Path], salt: str = "") -> str:
    digest = hashlib.sha256(salt.encode())
    for path in files:
        digest.update(path.name.encode(errors="replace") + hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()[:12]


def _validated(model: type[ModelT], cells: dict[str, str], origin: Origin, preset: dict[str, object]) -> ModelT:
    fields = model.model_fields
    values = {
        name: convert_cell(cell, fields[name].annotation) for name, cell in cells.items() if cell and name in fields
    }
    try:
        return model.model_validate(preset | values)
    except ValidationError as refusal:
        raise TableError(
            [Finding.at(origin, fault.field, fault.message) for fault in explain(model, refusal)]
        ) from None


def read_rows(path: Path) -> list[tuple[int, dict[str, str]]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return [(number, row) for number, row in enumerate(csv.DictReader(file), start=2)]


def _leaves(annotation: Any) -> list[Any]:
    if get_origin(annotation) is Literal:
        return [type(value) for value in get_args(annotation)]
    return [leaf for argument in get_args(annotation) for leaf in _leaves(argument)] or [annotation]


def _is_list(annotation: Any) -> bool:
    return get_origin(annotation) in (list, tuple) or any(map(_is_list, get_args(annotation)))


def convert_cell(cell: str, annotation: Any) -> object:
    leaves = _leaves(annotation)
    if _is_list(annotation):
        return json.loads(cell) if cell.startswith("[") else [convert_cell(word, leaves[0]) for word in cell.split()]
    if bool in leaves:
        return {"yes": True, "true": True, "no": False, "false": False}.get(cell.lower(), cell)
    if float in leaves or int in leaves:
        try:
            return float(cell) if float in leaves else int(cell)
        except ValueError:
            return cell
    return cell
