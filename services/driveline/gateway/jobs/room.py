"""The room in the job store: what is taken, what is kept for results still to come, and whether a new job fits."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from time import monotonic
from typing import Literal

from driveline.contracts.problems import ProblemError
from driveline.gateway.jobs.intake import Draft
from driveline.gateway.jobs.records import Row, unpack
from driveline.gateway.jobs.repository import JobRepository
from driveline.gateway.jobs.store import StoreFailingError, store_full
from driveline.gateway.reply_sizes import expected_reply_bytes
from driveline.runtime import metrics
from driveline.runtime.logs import log

StoreState = Literal["ok", "full", "failing", "unavailable"]

# The rest is for the queue, for results that are larger than expected, and for what other gateways accept meanwhile.
USABLE_SHARE = 0.9
# A result is stored compressed. Those of a job shrink about tenfold; a single one shrinks least.
STORED_SHARE = 0.2
USUAL_ROW_BYTES = round(expected_reply_bytes(b"", 1) * STORED_SHARE)
# The store counts as full for this long after it refused a job, unless room is freed.
FULL_FOR_S = 300


class Room:
    def __init__(self, repository: JobRepository) -> None:
        self._repository = repository
        self._store = repository.store
        self._per_row_bytes: dict[str, int] = {}
        self._taken_bytes = 0
        self._arriving_bytes = 0
        self._fault: ProblemError | None = None
        self._refused_bytes, self._refused_s = 0, -float(FULL_FOR_S)
        metrics.JOB_STORE_FAILING.set_function(lambda: self.state == "failing")

    @property
    def state(self) -> StoreState:
        if self._fault:
            return "failing" if isinstance(self._fault, StoreFailingError) else "unavailable"
        wanted_bytes = self._refused_bytes if monotonic() < self._refused_s + FULL_FOR_S else 0
        return "full" if self._taken_bytes + max(wanted_bytes, USUAL_ROW_BYTES) > self._usable_bytes else "ok"

    @property
    def _usable_bytes(self) -> int:
        return int(self._store.size_bytes * USABLE_SHARE)

    async def measure(self) -> None:
        """Brings the state and the metrics up to date. Raises `ProblemError` if the store cannot be written."""
        try:
            await self._store.prepare()
            await self._store.require_writable()
            # In this order, a result that is stored meanwhile counts twice rather than not at all.
            rows_left = await self._repository.rows_left_by_job()
            used_bytes = await self._store.used_bytes()
            self._per_row_bytes = per_row_bytes = {job_id: await self._per_row(job_id) for job_id in rows_left}
        except ProblemError as fault:
            self._fault = fault
            raise
        self._fault = None
        self._taken_bytes = used_bytes + sum(rows * per_row_bytes[job_id] for job_id, rows in rows_left.items())
        metrics.JOB_BACKLOG.set(rows_left.total())
        metrics.JOB_STORE_BYTES.set(self._taken_bytes)
        metrics.JOB_STORE_LIMIT.set(self._usable_bytes)

    @asynccontextmanager
    async def kept_for(self, draft: Draft) -> AsyncIterator[int]:
        """Refuses a job unless its results will fit. Yields the room for each row; store and queue it in the block."""
        per_row_bytes = await asyncio.to_thread(_per_row_bytes, draft)
        needed_bytes = draft.size_bytes + per_row_bytes * draft.bounds[-1]
        # A job that leaves this block during the measuring may be missing from what is measured.
        arriving_bytes = self._arriving_bytes
        self._arriving_bytes += needed_bytes
        try:
            await self.measure()
            free_bytes = max(self._usable_bytes - self._taken_bytes - arriving_bytes, 0)
            if needed_bytes > free_bytes:
                raise self._refusal(needed_bytes, free_bytes)
            yield per_row_bytes
        finally:
            self._arriving_bytes -= needed_bytes

    def _refusal(self, needed_bytes: int, free_bytes: int) -> ProblemError:
        log.warning("job refused: the store is full", needed_bytes=needed_bytes, free_bytes=free_bytes)
        figures = f": the job and its results need about {_mb(needed_bytes)}, and {_mb(free_bytes)} are free"
        if needed_bytes > self._usable_bytes:
            return ProblemError(
                "overloaded",
                f"The job store is full{figures}. Even an empty store would not hold it: split the job, ask for fewer "
                "alternatives, or raise DRIVELINE_JOB_STORE_MB and the max_file_store of NATS.",
            )
        self._refused_bytes, self._refused_s = needed_bytes, monotonic()
        return store_full(figures)

    async def _per_row(self, job_id: str) -> int:
        if known := self._per_row_bytes.get(job_id):
            return known
        # A job that a later release stored cannot be read, and must not stop the others.
        with suppress(ProblemError):
            return await self._repository.room_per_row_bytes(job_id) or USUAL_ROW_BYTES
        return USUAL_ROW_BYTES


def _per_row_bytes(draft: Draft) -> int:
    chunks = (unpack(data) for path, data in draft.records.items() if path.startswith("rows."))
    rows = (Row.of(line) for lines in chunks for line in lines)
    reply_bytes = sum(expected_reply_bytes(row.body, row.weight) for row in rows)
    return round(reply_bytes * STORED_SHARE / max(draft.bounds[-1], 1))


def _mb(size_bytes: int) -> str:
    return f"{size_bytes / 2**20:,.2f} MB"
