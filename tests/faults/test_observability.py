"""What an operator can see."""

import httpx
import pytest
from prometheus_client.parser import text_string_to_metric_families

from driveline.contracts.subjects import GATEWAY, SERVICES
from tests.support.suite import example, metric, wait_for

SERIES = {
    "driveline_requests_total",
    "driveline_request_duration_seconds_bucket",
    "driveline_verdicts_total",
    "driveline_cache_hits_total",
    "driveline_cache_misses_total",
    "driveline_cache_errors_total",
    "driveline_requests_in_flight",
    "driveline_job_backlog_rows",
    "driveline_bus_connected",
    "driveline_catalog_info",
    "driveline_build_info",
}


@pytest.mark.parametrize("process", [*SERVICES, GATEWAY])
def test_every_process_exports_every_series_and_counts(suite, process):
    url = suite.child(process)["metrics_url"]
    families = text_string_to_metric_families(httpx.get(url, trust_env=False, timeout=60).text)
    assert {sample.name for family in families for sample in family.samples} >= SERIES
    counted = ("driveline_requests_total", "driveline_request_duration_seconds_count", "driveline_verdicts_total")
    before = {name: metric(url, name) for name in counted}
    result = suite.size(example("turntable")).json()
    wait_for(lambda: all(metric(url, name) > count for name, count in before.items()), "the line to be counted")
    versions = {one["result"]["catalog_version"] for one in result["elements"] if one.get("result")}
    assert any(metric(url, "driveline_catalog_info", version=version) == 1 for version in versions)
    assert metric(url, "driveline_bus_connected") == metric(url, "driveline_build_info", process=process) == 1


def test_readyz_is_ready_when_all_answer(suite):
    reply = suite.http.get("/readyz")
    assert reply.status_code == 200
    assert reply.json() == {"ready": True, "bus": True, "services": dict.fromkeys(SERVICES, True), "job_store": "ok"}


def test_readyz_names_the_absent_and_the_frozen(rig):
    def answering():
        reply = rig.http.get("/readyz")
        assert (reply.status_code, reply.json()["ready"], reply.json()["bus"]) == (503, False, True)
        return {name for name, answers in reply.json()["services"].items() if answers}

    rig.nats()
    rig.serve("bearings", "couplings", "gateway")
    wait_for(lambda: answering() == {"bearings", "couplings"}, "both to answer")
    with rig.frozen("couplings"):
        assert "couplings" not in answering()
    wait_for(lambda: answering() == {"bearings", "couplings"}, "both to answer")
    rig.end("bearings")
    wait_for(lambda: answering() == {"couplings"}, "one to answer")
