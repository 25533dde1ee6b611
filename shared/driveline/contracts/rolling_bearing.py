"""The request for a rolling bearing."""

import math
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, model_validator

from driveline.contracts.designations import name_key
from driveline.contracts.fields import (
    NO_UNIT,
    WHOLE_FLOATS,
    FieldError,
    Share,
    StrictModel,
    choice,
    flag,
    items,
    number,
    text,
    whole,
)
from driveline.contracts.machines import MACHINE, MachineId
from driveline.contracts.requests import (
    LOAD_CLASS,
    MAX_CYCLE_STEPS,
    MAX_LIFE_H,
    MAX_LOAD_KN,
    SPEED,
    STEEL_KG_MM3,
    ComponentRequest,
    LoadClass,
    RotatingRing,
    require_whole_cycle,
)

BearingType = Literal[
    "deep_groove_ball",
    "self_aligning_ball",
    "angular_contact_ball",
    "cylindrical_roller",
    "spherical_roller",
    "tapered_roller",
    "needle_roller",
    "thrust_ball",
    "tapered_roller_thrust",
    "cylindrical_roller_thrust",
    "double_row_angular_contact_ball",
    "spherical_roller_thrust",
    "insert_ball",
]
AccuracyClass = Literal["0", "6", "5", "4"]
Housing = Literal["pillow_block", "square_flange", "oval_flange", "none"]
Standard = Literal["iso", "gost"]

MAX_DIMENSION_MM = 20_000
# Real bearings stay under 0.4 kN for each mm² of mean diameter times section; newtons give more than 3.
MAX_RATING_KN_MM2 = 2
# ISO 281 and ISO 76 derive e and every y from the contact angle, so that each product e·y is a constant of the type.
AXIAL_FACTORS_TIMES_E: dict[BearingType, dict[str, float]] = {
    "self_aligning_ball": {"y1": 0.63, "y2": 0.975, "y0": 0.66},
    "spherical_roller": {"y1": 0.675, "y2": 1.005, "y0": 0.66},
    "tapered_roller": {"y": 0.6, "y0": 0.33},
    "double_row_angular_contact_ball": {"y1": 0.625, "y2": 0.99, "y0": 0.53},
}

RADIAL_LOAD = number("Radial load on the bearing; 0 for a purely axial one.", "kN", ge=0, le=MAX_LOAD_KN, common=True)
AXIAL_LOAD = number("External axial load on the bearing.", "kN", ge=0, le=MAX_LOAD_KN, common=True)
STANDARD = choice("The system of names that designation follows; else ISO, unless the name can only be GOST.")


def _dimension(description: str, *, common: bool = False) -> object:
    return number(description, "mm", ge=0.1, le=MAX_DIMENSION_MM, common=common)


def _rating(description: str) -> object:
    return number(description, "kN", ge=1e-3, le=MAX_LOAD_KN, common=True)


def _factor(description: str) -> object:
    return number(description, NO_UNIT, ge=0.01, le=20)


def _digits_as_text(value: object) -> object:
    if isinstance(value, int | float) and not isinstance(value, bool) and 0 <= value < 10**9 and value % 1 == 0:
        return str(int(value))
    return value


# Names such as 6205 or class 6 are often written without quotes.
_DIGITS = BeforeValidator(_digits_as_text)


class RollingBearingPart(StrictModel):
    """One bearing, as its maker lists it."""

    maker: Annotated[str, text("Who makes it.")] = "unspecified"
    designation: Annotated[str | None, text("The maker's full name for it, such as 6205-2RS."), _DIGITS] = None
    size: Annotated[str | None, text("Basic designation, such as 6205."), _DIGITS] = None
    type: Annotated[BearingType, choice("Type of bearing.", common=True)]
    series: Annotated[
        str | None, text("Series, such as 62 or 313; else taken from the standard envelope."), _DIGITS
    ] = None
    bore_mm: Annotated[float, _dimension("Bore, d.", common=True)]
    outer_mm: Annotated[float, _dimension("Outer diameter, D.", common=True)]
    width_mm: Annotated[float, _dimension("Overall width, or the height of a thrust bearing.", common=True)]
    dynamic_rating_kn: Annotated[float, _rating("Basic dynamic load rating, C, for a million turns.")]
    static_rating_kn: Annotated[float, _rating("Basic static load rating, C0.")]
    fatigue_limit_kn: Annotated[
        float | None, number("Fatigue load limit, Cu or Pu; needed for a_ISO.", "kN", ge=1e-6, le=MAX_LOAD_KN)
    ] = None
    limiting_speed_rpm: Annotated[float | None, number("The maker's speed limit.", "rpm", ge=1, le=2e6)] = None
    mass_kg: Annotated[float | None, number("Mass.", "kg", gt=0, le=1e6)] = None
    f0: Annotated[float | None, number("Calculation factor of a deep groove bearing.", NO_UNIT, ge=1, le=30)] = None
    e: Annotated[float | None, _factor("The ratio Fa/Fr above which the load factors change.")] = None
    y: Annotated[float | None, _factor("Axial factor of a tapered roller bearing.")] = None
    y0: Annotated[float | None, _factor("Static axial factor of a tapered bearing, or one with two rows.")] = None
    y1: Annotated[float | None, _factor("Axial factor up to e of a bearing with two rows.")] = None
    y2: Annotated[float | None, _factor("Axial factor above e of a bearing with two rows.")] = None
    load_centre_mm: Annotated[
        float | None, _dimension("Distance a from the back face of a tapered or angular bearing to its load centre.")
    ] = None

    @property
    def name(self) -> str:
        return self.designation or self.size or f"{self.bore_mm:g}x{self.outer_mm:g}x{self.width_mm:g}"

    @model_validator(mode="after")
    def _suits_its_size(self) -> Self:
        if self.bore_mm >= self.outer_mm:
            raise FieldError(
                "bore_mm", f"{self.bore_mm:g} is not below outer_mm, {self.outer_mm:g}; see whether they are swapped."
            )
        section_mm = max(self.width_mm, (self.outer_mm - self.bore_mm) / 2)
        most_kn = MAX_RATING_KN_MM2 * section_mm * (self.outer_mm + self.bore_mm) / 2
        for column, rating_kn, limit_kn in (
            ("dynamic_rating_kn", self.dynamic_rating_kn, most_kn),
            ("static_rating_kn", self.static_rating_kn, most_kn),
            ("fatigue_limit_kn", self.fatigue_limit_kn or 0, self.static_rating_kn / 2),
        ):
            if rating_kn > limit_kn:
                raise FieldError(column, f"{rating_kn:g} kN is too much for this bearing; if newtons, divide by 1000.")
        solid_kg = STEEL_KG_MM3 * math.pi / 4 * self.outer_mm**2 * self.width_mm
        if self.mass_kg and self.mass_kg > 20 * solid_kg + 0.001:
            raise FieldError("mass_kg", f"{self.mass_kg:g} kg is too much for this bearing; if grams, divide by 1000.")
        return self

    @model_validator(mode="after")
    def _factors_agree(self) -> Self:
        if self.y1 and self.y2 and self.y1 > self.y2:
            raise FieldError("y1", f"{self.y1:g} is above y2, {self.y2:g}; see whether they are swapped.")
        for column, product in AXIAL_FACTORS_TIMES_E.get(self.type, {}).items():
            factor = getattr(self, column)
            if factor and self.e and not product / 2 <= factor * self.e <= product * 2:
                raise FieldError(
                    column,
                    f"{factor:g} does not go with e = {self.e:g}, which implies {product / self.e:.2g}; check both.",
                )
        return self


class RollingBearingStep(StrictModel):
    """One step of a duty cycle."""

    share: Share
    radial_load_kn: Annotated[float, RADIAL_LOAD]
    axial_load_kn: Annotated[float, AXIAL_LOAD] = 0
    speed_rpm: Annotated[float, SPEED]


class RollingBearingRequest(ComponentRequest):
    """Selects or checks a rolling bearing by ISO 281 and ISO 76."""

    kind: Annotated[Literal["rolling_bearing"], choice("What to size.")] = "rolling_bearing"
    radial_load_kn: Annotated[float | None, RADIAL_LOAD] = None
    axial_load_kn: Annotated[float, AXIAL_LOAD] = 0
    speed_rpm: Annotated[float | None, SPEED] = None
    duty_cycle: Annotated[
        list[RollingBearingStep] | None,
        items("Loads and speeds that vary, in place of one load and speed.", at_most=MAX_CYCLE_STEPS),
    ] = None
    life_h: Annotated[
        float | None,
        number("Life needed; 20000 unless it is given in another way.", "h", gt=0, le=MAX_LIFE_H, common=True),
    ] = None
    service_years: Annotated[
        float | None, number("Life needed, with shifts, in place of life_h.", "years", gt=0, le=200)
    ] = None
    shifts: Annotated[int | None, whole("Shifts a day, with service_years.", ge=1, le=3), WHOLE_FLOATS] = None
    life_revolutions: Annotated[
        float | None, number("Life needed, in place of life_h.", "revolutions", gt=0, le=1e15)
    ] = None
    bore_mm: Annotated[float | None, _dimension("The bore, exactly. Give this or min_bore_mm.", common=True)] = None
    min_bore_mm: Annotated[float | None, number("Smallest bore that will do.", "mm", ge=0, le=MAX_DIMENSION_MM)] = None
    max_width_mm: Annotated[float | None, number("Largest width that fits.", "mm", gt=0, le=1e5)] = None
    families: Annotated[list[BearingType] | None, items("Only these types of bearing.", at_most=20)] = None
    sealed: Annotated[bool | None, flag("With contact seals, or without; else as each bearing is listed.")] = None
    adapter_sleeve: Annotated[
        bool, flag("Mount a self-aligning or spherical roller bearing on an adapter sleeve, on a plain shaft.")
    ] = False
    housing: Annotated[
        Housing | None, choice("The housing of an insert bearing; else a pillow block. Naming one keeps to inserts.")
    ] = None
    axial_either_way: Annotated[bool, flag("Whether this bearing alone must hold the shaft in both directions.")] = (
        False
    )
    machine: Annotated[MachineId | None, MACHINE] = None
    load_class: Annotated[LoadClass, LOAD_CLASS] = "uniform"
    load_factor: Annotated[
        float | None, number("Shock factor kσ on the load, in place of load_class.", NO_UNIT, ge=1, le=20)
    ] = None
    rotating_ring: Annotated[RotatingRing, choice("The ring that turns relative to the load.")] = "inner"
    reliability_percent: Annotated[
        float, number("Share of bearings that must reach the life.", "%", ge=90, le=99.95)
    ] = 90
    viscosity_mm2_s: Annotated[
        float | None,
        number(
            "The oil's viscosity at running temperature; with contamination_factor, gives a_ISO.", "mm²/s", gt=0, le=1e6
        ),
    ] = None
    contamination_factor: Annotated[
        float | None,
        number("eC, from 0 (very dirty) to 1 (very clean); goes with viscosity_mm2_s.", NO_UNIT, ge=0, le=1),
    ] = None
    static_safety: Annotated[
        float | None, number("Least C0/P0; else 1 to 3, by load class and type.", NO_UNIT, gt=0, le=100)
    ] = None
    opposed_radial_load_kn: Annotated[
        float | None,
        number(
            "Radial load on the like bearing that an angular contact or tapered one is set against; else its own.",
            "kN",
            ge=0,
            le=MAX_LOAD_KN,
        ),
    ] = None
    require_partner: Annotated[
        bool, flag("Hold even a named tapered or angular contact bearing to review if its partner's load is not given.")
    ] = False
    load_factors: Annotated[
        Literal["iso281", "classic"], choice("X and Y by ISO 281, or by the older GOST practice.")
    ] = "iso281"
    accuracy_class: Annotated[
        AccuracyClass, choice("Tolerance class, from 0 (normal) to 4 (finest); it sets the mounting advice."), _DIGITS
    ] = "0"
    standard: Annotated[Standard | None, STANDARD] = None
    part: Annotated[RollingBearingPart | None, choice("Check this bearing, given by its catalogue figures.")] = None

    @model_validator(mode="after")
    def _has_one_duty(self) -> Self:
        self.require_one_of("radial_load_kn", "duty_cycle")
        self.require_one_of("speed_rpm", "duty_cycle")
        if self.duty_cycle:
            if self.axial_load_kn:
                raise FieldError("axial_load_kn", "contradicts duty_cycle; give it in each step that has it.")
            require_whole_cycle(step.share for step in self.duty_cycle)
        self.refuse_together("life_h", "service_years", "life_revolutions")
        self.require_both_or_neither("service_years", "shifts")
        self.refuse_together("bore_mm", "min_bore_mm")
        self.refuse_together("load_class", "load_factor")
        self.require_both_or_neither("viscosity_mm2_s", "contamination_factor")
        return self

    @model_validator(mode="after")
    def _names_one_part(self) -> Self:
        if self.part is None:
            return self
        if self.designation and name_key(self.designation) != name_key(self.part.name):
            raise FieldError("designation", "contradicts part; give only one of them, or name the part inside part.")
        if self.maker and name_key(self.maker) != name_key(self.part.maker):
            raise FieldError("maker", "contradicts part; name the maker inside part.")
        return self
