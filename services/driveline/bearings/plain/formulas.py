"""Every equation and factor table of a plain bearing.

"THK" is THK's general catalogue 509-1RU, chapter 21, cited by the heading of its section. "INA" is INA's
catalogue 238, whose method for steel on steel is called the GE method here.
"""

import math

from driveline.contracts.requests import RotatingRing
from driveline.sizing.arithmetic import interpolate, power, quotient, step_up_to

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

# Driveline's limit: THK's life grows without bound as the swing shrinks, so below this the GE formula must agree.
SMALL_HALF_ANGLE_DEG = 15.0

# INA, service life: f2 up to each temperature.
GE_TEMPERATURE_FACTORS = ((150, 1.0), (180, 0.9), (200, 0.7))
# INA: the range of the method.
GE_MAX_AXIAL_SHARE = 0.3
GE_MIN_SLIDING_SPEED_MM_S = 1.0
GE_MAX_LOAD_RATIO = 100.0
GE_OPEN_RANGE_C = (-60.0, 200.0)
GE_SEALED_RANGE_C = (-30.0, 130.0)
# A rod end's housing: its static rating over the radial load, which is taken to pulsate, and over the axial load.
HOUSING_RADIAL_SAFETY = 3
HOUSING_AXIAL_SAFETY = 10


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


def thk_rating_kn(sphere_mm: float, outer_width_mm: float) -> float:
    """THK's dynamic rating for this sliding area."""
    return RATED_PRESSURE_MPA * sphere_mm * outer_width_mm / 1000


def is_foreign_rating(rating_kn: float, sphere_mm: float, outer_width_mm: float) -> bool:
    return rating_kn > FOREIGN_RATING_RATIO * thk_rating_kn(sphere_mm, outer_width_mm)


def relubrication_cycles(life: float, *, is_alternating: bool) -> float:
    """Cycles between greasings: G/40 under a fixed load, G/180 under an alternating one (THK, lubrication)."""
    return life / (180 if is_alternating else 40)


def ge_rating_kn(*, sphere_mm: float, outer_width_mm: float) -> float:
    """The dynamic rating that the GE makers give this sliding area, at 85 N/mm²."""
    return 85 * sphere_mm * outer_width_mm / 1000


def ge_equivalent_load_kn(*, radial_load_kn: float, axial_load_kn: float) -> float:
    """P = max(1, 0.978·21.546^(Fa/Fr))·Fr (INA, equivalent load).

    Beyond Fa/Fr = 0.5, where both methods have ended, Fr is raised to that ratio so that the figure stays finite.

    >>> round(ge_equivalent_load_kn(radial_load_kn=25, axial_load_kn=5), 1)
    45.2
    """
    radial_kn = max(radial_load_kn, axial_load_kn / MAX_AXIAL_SHARE)
    return max(1.0, 0.978 * math.pow(21.546, quotient(axial_load_kn, radial_kn))) * radial_kn


def ge_pressure_mpa(*, load_kn: float, rating_kn: float) -> float:
    """p = 100·P/C (INA, specific bearing load)."""
    return 100 * load_kn / rating_kn


def ge_max_pressure_mpa(*, is_alternating: bool) -> float:
    """For a bearing that moves (INA, specific bearing load)."""
    return 100.0 if is_alternating else 60.0


def ge_sliding_speed_mm_s(*, sphere_mm: float, swing_deg: float, frequency_per_min: float) -> float:
    """v = 2.91·10⁻⁴·dk·β·f, with β the whole swing, or 180 for a rotating bearing (INA, sliding speed).

    >>> round(ge_sliding_speed_mm_s(sphere_mm=66, swing_deg=35, frequency_per_min=6), 2)
    4.03
    """
    return 2.91e-4 * sphere_mm * swing_deg * frequency_per_min


def ge_direction_factor(*, is_alternating: bool) -> float:
    """f1 (INA, service life)."""
    return 2.0 if is_alternating else 1.0


def ge_temperature_factor(temperature_c: float) -> float:
    """f2, up to 200 °C (INA, service life)."""
    return step_up_to(GE_TEMPERATURE_FACTORS, temperature_c)


def ge_pressure_factor(pressure_mpa: float) -> float:
    """f3 (INA, service life)."""
    return 42.0 if pressure_mpa <= 12.5 else power(pressure_mpa, 1.48)


def ge_initial_life_cycles(
    *, factors: float, speed_mm_s: float, swing_deg: float, sphere_mm: float, rating_kn: float, load_kn: float
) -> float:
    """L = 1.28·10⁷·f1·f2·v^0.5·β^0.2/(f3·dk^0.64)·C/P on the first grease, with C/P at most 100 (INA, service life).

    `factors` is f1·f2. A bearing that does not slide does not wear.

    >>> round(ge_initial_life_cycles(
    ...     factors=2, speed_mm_s=4.03, swing_deg=35, sphere_mm=66, rating_kn=156, load_kn=45.2), -4)
    170000.0
    """
    if not speed_mm_s:
        return math.inf
    wear = ge_pressure_factor(ge_pressure_mpa(load_kn=load_kn, rating_kn=rating_kn)) * math.pow(sphere_mm, 0.64)
    load_ratio = min(quotient(rating_kn, load_kn), GE_MAX_LOAD_RATIO)
    return 1.28e7 * factors * math.sqrt(speed_mm_s) * math.pow(swing_deg, 0.2) / wear * load_ratio


def regreasing_factor(swing_deg: float, greasings: float) -> float:
    """fN = (0.21·β − 0.66)·(1.28 + 0.121·min(L/lw − 1, 35)), with β held within 7 to 30 (INA, relubrication).

    `greasings` is L/lw. With fewer than two, regreasing earns nothing.

    >>> round(regreasing_factor(35, 29.5), 1), regreasing_factor(35, 1.9)
    (26.7, 1.0)
    """
    if greasings < 2:
        return 1.0
    return (0.21 * min(max(swing_deg, 7), 30) - 0.66) * (1.28 + 0.121 * min(greasings - 1, 35))
