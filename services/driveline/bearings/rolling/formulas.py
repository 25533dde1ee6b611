"""Formulas of ISO 281 and ISO 76, with the factors of GOST practice for shock, heat and a turning outer ring."""

from driveline.sizing.arithmetic import Points, interpolate, step_up_to

# e, X above it, Y up to it, Y above it. Up to e, X is 1.
LoadFactors = tuple[float, float, float, float]

MAX_LIFE_FACTOR = 50.0
MIN_VISCOSITY_RATIO = 0.1
MAX_VISCOSITY_RATIO = 4.0

_DEEP_GROOVE_X = 0.56
_RELATIVE_AXIAL_LOADS = (0.172, 0.345, 0.689, 1.03, 1.38, 2.07, 3.45, 5.17, 6.89)
_DEEP_GROOVE_E = tuple(zip(_RELATIVE_AXIAL_LOADS, (0.19, 0.22, 0.26, 0.28, 0.30, 0.34, 0.38, 0.42, 0.44), strict=True))
_DEEP_GROOVE_Y = tuple(zip(_RELATIVE_AXIAL_LOADS, (2.30, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1.00), strict=True))
_TEMPERATURE_FACTORS = ((100, 1.0), (125, 1.05), (150, 1.1), (175, 1.15), (200, 1.25), (225, 1.35), (250, 1.4))
RELIABILITY_FACTORS = {
    90: 1.0,
    95: 0.64,
    96: 0.55,
    97: 0.47,
    98: 0.37,
    99: 0.25,
    99.2: 0.22,
    99.4: 0.19,
    99.6: 0.16,
    99.8: 0.12,
    99.9: 0.093,
    99.95: 0.077,
}
_RELIABILITY_STEPS = tuple(RELIABILITY_FACTORS.items())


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


def deep_groove_factors(relative_axial_load: float) -> LoadFactors:
    """By f0·Fa/C0, interpolated from 0.172 to 6.89 and held outside (ISO 281, normal clearance).

    >>> deep_groove_factors(1.03)
    (0.28, 0.56, 0.0, 1.55)
    """
    e = interpolate(_DEEP_GROOVE_E, relative_axial_load)
    return e, _DEEP_GROOVE_X, 0.0, interpolate(_DEEP_GROOVE_Y, relative_axial_load)


def step_at_e(factors: LoadFactors) -> float:
    """The larger over the smaller of the two formulas for P, at Fa/Fr = e; 1 where there is only one.

    >>> step_at_e((0.5, 0.4, 0, 0.8))
    1.25
    """
    e, x_above, y_below, y_above = factors
    if not y_above:
        return 1.0
    jump = (x_above + y_above * e) / (1 + y_below * e)
    return max(jump, 1 / jump)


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
