import math
import re

import pytest

from tests.support.cases import assert_case_holds, at, cases_of
from tests.unit.calculators import check, example_request, worked_example
from tests.unit.slewing_rings.support import sized


@pytest.mark.parametrize("case", cases_of("slewing_ring"))
def test_worked_case(case):
    assert_case_holds(case, sized(case["request"]).model_dump())


def test_the_turntables_ring_is_driven_by_its_pinion():
    loads = {"axial_load_kn": 160, "radial_load_kn": 6, "tilting_moment_knm": 120, "application": "general_normal"}
    drive = {"gear": "internal", "pinion_torque_nm": 1651.7, "pinion_speed_rpm": 29, "start_torque_ratio": 2.5}
    ring = sized(loads | drive | {"life_h": 3000, "temperature_c": 40}).selected
    module_mm, teeth = ring.values["module_mm"], ring.values["teeth"]
    assert ring.verdict == "pass"
    assert ring.values["speed_rpm"] == pytest.approx(29 * 17 / teeth)
    assert check(ring, "peak_tooth_force").demand == pytest.approx(2.5 * 2 * 1651.7 / (17 * module_mm))


def test_the_example_passes():
    assert sized(example_request("slewing_ring")).verdict == "pass"


def test_the_worked_example_in_the_manual_is_true():
    example, request = worked_example("slewing-rings.md")
    reply = sized(request).model_dump()
    figures = re.findall(r"^\| `([\w.]+)` \| ([^|]+) \|", example, re.MULTILINE)
    assert len(figures) > 8
    for path, printed in figures:
        found = at(reply, path)
        if isinstance(found, str):
            assert found == printed, path
        else:
            assert math.isclose(found, float(printed), abs_tol=0.51 * 10 ** -len(printed.partition(".")[2])), path
