"""Gear, jaw and HRC couplings by the methods of the Sati catalogue, and grid and steel gear couplings."""

from driveline.couplings.parts import TABLES, Catalog
from driveline.couplings.selection import size

__all__ = ["TABLES", "Catalog", "size"]
