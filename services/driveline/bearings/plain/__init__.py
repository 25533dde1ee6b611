"""Spherical plain bearings, steel on steel, by THK's method."""

from driveline.bearings.plain.parts import TABLES, Catalog
from driveline.bearings.plain.selection import size

__all__ = ["TABLES", "Catalog", "size"]
