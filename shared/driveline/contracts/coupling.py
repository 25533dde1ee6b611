"""The request for a coupling."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, model_validator

from driveline.contracts.coupling_part import MAX_SHAFT_MM as MAX_SHAFT_MM
from driveline.contracts.coupling_part import CouplingFamily as CouplingFamily
from driveline.contracts.coupling_part import CouplingPart
from driveline.contracts.coupling_part import HubMaterial as HubMaterial
from driveline.contracts.designations import name_key
from driveline.contracts.fields import NO_UNIT, WHOLE_FLOATS, FieldError, choice, flag, items, number, text, whole
from driveline.contracts.machines import MACHINE, MachineId
from driveline.contracts.problems import printable
from driveline.contracts.requests import (
    DRIVER,
    HOURS_PER_DAY,
    LOAD_CLASS,
    MAX_INERTIA_KGM2,
    MAX_TORQUE_NM,
    POLES,
    POWER,
    PULSATING_LOAD,
    SPEED,
    START_TORQUE_RATIO,
    STARTS_PER_HOUR,
    TORQUE,
    ComponentRequest,
    Driver,
    LoadClass,
    Poles,
    require_power_or_torque,
    running_torque_nm,
)

Mounting = Literal["bored", "taper_bush"]
BushSide = Literal["I", "E"]
HubLengths = Literal["CC", "LC", "LL"]
StartShock = Literal["light", "medium", "heavy"]

# Those of the tables of motor shafts in catalogs/common, so that a line can refuse a frame before it asks a service.
IEC_FRAMES = (56, 63, 71, 80, 90, 100, 112, 132, 160, 180, 200, 225, 250, 280, 315, 355, 400)
NEMA_T_FRAMES = (143, 145, 182, 184, 213, 215, 254, 256, 284, 286, 324, 326, 364, 365, 404, 405, 444, 445)

_IEC_NAME = re.compile(r"(?:IEC)?[ -]*([0-9]{2,3})(?:[ -]*(?:[SML][A-Z/]{0,3}|[ABC])[0-9]{0,2})?(?:-[0-9]{1,2})?", re.I)
# A face or flange (TC, TD) leaves the shaft as it is. TS, TZ and the frames without a T have other shafts.
_NEMA_NAME = re.compile(r"(?:NEMA)?[ -]*([0-9]{3})[ -]*T[CD]?", re.I)


def frame_size(motor_frame: str) -> int:
    """The number in a frame's name, which decides its shaft. No IEC frame shares one with a NEMA T frame.

    >>> frame_size("160M"), frame_size("IEC 315 LB"), frame_size("80"), frame_size("NEMA 184TC")
    (160, 315, 80, 184)
    """
    name = motor_frame.strip()
    if re.fullmatch("56[ -]*C", name, re.I):
        raise ValueError(
            f"'{printable(motor_frame)}' may be a NEMA frame, whose shaft is not that of IEC frame 56; "
            "enter IEC 56, or the shaft's diameter instead."
        )
    for pattern, frames in ((_IEC_NAME, IEC_FRAMES), (_NEMA_NAME, NEMA_T_FRAMES)):
        if (found := pattern.fullmatch(name)) and int(found[1]) in frames:
            return int(found[1])
    raise ValueError(
        f"'{printable(motor_frame)}' is not a known IEC frame or NEMA T frame; enter one of "
        f"{', '.join(map(str, IEC_FRAMES))} with its letter, such as 160M, or one from 143T to 445T, "
        "or the shaft's diameter instead."
    )


def _known_frame(motor_frame: str | None) -> str | None:
    if motor_frame is not None:
        frame_size(motor_frame)
    return motor_frame


def _bare_frame_as_text(value: object) -> object:
    return str(value) if type(value) is int and 0 < value < 1000 else value


# Use as `Annotated[str | None, MOTOR_FRAME]`; it carries its own validation.
MOTOR_FRAME = text(
    "The motor's frame, in place of its shaft's diameter: IEC 56 to 400, such as 160M, or NEMA 143T to 445T. "
    "Without poles, the two-pole motor's shaft is taken above 1800 rpm.",
    max_length=20,
    common=True,
)
MOTOR_FRAME.metadata += [BeforeValidator(_bare_frame_as_text), AfterValidator(_known_frame)]


def _shaft_yield(side: str) -> Any:
    about = f"Yield strength Re of the {side} shaft. With it, the key in that hub is checked and listed."
    return number(about, "MPa", ge=10, le=5000)


class CouplingRequest(ComponentRequest):
    """A coupling between two shafts."""

    kind: Annotated[Literal["coupling"], choice("A gear, jaw, HRC, grid or steel gear coupling.")] = "coupling"

    power_kw: Annotated[float | None, POWER] = None
    torque_nm: Annotated[float | None, TORQUE] = None
    speed_rpm: Annotated[float, SPEED]
    driver: Annotated[Driver, DRIVER] = "electric_motor"
    machine: Annotated[MachineId | None, MACHINE] = None
    load_class: Annotated[LoadClass | None, LOAD_CLASS] = None
    service_factor: Annotated[
        float | None, number("Replaces the factor K that follows from load_class.", NO_UNIT, ge=1, le=100)
    ] = None
    hours_per_day: Annotated[float, HOURS_PER_DAY] = 24
    starts_per_hour: Annotated[float, STARTS_PER_HOUR] = 10

    driving_shaft_mm: Annotated[
        float | None,
        number("Diameter of the driving shaft. Give this or motor_frame.", "mm", gt=0, le=MAX_SHAFT_MM, common=True),
    ] = None
    motor_frame: Annotated[str | None, MOTOR_FRAME] = None
    poles: Annotated[Poles | None, POLES] = None
    driven_shaft_mm: Annotated[
        float | None,
        number("Diameter of the driven shaft; left out, the driving one's.", "mm", gt=0, le=MAX_SHAFT_MM, common=True),
    ] = None
    driving_shaft_yield_mpa: Annotated[float | None, _shaft_yield("driving")] = None
    driven_shaft_yield_mpa: Annotated[float | None, _shaft_yield("driven")] = None

    families: Annotated[
        list[CouplingFamily] | None,
        items("The families to choose from; left out, all of them, and the steel ones only at need.", at_most=5),
    ] = None
    mounting: Annotated[Mounting, choice("Bored and keyed hubs, or taper bushes (jaw and HRC only).")] = "bored"
    bush_side: Annotated[
        BushSide | None, choice("Taper bushes go in from the inner (I) or outer (E) face of the hub; left out, I.")
    ] = None
    shore_a: Annotated[
        int | None,
        whole("Hardness of a jaw coupling's spider, such as 92, 94 or 98; left out, any.", "Shore A", ge=1, le=100),
        WHOLE_FLOATS,
    ] = None
    hub_material: Annotated[
        HubMaterial, choice("Of a jaw coupling's hubs. Steel stands in for cast iron in a size that has none.")
    ] = "cast_iron"
    hub_lengths: Annotated[HubLengths, choice("A gear coupling's two hubs: C is short, L is long.")] = "CC"
    part: Annotated[CouplingPart | None, choice("Check this coupling, given by its figures, instead of selecting.")] = (
        None
    )

    start_torque_ratio: Annotated[float, START_TORQUE_RATIO] = 3
    start_torque_nm: Annotated[
        float | None,
        number("The driver's largest torque TAS, in place of start_torque_ratio.", "N·m", ge=0, le=MAX_TORQUE_NM),
    ] = None
    load_peak_torque_nm: Annotated[
        float | None, number("The largest shock from the driven side, TLS.", "N·m", ge=0, le=MAX_TORQUE_NM)
    ] = None
    start_shock: Annotated[
        StartShock | None,
        choice("The shock factors SA and SL: light 1.5, medium 1.8, heavy 2.2; left out, 1."),
    ] = None
    start_under_load: Annotated[bool, flag("The running torque acts during a start, on top of the shock.")] = False
    reversing: Annotated[
        bool, flag("The torque changes direction. Without vibratory_torque_nm, all of it counts as vibratory.")
    ] = False
    driver_inertia_kgm2: Annotated[
        float | None, number("Inertia of the driving side, at this shaft.", "kg·m²", ge=0, le=MAX_INERTIA_KGM2)
    ] = None
    load_inertia_kgm2: Annotated[
        float | None, number("Inertia of the driven side, at this shaft.", "kg·m²", ge=0, le=MAX_INERTIA_KGM2)
    ] = None
    vibratory_torque_nm: Annotated[
        float | None, number("Amplitude TW of an alternating or periodic torque.", "N·m", ge=0, le=MAX_TORQUE_NM)
    ] = None
    vibratory_frequency_hz: Annotated[
        float | None, number("Frequency of the vibratory torque; left out, 10 Hz or less.", "Hz", gt=0, le=100_000)
    ] = None
    pulsating_load: Annotated[bool, PULSATING_LOAD] = False
    temperature_factor: Annotated[
        float | None, number("Replaces a jaw coupling's temperature factor St.", NO_UNIT, ge=1, le=100)
    ] = None

    radial_offset_mm: Annotated[float, number("Parallel offset between the shafts.", "mm", ge=0, le=1000)] = 0
    angular_offset_deg: Annotated[float, number("Angle between the shafts.", "°", ge=0, le=90)] = 0
    axial_offset_mm: Annotated[float, number("End float of the shafts, either way.", "mm", ge=0, le=1000)] = 0

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        require_power_or_torque(self, power_kw=self.power_kw, speed_rpm=self.speed_rpm)
        if self.load_class is None and self.service_factor is None and self.machine is None:
            raise FieldError("load_class", "is missing; enter machine, load_class or service_factor.")
        self.require_one_of("driving_shaft_mm", "motor_frame")
        self.refuse_together("start_torque_ratio", "start_torque_nm")
        self.require_both_or_neither("driver_inertia_kgm2", "load_inertia_kgm2")
        torque_nm = running_torque_nm(power_kw=self.power_kw, torque_nm=self.torque_nm, speed_rpm=self.speed_rpm)
        if self.start_torque_nm is not None and self.start_torque_nm < torque_nm:
            raise FieldError(
                "start_torque_nm",
                f"{self.start_torque_nm:g} N·m is below the running torque, {torque_nm:g} N·m; "
                "give the driver's largest torque.",
            )
        if self.mounting == "taper_bush" and self.families and not {"jaw", "hrc"} & set(self.families):
            raise FieldError(
                "mounting", "only jaw and HRC couplings take taper bushes; enter bored, or add jaw or hrc."
            )
        self.refuse_together("designation", "part")
        if self.maker and self.part and self.part.maker and name_key(self.maker) != name_key(self.part.maker):
            raise FieldError("maker", "contradicts part.maker; enter only one of them.")
        # A named or given part may itself ask for taper bushes.
        if (
            self.bush_side
            and self.mounting == "bored"
            and (self.gives("mounting") or not (self.designation or self.part))
        ):
            raise FieldError("bush_side", "goes with taper bushes; give mounting: taper_bush, or leave it out.")
        return self
