"""The cardan shaft tables, and the catalogue that indexes them."""

from collections import defaultdict
from functools import lru_cache

from driveline.cardan_shafts.offers import Offer, offer_of
from driveline.cardan_shafts.rows import VOITH, DesignRow, FlangeRow, JointRow, MadeToOrderRow
from driveline.cardan_shafts.sizes import Size, made_to_order_sizes, tabulated_sizes
from driveline.cardan_shafts.wishes import Wishes
from driveline.catalog.loading import Parts
from driveline.catalog.rows import KindTables, PartTable
from driveline.contracts.cardan_shaft import Design
from driveline.contracts.designations import name_key
from driveline.sizing.lookup import PartIndex

JOINTS = PartTable("joints", JointRow, VOITH, lambda row: row.short_name)
DESIGNS = PartTable("designs", DesignRow, VOITH, lambda row: f"{row.series} {row.design} {row.size_name}")
FLANGES = PartTable("flanges", FlangeRow, VOITH, lambda row: f"{row.short_name} {row.code}")
MADE_TO_ORDER = PartTable("made_to_order", MadeToOrderRow, VOITH, lambda row: f"{row.series} .{row.size_suffix}")

TABLES = KindTables("cardan_shaft", "cardan_shafts", (JOINTS, DESIGNS, FLANGES, MADE_TO_ORDER))

REMEMBERED_WISHES = 32


class Catalog:
    def __init__(self, parts: Parts) -> None:
        self.version = parts.version
        sizes = tabulated_sizes(parts.rows(JOINTS), parts.rows(DESIGNS), parts.rows(FLANGES))
        sizes += [size for row in parts.rows(MADE_TO_ORDER) for size in made_to_order_sizes(row)]
        self.sizes = sorted(sizes, key=_smallest_first)
        self.series = {name_key(size.joint.series): size.joint.series for size in self.sizes}
        self.index: PartIndex[tuple[Size, Design | None]] = PartIndex()
        for size in self.sizes:
            joint = size.joint
            self.index.add(joint.maker, [joint.short_name, joint.size_name], (size, None))
            for row in size.designs:
                self.index.add(joint.maker, [f"{joint.series} {row.design} {joint.size_name}"], (size, row.design))
        # Duties change from one request to the next, but wishes seldom do.
        self.families = lru_cache(REMEMBERED_WISHES)(self._families)

    def _families(self, wishes: Wishes, made_to_order: bool) -> list[list[Offer]]:
        """What each series has that meets the wishes, smallest first."""
        by_series = defaultdict(list)
        for size in self.sizes:
            if size.is_made_to_order == made_to_order and (offer := offer_of(size, wishes)):
                by_series[name_key(size.joint.series)].append(offer)
        return list(by_series.values())


def _smallest_first(size: Size) -> tuple[float, float, str, str]:
    joint = size.joint
    return joint.reversing_torque_knm, joint.swing_mm, joint.maker, joint.short_name
