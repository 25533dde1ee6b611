import pytest

from tests.support.cases import CASES, assert_case_holds


@pytest.mark.parametrize("case", CASES, ids=[case["name"] for case in CASES])
def test_worked_case_holds_through_the_gateway(suite, case):
    assert_case_holds(case, suite.size(case["request"]).json())
