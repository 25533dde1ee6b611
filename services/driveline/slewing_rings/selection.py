"""Selects a slewing ring, or checks the one that is named."""

import math
from collections.abc import Iterable, Sequence

from driveline.contracts.catalogs import REQUEST_ORIGIN
from driveline.contracts.problems import ProblemError
from driveline.contracts.results import ComponentResult, Verdict
from driveline.contracts.slewing_ring import Gear, SlewingRingRequest
from driveline.contracts.validation import shown
from driveline.sizing.arithmetic import quotient
from driveline.sizing.checks import Outcome, worst_verdict
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import Candidate, Description, Rank, Task, choose_named
from driveline.sizing.reporting import Conclusion, conclude
from driveline.sizing.search import Family, search
from driveline.slewing_rings import advice, formulas
from driveline.slewing_rings.checks import RingChecks, bolts, raceway, radial_share, range_checks
from driveline.slewing_rings.description import describe
from driveline.slewing_rings.duty import Duty
from driveline.slewing_rings.model import Ring
from driveline.slewing_rings.parts import Catalog


class RingCandidate(Candidate):
    def __init__(self, duty: Duty, ring: Ring, common_checks: list[Outcome]) -> None:
        self._checked = RingChecks(duty, ring)
        super().__init__(ring.rank, self._checked.outcomes + common_checks)

    def describe(self) -> Description:
        return describe(self._checked)

    def advise(self, notes: Notes) -> list[str]:
        advice.note_selected(self._checked, notes)
        return advice.mounting_advice(self._checked) if self._checked.duty.request.detail == "full" else []

    def upkeep(self, notes: Notes) -> list[Task]:
        return advice.upkeep(self._checked.duty)


class RingFamily(Family[Ring]):
    """The rings of one construction and gear."""

    def __init__(self, rings: Sequence[Ring], duty: Duty) -> None:
        super().__init__(rings)
        self._duty, self._case, request = duty, duty.heaviest_case, duty.request
        self._life_h = request.life_h
        self._max_outer_mm, self._min_inner_mm = request.max_outer_mm or math.inf, request.min_inner_mm or 0
        self._common_checks = range_checks(duty, rings[0].construction)
        self.at_best = worst_verdict(self._common_checks)

    def check(self, part: Ring) -> Candidate:
        return RingCandidate(self._duty, part, self._common_checks)

    def main_rating(self, part: Ring) -> float:
        return part.part.axial_static_rating_kn

    def overload(self, part: Ring) -> float:
        duty, case = self._duty, self._case
        load_kn = duty.load_factor * formulas.raceway_load_kn(
            part.construction, axial_kn=case.axial_kn, moment_knm=case.moment_knm, raceway_mm=part.raceway_mm
        )
        # Most of the lighter rings are ruled out before friction and tooth force are worked out.
        if not part.raceway_curve and load_kn > part.part.axial_static_rating_kn:
            return load_kn / part.part.axial_static_rating_kn
        loading = duty.loading(case, part)
        on_teeth = loading.tooth_force_kn / (part.part.tooth_force_normal_kn or math.inf)
        overload = max(raceway(part, loading).utilisation or 0, on_teeth)
        if overload <= 1:
            overload = max(overload, bolts(part, loading).utilisation or 0)
        if overload <= 1 and duty.has_torque and (torque_knm := duty.ring_torque_knm(part)) is not None:
            overload = max(overload, quotient(duty.needed_torque_knm(part, loading.friction_knm) or 0, torque_knm))
        if overload <= 1 and self._life_h and (life_h := duty.life_h(case, part)) is not None:
            overload = max(overload, quotient(self._life_h, life_h))
        return overload

    def fits(self, part: Ring) -> bool:
        return self.has_room(part) and (self._duty.speed_rpm(part) or 0) <= part.max_speed_rpm

    def has_room(self, ring: Ring) -> bool:
        return (ring.part.outer_mm or 0) <= self._max_outer_mm and not self._too_narrow_mm(ring)

    def shortlist(self, verdict: Verdict) -> Iterable[Ring]:
        if verdict != "pass":
            return super().shortlist(verdict)
        if self._life_h and not any(ring.part.axial_dynamic_rating_kn for ring in self.parts):
            return ()
        return filter(self._may_pass, super().shortlist(verdict))

    def _may_pass(self, ring: Ring) -> bool:
        """Many turns or a high radial load commonly hold a whole family at `review`."""
        if self._duty.turns(ring) > formulas.MOST_SLEWING_TURNS:
            return False
        loading = self._duty.loading(self._case, ring)
        is_covered = ring.construction == "three_row_roller" or radial_share(ring, loading).verdict == "pass"
        return is_covered and loading.radial_kn <= (ring.friction_lock_kn or 0)

    def miss_order(self, part: Ring) -> Rank:
        return self._too_narrow_mm(part), part.rank

    def _too_narrow_mm(self, ring: Ring) -> float:
        return max(self._min_inner_mm - (ring.part.inner_mm or math.inf), 0)


def size(request: SlewingRingRequest, catalog: Catalog) -> ComponentResult:
    """Selects the lightest ring that passes, or checks the one that is named. Raises `ProblemError`."""
    return select(request, catalog).result()


def select(request: SlewingRingRequest, catalog: Catalog) -> Conclusion:
    named = _named_rings(request, catalog)
    gear = named[0].gear if named else request.gear
    duty = Duty(request, gear)
    notes = advice.duty_notes(duty)
    if request.stated_gear is None:
        notes.default(request, "gear", gear)
    if named:
        choice = choose_named([RingCandidate(duty, ring, range_checks(duty, ring.construction)) for ring in named])
    else:
        wanted = [rings for rings in catalog.families(gear, request.maker) if _is_wanted(request, rings[0])]
        families = [RingFamily(rings, duty) for rings in wanted]
        choice = search(families, request)
        if families and not choice.selected:
            with_room = [ring for family in families for ring in family.parts if family.has_room(ring)]
            advice.note_rating_needed(duty, with_room or [ring for rings in wanted for ring in rings], notes)
    return conclude(request, choice, notes, catalog.version)


def _is_wanted(request: SlewingRingRequest, ring: Ring) -> bool:
    return request.families is None or ring.construction in request.families


def _named_rings(request: SlewingRingRequest, catalog: Catalog) -> list[Ring]:
    """The rings, all of one gear, that `part` or `designation` means; none for a selection."""
    if part := request.part:
        maker = request.maker or part.maker
        return [Ring(part, maker=maker, gear=request.stated_gear or "none", origin=REQUEST_ORIGIN)]
    if request.designation is None:
        return []
    name = shown(request.designation)
    rings = [ring for ring in catalog.index.find(request.designation, request.maker) if _is_wanted(request, ring)]
    if not rings:
        raise ProblemError.at_field("families", f"leaves out {name}; add its construction, or leave families out.")
    gears = sorted({ring.gear for ring in rings})
    gear: Gear = request.stated_gear or (gears[0] if len(gears) == 1 else "none")
    if gear not in gears:
        raise ProblemError.at_field("gear", f"{name} does not come with gear {gear}; give {' or '.join(gears)}.")
    if gear == "none" and (field := request.field_that_needs_teeth):
        message = f"{field} needs a ring with teeth, and {name} means one without; name one with internal or external."
        raise ProblemError.at_field("gear", message)
    return [ring for ring in rings if ring.gear == gear]
