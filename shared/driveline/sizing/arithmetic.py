"""Arithmetic that holds at zero, tiny and huge values, and look-ups in short tables."""

import math
from bisect import bisect_left
from collections.abc import Sequence

Points = Sequence[tuple[float, float]]

GRAVITY_M_S2 = 9.81
# A search's bound is worked out in another order than the check that it stands for, so it may differ by this share.
ROUNDING = 1e-9


def quotient(numerator: float, denominator: float) -> float:
    """numerator/denominator of figures that are not negative: infinite over zero, but zero for 0/0.

    >>> quotient(1, 0), quotient(0, 0), quotient(1, 4)
    (inf, 0.0, 0.25)
    """
    if denominator:
        return numerator / denominator
    return math.inf if numerator else 0.0


def power(base: float, exponent: float) -> float:
    """base**exponent of a base that is not negative, infinite where a float cannot hold it.

    >>> power(1e200, 3), power(0, -1), power(2, 3)
    (inf, inf, 8.0)
    """
    try:
        return math.pow(base, exponent)
    except OverflowError:
        return math.inf
    except ValueError:
        if base == 0:
            return math.inf
        raise


def interpolate(points: Points, x: float) -> float:
    """Linear between points of rising x, and held flat outside them.

    >>> [interpolate([(0, 10), (2, 20)], x) for x in (-1, 1, 3)]
    [10, 15.0, 20]
    """
    above = bisect_left(points, (x,))
    if above == 0:
        return points[0][1]
    if above == len(points):
        return points[-1][1]
    (x0, y0), (x1, y1) = points[above - 1], points[above]
    return y1 if x == x1 else y0 + (y1 - y0) * (x - x0) / (x1 - x0)


def step_up_to(steps: Points, x: float) -> float:
    """The value of the first step (up to and including, value) that holds x; the last one's beyond the table.

    >>> [step_up_to([(100, 1.0), (200, 1.2)], x) for x in (100, 101, 999)]
    [1.0, 1.2, 1.2]
    """
    return steps[min(bisect_left(steps, (x,)), len(steps) - 1)][1]


def power_kw(*, torque_nm: float, speed_rpm: float) -> float:
    """P = T·n · 2π/60000.

    >>> round(power_kw(torque_nm=464.2, speed_rpm=1440))
    70
    """
    return torque_nm * speed_rpm * 2 * math.pi / 60_000
