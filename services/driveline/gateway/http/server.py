"""Runs uvicorn inside the gateway's own event loop."""

import asyncio
import ipaddress
import socket
from collections.abc import Iterator
from contextlib import contextmanager

import uvicorn
from fastapi import FastAPI

from driveline.runtime.settings import Settings, SettingsError, StartupError, comma_separated

BACKLOG = 4096
SHUTDOWN_TIMEOUT_S = 10


class _Server(uvicorn.Server):
    @contextmanager
    def capture_signals(self) -> Iterator[None]:
        """The process handles its own signals, as it has the bus to close as well."""
        yield


def bind(settings: Settings) -> socket.socket:
    """Refuses to face the network without API keys, unless that is explicitly allowed."""
    try:
        family, *_, address = socket.getaddrinfo(settings.host, settings.port, type=socket.SOCK_STREAM)[0]
        is_guarded = settings.allow_no_api_keys or comma_separated(settings.api_keys.get_secret_value())
        if not (is_guarded or ipaddress.ip_address(address[0]).is_loopback):
            raise SettingsError(
                f"The gateway will not listen on {settings.host} without DRIVELINE_API_KEYS. Set some keys, or set "
                "DRIVELINE_ALLOW_NO_API_KEYS=true if something else guards it."
            )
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
        ws="none",
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=SHUTDOWN_TIMEOUT_S,
    )
    server = _Server(config)
    stopped = asyncio.create_task(stopping.wait())
    stopped.add_done_callback(lambda _: setattr(server, "should_exit", True))
    await server.serve([listener])
