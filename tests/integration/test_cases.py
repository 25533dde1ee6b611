import pytest

from tests.support.cases import CASES, assert_case_holds


@pytest.mark.parametrize("case", CASES, ids=[case["name"] for case in CASES])
def test_worked_case_holds_through_the_gateway(suite, case):
    request = case.get("request") or suite.http.post("/v1/parse?name=case.yaml", content=case["file"]).json()
    assert_case_holds(case, request if "code" in request else suite.size(request).json())
