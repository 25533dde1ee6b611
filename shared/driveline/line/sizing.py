"""Sizes a line's elements, each as soon as those that it depends on have their parts."""

import asyncio
from collections.abc import Awaitable, Callable, Mapping

import msgspec
import orjson

from driveline.contracts.drive_line import DriveLineRequest
from driveline.contracts.problems import ProblemError
from driveline.contracts.results import ComponentKind
from driveline.line.merging import merge
from driveline.line.orders import Decision, Json, Order, Sized
from driveline.line.planning import Plan, plan_line

# From a request's JSON to its result's. Either may raise `ProblemError`.
SizePart = Callable[[ComponentKind, bytes], bytes]
AskForPart = Callable[[ComponentKind, bytes], Awaitable[bytes]]

# It passes over the fields that `Decision` does not have, without building them.
_DECISION = msgspec.json.Decoder(Decision)


def size_line_json(line: DriveLineRequest, size_part: SizePart) -> bytes:
    """A `LineResult` as JSON, with the elements sized one after the other."""
    plan = plan_line(line)
    done: dict[str, Sized] = {}
    for order in plan.sequence:
        sized = done[order.id] = _prepared(order, done)
        if sized.request:
            try:
                _accept(sized, size_part(order.kind, sized.request))
            except ProblemError as refusal:
                sized.error = refusal.problem
    return merge(plan, [done[order.id] for order in plan.orders]).body


async def size_elements(plan: Plan, ask: AskForPart) -> list[Sized]:
    """In the order of the elements. All that do not wait for each other are asked at once."""
    tasks: dict[str, asyncio.Task[Sized]] = {}

    async def size(order: Order) -> Sized:
        sized = _prepared(order, {one.source_id: await tasks[one.source_id] for one in order.handovers})
        if sized.request:
            try:
                _accept(sized, await ask(order.kind, sized.request))
            except ProblemError as refusal:
                sized.error = refusal.problem
        return sized

    for order in plan.sequence:
        tasks[order.id] = asyncio.create_task(size(order))
    return [await tasks[order.id] for order in plan.orders]


def _prepared(order: Order, sources: Mapping[str, Sized]) -> Sized:
    """It has no request if a source lacks what the element needs."""
    sized = Sized(order)
    request: Json | None = order.request
    for handover in order.handovers:
        request = request and handover.completed(request, sources[handover.source_id], sized.doubts)
    sized.request = orjson.dumps(request) if request else None
    return sized


def _accept(sized: Sized, reply: bytes) -> None:
    result = sized.result = _DECISION.decode(reply)
    sized.reply = reply
    if part := result["selected"]:
        sized.doubts += filter(None, (review(part) for review in sized.order.reviews))
    sized.verdict = "review" if sized.doubts and result["verdict"] == "pass" else result["verdict"]
