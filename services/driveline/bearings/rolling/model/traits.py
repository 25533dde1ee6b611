"""What the standard tables say of a type, a series and an envelope."""

from functools import cache, lru_cache

from driveline.bearings.rolling import formulas
from driveline.bearings.rolling.rows import ClassicRow, EnvelopeRow, SeriesRow, TypeRow
from driveline.catalog.loading import load_standard
from driveline.contracts.rolling_bearing import BearingType, RollingBearingPart


class BearingTraits:
    """What all bearings of one type have in common."""

    def __init__(self, row: TypeRow) -> None:
        self.type = row.type
        self.words = row.type.replace("self_", "self-").replace("double_", "double-").replace("_", " ")
        self.life_exponent = 3.0 if row.life_exponent == "3" else 10 / 3
        self.is_ball = row.type.endswith("ball")
        self.is_thrust = "thrust" in row.type
        self.is_spherical_thrust = row.type == "spherical_roller_thrust"
        self.is_paired = row.type in ("angular_contact_ball", "tapered_roller")
        self.is_insert = row.type == "insert_ball"
        self.is_deep_groove = row.type == "deep_groove_ball" or self.is_insert
        self.takes_sleeve = row.type in ("self_aligning_ball", "spherical_roller")
        self.takes_axial_load = row.type not in ("cylindrical_roller", "needle_roller")
        self.holds_both_ways = self.takes_axial_load and not (self.is_paired or self.is_thrust)
        self.is_at_need = row.at_need
        self.fatigue_divisor = (3 if self.is_ball else 2.5) if self.is_thrust else 1
        self.radial_friction = row.friction_radial_max or row.friction_axial_max or 0.0
        self.axial_friction = row.friction_axial_max or self.radial_friction
        self.easy_speed_mm_rpm = row.speed_factor_low
        self.top_speed_mm_rpm = row.speed_factor_high
        self.sealed_speed_mm_rpm = row.speed_factor_sealed or row.speed_factor_low
        self.fit_group = row.fit_group
        self.regreasing_factor = row.regreasing_factor


def series_of(row: RollingBearingPart) -> str | None:
    """The row's own, else that of its basic designation or its standard envelope."""
    stated = row.series
    size = row.size or row.designation or ""
    if stated is None and size.isdecimal() and len(size) in (4, 5) and (row.size or row.bore_mm == 5 * int(size[-2:])):
        stated = size[:-2]
    is_known = row.type != "deep_groove_ball" or stated in formulas.STURDY_SERIES | formulas.LIGHT_SERIES
    if stated and is_known and len(stated) > 1:
        return stated
    return _series_by_envelope().get((row.type, row.bore_mm, row.outer_mm, row.width_mm), stated)


@lru_cache(maxsize=512)
def series_row(bearing_type: BearingType, series: str | None) -> SeriesRow:
    """A series that the table does not list is an everyday one, sold with neither seals nor a sleeve."""
    listed = (row for row in _series_rows() if (row.type, row.series) == (bearing_type, series))
    return next(listed, SeriesRow(type=bearing_type, series=""))


def classic_factors(bearing_type: BearingType, series: str | None, bore_mm: float) -> ClassicRow | None:
    """None for the types that the older practice gives no Y for."""
    classes = ("any", _series_class(bearing_type, series or ""))
    rows = (row for row in _classic_rows() if row.type == bearing_type and row.series_class in classes)
    return next((row for row in rows if row.bore_over_mm < bore_mm <= row.bore_up_to_mm), None)


def _series_class(bearing_type: BearingType, series: str) -> str:
    if bearing_type == "self_aligning_ball" and series in ("22", "23"):
        return "wide"
    if bearing_type == "tapered_roller" and series == "313":
        return "steep"
    return "medium" if series.endswith("3") else "light"


@cache
def traits_by_type() -> dict[BearingType, BearingTraits]:
    return {row.type: BearingTraits(row) for row in load_standard("rolling_bearings/types", TypeRow)}


@cache
def _classic_rows() -> list[ClassicRow]:
    return load_standard("rolling_bearings/classic_axial_factors", ClassicRow)


@cache
def _series_by_envelope() -> dict[tuple[BearingType, float, float, float], str]:
    """Series 303 and 313 share their envelopes; the first has the larger classic Y, so it is the one kept."""
    rows = reversed(load_standard("rolling_bearings/boundary_dimensions", EnvelopeRow))
    return {(row.type, row.bore_mm, row.outer_mm, row.width_mm): row.series for row in rows}


@cache
def _series_rows() -> list[SeriesRow]:
    return load_standard("rolling_bearings/series", SeriesRow)
