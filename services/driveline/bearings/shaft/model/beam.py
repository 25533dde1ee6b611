"""A beam without shear on two supports, under many sets of loads at once: one set in each row of an array.

The beam is first bent as if nothing held it. Reactions and a rigid movement are added afterwards, which is quick, as
every opposed pair of bearings has its supports somewhere else. Slopes and deflections are those for E = 1 and for the
outline's widths as diameters.
"""

import math
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from driveline.bearings.shaft import formulas
from driveline.bearings.shaft.model.outline import Outline

Array = NDArray[Any]
# How far each support lies from its bearing's middle, towards the high end.
Offsets = tuple[float, float]

# The figures that a bent beam has at each point. A couple makes the moment jump.
MOMENT_BEFORE, MOMENT_AFTER, SLOPE, DEFLECTION = range(4)


class Beam:
    """Its points are the outline's nodes and, between each two, an even number of equal steps.

    A step is at most the length over `steps`; between the bearings, their distance over `steps`.
    """

    def __init__(self, outline: Outline, steps: int) -> None:
        a_mm, b_mm = self.bearings_mm = outline.bearings_mm
        at_mm: list[float] = []
        self.point_of: dict[float, int] = {}
        # The section that each step lies in.
        self.sections: list[int] = []
        for start_mm, end_mm in pairwise(outline.nodes_mm):
            whole_mm = b_mm - a_mm if a_mm <= start_mm < b_mm else outline.length_mm
            count = 2 * max(math.ceil((end_mm - start_mm) / whole_mm * steps / 2), 1)
            self.point_of[start_mm] = len(at_mm)
            at_mm += [start_mm + (end_mm - start_mm) * step / count for step in range(count)]
            self.sections += [outline.section_after(start_mm)] * count
        self.point_of[outline.nodes_mm[-1]] = len(at_mm)
        self.at_mm = np.array([*at_mm, outline.nodes_mm[-1]])
        self.size = len(self.at_mm)
        self.steps_mm = self.at_mm[1:] - self.at_mm[:-1]
        self.widths = np.array(outline.widths)[self.sections]

    def unsupported(self, forces: Array, couples: Array) -> Array:
        """By row, figure and point, with the low end level. Exact for loads at the points."""
        steps_mm = self.steps_mm
        figures = np.zeros((len(forces), 4, self.size), forces.dtype)
        before, after, slope, deflection = figures.swapaxes(0, 1)
        before[:, 1:] = (forces[:, :-1].cumsum(1) * steps_mm - couples[:, :-1]).cumsum(1)
        after[:] = before - couples
        start, end, compliance = after[:, :-1], before[:, 1:], steps_mm / formulas.second_moment_mm4(self.widths)
        slope[:, 1:] = ((start + end) * (compliance / 2)).cumsum(1)
        deflection[:, 1:] = ((slope[:, :-1] + (2 * start + end) * (compliance / 6)) * steps_mm).cumsum(1)
        return figures


class LoadedBeam:
    """`forces` and `couples` have a row for each set of loads and a column for each point."""

    def __init__(self, beam: Beam, forces: Array, couples: Array) -> None:
        a_mm, b_mm = beam.bearings_mm
        a, b, size = beam.point_of[a_mm], beam.point_of[b_mm], beam.size
        from_a_mm = beam.at_mm - a_mm
        self._span_mm = b_mm - a_mm
        self._force_and_moment = np.array([forces.sum(1), forces @ from_a_mm + couples.sum(1)]).T
        unit_forces, unit_couples = np.zeros((2, 4, size))
        unit_forces[0, a] = unit_couples[1, a] = unit_forces[2, b] = unit_couples[3, b] = 1
        figures = beam.unsupported(np.concatenate([unit_forces, forces]), np.concatenate([unit_couples, couples]))
        self._under_unit_reactions, self._unsupported = figures[:4].reshape(4, -1), figures[4:].reshape(len(forces), -1)
        shift_and_turn = np.zeros((2, 4, size), forces.dtype)
        shift_and_turn[0, DEFLECTION], shift_and_turn[1, DEFLECTION], shift_and_turn[1, SLOPE] = 1, from_a_mm, 1
        self._shift_and_turn = shift_and_turn.reshape(2, -1)
        self._at_bearings = np.array([figure * size + point for point in (a, b) for figure in (DEFLECTION, SLOPE)])

    def reactions(self, offsets_mm: Offsets) -> Array:
        """By row and bearing."""
        reactions: Array = self._force_and_moment @ self._levers(offsets_mm).T
        return reactions

    def bent(self, offsets_mm: Offsets) -> Array:
        """By row, with the four figures one after the other. A support holds the middle through a rigid arm."""
        arms = np.array([[1, offsets_mm[0], 0, 0], [0, 0, 1, offsets_mm[1]]])
        levers = self._levers(offsets_mm)
        figures: Array = self._unsupported + self._force_and_moment @ (levers.T @ arms) @ self._under_unit_reactions
        figures += figures[:, self._at_bearings] @ (arms.T @ levers) @ self._shift_and_turn
        return figures

    def _levers(self, offsets_mm: Offsets) -> Array:
        """For each support, its reaction to a unit force at bearing a and to a unit couple.

        By reciprocity, these are also the shift and the turn that take a unit lift of that support away.
        """
        a_mm, b_mm = offsets_mm[0], self._span_mm + offsets_mm[1]
        apart_mm = b_mm - a_mm
        return np.array([[-b_mm / apart_mm, 1 / apart_mm], [a_mm / apart_mm, -1 / apart_mm]])
