"""Lets identical requests in flight share one answer."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import Generic, TypeVar

T = TypeVar("T")


class SharedWork(Generic[T]):
    """The first caller does the work in its own task, so a request that nobody shares pays next to nothing."""

    def __init__(self) -> None:
        self._followers: dict[bytes, list[asyncio.Future[T]]] = {}

    async def once(self, key: bytes, work: Callable[[], Awaitable[T]]) -> T:
        while key in self._followers:
            shared: asyncio.Future[T] = asyncio.get_running_loop().create_future()
            self._followers[key].append(shared)
            try:
                return await shared
            except _AbandonedError:
                continue
            finally:
                # A refusal's traceback holds this frame, and would be in a cycle with it.
                del shared
        followers = self._followers[key] = []
        try:
            answer = await work()
        except BaseException as fault:
            for follower in followers:
                if not follower.done():
                    follower.set_exception(fault if isinstance(fault, Exception) else _AbandonedError())
            raise
        else:
            for follower in followers:
                if not follower.done():
                    follower.set_result(answer)
            return answer
        finally:
            del self._followers[key]
            followers.clear()


class _AbandonedError(Exception):
    """The caller who was doing the work was cancelled, so another must."""
