import datetime
import io
import re
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from driveline.contracts.problems import ProblemError
from driveline.inputs.duty_table import read_duties
from driveline.tables.findings import TableError
from tests.unit.tables.support import delimited, workbook

LOADS = ["radial_load_kn", "axial_load_kn"]
SHEET_XML = "xl/worksheets/sheet1.xml"


def rows_of(content, kind="rolling_bearing", **options):
    return list(read_duties(content.encode() if isinstance(content, str) else content, "t", kind=kind, **options))


def fault_of(row):
    fault = row.request.problem.errors[0]
    return f"{fault.field}: {fault.message}"


def repacked(content, member, change):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == member else old.read(name))
    return packed.getvalue()


@pytest.mark.parametrize(
    ("delimiter", "cell", "neighbour", "expected"),
    [
        (",", "1.250", "2", 1.25),
        (";", "1.250", "2.5", 1.25),
        (";", "1,250", "2,5", 1.25),
        (";", "0,250", "2", 0.25),
        (",", "1,250", "2,000.5", 1250),
        (";", "1.250", "2.000,5", 1250),
        (";", "1'250.5", "2", 1250.5),
        (";", "1,5E+03", "2", 1500),
        (",", "010", "2", 10),
        (",", "−５", "2", -5),
    ],
)
def test_a_number_is_read_as_the_rest_of_its_table_shows(delimiter, cell, neighbour, expected):
    assert rows_of(delimited([LOADS, [cell, neighbour]], delimiter))[0].request["radial_load_kn"] == expected


@pytest.mark.parametrize(
    ("delimiter", "cell", "neighbours"),
    [
        (",", "1,250", ["2"]),
        (",", "1,250", ["2.5"]),
        (";", "1,250", ["2"]),
        (";", "1.250", ["2"]),
        (";", "1.250", ["2,5"]),
        (";", "1,250", ["2,5", "3.5"]),
    ],
)
def test_an_ambiguous_number_is_refused_in_its_own_row(delimiter, cell, neighbours):
    first, *others = rows_of(delimited([LOADS, [cell, 1], *([one, 1] for one in neighbours)], delimiter))
    assert fault_of(first).startswith(f"radial_load_kn: '{cell}' is ambiguous")
    assert all(isinstance(row.request, dict) for row in others)


def test_text_columns_say_nothing_about_decimal_marks():
    assert "ambiguous" in fault_of(rows_of("id;designation;radial_load_kn\n1,5;2,5;1,250")[0])


@pytest.mark.parametrize("cell", ["12 5", "1,2,3", "1e999", "nan", "0x10", "1:30", "25x52", "10²", "n/a"])
def test_what_is_no_number_is_left_for_validation_to_refuse(cell):
    assert rows_of(delimited([LOADS, [cell, 1]]))[0].request["radial_load_kn"] == cell


@pytest.mark.parametrize("row", ["7,5,1450,2", "7,5,1450,"])
def test_a_bare_decimal_comma_does_not_shift_a_row(row):
    bad, good = rows_of(f"radial_load_kn,speed_rpm,axial_load_kn\n{row}\n7,1450,2\n")
    assert "decimal comma" in fault_of(bad)
    assert (len(bad.cells), good.request["axial_load_kn"]) == (3, 2)


def test_nested_fields_and_lists():
    table = {
        "Output bearings.Spacing mm": "400",
        "duty_cycle[1].share": "0.75",
        "duty_cycle[0].share": "0.25",
        "designs": "t TL; tk1",
        "Reversing": "Yes",
        "Torque (N·m)": "-",
    }
    assert rows_of(delimited([table, table.values()]), "cardan_shaft")[0].request == {
        "kind": "cardan_shaft",
        "output_bearings": {"spacing_mm": 400},
        "duty_cycle": [{"share": 0.25}, {"share": 0.75}],
        "designs": ["T", "TL", "TK1"],
        "reversing": True,
    }


def test_kinds_that_share_a_nested_name_each_keep_their_own_fields():
    header = "kind,part.bore_mm,part.raceway_mm,duty_cycle[0].torque_nm,duty_cycle[0].radial_load_kn"
    rows = rows_of(f"{header}\nrolling_bearing,5,,,1\nslewing_ring,,800,,\ncardan_shaft,,,9,", None)
    assert [row.request for row in rows] == [
        {"kind": "rolling_bearing", "part": {"bore_mm": 5}, "duty_cycle": [{"radial_load_kn": 1}]},
        {"kind": "slewing_ring", "part": {"raceway_mm": 800}},
        {"kind": "cardan_shaft", "duty_cycle": [{"torque_nm": 9}]},
    ]


def test_a_gap_in_a_list_is_refused():
    assert fault_of(rows_of("bore_mm,duty_cycle[1].share\n5,1")[0]).startswith("duty_cycle[0]: is empty")


def test_a_number_in_a_workbook_is_text_for_a_text_field():
    request = rows_of(workbook(Sheet=[["designation", "accuracy_class"], [6205.0, 0]]))[0].request
    assert (request["designation"], request["accuracy_class"]) == ("6205", "0")


def test_rows_are_numbered_as_a_spreadsheet_shows_them():
    rows = rows_of('sep=,\nTitle\n\nid,bore_mm,life_h\n"two\nlines",5,1\n\n010,6,1\n')
    assert [(row.number, row.cells) for row in rows] == [(4, ["two\nlines", "5", "1"]), (6, ["010", "6", "1"])]


def test_only_id_and_kept_columns_are_passed_over():
    table = "ID,Plant,bore_mm,axial_load_kn\n7,North,5,2"
    with pytest.raises(TableError, match=r"row 1, column Plant: is not a request field.*--keep"):
        rows_of(table)
    row = rows_of(table, keep=["plant", "axial_load_kn"])[0]
    assert row.request == {"kind": "rolling_bearing", "bore_mm": 5, "axial_load_kn": 2}
    assert row.cells == ["7", "North", "5", "2"]


def test_a_row_of_another_kind_than_the_tables_is_refused():
    own, other = rows_of("kind,speed_rpm\n,5\ncoupling,5")
    assert (own.request["kind"], fault_of(other).split(":")[0]) == ("rolling_bearing", "kind")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "has no header"),
        ("kind,speed_rpm\n", "has no rows"),
        ("bore_mm,speed_rpm\n1,2", "has no kind column"),
        ("kind,speed_rpm,driver_shaft_mm\ncoupling,1,2", "did you mean driving_shaft_mm or driven_shaft_mm"),
        ("kind,speed_rpm,axail_load_n\ncoupling,1,2", r"did you mean axial_load_kn\? Then head it 'axial_load \(n\)'"),
        ("kind,speed_rpm,Speed RPM\ncoupling,1,2", "same field as column B"),
        ("kind,part,part.bore_mm\ncoupling,1,2", "same field as column B"),
        ("coupling,1,2\nkind,speed_rpm,power_kw\ncoupling,1,2", "row 1: looks like data"),
        ('kind,maker\ncoupling,"Acme\ncoupling,Sati\n', "row 2: a quotation mark"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "old xls"),
        (workbook(Sheet=[["kind", "maker"]])[:900], "damaged"),
        (workbook(A=[["kind", "maker"], ["coupling"]], B=[["kind", "maker"], ["coupling"]]), "sheet B: holds duties"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_fault_of_the_whole_table(content, cause):
    with pytest.raises(TableError, match=cause):
        rows_of(content, None)


@pytest.mark.parametrize(
    ("cell", "cause"), [("#DIV/0!", "error #DIV/0!"), ("=1+1", "formula"), (datetime.date(2024, 5, 1), "date")]
)
def test_a_cell_with_no_usable_value_is_not_taken_for_empty(cell, cause):
    assert re.match(f"axial_load_kn: .*{cause}", fault_of(rows_of(workbook(Sheet=[LOADS, [1, cell]]))[0]))


def test_a_calculated_formula_gives_its_value():
    content = repacked(
        workbook(Sheet=[LOADS, [1, "=1+1"]]), SHEET_XML, lambda xml: re.sub(rb"<v ?/>|<v></v>", b"<v>2</v>", xml)
    )
    assert rows_of(content)[0].request["axial_load_kn"] == 2


def test_cells_without_addresses_are_read_and_their_errors_are_not_lost():
    def unaddressed(rows):
        return repacked(workbook(Sheet=rows), SHEET_XML, lambda xml: re.sub(rb' r="[A-Z]*\d+"', b"", xml))

    assert rows_of(unaddressed([LOADS, [1, 2]]))[0].cells == [1, 2]
    with pytest.raises(TableError, match="#REF!"):
        rows_of(unaddressed([LOADS, [1, "#REF!"]]))


def test_a_cell_merged_down_holds_for_each_of_its_rows():
    content = workbook(lambda book: book["Sheet"].merge_cells("B2:B3"), Sheet=[LOADS, [1, 9], [2], [3]])
    assert [row.request.get("axial_load_kn") for row in rows_of(content)] == [9, 9, None]


def test_a_sheet_that_is_not_read_is_noted():
    table = read_duties(workbook(Notes=[["Ask stores"]], Data=[LOADS, [1, 2]]), "t", kind="rolling_bearing")
    assert [note.file for note in table.notes] == ["t, sheet Notes"]


@pytest.mark.parametrize(
    "content",
    [
        lambda: delimited([LOADS, *[[1, 2]] * 4]),
        lambda: delimited([LOADS]) + "," * 2**21,
        lambda: workbook(lambda book: book["Sheet"].cell(1_000_000, 16_000, 1), Sheet=[LOADS]),
        lambda: repacked(workbook(Sheet=[LOADS]), SHEET_XML, lambda xml: xml + b" " * 161 * 2**20),
    ],
    ids=["rows", "line", "far cell", "unpacked size"],
)
def test_too_much_is_refused(content):
    with pytest.raises(ProblemError) as refusal:
        rows_of(content(), max_rows=3)
    assert refusal.value.problem.code == "too_large"


def test_the_row_limit_itself_is_allowed():
    assert len(rows_of(delimited([LOADS, *[[1, 2]] * 3]), max_rows=3)) == 3


@given(st.lists(st.lists(st.text(st.characters(codec="utf-8", exclude_categories=["Cc"])), min_size=3, max_size=3)))
def test_no_cell_upsets_another_row(rows):
    header, sound = ["id", "part.bore_mm", "families", "duty_cycle"], ["sound", 5, "", ""]
    read = rows_of(delimited([header, sound, *(["x", *row] for row in rows), sound]))
    assert (len(read), read[-1].request["part"]) == (len(rows) + 2, {"bore_mm": 5})
