"""Asks on the bus, within a deadline, and asks again when a reply is lost."""

import asyncio
from itertools import count
from typing import cast

from nats import errors
from nats.aio.client import Client
from nats.aio.msg import Msg

from driveline.contracts.problems import Problem, ProblemError
from driveline.contracts.subjects import CACHE_HEADER, ERROR_CODE_HEADER, REQUEST_ID_HEADER, CacheState
from driveline.runtime.logs import request_id
from driveline.runtime.responder import Answer

SENDS_PER_DEADLINE = 3
NO_RESPONDERS_STATUS = "503"


class Requester:
    """For idempotent requests only. Every send of one request shares an inbox, so the first reply wins.

    That way a replica that dies with the request costs a third of the deadline, and one that is merely slow is heard.
    """

    def __init__(self, bus: Client, deadline_s: float) -> None:
        self.deadline_s = deadline_s
        self._bus = bus
        self._inbox = bus.new_inbox()
        self._numbers = count()
        self._waiting: dict[str, asyncio.Future[Msg | None]] = {}

    async def start(self) -> None:
        await self._bus.subscribe(f"{self._inbox}.*", cb=self._deliver, pending_bytes_limit=-1)

    def deadline(self) -> float:
        """For a request that starts now, in the event loop's time."""
        return asyncio.get_running_loop().time() + self.deadline_s

    async def ask(self, subject: str, body: bytes, deadline: float, *, service: str) -> Answer:
        """Raises `ProblemError`: the service's own, or `unavailable` or `timeout`."""
        loop = asyncio.get_running_loop()
        inbox = f"{self._inbox}.{next(self._numbers)}"
        headers = {REQUEST_ID_HEADER: request_id.get()}
        try:
            while (left_s := deadline - loop.time()) > 0.001:
                if not self._bus.is_connected:
                    raise ProblemError("unavailable", "The message bus is not connected.")
                replied = self._waiting[inbox] = loop.create_future()
                await self._bus.publish(subject, body, inbox, headers)
                timer = loop.call_later(min(left_s, self.deadline_s / SENDS_PER_DEADLINE), _settle, replied, None)
                reply = await replied
                timer.cancel()
                if reply is not None:
                    return _answer(reply, service)
        except errors.Error:
            raise ProblemError("unavailable", "The message bus did not take the request.") from None
        finally:
            self._waiting.pop(inbox, None)
        raise ProblemError("timeout", f"The {service} service did not answer within {self.deadline_s:g} s.")

    async def _deliver(self, reply: Msg) -> None:
        if replied := self._waiting.get(reply.subject):
            _settle(replied, reply)


def _settle(replied: asyncio.Future[Msg | None], reply: Msg | None) -> None:
    if not replied.done():
        replied.set_result(reply)


def _answer(reply: Msg, service: str) -> Answer:
    headers = reply.headers or {}
    if headers.get("Status") == NO_RESPONDERS_STATUS:
        raise ProblemError("unavailable", f"The {service} service is not running.")
    if ERROR_CODE_HEADER in headers:
        raise ProblemError.of(Problem.model_validate_json(reply.data))
    return Answer(reply.data, cast("CacheState | None", headers.get(CACHE_HEADER)))
