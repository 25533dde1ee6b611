"""The gateway's memory under the heaviest requests that it takes."""

import asyncio
import json
import os
import socket
from collections import Counter
from contextlib import suppress

import httpx
import psutil
import pytest

from driveline.cli.stack.supervisor import LOOPBACK
from driveline.contracts.jobs import MAX_JOB_BYTES
from tests.support.load import Callers, light_body, line_of, post_head
from tests.support.rig import Rig
from tests.support.suite import PATIENCE_S

CONTAINER_LIMIT_MB = 512 * 2**20 / 1e6
SIZING_TARGET_MB = 150


@pytest.fixture(scope="module")
def services():
    with Rig(DRIVELINE_DEADLINE_S=60) as running:
        running.nats()
        running.redis()
        running.serve("bearings")
        yield running


@pytest.fixture
def gateway(services):
    """A fresh one, as a process seldom gives memory back."""
    services.serve("gateway")
    yield services
    services.end("gateway")


def footprint_mb(rig):
    """As a container with a tmpfs counts it: the gateway, its children, and the temporary files that it holds."""
    process = psutil.Process(rig.children["gateway"].process.pid)
    total_bytes = 0
    for one in (process, *process.children()):
        with suppress(psutil.Error):
            total_bytes += one.memory_info().rss
    for link in os.scandir(f"/proc/{process.pid}/fd"):
        with suppress(OSError):
            total_bytes += os.stat(link).st_size if os.readlink(link).endswith("(deleted)") else 0
    return total_bytes / 1e6


async def peak_mb(rig, work):
    task, peak = asyncio.ensure_future(work), 0
    while not task.done():
        peak = max(peak, footprint_mb(rig))
        await asyncio.wait([task], timeout=0.02)
    print(f"peak: {peak:.0f} MB")
    return peak, task.result()


def longest_line(name):
    line = json.loads(line_of(100))
    for number, element in enumerate(line["elements"]):
        element |= {"radial_load_kn": 5 + number % 4, "bore_mm": None, "alternatives": 20}
    return json.dumps(line | {"name": name}).encode()


pytestmark = pytest.mark.skipif(not psutil.LINUX, reason="temporary files are found through /proc")


async def test_many_of_the_longest_lines_at_once_stay_within_the_target(gateway):
    async with Callers(gateway.port) as callers:
        asking = asyncio.gather(*(callers.size(longest_line(f"line {n}"), "drive_line") for n in range(30)))
        peak, replies = await peak_mb(gateway, asking)
    assert {reply.code for reply in replies} == {"ok", "overloaded"}
    assert peak < SIZING_TARGET_MB


async def test_replies_that_nobody_reads_do_not_pile_up(gateway):
    body = longest_line("unread")

    async def ask_without_reading():
        for _ in range(20):
            deaf.append(connection := socket.create_connection((LOOPBACK, gateway.port)))
            connection.sendall(post_head("drive_line", len(body)) + body)
            await asyncio.to_thread(connection.recv, 1)

    deaf = []
    peak, _ = await peak_mb(gateway, ask_without_reading())
    async with Callers(gateway.port) as callers, asyncio.timeout(PATIENCE_S):
        while (await callers.size(light_body())).code != "ok":
            await asyncio.sleep(0.1)
    for connection in deaf:
        connection.close()
    assert peak < SIZING_TARGET_MB


async def test_many_of_the_largest_uploads_at_once_stay_within_the_containers_limit(gateway):
    # Random text does not shrink when it is stored, and a row without a kind keeps none of the services busy.
    rows = [f"{os.urandom(8000).hex()},,1,1" for _ in range(MAX_JOB_BYTES // 16_010)]
    table = "\n".join(["id,kind,radial_load_kn,speed_rpm", *rows]).encode()
    async with httpx.AsyncClient(base_url=gateway.http.base_url, timeout=PATIENCE_S, trust_env=False) as http:
        peak, replies = await peak_mb(
            gateway, asyncio.gather(*(http.post("/v1/jobs", content=table) for _ in range(8)))
        )
    assert Counter(reply.status_code for reply in replies) == {202: 2, 503: 6}
    assert peak < 0.7 * CONTAINER_LIMIT_MB
