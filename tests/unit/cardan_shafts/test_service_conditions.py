"""Starts, speed ranges, machines, made-to-order sizes and a part of one's own."""

import math

import pytest

from driveline.contracts.problems import ProblemError
from tests.unit.calculators import check, checks_of, returned
from tests.unit.cardan_shafts.support import part, sized

# S 150.5.
JOINT = {"reversing_torque_knm": 4.3, "swing_mm": 158}
OWN = JOINT | {
    "peak_torque_knm": 13,
    "bearing_rating_knm": 3.3,
    "max_angle_deg": 30,
    "flange_to_joint_mm": 86,
    "tube_outer_mm": 100,
    "tube_wall_mm": 5,
    "length_mm": 1463,
    "slide_mm": 110,
    "mass_kg": 45,
}


def half_critical_rpm(length_mm):
    return 1.21e8 * math.hypot(100, 90) / (length_mm - 172) ** 2 / 2


HALF = half_critical_rpm(3000)


@pytest.mark.parametrize(
    ("starts", "fatigue_nm", "peak_nm"),
    [
        ({}, 100, 100),
        ({"starts_per_hour": 10}, 100, 300),
        ({"starts_per_hour": 10.01}, 300, 300),
        ({"starts_per_hour": 10.01, "start_torque_ratio": 2}, 200, 200),
    ],
)
def test_more_than_10000_starts_are_fatigue(starts, fatigue_nm, peak_nm):
    checks = checks_of(part("S 150.5", life_h=1000, **starts))
    assert (checks["fatigue_torque"].demand, checks["peak_torque"].demand) == (fatigue_nm, peak_nm)


@pytest.mark.parametrize(
    ("duty", "verdict"),
    [
        ({"speed_rpm": 0.919 * HALF}, "pass"),
        ({"speed_rpm": 0.921 * HALF}, "review"),
        ({"speed_rpm": 1.079 * HALF}, "review"),
        ({"speed_rpm": 1.081 * HALF}, "pass"),
        ({"speed_rpm": 1.2 * HALF, "min_speed_rpm": 1.081 * HALF}, "pass"),
        ({"speed_rpm": 1.2 * HALF, "min_speed_rpm": 0}, "review"),
        ({"min_speed_rpm": 50, "max_speed_rpm": 1.2 * HALF}, "review"),
        ({"duty_cycle": [{"share": 1, "torque_nm": 1, "speed_rpm": HALF}], "speed_rpm": 1.2 * HALF}, "review"),
        ({"speed_rpm": 1.079 * half_critical_rpm(2950), "length_change_mm": 50}, "review"),
        ({"speed_rpm": HALF, "angle_deg": 3.01}, "review"),
    ],
)
def test_half_the_critical_speed(duty, verdict):
    assert check(part("S T 150.5", length_mm=3000, **duty), "half_critical_speed").verdict == verdict


def test_half_the_critical_speed_is_a_warning_up_to_3_degrees():
    result = sized(designation="S T 150.5", length_mm=3000, speed_rpm=HALF, angle_deg=3)
    assert result.verdict == "pass"
    assert any("half the critical speed" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("angles", "verdict"), [((1, 0), "pass"), ((1.01, 0), "review"), ((2.2, 1.2), "pass"), ((2.21, 1.2), "review")]
)
def test_unequal_angles(angles, verdict):
    assert part("S 150.5", angle_deg=angles[0], output_angle_deg=angles[1]).verdict == verdict


@pytest.mark.parametrize(
    ("name", "length_mm", "limit"), [("S 150.5", 1500, 17_000), ("S 150.5", 6000, 8500), ("R 440.8", 3200, 7881.8)]
)
def test_a_long_shaft_has_a_lower_speed_times_angle(name, length_mm, limit):
    assert check(part(name, length_mm=length_mm), "speed_angle").limit == pytest.approx(limit, rel=1e-5)


def test_too_little_slide_gets_no_mill_spindle():
    result = sized(length_change_mm=350)
    assert result.selected is None
    assert {miss.family for miss in result.rejected} <= {"S", "R"}
    assert any("Look for a fatigue torque MDW" in warning for warning in result.warnings)


def test_a_life_that_the_largest_size_misses_needs_a_larger_one():
    # R 550.8 lasts 1.5e7/(100 · 5) = 30,000 h at its CR of 185 kN·m.
    duty = {"torque_nm": 185_000, "length_mm": 4000, "alternatives": 20}
    assert sized(**duty, life_h=29_999).selected.size == "550.8"
    result = sized(**duty, life_h=30_001)
    assert min(shaft.values["swing_mm"] for shaft in returned(result)) >= 550
    assert (result.verdict, result.selected.designation) == ("review", "E 580.30")
    life = check(result.selected, "life")
    assert (life.limit, life.basis) == (pytest.approx(30_000 * (580 / 550) ** 10), "estimated")


def test_a_far_lighter_shaft_that_only_whirls_is_named():
    result = sized(length_mm=3000, speed_rpm=1450, angle_deg=2)
    assert any("critical_speed" in warning and "split the span" in warning for warning in result.warnings)


def test_a_machine_supplies_what_is_left_out():
    pump = {"machine": "centrifugal_pump", "shock_factor": None}
    checks = checks_of(part("S 150.5", **pump))
    assert (checks["fatigue_torque"].demand, checks["life"].demand) == (130, 45_000)
    checks = checks_of(part("S 150.5", **pump, load_class="heavy", life_h=10))
    assert (checks["fatigue_torque"].demand, checks["life"].demand) == (300, 10)


def test_what_a_connected_shaft_needs():
    values, tangent = part("S 150.5", angle_deg=8, arrangement="w").values, math.tan(math.radians(8))
    assert [values["input_moment_knm"], values["output_moment_knm"]] == pytest.approx([0.1 * tangent] * 2)
    assert values["joint_side_force_kn"] == pytest.approx(200 * math.sin(math.radians(8)) / (1500 - 172))
    assert part("CH 350.8", arrangement="w").values["joint_side_force_kn"] is None


def test_a_part_is_checked_like_its_rows():
    own, listed = sized(part=OWN).selected, part("S T 150.5")
    assert [(one.id, one.demand, one.limit) for one in own.checks] == [
        (one.id, one.demand, one.limit) for one in listed.checks
    ]
    assert (own.verdict, own.mass_kg, len(own.upkeep)) == ("pass", 45, 2)


def test_a_part_keeps_its_length_unless_it_is_made_to_length():
    assert sized(part=OWN, length_mm=2000).verdict == "fail"
    assert sized(part=OWN | {"length_is_fixed": False}, length_mm=2000).verdict == "pass"


def test_a_figure_that_a_part_lacks_is_for_review():
    checks = sized(part=JOINT, max_outer_mm=200).selected.checks
    expected = {"peak_torque", "life", "angle", "length", "critical_speed", "outer_diameter"}
    assert {one.id for one in checks if one.verdict == "review"} == expected


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"min_speed_rpm": 101}, "min_speed_rpm"),
        ({"part": OWN, "designation": "S 150.5"}, "designation"),
        ({"part": OWN | {"reversing_torque_knm": 4300}}, "part.reversing_torque_knm"),
        ({"part": OWN | {"slide_mm": 1573}}, "part.slide_mm"),
    ],
)
def test_refusals(changes, field):
    with pytest.raises(ProblemError) as refusal:
        sized(**changes)
    assert refusal.value.problem.errors[0].field == field
