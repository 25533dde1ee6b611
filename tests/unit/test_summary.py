"""A summary says less than the full reply, and never anything else."""

import pytest

from driveline.catalog.packaged import EXAMPLES_DIR
from tests.support.suite import example
from tests.unit.duties import DRAW, duties
from tests.unit.line.support import LIBRARY

EXAMPLES = [example(path.stem) for path in sorted(EXAMPLES_DIR.glob("*.yaml"))]
LEFT_OUT = {"checks", "values", "advice", "upkeep"}


def assert_component_agrees(summary, full):
    assert (summary.verdict, summary.warnings, summary.detail) == (full.verdict, full.warnings, "summary")
    assert (summary.alternatives, summary.assumptions) == ([], [])
    assert (summary.selected is None) == (full.selected is None)
    shown = ([result.selected] if result.selected else result.rejected[:1] for result in (summary, full))
    for short, long in zip(*shown, strict=True):
        assert short.model_dump(exclude=LEFT_OUT) == long.model_dump(exclude=LEFT_OUT)
        assert short.checks[0] in long.checks
        assert [check.id for check in short.checks] == [long.governing]
        assert short.values.items() <= long.values.items()


def assert_agrees(request):
    summary, full = LIBRARY.size(request | {"detail": "summary"}), LIBRARY.size(request)
    if request["kind"] != "drive_line":
        assert_component_agrees(summary, full)
        return
    left_out = {"elements", "assumptions", "upkeep", "detail"}
    assert summary.model_dump(exclude=left_out) == full.model_dump(exclude=left_out)
    for short, long in zip(summary.elements, full.elements, strict=True):
        assert (short.verdict, short.reason) == (long.verdict, long.reason)
        if long.result:
            assert short.request == long.request | {"detail": "summary"}
            assert_component_agrees(short.result, long.result)


@pytest.mark.parametrize("kind", DRAW)
def test_a_parts_summary_agrees(kind):
    for request in duties(kind, 120):
        assert_agrees(request)


@pytest.mark.parametrize("request_", EXAMPLES, ids=lambda request: request.get("name", request["kind"]))
def test_an_examples_summary_agrees(request_):
    assert_agrees(request_)
    if request_["kind"] == "drive_line":
        source = request_.get("source", {}) | {"inertia_kgm2": 0.05}
        assert_agrees(request_ | {"source": source, "load_inertia_kgm2": 3})
