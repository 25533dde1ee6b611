"""Reads a plain bearing's name as people write it, such as `SKF GE 25 ES-2RS`, `GIR20-DO` or `ШС25`."""

import re
from dataclasses import replace

from driveline.bearings.plain.model import NameReading, PlainBearing
from driveline.bearings.plain.parts import Catalog
from driveline.bearings.plain.rows import GENERIC, SEALED_MARKS
from driveline.contracts.designations import name_key
from driveline.contracts.plain_bearing import PlainBearingRequest
from driveline.contracts.problems import ProblemError
from driveline.contracts.validation import shown

_MAKERS = ("SKF", "INA", "FAG", "Schaeffler", "Elges", "IKO", "NSK", "NTN", "Koyo", "THK", "Fluro", "Timken", "ISB")
_FILLER = re.compile(
    r"\b(spherical|plain|bearing|rod[ -]?end|gelenk(lager|kopf)|lager|подшипник|шарнирный)\b", re.IGNORECASE
)
_PREFIXES = {
    "GE": ("ge", "шс", "шc", "шсп"),
    "SI": ("si", "sia", "sil", "sila", "gir", "gil"),
    "SA": ("sa", "saa", "sal", "sala", "gar", "gal"),
}
_SERIES = {prefix: series for series, prefixes in _PREFIXES.items() for prefix in prefixes}
_LEFT_HANDED = ("sil", "sila", "gil", "sal", "sala", "gal")
# From this bore, SKF's rod ends with these prefixes have a larger thread than the rows', which it calls SIA and SAA.
_SKF_OTHER_THREAD = ("si", "sil", "sa", "sal"), 40
_STANDARD_NAME = re.compile(rf"({'|'.join(_SERIES)})[\s\-‐-―−]*(\d+?)(?=2[rl]s|\D|$)(?![.,]\d)(.*)", re.DOTALL)

_MEANINGS = {
    **dict.fromkeys(("es", "do"), "steel on steel"),
    "e": "steel on steel, with no groove for grease",
    **dict.fromkeys(SEALED_MARKS, "seals on both sides"),
    "c2": "less clearance, which changes no rating",
    "c3": "more clearance, which changes no rating",
}
_DOUBTS = {
    **dict.fromkeys(("c", "uk", "et", "txe", "txa", "fw", "pw"), "a maintenance-free lining, which has other ratings"),
    **dict.fromkeys(("fo", "lo", "ho", "zo"), "a series with other dimensions"),
    **dict.fromkeys(("sx", "sw", "ax", "aw"), "an angular contact or thrust bearing"),
}
_SUFFIX = re.compile("|".join(sorted(_MEANINGS | _DOUBTS, key=len, reverse=True)))


def named_bearing(name: str, request: PlainBearingRequest, catalog: Catalog) -> PlainBearing:
    """An exact row wins. Raises `ProblemError` where the name means no bearing of the catalogue."""
    if name in catalog.index and not (request.maker and _only_generic(name, request.maker, catalog)):
        return _form(name, request.maker, request.sealed, catalog)
    text, maker = _without_maker(name, request.maker, catalog)
    prefix, basic, tail = _split(text, catalog) or ("", "", "")
    if basic not in catalog.index:
        raise catalog.index.unknown(name)
    suffixes = _suffixes(tail)
    has_seals = any(suffix in SEALED_MARKS for suffix in suffixes)
    is_generic = _only_generic(basic, maker, catalog) if maker or prefix else False
    bearing = _form(basic, GENERIC if is_generic else maker, has_seals or request.sealed, catalog)
    facts = [f"{suffix.upper()} means {_MEANINGS[suffix]}" for suffix in suffixes if suffix in _MEANINGS]
    doubts = [
        f"{suffix.upper()} means {_DOUBTS[suffix]}" if suffix in _DOUBTS else f"{shown(suffix.upper())} is not known"
        for suffix in suffixes
        if suffix not in _MEANINGS
    ]
    if has_seals and not bearing.is_sealed:
        if not bearing.row.is_generic:
            raise catalog.index.unknown(name)
        bearing = replace(bearing, is_sealed=True)
        doubts.append("this size is not listed with seals")
    if "e" in suffixes:
        bearing = replace(bearing, row=bearing.row.model_copy(update={"regreasable": False}))
    if prefix in _LEFT_HANDED:
        facts.append("the thread is left-handed")
    if prefix in _SKF_OTHER_THREAD[0] and bearing.row.bore_mm >= _SKF_OTHER_THREAD[1]:
        doubts.append(f"SKF's rod end of this name has another thread than {bearing.row.thread}")
    if maker and is_generic:
        facts.append(f"the generic ratings stand in for those of {maker}")
    # Seals that only the request asks for must still reach the order.
    seals = "" if has_seals else bearing.designation.removeprefix(bearing.row.designation)
    to_order = name if name_key(basic).endswith(name_key(seals)) else name + seals
    return replace(bearing, reading=NameReading(name, to_order, tuple(facts), tuple(doubts)))


def _only_generic(name: str, maker: str | None, catalog: Catalog) -> bool:
    """Whether there is a generic row of this name, and none of this maker's."""
    makers = catalog.makers_of[name_key(name)]
    return GENERIC in makers and name_key(maker or "") not in makers


def _form(name: str, maker: str | None, sealed: bool | None, catalog: Catalog) -> PlainBearing:
    """A maker's own row comes before the generic one of the same name."""
    makers = catalog.makers_of[name_key(name)] - {GENERIC}
    forms = catalog.index.find(name, maker or (next(iter(makers)) if len(makers) == 1 else None))
    as_named = next(form for form in forms if name_key(form.designation) == name_key(name))
    return next((form for form in forms if form.is_sealed == sealed), as_named)


def _without_maker(name: str, asked: str | None, catalog: Catalog) -> tuple[str, str | None]:
    text = _FILLER.sub(" ", name).strip()
    for maker in (*sorted(catalog.makers, key=len, reverse=True), *_MAKERS):
        word = re.escape(maker)
        rest = re.sub(rf"^{word}\b[\s,:-]*|[\s,(-]*\b{word}\)?$", "", text, flags=re.IGNORECASE)
        if rest != text:
            if asked and name_key(asked) not in (name_key(maker), GENERIC):
                message = f"contradicts designation, which names {maker}; leave out one of them."
                raise ProblemError.at_field("maker", message)
            return rest, maker
    return text, asked


def _split(text: str, catalog: Catalog) -> tuple[str, str, str] | None:
    """The prefix as typed, if it is a standard one; the catalogue's name; and what follows it."""
    if text in catalog.index:
        return "", text, ""
    if (match := _STANDARD_NAME.fullmatch(text.casefold())) and (
        basic := f"{_SERIES[match[1]]} {match[2]}"
    ) in catalog.index:
        return match[1], basic, match[3]
    for cut in range(len(text) - 1, 0, -1):
        if text[:cut] in catalog.index and not text[cut].isdigit() and text[cut] not in ".,":
            return "", text[:cut], text[cut:]
    return None


def _suffixes(tail: str) -> list[str]:
    """A word that is not made of known suffixes stays whole, so that it can be named."""
    suffixes = []
    for word in re.findall(r"[^\s/.,\-‐-―−]+", tail.casefold()):
        known = _SUFFIX.findall(word)
        suffixes += known if "".join(known) == word else [word]
    return suffixes
