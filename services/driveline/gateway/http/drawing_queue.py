"""Sizes a request and draws its result in the gateway, without holding up the gateway's other work."""

import asyncio
import io
import time
from collections.abc import AsyncIterator, Callable, Iterable
from contextlib import asynccontextmanager
from typing import Any, NamedTuple

import orjson

from driveline.contracts.kinds import in_full
from driveline.contracts.parsing import dump_json, parse_json
from driveline.contracts.subjects import Kind
from driveline.gateway.http.exchange import cache_header
from driveline.gateway.suite import Suite
from driveline.runtime.admission import Admission

MAX_IN_FLIGHT = 32
MAX_WAITING_RESULT_BYTES = 8 * 1024 * 1024
SLICE_S = 0.002


class Sized(NamedTuple):
    request: dict[str, Any]
    result: dict[str, Any]
    headers: dict[str, str]


class DrawingQueue:
    """One result is drawn at a time, in slices between which the event loop runs.

    A thread would be worse: the loop would wait out the interpreter's switch interval after every system call.
    `load` imports the drawing code, in a thread and only when it is first needed.
    """

    def __init__(self, suite: Suite, load: Callable[[], object]) -> None:
        self._suite, self._load = suite, load
        self._in_flight = Admission(MAX_IN_FLIGHT)
        self._waiting_bytes = Admission(MAX_WAITING_RESULT_BYTES)
        self._turn = asyncio.Lock()
        self._is_loaded = False

    @asynccontextmanager
    async def turn(self, kind: Kind, body: bytes) -> AsyncIterator[Sized]:
        """Sizes the request in full, even if it asks for a summary. Raises `ProblemError`."""
        with self._in_flight.holding(1):
            answer = await self._suite.size(kind, body)
            # Only now is it known to be a request, and a refusal is the very one that sizing gives.
            as_sent = parse_json(body)
            if (request := in_full(as_sent)) != as_sent:
                answer = await self._suite.size(kind, dump_json(request))
            with self._waiting_bytes.holding(len(answer.body)):
                async with self._turn:
                    if not self._is_loaded:
                        await asyncio.to_thread(self._load)
                        self._is_loaded = True
                    # Even a run of drawings that each fit in one slice must let the loop in.
                    await asyncio.sleep(0)
                    yield Sized(request, orjson.loads(answer.body), cache_header(answer))


async def joined_in_slices(pieces: Iterable[str]) -> bytes:
    joined, pause_at_s = io.BytesIO(), 0.0
    for piece in pieces:
        joined.write(piece.encode())
        if time.perf_counter() >= pause_at_s:
            await asyncio.sleep(0)
            pause_at_s = time.perf_counter() + SLICE_S
    return joined.getvalue()
