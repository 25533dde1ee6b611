"""A bearing that carries a cardan shaft, and so takes that shaft's forces."""

from collections.abc import Sequence
from dataclasses import dataclass

from driveline.contracts.components import HandedLoads
from driveline.contracts.elements import BearingElement, Support
from driveline.contracts.validation import shown
from driveline.line.orders import Json, Order, Sized
from driveline.line.stations import Layout
from driveline.sizing.notes import Notes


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


def note_uncarried_thrust(orders: Sequence[Order], notes: Notes) -> None:
    supports = [one for order in orders for one in order.handovers if isinstance(one, SupportLoads)]
    located = {support.source_id for support in supports if support.is_locating}
    for order in orders:
        if order.component.hands_on and order.id not in located:
            notes.not_checked(f"what takes the spline thrust of {order.id}: no bearing is locating")
