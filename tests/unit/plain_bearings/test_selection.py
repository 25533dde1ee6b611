import pytest

from driveline.contracts.problems import ProblemError
from tests.unit.calculators import check
from tests.unit.plain_bearings.support import ROTATING, STATIC, sized


def names(parts):
    return [part.designation for part in parts]


def test_the_lightest_is_selected_and_the_other_series_lead_the_alternatives():
    # 120 kN needs C0 ≥ 360 kN: SB 25 has 381 at 0.116 kg, SA1 30 has 431 at 0.16 kg.
    result = sized(**STATIC, radial_load_kn=120)
    assert result.selected.designation == "SB 25"
    assert names(result.alternatives) == ["SA1 30", "GE 35", "SB 30"]
    assert [(part.designation, part.governing) for part in result.rejected] == [("SB 22", "static_safety")]


def test_a_pass_comes_before_a_lighter_review():
    # pv ≤ 400 needs B ≥ 20000 · π · 20 · 60 / (5400 · 400) = 34.9 mm.
    result = sized(radial_load_kn=20, load_direction="alternating")
    assert result.selected.designation == "SB 50"
    assert [(part.designation, part.verdict) for part in result.rejected] == [("SB 45", "review")]


def test_with_a_given_bore_the_smaller_part_has_that_bore():
    result = sized(**STATIC, radial_load_kn=120, bore_mm=25)
    assert (result.selected.designation, result.alternatives, names(result.rejected)) == ("SB 25", [], ["SA1 25"])


@pytest.mark.parametrize(
    ("fields", "nearest", "governing"),
    [
        (STATIC | {"radial_load_kn": 7000}, "GE 300", "static_safety"),
        (STATIC | {"radial_load_kn": 200, "bore_mm": 25}, "SB 25", "static_safety"),
        (STATIC | {"radial_load_kn": 200, "max_outer_mm": 42}, "SB 25", "static_safety"),
        (STATIC | {"radial_load_kn": 120, "temperature_c": 201}, "SB 25", "temperature"),
        (ROTATING | {"radial_load_kn": 0, "frequency_per_min": 400}, "SA1 12", "sliding_speed"),
        (STATIC | {"axial_load_kn": 0.8}, "SA1 12", "axial_share"),
        ({"bore_mm": 26}, "SA1 25", "bore"),
        (STATIC | {"min_bore_mm": 900, "families": ["SB"]}, "SB 130", "bore"),
    ],
)
def test_where_nothing_fits_the_nearest_miss_comes_first(fields, nearest, governing):
    result = sized(**fields)
    assert (result.verdict, result.selected) == ("fail", None)
    assert {part.verdict for part in result.rejected} == {"fail"}
    assert (result.rejected[0].designation, result.rejected[0].governing) == (nearest, governing)


def test_sealed_selects_only_sealed_bearings():
    result = sized(sealed=True, alternatives=20)
    assert all(name.endswith((" UU", "-2RS")) for name in names([result.selected, *result.alternatives]))
    assert result.selected.parts[0].code == result.selected.designation


def test_a_series_that_is_never_sealed_gives_no_part_and_says_why():
    result = sized(sealed=True, families=["SB"])
    assert result.verdict == "fail"
    assert any("SB series is not" in sentence for sentence in result.assumptions)


def test_families_narrow_the_choice():
    result = sized(families=["sb"])
    assert {part.family for part in [result.selected, *result.alternatives]} == {"SB"}


@pytest.mark.parametrize(
    ("fields", "designation"),
    [
        ({"designation": "sa1-25"}, "SA1 25"),
        ({"designation": "SA125uu"}, "SA1 25 UU"),
        ({"designation": "SA1 25", "sealed": True}, "SA1 25 UU"),
    ],
)
def test_a_designation_may_leave_the_seals_out(fields, designation):
    part = sized(**fields).selected
    assert (part.designation, part.size, part.verdict) == (designation, "25", "pass")


def test_a_named_part_is_selected_even_if_it_fails():
    result = sized(designation="SB 12", radial_load_kn=100)
    assert (result.verdict, check(result.selected, "static_safety").limit) == ("fail", pytest.approx(0.953))


def test_defaults_are_listed_only_when_left_out():
    def defaulted(**fields):
        return {line.split()[0] for line in sized(**fields).assumptions if " not given: " in line}

    assert defaulted() >= {"load_direction", "lubricated", "sealed", "static_safety", "size_factor", "temperature_c"}
    assert defaulted() - defaulted(lubricated=True, sealed=False) == {"lubricated", "sealed"}


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"half_angle_deg": None}, "half_angle_deg"),
        ({"frequency_per_min": None}, "frequency_per_min"),
        ({"motion": "rotating"}, "half_angle_deg"),
        ({"motion": "static"}, "frequency_per_min"),
        (STATIC | {"life_cycles": 1000}, "life_cycles"),
        ({"life_cycles": 1000, "life_h": 10}, "life_h"),
        ({"bore_mm": 25, "min_bore_mm": 20}, "min_bore_mm"),
        ({"tilt_case": 4}, "tilt_case"),
        ({"families": ["SB", "GX"]}, "families[1]"),
        ({"families": ["SA1"], "designation": "SB 25"}, "families"),
        ({"designation": "SB 25 UU"}, "designation"),
        ({"maker": "Nobody"}, "maker"),
    ],
)
def test_bad_input_names_its_field(fields, field):
    with pytest.raises(ProblemError) as refusal:
        sized(**fields)
    problem = refusal.value.problem
    assert (problem.status, [error.field for error in problem.errors]) == (422, [field])
