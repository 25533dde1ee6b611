"""A whole drive line, from the motor to the load."""

from copy import copy
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import Field, create_model, model_validator
from pydantic.fields import FieldInfo

from driveline.contracts.cardan_shaft import CardanShaftRequest
from driveline.contracts.coupling import MOTOR_FRAME, CouplingRequest
from driveline.contracts.fields import NO_UNIT, FieldError, StrictModel, choice, flag, items, number, text
from driveline.contracts.plain_bearing import PlainBearingRequest
from driveline.contracts.requests import (
    DRIVER,
    HOURS_PER_DAY,
    LOAD_CLASS,
    MAX_INERTIA_KGM2,
    MAX_LIFE_H,
    MAX_SPEED_RPM,
    POWER,
    SPEED,
    START_TORQUE_RATIO,
    STARTS_PER_HOUR,
    TEMPERATURE,
    TORQUE,
    ComponentRequest,
    Driver,
    LoadClass,
    require_power_or_torque,
)
from driveline.contracts.results import ComponentKind
from driveline.contracts.rolling_bearing import RollingBearingRequest
from driveline.contracts.slewing_ring import SlewingRingRequest

MAX_ELEMENTS = 100
MIN_INERTIA_KGM2 = 1e-9

Support = Literal["output_near", "output_far", "input_near", "input_far"]

_DRIVE = ("torque_nm", "speed_rpm", "driver", "start_torque_ratio")
_COUPLING_ONLY = ("motor_frame", "driving_shaft_mm", "driver_inertia_kgm2", "load_inertia_kgm2")
# What the line can supply, and so an element of each kind may leave out.
FIELDS_FROM_LINE: dict[ComponentKind, tuple[str, ...]] = {
    "coupling": (
        *_DRIVE,
        *_COUPLING_ONLY,
        "load_class",
        "hours_per_day",
        "starts_per_hour",
        "temperature_c",
        "reversing",
    ),
    "cardan_shaft": (*_DRIVE, "load_class", "temperature_c", "life_h", "reversing"),
    "rolling_bearing": ("speed_rpm", "load_class", "temperature_c", "life_h"),
    "plain_bearing": ("temperature_c", "life_h"),
    "slewing_ring": ("pinion_torque_nm", "pinion_speed_rpm", "start_torque_ratio", "temperature_c", "life_h"),
}

_STIFFNESS = number(
    "Torsional stiffness at this element's input shaft, for the resonance check.", "kN·m/rad", ge=1e-6, le=1e12
)


def _inertia(description: str) -> Any:
    return number(description, "kg·m²", ge=MIN_INERTIA_KGM2, le=MAX_INERTIA_KGM2)


class Source(StrictModel):
    """The motor or engine."""

    power_kw: Annotated[float | None, POWER] = None
    torque_nm: Annotated[float | None, TORQUE] = None
    speed_rpm: Annotated[float, SPEED]
    driver: Annotated[Driver, DRIVER] = "electric_motor"
    motor_frame: Annotated[str | None, MOTOR_FRAME] = None
    shaft_mm: Annotated[
        float | None, number("Diameter of its shaft, in place of motor_frame.", "mm", gt=0, le=2000, common=True)
    ] = None
    start_torque_ratio: Annotated[float, START_TORQUE_RATIO] = 3
    inertia_kgm2: Annotated[float | None, _inertia("Its inertia. With load_inertia_kgm2, resonance is checked.")] = None
    min_speed_rpm: Annotated[
        float | None, number("Lowest running speed of a variable-speed drive.", "rpm", ge=0, le=MAX_SPEED_RPM)
    ] = None
    excitation_orders: Annotated[
        list[Annotated[float, number("Pulses a turn of the source.", NO_UNIT, gt=0, le=1000)]] | None,
        items(
            "Torque pulses a turn of the source, such as an engine's firing order or a pump's vanes.",
            at_least=0,
            at_most=50,
            unit=NO_UNIT,
        ),
    ] = None

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        require_power_or_torque(self, power_kw=self.power_kw, speed_rpm=self.speed_rpm)
        self.refuse_together("motor_frame", "shaft_mm")
        if self.min_speed_rpm is not None and self.min_speed_rpm > self.speed_rpm:
            raise FieldError(
                "min_speed_rpm", f"{self.min_speed_rpm:g} is above speed_rpm; give at most {self.speed_rpm:g}."
            )
        return self


class Duty(StrictModel):
    """How the machine is used. Each element takes the fields that its kind has."""

    load_class: Annotated[LoadClass, LOAD_CLASS]
    hours_per_day: Annotated[float | None, HOURS_PER_DAY] = None
    starts_per_hour: Annotated[float | None, STARTS_PER_HOUR] = None
    temperature_c: Annotated[float | None, TEMPERATURE] = None
    life_h: Annotated[float | None, number("Life wanted, in running hours.", "h", gt=0, le=MAX_LIFE_H, common=True)] = (
        None
    )
    reversing: Annotated[bool | None, flag("Whether the torque changes direction in service.", common=True)] = None


class Carries(StrictModel):
    """The support of a cardan shaft that a bearing stands at."""

    element: Annotated[str, text("The cardan shaft's id.", common=True)]
    support: Annotated[Support, choice("Which connected shaft, and which of its two bearings.", common=True)]


class Element(StrictModel):
    id: Annotated[str, text("This element's name, unique in the line.", common=True)]


class TransmittingElement(Element):
    stiffness_knm_rad: Annotated[float | None, _STIFFNESS] = None


class BearingElement(Element):
    carries: Annotated[Carries | None, choice("Adds a cardan shaft's support force and weight to the radial load.")] = (
        None
    )
    locating: Annotated[bool, flag("With carries: this bearing also takes the spline's axial force.")] = False


class GearStage(TransmittingElement):
    """A gearbox, belt or chain. It is not sized; it changes the torque and speed after it."""

    kind: Annotated[Literal["gear_stage"], choice("What this element is.")]
    ratio: Annotated[float, number("Input speed over output speed.", NO_UNIT, ge=1e-6, le=1e6, common=True)]
    efficiency: Annotated[float, number("Output power over input power.", NO_UNIT, gt=0, le=1, common=True)] = 1
    inertia_kgm2: Annotated[float, number("Its inertia, at its input.", "kg·m²", ge=0, le=MAX_INERTIA_KGM2)] = 0


def _element_model(request: type[ComponentRequest], base: type[Element], *also_optional: str) -> type[Element]:
    """The request's fields, without its rules between fields: those apply once the line has added its share."""
    from_line = FIELDS_FROM_LINE[request.model_fields["kind"].default]
    fields: dict[str, Any] = {}
    for name, info in request.model_fields.items():
        if name == "kind":
            fields[name] = Annotated[info.annotation, choice("What this element is.")]
        elif name in from_line or name == "power_kw":
            fields[name] = _optional(info, is_from_line=True)
        elif name in also_optional:
            fields[name] = _optional(info, is_from_line=False)
        else:
            fields[name] = (info.annotation, copy(info))
    name = request.__name__.replace("Request", "Element")
    return create_model(name, __base__=base, __doc__=request.__doc__, __module__=__name__, **fields)


def _optional(info: FieldInfo, *, is_from_line: bool) -> object:
    extra = dict(info.json_schema_extra) if isinstance(info.json_schema_extra, dict) else {}
    description = info.description
    if is_from_line:
        extra.pop("x-common", None)
        description = f"Only to overrule the line. {description}"
    annotation: Any = info.annotation
    described = Field(default=None, description=description, json_schema_extra=extra or None)
    return Annotated[annotation | None, *info.metadata, described]


CouplingElement = _element_model(CouplingRequest, TransmittingElement)
CardanShaftElement = _element_model(CardanShaftRequest, TransmittingElement)
RollingBearingElement = _element_model(RollingBearingRequest, BearingElement)
PlainBearingElement = _element_model(PlainBearingRequest, BearingElement, "radial_load_kn")
SlewingRingElement = _element_model(SlewingRingRequest, TransmittingElement)

if TYPE_CHECKING:
    AnyElement = Element
else:
    AnyElement = Annotated[
        CouplingElement
        | GearStage
        | CardanShaftElement
        | RollingBearingElement
        | PlainBearingElement
        | SlewingRingElement,
        Field(discriminator="kind"),
    ]


class DriveLineRequest(StrictModel):
    """A machine, described once from the motor to the load."""

    kind: Annotated[Literal["drive_line"], choice("What to size.")] = "drive_line"
    name: Annotated[str | None, text("The machine's name, for the report.", max_length=200, common=True)] = None
    source: Annotated[Source, choice("The motor or engine.", common=True)]
    duty: Annotated[Duty, choice("How the machine is used.", common=True)]
    elements: Annotated[list[AnyElement], items("In the order of the power flow.", at_most=MAX_ELEMENTS, common=True)]
    load_inertia_kgm2: Annotated[
        float | None, _inertia("The load's inertia at the last shaft, which for a geared slewing ring is its pinion's.")
    ] = None
