"""A shaft on its two supports: how it bends, and what it puts on its bearings."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from driveline.bearings.rolling.model import RollingBearing
from driveline.bearings.shaft import formulas
from driveline.bearings.shaft.model.beam import DEFLECTION, MOMENT_AFTER, MOMENT_BEFORE, SLOPE, Array, Offsets
from driveline.bearings.shaft.model.shaft import Shaft
from driveline.bearings.shaft.model.stresses import Fatigue, Stresses, Yielding
from driveline.contracts.shaft import MIN_SPAN_MM, ShaftRequest

AT_THE_MIDDLES = (0.0, 0.0)
# Load centres that are nearer than this meet.
_LEAST_APART_MM = MIN_SPAN_MM / 1000

# By row of the `Loading`, the radial and the axial load in kN.
Loads = list[tuple[float, float]]


class Bending(NamedTuple):
    """Each figure is its own worst. `gear_slopes_mrad` go with the duty's gears."""

    fatigue: Fatigue
    yielding: Yielding
    bearing_slopes_mrad: list[float]
    gear_slopes_mrad: list[float]
    deflection_mm: float
    deflection_point: int
    moment_nm: float
    moment_point: int


def load_centres(request: ShaftRequest, a: RollingBearing, b: RollingBearing) -> Offsets | None:
    """Of an opposed pair: a − B/2 from each middle, outwards back to back. None where they meet or cross."""
    outwards = 1 if request.arrangement == "back_to_back" else -1
    a_mm, b_mm = -outwards * _arm_mm(a), outwards * _arm_mm(b)
    apart_mm = request.bearings_at_mm[1] + b_mm - request.bearings_at_mm[0] - a_mm
    return (a_mm, b_mm) if apart_mm >= _LEAST_APART_MM else None


def _arm_mm(bearing: RollingBearing) -> float:
    return bearing.load_centre_mm - bearing.row.width_mm / 2 if bearing.traits.is_paired else 0.0


class SupportedShaft:
    """Each figure is worked out when it is first needed, as a search rules most shafts out on a few of them."""

    def __init__(self, shaft: Shaft, offsets_mm: Offsets) -> None:
        self.shaft, self.offsets_mm = shaft, offsets_mm

    def bearing_loads(self, induced_ratios: tuple[float, float] = (0, 0)) -> tuple[Loads, Loads]:
        """On a and on b. Only an opposed pair induces thrust."""
        shaft, arrangement = self.shaft, self.shaft.duty.request.arrangement
        radials_kn = (shaft.loading.reactions_n(shaft.diameter_mm, self.offsets_mm) / 1000).tolist()
        on_a, on_b = [], []
        for (a_kn, b_kn), thrust_kn in zip(radials_kn, shaft.net_thrusts_kn, strict=True):
            if arrangement == "locating_a":
                axial_a_kn, axial_b_kn = abs(thrust_kn), 0.0
            elif arrangement == "locating_b":
                axial_a_kn, axial_b_kn = 0.0, abs(thrust_kn)
            else:
                axial_a_kn, axial_b_kn = formulas.opposed_thrusts_kn(
                    induced_ratios[0] * a_kn,
                    induced_ratios[1] * b_kn,
                    thrust_kn if arrangement == "back_to_back" else -thrust_kn,
                )
            on_a.append((a_kn, axial_a_kn))
            on_b.append((b_kn, axial_b_kn))
        return on_a, on_b

    def bending(self, stresses: Stresses) -> Bending:
        shaft, loading = self.shaft, self.shaft.loading
        figures = loading.bent(shaft.diameter_mm, self.offsets_mm)
        moments_nmm = np.maximum(figures[:, MOMENT_BEFORE], figures[:, MOMENT_AFTER])
        worst = self._worst_running(figures)
        point_of, slopes = loading.beam.point_of, worst[SLOPE]
        deflection_point = int(worst[DEFLECTION].argmax())
        moment_side, moment_point = divmod(int(worst[: MOMENT_AFTER + 1].argmax()), loading.beam.size)
        return Bending(
            stresses.fatigue(moments_nmm),
            stresses.yielding(moments_nmm),
            [1000 * slopes.item(point_of[at_mm]) for at_mm in shaft.outline.bearings_mm],
            [1000 * slopes.item(point_of[gear.at_mm]) for gear in shaft.duty.gears],
            worst.item(DEFLECTION, deflection_point),
            deflection_point,
            worst.item(moment_side, moment_point) / 1000,
            moment_point,
        )

    def diagrams(self) -> Array:
        """By figure and point, the worst while running, in N·mm, rad and mm."""
        return self._worst_running(self.shaft.loading.bent(self.shaft.diameter_mm, self.offsets_mm))

    def _worst_running(self, figures: Array) -> Array:
        shaft = self.shaft
        worst: Array = figures[: shaft.loading.count].max(0)
        worst[SLOPE:] /= 1000 * shaft.steel.young_gpa * shaft.diameter_mm**4
        return worst

    @cached_property
    def critical_speed_rpm(self) -> float:
        shaft = self.shaft
        return shaft.loading.whirl.critical_speed_rpm(shaft.diameter_mm, shaft.steel.young_gpa, self.offsets_mm)
