"""Stores a job: its rows, its head, its idempotency key, and last its tickets."""

import asyncio
import hashlib
import hmac
import secrets
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import NamedTuple, Self

from driveline.contracts.jobs import IDEMPOTENCY_KEY_HEADER, MAX_IDEMPOTENCY_KEY_LENGTH
from driveline.contracts.problems import ProblemError
from driveline.gateway.jobs.intake import Draft
from driveline.gateway.jobs.records import MAX_LANES, Claim, Job
from driveline.gateway.jobs.repository import JOB_ID_BYTES, JobRepository, record_name
from driveline.gateway.jobs.room import Room
from driveline.gateway.jobs.store import Record
from driveline.runtime.settings import Settings

STORING_TIMEOUT_S = 300


class Key(NamedTuple):
    """An idempotency key. Only its digests reach a subject."""

    digest: str
    # Version 0.1.0 kept one set of keys for all callers. Its keys are still read, and never written.
    shared_digest: str
    has_caller: bool

    @classmethod
    def of(cls, key: str, caller: bytes) -> Self:
        if not 0 < len(key.strip()) <= MAX_IDEMPOTENCY_KEY_LENGTH:
            raise ProblemError.at_field(
                IDEMPOTENCY_KEY_HEADER, f"must have 1 to {MAX_IDEMPOTENCY_KEY_LENGTH} characters; use a UUID, say."
            )
        text = key.strip().encode(errors="surrogatepass")
        return cls(hmac.new(caller, text, "sha256").hexdigest(), hashlib.sha256(text).hexdigest(), bool(caller))


class Submitter:
    def __init__(self, repository: JobRepository, room: Room, settings: Settings) -> None:
        self._repository = repository
        self._room = room
        self._settings = settings

    async def submit(self, read: Callable[[], Awaitable[Draft]], key: Key | None, fingerprint: str) -> Job:
        """The new job, or the one that the key already stands for. A repeat is not even read."""
        if key and (job := await self._earlier_job(key, fingerprint)):
            # The first attempt may have been killed before it queued the job.
            await self._repository.queue_job(job)
            return job
        draft = await read()
        async with self._room.kept_for(draft) as per_row_bytes:
            try:
                async with asyncio.timeout(STORING_TIMEOUT_S):
                    stored = await self._store(draft, key.digest if key else None, per_row_bytes)
                    job = await self._claim(stored, fingerprint)
            except TimeoutError:
                raise ProblemError("timeout", "The job could not be stored in time; submit it again.") from None
            await self._repository.queue_job(job)
        return job

    async def _earlier_job(self, key: Key, fingerprint: str) -> Job | None:
        job, _ = await self._claimed_job(key.digest, fingerprint)
        if job is None:
            try:
                job, _ = await self._claimed_job(key.shared_digest, fingerprint)
            except ProblemError as refusal:
                # A different job under a shared key may be another caller's.
                if refusal.problem.code != "conflict" or not key.has_caller:
                    raise
        return job

    async def _claimed_job(self, key_digest: str, fingerprint: str) -> tuple[Job | None, Record | None]:
        """With the key's record, which is free to be replaced if its job is gone."""
        claim, record = await self._repository.claim(key_digest)
        if claim is None or (live := await self._repository.live_job(claim.job_id)) is None:
            return None, record
        if claim.fingerprint != fingerprint:
            raise ProblemError(
                "conflict", f"This {IDEMPOTENCY_KEY_HEADER} was used for a different job. Use a new key for each job."
            )
        return live[0], record

    async def _store(self, draft: Draft, key_digest: str | None, per_row_bytes: int) -> Job:
        job = Job(
            id=secrets.token_hex(JOB_ID_BYTES),
            bounds=draft.bounds,
            lanes=min(MAX_LANES, len(draft.bounds) - 1),
            retention_s=self._settings.job_retention_s,
            key_digest=key_digest,
            header=draft.header,
            warnings=draft.warnings,
        )
        await self._repository.start_upkeep(job.id, key_digest)
        try:
            for path, data in draft.records.items():
                await self._repository.store.write(record_name(job.id, path), data)
            await self._repository.write_room_per_row(job.id, per_row_bytes)
            await self._repository.write_job(job)
        except ProblemError:
            await self._abandon(job)
            raise
        return job

    async def _claim(self, job: Job, fingerprint: str) -> Job:
        """Of several submissions with one key, each stores a job, and all but the first to get here give theirs up."""
        while job.key_digest:
            try:
                earlier, record = await self._claimed_job(job.key_digest, fingerprint)
            except ProblemError:
                await self._abandon(job)
                raise
            if earlier:
                await self._abandon(job)
                return earlier
            if await self._repository.write_claim(job.key_digest, Claim(job.id, fingerprint), record):
                break
        return job

    async def _abandon(self, job: Job) -> None:
        """If the store fails here too, upkeep does it later."""
        with suppress(ProblemError):
            await self._repository.drop(job.id, None)
