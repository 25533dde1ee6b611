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
SUPPLY_HZ = (50, 60)
SUPPLY_MULTIPLES = (1, 2, 6)
MAX_POLE_PAIRS = 24

RESONANCE = Rule(
    "resonance",
    "%",
    "20 ≤ 100·|fexc − fmode|/fmode",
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
    source, load_kgm2, notes = plan.line.source, plan.drive.load_inertia_kgm2, plan.notes
    if source.inertia_kgm2 is None or load_kgm2 is None:
        notes.not_checked("torsional resonance, which needs both source.inertia_kgm2 and load_inertia_kgm2")
        return [], {}
    if partless := [one.order.id for one in sized if _lacks_its_part(one)]:
        return [unchecked(RESONANCE, f"The chain is not known without a part for {', '.join(partless)}.")], {}
    modes_hz = natural_frequencies_hz(source.inertia_kgm2, _links(plan, sized), load_kgm2 / plan.layout.output_ratio**2)
    excitations = _excitations(plan, is_damped=any(map(_damps, sized)))
    top_rpm = plan.drive.speed_rpm
    range_rpm = (top_rpm if source.min_speed_rpm is None else source.min_speed_rpm, top_rpm)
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
    tried = "; ".join(f"{excitation.order:.4g} ({excitation.cause})" for excitation in excitations)
    notes.assume(f"The orders tried for resonance, in pulses a turn of the source: {tried}.")
    outcome, nearest = _compare(modes_hz, excitations, range_rpm)
    values |= {
        "resonance_margin_reached_percent": nearest.separation_percent,
        "nearest_mode_hz": nearest.mode_hz,
        "nearest_excitation_hz": nearest.excitation.order * nearest.speed_rpm / 60,
    }
    if source.driver in PISTON_ENGINES and not source.excitation_orders:
        outcome.at_best("review", "The engine's firing orders are not checked: give source.excitation_orders.")
    elif plan.duty.pulsating_load and not source.excitation_orders:
        outcome.at_best("review", "The pulses of the load's pistons are not checked: give source.excitation_orders.")
    return [outcome], values


def _lacks_its_part(sized: Sized) -> bool:
    torsion = _torsion(sized.order.station)
    is_stated = "stiffness_knm_rad" in sized.order.station.stated
    return torsion is not None and torsion.is_from_part and sized.selected is None and not is_stated


def _damps(sized: Sized) -> bool:
    """Whether the chain has the part's own stiffness, and so its damping."""
    torsion, part = _torsion(sized.order.station), sized.selected
    if torsion is None or part is None or "stiffness_knm_rad" in sized.order.station.stated:
        return False
    return part["family"] in torsion.damping_families and bool(part["values"].get("stiffness_knm_rad"))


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


def _excitations(plan: Plan, *, is_damped: bool) -> list[Excitation]:
    by_order: dict[float, Excitation] = {}
    for excitation in (*_strong_excitations(plan), *(() if is_damped else _weak_excitations(plan))):
        by_order.setdefault(excitation.order, excitation)
    return sorted(by_order.values())


def _strong_excitations(plan: Plan) -> Iterator[Excitation]:
    yield Excitation(1.0, "once a turn of the source")
    for order in plan.line.source.excitation_orders or ():
        yield Excitation(order, "given in excitation_orders")
    for station in plan.layout.stations:
        if station.stage_ratio:
            ratio = station.ratio * station.stage_ratio
            yield Excitation(1 / ratio, f"once a turn of the shaft after {station.element.id}")
        elif (torsion := _torsion(station)) and (pulses := torsion.pulses_per_turn):
            times = "twice" if pulses == 2 else f"{pulses} times"
            yield Excitation(pulses / station.ratio, f"{times} a turn of {station.element.id}")


def _weak_excitations(plan: Plan) -> Iterator[Excitation]:
    """Misalignment, and an inverter's ripple: too weak to matter unless nothing damps the chain."""
    yield Excitation(2.0, "twice a turn of the source")
    for station in plan.layout.stations:
        if station.stage_ratio:
            yield Excitation(
                2 / (station.ratio * station.stage_ratio), f"twice a turn of the shaft after {station.element.id}"
            )
    if plan.line.source.driver == "electric_motor" and plan.has_speed_range:
        for pairs in [plan.drive.poles // 2] if plan.drive.poles else _likely_pole_pairs(plan.drive.speed_rpm):
            for multiple in SUPPLY_MULTIPLES:
                yield Excitation(float(multiple * pairs), f"{multiple} × the supply frequency, with {2 * pairs} poles")


def _likely_pole_pairs(speed_rpm: float) -> list[int]:
    """Of the motor whose field turns nearest to this speed, at 50 or 60 Hz; both where two are as near."""
    off_rpm = {
        pairs: min(abs(60 * hz / pairs - speed_rpm) for hz in SUPPLY_HZ) for pairs in range(1, MAX_POLE_PAIRS + 1)
    }
    return [pairs for pairs, rpm in off_rpm.items() if rpm == min(off_rpm.values())]


def _compare(
    modes_hz: Sequence[float], excitations: Sequence[Excitation], range_rpm: tuple[float, float]
) -> tuple[Outcome, Approach]:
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
    ), approaches[0]
