"""What each element is sent. Expected figures are worked out here from T = 9549.3·P/n."""

from copy import deepcopy

import pytest

from driveline.contracts.drive_line import DriveLineRequest
from driveline.contracts.problems import ProblemError
from driveline.contracts.validation import validate
from driveline.line.planning import plan_line
from tests.support.suite import example

TURNTABLE = example("turntable")
MOTOR_NM = 9549.297 * 5.5 / 1450
COUPLING, GEARBOX, SHAFT, BEARING, PLANETARY, RING, PIVOT = range(7)


def turntable(changes=None, **top):
    line = deepcopy(TURNTABLE) | top
    for index, fields in (changes or {}).items():
        line["elements"][index] |= fields
    return line


def plan(line):
    return plan_line(validate(DriveLineRequest, line))


def requests(line):
    return {order.id: order.request for order in plan(line).orders}


def test_torque_and_speed_follow_the_gear_stages():
    stations = plan(TURNTABLE).layout.stations
    assert [station.speed_rpm for station in stations] == [1450, 1450, 145, 145, 145, 29, 29]
    assert stations[SHAFT].torque_nm == pytest.approx(MOTOR_NM * 10 * 0.96)
    assert stations[RING].torque_nm == pytest.approx(MOTOR_NM * 10 * 0.96 * 5 * 0.95)


def test_each_kind_takes_its_share_of_the_line():
    sent = requests(TURNTABLE)
    assert sent["motor_coupling"] == {
        "kind": "coupling",
        "torque_nm": pytest.approx(MOTOR_NM),
        "speed_rpm": 1450,
        "start_torque_ratio": 2.5,
        "motor_frame": "132S",
        "driven_shaft_mm": 35,
        "load_class": "moderate",
        "hours_per_day": 16,
        "starts_per_hour": 60,
        "temperature_c": 40,
        "reversing": True,
    }
    assert {"reversing": True, "life_h": 20000, "load_class": "moderate"}.items() <= sent["shaft"].items()
    assert sent["pillow_block"]["speed_rpm"] == 145
    assert (sent["table"]["pinion_speed_rpm"], sent["table"]["life_h"]) == (29, 3000)
    assert sent["table"]["pinion_torque_nm"] == pytest.approx(1651.7, rel=1e-4)
    assert sent["arm_pivot"].keys() - TURNTABLE["elements"][PIVOT].keys() == {"temperature_c"}


def test_the_default_start_torque_reaches_all_that_transmit_torque():
    line = turntable()
    del line["source"]["start_torque_ratio"]
    ratios = {name: request.get("start_torque_ratio") for name, request in requests(line).items()}
    assert ratios == {"motor_coupling": 3, "shaft": 3, "table": 3, "pillow_block": None, "arm_pivot": None}
    assert "start_torque_ratio not given: taken as 3." in plan(line).notes.assumptions


def test_a_rough_driver_reaches_couplings_and_cardan_shafts():
    sent = requests(turntable(source=TURNTABLE["source"] | {"driver": "diesel_engine"}))
    assert sent["motor_coupling"]["driver"] == sent["shaft"]["driver"] == "diesel_engine"


@pytest.mark.parametrize(
    ("index", "stated", "withheld"),
    [
        (COUPLING, {"power_kw": 7}, "torque_nm"),
        (COUPLING, {"start_torque_nm": 200}, "start_torque_ratio"),
        (COUPLING, {"driving_shaft_mm": 30}, "motor_frame"),
        (SHAFT, {"power_kw": 7}, "torque_nm"),
        (BEARING, {"load_factor": 2}, "load_class"),
        (BEARING, {"service_years": 5, "shifts": 2}, "life_h"),
        (RING, {"tooth_force_kn": 30}, "pinion_torque_nm"),
        (RING, {"speed_rpm": 2}, "pinion_speed_rpm"),
        (RING, {"peak_tooth_force_kn": 90}, "start_torque_ratio"),
    ],
)
def test_what_an_element_states_wins(index, stated, withheld):
    sent = requests(turntable({index: stated}))[TURNTABLE["elements"][index]["id"]]
    assert stated.items() <= sent.items()
    assert withheld not in sent


def test_an_own_torque_below_the_lines_is_warned_of():
    assert plan(turntable({SHAFT: {"torque_nm": 400}})).notes.warnings == []
    (warning,) = plan(turntable({SHAFT: {"torque_nm": 300}})).notes.warnings
    assert "300 N·m" in warning


def test_only_the_coupling_on_the_motor_takes_its_shaft_and_each_gets_the_inertia_on_its_sides():
    line = turntable({GEARBOX: {"inertia_kgm2": 0.004}, PLANETARY: {"inertia_kgm2": 0.3}}, load_inertia_kgm2=50)
    line["elements"].insert(SHAFT, {"id": "slow", "kind": "coupling", "driving_shaft_mm": 45})
    fast, slow = (requests(line)[name] for name in ("motor_coupling", "slow"))
    assert "motor_frame" not in slow
    assert fast["driver_inertia_kgm2"] == 0.021
    assert fast["load_inertia_kgm2"] == pytest.approx(0.004 + 0.3 / 100 + 50 / 2500)
    assert slow["driver_inertia_kgm2"] == pytest.approx((0.021 + 0.004) * 100)
    assert slow["load_inertia_kgm2"] == pytest.approx(0.3 + 50 / 25)


def test_a_ring_without_teeth_is_off_the_torque_path():
    line = turntable({RING: {"gear": "none"}})
    line["elements"].append({"id": "after", "kind": "coupling", "driving_shaft_mm": 60})
    sent = requests(line)
    assert sent["table"].keys().isdisjoint({"pinion_torque_nm", "pinion_speed_rpm", "start_torque_ratio"})
    assert sent["after"]["speed_rpm"] == 29


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({SHAFT: {"id": "gearbox"}}, "elements[2].id"),
        ({GEARBOX: {"ratio": 0}}, "elements[1].ratio"),
        ({GEARBOX: {"ratio": 1e-5}}, "elements[1].ratio"),
        ({GEARBOX: {"efficiency": 96}}, "elements[1].efficiency"),
        ({GEARBOX: {"kind": "gearbox"}}, "elements[1].kind"),
        ({SHAFT: {"angle_deg": 95}}, "elements[2].angle_deg"),
        ({SHAFT: {"angel_deg": 5}}, "elements[2].angel_deg"),
        ({SHAFT: {"horizontal_angle_deg": 5}}, "elements[2].horizontal_angle_deg"),
        ({SHAFT: {"output_bearings": {"spacing_mm": 200}}}, "elements[2].output_bearings.overhang_mm"),
        ({BEARING: {"carries": {"element": "gearbox", "support": "output_near"}}}, "elements[3].carries.element"),
        ({BEARING: {"carries": {"element": "shaft", "support": "input_near"}}}, "elements[3].carries.support"),
        ({BEARING: {"carries": None}}, "elements[3].locating"),
        ({BEARING: {"stiffness_knm_rad": 5}}, "elements[3].stiffness_knm_rad"),
        ({PIVOT: {"radial_load_kn": None}}, "elements[6].radial_load_kn"),
    ],
)
def test_a_wrong_line_names_the_element_and_the_field(changes, field):
    line = turntable(changes)
    line["elements"] = [{name: value for name, value in one.items() if value is not None} for one in line["elements"]]
    with pytest.raises(ProblemError) as refusal:
        plan(line)
    assert (refusal.value.problem.status, refusal.value.problem.errors[0].field) == (422, field)


@pytest.mark.parametrize("element", [{"kind": "gear_stage", "ratio": 2}, {"kind": "coupling", "driving_shaft_mm": 50}])
def test_nothing_carries_torque_after_a_geared_ring(element):
    line = turntable(elements=[*TURNTABLE["elements"], {"id": "late", **element}])
    with pytest.raises(ProblemError, match=r"elements\[7\]\.kind: .*'table'.*'late'"):
        plan(line)


def test_a_line_holds_100_elements_and_no_more():
    stages = [{"id": str(number), "kind": "gear_stage", "ratio": 1} for number in range(101)]
    assert len(plan(turntable(elements=stages[:100])).layout.stations) == 100
    with pytest.raises(ProblemError, match="elements: has too many entries; give at most 100"):
        plan(turntable(elements=stages))
