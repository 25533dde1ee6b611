"""Field names as labels and units, and users' text made fit to print."""

import re
from functools import lru_cache

# The first suffix that fits is taken, so the longer of two that overlap comes first.
UNIT_OF_SUFFIX = {
    "_knm_rad": "kN·m/rad",
    "_mm_rpm": "mm·rpm",
    "_mm2_s": "mm²/s",
    "_mm_s": "mm/s",
    "_per_min": "1/min",
    "_kgm2": "kg·m²",
    "_knm": "kN·m",
    "_nm": "N·m",
    "_kn": "kN",
    "_kw": "kW",
    "_w": "W",
    "_rpm": "rpm",
    "_hz": "Hz",
    "_gmm": "g·mm",
    "_mm": "mm",
    "_um": "µm",
    "_mpa": "N/mm²",
    "_kg": "kg",
    "_deg": "°",
    "_c": "°C",
    "_h": "h",
    "_years": "years",
    "_percent": "%",
    "_hrc": "HRC",
}

_DIAMETERS = ("outer", "inner", "raceway", "element", "swing", "sphere", "shoulder", "shaft")
_IRREGULAR = {
    "pv": ("pV", "N/mm²·mm/s"),
    "e": ("Factor e", ""),
    "f0": ("Factor f0", ""),
    **{name: (f"Factor {name.upper()}", "") for name in ("x", "y", "y0", "y1", "y2")},
    **{f"{name}_mm": (f"{name.capitalize()} diameter", "mm") for name in _DIAMETERS},
    **{f"{name}_lower_um": (f"{name.capitalize()}, lower deviation", "µm") for name in ("bore", "outer", "width")},
    "max_outer_mm": ("Max outer diameter", "mm"),
    "min_inner_mm": ("Min inner diameter", "mm"),
    "permitted_unbalance_per_plane_gmm": ("Unbalance per plane", "g·mm"),
    "shore_a": ("Spider hardness", "Shore A"),
    "service_years": ("Service life", "years"),
    "raceway_curve": ("Raceway curve", "(kN, kN·m)"),
    "bolt_curve": ("Bolt curve", "(kN, kN·m)"),
}

# Control codes, lone surrogates, and the marks that reverse the text after them.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


@lru_cache(maxsize=1024)
def label_and_unit(field: str) -> tuple[str, str]:
    """
    >>> label_and_unit("tilting_moment_knm")
    ('Tilting moment', 'kN·m')
    """
    if field in _IRREGULAR:
        return _IRREGULAR[field]
    suffix = next((suffix for suffix in UNIT_OF_SUFFIX if field.endswith(suffix)), "")
    words = field.removesuffix(suffix).replace("non_", "non-").replace("_", " ")
    return words.capitalize(), UNIT_OF_SUFFIX.get(suffix, "")


def label(name: str) -> str:
    return label_and_unit(name)[0]


def sentence(text: str) -> str:
    """Capitalises the first word, unless it is the name of a field."""
    return text[0].upper() + text[1:] if text.partition(" ")[0].rstrip(",").isalpha() else text


def visible(text: str) -> str:
    """Spells out what would hide or reorder text. Letters, joiners and spaces of every script stay."""
    return text if text.isprintable() else _UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], text)
