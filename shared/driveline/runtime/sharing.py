"""Lets identical requests in flight share one answer."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import Generic, TypeVar

T = TypeVar("T")


class SharedWork(Generic[T]):
    """The work has a task of its own, so a caller that is cancelled takes no other with it."""

    def __init__(self) -> None:
        self._tasks: dict[bytes, asyncio.Task[T]] = {}

    async def once(self, key: bytes, work: Callable[[], Awaitable[T]]) -> T:
        if key not in self._tasks:
            self._tasks[key] = asyncio.create_task(self._run(key, work))
        return await asyncio.shield(self._tasks[key])

    async def _run(self, key: bytes, work: Callable[[], Awaitable[T]]) -> T:
        try:
            return await work()
        finally:
            del self._tasks[key]
