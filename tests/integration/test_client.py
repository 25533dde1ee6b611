import os
import re
import socket
import subprocess
import sys
from typing import get_args

import nats
import pytest

from driveline.client import AsyncClient, BusClient, Client, ProblemError
from driveline.contracts.drive_line import DriveLineRequest
from driveline.contracts.line_result import LineResult
from driveline.contracts.machines import MachineId
from driveline.contracts.rolling_bearing import RollingBearingRequest
from tests.support.servers import embedded_servers
from tests.support.suite import ROOT, example

DOC_EXAMPLES = re.findall(r"```python\n(.*?)```", (ROOT / "docs/integrating.md").read_text(encoding="utf-8"), re.S)


@pytest.mark.parametrize("code", DOC_EXAMPLES, ids=range(len(DOC_EXAMPLES)))
def test_the_manuals_examples_print_what_they_say(suite, code):
    addresses = {"GATEWAY_URL": suite.url, "NATS_URL": suite.nats_url}
    done = subprocess.run([sys.executable, "-c", code], env=os.environ | addresses, capture_output=True, text=True)
    assert (done.stdout.strip(), done.stderr) == (re.search(r"print\(.*# (.*)", code)[1], "")


async def test_every_client_gives_a_model_the_result_that_its_file_gets(suite):
    line = DriveLineRequest.model_validate(example("turntable"))
    wanted = LineResult.model_validate_json(suite.size(example("turntable")).content)
    with Client(suite.url) as client:
        assert client.size(line) == wanted
    async with AsyncClient(suite.url) as client, suite.bus() as bus:
        assert await client.size(line) == wanted
        assert await BusClient(bus).size(line) == wanted


async def test_the_machines_that_are_listed_are_those_that_a_request_may_name(suite):
    with Client(suite.url) as client:
        listed = client.machines()
    async with AsyncClient(suite.url) as client:
        assert await client.machines() == listed
    assert [machine.id for machine in listed] == list(get_args(MachineId))


async def test_a_refusal_on_the_bus_raises(suite):
    async with suite.bus() as bus:
        with pytest.raises(ProblemError) as refusal:
            await BusClient(bus).size(RollingBearingRequest(radial_load_kn=1, speed_rpm=1, designation="6299"))
    assert refusal.value.problem.code == "unknown_designation"


async def test_nobody_there_is_a_problem_too():
    request = RollingBearingRequest(radial_load_kn=1, speed_rpm=1)
    with socket.socket() as silent, embedded_servers() as servers:
        silent.bind(("127.0.0.1", 0))
        with Client(f"http://127.0.0.1:{silent.getsockname()[1]}") as client, pytest.raises(ProblemError) as over_http:
            client.size(request)
        async with await nats.connect(servers.nats_url) as bus:
            with pytest.raises(ProblemError) as on_bus:
                await BusClient(bus).size(request)
    assert over_http.value.problem.code == on_bus.value.problem.code == "unavailable"
