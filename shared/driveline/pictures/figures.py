"""Numbers and units as the pictures and the report print them."""

from dataclasses import dataclass
from decimal import Decimal

from driveline.contracts.pictures import UnitSystem
from driveline.contracts.units import in_us_units

RESULT_DIGITS = 4
# A number as short as this was typed or read from a table, and is printed in full.
TABLE_DIGITS = 5
SIZE_DIGITS = 7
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


@dataclass(frozen=True)
class Units:
    """Takes a figure in the unit that a result has it in.

    >>> Units("us").quantity(38.1, "mm"), Units("si").quantity(5, "°"), Units("us").size(2995)
    ('1.5 in', '5°', '117.913')
    """

    system: UnitSystem = "si"

    def value(self, number: float, unit: str) -> float:
        return in_us_units(number, unit)[0] if self.system == "us" else number

    def name(self, unit: str) -> str:
        return in_us_units(1, unit)[1] if self.system == "us" else unit

    def figure(self, number: float, unit: str) -> str:
        return figure(self.value(number, unit))

    def size(self, size_mm: float) -> str:
        """A dimension. In inches it goes to the thousandth, however large."""
        size = self.value(size_mm, "mm")
        is_exact = self.system == "si" or round(size, 4) == size
        return figure(size, SIZE_DIGITS) if is_exact or abs(size) < 1 else rounded(round(size, 3), SIZE_DIGITS)

    def quantity(self, number: float, unit: str) -> str:
        return f"{self.figure(number, unit)}{'' if unit == '°' else ' '}{self.name(unit)}"
