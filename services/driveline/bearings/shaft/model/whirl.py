"""The first bending mode of a shaft with its items, on rigid bearings."""

import math

import numpy as np

from driveline.bearings.shaft import formulas
from driveline.bearings.shaft.duty import Duty
from driveline.bearings.shaft.model.beam import DEFLECTION, Beam, LoadedBeam, Offsets
from driveline.bearings.shaft.model.outline import Outline
from driveline.contracts.requests import STEEL_KG_MM3

# With the shaft's mass shared out by Simpson's rule, this many steps come within 0.2 % of the exact mode.
STEPS = 10


class Whirl:
    """The mode is the largest eigenvalue of flexibility times mass, and not an estimate from the sag."""

    def __init__(self, outline: Outline, duty: Duty) -> None:
        beam = Beam(outline, STEPS)
        self._size = beam.size
        self._under_unit_forces = LoadedBeam(beam, np.identity(beam.size), np.zeros((beam.size, beam.size)))
        thirds_kg = (STEEL_KG_MM3 / 3 * formulas.area_mm2(beam.widths) * beam.steps_mm)[::2]
        self._own_kg_per_mm2, self._items_kg = np.zeros((2, beam.size))
        self._own_kg_per_mm2[:-1:2] += thirds_kg
        self._own_kg_per_mm2[1::2] += 4 * thirds_kg
        self._own_kg_per_mm2[2::2] += thirds_kg
        for item in duty.items:
            self._items_kg[beam.point_of[item.at_mm]] += item.whirling_kg

    def critical_speed_rpm(self, diameter_mm: float, young_gpa: float, offsets_mm: Offsets) -> float:
        flexibility = self._under_unit_forces.bent(offsets_mm)[:, DEFLECTION * self._size :]
        roots = np.sqrt(self._items_kg + diameter_mm**2 * self._own_kg_per_mm2)
        largest = float(np.abs(np.linalg.eigvalsh(flexibility * roots * roots[:, None])).max())
        # A flexibility in mm/N times a mass in kg is in thousandths of s².
        return 30 / math.pi * math.sqrt(1000 * (1000 * young_gpa * diameter_mm**4) / largest)
