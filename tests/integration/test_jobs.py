"""Jobs as a caller sees them, over HTTP and on the bus."""

import csv
import io
import json
import uuid
from concurrent.futures import ThreadPoolExecutor

import openpyxl
import pytest

from driveline.contracts.jobs import JobResultsPage
from tests.support.jobs import bearings, finished_lines, finished_results, submit
from tests.support.suite import PATIENCE_S, example, metric, wait_for

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
TABLE = (
    "Насосы\r\n\r\nID;Radial load kN;Speed rpm;Bore mm;Цех\r\n007;2,5;900;40;=1+1\r\n008;много;900;40;литейный\r\n"
).encode("cp1251")
TABLE_QUERY = {"kind": "rolling_bearing", "keep": "Цех"}
FIRST_DUTY = {"kind": "rolling_bearing", "radial_load_kn": 2.5, "speed_rpm": 900, "bore_mm": 40}


def submit_table(suite, content, params=TABLE_QUERY, **options):
    reply = suite.http.post("/v1/jobs", content=content, params=params, **options)
    assert reply.status_code == 202, reply.text
    return reply.json()["id"]


async def ask(bus, verb, message, headers=None):
    subject, body = f"driveline.v1.jobs.{verb}", json.dumps(message).encode()
    return json.loads((await bus.request(subject, body, PATIENCE_S, headers=headers)).data)


def test_each_row_gets_what_it_would_get_by_itself(suite):
    kinds = ("coupling", "cardan_shaft", "rolling_bearing", "plain_bearing", "slewing_ring", "turntable")
    requests = [*map(example, kinds), *bearings(70)]
    job_id = submit(suite, requests)
    assert finished_lines(suite, job_id) == [
        {"index": index, "result": suite.size(request).json()} for index, request in enumerate(requests)
    ]
    status = suite.http.get(f"/v1/jobs/{job_id}").json()
    assert (status["done"], status["total"]) == (76, 76)
    assert status["expires_at"].endswith("Z")


def test_a_bad_row_gets_its_own_error(suite):
    good = json.dumps(FIRST_DUTY, indent=2)
    fields = '{"kind": "rolling_bearing", "speed_rpm": 900, "bore_mm": 40, %s}'
    rows = {
        fields % '"radial_load_kn": 1, "radial_load_kn": 50': "radial_load_kn: is given twice",
        fields % '"radial_load_kn": NaN': "radial_load_kn: NaN is not a finite number",
        fields % '"radial_load_kn": 1, "axial_load_kN": 9': "did you mean axial_load_kn",
        fields % f'"maker": "{"x" * 300_000}"': "larger than the limit",
        '{"kind": "gearbox"}': "is not a kind",
        "null": "is not a set of fields",
    }
    job_id = submit_table(suite, f'{{"requests": [{good}, {", ".join(rows)}, {good}]}}', None)
    first, *bad, last = finished_lines(suite, job_id)
    assert first["result"] == last["result"] == suite.size(FIRST_DUTY).json()
    for line, words in zip(bad, rows.values(), strict=True):
        assert words in line["error"]["detail"]


def test_a_table_comes_back_with_its_own_columns(suite):
    job_id = submit_table(suite, TABLE, headers={"Content-Type": "text/csv"})
    expected = suite.size(FIRST_DUTY).json()
    good, bad = finished_lines(suite, job_id)
    assert good["result"] == expected
    assert bad["error"]["errors"][0]["field"] == "radial_load_kn"

    as_csv = finished_results(suite, job_id, headers={"Accept": f"{XLSX};q=0.5, text/csv"})
    good, bad = csv.DictReader(io.StringIO(as_csv.content.decode("utf-8-sig")))
    assert (good["ID"], good["Цех"], good["part"]) == ("007", "'=1+1", expected["selected"]["designation"])
    assert (bad["Цех"], bad["verdict"]) == ("литейный", "error")

    as_xlsx = finished_results(suite, job_id, params={"format": "xlsx"})
    assert as_xlsx.headers["content-type"] == XLSX
    row = openpyxl.load_workbook(io.BytesIO(as_xlsx.content)).active[2]
    assert (row[4].value, row[4].data_type, row[5].value) == ("=1+1", "s", expected["selected"]["designation"])


def test_a_list_of_requests_comes_back_as_a_table_in_order(suite):
    content = finished_results(suite, submit(suite, bearings(130)), params={"format": "csv"}).content
    assert [row["index"] for row in csv.DictReader(io.StringIO(content.decode("utf-8-sig")))] == [*map(str, range(130))]


def test_a_workbook_is_read_and_a_sheet_left_out_is_named(suite):
    workbook, content = openpyxl.Workbook(), io.BytesIO()
    workbook.active.append(list(FIRST_DUTY))
    workbook.active.append(list(FIRST_DUTY.values()))
    workbook.create_sheet("Remarks").append(["checked in May"])
    workbook.save(content)
    accepted = suite.http.post("/v1/jobs", content=content.getvalue()).json()
    assert "Remarks" in accepted["warnings"][0]
    assert finished_lines(suite, accepted["id"]) == [{"index": 0, "result": suite.size(FIRST_DUTY).json()}]


@pytest.mark.parametrize(
    ("options", "status", "words"),
    [
        ({"content": TABLE, "params": {"kind": "rolling_bearing"}}, 422, "keep='Цех'"),
        ({"content": TABLE, "params": {"kind": "gearbox"}}, 422, "kind"),
        ({"content": b"PK\x03\x04 and no more"}, 422, "not an xlsx"),
        ({"json": {"requests": []}}, 422, "at least 1"),
        ({"json": {"requests": [{}]}, "params": {"kind": "coupling"}}, 422, "only for a table"),
        ({"json": {"requests": [{}]}, "headers": {"Idempotency-Key": "k" * 256}}, 422, "Idempotency-Key"),
        ({"content": b'{"requests": [{"kind": }]}'}, 400, "requests[0]"),
        ({"files": {"table": TABLE}}, 400, "--data-binary"),
    ],
)
def test_a_fault_of_the_whole_submission_is_named(suite, options, status, words):
    reply = suite.http.post("/v1/jobs", **options)
    assert reply.status_code == status
    assert words in reply.json()["detail"]


def test_a_job_past_a_limit_is_refused(suite):
    for content, words in [
        (json.dumps({"requests": [{}] * 100_001}), "100,000 rows"),
        ("kind,power_kw\n" + "coupling,1\n" * 100_001, "100000 rows"),
        (b" " * (32 * 2**20 + 1), "32 MB"),
        (iter([b" " * 2**20] * 33), "32 MB"),
    ]:
        problem = suite.http.post("/v1/jobs", content=content).json()
        assert problem["code"] == "too_large"
        assert words in problem["detail"]


def test_a_small_job_overtakes_a_large_one_which_can_be_deleted(suite):
    def backlog():
        return metric(f"{suite.url}/metrics", "driveline_job_backlog_rows")

    large = submit(suite, [row | {"radial_load_kn": 1 + n / 4096} for n, row in enumerate(bearings(100_000))])
    assert backlog() > 50_000
    assert len(finished_lines(suite, submit(suite, bearings(3)))) == 3
    assert suite.size(FIRST_DUTY).status_code == 200
    status = suite.http.get(f"/v1/jobs/{large}").json()
    assert (status["state"], status["total"], status["expires_at"]) == ("running", 100_000, None)
    assert suite.http.get(f"/v1/jobs/{large}/results").json()["code"] == "conflict"

    assert suite.http.delete(f"/v1/jobs/{large}").status_code == 204
    for method, path in [("GET", ""), ("GET", "/results"), ("DELETE", "")]:
        assert suite.http.request(method, f"/v1/jobs/{large}{path}").json()["code"] == "not_found"
    wait_for(lambda: backlog() == 0, "the backlog to go")


async def test_a_key_gives_one_job_however_it_is_repeated(suite):
    key, requests = {"Idempotency-Key": f"order 7.>* {uuid.uuid4()}"}, bearings(100)
    body = json.dumps({"requests": requests})
    with ThreadPoolExecutor(6) as pool:
        (job_id,) = set(pool.map(lambda _: submit_table(suite, body, None, headers=key), range(6)))
    async with suite.bus() as bus:
        assert await ask(bus, "submit", {"requests": requests}, key) == {"id": job_id}
        assert (await ask(bus, "submit", {"requests": requests[1:]}, key))["code"] == "conflict"
    assert suite.http.post("/v1/jobs", json={"requests": requests[1:]}, headers=key).status_code == 409
    assert len(finished_lines(suite, job_id)) == 100

    suite.http.delete(f"/v1/jobs/{job_id}")
    assert submit_table(suite, body, None, headers=key) != job_id


async def test_the_bus_pages_the_same_results(suite):
    async with suite.bus() as bus:
        job = await ask(bus, "submit", {"requests": [*(row | {"alternatives": 5} for row in bearings(150)), {}]})
        expected = finished_lines(suite, job["id"])
        assert await ask(bus, "status", job) == suite.http.get(f"/v1/jobs/{job['id']}").json()
        pages = [await ask(bus, "results", job)]
        while (offset := pages[-1]["next_offset"]) is not None:
            pages.append(await ask(bus, "results", job | {"offset": offset}))
        assert len(pages) > 1
        assert [row for page in pages for row in page["results"]] == expected
        JobResultsPage.model_validate(pages[-1])
        assert await ask(bus, "results", job | {"offset": 151}) == {"results": [], "next_offset": None}
        assert (await ask(bus, "results", job | {"offset": 152}))["code"] == "invalid_request"
        assert await ask(bus, "delete", job) == job
        assert (await ask(bus, "status", job))["code"] == "not_found"


async def test_an_id_is_never_taken_for_a_pattern(suite):
    job_id = submit(suite, bearings(1))
    async with suite.bus() as bus:
        for verb in ("status", "results", "delete"):
            for wrong in ("*", ">", f"{job_id}\n", f"{job_id}.head", "a b", "0" * 32):
                assert (await ask(bus, verb, {"id": wrong}))["code"] == "not_found"
    assert suite.http.delete("/v1/jobs/*").status_code == 404
    assert len(finished_lines(suite, job_id)) == 1
