"""Selects a rolling bearing for a request, or checks the one that it names."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from operator import attrgetter

from driveline.bearings.rolling.advice import advise, note_duty, upkeep
from driveline.bearings.rolling.checks import duty_checks, part_checks
from driveline.bearings.rolling.description import describe
from driveline.bearings.rolling.duty import Duty, LoadedBearing
from driveline.bearings.rolling.model import RollingBearing, bore_key
from driveline.bearings.rolling.parts import Catalog
from driveline.bearings.rolling.parts.index import TypeIndex, step_at_e
from driveline.bearings.rolling.parts.names.meaning import as_listed
from driveline.catalog.standards import with_machine
from driveline.contracts.catalogs import REQUEST_ORIGIN
from driveline.contracts.problems import ProblemError
from driveline.contracts.results import ComponentResult, Verdict
from driveline.contracts.rolling_bearing import RollingBearingRequest
from driveline.sizing.arithmetic import power
from driveline.sizing.bitsets import first_n, first_of
from driveline.sizing.checks import worst_verdict
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import (
    NEAREST_MISSES,
    Candidate,
    Choice,
    Description,
    Rank,
    Task,
    choose_misses,
    choose_named,
)
from driveline.sizing.reporting import Conclusion, conclude
from driveline.sizing.search import Family, best_parts, nearest_misses


class RollingCandidate(Candidate):
    def __init__(self, loaded: LoadedBearing) -> None:
        super().__init__(loaded.bearing.rank, [*part_checks(loaded), *duty_checks(loaded.duty)])
        self.loaded = loaded

    def describe(self) -> Description:
        return describe(self.loaded)

    def advise(self, notes: Notes) -> list[str]:
        return advise(self.loaded, notes)

    def upkeep(self, notes: Notes) -> list[Task]:
        return upkeep(self.loaded, notes)


class RollingFamily(Family[RollingBearing]):
    """Of one type, the everyday or the at-need bearings that are `asked_for`: of the right maker and bore."""

    def __init__(self, index: TypeIndex, asked_for: int, duty: Duty, at_best: Verdict, *, at_need: bool) -> None:
        self.index, self.asked_for, self._duty = index, asked_for, duty
        request, traits = duty.request, index.traits
        lacks_partner = duty.lacks_partner(traits)
        self.name = traits.type
        self.at_best = "review" if lacks_partner and at_best == "pass" else at_best
        is_type_at_need = (traits.is_at_need or lacks_partner) and not request.families
        self.at_need = at_need or is_type_at_need
        self._latest: LoadedBearing | None = None
        self._fitting = asked_for
        if request.max_outer_mm is not None:
            self._fitting &= index.outer_mm.may_stay_within(request.max_outer_mm)
        if request.max_width_mm is not None:
            self._fitting &= index.width_mm.may_stay_within(request.max_width_mm)
        load_kn = duty.top_axial_kn if traits.is_thrust else duty.top_radial_kn
        self._least_static_rating_kn = duty.static_safety(traits) * load_kn
        self._least_rating_kn = duty.least_rating_kn(traits)
        self._may_serve = self._fitting & index.may_carry(self._least_rating_kn, self._least_static_rating_kn)
        if traits.is_deep_groove:
            self._may_serve &= index.axial_limit_kn.may_reach(duty.top_axial_kn)

    @cached_property
    def parts(self) -> list[RollingBearing]:  # type: ignore[override]
        return [one for position, one in enumerate(self.index.bearings) if self.asked_for >> position & 1]

    def check(self, part: RollingBearing) -> RollingCandidate:
        latest = self._latest
        return RollingCandidate(latest if latest and latest.bearing is part else LoadedBearing(part, self._duty))

    def main_rating(self, part: RollingBearing) -> float:
        return part.row.dynamic_rating_kn

    def overload(self, part: RollingBearing) -> float:
        short_by = self._least_rating_kn / (part.row.dynamic_rating_kn * step_at_e(part))
        return max(power(short_by, part.traits.life_exponent), self._least_static_rating_kn / part.row.static_rating_kn)

    def shortlist(self, verdict: Verdict) -> Iterator[RollingBearing]:
        index, speed_rpm = self.index, self._duty.top_speed_rpm
        if verdict != "pass":
            return self._strong_enough(index.failing_speed_rpm.may_reach(speed_rpm))
        return self._strong_enough(index.speed_limit_rpm.may_reach(speed_rpm) & ~index.doubted, to_pass=True)

    def carrying(self, lighter_than_kg: float) -> Iterator[RollingBearing]:
        """Only the lightest: if that passes, it is among the alternatives, and no heavier one is worth a warning."""
        if not self._may_serve or self.index.bearings[first_of(self._may_serve)].rank[0] >= lighter_than_kg:
            return iter(())
        return islice(self._strong_enough(self._below((lighter_than_kg,))), 1)

    def _strong_enough(self, rows: int, *, to_pass: bool = False) -> Iterator[RollingBearing]:
        index = self.index
        while rows := rows & self._may_serve:
            position = first_of(rows)
            rows &= rows - 1
            loaded = self._latest = LoadedBearing(index.bearings[position], self._duty)
            if (stronger := index.may_serve(loaded)) is not None:
                self._may_serve &= stronger & ~(1 << position)
                continue
            yield loaded.bearing
            if to_pass:
                rows &= index.may_pass(loaded)

    def _below(self, rank: Rank) -> int:
        return first_n(bisect_left(self.index.bearings, rank, key=attrgetter("rank")))

    def next_below(self, rank: Rank) -> Candidate | None:
        """A lighter bearing that is chosen at need may pass, so it is shown only below one of its own family."""
        below, bearings = self._below(rank), self.index.bearings
        place = below.bit_length()
        if self.at_need and not (self.asked_for >> place & 1 and bearings[place].rank == rank):
            return None
        lighter = self.asked_for & below
        return self.check(bearings[lighter.bit_length() - 1]) if lighter else None

    def misses(self) -> list[RollingBearing]:
        """The strongest bearings that fit and are fast enough, giving up speed and then fit where there are none.

        Where the duty itself fails, as by its heat, those that would do otherwise come first.
        """
        index, positions = self.index, []
        if self.at_best == "fail" and (otherwise := list(islice(self.shortlist("review"), NEAREST_MISSES))):
            return otherwise
        pool = self._fitting or self.asked_for
        fast_enough = pool & index.failing_speed_rpm.may_reach(self._duty.top_speed_rpm)
        if not self._fitting:
            positions.append(first_of(pool))
        elif not fast_enough:
            positions.append(first_of(index.speed_limit_rpm.highest(pool)))
        pool = fast_enough or pool
        strength = index.rating_kn if self._duty.running else index.static_rating_kn
        while pool and len(positions) < NEAREST_MISSES:
            positions.append(first_of(strength.highest(pool)))
            pool &= ~(1 << positions[-1])
        return [index.bearings[position] for position in dict.fromkeys(positions)]


def size(request: RollingBearingRequest, catalog: Catalog) -> ComponentResult:
    """Selects the lightest bearing that passes, or checks the one that is named. Raises `ProblemError`."""
    return select(request, catalog).result()


def select(request: RollingBearingRequest, catalog: Catalog) -> Conclusion:
    notes = Notes()
    stated_otherwise = {"life_h": ("service_years", "life_revolutions"), "load_class": ("load_factor",)}
    duty = Duty(with_machine(request, notes, for_bearings=True, unless=stated_otherwise))
    note_duty(duty, notes)
    if named := named_bearings(request, catalog):
        choice = choose_named([RollingCandidate(LoadedBearing(bearing, duty)) for bearing in named])
    else:
        choice = _select(duty, catalog, notes)
    return conclude(request, choice, notes, catalog.version)


def named_bearings(request: RollingBearingRequest, catalog: Catalog) -> list[RollingBearing]:
    """The variants that the request names, in the form that it asks for. A `part` that is asked for sealed is so."""
    if request.part:
        named = [as_listed(request.part, REQUEST_ORIGIN, is_sealed=bool(request.sealed))]
    elif request.designation:
        named = catalog.find(request.designation, request.maker, request.standard)
    else:
        return []
    allowed = [bearing for bearing in named if request.families is None or bearing.row.type in request.families]
    if not allowed:
        message = f"leaves out {named[0].row.type}, the type of the part asked for; add it, or leave families out."
        raise ProblemError.at_field("families", message)
    return [bearing.as_asked(sealed=request.sealed, adapter_sleeve=request.adapter_sleeve) for bearing in allowed]


def _select(duty: Duty, catalog: Catalog, notes: Notes) -> Choice:
    request = duty.request
    maker_key = catalog.maker_key(request.maker) if request.maker else None
    names = request.families or catalog.families
    if request.housing not in (None, "none"):
        names = [name for name in names if name == "insert_ball"]
    types = [index for name, index in catalog.by_type(request.sealed, request.adapter_sleeve).items() if name in names]
    if choice := _search(duty, types, maker_key, notes):
        return choice
    wanted_mm = request.bore_mm or request.min_bore_mm or 0
    bores_mm = _nearest_bores_mm(wanted_mm, types, maker_key)
    if not bores_mm:
        notes.warn(
            "The catalogue has no bearings of the types and the form asked for; load a maker's table, or give part."
        )
        return Choice(None)
    nearest = " and ".join(f"{bore_mm:g}" for bore_mm in bores_mm)
    notes.warn(f"No bearing has a bore of {wanted_mm:g} mm; the nearest in the catalogue: {nearest} mm.")
    count = math.ceil(NEAREST_MISSES / len(bores_mm))
    return choose_misses(miss for bore_mm in bores_mm for miss in _best_at_bore(bore_mm, count, duty, types, maker_key))


def _search(duty: Duty, types: list[TypeIndex], maker_key: str | None, notes: Notes) -> Choice | None:
    """None where no bearing has the bore."""
    suited_types = [index for index in types if duty.suits(index.traits)]
    suited = _families(duty, suited_types, maker_key)
    if choice := best_parts(suited, duty.request):
        return _usual_size(choice, suited_types, maker_key) or choice
    families = suited or _families(duty, types, maker_key)
    if not families:
        return None
    choice = nearest_misses(families)
    if suited and choice.rejected and isinstance(nearest := choice.rejected[0], RollingCandidate):
        _note_the_rating_needed(nearest.loaded, suited, notes)
    return choice


def _usual_size(choice: Choice, types: list[TypeIndex], maker_key: str | None) -> Choice | None:
    """A size at the far end of its series gives way to an everyday bearing of a usual size with as good a verdict."""
    selected = choice.selected
    assert isinstance(selected, RollingCandidate)
    if not selected.loaded.bearing.is_unusual_size:
        return None
    duty = selected.loaded.duty
    families = _families(duty, types, maker_key, usual_first=True)
    usual = (
        family.check(part) for family in families if not family.at_need for part in family.shortlist(selected.verdict)
    )
    return best_parts(families, duty.request) if any(one.verdict == selected.verdict for one in usual) else None


def _families(
    duty: Duty, types: list[TypeIndex], maker_key: str | None, *, usual_first: bool = False
) -> list[RollingFamily]:
    request, at_best, families = duty.request, worst_verdict(duty_checks(duty)), []
    for index in types:
        asked_for = index.made_by(maker_key)
        if request.bore_mm is not None:
            asked_for &= index.by_bore.get(bore_key(request.bore_mm), 0)
        if request.min_bore_mm is not None:
            asked_for &= index.shaft_mm.may_reach(request.min_bore_mm)
        at_need = index.at_need | index.unusual_sizes if usual_first else index.at_need
        if everyday := asked_for & ~at_need:
            families.append(RollingFamily(index, everyday, duty, at_best, at_need=False))
        if others := asked_for & at_need:
            families.append(RollingFamily(index, others, duty, at_best, at_need=True))
    return families


def _note_the_rating_needed(miss: LoadedBearing, families: list[RollingFamily], notes: Notes) -> None:
    """The rating that the nearest miss lacks most, for a bearing of its type."""
    duty, row = miss.duty, miss.bearing.row
    own = [family for family in families if family.name == row.type]
    index, rows = own[0].index, sum(family.asked_for for family in own)
    static_kn = duty.static_safety(index.traits) * miss.static_load_kn
    dynamic_kn = miss.rating_needed_kn(miss.life_h) if duty.running else 0.0
    if dynamic_kn / row.dynamic_rating_kn >= static_kn / row.static_rating_kn:
        largest_kn = index.bearings[first_of(index.rating_kn.highest(rows))].row.dynamic_rating_kn
        notes.look_for("a dynamic load rating C", dynamic_kn, largest_kn, "kN")
    else:
        largest_kn = index.bearings[first_of(index.static_rating_kn.highest(rows))].row.static_rating_kn
        notes.look_for("a static load rating C0", static_kn, largest_kn, "kN")


def _best_at_bore(
    bore_mm: float, count: int, duty: Duty, types: list[TypeIndex], maker_key: str | None
) -> Iterator[Candidate]:
    """What the request would get if it asked for this bore, checked against the bore that it does ask for."""
    request = duty.request.model_copy(update={"bore_mm": bore_mm, "min_bore_mm": None, "alternatives": count - 1})
    choice = _search(Duty(request), types, maker_key, Notes()) or Choice(None)
    for found in [choice.selected, *choice.alternatives] if choice.selected else choice.rejected[:count]:
        assert isinstance(found, RollingCandidate)
        yield RollingCandidate(LoadedBearing(found.loaded.bearing, duty))


def _nearest_bores_mm(wanted_mm: float, types: list[TypeIndex], maker_key: str | None) -> list[float]:
    """The next below and the next above, of those that there are."""
    bores_mm = {key / 100 for index in types for key, rows in index.by_bore.items() if rows & index.made_by(maker_key)}
    below = max((bore_mm for bore_mm in bores_mm if bore_mm <= wanted_mm), default=None)
    above = min((bore_mm for bore_mm in bores_mm if bore_mm > wanted_mm), default=None)
    return [bore_mm for bore_mm in (below, above) if bore_mm]
