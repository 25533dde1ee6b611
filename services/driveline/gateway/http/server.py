"""Runs uvicorn inside the gateway's own event loop."""

import asyncio
import socket
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from time import monotonic

import uvicorn
from fastapi import FastAPI

from driveline.gateway.http.acceptor import BACKLOG, Acceptor, connection_limits
from driveline.gateway.http.protocol import BoundedProtocol, Capacity
from driveline.runtime.access import gateway_address
from driveline.runtime.admission import Admission
from driveline.runtime.logs import log
from driveline.runtime.settings import Settings
from driveline.runtime.startup import StartupError

# Once the gateway is told to stop, an open connection has this long for a request that is already on its way.
LAST_REQUESTS_S = 2
SHUTDOWN_TIMEOUT_S = 10
TICKS_PER_S = 10


class _Server(uvicorn.Server):
    @contextmanager
    def capture_signals(self) -> Iterator[None]:
        """The process handles its own signals, as it has the bus to close as well."""
        yield

    async def on_tick(self, counter: int) -> bool:
        if counter % TICKS_PER_S == 0:
            for connection in list(self.server_state.connections):
                if isinstance(connection, BoundedProtocol):
                    connection.end_if_overdue()
                    connection.end_if_not_reading()
        return await super().on_tick(counter)

    async def answer_last_requests(self) -> None:
        """Each with `Connection: close`. uvicorn's `timeout_lame_duck` would also wait when nobody is connected."""
        self.server_state.lame_duck = True
        for connection in list(self.server_state.connections):
            connection.retire(within=LAST_REQUESTS_S)
        end_s = monotonic() + LAST_REQUESTS_S
        while self.server_state.connections and monotonic() < end_s:  # noqa: ASYNC110
            await asyncio.sleep(1 / TICKS_PER_S)


def bind(settings: Settings) -> socket.socket:
    family, address = gateway_address(settings, settings.host, settings.port)
    try:
        return socket.create_server(address, family=family, backlog=BACKLOG)
    except OSError as fault:
        raise StartupError(f"Cannot listen on {settings.host}:{settings.port}: {fault.strerror}.") from None


async def serve_http(
    app: FastAPI, listener: socket.socket, stopping: asyncio.Event, max_connections: int, reply_bytes: Admission
) -> None:
    """Until `stopping` is set and the requests in flight are answered."""
    max_served, max_open = connection_limits(max_connections)
    if max_served < max_connections:
        log.warning("the limit on open files allows fewer than DRIVELINE_MAX_CONNECTIONS", connections=max_served)
    new_protocol = partial(BoundedProtocol, capacity=Capacity(Admission(max_served), reply_bytes))
    config = uvicorn.Config(
        app,
        backlog=BACKLOG,
        log_config=None,
        access_log=False,
        lifespan="off",
        http=new_protocol,  # type: ignore[arg-type]
        ws="none",
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=SHUTDOWN_TIMEOUT_S,
    )
    server = _Server(config)
    state = server.server_state
    acceptor = Acceptor(listener, partial(new_protocol, config, state, {}), state.connections, max_open)
    # The event loop of Windows cannot watch a socket, and has no limit on files to mind.
    has_acceptor = sys.platform != "win32"

    async def accept_until_stopping() -> None:
        try:
            if has_acceptor:
                acceptor.start()
            await stopping.wait()
            if has_acceptor:
                await acceptor.stop()
            await server.answer_last_requests()
        finally:
            server.should_exit = True

    await asyncio.gather(server.serve([] if has_acceptor else [listener]), accept_until_stopping())
