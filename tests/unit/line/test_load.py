"""A line described from its load. Expected figures are worked out here, from the table of motors."""

import math
from typing import get_args

import pytest

from driveline.catalog.standards import machines
from driveline.contracts.machines import MachineId
from driveline.contracts.problems import ProblemError
from tests.unit.calculators import check
from tests.unit.line.support import MOTOR, bearing, coupling, element, sized, stage, verdicts

KW_TO_NM_RPM = 30_000 / math.pi


def test_the_contract_lists_the_machines_of_the_table():
    assert list(machines()) == list(get_args(MachineId))


@pytest.mark.parametrize(
    ("load", "torque_nm", "speed_rpm"),
    [
        ({"torque_nm": 900, "speed_rpm": 50}, 900, 50),
        ({"power_kw": 3, "speed_rpm": 60}, 477.46, 60),
        ({"force_kn": 6, "speed_m_s": 0.8, "diameter_mm": 320}, 960, 47.746),
        ({"mass_kg": 1000, "friction": 0.05, "speed_m_s": 1, "diameter_mm": 400}, 98.1, 47.746),
        ({"mass_kg": 1000, "friction": 0.2, "incline_deg": -30, "speed_m_s": 1, "diameter_mm": 400}, 1320.83, 47.746),
        ({"mass_kg": 1000, "incline_deg": 90, "speed_m_s": 1, "diameter_mm": 400}, 1962, 47.746),
    ],
)
def test_each_form_of_load_gives_its_torque_and_speed(load, torque_nm, speed_rpm):
    values = sized(stage(efficiency=0.8), load=load).values
    assert values["output_speed_rpm"] == pytest.approx(speed_rpm, rel=1e-4)
    assert values["load_power_kw"] == pytest.approx(torque_nm * speed_rpm / KW_TO_NM_RPM, rel=1e-4)
    assert values["needed_power_kw"] == pytest.approx(values["load_power_kw"] / 0.8)


@pytest.mark.parametrize(
    ("load_kw", "motor_kw", "frame"), [(6.52, 7.5, "132M"), (6.53, 11, "160M"), (0.01, 0.18, "63")]
)
def test_the_motor_is_the_smallest_with_the_margin(load_kw, motor_kw, frame):
    result = sized(coupling(), stage(), load={"power_kw": load_kw, "speed_rpm": 100})
    assert (result.values["motor_power_kw"], result.values["motor_frame"]) == (motor_kw, frame)
    assert (result.parts[0].code, result.parts[0].elements) == (f"IEC {frame} {motor_kw:g} kW 4-pole", ["source"])
    request = element(result, "coupling").request
    assert request["motor_frame"] == frame
    assert request["torque_nm"] == pytest.approx(KW_TO_NM_RPM * motor_kw / result.values["motor_speed_rpm"])


@pytest.mark.parametrize(("ratio", "poles"), [(29, 2), (15, 4), (9.5, 6), (7, 8)])
def test_with_every_ratio_stated_the_poles_give_the_nearest_speed(ratio, poles):
    assert sized(stage(ratio=ratio), load={"power_kw": 4, "speed_rpm": 100}).values["motor_poles"] == poles


def test_a_source_with_power_and_poles_takes_the_tables_speed_and_is_not_listed():
    result = sized(coupling(), source={"power_kw": 11, "poles": 6})
    assert result.elements[0].speed_rpm == 970
    assert all(item.elements == ["coupling"] for item in result.parts)


def test_a_motor_run_slowly_gives_less_power():
    """At half its speed an 8-pole motor keeps its torque, so 4.6 kW take 11 kW and not 5.5."""
    result = sized(stage(), source={"speed_rpm": 365}, load={"power_kw": 4, "speed_rpm": 100})
    assert result.values["motor_power_kw"] == 11
    assert check(result, "motor_power").limit == pytest.approx(5.5)


@pytest.mark.parametrize(("load_kw", "verdict"), [(6.52, "pass"), (6.53, "review"), (7.5, "review"), (7.51, "fail")])
def test_motor_power(load_kw, verdict):
    result = sized(stage(), source=MOTOR, load={"power_kw": load_kw - 1e-9, "speed_rpm": 100})
    assert verdicts(result)["motor_power"] == verdict


@pytest.mark.parametrize(("machine", "exponent"), [("mixer", 1), ("centrifugal_fan", 3)])
@pytest.mark.parametrize(("share", "verdict"), [(1.05, "pass"), (1.051, "review"), (0.95, "pass"), (0.949, "review")])
def test_the_power_needed_is_that_at_the_real_speed(machine, exponent, share, verdict):
    load = {"power_kw": 4, "speed_rpm": 146 / share}
    result = sized(stage(ratio=10), source=MOTOR, load=load, duty={"machine": machine})
    assert result.values["needed_power_kw"] == pytest.approx(4 * share**exponent)
    assert verdicts(result)["output_speed"] == verdict


@pytest.mark.parametrize(("machine", "load_share"), [("mixer", 1), ("centrifugal_fan", 1 / 3)])
@pytest.mark.parametrize(("allowed", "verdict"), [(1.001, "pass"), (0.999, "review")])
def test_run_up(machine, load_share, allowed, verdict):
    inertia_kgm2 = 0.05 + 0.02 + 300 / 10**2
    time_s = inertia_kgm2 * 1460 * math.pi / 30 / (1.8 * KW_TO_NM_RPM * 7.5 / 1460 - load_share * 200 / 10 / 0.9)
    result = sized(
        stage(ratio=10, efficiency=0.9, inertia_kgm2=0.02),
        source=MOTOR | {"inertia_kgm2": 0.05},
        load={"torque_nm": 200, "speed_rpm": 146, "run_up_s": allowed * time_s},
        load_inertia_kgm2=300,
        duty={"machine": machine},
    )
    assert (result.values["run_up_s"], verdicts(result)["run_up"]) == (pytest.approx(time_s), verdict)


def test_a_start_that_never_ends_is_review_and_one_without_inertia_is_said_to_be_unchecked():
    weak, load = MOTOR | {"start_torque_ratio": 1}, {"power_kw": 6, "speed_rpm": 100}
    endless = sized(stage(), source=weak, load=load, load_inertia_kgm2=1)
    assert (endless.values["run_up_s"], verdicts(endless)["run_up"]) == (None, "review")
    unknown = sized(stage(), source=MOTOR, load=load)
    assert "run_up" not in verdicts(unknown)
    assert any("run-up time was not checked" in warning for warning in unknown.warnings)


@pytest.mark.parametrize(("load_kw", "verdict"), [(5.39, "pass"), (5.41, "review")])
def test_breakaway(load_kw, verdict):
    """A kiln needs 2.5 times its running torque, and the motor has 1.8 times its own: 7.5 · 1.8 / 2.5 = 5.4 kW."""
    result = sized(stage(), source=MOTOR, load={"power_kw": load_kw, "speed_rpm": 10}, duty={"machine": "kiln"})
    assert verdicts(result)["breakaway"] == verdict


@pytest.mark.parametrize(
    ("machine", "incline_deg", "is_held"),
    [("belt_conveyor", 5.7, False), ("belt_conveyor", 5.8, True), ("belt_conveyor", -5.8, True), ("winch", 0, True)],
)
def test_holding(machine, incline_deg, is_held):
    load = {"mass_kg": 500, "friction": 0.1, "incline_deg": incline_deg, "speed_m_s": 1, "diameter_mm": 300}
    assert verdicts(sized(stage(), load=load, duty={"machine": machine})).get("holding") == (
        "review" if is_held else None
    )


def test_a_hoist_needs_holding_without_a_load_too():
    assert verdicts(sized(coupling(), source=MOTOR, duty={"machine": "hoist"})) == {"holding": "review"}


@pytest.mark.parametrize(
    ("stated", "load_factor", "life_h"), [({}, 1.2, 25_000), ({"load_class": "heavy", "life_h": 900}, 2.5, 900)]
)
def test_the_machine_supplies_what_the_duty_leaves_out(stated, load_factor, life_h):
    result = sized(bearing(bore_mm=50), source=MOTOR, duty={"machine": "centrifugal_fan"} | stated)
    part = result.elements[0].result.selected
    assert (part.values["load_factor"], check(part, "life").demand) == (load_factor, life_h)
    assert any("25,000 h" in sentence for sentence in result.assumptions) == (not stated)


ROTARY = {"torque_nm": 100, "speed_rpm": 100}


@pytest.mark.parametrize(
    ("elements", "top", "field", "words"),
    [
        ([stage("a"), stage("b")], {"load": ROTARY}, "elements[1].ratio", "only one"),
        ([stage()], {"source": MOTOR}, "elements[0].ratio", "or a load"),
        ([stage()], {"load": {"power_kw": 400, "speed_rpm": 100}}, "load", "needs 400 kW"),
        ([stage()], {"load": ROTARY | {"torque_nm": 0}}, "load.torque_nm", "more than 0"),
        ([stage()], {"load": ROTARY | {"force_kn": 1}}, "load.torque_nm", "contradicts"),
        ([stage()], {"load": {"force_kn": 1, "speed_m_s": 1}}, "load.diameter_mm", "is missing"),
        ([stage()], {"load": {"mass_kg": 1, "speed_m_s": 1, "diameter_mm": 9}}, "load.friction", "is missing"),
        (
            [stage()],
            {"load": {"mass_kg": 1, "friction": 0, "speed_m_s": 1, "diameter_mm": 9}},
            "load.friction",
            "no load",
        ),
        ([stage()], {"load": ROTARY, "source": {"driver": "diesel_engine"}}, "source.power_kw", "electric motor"),
        ([stage()], {"load": ROTARY, "source": {"poles": 10}}, "source.poles", "ends at 8"),
        ([stage()], {"load": ROTARY, "source": {"poles": 3}}, "source.poles", "pairs"),
        ([stage()], {"load": ROTARY, "source": {"min_speed_rpm": 2000}}, "source.min_speed_rpm", "above"),
        ([coupling()], {}, "source", "or a load"),
        ([coupling()], {"source": {"power_kw": 1}}, "source.speed_rpm", "poles"),
    ],
)
def test_a_wrong_load_names_the_field_and_the_way_out(elements, top, field, words):
    with pytest.raises(ProblemError) as refusal:
        sized(*elements, **top)
    fault = refusal.value.problem.errors[0]
    assert (fault.field, words in fault.message) == (field, True), fault
