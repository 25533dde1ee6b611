"""The rows of the coupling tables, and what makes one implausible. Their optional columns are in the contract."""

import math
from dataclasses import replace
from itertools import pairwise
from typing import Annotated, Self

from pydantic import field_validator, model_validator

from driveline.catalog.rows import PartRow
from driveline.contracts import coupling_part as columns
from driveline.contracts.catalogs import Origin
from driveline.contracts.fields import WHOLE_FLOATS, FieldError, StrictModel, choice, items
from driveline.contracts.requests import STEEL_KG_MM3

GEAR_SERIES = "SG"
HRC_SERIES = "SG-HRC"
JAW_SERIES = "SG-M"

# Far wider than real couplings spread, so that only a slip of the unit falls outside.
_TORQUE_NM_PER_OUTER_MM3 = (2e-6, 3e-2)
_INERTIA_KGCM2_PER_OUTER_CM5 = (3e-6, 5e-2)
_STIFFNESS_KNM_RAD_PER_RATED_NM = (1e-3, 10)
_LONGEST_PIECE_IN_DIAMETERS = 5


def require_torque_to_suit(rated_torque_nm: float, outer_mm: float | None) -> None:
    low, high = _TORQUE_NM_PER_OUTER_MM3
    if outer_mm and not low * outer_mm**3 <= rated_torque_nm <= high * outer_mm**3:
        raise FieldError(
            "rated_torque_nm", f"{rated_torque_nm:g} is implausible for a {outer_mm:g} mm coupling; give it in N·m."
        )


class CouplingRow(PartRow):
    size: Annotated[str, columns.SIZE]

    def _require_rising(self, *names: str) -> None:
        figures = [(column, getattr(self, column)) for column in names if self.gives(column)]
        for (lower, low), (higher, high) in pairwise(figures):
            if low > high:
                raise FieldError(lower, f"{low:g} is above {higher}, {high:g}; correct one of them.")

    def _require_bulk_to_suit(self, outer_mm: float | None, inertia_column: str, *mass_columns: str) -> None:
        if outer_mm is None:
            return
        implausible = f"is implausible for a {outer_mm:g} mm coupling; give it in"
        low, high = (bound * (outer_mm / 10) ** 5 for bound in _INERTIA_KGCM2_PER_OUTER_CM5)
        if (inertia := getattr(self, inertia_column)) and not low <= inertia <= high:
            raise FieldError(inertia_column, f"{inertia:g} {implausible} kg·cm².")
        solid_kg = STEEL_KG_MM3 * math.pi / 4 * outer_mm**3 * _LONGEST_PIECE_IN_DIAMETERS
        for column in mass_columns:
            if (mass := getattr(self, column)) and mass > solid_kg:
                raise FieldError(column, f"{mass:g} {implausible} kg.")


class RatedRow(columns.RatedFigures, CouplingRow):
    @model_validator(mode="after")
    def _has_a_plausible_peak(self) -> Self:
        self._require_rising("rated_torque_nm", "max_torque_nm")
        if self.max_torque_nm and self.max_torque_nm > 20 * self.rated_torque_nm:
            raise FieldError("max_torque_nm", "is over 20 times the rated torque; give both in N·m.")
        return self


class GearRow(columns.GearCouplingFigures, RatedRow):
    series: Annotated[str, columns.SERIES] = GEAR_SERIES
    max_bore_mm: Annotated[float, columns.MAX_BORE]

    @model_validator(mode="after")
    def _is_plausible(self) -> Self:
        self._require_rising("min_bore_mm", "max_bore_mm", "hub_diameter_mm", "outer_mm")
        require_torque_to_suit(self.rated_torque_nm, self.outer_mm)
        self._require_bulk_to_suit(self.outer_mm, "inertia_kgcm2", "short_hub_kg", "long_hub_kg", "sleeve_kg")
        return self


class HrcRow(columns.HrcFigures, RatedRow):
    series: Annotated[str, columns.SERIES] = HRC_SERIES

    @model_validator(mode="after")
    def _is_plausible(self) -> Self:
        self.require_both_or_neither("bush", "bush_max_mm")
        if self.bored_max_mm is None and self.bush is None:
            raise FieldError("bored_max_mm", "is missing; give it, or bush with bush_max_mm.")
        self._require_rising("bored_min_mm", "bored_max_mm", "hub_diameter_mm", "outer_mm")
        self._require_rising("bush_min_mm", "bush_max_mm", "hub_diameter_mm", "outer_mm")
        require_torque_to_suit(self.rated_torque_nm, self.outer_mm)
        self._require_bulk_to_suit(self.outer_mm, "inertia_kgcm2", "bored_hub_kg", "bush_hub_kg", "element_kg")
        return self


class SpiderRow(columns.SpiderFigures, RatedRow):
    series: Annotated[str, columns.SERIES] = JAW_SERIES
    shore_a: Annotated[int, columns.SHORE_A, WHOLE_FLOATS]

    def stiffness_by_percent(self) -> dict[int, float]:
        """The points that the row gives, in rising per cent of the rated torque."""
        points = {percent: getattr(self, f"stiffness_{percent}_knm_rad") for percent in (25, 50, 75, 100)}
        return {percent: stiffness for percent, stiffness in points.items() if stiffness is not None}

    @model_validator(mode="after")
    def _is_plausible(self) -> Self:
        self._require_rising("vibratory_torque_nm", "rated_torque_nm")
        low, high = _STIFFNESS_KNM_RAD_PER_RATED_NM
        for percent, stiffness in self.stiffness_by_percent().items():
            if not low <= stiffness / self.rated_torque_nm <= high:
                raise FieldError(
                    f"stiffness_{percent}_knm_rad",
                    f"{stiffness:g} is implausible for a rating of {self.rated_torque_nm:g} N·m; "
                    "give it in kN·m/rad, and the rating in N·m.",
                )
        return self


class JawHubRow(columns.JawHubFigures, CouplingRow):
    series: Annotated[str, columns.SERIES] = JAW_SERIES
    hub: Annotated[str, columns.HUB_FORM]
    material: Annotated[columns.HubMaterial, columns.HUB_MATERIAL]
    max_bore_mm: Annotated[float, columns.MAX_BORE]

    @model_validator(mode="after")
    def _is_plausible(self) -> Self:
        takes_bush = self.hub.upper() in ("I", "E")
        if self.bush and not takes_bush:
            raise FieldError("hub", "does not say from which face the taper bush goes in; give I or E.")
        if takes_bush and not self.bush:
            raise FieldError("bush", "is missing; hubs I and E take a taper bush, so give its number.")
        self._require_rising("min_bore_mm", "max_bore_mm", "hub_diameter_mm")
        self._require_rising("max_bore_mm", "outer_mm")
        self._require_bulk_to_suit(self.outer_mm, "coupling_inertia_kgcm2", "hub_mass_kg")
        return self


class SteelRow(columns.SteelCouplingFigures, RatedRow):
    """A grid or flanged steel gear coupling, sold whole."""

    # Its other columns are much like those of the table of gear couplings with a polyamide sleeve.
    MARK = ("family", ("grid", "steelgear"))

    family: Annotated[columns.SteelFamily, choice("Its design, which decides the method.")]
    series: Annotated[str | None, columns.SERIES] = None
    max_bore_mm: Annotated[float, columns.MAX_BORE]
    recalled: Annotated[list[str] | None, items("The columns for which no source was at hand.", at_most=30)] = None

    @field_validator("origin")
    @classmethod
    def _built_in_is_estimated(cls, origin: Origin) -> Origin:
        """The built-in rows stand for several makers' parts, unlike the other tables of couplings."""
        return origin if origin.is_users else replace(origin, is_estimated=True)

    @model_validator(mode="after")
    def _is_plausible(self) -> Self:
        self.refuse_together("angular_deg", "angular_per_hub_deg")
        self._require_rising("min_bore_mm", "max_bore_mm", "hub_diameter_mm", "outer_mm")
        self._require_rising("hub_length_mm", "length_mm")
        self._require_rising("min_temperature_c", "max_temperature_c")
        self._require_rising("grease_kg", "mass_kg")
        require_torque_to_suit(self.rated_torque_nm, self.outer_mm)
        self._require_bulk_to_suit(self.outer_mm, "inertia_kgcm2", "mass_kg")
        return self


class MotorShaftRow(StrictModel):
    """The shaft end of a motor frame. Only an IEC frame (IEC 60072) has another one with two poles."""

    frame: int
    diameter_mm: float
    length_mm: float | None = None
    two_pole_diameter_mm: float | None = None
    two_pole_length_mm: float | None = None

    def for_poles(self, is_two_pole: bool) -> float:
        return (is_two_pole and self.two_pole_diameter_mm) or self.diameter_mm
