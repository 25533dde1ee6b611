"""Tells an unknown column that was probably meant as a known one, as ignoring it could drop a limit."""

import difflib
from collections.abc import Collection

from driveline.tables.shapes import word_key
from driveline.tables.vocabulary import REFERENCE_SPEED

NOTE_PREFIX = "note"

_UNITS = frozenset(
    {""}
    | {"n", "kn", "dan", "mn", "kgf", "lbf", "lb", "lbs", "kip", "t", "g", "kg", "kgm", "kgm2", "kgcm2"}
    | {"nm", "knm", "danm", "nmm", "kgfm", "lbft", "lbfft", "ftlb", "lbin", "nmrad", "knmrad"}
    | {"mm", "cm", "m", "um", "in", "inch", "deg", "rad", "rpm", "rmin", "1min", "min1", "hz", "mmrpm"}
)
# Where such a limit is left out, an estimate or a higher limit takes its place.
_QUANTITIES = ("speed", "torque", "curve")
_SHORTEST_MISSPELT = 5


def field_meant_by(heading: str, fields: Collection[str], given: Collection[str]) -> str | None:
    """`given` are the fields that have a column.

    >>> field_meant_by("Mass (g)", ["mass_kg"], []), field_meant_by("price", ["mass_kg"], [])
    ('mass_kg', None)
    """
    key = word_key(heading[:200])
    if key.startswith(NOTE_PREFIX) or REFERENCE_SPEED.search(heading[:200]):
        return None
    for name in fields:
        stem = _without_unit(name)
        if len(stem) > 2 and key.startswith(stem) and key[len(stem) :] in _UNITS:
            return name
    by_key = {word_key(name): name for name in fields if len(name) >= _SHORTEST_MISSPELT}
    by_key |= {_without_unit(name): name for name in by_key.values() if len(_without_unit(name)) >= _SHORTEST_MISSPELT}
    if spelt_alike := difflib.get_close_matches(key, by_key, n=1, cutoff=0.82):
        return by_key[spelt_alike[0]]
    absent = (name for name in fields if name not in given)
    return next((name for name in absent if any(word in key and word in name for word in _QUANTITIES)), None)


def is_limit(field: str) -> bool:
    return any(word in field for word in _QUANTITIES)


def _without_unit(name: str) -> str:
    words = name.split("_")
    while len(words) > 1 and words[-1] in _UNITS:
        words.pop()
    return "".join(words)
