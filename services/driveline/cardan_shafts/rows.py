"""The rows of the four cardan shaft tables, and what makes one implausible."""

import re
from functools import cached_property
from typing import Annotated, Self

from pydantic import model_validator

from driveline.catalog.rows import PartRow
from driveline.contracts.cardan_joint import (
    JointFigures,
    length_column,
    require_peak_above_reversing,
    require_plausible_torque,
    require_travel,
    torque_column,
)
from driveline.contracts.cardan_shaft import MAX_LENGTH_MM, Design, FlangeType, SplineFinish
from driveline.contracts.fields import WHOLE_FLOATS, FieldError, choice, flag, items, number, text, whole

VOITH = "Voith"

_SERIES = text("The series.", max_length=40)
_SPREADSHEET_SIZE = re.compile(r"\d\d\.\d")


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


class JointRow(JointFigures, JointSizeRow):
    @property
    def order(self) -> tuple[float, float, str, str]:
        """Decides between sizes of equal or unknown mass."""
        return self.swing_mm, self.reversing_torque_knm, self.maker, self.short_name


class DesignRow(JointSizeRow):
    DERATING_COLUMNS = ("peak_torque_knm", "reversing_torque_knm")

    design: Annotated[Design, choice("How the middle section is built.")]
    length_mm: Annotated[float, length_column("The shortest closed length, or the only one.", MAX_LENGTH_MM)]
    length_is_fixed: Annotated[bool, flag("Whether it is made in this length only.")]
    slide_mm: Annotated[float, number("How far it extends.", "mm", ge=0, le=MAX_LENGTH_MM)]
    spline_finishes: Annotated[
        tuple[SplineFinish, ...], items("Finishes on offer, the standard one first.", at_least=0, at_most=3)
    ] = ()
    mass_kg: Annotated[float | None, number("Mass at length_mm.", "kg", gt=0, le=1e6)] = None
    peak_torque_knm: Annotated[float | None, torque_column("MZ, where it is below the joint's.")] = None
    reversing_torque_knm: Annotated[float | None, torque_column("MDW, where it is below the joint's.")] = None

    @property
    def has_spline(self) -> bool:
        return self.slide_mm > 0 and self.design != "TR"

    def require_plausible_torques(self, swing_mm: float) -> None:
        for column in self.DERATING_COLUMNS:
            require_plausible_torque(column, getattr(self, column), swing_mm)

    def is_made_in(self, closed_length_mm: float) -> bool:
        return closed_length_mm == self.length_mm if self.length_is_fixed else closed_length_mm >= self.length_mm

    @model_validator(mode="after")
    def _is_plausible(self) -> Self:
        require_peak_above_reversing(self.peak_torque_knm, self.reversing_torque_knm)
        require_travel(self.slide_mm, self.length_mm)
        if self.slide_mm and self.design in ("F", "GK"):
            raise FieldError("slide_mm", f"design {self.design} cannot slide; give 0, or another design.")
        return self


class FlangeRow(JointSizeRow):
    DERATING_COLUMNS = ("reversing_torque_knm",)

    flange: Annotated[FlangeType, choice("S friction, Q face key, K split sleeves, H Hirth.")]
    diameter_mm: Annotated[float, length_column("Outer diameter.")]
    standard: Annotated[bool, flag("Whether it is the size's usual flange of this type.")] = False
    reversing_torque_knm: Annotated[float | None, torque_column("MDW, where it is below the joint's.")] = None
    bolt_circle_mm: Annotated[float | None, length_column("Bolt circle.")] = None
    centring_mm: Annotated[float | None, length_column("Centring diameter.")] = None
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
        require_plausible_torque("reversing_torque_knm", self.reversing_torque_knm, self.diameter_mm)
        for column in ("bolt_circle_mm", "centring_mm"):
            if (getattr(self, column) or 0) > self.diameter_mm:
                raise FieldError(column, f"is above diameter_mm, {self.diameter_mm:g}; correct one of them.")
        return self


class MadeToOrderRow(PartRow):
    """A range of which the maker publishes only the ends."""

    series: Annotated[str, _SERIES]
    size_suffix: Annotated[str, text("What follows the swing diameter in a size's name.", max_length=20)]
    smallest_swing_mm: Annotated[float, length_column("Swing diameter of the smallest size.")]
    smallest_reversing_torque_knm: Annotated[float, torque_column("Its MDW.")]
    largest_swing_mm: Annotated[float, length_column("Swing diameter of the largest size.")]
    largest_reversing_torque_knm: Annotated[float, torque_column("Its MDW.")]
    max_angle_deg: Annotated[float | None, number("Largest working angle.", "°", ge=0.1, le=60)] = None
    swing_steps_mm: Annotated[tuple[float, ...], items("Swing diameters on offer.", at_most=200, unit="mm")]

    @model_validator(mode="after")
    def _is_plausible(self) -> Self:
        for end in ("smallest", "largest"):
            column = f"{end}_reversing_torque_knm"
            require_plausible_torque(column, getattr(self, column), getattr(self, f"{end}_swing_mm"))
        if self.largest_reversing_torque_knm < self.smallest_reversing_torque_knm:
            raise FieldError("largest_reversing_torque_knm", "is below the smallest size's; are the two swapped?")
        if not all(self.smallest_swing_mm <= swing <= self.largest_swing_mm for swing in self.swing_steps_mm):
            raise FieldError("swing_steps_mm", "leaves the range; keep to smallest_swing_mm to largest_swing_mm.")
        return self
