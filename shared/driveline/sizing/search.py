"""The one search: parts are checked lightest first, behind a cheap screen that each kind supplies."""

import heapq
from abc import ABC, abstractmethod
from bisect import bisect_left, insort
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from operator import attrgetter, itemgetter
from typing import Any, Generic, TypeVar

from driveline.contracts.results import Verdict
from driveline.sizing.checks import SEVERITY
from driveline.sizing.ranking import NEAREST_MISSES, Candidate, Choice, Rank, Standing, choose_misses, distance

PartT = TypeVar("PartT")

# A screen may do its arithmetic in another order than the checks do, so it gets the benefit of the last digits.
SCREEN_LIMIT = 1 + 1e-9

# A candidate or, without one, the promise that nothing which follows stands better.
_Step = tuple[Standing, Candidate | None]


class Family(ABC, Generic[PartT]):
    """One type or series of parts under one duty. `parts` rise by `least_rank`.

    `overload` and `fits` are the screen. They only save time: each may rule out nothing but what must fail, and every
    verdict comes from `check`. A new rule therefore needs no change to them, unless it lets more parts through.
    """

    # The worst verdict of the checks that come out the same for every part. It spares the search for a better one.
    at_best: Verdict = "pass"

    def __init__(self, parts: Sequence[PartT]) -> None:
        self.parts = parts

    @abstractmethod
    def check(self, part: PartT) -> Candidate: ...

    @abstractmethod
    def overload(self, part: PartT) -> float:
        """Demand over limit of a check of strength that fails above 1. It may be too low, but never too high."""

    def fits(self, part: PartT) -> bool:
        """False only where something other than strength must fail, such as the bore, the length or the speed."""
        return True

    def least_rank(self, part: PartT) -> Rank:
        """Its candidate's rank is this or later."""
        rank: Rank = part.rank  # type: ignore[attr-defined]
        return rank

    def shortlist(self, verdict: Verdict) -> Iterable[PartT]:
        """In order, at least the parts that reach `pass`, or `review`. A kind with an index answers from that."""
        return (part for part in self.parts if self.overload(part) <= SCREEN_LIMIT and self.fits(part))

    def next_below(self, rank: Rank) -> Candidate | None:
        """The part to show as the next smaller one."""
        place = bisect_left(self.parts, rank, key=self.least_rank)
        return self.check(self.parts[place - 1]) if place else None

    def misses(self) -> Iterable[PartT]:
        """Where nothing fits, the parts among which the nearest misses are sought."""
        return self.parts

    def distance(self, part: PartT, miss: Candidate) -> tuple[int, float]:
        """How far a part that fails is from working."""
        return distance(miss)

    def miss_order(self, part: PartT) -> Rank:
        """Decides between parts that miss by as much."""
        return self.least_rank(part)


def search(families: Sequence[Family[Any]], alternatives: int) -> Choice:
    """The best part with its runners-up and the next smaller one; or, where nothing fits, the nearest misses."""
    return best_parts(families, alternatives) or nearest_misses(families)


def best_parts(families: Sequence[Family[Any]], alternatives: int) -> Choice | None:
    """The best part, then the best of each other family, then the rest. None where every part fails."""
    streams = [_best_first(family) for family in families]
    leaders = list(islice(_merged(streams, first_of_each=True), alternatives + 1))
    if not leaders:
        return None
    followers = _merged([streams[place] for place, _ in leaders], first_of_each=False)
    selected, *runners_up = (part for _, part in (*leaders, *islice(followers, alternatives + 1 - len(leaders))))
    smaller = _next_smaller(selected, families[leaders[0][0]], families)
    return Choice(selected, runners_up, [smaller] if smaller else [])


def nearest_misses(families: Sequence[Family[Any]], count: int = NEAREST_MISSES) -> Choice:
    """Parts are checked in the order of their screen's overload, until no other can come nearer."""
    hopes = [
        (overload / SCREEN_LIMIT if (overload := family.overload(part)) > SCREEN_LIMIT else 0.0, family, part)
        for family in families
        for part in family.misses()
    ]
    nearest: list[tuple[tuple[int, float], Rank, Candidate]] = []
    for least_overload, family, part in sorted(hopes, key=itemgetter(0)):
        if len(nearest) >= count and nearest[count - 1][0] < (0, least_overload):
            break
        miss = family.check(part)
        insort(nearest, (family.distance(part, miss), family.miss_order(part), miss), key=itemgetter(0, 1))
    return choose_misses(miss for _, _, miss in nearest[:count])


def _best_first(family: Family[Any]) -> Iterator[_Step]:
    """The parts that do not fail: those that pass, then those to review, each by rising rank."""
    waiting: list[tuple[Standing, int, Candidate]] = []
    checked: set[int] = set()
    verdicts: tuple[Verdict, ...] = ("pass", "review")
    for verdict in verdicts[SEVERITY[family.at_best] :]:
        for part in family.shortlist(verdict):
            if id(part) in checked:
                continue
            best_possible = SEVERITY[verdict], family.least_rank(part)
            yield from _up_to(best_possible, waiting)
            yield best_possible, None
            checked.add(id(part))
            candidate = family.check(part)
            if candidate.verdict != "fail":
                heapq.heappush(waiting, (candidate.standing, len(checked), candidate))
                yield from _up_to(best_possible, waiting)
    yield from ((standing, candidate) for standing, _, candidate in sorted(waiting))


def _up_to(bound: Standing, waiting: list[tuple[Standing, int, Candidate]]) -> Iterator[_Step]:
    while waiting and waiting[0][0] <= bound:
        standing, _, candidate = heapq.heappop(waiting)
        yield standing, candidate


def _merged(streams: Sequence[Iterator[_Step]], *, first_of_each: bool) -> Iterator[tuple[int, Candidate]]:
    """The candidates by standing, each with its stream's place. A stream is read only while it may hold the next."""
    heads = [(step[0], place, step[1]) for place, stream in enumerate(streams) if (step := next(stream, None))]
    heapq.heapify(heads)
    while heads:
        _, place, candidate = heapq.heappop(heads)
        if candidate:
            yield place, candidate
        if not (candidate and first_of_each) and (step := next(streams[place], None)):
            heapq.heappush(heads, (step[0], place, step[1]))


def _next_smaller(selected: Candidate, own: Family[Any], families: Sequence[Family[Any]]) -> Candidate | None:
    """Of the selected part's own family, else the heaviest of any."""
    others = (family.next_below(selected.rank) for family in families if family is not own)
    return own.next_below(selected.rank) or max(filter(None, others), key=attrgetter("rank"), default=None)
