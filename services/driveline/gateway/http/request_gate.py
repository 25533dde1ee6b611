"""Lets only a few requests into each turn of the event loop.

An answer takes several turns. If thousands of connections could all start a request in one, a turn would take a second,
and every request that was accepted would run out of time.
"""

import asyncio
from collections import deque
from time import perf_counter

from driveline.runtime.admission import overloaded

ADMITTED_PER_TURN = 64
REFUSED_PER_TURN = 128
LONGEST_WAIT_SHARE = 0.2


class RequestGate:
    def __init__(self, deadline_s: float) -> None:
        self._longest_wait_s = deadline_s * LONGEST_WAIT_SHARE
        self._queue: deque[tuple[float, asyncio.Future[bool]]] = deque()
        self._admitted = 0

    async def enter(self) -> None:
        """Raises `overloaded`."""
        if self._admitted < ADMITTED_PER_TURN:
            self._count_one()
            return
        is_admitted: asyncio.Future[bool] = asyncio.get_running_loop().create_future()
        self._queue.append((perf_counter(), is_admitted))
        if not await is_admitted:
            raise overloaded()

    def _count_one(self) -> None:
        if not self._admitted:
            asyncio.get_running_loop().call_soon(self._start_turn)
        self._admitted += 1

    def _start_turn(self) -> None:
        self._admitted = refused = 0
        too_old_s = perf_counter() - self._longest_wait_s
        while self._queue and self._queue[0][0] < too_old_s and refused < REFUSED_PER_TURN:
            _tell(self._queue.popleft()[1], False)
            refused += 1
        while self._queue and self._admitted < ADMITTED_PER_TURN:
            # Once behind, the newest go first: in order, each would be answered only just short of too late.
            _tell((self._queue.pop() if refused else self._queue.popleft())[1], True)
            self._count_one()


def _tell(is_admitted: asyncio.Future[bool], verdict: bool) -> None:
    if not is_admitted.done():
        is_admitted.set_result(verdict)
