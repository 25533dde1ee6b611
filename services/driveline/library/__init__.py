"""Sizing as a library call, with no bus."""
