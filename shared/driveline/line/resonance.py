"""Sets a line's torsional modes against what excites them over the running range."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from driveline.contracts.components import Torsion
from driveline.contracts.drive_line import GearStage
from driveline.contracts.requests import PISTON_ENGINES
from driveline.contracts.results import Value
from driveline.line.orders import Sized
from driveline.line.planning import Plan
from driveline.line.stations import Station
from driveline.line.torsion import Link, natural_frequencies_hz
from driveline.sizing.arithmetic import quotient
from driveline.sizing.checks import Outcome, Rule, unchecked

MARGIN_PERCENT = 20.0
MAX_LISTED_CROSSINGS = 5

RESONANCE = Rule(
    "resonance",
    "%",
    "20 % ≤ |f_excitation − f_mode| / f_mode over the running range",
    "Driveline's undamped chain of lumped inertias and springs",
    is_estimated=True,
)


class Excitation(NamedTuple):
    """`order` counts pulses for each turn of the source."""

    order: float
    cause: str


class Approach(NamedTuple):
    """Where in the running range an excitation comes nearest to a mode."""

    separation_percent: float
    mode: int
    mode_hz: float
    speed_rpm: float
    excitation: Excitation

    def __str__(self) -> str:
        return (
            f"Mode {self.mode} at {self.mode_hz:.4g} Hz is {int(self.separation_percent)} % from order "
            f"{self.excitation.order:.4g} ({self.excitation.cause}) at a source speed of {self.speed_rpm:.5g} rpm."
        )


def check_resonance(plan: Plan, sized: Sequence[Sized]) -> tuple[list[Outcome], dict[str, Value]]:
    """The check, where there is one, and the figures of a Campbell diagram."""
    source, load_kgm2, notes = plan.line.source, plan.line.load_inertia_kgm2, plan.notes
    if source.inertia_kgm2 is None or load_kgm2 is None:
        notes.not_checked("torsional resonance, which needs both source.inertia_kgm2 and load_inertia_kgm2")
        return [], {}
    if partless := [one.order.id for one in sized if _lacks_its_part(one)]:
        return [unchecked(RESONANCE, f"The chain is not known without a part for {', '.join(partless)}.")], {}
    modes_hz = natural_frequencies_hz(source.inertia_kgm2, _links(plan, sized), load_kgm2 / plan.layout.output_ratio**2)
    excitations = _excitations(plan)
    range_rpm = (source.speed_rpm if source.min_speed_rpm is None else source.min_speed_rpm, source.speed_rpm)
    values: dict[str, Value] = {
        "natural_frequencies_hz": modes_hz,
        "excitation_orders": [excitation.order for excitation in excitations],
        "running_range_rpm": list(range_rpm),
        "resonance_margin_percent": MARGIN_PERCENT,
    }
    if not modes_hz:
        notes.warn("Torsional resonance is not checked: no element has a stiffness. State one as stiffness_knm_rad.")
        return [], values
    notes.not_checked("passing through a mode while starting or stopping, and the size of any vibration")
    notes.assumptions += filter(None, (torsion.assumption for one in sized if (torsion := _torsion(one.order.station))))
    outcome = _compare(modes_hz, excitations, range_rpm)
    if source.driver in PISTON_ENGINES and not source.excitation_orders:
        outcome.at_best("review", "The engine's firing orders are not checked: give source.excitation_orders.")
    return [outcome], values


def _lacks_its_part(sized: Sized) -> bool:
    torsion = _torsion(sized.order.station)
    return torsion is not None and torsion.is_from_part and sized.selected is None


def _torsion(station: Station) -> Torsion | None:
    return station.component.torsion if station.component and station.transmits_torque else None


def _links(plan: Plan, sized: Sequence[Sized]) -> list[Link]:
    values_by_index = {one.order.station.index: one.selected["values"] for one in sized if one.selected}
    links, rigid = [], []
    for station in plan.layout.stations:
        if not station.transmits_torque:
            continue
        values = values_by_index.get(station.index, {})
        is_gear = isinstance(station.element, GearStage)
        inertia_kgm2 = (station.stated if is_gear else values).get("inertia_kgm2") or 0.0
        stiffness_knm_rad = station.stated.get("stiffness_knm_rad") or values.get("stiffness_knm_rad")
        if not stiffness_knm_rad:
            rigid.append(station.element.id)
        square = station.ratio**2
        links.append(Link(inertia_kgm2 / square, 1000 * stiffness_knm_rad / square if stiffness_knm_rad else None))
        _note_stiffness_basis(plan, station)
    if rigid:
        plan.notes.warn(f"Taken as rigid in torsion: {', '.join(rigid)}. Give stiffness_knm_rad where it is known.")
    return links


def _note_stiffness_basis(plan: Plan, station: Station) -> None:
    torsion = _torsion(station)
    if torsion and torsion.stiffness_assumption and "stiffness_knm_rad" not in station.stated:
        plan.notes.assume(torsion.stiffness_assumption)
    if station.ends_torque_path:
        plan.notes.assume("load_inertia_kgm2 is taken at the slewing ring's pinion, which is the last shaft.")


def _excitations(plan: Plan) -> list[Excitation]:
    by_order: dict[float, Excitation] = {}
    for excitation in _all_excitations(plan):
        by_order.setdefault(excitation.order, excitation)
    return sorted(by_order.values())


def _all_excitations(plan: Plan) -> Iterator[Excitation]:
    yield Excitation(1.0, "once a turn of the source")
    for order in plan.line.source.excitation_orders or ():
        yield Excitation(order, "given in excitation_orders")
    for station in plan.layout.stations:
        if isinstance(station.element, GearStage):
            ratio = station.ratio * station.element.ratio
            yield Excitation(1 / ratio, f"once a turn of the shaft after {station.element.id}")
        elif (torsion := _torsion(station)) and (pulses := torsion.pulses_per_turn):
            times = "twice" if pulses == 2 else f"{pulses} times"
            yield Excitation(pulses / station.ratio, f"{times} a turn of {station.element.id}")


def _compare(modes_hz: Sequence[float], excitations: Sequence[Excitation], range_rpm: tuple[float, float]) -> Outcome:
    approaches = []
    for mode, mode_hz in enumerate(modes_hz, start=1):
        for excitation in excitations:
            speed_rpm = min(max(60 * mode_hz / excitation.order, range_rpm[0]), range_rpm[1])
            separation = quotient(abs(excitation.order * speed_rpm / 60 - mode_hz), mode_hz)
            approaches.append(Approach(100 * separation, mode, mode_hz, speed_rpm, excitation))
    approaches.sort()
    too_near = [approach for approach in approaches if approach.separation_percent < MARGIN_PERCENT]
    note = " ".join(map(str, too_near[:MAX_LISTED_CROSSINGS] or approaches[:1]))
    if len(too_near) > MAX_LISTED_CROSSINGS:
        note += f" {len(too_near) - MAX_LISTED_CROSSINGS} more are within 20 %."
    return Outcome(
        RESONANCE, "review" if too_near else "pass", MARGIN_PERCENT, approaches[0].separation_percent, note=note
    )
