"""More than the suite can do: refused quickly, in bounded memory, and forgotten afterwards."""

import asyncio
import json
import time
from collections import Counter
from statistics import median

import nats
import pytest

from driveline.contracts.problems import ProblemError
from driveline.gateway.http.request_gate import RequestGate
from driveline.runtime.scheduler import WorkQueue
from tests.support.load import BEARINGS, Callers, heavy_body, light_body, line_of, offer, until, watching_memory
from tests.support.rig import Rig
from tests.support.suite import PATIENCE_S, fresh_bearing, wait_for

IN_FLIGHT = "driveline_requests_in_flight"
MAX_GROWTH_MB = 100


@pytest.fixture(scope="module")
def plain():
    """With the default limits."""
    with Rig() as running:
        running.nats()
        running.redis()
        running.serve("bearings", "gateway")
        yield running


def assert_recovers(rig):
    wait_for(lambda: not any(rig.metric(name, IN_FLIGHT) for name in ("gateway", "bearings")), "the backlog to go")
    assert [rig.size(fresh_bearing()).status_code for _ in range(5)] == [200] * 5


@pytest.mark.parametrize(
    ("kind", "body"), [("rolling_bearing", heavy_body), ("drive_line", lambda: line_of(20))], ids=["parts", "lines"]
)
async def test_ten_times_the_capacity(plain, kind, body):
    async with Callers(plain.port) as callers:
        await callers.size(body(), kind)
        started_s = time.monotonic()
        for _ in range(5):
            await asyncio.gather(*(callers.size(body(), kind) for _ in range(4)))
        capacity_per_s = 20 / (time.monotonic() - started_s)
        async with watching_memory(plain, "gateway", "bearings") as growth_mb:
            outcomes = await offer(
                lambda: callers.size(body(), kind),
                rate_per_s=10 * capacity_per_s,
                count=max(int(30 * capacity_per_s), 900),
            )
    codes = Counter(outcome.code for outcome in outcomes)
    refused = [outcome for outcome in outcomes if outcome.code == "overloaded"]
    answered = [outcome for outcome in outcomes if outcome.code == "ok"]
    assert refused and answered, codes
    refusal_s, answer_s = (median(outcome.duration_s for outcome in group) for group in (refused, answered))
    # A machine that stalls may let a few run out of time.
    assert len(refused) + len(answered) > 0.9 * len(outcomes), codes
    assert {outcome.headers["retry-after"] for outcome in refused} == {"1"}
    assert refusal_s < answer_s
    assert max(growth_mb.values()) < MAX_GROWTH_MB, growth_mb
    assert_recovers(plain)


@pytest.mark.parametrize(
    ("process", "subject"),
    [("bearings", BEARINGS), ("gateway", "driveline.v1.size.drive_line")],
    ids=["service", "gateway"],
)
async def test_a_flood_of_large_slow_messages_is_held_in_bounded_memory(plain, process, subject):
    body = json.dumps({f"{number:x}": 0 for number in range(23_000)}).encode()
    async with await nats.connect(plain.nats_url) as flooder, await nats.connect(plain.nats_url) as bystander:
        inbox, codes = flooder.new_inbox(), Counter()

        async def count(reply):
            codes[json.loads(reply.data)["code"]] += 1

        await flooder.subscribe(inbox, cb=count)
        small = light_body() if process == "bearings" else line_of(1)
        async with watching_memory(plain, process) as growth_mb:
            for sent in range(1, 801):
                await flooder.publish(subject, body + b" " * sent, inbox)
                # Within half of what the server keeps for a slow consumer, as it counts a write until all has gone.
                if sent - codes.total() > 110:
                    await until(lambda sent=sent: sent - codes.total() < 100, "the flood to be answered")
                if sent == 400:
                    beside = await bystander.request(subject, small, timeout=PATIENCE_S)
            await until(lambda: codes.total() == 800, "the flood to be answered")
    assert set(codes) == {"invalid_request", "overloaded"}
    assert json.loads(beside.data).get("verdict") == "pass", beside.data
    assert growth_mb[process] < MAX_GROWTH_MB
    assert_recovers(plain)


async def test_a_full_gateway_refuses_before_it_parses_and_passes_on_a_services_refusal(rig):
    rig.nats()
    rig.serve("bearings", "gateway", DRIVELINE_MAX_IN_FLIGHT=10, DRIVELINE_DEADLINE_S=120)
    async with Callers(rig.port) as callers:
        with rig.frozen("bearings"):
            taken = asyncio.gather(*(callers.size(light_body()) for _ in range(8)))
            await until(lambda: rig.metric("gateway", IN_FLIGHT) == 8, "the gateway to fill")
            unreadable = await callers.size(line_of(5)[:-1], "drive_line")
        assert unreadable.code == "overloaded"
        assert {outcome.code for outcome in await taken} == {"ok"}
        assert (await callers.size(line_of(5)[:-1], "drive_line")).code == "malformed"
        # The service has room for 10 of its elements.
        with rig.frozen("bearings"):
            line = asyncio.create_task(callers.size(line_of(50), "drive_line"))
            await until(lambda: rig.metric("gateway", IN_FLIGHT) == 50, "the line to be sent")
        assert (await line).code == "overloaded"


async def test_a_crowd_of_http_requests_starts_a_few_a_turn_and_the_stale_are_refused():
    gate, events = RequestGate(deadline_s=1), []

    async def ask():
        try:
            await gate.enter()
        except ProblemError as refusal:
            events.append(refusal.problem.code)
        else:
            events.append("started")
            time.sleep(0.001)

    asking = asyncio.gather(*(ask() for _ in range(1000)))
    while not asking.done():
        await asyncio.sleep(0)
        events.append("turn")
    assert events.count("started") + events.count("overloaded") == 1000
    assert "started" in events[events.index("overloaded") :]
    assert "started " * 65 not in " ".join(events)
    await gate.enter()


async def test_work_that_never_awaits_is_refused_once_it_would_be_late_and_lets_the_loop_turn():
    lane, events = WorkQueue(deadline_s=1), []

    def work():
        time.sleep(0.01)
        events.append("worked")

    async def ask():
        try:
            await lane.run(work)
        except ProblemError as refusal:
            events.append(refusal.problem.code)

    asking = asyncio.gather(*(ask() for _ in range(300)))
    while not asking.done():
        await asyncio.sleep(0)
        events.append("turn")
    counts = Counter(events)
    assert counts["worked"] + counts["overloaded"] == 300
    assert 1 <= counts["worked"] <= 81
    assert "worked " * 7 not in " ".join(events)
    assert await lane.run(lambda: "idle again") == "idle again"
