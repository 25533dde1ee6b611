"""Selecting, naming a part, refusing a request, and users' tables."""

import pytest

from driveline.tables.findings import TableError
from tests.unit.calculators import check
from tests.unit.rolling_bearings.support import part, refusal, sized, users_catalog, verdicts

HEADER = "maker,designation,size,type,bore_mm,outer_mm,width_mm,dynamic_rating_kn,static_rating_kn,mass_kg,e,y,y0\n"
OURS = HEADER + (
    "Acme,X40,X40,deep_groove_ball,40,80,18,30,18,0.4,,,\n"
    "Borg,X40-Z,X40,deep_groove_ball,40,80,18,33,19,0.41,,,\n"
    "Acme,T40-A,T40,tapered_roller,40,80,20,60,70,0.45,,,\n"
    "Acme,T41 J,T41,tapered_roller,40,90,25,90,95,,0.35,1.7,0.9\n"
    "Acme,K40,K40,tapered_roller_thrust,40,78,22,110,300,0.5,,,\n"
)
STEP = {"share": 1, "radial_load_kn": 1, "speed_rpm": 100}


@pytest.fixture
def ours(tmp_path):
    return users_catalog(tmp_path, OURS)


def test_runners_up_are_of_other_types_and_the_next_smaller_part_says_why_not():
    result = sized(bore_mm=50, radial_load_kn=6)
    assert len({found.family for found in [result.selected, *result.alternatives]}) == 4
    (smaller,) = result.rejected
    assert smaller.mass_kg <= result.selected.mass_kg
    assert (smaller.values["bore_mm"], smaller.verdict) == (50, "fail")


@pytest.mark.parametrize(
    ("fields", "failed"),
    [
        ({"radial_load_kn": 5000}, "life"),
        ({"speed_rpm": 150_000, "radial_load_kn": 0.01}, "speed"),
        ({"temperature_c": 300}, "temperature"),
        ({"max_outer_mm": 5, "radial_load_kn": 0.1}, "outer_diameter"),
        ({"families": ["needle_roller"], "axial_load_kn": 1}, "load_direction"),
    ],
)
def test_where_nothing_fits_the_nearest_misses_say_why(fields, failed):
    result = sized(**fields)
    assert (result.verdict, result.selected) == ("fail", None)
    assert [verdicts(miss)[failed] for miss in result.rejected] == ["fail"] * 3


@pytest.mark.parametrize("fields", [{}, {"radial_load_kn": 5000}, {"temperature_c": 300}])
def test_a_bore_that_no_bearing_has_gives_misses_of_the_nearest_bores(fields):
    result = sized(bore_mm=47, **fields)
    assert (result.verdict, result.selected) == ("fail", None)
    assert "45 and 50 mm" in result.warnings[0]
    assert {miss.values["bore_mm"] for miss in result.rejected} == {45, 50}
    assert [verdicts(miss)["bore"] for miss in result.rejected] == ["fail"] * 3


@pytest.mark.parametrize("fields", [{"bore_mm": 12}, {"bore_mm": 41}, {"min_bore_mm": 41}])
def test_the_misses_of_another_bore_are_those_that_would_carry_the_duty(ours, fields):
    """At 2.9 kN, X40 lasts (30/2.9)³·1e6/60000 = 18,451 h, which is too short."""
    result = sized(ours, radial_load_kn=2.9, **fields)
    assert "the nearest in the catalogue: 40 mm" in result.warnings[0]
    assert [miss.designation for miss in result.rejected] == ["X40-Z", "T40-A", "T41 J"]
    for miss in result.rejected:
        assert [found.id for found in miss.checks if found.verdict == "fail"] == ["bore"]


def test_a_type_without_built_in_sizes_works_from_a_users_table(ours):
    duty = {"families": ["tapered_roller_thrust"], "radial_load_kn": 0, "axial_load_kn": 5}
    assert "load a maker's table" in sized(**duty).warnings[0]
    assert sized(ours, **duty).selected.designation == "K40"


def test_a_named_part_is_returned_whatever_its_verdict():
    selected = sized(designation="nu 2-05", bore_mm=30).selected
    assert (selected.designation, selected.maker, verdicts(selected)["bore"]) == ("NU205", "generic", "fail")
    assert [(item.code, item.quantity) for item in selected.parts] == [("NU205", 1)]


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"radial_load_kn": None}, "radial_load_kn"),
        ({"speed_rpm": None}, "speed_rpm"),
        ({"duty_cycle": [STEP], "speed_rpm": 5}, "duty_cycle"),
        ({"duty_cycle": [STEP], "axial_load_kn": 5}, "axial_load_kn"),
        ({"duty_cycle": [STEP, STEP]}, "duty_cycle"),
        ({"life_h": 1, "service_years": 1, "shifts": 1}, "service_years"),
        ({"service_years": 1}, "shifts"),
        ({"bore_mm": 40, "min_bore_mm": 30}, "min_bore_mm"),
        ({"load_class": "heavy", "load_factor": 1}, "load_factor"),
        ({"viscosity_mm2_s": 20}, "contamination_factor"),
        ({"reliability_percent": 99.99}, "reliability_percent"),
        ({"accuracy_class": True}, "accuracy_class"),
        ({"designation": "6205", "part": part()}, "designation"),
        ({"designation": "6205", "families": ["needle_roller"]}, "families"),
        ({"designation": "6299"}, "designation"),
        ({"maker": "Nobody"}, "maker"),
        ({"part": part(dynamic_rating_kn=100_000)}, "part.dynamic_rating_kn"),
    ],
)
def test_a_refusal_names_the_field(fields, field):
    problem = refusal(**fields)
    assert (problem.status, problem.errors[0].field) == (422, field)


def test_a_users_row_is_the_makers_figure_and_names_its_file(ours):
    selected = sized(ours, radial_load_kn=2.9).selected
    life = check(selected, "life")
    assert (selected.designation, life.basis) == ("X40-Z", "catalog")
    assert life.limit == pytest.approx((33 / 2.9) ** 3 * 1e6 / 60_000)
    assert "ours.csv, row 3" in life.source


def test_a_complete_row_is_preferred_where_a_lighter_one_lacks_what_the_duty_needs(ours):
    paired = {"radial_load_kn": 5, "opposed_radial_load_kn": 5}
    assert sized(ours, **paired).selected.designation == "T40-A"
    result = sized(ours, **paired, axial_load_kn=1)
    assert (result.selected.designation, result.verdict, result.selected.mass_kg) == ("T41 J", "pass", None)
    assert (result.rejected[0].designation, result.rejected[0].verdict) == ("T40-A", "review")


def test_maker_alone_narrows_the_selection(ours):
    assert sized(ours, radial_load_kn=1, maker="borg").selected.designation == "X40-Z"


@pytest.mark.parametrize(
    ("name", "maker", "found"), [("X40", None, "X40"), ("X40", "Borg", "X40-Z"), ("t41", None, "T41 J")]
)
def test_a_part_is_found_by_designation_and_then_by_size(ours, name, maker, found):
    assert sized(ours, designation=name, maker=maker).selected.designation == found


def test_a_size_that_two_makers_share_needs_the_maker(tmp_path):
    catalog = users_catalog(tmp_path, OURS.replace("Acme,X40,", "Acme,X40-N,"))
    assert refusal(catalog, designation="X40").errors[0].field == "maker"


@pytest.mark.parametrize(
    ("row", "column"),
    [
        ("A,B,,deep_groove_ball,80,40,18,30,18,,,,", "bore_mm"),
        ("A,B,,deep_groove_ball,40,80,18,30000,18,,,,", "dynamic_rating_kn"),
        ("A,B,,deep_groove_ball,40,80,18,30,18000,,,,", "static_rating_kn"),
        ("A,B,,deep_groove_ball,40,80,18,30,18,400,,,", "mass_kg"),
        ("A,B,,tapered_roller,40,80,18,30,18,,0.35,0.17,", "y"),
        ("A,,,deep_groove_ball,40,80,18,30,18,,,,", "designation"),
    ],
)
def test_an_implausible_row_is_refused_by_row_and_column(tmp_path, row, column):
    with pytest.raises(TableError) as raised:
        users_catalog(tmp_path, HEADER + row)
    assert [(finding.row, finding.column) for finding in raised.value.findings] == [(2, column)]
