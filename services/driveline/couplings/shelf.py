"""One family's couplings in rank order, indexed so that a search costs about the same however many there are.

A set of couplings is an int whose bit i stands for the i-th lightest. Each limit gives its set by one bisection,
and `&` intersects them.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import accumulate
from operator import or_
from typing import TypeVar

from driveline.contracts.designations import name_key
from driveline.couplings.assemblies import Coupling

KeyT = TypeVar("KeyT", bound=Hashable)


def lightest(members: int) -> int:
    """Position of the first member of a set that is not empty."""
    return (members & -members).bit_length() - 1


def _sets_by(couplings: Sequence[Coupling], keys: Callable[[Coupling], Iterable[KeyT]]) -> dict[KeyT, int]:
    sets: dict[KeyT, int] = defaultdict(int)
    for position, coupling in enumerate(couplings):
        for key in keys(coupling):
            sets[key] |= 1 << position
    return dict(sets)


class Limit:
    """One figure of every coupling, where more is better."""

    def __init__(self, couplings: Sequence[Coupling], figure: Callable[[Coupling], float | None]) -> None:
        by_figure = _sets_by(couplings, lambda coupling: [figure(coupling)])
        self.unknown = by_figure.get(None, 0)
        self.figures = sorted(figure for figure in by_figure if figure is not None)
        self._at_least = list(accumulate((by_figure[figure] for figure in self.figures[::-1]), or_, initial=0))[::-1]

    def meeting(self, demand: float) -> int:
        return self._at_least[bisect_left(self.figures, demand)]

    def nearest(self, members: int, demand: float) -> int:
        """The members that may meet the demand or, if none does, those that come closest."""
        if meeting := members & (self.meeting(demand) | self.unknown):
            return meeting
        out_of_reach = bisect_left(self._at_least, True, key=lambda at_least: not members & at_least)
        return members & self._at_least[out_of_reach - 1]


def _negated(figure: float | None) -> float | None:
    return None if figure is None else -figure


class Shelf:
    def __init__(self, couplings: Iterable[Coupling]) -> None:
        self.couplings = ranked = sorted(couplings, key=lambda coupling: coupling.rank)
        self.ranks = [coupling.rank for coupling in ranked]
        self.everything = (1 << len(ranked)) - 1
        self.by_maker = _sets_by(ranked, lambda coupling: [name_key(coupling.maker)])
        self.option_names = {name for coupling in ranked for name in coupling.options}
        self.by_option = _sets_by(
            ranked, lambda coupling: [(name, value) for name, values in coupling.options.items() for value in values]
        )
        by_element = _sets_by(ranked, lambda coupling: [(coupling.maker, id(coupling.rating))])
        # For each coupling, all those that differ from it only in their hubs.
        self.siblings = [by_element[coupling.maker, id(coupling.rating)] for coupling in ranked]
        inertias_kgm2 = [coupling.inertia_kgm2 for coupling in ranked if coupling.inertia_kgm2]
        self.inertia_range_kgm2 = (min(inertias_kgm2, default=None), max(inertias_kgm2, default=None))

        self.rated_torque = Limit(ranked, lambda coupling: coupling.rating.rated_torque_nm)
        self.max_torque = Limit(ranked, lambda coupling: coupling.rating.max_torque_nm)
        self.vibratory_torque = Limit(ranked, lambda coupling: coupling.vibratory_torque_nm)
        self.speed = Limit(ranked, lambda coupling: coupling.rating.max_speed_rpm)
        self.radial = Limit(ranked, lambda coupling: coupling.rating.radial_mm)
        self.angular = Limit(ranked, lambda coupling: coupling.angular_deg)
        self.axial = Limit(ranked, lambda coupling: coupling.rating.axial_mm)
        self.driving_bore = Limit(ranked, lambda coupling: coupling.driving_hub.max_bore_mm)
        self.driven_bore = Limit(ranked, lambda coupling: coupling.driven_hub.max_bore_mm)
        self.negated_driving_pilot = Limit(ranked, lambda coupling: _negated(coupling.driving_hub.min_bore_mm))
        self.negated_driven_pilot = Limit(ranked, lambda coupling: _negated(coupling.driven_hub.min_bore_mm))
        self.negated_outer = Limit(ranked, lambda coupling: _negated(coupling.outer_mm))
