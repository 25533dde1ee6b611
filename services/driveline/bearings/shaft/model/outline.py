"""The shaft's shape along its length."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import pairwise

from driveline.bearings.shaft import formulas
from driveline.bearings.shaft.duty import Duty
from driveline.contracts.requests import STEEL_KG_MM3


class Outline:
    """A shaft's diameters are these `widths` times its largest diameter, so all plain shafts share one outline.

    `nodes_mm` are the ends and the places of all bearings, items and steps.
    """

    def __init__(self, duty: Duty) -> None:
        request = duty.request
        self.bearings_mm = request.bearings_at_mm
        places_mm = [*self.bearings_mm, *(item.at_mm for item in duty.items)]
        self.ends_mm, self.stated_mm = [min(places_mm), max(places_mm)], []
        if request.sections and request.starts_at_mm is not None:
            self.ends_mm = [request.starts_at_mm, *(section.to_mm for section in request.sections)]
            self.stated_mm = [section.diameter_mm for section in request.sections]
        self.widths = [diameter_mm / max(self.stated_mm) for diameter_mm in self.stated_mm] or [1.0]
        self.length_mm = self.ends_mm[-1] - self.ends_mm[0]
        self.nodes_mm = sorted({*self.ends_mm, *places_mm})
        self._kg_per_mm2 = STEEL_KG_MM3 * sum(formulas.area_mm2(width) * mm for width, mm in self.lengths())

    def mass_kg(self, diameter_mm: float) -> float:
        return self._kg_per_mm2 * diameter_mm * diameter_mm

    def lengths(self, from_mm: float | None = None, to_mm: float | None = None) -> Iterator[tuple[float, float]]:
        """Each section's width, and how much of its length lies between two places; by default all."""
        for width, (start_mm, end_mm) in zip(self.widths, pairwise(self.ends_mm), strict=True):
            if from_mm is not None and to_mm is not None:
                start_mm, end_mm = max(start_mm, from_mm), min(end_mm, to_mm)
            yield width, max(end_mm - start_mm, 0.0)

    def section_after(self, at_mm: float) -> int:
        return min(bisect_right(self.ends_mm, at_mm), len(self.widths)) - 1

    def section_at(self, at_mm: float) -> int:
        """On a step, the thinner of the two."""
        before, after = max(bisect_left(self.ends_mm, at_mm), 1) - 1, self.section_after(at_mm)
        return before if self.widths[before] <= self.widths[after] else after
