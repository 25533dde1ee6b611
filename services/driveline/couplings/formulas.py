"""Factors and formulas of the Sati coupling catalogue, whose jaw method is that of DIN 740-2."""

import math

from driveline.contracts.coupling import CouplingFamily, StartShock
from driveline.contracts.requests import LoadClass
from driveline.sizing.arithmetic import Points, interpolate, quotient, step_up_to

# The maker's tables end at heavy.
BEYOND_FACTOR_TABLE: frozenset[LoadClass] = frozenset({"very_heavy", "extreme"})

# Sati SG-M, selection to DIN 740-2, and SG-HRC, power rating. K is behind a smooth driver, then a rough one.
_JAW_FACTORS = {"uniform": (1.25, 1.5), "light": (1.5, 2.0), "moderate": (2.0, 2.5), "heavy": (2.5, 3.0)}
_HRC_FACTORS_BY_HOURS = {
    "uniform": (((8, 1.0), (16, 1.12), (24, 1.25)), ((8, 1.25), (16, 1.4), (24, 1.6))),
    "moderate": (((8, 1.6), (16, 1.8), (24, 2.0)), ((8, 2.0), (16, 2.24), (24, 2.5))),
    "heavy": (((8, 2.5), (16, 2.8), (24, 3.12)), ((8, 3.12), (16, 3.55), (24, 4.0))),
}
_TEMPERATURE_FACTORS = ((30, 1.0), (40, 1.2), (80, 1.4), (120, 1.8))
_START_FACTORS = ((100, 1.0), (200, 1.2), (400, 1.4), (800, 1.6))
_SHOCK_FACTORS: dict[StartShock | None, float] = {None: 1.0, "light": 1.5, "medium": 1.8, "heavy": 2.2}

TEMPERATURE_FACTOR_RANGE_C = (-30, _TEMPERATURE_FACTORS[-1][0])
MAX_STARTS_PER_HOUR = _START_FACTORS[-1][0]

# Sati's technical data. The first range passes; beyond it, and up to the second, the maker must confirm.
TEMPERATURE_RANGES_C: dict[CouplingFamily, tuple[tuple[float, float], tuple[float, float]]] = {
    "gear": ((-20, 80), (-20, 120)),
    "jaw": (TEMPERATURE_FACTOR_RANGE_C, (-40, 125)),
    "hrc": ((-40, 100), (-40, 100)),
}
HRC_REVIEW_ABOVE_RPM = 3600
JAW_OFFSET_LIMITS_AT_RPM = 1500
JAW_OFFSET_SHARE_WHEN_FASTER = 0.5
JAW_BALANCING_ABOVE_RPM = 2800
# A four-pole motor on 60 Hz turns just below this.
TWO_POLE_ABOVE_RPM = 1800


def jaw_service_factor(load_class: LoadClass, *, is_rough_driver: bool) -> float:
    """K of a jaw coupling (Sati SG-M). Classes beyond the table take the factor for heavy.

    >>> jaw_service_factor("moderate", is_rough_driver=True)
    2.5
    """
    return _JAW_FACTORS["heavy" if load_class in BEYOND_FACTOR_TABLE else load_class][is_rough_driver]


def hrc_service_factor(load_class: LoadClass, *, is_rough_driver: bool, hours_per_day: float) -> float:
    """K of an HRC coupling (Sati SG-HRC). Light counts as moderate, and classes beyond the table as heavy.

    >>> hrc_service_factor("moderate", is_rough_driver=False, hours_per_day=20)
    2.0
    """
    row = "heavy" if load_class in BEYOND_FACTOR_TABLE else "moderate" if load_class == "light" else load_class
    return step_up_to(_HRC_FACTORS_BY_HOURS[row][is_rough_driver], hours_per_day)


def temperature_factor(temperature_c: float) -> float:
    """St of a spider (Sati SG-M), for -30 to 120 °C; outside that, the nearest step's."""
    return step_up_to(_TEMPERATURE_FACTORS, temperature_c)


def start_factor(starts_per_hour: float) -> float:
    """Sz (Sati SG-M), for up to 800 starts an hour; above that, the last step's."""
    return step_up_to(_START_FACTORS, starts_per_hour)


def shock_factor(start_shock: StartShock | None) -> float:
    """SA and SL (Sati SG-M). With no shock named it is 1, the maker's shortcut for motors."""
    return _SHOCK_FACTORS[start_shock]


def mass_factors(*, driver_kgm2: float, load_kgm2: float) -> tuple[float, float]:
    """The shares of a driving and of a driven shock that reach the coupling (DIN 740-2).

    MA = JL/(JA+JL) and ML = JA/(JA+JL), for JA+JL above zero.

    >>> mass_factors(driver_kgm2=1, load_kgm2=3)
    (0.75, 0.25)
    """
    total_kgm2 = driver_kgm2 + load_kgm2
    return load_kgm2 / total_kgm2, driver_kgm2 / total_kgm2


def jaw_peak_torque_nm(*, shock_nm: float, running_nm: float, st: float, sz: float) -> float:
    """TS·St·Sz + T·St (DIN 740-2), where T is the torque that acts during the shock.

    >>> jaw_peak_torque_nm(shock_nm=100, running_nm=50, st=1.2, sz=1.5)
    240.0
    """
    return shock_nm * st * sz + running_nm * st


def misalignment_share(*, radial_mm: float, radial_limit_mm: float, angle_deg: float, angle_limit_deg: float) -> float:
    """ΔKr/Kr + ΔKw/Kw: each limit holds for that offset alone, so their shares add up.

    >>> misalignment_share(radial_mm=0.1, radial_limit_mm=0.4, angle_deg=0.5, angle_limit_deg=1)
    0.75
    """
    return quotient(radial_mm, radial_limit_mm) + quotient(angle_deg, angle_limit_deg)


def spider_stiffness_knm_rad(points: Points, *, torque_nm: float, rated_torque_nm: float) -> float:
    """Dynamic torsional stiffness at T/TKN: linear between the table's points, and flat outside them.

    >>> spider_stiffness_knm_rad([(0.25, 4), (0.5, 6)], torque_nm=30, rated_torque_nm=80)
    5.0
    """
    return interpolate(points, torque_nm / rated_torque_nm)


def natural_frequency_hz(*, stiffness_knm_rad: float, driver_kgm2: float, load_kgm2: float) -> float:
    """Of two inertias joined by one spring: √(C·(JA+JL)/(JA·JL)) / 2π.

    >>> round(natural_frequency_hz(stiffness_knm_rad=10, driver_kgm2=2, load_kgm2=2), 2)
    15.92
    """
    return math.sqrt(1000 * stiffness_knm_rad * (quotient(1, driver_kgm2) + quotient(1, load_kgm2))) / (2 * math.pi)
