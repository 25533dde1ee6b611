"""`./run bench [PART...]`. The exit status is 1 if a target is missed."""

import argparse
import os
import platform

from benchmarks.commands import measure_batches, measure_start
from benchmarks.lines import measure_line_growth, measure_lines, measure_memory
from benchmarks.selection import measure_peer, measure_selection

PARTS = {
    "lines": measure_lines,
    "selection": measure_selection,
    "peer": measure_peer,
    "growth": measure_line_growth,
    "memory": measure_memory,
    "start": measure_start,
    "batches": measure_batches,
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="./run bench", description="Measures speed and memory on loopback.")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; by default all")
    parser.add_argument("--rounds", type=int, choices=range(1, 51), default=5, metavar="N", help="1 to 50; default 5")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - PARTS.keys():
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    # Settings of the person who runs this could point the load at real servers.
    for name in [name for name in os.environ if name.startswith("DRIVELINE_")]:
        del os.environ[name]
    os.environ["NO_PROXY"] = "127.0.0.1"
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}; median, then range")
    missed = 0
    for part in arguments.parts or PARTS:
        print(f"\n{part}")
        for figure in PARTS[part](arguments.rounds):
            print(f"  {figure}", flush=True)
            missed += figure.is_missed
    return 1 if missed else 0


if __name__ == "__main__":
    raise SystemExit(main())
