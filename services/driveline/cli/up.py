"""`driveline up`."""

import sys
import time
from pathlib import Path

from driveline.cli.stack.embedded import Stack
from driveline.cli.stack.supervisor import Child
from driveline.contracts.subjects import GATEWAY, SERVICES
from driveline.runtime.settings import read_settings

WATCH_INTERVAL_S = 0.1


def run_suite(*, host: str | None, port: int | None, ready_file: Path | None) -> int:
    """Until Ctrl-C or SIGTERM."""
    settings = read_settings()
    try:
        if ready_file and ready_file.is_file():
            ready_file.unlink()
        with Stack(data_dir=settings.data_dir, is_heard=True) as stack:
            stack.start([*SERVICES, GATEWAY], host=host or settings.host, port=settings.port if port is None else port)
            if ready_file:
                stack.write_ready_file(ready_file)
            print(
                f"Driveline is up at {stack.gateway_url} (API: {stack.gateway_url}/docs). Ctrl-C stops it.", flush=True
            )
            if settings.data_dir is None and settings.nats_url is None:
                print("Jobs are dropped when it stops. Set DRIVELINE_DATA_DIR to keep them.", flush=True)
            _keep_running(stack, ready_file)
    except KeyboardInterrupt:
        pass
    finally:
        if ready_file and ready_file.is_file():
            ready_file.unlink()
    return 0


def _keep_running(stack: Stack, ready_file: Path | None) -> None:
    starting: dict[str, Child] = {}
    while True:
        time.sleep(WATCH_INTERVAL_S)
        if stack.stop_nats_if_store_failed():
            print("nats could not write jobs to its disk, which now has room.", file=sys.stderr, flush=True)
        for child in stack.restart_dead():
            print(f"{child.name} stopped; starting it again.", file=sys.stderr, flush=True)
            starting[child.name] = child
        for child in [child for child in starting.values() if child.is_ready()]:
            del starting[child.name]
            if ready_file and not starting:
                stack.write_ready_file(ready_file)
