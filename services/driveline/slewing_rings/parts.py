"""The table of slewing rings, and its index."""

from collections import defaultdict
from typing import Self

from pydantic import model_validator

from driveline.catalog.loading import Parts
from driveline.catalog.rows import KindTables, PartRow, PartTable
from driveline.contracts.designations import name_key
from driveline.contracts.slewing_ring import Gear, SlewingRingPart
from driveline.sizing.lookup import PartIndex
from driveline.slewing_rings.duty import application_factors
from driveline.slewing_rings.ring import CONSTRUCTION_CODE, Ring, designation_of, generic_designation
from driveline.slewing_rings.search import Family


class RingRow(PartRow, SlewingRingPart):
    """A row that leaves `gear` empty is a ring without teeth."""

    @model_validator(mode="after")
    def _says_where_its_teeth_are(self) -> Self:
        if self.gear is None:
            self.refuse_gear_columns()
        return self


RINGS = PartTable(
    "rings", RingRow, built_in_maker="generic", designate=lambda row: designation_of(row, row.gear or "none")
)
TABLES = KindTables("slewing_ring", "slewing_rings", (RINGS,), is_estimated=True)


class Catalog:
    def __init__(self, parts: Parts) -> None:
        self.version = parts.version
        self.index: PartIndex[Ring] = PartIndex()
        self.rings = [
            Ring(row, maker=row.maker, gear=row.gear or "none", origin=row.origin) for row in parts.rows(RINGS)
        ]
        groups: dict[tuple[str | None, Gear, str], list[Ring]] = defaultdict(list)
        for ring in self.rings:
            self.index.add(ring.maker, _names(ring), ring)
            for maker_key in (None, name_key(ring.maker)):
                groups[maker_key, ring.gear, ring.construction].append(ring)
        self._families: dict[tuple[str | None, Gear], list[Family]] = defaultdict(list)
        for (maker_key, gear, _), rings in groups.items():
            self._families[maker_key, gear].append(Family(rings))
        # Read now, so that a broken table stops the start and not a request.
        application_factors()

    def families(self, gear: Gear, maker: str | None) -> list[Family]:
        return self._families.get((None if maker is None else self.index.maker_key(maker), gear), [])


def _names(ring: Ring) -> list[str]:
    """A generic designation may leave out its gear, and its construction too."""
    if ring.designation != generic_designation(ring.construction, ring.size, ring.gear):
        return [ring.designation]
    return [ring.designation, f"{CONSTRUCTION_CODE[ring.construction]} {ring.size}", ring.size]
