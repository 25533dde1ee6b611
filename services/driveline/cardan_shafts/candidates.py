"""Turns offers into candidates, best first, checking in full only those that may be returned."""

import heapq
import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from operator import attrgetter, itemgetter

from driveline.cardan_shafts.advice import advise
from driveline.cardan_shafts.checks import CHARTED_LENGTH_MM, check_shaft
from driveline.cardan_shafts.description import describe
from driveline.cardan_shafts.duty import Duty
from driveline.cardan_shafts.offers import Fit, Offer
from driveline.cardan_shafts.shaft import Shaft
from driveline.sizing.arithmetic import ROUNDING
from driveline.sizing.checks import SEVERITY, worst_verdict
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import Description

PASS, REVIEW, FAIL = SEVERITY["pass"], SEVERITY["review"], SEVERITY["fail"]

# How much is known of an offer's place in the queue.
_BOUNDED, _WEIGHED, _CHECKED = range(3)

# Each in the order of its joints' MDW.
Families = Sequence[Sequence[Offer]]
_joint_knm = attrgetter("joint.reversing_torque_knm")


class ShaftCandidate:
    def __init__(self, offer: Offer, shaft: Shaft, duty: Duty) -> None:
        self.shaft, self.duty = shaft, duty
        self.rank = (shaft.mass_kg or math.inf, offer.order)
        self.outcomes = list(check_shaft(shaft, duty))
        self.verdict = worst_verdict(self.outcomes)
        self.severity = SEVERITY[self.verdict]

    def describe(self) -> Description:
        return describe(self.shaft, self.duty)

    def advise(self, notes: Notes) -> list[str]:
        return advise(self.shaft, self.duty, notes)


def best_of(offer: Offer, duty: Duty, good_enough: int = PASS, fits: list[Fit] | None = None) -> ShaftCandidate:
    """A size's one candidate: of its designs with the best verdict, the lightest."""
    candidates = []
    for shaft in offer.shafts(duty, fits or offer.fitting(duty)):
        candidate = ShaftCandidate(offer, shaft, duty)
        if candidate.severity <= good_enough:
            return candidate
        candidates.append(candidate)
    return min(candidates, key=lambda candidate: candidate.severity)


def best_severity(duty: Duty) -> int:
    """The best that any shaft can do under this duty."""
    beyond_charts = REVIEW if duty.longest_mm > CHARTED_LENGTH_MM else PASS
    return max(beyond_charts, SEVERITY[worst_verdict(duty.outcomes)])


def usable(family: Sequence[Offer], duty: Duty, at_best: int) -> Iterator[ShaftCandidate]:
    """The sizes that do not fail: `pass` before `review`, then by rank.

    Mass depends on the length, so no order holds for every duty. Each offer queues at the best place that it
    could have, and is looked at more closely only when it comes to the front.
    """
    family = _strong_enough(family, duty)
    queue = [
        (at_best if offer.may_pass(duty) else REVIEW, offer.least_mass_kg(duty), offer.order, index, _BOUNDED)
        for index, offer in enumerate(family)
        if not offer.misfits(duty) and offer.overload(duty) <= 1 + ROUNDING
    ]
    heapq.heapify(queue)
    weighed: dict[int, list[Fit]] = {}
    checked: dict[int, ShaftCandidate] = {}
    while queue:
        severity, _, order, index, known = heapq.heappop(queue)
        if known == _CHECKED:
            yield checked[index]
        elif known == _WEIGHED:
            candidate = checked[index] = best_of(family[index], duty, severity, weighed[index])
            if candidate.severity != FAIL:
                heapq.heappush(queue, (candidate.severity, candidate.rank[0], order, index, _CHECKED))
        elif fits := family[index].fitting(duty):
            weighed[index] = fits
            heapq.heappush(queue, (severity, fits[0][0], order, index, _WEIGHED))


def nearest_misses(families: Families, duty: Duty, count: int) -> list[ShaftCandidate]:
    """Of offers that all fail, those with the fewest misfits, then the least overload, then the smallest."""
    strongest = max(families, key=lambda family: _joint_knm(family[-1]), default=())[-count:]
    if len(strongest) == count and not any(offer.misfits(duty) for offer in strongest):
        # A joint that fatigue alone overloads more than these cannot come nearer.
        bar = max(1.0, *(offer.overload(duty) for offer in strongest))
        families = [_strong_enough(family, duty, bar) for family in families]
    distances = [
        (offer.misfits(duty), overload if (overload := offer.overload(duty)) > 1 else 1.0, offer.order, offer)
        for family in families
        for offer in family
    ]
    return [best_of(offer, duty) for *_, offer in heapq.nsmallest(count, distances, key=itemgetter(0, 1, 2))]


def next_smaller(selected: ShaftCandidate, families: Families) -> ShaftCandidate | None:
    """The strongest size that ranks before the selected one, from its own series if that has one."""
    duty, joint = selected.duty, selected.shaft.joint
    for family in sorted(families, key=lambda family: family[0].joint.series != joint.series):
        for offer in reversed(family):
            # S 225.7 swings wider than R 198.8, yet is the weaker and the lighter.
            is_smaller = offer.order < selected.rank[1] or _joint_knm(offer) < joint.reversing_torque_knm
            if is_smaller and (offer.least_mass_kg(duty), offer.order) < selected.rank:
                candidate = best_of(offer, duty, REVIEW if offer.overload(duty) <= 1 else FAIL)
                if candidate.rank < selected.rank:
                    return candidate
    return None


def _strong_enough(family: Sequence[Offer], duty: Duty, overload: float = 1.0) -> Sequence[Offer]:
    least_knm = duty.fatigue_torque_nm / (1000 * duty.fatigue_factor * overload * (1 + ROUNDING))
    return family[bisect_left(family, least_knm, key=_joint_knm) :]
