"""Cuts submitted rows into compressed chunks, ready to be stored."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from driveline.contracts.drive_line import MAX_ELEMENTS
from driveline.contracts.jobs import MAX_JOB_BYTES, MAX_JOB_ROWS
from driveline.contracts.problems import ProblemError
from driveline.contracts.validation import kind_of
from driveline.gateway.jobs.records import REFUSED, Row, pack

# A chunk is closed on reaching either. Its results are held in memory, and are lost with a killed gateway.
CHUNK_WEIGHT = 64
CHUNK_BYTES = 128 * 1024
# No real element is written in fewer. It keeps lines of junk from getting a chunk each.
MIN_ELEMENT_BYTES = 16


@dataclass(slots=True)
class Draft:
    """A job that is yet to be stored. `records` are by their path below the job."""

    bounds: list[int] = field(default_factory=lambda: [0])
    records: dict[str, bytes] = field(default_factory=dict)
    weight: int = 0
    header: list[str] | None = None
    warnings: list[str] = field(default_factory=list)

    @property
    def size_bytes(self) -> int:
        return sum(map(len, self.records.values()))

    def add_chunk(self, rows: list[Row]) -> None:
        chunk = len(self.bounds) - 1
        self.records[f"rows.{chunk}"] = pack(row.line() for row in rows)
        if self.header:
            self.records[f"cells.{chunk}"] = pack(row.cells for row in rows)
        self.bounds.append(self.bounds[-1] + len(rows))
        self.weight += sum(row.weight for row in rows)


def too_many_rows() -> ProblemError:
    return ProblemError("too_large", f"A job holds at most {MAX_JOB_ROWS:,} rows; split it into several.")


def too_many_bytes() -> ProblemError:
    return ProblemError("too_large", f"A job holds at most {MAX_JOB_BYTES // 2**20} MB; split it into several.")


def row_of(request: Any, body: bytes) -> Row:
    """`body` is the request as JSON on one line. Its weight is the number of parts that it asks for."""
    try:
        kind = kind_of(request)
    except ProblemError as refusal:
        return refused_row(refusal)
    elements = request.get("elements") if kind == "drive_line" else None
    weight = min(len(elements), MAX_ELEMENTS, len(body) // MIN_ELEMENT_BYTES) if isinstance(elements, list) else 1
    return Row(kind, max(weight, 1), body)


def refused_row(refusal: ProblemError) -> Row:
    return Row(REFUSED, 1, refusal.body)


def draft_of(rows: Iterable[Row], header: list[str] | None = None) -> Draft:
    draft = Draft(header=header)
    chunk: list[Row] = []
    weight = size_bytes = 0
    for row in rows:
        chunk.append(row)
        weight += row.weight
        size_bytes += len(row.body) + len(row.cells)
        if weight >= CHUNK_WEIGHT or size_bytes >= CHUNK_BYTES:
            draft.add_chunk(chunk)
            chunk, weight, size_bytes = [], 0, 0
    if chunk:
        draft.add_chunk(chunk)
    return draft
