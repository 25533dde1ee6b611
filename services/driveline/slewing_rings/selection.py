"""Selects a slewing ring, or checks the one that is named."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from driveline.contracts.catalogs import REQUEST_ORIGIN
from driveline.contracts.problems import ProblemError
from driveline.contracts.results import ComponentResult
from driveline.contracts.slewing_ring import Gear, SlewingRingRequest
from driveline.contracts.validation import shown
from driveline.sizing.checks import Outcome, worst_verdict
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import (
    NEAREST_MISSES,
    Choice,
    Contenders,
    Description,
    Rank,
    choose,
    choose_misses,
    choose_named,
)
from driveline.sizing.reporting import Conclusion, conclude
from driveline.slewing_rings.assumptions import duty_notes, note_selected
from driveline.slewing_rings.checks import RingChecks, range_checks
from driveline.slewing_rings.description import describe, mounting_advice
from driveline.slewing_rings.duty import Duty
from driveline.slewing_rings.parts import Catalog
from driveline.slewing_rings.ring import Ring
from driveline.slewing_rings.search import Family, Search


class RingCandidate:
    def __init__(self, duty: Duty, ring: Ring, common_checks: list[Outcome]) -> None:
        self.rank = ring.rank
        self._checked = RingChecks(duty, ring)
        self.outcomes = self._checked.outcomes + common_checks
        self.verdict = worst_verdict(self.outcomes)

    def describe(self) -> Description:
        return describe(self._checked)

    def advise(self, notes: Notes) -> list[str]:
        note_selected(self._checked, notes)
        return mounting_advice(self._checked)


def size(request: SlewingRingRequest, catalog: Catalog) -> ComponentResult:
    return select(request, catalog).result()


def select(request: SlewingRingRequest, catalog: Catalog) -> Conclusion:
    named = _named_rings(request, catalog)
    gear = named[0].gear if named else request.gear
    duty = Duty(request, gear)
    notes = duty_notes(duty)
    if request.stated_gear is None:
        notes.default(request, "gear", gear)
    if named:
        choice = choose_named(_checked(duty, named))
    else:
        families = catalog.families(gear, request.maker)
        choice = _select(duty, [family for family in families if _is_wanted(request, family)])
    return conclude("slewing_ring", choice, notes, catalog.version)


def _is_wanted(request: SlewingRingRequest, candidate: Family | Ring) -> bool:
    return request.families is None or candidate.construction in request.families


def _named_rings(request: SlewingRingRequest, catalog: Catalog) -> list[Ring]:
    """The rings, all of one gear, that `part` or `designation` means; none for a selection."""
    if part := request.part:
        maker = request.maker or part.maker
        return [Ring(part, maker=maker, gear=request.stated_gear or "none", origin=REQUEST_ORIGIN)]
    if request.designation is None:
        return []
    name = shown(request.designation)
    rings = [ring for ring in catalog.index.find(request.designation, request.maker) if _is_wanted(request, ring)]
    if not rings:
        raise ProblemError.at_field("families", f"leaves out {name}; add its construction, or leave families out.")
    gears = sorted({ring.gear for ring in rings})
    gear: Gear = request.stated_gear or (gears[0] if len(gears) == 1 else "none")
    if gear not in gears:
        raise ProblemError.at_field("gear", f"{name} does not come with gear {gear}; give {' or '.join(gears)}.")
    if gear == "none" and (field := request.field_that_needs_teeth):
        message = f"{field} needs a ring with teeth, and {name} means one without; name one with internal or external."
        raise ProblemError.at_field("gear", message)
    return [ring for ring in rings if ring.gear == gear]


def _checked(duty: Duty, rings: Iterable[Ring]) -> list[RingCandidate]:
    return [RingCandidate(duty, ring, range_checks(duty, ring.construction)) for ring in rings]


def _select(duty: Duty, families: Sequence[Family]) -> Choice:
    search = Search(duty)
    usable: dict[Family, int] = {}
    choice = choose([_contenders(duty, search, family, usable) for family in families], duty.request.alternatives)
    if choice.selected:
        return choice
    return choose_misses(_checked(duty, islice(search.nearest(families), NEAREST_MISSES)))


def _contenders(duty: Duty, search: Search, family: Family, usable: dict[Family, int]) -> Contenders:
    """`usable` counts each family's rings that did not fail.

    Once this family's, with the best of each other family, fill the result, only a ring that passes can change it.
    """
    common_checks = range_checks(duty, family.construction)

    def needs_pass() -> bool:
        return family in usable and usable[family] + len(usable) - 1 > duty.request.alternatives

    def candidates() -> Iterator[RingCandidate]:
        for ring in search.hopeful(family, needs_pass):
            candidate = RingCandidate(duty, ring, common_checks)
            if candidate.verdict != "fail":
                usable[family] = usable.get(family, 0) + 1
            yield candidate

    def next_below(rank: Rank) -> RingCandidate | None:
        ring = family.next_below(rank)
        return RingCandidate(duty, ring, common_checks) if ring else None

    return Contenders(candidates(), is_best_first=worst_verdict(common_checks) != "pass", next_below=next_below)
