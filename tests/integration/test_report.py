"""Reports from a real suite, over HTTP and from the command."""

import json
import os

import pytest

from driveline.report.wording import Wording
from tests.support.cases import CASES
from tests.support.prose import code_names_in
from tests.support.suite import ROOT, driveline, example
from tests.unit.report.samples import Page

EXAMPLES = sorted(path.stem for path in (ROOT / "examples").glob("*.yaml"))
COUPLING = {"id": "c", "kind": "coupling", "driving_shaft_mm": 38, "driven_shaft_mm": 35}
SHAFT = {"id": "s", "kind": "cardan_shaft", "angle_deg": 5, "length_mm": 1200}
GEAR = {"id": "g", "kind": "gear_stage", "ratio": 4, "efficiency": 0.9}


def report(suite, request):
    return suite.http.post(f"/v1/report/{request['kind']}", content=json.dumps(request))


def page(suite, request):
    response = report(suite, request)
    assert response.status_code == 200, response.text
    return Page(response.content)


def line(*elements, **fields):
    source = {"torque_nm": 50, "speed_rpm": 1200, "inertia_kgm2": 0.02}
    return {"kind": "drive_line", "source": source, "duty": {"load_class": "light"}, "elements": elements} | fields


def diagrams(shown):
    return [svg["aria-label"] for svg in shown.all("svg") if svg.get("aria-label", "").endswith("diagram")]


def assert_holds_the_result(shown, request, reply):
    results = [one["result"] for one in reply["elements"] if one["result"]] if "elements" in reply else [reply]
    words = Wording(reply, request)
    wanted = [f"with the verdict {reply['verdict']}"]
    for result in results:
        wanted.append(result["catalog_version"])
        wanted += [words(text.removeprefix("Not checked: "))[1:] for text in result["assumptions"]]
        wanted += [words(text.rpartition("needs review: ")[2])[1:] for text in result["warnings"]]
        wanted += [part["designation"] for part in result["rejected"] + result["alternatives"]]
        if part := result["selected"]:
            wanted += [words(text)[1:] for text in part["advice"]] + [item["code"] for item in part["parts"]]
            wanted += [f"Source: {words(check['source'])}" for check in part["checks"]]
            wanted += [task["task"] for task in part["upkeep"]]
    assert [text for text in wanted if " ".join(text.split()) not in shown.text] == []
    assert code_names_in(shown.text, request) == []


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_report_of_an_example_holds_its_whole_result(suite, name):
    assert_holds_the_result(page(suite, example(name)), example(name), suite.size(example(name)).json())


def test_every_worked_case_gets_a_report_or_the_same_refusal(suite):
    for case in filter(lambda case: "request" in case, CASES):
        sized, reported = suite.size(case["request"]), report(suite, case["request"])
        assert reported.status_code == sized.status_code, case["name"]
        if sized.is_success:
            assert_holds_the_result(Page(reported.content), case["request"], sized.json())
        else:
            assert reported.json() == sized.json()


def test_the_reply_is_html_under_a_policy_and_the_same_each_time(suite):
    first, second = (report(suite, example("turntable")) for _ in range(2))
    [in_file] = [meta["content"] for meta in Page(first.content).all("meta") if "http-equiv" in meta]
    assert first.headers["content-type"] == "text/html; charset=utf-8"
    assert first.headers["content-security-policy"] == f"{in_file}; frame-ancestors 'none'"
    assert first.content == second.content


@pytest.mark.parametrize(
    ("body", "status"), [(b"{", 400), (b"[]", 422), (b" " * 300_000, 413)], ids=["broken", "list", "oversized"]
)
def test_a_bad_body_is_a_problem(suite, body, status):
    assert suite.http.post("/v1/report/coupling", content=body).json()["status"] == status


def test_the_schematic_gives_torque_and_speed_at_each_stage(suite):
    text = page(suite, line(GEAR, SHAFT)).text
    assert "g ratio 4 50 N·m 1200 rpm" in text
    assert "s cardan shaft 180 N·m 300 rpm" in text
    assert "Torque † 180 N·m" in text
    assert "Angle 5°" in text


def test_diagrams_appear_where_there_is_something_to_draw(suite):
    assert diagrams(page(suite, line(COUPLING))) == []
    assert diagrams(page(suite, line(SHAFT, load_inertia_kgm2=2))) == ["Campbell diagram"]
    assert diagrams(page(suite, example("slewing_ring"))) == ["Limit diagram"]


def test_a_line_with_an_element_that_nothing_fits_and_one_left_unsized(suite):
    shaft = SHAFT | {"length_mm": 60, "output_bearings": {"spacing_mm": 200, "overhang_mm": 100}}
    bearing = {"id": "b", "kind": "rolling_bearing", "carries": {"element": "s", "support": "output_near"}}
    text = page(suite, line(COUPLING, shaft, bearing | {"radial_load_kn": 1})).text
    assert "Elements: 1 fail, 1 incomplete, 1 pass" in text
    assert "Incomplete: no part for element 2, 3." in text
    assert "Not sized: its loads come from s, which has no part." in text


def test_a_line_of_gear_stages_says_that_nothing_was_checked(suite):
    text = page(suite, line(GEAR)).text
    assert "Nothing was checked" in text
    assert "Weakest link" not in text


def test_a_hundred_elements_with_hostile_names(suite):
    names = [f'<img src=x onerror="a">_回転台 Привод {number}' for number in range(100)]
    title = "</title><script>alert(1)</script>"
    shown = page(suite, line(*(COUPLING | {"id": name} for name in names), name=title, load_inertia_kgm2=3))
    assert shown.all("script") == shown.all("img") == []
    assert title in shown.text
    assert all(f"{number} {name} coupling" in shown.text for number, name in enumerate(names, start=1))


def test_the_command_with_a_url_writes_the_gateways_bytes(suite, tmp_path):
    out = tmp_path / "out.html"
    done = driveline("size", ROOT / "examples/turntable.yaml", "--report", out, "--url", suite.url, "--json")
    assert (done.returncode, json.loads(done.stdout)["verdict"]) == (0, "pass")
    assert out.read_bytes() == report(suite, example("turntable")).content
    assert list(tmp_path.iterdir()) == [out]


def test_the_command_with_its_own_stack_reports_a_failure_too(suite, tmp_path):
    request = {"kind": "slewing_ring", "axial_load_kn": 3000, "tilting_moment_knm": 90000, "application_factor": 1.5}
    done = driveline("size", "-", "--report", tmp_path / "out.html", stdin=json.dumps(request))
    assert done.returncode == 1, done.stderr
    assert (tmp_path / "out.html").read_bytes() == report(suite, request).content


@pytest.mark.parametrize(
    ("out", "cause"),
    [("absent/out.html", "No such file"), (".", "it is a folder"), ("request.yaml", "it is the request itself")],
)
def test_an_unwritable_path_is_refused_before_the_request_is_read(tmp_path, out, cause):
    (tmp_path / "request.yaml").write_text("kind: nonsense")
    done = driveline("size", "request.yaml", "--report", out, cwd=tmp_path)
    assert done.returncode == 2
    assert done.stderr.startswith(f"--report: cannot write {out}: {cause}")
    assert os.listdir(tmp_path) == ["request.yaml"]


def test_a_refused_request_leaves_an_earlier_report_alone(tmp_path):
    out = tmp_path / "out.html"
    out.write_text("earlier")
    assert driveline("size", "-", "--report", out, stdin="kind: coupling").returncode == 2
    assert out.read_text() == "earlier"
