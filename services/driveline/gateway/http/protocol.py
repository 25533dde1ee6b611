"""One HTTP connection, with the limits that uvicorn does not set and an answer to offers of another protocol."""

import asyncio
from time import monotonic
from typing import Any, NamedTuple

import httptools
from uvicorn.protocols.http.httptools_impl import STATUS_LINE, HttpToolsProtocol

from driveline.contracts.problems import PROBLEM_MEDIA_TYPE, ProblemError
from driveline.gateway.http.exchange import CONNECTION_LIMIT
from driveline.runtime.admission import Admission

MAX_HEAD_BYTES = 64 * 1024
ARRIVAL_TIMEOUT_S = 10
# Each such amount of a body earns its request another second, so that a large table can come over a slow line.
MIN_BODY_BYTES_PER_S = 16 * 1024
ARRIVAL_TIMEOUT_WHEN_STOPPING_S = 2
# A caller who takes nothing of a reply for this long is cut off; sooner while half the room for replies is taken.
READING_TIMEOUT_S = 60
READING_TIMEOUT_WHEN_SHORT_S = 5


class Capacity(NamedTuple):
    """What all connections share."""

    connections: Admission
    reply_bytes: Admission


class BoundedProtocol(HttpToolsProtocol):
    # When the request that is arriving must be complete. The server looks at it once a second: no timer per request.
    _due_s: float | None = None
    _unparsed_bytes = 0
    _is_served = False
    _offers_upgrade = False
    # Of a reply that the socket could not take at once: its size, and how much was left when it last moved.
    _held_bytes = 0
    _unsent_bytes = 0
    _moved_s = 0.0

    def __init__(self, *arguments: Any, capacity: Capacity, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._capacity = capacity

    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        super().connection_made(transport)
        self._due_s = monotonic() + ARRIVAL_TIMEOUT_S
        try:
            self._capacity.connections.enter()
            self._is_served = True
        except ProblemError:
            self.app_state = {CONNECTION_LIMIT: self._capacity.connections.limit}
            self.retire(within=0)

    def connection_lost(self, exc: Exception | None) -> None:
        if self._is_served:
            self._capacity.connections.leave()
        self._hold(0)
        super().connection_lost(exc)

    def data_received(self, data: bytes) -> None:
        if self._due_s is None:
            self._due_s = monotonic() + ARRIVAL_TIMEOUT_S
        self._unparsed_bytes += len(data)
        self._unset_keepalive_if_required()
        while data:
            try:
                self.parser.feed_data(data)
                break
            except httptools.HttpParserUpgrade as upgrade:
                data = self._without_upgrade(data[upgrade.args[0] :])
            except httptools.HttpParserError:
                self._refuse(ProblemError("malformed", "The request is not valid HTTP."))
                return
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
        self._offers_upgrade = self.parser.should_upgrade() and self.parser.get_method() != b"CONNECT"
        if not self._offers_upgrade:
            super().on_headers_complete()

    def on_message_complete(self) -> None:
        if not self._offers_upgrade:
            self._due_s, self._unparsed_bytes = None, 0
            super().on_message_complete()

    def pause_writing(self) -> None:
        super().pause_writing()
        self._unsent_bytes, self._moved_s = self.transport.get_write_buffer_size(), monotonic()
        self._hold(self._unsent_bytes)

    def resume_writing(self) -> None:
        super().resume_writing()
        self._hold(0)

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

    def end_if_not_reading(self) -> None:
        if not self._held_bytes:
            return
        replies = self._capacity.reply_bytes
        timeout_s = READING_TIMEOUT_WHEN_SHORT_S if replies.in_flight > replies.limit / 2 else READING_TIMEOUT_S
        if (unsent_bytes := self.transport.get_write_buffer_size()) != self._unsent_bytes:
            self._unsent_bytes, self._moved_s = unsent_bytes, monotonic()
        elif monotonic() > self._moved_s + timeout_s:
            self.transport.abort()

    def _hold(self, size_bytes: int) -> None:
        self._capacity.reply_bytes.in_flight += size_bytes - self._held_bytes
        self._held_bytes = size_bytes

    def _without_upgrade(self, rest: bytes) -> bytes:
        """What to parse next. After an offer such as `Upgrade: h2c`, the parser takes the body for the new protocol.

        So a fresh parser reads the request again, without the offer.
        """
        if not self._offers_upgrade:
            return b""
        version = self.parser.get_http_version().encode()
        lines = [b"%s %s HTTP/%s" % (self.parser.get_method(), self.url, version)]
        lines += [b"%s: %s" % header for header in self.headers if header[0] != b"upgrade"]
        self.parser = httptools.HttpRequestParser(self)
        self.parser.set_dangerous_leniencies(lenient_data_after_close=True)
        return b"\r\n".join([*lines, b"", rest])

    def _refuse(self, refusal: ProblemError) -> None:
        if self.transport.is_closing():
            return
        is_answered = self.cycle is not None and self.cycle.response_started and self.cycle.scope is self.scope
        if not is_answered:
            body = refusal.body
            head = f"content-type: {PROBLEM_MEDIA_TYPE}\r\ncontent-length: {len(body)}\r\nconnection: close\r\n\r\n"
            self.transport.write(STATUS_LINE[refusal.problem.status] + head.encode() + body)
        self.transport.close()
