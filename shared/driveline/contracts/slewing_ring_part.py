"""The figures that describe one slewing ring."""

import math
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import model_validator

from driveline.contracts.fields import (
    WHOLE_FLOATS,
    FieldError,
    StrictModel,
    choice,
    items,
    number,
    text,
    whole,
)
from driveline.contracts.requests import (
    STEEL_KG_MM3,
)

Construction = Literal["four_point_ball", "crossed_roller", "three_row_roller"]
Gear = Literal["none", "internal", "external"]

MAX_CURVE_POINTS = 100

_GEAR_COLUMNS = ("module_mm", "teeth", "gear_pitch_diameter_mm", "tooth_force_normal_kn", "tooth_force_max_kn")

# Per mm of raceway diameter: several times what any real ring has, and less than the same figure in newtons.
_MOST_RATING_KN_MM = 100
_MOST_KN_MM = {
    "axial_static_rating_kn": _MOST_RATING_KN_MM,
    "axial_dynamic_rating_kn": _MOST_RATING_KN_MM,
    "radial_static_rating_kn": _MOST_RATING_KN_MM,
    "friction_lock_radial_kn": 20,
    "tooth_force_normal_kn": 10,
    "tooth_force_max_kn": 10,
}


def _length(description: str) -> object:
    return number(description, "mm", ge=0.1, le=50_000)


def _rating(description: str, *, common: bool = False) -> object:
    return number(description, "kN", ge=0.001, le=1e7, common=common)


def _curve(what: str) -> object:
    description = f"The maker's limit curve of the {what}: points [axial_kn, moment_knm], from an axial load of 0 up."
    return items(description, at_least=2, at_most=MAX_CURVE_POINTS, unit="kN, kN·m")


CurvePoint = Annotated[
    list[Annotated[float, number("An axial load or a tilting moment.", "kN or kN·m", ge=0, le=1e9)]],
    items("One point: [axial_kn, moment_knm].", at_least=2, at_most=2, unit="kN, kN·m"),
]


class SlewingRingPart(StrictModel):
    """One ring, as a maker's table gives it. A check whose figures are left out is `review`."""

    maker: Annotated[str, text("Who makes the ring.")] = "unspecified"
    designation: Annotated[str | None, text("The maker's name for it; else made from its size.")] = None
    series: Annotated[str | None, text("The maker's series.")] = None
    construction: Annotated[Construction, choice("Its rolling elements.", common=True)]
    gear: Annotated[Gear | None, choice("Which ring has teeth. In a request, the request's gear if left out.")] = None
    raceway_mm: Annotated[float, number("Raceway diameter DL.", "mm", ge=20, le=50_000, common=True)]
    element_mm: Annotated[float | None, _length("Ball or roller diameter.")] = None
    outer_mm: Annotated[float | None, _length("Outer diameter, over any teeth.")] = None
    inner_mm: Annotated[float | None, _length("Inner diameter, inside any teeth.")] = None
    height_mm: Annotated[float | None, _length("Overall height.")] = None
    mass_kg: Annotated[float | None, number("Mass.", "kg", gt=0, le=1e6)] = None
    outer_bolt_circle_mm: Annotated[float | None, _length("Bolt circle of the outer ring.")] = None
    outer_bolt_count: Annotated[int | None, whole("Bolts in the outer ring.", ge=1, le=2000), WHOLE_FLOATS] = None
    outer_hole_mm: Annotated[float | None, _length("Through holes of the outer ring.")] = None
    outer_thread: Annotated[str | None, text("Thread of the outer ring's bolts, such as M12.", max_length=40)] = None
    inner_bolt_circle_mm: Annotated[float | None, _length("Bolt circle of the inner ring.")] = None
    inner_bolt_count: Annotated[int | None, whole("Bolts in the inner ring.", ge=1, le=2000), WHOLE_FLOATS] = None
    inner_hole_mm: Annotated[float | None, _length("Through holes of the inner ring.")] = None
    inner_thread: Annotated[str | None, text("Thread of the inner ring's bolts, such as M12.", max_length=40)] = None
    gear_pitch_diameter_mm: Annotated[float | None, _length("Pitch diameter of the teeth.")] = None
    module_mm: Annotated[float | None, number("Module of the teeth.", "mm", ge=0.1, le=100)] = None
    teeth: Annotated[int | None, whole("Number of teeth.", ge=10, le=10_000), WHOLE_FLOATS] = None
    tooth_width_mm: Annotated[float | None, _length("Face width of the teeth.")] = None
    tooth_force_normal_kn: Annotated[float | None, _rating("Permitted tooth force in normal running.")] = None
    tooth_force_max_kn: Annotated[float | None, _rating("Largest permitted tooth force.")] = None
    axial_dynamic_rating_kn: Annotated[float | None, _rating("Dynamic axial rating Ca.")] = None
    axial_static_rating_kn: Annotated[float, _rating("Static axial rating C0a.", common=True)]
    radial_static_rating_kn: Annotated[float | None, _rating("Static radial rating C0rad.")] = None
    friction_lock_radial_kn: Annotated[float | None, _rating("Radial load that the bolts hold by friction.")] = None
    speed_factor_mm_rpm: Annotated[
        float | None, number("The maker's limit of speed times raceway diameter.", "mm·rpm", ge=100, le=1e6)
    ] = None
    raceway_curve: Annotated[list[CurvePoint] | None, _curve("raceway")] = None
    bolt_curve: Annotated[list[CurvePoint] | None, _curve("bolts")] = None

    @model_validator(mode="after")
    def _is_plausible(self) -> Self:
        self._require_envelope()
        self._require_bolt_circles()
        self._require_teeth()
        self._require_kilonewtons()
        self._require_curves()
        return self

    def _require_rising(self, *names: str) -> None:
        given = [(name, value) for name in names if (value := getattr(self, name)) is not None]
        for (smaller, low), (larger, high) in pairwise(given):
            if low >= high and larger == "raceway_mm":
                raise FieldError(smaller, f"{low:g} is not below {larger}, {high:g}; correct one of them.")
            if low >= high:
                raise FieldError(larger, f"{high:g} is not above {smaller}, {low:g}; correct one of them.")

    def _require_near_raceway(self, name: str, diameter_mm: float | None) -> None:
        if diameter_mm is not None and not self.raceway_mm / 4 <= diameter_mm <= self.raceway_mm * 3:
            message = f"a circle of {diameter_mm:g} mm does not suit a raceway of {self.raceway_mm:g} mm; correct it."
            raise FieldError(name, message)

    def _require_envelope(self) -> None:
        self._require_rising("inner_mm", "raceway_mm", "outer_mm")
        self._require_rising("element_mm", "raceway_mm")
        self._require_near_raceway("outer_mm", self.outer_mm)
        if self.mass_kg and self.outer_mm and self.height_mm:
            disc_kg = STEEL_KG_MM3 * math.pi / 4 * self.outer_mm**2 * self.height_mm
            if self.mass_kg > disc_kg:
                message = f"{self.mass_kg:g} is more than a solid steel disc of this size, {disc_kg:.3g} kg; give kg."
                raise FieldError("mass_kg", message)

    def _require_bolt_circles(self) -> None:
        self._require_rising("inner_mm", "inner_bolt_circle_mm", "outer_bolt_circle_mm", "outer_mm")
        for ring, circle_mm, count, hole_mm in (
            ("outer", self.outer_bolt_circle_mm, self.outer_bolt_count, self.outer_hole_mm),
            ("inner", self.inner_bolt_circle_mm, self.inner_bolt_count, self.inner_hole_mm),
        ):
            self._require_near_raceway(f"{ring}_bolt_circle_mm", circle_mm)
            if circle_mm and count and count * (hole_mm or 8) > math.pi * circle_mm:
                message = f"{count} bolts do not fit on a circle of {circle_mm:g} mm; correct the count or the holes."
                raise FieldError(f"{ring}_bolt_count", message)

    def _require_teeth(self) -> None:
        if self.gear == "none":
            self.refuse_gear_columns()
        self._require_near_raceway("gear_pitch_diameter_mm", self.gear_pitch_diameter_mm)
        if self.module_mm and self.teeth:
            pitch_mm = self.module_mm * self.teeth
            self._require_near_raceway("teeth", pitch_mm)
            # Some makers print the pitch diameter with the profile shift.
            if abs(pitch_mm - (self.gear_pitch_diameter_mm or pitch_mm)) > 3 * self.module_mm:
                message = f"is not module_mm times teeth, {pitch_mm:g} mm; correct one of the three."
                raise FieldError("gear_pitch_diameter_mm", message)
        normal_kn, max_kn = self.tooth_force_normal_kn, self.tooth_force_max_kn
        if normal_kn and max_kn and normal_kn > max_kn:
            message = f"{normal_kn:g} is above tooth_force_max_kn, {max_kn:g}; correct one of them."
            raise FieldError("tooth_force_normal_kn", message)

    @property
    def gear_column(self) -> str | None:
        """The first given figure that only a ring with teeth has."""
        return next((name for name in _GEAR_COLUMNS if getattr(self, name) is not None), None)

    def refuse_gear_columns(self) -> None:
        if self.gear_column:
            raise FieldError("gear", f"a ring with {self.gear_column} has teeth; give internal or external.")

    def _require_kilonewtons(self) -> None:
        for name, most_kn_mm in _MOST_KN_MM.items():
            if (force_kn := getattr(self, name) or 0) > most_kn_mm * self.raceway_mm:
                message = f"{force_kn:g} kN is beyond any ring of {self.raceway_mm:g} mm; if it is in newtons, give kN."
                raise FieldError(name, message)

    def _require_curves(self) -> None:
        most_kn = _MOST_RATING_KN_MM * self.raceway_mm
        most_knm = most_kn * self.raceway_mm / 4000
        for name, curve in (("raceway_curve", self.raceway_curve), ("bolt_curve", self.bolt_curve)):
            if curve is None:
                continue
            if curve[0][0] != 0 or curve[0][1] == 0:
                raise FieldError(name, "does not start on the moment axis; begin with [0, moment_knm].")
            if curve[-1][0] == 0 or any(left[0] > right[0] for left, right in pairwise(curve)):
                raise FieldError(name, "has axial loads that do not rise; give [axial_kn, moment_knm] in rising order.")
            if any(axial_kn > most_kn or moment_knm > most_knm for axial_kn, moment_knm in curve):
                raise FieldError(name, f"is beyond any ring of {self.raceway_mm:g} mm; give its points in kN and kN·m.")
