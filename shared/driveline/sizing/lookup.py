"""Finds parts by maker and designation, and says what was probably meant where there is none."""

import difflib
from collections.abc import Iterable, Mapping, Sequence
from typing import Generic, TypeVar

from driveline.contracts.designations import name_key
from driveline.contracts.problems import ProblemError
from driveline.contracts.validation import shown

PartT = TypeVar("PartT")


class PartIndex(Generic[PartT]):
    def __init__(self) -> None:
        self._parts: dict[str, dict[str, list[PartT]]] = {}
        self._spellings: dict[str, str] = {}
        self._makers: dict[str, str] = {}

    def add(self, maker: str, names: Iterable[str], part: PartT) -> None:
        """Files a part under each name that means it. Variants may share a short name."""
        self._makers.setdefault(name_key(maker), maker)
        for key, name in {name_key(name): name for name in names}.items():
            self._spellings.setdefault(key, name)
            self._parts.setdefault(key, {}).setdefault(name_key(maker), []).append(part)

    def __contains__(self, designation: str) -> bool:
        return name_key(designation) in self._parts

    def maker_key(self, maker: str) -> str:
        """The `name_key` of a maker who has parts here."""
        if name_key(maker) not in self._makers:
            known = ", ".join(sorted(self._makers.values())[:20])
            raise ProblemError.at_field("maker", f"{shown(maker)} has no parts in the catalogue; give one of {known}.")
        return name_key(maker)

    def find(self, designation: str, maker: str | None) -> list[PartT]:
        by_maker = self._parts.get(name_key(designation))
        if by_maker is None:
            raise self.unknown(designation)
        if maker is None and len(by_maker) == 1:
            return next(iter(by_maker.values()))
        if maker is not None and name_key(maker) in by_maker:
            return by_maker[name_key(maker)]
        makers = " or ".join(sorted(self._makers[key] for key in by_maker))
        if maker is None:
            raise ProblemError.at_field(
                "maker", f"is missing; several makers have {shown(designation)}: give {makers}."
            )
        message = f"{shown(maker)} has no {shown(designation)} in the catalogue; give {makers}."
        raise ProblemError.at_field("maker", message, "unknown_designation")

    def unknown(self, designation: str) -> ProblemError:
        near = difflib.get_close_matches(name_key(designation), self._spellings, n=3, cutoff=0.4)
        way_out = "leave it out to have a part selected"
        if near:
            way_out = f"the nearest are {', '.join(self._spellings[key] for key in near)}; or {way_out}"
        message = f"{shown(designation)} is not in the catalogue; {way_out}."
        return ProblemError.at_field("designation", message, "unknown_designation")


def require_known_series(families: Sequence[str] | None, series_by_key: Mapping[str, str]) -> None:
    """Refuses a request whose `families` name a series that is not among these, which are by `name_key`."""
    for position, family in enumerate(families or ()):
        if name_key(family) not in series_by_key:
            known = ", ".join(sorted(series_by_key.values())[:20])
            message = f"{shown(family)} is not a series in the catalogue; give one of {known}."
            raise ProblemError.at_field(f"families[{position}]", message)
