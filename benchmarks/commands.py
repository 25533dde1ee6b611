"""Whole commands and jobs, timed from outside."""

import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

import httpx
import psutil

from benchmarks.figures import Figure
from benchmarks.rig import TURNTABLE_FILE, running_suite

DRIVELINE = [sys.executable, "-m", "driveline.cli"]
ROW_COUNTS = (10_000, 100_000)
LONGEST_RUN_S = 600
SAMPLE_INTERVAL_S = 0.5


def measure_start(rounds: int) -> Iterator[Figure]:
    def size_s() -> float:
        started_s = time.perf_counter()
        subprocess.run([*DRIVELINE, "size", TURNTABLE_FILE], check=True, capture_output=True, timeout=LONGEST_RUN_S)
        return time.perf_counter() - started_s

    yield Figure(
        "driveline size on the turntable, from nothing running", [size_s() for _ in range(rounds)], "s", at_most=5
    )


def measure_batches(_rounds: int) -> Iterator[Figure]:
    yield from _growth("Batch", _run_batch)
    yield from _growth("Job", _run_job)


def _duties(rows: int) -> bytes:
    """Couplings, rolling bearings and cardan shafts in turn, no two alike."""
    lines = ["id,kind,torque_nm,speed_rpm,load_class,driving_shaft_mm,radial_load_kn,angle_deg,length_mm"]
    for number in range(rows):
        share = number / rows
        cells = (
            f"coupling,{20 + 400 * share:.6f},1450,moderate,42,,,",
            f"rolling_bearing,,900,light,,{1 + 30 * share:.6f},,",
            f"cardan_shaft,{100 + 9000 * share:.6f},300,heavy,,,5,1800",
        )
        lines.append(f"drive-{number},{cells[number % 3]}")
    return "\n".join(lines).encode()


def _run_batch(rows: int) -> int:
    with tempfile.TemporaryDirectory() as folder:
        table, out = Path(folder, "duties.csv"), Path(folder, "sized.csv")
        table.write_bytes(_duties(rows))
        done = subprocess.run([*DRIVELINE, "batch", table, "--out", out], capture_output=True, timeout=LONGEST_RUN_S)
        if done.returncode in (2, 4):
            raise RuntimeError(done.stderr.decode())
        return out.read_bytes().count(b"\n") - 1


def _run_job(rows: int) -> int:
    with running_suite() as stack, httpx.Client(base_url=str(stack.gateway_url), timeout=LONGEST_RUN_S) as http:
        accepted = http.post("/v1/jobs", content=_duties(rows), headers={"Content-Type": "text/csv"})
        job = f"/v1/jobs/{accepted.raise_for_status().json()['id']}"
        deadline_s = time.monotonic() + LONGEST_RUN_S
        while http.get(job).json()["state"] != "done" and time.monotonic() < deadline_s:
            time.sleep(SAMPLE_INTERVAL_S)
        with http.stream("GET", f"{job}/results") as results:
            return sum(chunk.count(b"\n") for chunk in results.iter_bytes())


def _growth(label: str, run: Callable[[int], int]) -> Iterator[Figure]:
    """Times include starting the stack, reading the table and writing or fetching the results."""
    times_s = []
    with _PeakMemory() as memory:
        for rows in ROW_COUNTS:
            started_s = time.perf_counter()
            if (answered := run(rows)) != rows:
                raise RuntimeError(f"{answered} of {rows} rows came back")
            times_s.append(time.perf_counter() - started_s)
    yield Figure(f"{label} of {ROW_COUNTS[0]} rows", times_s[:1], "s", at_most=30)
    yield Figure(f"{label} of {ROW_COUNTS[1]} rows, over that", [times_s[1] / times_s[0]], at_most=12)
    yield Figure(f"{label}: most resident memory of any process", [memory.peak_mb], "MB", at_most=400)


class _PeakMemory:
    """Samples every process below this one."""

    def __init__(self) -> None:
        self.peak_mb = 0.0
        self._stop = threading.Event()
        self._sampler = threading.Thread(target=self._sample, daemon=True)

    def _sample(self) -> None:
        while not self._stop.wait(SAMPLE_INTERVAL_S):
            for process in psutil.Process().children(recursive=True):
                with suppress(psutil.Error):
                    self.peak_mb = max(self.peak_mb, process.memory_info().rss / 1e6)

    def __enter__(self) -> "_PeakMemory":
        self._sampler.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._stop.set()
        self._sampler.join()
