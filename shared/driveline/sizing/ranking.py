"""Picks the best part, its runners-up and the parts just short of it, looking at as few as it can."""

import heapq
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import Any, Protocol

from driveline.contracts.results import Value, Verdict
from driveline.sizing.checks import SEVERITY, Outcome
from driveline.sizing.notes import Notes
from driveline.sizing.ordering import OrderLine

NEAREST_MISSES = 3

# Mass first, then whatever makes the order fixed. Ranks of one kind must compare with each other.
Rank = tuple[Any, ...]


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


class Candidate(Protocol):
    """One part, set against one duty."""

    @property
    def rank(self) -> Rank: ...

    def checks(self) -> Iterable[Outcome]:
        """A generator: screening stops at the first failure."""

    def describe(self) -> Description:
        """Called only for the parts that are returned."""

    def advise(self, notes: Notes) -> list[str]:
        """Called for the selected part alone: adds its own assumptions and warnings, and returns mounting advice."""


@dataclass(slots=True)
class Judged:
    candidate: Candidate
    verdict: Verdict
    outcomes: list[Outcome]

    @classmethod
    def in_full(cls, candidate: Candidate) -> "Judged":
        outcomes = list(candidate.checks())
        return cls(candidate, max((outcome.verdict for outcome in outcomes), key=SEVERITY.__getitem__), outcomes)


@dataclass(slots=True)
class Choice:
    selected: Judged | None
    alternatives: list[Judged] = field(default_factory=list)
    rejected: list[Judged] = field(default_factory=list)


def choose(families: Iterable[Iterable[Candidate]], alternatives: int, *, can_pass: bool = True) -> Choice:
    """Selects from families of candidates, each in rising rank.

    A family may skip parts that are sure to fail, as long as it keeps the one just before the first that may not,
    or its nearest misses if all do. `can_pass=False` promises that the duty holds every part to `review`,
    which spares the search for a `pass`.
    """
    searches = [_FamilySearch(family, can_pass) for family in families]
    leaders = sorted(
        ((leader, search) for search in searches if (leader := next(search.usable, None))),
        key=lambda pair: _standing(pair[0]),
    )
    if not leaders:
        misses = (Judged.in_full(candidate) for search in searches for candidate in search.seen)
        return Choice(None, rejected=heapq.nsmallest(NEAREST_MISSES, misses, key=_distance))
    selected, own_family = leaders[0]
    followers = heapq.merge(*(search.usable for _, search in leaders), key=_standing)
    runners_up = list(islice(chain((leader for leader, _ in leaders[1:]), followers), alternatives))
    smaller = _next_smaller(selected, [own_family]) or _next_smaller(selected, searches)
    return Choice(selected, runners_up, [Judged.in_full(smaller)] if smaller else [])


def choose_named(variants: Iterable[Candidate]) -> Choice:
    """The best variant of the part that was asked for, whatever its verdict."""
    judged = [Judged.in_full(variant) for variant in variants]
    usable = [variant for variant in judged if variant.verdict != "fail"]
    return Choice(min(usable, key=_standing) if usable else min(judged, key=_distance))


class _FamilySearch:
    def __init__(self, candidates: Iterable[Candidate], can_pass: bool) -> None:
        self.seen: list[Candidate] = []
        self.usable = self._best_first(candidates, can_pass)

    def _best_first(self, candidates: Iterable[Candidate], can_pass: bool) -> Iterator[Judged]:
        for_review = []
        for candidate in candidates:
            self.seen.append(candidate)
            if judged := _screen(candidate):
                if judged.verdict == "pass" or not can_pass:
                    yield judged
                else:
                    for_review.append(judged)
        yield from for_review


def _screen(candidate: Candidate) -> Judged | None:
    verdict: Verdict = "pass"
    outcomes = []
    for outcome in candidate.checks():
        if outcome.verdict != "pass":
            if outcome.verdict == "fail":
                return None
            verdict = "review"
        outcomes.append(outcome)
    return Judged(candidate, verdict, outcomes)


def _standing(judged: Judged) -> tuple[int, Rank]:
    return SEVERITY[judged.verdict], judged.candidate.rank


def _distance(miss: Judged) -> tuple[int, float, Rank]:
    """How far a part is from working: by the yes-or-no checks that it fails, then by its worst overload."""
    failed = [outcome.utilisation for outcome in miss.outcomes if outcome.verdict == "fail"]
    overloads = [utilisation for utilisation in failed if utilisation is not None]
    unbounded = overloads.count(math.inf)
    return len(failed) - len(overloads) + unbounded, max(overloads, default=0.0), miss.candidate.rank


def _next_smaller(selected: Judged, searches: Iterable[_FamilySearch]) -> Candidate | None:
    rank = selected.candidate.rank
    smaller = (candidate for search in searches for candidate in search.seen if candidate.rank < rank)
    return max(smaller, key=lambda candidate: candidate.rank, default=None)
