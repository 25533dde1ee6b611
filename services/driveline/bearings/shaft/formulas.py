"""Every equation and factor table of a shaft. Forces are in N, lengths in mm and stresses in MPa.

"Shigley" is Shigley's Mechanical Engineering Design, 9th edition. A stress may be one figure or an array of them.
"""

import math
from typing import TYPE_CHECKING, Any, TypeVar

from driveline.contracts.requests import STEEL_KG_MM3
from driveline.contracts.rolling_bearing import BearingType
from driveline.contracts.shaft_items import ItemType
from driveline.sizing.arithmetic import power

if TYPE_CHECKING:
    from numpy.typing import NDArray

Figures = TypeVar("Figures", float, "NDArray[Any]")

YOUNG_OVER_SHEAR_MODULUS = 2.6

# The force on the shaft over 2·T/d, as the bearing makers give it (NSK, Koyo, NTN).
FORCE_FACTORS: dict[ItemType, float] = {
    "spur_gear": 1.2,
    "helical_gear": 1.2,
    "bevel_gear": 1.2,
    "chain": 1.5,
    "toothed_belt": 2.0,
    "v_belt": 2.5,
    "flat_belt": 4.5,
}
# These slip, so a start does not raise their pull.
SLIPPING_BELTS: tuple[ItemType, ...] = ("v_belt", "flat_belt")

# Kf and Kfs of a sharp shoulder, and of one with a keyseat (Shigley, first estimates of section 7-4).
SEAT_NOTCH = (2.7, 2.2)
KEYED_NOTCH = (2.7, 3.0)
# ke for a reliability of 99 % (Shigley, Marin's factors).
RELIABILITY_FACTOR = 0.814
HOTTEST_FOR_FATIGUE_C = 250

# Driveline's estimates.
BUCKLING_SAFETY = 3
LENGTH_OVER_DEFLECTION = 1200
PITCH_OVER_SEAT = 1.6
INTEGRAL_PITCH_OVER_SEAT = 1.25
DISC_WIDTH_OVER_DIAMETER = 0.1
PASSING_SHARE_OF_CRITICAL_SPEED = 0.5
FAILING_SHARE_OF_CRITICAL_SPEED = 0.75
BEARING_SLOPES_MRAD: dict[BearingType, float] = {
    "insert_ball": 17,
    "self_aligning_ball": 26,
    "spherical_roller": 8.7,
    "deep_groove_ball": 2,
    "cylindrical_roller": 1,
    "tapered_roller": 0.9,
    "angular_contact_ball": 0.6,
    "double_row_angular_contact_ball": 0.6,
    "needle_roller": 0.5,
}
WIDE_CYLINDRICAL_SLOPE_MRAD = 0.5
# Shigley's limit for uncrowned gears.
GEAR_SLOPE_MRAD = 0.5


def wheel_force_n(*, torque_nm: float, pitch_mm: float, force_factor: float) -> float:
    """F = 2·T/d times the force factor.

    >>> wheel_force_n(torque_nm=200, pitch_mm=400, force_factor=2.5)
    2500.0
    """
    return 2000 * torque_nm / pitch_mm * force_factor


def gear_forces_n(
    tangential_n: float, *, pressure_angle_deg: float, helix_deg: float, hand: int, cone_deg: float, apex: int
) -> tuple[float, float]:
    """What an external gear puts on its shaft towards its mate, and towards the high end.

    With S = |F|·tan α/cos β, these are h·c·F·tan β·sin δ − S·cos δ and −h·F·tan β·cos δ − c·S·sin δ.
    F is positive for clockwise rotation with power in, h is +1 for a right hand, and c for an apex at the high end.

    >>> [round(n) for n in gear_forces_n(1000, pressure_angle_deg=20, helix_deg=30, hand=1, cone_deg=0, apex=1)]
    [-420, -577]
    """
    helix, cone = math.radians(helix_deg), math.radians(cone_deg)
    separating_n = abs(tangential_n) * math.tan(math.radians(pressure_angle_deg)) / math.cos(helix)
    along_teeth_n = hand * tangential_n * math.tan(helix)
    return (
        apex * along_teeth_n * math.sin(cone) - separating_n * math.cos(cone),
        -along_teeth_n * math.cos(cone) - apex * separating_n * math.sin(cone),
    )


def area_mm2(diameter_mm: Figures) -> Figures:
    """A = π·d²/4."""
    area: Figures = math.pi / 4 * diameter_mm**2
    return area


def section_modulus_mm3(diameter_mm: Figures) -> Figures:
    """W = π·d³/32 in bending; in torsion it is twice that."""
    modulus: Figures = math.pi / 32 * diameter_mm**3
    return modulus


def second_moment_mm4(diameter_mm: Figures) -> Figures:
    """I = π·d⁴/64; the polar one is twice that."""
    moment: Figures = math.pi / 64 * diameter_mm**4
    return moment


def disc_kg(diameter_mm: float) -> float:
    """A steel disc a tenth as wide as its diameter.

    >>> round(disc_kg(400), 1)
    39.5
    """
    return STEEL_KG_MM3 * area_mm2(diameter_mm) * DISC_WIDTH_OVER_DIAMETER * diameter_mm


def surface_factor(tensile_mpa: float) -> float:
    """ka = 4.51·Rm^−0.265 of a machined surface, at most 1 (Shigley, Marin's factors)."""
    return min(4.51 * math.pow(tensile_mpa, -0.265), 1.0)


def size_factor(diameter_mm: float) -> float:
    """kb = 1.24·d^−0.107 up to 51 mm, else 1.51·d^−0.157, and at most 1 (Shigley, Marin's factors)."""
    return min(1.24 * math.pow(diameter_mm, -0.107) if diameter_mm <= 51 else 1.51 * math.pow(diameter_mm, -0.157), 1.0)


def endurance_limit_mpa(tensile_mpa: float, diameter_mm: float) -> float:
    """Se = ka·kb·0.814·min(Rm/2, 700) (Shigley). Its example 7-1 has 29.3 kpsi, or 202 MPa:

    >>> round(endurance_limit_mpa(723.9, 27.94))
    202
    """
    return surface_factor(tensile_mpa) * size_factor(diameter_mm) * RELIABILITY_FACTOR * min(tensile_mpa / 2, 700)


def equivalent_stress_mpa(normal_mpa: Figures, shear_mpa: Figures) -> Figures:
    """√(σ² + 3·τ²), by the distortion energy.

    >>> equivalent_stress_mpa(10.0, 10.0)
    20.0
    """
    stress_mpa: Figures = (normal_mpa**2 + 3 * shear_mpa**2) ** 0.5
    return stress_mpa


def goodman_share(alternating_mpa: Figures, mean_mpa: Figures, endurance_mpa: Figures, tensile_mpa: float) -> Figures:
    """σa/Se + σm/Rm, which is 1/n before KA (Shigley, section 7-4).

    >>> goodman_share(50.0, 150.0, 200.0, 600)
    0.5
    """
    share: Figures = alternating_mpa / endurance_mpa + mean_mpa / tensile_mpa
    return share


def buckling_load_n(*, young_gpa: float, diameter_mm: float, length_mm: float) -> float:
    """π²·E·I/(2·L)², Euler's load of a column with one free end.

    >>> round(buckling_load_n(young_gpa=210, diameter_mm=20, length_mm=1000))
    4070
    """
    return math.pi**2 * 1000 * young_gpa * second_moment_mm4(diameter_mm) / (2 * length_mm) ** 2


def opposed_thrusts_kn(induced_a_kn: float, induced_b_kn: float, onto_a_kn: float) -> tuple[float, float]:
    """Fa,a = max(Sa, Sb + K) and Fa,b = max(Sb, Sa − K), where K is positive if bearing a takes it (the makers' rule).

    >>> opposed_thrusts_kn(1, 3, 2)
    (5, 3)
    """
    return max(induced_a_kn, induced_b_kn + onto_a_kn), max(induced_b_kn, induced_a_kn - onto_a_kn)


def system_life_h(life_a_h: float, life_b_h: float) -> float:
    """L = (La^−9/8 + Lb^−9/8)^−8/9: the life that both bearings reach, at the reliability that each has alone (Koyo).

    >>> round(system_life_h(10_000, 10_000)), round(system_life_h(10_000, math.inf))
    (5400, 10000)
    """
    return power(power(life_a_h, -9 / 8) + power(life_b_h, -9 / 8), -8 / 9)


def permitted_slope_mrad(bearing_type: BearingType, series: str | None) -> float | None:
    """None for a thrust bearing.

    >>> permitted_slope_mrad("cylindrical_roller", "NU2"), permitted_slope_mrad("cylindrical_roller", "NU22")
    (1, 0.5)
    """
    if bearing_type == "cylindrical_roller" and (series or "").endswith(("22", "23")):
        return WIDE_CYLINDRICAL_SLOPE_MRAD
    return BEARING_SLOPES_MRAD.get(bearing_type)
