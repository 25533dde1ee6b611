"""The built-in tables against their own redundancy, and a user's rows beside them."""

import math
from itertools import pairwise

import pytest

from driveline.bearings.plain.parts import BEARINGS
from driveline.bearings.plain.rows import ClearanceBand, ToleranceBand
from driveline.catalog.loading import load_standard
from driveline.tables.findings import TableError
from tests.unit.calculators import check, csv_text
from tests.unit.plain_bearings.support import PARTS, catalog_with, sized

ROWS = [row for row in PARTS.rows(BEARINGS) if row.maker == "THK"]
each_row = pytest.mark.parametrize("row", ROWS, ids=lambda row: row.designation)

OUR_ROW = {
    "maker": "Acme",
    "designation": "P 28",
    "bore_mm": 28,
    "outer_mm": 46,
    "outer_width_mm": 20,
    "sphere_mm": 40,
    "dynamic_rating_kn": 18.8,
    "static_rating_kn": 470,
}


def with_our_row(folder, **cells):
    row = OUR_ROW | cells
    return catalog_with(folder, csv_text([row]))


@each_row
def test_ratings_follow_the_projected_area(row):
    area_mm2 = row.sphere_mm * row.outer_width_mm
    assert 1000 * row.dynamic_rating_kn / area_mm2 == pytest.approx(23.5, rel=0.012)
    assert 1000 * row.static_rating_kn / area_mm2 == pytest.approx(588, rel=0.005)


@each_row
def test_dimensions_mass_and_tilts_agree(row):
    assert row.designation == f"{row.series} {row.bore_mm:g}"
    assert math.hypot(row.shoulder_mm, row.inner_width_mm) == pytest.approx(row.sphere_mm, rel=0.015)
    assert row.bore_mm < row.shoulder_mm
    assert row.outer_width_mm < row.inner_width_mm
    assert 0.9 < row.mass_kg / row.ring_mass_kg < 1.35
    assert row.tilt_1_deg < row.tilt_2_deg < row.tilt_3_deg
    assert (row.tilt_sealed_deg is not None) == (row.series == "SA1")
    assert (row.tilt_sealed_deg or 0) <= row.tilt_1_deg


def test_each_series_grows_with_its_bore():
    for smaller, larger in pairwise(ROWS):
        if smaller.series == larger.series:
            for column in ("bore_mm", "outer_mm", "sphere_mm", "mass_kg", "oil_hole_mm", "chamfer_mm"):
                assert getattr(smaller, column) <= getattr(larger, column), (larger.designation, column)


def test_bands_join_up_and_widen():
    for below, above in pairwise(load_standard("plain_bearings/tolerances", ToleranceBand)):
        assert below.up_to_mm == above.over_mm
        for column in ("bore_lower_um", "outer_lower_um", "width_lower_um"):
            assert (getattr(below, column) or 0) >= (getattr(above, column) or -math.inf)
    for below, above in pairwise(load_standard("plain_bearings/radial_clearance", ClearanceBand)):
        assert below.bore_up_to_mm == above.bore_over_mm
        assert below.min_um < above.min_um < below.max_um < above.max_um


@each_row
def test_every_bearing_has_its_tolerances(row):
    assert None not in sized(designation=row.designation).selected.values.values()


def test_a_row_with_the_required_columns_alone_is_selected(tmp_path):
    part = sized(with_our_row(tmp_path), bore_mm=28, life_h=100).selected
    assert (part.maker, part.designation, part.verdict, part.mass_kg) == ("Acme", "P 28", "pass", None)
    assert "ours.csv" in check(part, "static_safety").source
    assert part.values["radial_clearance_min_um"] is None


def test_a_row_without_a_mass_ranks_by_its_size(tmp_path):
    result = sized(with_our_row(tmp_path), min_bore_mm=25, families=["other", "SB"], alternatives=2)
    assert [part.designation for part in (result.selected, *result.alternatives)] == ["SB 25", "P 28", "SB 30"]


def test_a_maker_narrows_the_choice(tmp_path):
    result = sized(with_our_row(tmp_path), maker="acme")
    assert (result.selected.designation, result.alternatives) == ("P 28", [])


def test_a_row_replaces_that_of_the_same_maker_and_designation(tmp_path):
    catalog = with_our_row(tmp_path, maker="THK", designation="SB 25")
    assert sized(catalog, designation="SB 25").selected.values["static_rating_kn"] == 470


@pytest.mark.parametrize(
    ("cells", "tilt_deg", "verdict"),
    [
        ({}, 1, "review"),
        ({"sealed": "yes", "tilt_1_deg": 5}, 1, "review"),
        ({"sealed": "yes", "tilt_1_deg": 5}, 6, "fail"),
        ({"tilt_1_deg": 5}, 1, "pass"),
    ],
)
def test_a_missing_tilt_limit_is_never_a_pass(tmp_path, cells, tilt_deg, verdict):
    assert sized(with_our_row(tmp_path, **cells), bore_mm=28, tilt_deg=tilt_deg).verdict == verdict


def test_a_row_named_as_sealed_is_held_to_the_seals_temperature(tmp_path):
    catalog = with_our_row(tmp_path, designation="P 28-2RS")
    assert [sized(catalog, bore_mm=28, temperature_c=heat).verdict for heat in (80, 81)] == ["pass", "fail"]


@pytest.mark.parametrize(("cycles", "verdict"), [(4.6e6, "pass"), (4.8e6, "review"), (2e7, "fail")])
def test_a_rating_on_another_scale_does_not_earn_a_pass(tmp_path, cycles, verdict):
    # THK would rate 40 × 20 mm at 18.8 kN: 3/800 · 18.8/1.5 · 1e8 = 4.7e6 swings, against 1.7e7 with 68 kN.
    catalog = with_our_row(tmp_path, dynamic_rating_kn=68, method="thk")
    result = sized(catalog, designation="P 28", life_cycles=cycles, material_factor=1)
    assert result.verdict == verdict
    assert any("18.8 kN" in warning for warning in result.warnings)


@pytest.mark.parametrize(("sphere_mm", "verdict"), [(300, "pass"), (301, "review")])
def test_life_beyond_the_size_chart_needs_review(tmp_path, sphere_mm, verdict):
    large = {"bore_mm": 250, "outer_mm": 350, "outer_width_mm": 100, "dynamic_rating_kn": 700, "static_rating_kn": 17e3}
    catalog = with_our_row(tmp_path, sphere_mm=sphere_mm, **large)
    assert sized(catalog, designation="P 28", frequency_per_min=1, life_cycles=1000).verdict == verdict


@pytest.mark.parametrize(
    ("column", "value"),
    [
        ("bore_mm", 50),
        ("sphere_mm", 47),
        ("outer_width_mm", 200),
        ("dynamic_rating_kn", 18_800),
        ("dynamic_rating_kn", 500),
        ("static_rating_kn", 470_000),
        ("mass_kg", 160),
    ],
)
def test_an_implausible_row_is_refused_by_column(tmp_path, column, value):
    with pytest.raises(TableError) as refusal:
        with_our_row(tmp_path, **{column: value})
    assert [(found.file, found.row, found.column) for found in refusal.value.findings] == [("ours.csv", 2, column)]
