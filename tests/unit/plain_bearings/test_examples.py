import re

import pytest

from driveline.bearings.plain.selection import size
from driveline.contracts.plain_bearing import PlainBearingRequest
from tests.support.cases import CASES, assert_case_holds, cases_of
from tests.unit.calculators import check, example_request, worked_example
from tests.unit.plain_bearings.support import CATALOG


def answer(fields):
    return size(PlainBearingRequest.model_validate(fields), CATALOG)


@pytest.mark.parametrize("case", cases_of("plain_bearing"))
def test_case(case):
    assert_case_holds(case, answer(case["request"]).model_dump())


def test_the_turntables_pivot_passes():
    line = next(case["request"] for case in CASES if case["name"] == "Turntable: the line")
    pivot = next(element for element in line["elements"] if element["kind"] == "plain_bearing")
    result = answer({name: value for name, value in pivot.items() if name != "id"})
    assert (result.verdict, check(result.selected, "life").demand) == ("pass", 2e6)


def test_the_example_file_passes_without_a_warning():
    result = answer(example_request("plain_bearing"))
    assert (result.verdict, result.warnings) == ("pass", [])


def test_the_manuals_worked_example_is_true():
    example, request = worked_example("plain-bearings.md")
    result = answer(request)
    printed = dict(re.findall(r"^\| `(\w+)` \|.*\| ([\d,.]+) \|$", example, re.MULTILINE))
    assert len(printed) == 7
    assert f"The verdict is `{result.verdict}`" in example
    for name, figure in printed.items():
        assert result.selected.values[name] == pytest.approx(float(figure.replace(",", "")), rel=3e-3), name
