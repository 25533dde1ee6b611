"""`driveline batch`, as a user runs it."""

import csv
import json
import socket
import subprocess

import openpyxl
import pytest

from tests.support.suite import DRIVELINE, PATIENCE_S, ROOT, driveline, environment, wait_for

DUTIES = ROOT / "examples" / "duties.csv"
COUPLINGS = "id;Plant;Power kW;Speed rpm;Load class;Service factor;Driving shaft mm;Driven shaft mm;Families\n"
# Sati's worked example, which selects SG-HRC 180.
HOIST = "70;1 440;Moderate;2;70;75;HRC"


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def bearings(path, count):
    loads = "".join(f"{index},{1 + index / 1000:.4f},900\n" for index in range(count))
    path.write_text(f"id,radial_load_kn,speed_rpm\n{loads}")
    return path


def test_json_lines_hold_the_gateways_own_replies(suite, tmp_path):
    run = driveline("batch", DUTIES, "--out", tmp_path / "out.jsonl", "--url", suite.url)
    lines = [json.loads(line) for line in (tmp_path / "out.jsonl").read_bytes().splitlines()]
    fan = {"radial_load_kn": 1.8, "axial_load_kn": 0.5, "speed_rpm": 2950, "bore_mm": 45, "life_h": 30000}
    assert (run.returncode, [line["index"] for line in lines]) == (0, list(range(6)))
    assert lines[5]["result"] == suite.size({"kind": "rolling_bearing", "load_class": "light"} | fan).json()
    assert "estimate" in run.stdout


def test_a_bad_row_gets_its_own_error_and_the_rest_go_on(suite, tmp_path):
    table = tmp_path / "in.csv"
    rows = [f"010;Цех 1;{HOIST}", f"=A1;;{HOIST.replace('70;1', '-1;1')}", f"c;;{HOIST.replace('70;1', '9000;1')}"]
    table.write_bytes((COUPLINGS + "\n".join(rows)).encode("cp1251"))
    options = "--kind", "coupling", "--keep", "plant", "--url", suite.url
    run = driveline("batch", table, "--out", tmp_path / "out.xlsx", *options)
    header, *cells = openpyxl.load_workbook(tmp_path / "out.xlsx").active.values
    good, bad, unfit = (dict(zip(header, row, strict=True)) for row in cells)
    assert (good["id"], good["Plant"], good["part"], good["verdict"]) == ("010", "Цех 1", "SG-HRC 180", "pass")
    assert (good["governing_check"], good["utilisation"]) == ("rated_torque", pytest.approx(928.4 / 950, rel=1e-3))
    assert (bad["id"], bad["verdict"], bad["error"][:9], unfit["verdict"]) == ("=A1", "error", "power_kw:", "fail")
    assert (run.returncode, run.stderr.lstrip()[:24]) == (2, "in.csv, row 3: power_kw:")


def test_a_row_that_fails_gives_status_1(suite, tmp_path):
    table = "radial_load_kn,speed_rpm,bore_mm\n1,900,40\n900,900,40\n"
    options = "--kind", "rolling_bearing", "--out", tmp_path / "out.csv", "--url", suite.url
    assert driveline("batch", "-", *options, stdin=table).returncode == 1


def test_a_line_in_a_row(suite, tmp_path):
    table = (
        "kind,source.power_kw,source.speed_rpm,source.shaft_mm,duty.load_class,elements[0].id,elements[0].kind\n"
        "drive_line,7.5,1450,38,uniform,010,coupling\n"
    )
    run = driveline("batch", "-", "--out", tmp_path / "out.csv", "--url", suite.url, stdin=table)
    (row,) = rows_of(tmp_path / "out.csv")
    assert (run.returncode, row["part"][:7], row["governing_check"][:5]) == (0, "010: SG", "010: ")


def test_an_overloaded_service_of_its_own_stack_still_sizes_every_row_in_order(tmp_path):
    options = "--kind", "rolling_bearing", "--out", tmp_path / "out.csv"
    run = driveline("batch", bearings(tmp_path / "in.csv", 150), *options, DRIVELINE_MAX_IN_FLIGHT=8)
    assert run.returncode == 0, run.stderr
    assert [(row["id"], row["verdict"]) for row in rows_of(tmp_path / "out.csv")] == [
        (str(index), "pass") for index in range(150)
    ]


@pytest.mark.parametrize(
    ("out", "options", "cause"),
    [
        ("in.csv", ["--kind", "rolling_bearing"], "is the table itself"),
        ("out.txt", ["--kind", "rolling_bearing"], ".csv, .xlsx or .jsonl"),
        ("nowhere/out.csv", ["--kind", "rolling_bearing"], "cannot write"),
        ("out.csv", ["--kind", "coupling"], "column radial_load_kn: is not a request field"),
    ],
)
def test_a_refusal_writes_nothing(tmp_path, out, options, cause):
    before = bearings(tmp_path / "in.csv", 1).read_bytes()
    run = driveline("batch", "in.csv", "--out", out, *options, cwd=tmp_path)
    assert (run.returncode, cause in run.stderr) == (2, True), run.stderr
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"in.csv": before}


def test_an_unreachable_gateway_leaves_the_earlier_output(tmp_path):
    (out := tmp_path / "out.xlsx").write_text("earlier")
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        run = driveline("batch", DUTIES, "--out", out, "--url", f"http://127.0.0.1:{deaf.getsockname()[1]}")
    assert (run.returncode, list(tmp_path.iterdir()), out.read_text()) == (4, [out], "earlier")
    assert "Traceback" not in run.stderr


def test_a_batch_that_is_stopped_leaves_no_output(suite, tmp_path):
    table = bearings(tmp_path / "in.csv", 50_000)
    arguments = "batch", table, "--kind", "rolling_bearing", "--out", tmp_path / "out.csv", "--url", suite.url
    with subprocess.Popen([*DRIVELINE, *arguments], env=environment()) as process:
        try:
            wait_for(lambda: any(path.stat().st_size for path in tmp_path.glob(".*.part")), "the first rows")
        finally:
            process.terminate()
        assert process.wait(PATIENCE_S) == 130
    assert list(tmp_path.iterdir()) == [table]
