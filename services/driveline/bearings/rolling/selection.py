"""Selects a rolling bearing for a request, or checks the one that it names."""

import math
from collections.abc import Iterator
from itertools import islice

from driveline.bearings.rolling.bearing import Bearing
from driveline.bearings.rolling.candidate import BearingCandidate
from driveline.bearings.rolling.checks import duty_checks
from driveline.bearings.rolling.duty import Duty
from driveline.bearings.rolling.family import Family
from driveline.bearings.rolling.loading import Loading
from driveline.bearings.rolling.parts import Catalog
from driveline.bearings.rolling.search import FamilySearch
from driveline.contracts.catalogs import REQUEST_ORIGIN
from driveline.contracts.problems import ProblemError
from driveline.contracts.results import ComponentResult
from driveline.contracts.rolling_bearing import RollingBearingRequest
from driveline.sizing.checks import Outcome, worst_verdict
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import NEAREST_MISSES, Choice, Contenders, Rank, choose, choose_misses, choose_named
from driveline.sizing.reporting import Conclusion, conclude


def size(request: RollingBearingRequest, catalog: Catalog) -> ComponentResult:
    return select(request, catalog).result()


def select(request: RollingBearingRequest, catalog: Catalog) -> Conclusion:
    duty = Duty(request)
    notes = duty.notes()
    common_checks = duty_checks(request.temperature_c, is_extreme=request.load_class == "extreme")
    if named := _named(request, catalog):
        choice = choose_named([BearingCandidate(Loading(bearing, duty), common_checks) for bearing in named])
    else:
        choice = _select(duty, catalog, common_checks, notes)
    return conclude("rolling_bearing", choice, notes, catalog.version)


def _named(request: RollingBearingRequest, catalog: Catalog) -> list[Bearing]:
    if request.part:
        named = [Bearing(request.part, REQUEST_ORIGIN)]
    elif request.designation:
        named = catalog.find(request.designation, request.maker)
    else:
        return []
    allowed = [bearing for bearing in named if request.families is None or bearing.row.type in request.families]
    if not allowed:
        message = f"leaves out {named[0].row.type}, the type of the part asked for; add it, or leave families out."
        raise ProblemError.at_field("families", message)
    return allowed


def _select(duty: Duty, catalog: Catalog, common_checks: list[Outcome], notes: Notes) -> Choice:
    request = duty.request
    maker_key = catalog.maker_key(request.maker) if request.maker else None
    families = [family for name, family in catalog.families.items() if name in (request.families or (name,))]
    if searches := _searches(duty, families, maker_key, common_checks):
        return _choose(duty, searches, common_checks)
    wanted_mm = request.bore_mm or request.min_bore_mm or 0
    bores_mm = _nearest_bores_mm(wanted_mm, families, maker_key)
    if not bores_mm:
        notes.warn("The catalogue has no bearings of the types asked for; load a maker's table, or give part.")
        return Choice(None)
    nearest = " and ".join(f"{bore_mm:g}" for bore_mm in bores_mm)
    notes.warn(f"No bearing has a bore of {wanted_mm:g} mm; the nearest in the catalogue: {nearest} mm.")
    count = math.ceil(NEAREST_MISSES / len(bores_mm))
    return choose_misses(
        BearingCandidate(Loading(bearing, duty), common_checks)
        for bore_mm in bores_mm
        for bearing in _best_at_bore(bore_mm, count, request, families, maker_key, common_checks)
    )


def _best_at_bore(
    bore_mm: float,
    count: int,
    request: RollingBearingRequest,
    families: list[Family],
    maker_key: str | None,
    common_checks: list[Outcome],
) -> list[Bearing]:
    """What the request would get if it asked for this bore."""
    duty = Duty(request.model_copy(update={"bore_mm": bore_mm, "min_bore_mm": None, "alternatives": count - 1}))
    choice = _choose(duty, _searches(duty, families, maker_key, common_checks), common_checks)
    best = [choice.selected, *choice.alternatives] if choice.selected else choice.rejected[:count]
    return [candidate.loading.bearing for candidate in best if isinstance(candidate, BearingCandidate)]


def _searches(
    duty: Duty, families: list[Family], maker_key: str | None, common_checks: list[Outcome]
) -> list[FamilySearch]:
    searches = [FamilySearch(family, duty, maker_key, common_checks) for family in families]
    return [search for search in searches if search.asked_for]


def _choose(duty: Duty, searches: list[FamilySearch], common_checks: list[Outcome]) -> Choice:
    request = duty.request
    suited = [search for search in searches if search.suits]
    at_best = worst_verdict(common_checks)
    each = NEAREST_MISSES if at_best == "fail" else request.alternatives + 1
    leaders: list[Rank] = []
    families = [
        Contenders(
            _best_of(search, each, leaders, can_pass=at_best == "pass"),
            is_best_first=True,
            next_below=search.next_below,
        )
        for search in suited
    ]
    choice = choose(families, request.alternatives)
    if choice.selected or choice.rejected:
        return choice
    nearest = suited or searches
    each = math.ceil(NEAREST_MISSES / len(nearest))
    return choose_misses(miss for search in nearest for miss in search.nearest_misses(each))


def _best_of(search: FamilySearch, count: int, leaders: list[Rank], *, can_pass: bool) -> Iterator[BearingCandidate]:
    """Once `count` families have a leader with the best verdict to be had, only a lighter one is of interest."""
    lighter_than = sorted(leaders)[count - 1] if len(leaders) >= count else None
    for place, candidate in enumerate(islice(search.best_first(can_pass=can_pass, lighter_than=lighter_than), count)):
        if place == 0 and (not can_pass or candidate.own_verdict == "pass"):
            leaders.append(candidate.rank)
        yield candidate


def _nearest_bores_mm(wanted_mm: float, families: list[Family], maker_key: str | None) -> list[float]:
    """The next below and the next above, of those that there are."""
    bores_mm = {
        key / 100
        for family in families
        for key, rows in family.by_bore.items()
        if maker_key is None or rows & family.by_maker.get(maker_key, 0)
    }
    below = max((bore_mm for bore_mm in bores_mm if bore_mm <= wanted_mm), default=None)
    above = min((bore_mm for bore_mm in bores_mm if bore_mm > wanted_mm), default=None)
    return [bore_mm for bore_mm in (below, above) if bore_mm]
