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

BUSY = {
    "floor": "Floor",
    "cached": "Cached, one line",
    "varied": f"Cached, {CACHED_VARIANTS} different lines",
    "renamed": "Cached parts in lines never seen",
    "fresh": "Fresh full lines",
    "summary": "Fresh summaries",
}
ALONE = {"floor alone": "the floor", "fresh alone": "a fresh full line", "summary alone": "a fresh summary"}


def measure_lines(rounds: int) -> Iterator[Figure]:
    with running_suite() as stack:
        suite_url, floor_url = str(stack.gateway_url), _start_floor(stack)
        same = itertools.repeat(json.dumps(TURNTABLE).encode())
        fresh, summaries = fresh_lines(TURNTABLE), fresh_lines(TURNTABLE | {"detail": "summary"})
        variants = list(itertools.islice(fresh, CACHED_VARIANTS))
        names = itertools.count()
        busy = partial(offer, connections=CONNECTIONS, duration_s=SPELL_S)
        alone = partial(offer, connections=1, duration_s=SPELL_S)

        def cached(bodies: list[bytes]) -> Load:
            # The fresh lines of the round before may have pushed these out of Redis.
            offer(suite_url, iter(bodies), connections=8, duration_s=30)
            return busy(suite_url, itertools.cycle(bodies))

        def renamed() -> Load:
            named = zip(itertools.cycle(variants), names)
            return busy(suite_url, (body.replace(b'"name":"', b'"name":"%d ' % number) for body, number in named))

        measures = {
            "floor": lambda: busy(floor_url, same),
            "cached": lambda: cached([next(same)]),
            "varied": lambda: cached(variants),
            "renamed": renamed,
            "fresh": lambda: busy(suite_url, fresh),
            "summary": lambda: busy(suite_url, summaries),
            "floor alone": lambda: alone(floor_url, same),
            "fresh alone": lambda: alone(suite_url, fresh),
            "summary alone": lambda: alone(suite_url, summaries),
        }
        loads = {name: samples[1:] for name, samples in interleaved(measures, rounds + 1).items()}
        profile = [figure for name, label in ALONE.items() for figure in _processor_time(stack, label, measures[name])]
    per_s = {name: [load.per_s for load in samples] for name, samples in loads.items()}
    for name, label in BUSY.items():
        yield Figure(f"{label}, at {CONNECTIONS} connections", per_s[name], "lines/s")
    for name, least in (("cached", 0.5), ("varied", 0.5), ("renamed", None), ("fresh", 0.25)):
        yield Figure(f"{BUSY[name]}, over the floor", ratios(per_s[name], per_s["floor"]), at_least=least)
    yield Figure("Fresh summaries over fresh full lines", ratios(per_s["summary"], per_s["fresh"]), at_least=2)
    yield from _latencies(loads)
    yield from profile
    hit_shares = [load.cache_hits / len(load.latencies_s) for load in loads["cached"] + loads["varied"]]
    yield Figure("Share of cached lines that were hits", [min(hit_shares)], at_least=0.95)
    yield Figure(
        "Answers not complete, and so not counted", [sum(one.incomplete for all_ in loads.values() for one in all_)]
    )


def _latencies(loads: dict[str, list[Load]]) -> Iterator[Figure]:
    for name, label in ALONE.items():
        for percent in (50, 99):
            yield Figure(f"One client's p{percent}, {label}", [one.percentile_ms(percent) for one in loads[name]], "ms")
    medians_ms = {name: [load.percentile_ms(50) for load in loads[name]] for name in ALONE}
    for name, most in (("fresh alone", None), ("summary alone", 4)):
        over_floor = ratios(medians_ms[name], medians_ms["floor alone"])
        yield Figure(f"One client's p50, {ALONE[name]} over the floor", over_floor, at_most=most)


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
