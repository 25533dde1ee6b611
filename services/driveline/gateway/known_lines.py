"""Spares the gateway from planning and merging a line that it has answered from the cache before.

A line's reply follows from its body and its elements' replies alone. The services are therefore still asked every time,
and the old work is used only if each of them answers exactly as it did.
"""

import hashlib
from collections import OrderedDict
from collections.abc import Sequence
from typing import NamedTuple

from driveline.contracts.line_result import LineVerdict
from driveline.contracts.results import ComponentKind
from driveline.line.merging import MergedLine
from driveline.line.orders import Sized

MAX_BYTES = 8 * 2**20
# Of Python's objects, for each element.
_OVERHEAD_BYTES = 400

Question = tuple[ComponentKind, bytes]


class KnownLine(NamedTuple):
    """`frame` is what stands before, between and after the elements' replies."""

    questions: list[Question]
    digest: bytes
    frame: list[bytes]
    verdict: LineVerdict
    size_bytes: int

    def merged(self, replies: Sequence[bytes]) -> MergedLine | None:
        """None if any reply has changed."""
        if _digest(replies) != self.digest:
            return None
        pieces = (piece for pair in zip(self.frame, (*replies, b""), strict=True) for piece in pair)
        return MergedLine(b"".join(pieces), self.verdict)


class KnownLines:
    """By the line's body. The one that was used longest ago goes first."""

    def __init__(self) -> None:
        self._lines: OrderedDict[bytes, KnownLine] = OrderedDict()
        self._size_bytes = 0

    def get(self, body: bytes) -> KnownLine | None:
        if known := self._lines.get(body):
            self._lines.move_to_end(body)
        return known

    def add(self, body: bytes, elements: Sequence[Sized], line: MergedLine) -> None:
        answered = [(one.order.kind, one.request, one.reply) for one in elements if one.request and one.reply]
        frame, start = [], 0
        for _, _, reply in answered:
            found = line.body.index(reply, start)
            frame.append(line.body[start:found])
            start = found + len(reply)
        frame.append(line.body[start:])
        questions = [(kind, request) for kind, request, _ in answered]
        size_bytes = len(body) + sum(map(len, frame)) + sum(len(request) + _OVERHEAD_BYTES for _, request in questions)
        known = KnownLine(questions, _digest([reply for *_, reply in answered]), frame, line.verdict, size_bytes)
        if replaced := self._lines.pop(body, None):
            self._size_bytes -= replaced.size_bytes
        self._lines[body] = known
        self._size_bytes += size_bytes
        while self._size_bytes > MAX_BYTES:
            self._size_bytes -= self._lines.popitem(last=False)[1].size_bytes


def _digest(replies: Sequence[bytes]) -> bytes:
    digest = hashlib.sha256()
    for reply in replies:
        digest.update(reply)
    return digest.digest()
