import base64
import hashlib

from driveline.report.document import Report
from tests.unit.report.samples import BEARING, check, page_of, part, result

HOSTILE = '</title></style><script>alert(1)</script><img src=x onerror="y">\'{{ 7*7 }}'
JUST_FAILS = check(verdict="fail", demand=20000.0, limit=19999.96, utilisation=1.000002)


def test_a_check_shows_figures_units_formula_and_source():
    assert "Life governs 800 h ≤ 1000 h 80 % pass Lh ≤ L10 Source: ISO 281" in page_of(BEARING, result(part())).text


def test_a_formula_is_shown_again_with_the_results_figures_and_a_key():
    safety = check(id="static_safety", formula="s0 ≤ C0/P0", demand=1.5, limit=4.0, unit="")
    text = page_of(BEARING, result(part(safety, values={"static_rating_kn": 20.0, "static_load_kn": 5.0}))).text
    assert "s0 ≤ C0/P0 1.5 ≤ 20/5 s0 static safety wanted, 1.5; C0 static load rating, 20 kN;" in text


def test_us_units():
    """5 kN is 1,124 lbf."""
    assert "Radial load 1124 lbf" in page_of(BEARING, result(part()), units="us").text


def test_the_first_page_is_signed_and_the_upkeep_follows_the_checks():
    upkeep = [{"task": "Regrease.", "interval_h": 900.0, "basis": "catalog"}]
    text = page_of(BEARING, result(part(upkeep=upkeep))).text
    order = "pass Every check", "Bill of materials", "To confirm", "Approved by", "Inputs", "Checks", "900 h Regrease."
    assert sorted(order, key=text.index) == list(order)


def test_a_part_that_only_just_fails_looks_failed_everywhere():
    text = page_of(BEARING, result(part(JUST_FAILS, values={"life_h": 19999.96}))).text
    assert "20 000 h > 19 999.96 h 101 % fail" in text
    assert "Figures Life 19 999.96 h" in text
    assert "ball bearing fail Do not order." in text
    assert "pass" not in text


def test_the_verdict_is_the_results_and_not_the_ratios():
    text = page_of(BEARING, result(part(check(verdict="review", note="Ask the maker.")))).text
    assert "To confirm before ordering Life: 800 ≤ 1000 h. Ask the maker. review" in text
    assert "pass" not in text


def test_an_estimate_is_marked_in_words():
    assert "estimate" not in page_of(BEARING, result(part())).text
    assert "Life governs ≈ estimate" in page_of(BEARING, result(part(check(basis="estimated")))).text


def test_null_figures():
    unknown = check(verdict="review", limit=None, utilisation=None)
    text = page_of(BEARING, result(part(unknown, mass_kg=None, values={"life_h": None}))).text
    assert "800 h – no ratio review" in text
    assert "mass not known" in text
    assert "None" not in text


def test_nothing_fits():
    text = page_of(BEARING, result(None, rejected=[part(JUST_FAILS)])).text
    assert "The nearest miss is Acme 6208. Life: 20 000 > 19 999.96 h." in text
    assert "There is nothing to order." in text
    assert "Nothing fits." in page_of(BEARING, result(None)).text


def test_advice_the_smaller_part_and_what_was_not_checked_have_their_own_headings():
    reply = result(
        part(advice=["Fit it warm."]),
        rejected=[part(JUST_FAILS, designation="6207")],
        assumptions=["Not checked: the seals.", "Clean oil."],
    )
    text = page_of(BEARING, reply).text
    assert "Assumptions Clean oil. Not checked The seals. Mounting Fit it warm. Why not the next smaller part" in text
    assert "Acme 6207, 0.37 kg Life: 20 000 > 19 999.96 h." in text


def test_inputs_keep_every_digit_that_was_typed():
    assert "Radial load 5.0000123 kN" in page_of(BEARING | {"radial_load_kn": 5.0000123}, result(part())).text


def test_text_stays_text_wherever_it_stands():
    def page(text):
        one = check(verdict="review", unit=text, formula=text, source=text, note=text)
        item = {"code": text, "quantity": 1, "description": text}
        named = part(one, maker=text, designation=text, size=text, values={"load_case": text}, parts=[item])
        reply = result(named | {"advice": [text]}, rejected=[named], assumptions=[text], warnings=[text])
        return page_of(BEARING | {"designation": text}, reply, version=text)

    hostile, plain = page(HOSTILE), page("harmless")
    assert [tag for tag, _ in hostile.tags] == [tag for tag, _ in plain.tags]
    assert hostile.text.count(HOSTILE) == plain.text.count("harmless") > 15


def test_the_policy_in_the_file_allows_its_stylesheet_alone():
    page = page_of(BEARING, result(part()))
    [policy] = [meta["content"] for meta in page.all("meta") if meta.get("http-equiv") == "Content-Security-Policy"]
    digest = base64.b64encode(hashlib.sha256(page.style.encode()).digest()).decode()
    assert policy.startswith(f"default-src 'none'; style-src 'sha256-{digest}';")
    assert not any("style" in attributes or "src" in attributes for _, attributes in page.tags)


def test_how_a_request_was_typed_does_not_show():
    retyped = {"speed_rpm": 900.0, "bore_mm": None, "radial_load_kn": 5.0}
    assert Report(retyped, result(part())).html() == Report(BEARING, result(part())).html()


def test_another_request_gets_another_reference_on_its_pages():
    assert page_of(BEARING, result(part())).style != page_of(BEARING | {"speed_rpm": 901}, result(part())).style


def test_the_result_of_a_newer_gateway():
    text = page_of(BEARING | {"preload_kn": 2}, result(part()), version="9.1").text
    assert "Preload 2 kN" in text
    assert "Driveline 9.1 Report drawn by Driveline" in text
    assert "Rolling bearing catalogue abc123" in text


def test_a_line_whose_service_did_not_answer():
    stated = [BEARING | {"id": "near"}, BEARING | {"id": "far"}]
    request = {"source": {"torque_nm": 9, "speed_rpm": 900}, "duty": {"load_class": "light"}, "elements": stated}
    shaft = {"kind": "rolling_bearing", "torque_nm": 9.0, "speed_rpm": 900.0, "request": BEARING}
    reply = {
        "kind": "drive_line",
        "name": None,
        "verdict": "incomplete",
        "governing": {"element": "near", "check": "life", "utilisation": 0.8},
        "elements": [
            shaft | {"id": "near", "verdict": "pass", "reason": None, "result": result(part())},
            shaft | {"id": "far", "verdict": "incomplete", "reason": "No answer in time.", "result": None},
        ],
        "parts": [{"code": "6208", "quantity": 1, "description": "bearing", "maker": "Acme", "elements": ["near"]}],
        "mass_kg": 0.37,
        "values": {"output_torque_nm": 9.0, "output_speed_rpm": 900.0},
    } | {name: [] for name in ("checks", "assumptions", "warnings")}
    text = page_of(request, reply).text
    assert "incomplete Not every element was sized. Do not order from this report." in text
    assert "Weakest link of what was checked: near, life at 80 %" in text
    assert "2 far No answer in time. incomplete" in text
