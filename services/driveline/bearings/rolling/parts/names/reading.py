"""The readings of a name, in the ISO-based system of the makers and in that of GOST 3189. No catalogue is needed."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from driveline.bearings.rolling.parts.names.affixes import (
    AS_LATIN,
    CONTRADICTION,
    UNKNOWN,
    Affix,
    System,
    read_prefixes,
    read_suffixes,
)
from driveline.bearings.rolling.parts.names.sizes import SERIES_LETTERS, UNITS, BasicSize, basic_size, iso_name
from driveline.bearings.rolling.parts.names.wording import Wording, without, wording_of
from driveline.bearings.rolling.rows import Unit

MM_PER_SIXTEENTH = 25.4 / 16
# An insert's inch bores lie this far from its metric one: a UC205 is made from 13/16 to 1 in.
INCH_BORES_AROUND_MM = (-5, 2.5)
SAME_WITHIN_MM = 0.1
# These types are listed with the width of either ring. An open needle bearing may be 1 mm narrower than a sealed one.
_WIDTH_WITHIN_MM = {"tapered_roller": 3, "insert_ball": math.inf, "needle_roller": 1}

# These makers leave out the letter for 30°, where the others' plain number means 40°.
_MAKERS_OF_PLAIN_30_DEG = ("NTN", "KOYO", "NACHI")
_GOST_ANGLES = {"3": "12° or 15°", "4": "26°", "6": "36°"}
_CYRILLIC = re.compile(r"[А-Я]")
_LETTERS = "|".join(sorted(SERIES_LETTERS, key=len, reverse=True))
_ISO_NAME = re.compile(
    rf"(?P<prefixes>(?:4T|TS\d|[A-Z .-])*?)(?:(?P<letters>{_LETTERS})[ .-]*)?(?P<digits>[0-9]{{2,7}})(?P<rest>.*)"
)
_GOST_NAME = re.compile(r"(?:(?P<grade>[ABC]?[0-9]{0,2}(?:6X|[06542])) ?- ?)?(?P<digits>[0-9]{3,7})(?![0-9]|/[0-9]{3})")
_BORE_IN_MM = re.compile(r"/[0-9]{1,4}")
_CLOSURE = re.compile(r"R[SZUDK]|Z(?!Z)|HRS|BRS|CS|NSE|NKE")
_SLEEVE = re.compile(r"(?:\bWITH |\bMIT |(?<![A-Z])|(?<=K))(?P<sleeve>H[ -]?[0-9]{3,4})(?![0-9A-Z])")
_ANGLE_RING = re.compile(r"(?<![A-Z])HJ[ -]?[0-9]{3,4}(?: ?EC?\b)?")
_INSERT_BORE = re.compile(r"[ -]*(?P<code>[0-9]{1,3})(?![0-9/]|RS|Z)(?P<mm> ?MM)?")
_TWO_NAMES = re.compile(r"([^(]+)\(([^(]+)")


@dataclass(frozen=True)
class Reading:
    """`is_marked` where more than its number shows the system. `or_size` is another way to part its digits."""

    system: System
    size: BasicSize
    affixes: tuple[Affix, ...]
    is_marked: bool = False
    maker: str | None = None
    housing: Unit | None = None
    sleeve: str | None = None
    inch_bore_mm: float | None = None
    or_size: BasicSize | None = None

    @property
    def is_sealed(self) -> bool:
        return self.size.type == "insert_ball" or any(affix.effect == "sealed" for affix in self.affixes)

    @property
    def is_closed(self) -> bool:
        """With seals or shields on both sides, so that it cannot be regreased."""
        return any(affix.group == "closure" and affix.meaning.endswith("both sides") for affix in self.affixes)

    @property
    def bore_mm(self) -> float:
        return self.inch_bore_mm or self.size.bore_mm

    def affix(self, group: str) -> Affix | None:
        return next((affix for affix in self.affixes if affix.group == group), None)

    def adding(self, *affixes: Affix) -> "Reading":
        return replace(self, affixes=tuple(dict.fromkeys(self.affixes + affixes)))


@lru_cache(maxsize=2048)
def readings(name: str) -> tuple[Reading, ...]:
    """What a name may mean, the likelier first. A number that both systems have is ISO unless it is marked as GOST.

    >>> [(one.system, one.size.name) for one in readings("7208")]
    [('iso', '7208'), ('gost', '30208')]
    """
    wording = wording_of(name)
    found = [_as_worded(one, wording) for one in _read_two_names(wording) or _read_code(wording.code, wording)]
    agreeing = [one for one in found if not one.affix(CONTRADICTION)]
    return tuple(sorted(agreeing or found, key=lambda one: not (one.system == "gost" and one.is_marked)))


def _read_code(code: str, wording: Wording) -> list[Reading]:
    iso, gost = _read_iso(code.translate(AS_LATIN), wording.maker), _read_gost(code, wording.maker)
    if iso and wording.maker and not wording.is_said_to_be_gost:
        iso = replace(iso, is_marked=True)
    if gost and (wording.maker or wording.is_said_to_be_gost):
        gost = replace(gost, is_marked=wording.is_said_to_be_gost)
    return [one for one in (iso, gost) if one]


def _read_two_names(wording: Wording) -> list[Reading]:
    """Traders write one bearing's name in both systems, as in 180205 (6205-2RS)."""
    if not (match := _TWO_NAMES.fullmatch(wording.code)):
        return []
    first, second = (_read_code(code.strip(" )"), wording) for code in match.groups())
    pairs = [(one, other) for one in first for other in second if one.size == other.size]
    return [replace(one.adding(*other.affixes), is_marked=True) for one, other in pairs]


def _as_worded(reading: Reading, wording: Wording) -> Reading:
    size, reading = reading.size, replace(reading, maker=wording.maker)
    for word, part in wording.type_words.items():
        if part not in size.type:
            reading = reading.adding(Affix(word.lower(), CONTRADICTION, f"not true of a {size.name}", "review"))
    if (stated_mm := wording.dimensions_mm) and (envelope := size.envelope):
        own_mm = (reading.bore_mm, envelope.outer_mm, envelope.width_mm)
        within_mm = (SAME_WITHIN_MM, SAME_WITHIN_MM, _WIDTH_WITHIN_MM.get(size.type, SAME_WITHIN_MM))
        if any(abs(one - own) > most for one, own, most in zip(stated_mm, own_mm, within_mm, strict=True)):
            meaning = f"not the envelope of a {size.name}, which is {_envelope_text(own_mm)}"
            reading = reading.adding(Affix(_envelope_text(stated_mm), CONTRADICTION, meaning, "review"))
    is_plain_angular = size.type == "angular_contact_ball" and not reading.affix("angle")
    if is_plain_angular and wording.maker in _MAKERS_OF_PLAIN_30_DEG:
        meaning = "a contact angle of 30°, which has other ratings and load factors"
        reading = reading.adding(Affix(f"no letter for the angle at {wording.maker}", "angle", meaning, "review"))
    return reading


def _envelope_text(dimensions_mm: tuple[float, ...]) -> str:
    return " × ".join(f"{one:g}" for one in dimensions_mm) + " mm"


def _read_iso(code: str, maker: str | None) -> Reading | None:
    if not (match := _ISO_NAME.fullmatch(code)) or match["rest"][:1].isdecimal():
        return None
    housing = UNITS.get(match["letters"])
    parted = list(_partings("UC" if housing else match["letters"] or "", match["digits"], match["rest"]))
    if not parted:
        return None
    size, rest = next((one for one in parted if one[0].envelope), parted[0])
    if (affixes := read_prefixes(match["prefixes"], size.type)) is None:
        return None
    inch_bore_mm = None
    if size.type == "insert_ball":
        inch_bore_mm, rest = _insert_bore(size, rest)
    if sleeve := _SLEEVE.search(rest):
        rest = without(sleeve, rest)
    if size.type == "cylindrical_roller" and (ring := _ANGLE_RING.search(rest)):
        affixes.append(Affix(ring[0], "angle_ring", "an angle ring"))
        rest = without(ring, rest)
    affixes += read_suffixes(rest, size.type, "iso", maker)
    others = (one for one, _ in parted if one != size and one.type == size.type)
    return Reading(
        "iso",
        size,
        tuple(affixes),
        is_marked=bool(sleeve) or any(affix.group != UNKNOWN for affix in affixes),
        housing=housing,
        sleeve=sleeve["sleeve"] if sleeve else None,
        inch_bore_mm=inch_bore_mm,
        or_size=next((one for one in others if one.envelope or one.bore_mm < size.bore_mm), None),
    )


def _partings(letters: str, digits: str, rest: str) -> Iterator[tuple[BasicSize, str]]:
    """A size and what follows it. In 62052RS the shorter size comes first, as two seals are far commoner than one."""
    lengths = [len(digits)]
    if letters == "UC":
        lengths = [3]
    elif digits.endswith("2") and _CLOSURE.match(rest):
        lengths.insert(0, len(digits) - 1)
    for length in lengths:
        if size := basic_size(letters + digits[:length]):
            yield size, digits[length:] + rest
    bore = _BORE_IN_MM.match(rest)
    # 618/8 is a bearing of series 618, but 618/2RS would be no size at all.
    if bore and not _CLOSURE.match(rest, bore.end()) and (size := basic_size(letters + digits + bore[0])):
        yield size, rest[bore.end() :]


def _insert_bore(size: BasicSize, rest: str) -> tuple[float | None, str]:
    """The bore, if it is one in inches, and the suffixes after it. A bore that is not made stays among those.

    UC205-16 counts sixteenths of an inch, UC206-104 whole inches and then sixteenths, and UC205-25 millimetres.
    """
    if not (match := _INSERT_BORE.match(rest)):
        return None, rest
    inches, sixteenths = divmod(int(match["code"]), 100)
    bore_mm = round((16 * inches + sixteenths) * MM_PER_SIXTEENTH, 4)
    least_mm, most_mm = INCH_BORES_AROUND_MM
    if not match["mm"] and least_mm <= bore_mm - size.bore_mm <= most_mm:
        return bore_mm, rest[match.end() :]
    return None, rest[match.end() :] if int(match["code"]) == size.bore_mm else rest


def gost_number(code: str) -> re.Match[str] | None:
    return _GOST_NAME.match(code.translate(AS_LATIN))


def _read_gost(code: str, maker: str | None) -> Reading | None:
    if not (match := gost_number(code)) or not (iso := _read_iso(iso_name(match["digits"]) or "", None)):
        return None
    digits, rest = match["digits"], code[match.end() :]
    affixes = [affix._replace(code=f"the number {digits}") for affix in iso.affixes]
    if iso.size.type == "angular_contact_ball":
        meaning = f"a contact angle of {_GOST_ANGLES[digits[0]]}, which has other ratings and load factors"
        affixes = [Affix(f"the number {digits}", "angle", meaning, "review")]
    if grade := match["grade"]:
        affixes.insert(0, Affix(f"{grade}-", "class", "a tolerance class, after any clearance group"))
    if sleeve := _SLEEVE.search(rest.translate(AS_LATIN)):
        rest = without(sleeve, rest)
    affixes += read_suffixes(rest, iso.size.type, "gost", maker)
    is_marked = bool(grade or _CYRILLIC.search(code))
    return Reading("gost", iso.size, tuple(affixes), is_marked, sleeve=sleeve["sleeve"] if sleeve else None)
