"""Finds the rows that a name means: an exact one if there is one, else those of the size that it is read as."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from driveline.bearings.rolling.model import RollingBearing
from driveline.bearings.rolling.parts.names import refusals
from driveline.bearings.rolling.parts.names.meaning import (
    as_read,
    doubts_of_the_row,
    gost_warning,
    other_system,
    size_in_words,
)
from driveline.bearings.rolling.parts.names.reading import Reading, readings
from driveline.bearings.rolling.parts.names.sizes import basic_size
from driveline.bearings.rolling.parts.names.table_rows import reading_of
from driveline.bearings.rolling.parts.names.wording import is_same_maker, wording_of
from driveline.contracts.designations import name_key
from driveline.contracts.problems import ProblemError
from driveline.contracts.rolling_bearing import Standard
from driveline.contracts.validation import shown
from driveline.sizing.lookup import PartIndex


class Listed(NamedTuple):
    bearing: RollingBearing
    reading: Reading


class Names:
    def __init__(self, bearings: Sequence[RollingBearing]) -> None:
        self._bearings = bearings
        self._by_designation: PartIndex[RollingBearing] = PartIndex()
        self._by_any_name: PartIndex[RollingBearing] = PartIndex()
        self._by_size: dict[str, list[Listed]] = {}
        self._makers = sorted({one.row.maker for one in bearings})
        self._unread: dict[str, str] = {}
        for bearing in bearings:
            row = bearing.row
            self._by_designation.add(row.maker, [row.name], bearing)
            self._by_any_name.add(row.maker, [row.name, row.size or row.name], bearing)
            if reading := _reading_of(bearing):
                self._by_size.setdefault(reading.size.rated_as, []).append(Listed(bearing, reading))
            else:
                self._unread[name_key(row.name)] = row.name

    def maker_key(self, maker: str) -> str:
        return self._by_designation.maker_key(maker)

    def find(self, designation: str, maker: str | None, standard: Standard | None) -> list[RollingBearing]:
        """One maker's variants that the name may mean. Raises `ProblemError`."""
        typed = " ".join(designation.split())
        if standard == "gost" and (gost := [one for one in readings(typed) if one.system == "gost"]):
            return self._of_size(typed, gost[0], maker)
        found = self._exact(typed, maker) or self._inexact(typed, maker, standard)
        return [_with_the_system(one, typed, standard, is_settled=maker is not None) for one in found]

    def _exact(self, name: str, maker: str | None) -> list[RollingBearing]:
        """The part of that designation, or else one maker's variants of that basic size."""
        for index in (self._by_designation, self._by_any_name):
            if name in index and maker is None:
                return index.find(name, None)
            if name in index:
                with suppress(ProblemError):
                    return index.find(name, maker)
        return []

    def _inexact(self, typed: str, maker: str | None, standard: Standard | None) -> list[RollingBearing]:
        code, own_maker = self._beside_its_maker(typed, maker)
        if own_maker and code in self._by_designation and (rows := self._exact(code, own_maker)):
            said = f"{shown(typed)} is the row {shown(rows[0].name)} of {shown(own_maker)}."
            return [rows[0].named(typed, housing=rows[0].housing, assumptions=[said])]
        if own_maker and wording_of(typed).maker is None:
            found, maker = readings(code), own_maker
        else:
            found = readings(typed)
        if reading := next((one for one in found if standard != "iso" or one.system == "iso"), None):
            return self._of_size(typed, reading, maker)
        if typed in self._by_any_name:
            return self._by_any_name.find(typed, maker)
        if found:
            message = f"is iso, but {shown(typed)} can only be read as a GOST number; set it to gost, or leave it out."
            raise ProblemError.at_field("standard", message)
        raise refusals.not_read(typed, self._bearings, self._unread)

    def _beside_its_maker(self, typed: str, asked: str | None) -> tuple[str, str | None]:
        """The rest of a name that begins or ends with one of the catalogue's makers, and that maker."""
        folded = typed.casefold()
        for maker in self._makers:
            rest = folded.removeprefix(f"{maker.casefold()} ").removesuffix(f" {maker.casefold()}")
            if rest != folded and name_key(asked or maker) == name_key(maker):
                return rest, maker
        return typed, None

    def _of_size(self, typed: str, reading: Reading, maker: str | None) -> list[RollingBearing]:
        """The row that is most like the name; among equals, the weakest."""
        listed = self._by_size.get(reading.size.rated_as)
        if not listed:
            raise refusals.not_listed(typed, reading, self._bearings)
        if maker is None:
            listed = _of_the_typed_maker(listed, reading.maker)
        of_size: PartIndex[Listed] = PartIndex()
        for one in listed:
            of_size.add(one.bearing.row.maker, [typed], one)
        nearest = min(of_size.find(typed, maker), key=lambda one: _unlikeness(reading, one))
        return [as_read(typed, reading, *nearest)]


def _reading_of(bearing: RollingBearing) -> Reading | None:
    """The built-in rows are bare sizes, which are much quicker to read."""
    if bearing.origin.is_estimated and (size := basic_size(bearing.name)):
        return Reading("iso", size, ())
    return reading_of(bearing.row)


def _of_the_typed_maker(listed: list[Listed], maker: str | None) -> list[Listed]:
    """Its own rows; else the estimates, which hold for any maker; else all."""
    if maker is None:
        return listed
    own = [one for one in listed if is_same_maker(maker, one.bearing.row.maker)]
    return own or [one for one in listed if one.bearing.origin.is_estimated] or listed


def _unlikeness(reading: Reading, listed: Listed) -> tuple[float, ...]:
    bearing, its_reading = listed
    meanings, its_meanings = ({(one.meaning, one.code) for one in each.affixes} for each in (reading, its_reading))
    return (
        len(doubts_of_the_row(reading, bearing, its_reading)),
        reading.system != its_reading.system,
        reading.is_sealed != bearing.is_sealed,
        reading.size != its_reading.size,
        reading.bore_mm != its_reading.bore_mm,
        len({meaning for meaning, _ in meanings} ^ {meaning for meaning, _ in its_meanings}),
        len(meanings ^ its_meanings),
        bearing.row.dynamic_rating_kn,
        bearing.speed_limit_rpm,
    )


def _with_the_system(
    bearing: RollingBearing, typed: str, standard: Standard | None, *, is_settled: bool
) -> RollingBearing:
    """Adds what must be said where a name that was not taken as a GOST number may have been meant as one."""
    first, *_ = readings(typed) or (None,)
    if first is None or standard == "iso":
        return bearing
    if standard == "gost" and not first.is_marked and first.size.name.isdecimal():
        doubt = f"{shown(typed)} is no GOST number that is known, so it is taken as an ISO name; set standard to iso."
        return bearing.noting(doubts=[doubt])
    # Hyphens do not matter to an exact row, so 5-1208, which is GOST's 1208 of class 5, finds the row 51208.
    if first.system == "gost" and first.affix("class") and first.size.type != bearing.row.type:
        doubt = (
            f"{shown(typed)} is taken as the row {shown(bearing.row.name)}, but as a GOST number it is "
            f"{size_in_words(first.size)}; set standard to gost or to iso."
        )
        return bearing.noting(doubts=[doubt])
    if not is_settled and (gost := other_system(typed)) and gost.size.type != bearing.row.type:
        return bearing.noting(warnings=[gost_warning(typed, gost)])
    return bearing
