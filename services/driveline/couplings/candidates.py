"""Finds the few couplings of a family that are worth checking. Verdicts come from `checks` alone."""

import math
from bisect import bisect_left
from collections.abc import Iterator

from driveline.couplings import checks
from driveline.couplings.advice import advise
from driveline.couplings.assemblies import Coupling
from driveline.couplings.description import describe
from driveline.couplings.duty import FamilyDuty
from driveline.couplings.shelf import Shelf
from driveline.sizing.arithmetic import ROUNDING, quotient
from driveline.sizing.bitsets import Column, first_n, first_of
from driveline.sizing.checks import worst_verdict
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import NEAREST_MISSES, Contenders, Description, Rank

_SLACK = 1 - ROUNDING

Requirement = tuple[Column, float]


class CouplingCandidate:
    __slots__ = ("coupling", "family_duty", "outcomes", "rank", "verdict")

    def __init__(self, coupling: Coupling, family_duty: FamilyDuty) -> None:
        self.coupling, self.family_duty, self.rank = coupling, family_duty, coupling.rank
        self.outcomes = checks.check(coupling, family_duty)
        self.verdict = worst_verdict(self.outcomes)

    def describe(self) -> Description:
        return describe(self.coupling, self.family_duty)

    def advise(self, notes: Notes) -> list[str]:
        return advise(self.coupling, self.family_duty, notes)


class FamilySearch:
    """Searches `pool`, the couplings that the request allows. Each element is offered with one pair of hubs."""

    def __init__(self, shelf: Shelf, pool: int, family_duty: FamilyDuty) -> None:
        self.shelf, self.pool, self.family_duty = shelf, pool, family_duty
        duty = family_duty.duty
        self._bores: list[Requirement] = [
            (shelf.driving_bore, duty.driving.diameter_mm),
            (shelf.driven_bore, duty.driven.diameter_mm),
            (shelf.negated_driving_pilot, -duty.driving.diameter_mm),
            (shelf.negated_driven_pilot, -duty.driven.diameter_mm),
        ]
        self._requirements = self._bores + self._other_requirements()

    def contenders(self, wanted: int) -> Contenders:
        may_work, may_pass = self._sift()
        candidates = self._lightest_first(may_work, may_pass, wanted)
        return Contenders(candidates, is_best_first=bool(self.family_duty.doubts), next_below=self._next_below)

    def _lightest_first(self, may_work: int, may_pass: int, wanted: int) -> Iterator[CouplingCandidate]:
        """Once `wanted` of them are good for a review, only those that may pass follow."""
        while may_work:
            position = first_of(may_work)
            may_work &= ~self.shelf.siblings[position]
            candidate = self._candidate(position)
            yield candidate
            if may_work & ~may_pass and candidate.verdict != "fail":
                wanted -= 1
                if wanted == 0:
                    may_work &= may_pass

    def nearest_misses(self) -> Iterator[CouplingCandidate]:
        """Those that meet the most pressing requirements, and come closest to the ones that none meets."""
        left, aligned = self.pool, self._aligned(1.0)
        for _ in range(NEAREST_MISSES):
            if left:
                nearest = _narrow(left, self._requirements)
                position = first_of(nearest & aligned or self.shelf.radial.nearest(nearest, math.inf))
                left &= ~self.shelf.siblings[position]
                yield self._candidate(position)

    def _next_below(self, rank: Rank) -> CouplingCandidate | None:
        """The heaviest that ranks below, with the hubs that suit the shafts best."""
        end = bisect_left(self.shelf.ranks, rank)
        left, best = self.pool & first_n(end), -1
        while (top := left.bit_length() - 1) > best:
            siblings = self.shelf.siblings[top]
            left &= ~siblings
            if best < (position := first_of(_narrow(self.pool & siblings, self._bores))) < end:
                best = position
        return self._candidate(best) if best >= 0 else None

    def _candidate(self, position: int) -> CouplingCandidate:
        return CouplingCandidate(self.shelf.couplings[position], self.family_duty)

    def _other_requirements(self) -> list[Requirement]:
        shelf, family_duty, request = self.shelf, self.family_duty, self.family_duty.request
        # MA and ML each move one way with the coupling's inertia, so their least values lie at its extremes.
        (ma_light, ml_light), (ma_heavy, ml_heavy) = map(family_duty.mass_factors, shelf.inertia_range_kgm2)
        least_peak_nm = family_duty.peak_torque_nm(min(ma_light, ma_heavy), min(ml_light, ml_heavy))
        requirements = (
            (shelf.negated_outer, -(request.max_outer_mm or 0)),
            (shelf.rated_torque, family_duty.design_torque_nm),
            (shelf.max_torque, least_peak_nm * _SLACK),
            (shelf.vibratory_torque, family_duty.vibratory_nm or 0),
            (shelf.speed, request.speed_rpm),
            (shelf.radial, request.radial_offset_mm * _SLACK),
            (shelf.angular, request.angular_offset_deg * _SLACK),
            (shelf.axial, request.axial_offset_mm),
        )
        return [requirement for requirement in requirements if requirement[1]]

    def _sift(self) -> tuple[int, int]:
        """The couplings that are not sure to fail, and those of them that are not sure to need a review."""
        shelf, family_duty = self.shelf, self.family_duty
        temperature = checks.temperature(family_duty).verdict
        may_work = self.pool if temperature != "fail" else 0
        may_pass = self.pool if temperature == "pass" and not family_duty.doubts else 0
        for limit, demand in self._requirements:
            meeting = limit.may_reach(demand)
            may_work &= meeting | limit.unknown
            may_pass &= meeting
        may_work &= self._aligned(1.0)
        if (share := family_duty.passing_offset_share) < 1:
            may_pass &= self._aligned(share)
            if axial_mm := family_duty.request.axial_offset_mm:
                may_pass &= shelf.axial.may_reach(axial_mm / share * _SLACK)
        return may_work, may_pass

    def _aligned(self, share: float) -> int:
        """The couplings whose misalignment is not sure to be above this share of their limits."""
        shelf, request = self.shelf, self.family_duty.request
        radial_mm, angle_deg = request.radial_offset_mm, request.angular_offset_deg
        if not angle_deg:
            return shelf.radial.unknown | shelf.radial.may_reach(radial_mm / share * _SLACK)
        aligned = shelf.radial.unknown | shelf.angular.unknown
        for limit_deg in shelf.angular.highs:
            radial_share = share / _SLACK - quotient(angle_deg, limit_deg)
            if radial_share >= 0:
                aligned |= shelf.angular.may_reach(limit_deg) & shelf.radial.may_reach(
                    quotient(radial_mm, radial_share)
                )
        return aligned


def _narrow(members: int, requirements: list[Requirement]) -> int:
    for limit, demand in requirements:
        members = limit.nearest(members, demand)
    return members
