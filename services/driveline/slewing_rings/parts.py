"""The table of slewing rings, and its index."""

from collections import defaultdict

from driveline.catalog.loading import Parts
from driveline.catalog.rows import KindTables, PartTable
from driveline.contracts.designations import name_key
from driveline.contracts.slewing_ring import Gear
from driveline.sizing.lookup import PartIndex
from driveline.slewing_rings.model import CONSTRUCTION_CODE, Ring, designation_of, generic_designation
from driveline.slewing_rings.rows import RingRow as RingRow
from driveline.slewing_rings.rows import application_factors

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
        for ring in self.rings:
            self.index.add(ring.maker, _names(ring), ring)
        self._families: dict[tuple[str | None, Gear], dict[str, list[Ring]]] = defaultdict(lambda: defaultdict(list))
        for ring in sorted(self.rings, key=lambda ring: ring.rank):
            for maker_key in (None, name_key(ring.maker)):
                self._families[maker_key, ring.gear][ring.construction].append(ring)
        # Read now, so that a broken table stops the start and not a request.
        application_factors()

    def families(self, gear: Gear, maker: str | None) -> list[list[Ring]]:
        """The rings of each construction, lightest first."""
        return list(self._families.get((None if maker is None else self.index.maker_key(maker), gear), {}).values())


def _names(ring: Ring) -> list[str]:
    """A generic designation may leave out its gear, and its construction too."""
    if ring.designation != generic_designation(ring.construction, ring.size, ring.gear):
        return [ring.designation]
    return [ring.designation, f"{CONSTRUCTION_CODE[ring.construction]} {ring.size}", ring.size]
