"""The gateway on the bus. Run by itself, without HTTP or jobs, it is all that `driveline size` needs for a line."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from nats.aio.client import Client

from driveline.contracts.subjects import GATEWAY, size_subject
from driveline.gateway.suite import Suite
from driveline.runtime.admission import Admission
from driveline.runtime.bus import connected_bus
from driveline.runtime.probes import serving_probes
from driveline.runtime.process import Process, run_process
from driveline.runtime.requester import Requester
from driveline.runtime.responder import Responder, responding


@asynccontextmanager
async def answering_lines(process: Process) -> AsyncIterator[tuple[Client, Responder, Suite]]:
    settings = process.settings
    async with (
        connected_bus(settings, GATEWAY, process.give_up, process.stopping) as bus,
        # The suite counts elements against the process's limit; this one only bounds the tasks.
        responding(bus, GATEWAY, Admission(settings.max_in_flight)) as responder,
    ):
        requester = Requester(bus, settings.deadline_s)
        await requester.start()
        suite = Suite(requester, process.admission)
        await responder.add("drive_line", size_subject("drive_line"), lambda body, _: suite.size("drive_line", body))
        yield bus, responder, suite


async def _serve(process: Process) -> None:
    async with answering_lines(process) as (bus, _, _):
        with serving_probes(process.settings.host, process.settings.metrics_port, lambda: bus.is_connected):
            await process.stopping.wait()


if __name__ == "__main__":
    raise SystemExit(run_process(GATEWAY, _serve))
