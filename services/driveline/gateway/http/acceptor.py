"""Accepts HTTP connections, and only as many as the process has files for.

The event loop's own server cannot pause: once it is out of files, it closes every waiting connection without a reply.
"""

import asyncio
import socket
import sys
from collections.abc import Callable, Sized
from contextlib import suppress

BACKLOG = 4096
ACCEPTED_PER_TURN = 64
PAUSE_WHEN_FULL_S = 0.02
# For the bus, the log, imports and the temporary files of jobs.
OTHER_FILES = 128
# Of the files for connections, this share is for those that are served. The rest are for answering others with 503.
SERVED_SHARE = 0.8


def connection_limits(max_connections: int) -> tuple[int, int]:
    """How many connections can be served, and how many can be open, once the limit on open files is raised."""
    files = _raised_file_limit(round(max_connections / SERVED_SHARE) + 2 * OTHER_FILES)
    max_open = max(files - OTHER_FILES, files // 2)
    return min(max_connections, int(max_open * SERVED_SHARE)), max_open


def _raised_file_limit(wanted: int) -> int:
    """Returns how many of the files wanted the process may now open."""
    if sys.platform == "win32":
        return wanted
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if soft == resource.RLIM_INFINITY:
        return wanted
    # macOS has an infinite hard limit, and refuses that as a soft one.
    for raised in (hard, max(soft, wanted)):
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (raised, hard))
            return wanted if raised == resource.RLIM_INFINITY else min(raised, wanted)
    return min(soft, wanted)


class Acceptor:
    """`connections` is the server's own collection of those that are open."""

    def __init__(
        self, listener: socket.socket, new_protocol: Callable[[], asyncio.Protocol], connections: Sized, max_open: int
    ) -> None:
        self._listener = listener
        self._new_protocol = new_protocol
        self._connections = connections
        self._max_open = max_open
        self._loop = asyncio.get_running_loop()
        self._opening: set[asyncio.Task[None]] = set()
        self._pause: asyncio.TimerHandle | None = None
        listener.setblocking(False)

    def start(self) -> None:
        self._loop.add_reader(self._listener.fileno(), self._accept, ACCEPTED_PER_TURN)

    async def stop(self) -> None:
        """Takes the connections that are waiting first, as their callers have already sent their requests."""
        self._accept(BACKLOG)
        if self._pause:
            self._pause.cancel()
        self._loop.remove_reader(self._listener.fileno())
        self._listener.close()
        await asyncio.gather(*self._opening)

    def _accept(self, at_most: int) -> None:
        for _ in range(at_most):
            if len(self._connections) + len(self._opening) >= self._max_open:
                self._pause_accepting()
                return
            try:
                connection, _ = self._listener.accept()
            except BlockingIOError:
                return
            except ConnectionError:
                continue
            except OSError:
                self._pause_accepting()
                return
            task = self._loop.create_task(self._open(connection))
            self._opening.add(task)
            task.add_done_callback(self._opening.discard)

    def _pause_accepting(self) -> None:
        """Callers wait in the listener's backlog meanwhile."""
        self._loop.remove_reader(self._listener.fileno())
        if self._pause:
            self._pause.cancel()
        self._pause = self._loop.call_later(PAUSE_WHEN_FULL_S, self.start)

    async def _open(self, connection: socket.socket) -> None:
        try:
            await self._loop.connect_accepted_socket(self._new_protocol, connection)
        except OSError:
            connection.close()
