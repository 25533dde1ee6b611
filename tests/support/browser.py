"""The system's Chromium, driven by Playwright and kept off the network."""

import json
import os
import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support.suite import PATIENCE_S

PROGRAMS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
# Loopback under another name, which a browser does not trust as it trusts 127.0.0.1.
PLAIN_HTTP_HOST = "driveline.test"
FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-proxy-server",
    f"--host-resolver-rules=MAP {PLAIN_HTTP_HOST} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
DESKTOP = {"width": 1440, "height": 900}
TABLET = {"width": 768, "height": 1024}
PHONE = {"width": 360, "height": 740}


@contextmanager
def chromium():
    """Playwright runs an event loop of its own, so leave this before any async test starts: one use a module."""
    program = next(filter(None, map(shutil.which, PROGRAMS)), None)
    if program is None:
        if os.environ.get("REQUIRE_BROWSER") == "1":
            pytest.fail("REQUIRE_BROWSER=1, but there is no Chromium on PATH", pytrace=False)
        pytest.skip("no Chromium on PATH, so the web page is not tested")
    expect.set_options(timeout=PATIENCE_S * 1000)
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=program, args=FLAGS) as browser:
        yield browser


@contextmanager
def visiting(browser, url, viewport=DESKTOP, **options):
    """Fails if the page throws, breaks its Content-Security-Policy, or asks anything of another address."""
    faults = []
    with browser.new_context(viewport=viewport, base_url=url, **options) as context:
        page = context.new_page()
        page.set_default_timeout(PATIENCE_S * 1000)
        own = (f"{url}/", f"blob:{url}/", "data:")
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
        page.on("request", lambda request: request.url.startswith(own) or faults.append(request.url))
        page.goto("/")
        expect(page.get_by_role("heading", name="What are you sizing?")).to_be_visible()
        yield page
    assert faults == []


@pytest.fixture(name="browser", scope="module")
def browser_fixture():
    with chromium() as running:
        yield running


@pytest.fixture(name="page")
def page_fixture(browser, suite):
    with visiting(browser, suite.url) as opened:
        yield opened


def settle(page):
    """Waits for the answer to the last change."""
    expect(page.locator("#result")).to_have_attribute("aria-busy", "false")


def start_from(page, name):
    """An example's name, or the words on a button of the opening question."""
    page.get_by_role("button", name="New", exact=True).click()
    if name.islower():
        page.get_by_label("Example", exact=True).select_option(name)
    else:
        page.get_by_role("button", name=name, exact=True).click()
    settle(page)


def field(page, path):
    return page.locator(f'[name="{path}"]')


def error_at(page, path):
    return page.locator(f'[data-path="{path}"] > .error')


def enter(page, path, text):
    field(page, path).fill(text)
    settle(page)


def verdict(page):
    """The one that is shown for the whole request, if any."""
    badge = page.locator("#status .verdict")
    return badge.get_attribute("data-verdict") if badge.count() else None


def choose_file(page, name, content):
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Open file").click()
    chooser.value.set_files({"name": name, "mimeType": "application/octet-stream", "buffer": content})


def open_file(page, name, content):
    choose_file(page, name, content)
    expect(page.locator("#about")).to_contain_text(name)
    settle(page)


def downloaded(page, button):
    with page.expect_download() as download:
        page.get_by_role("button", name=button).click()
    return download.value.path().read_bytes()


def saved(page):
    return json.loads(downloaded(page, "Save file"))


def report(page):
    page.get_by_role("button", name="Report", exact=True).click()
    content = downloaded(page, "Download report")
    page.get_by_role("button", name="Close").click()
    return content


def unfold_all(page):
    """Twice, as an element's result is drawn when it is first unfolded."""
    for _ in range(2):
        page.locator("details").evaluate_all("folds => folds.forEach((fold) => (fold.open = true))")
        page.evaluate("new Promise((resume) => setTimeout(resume))")
