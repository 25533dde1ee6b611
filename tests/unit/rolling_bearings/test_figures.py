"""Loads, lives and factors, against sums written out here."""

import math

import pytest
from pytest import approx

from driveline.bearings.rolling import formulas
from tests.unit.calculators import check
from tests.unit.rolling_bearings.support import checked, part

BASIC_LIFE_H = 1e6 * 10**3 / (60 * 1000)
OIL = {"viscosity_mm2_s": 20, "contamination_factor": 0.5}


@pytest.mark.parametrize(
    ("bearing_type", "radial", "axial", "load", "static_load"),
    [
        ("self_aligning_ball", 10, 2.5, 10 + 2.5 * 2.5, 10 + 2.6 * 2.5),
        ("self_aligning_ball", 10, 2.51, 6.5 + 3.9 * 2.51, 10 + 2.6 * 2.51),
        ("spherical_roller", 10, 2.5, 10 + 2.7 * 2.5, 10 + 2.6 * 2.5),
        ("spherical_roller", 10, 2.51, 6.7 + 4 * 2.51, 10 + 2.6 * 2.51),
        ("angular_contact_ball", 10, 0, 10, 10),
        ("angular_contact_ball", 10, 10, 3.5 + 0.57 * 21.4, 5 + 0.26 * 21.4),
        ("tapered_roller", 9, 0.59, 9, 9),
        ("tapered_roller", 9, 0.61, 3.6 + 1.5 * 3.61, 9),
        ("tapered_roller", 9, 6, 3.6 + 1.5 * 9, 4.5 + 0.8 * 9),
        ("deep_groove_ball", 10, 1, 10, 10),
        ("deep_groove_ball", 10, 50, 5.6 + 50, 6 + 25),
        ("deep_groove_ball", 0, 1, 2.3, 0.5),
        ("cylindrical_roller", 10, 0, 10, 10),
        ("needle_roller", 10, 0, 10, 10),
        ("thrust_ball", 0, 7, 7, 7),
        ("tapered_roller_thrust", 0, 7, 7, 7),
        ("cylindrical_roller_thrust", 0, 7, 7, 7),
    ],
)
def test_equivalent_loads_and_life(bearing_type, radial, axial, load, static_load):
    values = checked(part(bearing_type), radial_load_kn=radial, axial_load_kn=axial).values
    exponent = 3 if "ball" in bearing_type else 10 / 3
    assert values["equivalent_load_kn"] == approx(load)
    assert values["static_safety"] == approx(80 / static_load)
    assert values["life_h"] == approx(1e6 / 60_000 * (100 / load) ** exponent)
    assert values["required_dynamic_rating_kn"] == approx(load * 1200 ** (1 / exponent))


@pytest.mark.parametrize(
    ("relative_load", "e", "y"),
    [
        (0.1, 0.19, 2.3),
        (0.172, 0.19, 2.3),
        (0.345, 0.22, 1.99),
        (0.689, 0.26, 1.71),
        (1.03, 0.28, 1.55),
        (1.38, 0.3, 1.45),
        (1.725, 0.32, 1.38),
        (2.07, 0.34, 1.31),
        (3.45, 0.38, 1.15),
        (5.17, 0.42, 1.04),
        (6.89, 0.44, 1),
        (9, 0.44, 1),
    ],
)
def test_deep_groove_table(relative_load, e, y):
    values = checked(radial_load_kn=0.1, axial_load_kn=relative_load * 80 / 13).values
    assert (values["e"], values["x"], values["y"]) == approx((e, 0.56, y))


@pytest.mark.parametrize(("opposed", "axial"), [(0, 3), (3, 3), (6, 4), (30, 12)])
def test_the_opposed_bearing_adds_its_thrust(opposed, axial):
    selected = checked(part("tapered_roller"), radial_load_kn=9, axial_load_kn=2, opposed_radial_load_kn=opposed)
    assert selected.values["effective_axial_load_kn"] == approx(axial)


@pytest.mark.parametrize(("axial", "load"), [(3, 12 + 2.7 * 3), (3.01, 0.67 * 12 + 4 * 3.01)])
def test_a_turning_outer_ring_raises_the_radial_load_and_the_step_at_e(axial, load):
    values = checked(part("spherical_roller"), axial_load_kn=axial, rotating_ring="outer").values
    assert (values["equivalent_load_kn"], values["static_load_kn"]) == approx((load, 10 + 2.6 * axial))


@pytest.mark.parametrize(
    ("fields", "factor", "ball", "roller"),
    [
        ({}, 1, 1, 1.5),
        ({"load_class": "light"}, 1.2, 1, 1.5),
        ({"load_class": "moderate"}, 1.8, 1.5, 2.5),
        ({"load_class": "heavy"}, 2.5, 1.5, 3),
        ({"load_class": "very_heavy"}, 3, 1.5, 3),
        ({"load_class": "extreme"}, 3, 1.5, 3),
        ({"load_factor": 1.2}, 1.2, 1, 1.5),
        ({"load_factor": 1.21}, 1.21, 1.5, 2.5),
        ({"load_factor": 1.81}, 1.81, 1.5, 3),
        ({"load_factor": 4, "static_safety": 0.5}, 4, 0.5, 0.5),
    ],
)
def test_shock_raises_the_dynamic_load_and_the_static_safety_asked(fields, factor, ball, roller):
    for bearing_type, safety in (("deep_groove_ball", ball), ("needle_roller", roller)):
        selected = checked(part(bearing_type), **fields)
        static = check(selected, "static_safety")
        assert (selected.values["equivalent_load_kn"], static.demand, static.limit) == approx((10 * factor, safety, 8))


@pytest.mark.parametrize(
    ("temperature", "factor"),
    [(20, 1), (100, 1), (110, 1.02), (125, 1.05), (150, 1.1), (175, 1.15), (200, 1.25), (225, 1.35), (250, 1.4)],
)
def test_temperature_factor(temperature, factor):
    assert checked(temperature_c=temperature).values["equivalent_load_kn"] == approx(10 * factor)


@pytest.mark.parametrize("percent", [90, 95, 96, 97, 98, 99, 99.2, 99.4, 99.6, 99.8, 99.9, 99.95])
def test_reliability_follows_the_weibull_law_behind_the_table(percent):
    a1 = 0.95 * (math.log(100 / percent) / math.log(100 / 90)) ** (2 / 3) + 0.05
    assert checked(reliability_percent=percent).values["life_h"] / BASIC_LIFE_H == approx(a1, abs=min(0.005, a1 / 30))


def test_a_reliability_between_entries_takes_the_higher():
    assert checked(reliability_percent=90.1).values["life_h"] == approx(0.64 * BASIC_LIFE_H)


def test_service_life():
    assert check(checked(service_years=10, shifts=3), "life").demand == approx(50457.6)


@pytest.mark.parametrize(
    ("bearing_type", "series", "bore", "radial", "y"),
    [
        ("deep_groove_ball", None, 70, 2.01, 1.5),
        ("deep_groove_ball", None, 70, 2, 1.7),
        ("deep_groove_ball", None, 70, 1.5, 1.8),
        ("deep_groove_ball", None, 70, 1, 1.9),
        ("deep_groove_ball", None, 70, 0, 2),
        ("self_aligning_ball", "12", 17, 3, 2.5),
        ("self_aligning_ball", "12", 18, 3, 3.5),
        ("self_aligning_ball", "12", 40, 3, 3.5),
        ("self_aligning_ball", "12", 41, 3, 4.5),
        ("self_aligning_ball", "13", 30, 3, 3),
        ("self_aligning_ball", "13", 31, 3, 4),
        ("self_aligning_ball", "22", 70, 3, 2.5),
        ("self_aligning_ball", "23", 70, 3, 2.5),
        ("spherical_roller", "222", 70, 3, 4.5),
        ("spherical_roller", "223", 70, 3, 3.5),
        ("spherical_roller", "231", 70, 3, 4.5),
        ("tapered_roller", "320", 70, 0, 2),
        ("tapered_roller", "323", 70, 0, 2.4),
        ("tapered_roller", "313", 70, 0, 0.95),
        ("angular_contact_ball", "73", 70, 0, 0.8),
    ],
)
def test_classic_factors(bearing_type, series, bore, radial, y):
    bearing = part(bearing_type, series=series, bore_mm=bore)
    values = checked(bearing, radial_load_kn=radial, axial_load_kn=1, load_factors="classic").values
    assert (values["x"], values["y"], values["equivalent_load_kn"]) == approx((1, y, radial + y))


def test_classic_factors_act_on_the_induced_thrust_too():
    values = checked(part("tapered_roller"), radial_load_kn=9, load_factors="classic").values
    assert values["equivalent_load_kn"] == approx(9 + 1.5 * 3)


@pytest.mark.parametrize(
    ("kappa", "a", "b", "m"),
    [
        (0.2, 2.2649, 1.3993, 0.054381),
        (0.399, 2.2649, 1.3993, 0.054381),
        (0.4, 1.9987, 1.2348, 0.19087),
        (0.999, 1.9987, 1.2348, 0.19087),
        (1.001, 1.9987, 1.2348, 0.071739),
        (4, 1.9987, 1.2348, 0.071739),
    ],
)
def test_life_factor_in_each_range_of_viscosity(kappa, a, b, m):
    ball = 0.1 * (1 - (2.5671 - a / kappa**m) ** 0.83 * 0.1 ** (1 / 3)) ** -9.3
    roller = 0.1 * (1 - (1.5859 - b / kappa**m) * 0.1**0.4) ** -9.185
    assert [formulas.life_factor(kappa, 0.1, is_ball) for is_ball in (True, False)] == approx([ball, roller])


@pytest.mark.parametrize("is_ball", [True, False])
def test_life_factor_is_held_at_its_ends(is_ball):
    assert formulas.life_factor(9, 0.1, is_ball) == formulas.life_factor(4, 0.1, is_ball)
    assert [formulas.life_factor(4, x, is_ball) for x in (0, 2, 1e9, math.inf)] == [0.1, 50, 50, 50]
    assert formulas.life_factor(0, 1, is_ball) == approx(0.1, rel=0.01)


@pytest.mark.parametrize(("speed", "reference"), [(999, 4500 * 999**-0.83), (1000, 450 / 1000**0.5)])
def test_viscosity_ratio(speed, reference):
    assert checked(speed_rpm=speed, **OIL).values["viscosity_ratio"] == approx(20 / reference)


@pytest.mark.parametrize(
    ("thrust", "radial", "divisor"),
    [("thrust_ball", "deep_groove_ball", 3), ("cylindrical_roller_thrust", "cylindrical_roller", 2.5)],
)
def test_a_thrust_bearing_gains_less_from_its_fatigue_limit(thrust, radial, divisor):
    axially = checked(part(thrust, fatigue_limit_kn=divisor), radial_load_kn=0, axial_load_kn=10, **OIL)
    radially = checked(part(radial, fatigue_limit_kn=1), **OIL)
    assert axially.values["life_factor"] == approx(radially.values["life_factor"])


CYCLE = [
    {"share": 0.5, "radial_load_kn": 10, "speed_rpm": 1000},
    {"share": 0.25, "radial_load_kn": 20, "speed_rpm": 500},
    {"share": 0.25, "radial_load_kn": 60, "speed_rpm": 0},
]


def test_a_cycle_sums_the_wear_and_takes_the_worst_step_for_the_rest():
    selected = checked(duty_cycle=CYCLE)
    assert selected.values["life_h"] == approx(BASIC_LIFE_H / (0.5 + 0.25 * 8 / 2))
    assert selected.values["equivalent_load_kn"] == approx(((500 * 10**3 + 125 * 20**3) / 625) ** (1 / 3))
    assert selected.values["static_safety"] == approx(80 / 60)
    assert (check(selected, "speed").demand, check(selected, "load_range").demand) == (1000, 20)


def test_each_step_of_a_cycle_has_its_own_life_factor():
    bearing = part(fatigue_limit_kn=3)
    first = checked(bearing, **OIL).values["life_h"]
    second = checked(bearing, radial_load_kn=20, speed_rpm=500, **OIL).values["life_h"]
    assert checked(bearing, duty_cycle=CYCLE, **OIL).values["life_h"] == approx(1 / (0.5 / first + 0.25 / second))


def test_friction():
    values = checked(axial_load_kn=2).values
    torque = 0.5 * (0.002 * 10_000 + 0.003 * 2000) * 0.07
    assert (values["friction_torque_nm"], values["power_loss_w"]) == approx((torque, torque * 1000 * math.pi / 30))
