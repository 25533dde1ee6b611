"""Spherical plain bearings, steel on steel, by THK's method."""
