"""One of two replicas goes under steady load."""

import asyncio
import json
import signal

import nats
import pytest

from driveline.cli.stack.supervisor import LOOPBACK
from tests.support.load import (
    BEARINGS,
    Callers,
    light_body,
    line_of,
    more_of,
    post_head,
    read_reply,
    steady_load,
    until,
)
from tests.support.rig import Rig
from tests.support.suite import PATIENCE_S, wait_for


@pytest.fixture(scope="module")
def one():
    with Rig(DRIVELINE_DEADLINE_S=9) as running:
        running.nats()
        running.serve("bearings", "gateway")
        yield running


@pytest.fixture
def two(one):
    one.wait_until_ready([one.launch("bearings", "second")])
    return one


async def until_second_has_answered(rig):
    before = rig.log("second").count('"answered"')
    await until(lambda: rig.log("second").count('"answered"') > before + 100, "the second replica to take its share")


async def test_sigterm_loses_no_request_even_of_a_caller_who_never_retries(two):
    async with (
        await nats.connect(two.nats_url) as bus,
        Callers(two.port) as callers,
        steady_load(lambda: bus.request(BEARINGS, light_body(), timeout=20), 32) as replies,
        steady_load(lambda: callers.size(light_body()), 8) as outcomes,
    ):
        await until_second_has_answered(two)
        assert await asyncio.to_thread(two.end, "second", signal.SIGTERM) == 0
        await more_of(outcomes, 50)
    assert {outcome.code for outcome in outcomes} == {"ok"}
    assert {json.loads(reply.data).get("verdict") for reply in replies} == {"pass"}


async def test_sigkill_loses_no_request(two):
    async with Callers(two.port) as callers, steady_load(lambda: callers.size(light_body())) as outcomes:
        await until_second_has_answered(two)
        # Frozen first, so that it is sure to die with requests in hand.
        two.children["second"].process.send_signal(signal.SIGSTOP)
        held = await asyncio.gather(
            *(callers.size(light_body()) for _ in range(40)), asyncio.to_thread(kill_once_sent, two)
        )
        await more_of(outcomes, 50)
    assert {outcome.code for outcome in outcomes + held[:-1]} == {"ok"}
    assert max(outcome.duration_s for outcome in outcomes + held[:-1]) > 2.9, "nothing had to be sent again"


def kill_once_sent(rig):
    wait_for(lambda: rig.metric("gateway", "driveline_requests_in_flight") > 16, "requests to be held")
    rig.end("second")


async def test_a_gateway_answers_what_it_has_taken_and_does_not_wait_for_a_stalled_caller(one):
    stalled_reader, stalled = await asyncio.open_connection(LOOPBACK, one.port)
    stalled.write(post_head("coupling", 100) + b"{")
    async with await nats.connect(one.nats_url) as bus, Callers(one.port) as callers:
        with one.frozen("bearings"):
            over_http = asyncio.gather(*(callers.size(light_body()) for _ in range(10)))
            over_bus = asyncio.create_task(bus.request("driveline.v1.size.drive_line", line_of(1), timeout=PATIENCE_S))
            await until(lambda: one.metric("gateway", "driveline_requests_in_flight") == 11, "all to be taken")
            one.children["gateway"].process.terminate()
            await until(lambda: not one.children["gateway"].is_ready(), "the gateway to stop listening")
        assert {outcome.code for outcome in await over_http} == {"ok"}
        assert json.loads((await over_bus).data)["elements"][0]["verdict"] == "pass"
    assert (await read_reply(stalled_reader)).code == "malformed"
    stalled.close()
    assert one.exit_status("gateway") == 0
    assert '"error"' not in one.log("gateway")
    one.restart("gateway")
