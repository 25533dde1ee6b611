"""Shortlists the bearings of a series that are worth checking. It only ever leaves out; verdicts come from checks."""

import math
from collections.abc import Callable, Iterator

from driveline.bearings.plain import checks
from driveline.bearings.plain.bounds import Bounds
from driveline.bearings.plain.candidate import PlainCandidate
from driveline.bearings.plain.duty import Duty
from driveline.bearings.plain.formulas import MIN_LOAD_RATIO
from driveline.bearings.plain.parts import Series
from driveline.bearings.plain.tolerances import Tolerances
from driveline.sizing.arithmetic import ROUNDING
from driveline.sizing.checks import worst_verdict

_SLACK = 1 + ROUNDING


class Search:
    def __init__(self, duty: Duty, tolerances: Tolerances) -> None:
        request = duty.request
        self._duty = duty
        self._request = request
        self._tolerances = tolerances
        self._least_bore_mm = request.bore_mm or request.min_bore_mm or 0
        self._most_bore_mm = request.bore_mm or math.inf
        self._max_outer_mm = request.max_outer_mm or math.inf
        self._tilt_deg, self._tilt_index = request.tilt_deg, request.tilt_case - 1
        self._static_safety = request.static_safety
        for_every_bearing = (checks.axial_share(duty), checks.temperature(request, is_sealed=bool(request.sealed)))
        self._is_hopeless = worst_verdict(for_every_bearing) == "fail"
        self.can_pass = duty.required_cycles is None or not checks.has_uncharted_factor(request)

    def candidates(self, series: Series) -> Iterator[PlainCandidate]:
        """In rising rank: each bearing that may be returned, with the one before it; or else the nearest misses."""
        wanted = self._request.alternatives + 1
        usable = 0

        def is_promising(bounds: Bounds) -> bool:
            # Once there are enough bearings to review, only a pass can still change the result.
            return self._may_hold(bounds) and (usable < wanted or self._may_pass(bounds))

        last = -1
        for position in () if self._is_hopeless else series.span.positions(is_promising):
            if position - 1 > last and self._request.bore_mm in (None, series.bearings[position - 1].row.bore_mm):
                yield self._candidate(series, position - 1)
            candidate, last = self._candidate(series, position), position
            yield candidate
            usable += candidate.verdict != "fail"
        if not usable:
            yield from (self._candidate(series, at) for at in self._nearest_misses(series) if at > last)

    def _candidate(self, series: Series, position: int) -> PlainCandidate:
        return PlainCandidate(self._duty, series.bearings[position], self._tolerances)

    def _nearest_misses(self, series: Series) -> list[int]:
        """Where the series becomes large enough, where it becomes too large, and where it fits or all but fits."""
        heaviest = len(series.bearings) - 1

        def first(is_promising: Callable[[Bounds], bool], *, heaviest_first: bool = False) -> int | None:
            return next(series.span.positions(is_promising, heaviest_first=heaviest_first), None)

        large_enough = first(self._is_large_enough)
        turning_point = heaviest if large_enough is None else large_enough
        misses = {first(self._fits), first(self._fits, heaviest_first=True)}
        if bore_mm := self._request.bore_mm:
            misses.add(first(lambda bounds: bounds.min_bore_mm <= bore_mm, heaviest_first=True))
            misses.add(first(lambda bounds: bounds.max_bore_mm >= bore_mm))
            misses.add(large_enough)
        else:
            misses |= {turning_point, max(turning_point - 1, 0)}
            if series.span.bounds.max_bore_mm >= self._least_bore_mm:
                misses.add(first(self._is_small_enough, heaviest_first=True) or 0)
        return sorted(position for position in misses if position is not None)

    def _may_hold(self, bounds: Bounds) -> bool:
        return (
            self._tilt_deg <= bounds.failing_tilts_deg[self._tilt_index]
            and self._is_small_enough(bounds)
            and self._is_large_enough(bounds)
        )

    def _may_pass(self, bounds: Bounds) -> bool:
        duty = self._duty
        if self._tilt_deg > bounds.passing_tilts_deg[self._tilt_index]:
            return False
        return not duty.is_moving or (
            duty.rating_over_load(bounds.max_dynamic_rating_kn) >= MIN_LOAD_RATIO and self._holds_pv(bounds)
        )

    def _fits(self, bounds: Bounds) -> bool:
        return (
            bounds.max_bore_mm >= self._least_bore_mm
            and bounds.min_bore_mm <= self._most_bore_mm
            and bounds.min_outer_mm <= self._max_outer_mm
        )

    def _is_small_enough(self, bounds: Bounds) -> bool:
        duty = self._duty
        return self._fits(bounds) and duty.sliding_speed_mm_s(bounds.min_sphere_mm) <= duty.max_sliding_speed_mm_s

    def _is_large_enough(self, bounds: Bounds) -> bool:
        duty = self._duty
        if bounds.max_bore_mm < self._least_bore_mm:
            return False
        if duty.rating_over_load(bounds.max_static_rating_kn) < self._static_safety:
            return False
        if not duty.is_alternating and not self._holds_pv(bounds):
            return False
        if not duty.required_cycles:
            return True
        life = duty.life_cycles(
            bounds.min_sphere_mm, bounds.max_dynamic_rating_kn, duty.size_factor(bounds.max_sphere_mm)
        )
        return duty.required_cycles <= life * _SLACK

    def _holds_pv(self, bounds: Bounds) -> bool:
        # Da cancels out of p·V, so any sphere will do.
        return self._duty.pv(bounds.min_sphere_mm, bounds.max_outer_width_mm) <= checks.MAX_PV * _SLACK
