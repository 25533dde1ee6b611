"""The equations of a line as a whole: its load, its motor's start, and the thinnest shaft for its torque."""

import math

from driveline.sizing.arithmetic import GRAVITY_M_S2

# Driveline's estimate of a cage motor's least torque during a start, as a share of its largest.
PULL_UP_SHARE = 0.6
# Driveline's estimate: the usual allowance for a shaft sized on torque alone, low enough to leave room for bending.
SHAFT_SHEAR_MPA = 40
OUTPUT_SPEED_TOLERANCE = 0.05
# The cylindrical shaft ends of IEC 60072; beyond them the sizes go by tens.
SHAFT_ENDS_MM = (19, 24, 28, 38, 42, 48, 55, 60, 65, 70, 75, 80)


def moved_mass_force_kn(*, mass_kg: float, friction: float, incline_deg: float) -> float:
    """F = g·m·(|sin α| + μ·cos α). A falling path counts as a rising one, since the drive must hold the load back.

    >>> round(moved_mass_force_kn(mass_kg=2000, friction=0.1, incline_deg=90), 2)
    19.62
    """
    angle = math.radians(incline_deg)
    return GRAVITY_M_S2 * mass_kg * (abs(math.sin(angle)) + friction * math.cos(angle)) / 1000


def rim_torque_nm(*, force_kn: float, diameter_mm: float) -> float:
    """T = F·D/2."""
    return force_kn * diameter_mm / 2


def rim_speed_rpm(*, speed_m_s: float, diameter_mm: float) -> float:
    """n = 60·v/(π·D).

    >>> round(rim_speed_rpm(speed_m_s=0.8, diameter_mm=320), 2)
    47.75
    """
    return 60_000 * speed_m_s / (math.pi * diameter_mm)


def rim_inertia_kgm2(*, mass_kg: float, diameter_mm: float) -> float:
    """J = m·(D/2)², of a mass that moves with the rim."""
    return mass_kg * (diameter_mm / 2000) ** 2


def motor_inertia_kgm2(*, power_kw: float, speed_rpm: float) -> float:
    """J = 118·(P/n)^1.48 (Thorley), an estimate on the high side.

    >>> round(motor_inertia_kgm2(power_kw=7.5, speed_rpm=1460), 3)
    0.048
    """
    return 118 * math.pow(power_kw / speed_rpm, 1.48)


def run_up_s(*, inertia_kgm2: float, speed_rpm: float, spare_torque_nm: float) -> float:
    """t = J·ω/Ta, where Ta is what the motor has to spare over the load. Without any, the start never ends."""
    return inertia_kgm2 * speed_rpm * math.pi / 30 / spare_torque_nm if spare_torque_nm > 0 else math.inf


def runs_back(*, incline_deg: float, friction: float) -> bool:
    """Whether a mass on a slope moves by itself: |tan α| > μ."""
    return abs(math.tan(math.radians(incline_deg))) > friction


def least_shaft_mm(torque_nm: float) -> float:
    """d = ∛(16·T/(π·τ)), with τ = 40 MPa.

    >>> round(least_shaft_mm(2436), 1)
    67.7
    """
    return math.cbrt(16_000 * torque_nm / (math.pi * SHAFT_SHEAR_MPA))


def usual_shaft_mm(torque_nm: float) -> float:
    """The next usual shaft end that reaches `least_shaft_mm`.

    >>> usual_shaft_mm(200), usual_shaft_mm(6000)
    (38, 100)
    """
    least_mm = least_shaft_mm(torque_nm)
    return next((size_mm for size_mm in SHAFT_ENDS_MM if size_mm >= least_mm), 10 * math.ceil(least_mm / 10))
