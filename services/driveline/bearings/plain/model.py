"""One plain bearing as it is ordered, with its maker's tolerances."""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple, Self

from driveline.bearings.plain import formulas
from driveline.bearings.plain.rows import MAKER, ClearanceBand, PlainBearingRow, ToleranceBand
from driveline.catalog.loading import load_standard
from driveline.contracts.designations import name_key
from driveline.contracts.results import Value
from driveline.sizing.ranking import Rank


class NameReading(NamedTuple):
    """A name that is not the catalogue's own: what was understood of it, and what was not allowed for."""

    typed: str
    to_order: str
    facts: tuple[str, ...]
    doubts: tuple[str, ...]


@dataclass(frozen=True, slots=True, eq=False)
class PlainBearing:
    """A row in its open or its sealed form."""

    row: PlainBearingRow
    designation: str
    is_sealed: bool
    rank: Rank
    reading: NameReading | None = None

    @classmethod
    def of(cls, row: PlainBearingRow, designation: str, is_sealed: bool) -> Self:
        rank = (row.mass_kg or row.ring_mass_kg, row.outer_mm, row.bore_mm, row.maker, designation)
        return cls(row, designation, is_sealed, rank)

    def tilt_limits_deg(self, tilt_case: int) -> tuple[float | None, ...]:
        """Each limit that the tilt is held to; None where the row lacks it."""
        row = self.row
        by_shaft = (row.tilt_1_deg, row.tilt_2_deg, row.tilt_3_deg)[tilt_case - 1]
        limits = [row.tilt_deg if by_shaft is None else by_shaft]
        if self.is_sealed:
            # On a sealed row, the one limit for any shaft shape is that of the bearing with its seals.
            limits.append(row.tilt_deg if row.tilt_sealed_deg is None and row.has_seals else row.tilt_sealed_deg)
        return tuple(limits)

    @property
    def comparable_rating_kn(self) -> float | None:
        """THK's rating for this sliding area, where THK's method is asked for on a rating of another scale."""
        row = self.row
        area = row.sphere_mm, row.outer_width_mm
        is_foreign = row.method == "thk" and formulas.is_foreign_rating(row.dynamic_rating_kn, *area)
        return formulas.thk_rating_kn(*area) if is_foreign else None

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
