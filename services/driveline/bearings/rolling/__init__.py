"""Rolling bearings, by ISO 281 (life) and ISO 76 (static load)."""

from driveline.bearings.rolling.parts import TABLES, Catalog
from driveline.bearings.rolling.selection import size

__all__ = ["TABLES", "Catalog", "size"]
