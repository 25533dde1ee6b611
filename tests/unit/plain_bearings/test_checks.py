"""Limits are worked out here from the figures of SB 25, unless another bearing is named."""

import pytest

from tests.unit.calculators import check
from tests.unit.plain_bearings.support import ROTATING, STATIC, sb25, sized

SEALED = {"designation": "SA1 25 UU"}
ALTERNATING = {"load_direction": "alternating"}

# check, other fields, the field that is varied, its last good value, its first bad one, the verdict there
LIMITS = [
    ("static_safety", STATIC, "radial_load_kn", 127, 127.01, "fail"),
    ("static_safety", {}, "static_safety", 254, 254.01, "fail"),
    ("axial_share", {}, "axial_load_kn", 0.75, 0.7501, "fail"),
    ("axial_share", STATIC, "axial_load_kn", 0.75, 0.7501, "fail"),
    ("axial_share", {"radial_load_kn": 0}, "axial_load_kn", 0, 5e-324, "fail"),
    # 400 · 648 mm² / (8π mm/s) = 10.313 kN
    ("pv", {}, "radial_load_kn", 10.31, 10.32, "fail"),
    ("pv", ALTERNATING, "radial_load_kn", 10.31, 10.32, "review"),
    # 100 · 5400 / (π · 36 · 20) = 238.7 a minute; rotating, 100 · 60 / (π · 36) = 53.05
    ("sliding_speed", {}, "frequency_per_min", 238.7, 238.8, "fail"),
    ("sliding_speed", ROTATING, "frequency_per_min", 159.1, 159.2, "fail"),
    ("sliding_speed", ROTATING | {"lubricated": False}, "frequency_per_min", 53, 53.1, "fail"),
    ("load_ratio", {}, "radial_load_kn", 38.24, 38.26, "review"),
    # 2.2 · 3 / 720 · 10.2e8 = 9.35e6 swings, or 2597.2 h
    ("life", {}, "life_cycles", 9.349e6, 9.351e6, "fail"),
    ("life", {}, "life_h", 2597, 2598, "fail"),
    ("life", {"life_cycles": 1}, "radial_load_kn", 38.24, 38.26, "review"),
    ("life", {"life_cycles": 1}, "size_factor", 5, 5.01, "review"),
    ("life", {"life_cycles": 1}, "material_factor", 3, 3.01, "review"),
    ("tilt", {}, "tilt_deg", 4, 4.01, "fail"),
    ("tilt", {"tilt_case": 2}, "tilt_deg", 5, 5.01, "fail"),
    ("tilt", {"tilt_case": 3}, "tilt_deg", 16, 16.01, "fail"),
    ("tilt", SEALED | {"tilt_case": 3}, "tilt_deg", 4, 4.01, "fail"),
    ("tilt", {"designation": "SA1 160 UU", "tilt_case": 1}, "tilt_deg", 6, 6.01, "fail"),
    ("temperature", {}, "temperature_c", -30, -30.1, "fail"),
    ("temperature", {}, "temperature_c", 180, 180.1, "fail"),
    ("temperature", SEALED, "temperature_c", -30, -30.1, "fail"),
    ("temperature", SEALED, "temperature_c", 80, 80.1, "fail"),
    ("bore", {}, "bore_mm", 25, 25.1, "fail"),
    ("bore", {}, "bore_mm", 25, 24.9, "fail"),
    ("bore", {}, "min_bore_mm", 25, 25.1, "fail"),
    ("outer_diameter", {}, "max_outer_mm", 42, 41.9, "fail"),
    ("seals", {}, "sealed", False, True, "fail"),
    ("seals", SEALED, "sealed", True, False, "fail"),
]


@pytest.mark.parametrize(("check_id", "fields", "varied", "good", "bad", "verdict"), LIMITS)
def test_each_side_of_a_limit(check_id, fields, varied, good, bad, verdict):
    verdicts = [check(sb25(**fields | {varied: value}), check_id).verdict for value in (good, bad)]
    assert verdicts == ["pass", verdict]


@pytest.mark.parametrize(
    ("axial_kn", "y_at", "y_above"), [(0.07, 0.8, 1), (0.14, 1, 1.5), (0.21, 1.5, 2.5), (0.28, 2.5, 3), (0.35, 3, 3)]
)
def test_y_steps_just_above_each_tenth(axial_kn, y_at, y_above):
    for load_kn, y in ((axial_kn, y_at), (axial_kn + 1e-6, y_above)):
        values = sb25(radial_load_kn=0.7, axial_load_kn=load_kn).values
        assert values["equivalent_load_kn"] == pytest.approx(0.7 + y * load_kn)


@pytest.mark.parametrize(
    ("fields", "multiple"),
    [
        (ALTERNATING, 5),
        ({"lubricated": False}, 0.08),
        ({"temperature_c": 150}, 1),
        ({"temperature_c": 150.1}, 0.7),
        ({"temperature_c": 180}, 0.7),
        (ROTATING, 20 / 90),
        ({"size_factor": 1.5}, 1.5),
        ({"material_factor": 1.1}, 0.5),
    ],
)
def test_life_factors(fields, multiple):
    assert sb25(**fields).values["life_cycles"] == pytest.approx(9.35e6 * multiple)


@pytest.mark.parametrize(("name", "b4"), [("SB 25", 1), ("SB 30", 1 + 20 / 260), ("SB 120", 40 / 13), ("SA1 240", 5)])
def test_size_factor(name, b4):
    assert sized(designation=name).selected.values["size_factor"] == pytest.approx(b4)


@pytest.mark.parametrize(
    ("ratio", "b5"), [(0.2, 0.3), (0.4, 0.3), ((0.4 * 10.2) ** 0.5, 0.66**0.5), (10.2, 2.2), (30, 2.8), (99, 2.8)]
)
def test_material_factor_on_log_log_axes(ratio, b5):
    assert sb25(radial_load_kn=15.3 / ratio).values["material_factor"] == pytest.approx(b5)


@pytest.mark.parametrize(
    ("readings", "basis"),
    [
        ({}, "estimated"),
        ({"size_factor": 1}, "estimated"),
        ({"material_factor": 2}, "estimated"),
        ({"size_factor": 1, "material_factor": 2}, "catalog"),
    ],
)
def test_life_is_an_estimate_without_both_readings(readings, basis):
    assert sb25(life_h=100, **readings).basis == basis


def test_a_static_bearing_has_no_wear_checks():
    part = sb25(**STATIC, life_h=20_000, radial_load_kn=100)
    assert [found.id for found in part.checks] == ["static_safety", "axial_share", "tilt", "temperature"]
    assert (part.verdict, part.values["life_cycles"]) == ("pass", None)


def test_no_load_gives_a_life_without_bound():
    part = sb25(radial_load_kn=0, life_cycles=1e15)
    assert (part.verdict, check(part, "life").limit) == ("pass", None)


@pytest.mark.parametrize(
    ("fields", "cycles"), [({}, 9.35e6 / 40), (ALTERNATING, 46.75e6 / 180), ({"lubricated": False}, None)]
)
def test_relubrication(fields, cycles):
    assert sb25(**fields).values["relubrication_cycles"] == pytest.approx(cycles)


@pytest.mark.parametrize(
    ("fields", "shaft", "housing"),
    [
        ({}, "k6", "H7"),
        ({"indeterminate_load": True}, "m6", "H7"),
        ({"rotating_ring": "outer"}, "g6", "M7"),
        ({"rotating_ring": "outer", "indeterminate_load": True}, "h6", "N7"),
        ({"light_alloy_housing": True}, "k6", "N7"),
    ],
)
def test_fits(fields, shaft, housing):
    part = sb25(**fields)
    assert (part.values["shaft_fit"], part.values["housing_fit"]) == (shaft, housing)
    assert f"shaft {shaft}, housing {housing}" in part.advice[0]
    assert any("58 HRC" in line for line in part.advice) == (shaft in ("g6", "h6"))


@pytest.mark.parametrize(
    ("name", "figures"),
    [
        ("SA1 17", (-8, -9, -120, 70, 125)),
        ("SA1 20", (-10, -11, -120, 75, 140)),
        ("SB 30", (-10, -11, -120, 75, 140)),
        ("SB 50", (-12, -13, -120, 85, 150)),
        ("SB 55", (-15, -15, -150, 90, 160)),
        ("SB 120", (-20, -30, -200, 110, 200)),
        ("SA1 240", (-30, -40, -300, 130, 230)),
    ],
)
def test_a_band_of_tolerance_or_clearance_includes_its_upper_end(name, figures):
    values = sized(designation=name).selected.values
    assert tuple(value for column, value in values.items() if column.endswith("_um")) == figures


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"life_h": None}, "life is not checked"),
        ({"temperature_c": 80.1}, "grease"),
        ({"static_safety": 2.9}, "static_safety is below"),
        ({"size_factor": 2}, "every size"),
    ],
)
def test_warnings(fields, words):
    calm = {"life_h": 100, "temperature_c": 80}
    assert sized(**calm).warnings == []
    assert words in sized(**calm | fields).warnings[0]
