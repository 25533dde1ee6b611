"""Published examples, the example file, and the worked example in the manual."""

import re

import pytest

from tests.support.cases import assert_case_holds, cases_of
from tests.unit.calculators import check, example_request, worked_example
from tests.unit.rolling_bearings.support import answer, sized


@pytest.mark.parametrize("case", cases_of("rolling_bearing"))
def test_case(case):
    assert_case_holds(case, answer(case["request"]).model_dump())


def test_the_turntables_pillow_block_has_a_bearing():
    result = sized(bore_mm=45, radial_load_kn=3.6, axial_load_kn=1.5, speed_rpm=145, load_class="moderate")
    assert (result.verdict, result.selected.values["bore_mm"], result.selected.basis) == ("pass", 45, "estimated")
    assert "estimate" in check(result.selected, "life").source


def test_the_example_passes():
    assert answer(example_request("rolling_bearing")).verdict == "pass"


def test_the_manuals_worked_example_is_true():
    example, request = worked_example("rolling-bearings.md")
    result = answer(request)
    printed = {name: float(figure) for name, figure in re.findall(r"^\| `(\w+)` \|.*\| ([\d.]+) \|$", example, re.M)}
    assert len(printed) >= 6
    assert {name: result.selected.values[name] for name in printed} == pytest.approx(printed, rel=0.005)
    assert f"The verdict is `{result.verdict}`" in example
