"""A tree over ranked parts, by which a search passes over whole runs of them that cannot do."""

from collections.abc import Callable, Iterator, Sequence
from typing import Generic, TypeVar

PartT = TypeVar("PartT")
BoundsT = TypeVar("BoundsT")

_SPANS_IN_A_SPAN = 4


class Span(Generic[BoundsT]):
    """A run of neighbours in rank, from position `start`. `bounds` keeps the most favourable of their figures.

    >>> list(Span([1, 7, 2, 3, 9, 4], max).positions(lambda most: most > 5))
    [1, 4]
    """

    __slots__ = ("bounds", "start", "within")

    def __init__(self, parts: Sequence[PartT], bounds_of: Callable[[Sequence[PartT]], BoundsT], start: int = 0) -> None:
        self.start = start
        self.bounds = bounds_of(parts)
        step = 1
        while step * _SPANS_IN_A_SPAN < len(parts):
            step *= _SPANS_IN_A_SPAN
        firsts = range(0, len(parts), step) if len(parts) > 1 else ()
        self.within: list[Span[BoundsT]] = [Span(parts[at : at + step], bounds_of, start + at) for at in firsts]

    def positions(self, is_promising: Callable[[BoundsT], bool], *, heaviest_first: bool = False) -> Iterator[int]:
        """Of the parts for which every span that holds them is promising."""
        waiting = [self]
        while waiting:
            span = waiting.pop()
            if not is_promising(span.bounds):
                continue
            if span.within:
                waiting += span.within if heaviest_first else span.within[::-1]
            else:
                yield span.start
