"""Selects a shaft's diameter and bearings together, or checks the ones that are named."""

from itertools import product

from driveline.bearings.rolling.model import RollingBearing
from driveline.bearings.shaft.advice import note_duty, note_nothing_fits
from driveline.bearings.shaft.duty import Duty
from driveline.bearings.shaft.parts import Catalog
from driveline.bearings.shaft.selection import stocks
from driveline.bearings.shaft.selection.assemblies import Assembler, Assembly
from driveline.bearings.shaft.selection.families import families_of, nearest_assemblies
from driveline.contracts.results import ComponentResult
from driveline.contracts.shaft import ShaftRequest
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import Choice, choose_named
from driveline.sizing.reporting import Conclusion, conclude
from driveline.sizing.search import best_parts


def size(request: ShaftRequest, catalog: Catalog) -> ComponentResult:
    """Selects the lightest assembly that passes, or checks the one that is named. Raises `ProblemError`."""
    return select(request, catalog).result()


def select(request: ShaftRequest, catalog: Catalog) -> Conclusion:
    notes = Notes()
    duty = Duty(request, notes)
    note_duty(duty, notes)
    assembler, named = Assembler(duty), [stocks.named(place, catalog) for place in duty.places]
    if all(named):
        pairs = (assembler.pair(_fixed_mm(assembler, [a, b]), a, b) for a, b in product(*named))
        choice = choose_named([Assembly(*pair) for pair in pairs])
    else:
        choice = _search(assembler, named, catalog, notes)
    if isinstance(shown := choice.selected or next(iter(choice.rejected), None), Assembly):
        shown.has_diagrams = True
    return conclude(request, choice, notes, catalog.version)


def _fixed_mm(assembler: Assembler, named: list[RollingBearing]) -> float:
    """The largest diameter as the request or its named bearings set it; 0 where it is to be chosen."""
    stated_mm = assembler.duty.request.diameter_mm or max(assembler.outline.stated_mm, default=0)
    return stated_mm or min((bearing.shaft_mm for bearing in named), default=0)


def _search(assembler: Assembler, named: list[list[RollingBearing]], catalog: Catalog, notes: Notes) -> Choice:
    duty, fixed_mm = assembler.duty, _fixed_mm(assembler, named[0] + named[1])
    by_place = []
    for place, variants in zip(duty.places, named, strict=True):
        # Runners-up differ in the type of the leading bearing.
        offered = stocks.offered(duty, place, catalog, by_type=place.role != "floating" or any(named))
        if variants:
            offered = [stocks.Stock(None, False, {fixed_mm: variants})]
        elif fixed_mm:
            seat_mm = assembler.on_middles(fixed_mm).shaft.seat_mm(place.at_mm)
            offered = stocks.on_seat(offered, seat_mm, fixed_mm, place, notes)
        by_place.append(offered)
    families = families_of(assembler, by_place[0], by_place[1])
    if choice := best_parts(families, duty.request):
        return choice
    choice = nearest_assemblies(families, assembler)
    if choice.rejected and isinstance(nearest := choice.rejected[0], Assembly):
        tried = [[one for stock in offered for one in stock.bearings()] for offered in by_place]
        note_nothing_fits(nearest.pair, tried, notes)
    return choice
