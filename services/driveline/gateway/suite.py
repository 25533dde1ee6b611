"""The services as the gateway sees them. HTTP, the bus, reports and jobs all size through here."""

import asyncio
from functools import partial
from typing import Any

import orjson

from driveline.contracts.catalogs import CatalogList, CatalogSummary
from driveline.contracts.drive_line import DriveLineRequest
from driveline.contracts.parsing import parse_json, refuse_oversized
from driveline.contracts.problems import ProblemError
from driveline.contracts.results import ComponentKind
from driveline.contracts.subjects import COMPONENT_KINDS, SERVICE_OF_KIND, Kind, catalog_subject, size_subject
from driveline.contracts.validation import validate
from driveline.gateway.line.fanout import size_elements
from driveline.gateway.line.merging import merge
from driveline.gateway.line.planning import plan_line
from driveline.runtime import metrics
from driveline.runtime.admission import Admission
from driveline.runtime.requester import Requester
from driveline.runtime.responder import Answer
from driveline.runtime.version import VERSION

SURVEY_DEADLINE_S = 1


class Suite:
    """Work in flight is counted in elements, as that is what the services must get through."""

    def __init__(self, requester: Requester, admission: Admission) -> None:
        self._requester = requester
        self._admission = admission
        metrics.start_verdicts_at_zero("drive_line")

    async def size(self, kind: Kind, body: bytes) -> Answer:
        """Raises `ProblemError`. A component's request and reply pass through unparsed."""
        refuse_oversized(len(body))
        deadline = self._requester.deadline()
        with self._admission.holding(1):
            if kind != "drive_line":
                return await self._ask(deadline, kind, body)
            plan = plan_line(validate(DriveLineRequest, parse_json(body)))
        with self._admission.holding(len(plan.orders)):
            answer = merge(plan, await size_elements(plan, partial(self._ask, deadline)))
        metrics.record_result(kind, answer.verdict)
        return answer

    async def catalogs(self) -> CatalogList:
        deadline = asyncio.get_running_loop().time() + min(SURVEY_DEADLINE_S, self._requester.deadline_s)

        async def summary(kind: ComponentKind) -> CatalogSummary | None:
            try:
                return CatalogSummary.model_validate(await self._ask_catalog(deadline, kind, {}))
            except ProblemError:
                return None

        summaries = await asyncio.gather(*map(summary, COMPONENT_KINDS))
        unavailable = [kind for kind, found in zip(COMPONENT_KINDS, summaries, strict=True) if found is None]
        return CatalogList(version=VERSION, catalogs=list(filter(None, summaries)), unavailable=unavailable)

    async def catalog_parts(self, kind: ComponentKind) -> bytes:
        """A `CatalogParts` with every row."""
        listing = page = await self._ask_catalog(self._requester.deadline(), kind, {"parts": True})
        while page["next_offset"] is not None:
            query = {"parts": True, "offset": page["next_offset"]}
            page = await self._ask_catalog(self._requester.deadline(), kind, query)
            if page["catalog_version"] != listing["catalog_version"]:
                raise ProblemError("unavailable", "Replicas hold different catalogues; ask again once they agree.")
            listing["parts"] += page["parts"]
        return orjson.dumps(listing | {"next_offset": None})

    async def _ask(self, deadline: float, kind: ComponentKind, body: bytes) -> Answer:
        return await self._requester.ask(size_subject(kind), body, deadline, service=SERVICE_OF_KIND[kind])

    async def _ask_catalog(self, deadline: float, kind: ComponentKind, query: dict[str, Any]) -> dict[str, Any]:
        answer = await self._requester.ask(
            catalog_subject(kind), orjson.dumps(query), deadline, service=SERVICE_OF_KIND[kind]
        )
        page: dict[str, Any] = orjson.loads(answer.body)
        return page
