"""One duty against the shaft itself."""

from collections.abc import Iterator
from functools import cached_property

from driveline.bearings.shaft import formulas
from driveline.bearings.shaft.duty import Duty
from driveline.bearings.shaft.duty.forces import Item
from driveline.bearings.shaft.model.shaft import Shaft
from driveline.bearings.shaft.model.stresses import LatestStresses
from driveline.bearings.shaft.model.supported import Bending, SupportedShaft
from driveline.contracts.results import Verdict
from driveline.sizing.checks import SEVERITY, Outcome, Rule, at_most, severity, unchecked, worst_verdict

_SHIGLEY = "Shigley's Mechanical Engineering Design, 9th edition"
_RULE = "Driveline's rule"
FATIGUE = Rule("shaft_fatigue", "", "S ≤ 1/(KA·(σa/Se + σm/Rm))", f"Goodman's line, by {_SHIGLEY}, section 7-4")
YIELD = Rule("shaft_yield", "", "S ≤ Re/√(σ² + 3·τ²)", "The distortion energy of the nominal stresses at the start")
BUCKLING = Rule("buckling", "kN", "Fs ≤ π³·E·ds⁴/(64·3·(2·L)²)", f"Euler's load with one free end; {_RULE}", True)
HUB_ROOM = Rule("hub_room", "mm", "kh·ds ≤ dp", _RULE, is_estimated=True)
GEAR_SLOPE = Rule("gear_slope", "mrad", "θg ≤ 0.5", f"The limit for uncrowned gears in {_SHIGLEY}")
DEFLECTION = Rule("deflection", "mm", "f ≤ fmax", f"{_RULE}: the length over 1200, unless a limit is given", True)
CRITICAL_SPEED = Rule("critical_speed", "rpm", "n ≤ 0.5·nc", f"The first mode on rigid bearings; {_RULE}", True)
LOAD_CLASS = Rule("load_class", "", "The load class has the factors KA and kσ", _RULE)

_THICKEN = "use a thicker shaft or a stronger steel"
_STIFFEN = "use a thicker shaft, or bring the loads nearer to the bearings"
_BEYOND_TABLE = "The steel's strength is not listed for so large a diameter; enter yield_mpa and tensile_mpa."
_TOO_HOT = f"Above {formulas.HOTTEST_FOR_FATIGUE_C} °C the steel's fatigue strength is not known."


def duty_checks(duty: Duty) -> Iterator[Outcome]:
    if "extreme" in (duty.request.load_class, duty.bearing_class):
        yield unchecked(LOAD_CLASS, "The shock factors end at very_heavy; an extreme duty needs measured loads.")


def pitch_over_seat(item: Item) -> float:
    return formulas.INTEGRAL_PITCH_OVER_SEAT if item.stated.hub == "integral" else formulas.PITCH_OVER_SEAT


class HubChecks:
    """The checks that hold whatever the bearings. Each is that of its worst item, which is kept with it."""

    def __init__(self, shaft: Shaft) -> None:
        items = shaft.duty.items
        keys = [(hub.check(), items[number]) for number, hub in shaft.hubs.items()]
        rooms = [(_hub_room(item, shaft.seats_mm[item.number]), item) for item in items if item.stated.diameter_mm]
        self.key = max(keys, key=lambda one: severity(one[0]), default=None)
        self.room = max(rooms, key=lambda one: severity(one[0]), default=None)
        self.outcomes = []
        for outcome, item in filter(None, (self.key, self.room)):
            outcome.note = f"At {item.name}. {outcome.note or ''}".rstrip()
            self.outcomes.append(outcome)
        self.verdict = worst_verdict(self.outcomes)


def _hub_room(item: Item, seat_mm: float) -> Outcome:
    pitch_mm = item.stated.diameter_mm or 0.0
    needed_mm = round(pitch_over_seat(item) * seat_mm, 9)
    if pitch_mm < seat_mm:
        return at_most(HUB_ROOM, needed_mm, pitch_mm, why="It is smaller than its seat; take a larger pitch diameter.")
    why = "There is little room for its hub; take a larger pitch diameter, or a thinner shaft of a stronger steel."
    return at_most(HUB_ROOM, needed_mm, pitch_mm, otherwise="review", why=why)


class CheckedShaft:
    """A shaft on given supports. Its checks are made in the order of their cost, and only as far as they are needed."""

    def __init__(self, supported: SupportedShaft, hubs: HubChecks, stresses: LatestStresses) -> None:
        self.supported, self.shaft, self.hubs, self._stresses = supported, supported.shaft, hubs, stresses
        self._reached: dict[Verdict, bool] = {}

    def carries(self, goal: Verdict) -> bool:
        """Whether all but the critical speed is no worse than `goal`."""
        return SEVERITY[self.hubs.verdict] <= SEVERITY[goal] and SEVERITY[self._bending_verdict] <= SEVERITY[goal]

    def reaches(self, goal: Verdict) -> bool:
        if goal not in self._reached:
            self._reached[goal] = self.carries(goal) and SEVERITY[self._critical_speed.verdict] <= SEVERITY[goal]
        return self._reached[goal]

    @property
    def outcomes(self) -> list[Outcome]:
        return [*self._strength, *self.hubs.outcomes, *self._stiffness, self._critical_speed]

    @cached_property
    def bending(self) -> Bending:
        return self.supported.bending(self._stresses.of(self.shaft))

    @cached_property
    def _bending_verdict(self) -> Verdict:
        return worst_verdict([*self._strength, *self._stiffness])

    def place_mm(self, point: int) -> float:
        at_mm: float = self.shaft.loading.beam.at_mm.item(point)
        return at_mm

    @cached_property
    def _strength(self) -> list[Outcome]:
        shaft, request = self.shaft, self.shaft.duty.request
        outcomes = []
        for rule, weakest in ((FATIGUE, self.bending.fatigue), (YIELD, self.bending.yielding)):
            where = f"The shaft is weakest at {self.place_mm(weakest.point):.6g} mm"
            outcome = at_most(rule, request.shaft_safety, weakest.safety, why=f"{where}; {_THICKEN}.", note=f"{where}.")
            outcomes.append(outcome.at_best("review", _BEYOND_TABLE) if shaft.is_beyond_steel_table else outcome)
        if request.temperature_c > formulas.HOTTEST_FOR_FATIGUE_C:
            outcomes[0].at_best("review", _TOO_HOT)
        if shaft.start_thrust_kn:
            limit_kn = shaft.buckling_load_kn / formulas.BUCKLING_SAFETY
            why = "The shaft may buckle if its thrust compresses it; use a thicker shaft, or see that it is in tension."
            outcomes.append(at_most(BUCKLING, shaft.start_thrust_kn, limit_kn, otherwise="review", why=why))
        return outcomes

    @cached_property
    def _stiffness(self) -> list[Outcome]:
        shaft, bending, outcomes = self.shaft, self.bending, []
        if slopes_mrad := bending.gear_slopes_mrad:
            gear = shaft.duty.gears[slopes_mrad.index(max(slopes_mrad))]
            why = f"The teeth of {gear.name} may bear on one edge; crown them, or {_STIFFEN}."
            outcomes.append(
                at_most(GEAR_SLOPE, max(slopes_mrad), formulas.GEAR_SLOPE_MRAD, otherwise="review", why=why)
            )
        why = f"The shaft bends too far; {_STIFFEN}, or enter max_deflection_mm if the machine allows more."
        deflection = at_most(
            DEFLECTION, bending.deflection_mm, shaft.allowed_deflection_mm, otherwise="review", why=why
        )
        return [*outcomes, deflection]

    @cached_property
    def _critical_speed(self) -> Outcome:
        speed_rpm, critical_rpm = self.shaft.duty.request.speed_rpm, self.supported.critical_speed_rpm
        return at_most(
            CRITICAL_SPEED,
            speed_rpm,
            formulas.PASSING_SHARE_OF_CRITICAL_SPEED * critical_rpm,
            otherwise="review" if speed_rpm <= formulas.FAILING_SHARE_OF_CRITICAL_SPEED * critical_rpm else "fail",
            why="The speed is over half the first critical one, which the give of bearings and housings lowers "
            "further; use a thicker or shorter shaft.",
        )
