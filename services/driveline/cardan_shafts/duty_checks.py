"""The checks that come out the same for every shaft."""

from driveline.contracts.cardan_shaft import CardanShaftRequest
from driveline.sizing.checks import Outcome, Rule, at_most, within

MAX_RESIDUAL_ANGLE_DEG = 3.0
ORDINARY_TEMPERATURES_C = (-20.0, 80.0)

EQUAL_ANGLES = Rule("equal_angles", "°", "√|β1² − β2²| ≤ 3°", "The single joint that the mismatch amounts to")
TEMPERATURE = Rule("temperature", "°C", "−20 ≤ t ≤ 80", "Driveline's range for ordinary grease and seals", True)


def check_duty(request: CardanShaftRequest, residual_angle_deg: float) -> list[Outcome]:
    why = "The joints' angles differ so much that the output turns unevenly; bring them closer."
    outcomes = [at_most(EQUAL_ANGLES, residual_angle_deg, MAX_RESIDUAL_ANGLE_DEG, otherwise="review", why=why)]
    if request.gives("temperature_c"):
        why = "Outside −20 to 80 °C the maker must confirm the grease, the seals and the spline's coating."
        outcomes.append(
            within(TEMPERATURE, request.temperature_c, ORDINARY_TEMPERATURES_C, otherwise="review", why=why)
        )
    return outcomes
