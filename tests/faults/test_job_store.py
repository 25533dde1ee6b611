"""The store of jobs when it is full, fails, or cannot be made as it is asked for."""

import json
import resource
import sys

import nats
import pytest

from tests.support.cluster import Cluster
from tests.support.jobs import bearings, finished_lines, submit
from tests.support.suite import metric, running_suite, wait_for


def offer(suite, requests, **options):
    return suite.http.post("/v1/jobs", json={"requests": requests}, **options)


@pytest.mark.skipif(sys.platform != "linux", reason="prlimit is Linux's")
def test_a_failed_write_is_named_and_shown_and_jobs_resume(tmp_path):
    with running_suite(tmp_path, DRIVELINE_DEADLINE_S=30) as suite:

        def is_failing():
            return metric(f"{suite.url}/metrics", "driveline_job_store_failing")

        assert not is_failing()
        # A cap on the size of its files makes NATS's writes fail as a full disk would.
        resource.prlimit(suite.child("nats")["pid"], resource.RLIMIT_FSIZE, (100_000, resource.RLIM_INFINITY))
        job_id = submit(suite, bearings(600))
        refusal = wait_for(lambda: offer(suite, bearings(1)).json().get("detail"), "a refusal")
        assert "disk" in refusal and "not enabled" not in refusal
        readiness = suite.http.get("/readyz")
        assert (readiness.status_code, readiness.json()["job_store"], is_failing()) == (503, "failing", 1)
        # The restart of NATS lifts the cap.
        assert [line["index"] for line in finished_lines(suite, job_id) if line["result"]] == list(range(600))
        wait_for(lambda: suite.http.get("/readyz").status_code == 200, "the store to be sound")
        assert len(finished_lines(suite, submit(suite, bearings(1)))) == 1
        assert not is_failing()


def test_jobs_are_refused_before_the_limit_of_nats_so_that_those_accepted_finish(rig):
    store = f"jetstream {{ store_dir: {json.dumps(str(rig.scratch_dir))}, max_file_store: 1MB }}"
    rig.settings["DRIVELINE_NATS_URL"] = f"nats://127.0.0.1:{rig.custom_nats('nats', store)}"
    rig.serve("gateway")
    # With the service away, all are offered before any has a result. Each takes several times a usual job's room.
    rows = [{**row, "bore_mm": None, "alternatives": 20} for row in bearings(20)]
    replies = [offer(rig, rows) for _ in range(12)]
    accepted = [reply.json()["id"] for reply in replies if reply.status_code == 202]
    assert accepted and "store is full" in replies[-1].json()["detail"]
    assert rig.http.get("/readyz").json()["job_store"] == "full"
    assert (
        0.5
        < rig.metric("gateway", "driveline_job_store_bytes") / rig.metric("gateway", "driveline_job_store_limit_bytes")
        <= 1
    )
    rig.serve("bearings")
    for job_id in accepted:
        assert all(line["result"]["alternatives"] for line in finished_lines(rig, job_id))
    for job_id in accepted:
        rig.http.delete(f"/v1/jobs/{job_id}")
    wait_for(lambda: rig.http.get("/readyz").json()["job_store"] == "ok", "room")
    assert len(finished_lines(rig, submit(rig, rows))) == 20


@pytest.mark.parametrize("has_streams", [False, True])
@pytest.mark.parametrize("nodes", [1, 2])
def test_more_replicas_than_nodes_are_refused_for_that_reason(rig, nodes, has_streams):
    if nodes == 1:
        rig.nats()
    else:
        rig.settings["DRIVELINE_NATS_URL"] = Cluster(rig, nodes, has_jetstream=True).url()
    if has_streams:
        rig.serve("gateway")
        wait_for(lambda: offer(rig, [{}]).status_code == 202, "a first job")
        rig.end("gateway")
    rig.serve("gateway", DRIVELINE_JOB_REPLICAS=3)
    # Until the nodes have chosen a leader, the reason is that.
    wait_for(lambda: "DRIVELINE_JOB_REPLICAS asks for 3" in offer(rig, [{}]).json()["detail"], "the reason")


def test_the_suites_own_nats_syncs_every_write(rig):
    assert rig.http.get(f"http://127.0.0.1:{rig.nats().monitor_port}/jsz").json()["config"]["sync_always"]


async def test_an_idempotency_key_is_each_callers_own(rig):
    rig.nats()
    rig.serve("gateway", DRIVELINE_API_KEYS="first,second")

    def id_for(api_key, requests):
        return submit(rig, requests, headers={"Authorization": f"Bearer {api_key}", "Idempotency-Key": "1"})

    first, second = id_for("first", [{}]), id_for("second", [{}])
    async with await nats.connect(rig.nats_url) as bus:
        body = json.dumps({"requests": [{}, {}]}).encode()
        on_bus = await bus.request("driveline.v1.jobs.submit", body, 60, headers={"Idempotency-Key": "1"})
    assert len({first, second, json.loads(on_bus.data)["id"]}) == 3
    assert (id_for("first", [{}]), id_for("second", [{}])) == (first, second)
