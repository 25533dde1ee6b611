"""One kind's sizing requests: validated, looked up in the cache, else calculated."""

import asyncio
import hashlib
from collections.abc import Mapping
from time import perf_counter
from typing import Generic, NamedTuple

from driveline.catalog.loading import Parts
from driveline.contracts.parsing import parse_json
from driveline.contracts.results import ComponentResult
from driveline.contracts.subjects import CacheState
from driveline.contracts.validation import validate
from driveline.runtime import metrics
from driveline.runtime.admission import SMALL_BODY_BYTES
from driveline.runtime.cache import Cache
from driveline.runtime.calculator import Calculator, CatalogT, RequestT
from driveline.runtime.responder import Answer
from driveline.runtime.turns import Turns


class _Sized(NamedTuple):
    """A reply, with what the metrics count of it, so that a cached one is never parsed."""

    verdict: str
    governing: str
    nothing_fits: bool
    body: bytes

    @classmethod
    def of(cls, result: ComponentResult) -> "_Sized":
        decisive = result.selected or next(iter(result.rejected), None)
        body = result.__pydantic_serializer__.to_json(result)
        return cls(result.verdict, decisive.governing if decisive else "", result.selected is None, body)

    @classmethod
    def unpack(cls, entry: bytes) -> "_Sized":
        verdict, governing, nothing_fits, body = entry.split(b" ", 3)
        return cls(verdict.decode(), governing.decode(), nothing_fits == b"1", body)

    def pack(self) -> bytes:
        return f"{self.verdict} {self.governing} {self.nothing_fits:d} ".encode() + self.body


class SizingEndpoint(Generic[RequestT, CatalogT]):
    def __init__(self, calculator: Calculator[RequestT, CatalogT], parts: Parts, turns: Turns) -> None:
        self.kind = calculator.tables.kind
        self.cache: Cache | None = None
        self._calculator = calculator
        self._catalog = calculator.catalog(parts)
        self._key_prefix = f"driveline:{self.kind}:{parts.version}:{calculator.code_fingerprint()}:".encode()
        self._in_flight: dict[bytes, asyncio.Task[tuple[_Sized, CacheState]]] = {}
        self._turns = turns
        metrics.start_verdicts_at_zero(self.kind)

    async def __call__(self, body: bytes, _headers: Mapping[str, str]) -> Answer:
        # Before any work is spent on it, at the price of refusing what the cache might have held.
        self._turns.calculating.refuse_if_behind()
        arrived_s = perf_counter()
        key, request = await self._turns.reading(body).run(lambda: self._read(body))
        if key not in self._in_flight:
            self._in_flight[key] = asyncio.create_task(self._look_up_or_size(key, request, arrived_s))
        sized, cache_state = await self._in_flight[key]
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

    def _size(self, request: RequestT | bytes) -> _Sized:
        model = self._validated(request) if isinstance(request, bytes) else request
        return _Sized.of(self._calculator.size(model, self._catalog))

    async def _look_up_or_size(
        self, key: bytes, request: RequestT | bytes, arrived_s: float
    ) -> tuple[_Sized, CacheState]:
        try:
            if self.cache and (entry := await self.cache.get(key)):
                return _Sized.unpack(entry), "hit"
            sized = await self._turns.calculating.run(lambda: self._size(request), arrived_s)
            if self.cache is None:
                return sized, "off"
            self.cache.put(key, sized.pack())
            return sized, "miss"
        finally:
            del self._in_flight[key]
