"""Selects a rolling bearing for a request, or checks the one that it names."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from functools import cached_property
from itertools import islice

from driveline.bearings.rolling.advice import advise, duty_notes
from driveline.bearings.rolling.checks import duty_checks, part_checks
from driveline.bearings.rolling.description import describe
from driveline.bearings.rolling.duty import Duty, LoadedBearing
from driveline.bearings.rolling.model import RollingBearing, bore_key
from driveline.bearings.rolling.parts import Catalog
from driveline.bearings.rolling.parts.index import TypeIndex
from driveline.contracts.catalogs import REQUEST_ORIGIN
from driveline.contracts.problems import ProblemError
from driveline.contracts.results import ComponentResult, Verdict
from driveline.contracts.rolling_bearing import RollingBearingRequest
from driveline.sizing import search
from driveline.sizing.bitsets import EVERY_PART, first_n, first_of
from driveline.sizing.checks import worst_verdict
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import NEAREST_MISSES, Candidate, Choice, Description, Rank, choose_misses, choose_named
from driveline.sizing.reporting import Conclusion, conclude
from driveline.sizing.search import Family, best_parts


class RollingCandidate(Candidate):
    def __init__(self, loaded: LoadedBearing) -> None:
        super().__init__(loaded.bearing.rank, [*part_checks(loaded), *duty_checks(loaded.duty)])
        self.loaded = loaded

    def describe(self) -> Description:
        return describe(self.loaded)

    def advise(self, notes: Notes) -> list[str]:
        return advise(self.loaded, notes)


class RollingFamily(Family[RollingBearing]):
    """The bearings of one type that are of the maker and the bore asked for."""

    def __init__(self, index: TypeIndex, duty: Duty, maker_key: str | None, at_best: Verdict) -> None:
        self._index, self._duty, self.at_best = index, duty, at_best
        self._latest: LoadedBearing | None = None
        request = duty.request
        self.asked_for = index.made_by(maker_key)
        if request.bore_mm is not None:
            self.asked_for &= index.by_bore.get(bore_key(request.bore_mm), 0)
        if request.min_bore_mm is not None:
            self.asked_for &= index.bore_mm.may_reach(request.min_bore_mm)
        self._fitting = self.asked_for
        if request.max_outer_mm is not None:
            self._fitting &= index.outer_mm.may_stay_within(request.max_outer_mm)
        if request.max_width_mm is not None:
            self._fitting &= index.width_mm.may_stay_within(request.max_width_mm)
        self._fast_enough = index.speed_limit_rpm.may_reach(duty.top_speed_rpm)
        load_kn = duty.top_axial_kn if index.traits.is_thrust else duty.top_radial_kn
        self._least_static_rating_kn = duty.static_safety(index.traits) * load_kn
        self._may_serve = self._fitting & self._fast_enough
        self._may_serve &= index.static_rating_kn.may_reach(self._least_static_rating_kn / search.SCREEN_LIMIT)
        if index.traits.is_deep_groove:
            self._may_serve &= index.axial_limit_kn.may_reach(duty.top_axial_kn)

    @cached_property
    def parts(self) -> list[RollingBearing]:  # type: ignore[override]
        return [one for position, one in enumerate(self._index.bearings) if self.asked_for >> position & 1]

    def check(self, part: RollingBearing) -> RollingCandidate:
        latest = self._latest
        return RollingCandidate(latest if latest and latest.bearing is part else LoadedBearing(part, self._duty))

    def main_rating(self, part: RollingBearing) -> float:
        return part.row.dynamic_rating_kn

    def overload(self, part: RollingBearing) -> float:
        return self._least_static_rating_kn / part.row.static_rating_kn

    def shortlist(self, verdict: Verdict) -> Iterator[RollingBearing]:
        index, rows = self._index, EVERY_PART
        while rows := rows & self._may_serve:
            position = first_of(rows)
            rows &= rows - 1
            loaded = self._latest = LoadedBearing(index.bearings[position], self._duty)
            if (stronger := index.may_serve(loaded)) is not None:
                self._may_serve &= stronger & ~(1 << position)
                continue
            yield loaded.bearing
            if verdict == "pass":
                rows &= index.may_pass(loaded)

    def next_below(self, rank: Rank) -> Candidate | None:
        bearings = self._index.bearings
        lighter = self.asked_for & first_n(bisect_left(bearings, rank, key=self.least_rank))
        return self.check(bearings[lighter.bit_length() - 1]) if lighter else None

    def strongest(self, count: int) -> list[RollingBearing]:
        """The strongest bearings that fit and are fast enough, giving up speed and then fit where there are none."""
        index, positions = self._index, []
        pool = self._fitting or self.asked_for
        if not self._fitting:
            positions.append(first_of(pool))
        elif not pool & self._fast_enough:
            positions.append(first_of(index.speed_limit_rpm.highest(pool)))
        pool = pool & self._fast_enough or pool
        strength = index.rating_kn if self._duty.running else index.static_rating_kn
        while pool and len(positions) < count:
            positions.append(first_of(strength.highest(pool)))
            pool &= ~(1 << positions[-1])
        return [index.bearings[position] for position in dict.fromkeys(positions)]


def size(request: RollingBearingRequest, catalog: Catalog) -> ComponentResult:
    """Selects the lightest bearing that passes, or checks the one that is named. Raises `ProblemError`."""
    return select(request, catalog).result()


def select(request: RollingBearingRequest, catalog: Catalog) -> Conclusion:
    duty = Duty(request)
    notes = duty_notes(duty)
    if named := _named(request, catalog):
        choice = choose_named([RollingCandidate(LoadedBearing(bearing, duty)) for bearing in named])
    else:
        choice = _select(duty, catalog, notes)
    return conclude(request, choice, notes, catalog.version)


def _named(request: RollingBearingRequest, catalog: Catalog) -> list[RollingBearing]:
    if request.part:
        named = [RollingBearing(request.part, REQUEST_ORIGIN)]
    elif request.designation:
        named = catalog.find(request.designation, request.maker)
    else:
        return []
    allowed = [bearing for bearing in named if request.families is None or bearing.row.type in request.families]
    if not allowed:
        message = f"leaves out {named[0].row.type}, the type of the part asked for; add it, or leave families out."
        raise ProblemError.at_field("families", message)
    return allowed


def _select(duty: Duty, catalog: Catalog, notes: Notes) -> Choice:
    request = duty.request
    maker_key = catalog.maker_key(request.maker) if request.maker else None
    types = [index for name, index in catalog.families.items() if name in (request.families or (name,))]
    if choice := _search(duty, types, maker_key):
        return choice
    wanted_mm = request.bore_mm or request.min_bore_mm or 0
    bores_mm = _nearest_bores_mm(wanted_mm, types, maker_key)
    if not bores_mm:
        notes.warn("The catalogue has no bearings of the types asked for; load a maker's table, or give part.")
        return Choice(None)
    nearest = " and ".join(f"{bore_mm:g}" for bore_mm in bores_mm)
    notes.warn(f"No bearing has a bore of {wanted_mm:g} mm; the nearest in the catalogue: {nearest} mm.")
    count = math.ceil(NEAREST_MISSES / len(bores_mm))
    return choose_misses(miss for bore_mm in bores_mm for miss in _best_at_bore(bore_mm, count, duty, types, maker_key))


def _search(duty: Duty, types: list[TypeIndex], maker_key: str | None) -> Choice | None:
    """None where no bearing has the bore."""
    at_best = worst_verdict(duty_checks(duty))
    suiting = [index for index in types if duty.suits(index.traits)]
    suited = [family for index in suiting if (family := RollingFamily(index, duty, maker_key, at_best)).asked_for]
    if choice := best_parts(suited, duty.request):
        return choice
    # Where the duty itself fails, as by its heat, the nearest misses are the bearings that would do otherwise.
    hopeless = suited if at_best == "fail" else []
    misses = [family.check(one) for family in hopeless for one in islice(family.shortlist("review"), NEAREST_MISSES)]
    nearest = suited or [family for one in types if (family := RollingFamily(one, duty, maker_key, at_best)).asked_for]
    if not nearest:
        return None
    each = math.ceil(NEAREST_MISSES / len(nearest))
    return choose_misses(misses or (family.check(one) for family in nearest for one in family.strongest(each)))


def _best_at_bore(
    bore_mm: float, count: int, duty: Duty, types: list[TypeIndex], maker_key: str | None
) -> Iterator[Candidate]:
    """What the request would get if it asked for this bore, checked against the bore that it does ask for."""
    request = duty.request.model_copy(update={"bore_mm": bore_mm, "min_bore_mm": None, "alternatives": count - 1})
    choice = _search(Duty(request), types, maker_key) or Choice(None)
    for found in [choice.selected, *choice.alternatives] if choice.selected else choice.rejected[:count]:
        assert isinstance(found, RollingCandidate)
        yield RollingCandidate(LoadedBearing(found.loaded.bearing, duty))


def _nearest_bores_mm(wanted_mm: float, types: list[TypeIndex], maker_key: str | None) -> list[float]:
    """The next below and the next above, of those that there are."""
    bores_mm = {key / 100 for index in types for key, rows in index.by_bore.items() if rows & index.made_by(maker_key)}
    below = max((bore_mm for bore_mm in bores_mm if bore_mm <= wanted_mm), default=None)
    above = min((bore_mm for bore_mm in bores_mm if bore_mm > wanted_mm), default=None)
    return [bore_mm for bore_mm in (below, above) if bore_mm]
