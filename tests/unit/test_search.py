"""Every kind's search against a plain scan, which has no screen, no index and no early end.

A shaft's parts are pairs of bearings, so its scan is in shafts/test_selection.py.
"""

import random
from dataclasses import replace
from functools import cache

import orjson
import pytest

from driveline.catalog.loading import load_parts
from driveline.contracts.validation import validate
from driveline.library import calculator_of
from driveline.sizing import search
from tests.unit.duties import duties

DUTIES = 240
SCALED_COLUMNS = ("dynamic_rating_kn", "static_rating_kn", "rated_torque_nm", "axial_static_rating_kn")
EMPTIED_COLUMNS = ("max_speed_rpm", "radial_mm", "bearing_rating_knm", "y0", "tilt_1_deg", "tooth_force_max_kn")
GOVERNING = {
    "coupling": {"rated_torque", "peak_torque", "vibratory_torque", "misalignment", "axial_offset", "speed"},
    "cardan_shaft": {"fatigue_torque", "peak_torque", "flange_slip", "life", "angle", "critical_speed", "speed_angle"},
    "rolling_bearing": {"life", "static_safety", "speed", "axial_load", "load_range"},
    "plain_bearing": {"static_safety", "pv", "sliding_speed", "life", "tilt", "axial_share"},
    "slewing_ring": {"raceway", "bolts", "radial_share", "tooth_force", "speed", "life"},
}


def untidy(parts):
    """As a user's table may be: ratings and masses that follow no order, and empty cells."""
    dice = random.Random(1)

    def changed(row):
        strength = dice.uniform(0.7, 1.4)
        changes = {"origin": replace(row.origin, is_users=True, is_estimated=False)}
        for name, value in row:
            if value and name.endswith("_kg"):
                changes[name] = value * dice.uniform(0.7, 1.4)
            elif value and name in SCALED_COLUMNS:
                changes[name] = value * strength
            elif name in EMPTIED_COLUMNS and dice.random() < 0.15:
                changes[name] = None
        return row.model_copy(update=changes)

    return replace(
        parts, rows_by_table={table: list(map(changed, rows)) for table, rows in parts.rows_by_table.items()}
    )


@cache
def catalogs(kind):
    calculator = calculator_of(kind)
    parts = load_parts(calculator.tables)
    return calculator.catalog(parts), calculator.catalog(untidy(parts))


def replies(kind):
    calculator = calculator_of(kind)
    return [
        orjson.loads(calculator.select(validate(calculator.request_model, duty), catalogs(kind)[number % 3 == 0]).body)
        for number, duty in enumerate(duties(kind, DUTIES))
    ]


def plain_scan(family, check):
    checked = (check(family, part) for part in family.parts)
    usable = [candidate for candidate in checked if candidate and candidate.verdict != "fail"]
    return iter(sorted(((candidate.standing, candidate) for candidate in usable), key=lambda step: step[0]))


@cache
def scanned(kind):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(search, "_best_first", plain_scan)
        return replies(kind)


def chosen(reply):
    return [part["designation"] for part in (reply["selected"], *reply["alternatives"]) if part]


@pytest.mark.parametrize("kind", GOVERNING)
def test_the_search_finds_what_a_plain_scan_finds(kind):
    found = replies(kind)
    assert list(map(chosen, found)) == list(map(chosen, scanned(kind)))
    assert found == scanned(kind)


@pytest.mark.parametrize("kind", GOVERNING)
def test_the_comparison_notices_a_screen_that_is_3_percent_too_strict(kind, monkeypatch):
    expected = list(map(chosen, scanned(kind)))
    monkeypatch.setattr(search, "SCREEN_LIMIT", 1 / 1.03)
    assert list(map(chosen, replies(kind))) != expected


@pytest.mark.parametrize("kind", GOVERNING)
def test_each_check_governs_some_of_the_duties(kind):
    parts = [
        part for reply in scanned(kind) for part in (reply["selected"], *reply["alternatives"], *reply["rejected"])
    ]
    assert {part["governing"] for part in parts if part} >= GOVERNING[kind]
