"""nats-py, patched where one message or one dead server would stop it. The private names are those of 2.17."""

import re
from collections.abc import Mapping
from typing import Any

from nats.aio.client import Client
from nats.protocol import parser

from driveline.runtime import metrics

MAX_HEADER_BYTES = 16 * 1024
MAX_REPLY_SUBJECT_BYTES = 1024
# Read ahead of the parser. The default of 64 KiB a turn of the loop starves a busy gateway of its replies.
READ_AHEAD_BYTES = 1024 * 1024
# Stands in for the headers of a message when they cannot be used. Its value is the problem's code.
UNUSABLE_HEADERS = "Driveline-Unusable-Headers"
# A reply goes out with our permissions, so a caller may not aim it at the server's API or at our own subjects.
RESERVED_SUBJECT_PREFIXES = ("$", "driveline.v1.", "driveline.store.")

# The server lets a subject hold a form feed or a vertical tab; the parser's \s would take it for a separator.
parser.MSG_RE = re.compile(rb"\AMSG +([^ \r\n]+) +(\d+) +(([^ \r\n]+) +)?(\d+)\r\n")
parser.HMSG_RE = re.compile(rb"\AHMSG +([^ \r\n]+) +(\d+) +(([^ \r\n]+) +)?(\d+) +(\d+)\r\n")

Address = tuple[str | None, int | None]


def may_reply_to(subject: str) -> bool:
    return bool(subject) and not subject.startswith(RESERVED_SUBJECT_PREFIXES)


class PatchedClient(Client):
    def __init__(self, credentials: Mapping[Address, Mapping[str, str]]) -> None:
        """The first credentials also serve for servers that have none, such as those that a cluster announces."""
        super().__init__()
        self._credentials = credentials

    def drop_socket(self) -> None:
        """An orderly close waits for unsent bytes to leave, which they never do if the server is frozen or cut off."""
        if writer := getattr(self._transport, "_bare_io_writer", None):
            writer.transport.abort()

    async def _process_msg(self, sid: int, subject: bytes, reply: bytes, data: bytes, headers: bytes) -> None:
        """An exception in here would end the read loop, and leave the connection open and deaf."""
        if subject.startswith(b"$SRV."):
            # nats.micro answers these itself, and echoes their headers.
            headers = b""
            if not may_reply_to(reply.decode(errors="replace")):
                return
        if len(reply) > MAX_REPLY_SUBJECT_BYTES:
            metrics.BUS_DROPPED.inc()
            return
        try:
            await super()._process_msg(sid, subject, reply, data, headers)
        except UnicodeDecodeError:
            metrics.BUS_DROPPED.inc()

    async def _process_headers(self, headers: bytes | None) -> dict[str, str] | None:
        if headers and len(headers) > MAX_HEADER_BYTES:
            return {UNUSABLE_HEADERS: "too_large"}
        try:
            return await super()._process_headers(headers)
        except (IndexError, UnicodeDecodeError):
            return {UNUSABLE_HEADERS: "malformed"}

    async def _send_ping(self, future: Any = None) -> None:
        """A ping would overtake commands not yet written, and `flush` return before the server had seen them."""
        if self._pending and self._transport:
            self._transport.writelines(self._pending)
            self._pending, self._pending_data_size = [], 0
        await super()._send_ping(future)

    async def _attempt_reconnect(self) -> None:
        self.drop_socket()
        await super()._attempt_reconnect()

    async def _process_connect_init(self) -> None:
        try:
            await super()._process_connect_init()
        except RuntimeError as fault:
            # uvloop's word for a write to a closed socket, which would end reconnecting for good.
            raise ConnectionResetError("the server closed the connection") from fault
        self._transport._io_reader._limit = READ_AHEAD_BYTES // 2  # type: ignore[union-attr]

    def _connect_command(self) -> bytes:
        if self._credentials and self._current_server:
            uri = self._current_server.uri
            own = self._credentials.get((uri.hostname, uri.port)) or next(iter(self._credentials.values()))
            self.options |= {"user": None, "password": None, "token": None, **own}
            self._auth_configured = True
        return super()._connect_command()
