"""What a request asks of any ring, and the loads that follow on one ring."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from driveline.contracts.slewing_ring import Gear, SlewingRingMass, SlewingRingRequest
from driveline.slewing_rings import formulas
from driveline.slewing_rings.model import Ring
from driveline.slewing_rings.rows import application_factors


class RingLoadCase(NamedTuple):
    """Unfactored loads. Where a request has one case only, it needs no name."""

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
    # Of one pinion.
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
        self.inertia_kgm2 = request.inertia_kgm2 or (formulas.inertia_kgm2(request.masses) if request.masses else None)
        self.has_speed = request.speed_rpm is not None or request.pinion_speed_rpm is not None
        self.has_torque = request.ring_torque_knm is not None or request.pinion_torque_nm is not None
        self.is_driven_by_friction = self.is_geared and not self.has_torque and request.tooth_force_kn is None

    def speed_rpm(self, ring: Ring) -> float | None:
        """None where it follows from teeth that the row does not give; likewise below."""
        if self.request.pinion_speed_rpm is None:
            return self.request.speed_rpm or 0.0
        return self.request.pinion_speed_rpm * self.pinion_teeth / ring.teeth if ring.teeth else None

    def turns(self, ring: Ring) -> float:
        """In the life that is asked for."""
        return 60 * (self.speed_rpm(ring) or 0) * (self.request.life_h or 0)

    def acceleration_torque_knm(self, ring: Ring) -> float | None:
        if not (self.request.run_up_s and self.inertia_kgm2):
            return 0.0
        speed_rpm = self.speed_rpm(ring)
        return speed_rpm and formulas.acceleration_torque_knm(
            inertia_kgm2=self.inertia_kgm2, speed_rpm=speed_rpm, run_up_s=self.request.run_up_s
        )

    def needed_torque_knm(self, ring: Ring, friction_knm: float) -> float | None:
        acceleration_knm = self.acceleration_torque_knm(ring)
        if acceleration_knm is None:
            return None
        return formulas.drive_torque_knm(friction_knm=friction_knm, acceleration_knm=acceleration_knm)

    def ring_torque_knm(self, ring: Ring) -> float | None:
        """What the drive brings to the ring, through all its pinions."""
        request = self.request
        if request.pinion_torque_nm is not None and ring.teeth:
            return request.pinions * request.pinion_torque_nm / 1000 * ring.teeth / self.pinion_teeth
        if request.tooth_force_kn is not None and ring.pitch_mm:
            return request.pinions * request.tooth_force_kn * ring.pitch_mm / 2000
        return request.ring_torque_knm

    def tooth_force_kn(self, ring: Ring, friction_knm: float) -> float | None:
        """Of one pinion."""
        request = self.request
        if not self.is_geared or request.tooth_force_kn is not None:
            return request.tooth_force_kn or 0.0
        if request.pinion_torque_nm is not None:
            torque_nm, pitch_mm = request.pinion_torque_nm, (ring.module_mm or 0) * self.pinion_teeth
        else:
            torque_knm = request.ring_torque_knm if self.has_torque else self.needed_torque_knm(ring, friction_knm)
            if torque_knm is None:
                return None
            torque_nm, pitch_mm = 1000 * torque_knm * formulas.pinion_share(request.pinions), ring.pitch_mm or 0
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
        total_kn = formulas.total_radial_kn(radial_kn=radial_kn, tooth_force_kn=self.request.pinions * tooth_kn)
        equivalent_knm = formulas.equivalent_moment_knm(
            construction, moment_knm=moment_knm * factor, radial_kn=total_kn * factor, raceway_mm=raceway_mm
        )
        return RingLoads(case, friction_knm, tooth_kn, total_kn, axial_kn * factor, total_kn * factor, equivalent_knm)


def _cases(request: SlewingRingRequest) -> list[RingLoadCase]:
    cases: list[tuple[str | None, float, float, float]]
    if request.load_cases:
        cases = [
            (case.name or f"load_cases[{index}]", case.axial_load_kn, case.tilting_moment_knm, case.radial_load_kn)
            for index, case in enumerate(request.load_cases)
        ]
    elif request.masses:
        cases = [
            (name, *formulas.weight_loads(masses), request.radial_load_kn)
            for name, masses in _mass_cases(request.masses)
        ]
    else:
        cases = [(None, request.axial_load_kn or 0.0, request.tilting_moment_knm or 0.0, request.radial_load_kn)]
    side_kn = request.side_force_kn or 0
    return [
        RingLoadCase(name, axial_kn, moment_knm + side_kn * request.side_force_height_m, radial_kn + side_kn)
        for name, axial_kn, moment_knm, radial_kn in cases
    ]


def _mass_cases(masses: list[SlewingRingMass]) -> Iterator[tuple[str | None, list[SlewingRingMass]]]:
    """A counterweight can govern when nothing is lifted, and payloads on both sides can cancel."""
    fixed, payloads = [one for one in masses if not one.payload], [one for one in masses if one.payload]
    if not payloads:
        yield None, fixed
        return
    yield "no payload", fixed
    yield "all payloads", masses
    in_front, behind = [one for one in payloads if one.radius_m > 0], [one for one in payloads if one.radius_m < 0]
    for name, some in (("payloads in front", in_front), ("payloads behind", behind)):
        if 0 < len(some) < len(payloads):
            yield name, fixed + some
