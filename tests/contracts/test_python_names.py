"""A program written against the last release still finds every name, parameter and field that it may use."""

import json

import pytest

from driveline.client import Client
from driveline.contracts import parsing, results
from scripts.generate_api import API_DIR
from scripts.python_names import find_breaks

RELEASED = json.loads((API_DIR / "baseline/python.json").read_bytes())


@pytest.mark.parametrize("module", RELEASED)
def test_the_released_names_still_hold(module):
    assert list(find_breaks({module: RELEASED[module]})) == []


def test_a_lost_name_method_parameter_or_field_is_found(monkeypatch):
    class OrderItem(results.Reply):
        code: str
        quantity: int

    monkeypatch.delattr(results, "NOT_CHECKED")
    monkeypatch.delattr(Client, "size")
    monkeypatch.setattr(parsing, "parse_json", lambda renamed: None)
    monkeypatch.setattr(results, "OrderItem", OrderItem)
    assert set(find_breaks(RELEASED | {"driveline.gone": {}})) >= {
        "driveline.gone: removed",
        "driveline.contracts.results.NOT_CHECKED: removed",
        "driveline.client.Client.size: removed",
        "driveline.contracts.parsing.parse_json: renamed must be given",
        "driveline.contracts.results.OrderItem.description: removed",
    }
