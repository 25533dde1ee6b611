"""The one search: parts are checked lightest first, behind a cheap screen that each kind supplies."""

import heapq
from abc import ABC, abstractmethod
from bisect import bisect_left, insort
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice, takewhile
from operator import attrgetter, itemgetter
from typing import Any, Generic, NamedTuple, TypeVar

from driveline.contracts.requests import SizingRequest
from driveline.contracts.results import Verdict
from driveline.sizing import safeguards
from driveline.sizing.checks import SEVERITY
from driveline.sizing.ranking import NEAREST_MISSES, Candidate, Choice, Rank, Standing, choose_misses, distance

PartT = TypeVar("PartT")

# A screen may do its arithmetic in another order than the checks do, so it gets the benefit of the last digits.
SCREEN_LIMIT = 1 + 1e-9

# A candidate or, without one, the promise that nothing which follows stands better.
_Step = tuple[Standing, Candidate | None]
# None for a part that may not be selected.
_Check = Callable[["Family[Any]", Any], Candidate | None]


class Family(ABC, Generic[PartT]):
    """One type or series of parts under one duty. `parts` rise by `least_rank`.

    `overload` and `fits` are the screen. They only save time: each may rule out nothing but what must fail, and every
    verdict comes from `check`. A new rule therefore needs no change to them, unless it lets more parts through.
    """

    # The worst verdict of the checks that come out the same for every part. It spares the search for a better one.
    at_best: Verdict = "pass"
    # A range that is chosen at need is selected only where no everyday part reaches the same verdict.
    at_need: bool = False
    # Families of one name, such as a type's everyday and at-need series, count as one among the runners-up.
    name: str | None = None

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

    @abstractmethod
    def main_rating(self, part: PartT) -> float:
        """The figure by which one part of this kind is called stronger than another."""

    def carrying(self, lighter_than_kg: float) -> Iterable[PartT]:
        """In order, at least those of the lighter parts that fail on nothing but length or speed."""
        lighter = takewhile(lambda part: self.least_rank(part)[0] < lighter_than_kg, self.parts)
        return (part for part in lighter if self.overload(part) <= SCREEN_LIMIT)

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


class _Found(NamedTuple):
    """`place` is its family's."""

    place: int
    candidate: Candidate


def search(families: Sequence[Family[Any]], request: SizingRequest) -> Choice:
    """The best part with its runners-up and the next smaller one; or, where nothing fits, the nearest misses."""
    return best_parts(families, request) or nearest_misses(families)


def best_parts(families: Sequence[Family[Any]], request: SizingRequest) -> Choice | None:
    """The best part, then the best of each other family, then the rest. None where no part may be selected."""
    found = _ranked(families, request.runners_up, lambda family, part: family.check(part))
    if found and found[0].candidate.gaps:
        found = _ranked(families, request.runners_up, safeguards.Gaps(families).checked)
    if not found:
        return None
    own, selected = families[found[0].place], found[0].candidate
    smaller = _next_smaller(selected, own, families) if request.detail == "full" else None
    warnings = safeguards.lighter_part_warnings(selected, families)
    return Choice(selected, [one.candidate for one in found[1:]], [smaller] if smaller else [], warnings)


def _ranked(families: Sequence[Family[Any]], runners_up: int, check: _Check) -> list[_Found]:
    """The part to select comes first. Whether a range is at need decides that alone, and not the runners-up."""
    streams = [_best_first(family, check) for family in families]
    names = [family.name or place for place, family in enumerate(families)]
    leaders: list[_Found] = []
    for leader in _merged(streams, range(len(streams)), first_of_each=True):
        leaders.append(leader)
        is_settled = leader.candidate.verdict != leaders[0].candidate.verdict or not all(
            families[one.place].at_need for one in leaders
        )
        if is_settled and len({names[one.place] for one in leaders}) > runners_up:
            break
    if not leaders:
        return []
    selected = min(leaders, key=lambda one: (SEVERITY[one.candidate.verdict], families[one.place].at_need))
    by_name: dict[str | int, _Found] = {}
    for leader in (selected, *leaders):
        by_name.setdefault(names[leader.place], leader)
    rest = heapq.merge(
        [leader for leader in leaders if by_name[names[leader.place]] is not leader],
        _merged(streams, [leader.place for leader in leaders], first_of_each=False),
        key=lambda one: one.candidate.standing,
    )
    return list(islice(chain(by_name.values(), rest), runners_up + 1))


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
        if (miss := family.check(part)).verdict == "fail":
            insort(nearest, (family.distance(part, miss), family.miss_order(part), miss), key=itemgetter(0, 1))
    return choose_misses(miss for _, _, miss in nearest[:count])


def _best_first(family: Family[Any], check: _Check) -> Iterator[_Step]:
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
            candidate = check(family, part)
            if candidate and candidate.verdict != "fail":
                heapq.heappush(waiting, (candidate.standing, len(checked), candidate))
                yield from _up_to(best_possible, waiting)
    yield from ((standing, candidate) for standing, _, candidate in sorted(waiting))


def _up_to(bound: Standing, waiting: list[tuple[Standing, int, Candidate]]) -> Iterator[_Step]:
    while waiting and waiting[0][0] <= bound:
        standing, _, candidate = heapq.heappop(waiting)
        yield standing, candidate


def _merged(streams: Sequence[Iterator[_Step]], places: Iterable[int], *, first_of_each: bool) -> Iterator[_Found]:
    """The candidates of the streams at these places, by standing. A stream is read only while it may hold the next."""
    heads = [(step[0], place, step[1]) for place in places if (step := next(streams[place], None))]
    heapq.heapify(heads)
    while heads:
        _, place, candidate = heapq.heappop(heads)
        if candidate:
            yield _Found(place, candidate)
        if not (candidate and first_of_each) and (step := next(streams[place], None)):
            heapq.heappush(heads, (step[0], place, step[1]))


def _next_smaller(selected: Candidate, own: Family[Any], families: Sequence[Family[Any]]) -> Candidate | None:
    """Of the selected part's own family, else the heaviest of any."""
    others = (family.next_below(selected.rank) for family in families if family is not own)
    return own.next_below(selected.rank) or max(filter(None, others), key=attrgetter("rank"), default=None)
