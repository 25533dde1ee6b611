"""Works out each element's request from the line, and refuses a wrong line before anything is sent."""

from collections.abc import Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from typing import Any

from driveline.contracts.components import COMPONENTS, Component
from driveline.contracts.drive_line import DriveLineRequest, GearStage
from driveline.contracts.problems import FieldProblem, Problem, ProblemError
from driveline.contracts.requests import running_torque_nm
from driveline.contracts.validation import MAX_REPORTED_ERRORS, shown, validate
from driveline.line.orders import Order
from driveline.line.stations import Layout, Station, inertias_around_kgm2, lay_out
from driveline.line.supports import link_support, note_uncarried_thrust
from driveline.sizing.notes import Notes


@dataclass(slots=True)
class Plan:
    """`orders` are in the order of the elements, and `sequence` holds them in the order in which they are sent."""

    line: DriveLineRequest
    layout: Layout
    orders: list[Order]
    sequence: list[Order]
    notes: Notes


def plan_line(line: DriveLineRequest) -> Plan:
    layout = lay_out(line)
    plan = Plan(line, layout, [], [], Notes())
    duty = line.duty.model_dump(exclude_none=True)
    on_motor = next((station for station in layout.stations if station.transmits_torque), None)
    faults: list[FieldProblem] = []
    for station in layout.stations:
        if station.kind == "gear_stage":
            continue
        offered = duty | _from_drive(plan, station, is_on_motor=station is on_motor)
        order = Order(station, station.kind, _request(station, COMPONENTS[station.kind], offered))
        link_support(order, layout, plan.notes)
        try:
            validate(order.component.request, order.request)
        except ProblemError as refusal:
            faults += located(station, refusal.problem)
        plan.orders.append(order)
    if faults:
        raise ProblemError.at_fields(faults[:MAX_REPORTED_ERRORS])
    plan.sequence = _by_dependency(plan.orders)
    _note_assumptions(plan)
    return plan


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
    source, load_inertia_kgm2 = plan.line.source, plan.line.load_inertia_kgm2
    offered: dict[str, Any] = {"speed_rpm": station.speed_rpm}
    if not station.transmits_torque:
        return offered
    offered |= {
        "torque_nm": station.torque_nm,
        "pinion_torque_nm": station.torque_nm,
        "pinion_speed_rpm": station.speed_rpm,
        "start_torque_ratio": source.start_torque_ratio,
        "driver": source.driver if source.gives("driver") else None,
    }
    if is_on_motor:
        offered |= {"motor_frame": source.motor_frame, "driving_shaft_mm": source.shaft_mm}
    if source.inertia_kgm2 and load_inertia_kgm2:
        before, after = inertias_around_kgm2(plan.layout, station, source.inertia_kgm2, load_inertia_kgm2)
        offered |= {"driver_inertia_kgm2": before, "load_inertia_kgm2": after}
    return offered


def _request(station: Station, component: Component, offered: dict[str, Any]) -> dict[str, Any]:
    request: dict[str, Any] = {"kind": station.kind}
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
            notes.not_checked("the gear stages themselves, and any loads that their teeth put on the bearings")
            if not station.element.gives("efficiency"):
                notes.assume(f"{station.element.id}: efficiency not given: taken as 1.")
    for order in plan.orders:
        _warn_of_lower_torque(order, notes)
    note_uncarried_thrust(plan.orders, notes)
    _note_speeds_after_ring(plan)


def _warn_of_lower_torque(order: Order, notes: Notes) -> None:
    request, station = order.request, order.station
    if "torque_nm" in order.component.fields_from_line:
        own_nm = running_torque_nm(
            power_kw=request.get("power_kw"), torque_nm=request.get("torque_nm"), speed_rpm=request["speed_rpm"]
        )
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
