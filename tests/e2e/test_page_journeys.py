"""The web page in headless Chromium: whole tasks, from the opening question to what the user takes away."""

import base64
import io

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.support.browser import (
    PHONE,
    browser_fixture,  # noqa: F401
    downloaded,
    enter,
    field,
    page_fixture,  # noqa: F401
    report,
    saved,
    settle,
    start_from,
    unfold_all,
    verdict,
    visiting,
)
from tests.support.suite import ROOT, example
from tests.support.tools import node_modules

DROP = """([name, content]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([Uint8Array.from(atob(content), (sign) => sign.charCodeAt(0))], name));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


def fill_in(page, texts):
    for path, text in texts.items():
        field(page, path).fill(text)
    settle(page)


def drop(page, path):
    page.evaluate(DROP, [path.name, base64.b64encode(path.read_bytes()).decode()])


def test_from_an_empty_page_to_a_conveyors_report(page):
    """6 kN at 0.8 m/s through 95 % is 5.053 kW, which with its margin takes a 7.5 kW motor."""
    page.get_by_label("Search machines").fill("belt conv")
    page.get_by_role("button", name="Belt conveyor").click()
    fill_in(page, {"load.force_kn": "6", "load.speed_m_s": "48 m/min", "load.diameter_mm": "320"})
    shaft = {"bearings_at_mm[0]": "0", "bearings_at_mm[1]": "900", "mounted[0].at_mm": "-150"}
    shaft |= {"mounted[1].at_mm": "450"}
    fill_in(page, {"elements[1].efficiency": "95 %"} | {f"elements[3].{path}": text for path, text in shaft.items()})
    assert verdict(page) is None
    enter(page, "elements[3].mounted[1].radial_kn", "7")
    expect(page.locator(".drive")).to_contain_text("The load needs 5.053 kW. It is driven with 7.5 kW")

    page.get_by_role("button", name="Report", exact=True).click()
    shown = page.frame_locator("#report-frame")
    expect(shown.locator(".materials")).to_contain_text("IEC 132M 7.5 kW")
    expect(shown.locator(".materials")).to_contain_text("pillow block")
    expect(shown.locator(".outcome")).to_have_css("display", "flex")
    page.evaluate("document.getElementById('report-frame').contentWindow.print = () => (window.printed = true)")
    page.get_by_role("button", name="Print or save as PDF").click()
    assert page.evaluate("window.printed")


def test_a_shaft_in_inches_and_horsepower(page):
    """15 hp at 1,150 rpm is 822.1 lbf·in. On a 6 in sheave the belts pull 685.1 lbf, 4.5 in outside a 17 in span."""
    start_from(page, "Shaft with its bearings")
    page.get_by_label("US units").check()
    page.get_by_role("button", name="Add to Items on the shaft").click()
    for number, (kind, power) in enumerate([("coupling", "in"), ("v_belt", "out")]):
        field(page, f"mounted[{number}].type").select_option(kind)
        field(page, f"mounted[{number}].power").select_option(power)
    field(page, "load_class").select_option("uniform")
    places = {"bearings_at_mm[0]": "0", "bearings_at_mm[1]": "17", "mounted[0].at_mm": "-4"}
    places |= {"mounted[1].at_mm": "21 1/2", "mounted[1].diameter_mm": "6"}
    fill_in(page, {"power_kw": "15", "speed_rpm": "1150"} | places)
    expect(page.locator('[data-path="power_kw"] .note')).to_have_text("15 hp is 11.19 kW")
    expect(page.locator("figure.shaft")).to_contain_text("822.1 lbf·in")
    expect(page.locator("figure.shaft")).to_contain_text("radial 685.1 lbf")
    assert "lbf·in" in report(page).decode()

    page.get_by_label("US units").uncheck()
    expect(field(page, "bearings_at_mm[1]")).to_have_value("17 in")
    expect(page.locator("figure.shaft")).to_contain_text("92.88 N·m")


def test_the_switch_converts_what_is_shown_and_changes_no_figure(page):
    start_from(page, "shaft")
    page.get_by_label("US units").check()
    expect(page.get_by_label("Power (hp)")).to_have_value("14.751")
    assert saved(page) == example("shaft")


def test_a_dropped_spreadsheet_is_sized_and_survives_a_reload(page):
    drop(page, ROOT / "tests/cases/files/axial_load_in_newtons.csv")
    expect(page.locator("#job")).to_contain_text("has no kind column")
    page.get_by_label("What each row is").select_option("rolling_bearing")
    expect(page.locator("#job")).to_contain_text("1800 N is 1.8 kN")
    page.reload()
    expect(page.locator("#job")).to_contain_text("2 of 2 rows done")
    header, *rows = openpyxl.load_workbook(io.BytesIO(downloaded(page, "Download workbook"))).active.values
    assert [row[header.index("part")] for row in rows] == ["6408", "6406"]


def test_a_reload_and_a_link_keep_what_was_typed_right_or_wrong(page):
    start_from(page, "conveyor")
    field(page, "name").fill("Förderband <2> & ü")
    field(page, "load.force_kn").fill("1,250")
    page.reload()
    expect(field(page, "load.force_kn")).to_have_value("1,250")
    enter(page, "load.force_kn", "900 lbf")
    page.get_by_role("button", name="Copy link").click()
    link, other = page.locator("#copy-text").input_value(), page.context.new_page()
    other.goto(link)
    expect(field(other, "name")).to_have_value("Förderband <2> & ü")
    settle(other)
    assert (verdict(other), saved(other)["load"]["force_kn"]) == ("pass", "900 lbf")
    other.goto(link[: link.index("request=") + 60])
    expect(other.locator("#notice")).to_contain_text("The link is cut short")


def test_a_catalogue_is_filtered_and_sorted(page):
    page.get_by_role("button", name="Catalogues").click()
    page.get_by_label("Name, type or maker").fill("insert uc3")
    rows = page.locator("#catalogue tbody th")
    expect(rows.first).to_contain_text("UC305")
    for _ in range(2):
        page.get_by_role("button", name="Bore, mm").click()
    expect(rows.last).to_contain_text("UC305")
    page.get_by_label("Name, type or maker").fill("1070")
    page.get_by_label("Parts").select_option("coupling")
    page.get_by_label("Table").select_option("steel")
    page.reload()
    expect(rows).to_contain_text(["1070T", "1070G"])


@pytest.mark.parametrize(("scheme", "screen"), [("light", {"width": 1440, "height": 900}), ("dark", PHONE)])
def test_axe_finds_no_serious_fault(browser, suite, scheme, screen):
    axe = (node_modules("axe-core") / "axe-core/axe.min.js").read_text(encoding="utf-8")

    def assert_sound(page):
        page.evaluate(axe)
        found = page.evaluate("axe.run({ iframes: false, preload: false, resultTypes: ['violations'] })")["violations"]
        serious = (one for one in found if one["impact"] in ("serious", "critical"))
        assert [(one["id"], one["nodes"][0]["html"], one["nodes"][0]["failureSummary"]) for one in serious] == []

    with visiting(browser, suite.url, screen, color_scheme=scheme) as page:
        assert_sound(page)
        start_from(page, "Belt conveyor")
        assert_sound(page)
        for name in ("hoist", "slewing_ring"):
            start_from(page, name)
            page.locator("#result details").evaluate_all("folds => folds.forEach((fold) => (fold.open = true))")
            assert_sound(page)
        enter(page, "speed_rpm", "fast")
        unfold_all(page)
        assert_sound(page)
        drop(page, ROOT / "examples/duties.csv")
        expect(page.get_by_role("button", name="Download workbook")).to_be_visible()
        assert_sound(page)
        page.get_by_role("button", name="Catalogues").click()
        page.get_by_label("Name, type or maker").fill("UC2")
        expect(page.locator("#catalogue tbody tr").first).to_be_visible()
        assert_sound(page)
