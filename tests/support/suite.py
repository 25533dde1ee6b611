"""The suite as users start it: real processes, through the `driveline` command."""

import itertools
import json
import os
import subprocess
import sys
import time
from contextlib import asynccontextmanager, contextmanager
from pathlib import Path

import httpx
import nats
from prometheus_client.parser import text_string_to_metric_families

from driveline.inputs.request_files import parse_request_file

ROOT = Path(__file__).parent.parent.parent
DRIVELINE = [sys.executable, "-m", "driveline.cli"]
# Generous, as it only bounds a test that has already gone wrong.
PATIENCE_S = 90

_never_asked = itertools.count(1)


def example(name):
    path = ROOT / "examples" / f"{name}.yaml"
    return parse_request_file(path.read_bytes(), path.name)


def fresh_bearing():
    """A request that no cache holds yet."""
    return {"kind": "rolling_bearing", "radial_load_kn": 5 + next(_never_asked) / 7919, "speed_rpm": 997, "bore_mm": 40}


def environment(**settings):
    """Ours, less any Driveline settings of the person who runs the tests."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("DRIVELINE_")}
    return inherited | {name: str(value) for name, value in settings.items()}


def driveline(*arguments, stdin=None, cwd=None, **settings):
    command = [*DRIVELINE, *map(str, arguments)]
    return subprocess.run(
        command, input=stdin, cwd=cwd, env=environment(**settings), capture_output=True, text=True, timeout=PATIENCE_S
    )


def wait_for(condition, what):
    deadline = time.monotonic() + PATIENCE_S
    while not (found := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)
    return found


def metric(url, name, **labels):
    """The sum of the matching samples."""
    families = text_string_to_metric_families(httpx.get(url, trust_env=False).text)
    samples = (sample for family in families for sample in family.samples)
    return sum(sample.value for sample in samples if sample.name == name and labels.items() <= sample.labels.items())


class RunningSuite:
    def __init__(self, process, ready_file, log_file):
        self.process = process
        self.ready_file = ready_file
        self.log_file = log_file
        self.url = self.ready["gateway_url"]
        self.nats_url = self.ready["nats_url"]
        self.redis_url = self.ready["redis_url"]
        self.http = httpx.Client(base_url=self.url, timeout=PATIENCE_S, trust_env=False)

    @property
    def ready(self):
        return json.loads(self.ready_file.read_text())

    def child(self, name):
        return next(process for process in self.ready["processes"] if process["name"] == name)

    def size(self, request, **options):
        return self.http.post(f"/v1/size/{request['kind']}", content=json.dumps(request), **options)

    def kill_and_await_restart(self, name, signal_number):
        pid = self.child(name)["pid"]
        os.kill(pid, signal_number)
        wait_for(lambda: self.child(name)["pid"] != pid, f"{name} to restart")

    @asynccontextmanager
    async def bus(self):
        connection = await nats.connect(self.nats_url)
        try:
            yield connection
        finally:
            await connection.close()


@contextmanager
def running_suite(folder, *, program=DRIVELINE, **settings):
    """`driveline up` with these environment variables."""
    ready_file, log_file = folder / "ready.json", folder / "suite.log"
    ready_file.unlink(missing_ok=True)
    with log_file.open("ab") as log:
        command = [*program, "up", "--port", "0", "--ready-file", str(ready_file)]
        process = subprocess.Popen(command, env=environment(**settings), stdout=log, stderr=log)
    try:
        wait_for(lambda: ready_file.exists() or process.poll() is not None, "the suite")
        assert process.poll() is None, log_file.read_text()
        suite = RunningSuite(process, ready_file, log_file)
        with suite.http:
            yield suite
    finally:
        process.terminate()
        process.wait(PATIENCE_S)
