"""The extremes of a run of bearings, from which follows the best that any of them can do."""

import math
from collections.abc import Sequence

from driveline.bearings.plain.rows import Bearing

TILT_CASES = (1, 2, 3)


class Bounds:
    """The tilts are by shaft shape."""

    def __init__(self, bearings: Sequence[Bearing]) -> None:
        rows = [bearing.row for bearing in bearings]
        self.min_bore_mm = min(row.bore_mm for row in rows)
        self.max_bore_mm = max(row.bore_mm for row in rows)
        self.min_outer_mm = min(row.outer_mm for row in rows)
        self.max_outer_width_mm = max(row.outer_width_mm for row in rows)
        self.min_sphere_mm = min(row.sphere_mm for row in rows)
        self.max_sphere_mm = max(row.sphere_mm for row in rows)
        self.max_dynamic_rating_kn = max(row.dynamic_rating_kn for row in rows)
        self.max_static_rating_kn = max(row.static_rating_kn for row in rows)
        self.failing_tilts_deg = _most_tilts_deg(bearings, where_unknown=math.inf)
        self.passing_tilts_deg = _most_tilts_deg(bearings, where_unknown=0)


def _most_tilts_deg(bearings: Sequence[Bearing], *, where_unknown: float) -> tuple[float, ...]:
    def limit_deg(bearing: Bearing, case: int) -> float:
        return min(where_unknown if limit is None else limit for limit in bearing.tilt_limits_deg(case))

    return tuple(max(limit_deg(bearing, case) for bearing in bearings) for case in TILT_CASES)
