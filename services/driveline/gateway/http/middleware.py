"""What every HTTP request goes through: its id, the API key, its turn, errors as problem JSON, metrics and the log."""

import hashlib
import hmac
import time
from collections.abc import Sequence
from functools import cache

from starlette.requests import ClientDisconnect
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from driveline.contracts.jobs import MAX_JOB_BYTES
from driveline.contracts.problems import ProblemError
from driveline.gateway.http.exchange import CALLER, CONNECTION_LIMIT, PROBLEM_CODE, problem_response, release_body
from driveline.gateway.http.request_gate import RequestGate
from driveline.runtime.logs import adopt_request_id, log
from driveline.runtime.metrics import EndpointMeter
from driveline.runtime.responder import internal_problem

API_PREFIX = "/v1"


@cache
def http_meter(route_name: str) -> EndpointMeter:
    return EndpointMeter(route_name, "http")


class RequestMiddleware:
    """Plain ASGI, as Starlette's BaseHTTPMiddleware costs more than a cached answer."""

    def __init__(self, app: ASGIApp, api_keys: Sequence[str], deadline_s: float) -> None:
        self._app = app
        self._gate = RequestGate(deadline_s)
        self._key_digests = [_digest(key.encode()) for key in api_keys]

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        started_s = time.perf_counter()
        headers = dict(scope["headers"])
        request_id = adopt_request_id(headers.get(b"x-request-id", b"").decode("latin-1"))
        own_headers = [(b"x-request-id", request_id.encode()), (b"x-content-type-options", b"nosniff")]
        is_api = scope["path"] == API_PREFIX or scope["path"].startswith(f"{API_PREFIX}/")
        has_started = False

        async def send_with_headers(message: Message) -> None:
            nonlocal has_started
            if message["type"] == "http.response.start":
                has_started = True
                message["headers"] = [*message["headers"], *own_headers]
            await send(message)

        try:
            if is_api:
                if limit := scope.get("state", {}).get(CONNECTION_LIMIT):
                    await _discard_body(receive)
                    raise ProblemError(
                        "overloaded", f"The gateway already serves {limit} connections; use fewer, or try again."
                    )
                if self._key_digests:
                    scope[CALLER] = self._require_key(headers.get(b"authorization", b""))
                await self._gate.enter()
            await self._app(scope, receive, send_with_headers)
        except ClientDisconnect:
            return
        except Exception as fault:
            if has_started:
                raise
            refusal = fault if isinstance(fault, ProblemError) else internal_problem()
            await problem_response(scope, refusal.problem)(scope, receive, send_with_headers)
        finally:
            release_body(scope)
        if is_api:
            _record(scope, time.perf_counter() - started_s)

    def _require_key(self, authorization: bytes) -> bytes:
        """Returns its digest."""
        scheme, _, key = authorization.partition(b" ")
        # Digests have one length, and every key is tried, so the time taken says nothing of any key.
        offered = _digest(key.strip())
        matches = sum(hmac.compare_digest(offered, known) for known in self._key_digests)
        if scheme.lower() != b"bearer" or not matches:
            raise ProblemError("unauthorized", "Send a valid API key in the header Authorization: Bearer <key>.")
        return offered


async def _discard_body(receive: Receive) -> None:
    """To close a connection with bytes unread resets it, and the caller may then lose the reply."""
    size_bytes = 0
    while size_bytes <= MAX_JOB_BYTES and (message := await receive()).get("more_body"):
        size_bytes += len(message["body"])


def _digest(key: bytes) -> bytes:
    return hashlib.sha256(key).digest()


def _record(scope: Scope, duration_s: float) -> None:
    endpoint = getattr(scope.get("route"), "name", "other")
    code = scope.get(PROBLEM_CODE, "ok")
    http_meter(endpoint).record(code, duration_s)
    if code != "overloaded":
        log.info("answered", endpoint=endpoint, code=code, duration_s=duration_s)
