"""Torque, speed and inertia along a line."""

from dataclasses import dataclass
from typing import Any, Literal

from driveline.contracts.components import COMPONENTS, Component
from driveline.contracts.drive_line import DriveLineRequest, Element, GearStage
from driveline.contracts.problems import ProblemError
from driveline.contracts.requests import MAX_SPEED_RPM, MAX_TORQUE_NM
from driveline.contracts.results import ComponentKind
from driveline.contracts.validation import shown
from driveline.line.drive import Drive

MAX_TOTAL_RATIO = 1e9


@dataclass(slots=True)
class Station:
    """An element in its place. `ratio` is the source's speed over the speed at the element's input."""

    index: int
    element: Element
    kind: Literal[ComponentKind, "gear_stage"]
    stated: dict[str, Any]
    torque_nm: float
    speed_rpm: float
    ratio: float
    transmits_torque: bool
    # A gear stage's own, as stated or as worked out.
    stage_ratio: float | None = None

    @property
    def component(self) -> Component | None:
        """None for a gear stage, which is not sized."""
        return None if self.kind == "gear_stage" else COMPONENTS[self.kind]

    @property
    def ends_torque_path(self) -> bool:
        return self.transmits_torque and self.component is not None and self.component.ends_torque_path

    def refusal(self, field: str, message: str) -> ProblemError:
        return ProblemError.at_field(f"elements[{self.index}].{field}", f"{message} {self.mention}")

    @property
    def mention(self) -> str:
        return f"(Element {shown(self.element.id)}.)"


@dataclass(slots=True)
class Layout:
    """The stations in order, and the last shaft."""

    stations: list[Station]
    output_torque_nm: float
    output_speed_rpm: float
    output_ratio: float


def lay_out(line: DriveLineRequest, drive: Drive) -> Layout:
    torque_nm, speed_rpm, ratio = drive.torque_nm, drive.speed_rpm, 1.0
    stations: dict[str, Station] = {}
    geared_ring: Station | None = None
    for index, element in enumerate(line.elements):
        stated = element.model_dump(exclude_unset=True, exclude_none=True)
        kind = stated["kind"]
        transmits_torque = kind == "gear_stage" or COMPONENTS[kind].carries_torque(stated)
        station = Station(index, element, kind, stated, torque_nm, speed_rpm, ratio, transmits_torque)
        if twin := stations.get(element.id):
            raise station.refusal("id", f"is the id of elements[{twin.index}] too; give each element its own.")
        stations[element.id] = station
        if station.transmits_torque and geared_ring:
            raise station.refusal(
                "kind",
                f"this {kind} carries torque, but the torque path ends at the geared slewing ring "
                f"{shown(geared_ring.element.id)}; move it before the ring.",
            )
        if station.ends_torque_path:
            geared_ring = station
        if isinstance(element, GearStage):
            stage_ratio = station.stage_ratio = element.ratio or drive.open_ratio
            torque_nm *= stage_ratio * element.efficiency
            speed_rpm /= stage_ratio
            ratio *= stage_ratio
            if torque_nm > MAX_TORQUE_NM or speed_rpm > MAX_SPEED_RPM or max(ratio, 1 / ratio) > MAX_TOTAL_RATIO:
                raise station.refusal(
                    "ratio",
                    f"leads to {torque_nm:g} N·m at {speed_rpm:g} rpm, an overall ratio of {ratio:g}, which is beyond "
                    "any machine; give input speed over output speed.",
                )
    return Layout(list(stations.values()), torque_nm, speed_rpm, ratio)


def inertias_around_kgm2(layout: Layout, at: Station, source_kgm2: float, load_kgm2: float) -> tuple[float, float]:
    """The stated inertias before and after a station, referred to its shaft by the square of the ratio."""
    before, after = source_kgm2, load_kgm2 / layout.output_ratio**2
    for station in layout.stations:
        if isinstance(station.element, GearStage):
            referred_kgm2 = station.element.inertia_kgm2 / station.ratio**2
            if station.index < at.index:
                before += referred_kgm2
            else:
                after += referred_kgm2
    return before * at.ratio**2, after * at.ratio**2
