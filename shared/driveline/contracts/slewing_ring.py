"""The request for a slewing ring."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from driveline.contracts.designations import name_key
from driveline.contracts.fields import (
    NO_UNIT,
    WHOLE_FLOATS,
    FieldError,
    StrictModel,
    choice,
    flag,
    items,
    number,
    text,
    whole,
)
from driveline.contracts.requests import (
    MAX_CYCLE_STEPS,
    MAX_INERTIA_KGM2,
    MAX_LIFE_H,
    MAX_LOAD_KN,
    MAX_SPEED_RPM,
    MAX_TORQUE_NM,
    START_TORQUE_RATIO,
    ComponentRequest,
)
from driveline.contracts.slewing_ring_part import MAX_CURVE_POINTS as MAX_CURVE_POINTS
from driveline.contracts.slewing_ring_part import Construction as Construction
from driveline.contracts.slewing_ring_part import CurvePoint as CurvePoint
from driveline.contracts.slewing_ring_part import Gear as Gear
from driveline.contracts.slewing_ring_part import SlewingRingPart as SlewingRingPart

Axis = Literal["vertical", "horizontal", "changing"]
Application = Literal[
    "construction_machinery",
    "forestry_machinery",
    "foundry",
    "aerial_work_platform",
    "general_normal",
    "general_heavy",
    "measuring_equipment",
    "robots_and_handling",
    "rail_vehicle",
    "special_vehicle",
    "underground_mining",
    "ship_crane",
    "crane_normal",
    "crane_heavy",
    "forklift_attachment",
    "wind_turbine",
    "machine_tool",
]

MAX_MOMENT_KNM = 1e7
MAX_MASSES = 100

# A request gives at most one field of each group.
DRIVE_FIELDS = ("tooth_force_kn", "ring_torque_knm", "pinion_torque_nm")
PEAK_FIELDS = ("peak_tooth_force_kn", "start_torque_ratio")
SPEED_FIELDS = ("speed_rpm", "pinion_speed_rpm")

_FIELDS_THAT_NEED_TEETH = ("tooth_force_kn", "peak_tooth_force_kn", "pinion_torque_nm", "pinion_speed_rpm")

AXIAL_LOAD = number(
    "Axial load: positive in compression, negative when suspended.", "kN", ge=-MAX_LOAD_KN, le=MAX_LOAD_KN, common=True
)
TILTING_MOMENT = number("Tilting moment.", "kN·m", ge=0, le=MAX_MOMENT_KNM, common=True)
RADIAL_LOAD = number("Radial load, without the tooth force.", "kN", ge=0, le=MAX_LOAD_KN, common=True)


class SlewingRingLoadCase(StrictModel):
    """Loads that act together, without any factor."""

    name: Annotated[str | None, text("What the result calls this case.", max_length=80, common=True)] = None
    axial_load_kn: Annotated[float, AXIAL_LOAD]
    tilting_moment_knm: Annotated[float, TILTING_MOMENT]
    radial_load_kn: Annotated[float, RADIAL_LOAD] = 0


class SlewingRingMass(StrictModel):
    """A mass that the ring carries and turns."""

    mass_kg: Annotated[float, number("Its mass.", "kg", gt=0, le=1e8, common=True)]
    radius_m: Annotated[
        float,
        number(
            "From the axis to its centre of gravity; negative behind the axis.", "m", ge=-1000, le=1000, common=True
        ),
    ]
    inertia_kgm2: Annotated[
        float, number("Its inertia about its own centre of gravity.", "kg·m²", ge=0, le=MAX_INERTIA_KGM2)
    ] = 0
    payload: Annotated[bool, flag("Whether the ring also works without it.", common=True)] = False


class SlewingRingRequest(ComponentRequest):
    """A slewing ring under axial load, tilting moment and radial load, with or without teeth."""

    kind: Annotated[Literal["slewing_ring"], choice("What to size.")] = "slewing_ring"
    axial_load_kn: Annotated[float | None, AXIAL_LOAD] = None
    tilting_moment_knm: Annotated[float | None, TILTING_MOMENT] = None
    radial_load_kn: Annotated[float, RADIAL_LOAD] = 0
    load_cases: Annotated[
        list[SlewingRingLoadCase] | None,
        items("Several sets of loads, in place of the one. Each check takes its worst.", at_most=MAX_CYCLE_STEPS),
    ] = None
    masses: Annotated[
        list[SlewingRingMass] | None,
        items("What the ring carries, in place of the axial load and the tilting moment.", at_most=MAX_MASSES),
    ] = None
    side_force_kn: Annotated[
        float | None, number("Wind or side pull, added to every load case.", "kN", ge=0, le=MAX_LOAD_KN)
    ] = None
    side_force_height_m: Annotated[float, number("How far above the ring the side force acts.", "m", ge=0, le=1000)] = 0
    application: Annotated[
        Application | None, choice("The machine, which sets the factor fa. Or give application_factor.", common=True)
    ] = None
    application_factor: Annotated[float | None, number("fa, in place of application.", NO_UNIT, ge=1, le=10)] = None
    static_safety: Annotated[float, number("Static safety S0, on top of fa.", NO_UNIT, ge=1, le=10)] = 1
    gear: Annotated[Gear, choice("Which ring has teeth. A named part's own if left out.", common=True)] = "none"
    tooth_force_kn: Annotated[
        float | None,
        number(
            "Running tooth force of each pinion. With no force or torque, from friction and run-up.",
            "kN",
            ge=0,
            le=MAX_LOAD_KN,
        ),
    ] = None
    ring_torque_knm: Annotated[float | None, number("Running torque at the ring.", "kN·m", ge=0, le=MAX_MOMENT_KNM)] = (
        None
    )
    pinion_torque_nm: Annotated[
        float | None, number("Running torque of each pinion.", "N·m", ge=0, le=MAX_TORQUE_NM)
    ] = None
    peak_tooth_force_kn: Annotated[
        float | None, number("Largest tooth force; else the running force times fa.", "kN", ge=0, le=MAX_LOAD_KN)
    ] = None
    start_torque_ratio: Annotated[float | None, START_TORQUE_RATIO] = None
    life_h: Annotated[
        float | None, number("Hours of turning. If left out, life is not checked.", "h", gt=0, le=MAX_LIFE_H)
    ] = None
    speed_rpm: Annotated[
        float | None,
        number("Speed of the ring; 0 if no speed is given.", "rpm", ge=0, le=MAX_SPEED_RPM, common=True),
    ] = None
    pinion_speed_rpm: Annotated[
        float | None, number("Speed of the pinion, in place of speed_rpm.", "rpm", ge=0, le=MAX_SPEED_RPM)
    ] = None
    pinion_teeth: Annotated[int, whole("Teeth of the pinion.", ge=5, le=1000), WHOLE_FLOATS] = 17
    pinions: Annotated[int, whole("How many pinions drive the ring.", ge=1, le=24), WHOLE_FLOATS] = 1
    run_up_s: Annotated[
        float | None,
        number("Time from rest to full speed. If left out, no torque is counted for it.", "s", ge=0.001, le=1e5),
    ] = None
    inertia_kgm2: Annotated[
        float | None,
        number(
            "Inertia of all that turns, about the ring's axis; else that of the masses.",
            "kg·m²",
            gt=0,
            le=MAX_INERTIA_KGM2,
        ),
    ] = None
    axis: Annotated[Axis, choice("How the axis of rotation stands.")] = "vertical"
    continuous: Annotated[bool, flag("Whether the ring turns without pause, rather than slewing.")] = False
    min_inner_mm: Annotated[float | None, number("Smallest free inner diameter.", "mm", ge=0, le=1e5)] = None
    families: Annotated[list[Construction] | None, items("Select from these constructions only.", at_most=10)] = None
    part: Annotated[SlewingRingPart | None, choice("Check this ring, given by its figures, instead of selecting.")] = (
        None
    )

    @property
    def stated_gear(self) -> Gear | None:
        """From `gear`, else from `part`. None leaves it to the designation or, with none, to the default."""
        if self.gives("gear"):
            return self.gear
        return self.part.gear if self.part else None

    @property
    def field_that_needs_teeth(self) -> str | None:
        given = (name for name in _FIELDS_THAT_NEED_TEETH if getattr(self, name) is not None)
        return next(given, "pinions" if self.pinions > 1 else None)

    @model_validator(mode="after")
    def _is_one_duty(self) -> Self:
        self.require_one_of("axial_load_kn", "load_cases", "masses")
        self.require_one_of("tilting_moment_knm", "load_cases", "masses")
        self.refuse_together("load_cases", "radial_load_kn")
        self.require_one_of("application", "application_factor")
        for group in (DRIVE_FIELDS, PEAK_FIELDS, SPEED_FIELDS, ("designation", "part")):
            self.refuse_together(*group)
        if self.peak_tooth_force_kn is not None and self.peak_tooth_force_kn < (self.tooth_force_kn or 0):
            raise FieldError("peak_tooth_force_kn", "is below tooth_force_kn; give the largest force on the teeth.")
        self._require_whole_machine()
        if self.part:
            self._require_part_as_asked(self.part)
        is_plain = self.stated_gear == "none" or (self.stated_gear is None and self.designation is None)
        if is_plain and (name := self.field_that_needs_teeth):
            raise FieldError("gear", f"{name} needs a ring with teeth; give internal or external, or leave {name} out.")
        return self

    def _require_whole_machine(self) -> None:
        if self.masses and self.axis != "vertical":
            message = f"need a vertical axis, and axis is {self.axis}; enter the loads on the ring in their place."
            raise FieldError("masses", message)
        if self.side_force_height_m and self.side_force_kn is None:
            raise FieldError("side_force_kn", "is missing; enter the force that acts at side_force_height_m.")
        if self.run_up_s and not (self.masses or self.inertia_kgm2):
            raise FieldError("inertia_kgm2", "is missing; run_up_s needs it, so enter inertia_kgm2 or masses.")
        if self.run_up_s and not any(map(self.gives, SPEED_FIELDS)):
            raise FieldError("speed_rpm", "is missing; run_up_s needs it, so enter speed_rpm or pinion_speed_rpm.")

    def _require_part_as_asked(self, part: SlewingRingPart) -> None:
        if part.gear and self.gives("gear") and part.gear != self.gear:
            raise FieldError("part.gear", f"{part.gear} contradicts gear, which is {self.gear}; make them agree.")
        if part.gear_column and self.stated_gear in (None, "none"):
            raise FieldError("part.gear", f"a ring with {part.gear_column} has teeth; give internal or external.")
        if self.families and part.construction not in self.families:
            raise FieldError("families", f"leaves out the part's {part.construction}; add it, or leave families out.")
        if self.maker and part.gives("maker") and name_key(self.maker) != name_key(part.maker):
            raise FieldError("maker", "contradicts part.maker; give only one of them.")
