"""Rules of choice that look at other parts than the one selected, the same for every kind."""

import math
from collections.abc import Sequence
from operator import attrgetter, itemgetter
from typing import TYPE_CHECKING, Any

from driveline.sizing.ranking import Candidate

if TYPE_CHECKING:
    from driveline.sizing.search import Family

HEAVIER_TIMES = 3
# Beyond this many parts, an even sample from the strongest to the weakest is checked, so that a request stays quick.
MAX_PARTS_COMPARED = 2000

_SPLIT = "split the span with an intermediate bearing"
_ASK = "ask the maker"
# The checks that a part may fail and still be worth naming, each with the way out.
_WAY_OUT = {
    "length": "change the length, or ask the maker for a longer slide",
    "critical_speed": _SPLIT,
    "half_critical_speed": _SPLIT,
    "speed_angle": "reduce the angle, or ask the maker",
    "speed": _ASK,
    "sliding_speed": _ASK,
    "partner": "size it with a second one set against it, as a shaft",
}


class Gaps:
    """A gap never beats a failure: a part that lacks a figure is out if one at least as strong fails that check."""

    def __init__(self, families: Sequence["Family[Any]"]) -> None:
        parts = [(family.main_rating(part), family, part) for family in families for part in family.parts]
        parts.sort(key=itemgetter(0))
        self._unchecked = parts[:: -(len(parts) // MAX_PARTS_COMPARED + 1)][::-1]
        self._strongest_failing: dict[str, float] = {}

    def checked(self, family: "Family[Any]", part: object) -> Candidate | None:
        candidate = family.check(part)
        is_out = any(self._fails_from(family.main_rating(part), check_id) for check_id in candidate.gaps)
        return None if is_out else candidate

    def _fails_from(self, least_rating: float, check_id: str) -> bool:
        while check_id not in self._strongest_failing and self._unchecked and self._unchecked[-1][0] >= least_rating:
            rating, family, part = self._unchecked.pop()
            for outcome in family.check(part).outcomes:
                if outcome.verdict == "fail":
                    self._strongest_failing.setdefault(outcome.rule.id, rating)
        return self._strongest_failing.get(check_id, -math.inf) >= least_rating


def lighter_part_warnings(selected: Candidate, families: Sequence["Family[Any]"]) -> list[str]:
    """Names the lightest part that carries the load, where the selected one weighs over three times as much."""
    if selected.rank[0] == math.inf:
        return []
    limit_kg, lightest = selected.rank[0] / HEAVIER_TIMES, []
    for family in families:
        candidates = map(family.check, family.carrying(limit_kg))
        if found := next((one for one in candidates if one.rank[0] < limit_kg and _is_worth_naming(one)), None):
            lightest.append(found)
    if not lightest:
        return []
    part = min(lightest, key=attrgetter("rank"))
    check_ids = [outcome.rule.id for outcome in part.outcomes if outcome.verdict == part.verdict]
    ways_out = dict.fromkeys(_WAY_OUT.get(check_id, _ASK) for check_id in check_ids)
    return [
        f"The selected part weighs {selected.rank[0] / part.rank[0]:.1f} times as much as "
        f"{part.describe().designation} ({part.rank[0]:.4g} kg), which carries the load but "
        f"{'fails' if part.verdict == 'fail' else 'needs review'} on {' and '.join(check_ids)}. "
        f"To use the lighter part, {'; and '.join(ways_out)}."
    ]


def _is_worth_naming(part: Candidate) -> bool:
    failed = {outcome.rule.id for outcome in part.outcomes if outcome.verdict == "fail"}
    return part.verdict != "pass" and failed <= _WAY_OUT.keys()
