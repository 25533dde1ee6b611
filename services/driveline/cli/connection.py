"""Where a command sends its requests: to a gateway's URL, or over the bus of a stack that it starts."""

import asyncio
import os
from collections.abc import AsyncIterator, Awaitable, Callable, Collection, Iterable, Iterator
from contextlib import asynccontextmanager, contextmanager, suppress
from dataclasses import dataclass

from nats import errors
from pydantic import SecretStr

from driveline.cli.stack.embedded import Stack
from driveline.contracts.subjects import GATEWAY, SERVICE_OF_KIND, Kind, size_subject
from driveline.runtime.bus import connected_bus
from driveline.runtime.logs import adopt_request_id, configure_logs
from driveline.runtime.requester import Requester
from driveline.runtime.settings import Settings, comma_separated, read_settings

# From a kind and a JSON request to the reply's bytes. It raises `ProblemError`.
Size = Callable[[Kind, bytes], Awaitable[bytes]]

# The gateway answers a late line at its deadline, so the command waits somewhat longer.
DEADLINE_MARGIN_S = 3
PING_TIMEOUT_S = 1
BUS_SIDE_OF_GATEWAY = "gateway.bus_side"


@dataclass(frozen=True)
class Connection:
    url: str | None
    settings: Settings

    @asynccontextmanager
    async def sizer(self) -> AsyncIterator[Size]:
        if self.url is not None:
            from driveline.client import AsyncClient

            keys = comma_separated(os.environ.get("DRIVELINE_API_KEY") or self.settings.api_keys.get_secret_value())
            async with AsyncClient(self.url, api_key=next(iter(keys), None)) as client:
                yield client.size_bytes
            return
        async with connected_bus(self.settings, "cli", lambda: None) as bus:
            requester = Requester(bus, self.settings.deadline_s + DEADLINE_MARGIN_S)
            await requester.start()

            async def size(kind: Kind, body: bytes) -> bytes:
                adopt_request_id(None)
                answer = await requester.ask(size_subject(kind), body, requester.deadline(), service=_process_of(kind))
                return answer.body

            yield size


@contextmanager
def connect(url: str | None, kinds: Iterable[Kind]) -> Iterator[Connection]:
    """Starts only the processes that these kinds need, and stops them afterwards."""
    settings = read_settings()
    configure_logs("cli", "error")
    if url is not None:
        yield Connection(url, settings)
        return
    names = sorted({_process_of(kind) for kind in kinds})
    if settings.nats_url:
        names = asyncio.run(_absent_from_bus(settings, names))
    # On a bus of its own nobody else can be waiting for an answer.
    with Stack(is_disposable=not settings.nats_url) as stack:
        if names or not settings.nats_url:
            stack.start(BUS_SIDE_OF_GATEWAY if name == GATEWAY else name for name in names)
        yield Connection(None, settings.model_copy(update={"nats_url": SecretStr(stack.nats_url or "")}))


def _process_of(kind: Kind) -> str:
    return GATEWAY if kind == "drive_line" else SERVICE_OF_KIND[kind]


async def _absent_from_bus(settings: Settings, names: Collection[str]) -> list[str]:
    """A copy of ours beside a running one would answer other people's requests from our catalogue."""
    absent = []
    async with connected_bus(settings, "cli", lambda: None) as bus:
        for name in names:
            with suppress(errors.NoRespondersError, errors.TimeoutError):
                await bus.request(f"$SRV.PING.{name}", timeout=PING_TIMEOUT_S)
                continue
            absent.append(name)
    return absent
