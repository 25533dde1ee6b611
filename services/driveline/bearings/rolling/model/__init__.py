"""One rolling bearing as it is ordered, with all that follows from its row alone, worked out once."""

import math
import re
from collections.abc import Iterable
from copy import copy
from typing import Self

from driveline.bearings.rolling import formulas
from driveline.bearings.rolling.formulas import LoadFactors
from driveline.bearings.rolling.model.estimates import rating_doubts
from driveline.bearings.rolling.model.traits import classic_factors, series_of, series_row, traits_by_type
from driveline.bearings.rolling.rows import Unit
from driveline.contracts.catalogs import Origin
from driveline.contracts.requests import STEEL_KG_MM3
from driveline.contracts.rolling_bearing import AXIAL_FACTORS_TIMES_E, RollingBearingPart
from driveline.sizing.arithmetic import interpolate

DEFAULT_F0 = 13.0
LEAST_EVERYDAY_BORE_MM = 10
# Steel's share of the envelope, only to rank a row that has no mass.
_TYPICAL_FILL = 0.75
# At Fa/Fr = e, makers' rounded factors put the two formulas for P within 2 % of each other.
_MOST_STEP_AT_E = 1.05
# Makers' suffixes for rubbing seals, such as 2RS1, 2HRS, 2CS5, LLU, DDU and EE. Shields and gap seals do not rub.
_CONTACT_SEAL = re.compile(r"(?<!B)RS|2CS|LL[UH]|DDU|\d[ .-]?(?:L[UH]|DU|EE)", re.IGNORECASE)
# Shields or gap seals on both sides: such a bearing is greased for life, as a sealed one is.
_CLOSED_BOTH_SIDES = re.compile(r"2Z|ZZ|2RZ|2BRS|2RU|LLB|VV", re.IGNORECASE)
_TAPERED_BORE = re.compile(r"\d{4}[^+]*?(?<!S)K", re.IGNORECASE)
_WITHOUT_SUFFIX = re.compile(r"[A-Z]{0,2} ?[\d/]+", re.IGNORECASE)
# Their seals take room from the rolling elements. The built-in ratings allow for that; a maker's open row does not.
_WEAKER_WHEN_SEALED = ("self_aligning_ball", "needle_roller")
_OPEN_RATINGS = "The ratings are those of the open bearing, and the sealed one's can be far lower; enter its own row."

# Stand-ins for missing figures lie at the favourable end of real bearings. They can fail a part, and never pass it.
_STEEPEST_E = {
    "self_aligning_ball": 0.65,
    "spherical_roller": 0.5,
    "tapered_roller": 0.87,
    "double_row_angular_contact_ball": 1.34,
}
_BEST_FATIGUE_LIMIT_OVER_C0 = {True: 0.08, False: 0.14}


class RollingBearing:
    """A row in the form in which it is listed. `named` and `as_asked` give it in other forms.

    `missing` names the columns that stand-ins fill, or `contact angle` for an angular bearing of less than 40°.
    `rating_doubts` and `name_doubts` are sentences, each a reason why the bearing is at best `review`.
    """

    # An adapter sleeve's order code, which is empty where it is not known.
    sleeve: str | None = None
    housing: Unit | None = None
    is_named_with_closure = False
    name_doubts: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    def __init__(self, row: RollingBearingPart, origin: Origin, *, is_sealed: bool = False) -> None:
        self.row, self.origin, self.name = row, origin, row.name
        self.size = row.size or row.name
        self.traits = traits_by_type()[row.type]
        self.bore_mm = row.bore_mm
        self.series = series_of(row)
        self._series_row = series_row(row.type, self.series)
        # A user's table holds what its owner buys, so every series and bore in it is an everyday one.
        self.is_at_need = origin.is_estimated and (self._series_row.at_need or row.bore_mm < LEAST_EVERYDAY_BORE_MM)
        is_usual = self._series_row.usual_from_mm <= row.bore_mm <= self._series_row.usual_up_to_mm
        self.is_unusual_size = origin.is_estimated and not (is_usual or self.is_at_need)
        self.classic = classic_factors(row.type, self.series, row.bore_mm)
        self.mean_diameter_mm = (row.bore_mm + row.outer_mm) / 2
        self.is_sealed = is_sealed or self.traits.is_insert or bool(_CONTACT_SEAL.search(row.name))
        self.is_greased_for_life = bool(_CLOSED_BOTH_SIDES.search(row.name))
        self.is_bore_tapered = self.traits.takes_sleeve and bool(_TAPERED_BORE.search(row.name))
        self.is_speed_estimated = row.limiting_speed_rpm is None
        self.speed_limit_rpm = row.limiting_speed_rpm or self._estimated_speed_rpm()
        self.f0_per_kn = (row.f0 or DEFAULT_F0) / row.static_rating_kn
        best_over_c0 = _BEST_FATIGUE_LIMIT_OVER_C0[self.traits.is_ball]
        self.fatigue_limit_kn = row.fatigue_limit_kn or best_over_c0 * row.static_rating_kn
        ring_series = None if self.traits.is_insert else self.series
        self.axial_limit_kn = formulas.axial_limit_kn(row.static_rating_kn, ring_series, row.bore_mm)
        self.missing = _missing(row)
        self.factors, self.induced_ratio = _factors(row, self.series)
        self.has_stray_e = formulas.step_at_e(self.factors) > _MOST_STEP_AT_E
        self.rating_doubts = [] if origin.is_estimated else [doubt for _, doubt in rating_doubts(row)]
        envelope_mm3 = math.pi / 4 * (row.outer_mm**2 - row.bore_mm**2) * row.width_mm
        mass_kg = row.mass_kg or _TYPICAL_FILL * STEEL_KG_MM3 * envelope_mm3
        self.rank = (mass_kg, row.outer_mm, row.name, row.maker)

    @property
    def shaft_mm(self) -> float:
        """The seat's diameter: the bore, or that of the adapter sleeve."""
        return (self.sleeve is not None and formulas.sleeve_shaft_mm(self.bore_mm)) or self.bore_mm

    @property
    def failing_speed_rpm(self) -> float:
        """Between an estimated limit and this speed, the bearing is for review."""
        if not self.is_speed_estimated:
            return self.speed_limit_rpm
        return min(formulas.ESTIMATED_SPEED_MARGIN * self.speed_limit_rpm, self.row.limiting_speed_rpm or math.inf)

    @property
    def load_centre_mm(self) -> float:
        """Of a tapered or angular contact bearing."""
        row = self.row
        return row.load_centre_mm or formulas.load_centre_mm(
            width_mm=row.width_mm,
            mean_diameter_mm=self.mean_diameter_mm,
            tapered_e=self.factors.e if row.type == "tapered_roller" else None,
        )

    @property
    def is_sold_sealed(self) -> bool:
        """Whether -2RS may be added to the name. One that has a suffix already, such as 2Z, is another product."""
        is_in_range = self._series_row.sealed_from_mm <= self.row.bore_mm <= self._series_row.sealed_up_to_mm
        return is_in_range and not self.is_named_with_closure and bool(_WITHOUT_SUFFIX.fullmatch(self.row.name))

    @property
    def standard_sleeve(self) -> str | None:
        series, bore_mm = self._series_row, self.row.bore_mm
        if not (series.sleeve and formulas.sleeve_shaft_mm(bore_mm)) or bore_mm % 5:
            return None
        return f"{(bore_mm >= 120 and series.sleeve_from_120_mm) or series.sleeve}{bore_mm / 5:02.0f}"

    def named(
        self,
        typed: str,
        *,
        size: str | None = None,
        sealed: bool = False,
        sleeve: str | None = None,
        housing: Unit | None = None,
        bore_mm: float | None = None,
        assumptions: Iterable[str] = (),
        warnings: Iterable[str] = (),
        doubts: Iterable[str] = (),
    ) -> Self:
        """This bearing under the name that was typed, with what that name adds to the row."""
        bearing = self.noting(warnings=warnings, doubts=doubts)
        bearing.name, bearing.size = typed, size or self.size
        bearing.sleeve, bearing.housing, bearing.bore_mm = sleeve, housing, bore_mm or self.bore_mm
        bearing.assumptions = tuple(assumptions)
        if sealed:
            bearing._seal()
        return bearing

    def noting(self, *, warnings: Iterable[str] = (), doubts: Iterable[str] = ()) -> Self:
        bearing = copy(self)
        bearing.warnings += tuple(warnings)
        bearing.name_doubts += tuple(doubts)
        return bearing

    def as_asked(self, *, sealed: bool | None, adapter_sleeve: bool) -> Self:
        """With seals and a sleeve, as far as it is made with them; the checks tell where it is not."""
        bearing = copy(self)
        if adapter_sleeve and self.sleeve is None and self.traits.takes_sleeve:
            bearing.sleeve = self.standard_sleeve or ""
            if not self.is_bore_tapered:
                bearing.name += " K"
        # Some spherical roller bearings are sold sealed, so one that is named may be; none is ever selected so.
        if sealed and not self.is_sealed and (self.is_sold_sealed or self.row.type == "spherical_roller"):
            bearing.name += "-2RS"
            bearing._seal()
        return bearing

    def _seal(self) -> None:
        """An open row's speed limit does not hold with seals, and for some types nor do its ratings."""
        if not self.is_sealed:
            self.is_sealed = True
            if self.row.type in _WEAKER_WHEN_SEALED and not self.origin.is_estimated:
                self.name_doubts += (_OPEN_RATINGS,)
            if (sealed_rpm := self._estimated_speed_rpm()) < self.speed_limit_rpm:
                self.speed_limit_rpm, self.is_speed_estimated = sealed_rpm, True

    def _estimated_speed_rpm(self) -> float:
        traits = self.traits
        speed_rpm = (traits.sealed_speed_mm_rpm if self.is_sealed else traits.top_speed_mm_rpm) / self.mean_diameter_mm
        return min(speed_rpm, formulas.MAX_INSERT_SPEED_RPM) if traits.is_insert else speed_rpm


def bore_key(bore_mm: float) -> int:
    """Bores are the same if they agree to 0.01 mm, as inch sizes are rounded."""
    return round(bore_mm * 100)


def _missing(row: RollingBearingPart) -> frozenset[str]:
    products = AXIAL_FACTORS_TIMES_E.get(row.type)
    needed = ["fatigue_limit_kn", *(["e", *products] if products else [])]
    missing = {column for column in needed if getattr(row, column) is None}
    if row.type == "angular_contact_ball" and ((row.e or 1.14) < 1.1 or (row.y or 0.57) > 0.6):
        missing.add("contact angle")
    return frozenset(missing)


def _factors(row: RollingBearingPart, series: str | None) -> tuple[LoadFactors, float]:
    """The load factors, and the induced thrust over Fr."""
    match row.type:
        case "angular_contact_ball":
            return formulas.ANGULAR_CONTACT_40_DEG, formulas.ANGULAR_CONTACT_40_DEG.e
        case "deep_groove_ball" | "insert_ball":
            return formulas.DEEP_GROOVE, 0
        case "spherical_roller_thrust":
            return formulas.SPHERICAL_THRUST.get(series or "", formulas.SPHERICAL_THRUST["294"]), 0
    products = AXIAL_FACTORS_TIMES_E.get(row.type)
    if products is None:
        return formulas.AXIAL_ONLY if "thrust" in row.type else formulas.RADIAL_ONLY, 0
    implied = (product / getattr(row, column) for column, product in products.items() if getattr(row, column))
    e = row.e or next(implied, _STEEPEST_E[row.type])
    y = {column: getattr(row, column) or product / e for column, product in products.items()}
    if row.type == "tapered_roller":
        return formulas.TAPERED._replace(e=e, y_above=y["y"], static_y=y["y0"]), formulas.induced_thrust_ratio(y["y"])
    factors = formulas.SELF_ALIGNING_BALL if row.type == "self_aligning_ball" else formulas.SPHERICAL_ROLLER
    if row.type == "double_row_angular_contact_ball":
        factors = LoadFactors(x_above=interpolate(formulas.DOUBLE_ROW_X, e))
    return factors._replace(e=e, y_below=y["y1"], y_above=y["y2"], static_y=y["y0"]), 0
