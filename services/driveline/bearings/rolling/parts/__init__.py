"""The table of rolling bearings, and the catalogue made from it."""

from driveline.bearings.rolling.model import RollingBearing
from driveline.bearings.rolling.parts.index import TypeIndex
from driveline.bearings.rolling.rows import BearingRow as BearingRow
from driveline.catalog.loading import Parts
from driveline.catalog.rows import KindTables, PartTable
from driveline.contracts.problems import ProblemError
from driveline.contracts.rolling_bearing import BearingType
from driveline.sizing.lookup import PartIndex

BEARINGS = PartTable("bearings", BearingRow, built_in_maker="generic", designate=lambda row: row.name)
TABLES = KindTables("rolling_bearing", "rolling_bearings", (BEARINGS,), is_estimated=True)


class Catalog:
    def __init__(self, parts: Parts) -> None:
        self.version = parts.version
        self._by_designation: PartIndex[RollingBearing] = PartIndex()
        self._by_any_name: PartIndex[RollingBearing] = PartIndex()
        by_type: dict[BearingType, list[RollingBearing]] = {}
        for row in parts.rows(BEARINGS):
            bearing = RollingBearing(row, row.origin)
            by_type.setdefault(row.type, []).append(bearing)
            self._by_designation.add(row.maker, [row.name], bearing)
            self._by_any_name.add(row.maker, [row.name, row.size or row.name], bearing)
        self.families = {name: TypeIndex(bearings) for name, bearings in by_type.items()}

    def maker_key(self, maker: str) -> str:
        return self._by_designation.maker_key(maker)

    def find(self, designation: str, maker: str | None) -> list[RollingBearing]:
        """The part of that designation, or else one maker's variants of that basic size."""
        if designation in self._by_designation:
            try:
                return self._by_designation.find(designation, maker)
            except ProblemError:
                if maker is None:
                    raise
        return self._by_any_name.find(designation, maker)
