"""Reply bytes in Redis. It is never needed for a right answer: any failure is a miss, and a quick one."""

import asyncio
import zlib
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from typing import Any
from urllib.parse import urlsplit

from redis.asyncio import ConnectionPool
from redis.asyncio.connection import AbstractConnection
from redis.asyncio.retry import Retry
from redis.backoff import NoBackoff
from redis.exceptions import ConnectionError as RedisConnectionError
from redis.exceptions import ResponseError

from driveline.runtime import metrics
from driveline.runtime.logs import log
from driveline.runtime.settings import Settings
from driveline.runtime.startup import SettingsError

RECONNECT_PAUSE_S = 0.25
CONNECT_TIMEOUT_S = 1
WRITE_DELAY_S = 0.025
CHECKSUM_BYTES = 4
TIMEOUT_STEPS = 8
CONVERSATION_TASK = "talking to Redis"

Command = tuple[bytes | int, ...]


class _Watchdog:
    """Counts its time in steps, so that one long turn of our own loop is not taken for a frozen Redis."""

    def __init__(self) -> None:
        self._loop = asyncio.get_running_loop()
        self._timer: asyncio.TimerHandle | None = None
        self.expired: asyncio.Future[None] = self._loop.create_future()

    def start(self, timeout_s: float) -> None:
        self._step(timeout_s / TIMEOUT_STEPS, TIMEOUT_STEPS)

    def stop(self) -> None:
        if self._timer:
            self._timer.cancel()

    def _step(self, step_s: float, steps_left: int) -> None:
        if steps_left:
            self._timer = self._loop.call_later(step_s, self._step, step_s, steps_left - 1)
        elif not self.expired.done():
            self.expired.set_result(None)


class Cache:
    """One task holds one connection, and sends all that has gathered since its last exchange at once.

    It uses redis-py's connection directly. Through the client and its pool, a miss takes nearly three times the
    processor time (0.33 ms against 0.12 ms), which would add 8 % to a whole line.
    After a failure nobody waits on Redis until it answers a ping again.
    """

    def __init__(self, pool: ConnectionPool, *, ttl_s: int, timeout_s: float) -> None:
        self.has_tried = asyncio.Event()
        self._pool = pool
        self._ttl_s = ttl_s
        self._timeout_s = timeout_s
        self._is_up = self._is_closing = self._are_writes_due = False
        self._last_fault = ""
        self._reads: list[tuple[bytes, asyncio.Future[bytes | None]]] = []
        self._writes: dict[bytes, bytes] = {}
        self._has_work = asyncio.Event()

    async def get(self, key: bytes) -> bytes | None:
        if not self._is_up:
            metrics.CACHE_ERRORS.inc()
            return None
        found: asyncio.Future[bytes | None] = asyncio.get_running_loop().create_future()
        self._reads.append((key, found))
        # A process always finds what it has just stored.
        self._are_writes_due |= key in self._writes
        self._has_work.set()
        entry = await found
        if entry is None:
            return None
        value = entry[CHECKSUM_BYTES:]
        if entry[:CHECKSUM_BYTES] != _checksum(key, value):
            metrics.CACHE_ERRORS.inc()
            log.warning("cache entry corrupt")
            return None
        return value

    def put(self, key: bytes, value: bytes) -> None:
        """Returns at once. Writes gather for a moment, to stay out of the way of replies."""
        if self._is_up:
            if not self._writes:
                asyncio.get_running_loop().call_later(WRITE_DELAY_S, self._release_writes)
            self._writes[key] = _checksum(key, value) + value

    def close(self) -> bool:
        """Has `work` end after the writes that are waiting. Returns whether Redis is there to take them."""
        self._is_closing = True
        self._release_writes()
        return self._is_up

    async def work(self) -> None:
        while True:
            watchdog = _Watchdog()
            # A task of its own, so that a cancellation which redis-py raises or swallows cannot end or hold this one.
            conversation = asyncio.create_task(self._converse(watchdog), name=CONVERSATION_TASK)
            try:
                await asyncio.wait([conversation, watchdog.expired], return_when=asyncio.FIRST_COMPLETED)
                if self._is_closing:
                    return
                has_raised = conversation.done() and not conversation.cancelled()
                self._go_down(conversation.exception() if has_raised else None)
            finally:
                watchdog.stop()
                while conversation.cancel():
                    await asyncio.wait([conversation], timeout=RECONNECT_PAUSE_S)
            await asyncio.sleep(RECONNECT_PAUSE_S)

    def _release_writes(self) -> None:
        self._are_writes_due = True
        self._has_work.set()

    def _go_down(self, fault: BaseException | None) -> None:
        # The name alone, as the text can quote a command with its password.
        name = type(fault).__name__ if fault else "TimeoutError"
        if self._is_up:
            metrics.CACHE_ERRORS.inc()
            log.warning("cache failed; answering without it", error=name)
        elif name != self._last_fault:
            log.warning("cache unreachable; answering without it", error=name)
        self._is_up, self._last_fault, self._writes = False, name, {}
        self._answer_reads([None] * len(self._reads))
        self.has_tried.set()

    async def _converse(self, watchdog: _Watchdog) -> None:
        connection = self._pool.make_connection()  # type: ignore[no-untyped-call]
        try:
            watchdog.start(CONNECT_TIMEOUT_S)
            (pong,) = await _exchange(connection, [(b"PING",)])
            if isinstance(pong, ResponseError):
                raise pong
            self._is_up = True
            self.has_tried.set()
            log.info("cache connected")
            while self._writes or not self._is_closing:
                watchdog.stop()
                await self._has_work.wait()
                self._has_work.clear()
                watchdog.start(self._timeout_s)
                await self._send_gathered(connection)
        finally:
            await connection.disconnect(nowait=True)

    async def _send_gathered(self, connection: AbstractConnection) -> None:
        commands: list[Command] = []
        if self._are_writes_due:
            commands = [(b"SET", key, entry, b"EX", self._ttl_s) for key, entry in self._writes.items()]
            self._writes, self._are_writes_due = {}, False
        if keys := [key for key, _ in self._reads]:
            commands.append((b"MGET", *keys))
        try:
            replies = await _exchange(connection, commands)
        except RedisConnectionError:
            # Once more, for a connection that Redis has closed since its last use.
            await connection.disconnect(nowait=True)
            replies = await _exchange(connection, commands)
        if keys:
            is_read = isinstance(replies[-1], list) and len(replies[-1]) == len(keys)
            self._answer_reads(replies[-1] if is_read else [None] * len(keys))

    def _answer_reads(self, entries: list[Any]) -> None:
        """The oldest ones; more may have come since these were asked for."""
        for (_, found), entry in zip(self._reads, entries, strict=False):
            if not found.done():
                found.set_result(entry)
        del self._reads[: len(entries)]


async def _exchange(connection: AbstractConnection, commands: list[Command]) -> list[Any]:
    if commands:
        await connection.send_packed_command(connection.pack_commands(commands), check_health=False)
    replies = []
    for _ in commands:
        try:
            replies.append(await connection.read_response())
        except ResponseError as refusal:
            # A full Redis refuses writes and still serves reads.
            metrics.CACHE_ERRORS.inc()
            replies.append(refusal.with_traceback(None))
    return replies


def _checksum(key: bytes, value: bytes) -> bytes:
    """Covers the key, so that a sound entry in the wrong place is refused too."""
    return zlib.crc32(value, zlib.crc32(key)).to_bytes(CHECKSUM_BYTES)


def _pool(url: str) -> ConnectionPool:
    """Only to make connections. The watchdog stands in for redis-py's timeouts, which cost a task for each call."""
    with suppress(ValueError, TypeError):
        # An @ further on means that punctuation has cut the password, whose start would be taken for the address.
        parts = urlsplit(url)
        if "@" in parts.netloc or "@" not in url or "password=" in parts.query:
            pool = ConnectionPool.from_url(
                url, socket_timeout=None, socket_connect_timeout=CONNECT_TIMEOUT_S, retry=Retry(NoBackoff(), 0)
            )
            # Connects nowhere, and raises for an unknown option.
            pool.make_connection()  # type: ignore[no-untyped-call]
            return pool
    raise SettingsError(
        "DRIVELINE_REDIS_URL: give redis://:password@host:port or rediss://…, "
        "and percent-encode any punctuation in the password."
    )


@asynccontextmanager
async def connected_cache(settings: Settings) -> AsyncIterator[Cache | None]:
    if settings.redis_url is None:
        log.warning("DRIVELINE_REDIS_URL is not set; running without a cache")
        yield None
        return
    pool = _pool(settings.redis_url.get_secret_value())
    cache = Cache(pool, ttl_s=settings.cache_ttl_s, timeout_s=settings.cache_timeout_s)
    worker = asyncio.create_task(cache.work())
    try:
        await cache.has_tried.wait()
        yield cache
    finally:
        if not cache.close():
            worker.cancel()
        await asyncio.wait([worker], timeout=CONNECT_TIMEOUT_S)
