"""Reads the names that the trade uses for the built-in couplings, and suggests parts for a name that is not known."""

import difflib
import math
import re
from collections.abc import Iterable
from typing import NamedTuple

from driveline.contracts.coupling_part import CouplingFamily
from driveline.contracts.designations import name_key
from driveline.couplings.model.coupling import Coupling
from driveline.couplings.rows import HRC_SERIES, JAW_SERIES

_HRC = re.compile(r"HRC[\s-]*(\d{2,3})|(\d{2,3})[\s-]*HRC", re.I)
_LIKE_JAW = re.compile(
    r"(?:(?:KTR|SIT)\s+)?(?:ROTEX®?|GE[\s-]*T)[\s-]*(\d\d)(?:\s*[/-]\s*(\d{2,3}))?(?:[\s,]+(\d\d)\s*Sh[\s-]*A)?", re.I
)
# What a name's letters say of its design, and the number that stands for its size.
_DESIGNS: tuple[tuple[CouplingFamily, re.Pattern[str]], ...] = (
    ("hrc", re.compile(r"HRC\D*(\d{1,4})", re.I)),
    ("jaw", re.compile(r"(?:ROTEX|GE[\s-]*T|SG[\s-]*[MT])\D*(\d{1,4})", re.I)),
    ("grid", re.compile(r"\b(1\d{3})[\s-]*T", re.I)),
    ("steel_gear", re.compile(r"\b(1\d{3})[\s-]*G", re.I)),
    ("gear", re.compile(r"(?:\bSG|BoWex)\D*(\d{1,4})", re.I)),
)


class TradeName(NamedTuple):
    """`is_look_alike` where the name is another maker's, whose coupling shares only the dimensions."""

    designation: str
    is_look_alike: bool


def trade_name(typed: str, jaw_sizes: Iterable[str]) -> TradeName | None:
    """The built-in designation that a name stands for.

    >>> trade_name("hrc 230", []), trade_name("ROTEX 38 98 Sh-A", ["38/45"]).designation
    (TradeName(designation='SG-HRC 230', is_look_alike=False), 'SG-M 38/45 98ShA')
    """
    if hrc := _HRC.fullmatch(typed.strip()):
        return TradeName(f"{HRC_SERIES} {int(hrc[1] or hrc[2])}", is_look_alike=False)
    if jaw := _LIKE_JAW.fullmatch(typed.strip()):
        hardness = f" {jaw[3]}ShA" if jaw[3] else ""
        for size in jaw_sizes:
            small, _, large = size.partition("/")
            if small == jaw[1] and jaw[2] in (None, large):
                return TradeName(f"{JAW_SERIES} {size}{hardness}", is_look_alike=True)
    return None


def suggestions(typed: str, couplings: Iterable[Coupling]) -> list[str]:
    """The nearest sizes of the design that the name speaks of; else names that it all but spells."""
    by_name = {coupling.size_name: coupling for coupling in couplings}
    for family, pattern in _DESIGNS:
        if (found := pattern.search(typed)) and (wanted := int(found[1])):
            sizes = {name: _size_number(one) for name, one in by_name.items() if one.family == family}
            return sorted(sizes, key=lambda name: abs(sizes[name] - wanted))[:3]
    spellings = {name_key(name): name for name in by_name}
    return [spellings[key] for key in difflib.get_close_matches(name_key(typed), spellings, cutoff=0.7)]


def _size_number(coupling: Coupling) -> float:
    return float(found[0]) if (found := re.search(r"\d+", coupling.rating.size)) else math.inf
