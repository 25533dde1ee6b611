"""The contract, as a client that has none of our code sees it."""

import asyncio
import json

import pytest

from tests.support.suite import ROOT, example, fresh_bearing, metric, wait_for

EXAMPLES = sorted(path.stem for path in (ROOT / "examples").glob("*.yaml"))
BEARING = '{"radial_load_kn": 5, "speed_rpm": 1000%s}'


async def discover(bus, subject, count):
    inbox = bus.new_inbox()
    replies = await bus.subscribe(inbox)
    await bus.publish(subject, reply=inbox)
    return [json.loads((await replies.next_msg(30)).data) for _ in range(count)]


@pytest.mark.parametrize("name", EXAMPLES)
async def test_bus_and_http_give_the_same_bytes(suite, name):
    request = example(name)
    async with suite.bus() as bus:
        reply = await bus.request(f"driveline.v1.size.{request['kind']}", json.dumps(request).encode(), timeout=30)
    response = suite.size(request)
    assert response.status_code == 200
    assert reply.data == response.content


async def test_services_are_found_by_ping(suite):
    async with suite.bus() as bus:
        names = {reply["name"] for reply in await discover(bus, "$SRV.PING", 5)}
    assert names == {"gateway", "bearings", "couplings", "slewing_rings", "cardan_shafts"}


async def test_stats_count_requests_errors_and_time(suite):
    async def stats(bus):
        (reply,) = await discover(bus, "$SRV.STATS.bearings", 1)
        return next(endpoint for endpoint in reply["endpoints"] if endpoint["name"] == "rolling_bearing")

    async with suite.bus() as bus:
        before = await stats(bus)
        bodies = [json.dumps(fresh_bearing()).encode() for _ in range(3)] + [b"{", b"{}"]
        await asyncio.gather(*(bus.request("driveline.v1.size.rolling_bearing", body, timeout=30) for body in bodies))
        after = await stats(bus)
    assert after["num_requests"] - before["num_requests"] == 5
    assert after["num_errors"] - before["num_errors"] == 2
    assert after["processing_time"] > before["processing_time"]
    assert after["queue_group"] == "driveline"


def test_a_repeat_is_a_hit_however_it_is_spelt(suite):
    request = fresh_bearing()
    metrics_url = suite.child("bearings")["metrics_url"]
    hits = metric(metrics_url, "driveline_cache_hits_total")
    first = suite.size(request)
    respelt = {name: request[name] for name in reversed(request) if name != "kind"} | {"bore_mm": 40.0}
    second = suite.http.post("/v1/size/rolling_bearing", content=json.dumps(respelt, indent=2))
    assert [first.headers["Driveline-Cache"], second.headers["Driveline-Cache"]] == ["miss", "hit"]
    assert first.content == second.content
    assert metric(metrics_url, "driveline_cache_hits_total") == hits + 1


def test_a_stated_default_is_another_request(suite):
    request = fresh_bearing()
    left_out, stated = suite.size(request), suite.size(request | {"temperature_c": 20})
    assert stated.headers["Driveline-Cache"] == "miss"
    assert any("temperature_c" in sentence for sentence in left_out.json()["assumptions"])
    assert not any("temperature_c" in sentence for sentence in stated.json()["assumptions"])


@pytest.mark.parametrize(
    ("body", "status", "field"),
    [
        ("{", 400, None),
        ("", 400, None),
        (b"\xff\xfe\x00", 400, None),
        ("[]", 422, "request"),
        (BEARING % ', "axial_load_kN": 3', 422, "axial_load_kN"),
        (BEARING % ', "axial_load_kn": -3', 422, "axial_load_kn"),
        (BEARING % ', "axial_load_kn": NaN', 422, "axial_load_kn"),
        (BEARING % ', "axial_load_kn": 1e999', 422, "axial_load_kn"),
        (BEARING % ', "axial_load_kn": true', 422, "axial_load_kn"),
        (BEARING % ', "axial_load_kn": "3"', 422, "axial_load_kn"),
        (BEARING % ', "speed_rpm": 10', 422, "speed_rpm"),
        (BEARING % ', "part": {"bore_mm": 1, "bore_mm": 2}', 422, "part.bore_mm"),
        (BEARING % ', "bore_mm": 40, "min_bore_mm": 50', 422, "min_bore_mm"),
        (BEARING % ', "kind": "coupling"', 422, "kind"),
        (BEARING % ', "designation": "6299"', 422, "designation"),
        (BEARING % ', "designation": "\\ud800"', 422, "designation"),
    ],
)
async def test_bad_input_gets_the_same_problem_both_ways(suite, body, status, field):
    body = body if isinstance(body, bytes) else body.encode()
    response = suite.http.post("/v1/size/rolling_bearing", content=body)
    async with suite.bus() as bus:
        reply = await bus.request("driveline.v1.size.rolling_bearing", body, timeout=30)
    assert (response.status_code, response.headers["content-type"]) == (status, "application/problem+json")
    assert [error["field"] for error in response.json()["errors"]] == ([field] if field else [])
    assert reply.data == response.content
    assert reply.headers["Nats-Service-Error-Code"] == str(status)
    assert reply.headers["Nats-Service-Error"]


def test_an_unknown_field_names_the_nearest(suite):
    problem = suite.size(fresh_bearing() | {"axial_load_kN": 3}).json()
    assert "axial_load_kn" in problem["errors"][0]["message"]


@pytest.mark.parametrize(
    ("method", "path", "code"),
    [("POST", "/v1/size/gearbox", "not_found"), ("GET", "/v1/size/coupling", "method_not_allowed")],
)
def test_a_wrong_address_is_a_problem_too(suite, method, path, code):
    assert suite.http.request(method, path).json()["code"] == code


def test_the_request_id_reaches_the_services_log(suite):
    response = suite.size(example("turntable"), headers={"X-Request-Id": "order-4711"})
    assert response.headers["X-Request-Id"] == "order-4711"

    def all_have_logged():
        lines = [json.loads(line) for line in suite.log_file.read_text().splitlines() if "order-4711" in line]
        return len({line["process"] for line in lines if line["request_id"] == "order-4711"}) == 5

    assert wait_for(all_have_logged, "a line from each process")


async def test_a_reply_echoes_no_header_and_no_unfit_id(suite):
    headers = {"X-Request-Id": "two words", "Authorization": "Bearer secret"}
    async with suite.bus() as bus:
        body = json.dumps(fresh_bearing()).encode()
        reply = await bus.request("driveline.v1.size.rolling_bearing", body, timeout=30, headers=headers)
    assert set(reply.headers) == {"X-Request-Id", "Driveline-Cache"}
    assert reply.headers["X-Request-Id"].isalnum()


def test_catalogs_are_listed_with_the_version_that_results_carry(suite):
    listed = {catalog["kind"]: catalog for catalog in suite.http.get("/v1/catalogs").json()["catalogs"]}
    assert len(listed) == 5
    assert listed["rolling_bearing"]["catalog_version"] == suite.size(fresh_bearing()).json()["catalog_version"]
    parts = suite.http.get("/v1/catalogs/rolling_bearing").json()["parts"]
    envelopes = (ROOT / "catalogs/rolling_bearings/boundary_dimensions.csv").read_text().splitlines()[1:]
    assert sorted(part["designation"] for part in parts) == sorted(row.split(",")[0] for row in envelopes)
    assert {part["basis"] for part in parts} == {"estimated"}
