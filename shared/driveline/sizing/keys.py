"""Parallel keys in a hub: the pressure on their flanks, and what to order (DIN 6892, method C)."""

import math
from dataclasses import dataclass
from typing import Protocol, get_args

from driveline.contracts.requests import LoadClass
from driveline.sizing.arithmetic import quotient
from driveline.sizing.checks import Outcome, Rule, at_most, unchecked
from driveline.sizing.ordering import OrderLine

KEY_YIELD_MPA = 340
HUB_STRENGTH_MPA = 250
ALLOWED_SHARE_OF_STRENGTH = 0.9
MAX_BEARING_LENGTH_DIAMETERS = 1.3
# Two keys never share the torque evenly.
TWO_KEYS_COUNT_AS = 1.5
# Our estimate of what a key bears under a reversing torque, as a share of what it bears in one direction.
REVERSING_SHARE = 0.4
# DIN 6885.
STANDARD_LENGTHS_MM = (
    6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 70, 80, 90, 100, 110, 125, 140, 160, 180,
    200, 220, 250, 280, 320, 360, 400,
)  # fmt: skip

_APPLICATION_FACTORS = dict(zip(get_args(LoadClass), (1.0, 1.25, 1.5, 1.75, 2.25, 2.25), strict=True))

KEY_CODE = "DIN 6885 A"

_FORMULA = "2000·Tk/(dk·(h − t1)·l·i) ≤ 0.9·Rk"
_SOURCE = "DIN 6892 method C, known second-hand; keys of DIN 6885"
KEY_PRESSURE = Rule("key_pressure", "MPa", _FORMULA, _SOURCE)
REVERSING_KEY_PRESSURE = Rule("key_pressure", "MPa", _FORMULA, f"{_SOURCE}; Driveline's factor for reversing", True)


class KeySize(Protocol):
    """As `catalog.standards.parallel_key` returns it. `shaft_depth_mm` is t1."""

    @property
    def width_mm(self) -> float: ...
    @property
    def height_mm(self) -> float: ...
    @property
    def shaft_depth_mm(self) -> float: ...


def application_factor(load_class: LoadClass, *, is_rough_driver: bool) -> float:
    """KA, on a key and on its shaft."""
    return _APPLICATION_FACTORS[load_class] + (0.25 if is_rough_driver else 0)


def key_torque_nm(*, running_nm: float, start_nm: float, application_factor: float, is_reversing: bool) -> float:
    """The start's torque, at least KA times the running one, or KA/0.4 times in a reversing drive.

    >>> [key_torque_nm(running_nm=100, start_nm=300, application_factor=1.5, is_reversing=one) for one in (False, True)]
    [300, 375.0]
    """
    return max(start_nm, running_nm * application_factor / (REVERSING_SHARE if is_reversing else 1))


@dataclass(slots=True)
class KeyedHub:
    """A hub with one key, or two where one is too little. `key` is None beyond the table of keys.

    Without `width_mm`, the hub is taken as wide enough for a key that bears over 1.3·d.
    """

    key: KeySize | None
    shaft_mm: float
    torque_nm: float
    shaft_yield_mpa: float
    width_mm: float | None = None
    hub_strength_mpa: float = HUB_STRENGTH_MPA
    is_reversing: bool = False

    @property
    def strength_mpa(self) -> float:
        return min(self.shaft_yield_mpa, KEY_YIELD_MPA, self.hub_strength_mpa)

    @property
    def bearing_length_mm(self) -> float:
        """l: the round ends of a key bear nothing."""
        longest_mm = MAX_BEARING_LENGTH_DIAMETERS * self.shaft_mm
        if self.key is None or self.width_mm is None:
            return longest_mm
        return max(0.0, min(self.width_mm - self.key.width_mm, longest_mm))

    @property
    def needed_width_mm(self) -> float:
        """The width of hub that the check counts on."""
        return self.bearing_length_mm + (self.key.width_mm if self.key else 0)

    @property
    def count(self) -> int:
        return 2 if self._one_key_mpa() > ALLOWED_SHARE_OF_STRENGTH * self.strength_mpa else 1

    def _one_key_mpa(self) -> float:
        if self.key is None:
            return 0.0
        flank_mm2 = (self.key.height_mm - self.key.shaft_depth_mm) * self.bearing_length_mm
        return quotient(2000 * self.torque_nm, self.shaft_mm * flank_mm2) if flank_mm2 else math.inf

    def check(self) -> Outcome:
        rule = REVERSING_KEY_PRESSURE if self.is_reversing else KEY_PRESSURE
        if self.key is None:
            return unchecked(rule, f"The table of parallel keys has none for a shaft of {self.shaft_mm:g} mm.")
        limit_mpa, pressure_mpa = ALLOWED_SHARE_OF_STRENGTH * self.strength_mpa, self._one_key_mpa()
        if pressure_mpa <= limit_mpa:
            return at_most(rule, pressure_mpa, limit_mpa)
        if pressure_mpa == math.inf:
            why = f"The hub is no wider than its key, {self.key.width_mm:g} mm, so nothing bears; widen the hub."
        else:
            why = "Even two keys are too little; use a thicker shaft, a wider or stronger hub, or a shrink fit."
        note = "One key is too little, so there are two, which count as 1.5."
        return at_most(rule, pressure_mpa / TWO_KEYS_COUNT_AS, limit_mpa, why=why, note=note)

    def values(self) -> dict[str, float]:
        """The figures of the check's formula: Tk, dk, h, t1, l, i and Rk, in this order."""
        if self.key is None:
            return {}
        return {
            "key_torque_nm": self.torque_nm,
            "key_shaft_mm": self.shaft_mm,
            "key_height_mm": self.key.height_mm,
            "key_depth_mm": self.key.shaft_depth_mm,
            "key_bearing_length_mm": self.bearing_length_mm,
            "keys_counted": TWO_KEYS_COUNT_AS if self.count == 2 else 1,
            "key_strength_mpa": self.strength_mpa,
        }

    def order_lines(self) -> list[OrderLine]:
        """A key is never shorter than the check counts on. It has a standard length where the hub has room for one."""
        if self.key is None or not self.bearing_length_mm:
            return []
        least_mm = round(self.needed_width_mm, 6)
        room_mm = self.width_mm or math.ceil(least_mm)
        length_mm = next((mm for mm in STANDARD_LENGTHS_MM if least_mm <= mm <= room_mm), None)
        size = f"{self.key.width_mm:g}x{self.key.height_mm:g}x{length_mm or min(math.ceil(least_mm), room_mm):g}"
        cut = "" if length_mm else ", cut to length"
        return [(f"{KEY_CODE} {size}", self.count, f"parallel key {size} mm{cut}")]
