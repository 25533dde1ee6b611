"""Every equation and factor table of a cardan shaft.

"Voith" is Voith's catalogue of high-performance universal joint shafts, cited by its clause or else by its subject.
"""

import math
from collections.abc import Sequence

from driveline.contracts.cardan_shaft import SplineFinish
from driveline.contracts.requests import LoadClass
from driveline.sizing.arithmetic import GRAVITY_M_S2 as GRAVITY_M_S2
from driveline.sizing.arithmetic import power, quotient

# Voith, shock factor: the range of K3. The top of it is used.
SHOCK_FACTORS: dict[LoadClass, tuple[float, float]] = {
    "uniform": (1.1, 1.3),
    "light": (1.1, 1.3),
    "moderate": (1.3, 1.8),
    "heavy": (2.0, 3.0),
    "very_heavy": (3.0, 5.0),
    "extreme": (6.0, 15.0),
}
# Voith, pulsating fatigue torque: its limit over MDW.
PULSATING_OVER_REVERSING = 1.5
# Voith 8.2.2: with more starts than this in its life, a start is no rare peak.
MAX_RARE_STARTS = 10_000
# Voith 8.2.1. KB is 1 for a smooth driver.
ROUGH_DRIVER_FACTOR = 1.2
LIFE_EXPONENT = 10 / 3
LEAST_RATING_ANGLE_DEG = 2.0
# Voith, speed charts: where they end.
CHARTED_S_SPEED_RPM = 6000
CHARTED_SPEED_RPM = 4000
CHARTED_LENGTH_MM = 6000
# Dana's range of n·β, in rpm·°, which stands in for Voith's chart.
SPEED_ANGLE_PASSES = 17_000
SPEED_ANGLE_FAILS = 27_000
# Voith, axial force: μ of the spline.
SPLINE_FRICTION: dict[SplineFinish, float] = {"steel": 0.14, "rilsan": 0.07, "ptfe": 0.04}
# Voith, balancing.
BALANCE_GRADE_MM_S = 16.0
# Voith, series E: the angle to order, up to each working angle.
E_SERIES_ANGLES_DEG = ((5.0, 5.0), (10.0, 10.0), (15.0, 15.0))

# Driveline's estimates.
CRITICAL_SPEED_MARGIN = 0.65
DEFAULT_START_TORQUE_RATIO = 3.0
# The joints excite twice a turn: the distance to keep from half the critical speed, and the angle from which it counts.
HALF_CRITICAL_MARGIN_PERCENT = 8.0
HALF_CRITICAL_ANGLE_DEG = 3.0
ORDINARY_TEMPERATURES_C = (-20.0, 80.0)
SPLINE_PITCH_OVER_TUBE = 0.75
# The least MZ/MDW at the published ends of the made-to-order ranges.
MADE_TO_ORDER_PEAK_RATIO = 1.44

STEEL_SHEAR_MODULUS_PA = 80.8e9
STEEL_DENSITY_KG_M3 = 7850


def combined_angle_deg(*, horizontal_deg: float, vertical_deg: float) -> float:
    """tan β = √(tan²βh + tan²βv) (Voith, deflection angle).

    >>> round(combined_angle_deg(horizontal_deg=4, vertical_deg=6), 2)
    7.19
    """
    if not (horizontal_deg and vertical_deg):
        # Exact, so that an angle at a joint's limit stays at it.
        return horizontal_deg or vertical_deg
    return math.degrees(math.atan(math.hypot(_tan(horizontal_deg), _tan(vertical_deg))))


def equivalent_duty(steps: Sequence[tuple[float, float, float]]) -> tuple[float, float]:
    """The steady (ME, nE) that wears a joint like steps of (share, torque, speed) (Voith, bearing life).

    nE = Σq·n and ME = (Σq·n·M^(10/3) / nE)^(3/10). For a cycle that never turns, ME is its largest torque.

    >>> [round(figure) for figure in equivalent_duty([(0.5, 1000, 100), (0.5, 0, 100)])]
    [812, 100]
    """
    turns = sum(share * speed for share, _, speed in steps)
    if not turns:
        return max(torque for _, torque, _ in steps), 0.0
    damage = sum(share * speed / turns * torque**LIFE_EXPONENT for share, torque, speed in steps)
    return power(damage, 1 / LIFE_EXPONENT), turns / sum(share for share, _, _ in steps)


def joint_life_h(
    *, rating_nm: float, torque_nm: float, speed_rpm: float, angle_deg: float, driver_factor: float
) -> float:
    """Lh = 1.5e7 / (n·β·KB) · (CR/M)^(10/3), with β no less than 2° (Voith 8.2.1). Infinite at rest or unloaded.

    >>> round(joint_life_h(rating_nm=2000, torque_nm=2000, speed_rpm=500, angle_deg=1, driver_factor=1.2))
    12500
    """
    swivel = speed_rpm * max(angle_deg, LEAST_RATING_ANGLE_DEG) * driver_factor
    return quotient(1.5e7, swivel) * power(quotient(rating_nm, torque_nm), LIFE_EXPONENT)


def critical_speed_rpm(outer_mm: float, wall_mm: float, span_mm: float) -> float:
    """First bending mode of a steel tube pinned at both ends (beam theory): 1.21e8 · √(D² + d²) / L².

    >>> round(critical_speed_rpm(outer_mm=40, wall_mm=5, span_mm=1000))
    6050
    """
    return quotient(1.21e8 * math.hypot(outer_mm, outer_mm - 2 * wall_mm), max(span_mm, 0) ** 2)


def speed_angle_scale(swing_mm: float) -> float:
    """s = min(1, 204/swing): Dana's n·β range ends at 204 mm, and is carried on at equal rim speed.

    >>> speed_angle_scale(100), speed_angle_scale(408)
    (1.0, 0.5)
    """
    return min(1.0, 204 / swing_mm)


def long_shaft_factor(*, swing_mm: float, length_mm: float) -> float:
    """kL = min(1, √(1500/(s·L))): Driveline's estimate, since Dana's n·β is meant for a shaft about 1.5 m long.

    >>> long_shaft_factor(swing_mm=100, length_mm=1000), long_shaft_factor(swing_mm=100, length_mm=6000)
    (1.0, 0.5)
    """
    return math.sqrt(1500 / max(speed_angle_scale(swing_mm) * length_mm, 1500))


def max_residual_angle_deg(input_deg: float, output_deg: float) -> float:
    """1° (Voith 7.4). Driveline allows 3° where the two angles differ by at most 1°, as no mounting is exact.

    >>> max_residual_angle_deg(4, 5), max_residual_angle_deg(2.9, 0)
    (3.0, 1.0)
    """
    return 3.0 if round(abs(input_deg - output_deg), 9) <= 1 else 1.0


def residual_angle_deg(input_deg: float, output_deg: float) -> float:
    """√|β1² − β2²|: the single joint that turns as unevenly as two unequal ones (Voith 7.4).

    >>> residual_angle_deg(4, 5)
    3.0
    """
    return math.sqrt(abs(input_deg**2 - output_deg**2))


def non_uniformity(angle_deg: float) -> float:
    """(ωmax − ωmin)/ω behind one joint: U = tan β · sin β (Voith, kinematics)."""
    return _tan(angle_deg) * math.sin(math.radians(angle_deg))


def max_phase_error_deg(angle_deg: float) -> float:
    """How far the shaft behind one joint leads or lags: tan φ = (1 − cos β) / (2·√cos β) (Voith, kinematics)."""
    cosine = cos(angle_deg)
    return math.degrees(math.atan((1 - cosine) / (2 * math.sqrt(cosine))))


def side_moment_nm(*, torque_nm: float, input_deg: float, output_deg: float, is_w: bool) -> float:
    """With the yoke at 0°: Q·L = M·cos β1·|tan β1 ∓ tan β2|, minus for Z and plus for W (Voith, bearing forces).

    Q is the side force at each joint, and L the distance between the joints.
    """
    bend = _tan(input_deg) + _tan(output_deg) if is_w else abs(_tan(input_deg) - _tan(output_deg))
    return torque_nm * cos(input_deg) * bend


def yoke_moments_nm(*, torque_nm: float, input_deg: float, output_deg: float) -> tuple[float, float]:
    """With the yoke at 90°, the input and output moments: M·tan β1 and M·sin β2/cos β1 (Voith, bearing forces)."""
    return torque_nm * _tan(input_deg), torque_nm * math.sin(math.radians(output_deg)) / cos(input_deg)


def spline_force_kn(friction: float, *, torque_nm: float, pitch_mm: float, angle_deg: float) -> float:
    """Thrust while the spline slides: F = μ·M·(2/dm)·cos β (Voith, axial force).

    >>> spline_force_kn(friction=0.1, torque_nm=1000, pitch_mm=50, angle_deg=0)
    4.0
    """
    return friction * torque_nm * 2 / pitch_mm * cos(angle_deg)


def tube_stiffness_knm_rad(outer_mm: float, wall_mm: float, span_mm: float) -> float:
    """Of a steel tube in torsion: G·Ip/L."""
    return STEEL_SHEAR_MODULUS_PA * _polar_moment_m4(outer_mm, wall_mm) / (span_mm / 1000) / 1000


def tube_inertia_kgm2(outer_mm: float, wall_mm: float, span_mm: float) -> float:
    """Of a steel tube about its axis: ρ·Ip·L."""
    return STEEL_DENSITY_KG_M3 * _polar_moment_m4(outer_mm, wall_mm) * (span_mm / 1000)


def _polar_moment_m4(outer_mm: float, wall_mm: float) -> float:
    return math.pi / 32 * (outer_mm**4 - (outer_mm - 2 * wall_mm) ** 4) * 1e-12


def permitted_unbalance_gmm(grade_mm_s: float, *, mass_kg: float, speed_rpm: float) -> float:
    """U = 9549·G·m/n, for both planes together (Voith, balancing).

    >>> round(permitted_unbalance_gmm(grade_mm_s=16, mass_kg=50, speed_rpm=1000))
    7639
    """
    return quotient(9549 * grade_mm_s * mass_kg, speed_rpm)


def mating_runout_mm(swing_mm: float, flange_mm: float, speed_rpm: float) -> float:
    """How true the mating flange must run (Voith, connecting flanges)."""
    runout_mm = 0.1 if swing_mm >= 440 else 0.06 if flange_mm >= 225 else 0.05
    return runout_mm / 2 if speed_rpm >= 1500 else runout_mm


def ch_rating_factor(*, is_necked: bool, is_cast: bool) -> float:
    """What a necked flange and cast steel yokes leave of the torque ratings (Voith, series CH)."""
    return (0.95 if is_necked else 1) * (0.8 if is_cast else 1)


def scaled_bearing_rating_knm(swing_mm: float) -> float:
    """Driveline's estimate of a made-to-order size's CR: that of R 550.8, scaled by the cube of the swing diameter.

    >>> scaled_bearing_rating_knm(1100)
    1480.0
    """
    return 185 * (swing_mm / 550) ** 3


def cubic_rating_knm(*, swing_mm: float, smallest_swing_mm: float, smallest_knm: float, largest_knm: float) -> float:
    """Driveline's estimate of a made-to-order size's MDW: similar joints, at equal stress, within the range's ends.

    >>> cubic_rating_knm(swing_mm=200, smallest_swing_mm=100, smallest_knm=3, largest_knm=500)
    24.0
    """
    return min(smallest_knm * (swing_mm / smallest_swing_mm) ** 3, largest_knm)


def cos(angle_deg: float) -> float:
    return math.cos(math.radians(angle_deg))


def _tan(angle_deg: float) -> float:
    return math.tan(math.radians(angle_deg))
