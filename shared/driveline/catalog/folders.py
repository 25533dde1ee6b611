"""Which files of a user's catalogue folder are read, and what is said about the others."""

import difflib
from dataclasses import dataclass, field
from pathlib import Path

from driveline.contracts.problems import printable
from driveline.contracts.results import ComponentKind
from driveline.contracts.subjects import CATALOG_KINDS
from driveline.tables.findings import Finding
from driveline.tables.shapes import word_key

TABLE_SUFFIXES = frozenset({".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm"})
OTHER_TABLE_SUFFIXES = frozenset({".xls", ".xlsb", ".ods", ".numbers", ".json", ".yaml", ".yml"})


@dataclass
class CatalogFiles:
    """A fault stops a service; a note does not."""

    files: list[Path] = field(default_factory=list)
    notes: list[Finding] = field(default_factory=list)
    faults: list[Finding] = field(default_factory=list)


def name_of(path: Path) -> str:
    return printable(path.name, 255)


def list_kind(catalog_dir: Path, kind: ComponentKind) -> CatalogFiles:
    folder = catalog_dir / kind
    listing = list_folder(folder) if folder.is_dir() else CatalogFiles()
    for entry in _entries(catalog_dir, listing):
        if entry.is_dir() and entry.name != kind and kind in _kinds_meant(entry.name):
            listing.faults.append(_about(entry, f"is not a kind's folder, so it is not read; name it {kind}."))
    return listing


def list_folder(folder: Path) -> CatalogFiles:
    """Of one kind's folder."""
    listing = CatalogFiles()
    for entry in _entries(folder, listing):
        suffix = entry.suffix.lower()
        if entry.is_dir():
            listing.notes.append(_about(entry, f"is a folder inside {name_of(folder)}, and was not read."))
        elif suffix in TABLE_SUFFIXES:
            listing.files.append(entry)
        elif suffix in OTHER_TABLE_SUFFIXES:
            listing.faults.append(_about(entry, "cannot be read; save it as xlsx or CSV, or move it away."))
        else:
            listing.notes.append(_about(entry, "is not CSV, TSV or xlsx by its name, and was not read."))
    return listing


def stray_entries(catalog_dir: Path) -> list[Finding]:
    """Tables and folders that belong to no kind."""
    message = f"was not read, as tables go in a folder named {', '.join(CATALOG_KINDS[:-1])} or {CATALOG_KINDS[-1]}."
    return [
        _about(entry, message)
        for entry in _entries(catalog_dir, CatalogFiles())
        if (
            not _kinds_meant(entry.name)
            if entry.is_dir()
            else entry.suffix.lower() in TABLE_SUFFIXES | OTHER_TABLE_SUFFIXES
        )
    ]


def _entries(folder: Path, listing: CatalogFiles) -> list[Path]:
    """Less hidden files, and the lock files of an open spreadsheet."""
    try:
        return sorted(entry for entry in folder.iterdir() if not entry.name.startswith((".", "~$")))
    except OSError as fault:
        listing.faults.append(_about(folder, f"cannot be listed: {fault.strerror}."))
        return []


def _kinds_meant(name: str) -> list[ComponentKind]:
    key = word_key(name).removesuffix("s")
    kinds = {word_key(kind): kind for kind in CATALOG_KINDS}
    spelt_alike = difflib.get_close_matches(key, kinds, n=1, cutoff=0.85)
    return [kinds[known] for known in spelt_alike] or [kind for kind in CATALOG_KINDS if key in kind.split("_")]


def _about(entry: Path, message: str) -> Finding:
    return Finding(name_of(entry), None, None, message)
