"""The turntable line through the real suite, beside the floor; and how that grows."""

import itertools
import json
import sys
from collections.abc import Callable, Iterator
from functools import partial

from benchmarks import floor
from benchmarks.figures import Figure, interleaved, ratios
from benchmarks.load import Load, offer
from benchmarks.rig import TURNTABLE, fresh_lines, line_of, processes_of, running_suite
from driveline.cli.stack.embedded import Stack
from driveline.cli.stack.programs import answers_ok
from driveline.cli.stack.supervisor import LOOPBACK, Child
from driveline.client import Client
from driveline.contracts.subjects import GATEWAY, SERVICE_OF_KIND, SERVICES

CONNECTIONS = 64
SPELL_S = 3
IDLE_SHARE = 0.015
CACHED_VARIANTS = 256
DISTINCT_REQUESTS = 100_000
LONGEST_MEMORY_SPELL_S = 120


def measure_lines(rounds: int) -> Iterator[Figure]:
    with running_suite() as stack:
        suite_url, floor_url = str(stack.gateway_url), _start_floor(stack)
        same = itertools.repeat(json.dumps(TURNTABLE).encode())
        fresh = fresh_lines(TURNTABLE)
        variants = list(itertools.islice(fresh, CACHED_VARIANTS))
        busy = partial(offer, connections=CONNECTIONS, duration_s=SPELL_S)
        alone = partial(offer, connections=1, duration_s=SPELL_S)

        def cached(bodies: list[bytes]) -> Load:
            # The fresh lines of the round before may have pushed these out of Redis.
            offer(suite_url, iter(bodies), connections=8, duration_s=30)
            return busy(suite_url, itertools.cycle(bodies))

        measures = {
            "floor": lambda: busy(floor_url, same),
            "cached": lambda: cached([next(same)]),
            "varied": lambda: cached(variants),
            "fresh": lambda: busy(suite_url, fresh),
            "floor alone": lambda: alone(floor_url, same),
            "fresh alone": lambda: alone(suite_url, fresh),
        }
        loads = {name: samples[1:] for name, samples in interleaved(measures, rounds + 1).items()}
        profile = [
            *_processor_time(stack, "the floor", measures["floor alone"]),
            *_processor_time(stack, "a fresh line", measures["fresh alone"]),
        ]
    per_s = {name: [load.per_s for load in samples] for name, samples in loads.items()}
    varied = f"Cached, {CACHED_VARIANTS} different lines"
    for name, label in (("floor", "Floor"), ("cached", "Cached"), ("varied", varied), ("fresh", "Fresh")):
        yield Figure(f"{label}, at {CONNECTIONS} connections", per_s[name], "lines/s")
    yield Figure("Cached over the floor", ratios(per_s["cached"], per_s["floor"]), at_least=0.5)
    yield Figure(f"{varied}, over the floor", ratios(per_s["varied"], per_s["floor"]))
    yield Figure("Fresh over the floor", ratios(per_s["fresh"], per_s["floor"]), at_least=0.25)
    yield from _latencies(loads["floor alone"], loads["fresh alone"])
    yield from profile
    hit_shares = [load.cache_hits / len(load.latencies_s) for load in loads["cached"] + loads["varied"]]
    yield Figure("Share of cached lines that were hits", [min(hit_shares)], at_least=0.95)
    yield Figure(
        "Answers not complete, and so not counted", [sum(one.incomplete for all_ in loads.values() for one in all_)]
    )


def _latencies(floor_loads: list[Load], fresh_loads: list[Load]) -> Iterator[Figure]:
    for label, loads in (("the floor", floor_loads), ("a fresh line", fresh_loads)):
        for percent in (50, 99):
            yield Figure(f"One client's p{percent}, {label}", [load.percentile_ms(percent) for load in loads], "ms")
    medians = ([load.percentile_ms(50) for load in loads] for loads in (fresh_loads, floor_loads))
    yield Figure("One client's p50, a fresh line over the floor", ratios(*medians), at_most=5)


def _processor_time(stack: Stack, label: str, measure: Callable[[], Load]) -> Iterator[Figure]:
    """Where one client's wait goes, leaving out the processes that only idle."""
    processes = processes_of(stack)
    before_s = {name: sum(process.cpu_times()[:2]) for name, process in processes.items()}
    lines = len(measure().latencies_s)
    for name, process in processes.items():
        if (spent_s := sum(process.cpu_times()[:2]) - before_s[name]) > IDLE_SHARE * SPELL_S:
            yield Figure(f"Processor time for {label}: {name}", [1000 * spent_s / lines], "ms")


def _start_floor(stack: Stack) -> str:
    with Client(str(stack.gateway_url)) as client:
        elements = json.loads(client.size_bytes("drive_line", json.dumps(TURNTABLE).encode()))["elements"]
        reply_bytes = {
            one["kind"]: len(client.size_bytes(one["kind"], json.dumps(one["request"]).encode()))
            for one in elements
            if one["request"]
        }
    supervisor, environment = stack.supervisor, {"DRIVELINE_NATS_URL": str(stack.nats_url)}
    command, port = [sys.executable, "-P", floor.__file__], supervisor.free_port()
    for service in SERVICES:
        sizes = [f"{kind}={size}" for kind, size in reply_bytes.items() if SERVICE_OF_KIND[kind] == service]
        supervisor.start(Child(f"echo_{service}", [*command, "echo", *sizes], lambda: True, environment))
    is_ready = partial(answers_ok, LOOPBACK, port, "/readyz")
    supervisor.wait_until_ready(
        [supervisor.start(Child("floor", [*command, "gateway", str(port)], is_ready, environment))]
    )
    return f"http://{LOOPBACK}:{port}"


def measure_line_growth(rounds: int) -> Iterator[Figure]:
    with running_suite() as stack:
        alone = partial(offer, str(stack.gateway_url), connections=1, duration_s=SPELL_S)
        loads = interleaved({count: partial(alone, fresh_lines(line_of(count))) for count in (10, 100)}, rounds)
    medians_ms = {count: [load.percentile_ms(50) for load in samples] for count, samples in loads.items()}
    for count, samples in medians_ms.items():
        yield Figure(f"A fresh line of {count} elements", samples, "ms")
    yield Figure("Ten times the elements, time", ratios(medians_ms[100], medians_ms[10]), at_most=10)


def measure_memory(_rounds: int) -> Iterator[Figure]:
    """Resident memory after a fifth of the requests, and after all of them."""
    lines = DISTINCT_REQUESTS // len(floor.KINDS)
    resident_mb, answered = [], 0
    with running_suite() as stack:
        processes = processes_of(stack)
        for count in (lines // 5, lines - lines // 5):
            bodies = itertools.islice(fresh_lines(TURNTABLE), count)
            load = offer(str(stack.gateway_url), bodies, connections=CONNECTIONS, duration_s=LONGEST_MEMORY_SPELL_S)
            answered += len(load.latencies_s) * len(floor.KINDS)
            resident_mb.append({name: processes[name].memory_info().rss / 1e6 for name in (*SERVICES, GATEWAY)})
    early_mb, final_mb = resident_mb
    for name, size_mb in final_mb.items():
        limit_mb = 150 if name == GATEWAY else 100
        yield Figure(f"{name}, resident after {answered} distinct requests", [size_mb], "MB", at_most=limit_mb)
    growth = max(final_mb[name] / early_mb[name] for name in final_mb)
    yield Figure("Most growth of any, since a fifth of them", [growth], at_most=1.1)
