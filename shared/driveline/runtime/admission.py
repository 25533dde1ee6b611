"""Bounds the work in flight, so that overload costs a quick refusal instead of memory and late answers."""

from collections.abc import Iterator
from contextlib import contextmanager

from driveline.contracts.problems import ProblemError

RETRY_AFTER_S = 1


class Admission:
    def __init__(self, limit: int) -> None:
        self.limit = limit
        self.in_flight = 0

    def enter(self, weight: int = 1) -> None:
        """An idle process takes any one request, however heavy."""
        if self.in_flight and self.in_flight + weight > self.limit:
            raise ProblemError("overloaded", f"Too many requests are in flight; try again in {RETRY_AFTER_S} s.")
        self.in_flight += weight

    def leave(self, weight: int = 1) -> None:
        self.in_flight -= weight

    @contextmanager
    def holding(self, weight: int) -> Iterator[None]:
        self.enter(weight)
        try:
            yield
        finally:
            self.leave(weight)
