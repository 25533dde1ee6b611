"""The forces of what sits on the shaft, in every combination of what is not known.

A force across the shaft is a complex number. Seen from the low end, 1 points up and i to the right, so that its
argument is `toward_deg`.
"""

import cmath
import math
from itertools import product
from typing import NamedTuple

from driveline.bearings.shaft import formulas
from driveline.contracts.shaft import ShaftRequest
from driveline.contracts.shaft_items import GEARS, WHEELS, MountedItem
from driveline.contracts.validation import shown
from driveline.sizing.arithmetic import GRAVITY_M_S2

_SENSES = {"clockwise": (1,), "anticlockwise": (-1,), "both": (1, -1)}
_HANDS = {"right": (1,), "left": (-1,), None: (1, -1)}


class Load(NamedTuple):
    """Of an item whose `toward_deg` is 0. The couple is that of a force which is moved towards the high end."""

    force_n: complex
    couple_nmm: complex
    axial_n: float


# One load for each item.
Combination = tuple[Load, ...]


class Item:
    """A mounted item under its share of the torque. `direction` is None where it is not known."""

    def __init__(self, number: int, stated: MountedItem, torque_nm: float, start_factor: float) -> None:
        self.number, self.stated, self.at_mm = number, stated, stated.at_mm
        self.name = shown(stated.id) if stated.id else f"mounted[{number}]"
        self.torque_nm = torque_nm
        # What a start multiplies its forces by.
        self.start_factor = start_factor
        self.direction = None if stated.toward_deg is None else cmath.rect(1, math.radians(stated.toward_deg))
        self.weight_n = (stated.mass_kg or 0) * GRAVITY_M_S2
        self.force_factor = stated.force_factor or formulas.FORCE_FACTORS.get(stated.type, 0)

    @property
    def torque_in_nm(self) -> float:
        return self.torque_nm if self.stated.power == "in" else -self.torque_nm

    @property
    def notch_factors(self) -> tuple[float, ...]:
        stated = self.stated
        return tuple(stated.notch_factors or (formulas.KEYED_NOTCH if stated.is_keyed else formulas.SEAT_NOTCH))

    @property
    def whirling_kg(self) -> float:
        """Its mass in the critical speed, which is estimated where it is not given."""
        stated = self.stated
        if stated.mass_kg is not None:
            return stated.mass_kg
        if stated.diameter_mm:
            return formulas.disc_kg(stated.diameter_mm)
        return 1000 * stated.radial_kn / GRAVITY_M_S2 if stated.type == "load" else 0.0

    def loads(self, sense: int, is_reversing: bool) -> list[Load]:
        """Under one sense of rotation, which is +1 for clockwise: two where a hand or a thrust's way is not known."""
        stated = self.stated
        if stated.type not in WHEELS:
            ways = (1, -1) if stated.thrusts_either_way(is_reversing) else (1,)
            return [Load(1000 * stated.radial_kn, 0, way * 1000 * stated.axial_kn) for way in ways]
        assert stated.diameter_mm
        force_n = formulas.wheel_force_n(
            torque_nm=sense * self.torque_in_nm, pitch_mm=stated.diameter_mm, force_factor=self.force_factor
        )
        if stated.type not in GEARS:
            return [Load(abs(force_n), 0, 0)]
        loads = []
        for hand in _HANDS[stated.hand] if stated.helix_deg else (1,):
            towards_mate_n, axial_n = formulas.gear_forces_n(
                force_n,
                pressure_angle_deg=stated.pressure_angle_deg,
                helix_deg=stated.helix_deg or 0,
                hand=hand,
                cone_deg=stated.cone_deg or 0,
                apex=-1 if stated.apex == "low" else 1,
            )
            loads.append(Load(complex(towards_mate_n, force_n), -axial_n * stated.diameter_mm / 2, axial_n))
        return loads


def combinations(items: list[Item], request: ShaftRequest) -> list[Combination]:
    """Those that differ."""
    senses = _SENSES["both" if request.reversing else request.rotation]
    each = (product(*(item.loads(sense, request.reversing) for item in items)) for sense in senses)
    return list(dict.fromkeys(combination for of_sense in each for combination in of_sense))
