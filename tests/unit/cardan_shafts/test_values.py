import math

import pytest

from tests.unit.cardan_shafts.support import part, sized

BEARINGS = {
    "input_bearings": {"spacing_mm": 200, "overhang_mm": 100},
    "output_bearings": {"spacing_mm": 400, "overhang_mm": 600},
}
SUPPORTS = ("input_near", "input_far", "output_near", "output_far")


@pytest.mark.parametrize(
    ("length_mm", "change_mm", "closed_mm"),
    [(1500, 0, 1463), (1500, 50, 1450), (1500.5, 40, 1460), (670, 0, 660), (1000.1, 55.1, None), (1000.1, 40.1, 960)],
)
def test_closed_length(length_mm, change_mm, closed_mm):
    shaft = part("S T 150.5", length_mm=length_mm, length_change_mm=change_mm)
    assert (shaft.values["closed_length_mm"] if shaft.verdict == "pass" else None) == closed_mm


def test_kinematics_match_a_joint_turned_step_by_step():
    cosine = math.cos(math.radians(20))
    turned = [math.radians(step / 100) for step in range(9000)]
    followed = [math.atan(math.tan(angle) / cosine) for angle in turned]
    speeds = [100 * (followed[i + 1] - followed[i]) / turned[1] for i in range(len(turned) - 1)]
    expected = {
        "max_phase_error_deg": math.degrees(
            max(after - before for before, after in zip(turned, followed, strict=True))
        ),
        "non_uniformity": (max(speeds) - min(speeds)) / 100,
        "middle_min_speed_rpm": min(speeds),
        "middle_max_speed_rpm": max(speeds),
        "output_non_uniformity": 0,
    }
    values = part("S T 150.5", angle_deg=20).values
    assert {name: values[name] for name in expected} == pytest.approx(expected, rel=1e-5)
    # With a straight second joint, the output follows the middle section.
    single = part("S T 150.5", angle_deg=20, output_angle_deg=0).values
    assert single["output_max_speed_rpm"] == pytest.approx(max(speeds), rel=1e-5)
    assert single["output_non_uniformity"] == pytest.approx(expected["non_uniformity"], rel=1e-5)


@pytest.mark.parametrize(
    ("arrangement", "radial_kn"),
    [
        # tan 10° = 0.17633, tan 20° = 0.36397, cos 10° = 0.98481, sin 20° = 0.34202; L = 528 mm.
        ("z", [0.88163, 0.88163, 0.87496, 0.86824]),
        ("w", [1.5116, 0.88163, 2.5194, 1.5116]),
    ],
)
def test_radial_forces(arrangement, radial_kn):
    duty = {"torque_nm": 1000, "angle_deg": 10, "output_angle_deg": 20, "length_mm": 700, "arrangement": arrangement}
    values = part("S T 150.5", **duty, **BEARINGS).values
    assert [values[f"{support}_radial_kn"] for support in SUPPORTS] == pytest.approx(radial_kn, rel=1e-4)


def test_half_the_weight_reaches_each_pair_of_bearings():
    values = part("S T 150.5", length_mm=660, **BEARINGS).values
    expected = [36.4 * 9.81 / 2000 * lever for lever in (1.5, 0.5, 2.5, 1.5)]
    assert [values[f"{support}_weight_kn"] for support in SUPPORTS] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("name", "duty", "force_kn"),
    [
        ("R T 250.8", {}, 0.14 * 2000 / 150),
        ("R T 250.8", {"spline_finish": "rilsan", "spline_pitch_mm": 100}, 0.07 * 2000 / 100),
        ("S TK4 150.5", {}, 0.04 * 2000 / 75),
    ],
)
def test_spline_thrust(name, duty, force_kn):
    values = part(name, torque_nm=1000, angle_deg=12, **duty).values
    assert values["axial_force_kn"] == pytest.approx(force_kn * 0.978148)


def test_unknown_is_null_and_nil_is_zero():
    tripod, special = part("R TR 250.8", **BEARINGS).values, part("CH 650.40", arrangement="w", **BEARINGS).values
    assert tripod["axial_force_kn"] is tripod["input_near_weight_kn"] is None
    unknown = ("axial_force_kn", "closed_length_mm", "stiffness_knm_rad", "inertia_kgm2", "input_near_radial_kn")
    assert [special[name] for name in unknown] == [None] * 5
    assert part("R F 250.8").values["axial_force_kn"] == 0
    assert part("R GK 250.8").values["stiffness_knm_rad"] is None


def test_a_metre_of_tube():
    values = part("S T 150.5", length_mm=1172).values
    assert values["stiffness_knm_rad"] == pytest.approx(80.8e6 * 3.3762e-6, rel=1e-4)
    # The table's 11.7 kg as a thick ring.
    assert values["inertia_kgm2"] == pytest.approx(11.7 * (0.05**2 + 0.045**2) / 2, rel=2e-3)


def test_unbalance_is_shared_by_two_planes():
    values = part("S T 150.5", length_mm=660, max_speed_rpm=1000).values
    eccentricity_mm = 16 / (1000 * math.pi / 30)
    assert values["permitted_unbalance_per_plane_gmm"] == pytest.approx(36_400 * eccentricity_mm / 2, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "speed_rpm", "runout_mm"),
    [
        ("S 180.5", 1499, 0.05),
        ("S 180.5", 1500, 0.025),
        ("S 225.7", 1499, 0.06),
        ("R T 390.8 Q480", 1499, 0.06),
        ("R 440.8", 1499, 0.1),
        ("R 440.8", 1500, 0.05),
    ],
)
def test_runout_steps(name, speed_rpm, runout_mm):
    assert part(name, speed_rpm=speed_rpm).values["input_runout_mm"] == runout_mm


@pytest.mark.parametrize(("angle_deg", "ordered_deg"), [(0, 5), (5, 5), (5.01, 10), (10, 10), (10.01, 15), (15, 15)])
def test_series_e_is_ordered_for_the_next_angle(angle_deg, ordered_deg):
    assert part("E 640.30", angle_deg=angle_deg).values["ordered_angle_deg"] == ordered_deg


def test_bolts_are_listed_and_advised():
    shaft = part("R T 250.8 K285/Q250")
    assert [(item.code, item.quantity) for item in shaft.parts[1:]] == [
        ("M20-10.9", 8),
        ("M16-10.9", 4),
        ("M18-10.9", 8),
    ]
    assert "4 split-sleeve bolts M16 tightened to 200 N·m" in shaft.advice[1]
    assert part("S 150.5").parts[1].quantity == 16


@pytest.mark.parametrize(
    ("duty", "words"),
    [
        ({"designs": ["F"]}, "must float"),
        ({"load_class": "heavy", "shock_factor": 1.5}, "below Voith's 2 to 3"),
        ({"spline_pitch_mm": 500}, "may be too low"),
        ({"designs": ["TR"], **BEARINGS}, "mass is not known"),
        ({"duty_cycle": [{"share": 1, "torque_nm": 200, "speed_rpm": 1}], **BEARINGS}, "exceeds the nominal"),
    ],
)
def test_warnings(duty, words):
    assert [warning for warning in sized(**duty).warnings if words in warning]
    assert sized(**BEARINGS).warnings == []
