"""Asks for many rows at once, and gives their replies in the rows' order."""

import asyncio
import time
from collections import deque
from collections.abc import AsyncGenerator, Iterable
from typing import NamedTuple

from driveline.cli.connection import Size
from driveline.contracts.parsing import dump_json, refuse_oversized
from driveline.contracts.problems import ProblemCode, ProblemError
from driveline.inputs.duty_table import DutyRow

# How long a row goes on asking. Any other refusal is the row's own answer, or ends the batch at once.
PATIENCE_S: dict[ProblemCode, float] = {"overloaded": 120, "unavailable": 15, "timeout": 15}
ROW_STATUSES = frozenset({400, 413, 422, 500})
FIRST_PAUSE_S = 0.02
LONGEST_PAUSE_S = 1


class RowReply(NamedTuple):
    """`body` is a result's JSON or, with `error`, a problem's."""

    row: DutyRow
    body: bytes
    error: ProblemCode | None = None


class Asker:
    def __init__(self, size: Size, in_flight: int) -> None:
        self._size = size
        self._in_flight = in_flight
        self._was_answered = False

    async def replies(self, rows: Iterable[DutyRow]) -> AsyncGenerator[RowReply, None]:
        """Raises `ProblemError` where the suite stops answering, as no later row would fare better."""
        waiting: deque[asyncio.Task[RowReply]] = deque()
        try:
            for row in rows:
                waiting.append(asyncio.create_task(self._reply(row)))
                if len(waiting) >= self._in_flight:
                    yield await waiting.popleft()
            while waiting:
                yield await waiting.popleft()
        finally:
            for task in waiting:
                task.cancel()
            await asyncio.gather(*waiting, return_exceptions=True)

    async def _reply(self, row: DutyRow) -> RowReply:
        if isinstance(row.request, ProblemError):
            return RowReply(row, row.request.body, row.request.problem.code)
        pause_s, first_refused_s = FIRST_PAUSE_S, None
        while True:
            try:
                body = dump_json(row.request)
                refuse_oversized(len(body))
                reply = await self._size(row.request["kind"], body)
            except ProblemError as refusal:
                problem = refusal.problem
                if problem.status in ROW_STATUSES:
                    return RowReply(row, refusal.body, problem.code)
                first_refused_s = first_refused_s or time.monotonic()
                # A wrong address is told at once; a suite that has answered may only be restarting.
                is_hopeless = problem.code == "unavailable" and not self._was_answered
                if is_hopeless or time.monotonic() - first_refused_s >= PATIENCE_S.get(problem.code, 0):
                    detail = f"{problem.detail} The batch stopped at row {row.number}, and wrote nothing."
                    raise ProblemError(problem.code, detail) from None
            else:
                self._was_answered = True
                return RowReply(row, reply)
            await asyncio.sleep(pause_s)
            pause_s = min(2 * pause_s, LONGEST_PAUSE_S)
