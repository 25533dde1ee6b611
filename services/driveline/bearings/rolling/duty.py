"""What a request asks of any bearing, and the loads and life that follow for one."""

from copy import copy
from dataclasses import dataclass
from typing import Self

from driveline.bearings.rolling import formulas
from driveline.bearings.rolling.model import RollingBearing
from driveline.bearings.rolling.model.traits import BearingTraits
from driveline.contracts.requests import LoadClass
from driveline.contracts.rolling_bearing import RollingBearingRequest
from driveline.sizing.arithmetic import quotient

DEFAULT_LIFE_H = 20_000.0
_ENDLESS_H = 1e100
_LIFE_COLUMNS = frozenset({"e", "y", "y1", "y2", "contact angle"})
_STATIC_COLUMNS = frozenset({"y", "y0", "contact angle"})


@dataclass(slots=True)
class BearingStep:
    share: float
    radial_kn: float
    axial_kn: float
    opposed_kn: float
    speed_rpm: float


@dataclass(slots=True)
class EquivalentLoad:
    """P with its factors. `e` is None where the method has none, and `axial_kn` includes any induced thrust."""

    load_kn: float
    x: float
    y: float
    e: float | None
    axial_kn: float


class Duty:
    # Whether the axial loads include the thrust that an opposed pair induces, as they do when a shaft hands them on.
    is_thrust_final = False

    def __init__(self, request: RollingBearingRequest) -> None:
        self.request = request
        self._take(_steps(request))
        self.mean_speed_rpm = sum(step.share * step.speed_rpm for step in self.running)
        self.life_h = request.life_h or DEFAULT_LIFE_H
        if request.service_years and request.shifts:
            self.life_h = formulas.service_life_h(years=request.service_years, shifts=request.shifts)
        elif request.life_revolutions:
            self.life_h = min(quotient(request.life_revolutions, 60 * self.mean_speed_rpm), _ENDLESS_H)
        self.load_class = _load_class(request)
        self.static_safeties = formulas.STATIC_SAFETIES.get(self.load_class, formulas.SHOCK_STATIC_SAFETIES)
        self.load_factor = request.load_factor or formulas.LOAD_FACTORS[request.load_class]
        self.temperature_factor = formulas.temperature_factor(request.temperature_c)
        self.service_factor = self.load_factor * self.temperature_factor
        self.rotation_factor = formulas.OUTER_RING_FACTOR if request.rotating_ring == "outer" else 1.0
        self.reliability_factor = formulas.reliability_factor(request.reliability_percent)
        self.is_classic = request.load_factors == "classic"
        self.viscosity_mm2_s = request.viscosity_mm2_s

    def _take(self, steps: list[BearingStep]) -> None:
        self.steps = steps
        self._least_ratings_kn: dict[tuple[float, bool], float] = {}
        self.running = [step for step in steps if step.speed_rpm]
        self.top_speed_rpm = max([step.speed_rpm for step in steps])
        self.top_radial_kn = max([step.radial_kn for step in steps])
        self.top_axial_kn = max([step.axial_kn for step in steps])

    def under(self, radial_kn: float, axial_kn: float) -> Self:
        """The same conditions at a steady speed under other loads, to which the bearing adds no induced thrust."""
        duty = object.__new__(type(self))
        duty.__dict__.update(self.__dict__, is_thrust_final=True)
        duty._take([BearingStep(1.0, radial_kn, axial_kn, radial_kn, self.top_speed_rpm)])
        return duty

    def static_safety(self, traits: BearingTraits) -> float:
        if traits.is_spherical_thrust:
            return max(self.request.static_safety or 0, formulas.SPHERICAL_THRUST_STATIC_SAFETY)
        ball, roller = self.static_safeties
        return self.request.static_safety or (ball if traits.is_ball else roller)

    def least_rating_kn(self, traits: BearingTraits) -> float:
        """The C that the life would need if only the type's main load counted, and a_ISO were at its highest."""
        key = exponent, is_thrust = traits.life_exponent, traits.is_thrust
        if key not in self._least_ratings_kn:
            wear_per_h = 0.0
            for step in self.running:
                load_kn = self.service_factor * (step.axial_kn if is_thrust else self.rotation_factor * step.radial_kn)
                wear_per_h += step.share * formulas.wear_per_h(load_kn, 1, step.speed_rpm, exponent)
            best_factor = self.reliability_factor * (formulas.MAX_LIFE_FACTOR if self.viscosity_mm2_s else 1)
            self._least_ratings_kn[key] = (wear_per_h * self.life_h / best_factor) ** (1 / exponent)
        return self._least_ratings_kn[key]

    def suits(self, traits: BearingTraits) -> bool:
        return self.unsuited_because(traits) is None

    def unsuited_because(self, traits: BearingTraits) -> str | None:
        """Why the type does not carry the directions of these loads."""
        if traits.is_spherical_thrust:
            if any(step.radial_kn > formulas.SPHERICAL_THRUST_RADIAL_SHARE * step.axial_kn for step in self.steps):
                return "This type takes a radial load of at most 0.55 times the axial one."
        elif traits.is_thrust and self.top_radial_kn:
            return "This type takes no radial load."
        elif self.top_axial_kn and not traits.takes_axial_load:
            return "This type takes no axial load."
        if self.request.axial_either_way and not traits.holds_both_ways:
            return "This type does not hold the shaft in both directions."
        return None

    def lacks_partner(self, traits: BearingTraits) -> bool:
        """Whether a type that works in pairs is put forward with nothing known of the bearing set against it."""
        request = self.request
        if not traits.is_paired or self.is_thrust_final or request.opposed_radial_load_kn is not None:
            return False
        return request.require_partner or not (request.designation or request.part)


class LoadedBearing:
    """`loads` and `wears_per_h` (share/L10h) go with the duty's running steps.

    Any figure may rest on stand-ins: see `life_gaps` and `static_gaps`.
    """

    def __init__(self, bearing: RollingBearing, duty: Duty) -> None:
        self.bearing, self.duty = bearing, duty
        rating_kn, exponent = bearing.row.dynamic_rating_kn, bearing.traits.life_exponent
        self.loads: list[EquivalentLoad] = []
        self.wears_per_h: list[float] = []
        self.top_load_kn = 0.0
        for step in duty.running:
            self.loads.append(load := self.dynamic_load(step))
            self.wears_per_h.append(step.share * formulas.wear_per_h(load.load_kn, rating_kn, step.speed_rpm, exponent))
            if load.load_kn > self.top_load_kn:
                self.top_load_kn = load.load_kn
        self.static_load_kn = 0.0
        for step in duty.steps:
            if (load_kn := self._static_load_kn(step)) > self.static_load_kn:
                self.static_load_kn = load_kn
        self.life_h = self.life_with_h(bearing.fatigue_limit_kn, bearing.mean_diameter_mm)
        self.static_safety = quotient(bearing.row.static_rating_kn, self.static_load_kn)

    @property
    def is_classic(self) -> bool:
        """A type that the older practice does not know keeps ISO's factors."""
        return self.duty.is_classic and self.bearing.classic is not None

    def dynamic_load(self, step: BearingStep) -> EquivalentLoad:
        bearing, duty = self.bearing, self.duty
        radial_kn, axial_kn = duty.rotation_factor * step.radial_kn, self._axial_kn(step)
        x, y, e = 1.0, 0.0, None
        if bearing.traits.is_thrust:
            x, y = bearing.factors.x_above, bearing.factors.y_above
        elif duty.is_classic and (classic := bearing.classic):
            y = formulas.classic_axial_factor(step.radial_kn, axial_kn, classic.y_above_2, classic.y_by_ratio)
        elif bearing.traits.takes_axial_load:
            e, x_above, y, y_above, _, _ = bearing.factors
            if bearing.traits.is_deep_groove:
                e, y_above = formulas.deep_groove_e_and_y(bearing.f0_per_kn * axial_kn)
            if bearing.has_stray_e:
                is_above = x_above * radial_kn + y_above * axial_kn > radial_kn + y * axial_kn
            else:
                is_above = axial_kn > e * radial_kn
            if is_above:
                x, y = x_above, y_above
        load_kn = formulas.equivalent_load_kn(x, radial_kn, y, axial_kn, duty.service_factor)
        return EquivalentLoad(load_kn, x, y, e, axial_kn)

    def _axial_kn(self, step: BearingStep) -> float:
        if not self.bearing.induced_ratio or self.duty.is_thrust_final:
            return step.axial_kn
        return formulas.paired_axial_load_kn(self.bearing.induced_ratio, step.radial_kn, step.opposed_kn, step.axial_kn)

    def _static_load_kn(self, step: BearingStep) -> float:
        if self.bearing.traits.is_thrust:
            return step.axial_kn + self.bearing.factors.static_x * step.radial_kn
        return formulas.static_load_kn(self.bearing.factors, step.radial_kn, self._axial_kn(step))

    def life_with_h(self, fatigue_limit_kn: float, mean_diameter_mm: float) -> float:
        """a1/Σ(share/(a_ISO·L10h)), with a_ISO for this Cu and dm."""
        duty, traits = self.duty, self.bearing.traits
        if not duty.viscosity_mm2_s:
            return quotient(duty.reliability_factor, sum(self.wears_per_h))
        fatigue_kn = (duty.request.contamination_factor or 0) * fatigue_limit_kn / traits.fatigue_divisor
        total_per_h = 0.0
        for step, load, wear_per_h in zip(duty.running, self.loads, self.wears_per_h, strict=True):
            if wear_per_h:
                kappa = duty.viscosity_mm2_s / formulas.reference_viscosity_mm2_s(step.speed_rpm, mean_diameter_mm)
                total_per_h += wear_per_h / formulas.life_factor(kappa, fatigue_kn / load.load_kn, traits.is_ball)
        return quotient(duty.reliability_factor, total_per_h)

    def with_induced_thrust(self, factor: float) -> "LoadedBearing":
        """The same duty on a bearing whose radial load induces `factor` times the thrust."""
        bearing = copy(self.bearing)
        bearing.induced_ratio *= factor
        return LoadedBearing(bearing, self.duty)

    def rating_needed_kn(self, life_h: float) -> float:
        """The C that turns this life into the one asked for."""
        shortfall: float = quotient(self.duty.life_h, life_h) ** (1 / self.bearing.traits.life_exponent)
        return self.bearing.row.dynamic_rating_kn * shortfall

    def viscosity_ratio(self) -> float | None:
        """κ at the slowest running step, held at 4."""
        duty = self.duty
        if not (duty.viscosity_mm2_s and duty.running):
            return None
        least_speed_rpm = min([step.speed_rpm for step in duty.running])
        reference = formulas.reference_viscosity_mm2_s(least_speed_rpm, self.bearing.mean_diameter_mm)
        return min(duty.viscosity_mm2_s / reference, formulas.MAX_VISCOSITY_RATIO)

    def one_row_steps(self) -> list[BearingStep]:
        """The running steps in which thrust unloads one row of a spherical roller bearing."""
        bearing = self.bearing
        if bearing.row.type != "spherical_roller":
            return []
        return [step for step in self.duty.running if step.axial_kn > bearing.factors.e * step.radial_kn]

    def load_gaps(self) -> list[str]:
        """The missing columns on which P depends."""
        missing, duty = self.bearing.missing, self.duty
        if not missing:
            return []
        if self.is_classic:
            is_loaded = any(step.radial_kn or step.opposed_kn or step.axial_kn for step in duty.running)
            return sorted(missing & {"y", "contact angle"}) if is_loaded else []
        return sorted(missing & _LIFE_COLUMNS) if self._feels_thrust(duty.running) else []

    def life_gaps(self) -> list[str]:
        lacks_fatigue_limit = self.duty.viscosity_mm2_s and "fatigue_limit_kn" in self.bearing.missing
        return [*self.load_gaps(), "fatigue_limit_kn"] if lacks_fatigue_limit else self.load_gaps()

    def static_gaps(self) -> list[str]:
        missing = self.bearing.missing
        return sorted(missing & _STATIC_COLUMNS) if missing and self._feels_thrust(self.duty.steps) else []

    def _feels_thrust(self, steps: list[BearingStep]) -> bool:
        """A bearing's own induced thrust leaves P and P0 at Fr, whatever its contact angle."""
        is_paired = self.bearing.traits.is_paired
        return any(step.axial_kn or (is_paired and step.opposed_kn > step.radial_kn) for step in steps)


def _steps(request: RollingBearingRequest) -> list[BearingStep]:
    shares: dict[tuple[float, float, float], float] = {}
    for step in request.duty_cycle or ():
        key = step.radial_load_kn, step.axial_load_kn, step.speed_rpm
        shares[key] = shares.get(key, 0) + step.share
    shares = shares or {(request.radial_load_kn or 0.0, request.axial_load_kn, request.speed_rpm or 0.0): 1.0}
    whole, opposed_kn = sum(shares.values()), request.opposed_radial_load_kn
    return [
        BearingStep(share / whole, radial_kn, axial_kn, radial_kn if opposed_kn is None else opposed_kn, speed_rpm)
        for (radial_kn, axial_kn, speed_rpm), share in shares.items()
    ]


def _load_class(request: RollingBearingRequest) -> LoadClass:
    """A factor that is stated alone counts as the first class that reaches it. Only a shaft may state both."""
    if request.load_factor is None or request.gives("load_class"):
        return request.load_class
    reaching = (name for name, factor in formulas.LOAD_FACTORS.items() if factor >= request.load_factor)
    return next(reaching, "very_heavy")
