"""Slewing rings, by IMO's static method."""
