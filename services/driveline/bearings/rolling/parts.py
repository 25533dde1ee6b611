"""The table of rolling bearings, and the catalogue made from it."""

from typing import Self

from pydantic import model_validator

from driveline.bearings.rolling.bearing import Bearing
from driveline.bearings.rolling.family import Family
from driveline.catalog.loading import Parts
from driveline.catalog.rows import KindTables, PartRow, PartTable
from driveline.contracts.fields import FieldError
from driveline.contracts.problems import ProblemError
from driveline.contracts.rolling_bearing import BearingType, RollingBearingPart
from driveline.sizing.lookup import PartIndex


class BearingRow(RollingBearingPart, PartRow):
    @model_validator(mode="after")
    def _has_a_name(self) -> Self:
        if self.designation is None and self.size is None:
            raise FieldError("designation", "is missing; give designation or size, so that the part can be ordered.")
        return self


BEARINGS = PartTable("bearings", BearingRow, built_in_maker="generic", designate=lambda row: row.name)
TABLES = KindTables("rolling_bearing", "rolling_bearings", (BEARINGS,), is_estimated=True)


class Catalog:
    def __init__(self, parts: Parts) -> None:
        self.version = parts.version
        self._by_designation: PartIndex[Bearing] = PartIndex()
        self._by_any_name: PartIndex[Bearing] = PartIndex()
        by_type: dict[BearingType, list[Bearing]] = {}
        for row in parts.rows(BEARINGS):
            bearing = Bearing(row, row.origin)
            by_type.setdefault(row.type, []).append(bearing)
            self._by_designation.add(row.maker, [row.name], bearing)
            self._by_any_name.add(row.maker, [row.name, row.size or row.name], bearing)
        # Rollers are the lighter for most duties, and finding them first shortens the search of the others.
        self.families = {name: Family(by_type[name]) for name in sorted(by_type, key=lambda name: "ball" in name)}

    def maker_key(self, maker: str) -> str:
        return self._by_designation.maker_key(maker)

    def find(self, designation: str, maker: str | None) -> list[Bearing]:
        """The part of that designation, or else one maker's variants of that basic size."""
        if designation in self._by_designation:
            try:
                return self._by_designation.find(designation, maker)
            except ProblemError:
                if maker is None:
                    raise
        return self._by_any_name.find(designation, maker)
