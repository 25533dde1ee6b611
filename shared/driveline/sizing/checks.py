"""Checks on plain floats. The same outcomes screen a catalogue and, for the few parts returned, become the report.

Pass `origin` whenever the limit is read from a row: it marks generated figures as estimates and names a user's file.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Literal

from driveline.contracts.catalogs import Origin
from driveline.contracts.results import Verdict

Shortfall = Literal["review", "fail"]

SEVERITY: dict[Verdict, int] = {"pass": 0, "review": 1, "fail": 2}
LEAST_UNASKED_LIFE_H = 1000.0


@dataclass(frozen=True, slots=True, eq=False)
class Rule:
    """What a check is, apart from its figures. `is_estimated` where the limit is ours and not a maker's."""

    id: str
    unit: str
    formula: str
    source: str
    is_estimated: bool = False


@dataclass(slots=True)
class Outcome:
    """One rule applied to one part. Only a graded outcome has a utilisation."""

    rule: Rule
    verdict: Verdict
    demand: float | None = None
    limit: float | None = None
    is_graded: bool = False
    origin: Origin | None = None
    note: str | None = None
    is_gap: bool = False

    @property
    def utilisation(self) -> float | None:
        """Infinite where a demand meets no capacity at all, and where the ratio is not a number."""
        if not self.is_graded or self.demand is None or self.limit is None:
            return None
        if self.limit > 0:
            ratio = self.demand / self.limit
            return ratio if ratio >= 0 else 0.0 if ratio < 0 else math.inf
        return 0.0 if self.demand <= self.limit else math.inf

    def at_best(self, verdict: Shortfall, note: str) -> "Outcome":
        """Caps the verdict, for a duty that the method does not reach. A worse verdict stays."""
        if SEVERITY[verdict] > SEVERITY[self.verdict]:
            self.verdict = verdict
        self.note = f"{self.note} {note}" if self.note else note
        return self

    def lacking(self, note: str) -> "Outcome":
        """At best `review`, as the part lacks a figure that this check needs."""
        self.is_gap = True
        return self.at_best("review", note)


def severity(outcome: Outcome) -> tuple[int, float]:
    """Of several outcomes of one rule, the highest is the one to show."""
    return SEVERITY[outcome.verdict], outcome.utilisation or 0.0


def worst_verdict(outcomes: Iterable[Outcome]) -> Verdict:
    worst: Verdict = "pass"
    for outcome in outcomes:
        if outcome.verdict != "pass":
            if outcome.verdict == "fail":
                return "fail"
            worst = "review"
    return worst


def at_most(
    rule: Rule,
    demand: float,
    limit: float,
    origin: Origin | None = None,
    *,
    otherwise: Shortfall = "fail",
    why: str | None = None,
    note: str | None = None,
) -> Outcome:
    """demand ≤ limit, with a utilisation. `why` is shown when it does not hold, else `note`. NaN never holds."""
    if demand <= limit:
        return Outcome(rule, "pass", demand, limit, True, origin, note)
    return Outcome(rule, otherwise, demand, limit, True, origin, why or note)


def within(
    rule: Rule,
    value: float,
    bounds: tuple[float, float],
    origin: Origin | None = None,
    *,
    otherwise: Shortfall = "fail",
    why: str | None = None,
) -> Outcome:
    """Yes or no: low ≤ value ≤ high. Below the range the low end is the demand, so that it reads demand ≤ limit."""
    low, high = bounds
    if low <= value <= high:
        return Outcome(rule, "pass", value, high, False, origin)
    if value < low:
        return Outcome(rule, otherwise, low, value, False, origin, why or f"{value:g} is below the least, {low:g}.")
    return Outcome(rule, otherwise, value, high, False, origin, why)


def holds(rule: Rule, condition: bool, why: str, *, otherwise: Shortfall = "fail") -> Outcome:
    """Yes or no, without figures."""
    return Outcome(rule, "pass") if condition else Outcome(rule, otherwise, note=why)


def unchecked(rule: Rule, why: str, demand: float | None = None) -> Outcome:
    """What could not be checked is never a pass."""
    return Outcome(rule, "review", demand, note=why)


def no_figure(rule: Rule, why: str, demand: float | None = None) -> Outcome:
    """`unchecked`, where the cause is a figure that the part lacks. The search never prefers that to a failure."""
    return Outcome(rule, "review", demand, note=why, is_gap=True)


def unasked_life(life_h: float | None, source: str, origin: Origin | None = None) -> Iterator[Outcome]:
    """For a moving part of which no life is asked: a check, if its life is known and too short to pass in silence."""
    if life_h is not None and life_h < LEAST_UNASKED_LIFE_H:
        rule = _unasked_life_rule(source)
        why = f"No life was asked for, and it is only {life_h:.3g} h; enter life_h if that is enough."
        yield Outcome(rule, "review", LEAST_UNASKED_LIFE_H, life_h, True, origin, why)


@cache
def _unasked_life_rule(source: str) -> Rule:
    return Rule("life", "h", "1000 ≤ Lh", f"Driveline's least life where none is asked for; Lh by {source}", True)


BORE = Rule("bore", "mm", "d = dreq", "The request")
MIN_BORE = Rule("bore", "mm", "dmin ≤ d", "The request")
OUTER_DIAMETER = Rule("outer_diameter", "mm", "D ≤ Dmax", "The request")
SEALS = Rule("seals", "", "Sealed or open, as asked", "The request")


def fits_outer(outer_mm: float | None, max_outer_mm: float) -> Outcome:
    if outer_mm is None:
        return no_figure(OUTER_DIAMETER, "The row gives no outer diameter.")
    return within(OUTER_DIAMETER, outer_mm, (0, max_outer_mm))
