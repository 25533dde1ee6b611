"""The table of rolling bearings, and the catalogue made from it."""

from collections.abc import Iterator
from functools import cache

from driveline.bearings.rolling.model import RollingBearing
from driveline.bearings.rolling.parts.index import TypeIndex
from driveline.bearings.rolling.parts.names.lookup import Names
from driveline.bearings.rolling.parts.names.meaning import as_listed
from driveline.bearings.rolling.parts.table import BearingRow as BearingRow
from driveline.catalog.loading import Parts
from driveline.catalog.rows import KindTables, PartTable
from driveline.contracts.rolling_bearing import BearingType, Standard

BEARINGS = PartTable("bearings", BearingRow, built_in_maker="generic", designate=lambda row: row.name)
TABLES = KindTables("rolling_bearing", "rolling_bearings", (BEARINGS,), is_estimated=True)


class Catalog:
    def __init__(self, parts: Parts) -> None:
        self.version = parts.version
        self.bearings = sorted((as_listed(row, row.origin) for row in parts.rows(BEARINGS)), key=lambda one: one.rank)
        self._names = Names(self.bearings)
        # Most requests ask for no special form, so the others are indexed when they are first needed.
        self.by_type, self.by_seat = cache(self._by_type), cache(self._by_seat)
        self.families = self.by_type(None, False)

    def _by_type(self, sealed: bool | None, adapter_sleeve: bool) -> dict[BearingType, TypeIndex]:
        by_type: dict[BearingType, list[RollingBearing]] = {}
        for bearing in self._sold(sealed, adapter_sleeve):
            by_type.setdefault(bearing.row.type, []).append(bearing)
        return {name: TypeIndex(bearings) for name, bearings in by_type.items()}

    def _by_seat(self, sealed: bool | None = None, adapter_sleeve: bool = False) -> dict[float, list[RollingBearing]]:
        """By rising diameter of the shaft, each list the lightest first."""
        by_seat: dict[float, list[RollingBearing]] = {}
        for bearing in self._sold(sealed, adapter_sleeve):
            by_seat.setdefault(bearing.shaft_mm, []).append(bearing)
        return dict(sorted(by_seat.items()))

    def _sold(self, sealed: bool | None, adapter_sleeve: bool) -> Iterator[RollingBearing]:
        """The bearings that are sold in this form. Where a maker lists a sealed row, its open twin gets no seals."""
        listed_sealed = {_envelope(bearing) for bearing in self.bearings if bearing.is_sealed}
        for bearing in self.bearings:
            takes_seals = sealed and bearing.is_sold_sealed and _envelope(bearing) not in listed_sealed
            if (sealed in (None, bearing.is_sealed) or takes_seals) and (not adapter_sleeve or bearing.standard_sleeve):
                is_as_listed = not (takes_seals or adapter_sleeve)
                yield bearing if is_as_listed else bearing.as_asked(sealed=sealed, adapter_sleeve=adapter_sleeve)

    def maker_key(self, maker: str) -> str:
        return self._names.maker_key(maker)

    def find(self, designation: str, maker: str | None, standard: Standard | None = None) -> list[RollingBearing]:
        """One maker's variants that a name may mean, as people type it. Raises `ProblemError`."""
        return self._names.find(designation, maker, standard)


def _envelope(bearing: RollingBearing) -> tuple[object, ...]:
    row = bearing.row
    return row.maker, row.type, row.bore_mm, row.outer_mm, row.width_mm
