"""What a request asks of a coupling, worked out once for all parts of a family."""

from dataclasses import dataclass

from driveline.catalog.standards import machines, parallel_key
from driveline.contracts.coupling import CouplingRequest, frame_size
from driveline.contracts.coupling_part import STEEL_FAMILIES, CouplingFamily
from driveline.contracts.requests import PISTON_ENGINES, SMOOTH_DRIVERS, running_torque_nm
from driveline.couplings import formulas
from driveline.couplings.model.coupling import Coupling, Hub
from driveline.couplings.parts import Catalog
from driveline.sizing import keys
from driveline.sizing.arithmetic import power_kw


@dataclass(slots=True)
class ShaftEnd:
    """`yield_mpa` is known where the key in this hub is to be checked."""

    side: str
    diameter_mm: float
    yield_mpa: float | None
    key: keys.KeySize | None
    is_inch: bool


class Drive:
    """What is the same for every family. `request` holds what its machine supplies; `as_stated` does not."""

    def __init__(self, request: CouplingRequest, as_stated: CouplingRequest, catalog: Catalog) -> None:
        self.request, speed_rpm = request, request.speed_rpm
        self.torque_nm = running_torque_nm(power_kw=request.power_kw, torque_nm=request.torque_nm, speed_rpm=speed_rpm)
        self.power_kw = request.power_kw or power_kw(torque_nm=self.torque_nm, speed_rpm=speed_rpm)
        self.start_torque_nm = request.start_torque_nm or request.start_torque_ratio * self.torque_nm
        self.load_peak_nm = request.load_peak_torque_nm or 0.0
        self.is_rough = request.driver not in SMOOTH_DRIVERS
        self.has_pistons = request.driver in PISTON_ENGINES or request.pulsating_load
        self.sa = formulas.shock_factor(request.start_shock)
        self.sz = formulas.start_factor(request.starts_per_hour)
        self.sf = formulas.frequency_factor(request.vibratory_frequency_hz or 0)
        self.machine = machines()[request.machine] if request.machine and not as_stated.load_class else None

        self.is_two_pole = request.poles == 2 if request.poles else speed_rpm > formulas.TWO_POLE_ABOVE_RPM
        self.motor_shaft = catalog.motor_shafts[frame_size(request.motor_frame)] if request.motor_frame else None
        driving_mm = self.motor_shaft.for_poles(self.is_two_pole) if self.motor_shaft else request.driving_shaft_mm
        assert driving_mm is not None
        self.driving = _shaft_end("driving", driving_mm, request.driving_shaft_yield_mpa)
        self.driven = _shaft_end("driven", request.driven_shaft_mm or driving_mm, request.driven_shaft_yield_mpa)
        self.smaller_shaft_mm = min(driving_mm, self.driven.diameter_mm)
        self.shaft_stress_mpa = formulas.shaft_stress_mpa(self.start_torque_nm, self.smaller_shaft_mm)

    def ends(self, coupling: Coupling) -> tuple[tuple[ShaftEnd, Hub], ...]:
        return (self.driving, coupling.driving_hub), (self.driven, coupling.driven_hub)

    def keyed_hubs(self, coupling: Coupling) -> list[tuple[ShaftEnd, keys.KeyedHub]]:
        """The sides whose keys are checked. A hub's `width_mm` is None where its length is not known."""
        request = self.request
        if request.driving_shaft_yield_mpa is None and request.driven_shaft_yield_mpa is None:
            return []
        by_class = request.load_class and keys.application_factor(request.load_class, is_rough_driver=self.is_rough)
        torque_nm = keys.key_torque_nm(
            running_nm=self.torque_nm,
            start_nm=max(self.start_torque_nm, self.load_peak_nm),
            application_factor=by_class or request.service_factor or 1,
            is_reversing=request.reversing,
        )
        keyed = []
        for end, hub in self.ends(coupling):
            if end.yield_mpa:
                strength_mpa = formulas.ALUMINIUM_HUB_STRENGTH_MPA if hub.is_aluminium else keys.HUB_STRENGTH_MPA
                figures = (end.key, end.diameter_mm, torque_nm, end.yield_mpa, hub.seat_length_mm, strength_mpa)
                keyed.append((end, keys.KeyedHub(*figures, is_reversing=request.reversing)))
        return keyed

    def inertias_kgm2(self, coupling_kgm2: float | None) -> tuple[float, float] | None:
        """JA and JL, each with half of the coupling; None unless all three are known."""
        driver_kgm2, load_kgm2 = self.request.driver_inertia_kgm2, self.request.load_inertia_kgm2
        if driver_kgm2 is None or load_kgm2 is None or coupling_kgm2 is None:
            return None
        return driver_kgm2 + coupling_kgm2 / 2, load_kgm2 + coupling_kgm2 / 2


class Duty:
    """The drive as one family's method reads it. St, MA and ML are the jaw method's alone."""

    def __init__(self, drive: Drive, family: CouplingFamily) -> None:
        request, is_jaw = drive.request, family == "jaw"
        self.drive, self.request, self.family, self.is_steel = drive, request, family, family in STEEL_FAMILIES
        self.class_factor = self._class_factor()
        self.service_factor = request.service_factor or self.class_factor
        self.st = (request.temperature_factor or formulas.temperature_factor(request.temperature_c)) if is_jaw else 1.0
        self.design_torque_nm = drive.torque_nm * self.service_factor * self.st
        # TW. A steel coupling's peak limit already allows for reversing.
        self.amplitude_nm = request.vibratory_torque_nm
        if self.amplitude_nm is None and request.reversing and not self.is_steel:
            self.amplitude_nm = drive.torque_nm
        self.vibratory_nm = self.amplitude_nm and self.amplitude_nm * self.st * drive.sf
        # What TN is divided by, where it takes the place of Tmax.
        self.peak_divisor = formulas.steel_peak_divisor(family, request.starts_per_hour, is_reversing=request.reversing)
        is_fast_jaw = is_jaw and request.speed_rpm > formulas.JAW_OFFSET_LIMITS_AT_RPM
        self.passing_offset_share = formulas.JAW_OFFSET_SHARE_WHEN_FASTER if is_fast_jaw else 1.0
        # By check, why the method does not reach this duty, whatever the size.
        self.doubts = self._doubts()

    def mass_factors(self, coupling_kgm2: float | None) -> tuple[float, float]:
        inertias = self.drive.inertias_kgm2(coupling_kgm2) if self.family == "jaw" else None
        return formulas.mass_factors(driver_kgm2=inertias[0], load_kgm2=inertias[1]) if inertias else (1.0, 1.0)

    def peak_torque_nm(self, ma: float, ml: float) -> float:
        drive = self.drive
        shock_nm = max(drive.start_torque_nm * ma, drive.load_peak_nm * ml) * drive.sa
        running_nm = drive.torque_nm if self.request.start_under_load else 0.0
        return formulas.peak_torque_nm(shock_nm=shock_nm, running_nm=running_nm, st=self.st, sz=drive.sz)

    def least_peak_torque_nm(self, inertia_range_kgm2: tuple[float | None, float | None]) -> float:
        """MA and ML each move one way with the coupling's inertia, so their least values lie at its extremes."""
        (ma_light, ml_light), (ma_heavy, ml_heavy) = map(self.mass_factors, inertia_range_kgm2)
        return self.peak_torque_nm(min(ma_light, ma_heavy), min(ml_light, ml_heavy))

    def peak_limit_nm(self, coupling: Coupling) -> float | None:
        rating = coupling.rating
        return rating.rated_torque_nm / self.peak_divisor if self.peak_divisor else rating.max_torque_nm

    def _class_factor(self) -> float:
        load_class, is_rough, machine = self.request.load_class, self.drive.is_rough, self.drive.machine
        if load_class is None:
            return 1.0
        if self.is_steel:
            of_machine = machine.steel_service_factor if machine else None
            return formulas.steel_service_factor(load_class, of_machine, is_rough_driver=is_rough)
        if self.family == "hrc":
            hours = self.request.hours_per_day
            return formulas.hrc_service_factor(load_class, is_rough_driver=is_rough, hours_per_day=hours)
        return formulas.jaw_service_factor(load_class, is_rough_driver=is_rough)

    def _doubts(self) -> dict[str, str]:
        request, drive, doubts = self.request, self.drive, {}
        if self.is_steel and request.load_class == "extreme":
            doubts["rated_torque"] = "The makers ask to be consulted on the load class extreme."
        elif not self.is_steel and request.load_class in formulas.BEYOND_FACTOR_TABLE:
            doubts["rated_torque"] = "The maker's service factors end at the load class heavy."
        if request.starts_per_hour > formulas.MAX_STARTS_PER_HOUR:
            doubts["peak_torque"] = "The maker's start factors end at 800 starts an hour."
        if self.family == "hrc" and request.speed_rpm > formulas.HRC_REVIEW_ABOVE_RPM:
            doubts["speed"] = "Above 3600 rpm the maker must confirm an HRC coupling."
        if self.family != "jaw" and self.vibratory_nm:
            doubts["vibratory_torque"] = "This family has no rating for alternating or periodic torque; ask the maker."
        elif drive.has_pistons and not request.vibratory_torque_nm:
            whose = "A piston engine's" if request.driver in PISTON_ENGINES else "A pulsating load's"
            doubts["vibratory_torque"] = (
                f"{whose} torque is periodic; ask the maker, or enter vibratory_torque_nm for a jaw coupling."
            )
        low_rpm, high_rpm = formulas.POLES_IN_DOUBT_RPM
        if (shaft := drive.motor_shaft) and not request.poles and low_rpm <= request.speed_rpm <= high_rpm:
            two_pole_mm = shaft.for_poles(is_two_pole=True)
            if two_pole_mm != shaft.diameter_mm:
                doubts["driving_bore"] = (
                    f"At this speed the motor may have two poles and a {two_pole_mm:g} mm shaft, or more and a "
                    f"{shaft.diameter_mm:g} mm one; enter poles."
                )
        return doubts


def _shaft_end(side: str, diameter_mm: float, yield_mpa: float | None) -> ShaftEnd:
    sixteenths = formulas.inch_sixteenths(diameter_mm)
    key = formulas.square_key(sixteenths) if sixteenths else parallel_key(diameter_mm)
    return ShaftEnd(side, diameter_mm, yield_mpa, key, is_inch=bool(sixteenths))
