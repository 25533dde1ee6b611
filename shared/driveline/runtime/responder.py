"""Answers requests on the bus as a discoverable nats.micro service, many at a time."""

import asyncio
import time
from collections.abc import AsyncIterator, Awaitable, Callable, Mapping
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass

import nats.micro
from nats.aio.client import Client
from nats.micro.request import Request
from nats.micro.service import Endpoint, Service

from driveline.contracts import subjects
from driveline.contracts.parsing import refuse_oversized
from driveline.contracts.problems import ProblemError
from driveline.contracts.requests import MAX_REQUEST_BYTES
from driveline.contracts.version import VERSION
from driveline.runtime.admission import RETRY_AFTER_S, Admission
from driveline.runtime.bus import BUS_FAULTS, max_body_bytes
from driveline.runtime.logs import adopt_request_id, log
from driveline.runtime.metrics import EndpointMeter
from driveline.runtime.nats_client import MAX_HEADER_BYTES, UNUSABLE_HEADERS, may_reply_to

UNSUBSCRIBE_TIMEOUT_S = 3
DRAIN_TIMEOUT_S = 10


@dataclass(slots=True)
class Answer:
    body: bytes
    cache: subjects.CacheState | None = None


# From a request's body and headers. It may raise `ProblemError`.
Handler = Callable[[bytes, Mapping[str, str]], Awaitable[Answer]]


def internal_problem() -> ProblemError:
    """Logs the exception being handled; the caller learns nothing of it."""
    log.exception("request failed")
    return ProblemError("internal", "The request could not be answered. The log has the cause, under its request id.")


@dataclass(slots=True)
class _Route:
    name: str
    handler: Handler
    max_request_bytes: int
    meter: EndpointMeter


class Responder:
    """nats.micro awaits each handler before the next message, so the work goes into tasks of our own.

    That hides it from micro's statistics, which are therefore kept here, in micro's private fields.
    """

    def __init__(self, bus: Client, service: Service, admission: Admission) -> None:
        self._bus = bus
        self._service = service
        self._admission = admission
        self._tasks: set[asyncio.Task[None]] = set()

    async def add(self, name: str, subject: str, handler: Handler, max_request_bytes: int = MAX_REQUEST_BYTES) -> None:
        route = _Route(name, handler, max_request_bytes, EndpointMeter(name, "nats"))
        position = len(self._service._endpoints)

        async def accept(request: Request) -> None:
            if may_reply_to(request._msg.reply):
                await self._accept(route, self._service._endpoints[position], request)

        await self._service.add_endpoint(name=name, subject=subject, handler=accept)
        await self._bus.flush()

    async def drain(self) -> None:
        """Stops taking requests and answers those taken. `Service.stop` and `Client.drain` would lose them."""
        if self._bus.is_connected:
            subscriptions = filter(None, (endpoint._subscription for endpoint in self._service._endpoints))
            drains = asyncio.gather(*(subscription.drain() for subscription in subscriptions), return_exceptions=True)
            with suppress(TimeoutError):
                await asyncio.wait_for(drains, UNSUBSCRIBE_TIMEOUT_S)
        if self._tasks:
            await asyncio.wait(self._tasks, timeout=DRAIN_TIMEOUT_S)

    async def _accept(self, route: _Route, endpoint: Endpoint, request: Request) -> None:
        started_s = time.perf_counter()
        try:
            refuse_oversized(len(request.data), route.max_request_bytes)
            _refuse_unusable(request.headers or {})
            self._admission.enter(1, len(request.data))
        except ProblemError as refusal:
            await self._reply(route, endpoint, request, _adopt_id(request), refusal, started_s)
            return
        task = asyncio.create_task(self._answer(route, endpoint, request, started_s))
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    async def _answer(self, route: _Route, endpoint: Endpoint, request: Request, started_s: float) -> None:
        request_id = _adopt_id(request)
        outcome: Answer | ProblemError
        try:
            outcome = await route.handler(request.data, request.headers or {})
            self._refuse_unsendable(outcome)
        except ProblemError as refusal:
            # Its frames hold the parsed body, and would be in a cycle with this one.
            outcome = refusal.with_traceback(None)
        except (Exception, asyncio.CancelledError):
            outcome = internal_problem()
        finally:
            self._admission.leave(1, len(request.data))
        await self._reply(route, endpoint, request, request_id, outcome, started_s)

    def _refuse_unsendable(self, answer: Answer) -> None:
        if len(answer.body) > max_body_bytes(self._bus):
            raise ProblemError(
                "too_large",
                f"The reply of {len(answer.body) // 1024} KiB does not fit on the bus, which carries "
                f"{max_body_bytes(self._bus) // 1024} KiB. Ask for fewer alternatives or elements, or use HTTP.",
            )

    async def _reply(
        self,
        route: _Route,
        endpoint: Endpoint,
        request: Request,
        request_id: str,
        outcome: Answer | ProblemError,
        started_s: float,
    ) -> None:
        headers = {subjects.REQUEST_ID_HEADER: request_id}
        code = "ok"
        if isinstance(outcome, ProblemError):
            code = outcome.problem.code
            headers |= {
                subjects.ERROR_HEADER: outcome.problem.title,
                subjects.ERROR_CODE_HEADER: str(outcome.problem.status),
            }
            if outcome.problem.status == 503:
                headers[subjects.RETRY_AFTER_HEADER] = str(RETRY_AFTER_S)
            endpoint._num_errors += 1
            endpoint._last_error = code  # type: ignore[assignment]
        elif outcome.cache:
            headers[subjects.CACHE_HEADER] = outcome.cache
        duration_s = time.perf_counter() - started_s
        endpoint._processing_time += int(duration_s * 1e9)
        endpoint._average_processing_time = endpoint._processing_time // max(endpoint._num_requests, 1)
        route.meter.record(code, duration_s)
        try:
            await request.respond(outcome.body, headers)
        except BUS_FAULTS as fault:
            log.warning("reply not sent", error=str(fault))
        if code != "overloaded":
            log.info(
                "answered",
                endpoint=route.name,
                code=code,
                cache=headers.get(subjects.CACHE_HEADER),
                duration_s=duration_s,
            )


def header(headers: Mapping[str, str], name: str) -> str | None:
    """NATS keeps the case of a header's name, and callers differ in it."""
    return headers.get(name) or next((value for key, value in headers.items() if key.lower() == name.lower()), None)


def _refuse_unusable(headers: Mapping[str, str]) -> None:
    if UNUSABLE_HEADERS not in headers:
        return
    if headers[UNUSABLE_HEADERS] == "too_large":
        raise ProblemError("too_large", f"The headers are larger than {MAX_HEADER_BYTES // 1024} KiB; send fewer.")
    raise ProblemError("malformed", "The message's headers cannot be read; send them as NATS/1.0 headers.")


def _adopt_id(request: Request) -> str:
    return adopt_request_id(header(request.headers or {}, subjects.REQUEST_ID_HEADER))


@asynccontextmanager
async def responding(bus: Client, name: str, admission: Admission) -> AsyncIterator[Responder]:
    service = await nats.micro.add_service(
        bus, name=name, version=VERSION, description=f"Driveline {name}", queue_group=subjects.QUEUE_GROUP
    )
    responder = Responder(bus, service, admission)
    try:
        yield responder
    finally:
        await responder.drain()
