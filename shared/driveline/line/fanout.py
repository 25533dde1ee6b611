"""Sends a line's requests at once, and each carrying bearing's as soon as its shaft has answered."""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import Any

import orjson

from driveline.contracts.drive_line import Carries
from driveline.contracts.line_result import LineVerdict
from driveline.contracts.problems import Problem, ProblemError
from driveline.contracts.results import ComponentKind
from driveline.line.planning import Order, Plan
from driveline.runtime.responder import Answer

Ask = Callable[[ComponentKind, bytes], Awaitable[Answer]]


@dataclass(slots=True)
class Sized:
    """What came of an order. `result` is as much of `answer` as the line needs."""

    order: Order
    verdict: LineVerdict
    reason: str | None = None
    request: bytes | None = None
    answer: Answer | None = None
    result: dict[str, Any] | None = None
    error: Problem | None = None

    @property
    def selected(self) -> dict[str, Any] | None:
        return self.result["selected"] if self.result else None


async def size_elements(plan: Plan, ask: Ask) -> list[Sized]:
    """In the order of the plan."""
    # Cardan shafts go first, as bearings may be waiting for them.
    tasks = {
        order.station.element.id: asyncio.create_task(_size(order, order.request, ask))
        for order in sorted(plan.orders, key=lambda order: order.kind != "cardan_shaft")
        if not order.carries
    }
    for order in plan.orders:
        if order.carries:
            after_shaft = _size_after_shaft(order, order.carries, tasks[order.carries.element], ask)
            tasks[order.station.element.id] = asyncio.create_task(after_shaft)
    return [await tasks[order.station.element.id] for order in plan.orders]


async def _size(order: Order, request: dict[str, Any], ask: Ask) -> Sized:
    body = orjson.dumps(request)
    try:
        answer = await ask(order.kind, body)
    except ProblemError as refusal:
        return Sized(order, "incomplete", refusal.problem.detail, body, error=refusal.problem)
    result = _read_decisive_part(answer.body)
    return Sized(order, result["verdict"], None, body, answer, result)


def _read_decisive_part(reply: bytes) -> dict[str, Any]:
    """The selected part without its checks, a tenth of the reply; all of it where nothing fits.

    A quote inside a JSON string is escaped, so no user's text can look like the keys that mark the cuts.
    """
    end = reply.find(b',"alternatives":[')
    checks = reply.find(b',"checks":[', 0, max(end, 0))
    values = reply.find(b',"values":{', checks, end)
    result: dict[str, Any] = orjson.loads(reply[:checks] + reply[values:end] + b"}" if 0 < checks < values else reply)
    return result


async def _size_after_shaft(order: Order, carries: Carries, shaft_task: Awaitable[Sized], ask: Ask) -> Sized:
    shaft = await shaft_task
    if shaft.selected is None:
        return Sized(order, "incomplete", f"Not sized: its loads come from {carries.element}, which has no part.")
    radial = [f"{carries.support}_radial_kn", f"{carries.support}_weight_kn"]
    axial = ["axial_force_kn"] if order.station.stated.get("locating") else []
    forces_kn = {name: shaft.selected["values"].get(name) for name in radial + axial}
    added_kn = {
        load: sum(forces_kn[name] or 0.0 for name in names)
        for load, names in (("radial_load_kn", radial), ("axial_load_kn", axial))
        if names
    }
    sized = await _size(order, _with_loads(order.request, added_kn), ask)
    doubts = []
    if shaft.verdict != "pass":
        doubts.append(f"Its loads come from {carries.element}, whose verdict is {shaft.verdict}.")
    if unknown := [name for name, force_kn in forces_kn.items() if force_kn is None]:
        doubts.append(f"Sized without {' and '.join(unknown)} of {carries.element}, for which there is no figure.")
    if doubts and sized.verdict in ("pass", "review"):
        sized.verdict, sized.reason = "review", " ".join(doubts)
    return sized


def _with_loads(request: dict[str, Any], added_kn: dict[str, float]) -> dict[str, Any]:
    if "duty_cycle" in request:
        return request | {"duty_cycle": [_with_loads(step, added_kn) for step in request["duty_cycle"]]}
    return request | {load: request.get(load, 0.0) + force_kn for load, force_kn in added_kn.items()}
