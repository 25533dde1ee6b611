import json
import os
import signal
import socket
import stat
import subprocess
from urllib.parse import urlsplit

import psutil
import pytest

from tests.support.suite import DRIVELINE, ROOT, driveline, environment, example, running_suite, wait_for

TURNTABLE = ROOT / "examples/turntable.yaml"
COUPLING = {"kind": "coupling", "torque_nm": 100, "speed_rpm": 1000, "load_class": "uniform", "driving_shaft_mm": 38}


def alive(processes):
    def is_alive(process):
        try:
            return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    return list(filter(is_alive, processes))


def test_size_starts_its_own_stack_and_prints_a_table(tmp_path):
    done = driveline("size", TURNTABLE, cwd=tmp_path, TMPDIR=tmp_path)
    assert (done.returncode, done.stderr) == (0, "")
    row = next(line for line in done.stdout.splitlines() if line.startswith("shaft"))
    assert all(word in row for word in ("100.2", "pass", "fatigue_torque", "%"))
    assert list(tmp_path.iterdir()) == []


def test_json_is_the_gateways_own_bytes(suite):
    done = driveline("size", TURNTABLE, "--json")
    assert done.stdout == suite.size(example("turntable")).text + "\n"


@pytest.mark.parametrize(
    ("change", "status", "words"),
    [
        ({}, 0, "pass"),
        ({"torque_nm": 9000}, 1, "Nearest misses"),
        ({"load_class": "extreme"}, 3, "needs review"),
        ({"designation": "SG-HRC 70"}, 1, "fails rated_torque"),
    ],
)
def test_exit_status_follows_the_verdict(suite, change, status, words):
    done = driveline("size", "-", "--url", suite.url, stdin=json.dumps(COUPLING | change))
    assert done.returncode == status
    assert words in done.stdout


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("absent.yaml", None, "absent.yaml"),
        ("broken.json", '{"kind": ', "line 1"),
        ("broken.yaml", "kind: [coupling", "YAML"),
        ("kindless.yaml", "speed_rpm: 5", "kind: is missing"),
        ("side.json", json.dumps(COUPLING | {"driver_shaft_mm": 30}), "driving_shaft_mm or driven_shaft_mm"),
        ("misspelt.json", json.dumps(COUPLING | {"reversng": True}), "did you mean reversing"),
        ("twice.json", json.dumps(COUPLING | {"power_kw": 5}), "torque_nm: contradicts power_kw"),
        ("unknown.json", json.dumps(COUPLING | {"designation": "SG-HRC 181"}), "SG-HRC 180"),
    ],
)
def test_bad_input_is_a_message_and_status_2(tmp_path, name, content, words):
    if content:
        (tmp_path / name).write_text(content)
    done = driveline("size", tmp_path / name)
    assert (done.returncode, done.stdout) == (2, "")
    assert words in done.stderr
    assert "Traceback" not in done.stderr


def test_nothing_to_talk_to_is_status_4():
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{silent.getsockname()[1]}"
        over_http = driveline("size", TURNTABLE, "--url", f"http://{address}")
        on_bus = driveline(
            "serve", "couplings", DRIVELINE_NATS_URL=f"nats://me:hush@{address}", DRIVELINE_CONNECT_TIMEOUT_S=0.5
        )
    assert (over_http.returncode, on_bus.returncode) == (4, 4)
    assert "Cannot reach the gateway" in over_http.stderr
    assert f"Cannot connect to NATS at nats://{address}" in on_bus.stderr
    assert "hush" not in on_bus.stderr


def test_names_stay_text_in_the_table(suite):
    line = example("turntable") | {"name": "[bold]A\x1b[31m"}
    done = driveline("size", "-", "--url", suite.url, stdin=json.dumps(line))
    assert done.stdout.startswith("[bold]A\\x1b[31m: pass")


@pytest.mark.parametrize("signal_number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_up_leaves_nothing_behind(tmp_path, signal_number):
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    with running_suite(tmp_path, TMPDIR=scratch) as suite:
        children = psutil.Process(suite.process.pid).children(recursive=True)
        assert {process["pid"] for process in suite.ready["processes"]} < {child.pid for child in children}
        suite.process.send_signal(signal_number)
        assert suite.process.wait(60) == (-signal.SIGKILL if signal_number == signal.SIGKILL else 0)
        wait_for(lambda: not alive(children), "the children to end")
    assert list(scratch.iterdir()) == []


def test_size_killed_while_starting_leaves_nothing_behind():
    command = subprocess.Popen([*DRIVELINE, "size", TURNTABLE], env=environment(), stdout=subprocess.DEVNULL)
    parent = psutil.Process(command.pid)
    children = wait_for(lambda: len(found := parent.children()) >= 5 and found, "the stack to start")
    command.kill()
    command.wait()
    assert wait_for(lambda: not alive(children), "the children to end")


def test_up_is_private_and_an_edited_catalogue_is_never_served_stale(tmp_path):
    table = tmp_path / "tables/coupling/hrc.csv"
    table.parent.mkdir(parents=True)
    header, *rows = (ROOT / "catalogs/couplings/hrc.csv").read_text().splitlines()
    table.write_text("\n".join([f"{header},maker", *(f"{row},Sati" for row in rows)]))
    request = COUPLING | {"families": ["hrc"]}
    with running_suite(tmp_path, DRIVELINE_CATALOG_DIR=tmp_path / "tables", DRIVELINE_CACHE_TIMEOUT_S=10) as suite:
        assert stat.S_IMODE(os.stat(suite.ready_file).st_mode) == 0o600
        for process in (psutil.Process(entry["pid"]) for entry in suite.ready["processes"]):
            listening = {one.laddr.ip for one in process.net_connections() if one.status == psutil.CONN_LISTEN}
            assert listening == {"127.0.0.1"}
            assert urlsplit(suite.nats_url).password not in " ".join(process.cmdline())

        request |= {"designation": "SG-HRC 110"}
        assert [suite.size(request).headers["Driveline-Cache"] for _ in range(2)] == ["miss", "hit"]
        suite.kill_and_await_restart("couplings", signal.SIGKILL)
        unchanged = suite.size(request)
        assert (unchanged.headers["Driveline-Cache"], unchanged.json()["verdict"]) == ("hit", "pass")

        table.write_text(table.read_text().replace("\n110,160,360,", "\n110,120,360,"))
        suite.kill_and_await_restart("couplings", signal.SIGTERM)
        edited = suite.size(request)
        assert (edited.headers["Driveline-Cache"], edited.json()["verdict"]) == ("miss", "fail")
