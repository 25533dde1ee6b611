"""Each limit is worked out here from the round figures of `RING`."""

import math

import pytest

from driveline.slewing_rings.model import bolt_for
from tests.unit.calculators import check
from tests.unit.slewing_rings.support import TEETH, checked

COS_20 = 0.9396926207859084
ROLLER = {"construction": "crossed_roller"}
THREE_ROW = {"construction": "three_row_roller", "radial_static_rating_kn": 500}
RACEWAY_CURVE = {"raceway_curve": [[0, 500], [1000, 400], [2000, 100]]}
BOLT_CURVE = {"bolt_curve": [[0, 200], [400, 300]]}
FACTORED = {"application_factor": 1.25, "static_safety": 2}
# 0.05 rad/s², on top of the 0.21 kN·m that is twice the idle friction.
RUN_UP = {"speed_rpm": 3 / math.pi, "run_up_s": 2}
NO_TOOTHING = TEETH | {"module_mm": None, "teeth": None}

# Check, ring, the rest of the duty, the field that is varied, its limit, and the verdict beyond it.
LIMITS = [
    ("raceway", {}, {}, "axial_load_kn", 4370, "fail"),
    ("raceway", {}, {}, "axial_load_kn", -4370, "fail"),
    ("raceway", {}, {"axial_load_kn": 2185}, "tilting_moment_knm", 500, "fail"),
    ("raceway", {}, FACTORED, "tilting_moment_knm", 400, "fail"),
    ("raceway", {}, {"radial_load_kn": 100}, "tilting_moment_knm", 827, "fail"),
    ("raceway", TEETH, {"tooth_force_kn": 100 * COS_20}, "tilting_moment_knm", 827, "fail"),
    ("raceway", ROLLER, {}, "tilting_moment_knm", 4370 / 4.1, "fail"),
    ("raceway", THREE_ROW, {"radial_load_kn": 100}, "tilting_moment_knm", 4370 / 4.5, "fail"),
    ("raceway", RACEWAY_CURVE, {"axial_load_kn": 1500}, "tilting_moment_knm", 250, "fail"),
    ("raceway", RACEWAY_CURVE, {"axial_load_kn": -500}, "tilting_moment_knm", 450, "fail"),
    ("raceway", RACEWAY_CURVE, {}, "axial_load_kn", 2000, "fail"),
    ("bolts", {}, {}, "tilting_moment_knm", 40 * 181 / 4 * 0.225, "fail"),
    ("bolts", {}, {"axial_load_kn": 90}, "tilting_moment_knm", (40 * 181 / 4 + 90) * 0.225, "fail"),
    ("bolts", {}, {"axial_load_kn": 1000}, "tilting_moment_knm", 40 * 181 * 0.27 * 0.225, "fail"),
    ("bolts", THREE_ROW, {"axial_load_kn": 1000}, "tilting_moment_knm", 40 * 181 * 0.365 * 0.225, "fail"),
    ("bolts", BOLT_CURVE | {"inner_thread": "M10"}, {"axial_load_kn": 400}, "tilting_moment_knm", 300, "fail"),
    ("bolts", {}, {"axial_load_kn": -810}, "tilting_moment_knm", 225, "fail"),
    ("bolts", {"outer_thread": "M12"}, {}, "tilting_moment_knm", 50 * 61.5 / 4 * 0.275, "fail"),
    ("bolts", THREE_ROW, {}, "tilting_moment_knm", 40 * 181 * 0.33 * 0.225, "fail"),
    ("bolts", BOLT_CURVE, {"axial_load_kn": 200}, "tilting_moment_knm", 250, "fail"),
    ("bolts", BOLT_CURVE, {"axial_load_kn": -200}, "tilting_moment_knm", 145, "fail"),
    ("bolts", BOLT_CURVE, {}, "axial_load_kn", 400, "review"),
    ("friction_lock", {}, FACTORED, "radial_load_kn", 40 * 181 / 18.8 / 2.5, "review"),
    ("friction_lock", {"friction_lock_radial_kn": 90}, {}, "radial_load_kn", 90, "review"),
    ("radial_row", THREE_ROW, FACTORED, "radial_load_kn", 200, "fail"),
    ("radial_share", {}, {"axial_load_kn": 100, "tilting_moment_knm": 50} | FACTORED, "radial_load_kn", 61, "review"),
    ("radial_share", {"raceway_mm": 950}, {"tilting_moment_knm": 50}, "radial_load_kn", 11, "review"),
    ("radial_share", {"raceway_mm": 1050}, {"tilting_moment_knm": 105}, "radial_load_kn", 22, "review"),
    ("radial_share", TEETH, {"axial_load_kn": 100}, "tooth_force_kn", 50 * COS_20, "review"),
    ("tooth_force", TEETH, FACTORED, "tooth_force_kn", 50, "fail"),
    ("tooth_force", TEETH, {}, "ring_torque_knm", 20, "fail"),
    ("tooth_force", TEETH, {"pinion_teeth": 20}, "pinion_torque_nm", 5000, "fail"),
    ("peak_tooth_force", TEETH, {}, "peak_tooth_force_kn", 100, "fail"),
    ("peak_tooth_force", TEETH, FACTORED, "tooth_force_kn", 80, "fail"),
    ("peak_tooth_force", TEETH, FACTORED | {"start_torque_ratio": 1.1}, "tooth_force_kn", 80, "fail"),
    ("peak_tooth_force", TEETH, FACTORED | {"start_torque_ratio": 4}, "tooth_force_kn", 25, "fail"),
    ("peak_tooth_force", TEETH, {"peak_tooth_force_kn": 1}, "ring_torque_knm", 40, "fail"),
    ("speed", {}, {}, "speed_rpm", 40, "fail"),
    ("speed", ROLLER, {}, "speed_rpm", 20, "fail"),
    ("speed", THREE_ROW, {}, "speed_rpm", 20, "fail"),
    ("speed", {"speed_factor_mm_rpm": 80_000}, {}, "speed_rpm", 80, "fail"),
    ("speed", {"maker": "IMO", "series": "116"}, {}, "speed_rpm", 80, "fail"),
    ("speed", {"maker": "Other", "series": "116"}, {}, "speed_rpm", 40, "fail"),
    ("speed", TEETH, {"pinion_teeth": 20}, "pinion_speed_rpm", 160, "fail"),
    ("drive_torque", TEETH, {"ring_torque_knm": 1.21}, "axial_load_kn", 200, "fail"),
    ("drive_torque", TEETH, {"pinion_torque_nm": 302.5, "pinion_teeth": 20}, "axial_load_kn", 200, "fail"),
    ("life", {}, {"axial_load_kn": 200, "speed_rpm": 10} | FACTORED, "life_h", 8e6 / 600, "fail"),
    ("life", ROLLER, {"axial_load_kn": -50, "speed_rpm": 10}, "life_h", 1024e6 / 600, "fail"),
    (
        "life",
        {},
        {"axial_load_kn": 159, "tilting_moment_knm": 10, "radial_load_kn": 14.8 / 0.75, "speed_rpm": 10},
        "life_h",
        8e6 / 600,
        "fail",
    ),
    ("life", {}, {"tilting_moment_knm": 200 / 3.25, "speed_rpm": 10}, "life_h", 8e6 / 600, "fail"),
    ("life", {}, {"radial_load_kn": 125, "speed_rpm": 10}, "life_h", 8e6 / 600, "fail"),
    ("tooth_force", TEETH, {"pinions": 2}, "ring_torque_knm", 40 / 1.15, "fail"),
    ("tooth_force", TEETH, {"pinions": 2}, "tooth_force_kn", 50, "fail"),
    ("tooth_force", TEETH, {"pinions": 2, "pinion_teeth": 20}, "pinion_torque_nm", 5000, "fail"),
    ("radial_share", TEETH, {"pinions": 4, "axial_load_kn": 100}, "tooth_force_kn", 12.5 * COS_20, "review"),
    ("radial_share", {}, {"axial_load_kn": 100, "radial_load_kn": 20}, "side_force_kn", 30, "review"),
    ("raceway", THREE_ROW, {"side_force_kn": 100}, "side_force_height_m", 43.7 / 4.5, "fail"),
    (
        "drive_torque",
        TEETH,
        {"pinions": 2, "pinion_torque_nm": 151.25, "pinion_teeth": 20},
        "axial_load_kn",
        200,
        "fail",
    ),
    ("drive_torque", TEETH, RUN_UP | {"ring_torque_knm": 4.21}, "inertia_kgm2", 80_000, "fail"),
    ("drive_torque", TEETH, RUN_UP | {"tooth_force_kn": 4.21 / 0.4}, "inertia_kgm2", 80_000, "review"),
    ("temperature", {}, {}, "temperature_c", 70, "review"),
    ("temperature", {}, {}, "temperature_c", -25, "review"),
    ("inner_diameter", {}, {}, "min_inner_mm", 780, "fail"),
]


@pytest.mark.parametrize(("check_id", "part", "duty", "field", "limit", "beyond"), LIMITS)
def test_each_side_of_a_limit(check_id, part, duty, field, limit, beyond):
    verdicts = [check(checked(part, **duty | {field: limit * scale}), check_id).verdict for scale in (0.9999, 1.0001)]
    assert verdicts == ["pass", beyond]


@pytest.mark.parametrize(
    ("part", "duty", "verdict"),
    [
        ({}, {"max_outer_mm": 1200}, "pass"),
        ({}, {"max_outer_mm": 1199}, "fail"),
        ({}, {"axial_load_kn": -1}, "review"),
        ({}, {"axis": "horizontal"}, "review"),
        ({}, {"axis": "changing"}, "review"),
        (ROLLER, {"axis": "horizontal"}, "fail"),
        (THREE_ROW, {"axis": "changing"}, "fail"),
        ({}, {"continuous": True}, "review"),
        (TEETH, {"axial_load_kn": 100, "pinion_teeth": 16}, "review"),
        (TEETH, {"axial_load_kn": 100, "pinion_teeth": 17}, "pass"),
        (TEETH, {"axial_load_kn": 100, "pinion_teeth": 70}, "pass"),
        (TEETH, {"axial_load_kn": 100, "pinion_teeth": 71}, "review"),
        (TEETH, {"axial_load_kn": 100, "pinion_teeth": 79}, "review"),
        (TEETH, {"axial_load_kn": 100, "pinion_teeth": 80}, "fail"),
        ({}, {"life_h": 1000, "speed_rpm": 0}, "pass"),
        ({}, {"life_h": 1000}, "review"),
        ({}, {"life_h": 3333, "speed_rpm": 10}, "pass"),
        ({}, {"life_h": 3334, "speed_rpm": 10}, "review"),
        (TEETH, {"axial_load_kn": 100, "life_h": 3333, "pinion_speed_rpm": 40, "pinion_teeth": 20}, "pass"),
        (TEETH, {"axial_load_kn": 100, "life_h": 3334, "pinion_speed_rpm": 40, "pinion_teeth": 20}, "review"),
        # At Ca the ring lasts a million turns, which is 1000 h at 16⅔ rpm.
        ({}, {"axial_load_kn": 400, "speed_rpm": 16.66}, "pass"),
        ({}, {"axial_load_kn": 400, "speed_rpm": 16.67}, "review"),
        ({}, {"axial_load_kn": 400, "speed_rpm": 16.67, "life_h": 900}, "pass"),
    ],
)
def test_the_edges_of_the_method(part, duty, verdict):
    assert checked(part, **duty).verdict == verdict


@pytest.mark.parametrize(
    ("check_id", "part", "duty"),
    [
        ("bolts", {"inner_bolt_circle_mm": None}, {}),
        ("bolts", {"inner_thread": "M8", "outer_thread": "5/8-11 UNC"}, {}),
        ("friction_lock", {"outer_bolt_count": None}, {}),
        ("radial_row", THREE_ROW | {"radial_static_rating_kn": None}, {}),
        ("tooth_force", TEETH | {"tooth_force_normal_kn": None}, {}),
        ("peak_tooth_force", TEETH | {"tooth_force_max_kn": None}, {}),
        ("tooth_force", NO_TOOTHING, {"pinion_torque_nm": 10}),
        ("peak_tooth_force", NO_TOOTHING, {"pinion_torque_nm": 10}),
        ("raceway", NO_TOOTHING, {"ring_torque_knm": 10}),
        ("drive_torque", NO_TOOTHING, {"pinion_torque_nm": 10}),
        ("speed", NO_TOOTHING, {"pinion_speed_rpm": 1}),
        ("life", {"axial_dynamic_rating_kn": None}, {"life_h": 1, "speed_rpm": 1}),
        ("outer_diameter", {"outer_mm": None}, {"max_outer_mm": 5000}),
        ("inner_diameter", {"inner_mm": None}, {"min_inner_mm": 1}),
    ],
)
def test_a_missing_figure_is_never_a_pass(check_id, part, duty):
    assert check(checked(part, **duty), check_id).verdict == "review"


def test_one_known_joint_can_still_fail():
    assert check(checked({"outer_thread": None}, tilting_moment_knm=500), "bolts").verdict == "fail"


@pytest.mark.parametrize(
    ("hole_mm", "thread", "below"),
    [
        (11, "M10", None),
        (13.5, "M12", "M10"),
        (14, "M12", "M12"),
        (16, "M14", "M12"),
        (18, "M16", "M14"),
        (22, "M20", "M16"),
        (26, "M24", "M20"),
        (30, "M27", "M24"),
        (33, "M30", "M27"),
        (39, "M36", "M30"),
        (60, "M36", "M36"),
    ],
)
def test_a_hole_takes_its_bolt_or_the_next_smaller(hole_mm, thread, below):
    assert bolt_for(None, hole_mm).name == thread
    assert getattr(bolt_for(None, hole_mm - 0.01), "name", None) == below


def test_a_thread_between_sizes_has_the_smaller_preload_and_no_torque():
    values = checked({"outer_thread": "m 22x2.5"}).values
    assert (values["outer_bolt"], values["outer_bolt_preload_kn"]) == ("M22", 181)
    assert values["outer_tightening_torque_nm"] is None


@pytest.mark.parametrize(
    ("part", "friction_knm"),
    [
        ({"element_mm": 20.1}, 0.0025 * (437 + 200 + 37.8005) + 0.105),
        ({"element_mm": 20}, 0.005 * (437 + 200 + 37.8005) + 0.105),
        ({"element_mm": None}, 0.005 * (437 + 200 + 37.8005) + 0.105),
        (ROLLER, 0.002 * (408 + 200 + 20.4) + 0.105),
    ],
)
def test_friction_sets_the_drive_and_the_default_tooth_force(part, friction_knm):
    loads = {"axial_load_kn": -200, "tilting_moment_knm": 100, "radial_load_kn": 10, "speed_rpm": 3}
    values = checked(TEETH | part, **loads | FACTORED).values
    assert values["friction_torque_knm"] == pytest.approx(friction_knm)
    assert values["drive_power_kw"] == pytest.approx(2 * friction_knm * math.pi / 10)
    assert values["tooth_force_kn"] == pytest.approx(2 * friction_knm / 0.4)


def test_each_check_reports_its_own_worst_case():
    cases = [
        {"name": "heavy", "axial_load_kn": 3000, "tilting_moment_knm": 100},
        {"name": "far out", "axial_load_kn": 0, "tilting_moment_knm": 450},
        {"axial_load_kn": 100, "tilting_moment_knm": 0, "radial_load_kn": 100},
    ]
    ring = checked(axial_load_kn=None, tilting_moment_knm=None, load_cases=cases)
    assert check(ring, "raceway").note == "Worst case: heavy."
    assert (check(ring, "bolts").demand, check(ring, "bolts").note) == (50, "Worst case: far out.")
    assert check(ring, "radial_share").note.startswith("Worst case: load_cases[2].")
    assert ring.values["load_points"] == [[3000, 100], [0, 450], [100, 173]]


def test_the_estimated_curves_are_the_limits_of_their_checks():
    values = checked({"outer_bolt_count": 25}).values
    assert values["raceway_curve"] == [[0, 1000], [4370, 0]]
    assert [axial_kn for axial_kn, _ in values["bolt_curve"]] == pytest.approx([0, 0.02 * 25 * 181, 4370])
    for axial_kn, moment_knm in values["bolt_curve"]:
        ring = checked({"outer_bolt_count": 25}, axial_load_kn=axial_kn, tilting_moment_knm=moment_knm)
        assert check(ring, "bolts").utilisation == pytest.approx(1)


def test_a_makers_curves_are_returned_and_are_not_estimates():
    ring = checked(RACEWAY_CURVE | BOLT_CURVE)
    assert ring.values.items() >= (RACEWAY_CURVE | BOLT_CURVE).items()
    assert [check(ring, name).basis for name in ("raceway", "bolts")] == ["catalog", "catalog"]
    assert [check(checked(), name).basis for name in ("raceway", "bolts")] == ["estimated", "estimated"]


def test_mounting_figures_and_order_lines():
    ring = checked(TEETH | {"outer_thread": "M30", "inner_thread": "M27", "tooth_width_mm": 70})
    wanted = {
        "ratio": 80 / 17,
        "backlash_min_mm": 0.3,
        "backlash_max_mm": 0.4,
        "pinion_width_mm": 80,
        "flange_thickness_min_mm": 45,
        "flange_wall_min_mm": 15,
        "inner_tightening_torque_nm": 1674,
        "outer_clamping_length_min_mm": 150,
        "outer_clamping_length_max_mm": 300,
    }
    assert {name: ring.values[name] for name in wanted} == pytest.approx(wanted)
    assert [(line.code, line.quantity) for line in ring.parts] == [
        ("B 25-1000 I", 1),
        ("M30-10.9", 50),
        ("M27-10.9", 40),
        ("m10 z17 b80 x0.5", 1),
    ]
    assert ["hydraulically" in line for line in ring.advice if line.startswith("Bolt")] == [True, False]


def test_radial_share_counts_the_whole_tooth_force_of_friction():
    friction_knm = 0.005 / 2 * (10 + 4.37 * 1.73 / 2 * 4.5) + 0.105
    share = check(checked(TEETH, axial_load_kn=10, radial_load_kn=4.5), "radial_share")
    assert share.demand == pytest.approx(4.5 + 2 * 2 * friction_knm / 0.8 / COS_20)
    assert (share.limit, share.verdict) == (5, "review")


def test_like_bolts_of_both_rings_are_one_order_line_that_is_the_same_for_every_ring():
    both, outer_only = checked(), checked({"inner_thread": "M16"})
    assert [(line.code, line.quantity) for line in both.parts[1:]] == [("M20-10.9", 50 + 40)]
    assert (both.values["outer_bolt_count"], both.values["inner_bolt_count"]) == (50, 40)
    assert both.parts[1].description == outer_only.parts[1].description
