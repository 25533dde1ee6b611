"""Request and catalogue in, result out."""

import math
from collections.abc import Iterable

from driveline.bearings.plain import checks, formulas
from driveline.bearings.plain.advice import advise, duty_notes
from driveline.bearings.plain.description import describe
from driveline.bearings.plain.duty import Duty
from driveline.bearings.plain.formulas import RECOMMENDED_STATIC_SAFETY as RECOMMENDED_STATIC_SAFETY
from driveline.bearings.plain.model import PlainBearing
from driveline.bearings.plain.parts import Catalog
from driveline.contracts.designations import name_key
from driveline.contracts.plain_bearing import PlainBearingRequest
from driveline.contracts.problems import ProblemError
from driveline.contracts.results import ComponentResult
from driveline.contracts.validation import shown
from driveline.sizing.arithmetic import quotient
from driveline.sizing.checks import worst_verdict
from driveline.sizing.lookup import require_known_series
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import Candidate, Choice, Description, choose_named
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


class PlainFamily(Family[PlainBearing]):
    def __init__(self, series: list[PlainBearing], duty: Duty) -> None:
        request = duty.request
        self._series, self._duty, self._bore_mm = series, duty, request.bore_mm
        self._least_bore_mm = request.bore_mm or request.min_bore_mm or 0
        self._max_outer_mm = request.max_outer_mm or math.inf
        super().__init__([one for one in series if one.row.bore_mm == request.bore_mm] if request.bore_mm else series)
        temperature = checks.temperature(request, is_sealed=bool(request.sealed))
        self.at_best = worst_verdict([checks.axial_share(duty), temperature])

    def check(self, part: PlainBearing) -> Candidate:
        return PlainCandidate(self._duty, part)

    def main_rating(self, part: PlainBearing) -> float:
        return part.row.dynamic_rating_kn

    def overload(self, part: PlainBearing) -> float:
        duty, row = self._duty, part.row
        overload = duty.request.static_safety * duty.load_kn / row.static_rating_kn
        if overload <= 1 and not duty.is_alternating:
            overload = max(overload, duty.pv(row.sphere_mm, row.outer_width_mm) / formulas.MAX_PV)
        if overload <= 1 and duty.required_cycles:
            life_cycles = duty.life_cycles(row.sphere_mm, row.dynamic_rating_kn)
            overload = max(overload, quotient(duty.required_cycles, life_cycles))
        return overload

    def fits(self, part: PlainBearing) -> bool:
        duty = self._duty
        return self._has_room(part) and duty.sliding_speed_mm_s(part.row.sphere_mm) <= duty.max_sliding_speed_mm_s

    def _has_room(self, part: PlainBearing) -> bool:
        return part.row.bore_mm >= self._least_bore_mm and part.row.outer_mm <= self._max_outer_mm

    def misses(self) -> Iterable[PlainBearing]:
        """Where the series becomes large enough, where it becomes too large, and where it fits or all but fits."""
        series, least_mm = self._series, self._least_bore_mm
        wide_enough = [one for one in series if one.row.bore_mm >= least_mm]
        strong_enough = next((one for one in wide_enough if self.overload(one) <= 1), None)
        with_room = list(filter(self._has_room, self.parts))
        misses = [*with_room[:1], *with_room[-1:]]
        if self._bore_mm:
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
    choice = _check_named(duty, request.designation, catalog) if request.designation else _select(duty, catalog)
    return conclude(request, choice, duty_notes(duty), catalog.version)


def _select(duty: Duty, catalog: Catalog) -> Choice:
    request = duty.request
    allowed = _allowed_series(request, catalog)
    by_name = catalog.series(request.maker, request.sealed)
    families = [
        PlainFamily(series.bearings, duty) for name, series in by_name.items() if allowed is None or name in allowed
    ]
    return search(families, request)


def _check_named(duty: Duty, designation: str, catalog: Catalog) -> Choice:
    request = duty.request
    forms = catalog.index.find(designation, request.maker)
    as_named = next(form for form in forms if name_key(form.designation) == name_key(designation))
    bearing = next((form for form in forms if form.is_sealed == request.sealed), as_named)
    allowed = _allowed_series(request, catalog)
    if allowed is not None and name_key(bearing.row.series) not in allowed:
        raise ProblemError.at_field(
            "families",
            f"contradicts designation, which is of the series {shown(bearing.row.series)}; leave out one of them.",
        )
    return choose_named([PlainCandidate(duty, bearing)])


def _allowed_series(request: PlainBearingRequest, catalog: Catalog) -> set[str] | None:
    if request.families is None:
        return None
    require_known_series(request.families, catalog.series_names)
    return set(map(name_key, request.families))
