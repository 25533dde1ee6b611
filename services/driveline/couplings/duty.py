"""What a request asks of a coupling, worked out once for all parts."""

from dataclasses import dataclass

from driveline.catalog.standards import ParallelKey, parallel_key
from driveline.contracts.coupling import CouplingFamily, CouplingRequest, frame_size
from driveline.contracts.requests import PISTON_ENGINES, SMOOTH_DRIVERS, running_torque_nm
from driveline.couplings import formulas
from driveline.couplings.parts import Catalog


@dataclass(slots=True)
class ShaftEnd:
    side: str
    diameter_mm: float
    key: ParallelKey | None


class Duty:
    """The request as one family's method reads it. Gear and HRC couplings have no factor but K."""

    def __init__(self, request: CouplingRequest, family: CouplingFamily, catalog: Catalog) -> None:
        self.request, self.family = request, family
        speed_rpm, is_jaw = request.speed_rpm, family == "jaw"
        self.torque_nm = running_torque_nm(power_kw=request.power_kw, torque_nm=request.torque_nm, speed_rpm=speed_rpm)
        self.start_torque_nm = request.start_torque_nm or request.start_torque_ratio * self.torque_nm
        self.load_peak_nm = request.load_peak_torque_nm or 0.0
        driving_mm = request.driving_shaft_mm or _motor_shaft_mm(request, catalog)
        driven_mm = request.driven_shaft_mm or driving_mm
        self.driving = ShaftEnd("driving", driving_mm, parallel_key(driving_mm))
        self.driven = ShaftEnd("driven", driven_mm, parallel_key(driven_mm))

        self.class_factor = _class_factor(family, request)
        self.service_factor = request.service_factor or self.class_factor
        self.st = (request.temperature_factor or formulas.temperature_factor(request.temperature_c)) if is_jaw else 1.0
        self.sz = formulas.start_factor(request.starts_per_hour) if is_jaw else 1.0
        self.design_torque_nm = self.torque_nm * self.service_factor * self.st
        vibratory_nm = request.vibratory_torque_nm
        if vibratory_nm is None and request.reversing:
            vibratory_nm = self.torque_nm
        self.vibratory_nm = vibratory_nm and vibratory_nm * self.st
        is_fast_jaw = is_jaw and speed_rpm > formulas.JAW_OFFSET_LIMITS_AT_RPM
        self.passing_offset_share = formulas.JAW_OFFSET_SHARE_WHEN_FASTER if is_fast_jaw else 1.0
        # By check, why the method does not reach this duty, whatever the size.
        self.doubts = _doubts(self)

    def inertias_kgm2(self, coupling_kgm2: float | None) -> tuple[float, float] | None:
        """JA and JL, each with half of the coupling; None unless all three are known."""
        driver_kgm2, load_kgm2 = self.request.driver_inertia_kgm2, self.request.load_inertia_kgm2
        if driver_kgm2 is None or load_kgm2 is None or coupling_kgm2 is None:
            return None
        return driver_kgm2 + coupling_kgm2 / 2, load_kgm2 + coupling_kgm2 / 2

    def mass_factors(self, coupling_kgm2: float | None) -> tuple[float, float]:
        inertias = self.inertias_kgm2(coupling_kgm2)
        return formulas.mass_factors(driver_kgm2=inertias[0], load_kgm2=inertias[1]) if inertias else (1.0, 1.0)

    def least_peak_torque_nm(self, inertia_range_kgm2: tuple[float | None, float | None]) -> float:
        """MA and ML each move one way with the coupling's inertia, so their least values lie at its extremes."""
        (ma_light, ml_light), (ma_heavy, ml_heavy) = map(self.mass_factors, inertia_range_kgm2)
        return self.peak_torque_nm(min(ma_light, ma_heavy), min(ml_light, ml_heavy))

    def peak_torque_nm(self, ma: float, ml: float) -> float:
        if self.family != "jaw":
            return max(self.start_torque_nm, self.load_peak_nm)
        shock_nm = max(self.start_torque_nm * ma, self.load_peak_nm * ml)
        return formulas.jaw_peak_torque_nm(
            shock_nm=shock_nm * formulas.shock_factor(self.request.start_shock),
            running_nm=self.torque_nm if self.request.start_under_load else 0.0,
            st=self.st,
            sz=self.sz,
        )


def _motor_shaft_mm(request: CouplingRequest, catalog: Catalog) -> float:
    shaft = catalog.motor_shafts[frame_size(request.motor_frame or "")]
    is_two_pole = request.poles == 2 if request.poles else request.speed_rpm > formulas.TWO_POLE_ABOVE_RPM
    return (is_two_pole and shaft.two_pole_diameter_mm) or shaft.diameter_mm


def _class_factor(family: CouplingFamily, request: CouplingRequest) -> float:
    if request.load_class is None:
        return 1.0
    is_rough = request.driver not in SMOOTH_DRIVERS
    if family == "hrc":
        return formulas.hrc_service_factor(
            request.load_class, is_rough_driver=is_rough, hours_per_day=request.hours_per_day
        )
    return formulas.jaw_service_factor(request.load_class, is_rough_driver=is_rough)


def _doubts(duty: Duty) -> dict[str, str]:
    request, family, doubts = duty.request, duty.family, {}
    if request.load_class in formulas.BEYOND_FACTOR_TABLE:
        doubts["rated_torque"] = "The maker's service factors end at the load class heavy."
    if family == "jaw" and request.starts_per_hour > formulas.MAX_STARTS_PER_HOUR:
        doubts["peak_torque"] = "The maker's start factors end at 800 starts an hour."
    if family == "hrc" and request.speed_rpm > formulas.HRC_REVIEW_ABOVE_RPM:
        doubts["speed"] = "Above 3600 rpm the maker must confirm an HRC coupling."
    if family != "jaw" and duty.vibratory_nm:
        doubts["vibratory_torque"] = "This family has no rating for alternating or periodic torque; ask the maker."
    elif (request.driver in PISTON_ENGINES or request.pulsating_load) and not request.vibratory_torque_nm:
        doubts["vibratory_torque"] = (
            "A piston engine's torque is periodic; ask the maker, or give vibratory_torque_nm for a jaw coupling."
        )
    return doubts
