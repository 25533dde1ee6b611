"""Cardan shafts, by Voith's method."""

from driveline.cardan_shafts.parts import TABLES, Catalog
from driveline.cardan_shafts.selection import size

__all__ = ["TABLES", "Catalog", "size"]
