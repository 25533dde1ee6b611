import re

import pytest

from tests.support.cases import assert_case_holds, at, cases_of
from tests.unit.calculators import example_request, worked_example
from tests.unit.cardan_shafts.support import answer


@pytest.mark.parametrize("case", cases_of("cardan_shaft"))
def test_worked_case(case):
    assert_case_holds(case, answer(case["request"]).model_dump())


def test_the_turntables_shaft():
    duty = {"torque_nm": 347.7, "speed_rpm": 145, "load_class": "moderate", "reversing": True, "temperature_c": 40}
    result = answer(duty | {"start_torque_ratio": 2.5, "angle_deg": 6, "length_mm": 1200, "length_change_mm": 10})
    assert (result.verdict, result.selected.size) == ("pass", "100.2")


def test_the_example_passes():
    assert answer(example_request("cardan_shaft")).verdict == "pass"


def test_the_manuals_worked_example():
    page, request = worked_example("cardan-shafts.md")
    result = answer(request)
    figures = dict(re.findall(r"^\| `((?:selected|rejected)\.\S+)` \| ([\d.]+) \|", page, re.MULTILINE))
    assert len(figures) > 5
    assert f"The answer is `{result.selected.designation}`" in page
    for path, figure in figures.items():
        assert at(result.model_dump(), path) == pytest.approx(float(figure), rel=5e-4), path
