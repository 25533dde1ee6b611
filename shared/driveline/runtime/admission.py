"""Bounds the work in flight, so that overload costs a quick refusal instead of memory and late answers."""

from collections.abc import Iterator
from contextlib import contextmanager

from driveline.contracts.problems import ProblemError

RETRY_AFTER_S = 1
SMALL_BODY_BYTES = 4 * 1024
MAX_HELD_BYTES = 16 * 1024 * 1024


def overloaded() -> ProblemError:
    return ProblemError("overloaded", f"Too many requests are in flight; try again in {RETRY_AFTER_S} s.")


class Admission:
    """Counts requests by weight, and large bodies by size too, so that a flood of those leaves room for small ones."""

    def __init__(self, limit: int) -> None:
        self.limit = limit
        self.in_flight = 0
        self._held_bytes = 0

    def enter(self, weight: int = 1, body_bytes: int = 0) -> None:
        """An idle process takes any one request, however heavy."""
        if self.in_flight and self.in_flight + weight > self.limit:
            raise overloaded()
        if body_bytes > SMALL_BODY_BYTES:
            if self._held_bytes and self._held_bytes + body_bytes > MAX_HELD_BYTES:
                raise overloaded()
            self._held_bytes += body_bytes
        self.in_flight += weight

    def leave(self, weight: int = 1, body_bytes: int = 0) -> None:
        self.in_flight -= weight
        if body_bytes > SMALL_BODY_BYTES:
            self._held_bytes -= body_bytes

    @contextmanager
    def holding(self, weight: int, body_bytes: int = 0) -> Iterator[None]:
        self.enter(weight, body_bytes)
        try:
            yield
        finally:
            self.leave(weight, body_bytes)
