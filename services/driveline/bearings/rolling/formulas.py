"""Every equation and factor table of a rolling bearing.

ISO 281 and ISO 76 are cited by subject. "GOST practice" is a machine design course text based on those standards.
"""

import math
from typing import Literal, NamedTuple, get_args

from driveline.contracts.requests import LoadClass
from driveline.sizing.arithmetic import Points, interpolate, quotient, step_up_to

FitLoad = Literal["light", "normal", "heavy", "shock"]


class LoadFactors(NamedTuple):
    """X and Y on each side of Fa/(V·Fr) = e (ISO 281, equivalent load), and X0 and Y0 (ISO 76)."""

    e: float = math.inf
    x_above: float = 1.0
    y_below: float = 0.0
    y_above: float = 0.0
    static_x: float = 1.0
    static_y: float = 0.0


RADIAL_ONLY = LoadFactors()
# A deep groove bearing's e and Y follow its load: see `deep_groove_e_and_y`.
DEEP_GROOVE = LoadFactors(x_above=0.56, static_x=0.6, static_y=0.5)
ANGULAR_CONTACT_40_DEG = LoadFactors(e=1.14, x_above=0.35, y_above=0.57, static_x=0.5, static_y=0.26)
# The makers list e and the Y of these types for each size.
TAPERED = LoadFactors(x_above=0.4, static_x=0.5)
SELF_ALIGNING_BALL = LoadFactors(x_above=0.65)
SPHERICAL_ROLLER = LoadFactors(x_above=0.67)
# X of a double-row angular contact bearing by e, for contact angles of 25°, 30° and 35°.
DOUBLE_ROW_X = ((0.68, 0.67), (0.8, 0.63), (0.95, 0.6))
# A thrust bearing has one formula, with the factors for above e.
AXIAL_ONLY = LoadFactors(x_above=0.0, y_above=1.0, static_x=0.0, static_y=1.0)
# The makers' X and X0 of spherical roller thrust bearings by series, and their limits on Fr/Fa and C0/P0.
SPHERICAL_THRUST = {
    series: AXIAL_ONLY._replace(x_above=x, static_x=static_x)
    for series, x, static_x in (("292", 1.1, 2.5), ("293", 1.2, 2.7), ("294", 1.3, 2.9))
}
SPHERICAL_THRUST_RADIAL_SHARE = 0.55
SPHERICAL_THRUST_STATIC_SAFETY = 4.0
# ISO 281, deep groove bearings of normal clearance: e and Y by f0·Fa/C0.
_RELATIVE_AXIAL_LOADS = (0.172, 0.345, 0.689, 1.03, 1.38, 2.07, 3.45, 5.17, 6.89)
_DEEP_GROOVE_E = tuple(zip(_RELATIVE_AXIAL_LOADS, (0.19, 0.22, 0.26, 0.28, 0.30, 0.34, 0.38, 0.42, 0.44), strict=True))
_DEEP_GROOVE_Y = tuple(zip(_RELATIVE_AXIAL_LOADS, (2.30, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1.00), strict=True))
# The deep groove series above 60, and the rest.
STURDY_SERIES = frozenset({"62", "63", "64", "622", "623"})
LIGHT_SERIES = frozenset({"60", "160", "161", "617", "618", "619", "628", "630", "638", "67", "68", "69"})

# GOST practice: V, kσ by load class from `uniform` to `extreme`, and kt by temperature.
OUTER_RING_FACTOR = 1.2
LOAD_FACTORS: dict[LoadClass, float] = dict(zip(get_args(LoadClass), (1.0, 1.2, 1.8, 2.5, 3.0, 3.0), strict=True))
_TEMPERATURE_FACTORS = ((100, 1.0), (125, 1.05), (150, 1.1), (175, 1.15), (200, 1.25), (225, 1.35), (250, 1.4))
# The least C0/P0 of a ball and of a roller bearing.
STATIC_SAFETIES = {"uniform": (1.0, 1.5), "light": (1.0, 1.5), "moderate": (1.5, 2.5)}
SHOCK_STATIC_SAFETIES = (1.5, 3.0)

# ISO 281: a1 by reliability, and the ranges of the life formula and of a_ISO.
RELIABILITIES_PERCENT = (90, 95, 96, 97, 98, 99, 99.2, 99.4, 99.6, 99.8, 99.9, 99.95)
_A1 = (1.0, 0.64, 0.55, 0.47, 0.37, 0.25, 0.22, 0.19, 0.16, 0.12, 0.093, 0.077)
_RELIABILITY_STEPS = tuple(zip(RELIABILITIES_PERCENT, _A1, strict=True))
MAX_LOAD_OVER_RATING = 0.5
MAX_LIFE_FACTOR = 50.0
MIN_VISCOSITY_RATIO = 0.1
MAX_VISCOSITY_RATIO = 4.0

# Driveline's estimates: how far an estimated speed limit may be too low, an insert's top speed on an h7 shaft,
# and the life of a sealed bearing's grease over the regreasing interval of an open one.
ESTIMATED_SPEED_MARGIN = 1.5
MAX_INSERT_SPEED_RPM = 4600.0
GREASE_LIFE_OVER_INTERVAL = 2.7
# The makers' adapter sleeves: the wall's share of the diameter up to each bore of the bearing, from 20 mm.
_SLEEVE_STEPS_MM = ((20, 3), (65, 5), (120, 10), (150, 15), (420, 20))


def service_life_h(*, years: float, shifts: int) -> float:
    """Running hours in a service life (GOST practice).

    Lh = years · 8760 · 0.64 · 0.3 · shifts: 64 % of the days, and 30 % of the day for each shift.

    >>> round(service_life_h(years=5, shifts=2))
    16819
    """
    return years * 8760 * 0.64 * 0.3 * shifts


def temperature_factor(temperature_c: float) -> float:
    """kt, interpolated from 1 at 100 °C to 1.4 at 250 °C, where the table ends (GOST practice)."""
    return interpolate(_TEMPERATURE_FACTORS, temperature_c)


def reliability_factor(reliability_percent: float) -> float:
    """a1 for 90 to 99.95 % (ISO 281). Between two entries, that of the higher reliability.

    >>> reliability_factor(96), reliability_factor(96.5)
    (0.55, 0.47)
    """
    return step_up_to(_RELIABILITY_STEPS, reliability_percent)


def equivalent_load_kn(x: float, radial_kn: float, y: float, axial_kn: float, service_factor: float) -> float:
    """P = (X·V·Fr + Y·Fa)·kσ·kt, where `radial_kn` is V·Fr (ISO 281, with the factors of GOST practice).

    >>> round(equivalent_load_kn(0.56, 3.5, 1.82, 1, service_factor=1), 2)
    3.78
    """
    return (x * radial_kn + y * axial_kn) * service_factor


def static_load_kn(factors: LoadFactors, radial_kn: float, axial_kn: float) -> float:
    """P0 = max(Fr, X0·Fr + Y0·Fa) of a radial bearing (ISO 76).

    >>> static_load_kn(DEEP_GROOVE, 5, 6)
    6.0
    """
    combined_kn = factors.static_x * radial_kn + factors.static_y * axial_kn
    return combined_kn if combined_kn > radial_kn else radial_kn


def deep_groove_e_and_y(relative_axial_load: float) -> tuple[float, float]:
    """By f0·Fa/C0, interpolated from 0.172 to 6.89 and held outside (ISO 281, normal clearance).

    >>> deep_groove_e_and_y(1.03)
    (0.28, 1.55)
    """
    return interpolate(_DEEP_GROOVE_E, relative_axial_load), interpolate(_DEEP_GROOVE_Y, relative_axial_load)


def step_at_e(factors: LoadFactors) -> float:
    """The larger over the smaller of the two formulas for P, at Fa/Fr = e; 1 where there is only one.

    >>> step_at_e(LoadFactors(e=0.5, x_above=0.4, y_above=0.8))
    1.25
    """
    if factors.e == math.inf:
        return 1.0
    jump = (factors.x_above + factors.y_above * factors.e) / (1 + factors.y_below * factors.e)
    return max(jump, 1 / jump)


def axial_limit_kn(static_rating_kn: float, series: str | None, bore_mm: float) -> float:
    """The makers' rule for deep groove bearings: 0.5·C0, but 0.25·C0 for series 60 and lighter, and up to 12 mm."""
    return (0.5 if series in STURDY_SERIES and bore_mm > 12 else 0.25) * static_rating_kn


def minimum_load_kn(rating_kn: float, *, is_ball: bool) -> float:
    """The makers' rule of thumb against skidding: 0.01·C for balls and 0.02·C for rollers."""
    return (0.01 if is_ball else 0.02) * rating_kn


def minimum_thrust_kn(static_rating_kn: float, speed_rpm: float) -> float:
    """Fa,min = 0.0005·C0 + 10⁻⁷·(C0·n/1000)², the makers' rule for spherical roller thrust bearings.

    >>> round(minimum_thrust_kn(1000, 2000), 3)
    0.9
    """
    return 0.0005 * static_rating_kn + 1e-7 * (static_rating_kn * speed_rpm / 1000) ** 2


def sleeve_shaft_mm(bore_mm: float) -> float | None:
    """The shaft that a bearing of this bore takes on its adapter sleeve; None where no sleeve is made.

    >>> sleeve_shaft_mm(60), sleeve_shaft_mm(17)
    (55, None)
    """
    return bore_mm - step_up_to(_SLEEVE_STEPS_MM, bore_mm) if 20 <= bore_mm <= 420 else None


def sleeve_axial_limit_kn(*, width_mm: float, bore_mm: float) -> float:
    """Fa ≤ 0.003·B·d, what friction holds of a sleeve on a plain shaft (SKF)."""
    return 0.003 * width_mm * bore_mm


def load_centre_mm(*, width_mm: float, mean_diameter_mm: float, tapered_e: float | None) -> float:
    """From the back face to the load centre: a = B/2 + dm/2·tan 40° for angular contact.

    For a tapered bearing a = 0.47·B + 0.314·dm·e, an estimate that is within 6 % of 154 of NSK's.
    """
    if tapered_e is None:
        return width_mm / 2 + mean_diameter_mm / 2 * math.tan(math.radians(40))
    return 0.47 * width_mm + 0.314 * mean_diameter_mm * tapered_e


def induced_thrust_ratio(y: float) -> float:
    """R = 0.5/Y, the thrust that a tapered roller bearing's radial load induces, over that load (the makers' rule)."""
    return 0.5 / y


def classic_axial_factor(radial_kn: float, axial_kn: float, y_above_2: float, y_by_ratio: Points) -> float:
    """Y by Fr/Fa: one figure above 2, and interpolated from 0 to 2 (older GOST practice, where X is 1)."""
    if not axial_kn or radial_kn > 2 * axial_kn:
        return y_above_2
    return interpolate(y_by_ratio, radial_kn / axial_kn)


def paired_axial_load_kn(induced_ratio: float, radial_kn: float, opposed_radial_kn: float, external_kn: float) -> float:
    """Axial load on the bearing of an opposed pair that takes the external load Ka.

    Fa = max(R·Fr, R·Fr,opposed + Ka), where R·Fr is the thrust that a radial load induces.

    >>> paired_axial_load_kn(0.25, 8, 4, 3)
    4.0
    """
    return max(induced_ratio * radial_kn, induced_ratio * opposed_radial_kn + external_kn)


def reference_viscosity_mm2_s(speed_rpm: float, mean_diameter_mm: float) -> float:
    """ν1, the viscosity that just parts the surfaces, at a speed above 0 (ISO 281).

    ν1 = 45000·n^-0.83·dm^-0.5 below 1000 rpm, else 4500·n^-0.5·dm^-0.5.

    >>> round(reference_viscosity_mm2_s(800, 65), 1)
    21.7
    """
    at_unit_diameter: float = 45_000 * speed_rpm**-0.83 if speed_rpm < 1000 else 4500 * speed_rpm**-0.5
    root_of_diameter: float = mean_diameter_mm**0.5
    return at_unit_diameter / root_of_diameter


def life_factor(viscosity_ratio: float, fatigue_ratio: float, is_ball: bool) -> float:
    """a_ISO, from 0.1 to 50, for κ held within 0.1 to 4 and x = eC·Cu/P (ISO 281).

    Ball: 0.1·[1 − (2.5671 − A/κ^m)^0.83·x^(1/3)]^-9.3. Roller: 0.1·[1 − (1.5859 − B/κ^m)·x^0.4]^-9.185.
    For a thrust bearing, x is first divided by 3 (ball) or 2.5 (roller).

    >>> round(life_factor(0.92, 0.5 * 1.85 / 3.78, is_ball=True), 1)
    7.7
    """
    if viscosity_ratio < 0.4:
        a, b, kappa_m = 2.2649, 1.3993, max(viscosity_ratio, MIN_VISCOSITY_RATIO) ** 0.054381
    elif viscosity_ratio < 1:
        a, b, kappa_m = 1.9987, 1.2348, viscosity_ratio**0.19087
    else:
        a, b, kappa_m = 1.9987, 1.2348, min(viscosity_ratio, MAX_VISCOSITY_RATIO) ** 0.071739
    film = 2.5671 - a / kappa_m if is_ball else 1.5859 - b / kappa_m
    if film <= 0:
        return 0.1
    bracket = 1 - (film**0.83 * fatigue_ratio ** (1 / 3) if is_ball else film * fatigue_ratio**0.4)
    if bracket <= 0:
        return MAX_LIFE_FACTOR
    factor: float = 0.1 * bracket ** (-9.3 if is_ball else -9.185)
    return min(factor, MAX_LIFE_FACTOR)


def wear_per_h(load_kn: float, rating_kn: float, speed_rpm: float, life_exponent: float) -> float:
    """The share of the basic rating life that an hour uses up: 1/L10h, which is 0 with no load or no speed (ISO 281).

    L10h = 1e6/(60·n) · (C/P)^p, with p = 3 for balls and 10/3 for rollers; it holds up to P = 0.5·C.

    >>> round(1 / wear_per_h(3.5, 50.9, 800, 3), -2)
    64100.0
    """
    per_million_turns: float = (load_kn / rating_kn) ** life_exponent
    return per_million_turns * 60 * speed_rpm / 1e6


def friction_torque_nm(friction: float, load_kn: float, bore_mm: float) -> float:
    """M = 0.5·f·F·d, a rough figure without seals or churning (GOST practice).

    >>> friction_torque_nm(0.002, 5, 40)
    0.2
    """
    return 0.5 * friction * load_kn * bore_mm


def fit_load(load_class: LoadClass, load_over_rating: float) -> FitLoad:
    """The load that the fits go by, from the class and P/C (NSK's bands)."""
    if load_class in ("very_heavy", "extreme"):
        return "shock"
    if load_class == "heavy" or load_over_rating > 0.13:
        return "heavy"
    return "light" if load_over_rating <= 0.06 else "normal"


def regreasing_interval_h(*, type_factor: float, speed_rpm: float, bore_mm: float, temperature_c: float) -> float:
    """tf = k0·(14·10⁶/(n·√d) − 4·d), halved for each 15 K above 70 °C and held at 30,000 h. An estimate.

    >>> round(regreasing_interval_h(type_factor=10, speed_rpm=1500, bore_mm=40, temperature_c=20))
    13157
    """
    interval_h = type_factor * max(quotient(14e6, speed_rpm * math.sqrt(bore_mm)) - 4 * bore_mm, 0)
    return min(interval_h * math.pow(0.5, max(temperature_c - 70, 0) / 15), 30_000)


def grease_g(*, outer_mm: float, width_mm: float) -> float:
    """G = 0.005·D·B, the makers' rule for one regreasing."""
    return 0.005 * outer_mm * width_mm
