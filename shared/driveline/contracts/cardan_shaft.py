"""The request for a cardan shaft."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from driveline.contracts.cardan_joint import JointFigures, length_column, require_travel
from driveline.contracts.designations import name_key
from driveline.contracts.fields import NO_UNIT, FieldError, Share, StrictModel, choice, flag, items, number, text
from driveline.contracts.machines import MACHINE, MachineId
from driveline.contracts.requests import (
    DRIVER,
    LOAD_CLASS,
    MAX_CYCLE_STEPS,
    MAX_LIFE_H,
    MAX_SPEED_RPM,
    MAX_TORQUE_NM,
    POWER,
    SPEED,
    START_TORQUE_RATIO,
    STARTS_PER_HOUR,
    TORQUE,
    ComponentRequest,
    Driver,
    LoadClass,
    require_power_or_torque,
    require_whole_cycle,
)

Design = Literal["T", "TL", "TK1", "TK2", "TK3", "TK4", "TR", "F", "GK", "FZ", "Z"]
FlangeType = Literal["S", "Q", "K", "H"]
SplineFinish = Literal["steel", "rilsan", "ptfe"]

DEFAULT_DESIGNS: tuple[Design, ...] = ("T", "TL", "TK1", "TK2", "TK3", "TK4")
MAX_ANGLE_DEG = 45
MAX_LENGTH_MM = 100_000


def _angle(description: str, *, common: bool = False) -> object:
    return number(description, "°", ge=0, le=MAX_ANGLE_DEG, common=common)


class CardanDutyStep(StrictModel):
    """One step of a cardan shaft's duty cycle."""

    share: Share
    torque_nm: Annotated[float, number("Torque in this step.", "N·m", ge=0, le=MAX_TORQUE_NM, common=True)]
    speed_rpm: Annotated[float, number("Speed in this step.", "rpm", ge=0, le=MAX_SPEED_RPM, common=True)]


class ConnectedBearings(StrictModel):
    """The two bearings of a shaft that the cardan shaft is bolted to."""

    spacing_mm: Annotated[float, number("Between the two bearings.", "mm", ge=1, le=MAX_LENGTH_MM, common=True)]
    overhang_mm: Annotated[
        float, number("From the joint's centre to the near bearing.", "mm", ge=0, le=MAX_LENGTH_MM, common=True)
    ]


class CardanShaftPart(JointFigures):
    """One cardan shaft, from its data sheet."""

    maker: Annotated[str, text("Who makes it.")] = "unspecified"
    designation: Annotated[str | None, text("The maker's name for it.")] = None
    series: Annotated[str | None, text("Its series.", max_length=40)] = None
    size: Annotated[str | None, text("Its size within the series.", max_length=40)] = None
    length_mm: Annotated[float | None, length_column("Closed length, flange to flange.", MAX_LENGTH_MM)] = None
    length_is_fixed: Annotated[bool, flag("False where it can be ordered longer than length_mm.")] = True
    slide_mm: Annotated[float | None, number("How far it extends.", "mm", ge=0, le=MAX_LENGTH_MM)] = None
    mass_kg: Annotated[float | None, number("Mass at length_mm.", "kg", gt=0, le=1e6)] = None

    @property
    def name(self) -> str:
        size = " ".join(filter(None, (self.series, self.size)))
        return self.designation or size or f"Cardan shaft, swing {self.swing_mm:g} mm"

    @model_validator(mode="after")
    def _lengths_agree(self) -> Self:
        if self.length_mm:
            require_travel(self.slide_mm or 0, self.length_mm)
            if self.length_mm <= 2 * (self.flange_to_joint_mm or 0):
                message = f"{self.length_mm:g} leaves no room between the joints; correct it, or flange_to_joint_mm."
                raise FieldError("length_mm", message)
        return self


class CardanShaftRequest(ComponentRequest):
    """A shaft with two universal joints, sized by Voith's method."""

    kind: Annotated[Literal["cardan_shaft"], choice("What to size.")] = "cardan_shaft"

    power_kw: Annotated[float | None, POWER] = None
    torque_nm: Annotated[float | None, TORQUE] = None
    speed_rpm: Annotated[float, SPEED]
    max_speed_rpm: Annotated[
        float | None, number("Top speed; by default the highest speed given.", "rpm", ge=0, le=MAX_SPEED_RPM)
    ] = None
    min_speed_rpm: Annotated[
        float | None, number("Lowest running speed of a drive with a speed range.", "rpm", ge=0, le=MAX_SPEED_RPM)
    ] = None
    duty_cycle: Annotated[
        list[CardanDutyStep] | None,
        items("Torques and speeds by share of time, for the joints' life.", at_most=MAX_CYCLE_STEPS),
    ] = None
    driver: Annotated[Driver, DRIVER] = "electric_motor"
    machine: Annotated[MachineId | None, MACHINE] = None
    load_class: Annotated[LoadClass | None, LOAD_CLASS] = None
    shock_factor: Annotated[
        float | None, number("Shock factor K3, in place of the one that load_class gives.", NO_UNIT, ge=1, le=100)
    ] = None
    reversing: Annotated[bool, flag("Whether the torque changes direction in service.", common=True)] = False
    rare_peak_torque_nm: Annotated[
        float | None, number("Largest torque that is seldom reached, as in a jam.", "N·m", ge=0, le=MAX_TORQUE_NM)
    ] = None
    start_torque_ratio: Annotated[float | None, START_TORQUE_RATIO] = None
    starts_per_hour: Annotated[float | None, STARTS_PER_HOUR] = None
    life_h: Annotated[float, number("Life wanted of the joints' bearings.", "h", gt=0, le=MAX_LIFE_H)] = 20_000

    angle_deg: Annotated[
        float | None, _angle("Angle of the input joint. Give this, or its horizontal and vertical parts.", common=True)
    ] = None
    horizontal_angle_deg: Annotated[float | None, _angle("The input joint's angle, seen from above.")] = None
    vertical_angle_deg: Annotated[float | None, _angle("The input joint's angle, seen from the side.")] = None
    output_angle_deg: Annotated[float | None, _angle("Angle of the output joint; by default the input's.")] = None
    arrangement: Annotated[
        Literal["z", "w"], choice("z: the joints bend opposite ways, as between parallel shafts. w: the same way.")
    ] = "z"
    length_mm: Annotated[float, number("Flange to flange in service, lB.", "mm", gt=0, le=MAX_LENGTH_MM, common=True)]
    length_change_mm: Annotated[
        float, number("How far the length moves each way from length_mm.", "mm", ge=0, le=MAX_LENGTH_MM, common=True)
    ] = 0

    designs: Annotated[
        list[Annotated[Design, choice("A design.")]] | None,
        items(
            "Designs to choose from; by default T, TL and TK1 to TK4. T: standard spline. TL: long spline. "
            "TK: short, of fixed length. TR: tripod. F: no spline. GK: double joint. FZ, Z: intermediate shafts.",
            at_most=20,
        ),
    ] = None
    families: Annotated[
        list[Annotated[str, text("A series.", max_length=40)]] | None,
        items(
            "Series to choose from: S, R, the made-to-order CH and E, or one from your own tables. "
            "By default the made-to-order ones are offered only where no other fits.",
            at_most=50,
        ),
    ] = None
    flange: Annotated[
        FlangeType | None,
        choice("S: friction. Q: face key. K: split sleeves. H: Hirth. By default S or, where it may slip, Q, else K."),
    ] = None
    flange_mm: Annotated[
        float | None, number("Flange diameter; by default the size's standard one.", "mm", gt=0, le=10_000)
    ] = None
    output_flange: Annotated[FlangeType | None, choice("The output flange's type, if it differs from flange.")] = None
    output_flange_mm: Annotated[
        float | None, number("The output flange's diameter, if it differs from flange_mm.", "mm", gt=0, le=10_000)
    ] = None
    spline_finish: Annotated[
        SplineFinish | None, choice("The spline's sliding surface; by default the first that the design is made with.")
    ] = None
    necked_flange: Annotated[bool, flag("Series CH only: a necked flange, which carries 5 % less.")] = False
    cast_steel: Annotated[bool, flag("Series CH only: cast steel yokes, which carry 20 % less.")] = False

    input_bearings: Annotated[
        ConnectedBearings | None, choice("The driving shaft's bearings, to get the forces on them.")
    ] = None
    output_bearings: Annotated[
        ConnectedBearings | None, choice("The driven shaft's bearings, to get the forces on them.")
    ] = None
    spline_pitch_mm: Annotated[
        float | None, number("The spline's pitch diameter; by default 0.75 of the tube's diameter.", "mm", ge=1, le=1e4)
    ] = None
    part: Annotated[CardanShaftPart | None, choice("Check this shaft, given by its figures, instead of selecting.")] = (
        None
    )

    @property
    def highest_running_speed_rpm(self) -> float:
        return max([self.speed_rpm, *(step.speed_rpm for step in self.duty_cycle or ())])

    @model_validator(mode="after")
    def _loads_agree(self) -> Self:
        require_power_or_torque(self, power_kw=self.power_kw, speed_rpm=self.speed_rpm)
        if self.load_class is None and self.shock_factor is None and self.machine is None:
            raise FieldError("load_class", "is missing; enter machine, load_class or shock_factor.")
        if self.duty_cycle:
            require_whole_cycle(step.share for step in self.duty_cycle)
        if self.max_speed_rpm is not None and self.max_speed_rpm < self.highest_running_speed_rpm:
            raise FieldError(
                "max_speed_rpm",
                f"{self.max_speed_rpm:g} is below the running speed of {self.highest_running_speed_rpm:g} rpm; "
                "raise it or leave it out.",
            )
        if (self.min_speed_rpm or 0) > self.speed_rpm:
            message = f"{self.min_speed_rpm:g} is above speed_rpm, {self.speed_rpm:g}; lower it or leave it out."
            raise FieldError("min_speed_rpm", message)
        return self

    @model_validator(mode="after")
    def _names_one_part(self) -> Self:
        if self.part:
            self.refuse_together("part", "designs")
            self.refuse_together("part", "families")
            if self.designation and name_key(self.designation) != name_key(self.part.name):
                raise FieldError("designation", "contradicts part; leave it out, or name the part inside part.")
            if self.maker and name_key(self.maker) != name_key(self.part.maker):
                raise FieldError("maker", "contradicts part; name the maker inside part.")
        return self

    @model_validator(mode="after")
    def _geometry_agrees(self) -> Self:
        self.refuse_together("angle_deg", "horizontal_angle_deg")
        self.refuse_together("angle_deg", "vertical_angle_deg")
        self.require_both_or_neither("horizontal_angle_deg", "vertical_angle_deg")
        if self.angle_deg is None and self.horizontal_angle_deg is None:
            raise FieldError("angle_deg", "is missing; give it, or horizontal_angle_deg and vertical_angle_deg.")
        if self.length_change_mm >= self.length_mm:
            raise FieldError(
                "length_change_mm",
                f"{self.length_change_mm:g} leaves nothing of length_mm, {self.length_mm:g}; "
                "give the travel each way, not the longest length.",
            )
        return self
