"""The released address of what `catalog.loading` raises."""

from driveline.tables.findings import Finding, TableError

__all__ = ["Finding", "TableError"]
