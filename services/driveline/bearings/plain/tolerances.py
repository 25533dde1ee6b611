"""THK's tolerances and radial clearance."""

from typing import Annotated

from driveline.bearings.plain.rows import MAKER, BearingRow
from driveline.catalog.loading import load_standard
from driveline.contracts.designations import name_key
from driveline.contracts.fields import StrictModel, number
from driveline.contracts.results import Value

DIAMETER = number("An end of the band of diameters.", "mm", ge=0, le=1e4)
LOWER_DEVIATION = number("Lower deviation; the upper one is 0.", "µm", ge=-1e4, le=0)
CLEARANCE = number("Radial clearance.", "µm", ge=0, le=1e4)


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


class Tolerances:
    def __init__(self) -> None:
        self._bands = load_standard("plain_bearings/tolerances", ToleranceBand)
        self._clearances = load_standard("plain_bearings/radial_clearance", ClearanceBand)
        self._known: dict[tuple[str, float, float], dict[str, Value]] = {}

    def of(self, row: BearingRow) -> dict[str, Value]:
        """Null outside the tables, and for another maker's bearing."""
        key = (row.maker, row.bore_mm, row.outer_mm)
        if key not in self._known:
            values = self._look_up(row.bore_mm, row.outer_mm)
            self._known[key] = values if name_key(row.maker) == name_key(MAKER) else dict.fromkeys(values)
        return self._known[key]

    def _look_up(self, bore_mm: float, outer_mm: float) -> dict[str, Value]:
        by_bore, by_outer = self._band(bore_mm), self._band(outer_mm)
        clearance = next((band for band in self._clearances if band.bore_over_mm < bore_mm <= band.bore_up_to_mm), None)
        return {
            "bore_lower_um": by_bore.bore_lower_um if by_bore else None,
            "outer_lower_um": by_outer.outer_lower_um if by_outer else None,
            "width_lower_um": by_bore.width_lower_um if by_bore else None,
            "radial_clearance_min_um": clearance.min_um if clearance else None,
            "radial_clearance_max_um": clearance.max_um if clearance else None,
        }

    def _band(self, diameter_mm: float) -> ToleranceBand | None:
        return next((band for band in self._bands if band.over_mm < diameter_mm <= band.up_to_mm), None)
