"""Jobs under faults, with gateways in this process and a NATS server that carries 1 MB."""

import asyncio
import itertools
import json
import os
import time
from contextlib import suppress

import pytest

from driveline.contracts.problems import ProblemError
from driveline.gateway.jobs import store, worker, worker_pool
from driveline.gateway.jobs.store import Store
from driveline.runtime.responder import Answer
from tests.support.jobs import bearings, eventually, own_nats
from tests.support.suite import PATIENCE_S, example

COUPLING = example("coupling")
LINE = {
    "kind": "drive_line",
    "source": {"power_kw": 10, "speed_rpm": 900, "motor_frame": "160L"},
    "duty": {"load_class": "uniform"},
    "elements": [{"id": "b", "kind": "rolling_bearing", "radial_load_kn": 5, "bore_mm": 40}],
}
LINE_COUPLING = {"id": "c", "kind": "coupling", "driven_shaft_mm": 38}
# Refused on arrival, so they need no service.
EMPTY_ROWS = [{}] * 130


@pytest.fixture(scope="module")
def server_with_bearings():
    with own_nats() as server:
        server.start_service("bearings")
        yield server


@pytest.fixture
async def nats(server_with_bearings, monkeypatch):
    monkeypatch.setattr(store, "ACK_WAIT_S", 0.5)
    monkeypatch.setattr(worker_pool, "ACK_WAIT_S", 0.5)
    yield server_with_bearings
    async with server_with_bearings.gateway(is_working=False) as gateway:
        for stream in await gateway.bus.jetstream().streams_info():
            await gateway.bus.jetstream().delete_stream(stream.config.name)


async def refusal_of(call):
    with pytest.raises(ProblemError) as refusal:
        await call
    return refusal.value.problem


class Cut:
    """Lets a gateway make so many changes to the store, and nothing after them, as if it were killed there."""

    def __init__(self, gateway, changes):
        self.has_happened = asyncio.Event()
        self._changes_left = changes
        self._publish = gateway.bus.publish
        gateway.bus.publish = self._publish_until_cut

    async def _publish_until_cut(self, subject, *arguments, **options):
        if subject.startswith(("driveline.store.", "$JS.API.STREAM.PURGE.", "$JS.ACK.")):
            self._changes_left -= 1
        if self._changes_left < 0:
            self.has_happened.set()
            await asyncio.Future()
        await self._publish(subject, *arguments, **options)

    async def interrupts(self, call):
        tasks = [asyncio.create_task(call), asyncio.create_task(self.has_happened.wait())]
        await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
        for task in tasks:
            task.cancel()
            with suppress(asyncio.CancelledError):
                await task
        return self.has_happened.is_set()


async def test_a_submission_cut_at_any_step_can_be_repeated(nats):
    async with nats.gateway() as survivor:
        for changes in itertools.count():
            async with nats.gateway(is_working=False) as doomed:
                if not await Cut(doomed, changes).interrupts(doomed.submit(EMPTY_ROWS, f"key {changes}")):
                    break
            job_id = await survivor.submit(EMPTY_ROWS, f"key {changes}")
            assert [line["index"] for line in await survivor.finished_lines(job_id)] == list(range(130))
    assert changes >= 9


async def test_work_cut_at_any_step_is_taken_over(nats):
    requests = [*bearings(2), *[{}] * 520]
    async with nats.gateway(is_working=False) as caller:
        expected = [
            json.loads((await caller.suite.size(row["kind"], json.dumps(row).encode())).body) for row in requests[:2]
        ]
        for changes in range(10):
            job_id = await caller.submit(requests)
            async with nats.gateway(is_working=False) as doomed:
                cut = Cut(doomed, changes)
                async with doomed.jobs.running(doomed.responder):
                    assert await cut.interrupts(caller.finished_lines(job_id))
            async with nats.gateway(), nats.gateway():
                lines = await caller.finished_lines(job_id)
            assert [line["index"] for line in lines] == list(range(522))
            assert [line["result"] for line in lines[:2]] == expected


async def test_what_a_cut_submission_or_deletion_leaves_is_cleared(nats, monkeypatch):
    async with nats.gateway(job_retention_s=1) as survivor:
        for changes in range(9):
            async with nats.gateway(is_working=False, job_retention_s=1) as doomed:
                assert await Cut(doomed, changes).interrupts(doomed.submit(EMPTY_ROWS, f"submitted {changes}"))
        for changes in range(1, 4):
            job_id = await survivor.submit([COUPLING, *EMPTY_ROWS], f"deleted {changes}")
            async with nats.gateway(is_working=False) as doomed:
                assert await Cut(doomed, changes).interrupts(doomed.jobs.delete(job_id))
            assert (await refusal_of(survivor.jobs.status(job_id))).code == "not_found"
        assert await survivor.stored_subjects()
        monkeypatch.setattr(worker, "STORING_TIMEOUT_S", 0)
        await survivor.until_store_is_empty()


async def test_deleting_a_running_job_leaves_nothing(nats):
    async with nats.gateway() as gateway:
        job_id = await gateway.submit(bearings(5000), "key")
        await eventually(lambda: gateway.has_done(job_id, 1), "progress")
        await gateway.jobs.delete(job_id)
        await gateway.until_store_is_empty()


async def test_a_job_expires_only_after_it_is_done(nats):
    async def answer(_body, _headers):
        return Answer(b"{}")

    async with nats.gateway(job_retention_s=1) as gateway:
        waiting_id = await gateway.submit([COUPLING], "waits")
        quick_id = await gateway.submit([{}], "quick")

        async def quick_is_erased():
            return not any(quick_id in subject for subject in await gateway.stored_subjects())

        await eventually(quick_is_erased, "expiry")
        assert (await refusal_of(gateway.jobs.status(quick_id))).code == "not_found"
        assert (await gateway.jobs.status(waiting_id)).state == "queued"
        await gateway.responder.add("coupling", "driveline.v1.size.coupling", answer)
        await gateway.until_store_is_empty()


async def test_rows_wait_for_their_service_without_spinning_or_holding_up_others(nats):
    asked_s, is_down = [], True

    async def answer(_body, _headers):
        asked_s.append(time.monotonic())
        if is_down:
            raise ProblemError("unavailable", "Down.")
        raise ProblemError.at_field("maker", "is unknown.")

    async def was_asked_often():
        return len(asked_s) >= 14

    async with nats.gateway() as gateway:
        await gateway.responder.add("coupling", "driveline.v1.size.coupling", answer)
        job_id = await gateway.submit([COUPLING, LINE | {"elements": [LINE_COUPLING, *LINE["elements"]]}, *bearings(3)])
        await eventually(was_asked_often, "further attempts")
        assert asked_s[13] - asked_s[4] >= 3 * worker.PAUSE_WHILE_WAITING_S
        assert len(await gateway.finished_lines(await gateway.submit(bearings(70)))) == 70
        assert (await gateway.jobs.status(job_id)).done == 3
        is_down = False
        lines = await gateway.finished_lines(job_id)
    assert [line["error"]["code"] for line in lines[:2]] == ["invalid_request"] * 2
    assert all(line["result"]["selected"] for line in lines[2:])


async def test_a_row_that_always_fails_ends_as_an_error_and_one_that_fails_once_does_not(nats):
    attempts = itertools.count()

    async def answer(body, _headers):
        if b"once" in body and next(attempts):
            return Answer(b'{"verdict":"fail"}')
        raise ProblemError("internal", "Broken.")

    async with nats.gateway() as gateway:
        await gateway.responder.add("coupling", "driveline.v1.size.coupling", answer)
        line = LINE | {"elements": [LINE_COUPLING]}
        always, once, in_line = await gateway.finished_lines(
            await gateway.submit([COUPLING, COUPLING | {"maker": "once"}, line])
        )
    assert always["error"]["code"] == "internal"
    assert once["result"] == {"verdict": "fail"}
    assert in_line["result"]["verdict"] == "incomplete"


async def test_a_result_larger_than_a_message_is_kept_whole(nats):
    elements = [LINE["elements"][0] | {"id": f"b{n}", "radial_load_kn": 1 + n / 7} for n in range(100)]
    line = LINE | {"elements": [element | {"alternatives": 8} for element in elements]}
    async with nats.gateway() as gateway:
        expected = (await gateway.suite.size("drive_line", json.dumps(line).encode())).body
        assert len(expected) > gateway.bus.max_payload
        job_id = await gateway.submit([line, *bearings(1)])
        assert (await gateway.finished_lines(job_id))[0]["result"] == json.loads(expected)
        page = await gateway.bus.request("driveline.v1.jobs.results", json.dumps({"id": job_id}).encode(), PATIENCE_S)
    too_large, following = json.loads(page.data)["results"]
    assert "over HTTP" in too_large["error"]["detail"]
    assert following["result"]["selected"]


async def test_of_two_writers_of_a_long_record_one_wins_whole(nats):
    async with nats.gateway(is_working=False) as gateway:
        records, contents = Store(gateway.bus, replicas=1, size_bytes=2**30), [os.urandom(1_500_000) for _ in range(2)]
        await records.prepare()
        outcomes = await asyncio.gather(*(records.write("long", content) for content in contents))
        assert sorted(outcomes) == [False, True]
        assert (await records.read("long")).data == contents[outcomes.index(True)]


async def test_a_record_of_another_format_is_refused_and_kept(nats, monkeypatch):
    async with nats.gateway(is_working=False) as gateway:
        monkeypatch.setattr(store, "FORMAT", "2")
        job_id = await gateway.submit(EMPTY_ROWS)
        stored = await gateway.stored_subjects()
    monkeypatch.setattr(store, "FORMAT", "1")
    async with nats.gateway() as gateway:
        for call in (gateway.jobs.status, gateway.jobs.delete):
            assert "format version 2" in (await refusal_of(call(job_id))).detail
        assert len(await gateway.finished_lines(await gateway.submit([{}]))) == 1
        assert set(stored) <= set(await gateway.stored_subjects())
    monkeypatch.setattr(store, "FORMAT", "2")
    async with nats.gateway() as gateway:
        assert len(await gateway.finished_lines(job_id)) == 130


async def test_room_is_kept_for_the_results_of_accepted_jobs(nats):
    async with nats.gateway(job_store_mb=1) as gateway:
        job_id = await gateway.submit([COUPLING] * 200)
        assert "store is full" in (await refusal_of(gateway.submit(bearings(200)))).detail
        await gateway.jobs.delete(job_id)
        await gateway.until_store_is_empty()
        assert len(await gateway.finished_lines(await gateway.submit(bearings(200)))) == 200


async def test_a_full_server_refuses_a_job_and_keeps_nothing_of_it():
    with own_nats("max_file_store: 200KB") as nats:
        async with nats.gateway() as gateway:
            refusal = await refusal_of(
                gateway.submit([COUPLING | {"maker": os.urandom(5000).hex()} for _ in range(99)])
            )
            assert (refusal.status, "store is full" in refusal.detail) == (503, True)
            await gateway.until_store_is_empty()
            assert len(await gateway.finished_lines(await gateway.submit([{}]))) == 1


async def test_jobs_come_when_jetstream_does_and_survive_an_emptied_store():
    with own_nats(jetstream=None) as nats:
        nats.start_service("bearings")
        async with nats.gateway() as gateway:
            assert json.loads((await gateway.suite.size("drive_line", json.dumps(LINE).encode())).body)["parts"]
            refusal = await refusal_of(gateway.submit([{}]))
            assert (refusal.code, "JetStream" in refusal.detail) == ("unavailable", True)
            job_ids = []
            for _ in range(2):
                await asyncio.to_thread(nats.restart_empty)
                job_ids.append(await eventually(lambda: gateway.submit(bearings(2)), "JetStream"))
                assert all(line["result"] for line in await gateway.finished_lines(job_ids[-1]))
            assert (await refusal_of(gateway.jobs.status(job_ids[0]))).code == "not_found"
