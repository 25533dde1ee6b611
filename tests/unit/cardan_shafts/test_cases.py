import re
from pathlib import Path

import pytest
import yaml

from tests.support.cases import assert_case_holds, cases_of
from tests.unit.cardan_shafts.support import answer

ROOT = Path(__file__).parents[3]


@pytest.mark.parametrize("case", cases_of("cardan_shaft"))
def test_worked_case(case):
    assert_case_holds(case, answer(case["request"]).model_dump())


def test_the_turntables_shaft():
    duty = {"torque_nm": 347.7, "speed_rpm": 145, "load_class": "moderate", "reversing": True, "temperature_c": 40}
    result = answer(duty | {"start_torque_ratio": 2.5, "angle_deg": 6, "length_mm": 1200, "length_change_mm": 10})
    assert (result.verdict, result.selected.size) == ("pass", "100.2")
