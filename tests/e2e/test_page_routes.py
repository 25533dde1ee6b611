"""What the gateway serves for the web page. These need no browser."""

import pytest

from tests.support.browser import chromium
from tests.support.suite import ROOT, example


def test_the_page_allows_nothing_inline_and_nothing_from_elsewhere(suite):
    reply = suite.http.get("/")
    policy = dict(rule.strip().split(" ", 1) for rule in reply.headers["content-security-policy"].split(";"))
    assert policy["default-src"] == policy["frame-ancestors"] == policy["base-uri"] == "'none'"
    assert {sources for name, sources in policy.items() if name.endswith("-src")} == {"'none'", "'self'"}


def test_only_the_pages_own_files_are_served(suite):
    assert suite.http.get("/web/main.js").headers["content-type"].startswith("text/javascript")
    for name in ("missing.js", "..%2Fsuite.py"):
        assert suite.http.get(f"/web/{name}").json()["code"] == "not_found"


def test_parse_gives_a_files_fields_and_is_in_the_schema(suite):
    content = (ROOT / "examples/coupling.yaml").read_bytes() + b"colour: blue\n"
    reply = suite.http.post("/v1/parse", params={"name": "pump.yaml"}, content=content)
    assert reply.json() == example("coupling") | {"colour": "blue"}
    assert "post" in suite.http.get("/openapi.json").json()["paths"]["/v1/parse"]


@pytest.mark.parametrize(
    ("content", "field"),
    [
        ('{"kind": "coupling", "power_kw": NaN}', "power_kw"),
        ('{"kind": "drive_line", "elements": [{"ratio": 1e999}]}', "elements[0].ratio"),
        ('{"kind": "coupling", "maker": 9007199254740993}', "maker"),
        ("- kind: coupling", "request"),
    ],
)
def test_parse_names_a_value_that_a_browser_would_change(suite, content, field):
    reply = suite.http.post("/v1/parse", content=content)
    assert (reply.status_code, reply.json()["errors"][0]["field"]) == (422, field)


def test_parse_refuses_aliases_that_stand_for_too_much(suite):
    levels = "".join(f"n{level + 1}: &n{level + 1} [{', '.join([f'*n{level}'] * 9)}]\n" for level in range(9))
    for content in (f"kind: coupling\nn0: &n0 [1]\n{levels}", "kind: coupling\nloop: &loop [*loop]"):
        assert suite.http.post("/v1/parse", content=content).json()["code"] in ("too_large", "malformed")


@pytest.mark.parametrize(("required", "outcome"), [("", pytest.skip.Exception), ("1", pytest.fail.Exception)])
def test_without_a_browser_its_tests_skip_unless_one_is_required(monkeypatch, tmp_path, required, outcome):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("REQUIRE_BROWSER", required)
    with pytest.raises((pytest.skip.Exception, pytest.fail.Exception), match="no Chromium on PATH") as raised:
        chromium().__enter__()
    assert raised.type is outcome
