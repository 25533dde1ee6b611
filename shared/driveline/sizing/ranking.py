"""Picks the best part, its runners-up and the parts just short of it, looking at as few as it can."""

import heapq
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from operator import attrgetter
from typing import Any

from driveline.contracts.results import Value
from driveline.sizing.checks import SEVERITY, Outcome, worst_verdict
from driveline.sizing.notes import Notes
from driveline.sizing.ordering import OrderLine

NEAREST_MISSES = 3

# Mass first, then whatever makes the order fixed. Ranks of one kind must compare with each other.
Rank = tuple[Any, ...]
# A `pass` stands before any `review`, however light.
Standing = tuple[int, Rank]


@dataclass(slots=True)
class Description:
    """What a result says of a part, apart from its checks."""

    maker: str
    designation: str
    family: str
    size: str
    mass_kg: float | None
    values: dict[str, Value]
    parts: Sequence[OrderLine]


class Candidate:
    """One part, set against one duty. `outcomes` are its checks, in the order of the report."""

    def __init__(self, rank: Rank, outcomes: Iterable[Outcome]) -> None:
        self.rank = rank
        self.outcomes = list(outcomes)
        self.verdict = worst_verdict(self.outcomes)

    @property
    def standing(self) -> Standing:
        return SEVERITY[self.verdict], self.rank

    def describe(self) -> Description:
        """Called only for the parts that are returned."""
        raise NotImplementedError

    def advise(self, notes: Notes) -> list[str]:
        """Called for the selected part alone: adds its own assumptions and warnings, and returns mounting advice."""
        raise NotImplementedError


@dataclass(slots=True)
class Choice:
    selected: Candidate | None
    alternatives: list[Candidate] = field(default_factory=list)
    rejected: list[Candidate] = field(default_factory=list)


@dataclass(slots=True)
class Contenders:
    """One family's candidates in rising rank. It may skip parts that are sure to fail.

    `is_best_first` promises that no `pass` follows a `review`, which spares the search for one: either none can pass,
    or the passes all come first, and then the reviews, each in rising rank.
    `next_below` gives the family's last part below a rank. Without it, that is looked for among the candidates.
    """

    candidates: Iterable[Candidate]
    is_best_first: bool = False
    next_below: Callable[[Rank], Candidate | None] | None = None


def choose(families: Iterable[Contenders], alternatives: int) -> Choice:
    """The best part, then the best of each other family, then the rest; or the nearest misses among the candidates.

    With a selected part, `rejected` is the next smaller one of its own family, else of any.
    """
    searches = [_FamilySearch(family) for family in families]
    leaders = [(leader, search) for search in searches if (leader := next(search.usable, None))]
    if not leaders:
        return choose_misses(candidate for search in searches for candidate in search.seen)
    leaders.sort(key=lambda pair: _standing(pair[0]))
    selected, own_family = leaders[0]
    runners_up = [leader for leader, _ in leaders[1 : alternatives + 1]]
    if len(runners_up) < alternatives:
        followers = heapq.merge(*[search.usable for _, search in leaders], key=_standing)
        runners_up += islice(followers, alternatives - len(runners_up))
    rank = selected.rank
    smaller = own_family.next_below(rank) or _last(
        search.next_below(rank) for search in searches if search is not own_family
    )
    return Choice(selected, runners_up, [smaller] if smaller else [])


def choose_misses(misses: Iterable[Candidate]) -> Choice:
    """Of parts that all fail, those that come nearest."""
    return Choice(None, rejected=sorted(misses, key=_nearness)[:NEAREST_MISSES])


def choose_named(variants: Sequence[Candidate]) -> Choice:
    """The best variant of the part that was asked for, whatever its verdict."""
    usable = [variant for variant in variants if variant.verdict != "fail"]
    return Choice(min(usable, key=_standing) if usable else min(variants, key=_nearness))


class _FamilySearch:
    def __init__(self, family: Contenders) -> None:
        self._next_below = family.next_below
        self.seen: list[Candidate] = []
        self.usable = _best_first(family, self.seen)

    def next_below(self, rank: Rank) -> Candidate | None:
        if self._next_below:
            return self._next_below(rank)
        return _last(candidate for candidate in self.seen if candidate.rank < rank)


def _best_first(family: Contenders, seen: list[Candidate]) -> Iterator[Candidate]:
    # Not a method: a search that its own generator refers to would wait for the cycle collector.
    for_review = []
    for candidate in family.candidates:
        seen.append(candidate)
        if candidate.verdict == "pass" or (candidate.verdict == "review" and family.is_best_first):
            yield candidate
        elif candidate.verdict == "review":
            for_review.append(candidate)
    yield from for_review


def _standing(candidate: Candidate) -> tuple[int, Rank]:
    return SEVERITY[candidate.verdict], candidate.rank


def _nearness(miss: Candidate) -> tuple[tuple[int, float], Rank]:
    return distance(miss), miss.rank


def distance(miss: Candidate) -> tuple[int, float]:
    """How far a part is from working: by the yes-or-no checks that it fails, then by its worst overload."""
    failed = [outcome.utilisation for outcome in miss.outcomes if outcome.verdict == "fail"]
    overloads = [utilisation for utilisation in failed if utilisation is not None]
    unbounded = overloads.count(math.inf)
    return len(failed) - len(overloads) + unbounded, max(overloads, default=0.0)


def _last(candidates: Iterable[Candidate | None]) -> Candidate | None:
    return max(filter(None, candidates), key=attrgetter("rank"), default=None)
