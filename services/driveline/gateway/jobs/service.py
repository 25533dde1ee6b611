"""Jobs as HTTP and the bus both see them."""

import asyncio
from collections.abc import AsyncGenerator, AsyncIterable, AsyncIterator, Mapping
from contextlib import aclosing, asynccontextmanager, suppress
from datetime import UTC, datetime
from typing import Literal

import orjson
from nats.aio.client import Client

from driveline.contracts import jobs
from driveline.contracts.parsing import parse_json
from driveline.contracts.problems import ProblemError
from driveline.contracts.validation import validate
from driveline.gateway.jobs import results
from driveline.gateway.jobs.reading import ReadOptions
from driveline.gateway.jobs.records import Job
from driveline.gateway.jobs.repository import JobRepository, Progress, no_such_job
from driveline.gateway.jobs.room import Room
from driveline.gateway.jobs.store import Store
from driveline.gateway.jobs.submitting import Key, Submitter
from driveline.gateway.jobs.uploads import Uploads
from driveline.gateway.jobs.worker import Worker
from driveline.gateway.jobs.worker_pool import CHUNKS_AT_ONCE, WorkerPool
from driveline.gateway.suite import Suite
from driveline.runtime.admission import Admission
from driveline.runtime.bus import max_body_bytes
from driveline.runtime.responder import Answer, Responder, header
from driveline.runtime.settings import Settings

ResultFormat = Literal["jsonl", "csv", "xlsx"]

# Each holds a chunk of results in memory.
DOWNLOADS_AT_ONCE = 16
PAGES_AT_ONCE = 4
# NATS adds it to a request that comes from another account.
REQUEST_INFO_HEADER = "Nats-Request-Info"

_WRITERS = {"jsonl": results.json_lines, "csv": results.csv_file, "xlsx": results.xlsx_file}


class Jobs:
    def __init__(self, settings: Settings, bus: Client, suite: Suite) -> None:
        self._bus = bus
        self._repository = JobRepository(Store(bus, settings.job_replicas, settings.job_store_mb * 2**20))
        self.room = Room(self._repository)
        self._uploads = Uploads()
        self._submitter = Submitter(self._repository, self.room, settings)
        elements_at_once = min(settings.job_concurrency, settings.max_in_flight // 2) // CHUNKS_AT_ONCE
        worker = Worker(self._repository, suite, elements_at_once, settings.job_retention_s)
        self._worker_pool = WorkerPool(self._repository.store, self.room, worker)
        self._downloads = Admission(DOWNLOADS_AT_ONCE)
        self._paging = asyncio.Semaphore(PAGES_AT_ONCE)

    @asynccontextmanager
    async def running(self, responder: Responder) -> AsyncIterator[None]:
        """Answers on the bus and works on the queue. It does not wait for JetStream."""
        await responder.add("job_submit", jobs.SUBMIT_SUBJECT, self._submit_on_bus, jobs.MAX_JOB_BYTES)
        await responder.add("job_status", jobs.STATUS_SUBJECT, self._status_on_bus)
        await responder.add("job_results", jobs.RESULTS_SUBJECT, self._results_on_bus)
        await responder.add("job_delete", jobs.DELETE_SUBJECT, self._delete_on_bus)
        async with self._worker_pool.working():
            yield

    async def submit(
        self, body: AsyncIterable[bytes], options: ReadOptions, key: str | None, caller: bytes = b""
    ) -> jobs.JobAccepted:
        """`caller` tells apart those who may choose the same idempotency key."""
        own_key = None if key is None else Key.of(key, caller)
        async with self._uploads.receiving(options, body) as upload:
            await self._repository.store.prepare()
            job = await self._submitter.submit(lambda: self._uploads.read(upload), own_key, upload.fingerprint)
        with suppress(ProblemError):
            await self.room.measure()
        return jobs.JobAccepted(id=job.id, warnings=job.warnings)

    async def status(self, job_id: str) -> jobs.JobStatus:
        job, progress = await self._find(job_id)
        done, expiry_s = job.total - progress.rows_left, progress.expires_at_s
        return jobs.JobStatus(
            state="done" if done == job.total else "running" if done else "queued",
            done=done,
            total=job.total,
            expires_at=f"{datetime.fromtimestamp(expiry_s, UTC):%Y-%m-%dT%H:%M:%SZ}" if expiry_s else None,
        )

    async def results(self, job_id: str, result_format: ResultFormat) -> AsyncGenerator[bytes, None]:
        """At least one piece. What can be refused is refused before the first."""
        job = await self._finished(job_id)
        with self._downloads.holding(1):
            async with aclosing(_WRITERS[result_format](self._repository, job)) as pieces:
                async for piece in pieces:
                    yield piece

    async def delete(self, job_id: str) -> None:
        job, _ = await self._find(job_id)
        await self._repository.drop(job.id, job.key_digest)

    async def _find(self, job_id: str) -> tuple[Job, Progress]:
        await self._repository.store.prepare()
        if found := await self._repository.live_job(job_id):
            return found
        raise no_such_job()

    async def _finished(self, job_id: str) -> Job:
        """Part of the results could be taken for all of them."""
        job, progress = await self._find(job_id)
        if progress.rows_left:
            done = job.total - progress.rows_left
            raise ProblemError("conflict", f"Only {done} of {job.total} rows are done; ask again once the job is.")
        return job

    async def _submit_on_bus(self, body: bytes, headers: Mapping[str, str]) -> Answer:
        async def pieces() -> AsyncIterator[bytes]:
            yield body

        key = header(headers, jobs.IDEMPOTENCY_KEY_HEADER)
        accepted = await self.submit(pieces(), ReadOptions("json"), key, _account(headers))
        return Answer(accepted.model_dump_json(exclude_defaults=True).encode())

    async def _status_on_bus(self, body: bytes, _headers: Mapping[str, str]) -> Answer:
        return Answer((await self.status(validate(jobs.JobQuery, parse_json(body)).id)).model_dump_json().encode())

    async def _results_on_bus(self, body: bytes, _headers: Mapping[str, str]) -> Answer:
        query = validate(jobs.JobResultsQuery, parse_json(body))
        async with self._paging:
            job = await self._finished(query.id)
            return Answer(await results.page(self._repository, job, query.offset, max_body_bytes(self._bus)))

    async def _delete_on_bus(self, body: bytes, _headers: Mapping[str, str]) -> Answer:
        job_id = validate(jobs.JobQuery, parse_json(body)).id
        await self.delete(job_id)
        return Answer(jobs.JobDeleted(id=job_id).model_dump_json().encode())


def _account(headers: Mapping[str, str]) -> bytes:
    try:
        return b"account " + orjson.dumps(orjson.loads(headers[REQUEST_INFO_HEADER])["acc"])
    except (KeyError, TypeError, ValueError):
        return b""
