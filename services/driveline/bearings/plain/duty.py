"""What a request asks of any bearing, worked out once."""

from driveline.bearings.plain import formulas
from driveline.contracts.plain_bearing import ROTATING_HALF_ANGLE_DEG, PlainBearingRequest
from driveline.sizing.arithmetic import quotient


class Duty:
    def __init__(self, request: PlainBearingRequest) -> None:
        self.request = request
        radial_kn, axial_kn = request.radial_load_kn, request.axial_load_kn
        self.axial_share = formulas.axial_share(radial_load_kn=radial_kn, axial_load_kn=axial_kn)
        self.axial_factor = formulas.axial_factor(self.axial_share)
        self.load_kn = formulas.equivalent_load_kn(
            radial_load_kn=radial_kn, axial_load_kn=axial_kn, y=self.axial_factor
        )
        self.is_alternating = request.load_direction == "alternating"

        is_rotating = request.motion == "rotating"
        self.is_moving = request.motion != "static"
        self.half_angle_deg = ROTATING_HALF_ANGLE_DEG if is_rotating else request.half_angle_deg or 0.0
        self.frequency_per_min = request.frequency_per_min or 0.0
        self.max_sliding_speed_mm_s = formulas.MAX_SLIDING_SPEED_MM_S
        if is_rotating and request.lubricated:
            self.max_sliding_speed_mm_s = formulas.MAX_GREASED_ROTATING_SPEED_MM_S

        self.direction_factor = formulas.direction_factor(is_alternating=self.is_alternating)
        self.lubrication_factor = formulas.lubrication_factor(is_lubricated=request.lubricated)
        self.temperature_factor = formulas.temperature_factor(request.temperature_c)
        self._conditions = self.direction_factor * self.lubrication_factor * self.temperature_factor
        self._size_factor, self._material_factor = request.size_factor, request.material_factor
        self.required_cycles = request.life_cycles if self.is_moving else None
        if self.is_moving and request.life_h is not None:
            self.required_cycles = 60 * self.frequency_per_min * request.life_h

    def rating_over_load(self, rating_kn: float) -> float:
        return quotient(rating_kn, self.load_kn)

    def pressure_mpa(self, sphere_mm: float, outer_width_mm: float) -> float:
        return formulas.pressure_mpa(load_kn=self.load_kn, sphere_mm=sphere_mm, outer_width_mm=outer_width_mm)

    def sliding_speed_mm_s(self, sphere_mm: float) -> float:
        return formulas.sliding_speed_mm_s(
            sphere_mm=sphere_mm, half_angle_deg=self.half_angle_deg, frequency_per_min=self.frequency_per_min
        )

    def pv(self, sphere_mm: float, outer_width_mm: float) -> float:
        return self.pressure_mpa(sphere_mm, outer_width_mm) * self.sliding_speed_mm_s(sphere_mm)

    def size_factor(self, sphere_mm: float) -> float:
        return self._size_factor or formulas.estimated_size_factor(sphere_mm)

    def material_factor(self, rating_kn: float) -> float:
        return self._material_factor or formulas.estimated_material_factor(self.rating_over_load(rating_kn))

    def life_cycles(self, sphere_mm: float, rating_kn: float) -> float:
        return formulas.life_cycles(
            factors=self._conditions * self.size_factor(sphere_mm) * self.material_factor(rating_kn),
            sphere_mm=sphere_mm,
            half_angle_deg=self.half_angle_deg,
            rating_kn=rating_kn,
            load_kn=self.load_kn,
        )
