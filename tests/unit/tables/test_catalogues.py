import io
import logging

import pytest

from driveline.catalog.export import export_table
from driveline.catalog.loading import load_parts
from driveline.catalog.packaged import CATALOGS_DIR
from driveline.contracts.subjects import CATALOG_KINDS
from tests.support.suite import example
from tests.unit.tables.support import (
    BEARING,
    BEARING_HEADER,
    calculator_of,
    faults,
    loaded,
    places,
    users_rows,
    workbook,
)

ROLLING = "rolling_bearing"
BEARINGS = f"{BEARING_HEADER}\n{BEARING}\n"
BEARING_CELLS = [BEARING_HEADER.split(","), BEARING.split(",")]


def exported(kind, table_format):
    parts = load_parts(calculator_of(kind).tables)
    files = {}
    for number, table in enumerate(parts.tables.tables):
        export_table(parts, table, stream := io.BytesIO(), table_format)
        files[f"{number}.{table_format}"] = stream.getvalue()
    return parts, files


def sized(kind, parts, request):
    calculator = calculator_of(kind)
    return calculator.select(calculator.request_model.model_validate(request), calculator.catalog(parts)).result()


def test_every_fault_of_every_row_is_named_as_the_spreadsheet_shows_it(tmp_path):
    rows = [
        "Approved bearings",
        "",
        f"{BEARING_HEADER},Mass kg".replace("bore_mm", "Bore mm"),
        f"{BEARING},0.1",
        "Acme,B,ball,25,,15,abc,7.25,0.1",
        "Acme,C,deep_groove_ball,60,52,15,13.5,7.25,heavy",
        "Acme,D,deep_groove_ball,25,52,15,13500,7.25,",
        'Acme,E,deep_groove_ball,25,52,15,"1,250",7.25,',
        "Acme,F,deep_groove_ball,25,52,15,13,5,7,25",
    ]
    found = faults(tmp_path, ROLLING, {"a.csv": "\n".join(rows), "b.csv": BEARINGS.replace("A25", "a-25")})
    assert places(found) == [
        ("a.csv", 5, "type"),
        ("a.csv", 5, "outer_mm"),
        ("a.csv", 5, "dynamic_rating_kn"),
        ("a.csv", 6, "Mass kg"),
        ("a.csv", 6, "Bore mm"),
        ("a.csv", 7, "dynamic_rating_kn"),
        ("a.csv", 8, "dynamic_rating_kn"),
        ("a.csv", 9, None),
        ("b.csv", 2, "designation"),
    ]
    assert "newtons" in found[5].message
    assert "ambiguous" in found[6].message
    assert "a.csv, row 4" in found[8].message


def test_a_missing_column_is_named_once(tmp_path):
    table = f"{BEARINGS}{BEARING.replace('A25', 'B')}".replace("width_mm", "remark")
    assert places(faults(tmp_path, ROLLING, {"a.csv": table})) == [("a.csv", 1, "width_mm")]


@pytest.mark.parametrize(
    ("heading", "meant"),
    [
        ("fatige_limit_n", "fatigue_limit_kn"),
        ("Oil speed", "limiting_speed_rpm"),
        ("limitng_sped_rpm", "limiting_speed_rpm"),
        ("makr", "maker"),
    ],
)
def test_a_column_that_looks_like_a_known_one_is_not_ignored(tmp_path, heading, meant):
    table = f"{BEARING_HEADER},{heading}\n{BEARING},300\n".replace("maker,", "").replace("Acme,", "")
    (fault,) = faults(tmp_path, ROLLING, {"a.csv": table})
    assert (fault.column, fault.message.split(",")[0]) == (heading, f"looks like {meant}")


def test_other_columns_are_ignored_and_logged(tmp_path, caplog):
    headings = "price,Stock,supplier,Reference speed,note max speed"
    with caplog.at_level(logging.WARNING):
        parts = loaded(tmp_path, ROLLING, {"a.csv": f"{BEARING_HEADER},{headings}\n{BEARING},9,2,Us,9000,300\n"})
    assert len(users_rows(parts)) == 1
    assert caplog.messages == [f"a.csv: ignored {headings.replace(',', ', ')}"]


@pytest.mark.parametrize(
    ("name", "content", "named"),
    [
        ("old.xls", "", "old.xls"),
        ("empty.csv", "", "empty.csv"),
        ("french.csv", "Roulement;Alésage;Largeur\nA;25;15", "french.csv"),
        (
            "two.xlsx",
            workbook(A=BEARING_CELLS, B=[["Roulement", "Alésage", "Largeur"], ["A", 25, 15]]),
            "two.xlsx, sheet B",
        ),
        ("../rolling_bearings/a.csv", BEARINGS, "rolling_bearings"),
        ("../Rolling Bearing/a.csv", BEARINGS, "Rolling Bearing"),
        ("../bearings/a.csv", BEARINGS, "bearings"),
    ],
    ids=lambda value: value[:25] if isinstance(value, str) else "",
)
def test_a_table_that_would_not_be_read_is_a_fault(tmp_path, name, content, named):
    (tmp_path / ROLLING).mkdir()
    assert places(faults(tmp_path, ROLLING, {name: content})) == [(named, None, None)]


def test_whatever_else_is_not_read_is_logged_but_for_lock_and_dot_files(tmp_path, caplog):
    def hide(book):
        book["Old"].sheet_state = "hidden"

    files = {
        "A.XLSX": workbook(hide, Parts=BEARING_CELLS, Old=BEARING_CELLS, Notes=[["Ask stores"]]),
        **dict.fromkeys(["~$A.XLSX", ".lock", "sheet.pdf", "readme.txt", "old/b.csv", "../c.csv"], "Some words"),
    }
    with caplog.at_level(logging.WARNING):
        assert len(users_rows(loaded(tmp_path, ROLLING, files))) == 1
    named = {message.split(":")[0] for message in caplog.messages}
    assert named == {"A.XLSX, sheet Old", "A.XLSX, sheet Notes", "sheet.pdf", "readme.txt", "old", "c.csv"}


def test_each_sheet_finds_its_table_by_its_header(tmp_path):
    name = ["Acme", "AJ", 110]
    content = workbook(
        One=[["maker", "series", "size", "shore_a", "rated_torque_nm"], [*name, 95, 4800]],
        Two=[["maker", "series", "size", "hub", "material", "max_bore_mm"], [*name, "N", "Cast iron", 110]],
    )
    files = loaded(tmp_path, "coupling", {"j.xlsx": content}).summary().files
    assert {file.name: file.table for file in files if not file.built_in} == {
        "j.xlsx, sheet One": "jaw_spiders",
        "j.xlsx, sheet Two": "jaw_hubs",
    }


def test_a_users_bearings_replace_the_estimated_range_unless_both_are_kept(tmp_path):
    alone = loaded(tmp_path, ROLLING, {"a.csv": BEARINGS})
    both = loaded(tmp_path, ROLLING, {}, keep_estimated=True)
    assert [file.basis for file in alone.summary().files] == ["catalog"]
    assert [file.basis for file in both.summary().files] == ["estimated", "catalog"]
    edited = loaded(tmp_path, ROLLING, {"a.csv": BEARINGS.replace("13.5", "13.4")})
    assert len({alone.version, both.version, edited.version}) == 3


def test_a_row_without_a_maker_replaces_its_built_in_namesake_only(tmp_path):
    parts = loaded(tmp_path, "coupling", {"a.csv": "size,rated_torque_nm,bored_max_mm\n130,200,60\n135,210,60\n"})
    assert [(row.maker, row.size) for row in users_rows(parts)] == [("Sati", "130"), ("unspecified", "135")]
    part = sized("coupling", parts, example("coupling") | {"designation": "SG-HRC 130"}).selected
    check = next(check for check in part.checks if check.id == "rated_torque")
    assert (check.limit, check.basis, "a.csv, row 2" in check.source) == (200, "catalog", True)


def test_a_replacement_cannot_drop_a_reduced_rating(tmp_path):
    designs = next(table for table in calculator_of("cardan_shaft").tables.tables if table.name == "designs")
    built_in = load_parts(calculator_of("cardan_shaft").tables).rows(designs)
    row = next(row for row in built_in if row.peak_torque_knm)
    table = f"series,size,design,length_mm,length_is_fixed,slide_mm\n{row.series},{row.size},{row.design},900,no,40"
    assert ("a.csv", 2, "peak_torque_knm") in places(faults(tmp_path, "cardan_shaft", {"a.csv": table}))


def test_replacing_a_row_twice_is_a_fault(tmp_path):
    table = "maker,size,rated_torque_nm,bored_max_mm\n,130,200,60\nSATI,130,210,60\n"
    assert places(faults(tmp_path, "coupling", {"a.csv": table})) == [("a.csv", 3, "size")]


def test_a_joint_without_a_maker_joins_voiths_designs_though_its_leading_zero_is_lost(tmp_path):
    table = workbook(Sheet=[["series", "size", "reversing_torque_knm", "swing_mm"], ["S", 58.1, 0.05, 52]])
    parts = loaded(tmp_path, "cardan_shaft", {"a.xlsx": table})
    catalog = calculator_of("cardan_shaft").catalog(parts)
    joints = [size.joint for size in catalog.sizes if size.joint.size_name == "058.1"]
    assert [(joint.maker, joint.reversing_torque_knm) for joint in joints] == [("Voith", 0.05)]


@pytest.mark.parametrize(
    "cell",
    [
        "0 250,5; 900 120; 1500 0",
        "0: 250.5 | 900: 120 | 1 500: 0",
        "(0, 250.5)\n(900, 120)\n(1500, 0)",
        "[[0, 250.5], [900, 120], [1500, 0]]",
    ],
)
def test_a_limit_curve_in_a_cell(tmp_path, cell):
    table = f'construction,raceway_mm,axial_static_rating_kn,raceway_curve\nfour_point_ball,800,1500,"{cell}"'
    parts = loaded(tmp_path, "slewing_ring", {"a.csv": table})
    export_table(parts, parts.tables.tables[0], stream := io.BytesIO(), "csv")
    for read in (parts, loaded(tmp_path, "slewing_ring", {"a.csv": stream.getvalue()})):
        assert users_rows(read)[0].raceway_curve == [[0, 250.5], [900, 120], [1500, 0]]


def test_a_curve_with_a_spaced_thousand_is_refused(tmp_path):
    table = "construction,raceway_mm,axial_static_rating_kn,bolt_curve\nfour_point_ball,800,1500,0 250; 1 500 0"
    assert places(faults(tmp_path, "slewing_ring", {"a.csv": table})) == [("a.csv", 2, "bolt_curve")]


@pytest.mark.parametrize("table_format", ["csv", "xlsx"])
@pytest.mark.parametrize("kind", CATALOG_KINDS)
def test_an_export_loads_as_the_same_parts(tmp_path, kind, table_format):
    def figures(parts):
        return [(row.model_dump(), row.origin.is_estimated) for rows in parts.rows_by_table.values() for row in rows]

    def answer(parts):
        return sized(kind, parts, example(kind)).selected.model_dump(
            exclude={"checks": {"__all__": {"source"}}, "advice": True}
        )

    built_in, files = exported(kind, table_format)
    again = loaded(tmp_path, kind, files)
    assert len(users_rows(again)) == len(figures(built_in))
    assert figures(again) == figures(built_in)
    assert answer(again) == answer(built_in)


def test_an_estimate_becomes_a_makers_figure_only_when_edited_and_labelled(tmp_path):
    header, *rows = (CATALOGS_DIR / "rolling_bearings" / "bearings.csv").read_text().splitlines()[:5]
    edited = [row.replace("deep_groove_ball,60,", "deep_groove_ball,,") for row in rows]
    table = [f"{header},basis", f"{rows[0]},", f"{rows[1]},catalog", f"{edited[2]},Estimated", f"{edited[3]},catalog"]
    parts = loaded(tmp_path, ROLLING, {"a.csv": "\n".join(table)})
    assert [row.origin.is_estimated for row in users_rows(parts)] == [True, True, True, False]
