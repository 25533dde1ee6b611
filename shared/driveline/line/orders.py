"""An element's request on its way: what is to be asked, what it waits for, and what came of it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NotRequired, Protocol, TypedDict

from driveline.contracts.components import COMPONENTS, Component
from driveline.contracts.line_result import LineVerdict
from driveline.contracts.problems import Problem
from driveline.contracts.requests import running_torque_nm
from driveline.contracts.results import ComponentKind, Verdict
from driveline.line.stations import Station

Json = dict[str, Any]


class Miss(TypedDict):
    verdict: Verdict
    governing: str
    utilisation: float | None


class SelectedPart(Miss):
    maker: str
    family: str
    mass_kg: float | None
    values: Json
    parts: list[Json]
    upkeep: NotRequired[list[Json]]


class Decision(TypedDict):
    """As much of a `ComponentResult` as a line reads, about a tenth of it."""

    verdict: Verdict
    selected: SelectedPart | None
    rejected: list[Miss]


class Handover(Protocol):
    """Figures that one element takes from the part selected for another, which is therefore sized first."""

    @property
    def source_id(self) -> str: ...

    def completed(self, request: Json, source: "Sized", doubts: list[str]) -> Json | None:
        """The request with those figures, or None if it cannot be made. Adds why the result is not to be trusted."""


@dataclass(slots=True)
class Order:
    """`request` still lacks what the handovers add. Each of `reviews` may find a doubt in the selected part."""

    station: Station
    kind: ComponentKind
    request: Json
    handovers: list[Handover] = field(default_factory=list)
    reviews: list[Callable[[SelectedPart], str | None]] = field(default_factory=list)
    # Fields that the request needs and a handover will fill, so that the rest can be validated beforehand.
    awaited: Json = field(default_factory=dict)

    @property
    def id(self) -> str:
        return self.station.element.id

    @property
    def component(self) -> Component:
        return COMPONENTS[self.kind]

    @property
    def torque_nm(self) -> float:
        """What a kind that takes the line's torque is sized for: the element's own, if it states one."""
        power_kw, speed_rpm = self.request.get("power_kw"), self.request["speed_rpm"]
        return running_torque_nm(
            power_kw=speed_rpm and power_kw, torque_nm=self.request.get("torque_nm"), speed_rpm=speed_rpm
        )


@dataclass(slots=True)
class Sized:
    """`request` and `reply` are as they crossed the wire."""

    order: Order
    verdict: LineVerdict = "incomplete"
    doubts: list[str] = field(default_factory=list)
    request: bytes | None = None
    reply: bytes | None = None
    result: Decision | None = None
    error: Problem | None = None

    @property
    def selected(self) -> SelectedPart | None:
        return self.result["selected"] if self.result else None

    @property
    def reason(self) -> str | None:
        """Why the verdict is not simply the result's."""
        if self.error:
            return self.error.detail
        return " ".join(self.doubts) if self.doubts and self.verdict != "fail" else None
