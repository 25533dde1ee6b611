"""Asks on the bus, within a deadline, and asks again when a reply is lost."""

import asyncio
from itertools import count
from typing import cast

from nats.aio.client import Client
from nats.aio.msg import Msg
from pydantic import ValidationError

from driveline.contracts.parsing import refuse_oversized
from driveline.contracts.problems import Problem, ProblemError
from driveline.contracts.subjects import CACHE_HEADER, ERROR_CODE_HEADER, REQUEST_ID_HEADER, CacheState
from driveline.runtime.bus import BUS_FAULTS, max_body_bytes
from driveline.runtime.logs import request_id
from driveline.runtime.responder import Answer

SENDS_PER_DEADLINE = 3
NO_RESPONDERS_STATUS = "503"
# A subject that answered this recently is probably only moving to another node of the cluster.
FAILOVER_S = 0.75
FAILOVER_PAUSE_S = 0.05
# Short of the 2 MiB at which nats-py makes a publisher wait, whatever its deadline.
MAX_UNSENT_BYTES = 1536 * 1024
FIRST_BACKLOG_PAUSE_S = 0.002
MAX_BACKLOG_PAUSE_S = 0.25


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
        self._answered_at: dict[str, float] = {}

    async def start(self) -> None:
        await self._bus.subscribe(f"{self._inbox}.*", cb=self._deliver, pending_bytes_limit=-1)

    def deadline(self) -> float:
        """For a request that starts now, in the event loop's time."""
        return asyncio.get_running_loop().time() + self.deadline_s

    async def ask(self, subject: str, body: bytes, deadline: float, *, service: str) -> Answer:
        """Raises `ProblemError`: the service's own, or `unavailable` or `timeout`."""
        refuse_oversized(len(body), max_body_bytes(self._bus))
        loop = asyncio.get_running_loop()
        inbox = f"{self._inbox}.{next(self._numbers)}"
        resend_after_s = self.deadline_s / SENDS_PER_DEADLINE
        may_yet_be_answered = False
        refusal = None
        try:
            while deadline - loop.time() > 0.001:
                try:
                    reply = await self._send(subject, body, inbox, min(deadline, loop.time() + resend_after_s))
                    if reply is None:
                        may_yet_be_answered = True
                        continue
                    answer = _answer(reply, service)
                except ProblemError as fault:
                    refusal = fault.problem
                    is_moving = refusal.code == "unavailable" and loop.time() < self._failover_end(subject)
                    if not (is_moving or (may_yet_be_answered and refusal.status == 503)):
                        raise
                    # The refusal of a repeat says nothing of the send before it.
                    pause_s = FAILOVER_PAUSE_S if is_moving else resend_after_s
                    if (reply := await self._reply(inbox, min(deadline, loop.time() + pause_s))) is None:
                        continue
                    answer = _answer(reply, service)
                self._answered_at[subject] = loop.time()
                return answer
        finally:
            self._waiting.pop(inbox, None)
        if refusal:
            raise ProblemError.of(refusal)
        raise ProblemError("timeout", f"The {service} service did not answer within {self.deadline_s:g} s.")

    def _failover_end(self, subject: str) -> float:
        return self._answered_at.get(subject, -FAILOVER_S) + FAILOVER_S

    async def _send(self, subject: str, body: bytes, inbox: str, until: float) -> Msg | None:
        # Nothing is piled up behind a server that has stopped reading. An earlier send may be answered meanwhile.
        pause_s = FIRST_BACKLOG_PAUSE_S
        while self._bus.pending_data_size > MAX_UNSENT_BYTES and self._bus.is_connected:
            now = asyncio.get_running_loop().time()
            if (reply := await self._reply(inbox, min(until, now + pause_s))) or now + pause_s >= until:
                return reply
            pause_s = min(2 * pause_s, MAX_BACKLOG_PAUSE_S)
        if not self._bus.is_connected:
            raise ProblemError("unavailable", "The message bus is not connected.")
        self._waiting[inbox] = asyncio.get_running_loop().create_future()
        try:
            await self._bus.publish(subject, body, inbox, {REQUEST_ID_HEADER: request_id.get()})
        except BUS_FAULTS:
            raise ProblemError("unavailable", "The message bus did not take the request.") from None
        return await _settled(self._waiting[inbox], until)

    async def _reply(self, inbox: str, until: float) -> Msg | None:
        self._waiting[inbox] = asyncio.get_running_loop().create_future()
        return await _settled(self._waiting[inbox], until)

    async def _deliver(self, reply: Msg) -> None:
        if replied := self._waiting.get(reply.subject):
            _settle(replied, reply)


async def _settled(replied: asyncio.Future[Msg | None], until: float) -> Msg | None:
    timer = replied.get_loop().call_at(until, _settle, replied, None)
    try:
        return await replied
    finally:
        timer.cancel()


def _settle(replied: asyncio.Future[Msg | None], reply: Msg | None) -> None:
    if not replied.done():
        replied.set_result(reply)


def _answer(reply: Msg, service: str) -> Answer:
    headers = reply.headers or {}
    if headers.get("Status") == NO_RESPONDERS_STATUS:
        raise ProblemError("unavailable", f"The {service} service is not running.")
    if ERROR_CODE_HEADER in headers:
        try:
            problem = Problem.model_validate_json(reply.data)
        except ValidationError:
            raise ProblemError("unavailable", f"Something other than the {service} service answered.") from None
        raise ProblemError.of(problem)
    return Answer(reply.data, cast("CacheState | None", headers.get(CACHE_HEADER)))
