"""Files as people save them give what their plain twins give, or a refusal that names the cause."""

import csv
import json
import shutil

import openpyxl
import pytest

from driveline.library import Library
from tests.support.suite import ROOT, driveline

FILES = ROOT / "tests/cases/files"
BALL = {"families": ["deep_groove_ball"], "kind": "rolling_bearing"}


def bearing(radial_kn, axial_kn, speed_rpm, bore_mm):
    loads = {"radial_load_kn": radial_kn, "axial_load_kn": axial_kn}
    return {"kind": "rolling_bearing", "speed_rpm": speed_rpm, "bore_mm": bore_mm} | loads


def coupling(horsepower, speed_rpm, service_factor, shaft_mm):
    duty = {"power_kw": horsepower * 0.73549875, "speed_rpm": speed_rpm, "service_factor": service_factor}
    return {"kind": "coupling", "driving_shaft_mm": shaft_mm} | duty


IN_NEWTONS = [bearing(1.5, 1.8, 1450, 40) | BALL, bearing(1, 0.9, 2900, 30) | BALL]


@pytest.mark.parametrize(
    ("name", "options", "twins", "conversion"),
    [
        ("axial_load_in_newtons.csv", [], IN_NEWTONS, "1800 N is 1.8 kN"),
        ("axial_load_in_newtons.csv", ["--keep", "Axial load (N)"], IN_NEWTONS, "1800 N is 1.8 kN"),
        ("russian_headings.csv", [], [bearing(3.2, 0.6, 1450, 40), bearing(12.5, 0, 95.5, 55)], "is 3.2 kN"),
        ("german_units_row.csv", [], [coupling(7.5, 2900, 1.25, 38), coupling(30, 980, 2.5, 55)], "is 5.516 kW"),
    ],
)
def test_a_table_agrees_with_its_plain_twin(suite, tmp_path, name, options, twins, conversion):
    out = tmp_path / "out.csv"
    done = driveline("batch", FILES / name, "--kind", twins[0]["kind"], "--out", out, "--url", suite.url, *options)
    rows = list(csv.DictReader(out.read_text(encoding="utf-8-sig").splitlines()))
    parts = [suite.size(twin).json()["selected"] for twin in twins]
    assert [(row["part"], float(row["utilisation"])) for row in rows] == [
        (part["designation"], pytest.approx(part["utilisation"])) for part in parts
    ]
    assert (conversion in rows[0]["warnings"], done.stderr.count(conversion)) == (True, 1)


@pytest.mark.parametrize(
    ("name", "cause"), [("unit_in_number_format.xlsx", "'250 N'"), ("gbk.csv", "save it as UTF-8")]
)
def test_a_table_that_would_be_misread_is_refused(suite, tmp_path, name, cause):
    options = "--kind", "rolling_bearing", "--out", tmp_path / "out.csv", "--url", suite.url
    done = driveline("batch", FILES / name, *options)
    assert (done.returncode, cause in done.stderr) == (2, True)


def test_an_ambiguous_speed_is_refused():
    done = driveline("size", FILES / "speed_with_a_point.yaml")
    assert (done.returncode, "enter 1450 or 1.45" in done.stderr) == (2, True)


def test_a_request_in_us_units_is_answered_in_them(suite, tmp_path):
    """10 hp at 1,750 rpm is 360.1 lbf·in, and the service factor is 2."""
    options = "--url", suite.url, "--units", "us", "--report", tmp_path / "out.html"
    done = driveline("size", FILES / "us_units.yaml", *options)
    assert (done.returncode, done.stderr.count("10 hp is 7.457 kW")) == (0, 1)
    assert "720.3 ≤ 840.8 lbf·in" in done.stdout
    assert "720.3" in (tmp_path / "out.html").read_text(encoding="utf-8")


def as_catalogue(tmp_path, name):
    (tmp_path / "rolling_bearing").mkdir()
    shutil.copy(FILES / name, tmp_path / "rolling_bearing")
    library = Library(tmp_path)
    return lambda designation, load_kn, speed_rpm: (
        library.size(
            {"kind": "rolling_bearing", "designation": designation, "radial_load_kn": load_kn, "speed_rpm": speed_rpm}
        ).selected
    )


def test_a_makers_layout_loads_with_its_speed_limit(tmp_path):
    check = as_catalogue(tmp_path, "makers_layout.csv")
    assert check("6208", 1, 5000).values["life_h"] == pytest.approx(28.7**3 * 1e6 / 60 / 5000)
    assert [check("6208", 1, speed_rpm).verdict for speed_rpm in (5400, 5401)] == ["pass", "fail"]


def test_a_tenfold_rating_needs_review_and_every_command_says_why(tmp_path):
    check = as_catalogue(tmp_path, "tenfold_rating.csv")
    assert [check(name, 3, 1450).verdict for name in ("6008", "6308")] == ["review", "pass"]
    assert "times Driveline's estimate for this envelope" in driveline("catalog", "check", tmp_path).stdout
    request = json.dumps(bearing(1, 0, 100, 40))
    assert "Every result from this row" in driveline("size", "-", stdin=request, DRIVELINE_CATALOG_DIR=tmp_path).stderr


def test_a_sized_workbook_is_ready_to_read(suite, tmp_path):
    driveline("batch", ROOT / "examples/duties.csv", "--out", tmp_path / "out.xlsx", "--url", suite.url)
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx").active
    columns = {cells[0].value: cells for cells in sheet.columns}
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("A2", sheet.dimensions)
    assert columns["power_kw"][0].number_format == '@" (kW)"'
    assert (columns["verdict"][1].value, columns["verdict"][1].number_format) == ("pass", '"✓ "@')
    assert columns["utilisation"][1].number_format == "0.0%"
    part = max(columns["part"], key=lambda cell: len(cell.value))
    assert sheet.column_dimensions[part.column_letter].width > len(part.value)
