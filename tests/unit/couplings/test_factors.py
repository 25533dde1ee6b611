import pytest

from driveline.couplings import formulas
from tests.unit.couplings.support import GEAR, HRC, JAW, part


def factors(designation, load_class, **duty):
    return [
        part(designation, service_factor=None, load_class=load_class, driver=driver, **duty).values["service_factor"]
        for driver in ("steam_turbine", "water_turbine")
    ]


@pytest.mark.parametrize("designation", [JAW, GEAR])
@pytest.mark.parametrize(
    ("load_class", "expected"),
    [("uniform", [1.25, 1.5]), ("light", [1.5, 2]), ("moderate", [2, 2.5]), ("heavy", [2.5, 3]), ("extreme", [2.5, 3])],
)
def test_jaw_and_gear_service_factor(designation, load_class, expected):
    assert factors(designation, load_class) == expected


@pytest.mark.parametrize(("hours", "column"), [(8, 0), (8.01, 1), (16, 1), (16.01, 2), (None, 2)])
@pytest.mark.parametrize(
    ("load_classes", "columns"),
    [
        (["uniform"], [[1, 1.25], [1.12, 1.4], [1.25, 1.6]]),
        (["light", "moderate"], [[1.6, 2], [1.8, 2.24], [2, 2.5]]),
        (["heavy", "very_heavy"], [[2.5, 3.12], [2.8, 3.55], [3.12, 4]]),
    ],
)
def test_hrc_service_factor(load_classes, columns, hours, column):
    for load_class in load_classes:
        assert factors(HRC, load_class, hours_per_day=hours) == columns[column]


def test_temperature_factor_steps():
    temperatures = (-40, -30, 30, 30.01, 40, 40.01, 80, 80.01, 120, 125)
    assert [formulas.temperature_factor(at) for at in temperatures] == [1, 1, 1, 1.2, 1.2, 1.4, 1.4, 1.8, 1.8, 1.8]


def test_start_factor_steps():
    starts = (0, 100, 101, 200, 201, 400, 401, 800, 801)
    assert [formulas.start_factor(at) for at in starts] == [1, 1, 1.2, 1.2, 1.4, 1.4, 1.6, 1.6, 1.6]


def test_shock_factors():
    assert [formulas.shock_factor(shock) for shock in (None, "light", "medium", "heavy")] == [1, 1.5, 1.8, 2.2]


def test_a_key_step_includes_its_upper_end():
    shafts_mm = (5.99, 6, 30, 30.01, 130, 130.01, 500, 500.5)
    widths_mm = [part(HRC, driving_shaft_mm=shaft_mm).values["driving_key_width_mm"] for shaft_mm in shafts_mm]
    assert widths_mm == [None, 2, 8, 10, 32, 36, 100, None]


@pytest.mark.parametrize(
    ("frame", "speed_rpm", "shaft_mm"),
    [("225M", 1800, 60), ("225M", 1801, 55), ("iec 160 l", 2950, 42), (80, 1400, 19), ("112M-4", 1450, 28)],
)
def test_a_motor_frame_gives_both_shafts(frame, speed_rpm, shaft_mm):
    values = part(HRC, driving_shaft_mm=None, motor_frame=frame, speed_rpm=speed_rpm).values
    assert values["driving_shaft_mm"] == values["driven_shaft_mm"] == shaft_mm
