"""The equivalent loads and the life of one bearing under one duty."""

from copy import copy

from driveline.bearings.rolling import formulas
from driveline.bearings.rolling.bearing import Bearing
from driveline.bearings.rolling.duty import Duty, Step
from driveline.sizing.arithmetic import quotient

# P in kN, X, Y, e where the method has one, and Fa in kN with any induced thrust.
StepLoad = tuple[float, float, float, float | None, float]

_LIFE_COLUMNS = frozenset({"e", "y", "y1", "y2", "contact angle"})
_STATIC_COLUMNS = frozenset({"y", "y0", "contact angle"})


class Loading:
    """`loads` and `wears_per_h` (share/L10h) go with the duty's running steps.

    Any figure may rest on stand-ins: see `life_gaps` and `static_gaps`.
    """

    __slots__ = ("bearing", "duty", "life_h", "loads", "static_load_kn", "static_safety", "top_load_kn", "wears_per_h")

    def __init__(self, bearing: Bearing, duty: Duty) -> None:
        self.bearing = bearing
        self.duty = duty
        self.loads: list[StepLoad] = []
        self.wears_per_h: list[float] = []
        self.top_load_kn = self.static_load_kn = 0.0
        rating_kn, exponent = bearing.row.dynamic_rating_kn, bearing.traits.life_exponent
        for step in duty.steps:
            if (static_load_kn := self._static_load_kn(step)) > self.static_load_kn:
                self.static_load_kn = static_load_kn
            if step.speed_rpm:
                load = self.dynamic_load(step)
                self.loads.append(load)
                self.wears_per_h.append(step.share * formulas.wear_per_h(load[0], rating_kn, step.speed_rpm, exponent))
                if load[0] > self.top_load_kn:
                    self.top_load_kn = load[0]
        self.life_h = self.life_with_h(bearing.fatigue_limit_kn, bearing.mean_diameter_mm)
        self.static_safety = quotient(bearing.row.static_rating_kn, self.static_load_kn)

    def dynamic_load(self, step: Step) -> StepLoad:
        """P = (X·V·Fr + Y·Fa)·kσ·kt."""
        bearing, duty = self.bearing, self.duty
        if bearing.traits.is_thrust:
            return step.axial_kn * duty.service_factor, 0.0, 1.0, None, step.axial_kn
        radial_kn, axial_kn = duty.rotation_factor * step.radial_kn, self._axial_kn(step)
        x, y, e = 1.0, 0.0, None
        if bearing.classic and duty.is_classic:
            classic = bearing.classic
            y = formulas.classic_axial_factor(step.radial_kn, axial_kn, classic.y_above_2, classic.y_by_ratio)
        elif bearing.traits.takes_axial_load:
            e, x_above, y, y_above = (
                formulas.deep_groove_factors(bearing.f0_per_kn * axial_kn)
                if bearing.traits.is_deep_groove
                else bearing.factors
            )
            if bearing.has_stray_e:
                is_above = x_above * radial_kn + y_above * axial_kn > radial_kn + y * axial_kn
            else:
                is_above = axial_kn > e * radial_kn
            if is_above:
                x, y = x_above, y_above
        return (x * radial_kn + y * axial_kn) * duty.service_factor, x, y, e, axial_kn

    def _axial_kn(self, step: Step) -> float:
        if not self.bearing.induced_ratio:
            return step.axial_kn
        return formulas.paired_axial_load_kn(self.bearing.induced_ratio, step.radial_kn, step.opposed_kn, step.axial_kn)

    def _static_load_kn(self, step: Step) -> float:
        """P0 = max(Fr, X0·Fr + Y0·Fa); Fa for a thrust bearing."""
        bearing = self.bearing
        if bearing.traits.is_thrust:
            return step.axial_kn
        return max(step.radial_kn, bearing.static_x * step.radial_kn + bearing.static_y * self._axial_kn(step))

    def life_with_h(self, fatigue_limit_kn: float, mean_diameter_mm: float) -> float:
        """a1/Σ(share/(a_ISO·L10h)), with a_ISO for this Cu and dm."""
        duty, traits = self.duty, self.bearing.traits
        if not duty.viscosity_mm2_s:
            return quotient(duty.reliability_factor, sum(self.wears_per_h))
        fatigue_kn = duty.contamination_factor * fatigue_limit_kn / traits.fatigue_divisor
        total_per_h = 0.0
        for index, wear_per_h in enumerate(self.wears_per_h):
            if wear_per_h:
                reference = formulas.reference_viscosity_mm2_s(duty.running[index].speed_rpm, mean_diameter_mm)
                fatigue_ratio = fatigue_kn / self.loads[index][0]
                total_per_h += wear_per_h / formulas.life_factor(
                    duty.viscosity_mm2_s / reference, fatigue_ratio, traits.is_ball
                )
        return quotient(duty.reliability_factor, total_per_h)

    def with_induced_thrust(self, factor: float) -> "Loading":
        """The same duty on a bearing whose radial load induces `factor` times the thrust."""
        bearing = copy(self.bearing)
        bearing.induced_ratio *= factor
        return Loading(bearing, self.duty)

    def rating_needed_kn(self, life_h: float) -> float:
        """The C that turns this life into the one asked for."""
        shortfall: float = quotient(self.duty.life_h, life_h) ** (1 / self.bearing.traits.life_exponent)
        return self.bearing.row.dynamic_rating_kn * shortfall

    def viscosity_ratio(self) -> float | None:
        """κ at the slowest running step, held at 4."""
        duty = self.duty
        if not (duty.viscosity_mm2_s and duty.running):
            return None
        reference = formulas.reference_viscosity_mm2_s(duty.least_speed_rpm, self.bearing.mean_diameter_mm)
        return min(duty.viscosity_mm2_s / reference, formulas.MAX_VISCOSITY_RATIO)

    def load_gaps(self) -> list[str]:
        """The missing columns on which P depends."""
        missing, duty = self.bearing.missing, self.duty
        if not missing:
            return []
        if duty.is_classic:
            is_loaded = any(step.radial_kn or step.opposed_kn or step.axial_kn for step in duty.running)
            return sorted(missing & {"y", "contact angle"}) if is_loaded else []
        return sorted(missing & _LIFE_COLUMNS) if self._feels_thrust(duty.running) else []

    def life_gaps(self) -> list[str]:
        lacks_fatigue_limit = self.duty.viscosity_mm2_s and "fatigue_limit_kn" in self.bearing.missing
        return [*self.load_gaps(), "fatigue_limit_kn"] if lacks_fatigue_limit else self.load_gaps()

    def static_gaps(self) -> list[str]:
        missing = self.bearing.missing
        return sorted(missing & _STATIC_COLUMNS) if missing and self._feels_thrust(self.duty.steps) else []

    def _feels_thrust(self, steps: list[Step]) -> bool:
        """A bearing's own induced thrust leaves P and P0 at Fr, whatever its contact angle."""
        is_paired = self.bearing.traits.is_paired
        return any(step.axial_kn or (is_paired and step.opposed_kn > step.radial_kn) for step in steps)
