"""The gateway, on HTTP and on the bus."""

import gc

from driveline.contracts.subjects import GATEWAY, size_subject
from driveline.gateway.http.app import create_app
from driveline.gateway.http.server import bind, serve_http
from driveline.gateway.jobs.service import Jobs
from driveline.gateway.suite import Suite
from driveline.runtime.admission import Admission
from driveline.runtime.bus import connected_bus
from driveline.runtime.logs import log
from driveline.runtime.process import Process, run_process
from driveline.runtime.requester import Requester
from driveline.runtime.responder import responding


async def _serve(process: Process) -> None:
    settings = process.settings
    with bind(settings) as listener:
        async with (
            connected_bus(settings, GATEWAY, process.give_up, process.stopping) as bus,
            # The suite counts elements against the process's limit; this one only bounds the tasks.
            responding(bus, GATEWAY, Admission(settings.max_in_flight)) as responder,
        ):
            requester = Requester(bus, settings.deadline_s)
            await requester.start()
            suite = Suite(requester, process.admission)
            await responder.add(
                "drive_line", size_subject("drive_line"), lambda body, _: suite.size("drive_line", body)
            )
            jobs = Jobs(settings, bus, suite)
            app = create_app(settings, bus, suite, jobs)
            gc.freeze()
            async with jobs.running(responder):
                log.info("serving", host=settings.host, port=listener.getsockname()[1])
                await serve_http(app, listener, process.stopping)


def main() -> int:
    return run_process(GATEWAY, _serve)


if __name__ == "__main__":
    raise SystemExit(main())
