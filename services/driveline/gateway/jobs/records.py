"""What is stored of a job. A change to any of it needs a new `store.FORMAT`, and a reader for the old one.

Rows are cut into chunks, and the chunks are dealt in turn to a few lanes. A lane has one ticket in the queue, which
goes to the back after every chunk, so jobs take turns, and a small one never waits for the whole of a large one.
"""

import zlib
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

MAX_LANES = 8
# A result shrinks about tenfold even so, and higher levels cost more time than sizing does.
COMPRESSION_LEVEL = 1


def pack(lines: Iterable[bytes]) -> bytes:
    return zlib.compress(b"\n".join(lines), COMPRESSION_LEVEL)


def unpack(data: bytes) -> list[bytes]:
    return zlib.decompress(data).split(b"\n")


class Row(NamedTuple):
    """A request with its kind, or with `REFUSED` the problem that it was found to have on arrival.

    `cells` is a table's row as a JSON list. It is stored apart, as sizing has no use for it.
    """

    kind: str
    weight: int
    body: bytes
    cells: bytes = b""

    def line(self) -> bytes:
        return b"%s %d %s" % (self.kind.encode(), self.weight, self.body)

    @classmethod
    def of(cls, line: bytes) -> Self:
        kind, weight, body = line.split(b" ", 2)
        return cls(kind.decode(), int(weight), body)


REFUSED = "refused"


@dataclass(frozen=True, slots=True)
class Job:
    """The job exists for as long as this record does."""

    id: str
    # The first row of each chunk, and then the number of rows.
    bounds: Sequence[int]
    lanes: int
    retention_s: float
    key_digest: str | None
    # Of a job that came as a table, whose cells are then stored too.
    header: list[str] | None
    warnings: list[str]

    @property
    def total(self) -> int:
        return self.bounds[-1]

    @property
    def chunks(self) -> int:
        return len(self.bounds) - 1

    def chunk_of(self, row: int) -> int:
        return bisect_right(self.bounds, row) - 1

    def untouched_lane(self, number: int) -> "Lane":
        chunks = range(number, self.chunks, self.lanes)
        return Lane(number, chunk=number, rows_left=sum(self.bounds[n + 1] - self.bounds[n] for n in chunks))


@dataclass(frozen=True, slots=True)
class Lane:
    """How far a lane has come. It is written after the results that it counts."""

    number: int
    chunk: int
    rows_left: int
    # Of the current chunk, where some of its rows are waiting for a service.
    answered_in_chunk: int = 0
    is_waiting: bool = False
    turn: int = 0
    written_at_s: float = 0


class Ticket(NamedTuple):
    """Gives a lane one turn. All of it is in the subject, so the queue holds it once, and lists the backlog."""

    job_id: str
    lane: int
    turn: int
    rows_left: int

    def name(self) -> str:
        return ".".join(map(str, self))

    @classmethod
    def of(cls, name: str) -> Self:
        job_id, *numbers = name.split(".")
        return cls(job_id, *map(int, numbers))


@dataclass(frozen=True, slots=True)
class Claim:
    """What an idempotency key stands for."""

    job_id: str
    fingerprint: str
