"""docker-compose.yml with no engine: each container's own command, environment and health check, as a process.

A container gets a loopback address of its own and keeps its ports. Only addresses and mounted paths are rewritten.
"""

import json
import random
import re
import shutil
import socket
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest

from tests.support.suite import PATIENCE_S, ROOT, environment, wait_for
from tests.support.tools import SEARCH_PATH, tool

PROCESSES = ("gateway", "bearings", "couplings", "slewing_rings", "cardan_shafts")
PORTS = (3000, 4222, 6379, 8080, 8222, 9090)


def make_env(file):
    return subprocess.run([sys.executable, ROOT / "deploy/make_env.py", file], capture_output=True, text=True)


def read_env(file):
    return dict(re.findall(r"(?m)^(\w+)=(.*)$", file.read_text()))


def compose_config(env_file, *overrides, **variables):
    """Compose's own reading of the file. It asks no engine for that."""
    files = [argument for file in ("docker-compose.yml", *overrides) for argument in ("-f", ROOT / file)]
    command = [tool("docker-compose"), "--env-file", env_file, *files, "config", "--format", "json"]
    own = {"PATH": SEARCH_PATH, "HOME": str(env_file.parent), "DOCKER_HOST": f"unix://{env_file.parent}/none.sock"}
    return subprocess.run(command, env=own | variables, capture_output=True, text=True, timeout=PATIENCE_S)


def compose_services(env_file, *overrides, **variables):
    finished = compose_config(env_file, *overrides, **variables)
    assert (finished.returncode, finished.stderr) == (0, "")
    return json.loads(finished.stdout.replace("$$", "$"))["services"]


def private_subnet():
    """The first three bytes of loopback addresses on which nothing else listens."""
    subnet = f"127.{random.SystemRandom().randrange(1, 255)}.{random.SystemRandom().randrange(255)}"
    for port in PORTS:
        try:
            socket.create_server((f"{subnet}.1", port)).close()
        except OSError as fault:
            pytest.skip(f"needs port {port} on loopback addresses besides 127.0.0.1: {fault.strerror}")
    return subnet


class Container:
    def __init__(self, project, name, address):
        self.name, self.address = name, address
        self.folder = project.folder / address
        self.log_file = self.folder / "log"
        self.process = None
        self._project = project
        self._service = project.services[name]
        self.mounts = {"/tmp": self.folder / "tmp"}
        self.mounts["/tmp"].mkdir(parents=True)
        for volume in self._service.get("volumes", []):
            self._mount(volume)

    def _mount(self, volume):
        copy = self.mounts[volume["target"]] = self.folder / volume["target"].strip("/").replace("/", "-")
        if volume["type"] == "volume":
            copy.mkdir()
        else:
            (shutil.copytree if Path(volume["source"]).is_dir() else shutil.copy)(volume["source"], copy)

    def localise(self, text):
        names = {path: str(copy) for path, copy in self.mounts.items()}
        names |= {"0.0.0.0": self.address, "127.0.0.1": self.address}
        names |= {f"@{name}:": f"@{self._project.addresses(name)[0]}:" for name in ("nats", "redis")}
        pattern = "|".join(rf"(?<![\w.]){re.escape(name)}\b" if name[0] != "@" else name for name in names)
        return re.sub(pattern, lambda found: names[found[0]], text)

    def _run(self, run, command, **options):
        settings = {name: self.localise(value) for name, value in self._service.get("environment", {}).items() if value}
        program = shutil.which(command[0], path=self._project.path) or tool(command[0])
        return run(
            [program, *map(self.localise, command[1:])],
            env=environment(PATH=self._project.path, **settings),
            cwd=self.folder,
            **options,
        )

    def start(self):
        entrypoint = json.loads(re.search(r"(?m)^ENTRYPOINT (.*)", (ROOT / "deploy/Dockerfile").read_text())[1])
        entrypoints = dict.fromkeys(PROCESSES, entrypoint) | {"prometheus": ["prometheus"]}
        command = [*entrypoints.get(self.name, []), *self._service["command"]]
        with self.log_file.open("ab") as log:
            self.process = self._run(subprocess.Popen, command, stdout=log, stderr=log)

    def is_healthy(self):
        form, *command = self._service["healthcheck"]["test"]
        command = ["sh", "-c", *command] if form == "CMD-SHELL" else command
        return self._run(subprocess.run, command, capture_output=True, timeout=PATIENCE_S).returncode == 0

    def await_health(self):
        wait_for(lambda: self.process.poll() is not None or self.is_healthy(), f"{self.name} to be healthy")
        assert self.process.poll() is None, self.log_file.read_text()

    def stop(self):
        if self.process:
            self.process.terminate()
            self.process.wait(PATIENCE_S)


class Project(ExitStack):
    """`programs` is the folder of the image's own `driveline` and `python`."""

    def __init__(self, folder, services, *, subnet, scale=None, programs=None):
        super().__init__()
        self.folder, self.services = folder, services
        self.path = f"{programs}:{SEARCH_PATH}" if programs else SEARCH_PATH
        names = [name for name in services for _ in range((scale or {}).get(name, 1))]
        self.containers = [Container(self, name, f"{subnet}.{host}") for host, name in enumerate(names, 1)]

    def __getitem__(self, name):
        return [container for container in self.containers if container.name == name]

    def addresses(self, name):
        return [container.address for container in self[name]]

    def up(self, *names):
        containers = [container for name in names for container in self[name]]
        for container in containers:
            container.start()
            self.callback(container.stop)
        for container in containers:
            container.await_health()
