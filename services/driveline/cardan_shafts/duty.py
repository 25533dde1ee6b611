"""What a request asks of any shaft, worked out once."""

import math
from typing import NamedTuple

from driveline.cardan_shafts import formulas
from driveline.cardan_shafts.model import CardanShaft
from driveline.cardan_shafts.rows import DesignRow
from driveline.contracts.cardan_shaft import CardanShaftRequest
from driveline.contracts.requests import SMOOTH_DRIVERS, running_torque_nm

# So that 1000.1 − 0.1 is 1000, and not a hair less.
LENGTH_DECIMALS = 9
ENDS = ("input", "output")


class HalfCritical(NamedTuple):
    """The running speed that comes nearest to half the critical speed."""

    distance_percent: float
    speed_rpm: float
    half_critical_rpm: float

    @property
    def is_close(self) -> bool:
        return self.distance_percent < formulas.HALF_CRITICAL_MARGIN_PERCENT


class Duty:
    def __init__(self, request: CardanShaftRequest) -> None:
        self.request = request
        self.torque_nm = running_torque_nm(
            power_kw=request.power_kw, torque_nm=request.torque_nm, speed_rpm=request.speed_rpm
        )
        steps = [(step.share, step.torque_nm, step.speed_rpm) for step in request.duty_cycle or ()]
        self.shock_factor = request.shock_factor or formulas.SHOCK_FACTORS[request.load_class or "extreme"][1]
        self.cycle_torque_nm = max((torque for _, torque, _ in steps), default=0.0)
        start_ratio = 0.0 if request.starts_per_hour is None else formulas.DEFAULT_START_TORQUE_RATIO
        self.start_torque_nm = (request.start_torque_ratio or start_ratio) * self.torque_nm
        self.starts = (request.starts_per_hour or 0) * request.life_h
        self.fatigue_start_nm = self.start_torque_nm if self.starts > formulas.MAX_RARE_STARTS else 0.0
        self.fatigue_torque_nm = max(self.shock_factor * self.torque_nm, self.cycle_torque_nm, self.fatigue_start_nm)
        self.fatigue_factor = 1.0 if request.reversing else formulas.PULSATING_OVER_REVERSING
        self.peak_torque_nm = max(self.fatigue_torque_nm, request.rare_peak_torque_nm or 0, self.start_torque_nm)

        self.input_angle_deg = request.angle_deg or formulas.combined_angle_deg(
            horizontal_deg=request.horizontal_angle_deg or 0.0, vertical_deg=request.vertical_angle_deg or 0.0
        )
        self.output_angle_deg = self.input_angle_deg if request.output_angle_deg is None else request.output_angle_deg
        self.angle_deg = max(self.input_angle_deg, self.output_angle_deg)

        self.max_speed_rpm = request.max_speed_rpm or request.highest_running_speed_rpm
        self.rating_angle_deg = max(self.angle_deg, formulas.LEAST_RATING_ANGLE_DEG)
        self.speed_angle = self.max_speed_rpm * self.rating_angle_deg
        self.excites_half_critical = self.angle_deg > formulas.HALF_CRITICAL_ANGLE_DEG
        speeds_rpm = {request.speed_rpm, self.max_speed_rpm, *(speed for _, _, speed in steps)}
        self._speed_ranges_rpm = [(speed, speed) for speed in sorted(speeds_rpm)]
        if request.min_speed_rpm is not None:
            self._speed_ranges_rpm.append((request.min_speed_rpm, self.max_speed_rpm))

        self.equivalent_torque_nm, self.equivalent_speed_rpm = (
            formulas.equivalent_duty(steps) if steps else (self.torque_nm, request.speed_rpm)
        )
        self.driver_factor = 1.0 if request.driver in SMOOTH_DRIVERS else formulas.ROUGH_DRIVER_FACTOR

        self.max_outer_mm = request.max_outer_mm or math.inf
        self.length_mm = request.length_mm
        self.shortest_mm = round(request.length_mm - request.length_change_mm, LENGTH_DECIMALS)
        self.longest_mm = round(request.length_mm + request.length_change_mm, LENGTH_DECIMALS)

    def closed_length_mm(self, design: DesignRow) -> float:
        """lz: the whole millimetre nearest to lB − slide/3 that fits, or the nearest miss where none does."""
        if design.length_is_fixed:
            return design.length_mm
        preferred = math.floor(self.length_mm - design.slide_mm / 3 + 0.5)
        reaching = max(preferred, math.ceil(self.longest_mm - design.slide_mm))
        return float(max(min(reaching, math.floor(self.shortest_mm)), math.ceil(design.length_mm)))

    def length_shortfall_mm(self, design: DesignRow, closed_mm: float) -> float:
        """By how much a shaft is too long when closed or too short when extended. Not above zero where it fits."""
        return max(closed_mm - self.shortest_mm, self.longest_mm - (closed_mm + design.slide_mm))

    def nearest_to_half_critical(self, shaft: CardanShaft) -> HalfCritical | None:
        """The critical speed rises as the shaft closes, so every length in service counts. None if it is unknown."""
        lowest_rpm = shaft.critical_speed_rpm(self.longest_mm)
        if lowest_rpm is None:
            return None
        highest_rpm = shaft.critical_speed_rpm(self.shortest_mm) or lowest_rpm
        pairs = []
        for low_rpm, high_rpm in self._speed_ranges_rpm:
            half_rpm = min(max(low_rpm, lowest_rpm / 2), highest_rpm / 2)
            speed_rpm = min(max(half_rpm, low_rpm), high_rpm)
            pairs.append(HalfCritical(100 * abs(speed_rpm / half_rpm - 1), speed_rpm, half_rpm))
        return min(pairs)

    def life_h(self, bearing_rating_knm: float) -> float:
        return formulas.joint_life_h(
            rating_nm=1000 * bearing_rating_knm,
            torque_nm=self.equivalent_torque_nm,
            speed_rpm=self.equivalent_speed_rpm,
            angle_deg=self.angle_deg,
            driver_factor=self.driver_factor,
        )
