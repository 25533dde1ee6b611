"""A whole drive line, from the motor to the load."""

from copy import copy
from functools import reduce
from operator import or_
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import Field, create_model, model_validator
from pydantic.fields import FieldInfo

from driveline.contracts.components import COMPONENTS, Component
from driveline.contracts.coupling import MOTOR_FRAME
from driveline.contracts.elements import BearingElement as BearingElement
from driveline.contracts.elements import Carries as Carries
from driveline.contracts.elements import Element as Element
from driveline.contracts.elements import Support as Support
from driveline.contracts.elements import TransmittingElement as TransmittingElement
from driveline.contracts.fields import NO_UNIT, FieldError, StrictModel, choice, flag, items, number, text
from driveline.contracts.load import Load
from driveline.contracts.machines import MACHINE, MachineId
from driveline.contracts.requests import (
    DETAIL,
    DRIVER,
    HOURS_PER_DAY,
    LOAD_CLASS,
    MAX_INERTIA_KGM2,
    MAX_LIFE_H,
    MAX_SPEED_RPM,
    POLES,
    POWER,
    PULSATING_LOAD,
    SPEED,
    START_TORQUE_RATIO,
    STARTS_PER_HOUR,
    TEMPERATURE,
    TORQUE,
    Detail,
    Driver,
    LoadClass,
    Poles,
    require_power_or_torque,
)
from driveline.contracts.results import ComponentKind
from driveline.contracts.subjects import COMPONENT_KINDS

MAX_ELEMENTS = 100
MIN_INERTIA_KGM2 = 1e-9
MIN_RATIO = 1e-6

FIELDS_FROM_LINE: dict[ComponentKind, tuple[str, ...]] = {
    kind: component.fields_from_line for kind, component in COMPONENTS.items()
}


def _inertia(description: str) -> Any:
    return number(description, "kg·m²", ge=MIN_INERTIA_KGM2, le=MAX_INERTIA_KGM2)


class Source(StrictModel):
    """The motor or engine. With a `load`, one that has no power is chosen from the table of motors."""

    power_kw: Annotated[float | None, POWER] = None
    torque_nm: Annotated[float | None, TORQUE] = None
    speed_rpm: Annotated[float | None, SPEED] = None
    driver: Annotated[Driver, DRIVER] = "electric_motor"
    motor_frame: Annotated[str | None, MOTOR_FRAME] = None
    shaft_mm: Annotated[
        float | None, number("Diameter of its shaft, in place of motor_frame.", "mm", gt=0, le=2000, common=True)
    ] = None
    poles: Annotated[Poles | None, POLES] = None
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

    @property
    def has_power(self) -> bool:
        return self.power_kw is not None or self.torque_nm is not None

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        self.refuse_together("power_kw", "torque_nm")
        if self.speed_rpm is not None and self.has_power:
            require_power_or_torque(self, power_kw=self.power_kw, speed_rpm=self.speed_rpm)
        if self.poles and self.driver != "electric_motor":
            raise FieldError("poles", f"is for an electric motor, not a {self.driver}; leave it out.")
        self.refuse_together("motor_frame", "shaft_mm")
        if self.speed_rpm is not None and (self.min_speed_rpm or 0) > self.speed_rpm:
            raise FieldError(
                "min_speed_rpm", f"{self.min_speed_rpm:g} is above speed_rpm; give at most {self.speed_rpm:g}."
            )
        return self


class Duty(StrictModel):
    """How the machine is used. Each element takes the fields that its kind has."""

    machine: Annotated[MachineId | None, MACHINE] = None
    load_class: Annotated[LoadClass | None, LOAD_CLASS] = None
    hours_per_day: Annotated[float | None, HOURS_PER_DAY] = None
    starts_per_hour: Annotated[float | None, STARTS_PER_HOUR] = None
    temperature_c: Annotated[float | None, TEMPERATURE] = None
    life_h: Annotated[float | None, number("Life wanted, in running hours.", "h", gt=0, le=MAX_LIFE_H, common=True)] = (
        None
    )
    reversing: Annotated[bool | None, flag("Whether the torque changes direction in service.", common=True)] = None
    pulsating_load: Annotated[bool | None, PULSATING_LOAD] = None

    @model_validator(mode="after")
    def _has_a_class(self) -> Self:
        if self.machine is None and self.load_class is None:
            raise FieldError("load_class", "is missing; enter machine, or load_class.")
        return self


class GearStage(TransmittingElement):
    """A gearbox, belt or chain. It is not sized; it changes the torque and speed after it."""

    kind: Annotated[Literal["gear_stage"], choice("What this element is.")]
    ratio: Annotated[
        float | None,
        number(
            "Input speed over output speed. With a load, one stage may leave it to be worked out.",
            NO_UNIT,
            ge=MIN_RATIO,
            le=1 / MIN_RATIO,
            common=True,
        ),
    ] = None
    efficiency: Annotated[float, number("Output power over input power.", NO_UNIT, gt=0, le=1, common=True)] = 1
    inertia_kgm2: Annotated[float, number("Its inertia, at its input.", "kg·m²", ge=0, le=MAX_INERTIA_KGM2)] = 0


def _element_model(component: Component) -> type[Element]:
    """The request's fields, without its rules between fields: those apply once the line has added its share."""
    request, from_line, base = component.request, component.fields_from_line, component.element
    fields: dict[str, Any] = {}
    for name, info in request.model_fields.items():
        if name == "kind":
            fields[name] = Annotated[info.annotation, choice("What this element is.")]
        elif name in from_line or name in ("power_kw", "detail"):
            fields[name] = _optional(info, is_from_line=True)
        elif name == "radial_load_kn" and base is BearingElement and info.is_required():
            # All of it may come from what the bearing carries.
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


_ELEMENT_MODELS = {kind: _element_model(COMPONENTS[kind]) for kind in COMPONENT_KINDS}
CouplingElement = _ELEMENT_MODELS["coupling"]
CardanShaftElement = _ELEMENT_MODELS["cardan_shaft"]
RollingBearingElement = _ELEMENT_MODELS["rolling_bearing"]
PlainBearingElement = _ELEMENT_MODELS["plain_bearing"]
SlewingRingElement = _ELEMENT_MODELS["slewing_ring"]
ShaftElement = _ELEMENT_MODELS["shaft"]

if TYPE_CHECKING:
    AnyElement = Element
else:
    _first, *_others = _ELEMENT_MODELS.values()
    AnyElement = Annotated[reduce(or_, _others, _first | GearStage), Field(discriminator="kind")]


class DriveLineRequest(StrictModel):
    """A machine, described once from the motor to the load."""

    kind: Annotated[Literal["drive_line"], choice("What to size.")] = "drive_line"
    name: Annotated[str | None, text("The machine's name, for the report.", max_length=200, common=True)] = None
    duty: Annotated[Duty, choice("How the machine is used.", common=True)]
    load: Annotated[Load | None, choice("What is driven. It gives the motor and an open ratio.", common=True)] = None
    source: Annotated[Source, choice("The motor or engine; with a load it may be left out.", common=True)] = Field(
        default_factory=Source
    )
    elements: Annotated[list[AnyElement], items("In the order of the power flow.", at_most=MAX_ELEMENTS, common=True)]
    load_inertia_kgm2: Annotated[
        float | None, _inertia("The load's inertia at the last shaft, which for a geared slewing ring is its pinion's.")
    ] = None
    detail: Annotated[Detail, DETAIL] = "full"

    @model_validator(mode="after")
    def _has_a_source_or_a_load(self) -> Self:
        source = self.source
        if self.load is None and not self.gives("source"):
            raise FieldError("source", "is missing; enter the motor or engine, or a load to have a motor chosen.")
        if not source.has_power and (self.load is None or source.driver != "electric_motor"):
            way_out = (
                "only an electric motor can be chosen for you" if self.load else "or a load to have a motor chosen"
            )
            raise FieldError("source.power_kw", f"is missing; enter power_kw or torque_nm, {way_out}.")
        is_from_table = source.driver == "electric_motor" and source.torque_nm is None and (self.load or source.poles)
        if source.speed_rpm is None and not is_from_table:
            raise FieldError("source.speed_rpm", "is missing; enter it or, for an electric motor, power_kw and poles.")
        if self.load and source.speed_rpm == 0:
            raise FieldError("source.speed_rpm", "0 cannot drive a load; enter the running speed.")
        return self

    @model_validator(mode="after")
    def _has_its_ratios(self) -> Self:
        open_at = [at for at, one in enumerate(self.elements) if isinstance(one, GearStage) and one.ratio is None]
        if open_at and self.load is None:
            raise FieldError(f"elements[{open_at[0]}].ratio", "is missing; enter it, or a load to have it worked out.")
        if len(open_at) > 1:
            message = (
                f"is missing, as is that of elements[{open_at[0]}]; only one can be worked out, so enter the others."
            )
            raise FieldError(f"elements[{open_at[1]}].ratio", message)
        return self
