"""Finds a family's best bearings for a duty while working out few of them.

A bearing that falls short shows which rating the duty needs. That rules out every other bearing whose load factors are
no better and whose rating is lower. Only the checks give verdicts; the search just skips rows that cannot earn one.
"""

from bisect import bisect_left
from collections.abc import Iterator

from driveline.bearings.rolling.bearing import Bearing
from driveline.bearings.rolling.candidate import BearingCandidate
from driveline.bearings.rolling.checks import MAX_LOAD_OVER_RATING, bore_key
from driveline.bearings.rolling.duty import Duty
from driveline.bearings.rolling.family import Family, Severity, best_fatigue_limit_kn
from driveline.bearings.rolling.formulas import MIN_VISCOSITY_RATIO
from driveline.bearings.rolling.loading import Loading
from driveline.sizing.arithmetic import ROUNDING, power, quotient
from driveline.sizing.bitsets import first_n, first_of
from driveline.sizing.checks import Outcome
from driveline.sizing.ranking import Rank

_EVERY_ROW = -1
_SLACK = 1 - ROUNDING
# a_ISO rises with κ, but for a step of less than 1 % where its constants change.
_LIFE_FACTOR_STEP = 1.01
# Loads so small that products of them lose digits prove nothing about other rows.
_LEAST_TELLING_KN = 1e-30


class FamilySearch:
    def __init__(self, family: Family, duty: Duty, maker_key: str | None, common_checks: list[Outcome]) -> None:
        self._family, self._duty, self._common_checks = family, duty, common_checks
        request = duty.request
        self.asked_for = family.everything if maker_key is None else family.by_maker.get(maker_key, 0)
        if request.bore_mm is not None:
            self.asked_for &= family.by_bore.get(bore_key(request.bore_mm), 0)
        if request.min_bore_mm is not None:
            self.asked_for &= family.bore_mm.may_reach(request.min_bore_mm)
        self._fitting = self.asked_for
        if request.max_outer_mm is not None:
            self._fitting &= family.outer_mm.may_stay_within(request.max_outer_mm)
        if request.max_width_mm is not None:
            self._fitting &= family.width_mm.may_stay_within(request.max_width_mm)
        self._fast_enough = family.speed_limit_rpm.may_reach(duty.top_speed_rpm)
        self.suits = duty.suits(family.traits)
        self._may_serve = self._may_pass = 0

    def best_first(self, *, can_pass: bool, lighter_than: Rank | None) -> Iterator[BearingCandidate]:
        """Bearings whose own checks pass, then those held to review, each by rising mass; merged if none can pass."""
        family, duty = self._family, self._duty
        self._may_serve = self._fitting & self._fast_enough
        if lighter_than:
            self._may_serve &= self._lighter_than(lighter_than)
        if family.traits.is_deep_groove:
            self._may_serve &= family.axial_limit_kn.may_reach(duty.top_axial_kn)
        self._may_pass = self._may_serve if can_pass else 0
        static_safety = duty.static_safety(family.traits)
        while self._may_serve:
            hopeful = self._may_pass & self._may_serve
            position = first_of(hopeful or self._may_serve)
            loading = Loading(family.bearings[position], duty)
            self._may_pass &= ~(1 << position)
            if loading.life_h < duty.life_h or loading.static_safety < static_safety:
                self._rule_out(position, loading, static_safety)
                continue
            candidate = BearingCandidate(loading, self._common_checks)
            if hopeful and candidate.own_verdict == "review":
                self._hold_to_review(loading)
                continue
            self._may_serve &= ~(1 << position)
            if candidate.own_verdict != "fail":
                yield candidate

    def next_below(self, rank: Rank) -> BearingCandidate | None:
        lighter = self.asked_for & self._lighter_than(rank)
        return self._candidate(lighter.bit_length() - 1) if lighter else None

    def nearest_misses(self, count: int) -> list[BearingCandidate]:
        """The strongest bearings that fit and are fast enough, giving up speed and then fit where there are none."""
        family, positions = self._family, []
        pool = self._fitting or self.asked_for
        if not self._fitting:
            positions.append(first_of(pool))
        elif not pool & self._fast_enough:
            positions.append(first_of(family.speed_limit_rpm.highest(pool)))
        pool = pool & self._fast_enough or pool
        strength = family.best_rating_kn if self._duty.running else family.static_rating_kn
        while pool and len(positions) < count:
            positions.append(first_of(strength.highest(pool)))
            pool &= ~(1 << positions[-1])
        return [self._candidate(position) for position in dict.fromkeys(positions)]

    def _lighter_than(self, rank: Rank) -> int:
        return first_n(bisect_left(self._family.ranks, rank))

    def _candidate(self, position: int) -> BearingCandidate:
        return BearingCandidate(Loading(self._family.bearings[position], self._duty), self._common_checks)

    def _rule_out(self, position: int, loading: Loading, static_safety: float) -> None:
        family, duty = self._family, self._duty
        self._may_serve &= ~(1 << position)
        if loading.static_safety < static_safety:
            is_radial_load_alone = loading.static_load_kn == duty.top_radial_kn
            no_better = _EVERY_ROW if is_radial_load_alone else _no_better(family.static_severity, loading.bearing)
            self._may_serve &= ~no_better | family.static_rating_kn.may_reach(
                static_safety * loading.static_load_kn * _SLACK
            )
        if loading.life_h >= duty.life_h or loading.top_load_kn < _LEAST_TELLING_KN:
            return
        no_better, life_h = self._loaded_no_less(loading), loading.life_h
        if duty.viscosity_mm2_s:
            # a_ISO grows with size, so the bound is worked out for a larger bearing and holds up to that size.
            # How much larger affects only the speed of the search.
            bearing = loading.bearing
            growth = min(loading.rating_needed_kn(life_h) / bearing.row.dynamic_rating_kn, 1e9)
            fatigue_limit_kn = best_fatigue_limit_kn(bearing) * growth**0.75
            mean_diameter_mm = bearing.mean_diameter_mm * 1.08 * growth**0.45
            life_h = loading.life_with_h(fatigue_limit_kn, mean_diameter_mm) * _LIFE_FACTOR_STEP
            no_better &= family.best_fatigue_limit_kn.surely_stay_within(fatigue_limit_kn)
            no_better &= family.mean_diameter_mm.surely_stay_within(mean_diameter_mm)
        self._may_serve &= ~no_better | family.best_rating_kn.may_reach(loading.rating_needed_kn(life_h) * _SLACK)

    def _hold_to_review(self, loading: Loading) -> None:
        family, bearing = self._family, loading.bearing
        if loading.life_gaps() or loading.static_gaps():
            self._may_pass &= ~family.by_missing[bearing.missing]
        viscosity_ratio = loading.viscosity_ratio()
        if viscosity_ratio is not None and viscosity_ratio < MIN_VISCOSITY_RATIO:
            needed_mm = bearing.mean_diameter_mm * power(quotient(MIN_VISCOSITY_RATIO, viscosity_ratio), 2)
            self._may_pass &= family.mean_diameter_mm.may_reach(needed_mm * _SLACK)
        in_range = family.best_rating_kn.may_reach(loading.top_load_kn / MAX_LOAD_OVER_RATING * _SLACK)
        self._may_pass &= ~self._loaded_no_less(loading) | in_range

    def _loaded_no_less(self, loading: Loading) -> int:
        family = self._family
        for _, _, y, _, axial_kn in loading.loads:
            if y and axial_kn:
                return _no_better(
                    family.classic_severity if self._duty.is_classic else family.iso_severity, loading.bearing
                )
        return _EVERY_ROW


def _no_better(severity: Severity, bearing: Bearing) -> int:
    rows = _EVERY_ROW
    for figure, column in severity:
        rows &= column.surely_reach(figure(bearing))
    return rows
