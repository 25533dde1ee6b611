"""Works out each element's request from the line, and refuses a wrong line before anything is sent."""

from collections.abc import Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from typing import Any

from driveline.catalog.standards import with_machine
from driveline.contracts.components import COMPONENTS, Component
from driveline.contracts.drive_line import DriveLineRequest, Duty, GearStage
from driveline.contracts.problems import FieldProblem, Problem, ProblemError
from driveline.contracts.validation import MAX_REPORTED_ERRORS, shown, validate
from driveline.line.drive import Drive, work_out_drive
from driveline.line.orders import Order
from driveline.line.seats import link_seats
from driveline.line.stations import Layout, Station, inertias_around_kgm2, lay_out
from driveline.line.supports import link_support, require_bore_for_torque
from driveline.sizing.notes import Notes


@dataclass(slots=True)
class Plan:
    """`orders` are in the order of the elements, and `sequence` holds them in the order in which they are sent.

    `duty` is the line's, with what its machine supplies.
    """

    line: DriveLineRequest
    duty: Duty
    drive: Drive
    layout: Layout
    orders: list[Order]
    sequence: list[Order]
    notes: Notes

    @property
    def has_speed_range(self) -> bool:
        return self.line.source.min_speed_rpm not in (None, self.drive.speed_rpm)


def plan_line(line: DriveLineRequest) -> Plan:
    notes = Notes()
    duty = with_machine(line.duty, notes)
    drive = work_out_drive(line, notes)
    layout = lay_out(line, drive)
    plan = Plan(line, duty, drive, layout, [], [], notes)
    # The machine's load class is left to each kind, as bearings and steel couplings have figures of their own.
    from_duty = duty.model_dump(exclude_none=True) | {"load_class": line.duty.load_class, "require_partner": True}
    on_motor = next((station for station in layout.stations if station.transmits_torque), None)
    for station in layout.stations:
        if station.kind != "gear_stage":
            offered = from_duty | _from_drive(plan, station, is_on_motor=station is on_motor)
            order = Order(station, station.kind, _request(plan, station, COMPONENTS[station.kind], offered))
            link_support(order, layout, notes)
            require_bore_for_torque(order, notes)
            plan.orders.append(order)
    link_seats(plan.orders, notes)
    _validate_orders(plan.orders)
    plan.sequence = _by_dependency(plan.orders)
    _note_assumptions(plan)
    return plan


def _validate_orders(orders: Sequence[Order]) -> None:
    faults: list[FieldProblem] = []
    for order in orders:
        try:
            validate(order.component.request, order.awaited | order.request)
        except ProblemError as refusal:
            faults += located(order.station, refusal.problem)
    if faults:
        raise ProblemError.at_fields(faults[:MAX_REPORTED_ERRORS])


def located(station: Station, problem: Problem) -> list[FieldProblem]:
    """The faults of an element's request, by their place in the line."""
    return [
        FieldProblem(
            field="source.motor_frame"
            if fault.field == "motor_frame" and "motor_frame" not in station.stated
            else f"elements[{station.index}].{fault.field}",
            message=f"{fault.message} {station.mention}",
        )
        for fault in problem.errors or [FieldProblem(field="kind", message=problem.detail)]
    ]


def _from_drive(plan: Plan, station: Station, *, is_on_motor: bool) -> dict[str, Any]:
    source, drive, load_inertia_kgm2 = plan.line.source, plan.drive, plan.drive.load_inertia_kgm2
    offered: dict[str, Any] = {"speed_rpm": station.speed_rpm}
    if not station.transmits_torque:
        return offered
    if source.min_speed_rpm is not None and plan.has_speed_range:
        offered["min_speed_rpm"] = station.stated.get("speed_rpm", station.speed_rpm) * (
            source.min_speed_rpm / drive.speed_rpm
        )
    offered |= {
        "torque_nm": station.torque_nm,
        "pinion_torque_nm": station.torque_nm,
        "pinion_speed_rpm": station.speed_rpm,
        "start_torque_ratio": source.start_torque_ratio,
        "driver": source.driver if source.gives("driver") else None,
    }
    if is_on_motor:
        offered |= {"motor_frame": drive.frame, "poles": drive.poles, "driving_shaft_mm": source.shaft_mm}
    if source.inertia_kgm2 and load_inertia_kgm2:
        before, after = inertias_around_kgm2(plan.layout, station, source.inertia_kgm2, load_inertia_kgm2)
        offered |= {"driver_inertia_kgm2": before, "load_inertia_kgm2": after}
    return offered


def _request(plan: Plan, station: Station, component: Component, offered: dict[str, Any]) -> dict[str, Any]:
    request: dict[str, Any] = {"kind": station.kind}
    if plan.line.detail != "full":
        request["detail"] = plan.line.detail
    request |= {name: offered[name] for name in component.fields_from_line if offered.get(name) is not None}
    for name, value in station.stated.items():
        if name not in component.element.model_fields:
            request[name] = value
            if (displaced := component.displaces.get(name)) and displaced not in station.stated:
                request.pop(displaced, None)
    return {**component.implied_by_name, **request} if "designation" in request else request


def _by_dependency(orders: Sequence[Order]) -> list[Order]:
    """Each after those that it takes figures from; and those before the rest, as others are waiting for them."""
    by_id = {order.id: order for order in orders}
    sorter = TopologicalSorter(
        {order.id: [one.source_id for one in order.handovers] for order in orders if order.handovers}
    )
    try:
        return [by_id[name] for name in dict.fromkeys([*sorter.static_order(), *by_id])]
    except CycleError as cycle:
        loop = cycle.args[1]
        message = f"takes figures from itself, through {' and '.join(map(shown, loop[1:]))}; break that loop."
        raise by_id[loop[0]].station.refusal("id", message) from None


def _note_assumptions(plan: Plan) -> None:
    source, notes = plan.line.source, plan.notes
    notes.defaults(source, "driver", "start_torque_ratio")
    if source.min_speed_rpm is not None:
        notes.assume("Parts are sized at speed_rpm; at lower speeds the torque is taken to be no higher.")
    for station in plan.layout.stations:
        if isinstance(station.element, GearStage):
            notes.not_checked(
                "the gear stages themselves, and the forces of their teeth or belts unless these sit on a shaft"
            )
            if not station.element.gives("efficiency"):
                notes.assume(f"{station.element.id}: efficiency not given: taken as 1.")
    for order in plan.orders:
        _warn_of_lower_torque(order, notes)
    _note_speeds_after_ring(plan)


def _warn_of_lower_torque(order: Order, notes: Notes) -> None:
    station = order.station
    if station.transmits_torque and "torque_nm" in order.component.fields_from_line:
        own_nm = order.torque_nm
        if own_nm < 0.999 * station.torque_nm:
            notes.warn(
                f"{station.element.id} is sized for its own {own_nm:g} N·m, though the line brings "
                f"{station.torque_nm:g} N·m."
            )
    elif overruling := station.stated.keys() & order.component.own_pinion_drive:
        notes.warn(
            f"{station.element.id} is sized for its own {overruling.pop()}, not for the {station.torque_nm:g} N·m "
            "that the line brings to its pinion."
        )


def _note_speeds_after_ring(plan: Plan) -> None:
    is_after_ring = False
    for order in plan.orders:
        station = order.station
        if (
            is_after_ring
            and "speed_rpm" in order.component.fields_from_line
            and station.stated.keys().isdisjoint(("speed_rpm", "duty_cycle"))
        ):
            plan.notes.assume(f"{station.element.id} follows the slewing ring, and is sized at its pinion's speed.")
        is_after_ring |= station.ends_torque_path
