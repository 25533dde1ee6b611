"""The services as the gateway sees them. HTTP, the bus, reports and jobs all size through here."""

import asyncio
import time
from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext, suppress
from typing import Any

import orjson

from driveline.contracts.catalogs import CatalogList, CatalogSummary
from driveline.contracts.drive_line import MAX_ELEMENTS, DriveLineRequest
from driveline.contracts.parsing import parse_json, refuse_oversized
from driveline.contracts.problems import Problem, ProblemError
from driveline.contracts.results import ComponentKind
from driveline.contracts.subjects import (
    CATALOG_KINDS,
    SERVICE_OF_KIND,
    CacheState,
    Kind,
    catalog_subject,
    size_subject,
)
from driveline.contracts.validation import validate
from driveline.contracts.version import VERSION
from driveline.gateway.known_lines import KnownLines, Question
from driveline.gateway.reply_sizes import expected_reply_bytes
from driveline.line.merging import MergedLine, merge
from driveline.line.planning import plan_line
from driveline.line.sizing import size_elements
from driveline.runtime import metrics
from driveline.runtime.admission import Admission, overloaded
from driveline.runtime.requester import Requester
from driveline.runtime.responder import Answer
from driveline.runtime.scheduler import Scheduler
from driveline.runtime.sharing import SharedWork

SURVEY_SHARE_OF_DEADLINE = 1 / 3
MAX_SURVEY_S = 3
MAX_SCRAPE_DELAY_S = 0.5
# A catalogue's rows take about as much memory as this many elements' results.
LISTING_WEIGHT = 64
LISTING_BYTES = LISTING_WEIGHT * expected_reply_bytes(b"", 1)
CATALOG_INFO_MAX_AGE_S = 60
# For lines being put together, and for replies that their callers have not yet read. It grows with the limit on work.
MIN_REPLY_ROOM_BYTES = 24 * 2**20
REPLY_ROOM_BYTES_PER_ELEMENT = 24 * 1024


class Suite:
    """Work in flight is counted in elements, as that is what the services must get through."""

    def __init__(self, requester: Requester, admission: Admission) -> None:
        self._requester = requester
        self._admission = admission
        self.reply_bytes = Admission(max(MIN_REPLY_ROOM_BYTES, admission.limit * REPLY_ROOM_BYTES_PER_ELEMENT))
        self._scheduler = Scheduler(requester.deadline_s)
        self._lines_in_flight = SharedWork[tuple[MergedLine, CacheState]]()
        self._known_lines = KnownLines()
        self._surveys: dict[ComponentKind, asyncio.Task[CatalogSummary | Problem]] = {}
        self._catalog_versions: dict[ComponentKind, tuple[str, float]] = {}
        metrics.start_verdicts_at_zero("drive_line")

    async def size(self, kind: Kind, body: bytes) -> Answer:
        """Raises `ProblemError`. A component's request and reply pass through unparsed."""
        refuse_oversized(len(body))
        deadline = self._requester.deadline()
        if kind == "drive_line":
            return await self._size_line(body, deadline)
        with self._admission.holding(1, len(body)):
            return await self._ask(deadline, kind, body)

    async def catalogs(self) -> CatalogList:
        found = await self._survey(CATALOG_KINDS)
        return CatalogList(
            version=VERSION,
            catalogs=[summary for summary in found.values() if isinstance(summary, CatalogSummary)],
            unavailable=[kind for kind, summary in found.items() if isinstance(summary, Problem)],
        )

    async def silent_services(self) -> set[str]:
        """One that says it is overloaded does answer."""
        return {
            SERVICE_OF_KIND[kind]
            for kind, found in (await self._survey(CATALOG_KINDS)).items()
            if isinstance(found, Problem) and found.code != "overloaded"
        }

    async def refresh_catalog_info(self) -> None:
        """Asks only for the versions that have not been heard lately."""
        since_s = time.monotonic() - CATALOG_INFO_MAX_AGE_S
        fresh = {kind for kind, (_, heard_s) in self._catalog_versions.items() if heard_s > since_s}
        with suppress(TimeoutError):
            async with asyncio.timeout(MAX_SCRAPE_DELAY_S):
                await self._survey([kind for kind in CATALOG_KINDS if kind not in fresh])

    async def catalog_parts(self, kind: ComponentKind) -> bytes:
        """A `CatalogParts` with every row."""
        with self._admission.holding(LISTING_WEIGHT), self.reply_bytes.holding(LISTING_BYTES):
            listing = page = await self._ask_catalog(self._requester.deadline(), kind, {"parts": True})
            while page["next_offset"] is not None:
                query = {"parts": True, "offset": page["next_offset"]}
                page = await self._ask_catalog(self._requester.deadline(), kind, query)
                if page["catalog_version"] != listing["catalog_version"]:
                    raise ProblemError("unavailable", "Replicas hold different catalogues; ask again once they agree.")
                listing["parts"] += page["parts"]
            return orjson.dumps(listing | {"next_offset": None})

    async def _size_line(self, body: bytes, deadline: float) -> Answer:
        # A line that shares another's work counts too, as it is sent a copy of the reply.
        weight = _weight_of_line(body)
        with self._admission.holding(weight, len(body)), self.reply_bytes.holding(expected_reply_bytes(body, weight)):
            line, cache = await self._lines_in_flight.once(body, lambda: self._work_out_line(body, weight, deadline))
        metrics.record_result("drive_line", line.verdict)
        return Answer(line.body, cache)

    async def _work_out_line(self, body: bytes, weight: int, deadline: float) -> tuple[MergedLine, CacheState]:
        heard: dict[Question, Answer | Problem] = {}
        if known := self._known_lines.get(body):
            with self._holding_more(len(known.questions) - weight):
                outcomes = await asyncio.gather(*(self._outcome(deadline, *one) for one in known.questions))
            answers = [outcome for outcome in outcomes if isinstance(outcome, Answer)]
            if line := known.merged([answer.body for answer in answers]):
                return line, _cache_state({answer.cache for answer in answers})
            heard = dict(zip(known.questions, outcomes, strict=True))
        plan = await self._scheduler.reading(body).run(lambda: plan_line(validate(DriveLineRequest, parse_json(body))))
        cache_states: set[CacheState | None] = set()

        async def ask(kind: ComponentKind, request: bytes) -> bytes:
            outcome = heard.get((kind, request)) or await self._ask(deadline, kind, request)
            if isinstance(outcome, Problem):
                raise ProblemError.of(outcome)
            cache_states.add(outcome.cache)
            return outcome.body

        with self._holding_more(len(plan.orders) - weight):
            elements = await size_elements(plan, ask)
        # An incomplete line would not tell its caller to back off.
        if any(element.error and element.error.code == "overloaded" for element in elements):
            raise overloaded()
        if any(element.error for element in elements):
            cache_states.add("miss")
        line, cache_state = merge(plan, elements), _cache_state(cache_states)
        if cache_state == "hit":
            self._known_lines.add(body, elements, line)
        return line, cache_state

    def _holding_more(self, elements: int) -> AbstractContextManager[None]:
        return self._admission.holding(elements) if elements > 0 else nullcontext()

    async def _outcome(self, deadline: float, kind: ComponentKind, request: bytes) -> Answer | Problem:
        try:
            return await self._ask(deadline, kind, request)
        except ProblemError as refusal:
            return refusal.problem

    async def _survey(self, kinds: Sequence[ComponentKind]) -> dict[ComponentKind, CatalogSummary | Problem]:
        """Callers share a question that is under way, as the probes need no key and are never refused."""
        for kind in kinds:
            if kind not in self._surveys or self._surveys[kind].done():
                self._surveys[kind] = asyncio.create_task(self._summary(kind))
        surveys = {kind: self._surveys[kind] for kind in kinds}
        return {kind: await asyncio.shield(survey) for kind, survey in surveys.items()}

    async def _summary(self, kind: ComponentKind) -> CatalogSummary | Problem:
        deadline = asyncio.get_running_loop().time() + min(
            self._requester.deadline_s * SURVEY_SHARE_OF_DEADLINE, MAX_SURVEY_S
        )
        try:
            summary = CatalogSummary.model_validate(await self._ask_catalog(deadline, kind, {}))
        except ProblemError as refusal:
            return refusal.problem
        if kind in self._catalog_versions:
            metrics.CATALOG_INFO.remove(kind, self._catalog_versions[kind][0])
        metrics.CATALOG_INFO.labels(kind, summary.catalog_version).set(1)
        self._catalog_versions[kind] = summary.catalog_version, time.monotonic()
        return summary

    async def _ask(self, deadline: float, kind: ComponentKind, body: bytes) -> Answer:
        return await self._requester.ask(size_subject(kind), body, deadline, service=SERVICE_OF_KIND[kind])

    async def _ask_catalog(self, deadline: float, kind: ComponentKind, query: dict[str, Any]) -> dict[str, Any]:
        answer = await self._requester.ask(
            catalog_subject(kind), orjson.dumps(query), deadline, service=SERVICE_OF_KIND[kind]
        )
        page: dict[str, Any] = orjson.loads(answer.body)
        return page


def _cache_state(of_elements: set[CacheState | None]) -> CacheState:
    return "hit" if of_elements == {"hit"} else "off" if of_elements <= {"off"} else "miss"


def _weight_of_line(body: bytes) -> int:
    """Its elements to size, near enough to refuse it without parsing it."""
    elements = body.count(b'"kind"') - body.count(b'"gear_stage"') - body.count(b'"drive_line"')
    return min(max(elements, 1), MAX_ELEMENTS)
