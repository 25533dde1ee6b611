"""Works out each element's request from the line, and refuses a wrong line before anything is sent."""

from dataclasses import dataclass
from typing import Any

from driveline.contracts.drive_line import FIELDS_FROM_LINE, BearingElement, Carries, DriveLineRequest, GearStage
from driveline.contracts.kinds import REQUEST_MODELS
from driveline.contracts.problems import FieldProblem, Problem, ProblemError
from driveline.contracts.requests import running_torque_nm
from driveline.contracts.results import ComponentKind
from driveline.contracts.validation import MAX_REPORTED_ERRORS, shown, validate
from driveline.line.stations import Layout, Station, inertias_around_kgm2, lay_out
from driveline.sizing.notes import Notes

LINE_ONLY_FIELDS = frozenset({"id", "carries", "locating", "stiffness_knm_rad"})

# What an element states itself wins, also where it says the same thing through another field.
DISPLACES: dict[ComponentKind, dict[str, str]] = {
    "coupling": {
        "power_kw": "torque_nm",
        "start_torque_nm": "start_torque_ratio",
        "driving_shaft_mm": "motor_frame",
        "motor_frame": "driving_shaft_mm",
    },
    "cardan_shaft": {"power_kw": "torque_nm"},
    "rolling_bearing": {"duty_cycle": "speed_rpm", "load_factor": "load_class", "service_years": "life_h"},
    "plain_bearing": {"life_cycles": "life_h"},
    "slewing_ring": {
        "tooth_force_kn": "pinion_torque_nm",
        "ring_torque_knm": "pinion_torque_nm",
        "speed_rpm": "pinion_speed_rpm",
        "peak_tooth_force_kn": "start_torque_ratio",
    },
}


@dataclass(slots=True)
class Order:
    """A request for one element. A bearing that carries a cardan shaft still lacks that shaft's forces."""

    station: Station
    kind: ComponentKind
    request: dict[str, Any]
    carries: Carries | None = None


@dataclass(slots=True)
class Plan:
    line: DriveLineRequest
    layout: Layout
    orders: list[Order]
    notes: Notes


def plan_line(line: DriveLineRequest) -> Plan:
    layout = lay_out(line)
    plan = Plan(line, layout, [], Notes())
    duty = line.duty.model_dump(exclude_none=True)
    on_motor = next((station for station in layout.stations if station.transmits_torque), None)
    faults: list[FieldProblem] = []
    for station in layout.stations:
        if station.kind == "gear_stage":
            continue
        offered = duty | _from_drive(plan, station, is_on_motor=station is on_motor)
        order = Order(station, station.kind, _request(station, station.kind, offered), _carried_shaft(plan, station))
        if order.carries and "duty_cycle" not in order.request:
            order.request.setdefault("radial_load_kn", 0.0)
        if order.kind == "slewing_ring" and "designation" in order.request:
            # The line drives only a ring that states its teeth. This has the service refuse one that has them unstated.
            order.request.setdefault("gear", "none")
        try:
            validate(REQUEST_MODELS[order.kind], order.request)
        except ProblemError as refusal:
            faults += located(station, refusal.problem)
        plan.orders.append(order)
    if faults:
        raise ProblemError.at_fields(faults[:MAX_REPORTED_ERRORS])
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
    if station.kind == "coupling" and source.inertia_kgm2 and load_inertia_kgm2:
        before, after = inertias_around_kgm2(plan.layout, station, source.inertia_kgm2, load_inertia_kgm2)
        offered |= {"driver_inertia_kgm2": before, "load_inertia_kgm2": after}
    return offered


def _request(station: Station, kind: ComponentKind, offered: dict[str, Any]) -> dict[str, Any]:
    request = {"kind": kind} | {name: offered[name] for name in FIELDS_FROM_LINE[kind] if offered.get(name) is not None}
    for name, value in station.stated.items():
        if name not in LINE_ONLY_FIELDS:
            request[name] = value
            if (displaced := DISPLACES[kind].get(name)) and displaced not in station.stated:
                request.pop(displaced, None)
    return request


def _carried_shaft(plan: Plan, station: Station) -> Carries | None:
    if not isinstance(station.element, BearingElement):
        return None
    carries = station.element.carries
    if carries is None:
        if station.element.locating:
            raise station.refusal("locating", "needs carries, to say whose spline thrust it takes; or leave it out.")
        return None
    shafts = {other.element.id: other for other in plan.layout.stations if other.kind == "cardan_shaft"}
    if carries.element not in shafts:
        way_out = (
            f"give one of {', '.join(map(shown, list(shafts)[:10]))}" if shafts else "add one, or leave carries out"
        )
        raise station.refusal(
            "carries.element", f"{shown(carries.element)} is no cardan shaft of this line; {way_out}."
        )
    shaft = shafts[carries.element]
    geometry = f"{carries.support.partition('_')[0]}_bearings"
    if geometry not in shaft.stated:
        raise station.refusal(
            "carries.support",
            f"{carries.support} needs the bearing geometry of that side; give elements[{shaft.index}].{geometry} "
            "with spacing_mm and overhang_mm.",
        )
    if shaft.ratio != station.ratio and station.kind == "rolling_bearing" and "speed_rpm" not in station.stated:
        plan.notes.warn(
            f"{station.element.id} is sized at {station.speed_rpm:g} rpm, its place in the line, but carries "
            f"{carries.element}, which turns at {shaft.speed_rpm:g} rpm. List it beside that shaft."
        )
    return carries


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
    _note_uncarried_thrust(plan)
    _note_speeds_after_ring(plan)


def _warn_of_lower_torque(order: Order, notes: Notes) -> None:
    request, station = order.request, order.station
    if order.kind in ("coupling", "cardan_shaft"):
        own_nm = running_torque_nm(
            power_kw=request.get("power_kw"), torque_nm=request.get("torque_nm"), speed_rpm=request["speed_rpm"]
        )
        if own_nm < 0.999 * station.torque_nm:
            notes.warn(
                f"{station.element.id} is sized for its own {own_nm:g} N·m, though the line brings "
                f"{station.torque_nm:g} N·m."
            )
    elif overruling := station.stated.keys() & {"tooth_force_kn", "ring_torque_knm", "pinion_torque_nm"}:
        notes.warn(
            f"{station.element.id} is sized for its own {overruling.pop()}, not for the {station.torque_nm:g} N·m "
            "that the line brings to its pinion."
        )


def _note_uncarried_thrust(plan: Plan) -> None:
    located_shafts = {
        order.carries.element for order in plan.orders if order.carries and order.station.stated.get("locating")
    }
    for order in plan.orders:
        if order.kind == "cardan_shaft" and order.station.element.id not in located_shafts:
            plan.notes.not_checked(
                f"what takes the spline thrust of {order.station.element.id}: no bearing is locating"
            )


def _note_speeds_after_ring(plan: Plan) -> None:
    is_after_ring = False
    for order in plan.orders:
        station = order.station
        if (
            is_after_ring
            and order.kind == "rolling_bearing"
            and station.stated.keys().isdisjoint(("speed_rpm", "duty_cycle"))
        ):
            plan.notes.assume(f"{station.element.id} follows the slewing ring, and is sized at its pinion's speed.")
        is_after_ring |= order.kind == "slewing_ring" and station.transmits_torque
