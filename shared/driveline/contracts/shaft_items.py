"""What sits on a shaft: gears, pulleys, sprockets, couplings and plain loads."""

from typing import Annotated, Any, Literal, Self

from pydantic import model_validator

from driveline.contracts.fields import NO_UNIT, FieldError, StrictModel, choice, flag, items, number, text
from driveline.contracts.requests import MAX_LOAD_KN

ItemType = Literal[
    "spur_gear", "helical_gear", "bevel_gear", "chain", "toothed_belt", "v_belt", "flat_belt", "coupling", "load"
]
Hub = Literal["key", "shrink", "integral"]

MAX_PLACE_MM = 100_000
GEARS: tuple[ItemType, ...] = ("spur_gear", "helical_gear", "bevel_gear")
# The items that have a pitch diameter, and whose force follows from their torque.
WHEELS: tuple[ItemType, ...] = (*GEARS, "chain", "toothed_belt", "v_belt", "flat_belt")
# The fields that only some types use.
TYPES_BY_FIELD: dict[str, tuple[ItemType, ...]] = {
    **dict.fromkeys(("diameter_mm", "force_factor"), WHEELS),
    "pressure_angle_deg": GEARS,
    **dict.fromkeys(("helix_deg", "hand"), ("helical_gear", "bevel_gear")),
    **dict.fromkeys(("cone_deg", "apex"), ("bevel_gear",)),
    **dict.fromkeys(("radial_kn", "axial_kn", "either_way", "moment_knm"), ("coupling", "load")),
}
NEEDED_BY_TYPES: dict[str, tuple[tuple[ItemType, ...], str]] = {
    "diameter_mm": (WHEELS, "enter its pitch diameter"),
    "power": (WHEELS, "enter in or out. An idler pulley is a load, and an idler gear is two gears at one place"),
    "helix_deg": (("helical_gear",), "enter its helix angle"),
    "cone_deg": (("bevel_gear",), "enter its pitch cone angle"),
    "apex": (("bevel_gear",), "enter low or high, for the end of the shaft that its cone points to"),
}


def place(description: str, *, common: bool = False) -> Any:
    return number(description, "mm", ge=-MAX_PLACE_MM, le=MAX_PLACE_MM, common=common)


def diameter(description: str, *, common: bool = False) -> Any:
    return number(description, "mm", ge=1, le=20_000, common=common)


def notch_at(where: str) -> Any:
    return items(f"[Kf, Kfs], in bending and in torsion, of {where}.", at_least=2, at_most=2, unit=NO_UNIT)


Place = Annotated[float, place("A place along the shaft.")]
NotchFactors = list[Annotated[float, number("A fatigue notch factor.", NO_UNIT, ge=1, le=20)]]


class MountedItem(StrictModel):
    """One thing on the shaft. It acts at a point."""

    type: Annotated[ItemType, choice("What it is. A load is anything whose forces are known.", common=True)]
    at_mm: Annotated[float, place("Where its middle sits along the shaft.", common=True)]
    id: Annotated[str | None, text("A name for it in the result.")] = None
    element: Annotated[str | None, text("In a line, the id of the element that is fixed here.")] = None
    mass_kg: Annotated[float | None, number("Its mass; else it weighs nothing.", "kg", ge=0, le=1e7)] = None
    power: Annotated[
        Literal["in", "out"] | None, choice("Whether the torque enters or leaves the shaft here.", common=True)
    ] = None
    share: Annotated[
        float, number("Its share of the torque; those in, and those out, add up to 1.", NO_UNIT, gt=0, le=1)
    ] = 1
    toward_deg: Annotated[
        float | None,
        number(
            "Where its mate lies, or where radial_kn points: clockwise from straight up, seen from the low end. "
            "Else the worst direction is taken.",
            "°",
            ge=-360,
            le=360,
            common=True,
        ),
    ] = None
    diameter_mm: Annotated[float | None, diameter("Pitch diameter; a bevel gear's mean one.", common=True)] = None
    force_factor: Annotated[
        float | None, number("Force on the shaft over 2·T/d; else 1.2 to 4.5, by type.", NO_UNIT, ge=1, le=20)
    ] = None
    pressure_angle_deg: Annotated[float, number("A gear's normal pressure angle α.", "°", gt=0, le=45)] = 20
    helix_deg: Annotated[float | None, number("A gear's helix or spiral angle β.", "°", ge=0, le=60)] = None
    hand: Annotated[Literal["right", "left"] | None, choice("The hand of its helix; else the worse is taken.")] = None
    cone_deg: Annotated[float | None, number("A bevel gear's pitch cone angle δ.", "°", gt=0, le=90)] = None
    apex: Annotated[Literal["low", "high"] | None, choice("The end of the shaft that its cone points to.")] = None
    radial_kn: Annotated[float, number("A load's force across the shaft.", "kN", ge=0, le=MAX_LOAD_KN, common=True)] = 0
    axial_kn: Annotated[
        float, number("A load's thrust, positive towards the high end.", "kN", ge=-MAX_LOAD_KN, le=MAX_LOAD_KN)
    ] = 0
    either_way: Annotated[
        bool | None, flag("Whether the thrust may act in either direction; else only in a reversing drive.")
    ] = None
    moment_knm: Annotated[float, number("A moment that bends the shaft, in any plane.", "kN·m", ge=0, le=1e6)] = 0
    hub: Annotated[Hub | None, choice("How it is fixed to the shaft; by a key if it has power.")] = None
    width_mm: Annotated[
        float | None,
        number("The width of its hub; else wide enough for a key that bears over 1.3·d.", "mm", gt=0, le=1e5),
    ] = None
    hub_strength_mpa: Annotated[float, number("The yield strength of its hub.", "MPa", ge=1, le=3000)] = 250
    notch_factors: Annotated[NotchFactors | None, notch_at("its seat; else [2.7, 2.2], or [2.7, 3] at a key")] = None
    keys_listed: Annotated[bool, flag("False leaves its keys out of the parts, where another part lists them.")] = True

    @property
    def is_keyed(self) -> bool:
        return self.hub == "key" or (self.hub is None and self.power is not None)

    @property
    def has_unknown_hand(self) -> bool:
        return bool(self.helix_deg) and self.hand is None

    def thrusts_either_way(self, is_reversing: bool) -> bool:
        return bool(self.axial_kn) and (is_reversing if self.either_way is None else self.either_way)

    @model_validator(mode="after")
    def _suits_its_type(self) -> Self:
        for field, types in TYPES_BY_FIELD.items():
            if self.type not in types and self.gives(field):
                raise FieldError(
                    field, f"is not used by a {self.type}; remove it, or make the type {' or '.join(types)}."
                )
        for field, (types, way_out) in NEEDED_BY_TYPES.items():
            if self.type in types and not self.gives(field):
                raise FieldError(field, f"is missing, and a {self.type} needs it; {way_out}.")
        if self.gives("share") and not self.power:
            raise FieldError("power", "is missing, and share needs it; enter in or out, or remove share.")
        return self
