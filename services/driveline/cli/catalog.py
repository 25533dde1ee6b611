"""`driveline catalog check` and `driveline catalog export`."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any, cast

from driveline.catalog.export import export_table
from driveline.catalog.folders import CatalogFiles, list_folder, list_kind, stray_entries
from driveline.catalog.loading import Parts, load_parts, read_parts
from driveline.catalog.part_sheets import PartSheet
from driveline.catalog.rows import PartTable
from driveline.cli.files import written_whole
from driveline.contracts.problems import ProblemError, printable
from driveline.contracts.results import ComponentKind
from driveline.contracts.subjects import CATALOG_KINDS
from driveline.library import calculator_of
from driveline.runtime.settings import read_settings
from driveline.tables.findings import Finding, TableError


def check_tables(paths: list[Path], *, kind: ComponentKind | None) -> int:
    """Loads them as a service would. Raises `TableError` after saying what was read."""
    settings = read_settings()
    if not paths and settings.catalog_dir is None:
        raise ProblemError.at_field("FILE", "is missing; name a table or a folder, or set DRIVELINE_CATALOG_DIR.")
    paths = paths or [cast("Path", settings.catalog_dir)]
    listings = _listings(paths, kind)
    faults = [
        fault for one, listing in listings.items() for fault in _check_kind(one, listing, settings.keep_estimated)
    ]
    if not faults and not any(listing.files for listing in listings.values()):
        faults = [Finding(str(paths[0]), None, None, "holds no tables; put them in <kind>/ as CSV or xlsx.")]
    sys.stdout.flush()
    if faults:
        raise TableError(faults)
    print("No faults.")
    return 0


def cautions_of(catalog_dir: Path) -> Iterator[Finding]:
    """The files and columns that are not read, and the rows in doubt. A fault is left for its service to report."""
    yield from stray_entries(catalog_dir) if catalog_dir.is_dir() else ()
    for kind in CATALOG_KINDS if catalog_dir.is_dir() else ():
        listing = list_kind(catalog_dir, kind)
        yield from read_parts(calculator_of(kind).tables, listing)[1].cautions() if listing.files else listing.notes


def export_tables(*, kind: ComponentKind, table_name: str | None, out: Path | None, force: bool) -> int:
    parts = load_parts(calculator_of(kind).tables)
    tables = [table for table in parts.tables.tables if table_name in (None, table.name)]
    is_folder = out is not None and out.suffix.lower() not in (".csv", ".xlsx")
    if not tables or (len(tables) > 1 and not is_folder):
        names = ", ".join(table.name for table in parts.tables.tables)
        raise ProblemError.at_field("--table", f"give one of {names}; or leave it out, with a folder as --out.")
    if out is None:
        export_table(parts, tables[0], sys.stdout.buffer, "csv")
        return 0
    if is_folder and out.suffix and not out.is_dir():
        raise ProblemError.at_field("--out", f"{out} names no format; end it in .csv or .xlsx, or give a folder.")
    targets = {table: out / f"{table.name}.csv" if is_folder else out for table in tables}
    if not force and (taken := [target for target in targets.values() if target.exists()]):
        raise ProblemError.at_field("--out", f"{taken[0]} exists; give another name, or --force to replace it.")
    for table, target in targets.items():
        _export(parts, table, target)
    if parts.tables.is_estimated:
        print("Its figures are estimates. Where you put in a maker's own, change the row's basis to catalog.")
    return 0


def _export(parts: Parts, table: PartTable[Any], target: Path) -> None:
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
    except OSError as fault:
        raise ProblemError.at_field("--out", f"cannot make {target.parent}: {fault.strerror}.") from None
    with written_whole(target) as stream:
        export_table(parts, table, stream, "xlsx" if target.suffix.lower() == ".xlsx" else "csv")
    print(f"Wrote {target}: {len(parts.rows(table))} rows.")


def _listings(paths: list[Path], kind: ComponentKind | None) -> dict[ComponentKind, CatalogFiles]:
    """A path is a table, a kind's folder, or a folder of such folders."""
    listings: dict[ComponentKind, CatalogFiles] = {}
    for path in paths:
        folder_name = (path.resolve() if path.is_dir() else path.absolute().parent).name
        own_kind = kind or next((known for known in CATALOG_KINDS if known == folder_name), None)
        if path.is_dir() and (own_kind is None or (path / own_kind).is_dir()):
            found = {one: list_kind(path, one) for one in ([kind] if kind else CATALOG_KINDS)}
            for note in stray_entries(path):
                print(note)
        elif own_kind is None:
            raise ProblemError.at_field("--kind", f"is missing; give one of {', '.join(CATALOG_KINDS)}.")
        else:
            found = {own_kind: list_folder(path) if path.is_dir() else CatalogFiles([path])}
        for one, listing in found.items():
            known = listings.setdefault(one, CatalogFiles())
            known.files += listing.files
            known.notes += listing.notes
            known.faults += listing.faults
    return listings


def _check_kind(kind: ComponentKind, listing: CatalogFiles, keep_estimated: bool) -> list[Finding]:
    if listing == CatalogFiles():
        return []
    calculator = calculator_of(kind)
    parts, reading = read_parts(calculator.tables, listing, keep_estimated=keep_estimated)
    for sheet in reading.sheets:
        _describe(kind, sheet)
    for note in reading.notes:
        print(note)
    if parts is None:
        return reading.faults
    if not any(sheet.rows for sheet in reading.sheets):
        return [] if listing.files == [] else [Finding(kind, None, None, "its files hold no rows; add the parts.")]
    try:
        calculator.catalog(parts)
    except TableError as refusal:
        return refusal.findings
    _describe_whole(parts)
    return []


def _describe(kind: ComponentKind, sheet: PartSheet) -> None:
    source = sheet.source
    print(f"{source.sheet.name}: {kind} table '{sheet.table.name}', as {source.sheet.form}")
    above = f" (the {len(source.title_rows)} above it: taken as a title)" if source.title_rows else ""
    print(f"  header: row {source.header_row}{above}")
    print(f"  rows: {sheet.row_count}, of which {len(sheet.rows)} sound")
    print(f"  columns read: {', '.join(sheet.columns)}")
    if sheet.ignored:
        print(f"  columns ignored: {', '.join(map(printable, sheet.ignored))}")
    for note in (*sheet.conversions, *sheet.notes):
        print(f"  {note}")


def _describe_whole(parts: Parts) -> None:
    origins = [row.origin for rows in parts.rows_by_table.values() for row in rows]
    own = [origin for origin in origins if origin.is_users]
    built_in = sum(map(len, load_parts(parts.tables).rows_by_table.values()))
    kept = len(origins) - len(own)
    print(f"{parts.tables.kind}: rows in use: {len(own)} of yours, {kept} built in; {built_in - kept} replaced.")
    if parts.tables.is_estimated and not kept:
        print("  Yours replace the estimated range. DRIVELINE_KEEP_ESTIMATED=true keeps both.")
    if estimated := sum(origin.is_estimated for origin in own):
        print(f"  Marked as estimates, by their basis or as unchanged copies of the estimated range: {estimated}.")
