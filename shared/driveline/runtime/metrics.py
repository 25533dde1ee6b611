"""Prometheus series. Label values come from the code and never from a request, so their number is bounded."""

from functools import cache

from prometheus_client import Counter, Gauge, Histogram, disable_created_metrics

disable_created_metrics()  # type: ignore[no-untyped-call]

LATENCY_BUCKETS_S = (0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10)
ALERTED_CODES = ("ok", "invalid_request", "internal", "unavailable", "overloaded", "timeout")

REQUESTS = Counter(
    "driveline_requests", "Requests answered; code is ok or the problem's.", ["endpoint", "transport", "code"]
)
LATENCY = Histogram(
    "driveline_request_duration_seconds", "Time to answer.", ["endpoint", "transport"], buckets=LATENCY_BUCKETS_S
)
VERDICTS = Counter("driveline_verdicts", "Results by kind and verdict.", ["kind", "verdict"])
NOTHING_FITS = Counter("driveline_nothing_fits", "Results in which no part could be selected.", ["kind"])
GOVERNING = Counter("driveline_governing_checks", "Results by the check that governs them.", ["kind", "check"])
CACHE_HITS = Counter("driveline_cache_hits", "Answers that came from the cache.")
CACHE_MISSES = Counter("driveline_cache_misses", "Answers that had to be calculated.")
CACHE_ERRORS = Counter("driveline_cache_errors", "Cache calls that failed, and entries that were corrupt.")
IN_FLIGHT = Gauge("driveline_requests_in_flight", "Sizing work accepted and not yet answered.")
IN_FLIGHT_LIMIT = Gauge("driveline_requests_in_flight_limit", "Work in flight above which more is refused.")
JOB_BACKLOG = Gauge("driveline_job_backlog_rows", "Rows of accepted jobs that are not done. Only gateways count them.")
JOB_STORE_BYTES = Gauge("driveline_job_store_bytes", "Stored jobs, and the room kept for results still to come.")
JOB_STORE_LIMIT = Gauge("driveline_job_store_limit_bytes", "A job that would take the store past this is refused.")
JOB_STORE_FAILING = Gauge("driveline_job_store_failing", "1 while NATS cannot write jobs to its disk.")
BUS_CONNECTED = Gauge("driveline_bus_connected", "1 while connected to NATS.")
BUS_DROPPED = Counter(
    "driveline_bus_dropped_messages", "Messages dropped unanswered: too many, or with an unfit reply subject."
)
CATALOG_INFO = Gauge("driveline_catalog_info", "The catalogue in use.", ["kind", "version"])
BUILD_INFO = Gauge("driveline_build_info", "The build that is running.", ["process", "version"])


class EndpointMeter:
    """One endpoint's series, looked up once and started at zero."""

    def __init__(self, endpoint: str, transport: str) -> None:
        self._labels = endpoint, transport
        self._latency = LATENCY.labels(*self._labels)
        self._requests = {code: REQUESTS.labels(*self._labels, code) for code in ALERTED_CODES}

    def record(self, code: str, duration_s: float) -> None:
        (self._requests.get(code) or REQUESTS.labels(*self._labels, code)).inc()
        self._latency.observe(duration_s)


def start_verdicts_at_zero(kind: str) -> None:
    NOTHING_FITS.labels(kind)
    for verdict in ("pass", "review", "fail"):
        VERDICTS.labels(kind, verdict)


def record_result(kind: str, verdict: str, governing: str = "", *, nothing_fits: bool = False) -> None:
    for counter in _result_counters(kind, verdict, governing, nothing_fits):
        counter.inc()


@cache
def _result_counters(kind: str, verdict: str, governing: str, nothing_fits: bool) -> list[Counter]:
    counters = [VERDICTS.labels(kind, verdict)]
    if governing:
        counters.append(GOVERNING.labels(kind, governing))
    if nothing_fits:
        counters.append(NOTHING_FITS.labels(kind))
    return counters
