"""What a request asks of any shaft: its factors, its torque, and the loads of what sits on it."""

import math

from driveline.bearings.shaft import formulas
from driveline.bearings.shaft.duty.forces import Item, combinations
from driveline.bearings.shaft.duty.places import Place
from driveline.catalog.standards import machines, with_machine
from driveline.contracts.fields import FieldError
from driveline.contracts.problems import ProblemError
from driveline.contracts.requests import SMOOTH_DRIVERS, running_torque_nm
from driveline.contracts.shaft import ShaftRequest
from driveline.contracts.shaft_items import GEARS, MountedItem
from driveline.sizing.keys import application_factor
from driveline.sizing.notes import Notes


class Duty:
    """`request` includes what its `machine` supplies."""

    def __init__(self, stated: ShaftRequest, notes: Notes) -> None:
        request = self.request = with_machine(stated, notes)
        try:
            request.refuse_many_unknowns()
        except FieldError as error:
            raise ProblemError.at_field(error.field, error.message) from error
        self.bearing_class = request.load_class
        if stated.machine and not stated.load_class:
            self.bearing_class = machines()[stated.machine].bearing_load_class or request.load_class
        self.application_factor = request.application_factor or application_factor(
            request.load_class or "uniform", is_rough_driver=request.driver not in SMOOTH_DRIVERS
        )
        self.start_factor = max(self.application_factor, request.start_torque_ratio)
        self.torque_nm = running_torque_nm(
            power_kw=request.power_kw, torque_nm=request.torque_nm, speed_rpm=request.speed_rpm
        )
        self.items = [self._item(number, stated) for number, stated in enumerate(request.mounted)]
        self.combinations = combinations(self.items, request)
        self.gears = [item for item in self.items if item.stated.type in GEARS]
        self.housings = request.housings or ("one" if self.gears or _implies_one_housing(request) else "separate")
        self.places = Place("a", request, self.bearing_class), Place("b", request, self.bearing_class)

    def _item(self, number: int, stated: MountedItem) -> Item:
        if stated.power is None:
            return Item(number, stated, 0.0, self.application_factor)
        # Shares such as three of 0.333 are rounded, and must leave no torque beyond the last item.
        whole = math.fsum(other.share for other in self.request.mounted if other.power == stated.power)
        start_factor = self.application_factor if stated.type in formulas.SLIPPING_BELTS else self.start_factor
        return Item(number, stated, self.torque_nm * stated.share / whole, start_factor)


def _implies_one_housing(request: ShaftRequest) -> bool:
    asked = filter(None, (request.bearing_a, request.bearing_b))
    return request.is_opposed or any(bearing.is_named or bearing.families for bearing in asked)
