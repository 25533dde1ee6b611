"""The cardan shaft tables, and the catalogue that indexes them."""

from collections import defaultdict
from functools import lru_cache

from driveline.cardan_shafts.model import JointSize
from driveline.cardan_shafts.parts.options import AllowedSize, Options
from driveline.cardan_shafts.parts.sizes import made_to_order_sizes, tabulated_sizes
from driveline.cardan_shafts.rows import VOITH, DesignRow, FlangeRow, JointRow, MadeToOrderRow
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

REMEMBERED_OPTIONS = 32
# The name under which it was released.
REMEMBERED_WISHES = REMEMBERED_OPTIONS


class Catalog:
    def __init__(self, parts: Parts) -> None:
        self.version = parts.version
        sizes = tabulated_sizes(parts.rows(JOINTS), parts.rows(DESIGNS), parts.rows(FLANGES))
        sizes += [size for row in parts.rows(MADE_TO_ORDER) for size in made_to_order_sizes(row)]
        self.sizes = sorted(sizes, key=_weakest_first)
        self.series = {name_key(size.joint.series): size.joint.series for size in self.sizes}
        self.index: PartIndex[tuple[JointSize, Design | None]] = PartIndex()
        for size in self.sizes:
            joint = size.joint
            self.index.add(joint.maker, [joint.short_name, joint.size_name], (size, None))
            for row in size.designs:
                self.index.add(joint.maker, [f"{joint.series} {row.design} {joint.size_name}"], (size, row.design))
        # Duties change from one request to the next, but options seldom do.
        self.families = lru_cache(REMEMBERED_OPTIONS)(self._families)

    def _families(self, options: Options, made_to_order: bool) -> list[list[AllowedSize]]:
        """What each series has that meets the options, weakest first."""
        by_series = defaultdict(list)
        for size in self.sizes:
            is_wanted = size.is_made_to_order == made_to_order and options.covers(size.joint)
            if is_wanted and (allowed := AllowedSize(size, options)).is_made:
                by_series[name_key(size.joint.series)].append(allowed)
        return list(by_series.values())


def _weakest_first(size: JointSize) -> tuple[float, float, str, str]:
    joint = size.joint
    return joint.reversing_torque_knm, joint.swing_mm, joint.maker, joint.short_name
