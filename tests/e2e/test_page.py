"""The web page in headless Chromium: editing a request, and reading its result."""

import json

import pytest
from playwright.sync_api import expect

from driveline.contracts.requests import TYPICAL_MACHINES
from driveline.contracts.subjects import CATALOG_KINDS
from tests.support.browser import (
    PHONE,
    TABLET,
    browser_fixture,  # noqa: F401
    enter,
    error_at,
    field,
    open_file,
    page_fixture,  # noqa: F401
    report,
    saved,
    settle,
    start_from,
    unfold_all,
    verdict,
    visiting,
)
from tests.support.prose import code_names_in
from tests.support.suite import ROOT, example

EXAMPLES = sorted(path.stem for path in (ROOT / "examples").glob("*.yaml"))
# Folded text and help count too, and each piece stands apart.
ALL_TEXT = """root => [...root.querySelectorAll("*")].flatMap((one) => [...one.childNodes])
    .filter((node) => node.nodeType === Node.TEXT_NODE).map((node) => node.data).join(" ")"""
KINDS = {
    "drive_line": "An empty line, from a motor that I know",
    "shaft": "Shaft with its bearings",
    **{kind: kind.replace("_", " ").capitalize() for kind in CATALOG_KINDS},
}


def shown_part(page):
    return page.locator("#status .designation")


def test_a_changed_load_changes_the_part_and_the_report(page, suite):
    light, heavy = example("coupling"), example("coupling") | {"power_kw": 45}
    before, after = (suite.size(request).json()["selected"]["designation"] for request in (light, heavy))
    assert before != after
    start_from(page, "coupling")
    expect(shown_part(page)).to_have_text(before)
    enter(page, "power_kw", "45")
    expect(shown_part(page)).to_have_text(after)
    assert after in report(page).decode()


def test_every_example_shows_the_gateways_verdict_and_saves_as_it_came(page, suite):
    for name in EXAMPLES:
        start_from(page, name)
        assert verdict(page) == suite.size(example(name)).json()["verdict"], name
        assert saved(page) == example(name)
        unfold_all(page)
        assert page.locator("#result .dl-picture").count() > 0, name
        prose = page.locator("#work-view").evaluate(ALL_TEXT)
        assert code_names_in(prose, example(name)) == [], name


def test_a_bad_value_is_marked_at_its_field_and_takes_the_pass_away(page):
    start_from(page, "turntable")
    assert verdict(page) == "pass"
    page.locator(".card > summary").nth(2).click()
    enter(page, "elements[2].angle_deg", "95")
    expect(field(page, "elements[2].angle_deg")).to_have_attribute("aria-invalid", "true")
    expect(error_at(page, "elements[2].angle_deg")).to_contain_text("give 0 to 45")
    assert page.locator(".verdict").count() == 0
    page.get_by_role("button", name="Report", exact=True).click()
    expect(page.locator("#notice")).to_contain_text("There is no report yet. Element 3 › Angle")
    enter(page, "elements[2].angle_deg", "6")
    assert verdict(page) == "pass"
    assert page.locator("[aria-invalid], .error:visible").count() == 0


def test_an_error_unfolds_the_sections_that_hold_its_field(page):
    start_from(page, "turntable")
    card = page.locator(".card").nth(1)
    card.locator("> summary").click()
    card.get_by_text("More fields").click()
    field(page, "elements[1].inertia_kgm2").fill("-1")
    card.locator(".more > summary").click()
    settle(page)
    card.evaluate("card => [card, card.querySelector('details')].forEach((fold) => (fold.open = false))")
    enter(page, "source.power_kw", "4")
    expect(error_at(page, "elements[1].inertia_kgm2")).to_be_visible()
    expect(field(page, "source.power_kw")).to_be_focused()
    page.get_by_role("button", name="gearbox › Inertia").click()
    expect(field(page, "elements[1].inertia_kgm2")).to_be_focused()


def test_figures_are_read_as_people_type_them(page):
    start_from(page, "coupling")
    readings = {"7,5": 7.5, " 7.5 ": 7.5, "0,250": 0.25, "1 250": 1250, "1.250,5": 1250.5, "1.250": 1.25, "750 W": 0.75}
    for typed, meant in readings.items():
        with page.expect_request("**/v1/size/coupling") as sent:
            enter(page, "power_kw", typed)
        assert sent.value.post_data_json["power_kw"] == meant, typed
    expect(page.locator('[data-path="power_kw"] .note')).to_have_text("750 W is 0.75 kW")
    for path, typed in (("power_kw", "1,250"), ("power_kw", "15 kN"), ("power_kw", "0x10"), ("speed_rpm", "1.450")):
        enter(page, path, typed)
        expect(error_at(page, path)).to_contain_text(typed)
        assert verdict(page) is None


def test_a_field_left_empty_is_not_sent(page):
    start_from(page, "cardan_shaft")
    for path in ("life_h", "output_bearings.spacing_mm"):
        enter(page, path, "")
    with page.expect_request("**/v1/size/cardan_shaft") as sent:
        enter(page, "output_bearings.overhang_mm", " ")
    left_out = ("life_h", "output_bearings")
    assert sent.value.post_data_json == {k: v for k, v in example("cardan_shaft").items() if k not in left_out}


def test_a_late_reply_never_replaces_a_newer_one(page):
    start_from(page, "coupling")
    held = []
    page.route("**/v1/size/coupling", lambda route: held.append(route), times=1)
    with page.expect_request("**/v1/size/coupling"):
        field(page, "power_kw").fill("11")
    assert page.locator(".verdict:visible").count() == 0
    enter(page, "power_kw", "900000")
    assert verdict(page) == "fail"
    with page.expect_request_finished(lambda request: "/v1/size/" in request.url) as late:
        held[0].continue_()
    assert late.value.response().json()["verdict"] == "pass"
    page.evaluate("fetch('healthz').then((reply) => reply.json())")
    assert verdict(page) == "fail"
    expect(page.get_by_text("Nearest misses", exact=True)).to_be_visible()


def test_a_lost_connection_takes_the_pass_away_until_a_retry(page):
    start_from(page, "coupling")
    page.context.set_offline(True)
    enter(page, "power_kw", "11")
    expect(page.locator("#status")).to_contain_text("did not answer")
    assert page.locator(".verdict").count() == 0
    page.context.set_offline(False)
    page.get_by_role("button", name="Try again").click()
    settle(page)
    assert verdict(page) == "pass"


def test_an_alternative_can_be_picked_and_the_pick_undone(page, suite):
    request = example("turntable")
    result = suite.size(request).json()["elements"][0]["result"]
    other, smaller = result["alternatives"][0], result["rejected"][0]
    start_from(page, "turntable")
    row = page.locator(".stations > li").first
    row.locator("summary.station").click()
    why_not = row.locator(".section", has_text="Why not smaller?")
    expect(why_not).to_contain_text(smaller["designation"])
    expect(why_not).to_contain_text(f"Fails on {smaller['governing'].replace('_', ' ')}")

    row.get_by_role("button", name=f"Pick {other['designation']}").press("Enter")
    expect(row.locator(".designation")).to_have_text(other["designation"])
    expect(row.get_by_role("button", name="Undo pick")).to_be_focused()
    assert saved(page)["elements"][0] == request["elements"][0] | {key: other[key] for key in ("designation", "maker")}
    row.get_by_role("button", name="Undo pick").click()
    expect(row.locator(".designation")).to_have_text(result["selected"]["designation"])
    assert saved(page) == request


@pytest.mark.parametrize("start", [*KINDS.values(), "Belt conveyor", "Another machine"])
def test_an_empty_form_is_calm_until_a_report_is_asked_for(page, start):
    start_from(page, start)
    expect(page.locator("#status")).to_contain_text("Still needed")
    needed = page.locator(".needed").evaluate_all("places => places.map((place) => place.dataset.path)")
    assert (page.locator(".error:visible").count(), page.locator(".needed:visible").count()) == (0, len(needed))
    page.get_by_role("button", name="Report", exact=True).click()
    expect(page.locator(".error:visible")).to_have_count(len(needed))
    assert len(needed) > 1
    assert code_names_in(page.locator("body").evaluate(ALL_TEXT), {}) == []


def test_a_choice_is_explained(page):
    start_from(page, "Another machine")
    field(page, "duty.load_class").select_option("heavy")
    hint = page.locator('[data-path="duty.load_class"] > .hint')
    expect(hint).to_contain_text(f"Heavy: {TYPICAL_MACHINES['heavy']}.")
    expect(hint).not_to_contain_text(TYPICAL_MACHINES["very_heavy"])


def test_estimates_and_reviews_are_told_in_words(page):
    start_from(page, "slewing_ring")
    expect(page.locator("#status")).to_contain_text("estimate")
    start_from(page, "hoist")
    expect(page.locator("#status")).to_contain_text("Confirm before ordering")


def test_an_element_of_the_schematic_opens_its_fields_and_its_result(page):
    start_from(page, "conveyor")
    page.locator('.schematic [data-element="drum_shaft"]').press("Enter")
    expect(field(page, "elements[3].id")).to_be_focused()
    expect(page.locator("figure.shaft")).to_be_visible()


def test_picking_another_shaft_keeps_its_pillow_blocks(page, suite):
    other = suite.size(example("conveyor")).json()["elements"][3]["result"]["alternatives"][0]
    start_from(page, "conveyor")
    page.locator("summary.station").last.click()
    page.get_by_role("button", name=f"Pick {other['designation']}").click()
    settle(page)
    picked = suite.size(saved(page)).json()["elements"][3]["result"]["selected"]
    assert (picked["designation"], picked["parts"]) == (other["designation"], other["parts"])


def test_a_check_that_just_fails_does_not_look_like_one_that_passes(page):
    # Sati rates the SG-HRC 180 at 950 N·m.
    request = {"kind": "coupling", "designation": "SG-HRC 180", "speed_rpm": 100, "service_factor": 1}
    open_file(page, "limit.json", json.dumps(request | {"torque_nm": 950, "driving_shaft_mm": 60}).encode())
    cells = page.locator(".checks tr", has_text="Rated torque").locator("td")
    expect(cells).to_have_text(["950 N·m", "950 N·m", "100 %", "✓pass"])
    enter(page, "torque_nm", "950,0001")
    expect(cells).to_have_text(["950.0001 N·m", "950 N·m", "101 %", "✕fail"])


def test_elements_move_and_go_and_come_back(page):
    start_from(page, "turntable")
    elements = example("turntable")["elements"]
    page.get_by_role("button", name="Move down: Element 1").press("Enter")
    page.keyboard.press("Enter")
    moved = [elements[1], elements[2], elements[0], *elements[3:]]
    assert saved(page)["elements"] == moved
    page.get_by_role("button", name="Remove: Element 2").click()
    assert saved(page)["elements"] == [moved[0], *moved[2:]]
    page.get_by_role("button", name="Undo", exact=True).click()
    assert saved(page)["elements"] == moved


def test_lists_of_choices_numbers_and_points_can_be_filled_in(page):
    start_from(page, "Slewing ring")
    page.locator("#form > div > .more > summary").click()
    page.get_by_label("Crossed roller", exact=True).check()
    page.get_by_text("Part from its data sheet").click()
    page.locator('[data-path="part"] > .more > summary').click()
    page.get_by_role("button", name="Add to Raceway curve").click()
    expect(page.locator('.needed[data-path="part.raceway_curve[0][1]"]')).to_be_visible()
    for key in ("0", "Tab", "7", ".", "5"):
        page.keyboard.press(key)
    field(page, "continuous").select_option("No")
    wanted = {"families": ["crossed_roller"], "part": {"raceway_curve": [[0, 7.5]]}, "continuous": False}
    assert saved(page) == {"kind": "slewing_ring", **wanted}
    page.get_by_role("button", name="Remove: Raceway curve 1").click()
    page.get_by_label("Crossed roller", exact=True).uncheck()
    assert saved(page) == {"kind": "slewing_ring", "continuous": False}


def tab_to(page, target):
    for _ in range(80):
        if target.evaluate("element => element === document.activeElement"):
            return
        page.keyboard.press("Tab")
    pytest.fail(f"Tab does not reach {target}")


def test_a_line_can_be_built_by_keyboard_alone(page):
    tab_to(page, page.get_by_label("Search machines"))
    page.keyboard.type("none such")
    tab_to(page, page.get_by_role("button", name=KINDS["drive_line"]))
    page.keyboard.press("Enter")
    settle(page)
    for path, keys in {"duty.load_class": "light", "source.power_kw": "7,5", "source.speed_rpm": "1450"}.items():
        tab_to(page, field(page, path))
        page.keyboard.type(keys)
        settle(page)
        expect(field(page, path)).to_be_focused()
    tab_to(page, page.get_by_role("button", name="Add coupling"))
    page.keyboard.press("Enter")
    expect(field(page, "elements[0].id")).to_be_focused()
    tab_to(page, field(page, "elements[0].driven_shaft_mm"))
    page.keyboard.type("38")
    settle(page)
    assert verdict(page) == "pass"
    tab_to(page, page.locator("summary.station"))
    page.keyboard.press("Enter")
    expect(page.locator(".checks")).to_be_visible()
    assert saved(page) == {
        "kind": "drive_line",
        "source": {"power_kw": "7,5", "speed_rpm": 1450},
        "duty": {"load_class": "light"},
        "elements": [{"id": "Coupling 1", "kind": "coupling", "driven_shaft_mm": 38}],
    }


def test_every_field_of_the_schema_has_a_labelled_control(page, suite):
    document = suite.http.get("/openapi.json").json()
    models = document["components"]["schemas"]

    def assert_form_covers(model, prefix=""):
        paths = page.locator("[data-path]").evaluate_all("places => places.map((place) => place.dataset.path)")
        assert {prefix + name for name in models[model.split("/")[-1]]["properties"] if name != "kind"} <= set(paths)
        unlabelled = "controls => controls.filter((one) => !one.labels[0]?.textContent).map((one) => one.name)"
        assert page.locator("#form :is(input, select, textarea)").evaluate_all(unlabelled) == []

    for path, operations in document["paths"].items():
        if path.startswith("/v1/size/"):
            start_from(page, KINDS[path.split("/")[-1]])
            assert_form_covers(operations["post"]["requestBody"]["content"]["application/json"]["schema"]["$ref"])
    start_from(page, KINDS["drive_line"])
    members = models["DriveLineRequest"]["properties"]["elements"]["items"]["discriminator"]["mapping"]
    for index, (kind, model) in enumerate(members.items()):
        page.get_by_role("button", name=f"Add {kind.replace('_', ' ')}").click()
        assert_form_covers(model, f"elements[{index}].")


def test_a_field_that_the_schema_gains_appears_with_its_unit_default_and_bounds(page, suite):
    document = suite.http.get("/openapi.json").json()
    gained = {"type": "number", "description": "New.", "x-unit": "kN·m", "default": 4, "minimum": 2, "maximum": 9}
    document["components"]["schemas"]["CouplingRequest"]["properties"] |= {
        "brake_torque_knm": gained | {"x-common": True},
        "rare_torque_knm": gained,
    }
    page.route("**/openapi.json", lambda route: route.fulfill(json=document))
    page.reload()
    start_from(page, "Coupling")
    common = page.get_by_label("Brake torque (kN·m)")
    expect(common).to_be_visible()
    expect(common).to_have_attribute("placeholder", "4 (default)")
    expect(common).to_have_accessible_description("New. From 2 to 9.")
    expect(page.get_by_label("Rare torque (kN·m)")).to_be_hidden()


@pytest.mark.parametrize("screen", [TABLET, PHONE], ids=["tablet", "phone"])
def test_on_a_small_screen_the_verdict_stays_in_sight_and_nothing_scrolls_sideways(browser, suite, screen):
    with visiting(browser, suite.url, screen) as page:
        for name in ("conveyor", "turntable", "slewing_ring"):
            start_from(page, name)
            unfold_all(page)
            expect(page.locator("#status .verdict")).to_be_in_viewport()
            assert page.evaluate("document.documentElement.scrollWidth") <= screen["width"], name


def test_the_api_reference_loads_nothing_from_elsewhere(page):
    page.get_by_role("link", name="API").click()
    page.get_by_text("Size a coupling").click()
    expect(page.get_by_role("button", name="Try it out")).to_be_visible()
    page.wait_for_load_state("networkidle")
