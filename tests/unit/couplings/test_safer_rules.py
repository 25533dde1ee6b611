"""Starts, pistons, shaft ends and keys, on both sides of each limit."""

import math

import pytest

from tests.unit.calculators import check, checks_of
from tests.unit.couplings.support import GEAR, GRID, HRC, JAW, STEEL_GEAR, part, sized

EVERY_FAMILY = [JAW, GEAR, HRC, GRID, STEEL_GEAR]
MOTOR = {"driving_shaft_mm": None}


@pytest.mark.parametrize("name", EVERY_FAMILY)
def test_every_familys_peak_counts_shocks_and_starts(name):
    peak = check(part(name, start_shock="medium", starts_per_hour=300, start_under_load=True), "peak_torque")
    assert peak.demand == pytest.approx(30 * 1.8 * 1.4 + 10)


@pytest.mark.parametrize("name", EVERY_FAMILY)
def test_over_800_starts_need_review(name):
    verdicts = [check(part(name, starts_per_hour=starts), "peak_torque").verdict for starts in (800, 801)]
    assert verdicts == ["pass", "review"]


@pytest.mark.parametrize("name", EVERY_FAMILY)
@pytest.mark.parametrize("pistons", [{"pulsating_load": True}, {"driver": "diesel_engine"}])
def test_pistons_on_either_side_need_review(name, pistons):
    assert check(part(name, **pistons), "vibratory_torque").verdict == "review"
    assert "vibratory_torque" not in checks_of(part(name))


@pytest.mark.parametrize(("frequency_hz", "demand_nm"), [(5, 20), (10, 20), (40, 40)])
def test_a_fast_vibration_counts_more(frequency_hz, demand_nm):
    found = part(JAW, vibratory_torque_nm=20, vibratory_frequency_hz=frequency_hz)
    assert check(found, "vibratory_torque").demand == pytest.approx(demand_nm)


@pytest.mark.parametrize(("share", "verdict"), [(0.99, "pass"), (1.01, "review")])
def test_the_start_must_not_twist_the_smaller_shaft(share, verdict):
    torque_nm = share * 180 * math.pi * 24**3 / 16_000 / 3
    assert check(sized(torque_nm=torque_nm, driven_shaft_mm=24).selected, "shaft_stress").verdict == verdict


@pytest.mark.parametrize(("power_kw", "is_warned"), [(11, False), (12, True)])
def test_a_power_far_beyond_the_frames_draws_a_warning(power_kw, is_warned):
    """Frame 132M gives up to 7.5 kW."""
    result = sized(**MOTOR, motor_frame="132M", torque_nm=None, power_kw=power_kw)
    assert any("this frame usually gives" in warning for warning in result.warnings) == is_warned


@pytest.mark.parametrize(
    ("speed_rpm", "poles", "shaft_mm", "verdict"),
    [(1790, None, 65, "pass"), (2100, None, 60, "review"), (2100, 4, 65, "pass"), (2710, None, 60, "pass")],
)
def test_a_frames_shaft_depends_on_its_poles(speed_rpm, poles, shaft_mm, verdict):
    selected = sized(**MOTOR, motor_frame="250M", speed_rpm=speed_rpm, poles=poles).selected
    assert (selected.values["driving_shaft_mm"], check(selected, "driving_bore").verdict) == (shaft_mm, verdict)


@pytest.mark.parametrize(("shaft_mm", "key_mm"), [(19.05, 4.7625), (19.1, 6), (25.4, 6.35), (34.925, 7.9375), (25, 8)])
def test_an_inch_shaft_takes_a_square_key(shaft_mm, key_mm):
    assert sized(driving_shaft_mm=shaft_mm).selected.values["driving_key_width_mm"] == key_mm


@pytest.mark.parametrize(("share", "verdict"), [(0.99, "pass"), (1.01, "fail")])
def test_the_key_must_hold_within_the_hubs_length(share, verdict):
    """The hub is 43 mm long. Two keys of 12 × 8 bear over 31 mm, on flanks of 3 mm, at 0.9 × 250 MPa."""
    torque_nm = share * 1.5 * 225 * 40 * 3 * 31 / 2000 / 3
    found = part(STEEL_GEAR, torque_nm=torque_nm, driving_shaft_mm=40, driven_shaft_yield_mpa=305)
    assert check(found, "key_pressure").verdict == verdict
