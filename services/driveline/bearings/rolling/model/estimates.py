"""Weighs a maker's ratings against the built-in estimate for the same envelope, to catch a slip of the pen."""

from collections.abc import Iterator
from functools import cache

from driveline.catalog.loading import load_standard
from driveline.contracts.rolling_bearing import BearingType, RollingBearingPart

MOST_TIMES_THE_ESTIMATE = 2
# Makers list one size in slightly different widths, such as with and without seals.
_WIDTH_TOLERANCE = 0.2


def rating_doubts(row: RollingBearingPart) -> Iterator[tuple[str, str]]:
    """The column that is in doubt, and why."""
    estimate = estimate_for(row)
    if estimate is None:
        return
    rating_kn, estimate_kn = row.dynamic_rating_kn, estimate.dynamic_rating_kn
    ratio, usual = rating_kn / row.static_rating_kn, estimate_kn / estimate.static_rating_kn
    if rating_kn > MOST_TIMES_THE_ESTIMATE * estimate_kn:
        yield (
            "dynamic_rating_kn",
            f"C = {rating_kn:g} kN is {rating_kn / estimate_kn:.1f} times Driveline's estimate for this envelope, "
            f"{estimate_kn:g} kN; correct the figure or its unit, or have the maker confirm it.",
        )
    elif not usual / MOST_TIMES_THE_ESTIMATE <= ratio <= usual * MOST_TIMES_THE_ESTIMATE:
        yield (
            "static_rating_kn",
            f"C/C0 is {ratio:.2g}, where Driveline's estimate for this envelope has {usual:.2g}; "
            "correct the two ratings, or have the maker confirm them.",
        )


def estimate_for(row: RollingBearingPart) -> RollingBearingPart | None:
    """An insert's width may be that of either ring, so it only picks among those of the same diameters."""
    alike = _estimates().get((row.type, round(row.bore_mm), round(row.outer_mm)), ())
    nearest = min(alike, key=lambda one: abs(one.width_mm - row.width_mm), default=None)
    if nearest and (row.type == "insert_ball" or abs(row.width_mm / nearest.width_mm - 1) <= _WIDTH_TOLERANCE):
        return nearest
    return None


@cache
def _estimates() -> dict[tuple[BearingType, int, int], list[RollingBearingPart]]:
    estimates: dict[tuple[BearingType, int, int], list[RollingBearingPart]] = {}
    for row in load_standard("rolling_bearings/bearings", RollingBearingPart):
        estimates.setdefault((row.type, round(row.bore_mm), round(row.outer_mm)), []).append(row)
    return estimates
