"""Lines through the real services."""

import json
import math
import os
import signal
from collections import Counter
from copy import deepcopy

import pytest

from driveline.contracts.line_result import LineResult
from tests.support.suite import example, metric, running_suite, wait_for

COUPLING, GEARBOX, SHAFT, BEARING, PLANETARY, RING, PIVOT = range(7)
VERDICTS_OF_EXAMPLES = {
    "conveyor": "pass",
    "fan": "pass",
    "hoist": "review",
    "ball_mill": "pass",
    "turntable": "pass",
    "pump": "pass",
    "crane_slewing": "pass",
    "crusher": "review",
    "roller_table": "pass",
}


def turntable(changes=None, **top):
    line = deepcopy(example("turntable")) | top
    for index, fields in (changes or {}).items():
        line["elements"][index] |= fields
    return line


def sized(suite, line):
    response = suite.size(line)
    assert response.status_code == 200, response.text
    result = response.json()
    assert LineResult.model_validate(result).model_dump(exclude_unset=True) == result
    return result


def selected(result, index):
    return result["elements"][index]["result"]["selected"]


def long_line():
    kinds = [example("turntable")["elements"][index] for index in (COUPLING, SHAFT, PIVOT)]
    kinds[0] = kinds[0] | {"driving_shaft_mm": 38}
    kinds.append({"kind": "rolling_bearing", "radial_load_kn": 3})
    return turntable(elements=[kinds[n % 4] | {"id": f"e{n}"} for n in range(100)])


@pytest.mark.parametrize(("name", "verdict"), VERDICTS_OF_EXAMPLES.items())
def test_an_elements_request_gives_its_result(suite, name, verdict):
    response = suite.size(example(name))
    assert response.json()["verdict"] == verdict
    for element in response.json()["elements"]:
        if element["kind"] != "gear_stage":
            alone = suite.size(element["request"])
            assert alone.json() == element["result"]
            assert alone.content in response.content


def test_a_bearing_takes_its_supports_force_weight_and_thrust(suite):
    result = sized(suite, turntable())
    torque_nm, angle = 9549.297 * 5.5 / 1450 * 9.6, math.radians(6)
    force_kn = torque_nm * math.tan(angle) / 200
    weight_kn = selected(result, SHAFT)["mass_kg"] * 9.81 / 2000 * (200 + 120) / 200
    thrust_kn = 0.14 * torque_nm * 2 / (0.75 * 50) * math.cos(angle)
    request = result["elements"][BEARING]["request"]
    assert request["radial_load_kn"] == pytest.approx(3 + force_kn + weight_kn, rel=1e-4)
    assert request["axial_load_kn"] == pytest.approx(thrust_kn, rel=1e-4)
    floating = sized(suite, turntable({BEARING: {"locating": False}}))["elements"][BEARING]["request"]
    assert "axial_load_kn" not in floating


def test_each_step_of_a_bearings_cycle_takes_the_shafts_forces(suite):
    steps = [{"share": 0.5, "radial_load_kn": load_kn, "speed_rpm": 100} for load_kn in (3, 5)]
    steady = sized(suite, turntable())["elements"][BEARING]["request"]
    line = turntable({BEARING: {"radial_load_kn": None, "duty_cycle": steps}})
    cycle = sized(suite, line)["elements"][BEARING]["request"]["duty_cycle"]
    assert [step["radial_load_kn"] - steady["radial_load_kn"] for step in cycle] == pytest.approx([0, 2])
    assert [step["axial_load_kn"] for step in cycle] == [steady["axial_load_kn"]] * 2


def test_a_bearing_grows_by_a_size_because_the_cardan_angle_grew(suite):
    def bearing_at(angle_deg):
        shaft = {"angle_deg": angle_deg, "output_bearings": {"spacing_mm": 50, "overhang_mm": 120}}
        bearing = {"families": ["deep_groove_ball"], "bore_mm": 25, "radial_load_kn": 0.6, "locating": False}
        return selected(sized(suite, turntable({SHAFT: shaft, BEARING: bearing})), BEARING)

    straight, bent = bearing_at(2), bearing_at(16)
    assert (straight["verdict"], bent["verdict"]) == ("pass", "pass")
    assert bent["values"]["outer_mm"] > straight["values"]["outer_mm"]


def test_a_bearing_is_not_sized_without_its_shaft(suite):
    result = sized(suite, turntable({SHAFT: {"max_outer_mm": 40}}))
    bearing = result["elements"][BEARING]
    assert (bearing["verdict"], bearing["request"], bearing["result"]) == ("incomplete", None, None)
    assert "shaft" in bearing["reason"]
    assert (result["verdict"], result["governing"]["element"]) == ("fail", "shaft")


@pytest.mark.parametrize(
    ("shaft", "words"),
    [
        ({"output_angle_deg": 12}, "verdict is review"),
        ({"designation": "S 058.1"}, "verdict is fail"),
        ({"designs": ["TR"]}, "axial_force_kn"),
    ],
)
def test_a_passing_bearing_is_review_where_its_loads_are_in_doubt(suite, shaft, words):
    ample = {"families": ["spherical_roller"], "bore_mm": 60, "radial_load_kn": 12}
    bearing = sized(suite, turntable({SHAFT: shaft, BEARING: ample}))["elements"][BEARING]
    assert (bearing["result"]["verdict"], bearing["verdict"]) == ("pass", "review")
    assert words in bearing["reason"]


def test_a_motor_too_weak_for_the_rings_friction_fails(suite):
    line = turntable({RING: {"designation": "B 25-1055 I"}})
    line["source"]["power_kw"] = 0.2
    result = sized(suite, line)
    assert (result["verdict"], result["governing"]["check"]) == ("fail", "drive_torque")


def test_weakest_link_bill_of_materials_and_mass(suite):
    line = turntable()
    line["elements"].append(line["elements"][PIVOT] | {"id": "other_pivot"})
    result = sized(suite, line)
    parts = {one["id"]: one["result"]["selected"] for one in result["elements"] if one["result"]}
    uses = ((check["utilisation"] or 0, name, check["id"]) for name, part in parts.items() for check in part["checks"])
    most_used = max(uses, key=lambda use: use[0])
    assert result["governing"] == dict(zip(("utilisation", "element", "check"), most_used, strict=True))
    wanted, merged = Counter(), Counter()
    for counter, items in (
        (wanted, [item for part in parts.values() for item in part["parts"]]),
        (merged, result["parts"]),
    ):
        for item in items:
            counter[item["code"]] += item["quantity"]
    assert merged == wanted
    (pivots,) = (item for item in result["parts"] if "arm_pivot" in item["elements"])
    assert (pivots["quantity"], pivots["elements"]) == (2, ["arm_pivot", "other_pivot"])
    assert result["mass_kg"] == pytest.approx(sum(part["mass_kg"] for part in parts.values()))


def test_the_pumps_mode_is_its_couplings_and_a_wider_range_meets_it(suite):
    pump = example("pump")
    result = sized(suite, pump)
    values = selected(result, 0)["values"]
    motor_kgm2, load_kgm2 = (inertia + values["inertia_kgm2"] / 2 for inertia in (0.19, 0.35))
    mode_hz = math.sqrt(1000 * values["stiffness_knm_rad"] * (1 / motor_kgm2 + 1 / load_kgm2)) / (2 * math.pi)
    assert result["values"]["natural_frequencies_hz"] == pytest.approx([mode_hz])
    pump["source"]["min_speed_rpm"] = 600
    slowed = sized(suite, pump)
    assert (slowed["verdict"], slowed["governing"]["check"]) == ("review", "resonance")
    assert "order 6" in slowed["checks"][0]["note"]


def test_a_cardan_shaft_excites_twice_a_turn(suite):
    values = sized(suite, turntable(load_inertia_kgm2=40))["values"]
    assert values["excitation_orders"] == pytest.approx([1 / 50, 1 / 10, 2 / 10, 1])
    assert len(values["natural_frequencies_hz"]) == 2


def test_resonance_is_review_where_a_part_of_the_chain_is_missing(suite):
    (check,) = sized(suite, turntable({COUPLING: {"max_outer_mm": 10}}, load_inertia_kgm2=40))["checks"]
    assert (check["verdict"], check["limit"]) == ("review", None)


def test_an_unknown_designation_is_a_422_at_its_element(suite):
    problem = suite.size(turntable({BEARING: {"designation": "6299"}})).json()
    assert (problem["code"], problem["errors"][0]["field"]) == ("unknown_designation", "elements[3].designation")


@pytest.mark.parametrize(("designation", "status"), [("B 25-1055 I", 422), ("B 25-1055 N", 200)])
def test_a_named_ring_with_teeth_is_never_left_undriven(suite, designation, status):
    line = turntable({RING: {"designation": designation}})
    del line["elements"][RING]["gear"]
    response = suite.size(line)
    assert response.status_code == status
    assert status == 200 or response.json()["errors"][0]["field"] == "elements[5].gear"


def test_an_element_without_even_a_near_miss_is_the_weakest_link(suite):
    result = sized(suite, turntable({BEARING: {"families": ["tapered_roller_thrust"]}}))
    assert result["governing"] == {"element": "pillow_block", "check": "no_part", "utilisation": None}


async def test_100_elements_are_answered_both_ways(suite):
    response = suite.size(long_line())
    async with suite.bus() as bus:
        reply = await bus.request("driveline.v1.size.drive_line", json.dumps(long_line()).encode(), timeout=60)
    assert [element["verdict"] for element in response.json()["elements"]] == ["pass"] * 100
    assert reply.data == response.content


async def test_a_reply_too_large_for_the_bus_is_said_so_and_the_connection_lives(suite):
    cases = [{"axial_load_kn": 100 + number / 7, "tilting_moment_knm": 50 + number / 7} for number in range(20)]
    ring = {"kind": "slewing_ring", "application": "crane_normal", "load_cases": cases, "alternatives": 20}
    line = turntable(elements=[ring | {"id": f"e{number}"} for number in range(100)])
    async with suite.bus() as bus:
        assert len(suite.size(line).content) > bus.max_payload
        refused = await bus.request("driveline.v1.size.drive_line", json.dumps(line).encode(), timeout=60)
        after = await bus.request("driveline.v1.size.drive_line", json.dumps(turntable()).encode(), timeout=60)
    assert (json.loads(refused.data)["code"], refused.headers["Nats-Service-Error-Code"]) == ("too_large", "413")
    assert json.loads(after.data)["verdict"] == "pass"


@pytest.fixture(scope="module")
def own_suite(tmp_path_factory):
    with running_suite(tmp_path_factory.mktemp("lines"), DRIVELINE_DEADLINE_S=6) as running:
        yield running


async def test_independent_elements_are_in_flight_together(own_suite):
    """With every service frozen, no request can be waiting for another's reply."""
    pids = [own_suite.child(name)["pid"] for name in ("couplings", "cardan_shafts", "slewing_rings", "bearings")]
    async with own_suite.bus() as bus:
        seen = await bus.subscribe("driveline.v1.size.*")
        replies = await bus.subscribe("replies")
        try:
            for pid in pids:
                os.kill(pid, signal.SIGSTOP)
            await bus.publish("driveline.v1.size.drive_line", json.dumps(turntable()).encode(), reply="replies")
            kinds = [(await seen.next_msg(30)).subject.rpartition(".")[2] for _ in range(5)]
        finally:
            for pid in pids:
                os.kill(pid, signal.SIGCONT)
        assert sorted(kinds) == ["cardan_shaft", "coupling", "drive_line", "plain_bearing", "slewing_ring"]
        assert json.loads((await replies.next_msg(30)).data)["verdict"] == "pass"


def test_a_frozen_service_costs_only_its_own_elements(own_suite):
    couplings, bearings = own_suite.child("couplings"), own_suite.child("bearings")
    answered = metric(bearings["metrics_url"], "driveline_requests_total", endpoint="rolling_bearing")
    os.kill(couplings["pid"], signal.SIGSTOP)
    try:
        result = sized(own_suite, turntable())
    finally:
        os.kill(couplings["pid"], signal.SIGCONT)
    verdicts = [element["verdict"] for element in result["elements"]]
    assert verdicts == ["incomplete", None, "pass", "pass", None, "pass", "pass"]
    assert (result["verdict"], result["elements"][COUPLING]["error"]["code"]) == ("incomplete", "timeout")
    assert metric(bearings["metrics_url"], "driveline_requests_total", endpoint="rolling_bearing") > answered


def test_a_service_that_is_down_costs_only_its_own_elements(own_suite):
    # Frozen, `driveline up` cannot start the service again.
    own_suite.process.send_signal(signal.SIGSTOP)
    try:
        os.kill(own_suite.child("slewing_rings")["pid"], signal.SIGKILL)
        wait_for(lambda: own_suite.http.get("/readyz").status_code == 503, "the service to be missed")
        result = sized(own_suite, turntable())
    finally:
        own_suite.process.send_signal(signal.SIGCONT)
    errors = {element["id"]: element["error"]["code"] for element in result["elements"] if element["error"]}
    assert (result["verdict"], errors) == ("incomplete", {"table": "unavailable"})
    assert any("table has no part" in warning for warning in result["warnings"])
