import math

import pytest

from tests.unit.calculators import checks_of
from tests.unit.couplings.support import GEAR, HRC, JAW, part

UP, DOWN = 1e-6, -1e-6

# Part, check, field, its last value with the first verdict, the step beyond, the two verdicts, the rest of the duty.
EDGES = [
    (JAW, "rated_torque", "torque_nm", 95, UP, "pass", "fail", {"service_factor": 2}),
    (JAW, "rated_torque", "torque_nm", 95, UP, "pass", "fail", {"temperature_factor": 2}),
    (GEAR, "rated_torque", "torque_nm", 44, UP, "pass", "fail", {"service_factor": 2, "temperature_c": 70}),
    (HRC, "rated_torque", "torque_nm", 157.5, UP, "pass", "fail", {"service_factor": 2, "temperature_c": 70}),
    (JAW, "peak_torque", "start_torque_nm", 380, UP, "pass", "fail", {}),
    (JAW, "peak_torque", "start_torque_nm", 370, UP, "pass", "fail", {"start_under_load": True}),
    (JAW, "peak_torque", "load_peak_torque_nm", 380, UP, "pass", "fail", {}),
    (JAW, "peak_torque", "starts_per_hour", 800, UP, "pass", "review", {}),
    (GEAR, "peak_torque", "start_torque_nm", 176, UP, "pass", "fail", {"starts_per_hour": 100, "temperature_c": 70}),
    (GEAR, "peak_torque", "start_torque_nm", 110, UP, "pass", "fail", {"starts_per_hour": 800}),
    (GEAR, "peak_torque", "start_torque_nm", 166, UP, "pass", "fail", {"start_under_load": True}),
    (GEAR, "peak_torque", "starts_per_hour", 800, UP, "pass", "review", {}),
    (HRC, "peak_torque", "starts_per_hour", 800, UP, "pass", "review", {}),
    (HRC, "peak_torque", "load_peak_torque_nm", 480, UP, "pass", "fail", {"start_shock": "light"}),
    (GEAR, "peak_torque", "load_peak_torque_nm", 176, UP, "pass", "fail", {}),
    (HRC, "peak_torque", "start_torque_ratio", 72, UP, "pass", "fail", {}),
    (HRC, "peak_torque", "load_peak_torque_nm", 720, UP, "pass", "fail", {}),
    (JAW, "vibratory_torque", "vibratory_torque_nm", 24.5, UP, "pass", "fail", {"temperature_factor": 2}),
    (JAW, "vibratory_torque", "vibratory_torque_nm", 49, UP, "pass", "fail", {"driver": "diesel_engine"}),
    (JAW, "vibratory_torque", "torque_nm", 49, UP, "pass", "fail", {"reversing": True}),
    (JAW, "vibratory_torque", "torque_nm", 49, UP, "review", "fail", {"reversing": True, "driver": "steam_engine"}),
    (JAW, "speed", "speed_rpm", 7100, UP, "pass", "fail", {}),
    (GEAR, "speed", "speed_rpm", 6300, UP, "pass", "fail", {}),
    (HRC, "speed", "speed_rpm", 3600, UP, "pass", "review", {}),
    (HRC, "speed", "speed_rpm", 4400, UP, "review", "fail", {}),
    ("SG-HRC 230", "speed", "speed_rpm", 2540, UP, "pass", "fail", {}),
    (JAW, "temperature", "temperature_c", 120, UP, "pass", "review", {}),
    (JAW, "temperature", "temperature_c", 125, UP, "review", "fail", {"temperature_factor": 2}),
    (JAW, "temperature", "temperature_c", -30, DOWN, "pass", "review", {}),
    (JAW, "temperature", "temperature_c", -40, DOWN, "review", "fail", {}),
    (GEAR, "temperature", "temperature_c", 80, UP, "pass", "review", {}),
    (GEAR, "temperature", "temperature_c", 120, UP, "review", "fail", {}),
    (GEAR, "temperature", "temperature_c", -20, DOWN, "pass", "fail", {}),
    (HRC, "temperature", "temperature_c", 100, UP, "pass", "fail", {}),
    (HRC, "temperature", "temperature_c", -40, DOWN, "pass", "fail", {}),
    (JAW, "driving_bore", "driving_shaft_mm", 38, UP, "pass", "fail", {}),
    (JAW, "driving_bore", "driving_shaft_mm", 12, DOWN, "pass", "fail", {}),
    ("SG-M 38A-45B 92ShA", "driven_bore", "driven_shaft_mm", 45, UP, "pass", "fail", {}),
    (GEAR, "driving_bore", "driving_shaft_mm", 38, UP, "pass", "fail", {}),
    (GEAR, "driven_bore", "driven_shaft_mm", 14, DOWN, "pass", "fail", {}),
    (HRC, "driven_bore", "driven_shaft_mm", 60, UP, "pass", "fail", {}),
    (HRC, "driven_bore", "driven_shaft_mm", 42, UP, "pass", "fail", {"mounting": "taper_bush"}),
    (JAW, "misalignment", "radial_offset_mm", 0.14, UP, "pass", "fail", {"angular_offset_deg": 0.5}),
    (JAW, "misalignment", "angular_offset_deg", 1, UP, "pass", "fail", {"speed_rpm": 1500}),
    (JAW, "misalignment", "angular_offset_deg", 0.5, UP, "pass", "review", {"speed_rpm": 1501}),
    (JAW, "misalignment", "angular_offset_deg", 1, UP, "review", "fail", {"speed_rpm": 1501}),
    (GEAR, "misalignment", "angular_offset_deg", 2, UP, "pass", "fail", {"speed_rpm": 3000}),
    (GEAR, "misalignment", "radial_offset_mm", 0.45, UP, "pass", "fail", {"angular_offset_deg": 1}),
    (HRC, "misalignment", "radial_offset_mm", 0.4, UP, "pass", "fail", {}),
    (HRC, "misalignment", "angular_offset_deg", 0, UP, "pass", "review", {}),
    (HRC, "misalignment", "radial_offset_mm", 0.4, UP, "review", "fail", {"angular_offset_deg": 0.1}),
    (JAW, "axial_offset", "axial_offset_mm", 1.8, UP, "pass", "fail", {}),
    (JAW, "axial_offset", "axial_offset_mm", 0.9, UP, "pass", "review", {"speed_rpm": 1501}),
    (GEAR, "axial_offset", "axial_offset_mm", 1, UP, "pass", "fail", {}),
    (HRC, "axial_offset", "axial_offset_mm", 0.8, UP, "pass", "fail", {}),
    (JAW, "outer_diameter", "max_outer_mm", 80, DOWN, "pass", "fail", {}),
]


@pytest.mark.parametrize(("designation", "check", "field", "edge", "step", "inside", "outside", "duty"), EDGES)
def test_each_side_of_a_limit(designation, check, field, edge, step, inside, outside, duty):
    verdicts = [checks_of(part(designation, **duty, **{field: at}))[check].verdict for at in (edge, edge + step)]
    assert verdicts == [inside, outside]


@pytest.mark.parametrize("designation", [JAW, GEAR, HRC])
@pytest.mark.parametrize("service_factor", [None, 4])
def test_load_classes_beyond_heavy_need_review(designation, service_factor):
    verdicts = [
        part(designation, load_class=load_class, service_factor=service_factor).verdict
        for load_class in ("heavy", "very_heavy", "extreme")
    ]
    assert verdicts == ["pass", "review", "review"]


@pytest.mark.parametrize("designation", [GEAR, HRC])
@pytest.mark.parametrize("duty", [{"reversing": True}, {"vibratory_torque_nm": 0.1}, {"driver": "petrol_engine"}])
def test_gear_and_hrc_have_no_vibratory_rating(designation, duty):
    checked = part(designation, **duty)
    assert (checked.verdict, checked.governing) == ("review", "vibratory_torque")


@pytest.mark.parametrize(
    ("driver", "vibratory_nm", "verdict"),
    [("diesel_engine", None, "review"), ("diesel_engine", 0, "review"), ("water_turbine", None, "pass")],
)
def test_a_piston_engine_needs_its_vibratory_torque(driver, vibratory_nm, verdict):
    assert part(JAW, driver=driver, vibratory_torque_nm=vibratory_nm).verdict == verdict


@pytest.mark.parametrize(("load_peak_nm", "shock_nm"), [(100, 60 * 0.75), (200, 200 * 0.25)])
def test_a_jaw_peak_is_the_larger_shock_shared_by_inertia(load_peak_nm, shock_nm):
    # With half of the coupling's 0.002 kg·m² on each side, JA is 0.01 and JL 0.03.
    checked = part(
        JAW,
        driver_inertia_kgm2=0.009,
        load_inertia_kgm2=0.029,
        start_torque_nm=60,
        load_peak_torque_nm=load_peak_nm,
        start_shock="heavy",
        start_under_load=True,
        starts_per_hour=150,
        temperature_c=60,
    )
    assert checks_of(checked)["peak_torque"].demand == pytest.approx(shock_nm * 2.2 * 1.4 * 1.2 + 10 * 1.4)
    assert checked.values["natural_frequency_hz"] == pytest.approx(math.sqrt(7740 * 0.04 / 0.0003) / (2 * math.pi))


@pytest.mark.parametrize(
    ("torque_nm", "stiffness"), [(0, 7.74), (47.5, 7.74), (95, 13.05), (118.75, 15.155), (190, 21.05), (500, 21.05)]
)
def test_stiffness_follows_the_running_torque(torque_nm, stiffness):
    assert part(JAW, torque_nm=torque_nm, service_factor=2).values["stiffness_knm_rad"] == pytest.approx(stiffness)
