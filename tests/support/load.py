"""Load on loopback that ends by itself, from a client cheap enough to outrun what it tests."""

import asyncio
import itertools
import json
import time
from contextlib import asynccontextmanager, suppress
from typing import NamedTuple

from driveline.cli.stack.supervisor import LOOPBACK
from tests.support.suite import PATIENCE_S

BEARINGS = "driveline.v1.size.rolling_bearing"
# Within the usual limit of 1024 open files.
MAX_CONNECTIONS = 700

_numbers = itertools.count(1)
_STEPS = ",".join(
    f'{{"share":0.002,"radial_load_kn":{5 + step / 100},"axial_load_kn":1,"speed_rpm":900}}' for step in range(500)
)


class TimedReply(NamedTuple):
    code: str
    headers: dict
    body: bytes
    duration_s: float


def light_body():
    """A rolling bearing that no cache holds yet."""
    return b'{"radial_load_kn":%.6f,"speed_rpm":991,"bore_mm":40}' % (5 + next(_numbers) / 1e5)


def heavy_body():
    """One with the longest duty cycle, which takes many times as long to size as to send."""
    return f'{{"life_h":{10_000 + next(_numbers)},"duty_cycle":[{_STEPS}]}}'.encode()


def line_of(count):
    bearings = (json.loads(light_body()) for _ in range(count))
    elements = [
        {"id": f"b{number}", "kind": "rolling_bearing", "radial_load_kn": bearing["radial_load_kn"], "bore_mm": 40}
        for number, bearing in enumerate(bearings)
    ]
    return json.dumps(
        {"source": {"power_kw": 5, "speed_rpm": 900}, "duty": {"load_class": "uniform"}, "elements": elements}
    ).encode()


async def read_reply(reader, started_s=0):
    status, *lines = (await reader.readuntil(b"\r\n\r\n")).decode().strip().split("\r\n")
    headers = dict(line.lower().split(": ", 1) for line in lines)
    body = await reader.readexactly(int(headers["content-length"]))
    code = "ok" if status.split()[1] == "200" else json.loads(body)["code"]
    return TimedReply(code, headers, body, time.monotonic() - started_s)


def post_head(kind, length):
    return f"POST /v1/size/{kind} HTTP/1.1\r\nhost: localhost\r\ncontent-length: {length}\r\n\r\n".encode()


class Callers:
    """As many connections as there are requests under way. Nothing is retried."""

    def __init__(self, port):
        self._port = port
        self._idle = []
        self._connections = asyncio.Semaphore(MAX_CONNECTIONS)

    async def size(self, body, kind="rolling_bearing"):
        async with self._connections:
            return await self._size(body, kind)

    async def _size(self, body, kind):
        # The gateway closes a connection that has been idle for 5 s.
        while self._idle and time.monotonic() > self._idle[0][2] + 2:
            self._idle.pop(0)[1].close()
        reader, writer, *_ = self._idle.pop() if self._idle else await asyncio.open_connection(LOOPBACK, self._port)
        started_s = time.monotonic()
        writer.write(post_head(kind, len(body)) + body)
        outcome = await read_reply(reader, started_s)
        self._idle.append((reader, writer, started_s))
        return outcome

    async def __aenter__(self):
        return self

    async def __aexit__(self, *_):
        for _, writer, _ in self._idle:
            writer.close()


@asynccontextmanager
async def steady_load(ask, callers=16):
    """Each caller asks again as soon as it is answered. Yields the growing list of what `ask` returned."""
    outcomes, end_s = [], time.monotonic() + PATIENCE_S

    async def keep_asking():
        while time.monotonic() < end_s:
            outcomes.append(await ask())

    tasks = [asyncio.create_task(keep_asking()) for _ in range(callers)]
    try:
        yield outcomes
    finally:
        end_s = 0
        await asyncio.gather(*tasks)


async def offer(ask, *, rate_per_s, count):
    """At a fixed rate, whether or not answers come."""
    started_s, tasks = time.monotonic(), []
    for number in range(count):
        if (early_s := started_s + number / rate_per_s - time.monotonic()) > 0:
            await asyncio.sleep(early_s)
        tasks.append(asyncio.create_task(ask()))
    return await asyncio.gather(*tasks)


async def until(condition, what):
    deadline_s = time.monotonic() + PATIENCE_S
    while not condition():
        assert time.monotonic() < deadline_s, f"gave up waiting for {what}"
        await asyncio.sleep(0.01)


async def more_of(outcomes, count):
    target = len(outcomes) + count
    await until(lambda: len(outcomes) >= target, f"{count} more answers")


@asynccontextmanager
async def watching_memory(rig, *names):
    """Yields by how many MB each process has grown at most."""
    before_mb, growth_mb = {name: rig.memory_mb(name) for name in names}, dict.fromkeys(names, 0)

    async def watch():
        while True:
            for name in names:
                growth_mb[name] = max(growth_mb[name], rig.memory_mb(name) - before_mb[name])
            await asyncio.sleep(0.05)

    watcher = asyncio.create_task(watch())
    try:
        yield growth_mb
    finally:
        watcher.cancel()
        with suppress(asyncio.CancelledError):
            await watcher
