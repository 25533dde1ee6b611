"""The connection to NATS: made within a deadline, kept up for ever, and closed without losing replies."""

import asyncio
import ssl
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from typing import Any
from urllib.parse import SplitResult, unquote, urlsplit

from nats import errors
from nats.aio.client import Client

from driveline.runtime import metrics
from driveline.runtime.logs import log
from driveline.runtime.settings import Settings, SettingsError, StartupError, comma_separated

# The server counts headers against its payload limit and closes the connection for good; nats-py does not count them.
HEADER_ROOM_BYTES = 8 * 1024
CLOSE_TIMEOUT_S = 3


def max_body_bytes(bus: Client) -> int:
    return bus.max_payload - HEADER_ROOM_BYTES


@asynccontextmanager
async def connected_bus(settings: Settings, name: str, on_closed: Callable[[], None]) -> AsyncIterator[Client]:
    """`on_closed` is called if the connection ends for good, so that the process can exit and be restarted."""
    servers = _servers(settings)
    bus = Client()
    last_fault = "no answer"
    is_leaving = False

    async def on_error(fault: Exception) -> None:
        nonlocal last_fault
        if isinstance(fault, errors.SlowConsumerError):
            metrics.BUS_DROPPED.inc()
        # One line for a run of the same fault: a lost server or a flood would otherwise fill the log.
        text = "slow consumer: messages dropped" if isinstance(fault, errors.SlowConsumerError) else str(fault)
        if (text := text or type(fault).__name__) != last_fault:
            last_fault = text
            log.warning("bus error", error=text)

    async def on_reconnected() -> None:
        nonlocal last_fault
        last_fault = "no answer"
        log.info("bus reconnected")

    async def closed() -> None:
        if not is_leaving:
            log.error("bus closed for good", error=str(bus.last_error))
            on_closed()

    addresses = [f"{server.scheme}://{server.netloc.rpartition('@')[2]}" for server in servers]
    try:
        async with asyncio.timeout(settings.connect_timeout_s):
            await bus.connect(
                addresses,
                name=name,
                max_reconnect_attempts=-1,
                reconnect_time_wait=0.25,  # type: ignore[arg-type]
                ping_interval=5,
                error_cb=on_error,
                reconnected_cb=on_reconnected,
                closed_cb=closed,
                tls=_tls_context(settings, servers),
                **_credentials(servers[0]),
            )
    except (OSError, errors.Error) as fault:
        raise StartupError(
            f"Cannot connect to NATS at {', '.join(addresses)}: {str(fault) or last_fault}. Check DRIVELINE_NATS_URL."
        ) from None
    metrics.BUS_CONNECTED.set_function(lambda: bus.is_connected)
    try:
        yield bus
    finally:
        is_leaving = True
        # Draining while disconnected raises.
        with suppress(OSError, errors.Error):
            await asyncio.wait_for(bus.drain() if bus.is_connected else bus.close(), CLOSE_TIMEOUT_S)


def _servers(settings: Settings) -> list[SplitResult]:
    urls = comma_separated(settings.nats_url.get_secret_value()) if settings.nats_url else []
    if not urls:
        raise SettingsError("DRIVELINE_NATS_URL is not set. Set it, or use `driveline up`, which starts its own NATS.")
    with suppress(ValueError):
        servers = [urlsplit(url if "://" in url else f"nats://{url}") for url in urls]
        if all(
            server.scheme in ("nats", "tls") and server.hostname and server.port != 0 and "@" not in server.path
            for server in servers
        ):
            return servers
    raise SettingsError(
        "DRIVELINE_NATS_URL: give nats://user:password@host:port or tls://…, with commas between several servers, "
        "and percent-encode any punctuation in the password."
    )


def _credentials(server: SplitResult) -> dict[str, Any]:
    """The first server's serve for all, those that the cluster announces too."""
    if server.username is None:
        return {}
    if server.password is None:
        return {"token": unquote(server.username)}
    return {"user": unquote(server.username), "password": unquote(server.password)}


def _tls_context(settings: Settings, servers: list[SplitResult]) -> ssl.SSLContext | None:
    if not (settings.nats_ca_file or settings.nats_cert_file or any(server.scheme == "tls" for server in servers)):
        return None
    context = ssl.create_default_context(cafile=settings.nats_ca_file)
    if settings.nats_cert_file:
        context.load_cert_chain(settings.nats_cert_file, settings.nats_key_file)
    return context
