"""The worked cases in tests/cases: a request, and the figures expected at dotted paths into its reply."""

import json
from pathlib import Path

import pytest

CASES = [
    case
    for path in sorted((Path(__file__).parent.parent / "cases").glob("*.json"))
    for case in json.loads(path.read_text(encoding="utf-8"))
]
# Makers print three figures and read some factors from charts.
TOLERANCE = 0.015


def cases_of(kind):
    """Those that get a result, as pytest parameters."""
    chosen = (case for case in CASES if case["request"]["kind"] == kind and "code" not in case["expect"])
    return [pytest.param(case, id=case["name"]) for case in chosen]


def at(node, path):
    """A list is entered by an item's id or by index."""
    for key in path.split("."):
        if isinstance(node, list):
            node = node[int(key)] if key.isdigit() else next(item for item in node if item["id"] == key)
        else:
            node = node[key]
    return node


def assert_case_holds(case, reply):
    found = {path: at(reply, path) for path in case["expect"]}
    assert found == {
        path: pytest.approx(wanted, rel=TOLERANCE) if isinstance(wanted, int | float) else wanted
        for path, wanted in case["expect"].items()
    }
