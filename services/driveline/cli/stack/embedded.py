"""The suite on one machine. A server whose URL is set in the environment is used instead of being started."""

import json
import os
import shutil
import socket
import sys
import tempfile
import time
from collections.abc import Iterable
from pathlib import Path
from typing import IO, Self

from driveline.cli.stack import programs
from driveline.cli.stack.supervisor import LOOPBACK, Child, Supervisor
from driveline.runtime.access import gateway_address
from driveline.runtime.settings import read_settings
from driveline.runtime.startup import SettingsError

RESTART_PAUSE_S = 1
STORE_CHECK_INTERVAL_S = 1
# A restart interrupts sizing too, so a store that keeps failing may cause one only now and then.
FAILED_STORE_PAUSE_S = 6
MIN_FREE_DISK_BYTES = 64 * 2**20


class Stack:
    def __init__(self, *, data_dir: Path | None = None, is_heard: bool = False, is_disposable: bool = False) -> None:
        """Without `data_dir`, jobs last as long as the stack. `is_heard` sends the services' logs to the terminal.

        `is_disposable` ends the children at once, as an orderly stop takes a good part of a short command's time.
        """
        self.supervisor = Supervisor()
        self.nats_url = os.environ.get("DRIVELINE_NATS_URL") or None
        self.redis_url = os.environ.get("DRIVELINE_REDIS_URL") or None
        self.gateway_url: str | None = None
        self._data_dir = data_dir
        self._data_lock: IO[bytes] | None = None
        self._store_checked_s = self._store_sound_s = time.monotonic()
        self._is_heard = is_heard
        self._is_disposable = is_disposable

    def start(self, names: Iterable[str], *, host: str = LOOPBACK, port: int = 0) -> None:
        """Returns once these services, and the gateway if it is named, all answer."""
        names = list(names)
        if "gateway" in names:
            port = self._gateway_port(host, port)
        self._start_servers()
        # One thread is plenty for the small matrices of a line, and each further one costs memory.
        environment = {"DRIVELINE_NATS_URL": self.nats_url or "", "OPENBLAS_NUM_THREADS": "1"}
        environment["DRIVELINE_REDIS_URL"] = self.redis_url or ""
        children = []
        for name in names:
            if name == "gateway":
                child = programs.driveline_process(name, port, environment, host)
                self.gateway_url = str(child.metrics_url).removesuffix("/metrics")
            else:
                child = programs.driveline_process(name, self.supervisor.free_port(), environment)
            child.is_heard = self._is_heard
            children.append(self.supervisor.start(child))
        self.supervisor.wait_until_ready(children)

    def restart_dead(self) -> list[Child]:
        """Starts again whatever has died, without waiting for it."""
        dead = [
            child
            for child in self.supervisor.children.values()
            if not child.is_running and time.monotonic() > child.started_s + RESTART_PAUSE_S
        ]
        return [self.supervisor.start(child) for child in dead]

    def stop_nats_if_store_failed(self) -> bool:
        """Once its disk has room, for `restart_dead` to start: after a failed write, NATS never writes again."""
        nats, now_s = self.supervisor.children.get("nats"), time.monotonic()
        if nats is None or now_s < self._store_checked_s + STORE_CHECK_INTERVAL_S:
            return False
        self._store_checked_s = now_s
        if not programs.has_write_error(nats):
            self._store_sound_s = now_s
        elif now_s > self._store_sound_s + FAILED_STORE_PAUSE_S and self._has_free_disk():
            self.supervisor.stop([nats])
            self._store_sound_s = time.monotonic()
            return True
        return False

    def write_ready_file(self, path: Path) -> None:
        """All at once, and for the owner's eyes only: the URLs hold credentials."""
        processes = [
            {"name": child.name, "pid": child.process.pid, "metrics_url": child.metrics_url}
            for child in self.supervisor.children.values()
            if child.process
        ]
        urls = {"gateway_url": self.gateway_url, "nats_url": self.nats_url, "redis_url": self.redis_url}
        try:
            with tempfile.NamedTemporaryFile("w", dir=path.parent, prefix=f".{path.name}.", delete=False) as file:
                json.dump(urls | {"processes": processes}, file, indent=2)
            os.replace(file.name, path)
        except OSError as fault:
            raise SettingsError(f"--ready-file: cannot write {path}: {fault.strerror}.") from None

    def close(self) -> None:
        """The gateway first and the servers last, so that requests in flight are answered."""
        children = list(self.supervisor.children.values())
        for child in children if self._is_disposable else ():
            if child.process:
                child.process.kill()
        self.supervisor.stop(child for child in children if child.name == "gateway")
        self.supervisor.stop(child for child in children if child.name not in ("nats", "redis"))
        self.supervisor.close()
        if self._data_lock:
            self._data_lock.close()

    def _has_free_disk(self) -> bool:
        try:
            return shutil.disk_usage(self._data_dir or self.supervisor.scratch_dir).free >= MIN_FREE_DISK_BYTES
        except OSError:
            return False

    def _start_servers(self) -> None:
        servers = []
        if self.nats_url is None:
            nats, self.nats_url = programs.nats_server(self.supervisor, self._store_dir())
            servers.append(self.supervisor.start(nats))
        if self.redis_url is None:
            if found := programs.redis_server(self.supervisor):
                redis, self.redis_url = found
                servers.append(self.supervisor.start(redis))
            else:
                print("No Redis server exists for this system; running without a cache.", file=sys.stderr)
        self.supervisor.wait_until_ready(servers)

    def _store_dir(self) -> Path:
        if self._data_dir is None:
            return self.supervisor.scratch_dir
        try:
            self._data_dir.mkdir(parents=True, exist_ok=True)
            self._data_lock = (self._data_dir / "lock").open("wb")
            if sys.platform != "win32":
                import fcntl

                # Two servers on one store would corrupt it.
                fcntl.flock(self._data_lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as fault:
            cause = "another `driveline up` is using it" if isinstance(fault, BlockingIOError) else fault.strerror
            raise SettingsError(f"DRIVELINE_DATA_DIR: cannot use {self._data_dir}: {cause}.") from None
        return self._data_dir.resolve()

    def _gateway_port(self, host: str, port: int) -> int:
        family, address = gateway_address(read_settings(), host, port)
        if port == 0:
            return self.supervisor.free_port()
        # Otherwise whatever holds the port would be taken for our gateway.
        try:
            socket.create_server(address, family=family).close()
        except OSError as fault:
            cause = os.strerror(fault.errno or 0)
            raise SettingsError(
                f"Cannot listen on {host}:{port}: {cause}. Give another --port, or 0 for any."
            ) from None
        return port

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
