"""Check ids and the names inside `values` are in no schema, yet programs read them, so none may be lost."""

import json
from pathlib import Path

import pytest
import yaml

from driveline.library import Library
from scripts.generate_api import API_DIR

RELEASED = json.loads((API_DIR / "baseline/result_names.json").read_bytes())
REQUESTS = yaml.safe_load(Path(__file__).with_name("result_names.yaml").read_bytes())


@pytest.fixture(scope="module")
def library():
    return Library()


def checked_things(result):
    if result.kind == "drive_line":
        return [result]
    return [part for part in (result.selected, *result.alternatives, *result.rejected) if part]


@pytest.mark.parametrize("kind", RELEASED)
def test_no_check_id_or_value_name_is_lost(library, kind):
    things = [thing for request in REQUESTS[kind] for thing in checked_things(library.size({"kind": kind} | request))]
    lost_checks = set(RELEASED[kind]["checks"]) - {check.id for thing in things for check in thing.checks}
    lost_values = set(RELEASED[kind]["values"]) - {name for thing in things for name in thing.values}
    assert (lost_checks, lost_values) == (set(), set())
