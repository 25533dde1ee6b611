"""A part under a duty, and how two of them compare."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Any, NamedTuple

from driveline.contracts.results import Basis, Value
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


class Task(NamedTuple):
    """A piece of upkeep, in a whole sentence, with its interval in running hours where a figure is known."""

    task: str
    interval_h: float | None = None
    basis: Basis = "catalog"


class Candidate:
    """One part, set against one duty. `outcomes` are its checks, in the order of the report."""

    def __init__(self, rank: Rank, outcomes: Iterable[Outcome]) -> None:
        self.rank = rank
        self.outcomes = list(outcomes)
        self.verdict = worst_verdict(self.outcomes)

    @property
    def standing(self) -> Standing:
        return SEVERITY[self.verdict], self.rank

    @property
    def gaps(self) -> list[str]:
        """The checks that are `review` because the part lacks a figure."""
        return [one.rule.id for one in self.outcomes if one.is_gap] if self.verdict == "review" else []

    def describe(self) -> Description:
        """Called only for the parts that are returned."""
        raise NotImplementedError

    def advise(self, notes: Notes) -> list[str]:
        """Called for the selected part alone: adds its own assumptions and warnings, and returns mounting advice."""
        raise NotImplementedError

    def upkeep(self, notes: Notes) -> list[Task]:
        """Called for the selected part alone, and may add notes too."""
        return []


@dataclass(slots=True)
class Choice:
    selected: Candidate | None
    alternatives: list[Candidate] = field(default_factory=list)
    rejected: list[Candidate] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def choose_misses(misses: Iterable[Candidate]) -> Choice:
    """Of parts that all fail, those that come nearest."""
    return Choice(None, rejected=sorted(misses, key=_nearness)[:NEAREST_MISSES])


def choose_named(variants: Sequence[Candidate]) -> Choice:
    """The best variant of the part that was asked for, whatever its verdict."""
    usable = [variant for variant in variants if variant.verdict != "fail"]
    return Choice(min(usable, key=attrgetter("standing")) if usable else min(variants, key=_nearness))


def _nearness(miss: Candidate) -> tuple[tuple[int, float], Rank]:
    return distance(miss), miss.rank


def distance(miss: Candidate) -> tuple[int, float]:
    """How far a part is from working: by the yes-or-no checks that it fails, then by its worst overload."""
    failed = [outcome.utilisation for outcome in miss.outcomes if outcome.verdict == "fail"]
    overloads = [utilisation for utilisation in failed if utilisation is not None]
    unbounded = overloads.count(math.inf)
    return len(failed) - len(overloads) + unbounded, max(overloads, default=0.0)
