"""The units that are read, with their sizes and spellings. `units.py` is the way to use them.

The factors follow from the definitions of the inch, the pound and standard gravity.
"""

import math
import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

_GRAVITY_M_S2 = 9.80665
_INCH_M = 0.0254
_FOOT_M = 12 * _INCH_M
_POUND_KG = 0.45359237
_POUND_N = _POUND_KG * _GRAVITY_M_S2

_POUNDS = "lb lbs pound pounds"
_KILOGRAMS = "kg kgs kilogram kilograms кг"
_TONNES = "t tonne tonnes tonnen metricton metrictons т тонн тонна тонны"

# For each quantity: the symbol, its size in the quantity's base unit, and its other spellings.
_SIZES: dict[str, dict[str, tuple[float, str]]] = {
    "power": {
        "W": (1, "watt watts вт"),
        "kW": (1e3, "kilowatt kilowatts квт"),
        "MW": (1e6, "megawatt megawatts мвт"),
        "hp": (550 * _FOOT_M * _POUND_N, "bhp horsepower"),
        "PS": (75 * _GRAVITY_M_S2, "лс cv ch"),
    },
    "force": {
        "N": (1, "newton newtons н"),
        "daN": (10, "дан"),
        "kN": (1e3, "kilonewton kilonewtons кн"),
        "MN": (1e6, "мн"),
        "lbf": (_POUND_N, f"{_POUNDS} lbsf poundforce poundsforce"),
        "ozf": (_POUND_N / 16, "oz"),
        "kip": (1e3 * _POUND_N, "kips klbf"),
        "kgf": (_GRAVITY_M_S2, f"{_KILOGRAMS} kp кгс"),
        "tf": (1e3 * _GRAVITY_M_S2, f"{_TONNES} тс"),
    },
    "length": {
        "µm": (1e-6, "um micron microns мкм"),
        "mm": (1e-3, "millimetre millimetres millimeter millimeters мм"),
        "cm": (1e-2, "centimetre centimetres centimeter centimeters см"),
        "m": (1, "metre metres meter meters м"),
        "in": (_INCH_M, "inch inches ins \" '' zoll дюйм дюйма дюймов"),
        "ft": (_FOOT_M, "foot feet '"),
    },
    "speed of rotation": {
        "rpm": (1, "1/min /min min-1 r/min rev/min revs/min u/min upm tr/min об/мин 1/мин /мин мин-1 обмин"),
        "rev/s": (60, "rps r/s u/s об/с"),
        "rad/s": (30 / math.pi, "rad/sec рад/с"),
    },
    "frequency": {
        "1/min": (1, "/min min-1 cpm cycles/min rpm 1/мин /мин мин-1"),
        "1/h": (1 / 60, "/h h-1 starts/h cycles/h 1/ч /ч ч-1 вкл/ч"),
        "Hz": (60, "hertz 1/s /s s-1 гц 1/с /с с-1"),
    },
    "linear speed": {
        "m/s": (1, "м/с"),
        "mm/s": (1e-3, "мм/с"),
        "m/min": (1 / 60, "м/мин"),
        "km/h": (1 / 3.6, "км/ч"),
        "ft/min": (_FOOT_M / 60, "fpm feet/min"),
        "ft/s": (_FOOT_M, "fps"),
    },
    "angle": {
        "°": (1, "deg degs degree degrees grad град градус градуса градусов"),
        "arcmin": (1 / 60, "'"),
        "rad": (180 / math.pi, "radian radians рад"),
        "mrad": (0.18 / math.pi, "мрад"),
    },
    "temperature": {
        "°C": (1, "c degc celsius °с градс"),
        "°F": (5 / 9, "f degf fahrenheit"),
        "K": (1, "°k kelvin к"),
    },
    # Apart from the minute, as `life_min` is likelier to mean a least life than a life in minutes.
    "running time": {"h": (1, "hr hrs hour hours std stunden ч час часа часов")},
    "duration": {"s": (1, "sec second seconds с сек"), "min": (60, "minute minutes мин")},
    "calendar time": {"years": (1, "year yr yrs y a jahr jahre год года лет")},
    "mass": {
        "g": (1e-3, "gram grams г"),
        "kg": (1, _KILOGRAMS),
        "t": (1e3, _TONNES),
        "lb": (_POUND_KG, f"{_POUNDS} lbm"),
    },
    "mass per length": {"kg/m": (1, "кг/м"), "lb/ft": (_POUND_KG / _FOOT_M, "lbs/ft")},
    "mass flow": {"t/h": (1, "т/ч"), "kg/h": (1e-3, "кг/ч"), "kg/s": (3.6, "кг/с"), "lb/h": (_POUND_KG / 1e3, "lbs/h")},
    "moment of inertia": {
        "kg·m²": (1, "кгм2"),
        "kg·cm²": (1e-4, "кг+см2"),
        "kg·mm²": (1e-6, "кгмм2"),
        "lb·ft²": (_POUND_KG * _FOOT_M**2, "lbsft2 lbmft2"),
        "lb·in²": (_POUND_KG * _INCH_M**2, "lbsin2 lbmin2"),
        "lbf·in·s²": (_POUND_N * _INCH_M, "lbins2 inlbs2"),
    },
    "stress": {
        "MPa": (1, "n/mm2 мпа н/мм2"),
        "GPa": (1e3, "kn/mm2 гпа"),
        "psi": (_POUND_N / _INCH_M**2 / 1e6, "lbf/in2 lb/in2"),
        "ksi": (_POUND_N / _INCH_M**2 / 1e3, "kpsi"),
    },
    "viscosity": {"mm²/s": (1, "cst centistokes мм2/с сст")},
    "hardness": {"Shore A": (1, "a sha shore")},
    "plain number": {
        "1": (1, "x × cycles cycle revolutions rev revs zyklen umdrehungen циклов оборотов pcs шт"),
        "million": (1e6, "mio млн millioncycles millionrevolutions millionrev"),
        "%": (0.01, "percent pct prozent"),
    },
}
_ZERO_IN_CELSIUS = {"°F": -160 / 9, "K": -273.15}

_MARKS = str.maketrans(
    {"º": "°", "˚": "°", "″": '"', "”": '"', "“": '"', "′": "'", "’": "'", "⁻": "-", "−": "-", "–": "-"}
)
_LATIN_AS_CYRILLIC = str.maketrans("HMKBTCckmop", "НМКВТСскмор")
_CYRILLIC = re.compile("[а-яА-Я]")
_PER = re.compile(r"(?:^|[\s_])(?:per|pro|в)[\s_]")
_JOINER = re.compile(r"-(?!1$)|(?<=\w)\s?[x×]\s?(?=\w)|[\s._*·⋅∙•^()]")
# Without its dot, кгс·м would be кг·см.
_DOT_THAT_MATTERS = re.compile(r"(?:(?<=кгс)|(?<=тс))[\W_x]+(?=м(?!м))|(?:(?<=кг)|(?<=т))[\W_x]+(?=см)")
_TIME_BELOW = re.compile(r"/(?:(h)(?:our|r)|(min)ute|(s)ec(?:ond)?|(ч)ас|(мин)уту|(с)ек)$")
# In these the small letter means a thousandth, and folding the case would make it a million.
_MILLI = re.compile(r"m(?:W|N|Pa)|м(?:Вт|Н|Па)")


class Unit(NamedTuple):
    """A figure in it is `figure * size + zero` in its quantity's base unit."""

    symbol: str
    quantity: str
    size: float = 1
    zero: float = 0


def spelling_key(spelling: str) -> str:
    """The same for all ways to type one spelling.

    >>> spelling_key("N·m"), spelling_key("Lb-Ft."), spelling_key("min⁻¹"), spelling_key("rev per minute")
    ('nm', 'lbft', 'min-1', 'rev/min')
    """
    text = unicodedata.normalize("NFKC", spelling.translate(_MARKS)).strip()
    if _CYRILLIC.search(text):
        text = text.translate(_LATIN_AS_CYRILLIC)
    text = _JOINER.sub("", _DOT_THAT_MATTERS.sub("+", _PER.sub("/", text.casefold())))
    return _TIME_BELOW.sub(lambda found: "/" + "".join(filter(None, found.groups())), text)


@lru_cache(maxsize=1024)
def units_spelt(spelling: str) -> tuple[Unit, ...]:
    """One for each quantity that it may measure, as `kg` is a mass or a force."""
    if len(spelling) > 40 or _MILLI.match(spelling):
        return ()
    units = _units_by_key().get(key := spelling_key(spelling), ())
    if key in ("mn", "мн"):
        # Only a sign between its letters tells m·N from MN.
        return units[:1] if len(spelling) == len(key) else units[1:]
    return units


def all_units() -> Iterator[tuple[Unit, list[str]]]:
    """Each with the keys of its spellings. A torque is any force with any length, in either order."""
    simple: dict[str, list[tuple[Unit, list[str]]]] = {}
    for quantity, sizes in _SIZES.items():
        simple[quantity] = [
            (Unit(symbol, quantity, size, _ZERO_IN_CELSIUS.get(symbol, 0)), [spelling_key(symbol), *others.split()])
            for symbol, (size, others) in sizes.items()
        ]
        yield from simple[quantity]
    for (force, forces), (length, lengths) in product(simple["force"], simple["length"][1:]):
        torque = Unit(f"{force.symbol}·{length.symbol}", "torque", force.size * length.size)
        pairs = [(one, other) for one, other in product(forces, lengths) if one.isascii() == other.isascii()]
        keys = [one + other if one.isascii() else spelling_key(f"{one}·{other}") for one, other in pairs]
        # The other order of MN·m would be mm·N.
        keys += [other + one for one, other in pairs if force.symbol != "MN"]
        yield torque, keys
        for angle, size in (("rad", 1), ("рад", 1), ("deg", 180 / math.pi), ("°", 180 / math.pi)):
            stiffness = Unit(f"{torque.symbol}/{angle}", "torsional stiffness", torque.size * size)
            yield stiffness, [f"{key}/{angle}" for key in keys if len(key) <= len("lbfin")]


@cache
def _units_by_key() -> dict[str, tuple[Unit, ...]]:
    by_key: dict[str, tuple[Unit, ...]] = {}
    for unit, keys in all_units():
        for key in keys:
            by_key[key] = (*by_key.get(key, ()), unit)
    return by_key
