"""What a gateway does with a ticket from the queue. Any of it may be done twice, or by two gateways at once."""

import asyncio
import time
from dataclasses import replace

from nats.aio.msg import Msg

from driveline.gateway.jobs.answering import UNANSWERED, answer_rows
from driveline.gateway.jobs.records import Job, Lane, Row, Ticket, pack, unpack
from driveline.gateway.jobs.repository import JobRepository, record_name
from driveline.gateway.jobs.store import queued_name
from driveline.gateway.jobs.submitting import STORING_TIMEOUT_S
from driveline.gateway.suite import Suite
from driveline.runtime.logs import adopt_request_id

PAUSE_WHILE_WAITING_S = 0.25
UPKEEP_INTERVAL_S = 600


class Worker:
    def __init__(self, repository: JobRepository, suite: Suite, elements_at_once: int, retention_s: float) -> None:
        self._repository = repository
        self._suite = suite
        self._elements_at_once = elements_at_once
        self._upkeep_interval_s = min(UPKEEP_INTERVAL_S, retention_s)

    async def take_turn(self, message: Msg) -> None:
        """Results, then the lane, then the next ticket, and only then is this one given up."""
        ticket = Ticket.of(queued_name(message.subject))
        # Not the whole id, as that is all it takes to read a job.
        adopt_request_id(f"job-{ticket.job_id[:8]}")
        is_stuck = False
        if job := await self._repository.job(ticket.job_id):
            lane, record = await self._repository.lane(job, ticket.lane)
            if lane.rows_left and lane.turn <= ticket.turn:
                advanced = replace(await self._advance(job, lane), turn=ticket.turn + 1, written_at_s=time.time())
                is_stuck = lane.is_waiting and advanced.rows_left == lane.rows_left
                if not await self._repository.write_lane(job, advanced, record):
                    await message.nak()
                    return
                lane = advanced
            await self._repository.queue_lane(job, lane)
        if not await self._repository.job(ticket.job_id):
            await self._repository.erase_records(ticket.job_id)
        await message.ack()
        if is_stuck:
            await asyncio.sleep(PAUSE_WHILE_WAITING_S)

    async def keep_up(self, message: Msg) -> None:
        """Drops a job that has expired or was left half stored or half deleted, and requeues one without tickets."""
        job_id = queued_name(message.subject)
        again_in_s = self._upkeep_interval_s
        if message.metadata.num_delivered == 1:
            pass
        elif job := await self._repository.job(job_id):
            progress = await self._repository.progress(job)
            if progress.expires_at_s is None:
                await self._repository.queue_job(job)
            elif (again_in_s := progress.expires_at_s - time.time()) <= 0:
                await self._repository.drop(job_id, job.key_digest)
                return
        elif time.time() - message.metadata.timestamp.timestamp() > 2 * STORING_TIMEOUT_S:
            await self._repository.drop(job_id, message.data.decode())
            return
        await message.nak(delay=min(again_in_s, 6 * UPKEEP_INTERVAL_S))

    async def _advance(self, job: Job, lane: Lane) -> Lane:
        lines = await self._store_answers(job, lane)
        answered = len(lines) - lines.count(UNANSWERED)
        rows_left = lane.rows_left + lane.answered_in_chunk - answered
        if answered < len(lines):
            return replace(lane, rows_left=rows_left, answered_in_chunk=answered, is_waiting=True)
        return Lane(lane.number, lane.chunk + job.lanes, rows_left)

    async def _store_answers(self, job: Job, lane: Lane) -> list[bytes]:
        """Returns the chunk's lines as they are stored. A line that is once stored never changes."""
        name = record_name(job.id, "results", lane.chunk)
        rows = [Row.of(line) for line in await self._repository.lines(job, "rows", lane.chunk)]
        # One at a time after a wait, in case it was the job's own load that made the rows late.
        at_once = 1 if lane.is_waiting else self._elements_at_once
        while True:
            record = await self._repository.store.read(name)
            known = await asyncio.to_thread(unpack, record.data) if record else [UNANSWERED] * len(rows)
            lines = await answer_rows(self._suite, rows, job.bounds[lane.chunk], known, at_once)
            if lines == known:
                return lines
            if await self._repository.store.write(name, await asyncio.to_thread(pack, lines), replacing=record):
                return lines
