"""The rows of the four cardan shaft tables, and what makes one implausible."""

import re
from functools import cached_property
from typing import Annotated, Self

from pydantic import model_validator

from driveline.cardan_shafts.formulas import tube_mass_kg_m
from driveline.catalog.rows import PartRow
from driveline.contracts.cardan_shaft import MAX_LENGTH_MM, Design, FlangeType, SplineFinish
from driveline.contracts.fields import WHOLE_FLOATS, FieldError, choice, flag, items, number, text, whole

VOITH = "Voith"

# A torque over the cube of the swing diameter is a stress. Voith's joints reach 6 N/mm² with MDW and 12 with MZ,
# so this leaves room for any steel joint, while N·m in a kN·m column lands far above it.
MAX_TORQUE_OVER_SWING_CUBED_MPA = 60

_SERIES = text("The series.", max_length=40)
_SPREADSHEET_SIZE = re.compile(r"\d\d\.\d")


def _torque(description: str) -> object:
    return number(description, "kN·m", ge=1e-6, le=1e6)


def _length(description: str, le: float = 10_000) -> object:
    return number(description, "mm", ge=1, le=le)


def _require_plausible_torque(column: str, torque_knm: float | None, swing_mm: float) -> None:
    if torque_knm and torque_knm * 1e6 / swing_mm**3 > MAX_TORQUE_OVER_SWING_CUBED_MPA:
        raise FieldError(column, f"{torque_knm:g} kN·m is too much for a diameter of {swing_mm:g} mm; is it in N·m?")


def _require_peak_above_reversing(peak_knm: float | None, reversing_knm: float | None) -> None:
    if peak_knm and reversing_knm and peak_knm < reversing_knm:
        raise FieldError("peak_torque_knm", f"{peak_knm:g} is below reversing_torque_knm; are the two swapped?")


class JointSizeRow(PartRow):
    """Rows of the three tables belong together by maker, series and size."""

    series: Annotated[str, _SERIES]
    size: Annotated[str, text("The size within the series.", max_length=40)]

    @cached_property
    def size_name(self) -> str:
        """With the leading zero that a spreadsheet drops from `058.1`."""
        return f"0{self.size}" if self.series == "S" and _SPREADSHEET_SIZE.fullmatch(self.size) else self.size

    @property
    def short_name(self) -> str:
        return f"{self.series} {self.size_name}"


class JointRow(JointSizeRow):
    peak_torque_knm: Annotated[float | None, _torque("MZ, for rare peaks.")] = None
    reversing_torque_knm: Annotated[float, _torque("MDW, the fatigue limit under reversing torque.")]
    bearing_rating_knm: Annotated[float | None, _torque("CR, as Voith's life formula defines it.")] = None
    max_angle_deg: Annotated[float | None, number("Largest working angle.", "°", ge=0.1, le=60)] = None
    swing_mm: Annotated[float, _length("Swing diameter.")]
    flange_to_joint_mm: Annotated[float | None, _length("lm, from the flange's face to the joint's centre.")] = None
    tube_outer_mm: Annotated[float | None, _length("The steel tube's outer diameter.")] = None
    tube_wall_mm: Annotated[float | None, number("The tube's wall.", "mm", ge=0.1, le=5000)] = None
    tube_kg_m: Annotated[float | None, number("The tube's mass a metre.", "kg/m", gt=0, le=1e5)] = None

    @model_validator(mode="after")
    def _is_plausible(self) -> Self:
        for column in ("reversing_torque_knm", "peak_torque_knm", "bearing_rating_knm"):
            _require_plausible_torque(column, getattr(self, column), self.swing_mm)
        _require_peak_above_reversing(self.peak_torque_knm, self.reversing_torque_knm)
        for column in ("tube_outer_mm", "flange_to_joint_mm"):
            if (getattr(self, column) or 0) > 4 * self.swing_mm:
                raise FieldError(column, f"is over four times swing_mm, {self.swing_mm:g}; correct one of them.")
        if self.tube_outer_mm and self.tube_wall_mm:
            if 2 * self.tube_wall_mm > self.tube_outer_mm:
                raise FieldError("tube_wall_mm", "is more than half of tube_outer_mm; give the wall, not the bore.")
            steel_kg_m = tube_mass_kg_m(outer_mm=self.tube_outer_mm, wall_mm=self.tube_wall_mm)
            if self.tube_kg_m and not 0.1 < self.tube_kg_m / steel_kg_m < 5:
                raise FieldError("tube_kg_m", f"is far from the {steel_kg_m:.3g} kg/m of such a tube; check its unit.")
        return self


class DesignRow(JointSizeRow):
    DERATING_COLUMNS = ("peak_torque_knm", "reversing_torque_knm")

    design: Annotated[Design, choice("How the middle section is built.")]
    length_mm: Annotated[float, _length("The shortest closed length, or the only one.", MAX_LENGTH_MM)]
    length_is_fixed: Annotated[bool, flag("Whether it is made in this length only.")]
    slide_mm: Annotated[float, number("How far it extends.", "mm", ge=0, le=MAX_LENGTH_MM)]
    spline_finishes: Annotated[
        tuple[SplineFinish, ...], items("Finishes on offer, the standard one first.", at_least=0, at_most=3)
    ] = ()
    mass_kg: Annotated[float | None, number("Mass at length_mm.", "kg", gt=0, le=1e6)] = None
    peak_torque_knm: Annotated[float | None, _torque("MZ, where it is below the joint's.")] = None
    reversing_torque_knm: Annotated[float | None, _torque("MDW, where it is below the joint's.")] = None

    @property
    def has_spline(self) -> bool:
        return self.slide_mm > 0 and self.design != "TR"

    def require_plausible_torques(self, swing_mm: float) -> None:
        for column in self.DERATING_COLUMNS:
            _require_plausible_torque(column, getattr(self, column), swing_mm)

    def is_made_in(self, closed_length_mm: float) -> bool:
        return closed_length_mm == self.length_mm if self.length_is_fixed else closed_length_mm >= self.length_mm

    @model_validator(mode="after")
    def _is_plausible(self) -> Self:
        _require_peak_above_reversing(self.peak_torque_knm, self.reversing_torque_knm)
        if self.slide_mm >= self.length_mm:
            raise FieldError("slide_mm", "is no less than length_mm; give the travel, not the extended length.")
        if self.slide_mm and self.design in ("F", "GK"):
            raise FieldError("slide_mm", f"design {self.design} cannot slide; give 0, or another design.")
        return self


class FlangeRow(JointSizeRow):
    DERATING_COLUMNS = ("reversing_torque_knm",)

    flange: Annotated[FlangeType, choice("S friction, Q face key, K split sleeves, H Hirth.")]
    diameter_mm: Annotated[float, _length("Outer diameter.")]
    standard: Annotated[bool, flag("Whether it is the size's usual flange of this type.")] = False
    reversing_torque_knm: Annotated[float | None, _torque("MDW, where it is below the joint's.")] = None
    bolt_circle_mm: Annotated[float | None, _length("Bolt circle.")] = None
    centring_mm: Annotated[float | None, _length("Centring diameter.")] = None
    bolts: Annotated[int | None, whole("Bolts in one flange.", ge=1, le=200), WHOLE_FLOATS] = None
    bolt: Annotated[str | None, text("Their thread, such as M16.", max_length=40)] = None
    tightening_nm: Annotated[float | None, number("Their tightening torque.", "N·m", gt=0, le=1e6)] = None
    sleeve_bolts: Annotated[int | None, whole("Bolts through split sleeves.", ge=1, le=200), WHOLE_FLOATS] = None
    sleeve_bolt: Annotated[str | None, text("Their thread.", max_length=40)] = None
    sleeve_tightening_nm: Annotated[float | None, number("Their tightening torque.", "N·m", gt=0, le=1e6)] = None

    @cached_property
    def code(self) -> str:
        return f"{self.flange}{self.diameter_mm:g}"

    @model_validator(mode="after")
    def _is_plausible(self) -> Self:
        _require_plausible_torque("reversing_torque_knm", self.reversing_torque_knm, self.diameter_mm)
        for column in ("bolt_circle_mm", "centring_mm"):
            if (getattr(self, column) or 0) > self.diameter_mm:
                raise FieldError(column, f"is above diameter_mm, {self.diameter_mm:g}; correct one of them.")
        return self


class MadeToOrderRow(PartRow):
    """A range of which the maker publishes only the ends."""

    series: Annotated[str, _SERIES]
    size_suffix: Annotated[str, text("What follows the swing diameter in a size's name.", max_length=20)]
    smallest_swing_mm: Annotated[float, _length("Swing diameter of the smallest size.")]
    smallest_reversing_torque_knm: Annotated[float, _torque("Its MDW.")]
    largest_swing_mm: Annotated[float, _length("Swing diameter of the largest size.")]
    largest_reversing_torque_knm: Annotated[float, _torque("Its MDW.")]
    max_angle_deg: Annotated[float | None, number("Largest working angle.", "°", ge=0.1, le=60)] = None
    swing_steps_mm: Annotated[tuple[float, ...], items("Swing diameters on offer.", at_most=200, unit="mm")]

    @model_validator(mode="after")
    def _is_plausible(self) -> Self:
        for end in ("smallest", "largest"):
            column = f"{end}_reversing_torque_knm"
            _require_plausible_torque(column, getattr(self, column), getattr(self, f"{end}_swing_mm"))
        if self.largest_reversing_torque_knm < self.smallest_reversing_torque_knm:
            raise FieldError("largest_reversing_torque_knm", "is below the smallest size's; are the two swapped?")
        if not all(self.smallest_swing_mm <= swing <= self.largest_swing_mm for swing in self.swing_steps_mm):
            raise FieldError("swing_steps_mm", "leaves the range; keep to smallest_swing_mm to largest_swing_mm.")
        return self
