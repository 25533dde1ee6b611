"""A job outlives SIGKILL of a service, the gateway and NATS, and a restart of the whole suite."""

import signal
from contextlib import suppress

import httpx

from tests.support.jobs import bearings, finished_lines, finished_results, submit
from tests.support.suite import running_suite, wait_for

ROWS = 6000


def rows_done(suite, job_id):
    with suppress(httpx.TransportError):
        return suite.http.get(f"/v1/jobs/{job_id}").json().get("done", 0)
    return 0


def test_every_row_is_there_once_and_in_order_whatever_is_killed(tmp_path):
    requests = [row | {"speed_rpm": 100 + index / 8} for index, row in enumerate(bearings(ROWS))]
    with running_suite(tmp_path, DRIVELINE_DATA_DIR=tmp_path / "data") as suite:
        job_id = submit(suite, requests)
        done = 0
        for name in ("bearings", "gateway", "nats"):
            done = wait_for(lambda before=done: (now := rows_done(suite, job_id)) > before + 200 and now, "progress")
            assert done < ROWS, f"the job was over before {name} was killed"
            suite.kill_and_await_restart(name, signal.SIGKILL)
        lines = finished_lines(suite, job_id)

        assert [line["index"] for line in lines] == list(range(ROWS))
        undisturbed = finished_lines(suite, submit(suite, requests))
        assert lines == undisturbed
        for index in range(0, ROWS, 61):
            assert lines[index]["result"] == suite.size(requests[index]).json()
        assert len({str(line["result"]) for line in lines}) == ROWS
        content = finished_results(suite, job_id).content
        unfinished_id = submit(suite, requests)

    with running_suite(tmp_path, DRIVELINE_DATA_DIR=tmp_path / "data") as suite:
        assert finished_results(suite, job_id).content == content
        assert finished_results(suite, unfinished_id).content == content
