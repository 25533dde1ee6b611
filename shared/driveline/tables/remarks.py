"""Gathers what is said about single cells into a few notes for each column, so that a long table stays readable."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from driveline.tables.findings import Finding

MAX_NOTES = 50

_FIGURE = re.compile(r"[+\-−]?\d[\d.,/\s]*(?:e[+-]?\d+)?")


class Remarks:
    """Those on one column that differ only in their figures make one note, which counts the others."""

    def __init__(self) -> None:
        self._first: dict[tuple[str | None, str], Finding] = {}
        self._counts: Counter[tuple[str | None, str]] = Counter()

    def add(self, findings: Iterable[Finding]) -> None:
        for finding in findings:
            key = finding.column, _FIGURE.sub("", finding.message)
            if key in self._first or len(self._first) < MAX_NOTES:
                self._first.setdefault(key, finding)
                self._counts[key] += 1

    def notes(self) -> list[Finding]:
        notes = []
        for key, first in self._first.items():
            further = self._counts[key] - 1
            more = f" Likewise in {further} more row{'s' * (further > 1)}." if further else ""
            notes.append(replace(first, message=f"{first.message.rstrip('.')}.{more}"))
        return notes
