"""Runs calculators as one service."""

import gc
from collections.abc import Sequence
from functools import partial
from typing import Any

from driveline.catalog.loading import Parts, load_parts
from driveline.contracts.results import ComponentKind
from driveline.contracts.subjects import catalog_subject, size_subject
from driveline.runtime import metrics
from driveline.runtime.bus import connected_bus
from driveline.runtime.cache import connected_cache
from driveline.runtime.calculator import Calculator
from driveline.runtime.catalog_endpoint import CatalogEndpoint
from driveline.runtime.logs import log
from driveline.runtime.probes import serving_probes
from driveline.runtime.process import Process, run_process
from driveline.runtime.responder import responding
from driveline.runtime.scheduler import Scheduler
from driveline.runtime.sizing_endpoint import SizingEndpoint


def run_service(name: str, calculators: Sequence[Calculator[Any, Any]]) -> int:
    """Serves until SIGTERM or Ctrl-C, and returns the exit status."""
    return run_process(name, partial(_serve, calculators))


async def _serve(calculators: Sequence[Calculator[Any, Any]], process: Process) -> None:
    settings = process.settings
    scheduler = Scheduler(settings.deadline_s)
    loaded: dict[ComponentKind, tuple[Parts, object]] = {}
    endpoints = []
    for calculator in calculators:
        if (owner := calculator.tables.kind) not in loaded:
            parts = load_parts(calculator.tables, settings.catalog_dir, keep_estimated=settings.keep_estimated)
            loaded[owner] = parts, calculator.catalog(parts)
            metrics.CATALOG_INFO.labels(owner, parts.version).set(1)
        parts, catalog = loaded[owner]
        endpoints.append(SizingEndpoint(calculator, parts, scheduler, catalog))
    # The catalogue lives as long as the process, so the collector need not walk it again.
    gc.freeze()
    async with (
        connected_cache(settings) as cache,
        connected_bus(settings, process.name, process.give_up, process.stopping) as bus,
        responding(bus, process.name, process.admission) as responder,
    ):
        for sizing in endpoints:
            sizing.cache = cache
            await responder.add(sizing.kind, size_subject(sizing.kind), sizing)
        for kind, (parts, _) in loaded.items():
            await responder.add(f"{kind}_catalog", catalog_subject(kind), CatalogEndpoint(parts))
        with serving_probes(settings.host, settings.metrics_port, lambda: bus.is_connected) as metrics_port:
            log.info("serving", kinds=[sizing.kind for sizing in endpoints], metrics_port=metrics_port)
            await process.stopping.wait()
