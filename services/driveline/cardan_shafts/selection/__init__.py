"""Answers a request: the lightest shaft that carries the duty, or the one that was named."""

from collections.abc import Sequence

from driveline.cardan_shafts.advice import duty_notes
from driveline.cardan_shafts.duty import Duty
from driveline.cardan_shafts.parts import Catalog
from driveline.cardan_shafts.parts.designations import named_sizes
from driveline.cardan_shafts.parts.options import AllowedSize, Options
from driveline.cardan_shafts.selection.family import CardanCandidate, CardanFamily, candidates
from driveline.contracts.cardan_shaft import CardanShaftRequest
from driveline.contracts.results import ComponentResult
from driveline.sizing.lookup import require_known_series
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import Choice, choose_named
from driveline.sizing.reporting import Conclusion, conclude
from driveline.sizing.search import best_parts, nearest_misses, search


def size(request: CardanShaftRequest, catalog: Catalog) -> ComponentResult:
    """Raises `ProblemError` for a maker, series or designation that the catalogue does not have."""
    return select(request, catalog).result()


def select(request: CardanShaftRequest, catalog: Catalog) -> Conclusion:
    if request.maker is not None and request.designation is None:
        catalog.index.maker_key(request.maker)
    require_known_series(request.families, catalog.series)
    duty = Duty(request)
    notes = duty_notes(duty)
    if request.designation is None:
        choice = _select(duty, catalog, notes)
    else:
        sizes = named_sizes(request.designation, request, catalog)
        choice = choose_named([candidate for size in sizes for candidate in candidates(size, duty)])
    return conclude(request, choice, notes, catalog.version)


def _select(duty: Duty, catalog: Catalog, notes: Notes) -> Choice:
    request = duty.request
    options = Options.of(request)
    if request.designs is None:
        notes.default(request, "designs", "T, TL and TK1 to TK4")
    tabulated = [CardanFamily(sizes, duty) for sizes in catalog.families(options, False)]
    if not request.families and (choice := best_parts(tabulated, request)):
        return choice
    made_to_order = [
        CardanFamily(sizes, duty)
        for sizes in catalog.families(options, True)
        if request.families or _may_take_flanges(sizes, options)
    ]
    if request.families:
        return search([*tabulated, *made_to_order], request)
    choice = best_parts(made_to_order, request)
    if choice is None:
        return nearest_misses([*tabulated, *made_to_order])
    reason = "none is made with the design, flanges and finish asked for"
    for miss in nearest_misses(tabulated, 1).rejected:
        assert isinstance(miss, CardanCandidate)
        choice.rejected.append(miss)
        failed = " and ".join(outcome.rule.id for outcome in miss.outcomes if outcome.verdict == "fail")
        reason = f"the nearest, {miss.shaft.joint.short_name}, fails {failed}"
    notes.warn(f"A made-to-order shaft is offered because no tabulated size fits: {reason}.")
    return choice


def _may_take_flanges(family: Sequence[AllowedSize], options: Options) -> bool:
    """A flange narrower than a series' smallest joint asks for a small shaft, which that series is not."""
    least_mm = family[0].joint.swing_mm
    return all(end.diameter_mm is None or end.diameter_mm >= least_mm for end in options.ends)
