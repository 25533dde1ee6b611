"""What nats-py does unless the runner prevents it, with handlers made to provoke it and a real server."""

import asyncio
import json
from contextlib import asynccontextmanager

import pytest
from prometheus_client import REGISTRY

from driveline.contracts.problems import ProblemError
from driveline.runtime.admission import Admission
from driveline.runtime.bus import connected_bus, max_body_bytes
from driveline.runtime.requester import Requester
from driveline.runtime.responder import Answer, responding
from driveline.runtime.settings import Settings
from tests.support.load import until
from tests.support.rig import Rig
from tests.support.suite import PATIENCE_S

SUBJECT = "trial"


@pytest.fixture(scope="module")
def small():
    with Rig() as running:
        running.nats()
        yield running


def our_bus(rig):
    return connected_bus(Settings(nats_url=rig.nats_url), "trial", lambda: None)


@asynccontextmanager
async def serving(rig, handler, limit=100):
    async with our_bus(rig) as bus, responding(bus, "trial", Admission(limit)) as responder:
        await responder.add("trial", SUBJECT, handler)
        yield bus


@asynccontextmanager
async def asking(rig, deadline_s):
    async with our_bus(rig) as bus:
        requester = Requester(bus, deadline_s)
        await requester.start()
        yield lambda: requester.ask(SUBJECT, b"body", requester.deadline(), service="trial")


def ask(bus, body=b""):
    return asyncio.create_task(bus.request(SUBJECT, body, timeout=20))


async def stats(bus):
    return json.loads((await bus.request("$SRV.STATS.trial", timeout=PATIENCE_S)).data)["endpoints"][0]


class Held:
    """A handler that echoes once it is released."""

    def __init__(self):
        self.taken, self.released = 0, asyncio.Event()

    async def __call__(self, body, _headers):
        self.taken += 1
        await self.released.wait()
        return Answer(body)


async def test_handlers_run_side_by_side_up_to_the_limit_and_stats_stay_true(small, bus):
    held = Held()
    async with serving(small, held, limit=5):
        taken = [ask(bus, b"taken") for _ in range(5)]
        await until(lambda: held.taken == 5, "five handlers at once")
        refused = await ask(bus)
        await asyncio.sleep(0.1)
        held.released.set()
        assert {reply.data for reply in await asyncio.gather(*taken)} == {b"taken"}
        counted = await stats(bus)
    assert (json.loads(refused.data)["code"], refused.headers["Retry-After"]) == ("overloaded", "1")
    assert (counted["num_requests"], counted["num_errors"]) == (6, 1)
    assert counted["processing_time"] > 5 * 0.09e9


async def test_stopping_answers_the_requests_in_flight(small, bus):
    held = Held()
    async with serving(small, held):
        taken = [ask(bus, b"taken") for _ in range(20)]
        await until(lambda: held.taken == 20, "all to be taken")
        asyncio.get_running_loop().call_later(0.3, held.released.set)
    assert {reply.data for reply in await asyncio.gather(*taken)} == {b"taken"}


async def test_flush_returns_only_once_the_server_has_seen_what_came_before(small):
    async with our_bus(small) as bus:
        seen = await bus.subscribe(SUBJECT)
        for count in range(1, 20):
            await bus.publish(SUBJECT)
            await bus.flush()
            assert seen.pending_msgs == count


async def test_a_reply_that_headers_would_push_past_the_limit_is_a_clear_error(small, bus):
    async def sized(body, _headers):
        return Answer(b"x" * int(body))

    async with serving(small, sized) as ours:
        refused = await ask(bus, b"%d" % (ours.max_payload - 1))
        largest = await ask(bus, b"%d" % max_body_bytes(ours))
        assert len(largest.data) == max_body_bytes(ours)
    assert json.loads(refused.data)["code"] == "too_large"


async def test_reconnecting_goes_on_past_sixty_tries(small):
    async with our_bus(small) as bus:
        bus.options["reconnect_time_wait"] = 0.001
        small.end("nats")
        await until(lambda: bus.is_closed or bus.server_pool[0].reconnects > 100, "100 tries")
        small.restart("nats")
        assert not bus.is_closed
        await until(lambda: bus.is_connected, "the connection")


async def test_a_frozen_server_with_our_unsent_bytes_is_left_for_another(rig):
    ports = {rig.custom_nats(name, ""): name for name in ("first", "second")}
    rig.nats_url = ",".join(f"nats://127.0.0.1:{port}" for port in ports)
    async with our_bus(rig) as bus:
        port = bus.connected_url.port
        with rig.frozen(ports[port]):
            for _ in range(20):
                await bus.publish(SUBJECT, b"x" * 1_000_000)
            await until(lambda: bus.is_connected and bus.connected_url.port != port, "the other server")


async def test_no_responder_is_unavailable_but_a_wildcard_listener_makes_it_a_timeout(small, bus):
    async with asking(small, deadline_s=600) as request:
        with pytest.raises(ProblemError, match="not running"):
            await asyncio.wait_for(request(), 20)
    listener = await bus.subscribe("*")
    await bus.publish("subscribed")
    await listener.next_msg(PATIENCE_S)
    async with asking(small, deadline_s=0.6) as request:
        with pytest.raises(ProblemError) as refusal:
            await asyncio.wait_for(request(), 20)
    assert refusal.value.problem.code == "timeout"


async def test_an_answer_may_take_longer_than_half_a_second(small):
    held = Held()
    async with serving(small, held), asking(small, deadline_s=60) as request:
        asyncio.get_running_loop().call_later(0.8, held.released.set)
        assert (await request()).body == b"body"


async def test_the_refusal_of_a_repeat_does_not_lose_the_slow_first_answer(small, bus):
    held = Held()
    async with serving(small, held, limit=1), asking(small, deadline_s=4.5) as request:
        answer = asyncio.create_task(request())
        while not (await stats(bus))["num_errors"]:
            await asyncio.sleep(0.02)
        held.released.set()
        assert (await answer).body == b"body"


async def test_a_service_that_has_just_answered_is_given_time_to_come_back(small, monkeypatch):
    monkeypatch.setattr("driveline.runtime.requester.FAILOVER_S", 60)
    held = Held()
    held.released.set()
    async with asking(small, deadline_s=60) as request:
        async with serving(small, held):
            await request()
        answer = asyncio.create_task(request())
        await asyncio.sleep(0.2)
        async with serving(small, held):
            assert (await answer).body == b"body"


async def test_dropped_messages_are_counted(small):
    def dropped():
        return REGISTRY.get_sample_value("driveline_bus_dropped_messages_total")

    before = dropped()
    async with our_bus(small) as bus:
        await bus.subscribe(SUBJECT, pending_msgs_limit=2)
        for _ in range(10):
            await bus.publish(SUBJECT)
        await bus.flush()
    assert dropped() - before == 8


@pytest.mark.parametrize("fault", [asyncio.CancelledError("/srv/secret"), KeyError("/srv/secret")], ids=repr)
async def test_a_handlers_fault_is_hidden_counted_and_raised_and_the_next_request_is_served(small, bus, fault):
    async def failing(body, _headers):
        if body != b"sound":
            raise fault
        return Answer(body)

    async with serving(small, failing, limit=1), asking(small, deadline_s=60) as request:
        reply = await ask(bus)
        with pytest.raises(ProblemError) as refusal:
            await request()
        assert (await ask(bus, b"sound")).data == b"sound"
        counted = await stats(bus)
    assert (reply.headers["Nats-Service-Error-Code"], refusal.value.problem.code) == ("500", "internal")
    assert counted["num_errors"] == 2
    assert "secret" not in f"{reply.headers} {reply.data} {counted}"


@pytest.mark.parametrize("subject", [SUBJECT, "$SRV.PING", "$SRV.STATS.trial"])
async def test_no_reply_echoes_the_requests_headers(small, bus, subject):
    held = Held()
    held.released.set()
    async with serving(small, held):
        reply = await bus.request(subject, headers={"Authorization": "Bearer key"}, timeout=PATIENCE_S)
    assert "Authorization" not in (reply.headers or {})
