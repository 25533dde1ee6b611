"""The suite works with the lowest version of each dependency that pyproject.toml allows."""

import json
import socket
import subprocess
import sys
from urllib.parse import urlsplit

from tests.faults.test_connections import DUTY, WITH_LENGTH
from tests.support.suite import ROOT, environment, example, running_suite, wait_for
from tests.support.tools import tool

WORKBOOK = ROOT / "tests/cases/files/unit_in_number_format.xlsx"


def test_the_lowest_versions_serve_every_part_of_the_product(suite, tmp_path):
    uv, venv = tool("uv"), tmp_path / "venv"
    subprocess.run([uv, "venv", "--quiet", "--python", sys.executable, venv], check=True)
    lowest = "--resolution", "lowest-direct", "--requirements", ROOT / "pyproject.toml", "--editable", ROOT
    subprocess.run([uv, "pip", "install", "--quiet", "--python", venv, *lowest], check=True)
    program = [venv / "bin/driveline"]
    assert list(venv.glob("lib/*/site-packages/python_calamine-0.4.0.dist-info"))

    with running_suite(tmp_path, program=program, DRIVELINE_DEADLINE_S=30) as old:
        for name in ("conveyor", "turntable"):
            assert old.size(example(name)).json()["parts"] == suite.size(example(name)).json()["parts"]
        for route in ("report", "pictures"):
            assert old.http.post(f"/v1/{route}/shaft", content=json.dumps(example("shaft"))).is_success
        assert all(old.http.get(path).is_success for path in ("/", "/docs", "/openapi.json", "/asyncapi.json"))

        job = old.http.post("/v1/jobs?kind=rolling_bearing", content=WORKBOOK.read_bytes()).json()["id"]
        wait_for(lambda: old.http.get(f"/v1/jobs/{job}").json()["state"] == "done", "the job")
        assert "250 N" in old.http.get(f"/v1/jobs/{job}/results").text

        address = urlsplit(old.url)
        with socket.create_connection((address.hostname, address.port), timeout=30) as connection:
            connection.sendall(WITH_LENGTH + DUTY)
            assert connection.recv(12) == b"HTTP/1.1 200"

        for arguments in (
            ["--help"],
            ["size", ROOT / "tests/cases/files/us_units.yaml", "--units", "us", "--url", old.url],
            ["batch", ROOT / "examples/duties.csv", "--out", tmp_path / "out.xlsx", "--url", old.url],
        ):
            subprocess.run([*program, *arguments], env=environment(), capture_output=True, check=True)
