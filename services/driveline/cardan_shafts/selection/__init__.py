"""Answers a request: the lightest shaft that carries the duty, or the one that was named."""

from driveline.cardan_shafts.advice import note_duty, note_ratings_needed
from driveline.cardan_shafts.duty import Duty
from driveline.cardan_shafts.parts import Catalog
from driveline.cardan_shafts.parts.designations import named_sizes
from driveline.cardan_shafts.parts.options import Options
from driveline.cardan_shafts.selection.builds import own_shaft
from driveline.cardan_shafts.selection.family import CardanCandidate, CardanFamily, candidates
from driveline.cardan_shafts.selection.made_to_order import unasked_series
from driveline.catalog.standards import with_machine
from driveline.contracts.cardan_shaft import CardanShaftRequest
from driveline.contracts.results import ComponentResult
from driveline.sizing.lookup import require_known_series
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import Choice, choose_named
from driveline.sizing.reporting import Conclusion, conclude
from driveline.sizing.search import best_parts, nearest_misses


def size(request: CardanShaftRequest, catalog: Catalog) -> ComponentResult:
    """Raises `ProblemError` for a maker, series or designation that the catalogue does not have."""
    return select(request, catalog).result()


def select(request: CardanShaftRequest, catalog: Catalog) -> Conclusion:
    notes = Notes()
    duty = Duty(with_machine(request, notes, unless={"load_class": ("shock_factor",)}))
    note_duty(duty, notes)
    require_known_series(request.families, catalog.series)
    if request.part:
        choice = Choice(CardanCandidate(own_shaft(request.part, duty), duty))
    elif request.designation:
        sizes = named_sizes(request.designation, request, catalog)
        choice = choose_named([candidate for size in sizes for candidate in candidates(size, duty)])
    else:
        choice = _select(duty, catalog, notes)
    return conclude(request, choice, notes, catalog.version)


def _select(duty: Duty, catalog: Catalog, notes: Notes) -> Choice:
    request = duty.request
    if request.maker is not None:
        catalog.index.maker_key(request.maker)
    notes.default(request, "designs", "T, TL and TK1 to TK4")
    options = Options.of(request)
    series = catalog.families(options, False) + (catalog.families(options, True) if request.families else [])
    families = [CardanFamily(sizes, duty) for sizes in series]
    if choice := best_parts(families, request):
        return choice
    if not request.families:
        series, reason = unasked_series(duty, options, catalog)
        made_to_order = [CardanFamily(sizes, duty) for sizes in series]
        if choice := best_parts(made_to_order, request):
            choice.rejected += nearest_misses(families, 1).rejected
            notes.warn(f"A made-to-order shaft is offered because no tabulated size fits: {reason}.")
            return choice
        families += made_to_order
    if tried := [size.joint for family in families for size in family.parts]:
        note_ratings_needed(duty, tried, notes)
    return nearest_misses(families)
