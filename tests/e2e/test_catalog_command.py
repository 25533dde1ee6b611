"""`driveline catalog`, and what a user's tables do to `driveline size`."""

import json

from tests.support.suite import driveline
from tests.unit.tables.support import BEARING, BEARING_HEADER

REQUEST = "kind: rolling_bearing\nradial_load_kn: 1\nspeed_rpm: 900\n"


def table_in(folder, text, kind="rolling_bearing"):
    (folder / kind).mkdir()
    (path := folder / kind / "ours.csv").write_text(text)
    return path


def test_check_says_what_it_read_and_ignored(tmp_path):
    (tmp_path / "a.csv").write_text(f"Approved\n{BEARING_HEADER},Price\n{BEARING},9\n".replace(",", ";"))
    run = driveline("catalog", "check", tmp_path / "a.csv", "--kind", "rolling_bearing")
    assert (run.returncode, run.stderr) == (0, "")
    for said in ("semicolons", "header: row 2", "rows: 1,", "columns ignored: Price", "replace the estimated range"):
        assert said in run.stdout


def test_check_runs_the_kinds_own_rules_between_tables(tmp_path):
    table_in(tmp_path, "maker,size,shore_a,rated_torque_nm\nAcme,110,95,4800\n", "coupling")
    run = driveline("catalog", "check", DRIVELINE_CATALOG_DIR=tmp_path)
    assert run.returncode == 2
    assert run.stderr.startswith("ours.csv, row 2, column size: '110' has no hubs")


def test_check_does_not_approve_a_table_without_rows(tmp_path):
    assert driveline("catalog", "check", table_in(tmp_path, BEARING_HEADER)).returncode == 2


def test_a_broken_table_stops_a_service_with_the_message_of_check(tmp_path):
    check = driveline("catalog", "check", table_in(tmp_path, f"{BEARING_HEADER}\n{BEARING.replace('13.5', '13500')}"))
    size = driveline("size", "-", stdin=REQUEST, DRIVELINE_CATALOG_DIR=tmp_path)
    assert (check.returncode, size.returncode) == (2, 2)
    assert check.stderr.startswith("ours.csv, row 2, column dynamic_rating_kn")
    assert check.stderr.strip() in size.stderr


def test_size_uses_a_users_table_and_names_one_that_lies_astray(tmp_path):
    table_in(tmp_path, f"{BEARING_HEADER}\n{BEARING}")
    (tmp_path / "astray.csv").write_text("")
    run = driveline("size", "-", "--json", stdin=REQUEST, DRIVELINE_CATALOG_DIR=tmp_path)
    part = json.loads(run.stdout)["selected"]
    life = next(check for check in part["checks"] if check["id"] == "life")
    assert (part["designation"], life["basis"], "ours.csv, row 2" in life["source"]) == ("A25", "catalog", True)
    assert "astray.csv: was not read" in run.stderr


def test_an_export_passes_the_check_and_is_not_overwritten(tmp_path):
    export = "catalog", "export", "--kind", "cardan_shaft", "--out", tmp_path / "cardan_shaft"
    assert driveline(*export).returncode == 0
    check = driveline("catalog", "check", tmp_path)
    assert (check.returncode, "0 built in" in check.stdout) == (0, True)
    (edited := tmp_path / "cardan_shaft" / "flanges.csv").write_text("edited")
    assert (driveline(*export).returncode, edited.read_text()) == (2, "edited")
