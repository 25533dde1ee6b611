import math
import re
import subprocess
import sys
from pathlib import Path
from typing import get_args

import pytest

from driveline.catalog.packaged import CATALOGS_DIR
from driveline.contracts.slewing_ring import Application
from driveline.slewing_rings.rows import application_factors, doubts, preloads
from driveline.tables.findings import TableError
from tests.unit.calculators import check
from tests.unit.slewing_rings.support import NO_LOAD, RING, TEETH, built_in, checked, sized, users_catalog

SCRIPT = Path(__file__).parents[3] / "scripts" / "generate_slewing_rings.py"
STATIC_N_MM2 = {"B 20": 67, "B 25": 119, "X 14": 88, "R3 20": 150, "R3 25": 150, "R3 32": 150, "R3 40": 150}
# ISO 261 coarse threads.
PITCH_MM = {10: 1.5, 12: 1.75, 14: 2, 16: 2, 20: 2.5, 24: 3, 27: 3, 30: 3.5, 36: 4}


def generate(*arguments):
    return subprocess.run([sys.executable, SCRIPT, *arguments], capture_output=True, text=True, check=False)


def test_the_committed_range_is_what_the_script_makes(tmp_path):
    assert generate("--out", tmp_path / "rings.csv").returncode == 0
    assert (tmp_path / "rings.csv").read_text() == (CATALOGS_DIR / "slewing_rings" / "rings.csv").read_text()


@pytest.mark.parametrize(("rating_kn", "ratio", "status"), [(2528, "0.500", 0), (632, "2.000", 1)])
def test_the_script_compares_the_range_with_a_makers_table(tmp_path, rating_kn, ratio, status):
    table = tmp_path / "maker.csv"
    table.write_text(
        f"construction,gear,element_mm,raceway_mm,axial_static_rating_kn\nfour_point_ball,none,20,944,{rating_kn}\n"
    )
    done = generate("--compare", table)
    assert done.stdout.splitlines()[1].split()[:3] == ["axial_static_rating_kn", "1", ratio]
    assert done.returncode == status


def test_every_generic_ring_agrees_with_itself():
    rings = built_in().rings
    assert len(rings) == 3 * (7 + 11 + 7 + 5 + 5 + 6 + 5)
    for ring in rings:
        row = ring.part
        envelope_kg = 7.85e-6 * math.pi / 4 * (row.outer_mm**2 - row.inner_mm**2) * row.height_mm
        rating_kn = STATIC_N_MM2[row.series] * row.raceway_mm * row.element_mm / 1000
        assert (ring.maker, ring.origin.is_estimated) == ("generic", True)
        assert ring.doubt is None
        assert 0.55 < row.mass_kg / envelope_kg < 0.9, ring.designation
        assert rating_kn - 1 < row.axial_static_rating_kn <= rating_kn
        assert row.inner_mm + row.inner_hole_mm < row.inner_bolt_circle_mm < row.raceway_mm - row.element_mm
        assert row.outer_mm - row.outer_hole_mm > row.outer_bolt_circle_mm > row.raceway_mm + row.element_mm
        if ring.construction == "three_row_roller":
            assert row.radial_static_rating_kn == pytest.approx(0.47 * row.raceway_mm)
            assert row.axial_dynamic_rating_kn is None
        if ring.gear != "none":
            tip_mm = row.outer_mm if ring.gear == "external" else row.inner_mm
            assert row.gear_pitch_diameter_mm == row.module_mm * row.teeth
            assert 0 < abs(tip_mm - row.gear_pitch_diameter_mm) < 3 * row.module_mm


def test_preloads_follow_the_stress_area_and_torques_the_preload():
    assert preloads().keys() == PITCH_MM.keys()
    for thread_mm, row in preloads().items():
        stress_area_mm2 = math.pi / 4 * (thread_mm - 0.9382 * PITCH_MM[thread_mm]) ** 2
        assert 1000 * row.preload_kn / stress_area_mm2 == pytest.approx(737, rel=0.02)
        assert row.tightening_nm / (row.preload_kn * thread_mm) == pytest.approx(0.184, rel=0.025)


def test_every_application_has_a_factor():
    assert application_factors().keys() == set(get_args(Application))
    assert all(1.1 <= factor <= 2 for factor in application_factors().values())


def test_a_users_rows_replace_the_generic_range_and_may_carry_curves(tmp_path):
    curves = {"raceway_curve": [[0, 500], [2000, 0]], "bolt_curve": [[0, 200], [2000, 700]]}
    rows = [
        RING | curves | {"maker": "Acme", "designation": "AR 1000", "mass_kg": 150},
        {"maker": "Other", "construction": "crossed_roller", "raceway_mm": 600, "axial_static_rating_kn": 900},
    ]
    catalog = users_catalog(tmp_path, rows)
    duty = NO_LOAD | {"axial_load_kn": 400, "tilting_moment_knm": 50}
    result = sized(duty, catalog)
    raceway = check(result.selected, "raceway")
    assert (result.selected.designation, raceway.basis) == ("AR 1000", "catalog")
    assert "ours.csv, row 2" in raceway.source
    assert [(ring.designation, ring.verdict) for ring in result.alternatives] == [("X 0600 N", "review")]
    assert sized(duty | {"maker": "other"}, catalog).selected.maker == "Other"
    assert sized(duty | {"gear": "internal"}, catalog).selected is None


@pytest.mark.parametrize(
    ("change", "column"),
    [({"axial_static_rating_kn": None}, "axial_static_rating_kn"), (TEETH | {"gear": None}, "gear")],
)
def test_an_incomplete_row_is_named(tmp_path, change, column):
    with pytest.raises(TableError) as refusal:
        users_catalog(tmp_path, [RING | {"designation": "A"}, RING | {"designation": "B"} | change])
    assert [(fault.file, fault.row, fault.column) for fault in refusal.value.findings] == [("ours.csv", 3, column)]


@pytest.mark.parametrize(
    ("part", "column", "limit"),
    [
        ({"axial_dynamic_rating_kn": None}, "axial_static_rating_kn", 2 * 119 * 25),
        ({"axial_dynamic_rating_kn": None, "element_mm": None}, "axial_static_rating_kn", 2 * 119 * 25),
        ({"axial_dynamic_rating_kn": None, "element_mm": 20}, "axial_static_rating_kn", 2 * 67 * 20),
        ({}, "axial_dynamic_rating_kn", 2 * 507),
        ({"axial_static_rating_kn": 119 * 25 / 2}, "axial_dynamic_rating_kn", 507),
        ({}, "axial_static_rating_kn", 2 * 119 * 25 * 400 / 507),
        ({"construction": "three_row_roller", "element_mm": 20}, "radial_static_rating_kn", 2 * 470),
        (TEETH, "tooth_force_max_kn", 2 * 0.15 * 10 * 90),
    ],
)
def test_a_rating_far_from_the_estimate_is_in_doubt(part, column, limit):
    rings = [checked(part | {column: limit * scale}) for scale in (0.999, 1.001)]
    assert [[one.verdict for one in ring.checks if one.id == "rating"] for ring in rings] == [[], ["review"]]


def test_no_tenfold_figure_of_any_generic_ring_goes_unnoticed():
    for ring in built_in().rings:
        for column, value in ring.part:
            if value and column.endswith("_kn"):
                assert any(doubts(ring.part.model_copy(update={column: 10 * value}))), (ring.designation, column)


@pytest.mark.parametrize(
    "change", [{"raceway_curve": [[0, 5000], [20_000, 0]]}, {"bolt_curve": [[0, 4000], [500, 5000]]}]
)
def test_a_row_with_a_tenfold_curve_does_not_pass(tmp_path, change):
    ring = sized(NO_LOAD, users_catalog(tmp_path, [RING | change])).selected
    assert (ring.verdict, ring.governing) == ("review", "rating")


def test_a_row_without_a_figure_is_not_offered_where_a_stronger_one_fails(tmp_path):
    unrated = RING | {"designation": "unrated", "axial_dynamic_rating_kn": None}
    duty = NO_LOAD | {"axial_load_kn": 400, "speed_rpm": 10, "life_h": 3000}
    for rating_kn, selected in ((4370, None), (4371, "unrated")):
        (folder := tmp_path / str(rating_kn)).mkdir()
        result = sized(duty, users_catalog(folder, [RING, unrated | {"axial_static_rating_kn": rating_kn}]))
        assert (result.selected and result.selected.designation) == selected


def test_where_nothing_fits_the_ratings_to_look_for_are_given(tmp_path):
    duty = NO_LOAD | {"axial_load_kn": 5000, "speed_rpm": 10, "life_h": 8e6 / 600}
    warnings = " ".join(sized(duty, users_catalog(tmp_path, [RING])).warnings)
    assert re.search(r"C0a, on a 1000 mm raceway, of at least 5,000 kN.* 4,370 kN.*Ca.* 10,000 kN.* 400 kN", warnings)
