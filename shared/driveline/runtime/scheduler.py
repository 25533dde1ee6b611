"""Shares the event loop between calculating and everything else, and refuses work that could only be done too late.

Work that never awaits does not show in a count of requests in flight: its backlog would sit unseen in socket buffers.
"""

import asyncio
from collections import deque
from collections.abc import Callable
from contextvars import Context, copy_context
from time import perf_counter
from typing import Any, NamedTuple, TypeVar

from driveline.runtime.admission import SMALL_BODY_BYTES, overloaded

MIN_SLICE_S = 0.005
MAX_SLICE_S = 0.05
# Room for the longest line, however slow the work before it was.
ALWAYS_QUEUED = 128
PACE_SMOOTHING = 0.03
EXPECTED_WAIT_SHARE = 0.4
LONGEST_WAIT_SHARE = 0.7

T = TypeVar("T")


class _Waiting(NamedTuple):
    work: Callable[[], Any]
    context: Context
    done: asyncio.Future[Any]
    since_s: float


class WorkQueue:
    """Work runs at once until this turn of the loop has had its slice; the rest queues for later turns."""

    def __init__(self, deadline_s: float) -> None:
        self._expected_wait_s = deadline_s * EXPECTED_WAIT_SHARE
        self._longest_wait_s = deadline_s * LONGEST_WAIT_SHARE
        self._queue: deque[_Waiting] = deque()
        self._spent_s = 0.0
        self._finished_s = 0.0
        # From the end of one piece of queued work to the end of the next, with all else that the loop did between.
        self._pace_s = 0.0
        self._is_turn_due = False

    def refuse_if_behind(self) -> None:
        if self._queue and (
            perf_counter() - self._queue[0].since_s > self._expected_wait_s
            or (len(self._queue) >= ALWAYS_QUEUED and len(self._queue) * self._pace_s > self._expected_wait_s)
        ):
            raise overloaded()

    async def run(self, work: Callable[[], T], since_s: float | None = None) -> T:
        """Raises what `work` raises, or `overloaded`. `since_s` is the `perf_counter` at which its wait began."""
        if not self._queue and self._spent_s < MIN_SLICE_S:
            return self._timed(work, was_queued=False)
        self.refuse_if_behind()
        done: asyncio.Future[T] = asyncio.get_running_loop().create_future()
        self._queue.append(_Waiting(work, copy_context(), done, since_s or perf_counter()))
        try:
            return await done
        finally:
            # A refusal's traceback holds this frame: without this, the body would wait for the cycle collector.
            del done

    def _timed(self, work: Callable[[], T], *, was_queued: bool) -> T:
        self._ask_for_turn()
        started_s = perf_counter()
        try:
            return work()
        finally:
            now_s = perf_counter()
            self._pace_s += PACE_SMOOTHING * (now_s - (self._finished_s if was_queued else started_s) - self._pace_s)
            self._spent_s += now_s - started_s
            self._finished_s = now_s

    def _ask_for_turn(self) -> None:
        if not self._is_turn_due:
            self._is_turn_due = True
            asyncio.get_running_loop().call_soon(self._take_turn)

    def _take_turn(self) -> None:
        self._is_turn_due, self._spent_s = False, 0.0
        # As long as the rest of the loop took, so that refusing a flood cannot crowd out the work accepted.
        slice_s = min(max(perf_counter() - self._finished_s, MIN_SLICE_S), MAX_SLICE_S)
        while self._queue and self._spent_s < slice_s:
            self._serve(self._queue.popleft())

    def _serve(self, waiting: _Waiting) -> None:
        if waiting.done.cancelled():
            return
        try:
            if perf_counter() - waiting.since_s > self._longest_wait_s:
                raise overloaded()
            waiting.done.set_result(waiting.context.run(self._timed, waiting.work, was_queued=True))
        except (Exception, asyncio.CancelledError) as fault:
            waiting.done.set_exception(fault)
            del waiting


class Scheduler:
    """A process's queues. Large bodies, which can be slow to validate, only ever wait for each other."""

    def __init__(self, deadline_s: float) -> None:
        self.calculating = WorkQueue(deadline_s)
        self._small_bodies = WorkQueue(deadline_s)
        self._large_bodies = WorkQueue(deadline_s)

    def reading(self, body: bytes) -> WorkQueue:
        return self._small_bodies if len(body) <= SMALL_BODY_BYTES else self._large_bodies
