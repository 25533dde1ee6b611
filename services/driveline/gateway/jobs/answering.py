"""Sizes the rows of one chunk into the lines of a job's results."""

import asyncio
from collections.abc import Sequence
from typing import cast

import orjson

from driveline.contracts.problems import ProblemError
from driveline.contracts.subjects import Kind
from driveline.gateway.jobs.records import REFUSED, Row
from driveline.gateway.suite import Suite
from driveline.inputs.result_table import result_line
from driveline.runtime.responder import internal_problem

PASSING_FAULTS = frozenset({"unavailable", "overloaded", "timeout"})
ATTEMPTS_AFTER_INTERNAL = 3
UNANSWERED = b""


def stored_line(index: int, reply: bytes, *, is_error: bool = False) -> bytes:
    return result_line(index, reply, is_error=is_error).removesuffix(b"\n")


async def answer_rows(
    suite: Suite, rows: Sequence[Row], first_index: int, lines: Sequence[bytes], elements_at_once: int
) -> list[bytes]:
    """Fills in those of `lines` that are `UNANSWERED`, as far as the services allow.

    Once a row has to wait, the rest of its kind are not tried, so a service that is down is asked only a few times.
    """
    answered = list(lines)
    open_places = [place for place, line in enumerate(lines) if line == UNANSWERED]
    heaviest = max((rows[place].weight for place in open_places), default=1)
    next_places = iter(open_places)
    waiting_kinds: set[str] = set()

    async def keep_answering() -> None:
        for place in next_places:
            if rows[place].kind not in waiting_kinds:
                answered[place] = await _answer(suite, rows[place], first_index + place)
                if answered[place] == UNANSWERED:
                    waiting_kinds.add(rows[place].kind)

    await asyncio.gather(*(keep_answering() for _ in range(max(1, elements_at_once // heaviest))))
    return answered


async def _answer(suite: Suite, row: Row, index: int) -> bytes:
    if row.kind == REFUSED:
        return stored_line(index, row.body, is_error=True)
    for _ in range(ATTEMPTS_AFTER_INTERNAL):
        try:
            body = (await suite.size(cast("Kind", row.kind), row.body)).body
            line, faults = stored_line(index, body), _element_faults(row, body)
        except Exception as fault:
            refusal = fault if isinstance(fault, ProblemError) else internal_problem()
            line, faults = stored_line(index, refusal.body, is_error=True), {refusal.problem.code}
            # A line is refused without any waiting, and a chunk of such must not hold the event loop.
            await asyncio.sleep(0)
        if faults & PASSING_FAULTS:
            return UNANSWERED
        if "internal" not in faults:
            break
    return line


def _element_faults(row: Row, result: bytes) -> set[str]:
    if row.kind != "drive_line":
        return set()
    return {element["error"]["code"] for element in orjson.loads(result)["elements"] if element.get("error")}
