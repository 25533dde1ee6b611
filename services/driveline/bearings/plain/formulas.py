"""Every equation and factor table of a plain bearing.

"THK" is THK's general catalogue 509-1RU, chapter 21, cited by the heading of its section.
"""

import math

from driveline.contracts.requests import RotatingRing
from driveline.sizing.arithmetic import interpolate, quotient, step_up_to

# THK, equivalent load: Y up to each Fa/Fr.
AXIAL_FACTORS = ((0.1, 0.8), (0.2, 1.0), (0.3, 1.5), (0.4, 2.5), (0.5, 3.0))
# THK, service life: b3 up to each temperature.
TEMPERATURE_FACTORS = ((150, 1.0), (180, 0.7))
# THK, service life: the two ends of the chart of b4.
SIZE_FACTORS = ((40, 1.0), (300, 5.0))
# THK, service life: the two ends of the chart of b5, and the point that the maker's worked example reads from it.
MATERIAL_FACTORS = ((0.4, 0.3), (10.2, 2.2), (30, 2.8))
_LOG_MATERIAL_FACTORS = tuple((math.log(ratio), math.log(factor)) for ratio, factor in MATERIAL_FACTORS)

MAX_AXIAL_SHARE = AXIAL_FACTORS[-1][0]
MIN_LOAD_RATIO = MATERIAL_FACTORS[0][0]
MAX_CHARTED_SPHERE_MM = SIZE_FACTORS[-1][0]
# Every dynamic rating of THK's is this pressure on the projected area Da·B.
RATED_PRESSURE_MPA = 23.5
MAX_CHARTED_SIZE_FACTOR = 5.0
MAX_CHARTED_MATERIAL_FACTOR = 3.0
# A rating this many times THK's for the same area is defined in another way, and the life formula would overrate it.
FOREIGN_RATING_RATIO = 2.0

# THK, static safety.
RECOMMENDED_STATIC_SAFETY = 3
# THK, pV value.
MAX_PV = 400.0
MAX_SLIDING_SPEED_MM_S = 100.0
MAX_GREASED_ROTATING_SPEED_MM_S = 300.0
# THK, temperature.
OPEN_RANGE_C = (-30.0, 180.0)
SEALED_RANGE_C = (-30.0, 80.0)

# THK, fits. The shaft's and the housing's, by the ring that turns and whether the load's direction is indeterminate.
FITS: dict[tuple[RotatingRing, bool], tuple[str, str]] = {
    ("inner", False): ("k6", "H7"),
    ("inner", True): ("m6", "H7"),
    ("outer", False): ("g6", "M7"),
    ("outer", True): ("h6", "N7"),
}
LIGHT_ALLOY_HOUSING_FIT = "N7"


def axial_share(*, radial_load_kn: float, axial_load_kn: float) -> float:
    """Fa/Fr to twelve decimals, so that binary noise does not carry a ratio over a step of Y.

    >>> 0.07 / 0.7, axial_share(radial_load_kn=0.7, axial_load_kn=0.07)
    (0.10000000000000002, 0.1)
    """
    return round(quotient(axial_load_kn, radial_load_kn), 12)


def axial_factor(share: float) -> float:
    """Y, in steps of Fa/Fr up to 0.5. Beyond that the method ends, and the last step only serves the report."""
    return step_up_to(AXIAL_FACTORS, share)


def equivalent_load_kn(*, radial_load_kn: float, axial_load_kn: float, y: float) -> float:
    """P = Fr + Y·Fa (THK, equivalent load)."""
    return radial_load_kn + y * axial_load_kn


def pressure_mpa(*, load_kn: float, sphere_mm: float, outer_width_mm: float) -> float:
    """p = P/(Da·B) (THK, pV value).

    >>> round(pressure_mpa(load_kn=1.5, sphere_mm=36, outer_width_mm=18), 2)
    2.31
    """
    return 1000 * load_kn / (sphere_mm * outer_width_mm)


def sliding_speed_mm_s(*, sphere_mm: float, half_angle_deg: float, frequency_per_min: float) -> float:
    """V = π·Da·β·f / (90·60), with β = 90 for a rotating bearing (THK, pV value).

    >>> round(sliding_speed_mm_s(sphere_mm=36, half_angle_deg=20, frequency_per_min=60), 1)
    25.1
    """
    return math.pi * sphere_mm * half_angle_deg * frequency_per_min / (90 * 60)


def direction_factor(*, is_alternating: bool) -> float:
    """b1 (THK, service life): a load that reverses lets the grease back into the contact."""
    return 5.0 if is_alternating else 1.0


def lubrication_factor(*, is_lubricated: bool) -> float:
    """b2 (THK, service life)."""
    return 1.0 if is_lubricated else 0.08


def temperature_factor(temperature_c: float) -> float:
    """b3, for −30 to 180 °C (THK, service life)."""
    return step_up_to(TEMPERATURE_FACTORS, temperature_c)


def estimated_size_factor(sphere_mm: float) -> float:
    """b4: 1 up to Da = 40 mm, then linear to 5 at 300 mm, where the chart ends.

    >>> estimated_size_factor(36), estimated_size_factor(170)
    (1.0, 3.0)
    """
    return interpolate(SIZE_FACTORS, sphere_mm)


def estimated_material_factor(load_ratio: float) -> float:
    """b5 from C/P, on log-log axes between 0.4 and 30, and held outside.

    >>> [round(estimated_material_factor(ratio), 2) for ratio in (0.1, 10.2, math.inf)]
    [0.3, 2.2, 2.8]
    """
    return math.exp(interpolate(_LOG_MATERIAL_FACTORS, math.log(max(load_ratio, MIN_LOAD_RATIO))))


def life_cycles(*, factors: float, sphere_mm: float, half_angle_deg: float, rating_kn: float, load_kn: float) -> float:
    """G = b1·b2·b3·b4·b5 · 3/(Da·β) · C/P · 1e8 swings or turns, for C/P from 0.4 (THK, service life).

    `factors` is b1·…·b5.

    >>> round(life_cycles(factors=5 * 2.2, sphere_mm=36, half_angle_deg=20, rating_kn=15.3, load_kn=1.5), -6)
    47000000.0
    """
    return quotient(3e8 * factors * rating_kn, sphere_mm * half_angle_deg * load_kn)


def comparable_rating_kn(*, rating_kn: float, sphere_mm: float, outer_width_mm: float) -> float | None:
    """THK's dynamic rating for this sliding area, where the given rating is on another scale."""
    thk_kn = RATED_PRESSURE_MPA * sphere_mm * outer_width_mm / 1000
    return thk_kn if rating_kn > FOREIGN_RATING_RATIO * thk_kn else None


def relubrication_cycles(life: float, *, is_alternating: bool) -> float:
    """Cycles between greasings: G/40 under a fixed load, G/180 under an alternating one (THK, lubrication)."""
    return life / (180 if is_alternating else 40)
