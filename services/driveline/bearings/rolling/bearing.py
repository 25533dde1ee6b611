"""A catalogue row with all that follows from it alone, worked out once."""

import math
import re

from driveline.bearings.rolling.formulas import LoadFactors, step_at_e
from driveline.bearings.rolling.standards import BearingTraits, standards
from driveline.contracts.catalogs import Origin
from driveline.contracts.requests import STEEL_KG_MM3
from driveline.contracts.rolling_bearing import AXIAL_FACTORS_TIMES_E, RollingBearingPart

DEFAULT_F0 = 13.0
ANGULAR_CONTACT_E = 1.14
SMALL_BORE_MM = 12
# Deep groove series above 60, which carry an axial load of 0.5·C0.
_STURDY_SERIES = frozenset({"62", "63", "64", "622", "623"})
_LIGHT_SERIES = frozenset({"60", "160", "161", "617", "618", "619", "628", "630", "638", "67", "68", "69"})
# Steel's share of the envelope, only to rank a row that has no mass.
_TYPICAL_FILL = 0.75
# At Fa/Fr = e, makers' rounded factors put the two formulas for P within 2 % of each other.
_MOST_STEP_AT_E = 1.05
# Makers' suffixes for rubbing seals, such as 2RS1, 2HRS, 2CS5, LLU, DDU and EE. Shields and gap seals do not rub.
_CONTACT_SEAL = re.compile(r"(?<!B)RS(?!L)|2CS|LL[UH]|DDU|\d[ .-]?(?:L[UH]|DU|EE)", re.IGNORECASE)

# Stand-ins for missing figures lie at the favourable end of real bearings. They can fail a part, and never pass it.
_STEEPEST_E = {"self_aligning_ball": 0.65, "spherical_roller": 0.5, "tapered_roller": 0.87}
_BEST_FATIGUE_LIMIT_OVER_C0 = {True: 0.08, False: 0.14}


class Bearing:
    """`missing` names the columns that stand-ins fill, or `contact angle` for an angular bearing of less than 40°."""

    __slots__ = (
        "axial_limit_kn",
        "classic",
        "f0_per_kn",
        "factors",
        "fatigue_limit_kn",
        "has_stray_e",
        "induced_ratio",
        "mean_diameter_mm",
        "missing",
        "origin",
        "rank",
        "row",
        "sealed_speed_rpm",
        "series",
        "speed_limit_rpm",
        "static_x",
        "static_y",
        "traits",
        "words",
    )

    def __init__(self, row: RollingBearingPart, origin: Origin) -> None:
        self.row = row
        self.origin = origin
        self.traits = standards().traits[row.type]
        self.words = f"{self.traits.words} bearing, {row.bore_mm:g} × {row.outer_mm:g} × {row.width_mm:g} mm"
        self.series = _series(row)
        self.classic = standards().classic_factors(row.type, self.series, row.bore_mm)
        self.mean_diameter_mm = (row.bore_mm + row.outer_mm) / 2
        self.speed_limit_rpm = row.limiting_speed_rpm or self.traits.top_speed_mm_rpm / self.mean_diameter_mm
        self.sealed_speed_rpm = _sealed_speed_mm_rpm(row, self.traits) / self.mean_diameter_mm
        self.f0_per_kn = (row.f0 or DEFAULT_F0) / row.static_rating_kn
        self.fatigue_limit_kn = (
            row.fatigue_limit_kn or _BEST_FATIGUE_LIMIT_OVER_C0[self.traits.is_ball] * row.static_rating_kn
        )
        is_sturdy = self.series in _STURDY_SERIES and row.bore_mm > SMALL_BORE_MM
        self.axial_limit_kn = (0.5 if is_sturdy else 0.25) * row.static_rating_kn
        self.missing = _missing(row)
        self.factors, self.static_x, self.static_y, self.induced_ratio = _factors(row)
        self.has_stray_e = step_at_e(self.factors) > _MOST_STEP_AT_E
        envelope_mm3 = math.pi / 4 * (row.outer_mm**2 - row.bore_mm**2) * row.width_mm
        mass_kg = row.mass_kg or _TYPICAL_FILL * STEEL_KG_MM3 * envelope_mm3
        self.rank = (mass_kg, row.outer_mm, row.name, row.maker)


def _series(row: RollingBearingPart) -> str | None:
    """The row's own, else that of its basic designation or its standard envelope."""
    stated = row.series
    if stated is None and row.size and row.size.isdecimal() and len(row.size) in (4, 5):
        stated = row.size[:-2]
    if stated and (row.type != "deep_groove_ball" or stated in _STURDY_SERIES | _LIGHT_SERIES) and len(stated) > 1:
        return stated
    return standards().series_by_envelope.get((row.type, row.bore_mm, row.outer_mm, row.width_mm), stated)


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


def _factors(row: RollingBearingPart) -> tuple[LoadFactors, float, float, float]:
    """The dynamic factors (a deep groove bearing's follow its load), X0, Y0, and the induced thrust over Fr."""
    if row.type == "deep_groove_ball":
        return (math.inf, 1, 0, 0), 0.6, 0.5, 0
    if row.type == "angular_contact_ball":
        return (ANGULAR_CONTACT_E, 0.35, 0, 0.57), 0.5, 0.26, ANGULAR_CONTACT_E
    products = AXIAL_FACTORS_TIMES_E.get(row.type)
    if products is None:
        return (math.inf, 1, 0, 0), 1, 0, 0
    implied = (product / getattr(row, column) for column, product in products.items() if getattr(row, column))
    e = row.e or next(implied, _STEEPEST_E[row.type])
    y = {column: getattr(row, column) or product / e for column, product in products.items()}
    if row.type == "tapered_roller":
        return (e, 0.4, 0, y["y"]), 0.5, y["y0"], 0.5 / y["y"]
    return (e, 0.65 if row.type == "self_aligning_ball" else 0.67, y["y1"], y["y2"]), 1, y["y0"], 0
