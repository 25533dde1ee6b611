"""The request for a slewing ring, and the figures that describe one ring."""

import math
from itertools import pairwise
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
    STEEL_KG_MM3,
    ComponentRequest,
)

Construction = Literal["four_point_ball", "crossed_roller", "three_row_roller"]
Gear = Literal["none", "internal", "external"]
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
MAX_CURVE_POINTS = 100
MAX_MASSES = 100

# A request gives at most one field of each group.
DRIVE_FIELDS = ("tooth_force_kn", "ring_torque_knm", "pinion_torque_nm")
PEAK_FIELDS = ("peak_tooth_force_kn", "start_torque_ratio")
SPEED_FIELDS = ("speed_rpm", "pinion_speed_rpm")

_FIELDS_THAT_NEED_TEETH = ("tooth_force_kn", "peak_tooth_force_kn", "pinion_torque_nm", "pinion_speed_rpm")
_GEAR_COLUMNS = ("module_mm", "teeth", "gear_pitch_diameter_mm", "tooth_force_normal_kn", "tooth_force_max_kn")

# Per mm of raceway diameter: several times what any real ring has, and less than the same figure in newtons.
_MOST_RATING_KN_MM = 100
_MOST_KN_MM = {
    "axial_static_rating_kn": _MOST_RATING_KN_MM,
    "axial_dynamic_rating_kn": _MOST_RATING_KN_MM,
    "radial_static_rating_kn": _MOST_RATING_KN_MM,
    "friction_lock_radial_kn": 20,
    "tooth_force_normal_kn": 10,
    "tooth_force_max_kn": 10,
}


def _length(description: str) -> object:
    return number(description, "mm", ge=0.1, le=50_000)


def _rating(description: str, *, common: bool = False) -> object:
    return number(description, "kN", ge=0.001, le=1e7, common=common)


def _curve(what: str) -> object:
    description = f"The maker's limit curve of the {what}: points [axial_kn, moment_knm], from an axial load of 0 up."
    return items(description, at_least=2, at_most=MAX_CURVE_POINTS, unit="kN, kN·m")


CurvePoint = Annotated[
    list[Annotated[float, number("An axial load or a tilting moment.", "kN or kN·m", ge=0, le=1e9)]],
    items("One point: [axial_kn, moment_knm].", at_least=2, at_most=2, unit="kN, kN·m"),
]
AXIAL_LOAD = number(
    "Axial load: positive in compression, negative when suspended.", "kN", ge=-MAX_LOAD_KN, le=MAX_LOAD_KN, common=True
)
TILTING_MOMENT = number("Tilting moment.", "kN·m", ge=0, le=MAX_MOMENT_KNM, common=True)
RADIAL_LOAD = number("Radial load, without the tooth force.", "kN", ge=0, le=MAX_LOAD_KN, common=True)


class SlewingRingPart(StrictModel):
    """One ring, as a maker's table gives it. A check whose figures are left out is `review`."""

    maker: Annotated[str, text("Who makes the ring.")] = "unspecified"
    designation: Annotated[str | None, text("The maker's name for it; else made from its size.")] = None
    series: Annotated[str | None, text("The maker's series.")] = None
    construction: Annotated[Construction, choice("Its rolling elements.", common=True)]
    gear: Annotated[Gear | None, choice("Which ring has teeth. In a request, the request's gear if left out.")] = None
    raceway_mm: Annotated[float, number("Raceway diameter DL.", "mm", ge=20, le=50_000, common=True)]
    element_mm: Annotated[float | None, _length("Ball or roller diameter.")] = None
    outer_mm: Annotated[float | None, _length("Outer diameter, over any teeth.")] = None
    inner_mm: Annotated[float | None, _length("Inner diameter, inside any teeth.")] = None
    height_mm: Annotated[float | None, _length("Overall height.")] = None
    mass_kg: Annotated[float | None, number("Mass.", "kg", gt=0, le=1e6)] = None
    outer_bolt_circle_mm: Annotated[float | None, _length("Bolt circle of the outer ring.")] = None
    outer_bolt_count: Annotated[int | None, whole("Bolts in the outer ring.", ge=1, le=2000), WHOLE_FLOATS] = None
    outer_hole_mm: Annotated[float | None, _length("Through holes of the outer ring.")] = None
    outer_thread: Annotated[str | None, text("Thread of the outer ring's bolts, such as M12.", max_length=40)] = None
    inner_bolt_circle_mm: Annotated[float | None, _length("Bolt circle of the inner ring.")] = None
    inner_bolt_count: Annotated[int | None, whole("Bolts in the inner ring.", ge=1, le=2000), WHOLE_FLOATS] = None
    inner_hole_mm: Annotated[float | None, _length("Through holes of the inner ring.")] = None
    inner_thread: Annotated[str | None, text("Thread of the inner ring's bolts, such as M12.", max_length=40)] = None
    gear_pitch_diameter_mm: Annotated[float | None, _length("Pitch diameter of the teeth.")] = None
    module_mm: Annotated[float | None, number("Module of the teeth.", "mm", ge=0.1, le=100)] = None
    teeth: Annotated[int | None, whole("Number of teeth.", ge=10, le=10_000), WHOLE_FLOATS] = None
    tooth_width_mm: Annotated[float | None, _length("Face width of the teeth.")] = None
    tooth_force_normal_kn: Annotated[float | None, _rating("Permitted tooth force in normal running.")] = None
    tooth_force_max_kn: Annotated[float | None, _rating("Largest permitted tooth force.")] = None
    axial_dynamic_rating_kn: Annotated[float | None, _rating("Dynamic axial rating Ca.")] = None
    axial_static_rating_kn: Annotated[float, _rating("Static axial rating C0a.", common=True)]
    radial_static_rating_kn: Annotated[float | None, _rating("Static radial rating C0rad.")] = None
    friction_lock_radial_kn: Annotated[float | None, _rating("Radial load that the bolts hold by friction.")] = None
    speed_factor_mm_rpm: Annotated[
        float | None, number("The maker's limit of speed times raceway diameter.", "mm·rpm", ge=100, le=1e6)
    ] = None
    raceway_curve: Annotated[list[CurvePoint] | None, _curve("raceway")] = None
    bolt_curve: Annotated[list[CurvePoint] | None, _curve("bolts")] = None

    @model_validator(mode="after")
    def _is_plausible(self) -> Self:
        self._require_envelope()
        self._require_bolt_circles()
        self._require_teeth()
        self._require_kilonewtons()
        self._require_curves()
        return self

    def _require_rising(self, *names: str) -> None:
        given = [(name, value) for name in names if (value := getattr(self, name)) is not None]
        for (smaller, low), (larger, high) in pairwise(given):
            if low >= high and larger == "raceway_mm":
                raise FieldError(smaller, f"{low:g} is not below {larger}, {high:g}; correct one of them.")
            if low >= high:
                raise FieldError(larger, f"{high:g} is not above {smaller}, {low:g}; correct one of them.")

    def _require_near_raceway(self, name: str, diameter_mm: float | None) -> None:
        if diameter_mm is not None and not self.raceway_mm / 4 <= diameter_mm <= self.raceway_mm * 3:
            message = f"a circle of {diameter_mm:g} mm does not suit a raceway of {self.raceway_mm:g} mm; correct it."
            raise FieldError(name, message)

    def _require_envelope(self) -> None:
        self._require_rising("inner_mm", "raceway_mm", "outer_mm")
        self._require_rising("element_mm", "raceway_mm")
        self._require_near_raceway("outer_mm", self.outer_mm)
        if self.mass_kg and self.outer_mm and self.height_mm:
            disc_kg = STEEL_KG_MM3 * math.pi / 4 * self.outer_mm**2 * self.height_mm
            if self.mass_kg > disc_kg:
                message = f"{self.mass_kg:g} is more than a solid steel disc of this size, {disc_kg:.3g} kg; give kg."
                raise FieldError("mass_kg", message)

    def _require_bolt_circles(self) -> None:
        self._require_rising("inner_mm", "inner_bolt_circle_mm", "outer_bolt_circle_mm", "outer_mm")
        for ring, circle_mm, count, hole_mm in (
            ("outer", self.outer_bolt_circle_mm, self.outer_bolt_count, self.outer_hole_mm),
            ("inner", self.inner_bolt_circle_mm, self.inner_bolt_count, self.inner_hole_mm),
        ):
            self._require_near_raceway(f"{ring}_bolt_circle_mm", circle_mm)
            if circle_mm and count and count * (hole_mm or 8) > math.pi * circle_mm:
                message = f"{count} bolts do not fit on a circle of {circle_mm:g} mm; correct the count or the holes."
                raise FieldError(f"{ring}_bolt_count", message)

    def _require_teeth(self) -> None:
        if self.gear == "none":
            self.refuse_gear_columns()
        self._require_near_raceway("gear_pitch_diameter_mm", self.gear_pitch_diameter_mm)
        if self.module_mm and self.teeth:
            pitch_mm = self.module_mm * self.teeth
            self._require_near_raceway("teeth", pitch_mm)
            # Some makers print the pitch diameter with the profile shift.
            if abs(pitch_mm - (self.gear_pitch_diameter_mm or pitch_mm)) > 3 * self.module_mm:
                message = f"is not module_mm times teeth, {pitch_mm:g} mm; correct one of the three."
                raise FieldError("gear_pitch_diameter_mm", message)
        normal_kn, max_kn = self.tooth_force_normal_kn, self.tooth_force_max_kn
        if normal_kn and max_kn and normal_kn > max_kn:
            message = f"{normal_kn:g} is above tooth_force_max_kn, {max_kn:g}; correct one of them."
            raise FieldError("tooth_force_normal_kn", message)

    @property
    def gear_column(self) -> str | None:
        """The first given figure that only a ring with teeth has."""
        return next((name for name in _GEAR_COLUMNS if getattr(self, name) is not None), None)

    def refuse_gear_columns(self) -> None:
        if self.gear_column:
            raise FieldError("gear", f"a ring with {self.gear_column} has teeth; give internal or external.")

    def _require_kilonewtons(self) -> None:
        for name, most_kn_mm in _MOST_KN_MM.items():
            if (force_kn := getattr(self, name) or 0) > most_kn_mm * self.raceway_mm:
                message = f"{force_kn:g} kN is beyond any ring of {self.raceway_mm:g} mm; if it is in newtons, give kN."
                raise FieldError(name, message)

    def _require_curves(self) -> None:
        most_kn = _MOST_RATING_KN_MM * self.raceway_mm
        most_knm = most_kn * self.raceway_mm / 4000
        for name, curve in (("raceway_curve", self.raceway_curve), ("bolt_curve", self.bolt_curve)):
            if curve is None:
                continue
            if curve[0][0] != 0 or curve[0][1] == 0:
                raise FieldError(name, "does not start on the moment axis; begin with [0, moment_knm].")
            if curve[-1][0] == 0 or any(left[0] > right[0] for left, right in pairwise(curve)):
                raise FieldError(name, "has axial loads that do not rise; give [axial_kn, moment_knm] in rising order.")
            if any(axial_kn > most_kn or moment_knm > most_knm for axial_kn, moment_knm in curve):
                raise FieldError(name, f"is beyond any ring of {self.raceway_mm:g} mm; give its points in kN and kN·m.")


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
