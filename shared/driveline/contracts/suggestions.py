"""Says what to send in place of a figure with a unit or of an unknown field, without changing what it means."""

import difflib
import re
from collections.abc import Collection, Mapping
from contextlib import suppress

from driveline.contracts.fields import NO_UNIT
from driveline.contracts.numerals import UnclearFigureError
from driveline.contracts.units import (
    Figure,
    convert_figure,
    field_named,
    figure_text,
    is_unit,
    measures,
    name_without_unit,
    read_figure,
    split_figure,
)

# With one of these a name means another figure than without it.
_QUALIFIERS = frozenset({"min", "max", "minimum", "maximum", "peak", "start", "rated", "static", "dynamic", "axial"})
# A word that is spelt like one of these may mean the other, as "driver" does.
_OPPOSITES = (("driving", "driven"), ("input", "output"), ("min", "max"), ("inner", "outer"), ("a", "b"))
_LIKENESS_OF_WORDS = 0.74
_LIKENESS_OF_NAMES = 0.88


def figure_to_send(text: str, unit: str) -> str:
    """What follows the quoted text, for a field that takes a number.

    >>> figure_to_send("225 ft-lb", "N·m")
    'is not a number; 225 ft-lb is 305.1 N·m, so send 305.1.'
    """
    try:
        figure = read_figure(text.strip(), unit, decimal_mark=lambda _: None)
    except UnclearFigureError as fault:
        return f"is not a number. {fault}"
    if figure is None:
        return f"is not a number; enter one{in_unit(unit)}."
    if figure.conversion:
        return f"is not a number; {figure.conversion}, so send {figure_text(figure.value)}."
    return f"is not a number but text; send {figure.value:.12g}, without quotes."


def field_to_send(name: str, value: object, units: Mapping[str, str]) -> str | None:
    """The way out for an unknown field. `units` has every known one, with an empty unit if it holds no figure.

    >>> field_to_send("power_hp", 7.5, {"power_kw": "kW"})
    'did you mean power_kw? 7.5 hp is 5.593 kW, so send power_kw: 5.593.'
    """
    name = name[:80]
    named = field_named(name, value, {field: unit for field, unit in units.items() if unit})
    if named is None:
        stem, stated = _stem_and_unit(name)
        typed = split_figure(value)[1] if isinstance(value, str) else ""
        # A last word that spells a unit may be no unit, as in bearing_a.
        field = field_meant(stem, stated or (typed if is_unit(typed) else ""), units)
        if field is None and len(stated) == 1 and (field := field_meant(name, "", units)) and units[field]:
            return None
        if field is None:
            return None
        named = field, stated
    field, stated = named
    unit = units[field]
    if len(either := with_opposites(field, name, units)) > 1:
        return f"did you mean {' or '.join(either)}?" + (f" Both are in {unit}." if in_unit(unit) else "")
    if not unit or (unit == NO_UNIT and not stated):
        return f"did you mean {field}?"
    try:
        figure = _figure(value, stated, unit)
    except UnclearFigureError as fault:
        return str(fault)
    if figure and figure.conversion:
        return f"did you mean {field}? {figure.conversion}, so send {field}: {figure_text(figure.value)}."
    if stated and not convert_figure(1, stated, unit).conversion:
        return f"did you mean {field}?"
    return f"did you mean {field}? It is in {unit}, so convert a figure that is in another unit."


def field_meant(name: str, stated: str, units: Mapping[str, str]) -> str | None:
    """The known field that measures the same thing as a name without its unit, if there is one.

    >>> units = {"radial_load_kn": "kN", "axial_offset_mm": "mm"}
    >>> field_meant("Raidal load", "N", units), field_meant("axial_load", "kN", units)
    ('radial_load_kn', None)
    """
    words = _words(name)
    likeness: dict[str, float] = {}
    for field, unit in units.items():
        if stated and not (unit and measures(stated, unit)):
            continue
        for own in (_words(name_without_unit(field, unit) if unit else field), _words(field)):
            ratio = difflib.SequenceMatcher(None, "".join(words), "".join(own)).ratio()
            if ratio >= _LIKENESS_OF_NAMES or _says_the_same(words, own):
                likeness[field] = max(ratio, likeness.get(field, 0))
    return max(likeness, key=likeness.__getitem__, default=None)


def with_opposites(field: str, typed: str, known: Collection[str]) -> list[str]:
    """The field, and its counterpart too unless the typed name says which of the two it is.

    >>> with_opposites("driven_shaft_mm", "driver_shaft_mm", ["driving_shaft_mm", "driven_shaft_mm"])
    ['driving_shaft_mm', 'driven_shaft_mm']
    """
    words = _words(field)
    for pair in _OPPOSITES:
        if not set(pair).isdisjoint(words) and set(pair).isdisjoint(_words(typed)):
            both = ["_".join(side if word in pair else word for word in words) for side in pair]
            if all(name in known for name in both):
                return both
    return [field]


def in_unit(unit: str) -> str:
    return "" if unit in ("", NO_UNIT) else f", in {unit}"


def _says_the_same(words: list[str], own: list[str]) -> bool:
    further = [word for word in words if not _is_spelt_like(word, own)]
    if not further:
        return bool(words)
    covers_own = all(_is_spelt_like(word, words) for word in own)
    return covers_own and len(further) == 1 and further[0] not in _QUALIFIERS


def _is_spelt_like(word: str, others: list[str]) -> bool:
    """A slip seldom hits the first letter.

    >>> _is_spelt_like("baerings", ["bearings"]), _is_spelt_like("warnings", ["bearings"])
    (True, False)
    """
    same_initial = [other for other in others if other[0] == word[0]]
    return bool(difflib.get_close_matches(word, same_initial, 1, _LIKENESS_OF_WORDS))


def _figure(value: object, stated: str, unit: str) -> Figure | None:
    if isinstance(value, str):
        return read_figure(value, unit, stated, lambda _: None)
    if stated:
        convert_figure(1, stated, unit)
        if isinstance(value, int | float):
            with suppress(OverflowError):
                return convert_figure(value, stated, unit)
    return None


def _stem_and_unit(name: str) -> tuple[str, str]:
    cuts = (found.start() for found in re.finditer("_", name))
    return next(((name[:cut], name[cut + 1 :]) for cut in cuts if is_unit(name[cut + 1 :])), (name, ""))


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", name.casefold())
