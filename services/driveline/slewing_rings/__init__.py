"""Slewing rings, by IMO's static method."""

from driveline.slewing_rings.parts import TABLES, Catalog
from driveline.slewing_rings.selection import size

__all__ = ["TABLES", "Catalog", "size"]
