"""Reply bytes in Redis. It is never needed for a right answer: any failure is a miss, and a quick one."""

import asyncio
import zlib
from collections.abc import AsyncIterator, Awaitable
from contextlib import asynccontextmanager, suppress
from typing import Any, TypeVar
from urllib.parse import urlsplit

from redis.asyncio import BlockingConnectionPool, Redis
from redis.asyncio.retry import Retry
from redis.backoff import NoBackoff
from redis.exceptions import ConnectionError as RedisConnectionError

from driveline.runtime import metrics
from driveline.runtime.logs import log
from driveline.runtime.settings import Settings, SettingsError

PROBE_INTERVAL_S = 0.25
PROBE_TIMEOUT_S = 1
WRITE_DELAY_S = 0.005
CHECKSUM_BYTES = 4
TIMEOUT_STEPS = 8

T = TypeVar("T")


class Cache:
    """One task talks to Redis, and sends all that has gathered since its last call as one pipeline.

    Writes go ahead of reads, so that a process finds what it has just stored. After a failure nobody waits on Redis
    until it answers a ping again.
    """

    def __init__(self, redis: Redis, *, ttl_s: int, timeout_s: float) -> None:
        self._redis = redis
        self._ttl_s = ttl_s
        self._timeout_s = timeout_s
        self._is_up = False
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
        """Returns at once. The write waits a moment, to let the reply go first."""
        if self._is_up:
            if not self._writes:
                asyncio.get_running_loop().call_later(WRITE_DELAY_S, self._has_work.set)
            self._writes[key] = _checksum(key, value) + value

    async def probe(self) -> None:
        try:
            await _within(PROBE_TIMEOUT_S, self._redis.ping())
        except Exception as fault:
            # The name alone, as the text can quote a command with its password.
            if type(fault).__name__ != self._last_fault:
                self._last_fault = type(fault).__name__
                log.warning("cache unreachable; answering without it", error=self._last_fault)
        else:
            self._is_up, self._last_fault = True, ""
            log.info("cache connected")

    async def work(self) -> None:
        while True:
            if self._is_up:
                await self._has_work.wait()
                self._has_work.clear()
                await self.flush()
            else:
                await asyncio.sleep(PROBE_INTERVAL_S)
                await self.probe()

    async def flush(self) -> None:
        reads, writes = self._reads, self._writes
        self._reads, self._writes = [], {}
        try:
            entries = await self._exchange([key for key, _ in reads], writes)
        except Exception as fault:
            metrics.CACHE_ERRORS.inc()
            log.warning("cache failed; answering without it", error=type(fault).__name__)
            reads += self._reads
            self._is_up, self._reads, self._writes = False, [], {}
            entries = [None] * len(reads)
        for (_, found), entry in zip(reads, entries, strict=True):
            if not found.done():
                found.set_result(entry)

    async def _exchange(self, keys: list[bytes], writes: dict[bytes, bytes]) -> list[bytes | None]:
        pipeline = self._redis.pipeline(transaction=False)
        for key, entry in writes.items():
            pipeline.execute_command("SET", key, entry, "EX", self._ttl_s)
        if keys:
            pipeline.execute_command("MGET", *keys)
        replies = await _within(self._timeout_s, pipeline.execute(raise_on_error=False))
        # A full Redis refuses writes and still serves reads.
        if refused := sum(isinstance(reply, Exception) for reply in replies):
            metrics.CACHE_ERRORS.inc(refused)
        is_read = keys and isinstance(replies[-1], list) and len(replies[-1]) == len(keys)
        return replies[-1] if is_read else [None] * len(keys)


async def _within(timeout_s: float, call: Awaitable[T]) -> T:
    """In a task of its own, so that a cancellation which the client raises or swallows cannot end or hold the worker.

    The time is counted in steps, so that one long turn of our own loop is not taken for a frozen Redis.
    """
    task = asyncio.ensure_future(call)
    try:
        for _ in range(TIMEOUT_STEPS):
            await asyncio.wait([task], timeout=timeout_s / TIMEOUT_STEPS)
            if task.done():
                break
    finally:
        if task.cancel():
            task.add_done_callback(_ignore_outcome)
    if not task.done() or task.cancelled():
        raise TimeoutError
    return task.result()


def _ignore_outcome(task: asyncio.Future[Any]) -> None:
    if not task.cancelled():
        task.exception()


def _checksum(key: bytes, value: bytes) -> bytes:
    """Covers the key, so that a sound entry in the wrong place is refused too."""
    return zlib.crc32(value, zlib.crc32(key)).to_bytes(CHECKSUM_BYTES)


def _pool(url: str) -> BlockingConnectionPool:
    with suppress(ValueError, TypeError):
        # An @ further on means that punctuation has cut the password, whose start would be taken for the address.
        parts = urlsplit(url)
        if "@" in parts.netloc or "@" not in url or "password=" in parts.query:
            pool = BlockingConnectionPool.from_url(
                url,
                max_connections=2,
                timeout=PROBE_TIMEOUT_S,
                socket_connect_timeout=PROBE_TIMEOUT_S,
                # One more try at once, for a connection that Redis has closed since its last use.
                retry=Retry(NoBackoff(), 1, (RedisConnectionError,)),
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
    cache = Cache(Redis(connection_pool=pool), ttl_s=settings.cache_ttl_s, timeout_s=settings.cache_timeout_s)
    await cache.probe()
    worker = asyncio.create_task(cache.work())
    try:
        yield cache
    finally:
        worker.cancel()
        await cache.flush()
        with suppress(Exception):
            await asyncio.wait_for(pool.disconnect(), PROBE_TIMEOUT_S)
