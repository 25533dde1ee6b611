"""Sets of ranked parts as the bits of an integer, so that one `&` narrows a whole family. Bit 0 is the lightest."""

from bisect import bisect_left, bisect_right
from collections.abc import Hashable, Iterable, Sequence
from typing import TypeVar

KeyT = TypeVar("KeyT", bound=Hashable)

EVERY_PART = -1


def first_of(members: int) -> int:
    """The lowest position in a set that is not empty.

    >>> first_of(0b10100)
    2
    """
    return (members & -members).bit_length() - 1


def first_n(count: int) -> int:
    return (1 << count) - 1


def sets_by(key_of_each: Iterable[KeyT]) -> dict[KeyT, int]:
    """For each key, the parts that have it.

    >>> sets_by("aab")
    {'a': 3, 'b': 4}
    """
    sets: dict[KeyT, int] = {}
    for position, key in enumerate(key_of_each):
        sets[key] = sets.get(key, 0) | 1 << position
    return sets


class FigureIndex:
    """One figure of every part, so that those above or below a bound are found at once.

    Each distinct figure is a level. `max_levels` bounds the memory of a large table by merging neighbouring levels;
    answers are then rounded to the side that their names promise.

    >>> bin(FigureIndex([5, 1, 9], max_levels=8).may_reach(5))
    '0b101'
    """

    def __init__(self, figures: Sequence[float], max_levels: int) -> None:
        distinct = sorted(set(figures))
        stride = len(distinct) // max_levels + 1
        levels = [distinct[start : start + stride] for start in range(0, len(distinct), stride)]
        self._lows = [level[0] for level in levels]
        self._highs = [level[-1] for level in levels]
        members = sets_by(bisect_left(self._highs, figure) for figure in figures)
        self._from_level = [0] * (len(levels) + 1)
        for level in reversed(range(len(levels))):
            self._from_level[level] = self._from_level[level + 1] | members[level]

    def may_reach(self, least: float) -> int:
        """Leaves out only the parts that are surely below `least`."""
        return self._from_level[bisect_left(self._highs, least)]

    def surely_reach(self, least: float) -> int:
        return self._from_level[bisect_left(self._lows, least)]

    def may_stay_within(self, most: float) -> int:
        """Leaves out only the parts that are surely above `most`."""
        return ~self._from_level[bisect_right(self._lows, most)]

    def highest(self, members: int) -> int:
        """The members on the highest level that any of them reaches."""
        empty_from = bisect_left(self._from_level, True, key=lambda reaching: not reaching & members)
        return self._from_level[empty_from - 1] & members
