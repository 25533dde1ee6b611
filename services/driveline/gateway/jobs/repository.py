"""Reads and writes jobs. The order of the steps in each method is what makes a kill between any two harmless."""

import asyncio
import json
import re
import time
import zlib
from collections import Counter
from dataclasses import dataclass
from typing import Literal

import orjson

from driveline.contracts.problems import ProblemError
from driveline.gateway.jobs.records import COMPRESSION_LEVEL, Claim, Job, Lane, Ticket, unpack
from driveline.gateway.jobs.store import Record, Store

JOB_ID_BYTES = 16
_JOB_ID = re.compile(f"[0-9a-f]{{{2 * JOB_ID_BYTES}}}")

ChunkPart = Literal["rows", "cells", "results"]


@dataclass(frozen=True, slots=True)
class Progress:
    rows_left: int
    expires_at_s: float | None

    @property
    def has_expired(self) -> bool:
        return self.expires_at_s is not None and self.expires_at_s <= time.time()


def no_such_job() -> ProblemError:
    return ProblemError("not_found", "There is no such job. It may have been deleted, or have expired.")


def record_name(job_id: str, *path: object) -> str:
    return ".".join(("job", job_id, *map(str, path)))


class JobRepository:
    def __init__(self, store: Store) -> None:
        self.store = store

    async def job(self, job_id: str) -> Job | None:
        """The one way in for an id from outside, so that nothing else can reach a subject."""
        record = await self.store.read(record_name(job_id, "head")) if _JOB_ID.fullmatch(job_id) else None
        return Job(**orjson.loads(zlib.decompress(record.data))) if record else None

    async def write_job(self, job: Job) -> None:
        await self.store.write(record_name(job.id, "head"), zlib.compress(orjson.dumps(job), COMPRESSION_LEVEL))

    async def live_job(self, job_id: str) -> tuple[Job, Progress] | None:
        """None from the moment of expiry, however late the records are erased."""
        if job := await self.job(job_id):
            progress = await self.progress(job)
            # Lanes that were erased meanwhile read as untouched.
            if not progress.has_expired and await self.job(job_id):
                return job, progress
        return None

    async def lane(self, job: Job, number: int) -> tuple[Lane, Record | None]:
        record = await self.store.read(record_name(job.id, "lane", number))
        return Lane(**json.loads(record.data)) if record else job.untouched_lane(number), record

    async def write_lane(self, job: Job, lane: Lane, replacing: Record | None) -> bool:
        return await self.store.write(record_name(job.id, "lane", lane.number), orjson.dumps(lane), replacing=replacing)

    async def progress(self, job: Job) -> Progress:
        lanes = await self._lanes(job)
        rows_left = sum(lane.rows_left for lane in lanes)
        return Progress(rows_left, None if rows_left else max(lane.written_at_s for lane in lanes) + job.retention_s)

    async def lines(self, job: Job, part: ChunkPart, chunk: int) -> list[bytes]:
        """Of a record that must exist."""
        record = await self.store.read(record_name(job.id, part, chunk))
        if record:
            return await asyncio.to_thread(unpack, record.data)
        if await self.job(job.id):
            raise ProblemError("internal", "Part of the job is missing from the store. Delete it and submit it again.")
        raise no_such_job()

    async def queue_lane(self, job: Job, lane: Lane) -> None:
        if lane.rows_left:
            ticket = Ticket(job.id, lane.number, lane.turn, lane.rows_left)
            await self.store.enqueue("waiting" if lane.is_waiting else "ready", ticket.name())

    async def queue_job(self, job: Job) -> None:
        """Harmless at any time: it adds only the tickets that are missing."""
        for lane in await self._lanes(job):
            await self.queue_lane(job, lane)

    async def rows_left_by_job(self) -> Counter[str]:
        """Of the jobs that are not done. A lane's old ticket leaves the queue only after its new one has come."""
        rows_left: dict[tuple[str, int], int] = {}
        for ticket in map(Ticket.of, await self.store.queued("*.*.*.*")):
            lane = ticket.job_id, ticket.lane
            rows_left[lane] = min(ticket.rows_left, rows_left.get(lane, ticket.rows_left))
        by_job = Counter[str]()
        for (job_id, _), rows in rows_left.items():
            by_job[job_id] += rows
        return by_job

    async def room_per_row_bytes(self, job_id: str) -> int | None:
        """None for a job that version 0.1.0 stored."""
        record = await self.store.read(record_name(job_id, "room"))
        return int(record.data) if record else None

    async def write_room_per_row(self, job_id: str, size_bytes: int) -> None:
        await self.store.write(record_name(job_id, "room"), b"%d" % size_bytes)

    async def claim(self, key_digest: str) -> tuple[Claim | None, Record | None]:
        record = await self.store.read(f"key.{key_digest}")
        return Claim(**json.loads(record.data)) if record else None, record

    async def write_claim(self, key_digest: str, claim: Claim, replacing: Record | None) -> bool:
        return await self.store.write(f"key.{key_digest}", orjson.dumps(claim), replacing=replacing)

    async def start_upkeep(self, job_id: str, key_digest: str | None) -> None:
        """Comes before a job's first record and goes after its last, so that no kill leaves any behind for good."""
        await self.store.enqueue("upkeep", job_id, (key_digest or "").encode())

    async def drop(self, job_id: str, key_digest: str | None) -> None:
        """Tickets stay: each finds the job gone, and erases what its holder may have written since."""
        await self.store.erase(record_name(job_id, "head"))
        if key_digest:
            claim, record = await self.claim(key_digest)
            if claim and claim.job_id == job_id:
                await self.store.erase(f"key.{key_digest}", up_to=record)
        await self.erase_records(job_id)
        await self.store.withdraw("upkeep", job_id)

    async def erase_records(self, job_id: str) -> None:
        await self.store.erase(record_name(job_id, ">"))

    async def _lanes(self, job: Job) -> list[Lane]:
        return [lane for lane, _ in await asyncio.gather(*(self.lane(job, number) for number in range(job.lanes)))]
