"""A drive line's result."""

from typing import Annotated, Any, Literal

from pydantic import Field

from driveline.contracts.problems import Problem
from driveline.contracts.results import (
    DETAIL_GIVEN,
    UTILISATION,
    Check,
    ComponentKind,
    ComponentResult,
    Detail,
    OrderItem,
    Reply,
    UpkeepTask,
    Value,
    figure,
)

LineVerdict = Literal["pass", "review", "incomplete", "fail"]


class ElementResult(Reply):
    """What became of one element."""

    id: str = Field(description="As in the request.")
    kind: Literal[ComponentKind, "gear_stage"] = Field(description="As in the request.")
    verdict: LineVerdict | None = Field(
        description="Its result's, unless reason says otherwise. Null for a gear stage."
    )
    reason: str | None = Field(description="Why the verdict is not simply the result's.")
    torque_nm: Annotated[float, figure("The line's running torque at this element's input.", "N·m")]
    speed_rpm: Annotated[float, figure("The line's speed at this element's input.", "rpm")]
    ratio: Annotated[float | None, figure("A gear stage's, as stated or as worked out; else null.", "1")] = None
    request: dict[str, Any] | None = Field(description="What was sent to its service, so that anyone can repeat it.")
    result: ComponentResult | None = Field(description="The service's reply, untouched.")
    error: Problem | None = Field(description="Why the service gave no result.")


class WeakestLink(Reply):
    """Of the checks with the worst verdict in the line, the one that is used most."""

    element: str | None = Field(description="The element's id; null for a check of the whole line.")
    check: str = Field(description="The check's id.")
    utilisation: Annotated[float | None, UTILISATION]


class LineOrderItem(OrderItem):
    """One line of the merged bill of materials."""

    maker: str = Field(description="The maker of the part that it belongs to.")
    elements: list[str] = Field(description="The elements that need it; source for a chosen motor.")


class LineUpkeepTask(UpkeepTask):
    """One line of the merged schedule."""

    elements: list[str] = Field(description="The elements that need it.")


class LineResult(Reply):
    """The answer for a whole drive line."""

    kind: Literal["drive_line"] = Field(description="What was sized.")
    name: str | None = Field(description="As in the request.")
    verdict: LineVerdict = Field(description="The worst of the elements and the line's checks.")
    governing: WeakestLink | None = Field(description="The weakest link; null if nothing was checked.")
    elements: list[ElementResult] = Field(description="In the order given.")
    parts: list[LineOrderItem] = Field(description="The merged bill of materials.")
    upkeep: list[LineUpkeepTask] = Field(default=[], description="The merged schedule, the most frequent task first.")
    mass_kg: Annotated[float, figure("Of the selected parts whose mass is known; a warning names any other.", "kg")]
    checks: list[Check] = Field(description="Of the line as a whole.")
    values: dict[str, Value] = Field(description="Figures of the line as a whole. A name ends in its unit.")
    assumptions: list[str] = Field(description="The line's own; each element's are in its result.")
    warnings: list[str] = Field(description="The line's own; each element's are in its result.")
    detail: Detail = DETAIL_GIVEN
