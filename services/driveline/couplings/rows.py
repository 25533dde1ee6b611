"""The rows of the four coupling tables, and what makes one implausible."""

import math
from itertools import pairwise
from typing import Annotated, Self

from pydantic import model_validator

from driveline.catalog.rows import PartRow
from driveline.contracts.coupling import MAX_SHAFT_MM, HubMaterial
from driveline.contracts.fields import WHOLE_FLOATS, FieldError, StrictModel, choice, number, text, whole
from driveline.contracts.requests import STEEL_KG_MM3

GEAR_SERIES = "SG"
HRC_SERIES = "SG-HRC"
JAW_SERIES = "SG-M"

# Far wider than real couplings spread, so that only a slip of the unit falls outside.
_TORQUE_NM_PER_OUTER_MM3 = (2e-6, 3e-2)
_INERTIA_KGCM2_PER_OUTER_CM5 = (3e-6, 5e-2)
_STIFFNESS_KNM_RAD_PER_RATED_NM = (1e-3, 10)
_LONGEST_PIECE_IN_DIAMETERS = 5

_SERIES = text("The range's name, with which a designation starts.", max_length=30)
_SIZE = text("Size within the series.", max_length=20)
_RATED_TORQUE = number("Rated torque.", "N·m", ge=1e-3, le=1e8)
_BORE = number("Largest bore.", "mm", gt=0, le=MAX_SHAFT_MM)

Code = Annotated[str | None, text("Order code.")]
Bush = Annotated[str | None, text("Taper bush number.", max_length=20)]
MaxTorque = Annotated[float | None, number("Largest peak torque.", "N·m", gt=0, le=1e9)]
MaxSpeed = Annotated[float | None, number("Largest speed.", "rpm", gt=0, le=500_000)]
Offset = Annotated[float | None, number("Largest offset.", "mm", ge=0, le=200)]
Angle = Annotated[float | None, number("Largest angle.", "°", ge=0, le=15)]
PilotBore = Annotated[float | None, number("Smallest bore; 0 for an unbored hub.", "mm", ge=0, le=MAX_SHAFT_MM)]
Diameter = Annotated[float | None, number("Diameter.", "mm", gt=0, le=10_000)]
Length = Annotated[float | None, number("Length.", "mm", ge=0, le=10_000)]
Mass = Annotated[float | None, number("Mass of one piece.", "kg", gt=0, le=1e5)]
Inertia = Annotated[float | None, number("Inertia of the whole coupling.", "kg·cm²", ge=1e-9, le=1e10)]
Stiffness = Annotated[float | None, number("Dynamic stiffness at that % of rated torque.", "kN·m/rad", gt=0, le=1e7)]


def require_torque_to_suit(rated_torque_nm: float, outer_mm: float | None) -> None:
    low, high = _TORQUE_NM_PER_OUTER_MM3
    if outer_mm and not low * outer_mm**3 <= rated_torque_nm <= high * outer_mm**3:
        raise FieldError(
            "rated_torque_nm", f"{rated_torque_nm:g} is implausible for a {outer_mm:g} mm coupling; give it in N·m."
        )


class CouplingRow(PartRow):
    size: Annotated[str, _SIZE]

    def _require_rising(self, *columns: str) -> None:
        figures = [(column, getattr(self, column)) for column in columns if self.gives(column)]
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


class RatedRow(CouplingRow):
    """The columns of the element that carries the torque."""

    rated_torque_nm: Annotated[float, _RATED_TORQUE]
    max_torque_nm: MaxTorque = None
    max_speed_rpm: MaxSpeed = None
    radial_mm: Offset = None
    axial_mm: Offset = None

    @model_validator(mode="after")
    def _has_a_plausible_peak(self) -> Self:
        self._require_rising("rated_torque_nm", "max_torque_nm")
        if self.max_torque_nm and self.max_torque_nm > 20 * self.rated_torque_nm:
            raise FieldError("max_torque_nm", "is over 20 times the rated torque; give both in N·m.")
        return self


class GearRow(RatedRow):
    series: Annotated[str, _SERIES] = GEAR_SERIES
    inertia_kgcm2: Inertia = None
    angular_per_hub_deg: Angle = None
    min_bore_mm: PilotBore = None
    max_bore_mm: Annotated[float, _BORE]
    outer_mm: Diameter = None
    hub_diameter_mm: Diameter = None
    sleeve_length_mm: Length = None
    short_hub_mm: Length = None
    long_hub_mm: Length = None
    gap_mm: Length = None
    length_cc_mm: Length = None
    length_lc_mm: Length = None
    length_ll_mm: Length = None
    short_hub_kg: Mass = None
    long_hub_kg: Mass = None
    sleeve_kg: Mass = None
    module_mm: Length = None
    teeth: Annotated[int | None, whole("Teeth on a hub.", ge=1, le=1000), WHOLE_FLOATS] = None
    tooth_width_mm: Length = None

    @model_validator(mode="after")
    def _is_plausible(self) -> Self:
        self._require_rising("min_bore_mm", "max_bore_mm", "hub_diameter_mm", "outer_mm")
        require_torque_to_suit(self.rated_torque_nm, self.outer_mm)
        self._require_bulk_to_suit(self.outer_mm, "inertia_kgcm2", "short_hub_kg", "long_hub_kg", "sleeve_kg")
        return self


class HrcRow(RatedRow):
    series: Annotated[str, _SERIES] = HRC_SERIES
    inertia_kgcm2: Inertia = None
    outer_mm: Diameter = None
    hub_diameter_mm: Diameter = None
    element_kg: Mass = None
    bored_min_mm: PilotBore = None
    bored_max_mm: Annotated[float | None, _BORE] = None
    bored_length_mm: Length = None
    bored_hub_kg: Mass = None
    bush: Bush = None
    bush_min_mm: PilotBore = None
    bush_max_mm: Annotated[float | None, _BORE] = None
    bush_length_mm: Length = None
    bush_hub_kg: Mass = None
    wrench_clearance_mm: Length = None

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


class SpiderRow(RatedRow):
    series: Annotated[str, _SERIES] = JAW_SERIES
    shore_a: Annotated[int, whole("Hardness.", "Shore A", ge=1, le=100), WHOLE_FLOATS]
    colour: Annotated[str | None, text("Colour.", max_length=30)] = None
    code: Code = None
    vibratory_torque_nm: Annotated[float | None, number("Largest vibratory torque TKW.", "N·m", ge=0, le=1e8)] = None
    stiffness_100_knm_rad: Stiffness = None
    stiffness_75_knm_rad: Stiffness = None
    stiffness_50_knm_rad: Stiffness = None
    stiffness_25_knm_rad: Stiffness = None
    angular_deg: Angle = None
    mass_kg: Mass = None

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


class JawHubRow(CouplingRow):
    series: Annotated[str, _SERIES] = JAW_SERIES
    hub: Annotated[str, text("The hub's form: A or B if bored, I or E with a taper bush.", max_length=10)]
    material: Annotated[HubMaterial, choice("What the hub is made of.")]
    code: Code = None
    bush: Bush = None
    min_bore_mm: PilotBore = None
    max_bore_mm: Annotated[float, _BORE]
    hub_length_mm: Length = None
    outer_mm: Diameter = None
    gap_mm: Length = None
    hub_diameter_mm: Diameter = None
    coupling_length_mm: Length = None
    hub_mass_kg: Mass = None
    coupling_inertia_kgcm2: Inertia = None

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


class MotorShaftRow(StrictModel):
    """The shaft end of a motor frame. Only an IEC frame (IEC 60072) has another one with two poles."""

    frame: int
    diameter_mm: float
    length_mm: float | None = None
    two_pole_diameter_mm: float | None = None
    two_pole_length_mm: float | None = None
