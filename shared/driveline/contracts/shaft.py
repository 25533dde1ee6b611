"""The request for a shaft on two bearings."""

import math
import re
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, model_validator

from driveline.contracts.designations import name_key
from driveline.contracts.fields import NO_UNIT, FieldError, StrictModel, choice, flag, items, number, text
from driveline.contracts.machines import MACHINE, MachineId
from driveline.contracts.requests import (
    DRIVER,
    LOAD_CLASS,
    MAX_LIFE_H,
    MAX_SPEED_RPM,
    POWER,
    SHARE_SUM_TOLERANCE,
    START_TORQUE_RATIO,
    TEMPERATURE,
    TORQUE,
    Driver,
    LoadClass,
    SizingRequest,
    require_power_or_torque,
)
from driveline.contracts.rolling_bearing import BearingType, RollingBearingPart
from driveline.contracts.shaft_items import MountedItem, NotchFactors, Place, diameter, notch_at, place

Arrangement = Literal["locating_a", "locating_b", "face_to_face", "back_to_back"]
# Those of catalogs/common/steels.csv, so that a request is refused, and the API documented, without reading it.
Material = Literal["C45+N", "C45+QT", "42CrMo4+QT", "S235", "S355", "1.4301"]
# A name that leaves the heat treatment open takes the weaker one.
_OTHER_STEEL_NAMES: dict[str, Material] = {
    **dict.fromkeys(("1045", "c45", "1045normalised", "1045normalized"), "C45+N"),
    **dict.fromkeys(("1045qt", "1045quenchedandtempered"), "C45+QT"),
    **dict.fromkeys(("4140", "42crmo4", "4140qt", "4140quenchedandtempered"), "42CrMo4+QT"),
    "304": "1.4301",
}

MAX_ITEMS = 30
MAX_SECTIONS = 50
# Each unknown hand or direction of thrust doubles the combinations that are worked through.
MAX_UNKNOWNS = 5
MIN_SPAN_MM = 1


class ShaftSection(StrictModel):
    """A length of one diameter. It begins where the one before it ends."""

    to_mm: Annotated[float, place("Where the section ends.", common=True)]
    diameter_mm: Annotated[float, diameter("Its diameter.", common=True)]
    notch_factors: Annotated[NotchFactors | None, notch_at("the step at its end; else [2.7, 2.2]")] = None


class ShaftBearing(StrictModel):
    """What is asked of one of the two bearings."""

    designation: Annotated[
        str | None, text("Check this bearing instead of selecting one. Case, spaces and hyphens do not matter.")
    ] = None
    maker: Annotated[str | None, text("Only this maker's bearings.")] = None
    part: Annotated[RollingBearingPart | None, choice("Check this bearing, given by its catalogue figures.")] = None
    families: Annotated[list[BearingType] | None, items("Only these types of bearing.", at_most=20)] = None
    sealed: Annotated[bool | None, flag("Whether the bearing must have seals of its own.")] = None
    max_outer_mm: Annotated[float | None, number("Largest outer diameter that fits.", "mm", gt=0, le=1e5)] = None
    max_width_mm: Annotated[float | None, number("Largest width that fits.", "mm", gt=0, le=1e5)] = None

    @property
    def is_named(self) -> bool:
        return self.designation is not None or self.part is not None

    @model_validator(mode="after")
    def _names_one_part(self) -> Self:
        for field, own in (("designation", "name"), ("maker", "maker")):
            if self.part and self.gives(field) and name_key(getattr(self, field)) != name_key(getattr(self.part, own)):
                raise FieldError(field, "contradicts part; remove it, or enter it inside part.")
        return self


def _steel_meant(name: object) -> object:
    if type(name) not in (str, int):
        return name
    return _OTHER_STEEL_NAMES.get(re.sub(r"^(?:aisi|sae)|[\s-]", "", str(name).casefold()), name)


def _two_bearings(places: object) -> object:
    if isinstance(places, list) and len(places) > 2:
        raise ValueError(
            f"lists {len(places)} bearings; enter exactly two. On three or more, the loads depend on how well the "
            "housings line up, which is not known. Split the shaft with a coupling, and size each half."
        )
    return places


class ShaftRequest(SizingRequest):
    """Selects or checks a shaft with its two rolling bearings and its keys, from what sits on it."""

    kind: Annotated[Literal["shaft"], choice("What to size.")] = "shaft"
    power_kw: Annotated[float | None, POWER] = None
    torque_nm: Annotated[float | None, TORQUE] = None
    speed_rpm: Annotated[float, number("Running speed.", "rpm", gt=0, le=MAX_SPEED_RPM, common=True)]
    machine: Annotated[MachineId | None, MACHINE] = None
    load_class: Annotated[LoadClass | None, LOAD_CLASS] = None
    application_factor: Annotated[
        float | None, number("Shock factor KA on the shaft and keys; else by load_class.", NO_UNIT, ge=1, le=20)
    ] = None
    load_factor: Annotated[
        float | None, number("Shock factor kσ on the bearings' loads; else by load_class.", NO_UNIT, ge=1, le=20)
    ] = None
    driver: Annotated[Driver, DRIVER] = "electric_motor"
    start_torque_ratio: Annotated[float, START_TORQUE_RATIO] = 3
    reversing: Annotated[bool, flag("Whether the torque changes direction in service, or starts are frequent.")] = False
    life_h: Annotated[float, number("Life wanted of each bearing.", "h", gt=0, le=MAX_LIFE_H)] = 20_000
    temperature_c: Annotated[float, TEMPERATURE] = 20
    reliability_percent: Annotated[
        float, number("Share of bearings that must reach the life.", "%", ge=90, le=99.95)
    ] = 90
    viscosity_mm2_s: Annotated[
        float | None,
        number("The oil's viscosity at running temperature; goes with contamination_factor.", "mm²/s", gt=0, le=1e6),
    ] = None
    contamination_factor: Annotated[
        float | None,
        number("eC, from 0 (very dirty) to 1 (very clean); goes with viscosity_mm2_s.", NO_UNIT, ge=0, le=1),
    ] = None
    bearings_at_mm: Annotated[
        list[Place],
        items("The middles of bearings a and b, the lower first.", at_least=2, at_most=2, unit="mm", common=True),
        BeforeValidator(_two_bearings),
    ]
    arrangement: Annotated[
        Arrangement, choice("Which bearing locates the shaft, or how an opposed pair is set.", common=True)
    ] = "locating_a"
    housings: Annotated[
        Literal["one", "separate"] | None,
        choice("Whether both bearings sit in one housing. Separate housings need bearings that align themselves."),
    ] = None
    bearing_a: Annotated[ShaftBearing | None, choice("The bearing at the lower position.")] = None
    bearing_b: Annotated[ShaftBearing | None, choice("The bearing at the higher position.")] = None
    diameter_mm: Annotated[float | None, diameter("The diameter of a plain shaft; else it is chosen.", common=True)] = (
        None
    )
    min_diameter_mm: Annotated[float | None, number("Smallest diameter to choose.", "mm", ge=0, le=20_000)] = None
    starts_at_mm: Annotated[float | None, place("Where the first of the sections begins.")] = None
    sections: Annotated[
        list[ShaftSection] | None, items("The outline of a stepped shaft, from its low end.", at_most=MAX_SECTIONS)
    ] = None
    material: Annotated[
        Material, choice("The shaft's steel. 1045, 4140 and 304 are understood too."), BeforeValidator(_steel_meant)
    ] = "C45+N"
    yield_mpa: Annotated[float | None, number("Yield strength Re, in place of material.", "MPa", ge=10, le=3000)] = None
    tensile_mpa: Annotated[float | None, number("Tensile strength Rm, with yield_mpa.", "MPa", ge=10, le=3000)] = None
    young_gpa: Annotated[float, number("Young's modulus E, with yield_mpa.", "GPa", ge=10, le=700)] = 210
    rotation: Annotated[
        Literal["clockwise", "anticlockwise", "both"], choice("Seen from the low end. A reversing drive takes both.")
    ] = "both"
    vertical: Annotated[bool, flag("Whether the shaft stands upright, with its high end on top.")] = False
    own_weight: Annotated[bool, flag("Whether the shaft's own weight counts as a load.")] = True
    shaft_safety: Annotated[float, number("Least safety against fatigue and yield.", NO_UNIT, ge=1, le=100)] = 1.5
    max_deflection_mm: Annotated[
        float | None, number("Largest deflection allowed; else the length over 1200.", "mm", gt=0, le=1e4)
    ] = None
    mounted: Annotated[list[MountedItem], items("What sits on the shaft.", at_most=MAX_ITEMS, common=True)]

    @property
    def is_opposed(self) -> bool:
        return self.arrangement in ("face_to_face", "back_to_back")

    def refuse_many_unknowns(self) -> None:
        """Called again once `machine` is applied, as a machine that reverses turns every thrust either way."""
        count = sum(item.has_unknown_hand or item.thrusts_either_way(self.reversing) for item in self.mounted)
        if count > MAX_UNKNOWNS:
            raise FieldError(
                "mounted",
                f"has {count} unknown hands and thrusts that act either way, and at most {MAX_UNKNOWNS} can be "
                "combined; enter hand for more of the gears, or either_way: false for more of the thrusts.",
            )

    @model_validator(mode="after")
    def _has_one_duty(self) -> Self:
        if not (self.load_class or self.machine or (self.application_factor and self.load_factor)):
            raise FieldError("load_class", "is missing; enter it, or machine, or application_factor and load_factor.")
        self.require_both_or_neither("viscosity_mm2_s", "contamination_factor")
        self.refuse_many_unknowns()
        return self

    @model_validator(mode="after")
    def _torque_has_a_path(self) -> Self:
        powered = [index for index, item in enumerate(self.mounted) if item.power]
        stated = [field for field in ("power_kw", "torque_nm") if self.gives(field)]
        if not powered:
            if stated:
                raise FieldError(
                    "mounted",
                    f"has no item with power, though {stated[0]} is given; enter power: in and power: out on the "
                    f"items that carry the torque, or remove {stated[0]} if the shaft is an idler.",
                )
            return self
        if not stated:
            raise FieldError("power_kw", f"is missing, and mounted[{powered[0]}] has power; enter it or torque_nm.")
        require_power_or_torque(self, power_kw=self.power_kw, speed_rpm=self.speed_rpm)
        for side in ("in", "out"):
            indices = [index for index in powered if self.mounted[index].power == side]
            if not indices:
                raise FieldError(
                    "mounted",
                    f"has no item with power: {side}, so its shares do not add up to 1; enter power: {side} on the "
                    f"item where the torque {'enters' if side == 'in' else 'leaves'}, such as a coupling or a load.",
                )
            total = math.fsum(self.mounted[index].share for index in indices)
            if abs(total - 1) > SHARE_SUM_TOLERANCE + 1e-12:
                raise FieldError(
                    f"mounted[{indices[-1]}].share",
                    f"the shares of the items with power: {side} add up to {total:g}; make them add up to 1.",
                )
        return self

    @model_validator(mode="after")
    def _has_one_steel(self) -> Self:
        self.require_both_or_neither("yield_mpa", "tensile_mpa")
        self.refuse_together("material", "yield_mpa")
        if self.yield_mpa and self.tensile_mpa and self.yield_mpa > self.tensile_mpa:
            raise FieldError(
                "yield_mpa", f"{self.yield_mpa:g} is above tensile_mpa, {self.tensile_mpa:g}; see if they are swapped."
            )
        return self

    @model_validator(mode="after")
    def _has_one_outline(self) -> Self:
        a_mm, b_mm = self.bearings_at_mm
        if b_mm - a_mm < MIN_SPAN_MM:
            raise FieldError(
                "bearings_at_mm",
                f"{b_mm:g} is not at least {MIN_SPAN_MM} mm above {a_mm:g}; enter two places apart, the lower first.",
            )
        self.refuse_together("diameter_mm", "min_diameter_mm", "sections")
        self.require_both_or_neither("sections", "starts_at_mm")
        if self.sections and self.starts_at_mm is not None:
            self._require_cover(self.starts_at_mm, self.sections)
        return self

    def _require_cover(self, start_mm: float, sections: list[ShaftSection]) -> None:
        end_mm = start_mm
        for index, section in enumerate(sections):
            if section.to_mm <= end_mm:
                raise FieldError(
                    f"sections[{index}].to_mm",
                    f"{section.to_mm:g} is not beyond {end_mm:g}, where the section begins; "
                    "list the sections from the low end, each with the place where it ends.",
                )
            end_mm = section.to_mm
        places = {f"mounted[{index}].at_mm": item.at_mm for index, item in enumerate(self.mounted)}
        places |= {f"bearings_at_mm[{index}]": at_mm for index, at_mm in enumerate(self.bearings_at_mm)}
        for field, at_mm in places.items():
            if not start_mm <= at_mm <= end_mm:
                way_out = "lower starts_at_mm" if at_mm < start_mm else "raise the last to_mm"
                raise FieldError(
                    "sections",
                    f"run from {start_mm:g} to {end_mm:g} mm and do not cover {field}, {at_mm:g}; "
                    f"{way_out}, or correct that place.",
                )
