"""One duty against one ring. Each check reports its worst load case."""

from collections.abc import Iterator
from operator import attrgetter

from driveline.contracts.problems import printable
from driveline.contracts.slewing_ring import Construction
from driveline.sizing.arithmetic import Points
from driveline.sizing.checks import SEVERITY, Outcome, Rule, at_most, fits_outer, holds, unchecked, within
from driveline.slewing_rings import formulas, rules
from driveline.slewing_rings.duty import Duty, Loading
from driveline.slewing_rings.ring import Ring

TEMPERATURE_RANGE_C = (-25, 70)
FEWEST_PINION_TEETH = 17
FEWEST_SPARE_RING_TEETH = 10

_FRICTION, _RADIAL = attrgetter("friction_knm"), attrgetter("radial_kn")

_NO_TOOTHING = "The row gives no module and number of teeth."
_NO_BOLTS = "The row lacks a bolt circle, a bolt count, or a hole or metric thread of M10 or more."


def range_checks(duty: Duty, construction: Construction) -> list[Outcome]:
    """Whether the method reaches this duty, which is the same for every ring of one construction."""
    request = duty.request
    why = "Standard seals, spacers and grease are not made for this temperature; ask the maker."
    outcomes = [within(rules.TEMPERATURE, request.temperature_c, TEMPERATURE_RANGE_C, otherwise="review", why=why)]
    if duty.is_suspended:
        outcomes.append(unchecked(rules.SUSPENDED_LOAD, "The limit diagrams hold for compression only; ask the maker."))
    if request.axis != "vertical" and construction == "four_point_ball":
        outcomes.append(unchecked(rules.AXIS, "The method holds for a vertical axis; ask the maker."))
    elif request.axis != "vertical":
        outcomes.append(holds(rules.AXIS, False, "A roller ring needs a vertical axis; take a ball ring."))
    if request.continuous:
        outcomes.append(unchecked(rules.CONTINUOUS, "The static method does not cover turning without pause."))
    if duty.is_geared and request.pinion_teeth < FEWEST_PINION_TEETH:
        why = "The tooth forces hold for a pinion of 17 teeth or more; ask the maker."
        outcomes.append(Outcome(rules.PINION_TEETH, "review", FEWEST_PINION_TEETH, request.pinion_teeth, note=why))
    return outcomes


class RingChecks:
    """`outcomes` are the checks that depend on the ring; the other attributes are figures found on the way."""

    def __init__(self, duty: Duty, ring: Ring) -> None:
        self.duty = duty
        self.ring = ring
        self.loadings = loadings = [duty.loading(case, ring) for case in duty.cases]
        self.speed_rpm = duty.speed_rpm(ring)
        self.most_friction = self.most_radial = self.most_wearing = loadings[0]
        if len(loadings) > 1:
            self.most_friction = max(loadings, key=_FRICTION)
            self.most_radial = max(loadings, key=_RADIAL)
            self.most_wearing = max(loadings, key=self._life_load_kn)
        self.tooth_force_kn = duty.tooth_force_kn(ring, self.most_friction.friction_knm)
        self.life_h = self._life_h()
        raceway, self.worst_for_raceway = _worst([(self._raceway(loading), loading) for loading in loadings])
        self.outcomes = list(self._all(raceway))

    def _all(self, raceway: Outcome) -> Iterator[Outcome]:
        duty, request, part = self.duty, self.duty.request, self.ring.part
        radial = self._radial_row() if part.construction == "three_row_roller" else self._radial_share()
        for outcome in (raceway, self._bolts(), self._friction_lock(), radial):
            if self.tooth_force_kn is None:
                outcome.at_best("review", "The tooth force is not known, and is left out of the load.")
            yield outcome
        if duty.is_geared:
            yield from self._teeth()
        yield self._speed()
        if duty.has_torque:
            yield self._drive_torque()
        if request.life_h is not None:
            yield self._life(request.life_h)
        if request.max_outer_mm is not None:
            yield fits_outer(part.outer_mm, request.max_outer_mm)
        if request.min_inner_mm is not None:
            yield self._inner_diameter(request.min_inner_mm)

    def _raceway(self, loading: Loading) -> Outcome:
        ring, axial_kn = self.ring, abs(loading.axial_kn)
        if curve := ring.raceway_curve:
            end = at_most(rules.RACEWAY_CURVE_END, axial_kn, curve[-1][0], ring.origin)
            if end.verdict == "fail":
                return end
            limit_knm = formulas.curve_moment_knm(curve, axial_kn)
            return max(at_most(rules.RACEWAY_CURVE, loading.moment_knm, limit_knm, ring.origin), end, key=_severity)
        load_kn = formulas.raceway_load_kn(
            ring.construction, axial_kn=axial_kn, moment_knm=loading.moment_knm, raceway_mm=ring.raceway_mm
        )
        return at_most(rules.RACEWAY, load_kn / ring.part.axial_static_rating_kn, 1, ring.origin)

    def _bolts(self) -> Outcome:
        ring = self.ring
        if curve := ring.bolt_curve:
            return _worst([(self._under_bolt_curve(curve, loading), loading) for loading in self.loadings])[0]
        if not ring.bolt_limits:
            return unchecked(rules.BOLTS, _NO_BOLTS)
        outcomes = []
        for loading in self.loadings:
            for circle_mm, count, limit_kn in ring.bolt_limits:
                pull_kn = formulas.bolt_load_kn(
                    axial_kn=loading.axial_kn, moment_knm=loading.moment_knm, circle_mm=circle_mm, count=count
                )
                outcomes.append((at_most(rules.BOLTS, pull_kn, limit_kn, ring.origin), loading))
        worst, _ = _worst(outcomes)
        return worst if len(ring.bolt_limits) == len(ring.joints) else worst.at_best("review", _NO_BOLTS)

    def _under_bolt_curve(self, curve: Points, loading: Loading) -> Outcome:
        ring, axial_kn = self.ring, loading.axial_kn
        if axial_kn < 0:
            circle_mm = max(ring.part.outer_bolt_circle_mm or ring.part.outer_mm or 0, ring.raceway_mm)
            lifting_knm = formulas.bolt_moment_knm(axial_kn=-axial_kn, total_pull_kn=0, circle_mm=circle_mm)
            demand_knm = loading.moment_knm + lifting_knm
            return at_most(rules.BOLT_CURVE_SUSPENDED, demand_knm, formulas.curve_moment_knm(curve, 0), ring.origin)
        outcome = at_most(rules.BOLT_CURVE, loading.moment_knm, formulas.curve_moment_knm(curve, axial_kn), ring.origin)
        if axial_kn > curve[-1][0]:
            outcome.at_best("review", "The axial load lies beyond the bolt curve, whose last moment is taken.")
        return outcome

    def _friction_lock(self) -> Outcome:
        ring, radial_kn = self.ring, self.most_radial.radial_kn
        if ring.friction_lock_kn is None:
            return unchecked(rules.FRICTION_LOCK, _NO_BOLTS, radial_kn)
        rule = rules.OWN_FRICTION_LOCK if ring.part.friction_lock_radial_kn else rules.FRICTION_LOCK
        why = "Friction alone does not hold the radial load; centre or dowel the ring."
        outcome = at_most(rule, radial_kn, ring.friction_lock_kn, ring.origin, otherwise="review", why=why)
        return _in_case(outcome, self.most_radial)

    def _radial_row(self) -> Outcome:
        radial_kn = self.most_radial.radial_kn
        return _in_case(self._rated(rules.RADIAL_ROW, radial_kn, "radial_static_rating_kn"), self.most_radial)

    def _radial_share(self) -> Outcome:
        why = "The radial load is too large a share of the loads for the limit diagrams to hold; ask the maker."
        outcomes = []
        for loading in self.loadings:
            limit_kn = formulas.radial_share_limit_kn(
                axial_kn=loading.case.axial_kn, moment_knm=loading.case.moment_knm, raceway_mm=self.ring.raceway_mm
            )
            outcome = at_most(rules.RADIAL_SHARE, loading.unfactored_radial_kn, limit_kn, otherwise="review", why=why)
            outcomes.append((outcome, loading))
        return _worst(outcomes)[0]

    def _teeth(self) -> Iterator[Outcome]:
        duty, ring, force_kn = self.duty, self.ring, self.tooth_force_kn
        running = self._rated(rules.TOOTH_FORCE, force_kn or 0.0, "tooth_force_normal_kn")
        peak = self._rated(rules.PEAK_TOOTH_FORCE, duty.peak_tooth_force_kn(force_kn or 0.0), "tooth_force_max_kn")
        if force_kn is None:
            running = unchecked(rules.TOOTH_FORCE, _NO_TOOTHING)
            if duty.request.peak_tooth_force_kn is None:
                peak = unchecked(rules.PEAK_TOOTH_FORCE, _NO_TOOTHING)
        yield _in_case(running, self.most_friction) if duty.is_driven_by_friction else running
        yield peak
        needed = duty.pinion_teeth + FEWEST_SPARE_RING_TEETH
        if ring.gear == "internal" and ring.teeth and ring.teeth < needed:
            yield within(
                rules.PINION_FIT,
                needed,
                (0, ring.teeth),
                ring.origin,
                otherwise="review" if duty.pinion_teeth < ring.teeth else "fail",
                why="The pinion is too large to mesh freely inside this ring; take fewer teeth.",
            )

    def _speed(self) -> Outcome:
        if self.speed_rpm is None:
            return unchecked(rules.SPEED, _NO_TOOTHING)
        return at_most(rules.SPEED, self.speed_rpm, self.ring.max_speed_rpm, self.ring.origin)

    def _drive_torque(self) -> Outcome:
        needed_knm = formulas.DRIVE_OVER_FRICTION * self.most_friction.friction_knm
        torque_knm = self.duty.ring_torque_knm(self.ring)
        if torque_knm is None:
            return unchecked(rules.DRIVE_TORQUE, _NO_TOOTHING, needed_knm)
        return _in_case(at_most(rules.DRIVE_TORQUE, needed_knm, torque_knm, self.ring.origin), self.most_friction)

    def _life_load_kn(self, loading: Loading) -> float:
        _, axial_kn, moment_knm, radial_kn = loading.case
        return formulas.life_load_kn(
            axial_kn=axial_kn, moment_knm=moment_knm, radial_kn=radial_kn, raceway_mm=self.ring.raceway_mm
        )

    def _life_h(self) -> float | None:
        rating_kn = self.ring.part.axial_dynamic_rating_kn
        if rating_kn is None or self.speed_rpm is None or not self.duty.has_speed:
            return None
        load_kn = self._life_load_kn(self.most_wearing)
        return formulas.life_h(self.ring.construction, rating_kn=rating_kn, load_kn=load_kn, speed_rpm=self.speed_rpm)

    def _life(self, wanted_h: float) -> Outcome:
        if self.life_h is not None:
            return _in_case(at_most(rules.LIFE, wanted_h, self.life_h, self.ring.origin), self.most_wearing)
        if self.ring.part.axial_dynamic_rating_kn is None:
            return unchecked(rules.LIFE, "The row gives no axial_dynamic_rating_kn; ask the maker.", wanted_h)
        why = _NO_TOOTHING if self.duty.has_speed else "Hours of turning need a speed; give speed_rpm."
        return unchecked(rules.LIFE, why, wanted_h)

    def _inner_diameter(self, least_mm: float) -> Outcome:
        inner_mm = self.ring.part.inner_mm
        if inner_mm is None:
            return unchecked(rules.INNER_DIAMETER, "The row gives no inner_mm.", least_mm)
        return within(rules.INNER_DIAMETER, least_mm, (0, inner_mm), self.ring.origin)

    def _rated(self, rule: Rule, demand: float, column: str) -> Outcome:
        limit: float | None = getattr(self.ring.part, column)
        if limit is None:
            return unchecked(rule, f"The row gives no {column}.", demand)
        return at_most(rule, demand, limit, self.ring.origin)


def _severity(outcome: Outcome) -> tuple[int, float]:
    return SEVERITY[outcome.verdict], outcome.utilisation or 0.0


def _worst(outcomes: list[tuple[Outcome, Loading]]) -> tuple[Outcome, Loading]:
    outcome, loading = outcomes[0]
    for other, its_loading in outcomes[1:]:
        if _severity(other) > _severity(outcome):
            outcome, loading = other, its_loading
    return _in_case(outcome, loading), loading


def _in_case(outcome: Outcome, loading: Loading) -> Outcome:
    if loading.case.name is not None:
        outcome.note = f"Worst case: {printable(loading.case.name)}. {outcome.note or ''}".rstrip()
    return outcome
