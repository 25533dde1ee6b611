"""Reads a rolling bearing's name as people type it: maker, prefixes, basic size and suffixes."""
