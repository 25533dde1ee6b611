"""Each service's selection in-process: from a validated request to the reply's bytes."""

import statistics
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from typing import Any

from benchmarks.figures import Figure, interleaved, ratios
from driveline.bearings.__main__ import CALCULATORS as BEARINGS
from driveline.cardan_shafts.__main__ import CALCULATORS as CARDAN_SHAFTS
from driveline.catalog.loading import Parts, load_parts
from driveline.contracts.results import ComponentKind
from driveline.contracts.shaft import MAX_ITEMS, MAX_UNKNOWNS
from driveline.couplings.__main__ import CALCULATORS as COUPLINGS
from driveline.runtime.calculator import Calculator
from driveline.runtime.settings import Settings
from driveline.slewing_rings.__main__ import CALCULATORS as SLEWING_RINGS

CALCULATORS: list[Calculator[Any, Any]] = [*COUPLINGS, *CARDAN_SHAFTS, *BEARINGS, *SLEWING_RINGS]
REPEATS = 20
# From what the smallest part carries to more than the largest does.
LOAD_SCALES = (0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 1000, 100_000)


def _shaft_duty(torque_nm: float, size: float) -> dict[str, Any]:
    """Three items, on a shaft whose lengths grow with the cube root of its torque."""
    pulley = {"type": "v_belt", "at_mm": -60 * size, "diameter_mm": 250 * size, "toward_deg": 180}
    gear = {"type": "helical_gear", "at_mm": 70 * size, "diameter_mm": 100 * size, "helix_deg": 15, "toward_deg": 90}
    coupling = {"type": "coupling", "at_mm": 210 * size}
    return {
        "torque_nm": torque_nm,
        "speed_rpm": 480,
        "load_class": "moderate",
        "bearings_at_mm": [0, 140 * size],
        "mounted": [
            pulley | {"power": "in"},
            gear | {"power": "out", "share": 0.6},
            coupling | {"power": "out", "share": 0.4},
        ],
    }


def largest_shaft(arrangement: str, torque_nm: float) -> dict[str, Any]:
    """As many items, unknown hands and runners-up as a request may have, and no direction known."""
    gears = [
        {"type": "helical_gear", "at_mm": 30 * n + 40, "diameter_mm": 300 + n, "helix_deg": 10 + n / 2}
        | {"power": "out" if n % 2 else "in", "share": 2 / MAX_ITEMS}
        | ({} if n < MAX_UNKNOWNS else {"hand": "left" if n % 3 else "right"})
        for n in range(MAX_ITEMS)
    ]
    duty = {"torque_nm": torque_nm, "speed_rpm": 300, "load_class": "heavy", "reversing": True, "alternatives": 20}
    return duty | {"bearings_at_mm": [0, 1000], "arrangement": arrangement, "mounted": gears}


DUTIES: dict[ComponentKind, Callable[[float], dict[str, Any]]] = {
    "coupling": lambda scale: {
        "torque_nm": 50 * scale,
        "speed_rpm": 1450,
        "load_class": "moderate",
        "driving_shaft_mm": min(round(28 * scale ** (1 / 3)), 120),
    },
    "cardan_shaft": lambda scale: {
        "torque_nm": 500 * scale,
        "speed_rpm": 300,
        "load_class": "moderate",
        "angle_deg": 6,
        "length_mm": 2200,
    },
    "rolling_bearing": lambda scale: {"radial_load_kn": 5 * scale, "axial_load_kn": scale, "speed_rpm": 600},
    "plain_bearing": lambda scale: {
        "radial_load_kn": 5 * scale,
        "motion": "oscillating",
        "half_angle_deg": 20,
        "frequency_per_min": 4,
        "life_cycles": 500_000,
    },
    "slewing_ring": lambda scale: {
        "axial_load_kn": 5 * scale + 100 * scale**0.5,
        "tilting_moment_knm": 10 * scale + 100 * scale**0.5,
        "radial_load_kn": 5,
        "gear": "internal",
        "application": "crane_normal",
    },
    "shaft": lambda scale: _shaft_duty(50 * scale, scale ** (1 / 3)),
}
# Bore in mm, radial and axial load in kN, and speed in rpm.
BORE_DUTIES = ((20, 1, 0.2, 1500), (25, 1.5, 0.3, 1500), (30, 2, 0, 3000), (40, 3.5, 1, 800), (50, 5, 1, 600))


def _time_ms(call: Callable[[], object]) -> float:
    times_s = []
    for _ in range(REPEATS):
        started_s = time.perf_counter()
        call()
        times_s.append(time.perf_counter() - started_s)
    return 1000 * statistics.median(times_s)


def _times_ms(calls: Sequence[Callable[[], object]]) -> list[float]:
    return [_time_ms(call) for call in calls]


def _tenfold(parts: Parts) -> Parts:
    """Every row again under nine more makers, each a little heavier, so that the copies interleave by mass."""

    def copy(row: Any, number: int) -> Any:
        masses = {name: mass * (1 + number / 50) for name, mass in row if name.endswith("_kg") and mass}
        return row.model_copy(update={"maker": f"Maker {number}", **masses}) if number else row

    tables = parts.rows_by_table.items()
    return replace(
        parts, rows_by_table={table: [copy(row, n) for n in range(10) for row in rows] for table, rows in tables}
    )


def measure_selection(rounds: int) -> Iterator[Figure]:
    measures = {}
    for calculator in CALCULATORS:
        parts = load_parts(calculator.tables)
        requests = [calculator.request_model(**DUTIES[calculator.kind](scale)) for scale in LOAD_SCALES]
        for times, catalog in ((1, calculator.catalog(parts)), (10, calculator.catalog(_tenfold(parts)))):
            calls = [partial(calculator.select, request, catalog) for request in requests]
            measures[calculator.kind, times] = partial(_times_ms, calls)
    times_ms = interleaved(measures, rounds)
    means_ms = {key: list(map(statistics.mean, samples)) for key, samples in times_ms.items()}
    for kind in DUTIES:
        limit_ms = None if kind == "shaft" else 1
        yield Figure(f"{kind}, mean of {len(LOAD_SCALES)} duties", means_ms[kind, 1], "ms", at_most=limit_ms)
        yield Figure(f"{kind}, the slowest of them", list(map(max, times_ms[kind, 1])), "ms")
        growth = ratios(means_ms[kind, 10], means_ms[kind, 1])
        yield Figure(f"{kind}, ten times the catalogue", growth, at_most=2 if kind == "rolling_bearing" else 5)
    over_bearing = ratios(means_ms["shaft", 1], means_ms["rolling_bearing", 1])
    yield Figure("A shaft with three items, over a rolling bearing", over_bearing, at_most=20)
    yield Figure("The largest shaft request, over the deadline", _largest_shaft_over_deadline(), at_most=1)


def _largest_shaft_over_deadline() -> list[float]:
    """The slowest of both kinds of arrangement, from a torque that is carried easily to one that nothing carries."""
    calculator = next(one for one in CALCULATORS if one.kind == "shaft")
    catalog, times_s = calculator.catalog(load_parts(calculator.tables)), []
    for arrangement, torque_nm in product(("locating_a", "back_to_back"), (100, 3000, 30_000, 1e6)):
        started_s = time.perf_counter()
        calculator.select(calculator.request_model(**largest_shaft(arrangement, torque_nm)), catalog)
        times_s.append(time.perf_counter() - started_s)
    return [max(times_s) / Settings.model_construct().deadline_s]


def measure_peer(rounds: int) -> Iterator[Figure]:
    """Both sides start from plain numbers. mechforge checks the one bearing that it has for a type and a bore."""
    from mechforge.core.units import Q
    from mechforge.machine.bearings import BearingSelection

    calculator = next(one for one in CALCULATORS if one.kind == "rolling_bearing")
    catalog = calculator.catalog(load_parts(calculator.tables))

    def theirs(bore_mm: float, radial_kn: float, axial_kn: float, speed_rpm: float) -> object:
        loads = Q(radial_kn, "kN"), Q(axial_kn, "kN")
        return BearingSelection("deep_groove", Q(bore_mm, "mm"), *loads, Q(speed_rpm, "rpm")).analyze()

    def ours(bore_mm: float, radial_kn: float, axial_kn: float, speed_rpm: float, **options: object) -> object:
        request = calculator.request_model(
            bore_mm=bore_mm, radial_load_kn=radial_kn, axial_load_kn=axial_kn, speed_rpm=speed_rpm, **options
        )
        return calculator.select(request, catalog)

    sides: dict[str, Callable[..., object]] = {
        "mechforge": theirs,
        "Driveline, the same type, no alternatives": partial(ours, families=["deep_groove_ball"], alternatives=0),
        "Driveline, every type, three alternatives": ours,
    }
    measures = {
        name: partial(_times_ms, [partial(side, *duty) for duty in BORE_DUTIES]) for name, side in sides.items()
    }
    means_ms = {name: list(map(statistics.mean, samples)) for name, samples in interleaved(measures, rounds).items()}
    for name, samples in means_ms.items():
        yield Figure(f"A given bore: {name}", samples, "ms")
    peer_ms, same_ms, every_ms = means_ms.values()
    yield Figure("Time over mechforge's, the same question", ratios(same_ms, peer_ms), at_most=1)
    yield Figure("Time over mechforge's, every type and three alternatives", ratios(every_ms, peer_ms))
