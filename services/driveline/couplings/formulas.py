"""Factors and formulas: Sati's, whose jaw method is that of DIN 740-2, and those of the makers of steel couplings."""

import math
from typing import NamedTuple

from driveline.contracts.coupling import StartShock
from driveline.contracts.coupling_part import STEEL_FAMILIES, CouplingFamily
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

# Sati's technical data. The rated range passes; beyond it, and within the endured one, the maker must confirm.
RATED_TEMPERATURES_C = {"gear": (-20, 80), "jaw": TEMPERATURE_FACTOR_RANGE_C, "hrc": (-40, 100)}
ENDURED_TEMPERATURES_C = {"gear": (-20, 120), "jaw": (-40, 125), "hrc": (-40, 100)}
HRC_REVIEW_ABOVE_RPM = 3600
JAW_OFFSET_LIMITS_AT_RPM = 1500
JAW_OFFSET_SHARE_WHEN_FASTER = 0.5
JAW_BALANCING_ABOVE_RPM = 2800
# A four-pole motor on 60 Hz turns just below this.
TWO_POLE_ABOVE_RPM = 1800
# Too slow for a two-pole motor on the mains, and within reach of a four-pole one on an inverter.
POLES_IN_DOUBT_RPM = (TWO_POLE_ABOVE_RPM, 2700)

# Steel couplings: the makers' factors by load class, Flender's limit on starts, and Falk's for reversing, recalled.
_STEEL_FACTORS = {"uniform": 1.25, "light": 1.5, "moderate": 2.0, "heavy": 2.5, "very_heavy": 3.0, "extreme": 3.0}
_STEEL_RARE_STARTS_PER_HOUR = 25
_STEEL_REVERSING_DIVISORS = {"grid": 2.0, "steel_gear": 1.5}

# Driveline's estimates.
STEEL_BALANCING_SHARE = 0.8
STEEL_REGREASING_H = 4000.0
MAX_SHAFT_STRESS_MPA = 180
FRAME_POWER_MARGIN = 1.5
ALUMINIUM_HUB_STRENGTH_MPA = 140

MM_PER_INCH = 25.4
_INCH_TOLERANCE_MM = 0.02
# ANSI B17.1, in sixteenths of an inch: up to this shaft, a square key of this width.
_SQUARE_KEYS = ((9, 2), (14, 3), (20, 4), (22, 5), (28, 6), (36, 8), (44, 10), (52, 12), (60, 14), (72, 16))


class SquareKey(NamedTuple):
    width_mm: float
    height_mm: float
    shaft_depth_mm: float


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


def steel_service_factor(load_class: LoadClass, of_machine: float | None, *, is_rough_driver: bool) -> float:
    """K of a grid or steel gear coupling: the machine's own, else its class's, and 1 more behind a rough driver.

    >>> steel_service_factor("heavy", None, is_rough_driver=True)
    3.5
    """
    return (of_machine or _STEEL_FACTORS[load_class]) + (1 if is_rough_driver else 0)


def steel_peak_divisor(family: CouplingFamily, starts_per_hour: float, *, is_reversing: bool) -> float | None:
    """A steel coupling's peak is held to TN over this. None where Tmax holds: for rare starts, and other families."""
    if family not in STEEL_FAMILIES:
        return None
    if is_reversing:
        return _STEEL_REVERSING_DIVISORS[family]
    return 1.0 if starts_per_hour > _STEEL_RARE_STARTS_PER_HOUR else None


def frequency_factor(frequency_hz: float) -> float:
    """Sf = √(f/10) above 10 Hz (Flender), since a faster vibration heats the element more.

    >>> frequency_factor(10), frequency_factor(40)
    (1.0, 2.0)
    """
    return math.sqrt(max(frequency_hz / 10, 1))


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


def peak_torque_nm(*, shock_nm: float, running_nm: float, st: float, sz: float) -> float:
    """TS·St·Sz + T·St (DIN 740-2), where T is the torque that acts during the shock. St is 1 but for a spider.

    >>> peak_torque_nm(shock_nm=100, running_nm=50, st=1.2, sz=1.5)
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


def shaft_stress_mpa(torque_nm: float, diameter_mm: float) -> float:
    """Shear stress in a solid round shaft: 16·T/(π·d³).

    >>> round(shaft_stress_mpa(100, 20), 1)
    63.7
    """
    return quotient(16_000 * torque_nm, math.pi * diameter_mm**3)


def inch_sixteenths(diameter_mm: float) -> int | None:
    """The size of an inch shaft: one within 0.02 mm of a whole sixteenth, and not a whole millimetre.

    >>> inch_sixteenths(19.05), inch_sixteenths(19.1), inch_sixteenths(127)
    (12, None, None)
    """
    sixteenths = round(16 * diameter_mm / MM_PER_INCH)
    is_near = round(abs(diameter_mm - sixteenths * MM_PER_INCH / 16), 9) <= _INCH_TOLERANCE_MM
    return sixteenths if is_near and round(diameter_mm, 9) % 1 else None


def square_key(shaft_sixteenths: int) -> SquareKey | None:
    """The key of ANSI B17.1, half of which lies in the shaft. None above 4 1/2 in."""
    width_mm = next(
        (round(width * MM_PER_INCH / 16, 4) for up_to, width in _SQUARE_KEYS if shaft_sixteenths <= up_to), 0
    )
    return SquareKey(width_mm, width_mm, width_mm / 2) if width_mm else None


def bush_length_mm(bush: str) -> float | None:
    """A taper bush's last two digits are its length in tenths of an inch, rounded down (recalled).

    >>> bush_length_mm("1610"), bush_length_mm("SK")
    (25.4, None)
    """
    return int(bush[2:]) * MM_PER_INCH / 10 if len(bush) == 4 and bush.isdecimal() else None
