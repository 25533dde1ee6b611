import re
from pathlib import Path

import pytest
import yaml

from driveline.bearings.plain.selection import size
from driveline.contracts.plain_bearing import PlainBearingRequest
from tests.support.cases import CASES, assert_case_holds, cases_of
from tests.unit.plain_bearings.support import CATALOG, check

ROOT = Path(__file__).parents[3]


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
    result = answer(yaml.safe_load((ROOT / "examples/plain_bearing.yaml").read_text(encoding="utf-8")))
    assert (result.verdict, result.warnings) == ("pass", [])


def test_the_manuals_worked_example_is_true():
    page = (ROOT / "docs/plain-bearings.md").read_text(encoding="utf-8")
    example = page.split("## Worked example")[1].split("\n## ")[0]
    result = answer(yaml.safe_load(re.search(r"```yaml\n(.*?)```", example, re.DOTALL)[1]))
    printed = dict(re.findall(r"^\| `(\w+)` \|.*\| ([\d,.]+) \|$", example, re.MULTILINE))
    assert len(printed) == 7
    assert f"The verdict is `{result.verdict}`" in example
    for name, figure in printed.items():
        assert result.selected.values[name] == pytest.approx(float(figure.replace(",", "")), rel=3e-3), name
