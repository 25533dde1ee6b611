"""A shaft of one size, before its bearings are chosen."""

from functools import cached_property
from typing import NamedTuple

from driveline.bearings.shaft import formulas
from driveline.bearings.shaft.model.beam import Array
from driveline.bearings.shaft.model.loading import Loading
from driveline.bearings.shaft.parts import steel_rows
from driveline.bearings.shaft.rows import SteelRow
from driveline.catalog.standards import parallel_key
from driveline.contracts.requests import STEEL_KG_MM3
from driveline.contracts.shaft import ShaftRequest
from driveline.sizing.arithmetic import quotient
from driveline.sizing.keys import KeyedHub, key_torque_nm


class Steel(NamedTuple):
    """`row` is None for strengths from the request."""

    yield_mpa: float
    tensile_mpa: float
    young_gpa: float
    row: SteelRow | None


def steel_of(request: ShaftRequest, diameter_mm: float) -> Steel:
    """Beyond the table, its last row."""
    if request.yield_mpa and request.tensile_mpa:
        return Steel(request.yield_mpa, request.tensile_mpa, request.young_gpa, None)
    rows = steel_rows(request.material)
    row = next((row for row in rows if diameter_mm <= row.up_to_mm), rows[-1])
    young_gpa = request.young_gpa if request.gives("young_gpa") else row.young_gpa
    return Steel(row.yield_mpa, row.tensile_mpa, young_gpa, row)


class Shaft:
    """`diameter_mm` is the largest of `diameters_mm`, which are its sections'. `hubs` are by the item's number."""

    def __init__(self, loading: Loading, diameter_mm: float) -> None:
        self.loading, self.duty, self.outline = loading, loading.duty, loading.outline
        self.diameter_mm = diameter_mm
        self.diameters_mm = self.outline.stated_mm or [diameter_mm]
        self.mass_kg = self.outline.mass_kg(diameter_mm)
        self.steel = steel_of(self.duty.request, diameter_mm)
        self.seats_mm = [self.seat_mm(item.at_mm) for item in self.duty.items]
        self.hubs = {number: self._hub(number) for number, item in enumerate(self.duty.items) if item.stated.is_keyed}

    def seat_mm(self, at_mm: float) -> float:
        return self.diameters_mm[self.outline.section_at(at_mm)] if self.outline.stated_mm else self.diameter_mm

    def _hub(self, number: int) -> KeyedHub:
        duty, item, seat_mm = self.duty, self.duty.items[number], self.seats_mm[number]
        torque_nm = key_torque_nm(
            running_nm=item.torque_nm,
            start_nm=duty.start_factor * item.torque_nm,
            application_factor=duty.application_factor,
            is_reversing=duty.request.reversing,
        )
        return KeyedHub(
            parallel_key(seat_mm),
            seat_mm,
            torque_nm,
            self.steel.yield_mpa,
            item.stated.width_mm,
            item.stated.hub_strength_mpa,
            duty.request.reversing,
        )

    @cached_property
    def net_thrusts_kn(self) -> list[float]:
        """By row of the loading, towards the high end."""
        thrusts_kn: list[float] = (self.loading.net_thrusts_n(self.diameter_mm) / 1000).tolist()
        return thrusts_kn

    @cached_property
    def summed_thrusts_n(self) -> Array:
        return self.loading.summed_thrusts_n(self.diameter_mm)

    @cached_property
    def start_thrust_kn(self) -> float:
        return float(self.summed_thrusts_n.max()) / 1000

    @property
    def buckling_load_kn(self) -> float:
        young_gpa, thinnest_mm, length_mm = self.steel.young_gpa, min(self.diameters_mm), self.outline.length_mm
        return formulas.buckling_load_n(young_gpa=young_gpa, diameter_mm=thinnest_mm, length_mm=length_mm) / 1000

    @property
    def is_beyond_steel_table(self) -> bool:
        return self.steel.row is not None and self.diameter_mm > self.steel.row.up_to_mm

    @property
    def allowed_deflection_mm(self) -> float:
        return self.duty.request.max_deflection_mm or self.outline.length_mm / formulas.LENGTH_OVER_DEFLECTION

    @property
    def stiffness_knm_rad(self) -> float | None:
        """G·Ip/L between the outermost items with power; None for an idler."""
        places_mm = [item.at_mm for item in self.duty.items if item.stated.power]
        if not places_mm:
            return None
        lengths = self.outline.lengths(min(places_mm), max(places_mm))
        per_mm3 = sum(mm / (2 * formulas.second_moment_mm4(width * self.diameter_mm)) for width, mm in lengths)
        return quotient(self.steel.young_gpa / formulas.YOUNG_OVER_SHEAR_MODULUS / 1000, per_mm3)

    @property
    def inertia_kgm2(self) -> float:
        lengths = self.outline.lengths()
        polar_mm5 = sum(2 * formulas.second_moment_mm4(width * self.diameter_mm) * mm for width, mm in lengths)
        return STEEL_KG_MM3 * polar_mm5 / 1e6
