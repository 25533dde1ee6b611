"""A request and the catalogue in, a result out."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from operator import attrgetter

from driveline.catalog.standards import with_machine
from driveline.contracts.coupling import CouplingRequest
from driveline.contracts.problems import ProblemError
from driveline.contracts.results import ComponentResult
from driveline.contracts.validation import shown
from driveline.couplings import advice, checks, formulas
from driveline.couplings.description import describe
from driveline.couplings.duty import Drive, Duty
from driveline.couplings.model import names
from driveline.couplings.model.coupling import BUILT_IN_MAKER, Coupling, Variants
from driveline.couplings.model.inline import inline_couplings
from driveline.couplings.parts import Catalog
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import NEAREST_MISSES, Candidate, Choice, Description, Rank, Task, choose_named
from driveline.sizing.reporting import Conclusion, conclude
from driveline.sizing.search import SCREEN_LIMIT, Family, search

DEFAULT_BUSH_SIDE = "I"

_LOOK_ALIKE = "Spiders differ between makers, and these ratings are Sati's; confirm them with your maker's."


class CouplingCandidate(Candidate):
    def __init__(self, coupling: Coupling, duty: Duty) -> None:
        super().__init__(coupling.rank, checks.check(coupling, duty))
        self.coupling, self.duty = coupling, duty

    def describe(self) -> Description:
        return describe(self.coupling, self.duty)

    def advise(self, notes: Notes) -> list[str]:
        return advice.advise(self.coupling, self.duty, notes)

    def upkeep(self, notes: Notes) -> list[Task]:
        return advice.upkeep(self.coupling, self.duty)


class CouplingRange(Family[Variants]):
    """Each spider or sleeve is offered once, with the lightest hubs that work."""

    def __init__(self, parts: list[Variants], duty: Duty, catalog: Catalog) -> None:
        super().__init__(parts)
        self.duty, drive, request = duty, duty.drive, duty.request
        self._shafts_mm = drive.driving.diameter_mm, drive.driven.diameter_mm
        self._least_peak_nm = duty.least_peak_torque_nm(catalog.inertia_range_kgm2[duty.family])
        self.at_need = duty.is_steel and not request.families
        lacks_angle = request.angular_offset_deg and all(part[0].angular_deg is None for part in parts)
        if duty.doubts or lacks_angle or drive.shaft_stress_mpa > formulas.MAX_SHAFT_STRESS_MPA:
            self.at_best = "review"

    def check(self, part: Variants) -> Candidate:
        candidates = []
        for coupling in [one for one in part if not self._excess_mm(one)] or [self._best_bored(part)]:
            candidates.append(candidate := CouplingCandidate(coupling, self.duty))
            if candidate.verdict == self.at_best:
                break
        return min(candidates, key=attrgetter("standing"))

    def main_rating(self, part: Variants) -> float:
        return part[0].rating.rated_torque_nm

    def overload(self, part: Variants) -> float:
        duty, coupling = self.duty, part[0]
        return max(
            duty.design_torque_nm / coupling.rating.rated_torque_nm,
            self._least_peak_nm / (duty.peak_limit_nm(coupling) or math.inf),
            (duty.vibratory_nm or 0) / (coupling.vibratory_torque_nm or math.inf),
        )

    def fits(self, part: Variants) -> bool:
        request, rating = self.duty.request, part[0].rating
        return (
            request.speed_rpm <= (rating.max_speed_rpm or math.inf)
            and request.axial_offset_mm <= (rating.axial_mm or math.inf)
            and self._takes_shafts(part)
            and (not request.max_outer_mm or any((one.outer_mm or 0) <= request.max_outer_mm for one in part))
            and checks.offset_share(part[0], request) <= SCREEN_LIMIT
        )

    def carrying(self, lighter_than_kg: float) -> Iterator[Variants]:
        return filter(self._takes_shafts, super().carrying(lighter_than_kg))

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

    def misses(self) -> Iterable[Variants]:
        """The sizes that take the shafts; else those that come closest to it."""
        return list(filter(self._takes_shafts, self.parts)) or sorted(self.parts, key=self.miss_order)[:NEAREST_MISSES]

    def miss_order(self, part: Variants) -> Rank:
        coupling = self._best_bored(part)
        return self._excess_mm(coupling), *coupling.rank

    def _excess_mm(self, coupling: Coupling) -> float:
        return coupling.bore_excess_mm(*self._shafts_mm)

    def _takes_shafts(self, part: Variants) -> bool:
        return not all(map(self._excess_mm, part))

    def _best_bored(self, part: Variants) -> Coupling:
        return min(part, key=self._excess_mm)


def size(request: CouplingRequest, catalog: Catalog) -> ComponentResult:
    """Selects a coupling, or checks the one that is named. Raises `ProblemError` for a name that cannot be met."""
    return select(request, catalog).result()


def select(request: CouplingRequest, catalog: Catalog) -> Conclusion:
    notes = Notes()
    drive = Drive(with_machine(request, notes), request, catalog)
    choice = (
        _check_named(drive, catalog, notes) if request.designation or request.part else _select(drive, catalog, notes)
    )
    return conclude(request, choice, notes, catalog.version)


def _options(request: CouplingRequest) -> dict[str, object]:
    """What the request wants of each field that picks among variants, as given or by default."""
    options = {name: getattr(request, name) for name in ("mounting", "hub_material", "hub_lengths")}
    if request.mounting == "taper_bush" or request.designation or request.part:
        options["bush_side"] = request.bush_side or DEFAULT_BUSH_SIDE
    if request.shore_a:
        options["shore_a"] = request.shore_a
    return options


def _select(drive: Drive, catalog: Catalog, notes: Notes) -> Choice:
    request, options = drive.request, tuple(_options(drive.request).items())
    maker_key = request.maker and catalog.index.maker_key(request.maker)
    ranges = []
    for family in catalog.families:
        if request.families and family not in request.families:
            continue
        if family == "jaw" and request.shore_a and request.shore_a not in catalog.hardnesses:
            known = ", ".join(map(str, catalog.hardnesses))
            raise ProblemError.at_field("shore_a", f"no spider has {request.shore_a} Shore A; enter one of {known}.")
        parts, applied = catalog.matching(family, maker_key, options)
        for name, wanted in applied:
            notes.default(request, name, str(wanted))
        if parts:
            ranges.append(CouplingRange(parts, Duty(drive, family), catalog))
    advice.note_drive(drive, [one.duty.family for one in ranges], notes)
    choice = search(ranges, request)
    if ranges and not choice.selected:
        strongest = ((one, max(one.parts, key=one.main_rating)) for one in ranges)
        own, part = max(strongest, key=lambda pair: pair[0].main_rating(pair[1]))
        notes.look_for("a rated torque", own.main_rating(part) * own.overload(part), own.main_rating(part), "N·m")
        if own.overload(part) > 1 and not request.maker and not any(one.duty.is_steel for one in ranges):
            notes.warn("Grid and steel gear couplings carry more; to have them tried, leave out families and mounting.")
    return choice


def _check_named(drive: Drive, catalog: Catalog, notes: Notes) -> Choice:
    request, is_look_alike = drive.request, False
    if request.part:
        variants = _as_asked(inline_couplings(request.part, request), "part", request, notes)
    else:
        named, is_look_alike = _named(request.designation or "", request.maker, catalog, notes)
        variants = _as_asked(named, f"the designation {shown(request.designation)}", request, notes)
    duties = {variant.family: Duty(drive, variant.family) for variant in variants}
    advice.note_drive(drive, duties, notes)
    for duty in duties.values() if is_look_alike else ():
        duty.doubts["rated_torque"] = f"{duty.doubts.get('rated_torque', '')} {_LOOK_ALIKE}".lstrip()
    # A shaft too thick for every hub is set against the widest, so that the check shows the size's real limit.
    excesses_mm = [one.bore_excess_mm(drive.driving.diameter_mm, drive.driven.diameter_mm) for one in variants]
    nearest = [one for one, excess_mm in zip(variants, excesses_mm, strict=True) if excess_mm == min(excesses_mm)]
    return choose_named([CouplingCandidate(one, duties[one.family]) for one in nearest])


def _named(designation: str, maker: str | None, catalog: Catalog, notes: Notes) -> tuple[list[Coupling], bool]:
    """The couplings that a name may mean, and whether they share only their dimensions with it."""
    if designation in catalog.index:
        return catalog.index.find(designation, maker), False
    name = names.trade_name(designation, catalog.jaw_sizes)
    if name and name.designation in catalog.index:
        reading = "has the dimensions of, and is checked as," if name.is_look_alike else "is read as"
        notes.assume(f"{shown(designation)} {reading} {name.designation}.")
        maker = BUILT_IN_MAKER if name.is_look_alike or not maker else maker
        return catalog.index.find(name.designation, maker), name.is_look_alike
    near = names.suggestions(designation, (one for members in catalog.families.values() for one in members))
    nearest = f"the nearest are {', '.join(near)}; or " if near else ""
    message = (
        f"{shown(designation)} is not in the catalogue; {nearest}enter its figures as part, "
        "or leave it out to have a part selected."
    )
    raise ProblemError.at_field("designation", message, "unknown_designation")


def _as_asked(variants: list[Coupling], name: str, request: CouplingRequest, notes: Notes) -> list[Coupling]:
    """Given fields must agree with the part that is named; defaults only settle what it leaves open."""
    if request.families:
        variants = [variant for variant in variants if variant.family in request.families]
        if not variants:
            raise _contradiction("families", " or ".join(request.families), name)
    for option, wanted in sorted(_options(request).items(), key=lambda option: not request.gives(option[0])):
        agreeing = [variant for variant in variants if variant.answers_to(option, wanted)]
        if not agreeing and request.gives(option):
            raise _contradiction(option, str(wanted), name)
        if 0 < len(agreeing) < len(variants):
            notes.default(request, option, str(wanted))
            variants = agreeing
    return variants


def _contradiction(field: str, wanted: str, name: str) -> ProblemError:
    return ProblemError.at_field(field, f"{wanted} contradicts {name}; leave it out, or name another part.")
