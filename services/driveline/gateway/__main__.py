"""The gateway, on HTTP and on the bus."""

import gc

from driveline.contracts.subjects import GATEWAY
from driveline.gateway.bus_side import answering_lines
from driveline.gateway.http.app import create_app
from driveline.gateway.http.server import bind, serve_http
from driveline.gateway.jobs.service import Jobs
from driveline.runtime.logs import log
from driveline.runtime.process import Process, run_process


async def _serve(process: Process) -> None:
    settings = process.settings
    with bind(settings) as listener:
        async with answering_lines(process) as (bus, responder, suite):
            jobs = Jobs(settings, bus, suite)
            app = create_app(settings, bus, suite, jobs)
            gc.freeze()
            async with jobs.running(responder):
                log.info("serving", host=settings.host, port=listener.getsockname()[1])
                await serve_http(app, listener, process.stopping, settings.max_connections, suite.reply_bytes)


def main() -> int:
    return run_process(GATEWAY, _serve)


if __name__ == "__main__":
    raise SystemExit(main())
