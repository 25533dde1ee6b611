"""A checking engineer who types a printed formula into a calculator must get the printed demand and limit."""

import json
import math
import re
from html import unescape

import pytest

from driveline.report.notation import parse, symbol_html, typeset
from driveline.report.sections import sections_of
from driveline.report.workings import working
from tests.support.cases import CASES
from tests.unit.duties import DRAW, duties
from tests.unit.line.support import LIBRARY
from tests.unit.test_summary import EXAMPLES

AS_PYTHON = {"·": "*", "−": "-", "^": "**", "π": "pi", "\N{NARROW NO-BREAK SPACE}": ""}


def text_of(html):
    return unescape(re.sub("<[^>]+>", "", html))


def sides(text):
    for sign, python in AS_PYTHON.items():
        text = text.replace(sign, python)
    text = re.sub(r"√([\d.]+)", r"√(\1)", re.sub(r"\|([^|]+)\|", r"(abs(\1))", text)).replace("√", "sqrt")
    return [eval(side, {"pi": math.pi, "sqrt": math.sqrt}) for side in re.split("≤|≥|=|and", text)]


def checks_in(request):
    result = json.loads(LIBRARY.size_bytes(request["kind"], json.dumps(request).encode()))
    for check in result.get("checks", ()):
        yield check, working(check, "drive_line", result["values"], request)
    for section in sections_of(request, result):
        if part := section.shown_part:
            yield from ((one, working(one, section.kind, part["values"], section.sent)) for one in part["checks"])


@pytest.mark.parametrize("kind", [*DRAW, "examples"])
def test_every_formula_has_a_key_and_gives_the_checks_figures(kind):
    worked = [case["request"] for case in CASES if "request" in case and "code" not in case["expect"]]
    compared = 0
    for request in EXAMPLES + worked if kind == "examples" else duties(kind, 120):
        for check, shown in checks_in(request):
            assert (shown is not None) == bool(re.search("[≤≥=]", check["formula"])), check
            if shown is None or None in (check["demand"], check["limit"], *(one.value for one in shown.key)):
                continue
            if check["utilisation"] is None and check["verdict"] != "pass":
                continue
            found = sides(text_of(shown.with_figures))
            for figure in (check["demand"], check["limit"]):
                assert any(side == pytest.approx(figure, rel=0.01, abs=0.02) for side in found), (check, shown.key)
            compared += 1
    assert compared > 300


def test_a_formula_is_set_with_subscripts_powers_and_fractions():
    html = typeset(parse("Lh,req ≤ (C/P)^p·10⁶/(60·n)"))
    assert (html.count('class="fraction"'), html.count("<sup>")) == (2, 2)
    assert html.startswith(symbol_html("Lh,req"))
    assert text_of(html) == "Lh,req ≤ (C/P)^p · 10^6/(60 · n)"


@pytest.mark.parametrize("formula", ["a ≤ (b", "a ≤", "<b>a</b> ≤ 1", "a ≤ b c", ""])
def test_what_is_no_formula_is_left_as_text(formula):
    assert parse(formula) is None
