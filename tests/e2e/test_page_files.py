"""The web page in headless Chromium: files, the curl call, the API key, and users' text."""

import json
import os
import subprocess

import pytest
from playwright.sync_api import expect

from tests.support.browser import (
    PLAIN_HTTP_HOST,
    browser_fixture,  # noqa: F401
    choose_file,
    downloaded,
    enter,
    error_at,
    field,
    open_file,
    page_fixture,  # noqa: F401
    report,
    settle,
    start_from,
    verdict,
    visiting,
)
from tests.support.suite import ROOT, example, running_suite

AWKWARD_TEXT = """<img src=x onerror=alert(1)> it's "$(echo run)" `echo run` \\ ü"""
COUPLING_YAML = (ROOT / "examples/coupling.yaml").read_text(encoding="utf-8")


def curl_call(page):
    page.get_by_role("button", name="Copy curl call").click()
    expect(page.get_by_role("dialog")).to_contain_text("Copied")
    call = page.locator("#copy-text").input_value()
    page.keyboard.press("Escape")
    return call


def run_in_shell(call, **variables):
    environment = {"PATH": os.environ["PATH"], **variables}
    return json.loads(subprocess.run(["sh", "-c", call], env=environment, capture_output=True, check=True).stdout)


def test_a_file_in_utf_16_opens_like_a_clean_one(page):
    open_file(page, "pump.yaml", COUPLING_YAML.replace("\n", "\r\n").encode("utf-16"))
    assert verdict(page) == "pass"
    assert json.loads(downloaded(page, "Save file")) == example("coupling")


def test_nothing_in_an_opened_file_is_lost(page):
    request = example("turntable") | {"colour": {"ral": 5010}, "__proto__": 1, "name": [132]}
    request["source"] |= {"power_kw": {"kw": 5}, "driver": "horse", "excitation_orders": 3}
    request["elements"][0] |= {"families": ["jaw", "rubber"], "radial_offsett": 0.1}
    request["elements"][2]["output_bearings"] = [200, 120]
    request["elements"] += [{"id": "brake", "kind": "disc_brake", "size": 3}, "spare"]
    open_file(page, "odd.json", json.dumps(request).encode())

    faulty = ["colour", "__proto__", "source.power_kw", "name", "source.driver"]
    faulty += ["source.excitation_orders", "elements[0].radial_offsett"]
    faulty += ["elements[0].families", "elements[2].output_bearings", "elements[7].kind", "elements[8]"]
    for path in faulty:
        expect(error_at(page, path)).to_be_visible()
    expect(field(page, "source.power_kw")).to_have_value('{"kw":5}')
    expect(field(page, "colour")).to_have_value('{"ral":5010}')
    enter(page, "source.speed_rpm", "960")
    page.get_by_role("button", name="Remove colour").click()
    request["source"]["speed_rpm"] = 960
    del request["colour"]
    assert json.loads(downloaded(page, "Save file")) == request


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b'{"kind": "coupling",', "at line"), (b"power_kw: 3", "kind: is missing"), (b" " * 5_000_000, "256 KiB")],
    ids=["cut short", "no kind", "too large"],
)
def test_a_file_that_cannot_be_opened_says_why_and_leaves_the_form_alone(page, content, cause):
    start_from(page, "coupling")
    choose_file(page, "other.yaml", content)
    expect(page.locator("#notice")).to_contain_text("other.yaml was not opened")
    expect(page.locator("#notice")).to_contain_text(cause)
    assert json.loads(downloaded(page, "Save file")) == example("coupling")


def test_unsaved_work_can_be_had_back_after_browsing_the_examples(page):
    start_from(page, "coupling")
    enter(page, "power_kw", "11")
    start_from(page, "turntable")
    start_from(page, "slewing_ring")
    page.get_by_role("button", name="Undo").click()
    expect(field(page, "power_kw")).to_have_value("11")


def test_users_text_stays_text_in_the_page_and_in_the_shell(page):
    request = example("turntable") | {"name": AWKWARD_TEXT}
    request["elements"][0]["id"] = AWKWARD_TEXT
    open_file(page, "<b>line.json", json.dumps(request).encode())
    expect(page.locator(".card strong").first).to_have_text(AWKWARD_TEXT)
    expect(page.locator(".station strong").first).to_have_text(AWKWARD_TEXT)
    assert page.locator("main :is(img, b, script)").count() == 0
    assert run_in_shell(curl_call(page))["name"] == AWKWARD_TEXT


@pytest.mark.parametrize(("host", "is_secure"), [("127.0.0.1", True), (PLAIN_HTTP_HOST, False)])
def test_the_curl_call_reaches_the_clipboard(browser, suite, host, is_secure):
    with visiting(browser, suite.url.replace("127.0.0.1", host)) as page:
        assert page.evaluate("isSecureContext") is is_secure
        start_from(page, "turntable")
        call = curl_call(page)
        field(page, "name").fill("")
        page.keyboard.press("ControlOrMeta+V")
        assert host in call
        expect(field(page, "name")).to_have_value(call.replace("\n", " "))


def test_the_page_asks_for_the_api_key_and_keeps_it_out_of_the_curl_call(browser, tmp_path):
    key = "key-of-this-test"
    with (
        running_suite(tmp_path, DRIVELINE_API_KEYS=key, DRIVELINE_DEADLINE_S=30) as locked,
        visiting(browser, locked.url) as page,
    ):
        assert locked.http.post("/v1/parse", content=COUPLING_YAML).status_code == 401
        start_from(page, "turntable")
        expect(page.get_by_label("API key")).to_be_focused()
        page.keyboard.type("wrong-ключ\n")
        expect(page.get_by_role("alert")).to_contain_text("refused that key")
        choose_file(page, "pump.yaml", COUPLING_YAML.encode())
        expect(page.get_by_label("API key")).to_be_focused()
        page.get_by_label("API key").fill(key)
        page.keyboard.press("Enter")
        expect(page.locator("#about")).to_contain_text("pump.yaml")
        settle(page)
        assert verdict(page) == "pass"
        assert b"<html" in report(page)
        call = curl_call(page)
        assert key not in call
        assert run_in_shell(call, DRIVELINE_API_KEY=key)["verdict"] == "pass"

        page.reload()
        settle(page)
        assert verdict(page) is not None
