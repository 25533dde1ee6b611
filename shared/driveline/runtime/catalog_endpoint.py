"""Says what a service has loaded, and lists its rows in pages that fit on the bus."""

from collections.abc import Mapping
from typing import Any

import orjson

from driveline.catalog.loading import Parts
from driveline.catalog.rows import PartRow, PartTable
from driveline.contracts.catalogs import CatalogQuery
from driveline.contracts.parsing import parse_json
from driveline.contracts.validation import validate
from driveline.runtime.responder import Answer

PAGE_BYTES = 256 * 1024


class CatalogEndpoint:
    def __init__(self, parts: Parts) -> None:
        self._summary = parts.summary().model_dump()
        self._rows = [(table, row) for table in parts.tables.tables for row in parts.rows(table)]

    async def __call__(self, body: bytes, _headers: Mapping[str, str]) -> Answer:
        query = validate(CatalogQuery, parse_json(body or b"{}"))
        if not query.parts:
            return Answer(orjson.dumps(self._summary))
        page, page_bytes, offset = [], 0, query.offset
        while offset < len(self._rows) and page_bytes < PAGE_BYTES:
            listed = orjson.dumps(_listed(*self._rows[offset]))
            page.append(orjson.Fragment(listed))
            page_bytes += len(listed)
            offset += 1
        next_offset = offset if offset < len(self._rows) else None
        return Answer(orjson.dumps(self._summary | {"parts": page, "next_offset": next_offset}))


def _listed(table: PartTable[Any], row: PartRow) -> dict[str, Any]:
    return row.model_dump(mode="json", exclude_none=True) | {
        "designation": table.designate(row),
        "table": table.name,
        "basis": "estimated" if row.origin.is_estimated else "catalog",
        "file": row.origin.file,
    }
