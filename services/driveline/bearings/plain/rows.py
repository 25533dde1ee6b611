"""The columns of the plain bearing tables."""

from typing import Annotated

from driveline.bearings.plain.formulas import is_foreign_rating
from driveline.catalog.rows import PartRow
from driveline.contracts.designations import name_key
from driveline.contracts.fields import StrictModel, number, text
from driveline.contracts.plain_bearing_part import PlainBearingPart

MAKER = "THK"
GENERIC = "generic"
SEALED_MARKS = ("uu", "2rs", "2ls")
DIAMETER = number("An end of the band of diameters.", "mm", ge=0, le=1e4)
LOWER_DEVIATION = number("Lower deviation; the upper one is 0.", "µm", ge=-1e4, le=0)
CLEARANCE = number("Radial clearance.", "µm", ge=0, le=1e4)


class PlainBearingRow(PlainBearingPart, PartRow):
    designation: Annotated[str, text("The maker's name for the bearing.")]

    @property
    def has_seals(self) -> bool:
        if self.sealed is None:
            return any(mark in name_key(self.designation) for mark in SEALED_MARKS)
        return self.sealed

    @property
    def is_rated_as_ge(self) -> bool:
        if self.method is None:
            return is_foreign_rating(self.dynamic_rating_kn, self.sphere_mm, self.outer_width_mm)
        return self.method == "ge"

    @property
    def is_generic(self) -> bool:
        return name_key(self.maker) == GENERIC

    @property
    def is_rod_end(self) -> bool:
        return bool(self.housing_static_rating_kn or self.thread) or self.series.startswith("rod_end")

    @property
    def envelope_mm(self) -> float:
        """What must fit within `max_outer_mm`: a rod end's head, or the outer ring."""
        return self.head_diameter_mm or self.outer_mm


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
