"""Starts, restarts and stops child processes, and leaves none behind."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Self

from driveline.cli.stack import guard
from driveline.runtime.startup import EXIT_BAD_INPUT, SettingsError, StartupError

LOOPBACK = "127.0.0.1"
START_TIMEOUT_S = 60
STOP_TIMEOUT_S = 5
POLL_S = 0.02


@dataclass
class Child:
    name: str
    command: list[str]
    is_ready: Callable[[], bool]
    environment: dict[str, str] = field(default_factory=dict)
    metrics_url: str | None = None
    # Where NATS reports on itself.
    monitor_port: int | None = None
    # Whether its output goes to the terminal rather than to a file in the scratch folder.
    is_heard: bool = False
    process: subprocess.Popen[bytes] | None = None
    started_s: float = 0

    @property
    def is_running(self) -> bool:
        return self.process is not None and self.process.poll() is None


class Supervisor:
    def __init__(self) -> None:
        self.scratch_dir = Path(tempfile.mkdtemp(prefix="driveline-"))
        self.children: dict[str, Child] = {}
        self._reserved_ports: list[socket.socket] = []
        self._guard = subprocess.Popen(
            [sys.executable, "-I", "-S", guard.__file__, str(self.scratch_dir)],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            bufsize=0,
            **_in_group(0),
        )

    def free_port(self) -> int:
        """On Linux it stays reserved, also while its child restarts: a socket that only binds lets another listen."""
        holder = socket.socket()
        holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        holder.bind((LOOPBACK, 0))
        port: int = holder.getsockname()[1]
        self._reserved_ports.append(holder)
        if sys.platform != "linux":
            holder.close()
        return port

    def start(self, child: Child) -> Child:
        self.children[child.name] = child
        with self.log_path(child).open("ab") as log_file:
            child.process = subprocess.Popen(
                child.command,
                env=os.environ | child.environment,
                stdin=subprocess.DEVNULL,
                stdout=log_file,
                stderr=None if child.is_heard else log_file,
                **_in_group(self._guard.pid),
            )
        child.started_s = time.monotonic()
        self._tell_guard(str(child.process.pid))
        return child

    def wait_until_ready(self, children: Iterable[Child]) -> None:
        deadline_s = time.monotonic() + START_TIMEOUT_S
        for child in children:
            while child.is_running and not child.is_ready():
                if time.monotonic() > deadline_s:
                    raise StartupError(f"{child.name} did not start within {START_TIMEOUT_S} s.")
                time.sleep(POLL_S)
            if child.process and not child.is_running:
                said = self.log_path(child).read_text(errors="replace").splitlines()
                cause = "\n".join(line for line in said if not line.startswith("{"))
                error = SettingsError if child.process.returncode == EXIT_BAD_INPUT else StartupError
                raise error(cause or f"{child.name} did not start.")

    def stop(self, children: Iterable[Child]) -> None:
        processes = [child.process for child in children if child.process]
        for process in processes:
            process.terminate()
        deadline_s = time.monotonic() + STOP_TIMEOUT_S
        for process in processes:
            with suppress(subprocess.TimeoutExpired):
                process.wait(max(deadline_s - time.monotonic(), 0))
            process.kill()
            process.wait()

    def log_path(self, child: Child) -> Path:
        return self.scratch_dir / f"{child.name}.log"

    def close(self) -> None:
        """If this is itself interrupted, the guard finishes the job."""
        self.stop(self.children.values())
        for holder in self._reserved_ports:
            holder.close()
        shutil.rmtree(self.scratch_dir, ignore_errors=True)
        self._tell_guard(guard.ORDERLY_END)
        self._guard.communicate()

    def _tell_guard(self, word: str) -> None:
        with suppress(BrokenPipeError):
            if self._guard.stdin:
                self._guard.stdin.write(f"{word}\n".encode())

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def _in_group(leader_pid: int) -> dict[str, Any]:
    """Out of the terminal's group, so that Ctrl-C reaches the parent alone, which stops the children in order."""
    return {} if sys.platform == "win32" else {"process_group": leader_pid}
