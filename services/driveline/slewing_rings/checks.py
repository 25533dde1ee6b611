"""One duty against one ring. Each check reports its worst load case."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from operator import attrgetter

from driveline.contracts.problems import printable
from driveline.contracts.slewing_ring import Construction
from driveline.sizing.arithmetic import Points
from driveline.sizing.checks import (
    Outcome,
    Rule,
    at_most,
    fits_outer,
    holds,
    no_figure,
    severity,
    unasked_life,
    unchecked,
    within,
)
from driveline.slewing_rings import formulas
from driveline.slewing_rings.duty import Duty, RingLoads
from driveline.slewing_rings.model import Ring

_IMO = "IMO slewing ring catalogue, technical chapter"
_DIAGRAM = f"The maker's limit diagram, with the equivalent loads of the {_IMO}"

RACEWAY = Rule(
    "raceway",
    "",
    "|FaxD|/C0a + MkD·k/(C0a·DL) ≤ 1",
    f"Driveline's straight line in place of the maker's curve; loads by the {_IMO}",
    is_estimated=True,
)
RACEWAY_CURVE = Rule("raceway", "kN·m", "MkD ≤ Mk,perm", _DIAGRAM)
RACEWAY_CURVE_END = Rule("raceway", "kN", "|FaxD| ≤ Fax,perm", _DIAGRAM)
BOLTS = Rule(
    "bolts",
    "kN",
    "(4000·MkD/Db − FaxD)/n ≤ c·FM",
    "Driveline's estimate, c fitted to four makers' worked examples; class 10.9 preloads of VDI 2230",
    is_estimated=True,
)
BOLTS_WITHOUT_CREDIT = replace(
    BOLTS,
    formula="4000·MkD/(Db·n) ≤ c·FM",
    source="Driveline's estimate, with no credit for a compressive load; class 10.9 preloads of VDI 2230",
)
BOLT_CURVE = Rule("bolts", "kN·m", "MkD ≤ Mk,perm", _DIAGRAM)
BOLT_CURVE_SUSPENDED = Rule(
    "bolts",
    "kN·m",
    "MkD + |FaxD|·Db/4000 ≤ Mk,perm",
    "Driveline's extension of the maker's bolt curve to a suspended load",
    is_estimated=True,
)
FRICTION_LOCK = Rule("friction_lock", "kN", "FradD ≤ n·FM/18.8", _IMO)
OWN_FRICTION_LOCK = Rule("friction_lock", "kN", "FradD ≤ Frad,perm", "The maker's table")
RADIAL_ROW = Rule("radial_row", "kN", "FradD ≤ C0rad", _IMO)
RADIAL_SHARE = Rule(
    "radial_share",
    "kN",
    "Frad,tot ≤ 220·Mk/max(DL, 1000) + 0.5·Fax",
    "Driveline's estimate of where the limit diagrams hold",
    is_estimated=True,
)
TOOTH_FORCE = Rule("tooth_force", "kN", "Fz ≤ Fz,normal", _IMO)
PEAK_TOOTH_FORCE = Rule("peak_tooth_force", "kN", "Fz,peak ≤ Fz,max", _IMO)
SPEED = Rule("speed", "rpm", "n ≤ fn/DL", _IMO)
DRIVE_TORQUE = Rule("drive_torque", "kN·m", "2·Mr + Ma ≤ Md", f"Friction after INA catalogue 404; run-up by the {_IMO}")
LIFE = Rule(
    "life",
    "h",
    "Lh,req ≤ (Ca/P)^p·10⁶/(60·n)",
    "Driveline's estimate, fitted to the worked example of INA catalogue 404",
    is_estimated=True,
)
TEMPERATURE = Rule("temperature", "°C", "−25 ≤ t ≤ 70", _IMO)
SUSPENDED_LOAD = Rule("suspended_load", "", "Fax ≥ 0", _IMO)
AXIS = Rule("axis", "", "The axis is vertical", _IMO)
CONTINUOUS = Rule("continuous", "", "The ring slews, or turns with pauses", _IMO)
TURNS = Rule(
    "continuous", "turns", "60·n·Lh,req ≤ 2·10⁶", "Driveline's estimate of where slewing ends", is_estimated=True
)
RATING = Rule(
    "rating",
    "",
    "The ratings are near the estimate for the ring's size",
    "Driveline's built-in range",
    is_estimated=True,
)
PINION_TEETH = Rule("pinion_teeth", "", "17 ≤ z1", _IMO)
PINION_FIT = Rule(
    "pinion_fit", "", "z1 + 10 ≤ z", "Driveline's rule of thumb for a pinion inside a ring", is_estimated=True
)
INNER_DIAMETER = Rule("inner_diameter", "mm", "dmin ≤ d", "The request")

_NO_TOOTHING = "The row gives no module and number of teeth."
_NO_BOLTS = "The row lacks a bolt circle, a bolt count, or a hole or metric thread of M10 or more."


def range_checks(duty: Duty, construction: Construction) -> list[Outcome]:
    """Whether the method reaches this duty, which is the same for every ring of one construction."""
    request = duty.request
    why = "Standard seals, spacers and grease are not made for this temperature; ask the maker."
    outcomes = [within(TEMPERATURE, request.temperature_c, formulas.TEMPERATURE_RANGE_C, otherwise="review", why=why)]
    if duty.is_suspended:
        outcomes.append(unchecked(SUSPENDED_LOAD, "The limit diagrams hold for compression only; ask the maker."))
    if request.axis != "vertical" and construction == "four_point_ball":
        outcomes.append(unchecked(AXIS, "The method holds for a vertical axis; ask the maker."))
    elif request.axis != "vertical":
        outcomes.append(holds(AXIS, False, "A roller ring needs a vertical axis; take a ball ring."))
    if request.continuous:
        outcomes.append(unchecked(CONTINUOUS, "The static method does not cover turning without pause."))
    if duty.is_geared and request.pinion_teeth < formulas.FEWEST_PINION_TEETH:
        why = "The tooth forces hold for a pinion of 17 teeth or more; ask the maker."
        outcomes.append(Outcome(PINION_TEETH, "review", formulas.FEWEST_PINION_TEETH, request.pinion_teeth, note=why))
    return outcomes


def raceway(ring: Ring, loading: RingLoads) -> Outcome:
    axial_kn = abs(loading.axial_kn)
    if curve := ring.raceway_curve:
        end = at_most(RACEWAY_CURVE_END, axial_kn, curve[-1][0], ring.origin)
        if end.verdict == "fail":
            return end
        limit_knm = formulas.curve_moment_knm(curve, axial_kn)
        return max(at_most(RACEWAY_CURVE, loading.moment_knm, limit_knm, ring.origin), end, key=severity)
    load_kn = formulas.raceway_load_kn(
        ring.construction, axial_kn=axial_kn, moment_knm=loading.moment_knm, raceway_mm=ring.raceway_mm
    )
    return at_most(RACEWAY, load_kn / ring.part.axial_static_rating_kn, 1, ring.origin)


def bolts(ring: Ring, loading: RingLoads) -> Outcome:
    if ring.bolt_curve:
        return _under_bolt_curve(ring, ring.bolt_curve, loading)
    if not ring.bolt_limits:
        return no_figure(BOLTS, _NO_BOLTS)
    limit = ring.worst_bolt_limit(loading.axial_kn, loading.moment_knm)
    rule = BOLTS if limit.counts_axial_load else BOLTS_WITHOUT_CREDIT
    outcome = at_most(
        rule, limit.pull_kn(loading.axial_kn, loading.moment_knm), limit.share * limit.preload_kn, ring.origin
    )
    return outcome if ring.has_both_joints else outcome.lacking(_NO_BOLTS)


def _under_bolt_curve(ring: Ring, curve: Points, loading: RingLoads) -> Outcome:
    axial_kn = loading.axial_kn
    if axial_kn < 0:
        lifting_knm = formulas.bolt_moment_knm(axial_kn=-axial_kn, total_pull_kn=0, circle_mm=ring.widest_circle_mm)
        demand_knm = loading.moment_knm + lifting_knm
        return at_most(BOLT_CURVE_SUSPENDED, demand_knm, formulas.curve_moment_knm(curve, 0), ring.origin)
    outcome = at_most(BOLT_CURVE, loading.moment_knm, formulas.curve_moment_knm(curve, axial_kn), ring.origin)
    if axial_kn > curve[-1][0]:
        outcome.at_best("review", "The axial load lies beyond the bolt curve, whose last moment is taken.")
    return outcome


def radial_share(ring: Ring, loading: RingLoads) -> Outcome:
    limit_kn = formulas.radial_share_limit_kn(
        axial_kn=loading.case.axial_kn, moment_knm=loading.case.moment_knm, raceway_mm=ring.raceway_mm
    )
    why = "The radial load is too large a share of the loads for the limit diagrams to hold; ask the maker."
    return at_most(RADIAL_SHARE, loading.unfactored_radial_kn, limit_kn, otherwise="review", why=why)


class RingChecks:
    """`outcomes` are the checks that depend on the ring; the other attributes are figures found on the way."""

    def __init__(self, duty: Duty, ring: Ring) -> None:
        self.duty = duty
        self.ring = ring
        self.loadings = loadings = [duty.loading(case, ring) for case in duty.cases]
        self.speed_rpm = duty.speed_rpm(ring)
        self.most_friction = max(loadings, key=attrgetter("friction_knm"))
        self.most_radial = max(loadings, key=attrgetter("radial_kn"))
        self.most_wearing = max(loadings, key=lambda loading: loading.case.life_load_kn(ring))
        self.tooth_force_kn = duty.tooth_force_kn(ring, self.most_friction.friction_knm)
        self.life_h = duty.life_h(self.most_wearing.case, ring)
        self.needed_torque_knm = duty.needed_torque_knm(ring, self.most_friction.friction_knm)
        # The load case that governs each check, by the check's id.
        self.worst_case: dict[str, RingLoads] = {}
        self.outcomes = list(self._all())

    def _all(self) -> Iterator[Outcome]:
        duty, request, ring, part = self.duty, self.duty.request, self.ring, self.ring.part
        radial = self._radial_row() if part.construction == "three_row_roller" else self._worst(radial_share)
        for outcome in (self._worst(raceway), self._worst(bolts), self._friction_lock(), radial):
            if self.tooth_force_kn is None:
                outcome.lacking("The tooth force is not known, and is left out of the load.")
            yield outcome
        if duty.is_geared:
            yield from self._teeth()
        yield self._speed()
        if duty.has_torque or (request.run_up_s and request.tooth_force_kn is not None):
            yield self._drive_torque()
        if request.life_h is not None:
            yield self._life(request.life_h)
        else:
            for outcome in unasked_life(self.life_h, LIFE.source, ring.origin):
                yield _in_case(outcome, self.most_wearing)
        if (turns := duty.turns(ring)) > formulas.MOST_SLEWING_TURNS and not request.continuous:
            why = "The static method does not cover over two million turns, which is continuous turning; ask the maker."
            yield within(TURNS, turns, (0, formulas.MOST_SLEWING_TURNS), otherwise="review", why=why)
        if ring.doubt:
            yield Outcome(RATING, "review", origin=ring.origin, note=ring.doubt)
        if request.max_outer_mm is not None:
            yield fits_outer(part.outer_mm, request.max_outer_mm)
        if request.min_inner_mm is not None:
            yield self._inner_diameter(request.min_inner_mm)

    def _worst(self, check: Callable[[Ring, RingLoads], Outcome]) -> Outcome:
        cases = [(check(self.ring, loading), loading) for loading in self.loadings]
        outcome, loading = max(cases, key=lambda case: severity(case[0])) if len(cases) > 1 else cases[0]
        self.worst_case[outcome.rule.id] = loading
        return outcome if outcome.demand is None else _in_case(outcome, loading)

    def _friction_lock(self) -> Outcome:
        ring, radial_kn = self.ring, self.most_radial.radial_kn
        if ring.friction_lock_kn is None:
            return no_figure(FRICTION_LOCK, _NO_BOLTS, radial_kn)
        rule = OWN_FRICTION_LOCK if ring.part.friction_lock_radial_kn else FRICTION_LOCK
        why = "Friction alone does not hold the radial load; centre or dowel the ring."
        outcome = at_most(rule, radial_kn, ring.friction_lock_kn, ring.origin, otherwise="review", why=why)
        return _in_case(outcome, self.most_radial)

    def _radial_row(self) -> Outcome:
        radial_kn = self.most_radial.radial_kn
        return _in_case(self._rated(RADIAL_ROW, radial_kn, "radial_static_rating_kn"), self.most_radial)

    def _teeth(self) -> Iterator[Outcome]:
        duty, ring, force_kn = self.duty, self.ring, self.tooth_force_kn
        running = self._rated(TOOTH_FORCE, force_kn or 0.0, "tooth_force_normal_kn")
        peak = self._rated(PEAK_TOOTH_FORCE, duty.peak_tooth_force_kn(force_kn or 0.0), "tooth_force_max_kn")
        if force_kn is None:
            running = no_figure(TOOTH_FORCE, _NO_TOOTHING)
            if duty.request.peak_tooth_force_kn is None:
                peak = no_figure(PEAK_TOOTH_FORCE, _NO_TOOTHING)
        yield _in_case(running, self.most_friction) if duty.is_driven_by_friction else running
        yield peak
        needed = duty.pinion_teeth + formulas.FEWEST_SPARE_RING_TEETH
        if ring.gear == "internal" and ring.teeth and ring.teeth < needed:
            yield within(
                PINION_FIT,
                needed,
                (0, ring.teeth),
                ring.origin,
                otherwise="review" if duty.pinion_teeth < ring.teeth else "fail",
                why="The pinion is too large to mesh freely inside this ring; take fewer teeth.",
            )

    def _speed(self) -> Outcome:
        if self.speed_rpm is None:
            return no_figure(SPEED, _NO_TOOTHING)
        return at_most(SPEED, self.speed_rpm, self.ring.max_speed_rpm, self.ring.origin)

    def _drive_torque(self) -> Outcome:
        needed_knm, torque_knm = self.needed_torque_knm, self.duty.ring_torque_knm(self.ring)
        if needed_knm is None or torque_knm is None:
            return no_figure(DRIVE_TORQUE, _NO_TOOTHING, needed_knm)
        if self.duty.has_torque:
            outcome = at_most(DRIVE_TORQUE, needed_knm, torque_knm, self.ring.origin)
        else:
            why = "The run-up takes more than tooth_force_kn; enter a larger force or a longer run_up_s."
            outcome = at_most(DRIVE_TORQUE, needed_knm, torque_knm, self.ring.origin, otherwise="review", why=why)
        return _in_case(outcome, self.most_friction)

    def _life(self, wanted_h: float) -> Outcome:
        if self.life_h is not None:
            return _in_case(at_most(LIFE, wanted_h, self.life_h, self.ring.origin), self.most_wearing)
        if self.ring.part.axial_dynamic_rating_kn is None:
            return no_figure(LIFE, "The row gives no axial_dynamic_rating_kn; ask the maker.", wanted_h)
        if self.duty.has_speed:
            return no_figure(LIFE, _NO_TOOTHING, wanted_h)
        return unchecked(LIFE, "Hours of turning need a speed; enter speed_rpm.", wanted_h)

    def _inner_diameter(self, least_mm: float) -> Outcome:
        inner_mm = self.ring.part.inner_mm
        if inner_mm is None:
            return no_figure(INNER_DIAMETER, "The row gives no inner_mm.", least_mm)
        return within(INNER_DIAMETER, least_mm, (0, inner_mm), self.ring.origin)

    def _rated(self, rule: Rule, demand: float, column: str) -> Outcome:
        limit: float | None = getattr(self.ring.part, column)
        if limit is None:
            return no_figure(rule, f"The row gives no {column}.", demand)
        return at_most(rule, demand, limit, self.ring.origin)


def _in_case(outcome: Outcome, loading: RingLoads) -> Outcome:
    if loading.case.name is not None:
        outcome.note = f"Worst case: {printable(loading.case.name)}. {outcome.note or ''}".rstrip()
    return outcome
