"""A closed-loop HTTP load. It shares the cores with what it measures, so it reads no more of a reply than it must."""

import asyncio
import re
import statistics
import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import cast
from urllib.parse import urlsplit

import uvloop

REPLY_TIMEOUT_S = 30
HEAD_BYTES = 1024

_CONTENT_LENGTH = re.compile(rb"content-length: (\d+)\r\n")
# The first verdict in a reply is the line's own. `fail` would hide an incomplete element, so it does not count.
_COMPLETE = re.compile(rb'HTTP/1.1 200 .*?\r\n\r\n\{"kind":"drive_line","name":"[^"]*","verdict":"(pass|review)"', re.S)


@dataclass
class Load:
    """Latencies are of complete answers only."""

    latencies_s: list[float] = field(default_factory=list)
    incomplete: int = 0
    cache_hits: int = 0
    duration_s: float = 0

    @property
    def per_s(self) -> float:
        return len(self.latencies_s) / self.duration_s

    def percentile_ms(self, percent: int) -> float:
        return 1000 * statistics.quantiles(self.latencies_s, n=100, method="inclusive")[percent - 1]


class _Caller(asyncio.Protocol):
    def __init__(self, bodies: Iterator[bytes], load: Load, until_s: float) -> None:
        self.done = asyncio.Event()
        self._bodies, self._load, self._until_s = bodies, load, until_s

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast("asyncio.Transport", transport)
        self._ask()

    def connection_lost(self, exc: Exception | None) -> None:
        self.done.set()

    def _ask(self) -> None:
        self._head, self._received, self._asked_s = b"", 0, time.perf_counter()
        if self._asked_s > self._until_s or (body := next(self._bodies, None)) is None:
            self._transport.close()
            return
        request = b"POST /v1/size/drive_line HTTP/1.1\r\nhost: localhost\r\ncontent-length: %d\r\n\r\n" % len(body)
        self._transport.write(request + body)

    def data_received(self, data: bytes) -> None:
        self._received += len(data)
        self._head += data[: HEAD_BYTES - len(self._head)]
        length, end = _CONTENT_LENGTH.search(self._head), self._head.find(b"\r\n\r\n")
        if length and end >= 0 and self._received >= end + 4 + int(length[1]):
            if _COMPLETE.match(self._head):
                self._load.latencies_s.append(time.perf_counter() - self._asked_s)
                self._load.cache_hits += b"driveline-cache: hit" in self._head
            else:
                self._load.incomplete += 1
            self._ask()


def offer(url: str, bodies: Iterator[bytes], *, connections: int, duration_s: float) -> Load:
    """Until the time is up or the bodies run out."""

    async def run() -> Load:
        loop, address, load = asyncio.get_running_loop(), urlsplit(url), Load()
        started_s = time.perf_counter()
        callers = [_Caller(bodies, load, started_s + duration_s) for _ in range(connections)]
        async with asyncio.timeout(duration_s + REPLY_TIMEOUT_S):
            for caller in callers:
                await loop.create_connection(lambda caller=caller: caller, str(address.hostname), address.port or 80)  # type: ignore[misc]
            for caller in callers:
                await caller.done.wait()
        load.duration_s = time.perf_counter() - started_s
        return load

    return uvloop.run(run())
