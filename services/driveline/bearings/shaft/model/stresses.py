"""The stresses all along a shaft, and the places where it is weakest."""

import math
from typing import NamedTuple

import numpy as np

from driveline.bearings.shaft import formulas
from driveline.bearings.shaft.model.beam import Array
from driveline.bearings.shaft.model.loading import Loading
from driveline.bearings.shaft.model.shaft import Shaft, steel_of
from driveline.sizing.arithmetic import quotient


class Fatigue(NamedTuple):
    """At the weakest point, in its worst combination. The stresses include the notch factors, but not KA."""

    safety: float
    point: int
    alternating_mpa: float
    mean_mpa: float
    endurance_mpa: float


class Yielding(NamedTuple):
    """At the most stressed point, at the start."""

    safety: float
    point: int
    normal_mpa: float
    shear_mpa: float


class Stresses:
    """Holds what follows from the diameter alone. Moments are by row and point, as `Loading` gives them."""

    def __init__(self, shaft: Shaft) -> None:
        loading, self.shaft = shaft.loading, shaft
        sections = [
            (
                formulas.section_modulus_mm3(mm),
                formulas.area_mm2(mm),
                formulas.endurance_limit_mpa(shaft.steel.tensile_mpa, mm),
            )
            for mm in shaft.diameters_mm
        ]
        self._modulus_mm3, area_mm2, self._endurance_mpa = np.array(sections).T.take(loading.sections, 1)
        self._thrust_mpa = shaft.summed_thrusts_n[:, None] / area_mm2
        self._shear_mpa = 500 * loading.torque_nm / self._modulus_mm3
        self._notched_shear_mpa = loading.torsion_notch * self._shear_mpa
        self._notched_thrust_mpa = loading.bending_notch * self._thrust_mpa[: loading.count]
        self._mean_mpa = formulas.equivalent_stress_mpa(self._notched_thrust_mpa, self._notched_shear_mpa)

    def fatigue(self, moments_nmm: Array) -> Fatigue:
        """A turning shaft's bending alternates. In a reversing drive, the torque and the thrust may do so too."""
        loading = self.shaft.loading
        bending_mpa = moments_nmm[: loading.count] * (loading.bending_notch / self._modulus_mm3)
        steady = self._weakest(bending_mpa, self._mean_mpa)
        if not loading.duty.request.reversing:
            return steady
        all_mpa = formulas.equivalent_stress_mpa(bending_mpa + self._notched_thrust_mpa, self._notched_shear_mpa)
        return min(steady, self._weakest(all_mpa, np.zeros(all_mpa.shape)))

    def _weakest(self, alternating_mpa: Array, mean_mpa: Array) -> Fatigue:
        shaft = self.shaft
        shares = formulas.goodman_share(alternating_mpa, mean_mpa, self._endurance_mpa, shaft.steel.tensile_mpa)
        worst = int(shares.argmax())
        point = worst % shares.shape[1]
        safety = quotient(1, shaft.duty.application_factor * shares.item(worst))
        return Fatigue(
            safety, point, alternating_mpa.item(worst), mean_mpa.item(worst), self._endurance_mpa.item(point)
        )

    def yielding(self, moments_nmm: Array) -> Yielding:
        shaft, start = self.shaft, self.shaft.loading.count
        normal_mpa = moments_nmm[start:] / self._modulus_mm3 + self._thrust_mpa[start:]
        shear_mpa = shaft.duty.start_factor * self._shear_mpa
        stresses_mpa = formulas.equivalent_stress_mpa(normal_mpa, shear_mpa)
        worst = int(stresses_mpa.argmax())
        point = worst % len(shear_mpa)
        safety = quotient(shaft.steel.yield_mpa, stresses_mpa.item(worst))
        return Yielding(safety, point, normal_mpa.item(worst), shear_mpa.item(point))


def thinnest_for_torque_mm(loading: Loading) -> float:
    """A screen: any thinner shaft fails in fatigue or in yield under its torque alone, even at its steel's best."""
    duty, steel = loading.duty, steel_of(loading.duty.request, 0)
    stress_at_1_mm = formulas.equivalent_stress_mpa(0.0, 500 / formulas.section_modulus_mm3(1.0))
    fatigue = duty.application_factor * float((loading.torsion_notch * loading.torque_nm).max()) / steel.tensile_mpa
    yielding = duty.start_factor * float(loading.torque_nm.max()) / steel.yield_mpa
    return math.cbrt(duty.request.shaft_safety * stress_at_1_mm * max(fatigue, yielding))


class LatestStresses:
    """Keeps those of one shaft only: with 30 items, those of every diameter would take tens of megabytes."""

    def __init__(self) -> None:
        self._latest: Stresses | None = None

    def of(self, shaft: Shaft) -> Stresses:
        if self._latest is None or self._latest.shaft is not shaft:
            self._latest = Stresses(shaft)
        return self._latest
