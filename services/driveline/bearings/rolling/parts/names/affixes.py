"""What the letters before and after a basic size mean."""

import re
from functools import cache
from typing import Literal, NamedTuple

from driveline.catalog.loading import load_standard
from driveline.contracts.fields import StrictModel
from driveline.contracts.rolling_bearing import BearingType

System = Literal["iso", "gost"]
Position = Literal["prefix", "suffix"]
Effect = Literal["none", "sealed", "review"]

# The groups of what is not in the table, and of words or dimensions that do not go with the size.
UNKNOWN, CONTRADICTION = "unknown", "contradiction"
# A keyboard set to the wrong alphabet gives letters that look the same, so codes are compared in Latin ones.
AS_LATIN = str.maketrans("АВСЕНКМОРТХ", "ABCEHKMOPTX")
_LONGEST_CODE = 8
_WORD = re.compile(r"[^\s\-/.,;:+_()]+")
_DIGIT = re.compile(r"\d")


class AffixRow(StrictModel):
    """`recalled` holds further codes, for which no source was at hand. In a code, # stands for any digit."""

    system: System
    position: Position
    group: str
    codes: str = ""
    recalled: str = ""
    types: str = ""
    makers: str = ""
    meaning: str
    effect: Effect


class Affix(NamedTuple):
    code: str
    group: str
    meaning: str
    effect: Effect = "none"


Codes = dict[str, AffixRow]


def read_prefixes(text: str, bearing_type: BearingType) -> list[Affix] | None:
    """None if one is not known, since a prefix often stands for another kind of bearing altogether."""
    found = [_split(word, _codes("iso", "prefix", bearing_type, None)) for word in _WORD.findall(text)]
    return None if None in found else [affix for affixes in found for affix in affixes or ()]


def read_suffixes(text: str, bearing_type: BearingType, system: System, maker: str | None) -> list[Affix]:
    """Every word of the text is accounted for: one that is not known stays whole, in the group `UNKNOWN`."""
    iso_codes = _codes("iso", "suffix", bearing_type, maker)
    found: list[Affix] = []
    for word in _WORD.findall(text):
        affixes = _split(word, _codes(system, "suffix", bearing_type, maker))
        if affixes is None and system == "gost" and word.isascii():
            affixes = _split(word, iso_codes)
        found += affixes or [*_leading_seals(word, iso_codes), Affix(word, UNKNOWN, "not known", "review")]
    return found


def _split(word: str, codes: Codes, taken: frozenset[str] = frozenset()) -> list[Affix] | None:
    """The word as known codes, the longest first. No bearing has two of one group, so 7206CDB is C and DB."""
    if not word:
        return []
    for affix in _starting(word, codes):
        if affix.group not in taken:
            rest = _split(word[len(affix.code) :], codes, taken | {affix.group})
            if rest is not None:
                return [affix, *rest]
    return None


def _starting(word: str, codes: Codes) -> list[Affix]:
    """The known codes with which the word begins, the longest first."""
    found = []
    for length in range(min(len(word), _LONGEST_CODE), 0, -1):
        code = word[:length].translate(AS_LATIN)
        if "#" not in code and (row := codes.get(code) or codes.get(_DIGIT.sub("#", code))):
            found.append(Affix(word[:length], row.group, row.meaning, row.effect))
    return found


def _leading_seals(word: str, codes: Codes) -> list[Affix]:
    """Seals still lower the speed limit where the rest of their word is not known. One letter proves nothing."""
    return [affix for affix in _starting(word, codes)[:1] if affix.effect == "sealed" and len(affix.code) > 1]


@cache
def _codes(system: System, position: Position, bearing_type: BearingType, maker: str | None) -> Codes:
    """A row that names the maker beats one that names only the type, and that beats a general one."""
    rows = [
        row
        for row in affix_rows()
        if (row.system, row.position) == (system, position)
        and (not row.types or bearing_type in row.types.split())
        and (not row.makers or maker in row.makers.split())
    ]
    rows.sort(key=lambda row: (bool(row.makers), bool(row.types)))
    return {code: row for row in rows for code in f"{row.codes} {row.recalled}".translate(AS_LATIN).split()}


@cache
def affix_rows() -> list[AffixRow]:
    return load_standard("rolling_bearings/designation_affixes", AffixRow)
