"""Stores a job: its rows, its head, its idempotency key, and last its tickets."""

import asyncio
import hashlib
import secrets
from collections.abc import Awaitable, Callable
from contextlib import suppress

from driveline.contracts.jobs import IDEMPOTENCY_KEY_HEADER, MAX_IDEMPOTENCY_KEY_LENGTH
from driveline.contracts.problems import ProblemError
from driveline.gateway.jobs.intake import Draft
from driveline.gateway.jobs.records import MAX_LANES, Claim, Job
from driveline.gateway.jobs.repository import JOB_ID_BYTES, JobRepository, record_name
from driveline.gateway.jobs.store import Record, store_full
from driveline.runtime.logs import log
from driveline.runtime.settings import Settings

STORING_TIMEOUT_S = 300
# Kept free for each row still to be sized, or each element of a line. A typical result takes less, compressed.
RESERVED_BYTES_PER_ROW = 2048


def digest_of_key(key: str | None) -> str | None:
    """Only this reaches a subject."""
    if key is None:
        return None
    if not 0 < len(key.strip()) <= MAX_IDEMPOTENCY_KEY_LENGTH:
        raise ProblemError.at_field(
            IDEMPOTENCY_KEY_HEADER, f"must have 1 to {MAX_IDEMPOTENCY_KEY_LENGTH} characters; give a UUID, say."
        )
    return hashlib.sha256(key.strip().encode(errors="surrogatepass")).hexdigest()


class Submitter:
    def __init__(self, repository: JobRepository, settings: Settings) -> None:
        self._repository = repository
        self._settings = settings

    async def submit(self, read: Callable[[], Awaitable[Draft]], key_digest: str | None, fingerprint: str) -> Job:
        """The new job, or the one that the key already stands for. A repeat is not even read."""
        job, _ = await self._claimed_job(key_digest, fingerprint)
        if job is None:
            draft = await read()
            await self._require_room(draft)
            try:
                async with asyncio.timeout(STORING_TIMEOUT_S):
                    job = await self._claim(await self._store(draft, key_digest), fingerprint)
            except TimeoutError:
                raise ProblemError("timeout", "The job could not be stored in time; submit it again.") from None
        # For a repeat too, as the first attempt may have been killed just here.
        await self._repository.queue_job(job)
        return job

    async def _claimed_job(self, key_digest: str | None, fingerprint: str) -> tuple[Job | None, Record | None]:
        """With the key's record, which is free to be replaced if its job is gone."""
        claim, record = await self._repository.claim(key_digest) if key_digest else (None, None)
        if claim is None or (live := await self._repository.live_job(claim.job_id)) is None:
            return None, record
        if claim.fingerprint != fingerprint:
            raise ProblemError(
                "conflict", f"This {IDEMPOTENCY_KEY_HEADER} was used for a different job. Give each job a new key."
            )
        return live[0], record

    async def _require_room(self, draft: Draft) -> None:
        """So that the jobs already accepted have room to finish."""
        rows_to_size = await self._repository.backlog_rows() + draft.weight
        needed_bytes = (
            await self._repository.store.used_bytes() + draft.size_bytes + rows_to_size * RESERVED_BYTES_PER_ROW
        )
        if needed_bytes > self._settings.job_store_mb * 2**20:
            log.warning("job refused: past DRIVELINE_JOB_STORE_MB", needed_mb=needed_bytes // 2**20)
            raise store_full()

    async def _store(self, draft: Draft, key_digest: str | None) -> Job:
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
