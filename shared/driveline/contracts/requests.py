"""The fields that requests of several kinds have in common."""

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import AfterValidator

from driveline.contracts.fields import WHOLE_FLOATS, FieldError, StrictModel, choice, flag, number, text, whole
from driveline.contracts.results import Detail as Detail

MAX_REQUEST_BYTES = 256 * 1024
MAX_CYCLE_STEPS = 500
MAX_POWER_KW = 1e6
MAX_TORQUE_NM = 1e9
MAX_SPEED_RPM = 200_000
MAX_LOAD_KN = 1e6
MAX_LIFE_H = 1e7
MAX_INERTIA_KGM2 = 1e12
SHARE_SUM_TOLERANCE = 1e-3
# To tell a plausible mass from one in the wrong unit.
STEEL_KG_MM3 = 7.85e-6

Driver = Literal["electric_motor", "steam_turbine", "diesel_engine", "petrol_engine", "steam_engine", "water_turbine"]
Poles = int
RotatingRing = Literal["inner", "outer"]
LoadClass = Literal["uniform", "light", "moderate", "heavy", "very_heavy", "extreme"]

SMOOTH_DRIVERS: frozenset[Driver] = frozenset({"electric_motor", "steam_turbine"})
PISTON_ENGINES: frozenset[Driver] = frozenset({"diesel_engine", "petrol_engine", "steam_engine"})

TYPICAL_MACHINES: dict[LoadClass, str] = {
    "uniform": "generators, centrifugal pumps for clean liquids",
    "light": "rotary and slurry pumps, centrifugal and screw compressors, agitators, centrifuges",
    "moderate": "conveyors, cranes and winches, kilns, machine tools, saws, paper and textile machines, wire mills",
    "heavy": "fans, mixers, crushers, ball mills, screens, presses, roller tables, piston machines of many cylinders",
    "very_heavy": "piston machines of few cylinders, shaker conveyors, reversing roller tables, section mills, coilers",
    "extreme": "mill roll drives, plate shears",
}


def _in_pairs(poles: int | None) -> int | None:
    if poles and poles % 2:
        raise ValueError(f"{poles} is odd, but poles come in pairs; enter 2, 4, 6 and so on.")
    return poles


LOAD_CLASS = choice(
    "How rough the driven machine is. " + " ".join(f"{name}: {uses}." for name, uses in TYPICAL_MACHINES.items()),
    common=True,
)
DRIVER = choice("What drives the machine. Electric motors and steam turbines count as smooth, the others as rough.")
POWER = number("Running power. Give this or torque_nm.", "kW", ge=0, le=MAX_POWER_KW, common=True)
TORQUE = number("Running torque. Give this or power_kw.", "N·m", ge=0, le=MAX_TORQUE_NM, common=True)
SPEED = number("Running speed.", "rpm", ge=0, le=MAX_SPEED_RPM, common=True)
TEMPERATURE = number("Running temperature.", "°C", ge=-273, le=1000)
START_TORQUE_RATIO = number("The driver's largest torque over the running torque.", "1", ge=1, le=100)
HOURS_PER_DAY = number("Running time a day.", "h", gt=0, le=24)
DETAIL = choice(
    "summary answers with the verdict, the governing check, the selected part with its mass and order lines, and the "
    "warnings. It is quicker, and always agrees with full."
)
POLES = whole("Poles of an electric motor: 2, 4, 6 and so on.", ge=2, le=48)
POLES.metadata += [WHOLE_FLOATS, AfterValidator(_in_pairs)]
PULSATING_LOAD = flag("Whether the driven machine has pistons, so that its torque pulsates.")
STARTS_PER_HOUR = number("Starts an hour.", "1/h", ge=0, le=100_000)


class SizingRequest(StrictModel):
    """What every request to a calculator has. A subclass adds `kind`, a `Literal` that defaults to its one value."""

    if TYPE_CHECKING:
        kind: str = ""

    detail: Annotated[Detail, DETAIL] = "full"
    alternatives: Annotated[int, whole("How many runners-up to return.", ge=0, le=20), WHOLE_FLOATS] = 3

    @property
    def runners_up(self) -> int:
        return self.alternatives if self.detail == "full" else 0


class ComponentRequest(SizingRequest):
    """For one part from a catalogue. A subclass adds `kind` and the fields of its method."""

    designation: Annotated[
        str | None, text("Check this part instead of selecting one. Case, spaces and hyphens do not matter.")
    ] = None
    maker: Annotated[str | None, text("Only this maker's parts; needed where two makers share a designation.")] = None
    max_outer_mm: Annotated[float | None, number("Largest outer or swing diameter that fits.", "mm", gt=0, le=1e5)] = (
        None
    )
    temperature_c: Annotated[float, TEMPERATURE] = 20


def running_torque_nm(*, power_kw: float | None, torque_nm: float | None, speed_rpm: float) -> float:
    """The torque as given, or T = 60000/(2π) · P/n. `require_power_or_torque` has made sure of one of them.

    >>> round(running_torque_nm(power_kw=70, torque_nm=None, speed_rpm=1440), 1)
    464.2
    """
    if torque_nm is not None:
        return torque_nm
    return 60_000 / (2 * math.pi) * power_kw / speed_rpm if power_kw else 0.0


def require_power_or_torque(model: StrictModel, *, power_kw: float | None, speed_rpm: float) -> None:
    model.require_one_of("power_kw", "torque_nm")
    if power_kw and (
        speed_rpm == 0 or running_torque_nm(power_kw=power_kw, torque_nm=None, speed_rpm=speed_rpm) > MAX_TORQUE_NM
    ):
        raise FieldError(
            "speed_rpm",
            f"{power_kw:g} kW at {speed_rpm:g} rpm is more than {MAX_TORQUE_NM:g} N·m; "
            "give a higher speed, or torque_nm in place of power_kw.",
        )


def require_whole_cycle(shares: Iterable[float]) -> None:
    total = math.fsum(shares)
    if abs(total - 1) > SHARE_SUM_TOLERANCE + 1e-12:
        raise FieldError("duty_cycle", f"the shares add up to {total:g}; make them add up to 1.")
