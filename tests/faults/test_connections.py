"""What real clients and networks do to the gateway's HTTP connections."""

import asyncio
import json
import resource
import time
from collections import Counter
from contextlib import asynccontextmanager
from dataclasses import replace

import pytest

from driveline.cli.stack.supervisor import LOOPBACK
from tests.support.load import light_body, post_head, read_reply, until
from tests.support.suite import PATIENCE_S

DUTY = b'{"radial_load_kn": 3, "speed_rpm": 900, "bore_mm": 40, "alternatives": 0}'
REQUEST = post_head("rolling_bearing", len(DUTY)) + DUTY
H2C_HEAD = (
    b"POST /v1/size/rolling_bearing HTTP/1.1\r\nHost: localhost\r\nConnection: Upgrade, HTTP2-Settings\r\n"
    b"Upgrade: h2c\r\nHTTP2-Settings: AAMAAABkAAQCAAAAAAIAAAAA\r\n"
)
WITH_LENGTH = H2C_HEAD + b"Content-Length: %d\r\n\r\n" % len(DUTY)
CHUNKED = H2C_HEAD + b"Transfer-Encoding: chunked\r\n\r\n%x\r\n%s\r\n0\r\n\r\n" % (len(DUTY), DUTY)


@asynccontextmanager
async def connections(port, count):
    opened = [await asyncio.open_connection(LOOPBACK, port) for _ in range(count)]
    try:
        yield opened
    finally:
        for _, writer in opened:
            writer.close()


async def ask(connection, request=REQUEST):
    reader, writer = connection
    writer.write(request)
    return await asyncio.wait_for(read_reply(reader), PATIENCE_S)


@pytest.fixture
def another_gateway(small):
    """Starts it under these options of `ulimit`, and returns its port."""

    def start(ulimit="-Sn 1024", **settings):
        child = small.described("gateway", "another", **settings)
        small.run(replace(child, command=["sh", "-c", f'ulimit {ulimit} && exec "$@"', "sh", *child.command]))
        return int(child.environment["DRIVELINE_PORT"])

    yield start
    small.end("another")


@pytest.fixture
def many_files():
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, 4096), hard))


@pytest.mark.parametrize(
    "pieces",
    [[WITH_LENGTH + DUTY], [WITH_LENGTH, DUTY], [WITH_LENGTH[:70], WITH_LENGTH[70:] + DUTY[:9], DUTY[9:]], [CHUNKED]],
    ids=["together", "body later", "in pieces", "chunked"],
)
async def test_an_offer_of_http2_is_answered_as_http1_and_the_connection_stays_usable(small, pieces):
    async with connections(small.port, 1) as [(reader, writer)]:
        wanted = await ask((reader, writer))
        for piece in pieces:
            writer.write(piece)
            await asyncio.sleep(0.02)
        writer.write(WITH_LENGTH + DUTY + REQUEST)
        replies = [await asyncio.wait_for(read_reply(reader), PATIENCE_S) for _ in range(3)]
    assert [(reply.code, reply.body) for reply in replies] == [("ok", wanted.body)] * 3


async def test_connections_past_the_soft_limit_on_open_files_are_answered(another_gateway, many_files):
    async with connections(another_gateway(), 2000) as opened:
        replies = await asyncio.gather(*map(ask, opened))
    assert {reply.code for reply in replies} <= {"ok", "overloaded"}
    assert not any(reply.headers.get("connection") == "close" for reply in replies)


async def test_connections_past_the_hard_limit_on_open_files_get_503(another_gateway, many_files):
    async with connections(another_gateway("-n 400"), 1000) as opened:
        replies = await asyncio.gather(*map(ask, opened))
    codes = Counter(reply.code for reply in replies)
    assert codes.keys() == {"ok", "overloaded"} and codes["ok"] >= 200
    assert {reply.headers["retry-after"] for reply in replies if reply.code != "ok"} == {"1"}


async def test_past_the_stated_number_of_connections_only_probes_are_served(another_gateway):
    port = another_gateway(DRIVELINE_MAX_CONNECTIONS=20)
    async with connections(port, 30) as opened:
        replies = await asyncio.gather(*map(ask, opened))
        async with connections(port, 1) as [probe]:
            assert (await ask(probe, b"GET /healthz HTTP/1.1\r\nhost: localhost\r\n\r\n")).code == "ok"
    refused = [reply for reply in replies if reply.code != "ok"]
    assert [(reply.code, reply.headers["connection"]) for reply in refused] == [("overloaded", "close")] * 10
    assert "20 connections" in json.loads(refused[0].body)["detail"]
    async with asyncio.timeout(PATIENCE_S):
        while True:
            async with connections(port, 1) as [later]:
                if (await ask(later)).code == "ok":
                    break


async def test_sigterm_loses_no_request_that_is_on_its_way(small, another_gateway):
    codes, end_s = Counter(), time.monotonic() + PATIENCE_S

    async def keep_asking(connection, delay_s):
        while time.monotonic() < end_s:
            await asyncio.sleep(delay_s)
            body = light_body()
            try:
                reply = await ask(connection, post_head("rolling_bearing", len(body)) + body)
            except (OSError, asyncio.IncompleteReadError):
                codes["lost"] += 1
                return
            codes[reply.code] += 1
            if reply.headers.get("connection") == "close":
                return

    async with connections(another_gateway(), 200) as opened:
        asking = asyncio.gather(*(keep_asking(one, number % 2 * number / 1000) for number, one in enumerate(opened)))
        await until(lambda: codes["ok"] > 400, "the load")
        small.children["another"].process.terminate()
        await asking
    assert codes.keys() == {"ok"}, codes
    assert small.exit_status("another") == 0


async def test_sigterm_answers_connections_that_the_gateway_has_not_yet_accepted(small, another_gateway):
    port = another_gateway()
    with small.frozen("another"):
        opened = [await asyncio.open_connection(LOOPBACK, port) for _ in range(500)]
        asking = asyncio.gather(*map(ask, opened))
        small.children["another"].process.terminate()
    assert {reply.code for reply in await asking} == {"ok"}
    for _, writer in opened:
        writer.close()
    assert small.exit_status("another") == 0
