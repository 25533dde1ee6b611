"""Losing the bus, or one node of it."""

import asyncio
import json
import signal
import time

import pytest

from driveline.runtime.bus import connected_bus
from driveline.runtime.process import Process
from driveline.runtime.settings import Settings
from tests.support.cluster import Cluster
from tests.support.load import Callers, light_body, more_of, steady_load, until
from tests.support.suite import fresh_bearing, wait_for

PROCESSES = ("bearings", "gateway")
CONNECTED = "driveline_bus_connected"


def wait_until_sizing(rig):
    wait_for(lambda: rig.size(fresh_bearing()).status_code == 200, "an answer")


def wait_until_disconnected(rig):
    wait_for(lambda: not any(rig.metric(name, CONNECTED) for name in PROCESSES), "the loss to be noticed")


def test_everything_reconnects_after_a_restart(small):
    request = fresh_bearing()
    answer = small.size(request).content
    small.end("nats")
    wait_until_disconnected(small)
    refusal = small.size(request)
    assert (refusal.json()["code"], refusal.headers["Retry-After"]) == ("unavailable", "1")
    assert small.http.get("/readyz").json()["bus"] is False
    assert small.http.get("/healthz").status_code == 200
    assert not small.children["bearings"].is_ready()
    small.restart("nats")
    wait_until_sizing(small)
    assert small.size(request).content == answer
    assert [small.metric(name, CONNECTED) for name in PROCESSES] == [1, 1]


@pytest.mark.parametrize("fault", ["killed", "frozen"])
def test_sigterm_is_an_orderly_end_without_the_bus(rig, fault):
    rig.nats()
    rig.serve(*PROCESSES)
    if fault == "killed":
        rig.end("nats")
        wait_until_disconnected(rig)
    else:
        rig.children["nats"].process.send_signal(signal.SIGSTOP)
    for name in PROCESSES:
        rig.children[name].process.terminate()
    statuses = [rig.exit_status(name) for name in PROCESSES]
    rig.end("nats")
    assert statuses == [0, 0]
    assert not any("Traceback" in rig.log(name) for name in PROCESSES)


async def test_a_connection_closed_for_good_ends_the_process(small):
    process = Process("trial", Settings(nats_url=small.nats_url))
    async with connected_bus(process.settings, process.name, process.give_up) as bus:
        await bus.publish("trial", b"x" * bus.max_payload, headers={"past": "the limit"})
        await until(process.stopping.is_set, "the process to give up")
    assert process.exit_status == 4


def test_the_first_connection_has_a_deadline_and_yields_to_sigterm(rig):
    url = f"nats://127.0.0.1:{rig.free_port()}"
    rig.launch("couplings", "brief", DRIVELINE_NATS_URL=url, DRIVELINE_CONNECT_TIMEOUT_S=0.5)
    rig.launch("couplings", "patient", DRIVELINE_NATS_URL=url, DRIVELINE_CONNECT_TIMEOUT_S=3600)
    assert rig.exit_status("brief") == 4
    assert f"Cannot connect to NATS at {url}" in rig.log("brief")
    assert "Check DRIVELINE_NATS_URL" in rig.log("brief")
    wait_for(lambda: "bus error" in rig.log("patient"), "a first try")
    assert rig.end("patient", signal.SIGTERM) == 4


async def test_everything_moves_when_its_node_of_three_is_killed(rig):
    cluster = Cluster(rig, config='authorization { user: driveline, password: "p@ss,word" }')
    urls = [f"nats://driveline:p%40ss%2Cword@127.0.0.1:{port}" for port in cluster.ports.values()]
    # The gateway is told of every node and of one that is down; the service learns of the others from its first.
    rig.launch("bearings", DRIVELINE_NATS_URL=urls[0])
    rig.launch("gateway", DRIVELINE_NATS_URL=", ".join([f"nats://127.0.0.1:{rig.free_port()}", *urls]))
    rig.wait_until_ready(rig.children.values())
    wait_until_sizing(rig)
    async with Callers(rig.port) as callers:
        for process in PROCESSES:
            node = cluster.node_of(process)
            async with steady_load(lambda: callers.size(light_body()), 8) as outcomes:
                await more_of(outcomes, 50)
                rig.end(node)
                await more_of(outcomes, 50)
            # None is lost where reconnecting takes under 0.75 s, which a busy machine cannot promise.
            assert {outcome.code for outcome in outcomes} <= {"ok", "unavailable", "timeout"}
            wait_until_sizing(rig)
            assert cluster.node_of(process) != node
            rig.restart(node)
            cluster.wait_until_whole()


async def test_under_load_requests_end_in_time_and_answers_resume_when_the_gateways_node_freezes(rig):
    cluster = Cluster(rig)
    rig.serve("gateway", DRIVELINE_NATS_URL=cluster.url())
    node = cluster.node_of("gateway")
    rig.serve("bearings", DRIVELINE_NATS_URL=cluster.url(next(other for other in cluster.ports if other != node)))
    wait_until_sizing(rig)
    # Enough to fill the socket's buffers, and then nats-py's queue of flushes.
    steps = [{"share": 0.01, "radial_load_kn": 3 + step / 100, "speed_rpm": 900} for step in range(100)]
    body = json.dumps({"bore_mm": 40, "alternatives": 0, "duty_cycle": steps}, indent=2).encode()

    async def ask():
        reply = await asyncio.wait_for(callers.size(body), 30)
        await asyncio.sleep(0 if reply.code == "ok" else 0.25)
        return reply

    async with Callers(rig.port) as callers:
        with rig.frozen(node):
            frozen_s = time.monotonic()
            async with steady_load(ask, 700) as replies:
                await until(lambda: any(reply.code == "ok" for reply in replies[-700:]), "an answer")
                resumed_s = time.monotonic() - frozen_s
            wait_until_sizing(rig)
    print(f"resumed after {resumed_s:.1f} s; longest request {max(reply.duration_s for reply in replies):.1f} s")
    assert {reply.code for reply in replies} <= {"ok", "timeout", "unavailable", "overloaded"}
    # It takes 8 to 10 s, and a request its deadline of 3 s. The rest is allowed for a busy machine.
    assert resumed_s < 25
    assert max(reply.duration_s for reply in replies if reply.code == "timeout") < 7
