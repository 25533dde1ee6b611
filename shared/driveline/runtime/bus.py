"""The connection to NATS: made within a deadline, kept up for ever, and closed without losing replies."""

import asyncio
import ssl
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from urllib.parse import SplitResult, unquote, urlsplit

from nats import errors
from nats.aio.client import Client

from driveline.runtime import metrics
from driveline.runtime.logs import log
from driveline.runtime.nats_client import Address, PatchedClient
from driveline.runtime.settings import Settings, comma_separated
from driveline.runtime.startup import SettingsError, StartupError

# The server counts headers against its payload limit and closes the connection for good; nats-py does not count them.
HEADER_ROOM_BYTES = 8 * 1024
CLOSE_TIMEOUT_S = 1
DEFAULT_PORT = 4222
PING_INTERVAL_S = 2
MAX_UNANSWERED_PINGS = 3
# How long a publisher waits for a server that has stopped reading.
WRITE_TIMEOUT_S = 0.5
# What a call on a failing connection raises. RuntimeError is uvloop's, for a socket that has just closed.
BUS_FAULTS = (errors.Error, OSError, RuntimeError)


def max_body_bytes(bus: Client) -> int:
    return max(bus.max_payload - HEADER_ROOM_BYTES, 0)


@asynccontextmanager
async def connected_bus(
    settings: Settings, name: str, on_closed: Callable[[], None], stopping: asyncio.Event | None = None
) -> AsyncIterator[Client]:
    """`on_closed` is called if the connection ends for good, so that the process can exit and be restarted.

    `stopping` ends the wait for the first connection.
    """
    servers = _servers(settings)
    bus = PatchedClient(_credentials(servers))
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
    connecting = asyncio.create_task(
        bus.connect(
            addresses,
            name=name,
            max_reconnect_attempts=-1,
            reconnect_time_wait=0.25,  # type: ignore[arg-type]
            ping_interval=PING_INTERVAL_S,
            max_outstanding_pings=MAX_UNANSWERED_PINGS,
            flush_timeout=WRITE_TIMEOUT_S,
            # No limit. Behind a frozen server a full queue would block the pings, which alone notice the freeze.
            flusher_queue_size=0,
            error_cb=on_error,
            reconnected_cb=on_reconnected,
            closed_cb=closed,
            tls=_tls_context(settings, servers),
        )
    )
    try:
        if not await _succeeds_in_time(connecting, settings.connect_timeout_s, stopping or asyncio.Event()):
            raise StartupError(
                f"Cannot connect to NATS at {', '.join(addresses)}: {last_fault}. Check DRIVELINE_NATS_URL."
            )
        metrics.BUS_CONNECTED.set_function(lambda: bus.is_connected)
        yield bus
    except errors.Error as fault:
        raise StartupError(f"The connection to NATS failed: {bus.last_error or fault}.") from None
    finally:
        is_leaving = True
        await _close(bus)


async def _succeeds_in_time(connecting: asyncio.Task[None], timeout_s: float, stopping: asyncio.Event) -> bool:
    stopped = asyncio.create_task(stopping.wait())
    try:
        await asyncio.wait([connecting, stopped], timeout=timeout_s, return_when=asyncio.FIRST_COMPLETED)
    finally:
        stopped.cancel()
        # nats-py swallows a cancellation in places, and would then go on trying for ever.
        while connecting.cancel():
            await asyncio.wait([connecting], timeout=0.05)
    return not connecting.cancelled() and connecting.exception() is None


async def _close(bus: PatchedClient) -> None:
    """Not `Client.drain`, which raises while disconnected and waits long for a frozen server."""
    if bus.is_connected:
        with suppress(*BUS_FAULTS):
            await bus.flush(CLOSE_TIMEOUT_S)
    with suppress(*BUS_FAULTS):
        await asyncio.wait_for(bus.close(), CLOSE_TIMEOUT_S)
    bus.drop_socket()


def _servers(settings: Settings) -> list[SplitResult]:
    urls = comma_separated(settings.nats_url.get_secret_value()) if settings.nats_url else []
    if not urls:
        raise SettingsError("DRIVELINE_NATS_URL is not set. Set it, or use `driveline up`, which starts its own NATS.")
    # Punctuation can cut a password into what looks like a host and port, which messages would then show.
    is_cut_at_comma = "@" not in urls[0] and any("@" in url and "://" not in url for url in urls)
    with suppress(ValueError):
        servers = [urlsplit(url if "://" in url else f"nats://{url}") for url in urls]
        if not is_cut_at_comma and all(map(_is_server, servers)):
            return servers
    raise SettingsError(
        "DRIVELINE_NATS_URL: give nats://user:password@host:port or tls://…, with commas between several servers, "
        "and percent-encode any punctuation in the password."
    )


def _is_server(url: SplitResult) -> bool:
    has_more = url.path.strip("/") or url.query or url.fragment
    return url.scheme in ("nats", "tls") and bool(url.hostname) and url.port != 0 and not has_more


def _credentials(servers: list[SplitResult]) -> dict[Address, dict[str, str]]:
    return {
        (server.hostname, server.port or DEFAULT_PORT): (
            {"token": unquote(server.username)}
            if server.password is None
            else {"user": unquote(server.username), "password": unquote(server.password)}
        )
        for server in servers
        if server.username is not None
    }


def _tls_context(settings: Settings, servers: list[SplitResult]) -> ssl.SSLContext | None:
    """With a context, nats-py sends nothing to any server before it has verified it."""
    if not (settings.nats_ca_file or settings.nats_cert_file or any(server.scheme == "tls" for server in servers)):
        return None
    try:
        context = ssl.create_default_context(cafile=settings.nats_ca_file)
        if settings.nats_cert_file:
            # Without a password, OpenSSL would wait at the terminal for that of an encrypted key.
            context.load_cert_chain(settings.nats_cert_file, settings.nats_key_file, password="")
    except OSError as fault:
        raise SettingsError(
            "DRIVELINE_NATS_CA_FILE, DRIVELINE_NATS_CERT_FILE and DRIVELINE_NATS_KEY_FILE must be readable PEM files, "
            f"and the key unencrypted: {fault.strerror}."
        ) from None
    return context
