"""The bearings of a line: the forces of a cardan shaft that they carry, and a bore that suits the torque."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from driveline.contracts.components import HandedLoads
from driveline.contracts.elements import BearingElement, Support
from driveline.contracts.validation import shown
from driveline.line import formulas
from driveline.line.orders import Json, Order, SelectedPart, Sized
from driveline.line.stations import Layout
from driveline.sizing.checks import Outcome, Rule, holds
from driveline.sizing.notes import Notes

# A stated speed this near the line's is the line's, rounded or with the motor's slip.
SAME_SPEED_SHARE = 0.05

LOCATION = Rule(
    "location", "", "One of a shaft's two bearings takes the spline's thrust", "Statics of a shaft on two bearings"
)


@dataclass(frozen=True, slots=True)
class SupportLoads:
    source_id: str
    loads: HandedLoads
    support: Support
    is_locating: bool

    def completed(self, request: Json, source: Sized, doubts: list[str]) -> Json | None:
        names = {"radial_load_kn": self.loads.on_support(self.support)}
        if self.is_locating:
            names["axial_load_kn"] = (self.loads.thrust,)
        forces = handed_forces(source, [name for group in names.values() for name in group], doubts)
        if forces is None:
            return None
        return _with_loads(request, {load: sum(forces[name] for name in group) for load, group in names.items()})


def handed_forces(source: Sized, names: Sequence[str], doubts: list[str]) -> dict[str, float] | None:
    """Those `values` of the source's part, with 0 and a doubt for any that is not known. None if it has no part."""
    source_id = source.order.id
    if source.selected is None:
        doubts.append(f"Not sized: its loads come from {source_id}, which has no part.")
        return None
    forces = {name: source.selected["values"].get(name) for name in names}
    if source.verdict != "pass":
        doubts.append(f"Its loads come from {source_id}, whose verdict is {source.verdict}.")
    if unknown := [name for name, force in forces.items() if force is None]:
        doubts.append(f"Sized without {' and '.join(unknown)} of {source_id}, for which there is no figure.")
    return {name: force or 0.0 for name, force in forces.items()}


def _with_loads(request: Json, added_kn: dict[str, float]) -> Json:
    if "duty_cycle" in request:
        return request | {"duty_cycle": [_with_loads(step, added_kn) for step in request["duty_cycle"]]}
    return request | {load: request.get(load, 0.0) + force_kn for load, force_kn in added_kn.items()}


def link_support(order: Order, layout: Layout, notes: Notes) -> None:
    """Has a bearing with `carries` wait for its cardan shaft."""
    station, element = order.station, order.station.element
    if not isinstance(element, BearingElement):
        return
    carries = element.carries
    if carries is None:
        if element.locating:
            raise station.refusal("locating", "needs carries, to say whose spline thrust it takes; or leave it out.")
        return
    shafts = {
        other.element.id: (other, other.component.hands_on)
        for other in layout.stations
        if other.component and other.component.hands_on
    }
    if carries.element not in shafts:
        way_out = (
            f"give one of {', '.join(map(shown, list(shafts)[:10]))}" if shafts else "add one, or leave carries out"
        )
        raise station.refusal(
            "carries.element", f"{shown(carries.element)} is no cardan shaft of this line; {way_out}."
        )
    shaft, loads = shafts[carries.element]
    geometry = f"{carries.support.partition('_')[0]}_bearings"
    if geometry not in shaft.stated:
        raise station.refusal(
            "carries.support",
            f"{carries.support} needs the bearing geometry of that side; give elements[{shaft.index}].{geometry} "
            "with spacing_mm and overhang_mm.",
        )
    if (
        shaft.ratio != station.ratio
        and "speed_rpm" in order.component.fields_from_line
        and "speed_rpm" not in station.stated
    ):
        notes.warn(
            f"{station.element.id} is sized at {station.speed_rpm:g} rpm, its place in the line, but carries "
            f"{carries.element}, which turns at {shaft.speed_rpm:g} rpm. List it beside that shaft."
        )
    order.handovers.append(SupportLoads(carries.element, loads, carries.support, element.locating))
    if "duty_cycle" not in order.request:
        order.request.setdefault("radial_load_kn", 0.0)
    if element.locating and "axial_either_way" in order.component.request.model_fields:
        order.request["axial_either_way"] = True
    if carries.support.endswith("near"):
        order.reviews.append(partial(_too_thin_a_seat, shaft.torque_nm))


def require_bore_for_torque(order: Order, notes: Notes) -> None:
    """A bearing at the line's speed whose bore is left open must sit on a shaft that carries the line's torque."""
    station, request = order.station, order.request
    if not isinstance(station.element, BearingElement) or "speed_rpm" not in order.component.fields_from_line:
        return
    if not station.torque_nm or not request.keys().isdisjoint(("bore_mm", "min_bore_mm", "designation", "part")):
        return
    speeds_rpm = [step.get("speed_rpm", 0) for step in request.get("duty_cycle") or [request]]
    if any(math.isclose(speed_rpm, station.speed_rpm, rel_tol=SAME_SPEED_SHARE) for speed_rpm in speeds_rpm):
        least_mm = request["min_bore_mm"] = formulas.least_shaft_mm(station.torque_nm)
        order.reviews.append(partial(_too_thin_a_seat, station.torque_nm))
        notes.assume(
            f"{order.id}: its bore is at least {least_mm:.3g} mm, an estimate for {station.torque_nm:.5g} N·m."
        )


def _too_thin_a_seat(torque_nm: float, part: SelectedPart) -> str | None:
    seat_mm, least_mm = part["values"].get("shaft_mm") or part["values"]["bore_mm"], formulas.least_shaft_mm(torque_nm)
    if seat_mm >= least_mm:
        return None
    return f"Its shaft of {seat_mm:g} mm carries {torque_nm:.5g} N·m, which needs an estimated {least_mm:.3g} mm."


def check_location(sized: Sequence[Sized], notes: Notes) -> Iterator[Outcome]:
    """A spline pushes on both connected shafts. Where both bearings of one are in the line, one must be locating."""
    supports = [one for element in sized for one in element.order.handovers if isinstance(one, SupportLoads)]
    on_a_shaft = {one.source_id for element in sized for one in element.order.handovers if one not in supports}
    is_checked, unlocated = False, []
    for cardan in sized:
        loads, name = cardan.order.component.hands_on, cardan.order.id
        if loads is None or (cardan.selected and cardan.selected["values"].get(loads.thrust) == 0):
            continue
        own = [support for support in supports if support.source_id == name]
        for side in ("input", "output"):
            pair = [support for support in own if support.support.startswith(side)]
            if len({support.support for support in pair}) == 2:
                is_checked = True
                if not any(support.is_locating for support in pair):
                    unlocated.append(f"the {side} side of {name}")
        if name not in on_a_shaft and not any(support.is_locating for support in own):
            notes.not_checked(f"what takes the spline thrust of {name}: no bearing is locating")
    if is_checked:
        why = f"Neither bearing on {' or on '.join(unlocated)} takes the spline's thrust; make one of them locating."
        yield holds(LOCATION, not unlocated, why, otherwise="review")
