"""The symbols and the English, German and Russian words by which makers and engineers head a column."""

import re
import unicodedata
from functools import cache

# For each field: its symbols, and its words. Of the fields that share one, the first that fits the table is meant.
_NAMES: dict[str, tuple[str, str]] = {
    "power_kw": (
        "P Pn",
        "motor power, rated power, drive power, leistung, motorleistung, nennleistung, antriebsleistung, мощность, "
        "мощность двигателя, номинальная мощность",
    ),
    "torque_nm": (
        "T M Md Mt Mкр",
        "running torque, drehmoment, betriebsmoment, момент, крутящий момент, вращающий момент",
    ),
    "speed_rpm": (
        "n",
        "rpm, rotational speed, shaft speed, running speed, operating speed, drehzahl, betriebsdrehzahl, "
        "частота вращения, скорость вращения, обороты, число оборотов, скорость",
    ),
    "radial_load_kn": (
        "Fr Frad",
        "radial, radial force, radiallast, radialkraft, radialbelastung, radiale last, radiale belastung, "
        "радиальная нагрузка, радиальная сила",
    ),
    "axial_load_kn": (
        "Fa Fax",
        "axial, axial force, thrust, thrust load, axiallast, axialkraft, axialbelastung, axiale last, "
        "axiale belastung, осевая нагрузка, осевая сила",
    ),
    "tilting_moment_knm": ("Mk M", "overturning moment, moment, kippmoment, опрокидывающий момент"),
    "life_h": (
        "Lh L10h",
        "required life, service life, rating life, lebensdauer, ресурс, долговечность, требуемый ресурс, срок службы",
    ),
    "temperature_c": ("T t", "temp, operating temperature, temperatur, betriebstemperatur, температура"),
    "service_factor": ("", "betriebsfaktor, коэффициент режима, коэффициент эксплуатации"),
    "angle_deg": ("β", "working angle, winkel, beugewinkel, угол"),
    "length_mm": ("", "länge, длина"),
    "bore_mm": (
        "d",
        "bore diameter, inner diameter, inside diameter, shaft diameter, bohrung, bohrungsdurchmesser, "
        "innendurchmesser, wellendurchmesser, внутренний диаметр, диаметр отверстия, диаметр вала",
    ),
    "driving_shaft_mm": ("d", "shaft diameter, wellendurchmesser, antriebswelle, диаметр вала, ведущий вал"),
    "driven_shaft_mm": ("", "abtriebswelle, ведомый вал"),
    "outer_mm": (
        "D",
        "od, outer diameter, outside diameter, aussendurchmesser, наружный диаметр, внешний диаметр",
    ),
    "width_mm": ("T B H", "total width, height, breite, gesamtbreite, höhe, ширина, высота"),
    "outer_width_mm": ("C", "outer ring width"),
    "inner_width_mm": ("B", "inner ring width"),
    "sphere_mm": ("dk", "sphere diameter, kugeldurchmesser, диаметр сферы"),
    "inner_mm": ("d di", "inner diameter, inside diameter, innendurchmesser, внутренний диаметр"),
    "height_mm": ("H", "höhe, высота"),
    "dynamic_rating_kn": (
        "C Cr Cdyn",
        "dynamic, dyn, dynamic load, dynamic load rating, dynamic capacity, dynamic load capacity, dynamisch, "
        "dynamische tragzahl, tragzahl dynamisch, tragzahl dyn, dyn load rating, динамическая, "
        "динамическая грузоподъемность, дин грузоподъемность",
    ),
    "static_rating_kn": (
        "C0 C0r Co Cor Cstat",
        "static, stat, static load, static load rating, static capacity, static load capacity, statisch, "
        "statische tragzahl, tragzahl statisch, tragzahl stat, stat load rating, статическая, "
        "статическая грузоподъемность, стат грузоподъемность",
    ),
    "axial_dynamic_rating_kn": ("Ca", "dynamic axial load rating"),
    "axial_static_rating_kn": ("C0a Coa", "static axial load rating"),
    "radial_static_rating_kn": ("C0r Cor", "static radial load rating"),
    "fatigue_limit_kn": (
        "Pu Cu Cur",
        "fatigue load limit, fatigue load, ermüdungsgrenzbelastung, ermüdungsgrenze, предел усталости, "
        "граничная нагрузка по усталости, предел усталостной нагрузки, предел усталостной прочности",
    ),
    "limiting_speed_rpm": (
        "nmax nG nlim nпред",
        "speed limit, limit speed, max speed, max rpm, limiting speed grease, grease speed, grenzdrehzahl, "
        "grenzdrehzahl fett, max drehzahl, höchstdrehzahl, предельная частота вращения, предельная частота, "
        "предельная скорость, max частота вращения",
    ),
    "max_speed_rpm": ("nmax", "max drehzahl, höchstdrehzahl, max частота вращения"),
    "rated_torque_nm": ("TKN", "nominal torque, nenndrehmoment, номинальный момент, номинальный крутящий момент"),
    "max_torque_nm": ("TKmax", "maximaldrehmoment, max drehmoment, max момент, max крутящий момент"),
    "vibratory_torque_nm": ("TKW", "wechseldrehmoment"),
    "max_bore_mm": ("dmax", "max bohrung"),
    "min_bore_mm": ("dmin", "min bohrung"),
    "mass_kg": ("m", "weight, masse, gewicht, масса, вес"),
    "y0": ("Yo", ""),
    "designation": (
        "",
        "designation, bearing, bearing number, bearing no, bearing designation, bezeichnung, kurzzeichen, "
        "lagerbezeichnung, обозначение, условное обозначение, обозначение подшипника, номер подшипника, подшипник",
    ),
    "maker": ("", "manufacturer, brand, hersteller, производитель, изготовитель"),
    "type": ("", "bearing type, typ, bauart, lagerart, тип, тип подшипника"),
    "series": ("", "baureihe, reihe, серия"),
    "size": ("", "grösse, baugrösse, типоразмер"),
}
# In a table of duties these words head the name of the machine, or of the part that it has today.
ONLY_OF_PARTS = frozenset({"designation", "maker", "type", "series", "size"})
# A tapered bearing's table has B for the inner ring beside T for the whole.
OVERRIDING_SYMBOL = "T"
# It is no limit: a bearing may run above it, or be held below it by its seals.
REFERENCE_SPEED = re.compile(r"\bref|bezug|referenz|thermal|номинальн|базов|теплов|^n ?(?:ref|b\b|[ϑθ])", re.IGNORECASE)

_CYRILLIC_AS_LATIN = str.maketrans("СВТРНМоа", "CBTPHMoa")
_FILLERS = frozenset({"basic", "approx", "ca", "principal", "boundary", "dimension", "базовая"})
_SAME_WORD = {
    "maximum": "max",
    "maximale": "max",
    "максимальная": "max",
    "максимальный": "max",
    "tragzahlen": "tragzahl",
}
_SPELT_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ё": "е"})


def fields_called(name: str) -> list[str]:
    """The fields that a symbol, some words, or words with their symbol may stand for.

    >>> fields_called("D"), fields_called("C₀r")[0], fields_called("Tragzahl, dynamisch Cr")
    (['outer_mm'], 'static_rating_kn', ['dynamic_rating_kn'])
    """
    by_symbol, by_words = _index()
    if found := by_symbol.get(_symbol_key(name)) or by_words.get(_words_key(name)):
        return found
    return [
        field for words, meant in with_symbol(name) for field in by_words.get(_words_key(words), ()) if field in meant
    ]


def with_symbol(name: str) -> list[tuple[str, list[str]]]:
    """Each way to part a name into words and a symbol: the words, and the fields that the symbol may stand for."""
    words = name.replace(",", " ").split()
    cuts = [(words[:-size], words[-size:]) for size in (1, 2)] + [(words[1:], words[:1])]
    found = ((" ".join(rest), _index()[0].get(_symbol_key("".join(symbol)))) for rest, symbol in cuts if rest)
    return [(rest, fields) for rest, fields in found if fields]


def _symbol_key(symbol: str) -> str:
    """Case tells d from D and m from M, but nothing in a longer symbol."""
    key = re.sub(r"[\W_Øø]+", "", unicodedata.normalize("NFKC", symbol)).translate(_CYRILLIC_AS_LATIN)
    return key if len(key) == 1 else key.casefold()


def _words_key(words: str) -> frozenset[str]:
    found = re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", words).casefold().translate(_SPELT_OUT))
    return frozenset(_SAME_WORD.get(word, word.removesuffix("s")) for word in found) - _FILLERS


@cache
def _index() -> tuple[dict[str, list[str]], dict[frozenset[str], list[str]]]:
    by_symbol: dict[str, list[str]] = {}
    by_words: dict[frozenset[str], list[str]] = {}
    for field, (symbols, phrases) in _NAMES.items():
        for symbol in symbols.split():
            by_symbol.setdefault(_symbol_key(symbol), []).append(field)
        for phrase in filter(None, phrases.split(", ")):
            by_words.setdefault(_words_key(phrase), []).append(field)
    return by_symbol, by_words
