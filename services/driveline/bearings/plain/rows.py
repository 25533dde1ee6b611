"""The columns of the plain bearing tables, and what makes a row implausible."""

import math
from typing import Annotated, Self

from pydantic import model_validator

from driveline.catalog.rows import PartRow
from driveline.contracts.designations import name_key
from driveline.contracts.fields import FieldError, StrictModel, flag, number, text
from driveline.contracts.requests import STEEL_KG_MM3

MAKER = "THK"
SEALED_MARKS = ("uu", "2rs", "2ls")
# Wide enough for polymer and for hardened steel; a figure in the wrong unit is a thousand times off.
PLAUSIBLE_RATED_PRESSURE_MPA = (1, 1500)
PLAUSIBLE_MASS_OVER_RING = (0.02, 20)

DIAMETER = number("An end of the band of diameters.", "mm", ge=0, le=1e4)
LOWER_DEVIATION = number("Lower deviation; the upper one is 0.", "µm", ge=-1e4, le=0)
CLEARANCE = number("Radial clearance.", "µm", ge=0, le=1e4)


def _length(description: str) -> object:
    return number(description, "mm", ge=0.1, le=1e4)


def _tilt(description: str) -> object:
    return number(description, "°", ge=0, le=90)


class PlainBearingRow(PartRow):
    designation: Annotated[str, text("The maker's name for the bearing.")]
    series: Annotated[str, text("Its series, which a request names in families.")] = "other"
    bore_mm: Annotated[float, _length("Bore d.")]
    outer_mm: Annotated[float, _length("Outer diameter D.")]
    outer_width_mm: Annotated[float, _length("Width B of the outer ring.")]
    inner_width_mm: Annotated[float | None, _length("Width of the inner ring.")] = None
    shoulder_mm: Annotated[float | None, _length("Diameter of the inner ring's face.")] = None
    sphere_mm: Annotated[float, _length("Diameter Da of the sliding surface.")]
    oil_hole_mm: Annotated[float | None, number("Diameter of the oil hole.", "mm", ge=0, le=100)] = None
    chamfer_mm: Annotated[float | None, number("Chamfer of the rings.", "mm", ge=0, le=100)] = None
    dynamic_rating_kn: Annotated[float, number("Basic dynamic load rating C.", "kN", gt=0, le=1e9)]
    static_rating_kn: Annotated[float, number("Basic static load rating C0.", "kN", gt=0, le=1e9)]
    mass_kg: Annotated[float | None, number("Mass.", "kg", gt=0, le=1e6)] = None
    tilt_1_deg: Annotated[float | None, _tilt("Largest tilt with the most confining shaft shape.")] = None
    tilt_2_deg: Annotated[float | None, _tilt("Largest tilt with the second shaft shape.")] = None
    tilt_3_deg: Annotated[float | None, _tilt("Largest tilt with the least confining shaft shape.")] = None
    tilt_sealed_deg: Annotated[
        float | None, _tilt("Largest tilt with seals. On an open row, it says that a sealed form is made.")
    ] = None
    sealed: Annotated[
        bool | None, flag("Whether this very row has seals. Default: if its designation has UU, 2RS or 2LS.")
    ] = None

    @property
    def has_seals(self) -> bool:
        if self.sealed is None:
            return any(mark in name_key(self.designation) for mark in SEALED_MARKS)
        return self.sealed

    @property
    def ring_mass_kg(self) -> float:
        """A solid steel ring of the outer ring's width."""
        return math.pi / 4 * (self.outer_mm**2 - self.bore_mm**2) * self.outer_width_mm * STEEL_KG_MM3

    @model_validator(mode="after")
    def _is_plausible(self) -> Self:
        if self.bore_mm >= self.outer_mm:
            raise FieldError("bore_mm", f"{self.bore_mm:g} is not below outer_mm, {self.outer_mm:g}; correct one.")
        if not self.bore_mm < self.sphere_mm < self.outer_mm:
            raise FieldError("sphere_mm", f"{self.sphere_mm:g} is not between bore_mm and outer_mm; correct it.")
        if self.outer_width_mm >= self.sphere_mm:
            raise FieldError("outer_width_mm", f"{self.outer_width_mm:g} is wider than the sphere; correct it.")
        area_mm2 = self.sphere_mm * self.outer_width_mm
        for column in ("dynamic_rating_kn", "static_rating_kn"):
            self._require_in_scale(column, area_mm2 / 1000, PLAUSIBLE_RATED_PRESSURE_MPA, "kN")
        if self.dynamic_rating_kn > self.static_rating_kn:
            raise FieldError("dynamic_rating_kn", "is above static_rating_kn; see whether the two are swapped.")
        self._require_in_scale("mass_kg", self.ring_mass_kg, PLAUSIBLE_MASS_OVER_RING, "kg")
        return self

    def _require_in_scale(self, column: str, scale: float, multiples: tuple[float, float], unit: str) -> None:
        value, (low, high) = getattr(self, column), (scale * multiple for multiple in multiples)
        if value is not None and not low <= value <= high:
            raise FieldError(
                column, f"{value:g} is implausible at this size ({low:.3g} to {high:.3g}); give it in {unit}."
            )


class ToleranceBand(StrictModel):
    over_mm: Annotated[float, DIAMETER]
    up_to_mm: Annotated[float, DIAMETER]
    bore_lower_um: Annotated[float | None, LOWER_DEVIATION] = None
    outer_lower_um: Annotated[float | None, LOWER_DEVIATION] = None
    width_lower_um: Annotated[float, LOWER_DEVIATION]


class ClearanceBand(StrictModel):
    bore_over_mm: Annotated[float, DIAMETER]
    bore_up_to_mm: Annotated[float, DIAMETER]
    min_um: Annotated[float, CLEARANCE]
    max_um: Annotated[float, CLEARANCE]
