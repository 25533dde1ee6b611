"""What a request asks of any bearing, and what each of the two methods makes of it."""

import math
from abc import ABC, abstractmethod

from driveline.bearings.plain import formulas
from driveline.bearings.plain.rows import PlainBearingRow
from driveline.contracts.plain_bearing import ROTATING_HALF_ANGLE_DEG, PlainBearingRequest
from driveline.sizing.arithmetic import quotient


class Duty:
    def __init__(self, request: PlainBearingRequest) -> None:
        self.request = request
        self.thk, self.ge = ThkMethod(request), GeMethod(request)
        self.is_moving = request.motion != "static"
        self.cycles_per_h = 60 * (request.frequency_per_min or 0.0)
        self.required_cycles = request.life_cycles if self.is_moving else None
        if self.is_moving and request.life_h is not None:
            self.required_cycles = self.cycles_per_h * request.life_h

    def method(self, row: PlainBearingRow) -> "RatingMethod":
        return self.ge if row.is_rated_as_ge else self.thk

    def small_swing_life_cycles(self, row: PlainBearingRow) -> float | None:
        """A THK-rated bearing's life by the GE formula, where the swing is too small to trust THK's alone."""
        if row.is_rated_as_ge or not self.is_moving or self.thk.half_angle_deg >= formulas.SMALL_HALF_ANGLE_DEG:
            return None
        rating_kn = formulas.ge_rating_kn(sphere_mm=row.sphere_mm, outer_width_mm=row.outer_width_mm)
        life = self.ge.initial_life_cycles(row, rating_kn)
        return life * formulas.regreasing_factor(self.ge.swing_deg, math.inf) if self.ge.is_greased(row) else life


class RatingMethod(ABC):
    load_kn: float
    max_axial_share: float
    max_sliding_speed_mm_s = formulas.MAX_SLIDING_SPEED_MM_S
    open_range_c: tuple[float, float]
    sealed_range_c: tuple[float, float]

    def __init__(self, request: PlainBearingRequest) -> None:
        self.request = request
        self.axial_share = formulas.axial_share(
            radial_load_kn=request.radial_load_kn, axial_load_kn=request.axial_load_kn
        )
        self.is_alternating = request.load_direction == "alternating"
        self.half_angle_deg = ROTATING_HALF_ANGLE_DEG if request.motion == "rotating" else request.half_angle_deg or 0.0
        self.frequency_per_min = request.frequency_per_min or 0.0

    def is_greased(self, row: PlainBearingRow) -> bool:
        return self.request.lubricated and row.regreasable

    def rating_over_load(self, rating_kn: float) -> float:
        return quotient(rating_kn, self.load_kn)

    def pv(self, row: PlainBearingRow) -> float:
        return self.pressure_mpa(row) * self.sliding_speed_mm_s(row)

    @abstractmethod
    def pressure_mpa(self, row: PlainBearingRow) -> float: ...

    @abstractmethod
    def sliding_speed_mm_s(self, row: PlainBearingRow) -> float: ...

    @abstractmethod
    def life_cycles(self, row: PlainBearingRow, rating_kn: float) -> float: ...

    @abstractmethod
    def relubrication_cycles(self, row: PlainBearingRow) -> float: ...


class ThkMethod(RatingMethod):
    max_axial_share = formulas.MAX_AXIAL_SHARE
    open_range_c, sealed_range_c = formulas.OPEN_RANGE_C, formulas.SEALED_RANGE_C

    def __init__(self, request: PlainBearingRequest) -> None:
        super().__init__(request)
        self.axial_factor = formulas.axial_factor(self.axial_share)
        self.load_kn = formulas.equivalent_load_kn(
            radial_load_kn=request.radial_load_kn, axial_load_kn=request.axial_load_kn, y=self.axial_factor
        )
        if request.motion == "rotating" and request.lubricated:
            self.max_sliding_speed_mm_s = formulas.MAX_GREASED_ROTATING_SPEED_MM_S
        self.direction_factor = formulas.direction_factor(is_alternating=self.is_alternating)
        self.temperature_factor = formulas.temperature_factor(request.temperature_c)

    def pressure_mpa(self, row: PlainBearingRow) -> float:
        return formulas.pressure_mpa(load_kn=self.load_kn, sphere_mm=row.sphere_mm, outer_width_mm=row.outer_width_mm)

    def sliding_speed_mm_s(self, row: PlainBearingRow) -> float:
        return formulas.sliding_speed_mm_s(
            sphere_mm=row.sphere_mm, half_angle_deg=self.half_angle_deg, frequency_per_min=self.frequency_per_min
        )

    def factors(self, row: PlainBearingRow, rating_kn: float) -> tuple[float, float, float, float, float]:
        """b1 to b5."""
        return (
            self.direction_factor,
            formulas.lubrication_factor(is_lubricated=self.is_greased(row)),
            self.temperature_factor,
            self.request.size_factor or formulas.estimated_size_factor(row.sphere_mm),
            self.request.material_factor or formulas.estimated_material_factor(self.rating_over_load(rating_kn)),
        )

    def life_cycles(self, row: PlainBearingRow, rating_kn: float) -> float:
        return formulas.life_cycles(
            factors=math.prod(self.factors(row, rating_kn)),
            sphere_mm=row.sphere_mm,
            half_angle_deg=self.half_angle_deg,
            rating_kn=rating_kn,
            load_kn=self.load_kn,
        )

    def relubrication_cycles(self, row: PlainBearingRow) -> float:
        life = self.life_cycles(row, row.dynamic_rating_kn)
        return formulas.relubrication_cycles(life, is_alternating=self.is_alternating)


class GeMethod(RatingMethod):
    max_axial_share = formulas.GE_MAX_AXIAL_SHARE
    open_range_c, sealed_range_c = formulas.GE_OPEN_RANGE_C, formulas.GE_SEALED_RANGE_C

    def __init__(self, request: PlainBearingRequest) -> None:
        super().__init__(request)
        self.load_kn = formulas.ge_equivalent_load_kn(
            radial_load_kn=request.radial_load_kn, axial_load_kn=request.axial_load_kn
        )
        self.swing_deg = 2 * self.half_angle_deg
        self.max_pressure_mpa = formulas.ge_max_pressure_mpa(is_alternating=self.is_alternating)
        self.direction_factor = formulas.ge_direction_factor(is_alternating=self.is_alternating)
        self.temperature_factor = formulas.ge_temperature_factor(request.temperature_c)

    def pressure_mpa(self, row: PlainBearingRow) -> float:
        return formulas.ge_pressure_mpa(load_kn=self.load_kn, rating_kn=row.dynamic_rating_kn)

    def sliding_speed_mm_s(self, row: PlainBearingRow) -> float:
        return formulas.ge_sliding_speed_mm_s(
            sphere_mm=row.sphere_mm, swing_deg=self.swing_deg, frequency_per_min=self.frequency_per_min
        )

    def initial_life_cycles(self, row: PlainBearingRow, rating_kn: float) -> float:
        return formulas.ge_initial_life_cycles(
            factors=self.direction_factor * self.temperature_factor,
            speed_mm_s=self.sliding_speed_mm_s(row),
            swing_deg=self.swing_deg,
            sphere_mm=row.sphere_mm,
            rating_kn=rating_kn,
            load_kn=self.load_kn,
        )

    def regreasing_factor(self, row: PlainBearingRow, initial_cycles: float) -> float:
        greasings = quotient(initial_cycles, self.relubrication_cycles(row))
        return formulas.regreasing_factor(self.swing_deg, greasings) if self.is_greased(row) else 1.0

    def life_cycles(self, row: PlainBearingRow, rating_kn: float) -> float:
        initial_cycles = self.initial_life_cycles(row, rating_kn)
        return initial_cycles * self.regreasing_factor(row, initial_cycles)

    def relubrication_cycles(self, row: PlainBearingRow) -> float:
        return 60 * self.frequency_per_min * self.request.relubrication_h
