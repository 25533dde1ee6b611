"""A shaft on two rolling bearings, with its keys."""

from driveline.bearings.shaft.parts import TABLES, Catalog
from driveline.bearings.shaft.selection import size

__all__ = ["TABLES", "Catalog", "size"]
