"""Numbers as the report prints them. Rounding never turns an excess into a fit."""

import math
from decimal import Decimal
from typing import NamedTuple

RESULT_DIGITS = 4
# A number as short as this was typed or read from a table, and is printed in full.
TABLE_DIGITS = 5
INPUT_DIGITS = 12
ROUND_TRIP_DIGITS = 17
LARGEST_PERCENT = 9999
# Neither a comma nor a point, each of which is the decimal sign to some readers.
THOUSANDS = "\N{NARROW NO-BREAK SPACE}"
NO_FIGURE = "–"


def rounded(number: float, digits: int = RESULT_DIGITS) -> str:
    """To `digits` significant digits, but never short of the units' place."""
    if number == 0:
        return "0"
    if not 1e-6 <= abs(number) < 1e12:
        mantissa, exponent = f"{number:.{digits - 1}e}".split("e")
        return f"{mantissa.rstrip('0').rstrip('.')}e{int(exponent)}".replace("-", "−")
    places = max(digits - 1 - Decimal(number).adjusted(), 0)
    text = f"{number:,.{places}f}" if abs(round(number, places)) >= 10_000 else f"{number:.{places}f}"
    if places:
        text = text.rstrip("0").rstrip(".")
    return text.replace(",", THOUSANDS).replace("-", "−")


def figure(number: float | None, exact_digits: int = TABLE_DIGITS) -> str:
    """
    >>> figure(1187.5), figure(36.221469), figure(None)
    ('1187.5', '36.22', '–')
    """
    if number is None:
        return NO_FIGURE
    is_short = float(f"{number:.{exact_digits}g}") == number
    return rounded(number, exact_digits if is_short else RESULT_DIGITS)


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


def _read(text: str) -> Decimal:
    return Decimal(text.replace(THOUSANDS, "").replace("−", "-"))


def percent(utilisation: float) -> str:
    """Rounded up, so that 100 % is never an overload."""
    if utilisation > LARGEST_PERCENT / 100:
        return f">{THOUSANDS}{LARGEST_PERCENT}{THOUSANDS}%"
    whole = math.ceil(round(100 * utilisation, 9))
    return f"{max(whole, 101) if utilisation > 1 else whole}{THOUSANDS}%"
