"""The life of a long-running process: settings, logs, signals and its exit status."""

import asyncio
import gc
import signal
import sys
from collections.abc import Callable, Coroutine
from typing import Any

from driveline.contracts.version import VERSION
from driveline.runtime import metrics
from driveline.runtime.admission import Admission
from driveline.runtime.logs import configure_logs, log
from driveline.runtime.settings import Settings, read_settings
from driveline.runtime.startup import EXIT_BAD_INPUT, EXIT_UNREACHABLE, StartupError
from driveline.tables.findings import TableError

# A reply is thousands of short-lived objects without cycles; at Python's default of 700 each would start collections.
OBJECTS_BETWEEN_COLLECTIONS = 20_000


class Process:
    def __init__(self, name: str, settings: Settings) -> None:
        self.name = name
        self.settings = settings
        self.admission = Admission(settings.max_in_flight)
        self.stopping = asyncio.Event()
        self.exit_status = 0
        metrics.BUILD_INFO.labels(name, VERSION).set(1)
        metrics.IN_FLIGHT.set_function(lambda: self.admission.in_flight)
        metrics.IN_FLIGHT_LIMIT.set(self.admission.limit)

    def give_up(self) -> None:
        """Stops with a failure, for a supervisor to restart."""
        self.exit_status = EXIT_UNREACHABLE
        self.stopping.set()


def run_process(name: str, serve: Callable[[Process], Coroutine[Any, Any, None]]) -> int:
    """Runs `serve`, which is to finish its work and return once `stopping` is set. Returns the exit status."""
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    try:
        process = Process(name, read_settings())
        configure_logs(name, process.settings.log_level)
        with asyncio.Runner(loop_factory=_new_loop) as runner:
            loop = runner.get_loop()
            for number in (signal.SIGINT, signal.SIGTERM):
                signal.signal(number, lambda *_: loop.is_closed() or loop.call_soon_threadsafe(process.stopping.set))
            runner.run(serve(process))
    except (StartupError, TableError) as fault:
        print(f"{name} cannot start:\n{fault}", file=sys.stderr)
        return fault.exit_status if isinstance(fault, StartupError) else EXIT_BAD_INPUT
    log.info("stopped")
    return process.exit_status


def _new_loop() -> asyncio.AbstractEventLoop:
    if sys.platform == "win32":
        return asyncio.new_event_loop()
    import uvloop

    return uvloop.new_event_loop()
