import asyncio

import orjson

from driveline.contracts.problems import ProblemError
from driveline.gateway.http import drawing_queue, report_renderer
from driveline.runtime.responder import Answer
from tests.unit.report.samples import BEARING, part, result

REQUEST = orjson.dumps(BEARING)


class Answering:
    def __init__(self, padding_bytes=0):
        self.body = orjson.dumps(result(part())) + b" " * padding_bytes

    async def size(self, kind, body):
        return Answer(self.body, "hit")


async def codes_of_burst(renderer, count):
    reports = (renderer.report("rolling_bearing", REQUEST) for _ in range(count))
    replies = await asyncio.gather(*reports, return_exceptions=True)
    return [reply.problem.code if isinstance(reply, ProblemError) else reply.body[:9] for reply in replies]


async def test_too_many_reports_are_refused_and_the_next_is_drawn():
    renderer = report_renderer.ReportRenderer(Answering())
    assert await codes_of_burst(renderer, 35) == [b"<!DOCTYPE"] * 32 + ["overloaded"] * 3
    assert await codes_of_burst(renderer, 1) == [b"<!DOCTYPE"]


async def test_large_results_do_not_pile_up():
    assert await codes_of_burst(report_renderer.ReportRenderer(Answering(3 * 2**20)), 3) == [
        b"<!DOCTYPE",
        b"<!DOCTYPE",
        "overloaded",
    ]


async def test_the_event_loop_runs_during_a_report(monkeypatch):
    monkeypatch.setattr(drawing_queue, "SLICE_S", 0)
    renderer = report_renderer.ReportRenderer(Answering())
    await renderer.report("rolling_bearing", REQUEST)
    drawing, turns = asyncio.create_task(renderer.report("rolling_bearing", REQUEST)), 0
    while not drawing.done():
        turns += 1
        await asyncio.sleep(0)
    assert turns > 50
