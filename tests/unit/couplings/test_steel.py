"""Grid and steel gear couplings, and a part from a data sheet. 1050T is rated 395 N·m, and 1010G 850 N·m."""

import pytest

from tests.unit.calculators import check
from tests.unit.couplings.support import GRID, STEEL_GEAR, part, sized

BY_CLASS = {"service_factor": None}


@pytest.mark.parametrize(
    ("duty", "factor", "verdict"),
    [
        ({"load_class": "uniform"}, 1.25, "pass"),
        ({"load_class": "very_heavy"}, 3, "pass"),
        ({"load_class": "extreme"}, 3, "review"),
        ({"load_class": "moderate", "driver": "diesel_engine"}, 3, "pass"),
        ({"machine": "ball_mill", "load_class": "light"}, 1.5, "pass"),
    ],
)
def test_the_service_factor(duty, factor, verdict):
    rated = check(part(GRID, **BY_CLASS, **duty), "rated_torque")
    assert (rated.demand, rated.limit, rated.verdict) == (10 * factor, 395, verdict)


@pytest.mark.parametrize(
    ("name", "duty", "limit_nm"),
    [
        (GRID, {"starts_per_hour": 25}, 790),
        (GRID, {"starts_per_hour": 26}, 395),
        (GRID, {"reversing": True}, 395 / 2),
        (STEEL_GEAR, {"reversing": True}, 850 / 1.5),
    ],
)
def test_the_peak_limit_follows_starts_and_reversing(name, duty, limit_nm):
    found = part(name, **duty)
    assert (check(found, "peak_torque").limit, found.verdict) == (pytest.approx(limit_nm), "pass")


def test_steel_is_chosen_only_at_need_though_it_may_be_lighter():
    duty = {"torque_nm": 1425, "speed_rpm": 48, "service_factor": 2, "driving_shaft_mm": 90}
    result = sized(**duty)
    grid = next(one for one in result.alternatives if one.family == "grid")
    assert (result.selected.family, grid.verdict, grid.mass_kg < result.selected.mass_kg) == ("jaw", "pass", True)
    assert sized(**duty, families=["jaw", "grid"]).selected.designation == grid.designation


def test_a_megawatt_mill_gets_a_coupling():
    duty = {"torque_nm": None, "power_kw": 1000, "speed_rpm": 990, "machine": "ball_mill", "driving_shaft_mm": 130}
    selected = sized(**BY_CLASS, **duty).selected
    assert (selected.verdict, selected.basis, selected.upkeep[0].interval_h) == ("pass", "estimated", 4000)


@pytest.mark.parametrize(("name", "size"), [("1070T10", "1070T"), ("1025 G20", "1025G")])
def test_a_cover_style_names_the_same_size(name, size):
    assert part(name, driving_shaft_mm=50).designation == size


@pytest.mark.parametrize(("speed_rpm", "is_warned"), [(3600, False), (3610, True)])
def test_balancing_is_advised_above_80_percent_of_the_speed_limit(speed_rpm, is_warned):
    assert any("balanced" in one for one in sized(designation=GRID, speed_rpm=speed_rpm).warnings) == is_warned


SHEET = {"family": "grid", "rated_torque_nm": 100, "max_torque_nm": 200, "max_speed_rpm": 4000}
SHEET |= {"min_bore_mm": 10, "max_bore_mm": 40, "min_temperature_c": -20, "max_temperature_c": 90}


@pytest.mark.parametrize(("torque_nm", "verdict"), [(66, "pass"), (67, "fail")])
def test_a_part_is_checked_from_its_data_sheet(torque_nm, verdict):
    assert sized(part=SHEET, torque_nm=torque_nm).verdict == verdict


@pytest.mark.parametrize(
    ("figure", "check_id"),
    [("max_torque_nm", "peak_torque"), ("max_speed_rpm", "speed"), ("max_bore_mm", "driving_bore")],
)
def test_a_figure_that_the_sheet_lacks_needs_review(figure, check_id):
    selected = sized(part={name: value for name, value in SHEET.items() if name != figure}).selected
    assert check(selected, check_id).verdict == "review"
