"""Reads a figure with its unit as a person types it, and shows figures in US units.

A `unit` is a field's own, its `x-unit`. A `spelling` is a unit as someone typed it.
"""

import re
import unicodedata
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from pydantic.fields import FieldInfo

from driveline.contracts.fields import NO_UNIT
from driveline.contracts.numerals import DecimalMark, UnclearFigureError, point_only, read_number
from driveline.contracts.problems import printable
from driveline.contracts.unit_table import Unit, spelling_key, units_spelt

US_UNIT_OF = {
    "kW": "hp",
    "N": "lbf",
    "kN": "lbf",
    "N·m": "lbf·in",
    "kN·m": "lbf·in",
    "mm": "in",
    "m": "ft",
    "m/s": "ft/min",
    "kg": "lb",
    "kg·m²": "lb·ft²",
    "MPa": "psi",
    "°C": "°F",
    "kN·m/rad": "lbf·in/rad",
}

_LONGEST = 80
_VULGAR_FRACTION = re.compile("[¼-¾⅐-⅞]")
_DIAMETER_SIGN = re.compile(r"(?:[Øø⌀∅ΦφФф]|dia\.?)\s*", re.IGNORECASE)
_FRACTION = re.compile(r"([+\-−]?)(?:([0-9]{1,4})(?:\s+|\s*-\s*|\.))?([0-9]{1,3})\s*[/⁄]\s*([0-9]{1,3})(?![0-9.,])")
_NUMERAL = re.compile(r"[+\-−]?(?=[.,]?\d)\d*(?:[.,]\d+|[\s_'’]\d{3}(?!\d))*(?:[eE][+-]?\d+)?")
_RATIO = re.compile(r"([0-9.,]+)\s*:\s*([0-9.,]+)")
# A quantity, the spellings that have two meanings for it, and what to do about them.
_TWO_MEANINGS = (
    (
        ("force", "mass", "torque", "mass flow"),
        re.compile(r"(?<!new)tons?(?!ne)|^tph$"),
        "a ton may be 907, 1000 or 1016 kg; enter t for tonnes, or convert it to lb",
    ),
    (
        ("speed of rotation",),
        re.compile(r"^(?:hz|hertz|гц|1?/[sс]|[sс]-1)$"),
        "it may count revolutions or radians, or be the supply's frequency; enter the shaft's speed in rpm or rad/s",
    ),
    (
        ("moment of inertia",),
        re.compile(r"gd2|^(?:kgf|kp|n)m2$|^(?:кгс\+|н)м2$"),
        "GD² is four times the moment of inertia, and is often confused with it; enter J = GD²/4 in kg·m²",
    ),
    (
        ("running time",),
        re.compile(r"^(?:y|a|d|yrs?|(?:year|month|week|day)s?|jahre?|monate?|tage?|года?|лет|мес\w*|сут\w*|д[ен]\w+)$"),
        "calendar time does not say how long the machine runs; work out the running hours and enter those",
    ),
    (("temperature",), re.compile(r"^(?:°|deg|degrees)$"), "it may be Celsius or Fahrenheit; enter °C or °F"),
)


class Figure(NamedTuple):
    """`value` is in the field's unit. `conversion` is for the person who typed it, and empty if there was none."""

    value: int | float
    conversion: str = ""


class UsUnit(NamedTuple):
    """The US figure is `figure * factor + offset`."""

    unit: str
    factor: float
    offset: float


def read_figure(text: str, unit: str, stated: str = "", decimal_mark: DecimalMark = point_only) -> Figure | None:
    """None if it is no figure. Raises `UnclearFigureError` for a unit that is unknown, wrong or has two meanings.

    `stated` is the unit of a figure that has none of its own, as a heading or a name such as `power_hp` gives it.

    >>> read_figure("225 ft-lb", "N·m").conversion
    '225 ft-lb is 305.1 N·m'
    >>> [read_figure(text, unit).value for text, unit in [("1 1/2 in", "mm"), ("Ø38", "mm"), ("95 %", "1")]]
    [38.1, 38, 0.95]
    """
    if unit == NO_UNIT and (ratio := _RATIO.fullmatch(text)):
        return _ratio(ratio, decimal_mark)
    numeral, spelling = split_figure(text, is_length=quantity_of(unit) == "length")
    if fraction := _FRACTION.fullmatch(numeral):
        number: float | None = _fraction(fraction, has_unit=bool(spelling or stated))
    else:
        number = read_number(numeral, decimal_mark)
    if number is None:
        return None
    if not spelling and not stated:
        return Figure(number)
    try:
        source = unit_spelt(spelling or stated, unit)
    except UnclearFigureError as fault:
        raise UnclearFigureError(f"'{printable(text)}' cannot be read, as {fault}") from None
    return _figure(number, source, unit, text if spelling else f"{text} {stated}")


def convert_figure(number: float, spelling: str, unit: str) -> Figure:
    """For a number that needs no reading, such as a workbook's. Raises `UnclearFigureError`."""
    return _figure(number, unit_spelt(spelling, unit), unit, f"{number:.12g} {spelling}")


def split_figure(text: str, *, is_length: bool = True) -> tuple[str, str]:
    """The numeral, and the spelling of its unit. Either may be empty.

    >>> split_figure("1 450 1/min"), split_figure("Ø1⅜″")
    (('1 450', '1/min'), ('1 3⁄8', '″'))
    """
    if len(text) > _LONGEST:
        return "", ""
    if is_length and (sign := _DIAMETER_SIGN.match(text)):
        text = text[sign.end() :]
    text = _VULGAR_FRACTION.sub(lambda found: " " + unicodedata.normalize("NFKC", found[0]), text).strip()
    found = _FRACTION.match(text) or _NUMERAL.match(text)
    if found is None:
        return "", ""
    spelling = text[found.end() :].strip()
    # What goes on in digits or signs, such as 30-40, 25x52 or 12.5.2024, is not a figure with a unit.
    is_unit = re.match(r"(?![xXх×]\s?\d|[²³¹⁰-⁹])(?:$|[^\W\d_]|1?/\D|[%°º˚℃℉×\"'″′”“’(])", spelling)
    return (found[0], spelling) if is_unit else ("", "")


@lru_cache(maxsize=1024)
def unit_spelt(spelling: str, unit: str) -> Unit:
    """What a spelling means in a field of this unit. Raises `UnclearFigureError`."""
    if found := _find(spelling, unit):
        return found
    own, shown = own_unit(unit), printable(spelling, 30)
    for quantities, pattern, way_out in _TWO_MEANINGS:
        if own.quantity in quantities and pattern.search(spelling_key(spelling)):
            raise UnclearFigureError(f"'{shown}' has more than one meaning: {way_out}.")
    others = units_spelt(spelling)
    fault = f"is a unit of {others[0].quantity}, not of" if others else "is not a known unit of"
    if own.quantity == "plain number":
        raise UnclearFigureError(f"'{shown}' does not belong to a plain number; check that this is the field meant.")
    if likely := _likely(spelling, unit):
        raise UnclearFigureError(f"'{shown}' {fault} {own.quantity}; did you mean {likely.symbol}?")
    raise UnclearFigureError(f"'{shown}' {fault} {own.quantity}; enter the {own.quantity}, converted to {unit}.")


def measures(spelling: str, unit: str) -> bool:
    """Whether a field of this unit takes figures so spelt."""
    return _find(spelling, unit) is not None


def is_unit(spelling: str) -> bool:
    """Of any quantity, even if it has two meanings."""
    key = spelling_key(spelling[:_LONGEST])
    if units_spelt(spelling) or units_spelt(spelling.replace("/", " ")) or units_spelt(_with_slash(spelling)):
        return True
    return len(key) < 9 and any(pattern.match(key) for _, pattern, _ in _TWO_MEANINGS)


@cache
def own_unit(unit: str) -> Unit:
    """A unit that the table lacks is a quantity of its own."""
    known = units_spelt(unit)
    return next((one for one in known if one.symbol == unit), known[0] if known else Unit(unit, unit))


def quantity_of(unit: str) -> str:
    return own_unit(unit).quantity


def unit_of(info: FieldInfo) -> str:
    """Empty for a field that holds no figure."""
    return str(info.json_schema_extra.get("x-unit", "")) if isinstance(info.json_schema_extra, dict) else ""


@cache
def name_without_unit(field: str, unit: str) -> str:
    """
    >>> name_without_unit("viscosity_mm2_s", "mm²/s"), name_without_unit("hours_per_day", "h")
    ('viscosity', 'hours_per_day')
    """
    cuts = (found.start() for found in re.finditer("_", field))
    return next((field[:cut] for cut in cuts if _find(field[cut + 1 :], unit) == own_unit(unit)), field)


def field_named(name: str, value: object, units: Mapping[str, str]) -> tuple[str, str] | None:
    """The field that a name such as `power` or `power_hp` stands for, and the spelling that it states.

    `units` are those of the model's fields. Where two share a name, the unit in the name or the value decides.
    """
    found = []
    for field, unit in units.items():
        stem = name_without_unit(field, unit)
        stated = name[len(stem) + 1 :]
        if name.casefold() == stem or (name.casefold().startswith(f"{stem}_") and is_unit(stated)):
            found.append((field, stated))
    sample = value[-1] if isinstance(value, list) and value else value
    typed = split_figure(sample)[1] if isinstance(sample, str) else ""
    fitting = ((field, stated) for field, stated in found if measures(stated or typed, units[field]))
    return next(fitting, found[0] if found else None)


def in_us_units(value: float, unit: str) -> tuple[float, str]:
    """The figure and its unit; both are unchanged where the US has no other.

    >>> in_us_units(38.1, "mm"), in_us_units(1450, "rpm")
    ((1.5, 'in'), (1450, 'rpm'))
    """
    us = us_units().get(unit)
    return (_tidy(value * us.factor + us.offset), us.unit) if us else (value, unit)


@cache
def us_units() -> dict[str, UsUnit]:
    """By the unit of a field or a result."""
    pairs = ((own_unit(unit), unit_spelt(us, unit)) for unit, us in US_UNIT_OF.items())
    return {
        own.symbol: UsUnit(us.symbol, own.size / us.size, _tidy((own.zero - us.zero) / us.size)) for own, us in pairs
    }


def figure_text(value: float) -> str:
    """In full if it is short, and otherwise to four digits or to the units' place.

    >>> figure_text(34.925), figure_text(305.05904), figure_text(13558.179)
    ('34.925', '305.1', '13558')
    """
    digits = 6 if float(f"{value:.6g}") == value else 4
    return f"{value:.0f}" if 10 ** (digits - 1) <= abs(value) < 1e12 else f"{value:.{digits}g}"


def _find(spelling: str, unit: str) -> Unit | None:
    own = own_unit(unit)
    for candidate in (spelling, _with_slash(spelling)):
        for found in units_spelt(candidate):
            if found.quantity == own.quantity:
                return found
    return own if spelling_key(spelling[:_LONGEST]) == spelling_key(unit) else None


def _with_slash(spelling: str) -> str:
    """A field's name has no slash, so it writes rad/s as rad_s."""
    return "/".join(spelling.rsplit("_", 1))


def _likely(spelling: str, unit: str) -> Unit | None:
    """A slash for a dot, a lost square, or a force that lacks its lever."""
    joined = spelling.replace("/", " ")
    guesses = [joined, f"{joined}2", f"{spelling} ft" if "lb" in spelling.lower() else f"{spelling} m"]
    guesses += [re.sub(r"[\W_]*(?:m|м|ft|in)$", "", spelling), spelling.removesuffix("h")]
    return next(filter(None, (_find(guess, unit) for guess in guesses if guess)), None)


def _figure(number: float, source: Unit, unit: str, typed: str) -> Figure:
    own = own_unit(unit)
    if (source.size, source.zero) == (own.size, own.zero):
        return Figure(number)
    value = _tidy((number * source.size + source.zero - own.zero) / own.size)
    shown = figure_text(value) if unit == NO_UNIT else f"{figure_text(value)} {unit}"
    return Figure(int(value) if value.is_integer() and abs(value) < 1e15 else value, f"{printable(typed)} is {shown}")


def _tidy(value: float) -> float:
    """Without the last digits' noise, so that 1 3/8 in is exactly a bore of 34.925 mm."""
    return float(f"{value:.12g}") if abs(value) > 1e-13 else 0.0


def _fraction(found: re.Match[str], *, has_unit: bool) -> float:
    sign, whole, above, below = found.groups()
    if not has_unit:
        raise UnclearFigureError(f"'{printable(found[0])}' is a fraction with no unit; add one, such as in.")
    if int(above) >= int(below):
        raise UnclearFigureError(
            f"'{printable(found[0])}' may lack a space, as 13/8 does for 1 3/8; enter a whole number and a fraction."
        )
    return (-1 if sign in ("-", "−") else 1) * (int(whole or 0) + int(above) / int(below))


def _ratio(found: re.Match[str], decimal_mark: DecimalMark) -> Figure | None:
    first, second = (read_number(side, decimal_mark) for side in found.groups())
    if not first or not second:
        return None
    if second != 1:
        larger = figure_text(max(first / second, second / first))
        raise UnclearFigureError(
            f"'{printable(found[0])}' is written both for a reduction and for a step-up; enter the input speed over "
            f"the output speed: {larger} if it slows down, or {figure_text(min(first / second, second / first))} if "
            "it speeds up."
        )
    return Figure(first, f"{found[0]} is {figure_text(first)}")
