"""Numbers as the report prints them. Rounding never turns an excess into a fit."""

import math
from decimal import Decimal
from typing import NamedTuple

from driveline.pictures.figures import RESULT_DIGITS, Units, figure, rounded
from driveline.pictures.figures import THOUSANDS as THOUSANDS
from driveline.pictures.subjects import Json

INPUT_DIGITS = 12
ROUND_TRIP_DIGITS = 17
LARGEST_PERCENT = 9999


class Comparison(NamedTuple):
    demand: str
    sign: str
    limit: str


def comparison(demand: float | None, limit: float | None) -> Comparison:
    """With as many digits as it takes for the printed figures to compare as the real ones do.

    >>> comparison(190.00412, 190)
    Comparison(demand='190.004', sign='>', limit='190')
    """
    if demand is None or limit is None:
        return Comparison(figure(demand), "", figure(limit))
    exceeds = demand > limit
    texts, digits = (figure(demand), figure(limit)), RESULT_DIGITS
    while (_read(texts[0]) > _read(texts[1])) != exceeds and digits < ROUND_TRIP_DIGITS:
        digits += 1
        texts = rounded(demand, digits), rounded(limit, digits)
    return Comparison(texts[0], ">" if exceeds else "≤", texts[1])


def compared(check: Json, units: Units) -> Comparison:
    """A check's demand and limit, in the unit that `units.name` gives."""
    sides = (check["demand"], check["limit"])
    return comparison(*(None if side is None else units.value(side, check["unit"]) for side in sides))


def _read(text: str) -> Decimal:
    return Decimal(text.replace(THOUSANDS, "").replace("−", "-"))


def percent(utilisation: float) -> str:
    """Rounded up, so that 100 % is never an overload."""
    if utilisation > LARGEST_PERCENT / 100:
        return f">{THOUSANDS}{LARGEST_PERCENT}{THOUSANDS}%"
    whole = math.ceil(round(100 * utilisation, 9))
    return f"{max(whole, 101) if utilisation > 1 else whole}{THOUSANDS}%"
