"""Request and catalogue in, result out."""

import math
from collections.abc import Iterable

from driveline.bearings.plain import checks, formulas
from driveline.bearings.plain.advice import advise, duty_notes, note_rating_needed, upkeep
from driveline.bearings.plain.description import describe
from driveline.bearings.plain.duty import Duty
from driveline.bearings.plain.formulas import RECOMMENDED_STATIC_SAFETY as RECOMMENDED_STATIC_SAFETY
from driveline.bearings.plain.model import PlainBearing
from driveline.bearings.plain.parts import Catalog
from driveline.bearings.plain.parts.names import named_bearing
from driveline.bearings.plain.rows import PlainBearingRow
from driveline.contracts.catalogs import REQUEST_ORIGIN
from driveline.contracts.designations import name_key
from driveline.contracts.plain_bearing import PlainBearingRequest
from driveline.contracts.problems import ProblemError
from driveline.contracts.results import ComponentResult
from driveline.contracts.validation import shown
from driveline.sizing.arithmetic import quotient
from driveline.sizing.checks import worst_verdict
from driveline.sizing.lookup import require_known_series
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import Candidate, Choice, Description, Task
from driveline.sizing.reporting import Conclusion, conclude
from driveline.sizing.search import Family, search


class PlainCandidate(Candidate):
    def __init__(self, duty: Duty, bearing: PlainBearing) -> None:
        super().__init__(bearing.rank, checks.checks(duty, bearing))
        self.duty, self.bearing = duty, bearing

    def describe(self) -> Description:
        return describe(self.duty, self.bearing)

    def advise(self, notes: Notes) -> list[str]:
        return advise(self.duty, self.bearing, notes)

    def upkeep(self, notes: Notes) -> list[Task]:
        return upkeep(self.duty, self.bearing.row)


class PlainFamily(Family[PlainBearing]):
    """Bearings of one series that are rated alike."""

    def __init__(self, series: list[PlainBearing], duty: Duty) -> None:
        request, row = duty.request, series[0].row
        self.series, self._duty, self._method = series, duty, duty.method(row)
        self._least_bore_mm = request.bore_mm or request.min_bore_mm or 0
        self._max_outer_mm = request.max_outer_mm or math.inf
        super().__init__([one for one in series if one.row.bore_mm == request.bore_mm] if request.bore_mm else series)
        temperature = checks.temperature(self._method, is_sealed=bool(request.sealed))
        self.at_best = worst_verdict([checks.axial_share(self._method), temperature])
        self.name, self.at_need = name_key(row.series), row.is_generic and not request.families

    def check(self, part: PlainBearing) -> Candidate:
        return PlainCandidate(self._duty, part)

    def main_rating(self, part: PlainBearing) -> float:
        return part.row.dynamic_rating_kn

    def overload(self, part: PlainBearing) -> float:
        duty, method, row = self._duty, self._method, part.row
        overload = duty.request.static_safety * method.load_kn / row.static_rating_kn
        if overload <= 1 and (method is duty.ge or not method.is_alternating):
            overload = max(overload, method.pv(row) / formulas.MAX_PV)
        if overload <= 1 and duty.required_cycles:
            overload = max(overload, quotient(duty.required_cycles, method.life_cycles(row, row.dynamic_rating_kn)))
        return overload

    def fits(self, part: PlainBearing) -> bool:
        method = self._method
        return self._has_room(part) and method.sliding_speed_mm_s(part.row) <= method.max_sliding_speed_mm_s

    def carrying(self, lighter_than_kg: float) -> Iterable[PlainBearing]:
        return filter(self._has_room, super().carrying(lighter_than_kg)) if self.at_best != "fail" else ()

    def _has_room(self, part: PlainBearing) -> bool:
        return part.row.bore_mm >= self._least_bore_mm and part.row.envelope_mm <= self._max_outer_mm

    def misses(self) -> Iterable[PlainBearing]:
        """Where the series becomes large enough, where it becomes too large, and where it fits or all but fits."""
        series, least_mm = self.series, self._least_bore_mm
        wide_enough = [one for one in series if one.row.bore_mm >= least_mm]
        strong_enough = next((one for one in wide_enough if self.overload(one) <= 1), None)
        with_room = list(filter(self._has_room, self.parts))
        misses = [*with_room[:1], *with_room[-1:]]
        if self._duty.request.bore_mm:
            misses += [one for one in series if one.row.bore_mm <= least_mm][-1:] + wide_enough[:1]
            misses += [strong_enough] if strong_enough else []
        else:
            place = series.index(strong_enough or series[-1])
            misses += series[max(place - 1, 0) : place + 1]
            misses += [next(filter(self.fits, reversed(series)), series[0])] if wide_enough else []
        return {one.rank: one for one in misses}.values()


def size(request: PlainBearingRequest, catalog: Catalog) -> ComponentResult:
    """Selects the lightest bearing that passes, or checks the one that is named. Raises `ProblemError`."""
    return select(request, catalog).result()


def select(request: PlainBearingRequest, catalog: Catalog) -> Conclusion:
    duty = Duty(request)
    allowed = _allowed_series(request, catalog)
    if bearing := _named(request, catalog):
        if allowed is not None and name_key(bearing.row.series) not in allowed:
            message = f"leaves out the bearing's series, {shown(bearing.row.series)}; add it, or leave families out."
            raise ProblemError.at_field("families", message)
        choice, families = Choice(PlainCandidate(duty, bearing)), []
    else:
        families = [
            PlainFamily(bearings, duty)
            for name, series in catalog.series(request.maker, request.sealed).items()
            for bearings in series.ranges.values()
            if (name in allowed if allowed else not bearings[0].row.is_rod_end)
        ]
        choice = search(families, request)
    selected, nearest = choice.selected, next(iter(choice.rejected), None)
    notes = duty_notes(duty, is_ge=isinstance(selected, PlainCandidate) and selected.bearing.row.is_rated_as_ge)
    if selected is None and isinstance(nearest, PlainCandidate):
        tried = [one for family in families for one in family.parts] or [
            one for family in families for one in family.series
        ]
        note_rating_needed(duty, nearest.bearing.row, [one.row for one in tried], notes)
    return conclude(request, choice, notes, catalog.version)


def _named(request: PlainBearingRequest, catalog: Catalog) -> PlainBearing | None:
    if part := request.part:
        figures = dict(part) | {"sealed": request.sealed if part.sealed is None and request.sealed else part.sealed}
        row = PlainBearingRow.model_construct(part.model_fields_set, origin=REQUEST_ORIGIN, **figures)
        return PlainBearing.of(row, row.designation, row.has_seals)
    return named_bearing(request.designation, request, catalog) if request.designation else None


def _allowed_series(request: PlainBearingRequest, catalog: Catalog) -> set[str] | None:
    if request.families is None:
        return None
    require_known_series(request.families, catalog.series_names)
    return set(map(name_key, request.families))
