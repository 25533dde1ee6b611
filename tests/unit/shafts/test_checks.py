"""Each limit from both sides, with figures worked by hand, and what is refused."""

import math

import pytest

from driveline.contracts.problems import ProblemError
from tests.support.cases import assert_case_holds, cases_of
from tests.unit.calculators import check, example_request, worked_example
from tests.unit.line.support import LIBRARY
from tests.unit.shafts.support import TAPERED, bearing, checked, driven, request

MODULUS_MM3 = math.pi * 50**3 / 32
SECOND_MOMENT_MM4 = math.pi * 50**4 / 64
# C45+N at 50 mm has Re 305 and Rm 580.
ENDURANCE_MPA = 4.51 * 580**-0.265 * 1.24 * 50**-0.107 * 0.814 * 290


def middle(**fields):
    return [{"type": "load", "at_mm": 200, "toward_deg": 180, "mass_kg": 0} | fields]


def wheel(pitch_mm, **fields):
    ends = driven(10)
    return ends | {
        "mounted": [ends["mounted"][0], ends["mounted"][1] | {"type": "chain", "diameter_mm": pitch_mm} | fields]
    }


def loaded(**fields):
    return {"mounted": middle(**fields)}


# E·I in kN·mm².
STIFFNESS = 210 * SECOND_MOMENT_MM4
# For each check: the request at a share of its limit, and the verdict beyond it.
LIMITS = {
    "shaft_fatigue": (lambda share: loaded(radial_kn=share * ENDURANCE_MPA / 1.5 / 2.7 * MODULUS_MM3 / 1e5), "fail"),
    "shaft_yield": (lambda share: driven(share * 305 / 1.5 / math.sqrt(3) * 2 * MODULUS_MM3 / 3000), "fail"),
    # Two 14 × 9 keys, 3.5 mm deep in the hub, bearing over 65 mm, under three times the torque.
    "key_pressure": (lambda share: driven(share * 1.5 * 225 * 50 * 3.5 * 65 / 2000 / 3), "fail"),
    "buckling": (lambda share: loaded(axial_kn=share * math.pi**2 * STIFFNESS / 800**2 / 3), "review"),
    "deflection": (lambda share: loaded(radial_kn=share / 3 * 48 * STIFFNESS / 400**3), "review"),
    "bearing_a_slope": (lambda share: loaded(radial_kn=share * 0.002 * 16 * STIFFNESS / 400**2), "review"),
    "bearing_b_start_load": (lambda share: loaded(radial_kn=share * 80), "review"),
    "hub_room": (lambda share: wheel(80 / share), "review"),
}


@pytest.mark.parametrize("case", cases_of("shaft"))
def test_worked_case(case):
    assert_case_holds(case, LIBRARY.size(case["request"]).model_dump())


@pytest.mark.parametrize("check_id", LIMITS)
def test_both_sides_of_a_limit(check_id):
    at_share, beyond = LIMITS[check_id]
    assert [check(checked(**at_share(share)), check_id).verdict for share in (0.99, 1.01)] == ["pass", beyond]


@pytest.mark.parametrize(("share", "verdict"), [(0.49, "pass"), (0.51, "review"), (0.74, "review"), (0.76, "fail")])
def test_the_critical_speed(share, verdict):
    """A heavy mass in the middle: ω² = 48·E·I/(L³·m), with 17/35 of the shaft's 6.17 kg."""
    critical_rpm = 30 / math.pi * math.sqrt(48 * 210e6 * SECOND_MOMENT_MM4 / 400**3 / (300 + 17 / 35 * 6.17))
    part = checked(speed_rpm=share * critical_rpm, mounted=middle(mass_kg=300))
    assert check(part, "critical_speed").verdict == verdict


@pytest.mark.parametrize(
    ("changes", "check_id", "verdict"),
    [
        (wheel(49), "hub_room", "fail"),
        (wheel(63, hub="integral"), "hub_room", "pass"),
        (driven(10, width_mm=14), "key_pressure", "fail"),
        ({"temperature_c": 260}, "shaft_fatigue", "review"),
        ({"load_class": "extreme"}, "load_class", "review"),
        ({"diameter_mm": 55}, "bearing_a_bore", "fail"),
        ({"housings": "separate"}, "arrangement", "review"),
        ({"bearing_a": bearing(50, TAPERED)}, "arrangement", "fail"),
        ({"bearings_at_mm": [190, 205]}, "arrangement", "fail"),
        ({"material": "C45+QT", "bearing_a": bearing(110), "bearing_b": bearing(110)}, "shaft_yield", "review"),
    ],
)
def test_a_verdict(changes, check_id, verdict):
    assert check(checked(**changes), check_id).verdict == verdict


def test_separate_housings_are_in_the_parts_list():
    codes = {}
    for family in ("insert_ball", "spherical_roller"):
        asked = {"families": [family]}
        part = checked(housings="separate", diameter_mm=50, bearing_a=asked, bearing_b=asked)
        codes[family] = [(line.code, line.quantity) for line in part.parts[1:]]
    assert codes["insert_ball"] == [("UCP210", 2)]
    assert codes["spherical_roller"] == [("22210", 2), ("Pillow block for 22210", 1), ("Pillow block for 22210", 1)]


@pytest.mark.parametrize(
    ("changes", "field", "way_out"),
    [
        (driven(10) | {"torque_nm": None}, "power_kw", "enter it or torque_nm"),
        ({"torque_nm": 10}, "mounted", "enter power: in and power: out"),
        (driven(10, share=0.5), "mounted[0].share", "make them add up to 1"),
        ({"bearings_at_mm": [0, 200, 400]}, "bearings_at_mm", "Split the shaft"),
        ({"starts_at_mm": 0, "sections": [{"to_mm": 300, "diameter_mm": 50}]}, "sections", "raise the last to_mm"),
        ({"mounted": middle(helix_deg=10)}, "mounted[0].helix_deg", "remove it"),
        ({"mounted": middle(axial_kn=1, either_way=True) * 6}, "mounted", "at most 5"),
        ({"mounted": middle() * 31}, "mounted", "30"),
        ({"bearing_b": {"designation": "no such"}}, "bearing_b.designation", ""),
    ],
)
def test_bad_input_names_the_field_and_the_way_out(changes, field, way_out):
    with pytest.raises(ProblemError) as refusal:
        LIBRARY.size(request(**changes))
    fault = refusal.value.problem.errors[0]
    assert (fault.field, way_out in fault.message) == (field, True)


def test_the_manuals_example_is_the_example_file_and_gives_its_figures():
    section, fields = worked_example("shafts.md")
    assert fields == example_request("shaft")
    part = LIBRARY.size(fields).selected
    assert part.designation in section
    for name in ("bearing_a_radial_kn", "bearing_b_radial_kn", "fatigue_safety", "max_moment_nm"):
        assert f"{part.values[name]:.3g}" in section, name
