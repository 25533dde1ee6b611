"""One plain bearing as it is ordered, with its maker's tolerances."""

from dataclasses import dataclass
from functools import cache
from typing import Self

from driveline.bearings.plain import formulas
from driveline.bearings.plain.rows import MAKER, ClearanceBand, PlainBearingRow, ToleranceBand
from driveline.catalog.loading import load_standard
from driveline.contracts.designations import name_key
from driveline.contracts.results import Value
from driveline.sizing.ranking import Rank


@dataclass(frozen=True, slots=True, eq=False)
class PlainBearing:
    """A row in its open or its sealed form."""

    row: PlainBearingRow
    designation: str
    is_sealed: bool
    rank: Rank

    @classmethod
    def of(cls, row: PlainBearingRow, designation: str, is_sealed: bool) -> Self:
        rank = (row.mass_kg or row.ring_mass_kg, row.outer_mm, row.bore_mm, row.maker, designation)
        return cls(row, designation, is_sealed, rank)

    def tilt_limits_deg(self, tilt_case: int) -> tuple[float | None, ...]:
        """Each limit that the tilt is held to; None where the row lacks it."""
        row = self.row
        by_shaft = (row.tilt_1_deg, row.tilt_2_deg, row.tilt_3_deg)[tilt_case - 1]
        return (by_shaft, row.tilt_sealed_deg) if self.is_sealed else (by_shaft,)

    @property
    def comparable_rating_kn(self) -> float | None:
        row = self.row
        return formulas.comparable_rating_kn(
            rating_kn=row.dynamic_rating_kn, sphere_mm=row.sphere_mm, outer_width_mm=row.outer_width_mm
        )

    def tolerances(self) -> dict[str, Value]:
        """Null outside THK's tables, and for another maker's bearing."""
        values = _tolerances(self.row.bore_mm, self.row.outer_mm)
        return values if name_key(self.row.maker) == name_key(MAKER) else dict.fromkeys(values)


@cache
def _bands() -> tuple[list[ToleranceBand], list[ClearanceBand]]:
    return (
        load_standard("plain_bearings/tolerances", ToleranceBand),
        load_standard("plain_bearings/radial_clearance", ClearanceBand),
    )


@cache
def _tolerances(bore_mm: float, outer_mm: float) -> dict[str, Value]:
    bands, clearances = _bands()
    by_bore, by_outer = (
        next((band for band in bands if band.over_mm < mm <= band.up_to_mm), None) for mm in (bore_mm, outer_mm)
    )
    clearance = next((band for band in clearances if band.bore_over_mm < bore_mm <= band.bore_up_to_mm), None)
    return {
        "bore_lower_um": by_bore.bore_lower_um if by_bore else None,
        "outer_lower_um": by_outer.outer_lower_um if by_outer else None,
        "width_lower_um": by_bore.width_lower_um if by_bore else None,
        "radial_clearance_min_um": clearance.min_um if clearance else None,
        "radial_clearance_max_um": clearance.max_um if clearance else None,
    }
