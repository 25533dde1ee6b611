"""What is fixed on a shaft of the line: a cardan shaft bends it, and a coupling takes its bore from it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from driveline.contracts.components import HandedLoads
from driveline.contracts.validation import shown
from driveline.line import formulas
from driveline.line.orders import Json, Order, Sized
from driveline.line.supports import handed_forces
from driveline.sizing.arithmetic import GRAVITY_M_S2
from driveline.sizing.checks import Outcome, Rule, holds
from driveline.sizing.notes import Notes

Side = Literal["driving", "driven"]

OTHER_SIDE: dict[Side, Side] = {"driving": "driven", "driven": "driving"}
# Inch sizes are rounded.
SAME_DIAMETER_MM = 0.02

SEAT = Rule("seat", "", "Each coupling's bore is the diameter of its shaft's seat", "The line")


@dataclass(frozen=True, slots=True)
class JointLoads:
    """A cardan shaft's forces, on the item at `place` of the shaft that holds its joint."""

    source_id: str
    loads: HandedLoads
    place: int
    is_at_output: bool

    def completed(self, request: Json, source: Sized, doubts: list[str]) -> Json | None:
        names = self.loads.side_force, self.loads.moments[self.is_at_output], self.loads.thrust
        forces = handed_forces(source, names, doubts)
        if forces is None or source.selected is None:
            return None
        if source.selected["mass_kg"] is None:
            doubts.append(f"Sized without the weight of {self.source_id}, for which there is no figure.")
        weight_kn = (source.selected["mass_kg"] or 0) * GRAVITY_M_S2 / 2000
        side_kn, moment_knm, thrust_kn = (forces[name] for name in names)
        mounted = list(request["mounted"])
        # With no direction, each force counts at its worst, and so does any that the item has of its own.
        item = {name: value for name, value in mounted[self.place].items() if name != "toward_deg"}
        mounted[self.place] = item | {
            "radial_kn": item.get("radial_kn", 0) + side_kn + weight_kn,
            "moment_knm": item.get("moment_knm", 0) + moment_knm,
            "axial_kn": abs(item.get("axial_kn", 0)) + thrust_kn + (weight_kn if request.get("vertical") else 0),
            "either_way": True,
        }
        return request | {"mounted": mounted}


@dataclass(frozen=True, slots=True)
class HubBore:
    """The seat of the item at `place` of a shaft, as the bore on one side of a coupling."""

    source_id: str
    place: int
    side: Side
    is_keyed: bool
    # The sides whose bore it sets: none where that is stated, and both where the other side has none.
    sets: tuple[Side, ...]

    def seat_mm(self, shaft: Sized) -> float | None:
        return shaft.selected["values"][f"item_{self.place}_diameter_mm"] if shaft.selected else None

    def completed(self, request: Json, source: Sized, doubts: list[str]) -> Json | None:
        if source.selected is None:
            doubts.append(
                f"{'Not sized: its bore' if self.sets else 'Its seat'} comes from {self.source_id}, which has no part."
            )
            return None if self.sets else request
        bores: Json = {f"{side}_shaft_mm": self.seat_mm(source) for side in self.sets}
        if self.is_keyed:
            bores[f"{self.side}_shaft_yield_mpa"] = source.selected["values"]["shaft_yield_mpa"]
        return bores | request


def link_seats(orders: Sequence[Order], notes: Notes) -> None:
    """Follows each item's `element`, and finds a bore for both sides of every coupling."""
    by_id = {order.id: order for order in orders}
    taken: dict[tuple[str, Side], tuple[Order, int]] = {}
    for shaft in orders:
        for place, item in enumerate(shaft.request.get("mounted", ())):
            if "element" not in item:
                continue
            fixed, side = _fixed_element(shaft, place, by_id)
            holder, holder_place = taken.setdefault((fixed.id, side), (shaft, place))
            if (holder.id, holder_place) != (shaft.id, place):
                message = f"that end of {shown(fixed.id)} is already on {shown(holder.id)}, a loop; name it once."
                raise shaft.station.refusal(f"mounted[{place}].element", message)
            if fixed.component.hands_on:
                shaft.handovers.append(JointLoads(fixed.id, fixed.component.hands_on, place, side == "driven"))
    for coupling in orders:
        if coupling.component.has_hubs:
            _find_bores(
                coupling, {side: taken[coupling.id, side] for side in OTHER_SIDE if (coupling.id, side) in taken}, notes
            )


def _fixed_element(shaft: Order, place: int, by_id: dict[str, Order]) -> tuple[Order, Side]:
    """The element that an item names, and which of its sides the shaft is on."""
    station, item = shaft.station, shaft.request["mounted"][place]
    name, field = item["element"], f"mounted[{place}]"
    fixable = [order.id for order in by_id.values() if order.component.has_hubs or order.component.hands_on]
    if name not in fixable:
        fault = (
            "is this shaft itself, which makes a loop"
            if name == shaft.id
            else "is no coupling or cardan shaft of this line"
        )
        way_out = f"enter one of {', '.join(map(shown, fixable[:10]))}" if fixable else "add one"
        raise station.refusal(f"{field}.element", f"{shown(name)} {fault}; {way_out}, or leave element out.")
    fixed = by_id[name]
    comes_first = fixed.station.index < station.index
    if fixed.station.ratio != station.ratio:
        message = f"a gear stage lies between {shown(name)} and this shaft; list them next to each other."
        raise station.refusal(f"{field}.element", message)
    if item["type"] not in ("coupling", "load"):
        raise station.refusal(f"{field}.type", f"a {item['type']} is no place for {shown(name)}; enter coupling.")
    if item.get("power") == ("out" if comes_first else "in"):
        raise station.refusal(
            f"{field}.power",
            f"{shown(name)} comes {'before' if comes_first else 'after'} this shaft, so power {item['power']} makes "
            f"a loop; enter {'in' if comes_first else 'out'}, or list the elements in the order of the power flow.",
        )
    return fixed, "driven" if comes_first else "driving"


def _find_bores(coupling: Order, seats: dict[Side, tuple[Order, int]], notes: Notes) -> None:
    request, name = coupling.request, coupling.id
    stated: set[Side] = {side for side in OTHER_SIDE if f"{side}_shaft_mm" in request}
    if "motor_frame" in request:
        stated.add("driving")
    known = stated | seats.keys()
    for side, (shaft, place) in seats.items():
        item = shaft.request["mounted"][place]
        is_keyed = item.get("hub", "key") == "key"
        sets = () if side in stated else (side,) if OTHER_SIDE[side] in known else (side, OTHER_SIDE[side])
        coupling.handovers.append(HubBore(shaft.id, place, side, is_keyed, sets))
        if is_keyed and "power" in item:
            item["keys_listed"] = False
        if sets:
            notes.assume(f"{name}: its bore on the {side} side is the diameter of {shaft.id} there.")
        notes.assume(f"The weight of {name} counts on {shaft.id} only as far as the item there has a mass_kg.")
    if not known:
        bore_mm = request["driving_shaft_mm"] = formulas.usual_shaft_mm(coupling.torque_nm)
        doubt = f"Neither of its shafts is known, so both are estimated at {bore_mm:g} mm; enter the real ones."
        coupling.reviews.append(lambda _: doubt)
    elif len(known) == 1:
        (side,) = known
        notes.assume(f"{name}: the {OTHER_SIDE[side]} shaft is not known, and is taken to be like the {side} one.")
        if side == "driven" and side in stated:
            request["driving_shaft_mm"] = request["driven_shaft_mm"]
    if "driving_shaft_mm" not in request and "driving" not in stated:
        coupling.awaited["driving_shaft_mm"] = formulas.SHAFT_ENDS_MM[0]


def check_seats(sized: Sequence[Sized]) -> Iterator[Outcome]:
    by_id = {one.order.id: one for one in sized}
    is_checked, misfits = False, []
    for coupling in sized:
        for bore in coupling.order.handovers:
            if isinstance(bore, HubBore) and coupling.selected and (seat_mm := bore.seat_mm(by_id[bore.source_id])):
                is_checked, bore_mm = True, coupling.selected["values"][f"{bore.side}_shaft_mm"]
                if abs(bore_mm - seat_mm) > SAME_DIAMETER_MM:
                    misfits.append(
                        f"{coupling.order.id} is bored to {bore_mm:g} mm, but {bore.source_id} is {seat_mm:g} mm there."
                    )
    if is_checked:
        why = " ".join([*misfits, "Leave the bore out, or enter the shaft's sections with a seat of that size."])
        yield holds(SEAT, not misfits, why, otherwise="review")
