"""One kind's sizing requests: validated, looked up in the cache, else calculated."""

import hashlib
from collections.abc import Mapping
from time import perf_counter
from typing import Generic, cast

from driveline.catalog.loading import Parts
from driveline.contracts.parsing import parse_json
from driveline.contracts.results import Verdict
from driveline.contracts.subjects import CacheState
from driveline.contracts.validation import validate
from driveline.runtime import metrics
from driveline.runtime.admission import SMALL_BODY_BYTES
from driveline.runtime.cache import Cache
from driveline.runtime.calculator import Calculator, CatalogT, RequestT
from driveline.runtime.responder import Answer
from driveline.runtime.scheduler import Scheduler
from driveline.runtime.sharing import SharedWork
from driveline.sizing.reporting import Conclusion


def _packed(sized: Conclusion) -> bytes:
    """The reply behind what the metrics count of it, so that a cached one is never parsed."""
    return f"{sized.verdict} {sized.governing} {sized.nothing_fits:d} ".encode() + sized.body


def _unpacked(entry: bytes) -> Conclusion:
    verdict, governing, nothing_fits, body = entry.split(b" ", 3)
    return Conclusion(body, cast("Verdict", verdict.decode()), governing.decode(), nothing_fits == b"1")


class SizingEndpoint(Generic[RequestT, CatalogT]):
    def __init__(
        self,
        calculator: Calculator[RequestT, CatalogT],
        parts: Parts,
        scheduler: Scheduler,
        catalog: CatalogT | None = None,
    ) -> None:
        """`catalog` is that of `parts`, where another kind has made it already."""
        self.kind = calculator.kind
        self.cache: Cache | None = None
        self._calculator = calculator
        self._catalog = catalog or calculator.catalog(parts)
        self._key_prefix = f"driveline:{self.kind}:{parts.version}:{calculator.code_fingerprint()}:".encode()
        self._in_flight = SharedWork[tuple[Conclusion, CacheState]]()
        self._scheduler = scheduler
        metrics.start_verdicts_at_zero(self.kind)

    async def __call__(self, body: bytes, _headers: Mapping[str, str]) -> Answer:
        # Before any work is spent on it, at the price of refusing what the cache might have held.
        self._scheduler.calculating.refuse_if_behind()
        arrived_s = perf_counter()
        key, request = await self._scheduler.reading(body).run(lambda: self._read(body))
        sized, cache_state = await self._in_flight.once(key, lambda: self._look_up_or_size(key, request, arrived_s))
        if cache_state != "off":
            (metrics.CACHE_HITS if cache_state == "hit" else metrics.CACHE_MISSES).inc()
        metrics.record_result(self.kind, sized.verdict, sized.governing, nothing_fits=sized.nothing_fits)
        return Answer(sized.body, cache_state)

    def _read(self, body: bytes) -> tuple[bytes, RequestT | bytes]:
        """The key in the cache, and the request. A large one waits as its body, a twentieth of its model's size."""
        request = self._validated(body)
        # Only the fields that were given: a default is listed in `assumptions`, and the same value stated is not.
        canonical = request.__pydantic_serializer__.to_json(request, exclude_unset=True, exclude={"kind"})
        key = self._key_prefix + hashlib.sha256(canonical).hexdigest().encode()
        return key, request if len(body) <= SMALL_BODY_BYTES else body

    def _validated(self, body: bytes) -> RequestT:
        return validate(self._calculator.request_model, parse_json(body))

    def _size(self, request: RequestT | bytes) -> Conclusion:
        model = self._validated(request) if isinstance(request, bytes) else request
        return self._calculator.select(model, self._catalog)

    async def _look_up_or_size(
        self, key: bytes, request: RequestT | bytes, arrived_s: float
    ) -> tuple[Conclusion, CacheState]:
        if self.cache and (entry := await self.cache.get(key)):
            return _unpacked(entry), "hit"
        sized = await self._scheduler.calculating.run(lambda: self._size(request), arrived_s)
        if self.cache is None:
            return sized, "off"
        self.cache.put(key, _packed(sized))
        return sized, "miss"
