"""The plain bearing catalogue, indexed by name and by series."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from driveline.bearings.plain.model import PlainBearing
from driveline.bearings.plain.rows import MAKER, PlainBearingRow
from driveline.catalog.loading import Parts
from driveline.catalog.rows import KindTables, PartTable
from driveline.contracts.designations import name_key
from driveline.sizing.lookup import PartIndex

SEALED_SUFFIX = "UU"
GE_SEALED_SUFFIX = "2RS"

BEARINGS = PartTable("bearings", PlainBearingRow, MAKER, lambda row: row.designation)
TABLES = KindTables("plain_bearing", "plain_bearings", (BEARINGS,))


@dataclass
class Series:
    """The bearings of one series, in rising rank. `span` is not used: it keeps the released signature."""

    bearings: list[PlainBearing] = field(default_factory=list)
    span: object = None

    def __post_init__(self) -> None:
        # The same bearings, parted into those that are rated alike and chosen alike.
        self.ranges: dict[tuple[bool, bool, bool], list[PlainBearing]] = {}

    def add(self, bearing: PlainBearing) -> None:
        row = bearing.row
        self.bearings.append(bearing)
        self.ranges.setdefault((row.is_rated_as_ge, row.is_generic, row.is_rod_end), []).append(bearing)


class Catalog:
    def __init__(self, parts: Parts) -> None:
        self.version = parts.version
        self.index: PartIndex[PlainBearing] = PartIndex()
        rows = parts.rows(BEARINGS)
        self.series_names = {name_key(row.series): row.series for row in rows}
        self.makers = {row.maker for row in rows}
        self.makers_of: dict[str, set[str]] = {}
        self._ranges: dict[tuple[str | None, bool | None], dict[str, Series]] = defaultdict(lambda: defaultdict(Series))
        for bearing in sorted(_forms(rows), key=lambda bearing: bearing.rank):
            row = bearing.row
            self.index.add(row.maker, (bearing.designation, row.designation), bearing)
            for name in (bearing.designation, row.designation):
                self.makers_of.setdefault(name_key(name), set()).add(name_key(row.maker))
            is_as_listed = bearing.designation == row.designation
            for maker in (None, name_key(row.maker)):
                for sealed in (bearing.is_sealed, None) if is_as_listed else (bearing.is_sealed,):
                    self._ranges[maker, sealed][name_key(row.series)].add(bearing)

    def series(self, maker: str | None, sealed: bool | None) -> dict[str, Series]:
        """By the `name_key` of the series. With `sealed` left open, each row comes in the form that it is listed in."""
        return self._ranges.get((self.index.maker_key(maker) if maker else None, sealed), {})


def _forms(rows: list[PlainBearingRow]) -> Iterator[PlainBearing]:
    listed = {(name_key(row.maker), name_key(row.designation)) for row in rows}
    for row in rows:
        yield PlainBearing.of(row, row.designation, row.has_seals)
        if row.tilt_sealed_deg is not None and not row.has_seals:
            designation = row.designation + (f"-{GE_SEALED_SUFFIX}" if row.method == "ge" else f" {SEALED_SUFFIX}")
            if (name_key(row.maker), name_key(designation)) not in listed:
                yield PlainBearing.of(row, designation, is_sealed=True)
