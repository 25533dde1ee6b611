"""Each check on both sides of its limit. The limits are worked out here from the tables' figures."""

import math

import pytest

from tests.unit.calculators import checks_of
from tests.unit.cardan_shafts.support import part

ABOVE = 1 + 1e-9
# S 150.5: MZ 13, MDW 4.3, CR 3.3 kN·m, 30°, lm 86 mm, tube 100 × 5 mm.
CRITICAL_RPM = 0.65 * 1.21e8 * math.sqrt(100**2 + 90**2) / (3000 + 20 - 2 * 86) ** 2
LIFE_H = 1.5e7 / (100 * 5) * (3300 / 1650) ** (10 / 3)

# Part, the rest of the duty, the field that moves, its value at the limit, check, verdict at it and just above.
LIMITS = [
    ("S T 150.5", {"reversing": True}, "torque_nm", 4300, "fatigue_torque", "pass", "fail"),
    ("S T 150.5", {}, "torque_nm", 6450, "fatigue_torque", "pass", "fail"),
    ("S T 150.5", {"shock_factor": 2}, "torque_nm", 3225, "fatigue_torque", "pass", "fail"),
    ("R T 250.8 Q250/S250", {"reversing": True}, "torque_nm", 25_000, "fatigue_torque", "pass", "fail"),
    ("R TR 250.8", {"reversing": True}, "torque_nm", 23_000, "fatigue_torque", "pass", "fail"),
    ("CH 350.8", {"reversing": True}, "torque_nm", 140_000, "fatigue_torque", "pass", "fail"),
    ("S T 150.5", {}, "rare_peak_torque_nm", 13_000, "peak_torque", "pass", "fail"),
    ("S T 150.5", {"torque_nm": 1000}, "start_torque_ratio", 13, "peak_torque", "pass", "fail"),
    ("R TR 250.8", {}, "rare_peak_torque_nm", 45_000, "peak_torque", "pass", "fail"),
    ("CH 350.8", {}, "rare_peak_torque_nm", 201_600 / ABOVE**0.5, "peak_torque", "pass", "fail"),
    ("S T 150.5", {}, "rare_peak_torque_nm", 4300, "flange_slip", "pass", "review"),
    ("R T 250.8 Q250/S250", {}, "rare_peak_torque_nm", 25_000, "flange_slip", "pass", "review"),
    ("S T 150.5", {"torque_nm": 1650}, "life_h", LIFE_H / ABOVE**0.5, "life", "pass", "fail"),
    ("S T 150.5", {}, "angle_deg", 30, "angle", "pass", "fail"),
    ("S T 150.5", {}, "output_angle_deg", 30, "angle", "pass", "fail"),
    ("CH 650.40", {}, "angle_deg", 10, "angle", "pass", "fail"),
    ("S T 150.5", {}, "length_change_mm", 55, "length", "pass", "fail"),
    ("S TK1 150.5", {}, "length_mm", 710, "length", "pass", "fail"),
    ("S GK 150.5", {}, "length_mm", 344, "length", "pass", "fail"),
    ("CH 350.8", {"length_mm": 400}, "length_change_mm", 50, "length", "review", "fail"),
    (
        "S T 150.5",
        {"length_mm": 3000, "length_change_mm": 20},
        "max_speed_rpm",
        CRITICAL_RPM / ABOVE**0.5,
        "critical_speed",
        "pass",
        "fail",
    ),
    ("S T 150.5", {"angle_deg": 10}, "max_speed_rpm", 1700, "speed_angle", "pass", "review"),
    ("S T 150.5", {"angle_deg": 10}, "max_speed_rpm", 2700, "speed_angle", "review", "fail"),
    ("R T 440.8", {"angle_deg": 0}, "speed_rpm", 8500 * 204 / 440 / ABOVE**0.5, "speed_angle", "pass", "review"),
    ("S T 150.5", {"angle_deg": 2}, "speed_rpm", 6000, "speed_angle", "pass", "review"),
    ("R T 198.8", {"angle_deg": 2}, "speed_rpm", 4000, "speed_angle", "pass", "review"),
    ("R T 198.8", {}, "length_mm", 6000, "speed_angle", "pass", "review"),
    ("S T 150.5", {"angle_deg": 4}, "output_angle_deg", 5, "equal_angles", "pass", "review"),
    ("S T 150.5", {"output_angle_deg": 4}, "angle_deg", 5, "equal_angles", "pass", "review"),
    ("S T 150.5", {}, "temperature_c", 80, "temperature", "pass", "review"),
    ("S T 150.5", {}, "temperature_c", -20, "temperature", "pass", "review"),
]


@pytest.mark.parametrize(("name", "duty", "field", "limit", "check", "at_limit", "beyond"), LIMITS)
def test_upper_limit(name, duty, field, limit, check, at_limit, beyond):
    verdicts = [checks_of(part(name, **duty, **{field: value}))[check].verdict for value in (limit, limit * ABOVE)]
    assert verdicts == [at_limit, beyond]


@pytest.mark.parametrize(
    ("name", "field", "least", "check"),
    [
        ("S T 150.5", "length_mm", 660, "length"),
        ("S TK1 150.5", "length_mm", 600, "length"),
        ("S F 150.5", "length_mm", 430, "length"),
        ("S T 150.5", "max_outer_mm", 158, "outer_diameter"),
        ("R T 250.8 S285", "max_outer_mm", 285, "outer_diameter"),
    ],
)
def test_lower_limit(name, field, least, check):
    verdicts = [checks_of(part(name, **{field: value}))[check].verdict for value in (least, least / ABOVE)]
    assert verdicts == ["pass", "fail"]


@pytest.mark.parametrize(
    ("load_class", "factor"),
    [("uniform", 1.3), ("light", 1.3), ("moderate", 1.8), ("heavy", 3), ("very_heavy", 5), ("extreme", 15)],
)
def test_shock_factor_of_each_class(load_class, factor):
    checks = checks_of(part("S 150.5", shock_factor=None, load_class=load_class))
    assert checks["fatigue_torque"].demand == pytest.approx(100 * factor)


def test_a_cycle_sets_life_top_speed_and_largest_torque():
    cycle = [{"share": 0.25, "torque_nm": 3000, "speed_rpm": 40}, {"share": 0.75, "torque_nm": 1000, "speed_rpm": 200}]
    checks = checks_of(part("S T 150.5", duty_cycle=cycle, driver="diesel_engine"))
    # Miner's sum over the steps, which needs no equivalent torque.
    damage = 0.25 * 40 * (3000 / 3300) ** (10 / 3) + 0.75 * 200 * (1000 / 3300) ** (10 / 3)
    assert checks["life"].limit == pytest.approx(1.5e7 / (5 * 1.2) / damage)
    assert (checks["fatigue_torque"].demand, checks["critical_speed"].demand) == (3000, 200)


@pytest.mark.parametrize(("angle_deg", "counts_as"), [(0, 2), (1.99, 2), (2, 2), (2.01, 2.01)])
def test_life_counts_at_least_two_degrees(angle_deg, counts_as):
    life_h = part("S T 150.5", torque_nm=3300, angle_deg=angle_deg).values["life_h"]
    assert life_h == pytest.approx(1.5e7 / (100 * counts_as))


def test_a_design_without_spline_takes_no_length_change():
    assert (part("S F 150.5").verdict, part("S F 150.5", length_change_mm=1).verdict) == ("pass", "fail")


def test_checks_that_do_not_apply_are_left_out():
    assert "critical_speed" not in checks_of(part("S GK 150.5", length_mm=344))
    assert "flange_slip" not in checks_of(part("R T 250.8 Q250/H250"))


@pytest.mark.parametrize("design", ["FZ", "Z"])
def test_an_intermediate_shaft_is_for_review(design):
    shaft = part(f"R {design} 250.8")
    assert (shaft.verdict, shaft.governing, shaft.mass_kg) == ("review", "intermediate_bearing", None)


@pytest.mark.parametrize(
    ("name", "options", "mdw_knm"),
    [
        ("CH 650.40", {}, 890 * (650 / 590) ** 3),
        ("CH 590.40", {"necked_flange": True}, 845.5),
        ("CH 590.40", {"cast_steel": True}, 712),
        ("E 580.30", {"cast_steel": True}, 1010),
        ("E 1220.30", {}, 9380),
    ],
)
def test_made_to_order_ratings(name, options, mdw_knm):
    shaft = part(name, reversing=True, **options)
    checks = checks_of(shaft)
    assert [checks["fatigue_torque"].limit, checks["peak_torque"].limit] == pytest.approx(
        [1000 * mdw_knm, 1440 * mdw_knm]
    )
    assert (shaft.verdict, checks["fatigue_torque"].basis) == ("review", "estimated")
