"""Each bearing in its place, by the rolling bearing's own checks under every combination, and the two together."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, cached_property
from operator import attrgetter

from driveline.bearings.rolling import formulas as bearing_formulas
from driveline.bearings.rolling.checks import LIFE, part_checks
from driveline.bearings.rolling.duty import Duty as BearingDuty
from driveline.bearings.rolling.duty import LoadedBearing
from driveline.bearings.rolling.model import RollingBearing, bore_key
from driveline.bearings.shaft import formulas
from driveline.bearings.shaft.checks.shaft import CheckedShaft
from driveline.bearings.shaft.duty import Duty
from driveline.bearings.shaft.duty.places import ALIGNING_TYPES, Place
from driveline.bearings.shaft.model.supported import Loads, load_centres
from driveline.contracts.results import Verdict
from driveline.contracts.rolling_bearing import BearingType
from driveline.sizing import search
from driveline.sizing.arithmetic import power
from driveline.sizing.checks import SEVERITY, Outcome, Rule, at_most, holds, severity, within, worst_verdict

SLOPE = Rule("slope", "mrad", "θ ≤ θmax", "Driveline's estimate of the tilt that the type permits", is_estimated=True)
START_LOAD = Rule("start_load", "kN", "P0,s ≤ C0", "ISO 76, under the loads at the start")
SEAT = Rule("bore", "mm", "ds = d", "The request")
LEAST_SEAT = Rule("bore", "mm", "dmin ≤ d", "The request")
ARRANGEMENT = Rule(
    "arrangement", "", "Each type suits its place, and the two bearings are apart", "The bearings' design"
)

# Makers' rounded factors put P at most 5 % below Fr, just above Fa/Fr = e.
_LEAST_LOAD_OVER_RADIAL = 0.95
_NO_Y = "The row of one bearing lacks y, so the thrust that it induces in the pair is not known."
_IN_ITS_ROLE = {"locating": "locate the shaft", "floating": "float", "adjusted": "be one of an opposed pair"}


class PlaceLoads:
    """What one place carries. `running` has an entry for each combination, and `distinct` the heaviest first."""

    def __init__(self, place: Place, loads: Loads) -> None:
        self.place = place
        self.running, self.starting = loads[: len(loads) // 2], set(loads[len(loads) // 2 :])
        self.distinct = sorted(set(self.running), key=sum, reverse=True)
        self.top_radial_kn = max(self.distinct)[0]
        self._duties: dict[tuple[float, float], BearingDuty] = {}

    def duty(self, load: tuple[float, float]) -> BearingDuty:
        if load not in self._duties:
            self._duties[load] = self.place.conditions.under(*load)
        return self._duties[load]

    def may_carry(self, bearing: RollingBearing) -> bool:
        """A screen: false only where the radial load alone must fail it."""
        dynamic, static = least_ratings(self.place, bearing)
        row, radial_kn = bearing.row, self.top_radial_kn / search.SCREEN_LIMIT
        return dynamic * radial_kn <= row.dynamic_rating_kn and static * radial_kn <= row.static_rating_kn


def least_ratings(place: Place, bearing: RollingBearing) -> tuple[float, float]:
    """The least C and C0 that its type needs for each kN of radial load."""
    traits = bearing.traits
    if (known := place.least_ratings.get(traits.type)) is None:
        duty = place.conditions
        best_factor = duty.reliability_factor * (bearing_formulas.MAX_LIFE_FACTOR if duty.viscosity_mm2_s else 1)
        wear = duty.life_h * bearing_formulas.wear_per_h(1, 1, duty.top_speed_rpm, traits.life_exponent) / best_factor
        dynamic = _LEAST_LOAD_OVER_RADIAL * duty.service_factor * power(wear, 1 / traits.life_exponent)
        known = place.least_ratings[traits.type] = dynamic, duty.static_safety(traits)
    return known


def type_verdict(duty: Duty, place: Place, bearing_type: BearingType) -> Verdict:
    if not place.suits(bearing_type):
        return "fail"
    return "review" if duty.housings == "separate" and bearing_type not in ALIGNING_TYPES else "pass"


class SeatedBearing:
    """`lacks_induced_thrust` where either bearing of an opposed pair has no y."""

    def __init__(
        self, bearing: RollingBearing, loads: PlaceLoads, checked: CheckedShaft, lacks_induced_thrust: bool = False
    ) -> None:
        self.bearing, self.loads, self.place, self.checked = bearing, loads, loads.place, checked
        self._lacks_induced_thrust = lacks_induced_thrust
        self._loaded: dict[tuple[float, float], LoadedBearing] = {}
        self._checks: dict[tuple[float, float], list[Outcome]] = {}

    def under(self, load: tuple[float, float]) -> LoadedBearing:
        if load not in self._loaded:
            self._loaded[load] = LoadedBearing(self.bearing, self.loads.duty(load))
        return self._loaded[load]

    def worst(self, figure: str) -> LoadedBearing:
        """In the combination with the least `life_h`, or the least `static_safety`."""
        return min(map(self.under, self.loads.distinct), key=attrgetter(figure))

    def lasts(self) -> bool:
        """A screen: whether it reaches its life under the heaviest load."""
        return self.place.conditions.life_h <= self.under(self.loads.distinct[0]).life_h * search.SCREEN_LIMIT

    def reaches(self, goal: Verdict) -> bool:
        """Stops at the first check that is worse than `goal`."""
        most = SEVERITY[goal]
        if SEVERITY[type_verdict(self.checked.shaft.duty, self.place, self.bearing.row.type)] > most:
            return False
        if (self._lacks_induced_thrust and goal == "pass") or SEVERITY[worst_verdict(self._on_the_shaft)] > most:
            return False
        return all(SEVERITY[worst_verdict(self._checks_under(load))] <= most for load in self.loads.distinct)

    def _checks_under(self, load: tuple[float, float]) -> list[Outcome]:
        if load not in self._checks:
            self._checks[load] = list(part_checks(self.under(load)))
        return self._checks[load]

    @cached_property
    def outcomes(self) -> list[Outcome]:
        """The worst of each check over the combinations, under the name of its place."""
        worst: dict[str, Outcome] = {}
        for load in self.loads.distinct:
            for outcome in self._checks_under(load):
                other = worst.setdefault(outcome.rule.id, outcome)
                if outcome is not other and severity(outcome) > severity(other):
                    worst[outcome.rule.id] = outcome
        if self._lacks_induced_thrust:
            worst[LIFE.id] = replace(worst[LIFE.id]).lacking(_NO_Y)
        return [
            _in_place(outcome, self.place.field)
            for outcome in (*worst.values(), *self.place.duty_outcomes, *self._on_the_shaft)
        ]

    @property
    def slope_mrad(self) -> float:
        return self.checked.bending.bearing_slopes_mrad[self.place.index]

    @property
    def permitted_slope_mrad(self) -> float | None:
        return formulas.permitted_slope_mrad(self.bearing.row.type, self.bearing.series)

    @cached_property
    def start_load_kn(self) -> float:
        factors = self.bearing.factors
        return max([bearing_formulas.static_load_kn(factors, *load) for load in self.loads.starting])

    @cached_property
    def _on_the_shaft(self) -> list[Outcome]:
        bearing = self.bearing
        why = "The start may dent its raceways; soften the start, or take a stronger bearing."
        rating_kn = bearing.row.static_rating_kn
        outcomes = [at_most(START_LOAD, self.start_load_kn, rating_kn, bearing.origin, otherwise="review", why=why)]
        if (limit_mrad := self.permitted_slope_mrad) is not None:
            why = "The shaft tilts it more than its type permits; use a thicker shaft, or a bearing that aligns itself."
            outcomes.append(at_most(SLOPE, self.slope_mrad, limit_mrad, otherwise="review", why=why))
        return [*outcomes, *self._seat()]

    def _seat(self) -> Iterator[Outcome]:
        """A named bearing that sets the diameter is not checked against it."""
        request, bore_mm = self.checked.shaft.duty.request, self.bearing.shaft_mm
        seat_mm = self.checked.shaft.seat_mm(self.place.at_mm)
        is_same = bore_key(seat_mm) == bore_key(bore_mm)
        if request.diameter_mm or request.sections or not (is_same or self.place.asked.is_named):
            why = f"It takes a shaft of {bore_mm:g} mm, and its seat is {seat_mm:g} mm; correct one of them."
            yield Outcome(SEAT, "pass" if is_same else "fail", seat_mm, bore_mm, note=None if is_same else why)
        elif request.min_diameter_mm:
            why = "Its bore is below min_diameter_mm; lower that, or take a larger bearing."
            yield within(LEAST_SEAT, request.min_diameter_mm, (0, bore_mm), why=why)


def _in_place(one: Outcome, field: str) -> Outcome:
    rule = _rule_in_place(one.rule, field)
    return Outcome(rule, one.verdict, one.demand, one.limit, one.is_graded, one.origin, one.note, one.is_gap)


@cache
def _rule_in_place(rule: Rule, field: str) -> Rule:
    return replace(rule, id=f"{field}_{rule.id}")


def have_room(duty: Duty, a: RollingBearing, b: RollingBearing) -> bool:
    a_mm, b_mm = duty.request.bearings_at_mm
    return a.row.width_mm + b.row.width_mm <= 2 * (b_mm - a_mm)


def arrangement(duty: Duty, a: RollingBearing, b: RollingBearing) -> Outcome:
    faults, doubts = [], []
    for place, bearing in zip(duty.places, (a, b), strict=True):
        verdict = type_verdict(duty, place, bearing.row.type)
        what = f"Bearing {place.side.upper()}, of the {bearing.traits.words} type,"
        if verdict == "fail":
            faults.append(f"{what} cannot {_IN_ITS_ROLE[place.role]}; change its type or the arrangement.")
        elif verdict == "review":
            doubts.append(f"{what} does not align itself, so the separate housings must be lined up closely.")
    if not have_room(duty, a, b):
        faults.append("The bearings overlap; move them apart in bearings_at_mm.")
    if duty.request.is_opposed and load_centres(duty.request, a, b) is None:
        faults.append(
            "The load centres meet or cross, so the pair holds no moment, and the figures are for supports at the "
            "middles; move the bearings apart, or set them back to back."
        )
    why = " ".join([*faults, *doubts])
    return holds(ARRANGEMENT, not why, why, otherwise="fail" if faults else "review")
