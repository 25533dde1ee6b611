"""Limits on a connection that uvicorn does not set: the size of a request's head, and how long a request may take."""

import asyncio
from time import monotonic

from uvicorn.protocols.http.httptools_impl import STATUS_LINE, HttpToolsProtocol

from driveline.contracts.problems import PROBLEM_MEDIA_TYPE, ProblemError

MAX_HEAD_BYTES = 64 * 1024
ARRIVAL_TIMEOUT_S = 10
# Each such amount of a body earns its request another second, so that a large table can come over a slow line.
MIN_BODY_BYTES_PER_S = 16 * 1024
ARRIVAL_TIMEOUT_WHEN_STOPPING_S = 2


class BoundedProtocol(HttpToolsProtocol):
    # When the request that is arriving must be complete. The server looks at it once a second: no timer per request.
    _due_s: float | None = None
    _unparsed_bytes = 0

    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        super().connection_made(transport)
        self._due_s = monotonic() + ARRIVAL_TIMEOUT_S

    def data_received(self, data: bytes) -> None:
        if self._due_s is None:
            self._due_s = monotonic() + ARRIVAL_TIMEOUT_S
        self._unparsed_bytes += len(data)
        super().data_received(data)
        if self._unparsed_bytes > MAX_HEAD_BYTES:
            self._refuse(ProblemError("too_large", f"The headers are larger than {MAX_HEAD_BYTES // 1024} KiB."))

    def on_body(self, body: bytes) -> None:
        self._unparsed_bytes = 0
        if not self.cycle.response_complete:
            self._due_s = (self._due_s or monotonic() + ARRIVAL_TIMEOUT_S) + len(body) / MIN_BODY_BYTES_PER_S
        super().on_body(body)

    def on_headers_complete(self) -> None:
        self._unparsed_bytes = 0
        if self._due_s is None:
            self._due_s = monotonic() + ARRIVAL_TIMEOUT_S
        super().on_headers_complete()

    def on_message_complete(self) -> None:
        self._due_s, self._unparsed_bytes = None, 0
        super().on_message_complete()

    def send_400_response(self, msg: str) -> None:
        self._refuse(ProblemError("malformed", "The request is not valid HTTP."))

    def shutdown(self) -> None:
        super().shutdown()
        if self._due_s is not None:
            self._due_s = 0
            self.loop.call_later(ARRIVAL_TIMEOUT_WHEN_STOPPING_S, self.end_if_overdue)

    def end_if_overdue(self) -> None:
        # While reading is paused, the wait is ours and not the caller's.
        if self._due_s is None or self._due_s > monotonic() or self.flow.read_paused:
            return
        if self.scope is None:
            self.transport.close()
        else:
            self._refuse(ProblemError("malformed", "The rest of the request did not arrive in time; send it again."))

    def _refuse(self, refusal: ProblemError) -> None:
        if self.transport.is_closing():
            return
        is_answered = self.cycle is not None and self.cycle.response_started and self.cycle.scope is self.scope
        if not is_answered:
            body = refusal.body
            head = f"content-type: {PROBLEM_MEDIA_TYPE}\r\ncontent-length: {len(body)}\r\nconnection: close\r\n\r\n"
            self.transport.write(STATUS_LINE[refusal.problem.status] + head.encode() + body)
        self.transport.close()
