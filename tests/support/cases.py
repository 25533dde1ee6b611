"""The worked cases in tests/cases: a request or the text of a file, and what is expected at paths into its reply."""

import json
import operator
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
    chosen = (case for case in CASES if case.get("request", {}).get("kind") == kind and "code" not in case["expect"])
    return [pytest.param(case, id=case["name"]) for case in chosen]


def at(node, path):
    """A list is entered by an item's id or by index."""
    for key in path.split("."):
        if isinstance(node, list):
            node = node[int(key)] if key.isdigit() else next(item for item in node if item["id"] == key)
        else:
            node = node[key]
    return node


RELATIONS = {
    "not": operator.ne,
    "at_least": operator.ge,
    "at_most": operator.le,
    "one_of": lambda found, choices: found in choices,
    "contains": lambda found, text: text in json.dumps(found, ensure_ascii=False),
}


def assert_case_holds(case, reply):
    for path, wanted in case["expect"].items():
        found = at(reply, path)
        if isinstance(wanted, dict):
            assert all(RELATIONS[name](found, other) for name, other in wanted.items()), (path, found, wanted)
        elif isinstance(wanted, int | float) and not isinstance(wanted, bool):
            assert found == pytest.approx(wanted, rel=TOLERANCE, abs=1e-6), path
        else:
            assert found == wanted, path
