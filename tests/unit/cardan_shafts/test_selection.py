import pytest

from driveline.contracts.problems import ProblemError
from tests.unit.calculators import checks_of
from tests.unit.cardan_shafts.support import part, sized

STEP = {"share": 0.5, "torque_nm": 1, "speed_rpm": 1}


@pytest.mark.parametrize(
    ("name", "duty", "flanges"),
    [
        ("R 250.8", {"rare_peak_torque_nm": 35_000}, "S285/S285"),
        ("R 250.8", {"rare_peak_torque_nm": 35_001}, "Q250/Q250"),
        ("S 225.7", {"rare_peak_torque_nm": 11_001}, "K225/K225"),
        ("S 180.5", {"rare_peak_torque_nm": 9000}, "S180/S180"),
        ("R 440.8", {}, "Q435/Q435"),
        ("R 250.8", {"flange": "H"}, "H250/H250"),
        ("R 250.8", {"flange_mm": 250, "rare_peak_torque_nm": 25_000}, "S250/S250"),
        ("R 250.8", {"flange_mm": 250, "rare_peak_torque_nm": 25_001}, "Q250/Q250"),
        ("R 250.8", {"flange": "S", "flange_mm": 315, "output_flange": "Q"}, "S315/Q250"),
        ("R 250.8", {"flange": "Q", "output_flange_mm": 315}, "Q250/Q315"),
        ("R 250.8", {"max_outer_mm": 260}, "S250/S250"),
    ],
)
def test_choice_of_flanges(name, duty, flanges):
    assert part(name, **duty).designation.split()[3] == flanges


@pytest.mark.parametrize(
    ("given", "meant"),
    [
        ("R T 250.8 S285/Q250 R 1450", "R T 250.8 S285/Q250 R 1450"),
        ("rt250.8-s285/q250-r-1450", "R T 250.8 S285/Q250 R 1450"),
        ("R 250.8", "R T 250.8 S285/S285 S 1453"),
        ("250.8", "R T 250.8 S285/S285 S 1453"),
        ("R TL 250.8", "R TL 250.8 S285/S285 S 1377"),
        ("R TK1 250.8", "R TK1 250.8 S285/S285 S 800"),
        ("R 250.8 H285", "R T 250.8 H285/H285 S 1453"),
        ("R F 250.8 S285/S285 - 1500", "R F 250.8 S285/S285 - 1500"),
        ("S T 058.1 S58/S58 S 58000", "S T 058.1 S58/S58 S 58000"),
        ("ch 650.40", "CH 650.40"),
    ],
)
def test_designations(given, meant):
    assert part(given).designation == meant


def test_a_named_length_is_checked_not_changed():
    assert checks_of(part("R T 250.8 S285/Q250 R 2560"))["length"].verdict == "fail"


@pytest.mark.parametrize(
    "name",
    [
        "R 251.8",
        "R TK4 250.8",
        "R T 250.8 S999/S285",
        "R T 250.8 S285/S285 P",
        "R T 250.8 S285/S285 S 894",
        "R T 250.8 S285/S285 S 1000000",
        "R TK1 250.8 S285/S285 S 801",
        "R F 250.8 S285/S285 R 1500",
        "R T 250.8 S285/S285 X",
        "CH 650.40 S285",
        "-",
    ],
)
def test_a_part_that_is_not_made(name):
    with pytest.raises(ProblemError) as refusal:
        part(name)
    assert (refusal.value.problem.code, refusal.value.problem.errors[0].field) == ("unknown_designation", "designation")


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"designation": "R T 250.8", "designs": ["F"]}, "designs"),
        ({"designation": "R 250.8", "families": ["S"]}, "families"),
        ({"designation": "R T 250.8 S285", "flange": "Q"}, "flange"),
        ({"designation": "R T 250.8", "flange_mm": 100}, "flange_mm"),
        ({"designation": "R T 250.8 S285/Q250", "output_flange": "H"}, "output_flange"),
        ({"designation": "R T 250.8 S285 R", "spline_finish": "steel"}, "spline_finish"),
        ({"designation": "R T 250.8", "spline_finish": "ptfe"}, "spline_finish"),
        ({"designation": "R 250.8", "maker": "Nobody"}, "maker"),
        ({"maker": "Nobody"}, "maker"),
        ({"families": ["R", "X"]}, "families[1]"),
        ({"power_kw": 1}, "torque_nm"),
        ({"shock_factor": None}, "load_class"),
        ({"angle_deg": None}, "angle_deg"),
        ({"angle_deg": 46}, "angle_deg"),
        ({"vertical_angle_deg": 1}, "vertical_angle_deg"),
        ({"angle_deg": None, "vertical_angle_deg": 1}, "horizontal_angle_deg"),
        ({"max_speed_rpm": 99}, "max_speed_rpm"),
        ({"max_speed_rpm": 100, "duty_cycle": [STEP, STEP | {"speed_rpm": 101}]}, "max_speed_rpm"),
        ({"duty_cycle": [STEP]}, "duty_cycle"),
        ({"length_change_mm": 1500}, "length_change_mm"),
    ],
)
def test_refusals_name_the_field(changes, field):
    with pytest.raises(ProblemError) as refusal:
        sized(**changes)
    assert (refusal.value.problem.status, refusal.value.problem.errors[0].field) == (422, field)


def test_a_pass_beats_a_lighter_review_which_is_shown_as_rejected():
    result = sized(torque_nm=10, rare_peak_torque_nm=200)
    assert (result.selected.size, result.alternatives[0].family) == ("075.1", "R")
    assert [(miss.size, miss.verdict, miss.governing) for miss in result.rejected] == [
        ("065.1", "review", "flange_slip")
    ]


def test_the_size_below_series_r_is_the_strongest_of_series_s():
    # Reversing, S 225.7 carries 11 kN·m and R 198.8 carries 16.
    result = sized(torque_nm=12_000, speed_rpm=1, reversing=True)
    assert result.selected.size == "198.8"
    assert [(miss.size, miss.governing) for miss in result.rejected] == [("225.7", "fatigue_torque")]


def test_made_to_order_only_where_nothing_else_fits():
    heavy = {"speed_rpm": 0, "reversing": True, "length_mm": 4000}
    tabulated = sized(torque_nm=500_000, **heavy, alternatives=20)
    assert (tabulated.selected.size, tabulated.alternatives) == ("550.8", [])
    special = sized(torque_nm=500_001, **heavy)
    assert (special.verdict, special.selected.designation) == ("review", "CH 550.8")
    assert "R 550.8, fails fatigue_torque" in special.warnings[0]
    assert sized(torque_nm=500_001, **heavy, families=["R"]).selected is None
    assert sized(families=["e"]).selected.designation == "E 580.30"


@pytest.mark.parametrize(
    ("duty", "check"),
    [({"torque_nm": 1e9}, "peak_torque"), ({"length_mm": 100}, "length"), ({"angle_deg": 36}, "angle")],
)
def test_nothing_fits(duty, check):
    result = sized(**duty)
    assert (result.verdict, result.selected, len(result.rejected)) == ("fail", None, 3)
    assert checks_of(result.rejected[0])[check].verdict == "fail"


def test_a_small_flange_that_nobody_makes_is_no_reason_for_a_mill_shaft():
    assert sized(flange="Q", flange_mm=100).selected is None


def test_sizes_without_a_mass_rank_by_size():
    result = sized(designs=["TR"])
    assert [shaft.size for shaft in (result.selected, *result.alternatives)] == ["198.8", "208.8", "250.8", "285.8"]
