"""One rolling bearing with all that follows from its row alone, worked out once."""

import math
import re
from functools import cache

from driveline.bearings.rolling import formulas
from driveline.bearings.rolling.formulas import LoadFactors
from driveline.bearings.rolling.rows import ClassicRow, EnvelopeRow, TypeRow
from driveline.catalog.loading import load_standard
from driveline.contracts.catalogs import Origin
from driveline.contracts.requests import STEEL_KG_MM3
from driveline.contracts.rolling_bearing import AXIAL_FACTORS_TIMES_E, BearingType, RollingBearingPart

DEFAULT_F0 = 13.0
# Steel's share of the envelope, only to rank a row that has no mass.
_TYPICAL_FILL = 0.75
# At Fa/Fr = e, makers' rounded factors put the two formulas for P within 2 % of each other.
_MOST_STEP_AT_E = 1.05
# Makers' suffixes for rubbing seals, such as 2RS1, 2HRS, 2CS5, LLU, DDU and EE. Shields and gap seals do not rub.
_CONTACT_SEAL = re.compile(r"(?<!B)RS(?!L)|2CS|LL[UH]|DDU|\d[ .-]?(?:L[UH]|DU|EE)", re.IGNORECASE)

# Stand-ins for missing figures lie at the favourable end of real bearings. They can fail a part, and never pass it.
_STEEPEST_E = {
    "self_aligning_ball": 0.65,
    "spherical_roller": 0.5,
    "tapered_roller": 0.87,
    "double_row_angular_contact_ball": 1.34,
}
_BEST_FATIGUE_LIMIT_OVER_C0 = {True: 0.08, False: 0.14}


class BearingTraits:
    """What all bearings of one type have in common."""

    def __init__(self, row: TypeRow) -> None:
        self.words = row.type.replace("self_", "self-").replace("_", " ")
        self.life_exponent = 3.0 if row.life_exponent == "3" else 10 / 3
        self.is_ball = row.type.endswith("ball")
        self.is_thrust = "thrust" in row.type
        self.is_paired = row.type in ("angular_contact_ball", "tapered_roller")
        self.is_deep_groove = row.type == "deep_groove_ball"
        self.takes_axial_load = row.type not in ("cylindrical_roller", "needle_roller")
        self.fatigue_divisor = (3 if self.is_ball else 2.5) if self.is_thrust else 1
        self.radial_friction = row.friction_radial_max or row.friction_axial_max or 0.0
        self.axial_friction = row.friction_axial_max or self.radial_friction
        self.easy_speed_mm_rpm = row.speed_factor_low
        self.top_speed_mm_rpm = row.speed_factor_high


class RollingBearing:
    """`missing` names the columns that stand-ins fill, or `contact angle` for an angular bearing of less than 40°."""

    def __init__(self, row: RollingBearingPart, origin: Origin) -> None:
        self.row = row
        self.origin = origin
        self.traits = traits_by_type()[row.type]
        self.words = f"{self.traits.words} bearing, {row.bore_mm:g} × {row.outer_mm:g} × {row.width_mm:g} mm"
        self.series = _series(row)
        self.classic = _classic_factors(row.type, self.series, row.bore_mm)
        self.mean_diameter_mm = (row.bore_mm + row.outer_mm) / 2
        self.speed_limit_rpm = row.limiting_speed_rpm or self.traits.top_speed_mm_rpm / self.mean_diameter_mm
        self.sealed_speed_rpm = _sealed_speed_mm_rpm(row, self.traits) / self.mean_diameter_mm
        self.f0_per_kn = (row.f0 or DEFAULT_F0) / row.static_rating_kn
        best_over_c0 = _BEST_FATIGUE_LIMIT_OVER_C0[self.traits.is_ball]
        self.fatigue_limit_kn = row.fatigue_limit_kn or best_over_c0 * row.static_rating_kn
        self.axial_limit_kn = formulas.axial_limit_kn(row.static_rating_kn, self.series, row.bore_mm)
        self.missing = _missing(row)
        self.factors, self.induced_ratio = _factors(row)
        self.has_stray_e = formulas.step_at_e(self.factors) > _MOST_STEP_AT_E
        envelope_mm3 = math.pi / 4 * (row.outer_mm**2 - row.bore_mm**2) * row.width_mm
        mass_kg = row.mass_kg or _TYPICAL_FILL * STEEL_KG_MM3 * envelope_mm3
        self.rank = (mass_kg, row.outer_mm, row.name, row.maker)


def bore_key(bore_mm: float) -> int:
    """Bores are the same if they agree to 0.01 mm, as inch sizes are rounded."""
    return round(bore_mm * 100)


def _series(row: RollingBearingPart) -> str | None:
    """The row's own, else that of its basic designation or its standard envelope."""
    stated = row.series
    if stated is None and row.size and row.size.isdecimal() and len(row.size) in (4, 5):
        stated = row.size[:-2]
    is_known = row.type != "deep_groove_ball" or stated in formulas.STURDY_SERIES | formulas.LIGHT_SERIES
    if stated and is_known and len(stated) > 1:
        return stated
    return _series_by_envelope().get((row.type, row.bore_mm, row.outer_mm, row.width_mm), stated)


def _sealed_speed_mm_rpm(row: RollingBearingPart, traits: BearingTraits) -> float:
    """The n·dm up to which the seals of a row without a speed limit raise no doubt."""
    if row.limiting_speed_rpm or not _CONTACT_SEAL.search(row.name):
        return math.inf
    return traits.easy_speed_mm_rpm / (2 if row.type == "spherical_roller" else 1)


def _missing(row: RollingBearingPart) -> frozenset[str]:
    products = AXIAL_FACTORS_TIMES_E.get(row.type)
    needed = ["fatigue_limit_kn", *(["e", *products] if products else [])]
    missing = {column for column in needed if getattr(row, column) is None}
    if row.type == "angular_contact_ball" and ((row.e or 1.14) < 1.1 or (row.y or 0.57) > 0.6):
        missing.add("contact angle")
    return frozenset(missing)


def _factors(row: RollingBearingPart) -> tuple[LoadFactors, float]:
    """The load factors, and the induced thrust over Fr."""
    if row.type == "angular_contact_ball":
        return formulas.ANGULAR_CONTACT_40_DEG, formulas.ANGULAR_CONTACT_40_DEG.e
    products = AXIAL_FACTORS_TIMES_E.get(row.type)
    if products is None:
        return formulas.DEEP_GROOVE if row.type == "deep_groove_ball" else formulas.RADIAL_ONLY, 0
    implied = (product / getattr(row, column) for column, product in products.items() if getattr(row, column))
    e = row.e or next(implied, _STEEPEST_E[row.type])
    y = {column: getattr(row, column) or product / e for column, product in products.items()}
    if row.type == "tapered_roller":
        return formulas.TAPERED._replace(e=e, y_above=y["y"], static_y=y["y0"]), formulas.induced_thrust_ratio(y["y"])
    factors = formulas.SELF_ALIGNING_BALL if row.type == "self_aligning_ball" else formulas.SPHERICAL_ROLLER
    return factors._replace(e=e, y_below=y["y1"], y_above=y["y2"], static_y=y["y0"]), 0


def _classic_factors(bearing_type: BearingType, series: str | None, bore_mm: float) -> ClassicRow | None:
    """None for the types that take a load in one direction only."""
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
