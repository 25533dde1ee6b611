"""A request and the catalogue in, a result out."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from operator import attrgetter

from driveline.catalog.standards import with_machine
from driveline.contracts.coupling import CouplingRequest
from driveline.contracts.problems import ProblemError
from driveline.contracts.results import ComponentResult
from driveline.contracts.validation import shown
from driveline.couplings import checks
from driveline.couplings.advice import advise, note_duty
from driveline.couplings.description import describe
from driveline.couplings.duty import Duty
from driveline.couplings.model.coupling import Coupling, Variants
from driveline.couplings.parts import Catalog
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import NEAREST_MISSES, Candidate, Choice, Description, Rank, choose_named
from driveline.sizing.reporting import Conclusion, conclude
from driveline.sizing.search import SCREEN_LIMIT, Family, search

DEFAULT_BUSH_SIDE = "I"

# A coupling's limit, of which more is better, and what the duty asks of it.
_Need = tuple[Callable[[Coupling], float | None], float | None]


class CouplingCandidate(Candidate):
    def __init__(self, coupling: Coupling, duty: Duty) -> None:
        super().__init__(coupling.rank, checks.check(coupling, duty))
        self.coupling, self.duty = coupling, duty

    def describe(self) -> Description:
        return describe(self.coupling, self.duty)

    def advise(self, notes: Notes) -> list[str]:
        return advise(self.coupling, self.duty, notes)


class CouplingRange(Family[Variants]):
    """Each spider or sleeve is offered once, with the lightest hubs that work."""

    def __init__(self, parts: list[Variants], duty: Duty, catalog: Catalog) -> None:
        super().__init__(parts)
        self.duty, self._request = duty, duty.request
        self._driving_mm, self._driven_mm = duty.driving.diameter_mm, duty.driven.diameter_mm
        self._least_peak_nm = duty.least_peak_torque_nm(catalog.inertia_range_kgm2[duty.family])
        self.at_best = checks.temperature(duty).verdict
        lacks_angle = self._request.angular_offset_deg and all(part[0].angular_deg is None for part in parts)
        if self.at_best == "pass" and (duty.doubts or lacks_angle):
            self.at_best = "review"

    def check(self, part: Variants) -> Candidate:
        candidates = []
        for coupling in list(filter(self._takes_shafts, part)) or [self._best_bored(part)]:
            candidates.append(candidate := CouplingCandidate(coupling, self.duty))
            if candidate.verdict == self.at_best:
                break
        return min(candidates, key=attrgetter("standing"))

    def main_rating(self, part: Variants) -> float:
        return part[0].rating.rated_torque_nm

    def overload(self, part: Variants) -> float:
        duty, rating = self.duty, part[0].rating
        overload = duty.design_torque_nm / rating.rated_torque_nm
        if duty.vibratory_nm and part[0].vibratory_torque_nm:
            overload = max(overload, duty.vibratory_nm / part[0].vibratory_torque_nm)
        return max(overload, self._least_peak_nm / (rating.max_torque_nm or math.inf))

    def fits(self, part: Variants) -> bool:
        request, rating = self._request, part[0].rating
        return (
            request.speed_rpm <= (rating.max_speed_rpm or math.inf)
            and request.axial_offset_mm <= (rating.axial_mm or math.inf)
            and any(map(self._takes_shafts, part))
            and (not request.max_outer_mm or any((one.outer_mm or 0) <= request.max_outer_mm for one in part))
            and checks.offset_share(part[0], request) <= SCREEN_LIMIT
        )

    def least_rank(self, part: Variants) -> Rank:
        return part[0].rank

    def next_below(self, rank: Rank) -> Candidate | None:
        """The heaviest that ranks below, with the hubs that suit the shafts best."""
        best = None
        for part in reversed(self.parts[: bisect_left(self.parts, rank, key=self.least_rank)]):
            if best is None or part[-1].rank > best.rank:
                coupling = self._best_bored(part)
                if coupling.rank < rank and (best is None or coupling.rank > best.rank):
                    best = coupling
        return CouplingCandidate(best, self.duty) if best else None

    def misses(self) -> Iterator[Variants]:
        """Those that meet the most pressing needs, and come closest to the ones that none meets."""
        request, duty = self._request, self.duty
        left = sorted(map(self._best_bored, self.parts), key=attrgetter("rank"))
        needs: list[_Need] = [
            *self._bore_needs(),
            (lambda one: one.outer_mm and -one.outer_mm, -(request.max_outer_mm or 0)),
            (attrgetter("rating.rated_torque_nm"), duty.design_torque_nm),
            (attrgetter("rating.max_torque_nm"), self._least_peak_nm),
            (attrgetter("vibratory_torque_nm"), duty.vibratory_nm),
            (attrgetter("rating.max_speed_rpm"), request.speed_rpm),
            (attrgetter("rating.radial_mm"), request.radial_offset_mm),
            (attrgetter("angular_deg"), request.angular_offset_deg),
            (attrgetter("rating.axial_mm"), request.axial_offset_mm),
            (lambda one: -checks.offset_share(one, request), request.angular_offset_deg and -SCREEN_LIMIT),
        ]
        for _ in range(min(NEAREST_MISSES, len(self.parts))):
            left.remove(miss := _nearest(left, needs))
            yield [miss]

    def _takes_shafts(self, coupling: Coupling) -> bool:
        return coupling.driving_hub.takes(self._driving_mm) and coupling.driven_hub.takes(self._driven_mm)

    def _best_bored(self, part: Variants) -> Coupling:
        return next(filter(self._takes_shafts, part), None) or _nearest(part, self._bore_needs())

    def _bore_needs(self) -> list[_Need]:
        return [
            (attrgetter("driving_hub.max_bore_mm"), self._driving_mm),
            (attrgetter("driven_hub.max_bore_mm"), self._driven_mm),
            (lambda one: -(one.driving_hub.min_bore_mm or 0), -self._driving_mm),
            (lambda one: -(one.driven_hub.min_bore_mm or 0), -self._driven_mm),
        ]


def _nearest(couplings: Variants, needs: Iterable[_Need]) -> Coupling:
    """Need by need, keeps those that meet it or lack the figure, else those that come closest; then the lightest."""
    for limit_of, demand in needs:
        if demand and len(couplings) > 1:
            limits = [math.inf if limit is None else limit for limit in map(limit_of, couplings)]
            least = min(demand, max(limits))
            couplings = [coupling for coupling, limit in zip(couplings, limits, strict=True) if limit >= least]
    return couplings[0]


def size(request: CouplingRequest, catalog: Catalog) -> ComponentResult:
    """Selects a coupling, or checks the one that is named. Raises `ProblemError` for a name that cannot be met."""
    return select(request, catalog).result()


def select(request: CouplingRequest, catalog: Catalog) -> Conclusion:
    notes = Notes()
    request = with_machine(request, notes)
    if request.designation is None:
        choice = _select(request, catalog, notes)
    else:
        variants = _variants(request.designation, request, catalog, notes)
        duty = Duty(request, variants[0].family, catalog)
        variants = _with_nearest_bores(variants, duty)
        note_duty(duty, {variant.family for variant in variants}, notes)
        choice = choose_named([CouplingCandidate(one, Duty(request, one.family, catalog)) for one in variants])
    return conclude(request, choice, notes, catalog.version)


def _options(request: CouplingRequest) -> dict[str, object]:
    """What the request wants of each field that picks among variants, as given or by default."""
    options = {name: getattr(request, name) for name in ("mounting", "hub_material", "hub_lengths")}
    if request.mounting == "taper_bush" or request.designation:
        options["bush_side"] = request.bush_side or DEFAULT_BUSH_SIDE
    if request.shore_a:
        options["shore_a"] = request.shore_a
    return options


def _select(request: CouplingRequest, catalog: Catalog, notes: Notes) -> Choice:
    options = tuple(_options(request).items())
    maker_key = request.maker and catalog.index.maker_key(request.maker)
    ranges = []
    for family in catalog.families:
        if request.families and family not in request.families:
            continue
        if family == "jaw" and request.shore_a and request.shore_a not in catalog.hardnesses:
            known = ", ".join(map(str, catalog.hardnesses))
            raise ProblemError.at_field("shore_a", f"no spider has {request.shore_a} Shore A; give one of {known}.")
        parts, applied = catalog.matching(family, maker_key, options)
        for name, wanted in applied:
            notes.default(request, name, str(wanted))
        if parts:
            ranges.append(CouplingRange(parts, Duty(request, family, catalog), catalog))
    note_duty(Duty(request, "gear", catalog), [one.duty.family for one in ranges], notes)
    return search(ranges, request)


def _variants(designation: str, request: CouplingRequest, catalog: Catalog, notes: Notes) -> list[Coupling]:
    """The couplings that a designation may mean. Given fields must agree with it; defaults only settle what is open."""
    variants = catalog.index.find(designation, request.maker)
    if request.families:
        variants = [variant for variant in variants if variant.family in request.families]
        if not variants:
            raise _contradiction("families", " or ".join(request.families), designation)
    for name, wanted in sorted(_options(request).items(), key=lambda option: not request.gives(option[0])):
        agreeing = [variant for variant in variants if variant.answers_to(name, wanted)]
        if not agreeing and request.gives(name):
            raise _contradiction(name, str(wanted), designation)
        if 0 < len(agreeing) < len(variants):
            notes.default(request, name, str(wanted))
            variants = agreeing
    return variants


def _with_nearest_bores(variants: list[Coupling], duty: Duty) -> list[Coupling]:
    """A shaft too thick for every hub is set against the widest, so that the check shows the size's real limit."""
    for hub_of, shaft in ((attrgetter("driving_hub"), duty.driving), (attrgetter("driven_hub"), duty.driven)):
        widest_mm = max(hub_of(variant).max_bore_mm for variant in variants)
        if shaft.diameter_mm > widest_mm:
            variants = [variant for variant in variants if hub_of(variant).max_bore_mm == widest_mm]
    return variants


def _contradiction(field: str, wanted: str, designation: str) -> ProblemError:
    message = f"{wanted} contradicts the designation {shown(designation)}; leave it out, or name another part."
    return ProblemError.at_field(field, message)
