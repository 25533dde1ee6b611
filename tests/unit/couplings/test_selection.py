import re

import pytest
import yaml

from driveline.contracts.problems import ProblemError
from tests.support.cases import assert_case_holds, at, cases_of
from tests.unit.calculators import checks_of, example_request, worked_example
from tests.unit.couplings.support import GEAR, HRC, JAW, SATI, answer, order_of, part, sized


@pytest.mark.parametrize("case", cases_of("coupling"))
def test_worked_cases(case):
    assert_case_holds(case, answer(case["request"]).model_dump())


def test_the_example_passes():
    assert answer(example_request("coupling")).verdict == "pass"


def test_the_manuals_worked_example():
    section, request = worked_example("couplings.md")
    reply = answer(request).model_dump()
    stated = {path: yaml.safe_load(figure) for path, figure in re.findall(r"^\| `(\S+)` \| (.+?) \|", section, re.M)}
    assert len(stated) >= 6
    for path, figure in stated.items():
        assert at(reply, path) == (figure if isinstance(figure, str) else pytest.approx(figure, rel=1e-3)), path


@pytest.mark.parametrize(
    ("duty", "designation", "order", "mass_kg"),
    [
        (
            {"families": ["jaw"], "torque_nm": 120, "driven_shaft_mm": 42},
            "SG-M 38A-45B 92ShA",
            [("SGMA038", 1), ("SGMB045", 1), ("EG38045", 1)],
            1.35 + 1.65 + 0.042,
        ),
        (
            {"families": ["jaw"], "torque_nm": 150, "driving_shaft_mm": 42, "hub_material": "aluminium"},
            "SG-M 45B-45B/AL 94ShA",
            [("SGAB045", 2), ("EN38045", 1)],
            2 * 0.55 + 0.042,
        ),
        (
            {"families": ["jaw"], "torque_nm": 5, "driving_shaft_mm": 14},
            "SG-M 19A-19A 92ShA",
            [("SGMAA19", 2), ("EG19024", 1)],
            2 * 0.18 + 0.004,
        ),
        (
            {"families": ["jaw"], "mounting": "taper_bush", "bush_side": "E", "shore_a": 98},
            "SG-T 42-55E/42-55E 98ShA",
            [("GTE4255", 2), ("ER42055", 1), ("1610", 2)],
            2 * 1.4 + 0.066,
        ),
        (
            {"families": ["gear"], "hub_lengths": "LC", "driving_shaft_mm": 28},
            "SG-28-LC",
            [("SG0L028", 1), ("SG0C028", 1), ("SG0M028", 1)],
            0.66 + 0.48 + 0.07,
        ),
        ({"families": ["hrc"]}, "SG-HRC 70", [("HRCP070", 2), ("HRCN070", 1)], 2 * 0.6 + 0.016),
        (
            {"families": ["hrc"], "mounting": "taper_bush"},
            "SG-HRC 110",
            [("HRCI110", 2), ("HRCN110", 1), ("1610", 2)],
            2 * 1.6 + 0.08,
        ),
    ],
)
def test_what_to_order(duty, designation, order, mass_kg):
    selected = sized(**duty).selected
    assert (selected.designation, order_of(selected), selected.mass_kg) == (designation, order, pytest.approx(mass_kg))


def test_each_hub_is_ordered_with_its_own_bore_and_key():
    selected = part("SG-M 38A-45B 92ShA", driven_shaft_mm=42)
    assert [re.search(r"to (\d+) mm", line.description)[1] for line in selected.parts[:2]] == ["30", "42"]
    keys = [selected.values[f"{side}_key_{edge}_mm"] for side in ("driving", "driven") for edge in ("width", "height")]
    assert keys == [8, 7, 12, 8]
    assert "12 × 8" in selected.advice[1]


def test_values_follow_the_variant():
    assert part(HRC).values["inertia_kgm2"] == pytest.approx(78e-4 * 4.45 / 2.27)
    bushed = part(HRC, mounting="taper_bush").values
    assert (bushed["inertia_kgm2"], bushed["length_mm"], bushed["wrench_clearance_mm"]) == pytest.approx(
        (78e-4, 89, 38)
    )
    long_hubs = part("SG-38-LL").values
    assert (long_hubs["assembled_code"], long_hubs["length_mm"]) == ("SGLL038", 124)


def test_alternatives_start_with_the_other_families_and_the_next_smaller_part_fails():
    result = sized(torque_nm=30, driving_shaft_mm=28, alternatives=6)
    assert result.selected.designation == "SG-28-CC"
    assert [other.designation for other in result.alternatives] == [
        "SG-M 32B-32B 98ShA",
        "1020T",
        "SG-HRC 90",
        "1010G",
        "SG-M 28A-28A 92ShA",
        "SG-M 28A-28A 94ShA",
    ]
    assert [(smaller.designation, smaller.verdict) for smaller in result.rejected] == [("SG-24-CC", "fail")]


def test_a_pass_beats_a_lighter_review():
    result = sized(reversing=True, driving_shaft_mm=24, families=SATI)
    assert (result.selected.designation, result.verdict) == ("SG-M 24A-24A 94ShA", "pass")
    assert (result.alternatives[0].designation, result.alternatives[0].verdict) == ("SG-24-CC", "review")


@pytest.mark.parametrize(
    ("duty", "nearest", "failing"),
    [
        ({"torque_nm": 3700, "start_torque_ratio": 1, "driving_shaft_mm": 90}, "SG-M 90A-90A 98ShA", {"rated_torque"}),
        ({"driving_shaft_mm": 131, "driven_shaft_mm": 120}, "SG-HRC 280", {"driving_bore"}),
        ({"speed_rpm": 15_000, "torque_nm": 1, "driving_shaft_mm": 14}, "SG-14-CC", {"speed"}),
        ({"temperature_c": 130}, "SG-M 32B-32B 92ShA", {"temperature"}),
    ],
)
def test_nothing_fits(duty, nearest, failing):
    result = sized(**duty, families=SATI)
    assert (result.verdict, result.selected, len(result.rejected)) == ("fail", None, 3)
    assert result.rejected[0].designation == nearest
    assert {check.id for check in result.rejected[0].checks if check.verdict == "fail"} == failing


@pytest.mark.parametrize(
    ("name", "duty", "designation"),
    [
        ("sg-m 38/45", {}, JAW),
        ("SG-M 38/45", {"torque_nm": 200, "start_torque_ratio": 1, "driven_shaft_mm": 45}, "SG-M 38A-45B 94ShA"),
        ("SG-M 38/45", {"hub_material": "aluminium", "shore_a": 98}, "SG-M 38A-38A/AL 98ShA"),
        ("SG-M 38/45 98ShA", {}, "SG-M 38A-38A 98ShA"),
        ("SG-M 38A-45B", {}, "SG-M 38A-45B 92ShA"),
        ("SG-M 38A-45B/AL", {}, "SG-M 38A-45B/AL 92ShA"),
        ("SG-T 38-45I/38-45E", {}, "SG-T 38-45I/38-45E 92ShA"),
        ("SG-T 38/45", {"bush_side": "E"}, "SG-T 38-45E/38-45E 92ShA"),
        ("SG-M 38/45", {"mounting": "taper_bush"}, "SG-T 38-45I/38-45I 92ShA"),
        ("SG-M 38/45 98ShA", {"bush_side": "E"}, "SG-T 38-45E/38-45E 98ShA"),
        ("SG-38", {}, GEAR),
        ("SG-38", {"hub_lengths": "LL"}, "SG-38-LL"),
        ("sghrc130", {"maker": "SATI"}, HRC),
    ],
)
def test_a_designation_may_leave_out_details(name, duty, designation):
    assert part(name, **duty).designation == designation


def test_a_named_hrc_takes_its_mounting_from_the_bush_side():
    assert order_of(part(HRC, bush_side="E"))[0] == ("HRCE130", 2)


@pytest.mark.parametrize(
    ("shafts", "designation", "check"),
    [
        ({"driven_shaft_mm": 46}, "SG-M 38A-45B 92ShA", "driven_bore"),
        ({"driving_shaft_mm": 46, "driven_shaft_mm": 30}, "SG-M 45B-38A 92ShA", "driving_bore"),
    ],
)
def test_a_shaft_too_thick_for_a_named_size_is_set_against_its_widest_hub(shafts, designation, check):
    checked = part("SG-M 38/45", **shafts)
    assert (checked.designation, checked.verdict, checks_of(checked)[check].limit) == (designation, "fail", 45)


def test_hubs_named_the_wrong_way_round_fail_and_say_so():
    result = sized(designation="SG-M 38A-45B 92ShA", driving_shaft_mm=42, driven_shaft_mm=30)
    assert checks_of(result.selected)["driving_bore"].verdict == "fail"
    assert any("other way round" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("duty", "field"),
    [
        ({"designation": "SG-HRC 181"}, "designation"),
        ({"designation": JAW, "shore_a": 98}, "shore_a"),
        ({"designation": JAW, "hub_material": "aluminium"}, "hub_material"),
        ({"designation": JAW, "mounting": "taper_bush"}, "mounting"),
        ({"designation": JAW, "families": ["hrc"]}, "families"),
        ({"designation": GEAR, "hub_lengths": "LL"}, "hub_lengths"),
        ({"designation": GEAR, "bush_side": "I"}, "bush_side"),
        ({"designation": "SG-T 38-45I/38-45E", "bush_side": "I"}, "bush_side"),
        ({"maker": "Nobody"}, "maker"),
        ({"shore_a": 93}, "shore_a"),
        ({"service_factor": None}, "load_class"),
        ({"service_factor": 0.9}, "service_factor"),
        ({"power_kw": 1}, "torque_nm"),
        ({"driving_shaft_mm": None}, "driving_shaft_mm"),
        ({"motor_frame": "160M"}, "motor_frame"),
        ({"motor_frame": "72", "driving_shaft_mm": None}, "motor_frame"),
        ({"motor_frame": "1600", "driving_shaft_mm": None}, "motor_frame"),
        ({"start_torque_nm": 30, "start_torque_ratio": 2}, "start_torque_nm"),
        ({"start_torque_nm": 9}, "start_torque_nm"),
        ({"driver_inertia_kgm2": 1}, "load_inertia_kgm2"),
        ({"families": ["gear"], "mounting": "taper_bush"}, "mounting"),
        ({"bush_side": "E"}, "bush_side"),
    ],
)
def test_a_refusal_names_the_field(duty, field):
    with pytest.raises(ProblemError) as refusal:
        sized(**duty)
    assert (refusal.value.problem.status, refusal.value.problem.errors[0].field) == (422, field)


@pytest.mark.parametrize(
    ("designation", "quiet", "loud", "words"),
    [
        (JAW, {"speed_rpm": 2800}, {"speed_rpm": 2801}, "G 2.5"),
        (JAW, {"load_class": "light", "service_factor": 1.5}, {"load_class": "light"}, "below the maker's 1.5"),
        (JAW, {"temperature_factor": 1}, {"temperature_factor": 1, "temperature_c": 50}, "below the maker's 1.4"),
        (GEAR, {"vibratory_torque_nm": 0}, {"vibratory_torque_nm": 0, "reversing": True}, "no alternating torque"),
        (GEAR, {"start_shock": "heavy"}, {"temperature_factor": 1.2}, "temperature_factor"),
        (HRC, {"bush_side": "I", "load_class": "uniform", "service_factor": None}, {"bush_side": "I"}, "fit keys"),
    ],
)
def test_a_warning_comes_only_with_its_cause(designation, quiet, loud, words):
    assert sized(designation=designation, **quiet).warnings == []
    assert words in " ".join(sized(designation=designation, **loud).warnings)


def test_defaults_and_gaps_are_listed():
    assumptions = " ".join(sized(service_factor=None, load_class="uniform").assumptions)
    for words in ("start_torque_ratio", "hours_per_day", "driven_shaft_mm", "mounting", "gear catalogue", "keys"):
        assert words in assumptions
    assert "start_torque_ratio" not in " ".join(sized(start_torque_nm=20).assumptions)
