"""The built-in tables against their own redundancy, and a user's rows beside them."""

import math
from itertools import pairwise

import pytest

from driveline.cardan_shafts.parts import FLANGES, MADE_TO_ORDER, TABLES, Catalog
from driveline.catalog.packaged import CATALOGS_DIR
from driveline.tables.findings import TableError
from tests.unit.calculators import check, checks_of, csv_text, users_parts
from tests.unit.cardan_shafts.support import CATALOG, PARTS, sized

SIZES = [size for size in CATALOG.sizes if size.designs]
each_size = pytest.mark.parametrize("size", SIZES, ids=lambda size: size.joint.size)


@each_size
def test_joint_against_its_dimensions(size):
    joint = size.joint
    bore_mm = joint.tube_outer_mm - 2 * joint.tube_wall_mm
    area_mm2 = math.pi / 4 * (joint.tube_outer_mm**2 - bore_mm**2)
    assert joint.tube_kg_m == pytest.approx(area_mm2 * 7.85e-3, rel=0.01, abs=0.13)
    assert 0.5 < joint.bearing_rating_knm * 1e6 / joint.swing_mm**3 < 1.3
    assert 0.4 < joint.flange_to_joint_mm / joint.swing_mm < 0.61
    low, high = (3, 3.4) if joint.series == "S" else (1.99, 2.8)
    assert low < joint.peak_torque_knm / joint.reversing_torque_knm < high
    if joint.series == "R":
        assert joint.size == f"{joint.swing_mm:g}.8"


def test_ratings_rise_together():
    for smaller, larger in pairwise(size.joint for size in SIZES):
        assert smaller.bearing_rating_knm < larger.bearing_rating_knm
        assert smaller.tube_kg_m < larger.tube_kg_m
        assert smaller.peak_torque_knm < larger.peak_torque_knm or smaller.series != larger.series


@each_size
def test_designs_against_their_parts(size):
    joint, designs = size.joint, {row.design: row for row in size.designs}
    assert designs["GK"].length_mm == 4 * joint.flange_to_joint_mm
    assert 4 < designs["F"].length_mm / joint.flange_to_joint_mm < 5.6
    telescopic = [designs[name] for name in ("TL", "T", "TK1", "TK2", "TK3", "TK4") if name in designs]
    for longer, shorter in pairwise(telescopic):
        assert 0.7 < shorter.length_mm / longer.length_mm < 1
        assert 0.7 < shorter.mass_kg / longer.mass_kg < 1.15
    assert 0.5 < designs["F"].mass_kg / designs["T"].mass_kg < 0.85
    assert 0.45 < designs["GK"].mass_kg / designs["F"].mass_kg < 1.15
    for row in size.designs:
        assert row.length_is_fixed == (row.design == "GK" or row.design.startswith("TK"))
        assert bool(row.spline_finishes) == (row in telescopic)
        assert row.slide_mm < 0.35 * row.length_mm
        assert (row.peak_torque_knm or 0) < joint.peak_torque_knm
        assert (row.reversing_torque_knm or 0) < joint.reversing_torque_knm


@each_size
def test_each_type_of_flange_has_one_standard(size):
    standards = sorted(flange.flange for flange in size.flanges if flange.standard)
    assert standards == sorted({flange.flange for flange in size.flanges})
    assert all((flange.reversing_torque_knm or 0) < size.joint.reversing_torque_knm for flange in size.flanges)


def test_flanges_agree_with_each_other():
    seen = {}
    for flange in PARTS.rows(FLANGES):
        facts = {
            flange.diameter_mm: (flange.bolt_circle_mm, flange.bolt),
            flange.code: (flange.centring_mm, flange.bolts, flange.sleeve_bolts, flange.sleeve_bolt),
            flange.bolt: flange.tightening_nm,
            ("sleeve", flange.sleeve_bolt): flange.sleeve_tightening_nm,
        }
        assert {key: seen.setdefault(key, fact) for key, fact in facts.items()} == facts
        assert flange.centring_mm < flange.bolt_circle_mm
        assert 0.8 <= flange.bolt_circle_mm / flange.diameter_mm < 0.9
        assert 0.055 < flange.tightening_nm / int(flange.bolt[1:]) ** 3 < 0.07


@pytest.mark.parametrize("row", PARTS.rows(MADE_TO_ORDER), ids=MADE_TO_ORDER.designate)
def test_the_cube_law_joins_a_ranges_ends(row):
    scaled = row.smallest_reversing_torque_knm * (row.largest_swing_mm / row.smallest_swing_mm) ** 3
    assert scaled == pytest.approx(row.largest_reversing_torque_knm, rel=0.035)
    assert (row.swing_steps_mm[0], row.swing_steps_mm[-1]) == (row.smallest_swing_mm, row.largest_swing_mm)
    assert all(1.03 < larger / smaller < 1.14 for smaller, larger in pairwise(row.swing_steps_mm))


OWN = {"maker": "Example Works", "series": "X", "size": "7-A"}
BARE_JOINT = OWN | {"reversing_torque_knm": 1, "swing_mm": 100}
JOINT = BARE_JOINT | {
    "peak_torque_knm": 3,
    "bearing_rating_knm": 0.7,
    "max_angle_deg": 25,
    "flange_to_joint_mm": 50,
    "tube_outer_mm": 50,
    "tube_wall_mm": 3,
    "tube_kg_m": 0.5,
}
DESIGN = OWN | {"design": "T", "length_mm": 400, "length_is_fixed": "no", "slide_mm": 60, "mass_kg": 1}
FLANGE = OWN | {"flange": "Q", "diameter_mm": 100}


def catalog_with(folder, **rows):
    return Catalog(users_parts(TABLES, folder, **{name: csv_text([row]) for name, row in rows.items()}))


def test_a_users_size_is_selected_and_names_its_file(tmp_path):
    catalog = catalog_with(tmp_path, ours=JOINT, designs=DESIGN, flanges=FLANGE)
    shaft = sized(catalog).selected
    assert (shaft.designation, shaft.verdict, shaft.mass_kg) == ("X T 7-A Q100/Q100 - 1480", "pass", 1.54)
    assert "ours.csv, row 2" in checks_of(shaft)["life"].source
    assert shaft.values["axial_force_kn"] is None
    assert sized(catalog, designation=shaft.designation).selected.checks == shaft.checks
    assert sized(catalog, maker="voith").selected.family == "S"


@pytest.mark.parametrize(
    ("column", "check"),
    [
        ("peak_torque_knm", "peak_torque"),
        ("bearing_rating_knm", "life"),
        ("max_angle_deg", "angle"),
        ("flange_to_joint_mm", "critical_speed"),
        ("tube_outer_mm", "critical_speed"),
        ("tube_wall_mm", "critical_speed"),
    ],
)
def test_a_missing_figure_is_never_a_pass(tmp_path, column, check):
    catalog = catalog_with(tmp_path, joints=JOINT | {column: ""}, designs=DESIGN, flanges=FLANGE)
    shaft = sized(catalog, maker=OWN["maker"]).selected
    assert (shaft.verdict, shaft.governing) == ("review", check)


def test_a_users_row_replaces_voiths(tmp_path):
    catalog = catalog_with(tmp_path, joints=JOINT | {"maker": "Voith", "series": "S", "size": "100.2"})
    assert checks_of(sized(catalog, designation="S 100.2").selected)["angle"].limit == 25


def test_a_copy_of_the_joints_joins_voiths_other_rows_without_its_leading_zeros(tmp_path):
    table = (CATALOGS_DIR / "cardan_shafts" / "joints.csv").read_text(encoding="utf-8")
    catalog = Catalog(users_parts(TABLES, tmp_path, ours=table.replace("058.1", "58.1")))
    assert "ours.csv" in check(sized(catalog, designation="S T 058.1").selected, "life").source


def test_a_new_flange_without_a_maker_borrows_voiths_other_rows(tmp_path):
    catalog = catalog_with(tmp_path, flanges={"series": "S", "size": "100.2", "flange": "Q", "diameter_mm": 111})
    shaft = sized(catalog, flange_mm=111).selected
    assert (shaft.maker, shaft.size, shaft.values["input_flange"]) == ("unspecified", "100.2", "Q")


@pytest.mark.parametrize(
    ("table", "change", "column"),
    [
        ("joints", {"peak_torque_knm": 3000}, "peak_torque_knm"),
        ("joints", {"peak_torque_knm": 0.5}, "peak_torque_knm"),
        ("joints", {"bearing_rating_knm": 700}, "bearing_rating_knm"),
        ("joints", {"tube_wall_mm": 44}, "tube_wall_mm"),
        ("joints", {"tube_kg_m": 3500}, "tube_kg_m"),
        ("designs", {"slide_mm": 460}, "slide_mm"),
        ("designs", {"design": "F"}, "slide_mm"),
        ("designs", {"length_mm": 100}, "length_mm"),
        ("designs", {"reversing_torque_knm": 800}, "reversing_torque_knm"),
        ("designs", {"size": "8"}, "size"),
        ("flanges", {"bolt_circle_mm": 101}, "bolt_circle_mm"),
    ],
)
def test_an_implausible_row_is_named(tmp_path, table, change, column):
    rows = {"joints": JOINT, "designs": DESIGN, "flanges": FLANGE}
    with pytest.raises(TableError) as refusal:
        catalog_with(tmp_path, **rows | {table: rows[table] | change})
    assert (f"{table}.csv", 2, column) in [(found.file, found.row, found.column) for found in refusal.value.findings]
