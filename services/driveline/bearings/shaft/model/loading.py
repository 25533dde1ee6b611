"""A duty's loads on an outline, worked out once for every diameter.

A result has a row for each combination while running, and then one for each at the start. It is a size: that of the
sum of all that has a known direction, plus the size of each effect that has none, which is the worst of all directions.
"""

from functools import cached_property

import numpy as np

from driveline.bearings.shaft import formulas
from driveline.bearings.shaft.duty import Duty
from driveline.bearings.shaft.model.beam import Array, Beam, LoadedBeam, Offsets
from driveline.bearings.shaft.model.outline import Outline
from driveline.bearings.shaft.model.whirl import Whirl
from driveline.contracts.requests import STEEL_KG_MM3
from driveline.sizing.arithmetic import GRAVITY_M_S2

# A peak that lies between two points is missed by less than 0.1 %.
STEPS = 48
_DOWN = -1

# An item's number, and its force and couple.
_Undirected = tuple[int, complex, complex]


class Loading:
    def __init__(self, outline: Outline, duty: Duty) -> None:
        self.outline, self.duty, self.count = outline, duty, len(duty.combinations)
        beam = self.beam = Beam(outline, STEPS)
        self._item_points = [beam.point_of[item.at_mm] for item in duty.items]
        self._latest: tuple[Offsets, Array] | None = None
        # What each row multiplies the weights by, and each item's loads.
        self._weight_factors = np.array([1.0, duty.application_factor]).repeat(self.count)
        item_factors = np.array([[1.0] * len(duty.items), [item.start_factor for item in duty.items]])
        self._item_factors = item_factors.repeat(self.count, 0)
        forces_n, couples_nmm, axial_n = np.array(duty.combinations * 2, complex).transpose(2, 0, 1)
        self._axial_n = axial_n.real * self._item_factors
        self._loaded = self._load(forces_n, couples_nmm)
        self._describe_points()

    def _load(self, forces_n: Array, couples_nmm: Array) -> LoadedBeam:
        """The rows of known direction, then the shaft's own weight, then each load that has no direction."""
        duty, beam, rows = self.duty, self.beam, 2 * self.count
        undirected = self._undirected()
        forces, couples = np.zeros((2, rows + 1 + len(undirected), beam.size), complex)
        for number, (item, point) in enumerate(zip(duty.items, self._item_points, strict=True)):
            if item.direction:
                turned = item.direction * self._item_factors[:, number]
                forces[:rows, point] += forces_n[:, number] * turned
                couples[:rows, point] += couples_nmm[:, number] * turned
            if item.weight_n and not duty.request.vertical:
                forces[:rows, point] += _DOWN * item.weight_n * self._weight_factors
        if duty.request.own_weight and not duty.request.vertical:
            halves_n = _DOWN * GRAVITY_M_S2 * STEEL_KG_MM3 / 2 * formulas.area_mm2(beam.widths) * beam.steps_mm
            forces[rows, :-1] += halves_n
            forces[rows, 1:] += halves_n
        uses = np.zeros((self.count, len(undirected)))
        for place, ((number, force_n, couple_nmm), combinations) in enumerate(undirected):
            point = self._item_points[number]
            forces[rows + 1 + place, point], couples[rows + 1 + place, point] = force_n, couple_nmm
            uses[combinations, place] = 1
        self._uses = np.concatenate([uses, uses * [duty.items[load[0]].start_factor for load, _ in undirected]])
        return LoadedBeam(beam, forces, couples)

    def _undirected(self) -> list[tuple[_Undirected, list[int]]]:
        """Each load of unknown direction, with the combinations that have it."""
        users: dict[_Undirected, list[int]] = {}
        moments = []
        for number, item in enumerate(self.duty.items):
            if item.stated.moment_knm:
                moments.append(((number, 0j, complex(1e6 * item.stated.moment_knm)), list(range(self.count))))
            if item.direction is None:
                for row, combination in enumerate(self.duty.combinations):
                    if (load := combination[number]).force_n:
                        users.setdefault((number, load.force_n, load.couple_nmm), []).append(row)
        return [*users.items(), *moments]

    def _describe_points(self) -> None:
        """At each point: the thinner section, the notch factors, and the torque on each side and the larger."""
        outline, beam, duty = self.outline, self.beam, self.duty
        sections = [*beam.sections, beam.sections[-1]]
        notches = [(at_mm, formulas.SEAT_NOTCH) for at_mm in outline.bearings_mm]
        steps = [(one.to_mm, one.notch_factors or formulas.SEAT_NOTCH) for one in (duty.request.sections or ())[:-1]]
        bending, torsion, torques_in_nm = [1.0] * beam.size, [1.0] * beam.size, np.zeros(beam.size + 1)
        for at_mm, factors in (*notches, *steps, *((item.at_mm, item.notch_factors) for item in duty.items)):
            point = beam.point_of[at_mm]
            sections[point] = outline.section_at(at_mm)
            bending[point], torsion[point] = max(bending[point], factors[0]), max(torsion[point], factors[1])
        for item, point in zip(duty.items, self._item_points, strict=True):
            torques_in_nm[point + 1] += item.torque_in_nm
        self.sections, self.bending_notch, self.torsion_notch = np.array(sections), np.array(bending), np.array(torsion)
        torques_nm = np.abs(torques_in_nm.cumsum())
        self.torque_before_nm, self.torque_after_nm = torques_nm[:-1], torques_nm[1:]
        self.torque_nm: Array = np.maximum(self.torque_before_nm, self.torque_after_nm)

    @cached_property
    def whirl(self) -> Whirl:
        return Whirl(self.outline, self.duty)

    def reactions_n(self, diameter_mm: float, offsets_mm: Offsets) -> Array:
        """By row and bearing."""
        return self._sizes(self._loaded.reactions(offsets_mm), diameter_mm)

    def bent(self, diameter_mm: float, offsets_mm: Offsets) -> Array:
        """By row, figure and point, in the units of `Beam`."""
        if self._latest is None or self._latest[0] != offsets_mm:
            self._latest = offsets_mm, self._loaded.bent(offsets_mm)
        return self._sizes(self._latest[1], diameter_mm).reshape(2 * self.count, 4, -1)

    def _sizes(self, effects: Array, diameter_mm: float) -> Array:
        rows = 2 * self.count
        sizes: Array = np.abs(effects[:rows] + diameter_mm**2 * self._weight_factors[:, None] * effects[rows])
        if self._uses.size:
            sizes += self._uses @ np.abs(effects[rows + 1 :])
        return sizes

    def net_thrusts_n(self, diameter_mm: float) -> Array:
        """By row, towards the high end."""
        thrusts_n: Array = self._axial_n.sum(1) - self._hanging_n(diameter_mm)
        return thrusts_n

    def summed_thrusts_n(self, diameter_mm: float) -> Array:
        """By row, the sum of the sizes, which no part of the shaft exceeds wherever it is held."""
        thrusts_n: Array = np.abs(self._axial_n).sum(1) + self._hanging_n(diameter_mm)
        return thrusts_n

    def _hanging_n(self, diameter_mm: float) -> Array | float:
        request = self.duty.request
        if not request.vertical:
            return 0.0
        own_n = self.outline.mass_kg(diameter_mm) * GRAVITY_M_S2 if request.own_weight else 0.0
        hanging_n: Array = (own_n + sum(item.weight_n for item in self.duty.items)) * self._weight_factors
        return hanging_n
