"""Runs uvicorn inside the gateway's own event loop."""

import asyncio
import socket
from collections.abc import Iterator
from contextlib import contextmanager

import uvicorn
from fastapi import FastAPI

from driveline.gateway.http.protocol import BoundedProtocol
from driveline.runtime.access import gateway_address
from driveline.runtime.settings import Settings
from driveline.runtime.startup import StartupError

BACKLOG = 4096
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
        return await super().on_tick(counter)


def bind(settings: Settings) -> socket.socket:
    family, address = gateway_address(settings, settings.host, settings.port)
    try:
        return socket.create_server(address, family=family, backlog=BACKLOG)
    except OSError as fault:
        raise StartupError(f"Cannot listen on {settings.host}:{settings.port}: {fault.strerror}.") from None


async def serve_http(app: FastAPI, listener: socket.socket, stopping: asyncio.Event) -> None:
    """Until `stopping` is set and the requests in flight are answered."""
    config = uvicorn.Config(
        app,
        backlog=BACKLOG,
        log_config=None,
        access_log=False,
        lifespan="off",
        http=BoundedProtocol,
        ws="none",
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=SHUTDOWN_TIMEOUT_S,
    )
    server = _Server(config)
    stopped = asyncio.create_task(stopping.wait())
    stopped.add_done_callback(lambda _: setattr(server, "should_exit", True))
    await server.serve([listener])
