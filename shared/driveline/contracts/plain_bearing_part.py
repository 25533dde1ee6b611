"""The figures of a plain bearing, as a table's row or a request's `part` holds them, and what is implausible."""

import math
from typing import Annotated, Literal, Self

from pydantic import model_validator

from driveline.contracts.fields import FieldError, StrictModel, choice, flag, number, text
from driveline.contracts.requests import STEEL_KG_MM3

# Wide enough for polymer and for hardened steel; a figure in the wrong unit is a thousand times off.
PLAUSIBLE_RATED_PRESSURE_MPA = (1, 1500)
PLAUSIBLE_MASS_OVER_RING = (0.02, 20)


def _length(description: str) -> object:
    return number(description, "mm", ge=0.1, le=1e4)


def _tilt(description: str) -> object:
    return number(description, "°", ge=0, le=90)


class PlainBearingPart(StrictModel):
    """One spherical plain bearing or rod end, as its maker lists it."""

    maker: Annotated[str, text("Who makes the part.")] = "unspecified"
    designation: Annotated[str, text("The maker's name for the bearing.")] = "Plain bearing"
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
    tilt_deg: Annotated[float | None, _tilt("Largest tilt, where the maker gives one for any shaft shape.")] = None
    method: Annotated[
        Literal["thk", "ge"] | None,
        choice("The method for which C is defined. Default: ge where C is above 47 N/mm² on the sliding area."),
    ] = None
    regreasable: Annotated[bool, flag("Whether it has grooves and holes for grease.")] = True
    housing_static_rating_kn: Annotated[
        float | None, number("Static rating of a rod end's housing.", "kN", gt=0, le=1e9)
    ] = None
    thread: Annotated[str | None, text("A rod end's thread, such as M20x1.5.", max_length=40)] = None
    head_diameter_mm: Annotated[float | None, _length("Outer diameter of a rod end's head.")] = None
    centre_height_mm: Annotated[float | None, _length("From a rod end's centre to the end of its shank.")] = None
    sold_as: Annotated[str | None, text("Makers' names for a generic size.")] = None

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
        self._require_in_scale("housing_static_rating_kn", area_mm2 / 1000, PLAUSIBLE_RATED_PRESSURE_MPA, "kN")
        if self.head_diameter_mm and self.head_diameter_mm < self.outer_mm:
            raise FieldError("head_diameter_mm", f"{self.head_diameter_mm:g} is below outer_mm; correct one of them.")
        self._require_in_scale("mass_kg", self.ring_mass_kg, PLAUSIBLE_MASS_OVER_RING, "kg")
        return self

    def _require_in_scale(self, column: str, scale: float, multiples: tuple[float, float], unit: str) -> None:
        value, (low, high) = getattr(self, column), (scale * multiple for multiple in multiples)
        if value is not None and not low <= value <= high:
            raise FieldError(
                column, f"{value:g} is implausible at this size ({low:.3g} to {high:.3g}); enter it in {unit}."
            )
