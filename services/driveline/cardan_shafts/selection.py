"""Answers a request: the lightest shaft that carries the duty, or the one that was named."""

from collections.abc import Sequence

from driveline.cardan_shafts.advice import duty_notes
from driveline.cardan_shafts.candidates import (
    Families,
    ShaftCandidate,
    best_severity,
    nearest_misses,
    next_smaller,
    usable,
)
from driveline.cardan_shafts.designations import named_offers
from driveline.cardan_shafts.duty import Duty
from driveline.cardan_shafts.offers import Offer
from driveline.cardan_shafts.parts import Catalog
from driveline.cardan_shafts.wishes import Wishes
from driveline.contracts.cardan_shaft import CardanShaftRequest
from driveline.contracts.results import ComponentResult
from driveline.sizing.lookup import require_known_series
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import NEAREST_MISSES, Choice, Contenders, choose, choose_misses, choose_named
from driveline.sizing.reporting import Conclusion, conclude


def size(request: CardanShaftRequest, catalog: Catalog) -> ComponentResult:
    """Raises `ProblemError` for a maker, series or designation that the catalogue does not have."""
    return select(request, catalog).result()


def select(request: CardanShaftRequest, catalog: Catalog) -> Conclusion:
    _require_known_names(request, catalog)
    duty = Duty(request)
    notes = duty_notes(duty)
    if request.designation is None:
        choice = _select(duty, catalog, notes)
    else:
        offers = named_offers(request.designation, request, catalog)
        shafts = [(offer, shaft) for offer in offers for shaft in offer.shafts(duty, offer.fitting(duty))]
        choice = choose_named([ShaftCandidate(offer, shaft, duty) for offer, shaft in shafts])
    return conclude("cardan_shaft", choice, notes, catalog.version)


def _require_known_names(request: CardanShaftRequest, catalog: Catalog) -> None:
    if request.maker is not None and request.designation is None:
        catalog.index.maker_key(request.maker)
    require_known_series(request.families, catalog.series)


def _select(duty: Duty, catalog: Catalog, notes: Notes) -> Choice:
    request = duty.request
    wishes = Wishes.of(request)
    if request.designs is None:
        notes.default(request, "designs", "T, TL and TK1 to TK4")
    tabulated = catalog.families(wishes, False)
    if request.families:
        families = [*tabulated, *catalog.families(wishes, True)]
        return _best(families, duty) or _misses(families, duty)
    if choice := _best(tabulated, duty):
        return choice
    made_to_order = [family for family in catalog.families(wishes, True) if _may_take_flanges(family, wishes)]
    choice = _best(made_to_order, duty)
    if choice is None:
        return _misses([*tabulated, *made_to_order], duty)
    reason = "none is made with the design, flanges and finish asked for"
    for miss in nearest_misses(tabulated, duty, 1):
        choice.rejected.append(miss)
        failed = " and ".join(outcome.rule.id for outcome in miss.outcomes if outcome.verdict == "fail")
        reason = f"the nearest, {miss.shaft.joint.short_name}, fails {failed}"
    notes.warn(f"A made-to-order shaft is offered because no tabulated size fits: {reason}.")
    return choice


def _may_take_flanges(family: Sequence[Offer], wishes: Wishes) -> bool:
    """A flange narrower than a series' smallest joint asks for a small shaft, which that series is not."""
    least_mm = family[0].joint.swing_mm
    return all(end.diameter_mm is None or end.diameter_mm >= least_mm for end in wishes.ends)


def _best(families: Families, duty: Duty) -> Choice | None:
    at_best = best_severity(duty)
    contenders = [Contenders(usable(family, duty, at_best), is_best_first=True) for family in families]
    choice = choose(contenders, duty.request.alternatives)
    if choice.selected is None:
        return None
    assert isinstance(choice.selected, ShaftCandidate)
    smaller = next_smaller(choice.selected, families)
    choice.rejected = [smaller] if smaller else []
    return choice


def _misses(families: Families, duty: Duty) -> Choice:
    return choose_misses(nearest_misses(families, duty, NEAREST_MISSES))
