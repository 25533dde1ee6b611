"""The safer rules, and the newer types and forms. The invented bearing has dm 100 mm, C 100 kN and C0 80 kN."""

import pytest

from tests.unit.calculators import check
from tests.unit.rolling_bearings.support import checked, part, sized, verdicts

DOUBLE_ROW = part("double_row_angular_contact_ball", e=0.68, y1=0.92, y2=1.41, y0=0.76)
THRUST = part("spherical_roller_thrust", series="293")
AT_NEED = {"needle_roller", "tapered_roller", "angular_contact_ball", "insert_ball", "double_row_angular_contact_ball"}


@pytest.mark.parametrize("load_kn", [0.3, 1, 3, 10, 30, 100])
def test_an_ordinary_duty_gets_an_everyday_bearing(load_kn):
    selected = sized(radial_load_kn=load_kn, speed_rpm=500).selected
    assert (selected.family in AT_NEED, selected.values["bore_mm"] >= 10) == (False, True)


def test_a_needle_bearing_is_chosen_where_nothing_else_has_room():
    assert sized(bore_mm=40, max_outer_mm=62, speed_rpm=100).selected.family == "needle_roller"


@pytest.mark.parametrize("family", ["tapered_roller", "angular_contact_ball"])
def test_a_paired_type_needs_its_partners_load(family):
    alone, paired = (sized(families=[family], **fields) for fields in ({}, {"opposed_radial_load_kn": 5}))
    assert (alone.verdict, alone.selected.governing, paired.verdict) == ("review", "partner", "pass")


@pytest.mark.parametrize(
    ("bearing", "verdict"),
    [(part(), "pass"), (DOUBLE_ROW, "pass"), (part("tapered_roller"), "fail"), (part("cylindrical_roller"), "fail")],
)
def test_a_locating_bearing_must_hold_both_ways(bearing, verdict):
    assert verdicts(checked(bearing, axial_either_way=True))["load_direction"] == verdict


@pytest.mark.parametrize(("speed_rpm", "verdict"), [(9000, "review"), (9001, "fail")])
def test_an_estimated_speed_limit_fails_beyond_half_as_much_again(speed_rpm, verdict):
    assert verdicts(checked(speed_rpm=speed_rpm))["speed"] == verdict


@pytest.mark.parametrize(("radial_kn", "verdict"), [(2, "pass"), (1.99, "review")])
def test_a_spherical_bearing_under_thrust_needs_a_radial_load(radial_kn, verdict):
    found = checked(part("spherical_roller"), radial_load_kn=radial_kn, axial_load_kn=3)
    assert verdicts(found)["minimum_load"] == verdict


@pytest.mark.parametrize(
    ("bearing", "radial_kn", "axial_kn", "load_kn", "static_kn"),
    [
        (DOUBLE_ROW, 10, 5, 10 + 0.92 * 5, 10 + 0.76 * 5),
        (DOUBLE_ROW, 10, 10, 6.7 + 14.1, 17.6),
        (THRUST, 2, 10, 10 + 1.2 * 2, 10 + 2.7 * 2),
        (part("spherical_roller_thrust"), 2, 10, 10 + 1.3 * 2, 10 + 2.9 * 2),
    ],
)
def test_the_equivalent_loads(bearing, radial_kn, axial_kn, load_kn, static_kn):
    values = checked(bearing, radial_load_kn=radial_kn, axial_load_kn=axial_kn).values
    assert (values["equivalent_load_kn"], values["static_load_kn"]) == pytest.approx((load_kn, static_kn))


@pytest.mark.parametrize(
    ("check_id", "fields", "name", "inside", "outside", "verdict"),
    [
        ("load_direction", {"axial_load_kn": 10}, "radial_load_kn", 5.5, 5.51, "fail"),
        ("static_safety", {"radial_load_kn": 0}, "axial_load_kn", 20, 20.01, "fail"),
        ("minimum_load", {"radial_load_kn": 0}, "axial_load_kn", 0.0407, 0.0406, "review"),
    ],
)
def test_a_spherical_thrust_bearings_limits(check_id, fields, name, inside, outside, verdict):
    found = [verdicts(checked(THRUST, **fields | {name: value}))[check_id] for value in (inside, outside)]
    assert found == ["pass", verdict]


@pytest.mark.parametrize(("housing", "code"), [(None, "UCP208"), ("oval_flange", "UCFL208"), ("none", "UC208")])
def test_an_insert_is_ordered_in_its_housing(housing, code):
    selected = sized(designation="UC208", radial_load_kn=1, housing=housing).selected
    assert ([line.code for line in selected.parts], check(selected, "speed").limit) == ([code], 150_000 / 60)


def test_a_sealed_bearing_is_slower_and_warns_of_its_grease():
    """The 6208's interval at 1,500 rpm is 13,157 h, so its grease lasts 35,524 h."""
    short, long = (sized(bore_mm=40, radial_load_kn=1, speed_rpm=1500, designation="6208", sealed=True, life_h=life_h)
                   for life_h in (35_500, 35_600))  # fmt: skip
    assert (short.selected.designation, short.selected.upkeep) == ("6208-2RS", [])
    assert check(short.selected, "speed").limit == pytest.approx(250_000 / 60)
    assert ["grease" in " ".join(result.warnings) for result in (short, long)] == [False, True]


@pytest.mark.parametrize(("axial_kn", "verdict"), [(5.04, "pass"), (5.05, "review")])
def test_an_adapter_sleeve_takes_a_thinner_shaft_and_little_thrust(axial_kn, verdict):
    """A 22212 is 28 mm wide."""
    selected = sized(designation="22212", adapter_sleeve=True, axial_load_kn=axial_kn).selected
    assert ([line.code for line in selected.parts], selected.values["shaft_mm"]) == (["22212 K", "H312"], 55)
    assert verdicts(selected)["sleeve_load"] == verdict


def test_a_life_may_be_asked_for_in_revolutions():
    assert check(checked(life_revolutions=6e8), "life").demand == pytest.approx(10_000)
