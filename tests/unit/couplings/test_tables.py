"""Each built-in table against its own redundancy, so that a mistyped figure shows."""

import math
from itertools import pairwise

import pytest

from driveline.catalog.loading import load_standard
from driveline.catalog.standards import ParallelKey
from driveline.contracts.coupling import IEC_FRAMES, NEMA_T_FRAMES
from driveline.couplings.parts import GEAR, HRC, JAW_HUBS, JAW_SPIDERS
from tests.unit.couplings.support import CATALOG, PARTS

GEARS, HRCS, HUBS, SPIDERS = (PARTS.rows(table) for table in (GEAR, HRC, JAW_HUBS, JAW_SPIDERS))
DENSITY_KG_MM3 = {"steel": 7.85e-6, "cast_iron": 7.2e-6, "aluminium": 2.7e-6}


def each(rows):
    return pytest.mark.parametrize("row", rows, ids=lambda row: row.origin.label)


def assert_rising(rows, *columns):
    for column in columns:
        figures = [getattr(row, column) for row in rows]
        assert figures == sorted(figures), column


def cylinder_kg(diameter_mm, length_mm, material):
    return math.pi / 4 * diameter_mm**2 * length_mm * DENSITY_KG_MM3[material]


@each(GEARS)
def test_gear_row(row):
    assert row.max_bore_mm == int(row.size)
    assert row.max_torque_nm == pytest.approx(2 * row.rated_torque_nm, rel=0.015)
    short, long = row.short_hub_mm, row.long_hub_mm
    lengths = [row.length_cc_mm, row.length_lc_mm, row.length_ll_mm]
    assert lengths == [hubs + row.gap_mm for hubs in (2 * short, short + long, 2 * long)]
    assert row.hub_diameter_mm < row.module_mm * (row.teeth + 2) < row.outer_mm
    assert row.short_hub_kg == pytest.approx(cylinder_kg(row.hub_diameter_mm, short, "steel"), rel=0.15)
    assert row.long_hub_kg == pytest.approx(cylinder_kg(row.hub_diameter_mm, long, "steel"), rel=0.15)
    assert 26 < math.pi * row.outer_mm * row.max_speed_rpm / 60_000 < 31


@each(HRCS)
def test_hrc_row(row):
    assert row.outer_mm == pytest.approx(int(row.size), rel=0.06)
    assert 2.2 < row.max_torque_nm / row.rated_torque_nm <= 2.5
    assert math.pi * row.outer_mm * row.max_speed_rpm / 60_000 == pytest.approx(30, rel=0.01)
    assert (row.bush_max_mm, row.bush) in {
        (25, "1008"),
        (28, "1108"),
        (42, "1610"),
        (50, "2012"),
        (60, "2517"),
        (75, "3020"),
        (100, "3525"),
    }
    assert 0.6 < 2 * row.bored_hub_kg / cylinder_kg(row.hub_diameter_mm, row.bored_length_mm, "cast_iron") < 1.2
    gyration_mm = 10 * math.sqrt(row.inertia_kgcm2 / (2 * row.bush_hub_kg))
    assert 0.3 < gyration_mm / row.outer_mm < 0.46


@each(SPIDERS)
def test_spider_row(row):
    assert row.max_torque_nm == pytest.approx(2 * row.rated_torque_nm, rel=0.005)
    assert row.vibratory_torque_nm == pytest.approx(0.26 * row.rated_torque_nm, rel=0.03)
    shares = [stiffness / row.stiffness_100_knm_rad for stiffness in row.stiffness_by_percent().values()]
    assert shares == pytest.approx([0.3675, 0.62, 0.82, 1], rel=0.01)
    small, large = map(int, row.size.split("/"))
    letter, colour = {92: ("G", "yellow"), 94: ("N", "black"), 98: ("R", "red")}[row.shore_a]
    assert (row.code, row.colour) == (f"E{letter}{small}{large:03}", colour)
    softest = next(other for other in SPIDERS if other.size == row.size)
    for column in ("max_speed_rpm", "axial_mm", "radial_mm", "angular_deg", "mass_kg"):
        assert getattr(row, column) == getattr(softest, column)


@each(HUBS)
def test_jaw_hub_row(row):
    small, large = row.size.split("/")
    assert row.coupling_length_mm == 2 * row.hub_length_mm + row.gap_mm
    first = next(other for other in HUBS if other.size == row.size)
    assert (row.outer_mm, row.gap_mm) == (first.outer_mm, first.gap_mm)
    if row.bush:
        assert row.code == f"GT{row.hub}{small}{large}"
        assert row.max_bore_mm == {"1108": 28, "1610": 42, "1615": 42, "2012": 50, "2517": 60}[row.bush]
    else:
        assert row.max_bore_mm == int(small if row.hub == "A" else large)
        assert row.code.endswith(f"{row.max_bore_mm:g}") and row.min_bore_mm == first.min_bore_mm
    assert 0.6 < row.hub_mass_kg / cylinder_kg(row.hub_diameter_mm, row.hub_length_mm, row.material) < 1.5


def test_larger_sizes_carry_more():
    assert_rising(GEARS, "rated_torque_nm", "inertia_kgcm2", "outer_mm", "min_bore_mm", "sleeve_kg")
    assert_rising(HRCS, "rated_torque_nm", "inertia_kgcm2", "radial_mm", "axial_mm", "bored_min_mm", "bored_max_mm")
    for shore_a in (92, 94, 98):
        spiders = [row for row in SPIDERS if row.shore_a == shore_a]
        assert_rising(spiders, "rated_torque_nm", "stiffness_100_knm_rad", "axial_mm", "radial_mm", "mass_kg")
        assert_rising(spiders[::-1], "max_speed_rpm")


def test_harder_spiders_carry_more():
    for size in {row.size for row in SPIDERS}:
        assert_rising(
            [row for row in SPIDERS if row.size == size], "shore_a", "rated_torque_nm", "stiffness_25_knm_rad"
        )


def test_keys_cover_the_shafts_without_a_gap():
    keys = load_standard("common/parallel_keys", ParallelKey)
    assert all(smaller.shaft_up_to_mm == larger.shaft_over_mm for smaller, larger in pairwise(keys))
    assert all(key.height_mm <= key.width_mm and 0.19 < key.width_mm / key.shaft_up_to_mm < 0.34 for key in keys)
    assert_rising(keys, "width_mm", "height_mm")


def test_motor_shafts():
    assert tuple(CATALOG.motor_shafts) == IEC_FRAMES + NEMA_T_FRAMES
    shafts = {frame: CATALOG.motor_shafts[frame] for frame in IEC_FRAMES}
    assert_rising(shafts.values(), "diameter_mm", "length_mm", "two_pole_diameter_mm", "two_pole_length_mm")
    for shaft in shafts.values():
        assert shaft.two_pole_diameter_mm <= shaft.diameter_mm
        assert (0.23 if shaft.frame >= 80 else 0.16) < shaft.diameter_mm / shaft.frame < 0.3
        assert 1.7 < shaft.length_mm / shaft.diameter_mm < 2.7
