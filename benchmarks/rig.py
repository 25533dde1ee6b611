"""The running suite, and the requests that it is measured with."""

import itertools
import json
from collections.abc import Iterator
from contextlib import contextmanager
from copy import deepcopy
from typing import Any

import psutil

from driveline.catalog.packaged import EXAMPLES_DIR
from driveline.cli.stack.embedded import Stack
from driveline.contracts.subjects import GATEWAY, SERVICES
from driveline.inputs.request_files import parse_request_file

TURNTABLE_FILE = EXAMPLES_DIR / "turntable.yaml"
TURNTABLE: dict[str, Any] = parse_request_file(TURNTABLE_FILE.read_bytes(), TURNTABLE_FILE.name)

_never_used = itertools.count(1)


@contextmanager
def running_suite() -> Iterator[Stack]:
    """With the default settings, so every request is logged, to a file."""
    with Stack() as stack:
        stack.start([*SERVICES, GATEWAY])
        yield stack


def processes_of(stack: Stack) -> dict[str, psutil.Process]:
    return {
        name: psutil.Process(child.process.pid) for name, child in stack.supervisor.children.items() if child.process
    }


def fresh_lines(line: dict[str, Any]) -> Iterator[bytes]:
    """The line with other last digits each time, in a field that every element has, so that no request repeats."""
    marked = deepcopy(line)
    for position, element in enumerate(marked["elements"]):
        if element["kind"] != "gear_stage":
            element["temperature_c"] = f"<39.{position:03d}%09d>"
    pieces = json.dumps(marked, separators=(",", ":")).replace('"<', "").replace('>"', "").encode().split(b"%09d")
    return ((b"%09d" % number).join(pieces) for number in _never_used)


def line_of(elements: int) -> dict[str, Any]:
    """The turntable's five sized elements over and over, the ring without teeth so that the torque goes on."""
    coupling, _, shaft, bearing, _, ring, pivot = TURNTABLE["elements"]
    repeated = []
    for number in range(elements // 5):
        carries = bearing["carries"] | {"element": f"{shaft['id']}{number}"}
        five = (
            coupling | {"driving_shaft_mm": 38},
            shaft,
            bearing | {"carries": carries},
            ring | {"gear": "none"},
            pivot,
        )
        repeated += [element | {"id": f"{element['id']}{number}"} for element in five]
    repeated = [one | {"speed_rpm": 0.5} if one["kind"] == "slewing_ring" else one for one in repeated]
    return TURNTABLE | {"elements": repeated}
