"""Each service's selection in-process: from a validated request to the reply's bytes."""

import statistics
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from benchmarks.figures import Figure, interleaved, ratios
from driveline.bearings.__main__ import CALCULATORS as BEARINGS
from driveline.cardan_shafts.__main__ import CALCULATORS as CARDAN_SHAFTS
from driveline.catalog.loading import Parts, load_parts
from driveline.contracts.results import ComponentKind
from driveline.couplings.__main__ import CALCULATORS as COUPLINGS
from driveline.runtime.calculator import Calculator
from driveline.slewing_rings.__main__ import CALCULATORS as SLEWING_RINGS

CALCULATORS: list[Calculator[Any, Any]] = [*COUPLINGS, *CARDAN_SHAFTS, *BEARINGS, *SLEWING_RINGS]
REPEATS = 20
# From what the smallest part carries to more than the largest does.
LOAD_SCALES = (0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 1000, 100_000)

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
    for calculator in CALCULATORS:
        kind, parts = calculator.tables.kind, load_parts(calculator.tables)
        requests = [calculator.request_model(**DUTIES[kind](scale)) for scale in LOAD_SCALES]
        catalogs = {"built-in": calculator.catalog(parts), "tenfold": calculator.catalog(_tenfold(parts))}
        measures = {
            name: partial(_times_ms, [partial(calculator.select, request, catalog) for request in requests])
            for name, catalog in catalogs.items()
        }
        times_ms = interleaved(measures, rounds)
        means_ms = {name: list(map(statistics.mean, samples)) for name, samples in times_ms.items()}
        yield Figure(f"{kind}, mean of {len(requests)} duties", means_ms["built-in"], "ms", at_most=1)
        yield Figure(f"{kind}, the slowest of them", list(map(max, times_ms["built-in"])), "ms", at_most=1)
        yield Figure(f"{kind}, ten times the catalogue", ratios(means_ms["tenfold"], means_ms["built-in"]), at_most=3)


def measure_peer(rounds: int) -> Iterator[Figure]:
    """Both sides start from plain numbers. mechforge checks the one bearing that it has for a type and a bore."""
    from mechforge.core.units import Q
    from mechforge.machine.bearings import BearingSelection

    calculator = next(one for one in CALCULATORS if one.tables.kind == "rolling_bearing")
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
