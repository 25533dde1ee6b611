"""The figures of a universal joint, as a table's row or a request's `part` holds them, and what is implausible."""

import math
from typing import Annotated, Self

from pydantic import model_validator

from driveline.contracts.fields import FieldError, StrictModel, number
from driveline.contracts.requests import STEEL_KG_MM3

# A torque over the cube of the swing diameter is a stress. Voith's joints reach 6 N/mm² with MDW and 12 with MZ,
# so this leaves room for any steel joint, while N·m in a kN·m column lands far above it.
MAX_TORQUE_OVER_SWING_CUBED_MPA = 60


def torque_column(description: str) -> object:
    return number(description, "kN·m", ge=1e-6, le=1e6)


def length_column(description: str, le: float = 10_000) -> object:
    return number(description, "mm", ge=1, le=le)


def require_plausible_torque(column: str, torque_knm: float | None, swing_mm: float) -> None:
    if torque_knm and torque_knm * 1e6 / swing_mm**3 > MAX_TORQUE_OVER_SWING_CUBED_MPA:
        raise FieldError(column, f"{torque_knm:g} kN·m is too much for a diameter of {swing_mm:g} mm; is it in N·m?")


def require_peak_above_reversing(peak_knm: float | None, reversing_knm: float | None) -> None:
    if peak_knm and reversing_knm and peak_knm < reversing_knm:
        raise FieldError("peak_torque_knm", f"{peak_knm:g} is below reversing_torque_knm; are the two swapped?")


def require_travel(slide_mm: float, length_mm: float) -> None:
    if slide_mm >= length_mm:
        raise FieldError("slide_mm", "is no less than length_mm; enter the travel, not the extended length.")


class JointFigures(StrictModel):
    """A joint with its tube."""

    peak_torque_knm: Annotated[float | None, torque_column("MZ, for rare peaks.")] = None
    reversing_torque_knm: Annotated[float, torque_column("MDW, the fatigue limit under reversing torque.")]
    bearing_rating_knm: Annotated[float | None, torque_column("CR, as Voith's life formula defines it.")] = None
    max_angle_deg: Annotated[float | None, number("Largest working angle.", "°", ge=0.1, le=60)] = None
    swing_mm: Annotated[float, length_column("Swing diameter.")]
    flange_to_joint_mm: Annotated[float | None, length_column("lm, from the flange's face to the joint's centre.")] = (
        None
    )
    tube_outer_mm: Annotated[float | None, length_column("The steel tube's outer diameter.")] = None
    tube_wall_mm: Annotated[float | None, number("The tube's wall.", "mm", ge=0.1, le=5000)] = None
    tube_kg_m: Annotated[float | None, number("The tube's mass a metre.", "kg/m", gt=0, le=1e5)] = None

    @model_validator(mode="after")
    def _joint_is_plausible(self) -> Self:
        for column in ("reversing_torque_knm", "peak_torque_knm", "bearing_rating_knm"):
            require_plausible_torque(column, getattr(self, column), self.swing_mm)
        require_peak_above_reversing(self.peak_torque_knm, self.reversing_torque_knm)
        for column in ("tube_outer_mm", "flange_to_joint_mm"):
            if (getattr(self, column) or 0) > 4 * self.swing_mm:
                raise FieldError(column, f"is over four times swing_mm, {self.swing_mm:g}; correct one of them.")
        if self.tube_outer_mm and self.tube_wall_mm:
            if 2 * self.tube_wall_mm > self.tube_outer_mm:
                raise FieldError("tube_wall_mm", "is more than half of tube_outer_mm; give the wall, not the bore.")
            steel_kg_m = 1000 * STEEL_KG_MM3 * math.pi * (self.tube_outer_mm - self.tube_wall_mm) * self.tube_wall_mm
            if self.tube_kg_m and not 0.1 < self.tube_kg_m / steel_kg_m < 5:
                raise FieldError("tube_kg_m", f"is far from the {steel_kg_m:.3g} kg/m of such a tube; check its unit.")
        return self
