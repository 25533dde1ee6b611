"""A binary tree over a series, by which a search passes over whole runs of bearings that cannot do."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from driveline.bearings.plain.rows import Bearing

TILT_CASES = (1, 2, 3)


@dataclass(frozen=True, slots=True)
class Span:
    """The extremes of a run of neighbours in rank. The tilts are by shaft shape."""

    start: int
    halves: tuple["Span", ...]
    min_bore_mm: float
    max_bore_mm: float
    min_outer_mm: float
    max_outer_width_mm: float
    min_sphere_mm: float
    max_sphere_mm: float
    max_dynamic_rating_kn: float
    max_static_rating_kn: float
    failing_tilts_deg: tuple[float, ...]
    passing_tilts_deg: tuple[float, ...]

    @classmethod
    def over(cls, bearings: Sequence[Bearing], start: int = 0) -> "Span":
        if len(bearings) == 1:
            return cls._of(bearings[0], start)
        middle = len(bearings) // 2
        low, high = cls.over(bearings[:middle], start), cls.over(bearings[middle:], start + middle)
        return cls(
            start=start,
            halves=(low, high),
            min_bore_mm=min(low.min_bore_mm, high.min_bore_mm),
            max_bore_mm=max(low.max_bore_mm, high.max_bore_mm),
            min_outer_mm=min(low.min_outer_mm, high.min_outer_mm),
            max_outer_width_mm=max(low.max_outer_width_mm, high.max_outer_width_mm),
            min_sphere_mm=min(low.min_sphere_mm, high.min_sphere_mm),
            max_sphere_mm=max(low.max_sphere_mm, high.max_sphere_mm),
            max_dynamic_rating_kn=max(low.max_dynamic_rating_kn, high.max_dynamic_rating_kn),
            max_static_rating_kn=max(low.max_static_rating_kn, high.max_static_rating_kn),
            failing_tilts_deg=tuple(map(max, low.failing_tilts_deg, high.failing_tilts_deg)),
            passing_tilts_deg=tuple(map(max, low.passing_tilts_deg, high.passing_tilts_deg)),
        )

    @classmethod
    def _of(cls, bearing: Bearing, position: int) -> "Span":
        row = bearing.row
        return cls(
            start=position,
            halves=(),
            min_bore_mm=row.bore_mm,
            max_bore_mm=row.bore_mm,
            min_outer_mm=row.outer_mm,
            max_outer_width_mm=row.outer_width_mm,
            min_sphere_mm=row.sphere_mm,
            max_sphere_mm=row.sphere_mm,
            max_dynamic_rating_kn=row.dynamic_rating_kn,
            max_static_rating_kn=row.static_rating_kn,
            failing_tilts_deg=_tilts_deg(bearing, where_unknown=math.inf),
            passing_tilts_deg=_tilts_deg(bearing, where_unknown=0),
        )

    def positions(self, is_promising: Callable[["Span"], bool], *, heaviest_first: bool = False) -> Iterator[int]:
        """Of the bearings for which every span that holds them is promising."""
        waiting = [self]
        while waiting:
            span = waiting.pop()
            if not is_promising(span):
                continue
            if span.halves:
                waiting += span.halves if heaviest_first else reversed(span.halves)
            else:
                yield span.start


def _tilts_deg(bearing: Bearing, *, where_unknown: float) -> tuple[float, ...]:
    return tuple(
        min(where_unknown if limit is None else limit for limit in bearing.tilt_limits_deg(case)) for case in TILT_CASES
    )
