"""What a request asks of any ring, and the loads that follow on one ring."""

from dataclasses import dataclass
from typing import NamedTuple

from driveline.contracts.slewing_ring import Gear, SlewingRingRequest
from driveline.slewing_rings import formulas
from driveline.slewing_rings.model import Ring
from driveline.slewing_rings.rows import application_factors


class RingLoadCase(NamedTuple):
    """Unfactored loads. A request without `load_cases` has one case, with no name."""

    name: str | None
    axial_kn: float
    moment_knm: float
    radial_kn: float

    def life_load_kn(self, ring: Ring) -> float:
        return formulas.life_load_kn(
            axial_kn=self.axial_kn, moment_knm=self.moment_knm, radial_kn=self.radial_kn, raceway_mm=ring.raceway_mm
        )


@dataclass(slots=True)
class RingLoads:
    """One case on one ring. `axial_kn`, `radial_kn` and `moment_knm` are FaxD, FradD and MkD."""

    case: RingLoadCase
    friction_knm: float
    tooth_force_kn: float
    unfactored_radial_kn: float
    axial_kn: float
    radial_kn: float
    moment_knm: float


class Duty:
    def __init__(self, request: SlewingRingRequest, gear: Gear) -> None:
        self.request = request
        self.is_geared = gear != "none"
        self.application_factor = request.application_factor or application_factors()[str(request.application)]
        self.load_factor = self.application_factor * request.static_safety
        self.peak_factor = max(self.application_factor, request.start_torque_ratio or 1)
        self.cases = _cases(request)
        # The case that is worst for a raceway of about a metre. Any case would do for the screen that uses it.
        self.heaviest_case = max(self.cases, key=lambda case: 4 * case.moment_knm + abs(case.axial_kn))
        self.is_suspended = any(case.axial_kn < 0 for case in self.cases)
        self.pinion_teeth = request.pinion_teeth
        self.has_speed = request.speed_rpm is not None or request.pinion_speed_rpm is not None
        self.has_torque = request.ring_torque_knm is not None or request.pinion_torque_nm is not None
        self.is_driven_by_friction = self.is_geared and not self.has_torque and request.tooth_force_kn is None

    def speed_rpm(self, ring: Ring) -> float | None:
        """None where it follows from teeth that the row does not give; likewise below."""
        if self.request.pinion_speed_rpm is None:
            return self.request.speed_rpm or 0.0
        return self.request.pinion_speed_rpm * self.pinion_teeth / ring.teeth if ring.teeth else None

    def ring_torque_knm(self, ring: Ring) -> float | None:
        if self.request.pinion_torque_nm is None:
            return self.request.ring_torque_knm
        return self.request.pinion_torque_nm / 1000 * ring.teeth / self.pinion_teeth if ring.teeth else None

    def tooth_force_kn(self, ring: Ring, friction_knm: float) -> float | None:
        if not self.is_geared or self.request.tooth_force_kn is not None:
            return self.request.tooth_force_kn or 0.0
        if self.request.pinion_torque_nm is not None:
            torque_nm, pitch_mm = self.request.pinion_torque_nm, (ring.module_mm or 0) * self.pinion_teeth
        elif self.request.ring_torque_knm is not None:
            torque_nm, pitch_mm = 1000 * self.request.ring_torque_knm, ring.pitch_mm or 0
        else:
            torque_nm, pitch_mm = 1000 * formulas.DRIVE_OVER_FRICTION * friction_knm, ring.pitch_mm or 0
        return formulas.tooth_force_kn(torque_nm=torque_nm, pitch_mm=pitch_mm) if pitch_mm else None

    def peak_tooth_force_kn(self, tooth_force_kn: float) -> float:
        given_kn = self.request.peak_tooth_force_kn
        return tooth_force_kn * self.peak_factor if given_kn is None else max(given_kn, tooth_force_kn)

    def life_h(self, case: RingLoadCase, ring: Ring) -> float | None:
        rating_kn, speed_rpm = ring.part.axial_dynamic_rating_kn, self.speed_rpm(ring)
        if rating_kn is None or speed_rpm is None or not self.has_speed:
            return None
        return formulas.life_h(
            ring.construction, rating_kn=rating_kn, load_kn=case.life_load_kn(ring), speed_rpm=speed_rpm
        )

    def loading(self, case: RingLoadCase, ring: Ring) -> RingLoads:
        """A tooth force that cannot be worked out is left out, and the checks say so."""
        _, axial_kn, moment_knm, radial_kn = case
        construction, raceway_mm, factor = ring.construction, ring.raceway_mm, self.load_factor
        load_friction_knm = formulas.load_friction_knm(
            construction,
            mu=ring.mu,
            axial_kn=axial_kn,
            moment_knm=moment_knm,
            radial_kn=radial_kn,
            raceway_mm=raceway_mm,
        )
        friction_knm = load_friction_knm + formulas.idle_friction_knm(raceway_mm)
        tooth_kn = self.tooth_force_kn(ring, friction_knm) or 0.0
        total_kn = formulas.total_radial_kn(radial_kn=radial_kn, tooth_force_kn=tooth_kn)
        equivalent_knm = formulas.equivalent_moment_knm(
            construction, moment_knm=moment_knm * factor, radial_kn=total_kn * factor, raceway_mm=raceway_mm
        )
        return RingLoads(case, friction_knm, tooth_kn, total_kn, axial_kn * factor, total_kn * factor, equivalent_knm)


def _cases(request: SlewingRingRequest) -> list[RingLoadCase]:
    if request.load_cases is None:
        return [
            RingLoadCase(None, request.axial_load_kn or 0.0, request.tilting_moment_knm or 0.0, request.radial_load_kn)
        ]
    return [
        RingLoadCase(
            case.name or f"load_cases[{index}]", case.axial_load_kn, case.tilting_moment_knm, case.radial_load_kn
        )
        for index, case in enumerate(request.load_cases)
    ]
