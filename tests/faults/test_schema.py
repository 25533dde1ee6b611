"""Generated requests, valid and not, to every route of the OpenAPI document."""

import subprocess
import sys
from pathlib import Path

from tests.support.suite import environment

CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"


def test_schemathesis_finds_no_server_error_and_no_reply_outside_the_schema(suite, tmp_path):
    command = [Path(sys.executable).with_name("schemathesis"), "run", f"{suite.url}/openapi.json", "--checks", CHECKS]
    command += ["--phases", "fuzzing,stateful", "--mode", "all", "--max-examples", "10", "--seed", "1"]
    command += [
        "--generation-database",
        "none",
        "--suppress-health-check",
        "all",
        "--request-timeout",
        "60",
        "--no-color",
    ]
    run = subprocess.run(
        command, cwd=tmp_path, env=environment(NO_PROXY="*", no_proxy="*"), capture_output=True, text=True, timeout=280
    )
    assert run.returncode == 0, run.stdout + run.stderr
    operations = sum(map(len, suite.http.get("/openapi.json").json()["paths"].values()))
    assert f"Tested: {operations}" in run.stdout, run.stdout
