"""Sets of rows as the bits of an integer, so that one operation narrows a whole family."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence

# Bounds the memory of a large table. Beyond it, answers are rounded to the side that their names promise.
MAX_LEVELS = 512


def mask_of(positions: Iterable[int]) -> int:
    return sum(1 << position for position in positions)


def first_of(mask: int) -> int:
    """The lowest position in a set that is not empty.

    >>> first_of(0b10100)
    2
    """
    return (mask & -mask).bit_length() - 1


class Column:
    """One figure of every row.

    >>> bin(Column([5, 1, 9]).may_reach(5))
    '0b101'
    """

    __slots__ = ("_from_level", "_highs", "_lows", "values")

    def __init__(self, values: Sequence[float]) -> None:
        self.values = values
        positions: dict[float, list[int]] = {}
        for position, value in enumerate(values):
            positions.setdefault(value, []).append(position)
        distinct = sorted(positions)
        stride = len(distinct) // MAX_LEVELS + 1
        levels = [distinct[start : start + stride] for start in range(0, len(distinct), stride)]
        self._lows = [level[0] for level in levels]
        self._highs = [level[-1] for level in levels]
        self._from_level = [0]
        for level in reversed(levels):
            self._from_level.append(self._from_level[-1] | mask_of(p for value in level for p in positions[value]))
        self._from_level.reverse()

    def may_reach(self, least: float) -> int:
        """Leaves out only rows that are surely below `least`."""
        return self._from_level[bisect_left(self._highs, least)]

    def surely_reach(self, least: float) -> int:
        return self._from_level[bisect_left(self._lows, least)]

    def may_stay_within(self, most: float) -> int:
        """Leaves out only rows that are surely above `most`."""
        return ~self._from_level[bisect_right(self._lows, most)]

    def surely_stay_within(self, most: float) -> int:
        return ~self._from_level[bisect_right(self._highs, most)]

    def highest_of(self, mask: int) -> int:
        """The position of the first row on the highest level that a set, not empty, reaches."""
        empty_from = bisect_left(self._from_level, True, key=lambda rows: not rows & mask)
        return first_of(self._from_level[empty_from - 1] & mask)
