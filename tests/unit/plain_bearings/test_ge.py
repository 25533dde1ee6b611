"""The GE method, rod ends, a part of one's own, and the rules that lean on them."""

import math

import pytest

from driveline.bearings.plain.parts import BEARINGS
from driveline.contracts.problems import ProblemError
from tests.unit.calculators import check, checks_of, csv_text, returned
from tests.unit.plain_bearings.support import PARTS, ROTATING, STATIC, catalog_with, sized

GENERIC = {row.designation: row for row in PARTS.rows(BEARINGS) if row.maker == "generic"}
SIZE_25 = {"bore_mm": 25, "outer_mm": 42, "outer_width_mm": 16, "sphere_mm": 35.5, "static_rating_kn": 240}
GE_25 = SIZE_25 | {"dynamic_rating_kn": 48}
SLOW = {"frequency_per_min": 5}
# GE 25 under 12 kN, through 40° five times a minute: p = 25 N/mm².
SPEED = 2.91e-4 * 35.5 * 40 * 5
INITIAL = 1.28e7 * SPEED**0.5 * 40**0.2 / (25**1.48 * 35.5**0.64) * 4


def named(designation, **fields):
    return sized(designation=designation, **SLOW | fields).selected


@pytest.mark.parametrize("row", GENERIC.values(), ids=GENERIC)
def test_a_generic_row_agrees_with_its_area_and_its_bearing(row):
    assert 1000 * row.dynamic_rating_kn / (row.sphere_mm * row.outer_width_mm) == pytest.approx(85, rel=0.03)
    assert row.static_rating_kn / row.dynamic_rating_kn == pytest.approx(5, rel=0.02)
    bearing = GENERIC[f"GE {row.bore_mm:g}"]
    for column in ("outer_mm", "outer_width_mm", "sphere_mm", "dynamic_rating_kn", "static_rating_kn"):
        assert getattr(row, column) == getattr(bearing, column)


@pytest.mark.parametrize(
    ("name", "duty", "field", "limit", "check_id"),
    [
        ("GE 25", {}, "radial_load_kn", 28.8, "pressure"),
        ("GE 25", {"load_direction": "alternating"}, "radial_load_kn", 48, "pressure"),
        ("GE 25", {"radial_load_kn": 10}, "axial_load_kn", 3, "axial_share"),
        ("GE 25", ROTATING, "frequency_per_min", 100 / (2.91e-4 * 35.5 * 180), "sliding_speed"),
        ("GE 25", {"radial_load_kn": 12, "load_direction": "alternating"}, "frequency_per_min", 80 / SPEED, "pv"),
        ("GE 25", STATIC, "radial_load_kn", 80, "static_safety"),
        ("GE 25", {"tilt_case": 3}, "tilt_deg", 7, "tilt"),
        ("GE 25", {}, "temperature_c", 200, "temperature"),
        ("GE 25", {}, "temperature_c", -60, "temperature"),
        ("GE 25-2RS", {}, "temperature_c", 130, "temperature"),
        ("GE 220", {}, "temperature_c", -30, "temperature"),
        ("GE 25", {"radial_load_kn": 12, "lubricated": False}, "life_cycles", INITIAL, "life"),
        ("SI 15", {}, "radial_load_kn", 12, "housing"),
        ("SA 15", {}, "axial_load_kn", 2.8, "housing"),
    ],
)
def test_each_limit(name, duty, field, limit, check_id):
    verdicts = [check(named(name, **duty, **{field: limit * by}), check_id).verdict for by in (0.9999, 1.0001)]
    assert verdicts == ["pass", "fail"]


@pytest.mark.parametrize(
    ("fields", "factor"),
    [
        ({}, 5.64 * (1.28 + 0.121 * (INITIAL / 12_000 - 1))),
        ({"relubrication_h": 1}, 5.64 * (1.28 + 0.121 * 35)),
        ({"relubrication_h": INITIAL / 600 * 0.9999}, 5.64 * 1.401),
        ({"relubrication_h": INITIAL / 600 * 1.0001}, 1),
        ({"lubricated": False, "load_direction": "alternating"}, 2),
        ({"lubricated": False, "temperature_c": 180}, 0.9),
        ({"lubricated": False, "temperature_c": 181}, 0.7),
        ({"designation": "GE 25 E"}, 1),
    ],
)
def test_life_over_the_initial_one(fields, factor):
    part = sized(**{"designation": "GE 25", "radial_load_kn": 12} | SLOW | fields).selected
    assert part.values["life_cycles"] == pytest.approx(factor * INITIAL, rel=1e-4)


@pytest.mark.parametrize(("speed_mm_s", "verdict"), [(1.001, "pass"), (0.999, "review")])
def test_the_method_ends_at_1_mm_s(speed_mm_s, verdict):
    assert named("GE 25", frequency_per_min=5 * speed_mm_s / SPEED, life_cycles=1000).verdict == verdict


@pytest.mark.parametrize(("lubricated", "credit"), [(True, 0.81 * (1.28 + 0.121 * 35)), (False, 1)])
def test_a_small_swing_must_also_last_by_the_ge_formula(lubricated, credit):
    # SA1 50 has a sphere of 66 mm and an outer ring of 28 mm.
    ratio = 85 * 66 * 28 / 25_000
    cycles = credit * 1.28e7 * math.sqrt(2.91e-4 * 66 * 5 * 5) * 5**0.2 / ((100 / ratio) ** 1.48 * 66**0.64) * ratio
    duty = {"radial_load_kn": 25, "half_angle_deg": 2.5, "lubricated": lubricated}
    assert [named("SA1 50", **duty, life_cycles=cycles * by).verdict for by in (0.999, 1.001)] == ["pass", "review"]


def test_a_swing_is_small_below_15_degrees():
    duty = {"radial_load_kn": 25, "load_direction": "alternating", "frequency_per_min": 0.01, "life_cycles": 2e6}
    assert [named("SA1 50", **duty, half_angle_deg=angle).verdict for angle in (15, 14.9)] == ["pass", "review"]


@pytest.mark.parametrize(("life_h", "verdict"), [(1001, "pass"), (999, "review")])
def test_a_short_life_that_nobody_asked_about(life_h, verdict):
    # SB 25 lasts 2.2 · 3/(36 · 20) · 10.2 · 1e8 = 9.35e6 swings.
    assert named("SB 25", frequency_per_min=9.35e6 / 60 / life_h).verdict == verdict


def test_ge_is_chosen_at_need_and_rod_ends_on_request():
    result = sized(**STATIC, alternatives=20)
    assert result.selected.maker == "THK"
    assert {part.family for part in returned(result)} == {"SB", "SA1", "GE"}
    assert sized(**STATIC, temperature_c=190).selected.designation == "GE 6"
    assert sized(**STATIC, families=["SB", "GE"]).selected.designation == "GE 6"
    assert sized(**STATIC, families=["rod_end_male"], radial_load_kn=9).selected.designation == "SA 15"


def test_a_rod_end_needs_room_for_its_head():
    assert [named("SI 15", max_outer_mm=mm).verdict for mm in (41, 40)] == ["pass", "fail"]


@pytest.mark.parametrize(("rating_kn", "method"), [(26.6, "thk"), (26.8, "ge")])
def test_a_row_without_a_method_gets_one_by_its_rating(tmp_path, rating_kn, method):
    row = SIZE_25 | {"designation": "GE 25", "dynamic_rating_kn": rating_kn}
    for result in (sized(catalog_with(tmp_path, csv_text([row])), designation="GE 25"), sized(part=row)):
        assert (result.selected.maker, result.selected.values["method"]) == ("unspecified", method)
        assert any("states no method" in sentence for sentence in result.assumptions)


def test_a_part_is_checked_like_its_row():
    duty = {"radial_load_kn": 12, "life_h": 100, "tilt_deg": 2}
    own = sized(part=GE_25 | {"tilt_deg": 7}, **SLOW, **duty).selected
    assert [(one.id, one.demand, one.limit) for one in own.checks] == [
        (one.id, one.demand, one.limit) for one in named("GE 25", **duty).checks
    ]


def test_a_figure_that_a_part_lacks_is_for_review():
    checks = checks_of(sized(part=GE_25 | {"thread": "M24x2"}, tilt_deg=1, max_outer_mm=100).selected)
    assert {checks[name].verdict for name in ("tilt", "housing", "outer_diameter")} == {"review"}


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"part": GE_25, "designation": "SB 25"}, "designation"),
        ({"part": GE_25, "maker": "THK"}, "maker"),
        ({"part": GE_25 | {"static_rating_kn": 240_000}}, "part.static_rating_kn"),
        ({"designation": "SKF GE 25 ES", "maker": "INA"}, "maker"),
        *(({"designation": name}, "designation") for name in ("GE 26 ES", "GEH 25 ES", "SB 255", "GE 25.4", "SKF")),
    ],
)
def test_refusals(fields, field):
    with pytest.raises(ProblemError) as refusal:
        sized(**fields)
    assert refusal.value.problem.errors[0].field == field


@pytest.mark.parametrize(
    ("typed", "meant", "doubt"),
    [
        *((name, "GE 25", None) for name in ("GE 25 ES", "GE25DO", "ШС25", "подшипник ШС-25", "INA GE25-DO-C3")),
        *((name, "GE 25-2RS", None) for name in ("SKF GE 25 ES-2RS", "ge25do2rs", "GE 25 ES-2LS (SKF)")),
        ("GE 220 ES-2RS", "GE 220", None),
        ("GIR20-DO", "SI 20", None),
        ("SAL 20 ES", "SA 20", None),
        ("SIA 40 ES-2RS", "SI 40", None),
        ("THK SA1 25 UU", "SA1 25 UU", None),
        ("SI 40 ES-2RS", "SI 40", "another thread"),
        ("GE 25 UK", "GE 25", "maintenance-free"),
        ("GE 25 C", "GE 25", "maintenance-free"),
        ("GE25-FO", "GE 25", "other dimensions"),
        ("GE 25 ES/VZ9", "GE 25", "VZ9"),
        ("SB 25 XY", "SB 25", "XY"),
        ("GE 12 E-2RS", "GE 12", "seals"),
    ],
)
def test_names(typed, meant, doubt):
    result = sized(designation=typed, **STATIC)
    part = result.selected
    assert (part.designation, part.parts[0].code, part.verdict) == (meant, typed, "review" if doubt else "pass")
    assert any(f"is read as {meant}" in sentence for sentence in result.assumptions)
    assert doubt is None or doubt in check(part, "designation").note


def test_seals_that_the_request_adds_reach_the_order():
    assert named("GE 25 ES", sealed=True).parts[0].code == "GE 25 ES-2RS"


def test_a_makers_own_row_wins_over_the_generic_one(tmp_path):
    catalog = catalog_with(tmp_path, csv_text([GE_25 | {"maker": "SKF", "designation": "GE 25 ES"}]))
    makers = [sized(catalog, designation=name).selected.maker for name in ("SKF GE 25 ES", "GE25ES", "INA GE25-DO")]
    assert makers == ["SKF", "SKF", "generic"]


def test_upkeep():
    assert named("GE 25", relubrication_h=16).upkeep[0].interval_h == 16
    assert named("SB 25").upkeep[0].interval_h == pytest.approx(9.35e6 / 40 / 300)
    assert named("GE 12").upkeep == named("SB 25", lubricated=False).upkeep == []


def test_nothing_fits_names_the_rating():
    warnings = " ".join(sized(**STATIC, radial_load_kn=7000).warnings)
    assert "C0 of at least 21,000 kN" in warnings
    assert "19,000 kN" in warnings
