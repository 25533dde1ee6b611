"""A shaft in a line, and the parts that must fit it."""

import math

import pytest

from driveline.contracts.problems import ProblemError
from tests.support.suite import example
from tests.unit.calculators import check
from tests.unit.duties import Dice
from tests.unit.line.support import LIBRARY, MOTOR, bearing, cardan, coupling, element, shaft, sized, stage, verdicts

SLOW = {"torque_nm": 800, "speed_rpm": 150}
# DIN 6885: the largest shaft for each width of key.
KEY_WIDTHS_MM = {12: 4, 17: 5, 22: 6, 30: 8, 38: 10, 44: 12, 50: 14, 58: 16, 65: 18, 75: 20, 85: 22, 95: 25, 110: 28}
KEY_WIDTHS_MM |= {130: 32, 150: 36, 170: 40, 200: 45, 230: 50, 260: 56}


def part(result, name):
    return element(result, name).result.selected


@pytest.mark.parametrize("is_driven", [True, False])
def test_a_cardan_shaft_bends_the_shaft_at_either_end(is_driven):
    joint = cardan(angle_deg=8, output_angle_deg=7.5)
    elements = (joint, shaft(driven_by="cardan")) if is_driven else (shaft(drives="cardan"), joint)
    result = sized(*elements, source=SLOW)
    item = element(result, "shaft").request["mounted"][0 if is_driven else 1]
    first, second = math.radians(8), math.radians(7.5)
    moment_knm = 0.8 * (math.sin(second) / math.cos(first) if is_driven else math.tan(first))
    selected = part(result, "cardan")
    radial_kn = selected.values["joint_side_force_kn"] + selected.mass_kg * 9.81 / 2000 + (0 if is_driven else 2)
    assert (item["moment_knm"], item["radial_kn"]) == pytest.approx((moment_knm, radial_kn))
    assert (item["axial_kn"], item["either_way"]) == (selected.values["axial_force_kn"], True)


@pytest.mark.parametrize(
    ("joint", "verdict"), [({"output_angle_deg": 12}, "review"), ({"max_outer_mm": 9}, "incomplete")]
)
def test_the_cardan_shafts_verdict_carries_over(joint, verdict):
    assert element(sized(cardan(**joint), shaft(driven_by="cardan"), source=SLOW), "shaft").verdict == verdict


def test_a_coupling_between_two_shafts_waits_for_both_and_they_for_a_cardan_shaft():
    first = shaft("first", driven_by="cardan", drives="coupling", diameter_mm=80)
    result = sized(cardan(), first, coupling(), shaft("second", driven_by="coupling", diameter_mm=70), source=SLOW)
    values = part(result, "coupling").values
    assert (values["driving_shaft_mm"], values["driven_shaft_mm"], verdicts(result)["seat"]) == (80, 70, "pass")


@pytest.mark.parametrize(("bore_mm", "verdict"), [(70, "pass"), (65, "review")])
def test_a_stated_bore_stays(bore_mm, verdict):
    result = sized(coupling(driven_shaft_mm=bore_mm), shaft(driven_by="coupling", diameter_mm=70), source=SLOW)
    values = part(result, "coupling").values
    assert (values["driving_shaft_mm"], values["driven_shaft_mm"], verdicts(result)["seat"]) == (
        bore_mm,
        bore_mm,
        verdict,
    )


def test_a_coupling_is_not_sized_without_its_shaft():
    result = sized(coupling(), shaft(driven_by="coupling", min_diameter_mm=9000), source=SLOW)
    assert (element(result, "coupling").verdict, result.verdict) == ("incomplete", "fail")


@pytest.mark.parametrize(("torque_nm", "bore_mm"), [(172, 28), (173, 38), (4000, 80), (4100, 90)])
def test_a_coupling_between_two_stages_takes_an_estimated_bore(torque_nm, bore_mm):
    """At 40 MPa, 28 mm carry 172.4 N·m and 80 mm carry 4,021 N·m."""
    source = {"torque_nm": torque_nm / 10, "speed_rpm": 1000}
    between = element(sized(stage("a", ratio=10), coupling(), stage("b", ratio=2), source=source), "coupling")
    assert (between.request["driving_shaft_mm"], between.verdict) == (bore_mm, "review")


def test_an_idler_takes_no_torque():
    idler = shaft(mounted=[{"type": "load", "at_mm": 250, "radial_kn": 2}])
    result = sized(idler, coupling(), source=MOTOR)
    assert "torque_nm" not in element(result, "shaft").request
    assert element(result, "coupling").request["driving_shaft_mm"] == 38


@pytest.mark.parametrize(
    ("elements", "field", "words"),
    [
        ([coupling(), shaft(driven_by="nothing")], "elements[1].mounted[0].element", "enter one of 'coupling'"),
        ([bearing(), shaft(driven_by="bearing")], "elements[1].mounted[0].element", "no coupling or cardan"),
        ([shaft(driven_by="shaft")], "elements[0].mounted[0].element", "loop"),
        ([coupling(), shaft(driven_by="coupling", drives="coupling")], "elements[1].mounted[1].power", "loop"),
        ([coupling(), *(shaft(name, driven_by="coupling") for name in "ab")], "elements[2].mounted[0].element", "loop"),
        ([coupling(), stage(ratio=2), shaft(driven_by="coupling")], "elements[2].mounted[0].element", "gear stage"),
    ],
)
def test_a_wrong_element_names_the_field_and_the_way_out(elements, field, words):
    with pytest.raises(ProblemError) as refusal:
        sized(*elements, source=MOTOR)
    fault = refusal.value.problem.errors[0]
    assert (fault.field, words in fault.message) == (field, True), fault


def test_the_conveyor_has_a_whole_bill_of_materials_and_one_schedule():
    result = LIBRARY.size(example("conveyor"))
    keys = {tuple(item.elements): item.quantity for item in result.parts if "key" in item.description.split(",")[0]}
    assert result.verdict == "pass"
    assert {name for item in result.parts for name in item.elements} == {
        "source",
        "motor_coupling",
        "drum_coupling",
        "drum_shaft",
    }
    assert keys.keys() == {("drum_coupling",), ("drum_shaft",)}
    assert sum(item.quantity for item in result.parts if "pillow block" in item.description) == 2
    assert {item.maker for item in result.parts if "parallel key" in item.description} == {"generic"}
    own = {(task.task, one.id) for one in result.elements if one.result for task in one.result.selected.upkeep}
    assert {(task.task, name) for task in result.upkeep for name in task.elements} == own != set()


def test_in_a_passing_line_bore_key_and_seat_agree_and_power_is_conserved():
    dice, passed = Dice("lines"), 0
    for _ in range(40):
        first, second = dice.uniform(0.7, 1), dice.uniform(0.7, 1)
        result = sized(
            coupling("fast"),
            stage("first", ratio=dice.uniform(1, 4), efficiency=first),
            stage("second", efficiency=second),
            coupling("slow"),
            shaft(driven_by="slow", material=dice.one("C45+N", "42CrMo4+QT")),
            load={"power_kw": dice.decades(-0.5, 1.8), "speed_rpm": dice.decades(1.5, 2.6)},
            duty={"machine": dice.one("belt_conveyor", "agitator", "mixer", "screw_conveyor")},
        )
        motor_kw = result.values["motor_power_kw"]
        powers_kw = [one.torque_nm * one.speed_rpm * math.pi / 30_000 for one in result.elements]
        assert powers_kw == pytest.approx([motor_kw, motor_kw, motor_kw * first, *[motor_kw * first * second] * 2])
        if result.verdict == "pass":
            passed += 1
            hub, seat_mm = part(result, "slow"), part(result, "shaft").values["item_0_diameter_mm"]
            key_mm = next(width for up_to_mm, width in KEY_WIDTHS_MM.items() if seat_mm <= up_to_mm)
            assert (hub.values["driven_shaft_mm"], hub.values["driven_key_width_mm"]) == (seat_mm, key_mm)
            assert check(hub, "key_pressure").verdict == "pass"
    assert passed >= 15


@pytest.mark.parametrize(
    ("hub", "verdict", "is_warned"),
    [
        ({"type": "load"}, "review", True),
        ({"type": "load", "radial_kn": 5.9}, None, True),
        ({"type": "load", "radial_kn": 6}, None, False),
        ({"type": "chain", "diameter_mm": 320}, None, False),
    ],
)
def test_a_drum_shaft_without_the_belts_pull_does_not_pass(hub, verdict, is_warned):
    mounted = [{"type": "coupling", "at_mm": -150, "power": "in"}, hub | {"at_mm": 250, "power": "out"}]
    result = sized(stage(), shaft(mounted=mounted), load={"force_kn": 6, "speed_m_s": 0.8, "diameter_mm": 320})
    assert (verdicts(result).get("pull"), result.verdict) == (verdict, verdict or "pass")
    assert any("pulls with 6 kN" in warning for warning in result.warnings) == is_warned


@pytest.mark.parametrize(("machine", "is_warned"), [("bucket_elevator", True), ("belt_conveyor", False)])
def test_a_bucket_elevator_is_told_of_its_backstop(machine, is_warned):
    result = sized(stage(), duty={"machine": machine}, load={"power_kw": 5, "speed_rpm": 50})
    assert any("backstop" in warning for warning in result.warnings) == is_warned
