"""Sets of ranked parts as the bits of an integer, so that one `&` narrows a whole family. Bit 0 is the lightest."""

from bisect import bisect_left, bisect_right
from collections.abc import Hashable, Iterable, Sequence
from typing import TypeVar

KeyT = TypeVar("KeyT", bound=Hashable)


def first_of(members: int) -> int:
    """The lowest position in a set that is not empty.

    >>> first_of(0b10100)
    2
    """
    return (members & -members).bit_length() - 1


def first_n(count: int) -> int:
    return (1 << count) - 1


def sets_by(keys_of_each: Iterable[Iterable[KeyT]]) -> dict[KeyT, int]:
    """For each key, the parts that have it.

    >>> sets_by([["a"], ["a", "b"]])
    {'a': 3, 'b': 2}
    """
    sets: dict[KeyT, int] = {}
    for position, keys in enumerate(keys_of_each):
        for key in keys:
            sets[key] = sets.get(key, 0) | 1 << position
    return sets


class Column:
    """One figure of every part. Parts without it are in `unknown`, and reach nothing.

    Each distinct figure is a level. `max_levels` bounds the memory of a large table by merging neighbouring levels;
    answers are then rounded to the side that their names promise.

    >>> bin(Column([5, 1, 9, None]).may_reach(5))
    '0b101'
    """

    __slots__ = ("_from_level", "_lows", "highs", "unknown")

    def __init__(self, figures: Sequence[float | None], max_levels: int | None = None) -> None:
        positions: dict[float | None, list[int]] = {}
        for position, figure in enumerate(figures):
            positions.setdefault(figure, []).append(position)
        self.unknown = sum(1 << position for position in positions.get(None, ()))
        distinct = sorted(figure for figure in positions if figure is not None)
        stride = len(distinct) // max_levels + 1 if max_levels else 1
        levels = [distinct[start : start + stride] for start in range(0, len(distinct), stride)]
        self._lows = [level[0] for level in levels]
        self.highs = [level[-1] for level in levels]
        self._from_level = [0]
        for level in reversed(levels):
            members = sum(1 << position for figure in level for position in positions[figure])
            self._from_level.append(self._from_level[-1] | members)
        self._from_level.reverse()

    def may_reach(self, least: float) -> int:
        """Leaves out the parts that are surely below `least`."""
        return self._from_level[bisect_left(self.highs, least)]

    def surely_reach(self, least: float) -> int:
        return self._from_level[bisect_left(self._lows, least)]

    def may_stay_within(self, most: float) -> int:
        """Leaves out only the parts that are surely above `most`."""
        return ~self._from_level[bisect_right(self._lows, most)]

    def surely_stay_within(self, most: float) -> int:
        return ~(self._from_level[bisect_right(self.highs, most)] | self.unknown)

    def highest(self, members: int) -> int:
        """The members on the highest level that any of them reaches."""
        empty_from = bisect_left(self._from_level, True, key=lambda reaching: not reaching & members)
        return self._from_level[empty_from - 1] & members

    def nearest(self, members: int, least: float) -> int:
        """The members that may reach `least` or lack the figure; if there are none, those that come closest."""
        return members & (self.may_reach(least) | self.unknown) or self.highest(members)
