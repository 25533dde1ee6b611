"""Gear, jaw and HRC couplings, by the methods of the Sati catalogue."""

from driveline.couplings.parts import TABLES, Catalog
from driveline.couplings.selection import size

__all__ = ["TABLES", "Catalog", "size"]
