"""What a request asks of any shaft, worked out once."""

import math

from driveline.cardan_shafts import formulas
from driveline.contracts.cardan_shaft import CardanShaftRequest
from driveline.contracts.requests import SMOOTH_DRIVERS, LoadClass, running_torque_nm
from driveline.sizing.arithmetic import quotient

# Voith's range of K3. The top of it is used.
SHOCK_FACTORS: dict[LoadClass, tuple[float, float]] = {
    "uniform": (1.1, 1.3),
    "light": (1.1, 1.3),
    "moderate": (1.3, 1.8),
    "heavy": (2.0, 3.0),
    "very_heavy": (3.0, 5.0),
    "extreme": (6.0, 15.0),
}
ROUGH_DRIVER_FACTOR = 1.2
PULSATING_OVER_REVERSING = 1.5
# So that 1000.1 − 0.1 is 1000, and not a hair less.
LENGTH_DECIMALS = 9


class Duty:
    def __init__(self, request: CardanShaftRequest) -> None:
        self.request = request
        self.torque_nm = running_torque_nm(
            power_kw=request.power_kw, torque_nm=request.torque_nm, speed_rpm=request.speed_rpm
        )
        steps = [(step.share, step.torque_nm, step.speed_rpm) for step in request.duty_cycle or ()]
        self.shock_factor = request.shock_factor or SHOCK_FACTORS[request.load_class or "extreme"][1]
        self.cycle_torque_nm = max((torque for _, torque, _ in steps), default=0.0)
        self.fatigue_torque_nm = max(self.shock_factor * self.torque_nm, self.cycle_torque_nm)
        self.fatigue_factor = 1.0 if request.reversing else PULSATING_OVER_REVERSING
        start_torque_nm = (request.start_torque_ratio or 0) * self.torque_nm
        self.peak_torque_nm = max(self.fatigue_torque_nm, request.rare_peak_torque_nm or 0, start_torque_nm)

        self.input_angle_deg = request.angle_deg or formulas.combined_angle_deg(
            horizontal_deg=request.horizontal_angle_deg or 0.0, vertical_deg=request.vertical_angle_deg or 0.0
        )
        self.output_angle_deg = self.input_angle_deg if request.output_angle_deg is None else request.output_angle_deg
        self.angle_deg = max(self.input_angle_deg, self.output_angle_deg)
        self.residual_angle_deg = formulas.residual_angle_deg(self.input_angle_deg, self.output_angle_deg)

        self.max_speed_rpm = request.max_speed_rpm or request.highest_running_speed_rpm
        self.speed_angle = self.max_speed_rpm * max(self.angle_deg, formulas.LEAST_RATING_ANGLE_DEG)

        self.equivalent_torque_nm, self.equivalent_speed_rpm = (
            formulas.equivalent_duty(steps) if steps else (self.torque_nm, request.speed_rpm)
        )
        self.driver_factor = 1.0 if request.driver in SMOOTH_DRIVERS else ROUGH_DRIVER_FACTOR
        # The life check's utilisation for CR = 1 kN·m, from which that of any joint follows by scaling.
        self.unit_life_use = quotient(request.life_h, self.life_h(1.0))

        self.max_outer_mm = request.max_outer_mm or math.inf
        self.length_mm = request.length_mm
        self.shortest_mm = round(request.length_mm - request.length_change_mm, LENGTH_DECIMALS)
        self.longest_mm = round(request.length_mm + request.length_change_mm, LENGTH_DECIMALS)

    def life_h(self, bearing_rating_knm: float) -> float:
        return formulas.joint_life_h(
            rating_nm=1000 * bearing_rating_knm,
            torque_nm=self.equivalent_torque_nm,
            speed_rpm=self.equivalent_speed_rpm,
            angle_deg=self.angle_deg,
            driver_factor=self.driver_factor,
        )
