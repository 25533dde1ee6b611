"""Finds the few rings of a family that are worth checking in full.

The rings, in rank order, are divided again and again into spans. A span keeps the most favourable of each of its rings'
figures, so the method's formulas give a result that none of them can beat, and a hopeless span is passed over whole.
"""

import heapq
import math
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from operator import attrgetter

from driveline.sizing.arithmetic import ROUNDING, quotient
from driveline.sizing.ranking import Rank
from driveline.sizing.spans import Span
from driveline.slewing_rings import formulas
from driveline.slewing_rings.duty import Case, Duty
from driveline.slewing_rings.ring import Ring

_SURELY_OVER = 1 + ROUNDING
_CASES_TO_BOUND_WITH = 4


# At best: how many yes-or-no checks fail, the largest overload or else 0, and whether the verdict can be `pass`.
Outlook = tuple[int, float, bool]


def _most(figures: Iterable[float | None]) -> float:
    """A missing figure sets no bound."""
    return max(math.inf if figure is None else figure for figure in figures)


class Bounds:
    """Of a run of rings. As a `Geometry` it is a ring on which the loads are no higher than on any of them."""

    def __init__(self, rings: Sequence[Ring]) -> None:
        parts = [ring.part for ring in rings]

        self.construction = rings[0].construction
        self.raceway_mm = min(ring.raceway_mm for ring in rings)
        self.mu = min(ring.mu for ring in rings)
        self.module_mm: float | None = _most(ring.module_mm for ring in rings)
        self.teeth: float | None = _most(ring.teeth for ring in rings)
        self.pitch_mm: float | None = _most(ring.pitch_mm for ring in rings)

        self.largest_raceway_mm = max(ring.raceway_mm for ring in rings)
        self.static_kn = max(map(_enclosing_rating_kn, rings))
        self.bolt_circle_mm, self.bolt_pull_kn = map(_most, zip(*map(_enclosing_bolts, rings), strict=True))
        self.radial_kn = _most(part.radial_static_rating_kn for part in parts)
        self.dynamic_kn = _most(part.axial_dynamic_rating_kn for part in parts)
        self.normal_tooth_kn = _most(part.tooth_force_normal_kn for part in parts)
        self.max_tooth_kn = _most(part.tooth_force_max_kn for part in parts)
        self.max_speed_rpm = max(ring.max_speed_rpm for ring in rings)
        self.inner_mm = _most(part.inner_mm for part in parts)
        self.outer_mm = min(part.outer_mm or 0 for part in parts)
        self.is_internal = rings[0].gear == "internal"

        self.friction_lock_kn = max(ring.friction_lock_kn or 0 if _is_complete(ring) else -1 for ring in rings)
        self.has_dynamic_rating = any(part.axial_dynamic_rating_kn for part in parts)


def _enclosing_rating_kn(ring: Ring) -> float:
    """The rating whose straight line has all of the ring's raceway curve under it."""
    if ring.raceway_curve is None:
        return ring.part.axial_static_rating_kn
    return max(
        formulas.raceway_load_kn(ring.construction, axial_kn=axial, moment_knm=moment, raceway_mm=ring.raceway_mm)
        for axial, moment in ring.raceway_curve
    )


def _enclosing_bolts(ring: Ring) -> tuple[float, float | None]:
    """A bolt circle, and a pull on all its bolts, whose line has the ring's bolt limit under it."""
    if ring.bolt_curve:
        return ring.raceway_mm, max(4000 * moment / ring.raceway_mm - axial for axial, moment in ring.bolt_curve)
    joints = [(circle_mm, count * limit_kn) for circle_mm, count, limit_kn in ring.bolt_limits]
    return min(joints, key=math.prod, default=(ring.raceway_mm, None))


def _is_complete(ring: Ring) -> bool:
    """Whether the row has the figures that every duty needs for a `pass`."""
    part = ring.part
    has_bolts = ring.bolt_curve or len(ring.bolt_limits) == len(ring.joints)
    has_teeth = ring.gear == "none" or (part.tooth_force_normal_kn and part.tooth_force_max_kn)
    has_radial_row = ring.construction != "three_row_roller" or part.radial_static_rating_kn
    return bool(has_bolts and has_teeth and has_radial_row and ring.friction_lock_kn)


class Family:
    """Rings of one construction and gear, lightest first."""

    def __init__(self, rings: Iterable[Ring]) -> None:
        self.rings = sorted(rings, key=lambda ring: ring.rank)
        self.construction = self.rings[0].construction
        self.whole = Span(self.rings, Bounds)

    def next_below(self, rank: Rank) -> Ring | None:
        place = bisect_left(self.rings, rank, key=attrgetter("rank"))
        return self.rings[place - 1] if place else None


class Search:
    def __init__(self, duty: Duty) -> None:
        self._duty = duty
        self._cases = _telling_cases(duty.cases)
        request = duty.request
        self._life_h = request.life_h
        self._max_outer_mm, self._min_inner_mm = request.max_outer_mm or math.inf, request.min_inner_mm or 0
        self._needs_balls = request.axis != "vertical"
        self._outlooks: dict[Bounds, Outlook] = {}

    def hopeful(self, family: Family, needs_pass: Callable[[], bool]) -> Iterator[Ring]:
        """In rank order, the rings that may not fail; while `needs_pass()`, only those that may pass."""

        def is_promising(bounds: Bounds) -> bool:
            misfits, overload, may_pass = self._outlook(bounds)
            return not misfits and overload <= _SURELY_OVER and (may_pass or not needs_pass())

        return map(family.rings.__getitem__, family.whole.positions(is_promising))

    def nearest(self, families: Iterable[Family]) -> Iterator[Ring]:
        """Every ring, by how near it comes to carrying the duty."""
        heap: list[tuple[int, float, float, Rank, int, Span[Bounds], Family]] = []

        def wait(span: Span[Bounds], family: Family) -> None:
            misfits, overload, _ = self._outlook(span.bounds)
            too_narrow_mm = max(self._min_inner_mm - span.bounds.inner_mm, 0)
            heapq.heappush(
                heap, (misfits, overload, too_narrow_mm, family.rings[span.start].rank, id(span), span, family)
            )

        for family in families:
            wait(family.whole, family)
        while heap:
            *_, span, family = heapq.heappop(heap)
            for smaller in span.within:
                wait(smaller, family)
            if not span.within:
                yield family.rings[span.start]

    def _outlook(self, bounds: Bounds) -> Outlook:
        outlook = self._outlooks.get(bounds)
        if outlook is None:
            outlook = self._outlooks[bounds] = self._best_possible(bounds)
        return outlook

    def _best_possible(self, bounds: Bounds) -> Outlook:
        duty, construction = self._duty, bounds.construction
        largest_mm = bounds.largest_raceway_mm
        speed_rpm = duty.speed_rpm(bounds) or 0.0
        torque_knm = duty.ring_torque_knm(bounds)
        overloads = [speed_rpm / bounds.max_speed_rpm]
        may_pass = self._life_h is None or (bounds.has_dynamic_rating and duty.has_speed)
        for case in self._cases:
            loading = duty.loading(case, bounds)
            axial_kn, radial_kn, moment_knm = loading.axial_kn, loading.radial_kn, loading.moment_knm
            raceway_kn = formulas.raceway_load_kn(
                construction, axial_kn=axial_kn, moment_knm=moment_knm, raceway_mm=largest_mm
            )
            pull_kn = formulas.bolt_load_kn(
                axial_kn=axial_kn, moment_knm=moment_knm, circle_mm=bounds.bolt_circle_mm, count=1
            )
            overloads += raceway_kn / bounds.static_kn, quotient(pull_kn, bounds.bolt_pull_kn)
            if radial_kn > bounds.friction_lock_kn * _SURELY_OVER:
                may_pass = False
            if construction == "three_row_roller":
                overloads.append(radial_kn / bounds.radial_kn)
            elif may_pass:
                may_pass = loading.unfactored_radial_kn <= _SURELY_OVER * formulas.radial_share_limit_kn(
                    axial_kn=case.axial_kn, moment_knm=case.moment_knm, raceway_mm=bounds.raceway_mm
                )
            if duty.is_geared:
                tooth_kn = loading.tooth_force_kn
                overloads += tooth_kn / bounds.normal_tooth_kn, duty.peak_tooth_force_kn(tooth_kn) / bounds.max_tooth_kn
            if torque_knm is not None and not math.isnan(torque_knm):
                overloads.append(quotient(formulas.DRIVE_OVER_FRICTION * loading.friction_knm, torque_knm))
            if self._life_h is not None:
                load_kn = formulas.life_load_kn(
                    axial_kn=case.axial_kn, moment_knm=case.moment_knm, radial_kn=case.radial_kn, raceway_mm=largest_mm
                )
                life_h = formulas.life_h(
                    construction, rating_kn=bounds.dynamic_kn, load_kn=load_kn, speed_rpm=speed_rpm
                )
                overloads.append(quotient(self._life_h, life_h))
        misfits = (
            (bounds.outer_mm > self._max_outer_mm)
            + (bounds.inner_mm < self._min_inner_mm)
            + (bounds.is_internal and duty.pinion_teeth >= (bounds.teeth or math.inf))
            + (self._needs_balls and construction != "four_point_ball")
        )
        overload = max(overloads)
        return misfits, overload if overload > 1 else 0.0, may_pass


def _telling_cases(cases: list[Case]) -> list[Case]:
    """Any of the cases give a true bound, and these few give nearly the tightest."""
    if len(cases) <= _CASES_TO_BOUND_WITH:
        return cases
    measures: tuple[Callable[[Case], float], ...] = (
        lambda case: 4 * case.moment_knm + abs(case.axial_kn),
        lambda case: 4 * case.moment_knm - case.axial_kn,
        lambda case: case.radial_kn,
        lambda case: case.radial_kn - 0.2 * case.moment_knm - 0.5 * case.axial_kn,
    )
    return list(dict.fromkeys(max(cases, key=measure) for measure in measures))
