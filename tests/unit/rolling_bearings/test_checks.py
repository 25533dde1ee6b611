"""Each check on both sides of its limit, and what is said about missing figures."""

import pytest

from tests.unit.calculators import check
from tests.unit.rolling_bearings.support import built_in, checked, part, sized, verdicts

THRUST = {"radial_load_kn": 0, "axial_load_kn": 5}
OIL = {"viscosity_mm2_s": 20, "contamination_factor": 0.5}
STANDARD_6214 = {"outer_mm": 125, "width_mm": 24}


@pytest.mark.parametrize(
    ("check_id", "bearing", "fields", "name", "inside", "outside", "verdict"),
    [
        ("life", part(), {}, "life_h", 16_666, 16_667, "fail"),
        ("life", part(fatigue_limit_kn=3), OIL | {"life_h": 10}, "viscosity_mm2_s", 1.424, 1.422, "review"),
        ("static_safety", part(), {}, "radial_load_kn", 80, 80.01, "fail"),
        ("static_safety", part(), {"speed_rpm": 0}, "static_safety", 8, 8.01, "fail"),
        ("speed", part(), {}, "speed_rpm", 6000, 6001, "review"),
        ("speed", part("tapered_roller"), {}, "speed_rpm", 3000, 3001, "review"),
        ("speed", part(limiting_speed_rpm=9000), {}, "speed_rpm", 9000, 9001, "fail"),
        ("speed", part(designation="A-2RS1"), {}, "speed_rpm", 2500, 2501, "review"),
        ("speed", part("spherical_roller", designation="A-2CS5"), {}, "speed_rpm", 800, 801, "review"),
        ("speed", part(designation="A-2RS1", limiting_speed_rpm=3000), {}, "speed_rpm", 3000, 3001, "fail"),
        ("load_direction", part("cylindrical_roller"), {}, "axial_load_kn", 0, 5e-324, "fail"),
        ("load_direction", part("needle_roller"), {"speed_rpm": 0}, "axial_load_kn", 0, 0.1, "fail"),
        ("load_direction", part("thrust_ball"), THRUST, "radial_load_kn", 0, 0.1, "fail"),
        ("axial_load", part(series="62"), {}, "axial_load_kn", 40, 40.01, "fail"),
        ("axial_load", part(size="6314"), {}, "axial_load_kn", 40, 40.01, "fail"),
        ("axial_load", part(**STANDARD_6214), {}, "axial_load_kn", 40, 40.01, "fail"),
        ("axial_load", part(series="62", bore_mm=15), {}, "axial_load_kn", 40, 40.01, "fail"),
        ("axial_load", part(series="62", bore_mm=12), {}, "axial_load_kn", 20, 20.01, "fail"),
        ("axial_load", part(series="60"), {}, "axial_load_kn", 20, 20.01, "fail"),
        ("axial_load", part(series="618"), {}, "axial_load_kn", 20, 20.01, "fail"),
        ("axial_load", part(), {}, "axial_load_kn", 20, 20.01, "fail"),
        ("load_range", part(), {}, "radial_load_kn", 50, 50.01, "review"),
        ("temperature", part(), {}, "temperature_c", 120, 120.1, "review"),
        ("temperature", part(), {}, "temperature_c", -40, -40.1, "review"),
        ("bore", part(), {}, "bore_mm", 70, 69.9, "fail"),
        ("bore", part(), {}, "min_bore_mm", 70, 70.1, "fail"),
        ("width", part(), {}, "max_width_mm", 30, 29.9, "fail"),
        ("outer_diameter", part(), {}, "max_outer_mm", 130, 129.9, "fail"),
    ],
)
def test_both_sides_of_a_limit(check_id, bearing, fields, name, inside, outside, verdict):
    found = [verdicts(checked(bearing, **fields | {name: value}))[check_id] for value in (inside, outside)]
    assert found == ["pass", verdict]


def test_the_hottest_duty():
    assert [verdicts(checked(temperature_c=heat))["temperature"] for heat in (250, 250.1)] == ["review", "fail"]


def test_an_extreme_duty_is_for_review():
    assert [sized(load_class=name).verdict for name in ("very_heavy", "extreme")] == ["pass", "review"]


def test_at_standstill_life_is_not_checked_and_the_result_says_so():
    result = sized(part=part("needle_roller"), radial_load_kn=53, speed_rpm=0)
    assert verdicts(result.selected) == {"static_safety": "pass", "load_direction": "pass", "temperature": "pass"}
    assert result.selected.values["life_h"] is None
    assert "life and speed are not checked" in result.warnings[0]


NO_FACTORS = dict.fromkeys(["e", "y", "y0", "y1", "y2"])


@pytest.mark.parametrize(
    ("bearing", "fields", "for_review"),
    [
        (part("tapered_roller", **NO_FACTORS), {}, set()),
        (part("tapered_roller", **NO_FACTORS), {"axial_load_kn": 1}, {"life", "load_range", "static_safety"}),
        (part("tapered_roller", **NO_FACTORS), {"opposed_radial_load_kn": 15}, {"life", "load_range", "static_safety"}),
        (part("tapered_roller", **NO_FACTORS), {"load_factors": "classic"}, {"life", "load_range"}),
        (part("tapered_roller", y0=None), {"axial_load_kn": 1}, {"static_safety"}),
        (part("spherical_roller", **NO_FACTORS), {}, set()),
        (part("spherical_roller", y2=None), {"axial_load_kn": 3}, {"life", "load_range"}),
        (part("spherical_roller", **NO_FACTORS), {"axial_load_kn": 1, "load_factors": "classic"}, {"static_safety"}),
        (part("angular_contact_ball", e=0.68), {"axial_load_kn": 1}, {"life", "load_range", "static_safety"}),
        (part("angular_contact_ball", e=1.14, y=0.57), {"axial_load_kn": 1}, set()),
        (part(), {"axial_load_kn": 5}, set()),
        (part(), OIL, {"life"}),
    ],
)
def test_a_missing_figure_means_review_only_where_it_matters(bearing, fields, for_review):
    selected = checked(bearing, life_h=100, **fields)
    assert {name: verdict for name, verdict in verdicts(selected).items() if verdict != "pass"} == dict.fromkeys(
        for_review, "review"
    )
    assert (selected.values["life_h"] is None) == ("life" in for_review)


def test_a_missing_figure_does_not_save_a_hopeless_bearing():
    life = check(checked(part("tapered_roller", **NO_FACTORS), axial_load_kn=60), "life")
    assert life.verdict == "fail"
    assert "lacks e, y" in life.note


def test_a_limit_is_the_makers_only_where_the_row_gives_it():
    assert check(checked(), "speed").basis == "estimated"
    assert checked(part(limiting_speed_rpm=5000)).basis == "catalog"


@pytest.mark.parametrize(
    ("words", "bearing", "quiet", "loud"),
    [
        ("lubrication", part(), {"speed_rpm": 2000}, {"speed_rpm": 2001}),
        ("minimum load", part(), {"radial_load_kn": 1}, {"radial_load_kn": 0.99, "load_class": "heavy"}),
        ("minimum load", part("needle_roller"), {"radial_load_kn": 2}, {"radial_load_kn": 1.99}),
        ("size it too", part("tapered_roller"), {}, {"opposed_radial_load_kn": 11}),
        ("second bearing", part("angular_contact_ball"), {"part": part()}, {}),
    ],
)
def test_warnings(words, bearing, quiet, loud):
    warned = [words in " ".join(sized(**{"part": bearing} | fields).warnings) for fields in (quiet, loud)]
    assert warned == [False, True]


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("life_h", 20_000),
        ("axial_load_kn", 0),
        ("load_class", "uniform"),
        ("rotating_ring", "inner"),
        ("reliability_percent", 90),
        ("static_safety", 1.5),
        ("opposed_radial_load_kn", 10),
        ("load_factors", "iso281"),
        ("accuracy_class", 0),
        ("temperature_c", 20),
    ],
)
def test_a_default_is_listed_only_when_it_is_used(name, value):
    left_out, given = (sized(part=part("tapered_roller"), **fields) for fields in ({}, {name: value}))
    assert left_out.selected == given.selected
    assert [line.split()[0] for line in set(left_out.assumptions) - set(given.assumptions)] == [name]


@pytest.mark.parametrize(
    ("suffixes", "verdict"),
    [
        (["-2RS", " 2rsh", ".2RSR", "-RS1", "-2HRS", "LLU", "LU", "LLH", "DDU", " DU", ".EE", "-2RSL"], "review"),
        (["", "-2Z", "ZZ", "-2RZ", "-2BRS", "LLB", " ETN9", "/C3"], "pass"),
    ],
)
def test_only_rubbing_seals_put_the_types_speed_in_doubt(suffixes, verdict):
    for suffix in suffixes:
        assert verdicts(checked(part(designation=f"6999{suffix}"), speed_rpm=3000))["speed"] == verdict, suffix


@pytest.mark.parametrize(
    ("e", "axial_kn", "load_kn", "is_warned"),
    [
        (0.25, 0, 10, True),  # By this e, 0.4·10 + 1.5·10/3 = 9 kN: less than the radial load.
        (0.75, 4, 0.4 * 10 + 1.5 * (10 / 3 + 4), True),  # By this e, 10 kN.
        (0.39, 0.6, 0.4 * 10 + 1.5 * (10 / 3 + 0.6), False),  # Mere rounding: 9.9 kN stands.
    ],
)
def test_an_e_that_does_not_go_with_y_never_lowers_the_load(e, axial_kn, load_kn, is_warned):
    result = sized(part=part("tapered_roller", e=e), axial_load_kn=axial_kn)
    assert result.selected.values["equivalent_load_kn"] == pytest.approx(load_kn)
    assert any("does not go with" in warning for warning in result.warnings) == is_warned


def test_a_classic_life_that_rests_on_an_estimated_y_is_for_review():
    row = next(each.row for each in built_in().find("30210", None))
    # Fr/Fa is above 2, so Y is 1.5.
    nominal_h, doubtful_h = (
        (row.dynamic_rating_kn / (10 + 1.5 * thrust * 5 / row.y)) ** (10 / 3) * 1e6 / 60_000 for thrust in (1, 1.15)
    )

    def life(life_h, **named):
        return verdicts(sized(load_factors="classic", life_h=life_h, **named).selected)["life"]

    lives_h = (0.999 * doubtful_h, 1.001 * doubtful_h, 0.999 * nominal_h, 1.001 * nominal_h)
    assert [life(life_h, designation="30210") for life_h in lives_h] == ["pass", "review", "review", "fail"]
    own_row = part("tapered_roller", dynamic_rating_kn=row.dynamic_rating_kn, y=row.y)
    assert life(0.999 * nominal_h, part=own_row) == "pass"


def test_a_life_that_a_real_fatigue_limit_would_give_does_not_fail_for_lack_of_it():
    """Cu is 0.077·C0 in Koyo's worked example."""
    life_h = checked(part(fatigue_limit_kn=0.077 * 80), **OIL).values["life_h"]
    assert verdicts(checked(part(), life_h=life_h, **OIL))["life"] == "review"
