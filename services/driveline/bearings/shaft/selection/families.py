"""The assemblies that the one search goes through: for each diameter, the lightest pair of bearings."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from itertools import dropwhile, islice, product, takewhile
from typing import NamedTuple

from driveline.bearings.rolling.model import RollingBearing
from driveline.bearings.shaft.checks.bearings import SeatedBearing, arrangement, have_room, type_verdict
from driveline.bearings.shaft.checks.shaft import duty_checks
from driveline.bearings.shaft.selection.assemblies import Assembler, Assembly, Pair
from driveline.bearings.shaft.selection.stocks import Stock
from driveline.contracts.results import Verdict
from driveline.sizing.checks import SEVERITY, Outcome, Rule, worst_verdict
from driveline.sizing.ranking import NEAREST_MISSES, Candidate, Choice, Rank, choose_misses, distance
from driveline.sizing.search import Family

# Of two unlike opposed bearings, only so many of each are tried against each other, so that a request stays quick.
MOST_UNLIKE = 20
_NO_PAIR = Candidate((math.inf,), [Outcome(Rule("", "", "", ""), "fail")])


class Option(NamedTuple):
    """A diameter, and the verdict that its bearings must reach. With `fail`, those that come nearest are taken."""

    diameter_mm: float
    goal: Verdict


class ShaftFamily(Family[Option]):
    """Bearing a from one stock and bearing b from another. This class takes a locating and a floating one."""

    def __init__(self, assembler: Assembler, a: Stock, b: Stock, rivals: Sequence[Sequence[Stock]]) -> None:
        self.assembler, self.stocks, self._rivals = assembler, (a, b), rivals
        duty = assembler.duty
        least_mm = 0 if any(place.asked.is_named for place in duty.places) else duty.request.min_diameter_mm or 0
        self.diameters_mm = [mm for mm in a.by_diameter if mm >= least_mm and mm in b.by_diameter]
        self._hopeful_mm = assembler.hopeful_mm(self.diameters_mm)
        self.name, self.at_need = a.type or b.type, a.at_need or b.at_need
        verdicts = [worst_verdict([*duty_checks(duty), *duty.places[0].duty_outcomes])]
        verdicts += [type_verdict(duty, at, one.type) for at, one in zip(duty.places, (a, b), strict=True) if one.type]
        self.at_best = max(verdicts, key=SEVERITY.__getitem__)
        # The search tells parts apart by identity, so every option that it has seen is kept.
        self.parts: list[Option] = []

    def shortlist(self, verdict: Verdict) -> Iterator[Option]:
        for diameter_mm in dropwhile(lambda mm: not self._may_reach(mm, verdict), self._hopeful_mm):
            self.parts.append(Option(diameter_mm, verdict))
            yield self.parts[-1]

    def _may_reach(self, diameter_mm: float, goal: Verdict) -> bool:
        return self.assembler.on_middles(diameter_mm).reaches(goal)

    def least_rank(self, part: Option) -> Rank:
        a, b = self.stocks
        diameter_mm = part.diameter_mm
        return (self.assembler.outline.mass_kg(diameter_mm) + (a.least_kg[diameter_mm] + b.least_kg[diameter_mm]),)

    def check(self, part: Option) -> Candidate:
        diameter_mm, goal = part
        if goal == "fail":
            return Assembly(*(self._lightest(diameter_mm, "review") or self._nearest(diameter_mm)))
        pair = self._lightest(diameter_mm, goal)
        # One that passes has been offered as that already.
        return assembly if pair and (assembly := Assembly(*pair)).verdict != _better_than(goal) else _NO_PAIR

    def _lightest(self, diameter_mm: float, goal: Verdict) -> Pair | None:
        """It may still fail on the critical speed, so that the warning of weight can name it."""
        assembler = self.assembler
        checked = assembler.on_middles(diameter_mm)
        if SEVERITY[checked.hubs.verdict] > SEVERITY[goal]:
            return None
        a = next(self._reaching(diameter_mm, 0, goal), None)
        b = a and next(self._reaching(diameter_mm, 1, goal), None)
        if not (a and b):
            return None
        if have_room(assembler.duty, a.bearing, b.bearing):
            return a, b
        pairs = product(self._reaching(diameter_mm, 0, goal), self._reaching(diameter_mm, 1, goal))
        apart = (pair for pair in pairs if have_room(assembler.duty, pair[0].bearing, pair[1].bearing))
        return min(apart, key=lambda pair: _pair_rank(pair[0].bearing, pair[1].bearing), default=None)

    def _reaching(self, diameter_mm: float, index: int, goal: Verdict) -> Iterator[SeatedBearing]:
        assembler = self.assembler
        checked, loads = assembler.on_middles(diameter_mm), assembler.loads(diameter_mm)[index]
        for bearing in filter(loads.may_carry, self.stocks[index].by_diameter[diameter_mm]):
            if not (checked.reaches(goal) if goal == "pass" else checked.carries(goal)):
                return
            seated = assembler.seated(diameter_mm, index, bearing)
            if seated.lasts() and seated.reaches(goal) and (goal == "pass" or not self._hides_a_failure(seated)):
                yield seated

    def _hides_a_failure(self, seated: SeatedBearing) -> bool:
        """A gap never beats a failure: whether it lacks a figure for a check that one at least as strong fails."""
        gaps = {outcome.rule.id for outcome in seated.outcomes if outcome.is_gap}
        if not gaps or seated.place.asked.is_named:
            return False
        diameter_mm, rating_kn = seated.checked.shaft.diameter_mm, seated.bearing.row.dynamic_rating_kn
        rivals = (one for stock in self._rivals[seated.place.index] for one in stock.by_diameter.get(diameter_mm, ()))
        return any(
            outcome.verdict == "fail" and outcome.rule.id in gaps
            for rival in rivals
            if rival.row.dynamic_rating_kn >= rating_kn
            for outcome in self._in_place_of(seated, rival).outcomes
        )

    def _in_place_of(self, seated: SeatedBearing, rival: RollingBearing) -> SeatedBearing:
        return self.assembler.seated(seated.checked.shaft.diameter_mm, seated.place.index, rival)

    def _nearest(self, diameter_mm: float) -> Pair:
        """In each place, the lightest that would do; else whichever misses by least of the lightest and strongest."""
        nearest = []
        for index, stock in enumerate(self.stocks):
            bearings = stock.by_diameter[diameter_mm]
            seated = (self.assembler.seated(diameter_mm, index, bearing) for bearing in bearings)
            ends = (self.assembler.seated(diameter_mm, index, bearing) for bearing in _ends(bearings))
            enough = next((one for one in seated if one.lasts() and one.reaches("review")), None)
            nearest.append(enough or min(ends, key=lambda one: distance(Candidate((), one.outcomes))))
        return nearest[0], nearest[1]

    def carrying(self, lighter_than_kg: float) -> Iterator[Option]:
        options = (Option(diameter_mm, "review") for diameter_mm in self._hopeful_mm)
        return takewhile(lambda option: self.least_rank(option)[0] < lighter_than_kg, options)

    def next_below(self, rank: Rank) -> Candidate | None:
        place = bisect_left(self.diameters_mm, rank[1])
        thinner = self.check(Option(self.diameters_mm[place - 1], "fail")) if place else None
        return thinner if thinner and thinner.verdict != "pass" else None

    def overload(self, part: Option) -> float:
        """`shortlist` is this kind's screen."""
        return 0.0

    def main_rating(self, part: Option) -> float:
        return part.diameter_mm


class OpposedFamily(ShaftFamily):
    """Each bearing moves the supports and loads the other, so pairs are tried as pairs."""

    def __init__(
        self, assembler: Assembler, a: Stock, b: Stock, rivals: Sequence[Sequence[Stock]], *, are_twins: bool
    ) -> None:
        super().__init__(assembler, a, b, rivals)
        self._are_twins = are_twins

    def _may_reach(self, diameter_mm: float, goal: Verdict) -> bool:
        return SEVERITY[self.assembler.on_middles(diameter_mm).hubs.verdict] <= SEVERITY[goal]

    def _pairs(self, diameter_mm: float) -> list[tuple[RollingBearing, RollingBearing]]:
        on_a, on_b = (stock.by_diameter[diameter_mm] for stock in self.stocks)
        if self._are_twins:
            return [(bearing, bearing) for bearing in on_a]
        lasting = product(self._lasting(diameter_mm, 0, on_a), self._lasting(diameter_mm, 1, on_b))
        return sorted(lasting, key=lambda pair: _pair_rank(*pair))

    def _lasting(self, diameter_mm: float, index: int, bearings: list[RollingBearing]) -> Iterable[RollingBearing]:
        """Of a long list, the lightest that would last against their like."""
        if len(bearings) <= MOST_UNLIKE:
            return bearings
        return islice(
            (one for one in bearings if self.assembler.pair(diameter_mm, one, one)[index].lasts()), MOST_UNLIKE
        )

    def _lightest(self, diameter_mm: float, goal: Verdict) -> Pair | None:
        if not self._may_reach(diameter_mm, goal):
            return None
        for bearings in self._pairs(diameter_mm):
            if SEVERITY[arrangement(self.assembler.duty, *bearings).verdict] > SEVERITY[goal]:
                continue
            pair = a, b = self.assembler.pair(diameter_mm, *bearings)
            is_enough = a.lasts() and b.lasts() and a.checked.reaches(goal) and a.reaches(goal) and b.reaches(goal)
            if is_enough and (goal == "pass" or not any(map(self._hides_a_failure, pair))):
                return pair
        return None

    def _in_place_of(self, seated: SeatedBearing, rival: RollingBearing) -> SeatedBearing:
        return self.assembler.pair(seated.checked.shaft.diameter_mm, rival, rival)[seated.place.index]

    def _nearest(self, diameter_mm: float) -> Pair:
        ends = zip(*(_ends(stock.by_diameter[diameter_mm]) for stock in self.stocks), strict=True)
        pairs = (self.assembler.pair(diameter_mm, *bearings) for bearings in ends)
        return min(pairs, key=lambda pair: distance(Assembly(*pair)))


def _better_than(goal: Verdict) -> Verdict | None:
    return "pass" if goal == "review" else None


def _pair_rank(a: RollingBearing, b: RollingBearing) -> Rank:
    return a.rank[0] + b.rank[0], a.rank, b.rank


def _ends(bearings: list[RollingBearing]) -> tuple[RollingBearing, RollingBearing]:
    return bearings[0], max(bearings, key=lambda bearing: bearing.row.dynamic_rating_kn)


def families_of(assembler: Assembler, on_a: list[Stock], on_b: list[Stock]) -> list[ShaftFamily]:
    """An opposed pair is the same bearing twice, unless what is asked of the two places leaves no such bearing."""
    rivals, pairs = (on_a, on_b), list(product(on_a, on_b))
    if not assembler.duty.request.is_opposed:
        families = [ShaftFamily(assembler, a, b, rivals) for a, b in pairs]
    elif twins := [shared for a, b in pairs if (shared := a.shared_with(b))]:
        families = [OpposedFamily(assembler, stock, stock, rivals, are_twins=True) for stock in twins]
    else:
        families = [OpposedFamily(assembler, a, b, rivals, are_twins=False) for a, b in pairs]
    return [family for family in families if family.diameters_mm]


def nearest_assemblies(families: Sequence[ShaftFamily], assembler: Assembler) -> Choice:
    """Where nothing fits: at the diameters at which the shaft itself comes nearest to working."""
    diameters_mm = sorted({diameter_mm for family in families for diameter_mm in family.diameters_mm})
    diameters_mm = assembler.hopeful_mm(diameters_mm, spare=NEAREST_MISSES)
    distances = {mm: distance(Candidate((), assembler.on_middles(mm).outcomes)) for mm in diameters_mm}
    if working := [mm for mm in diameters_mm if distances[mm] == (0, 0)]:
        tried_mm = {working[0], working[len(working) // 2], working[-1]}
    else:
        tried_mm = set(sorted(diameters_mm, key=distances.__getitem__)[:NEAREST_MISSES])
    misses = (family.check(Option(mm, "fail")) for family in families for mm in family.diameters_mm if mm in tried_mm)
    return choose_misses(miss for miss in misses if miss.verdict == "fail")
