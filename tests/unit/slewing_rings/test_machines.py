"""Rings described by what they carry and how they are driven."""

import math

import pytest

from driveline.contracts.problems import ProblemError
from tests.unit.calculators import check
from tests.unit.slewing_rings.support import RING, TEETH, checked, sized

JIB = {"mass_kg": 1000, "radius_m": 3, "inertia_kgm2": 3000}
COUNTERWEIGHT = {"mass_kg": 5000, "radius_m": -2}
HOOK = {"mass_kg": 2000, "radius_m": 5, "payload": True}
CRANE = {"masses": [JIB, COUNTERWEIGHT, HOOK], "application_factor": 1, "part": RING}


def in_tonnes(ring):
    return [[round(figure / 9.81, 6) for figure in point] for point in ring.values["load_points"]]


def test_the_counterweight_governs_when_nothing_is_lifted():
    ring = sized(CRANE).selected
    assert in_tonnes(ring) == [[6, 7], [8, 3]]
    assert ring.values["load_case"] == "no payload"


def test_payloads_that_cancel_are_also_tried_one_side_at_a_time():
    ring = sized(CRANE | {"masses": [JIB, HOOK, HOOK | {"radius_m": -5}]}).selected
    assert in_tonnes(ring) == [[1, 3], [5, 3], [3, 13], [3, 7]]
    assert check(ring, "bolts").note == "Worst case: payloads in front."


def test_a_side_force_adds_to_every_case():
    points = sized(CRANE | {"side_force_kn": 10, "side_force_height_m": 4}).selected.values["load_points"]
    assert [moment_knm for _, moment_knm in points] == pytest.approx([68.67 + 40 + 17.3, 29.43 + 40 + 17.3])


@pytest.mark.parametrize(("given", "inertia_kgm2"), [(None, 12_000 + 20_000 + 50_000), (100_000, 100_000)])
@pytest.mark.parametrize("speed", [{"speed_rpm": 3}, {"pinion_speed_rpm": 12, "pinion_teeth": 20}])
def test_the_run_up_adds_to_torque_power_and_tooth_force(given, inertia_kgm2, speed):
    ring = sized(CRANE | speed | {"part": RING | TEETH, "run_up_s": 5, "inertia_kgm2": given, "pinions": 2}).selected
    acceleration_knm = inertia_kgm2 * math.pi / 10 / 5 / 1000
    drive_knm = 2 * (0.0025 * (4.37 * 68.67 + 58.86) + 0.105) + acceleration_knm
    wanted = {
        "acceleration_torque_knm": acceleration_knm,
        "drive_torque_knm": drive_knm,
        "drive_power_kw": drive_knm * math.pi / 10,
        "tooth_force_kn": 1.15 * drive_knm / 0.4 / 2,
    }
    assert {name: ring.values[name] for name in wanted} == pytest.approx(wanted)
    assert (ring.parts[-1].code, ring.parts[-1].quantity) == (f"m10 z{speed.get('pinion_teeth', 17)} b100 x0.5", 2)


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"axial_load_kn": 1}, "masses"),
        ({"axis": "horizontal"}, "masses"),
        ({"side_force_height_m": 2}, "side_force_kn"),
        ({"run_up_s": 3}, "speed_rpm"),
        ({"masses": None, "axial_load_kn": 1, "tilting_moment_knm": 1, "run_up_s": 3, "speed_rpm": 1}, "inertia_kgm2"),
        ({"pinions": 2}, "gear"),
    ],
)
def test_an_incomplete_machine_is_refused(change, field):
    with pytest.raises(ProblemError) as refusal:
        sized(CRANE | change)
    assert [error.field for error in refusal.value.problem.errors] == [field]


def test_only_a_ring_with_teeth_has_upkeep_for_them():
    plain, geared = ([task.task for task in checked(part).upkeep] for part in ({}, TEETH))
    assert "KP2P-20" in plain[0]
    assert [sum("teeth" in task for task in tasks) for tasks in (plain, geared)] == [0, 2]
