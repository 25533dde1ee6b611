import pytest

from driveline.contracts.problems import ProblemError
from tests.unit.calculators import check
from tests.unit.slewing_rings.support import NO_LOAD, RING, TEETH, built_in, sized

DUTY = {"axial_load_kn": 160, "tilting_moment_knm": 120, "application": "crane_normal"}
CASES = [{"axial_load_kn": 1, "tilting_moment_knm": 1}]


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"tilting_moment_knm": None}, "tilting_moment_knm"),
        ({"application": None}, "application"),
        ({"application_factor": 2}, "application_factor"),
        ({"load_cases": CASES}, "load_cases"),
        (
            {"load_cases": CASES, "axial_load_kn": None, "tilting_moment_knm": None, "radial_load_kn": 5},
            "radial_load_kn",
        ),
        ({"tooth_force_kn": 5}, "gear"),
        ({"gear": "none", "pinion_speed_rpm": 5}, "gear"),
        ({"gear": "internal", "tooth_force_kn": 5, "ring_torque_knm": 1}, "ring_torque_knm"),
        ({"gear": "internal", "speed_rpm": 1, "pinion_speed_rpm": 5}, "pinion_speed_rpm"),
        ({"gear": "internal", "peak_tooth_force_kn": 9, "start_torque_ratio": 2}, "start_torque_ratio"),
        ({"gear": "internal", "tooth_force_kn": 5, "peak_tooth_force_kn": 4}, "peak_tooth_force_kn"),
        ({"designation": "B 20-0944 N", "part": RING}, "part"),
        ({"designation": "B 20-0945 N"}, "designation"),
        ({"designation": "B 20-0944 I", "gear": "external"}, "gear"),
        ({"designation": "B 20-0944 N", "tooth_force_kn": 5}, "gear"),
        ({"designation": "B 20-0944", "tooth_force_kn": 5}, "gear"),
        ({"designation": "B 20-0944 N", "families": ["crossed_roller"]}, "families"),
        ({"maker": "nobody"}, "maker"),
        ({"part": RING | {"maker": "A"}, "maker": "B"}, "maker"),
        ({"part": RING, "families": ["crossed_roller"]}, "families"),
        ({"part": RING | TEETH, "gear": "none"}, "part.gear"),
        ({"part": RING | {"module_mm": 10}}, "part.gear"),
    ],
)
def test_a_contradiction_names_its_field(change, field):
    with pytest.raises(ProblemError) as refusal:
        sized(DUTY | change)
    assert (refusal.value.problem.status, refusal.value.problem.errors[0].field) == (422, field)


@pytest.mark.parametrize(
    ("change", "column"),
    [
        ({"inner_mm": 1300}, "inner_mm"),
        ({"outer_mm": 990}, "outer_mm"),
        ({"outer_mm": 12_000}, "outer_mm"),
        ({"mass_kg": 150_000}, "mass_kg"),
        ({"inner_bolt_circle_mm": 1100}, "outer_bolt_circle_mm"),
        ({"outer_bolt_count": 500}, "outer_bolt_count"),
        ({"axial_static_rating_kn": 4_370_000}, "axial_static_rating_kn"),
        ({"axial_dynamic_rating_kn": 400_000}, "axial_dynamic_rating_kn"),
        (TEETH | {"tooth_force_max_kn": 100_000}, "tooth_force_max_kn"),
        (TEETH | {"tooth_force_normal_kn": 101}, "tooth_force_normal_kn"),
        (TEETH | {"gear_pitch_diameter_mm": 880}, "gear_pitch_diameter_mm"),
        (TEETH | {"teeth": 800}, "teeth"),
        (TEETH | {"gear": "none"}, "gear"),
        ({"bolt_curve": [[100, 200], [400, 300]]}, "bolt_curve"),
        ({"raceway_curve": [[0, 500], [900, 100], [800, 0]]}, "raceway_curve"),
        ({"raceway_curve": [[0, 500_000], [900, 0]]}, "raceway_curve"),
    ],
)
def test_an_implausible_part_names_its_column(change, column):
    with pytest.raises(ProblemError) as refusal:
        sized(DUTY | {"part": RING | change})
    assert refusal.value.problem.errors[0].field == f"part.{column}"


@pytest.mark.parametrize(
    ("asked", "found"),
    [
        ({"designation": "b200944i"}, "B 20-0944 I"),
        ({"designation": "B 20-0944"}, "B 20-0944 N"),
        ({"designation": "14-0414", "gear": "external"}, "X 14-0414 E"),
    ],
)
def test_a_named_ring_is_returned_whatever_its_verdict(asked, found):
    result = sized(DUTY | {"tilting_moment_knm": 5000} | asked)
    assert (result.selected.designation, result.verdict) == (found, "fail")


def test_a_part_takes_the_requests_gear():
    ring = sized(NO_LOAD | {"gear": "external", "part": RING}).selected
    assert (ring.designation, check(ring, "tooth_force").verdict) == ("B 25-1000 E", "review")


def test_alternatives_start_with_the_other_families_and_families_narrow_them():
    result = sized(DUTY)
    assert len({ring.family for ring in [result.selected, *result.alternatives[:2]]}) == 3
    narrowed = sized(DUTY | {"families": ["three_row_roller"]})
    assert {ring.family for ring in [narrowed.selected, *narrowed.alternatives]} == {"three_row_roller"}


def test_an_opening_that_no_ring_has_gets_the_widest_as_misses():
    misses = sized(DUTY | {"min_inner_mm": 9000}).rejected
    widest_mm = sorted(ring.part.inner_mm for ring in built_in().rings if ring.gear == "none")[-3:]
    assert sorted(miss.values["inner_mm"] for miss in misses) == widest_mm
    assert {miss.governing for miss in misses} == {"inner_diameter"}


def test_a_duty_beyond_the_range_gets_the_nearest_misses():
    result = sized(DUTY | {"tilting_moment_knm": 1e6})
    assert (result.verdict, result.selected, len(result.rejected)) == ("fail", None, 3)
    assert result.rejected[0].designation == "R3 40-4500 N"


def test_the_result_says_what_it_assumed_and_left_out():
    result = sized(DUTY | {"gear": "internal"})
    said = " ".join(result.assumptions)
    for words in ("fa = 1.25", "static_safety", "speed_rpm", "pinion_teeth", "twice the friction", "bolt fatigue"):
        assert words in said
    assert [warning.split(";")[0] for warning in result.warnings] == [
        "No life is asked for",
        "This is a generic ring with estimated figures",
    ]
    assert result.selected.basis == "estimated"


@pytest.mark.parametrize(
    ("change", "words"),
    [({"gear": "internal", "tooth_force_kn": 0.1}, "may not turn"), ({"ring_torque_knm": 50}, "has no teeth")],
)
def test_a_doubtful_drive_is_warned_of(change, words):
    assert any(words in warning for warning in sized(DUTY | change).warnings)
