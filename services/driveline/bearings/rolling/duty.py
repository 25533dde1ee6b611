"""What a request asks of any bearing, worked out once."""

from dataclasses import dataclass

from driveline.bearings.rolling import formulas
from driveline.bearings.rolling.standards import BearingTraits
from driveline.contracts.requests import LoadClass
from driveline.contracts.rolling_bearing import RollingBearingRequest
from driveline.sizing.notes import Notes

DEFAULT_LIFE_H = 20_000.0
OUTER_RING_FACTOR = 1.2
LOAD_FACTORS: dict[LoadClass, float] = {
    "uniform": 1.0,
    "light": 1.2,
    "moderate": 1.8,
    "heavy": 2.5,
    "very_heavy": 3.0,
    "extreme": 3.0,
}
# Ball, roller.
_STATIC_SAFETIES = {"uniform": (1.0, 1.5), "light": (1.0, 1.5), "moderate": (1.5, 2.5)}
_SHOCK_STATIC_SAFETIES = (1.5, 3.0)


@dataclass(slots=True)
class Step:
    share: float
    radial_kn: float
    axial_kn: float
    opposed_kn: float
    speed_rpm: float


class Duty:
    def __init__(self, request: RollingBearingRequest) -> None:
        self.request = request
        self.steps = _steps(request)
        self.running = [step for step in self.steps if step.speed_rpm]
        speeds_rpm = [step.speed_rpm for step in self.running]
        self.top_speed_rpm = max(speeds_rpm, default=0.0)
        self.least_speed_rpm = min(speeds_rpm, default=0.0)
        self.top_radial_kn = max(step.radial_kn for step in self.steps)
        self.top_axial_kn = max(step.axial_kn for step in self.steps)
        self.life_h = _life_h(request)
        self.load_class = _load_class(request)
        self._static_safeties = _STATIC_SAFETIES.get(self.load_class, _SHOCK_STATIC_SAFETIES)
        self.load_factor = request.load_factor or LOAD_FACTORS[request.load_class]
        self.temperature_factor = formulas.temperature_factor(request.temperature_c)
        self.service_factor = self.load_factor * self.temperature_factor
        self.rotation_factor = OUTER_RING_FACTOR if request.rotating_ring == "outer" else 1.0
        self.reliability_factor = formulas.reliability_factor(request.reliability_percent)
        self.is_classic = request.load_factors == "classic"
        self.viscosity_mm2_s = request.viscosity_mm2_s
        self.contamination_factor = request.contamination_factor or 0.0

    def static_safety(self, traits: BearingTraits) -> float:
        ball, roller = self._static_safeties
        return self.request.static_safety or (ball if traits.is_ball else roller)

    def suits(self, traits: BearingTraits) -> bool:
        """Whether the type carries the directions of these loads."""
        if traits.is_thrust:
            return not self.top_radial_kn
        return traits.takes_axial_load or not self.top_axial_kn

    def notes(self) -> Notes:
        request, notes = self.request, Notes()
        if request.duty_cycle is None:
            notes.defaults(request, "axial_load_kn")
        elif not all(step.gives("axial_load_kn") for step in request.duty_cycle):
            notes.assume("axial_load_kn not given in a step: taken as 0.")
        if request.load_factor is None:
            notes.defaults(request, "load_class")
        else:
            notes.assume(f"load_factor {request.load_factor:g} counts as {self.load_class} for static safety and fits.")
        notes.defaults(request, "temperature_c", "rotating_ring", "accuracy_class")
        ball, roller = self._static_safeties
        notes.default(request, "static_safety", f"{ball:g} for ball and {roller:g} for roller bearings")
        if self.running:
            self._note_life(notes)
        else:
            notes.warn("At 0 rpm life and speed are not checked; a bearing that oscillates needs its maker's method.")
        if request.bore_mm is None and request.min_bore_mm is None and not (request.part or request.designation):
            notes.assume("bore_mm and min_bore_mm not given: any bore is taken to suit the shaft.")
        notes.not_checked("the shaft and housing, misalignment, internal clearance, seals and grease life")
        return notes

    def _note_life(self, notes: Notes) -> None:
        request = self.request
        if request.service_years is None:
            notes.default(request, "life_h", f"{DEFAULT_LIFE_H:g}")
        else:
            notes.assume(
                f"The service life is {self.life_h:.0f} h: 64 % of the days, and 30 % of a day for each shift."
            )
        notes.defaults(request, "reliability_percent", "load_factors")
        if request.reliability_percent not in formulas.RELIABILITY_FACTORS:
            notes.assume(f"a1 is {self.reliability_factor:g}, that of the next higher reliability in ISO 281's table.")
        notes.default(request, "viscosity_mm2_s", "enough, and clean, so that a_ISO is 1")


def _steps(request: RollingBearingRequest) -> list[Step]:
    shares: dict[tuple[float, float, float], float] = {}
    for step in request.duty_cycle or ():
        loading = step.radial_load_kn, step.axial_load_kn, step.speed_rpm
        shares[loading] = shares.get(loading, 0) + step.share
    shares = shares or {(request.radial_load_kn or 0.0, request.axial_load_kn, request.speed_rpm or 0.0): 1.0}
    whole, opposed_kn = sum(shares.values()), request.opposed_radial_load_kn
    return [
        Step(share / whole, radial_kn, axial_kn, radial_kn if opposed_kn is None else opposed_kn, speed_rpm)
        for (radial_kn, axial_kn, speed_rpm), share in shares.items()
    ]


def _life_h(request: RollingBearingRequest) -> float:
    if request.service_years and request.shifts:
        return formulas.service_life_h(years=request.service_years, shifts=request.shifts)
    return request.life_h or DEFAULT_LIFE_H


def _load_class(request: RollingBearingRequest) -> LoadClass:
    """A stated factor counts as the first class that reaches it."""
    if request.load_factor is None:
        return request.load_class
    return next((name for name, factor in LOAD_FACTORS.items() if factor >= request.load_factor), "very_heavy")
