"""JetStream as jobs use it: versioned records of any size, and a work queue. Its faults become `ProblemError`s."""

import asyncio
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Literal, get_args

from nats.aio.client import Client
from nats.js import JetStreamContext, api
from nats.js.errors import APIError, NotFoundError

from driveline.contracts.jobs import STORE_SUBJECT_PREFIX, STREAM_PREFIX
from driveline.contracts.problems import ProblemError, printable
from driveline.runtime.bus import BUS_FAULTS, max_body_bytes

FORMAT = "1"
FORMAT_HEADER = "Driveline-Format"
PARTS_HEADER = "Driveline-Parts"

RECORDS_STREAM = f"{STREAM_PREFIX}_RECORDS"
QUEUE_STREAM = f"{STREAM_PREFIX}_QUEUE"
RECORDS_PREFIX = f"{STORE_SUBJECT_PREFIX}.records"
QUEUE_PREFIX = f"{STORE_SUBJECT_PREFIX}.queue"

Queue = Literal["ready", "waiting", "upkeep"]

ACK_WAIT_S = 5
CALL_TIMEOUT_S = 5
MAX_PART_BYTES = 256 * 1024

# The server's error codes.
_NO_MESSAGE = 10037
_WRONG_LAST_SEQUENCE = (10071, 10164)
_NO_ROOM = (10002, 10023, 10047)
_NOT_STORED = 10077
_TOO_FEW_NODES = (10005, 10074)
_PURGE_FAILED = (10051, 10110)


@dataclass(frozen=True, slots=True)
class Record:
    data: bytes
    revision: int


class StoreFailingError(ProblemError):
    """NATS could not write to its disk. It then refuses every write until it is restarted."""

    def __init__(self, fault: APIError) -> None:
        # What comes before is a path on the server.
        cause = printable((fault.description or "no cause given").rpartition(": ")[2])
        super().__init__(
            "unavailable",
            f"Jobs are unavailable: the job store cannot write to its disk ({cause}). "
            "They resume once the disk has room and NATS has been restarted.",
        )


def store_full(figures: str = "") -> ProblemError:
    return ProblemError(
        "overloaded", f"The job store is full{figures}. Delete finished jobs, or wait until some expire."
    )


def require_known_format(headers: dict[str, str] | None) -> None:
    found = (headers or {}).get(FORMAT_HEADER, "none")
    if found != FORMAT:
        raise ProblemError(
            "unavailable",
            f"The job is stored in format version {printable(found)}, and this gateway reads version {FORMAT}. "
            "It is kept as it is; ask a gateway of the release that stored it, or a later one.",
        )


class Store:
    """Every write names the revision that it replaces, so of two writers one wins, and the other learns of it."""

    def __init__(self, bus: Client, replicas: int, size_bytes: int) -> None:
        """`size_bytes` is lowered to what the server allows, once that is known."""
        self.size_bytes = self._wanted_bytes = size_bytes
        self._bus = bus
        self._jetstream = bus.jetstream(timeout=CALL_TIMEOUT_S)
        self._replicas = replicas
        self._preparing = asyncio.Lock()
        self._prepared_on_connection: int | None = None

    async def prepare(self) -> None:
        """Makes whatever the server lacks, once for each connection and again after a fault."""
        with self.faults_as_problems():
            # Bounded as a whole, or callers would queue up behind a server that does not answer.
            async with asyncio.timeout(2 * CALL_TIMEOUT_S), self._preparing:
                connection = self._bus.stats["reconnects"]
                if self._prepared_on_connection != connection:
                    await self._make_streams()
                    self.size_bytes = await self._allowed_bytes()
                    self._prepared_on_connection = connection

    async def require_writable(self) -> None:
        """After a failed write, NATS leaves further ones unanswered. Only a purge, here of nothing, tells the cause."""
        await self.erase("nothing")
        await self.withdraw("upkeep", "nothing")

    async def read(self, name: str) -> Record | None:
        message = await self._last_message(name)
        if message is None:
            return None
        data = message.data or b""
        if parts := (message.headers or {}).get(PARTS_HEADER):
            attempt, count = parts.split()
            pieces = [await self._last_message(f"{name}.{attempt}.{number}") for number in range(int(count))]
            if None in pieces:
                return None
            data = b"".join(piece.data or b"" for piece in pieces if piece)
        return Record(data, message.seq or 0)

    async def write(self, name: str, data: bytes, *, replacing: Record | None = None) -> bool:
        """False if the record is no longer what it is to replace. A long one appears only once all its parts do."""
        part_bytes = min(MAX_PART_BYTES, max_body_bytes(self._bus) // 2)  # It is read back as base64.
        headers = {}
        if len(data) > part_bytes:
            attempt, starts = secrets.token_hex(8), range(0, len(data), part_bytes)
            for number, start in enumerate(starts):
                await self._publish(f"{RECORDS_PREFIX}.{name}.{attempt}.{number}", data[start : start + part_bytes])
            data, headers = b"", {PARTS_HEADER: f"{attempt} {len(starts)}"}
        return await self._publish(f"{RECORDS_PREFIX}.{name}", data, replacing.revision if replacing else 0, headers)

    async def erase(self, pattern: str, *, up_to: Record | None = None) -> None:
        with self.faults_as_problems():
            await self._jetstream.purge_stream(
                RECORDS_STREAM, subject=f"{RECORDS_PREFIX}.{pattern}", seq=up_to.revision + 1 if up_to else None
            )

    async def used_bytes(self) -> int:
        with self.faults_as_problems():
            return (await self._jetstream.stream_info(RECORDS_STREAM)).state.bytes

    async def enqueue(self, queue: Queue, name: str, data: bytes = b"") -> None:
        """Unless it is queued already."""
        await self._publish(f"{QUEUE_PREFIX}.{queue}.{name}", data)

    async def withdraw(self, queue: Queue, name: str) -> None:
        with self.faults_as_problems():
            await self._jetstream.purge_stream(QUEUE_STREAM, subject=f"{QUEUE_PREFIX}.{queue}.{name}")

    async def queued(self, pattern: str) -> list[str]:
        """The matching names, in whichever queue."""
        with self.faults_as_problems():
            info = await self._jetstream.stream_info(QUEUE_STREAM, f"{QUEUE_PREFIX}.*.{pattern}")
        return [queued_name(subject) for subject in info.state.subjects or ()]

    async def subscribe(self, queue: Queue) -> JetStreamContext.PullSubscription:
        with self.faults_as_problems():
            return await self._jetstream.pull_subscribe_bind(queue, QUEUE_STREAM)

    @contextmanager
    def faults_as_problems(self) -> Iterator[None]:
        if not self._bus.is_connected:
            raise ProblemError("unavailable", "Jobs are unavailable: the message bus is not connected.")
        try:
            yield
        except BUS_FAULTS as fault:
            if isinstance(fault, APIError) and _means_no_room(fault):
                raise store_full() from fault
            self._prepared_on_connection = None
            raise self._unavailable(fault) from fault

    def _unavailable(self, fault: Exception) -> ProblemError:
        code = fault.err_code if isinstance(fault, APIError) else None
        if isinstance(fault, APIError) and code in (_NOT_STORED, *_PURGE_FAILED):
            return StoreFailingError(fault)
        if code in _TOO_FEW_NODES and self._replicas > 1:
            cause = (
                f"DRIVELINE_JOB_REPLICAS asks for {self._replicas} copies of each job, and fewer NATS nodes than that "
                "are running with JetStream. Lower the setting, or add nodes"
            )
        elif isinstance(fault, TimeoutError):
            cause = "the job store did not answer in time. NATS may be frozen, short of disk, or choosing a leader"
        elif code:
            cause = f"JetStream says: {printable(getattr(fault, 'description', None) or str(code), 160)}"
        else:
            cause = "JetStream is not enabled on the NATS server, or is not ready"
        return ProblemError("unavailable", f"Jobs are unavailable: {cause}.")

    async def _last_message(self, name: str) -> api.RawStreamMsg | None:
        with self.faults_as_problems():
            try:
                message = await self._jetstream.get_last_msg(RECORDS_STREAM, f"{RECORDS_PREFIX}.{name}")
            except NotFoundError as fault:
                if fault.err_code == _NO_MESSAGE:
                    return None
                raise
        require_known_format(message.headers)
        return message

    async def _publish(
        self, subject: str, data: bytes, revision: int = 0, headers: dict[str, str] | None = None
    ) -> bool:
        own = {FORMAT_HEADER: FORMAT, api.Header.EXPECTED_LAST_SUBJECT_SEQUENCE.value: str(revision)}
        with self.faults_as_problems():
            try:
                await self._jetstream.publish(subject, data, headers=own | (headers or {}))
            except APIError as fault:
                if fault.err_code in _WRONG_LAST_SEQUENCE:
                    return False
                raise
            except TimeoutError:
                await self.require_writable()
                raise
        return True

    async def _allowed_bytes(self) -> int:
        """No call tells a client the server's `max_file_store`, so it is found by halving, to within 1 %."""
        allowed, refused = 0, self._wanted_bytes
        if await self._server_allows(refused):
            return refused
        while refused - allowed > max(allowed // 100, 1024):
            middle = (allowed + refused) // 2
            allowed, refused = (middle, refused) if await self._server_allows(middle) else (allowed, middle)
        return allowed

    async def _server_allows(self, size_bytes: int) -> bool:
        """Asks for a stream that cannot be made, as its subjects are taken. The server checks its size before that.

        A cluster checks only the account's limit so early, and not the nodes' own.
        """
        name = f"{STREAM_PREFIX}_TRIAL"
        try:
            await self._jetstream.add_stream(name=name, subjects=[f"{STORE_SUBJECT_PREFIX}.>"], max_bytes=size_bytes)
        except APIError as fault:
            return not _means_no_room(fault)
        # Somebody has just deleted the other streams.
        await self._jetstream.delete_stream(name)
        return True

    async def _make_streams(self) -> None:
        await self._make_stream(RECORDS_STREAM, RECORDS_PREFIX, api.RetentionPolicy.LIMITS, per_subject=1)
        await self._make_stream(QUEUE_STREAM, QUEUE_PREFIX, api.RetentionPolicy.WORK_QUEUE, per_subject=-1)
        for queue in get_args(Queue):
            try:
                await self._jetstream.consumer_info(QUEUE_STREAM, queue)
            except NotFoundError:
                await self._jetstream.add_consumer(
                    QUEUE_STREAM,
                    durable_name=queue,
                    filter_subject=f"{QUEUE_PREFIX}.{queue}.>",
                    ack_policy=api.AckPolicy.EXPLICIT,
                    ack_wait=ACK_WAIT_S,
                    max_ack_pending=-1,
                )

    async def _make_stream(self, name: str, prefix: str, retention: api.RetentionPolicy, *, per_subject: int) -> None:
        try:
            config = (await self._jetstream.stream_info(name)).config
        except NotFoundError:
            await self._jetstream.add_stream(
                name=name,
                subjects=[f"{prefix}.>"],
                retention=retention,
                storage=api.StorageType.FILE,
                discard=api.DiscardPolicy.NEW,
                max_msgs_per_subject=per_subject,
                num_replicas=self._replicas,
            )
            return
        # Never fewer: one gateway started without the setting must not cost everyone's jobs their copies.
        if (config.num_replicas or 1) < self._replicas:
            await self._jetstream.update_stream(config, num_replicas=self._replicas)


def queued_name(subject: str) -> str:
    return subject.removeprefix(f"{QUEUE_PREFIX}.").partition(".")[2]


def _means_no_room(fault: APIError) -> bool:
    if fault.err_code == _NOT_STORED:
        return "maximum" in (fault.description or "")
    return fault.err_code in _NO_ROOM
