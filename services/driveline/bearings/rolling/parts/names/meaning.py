"""What a reading does to a row: the figures that it changes, and what the result must say about it."""

from collections.abc import Iterator

from driveline.bearings.rolling.model import RollingBearing
from driveline.bearings.rolling.model.traits import traits_by_type
from driveline.bearings.rolling.parts.names.affixes import CONTRADICTION, UNKNOWN, Affix
from driveline.bearings.rolling.parts.names.reading import Reading, readings
from driveline.bearings.rolling.parts.names.sizes import BasicSize
from driveline.bearings.rolling.parts.names.table_rows import reading_of
from driveline.bearings.rolling.parts.names.wording import is_same_maker
from driveline.catalog.rows import UNNAMED_MAKER
from driveline.contracts.catalogs import Origin
from driveline.contracts.rolling_bearing import RollingBearingPart
from driveline.contracts.validation import shown

_WAY_OUT = "enter the maker's figures in part, or load its table"
_UNREAD_GROUPS = (UNKNOWN, CONTRADICTION)


def as_listed(row: RollingBearingPart, origin: Origin, *, is_sealed: bool = False) -> RollingBearing:
    """A row, with what only its name tells: seals, a housing, or a contact angle that the formulas do not cover."""
    reading = None if origin.is_estimated else reading_of(row)
    if reading is None:
        return RollingBearing(row, origin, is_sealed=is_sealed)
    bearing = RollingBearing(row, origin, is_sealed=is_sealed or reading.is_sealed)
    bearing.is_greased_for_life |= reading.is_closed
    if bearing.traits.is_insert:
        bearing.housing = reading.housing
    angle = reading.affix("angle")
    if row.type == "angular_contact_ball" and angle and angle.effect == "review" and not (row.e or row.y):
        bearing.missing |= {"contact angle"}
    return bearing


def as_read(typed: str, reading: Reading, listed: RollingBearing, its_reading: Reading) -> RollingBearing:
    """The bearing that was typed, rated by a row of its size."""
    bearing = listed.named(
        typed,
        size=reading.size.name,
        sealed=reading.is_sealed,
        sleeve=reading.sleeve,
        housing=reading.housing,
        bore_mm=reading.bore_mm,
        assumptions=[_in_words(typed, reading), *_rated_as(reading, listed)],
        warnings=_warnings(typed, reading),
        doubts=[*_doubts_of_the_name(typed, reading, its_reading), *doubts_of_the_row(reading, listed, its_reading)],
    )
    bearing.is_greased_for_life = reading.is_closed
    bearing.is_named_with_closure = reading.affix("closure") is not None
    bearing.is_bore_tapered = reading.affix("taper") is not None
    return bearing


def size_in_words(size: BasicSize) -> str:
    return f"the {traits_by_type()[size.type].words} bearing {size.name}"


def other_system(typed: str) -> Reading | None:
    """The GOST reading of a name that is read as ISO, where nothing in the name settles which is meant."""
    match readings(typed):
        case [iso, gost] if iso.system == "iso" and not iso.is_marked and iso.size != gost.size:
            return gost
    return None


def gost_warning(typed: str, gost: Reading) -> str:
    return (
        f"{shown(typed)} is taken as an ISO name. As a GOST number it is {size_in_words(gost.size)}; "
        "set standard to gost for that one, or to iso to confirm this one."
    )


def _in_words(typed: str, reading: Reading) -> str:
    said = f"{shown(typed)} is read as "
    if reading.system == "gost":
        said += "a GOST number, and rated as its ISO equivalent, "
    said += size_in_words(reading.size)
    if reading.maker:
        said += f", made by {reading.maker}"
    if reading.inch_bore_mm:
        said += f", with an inch bore of {reading.inch_bore_mm:g} mm"
    if reading.sleeve:
        said += f", on the adapter sleeve {reading.sleeve}"
    meanings = [f"{one.code} means {one.meaning}" for one in reading.affixes if one.group not in _UNREAD_GROUPS]
    return "; ".join([said, *meanings]) + "."


def _rated_as(reading: Reading, listed: RollingBearing) -> Iterator[str]:
    row = listed.row
    if row.name != reading.size.name or not listed.origin.is_estimated:
        yield f"Its envelope and ratings are those of the catalogue's row {shown(row.name)}."
    if reading.size.type == "cylindrical_roller" and reading.size.series.rstrip("0123456789") in ("NJ", "NUP", "NF"):
        yield "Its ribs can take a light axial load, which only the maker rates; here it takes none."
    if listed.is_sealed and not reading.is_sealed:
        yield "That row has contact seals, and its speed limit is kept."


def _warnings(typed: str, reading: Reading) -> Iterator[str]:
    if (other := reading.or_size) and other.bore_mm > reading.size.bore_mm:
        yield _parted_otherwise(typed, reading, other)


def _parted_otherwise(typed: str, reading: Reading, other: BasicSize) -> str:
    return (
        f"{shown(typed)} is taken as a {reading.size.name} that is closed on both sides, but may be a {other.name} "
        "that is closed on one; enter a hyphen after the size."
    )


def _doubts_of_the_name(typed: str, reading: Reading, its_reading: Reading) -> Iterator[str]:
    """An affix that the row has too raises no doubt, since the row's figures are for it."""
    for affix in reading.affixes:
        if affix.effect == "review" and not _has(its_reading, affix):
            yield _doubt(affix)
    size = reading.size
    if reading.system == "gost" and its_reading.system != "gost" and not traits_by_type()[size.type].is_ball:
        yield f"A GOST roller bearing may carry less than the ISO one, whose ratings are taken; {_WAY_OUT}."
    if reading.is_sealed and not its_reading.is_sealed and _is_made_open_only(size):
        yield f"No standard {size.name} has seals, so a sealed one may have other figures; {_WAY_OUT}."
    taper = reading.affix("taper")
    if reading.sleeve and not (taper and taper.code != "K30"):
        yield "An adapter sleeve needs a bore tapered 1:12; order the bearing with the suffix K."
    if (other := reading.or_size) and other.bore_mm < size.bore_mm:
        yield _parted_otherwise(typed, reading, other)


def _is_made_open_only(size: BasicSize) -> bool:
    return size.type in ("cylindrical_roller", "tapered_roller") or "thrust" in size.type


def _doubt(affix: Affix) -> str:
    if affix.group == UNKNOWN:
        return f"The suffix {shown(affix.code)} is not known, and may change the figures; correct it, or {_WAY_OUT}."
    if affix.group == CONTRADICTION:
        return f"{shown(affix.code)} is {affix.meaning}; correct the name."
    return f"In this name, {affix.code} means {affix.meaning}; {_WAY_OUT}."


def doubts_of_the_row(reading: Reading, listed: RollingBearing, its_reading: Reading) -> list[str]:
    """Where a maker's row is of a special or stronger design than the one that was typed, or of another maker."""
    if listed.origin.is_estimated:
        return []
    row = listed.row
    special = [one for one in its_reading.affixes if one.effect == "review" and not _has(reading, one)]
    if (raised := its_reading.affix("capacity")) and not reading.affix("capacity"):
        special.append(raised)
    doubts = [
        f"The figures are those of {shown(row.name)}, and the name lacks its {one.code}; "
        f"name that bearing, or {_WAY_OUT}."
        for one in special
    ]
    if reading.maker and row.maker != UNNAMED_MAKER and not is_same_maker(reading.maker, row.maker):
        doubts.append(f"The figures are those of {shown(row.maker)}, and not of {reading.maker}; {_WAY_OUT}.")
    return doubts


def _has(reading: Reading, affix: Affix) -> bool:
    if affix.group in _UNREAD_GROUPS:
        return affix in reading.affixes
    return any(one.meaning == affix.meaning for one in reading.affixes)
