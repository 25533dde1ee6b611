"""The built-in tables that several kinds use: machines, motors and parallel keys."""

from collections.abc import Mapping
from functools import cache, lru_cache
from typing import Any, TypeVar

from driveline.catalog.loading import load_standard
from driveline.contracts.fields import StrictModel
from driveline.contracts.machines import Machine, MachineId
from driveline.sizing.notes import Notes

RequestT = TypeVar("RequestT", bound=StrictModel)


class Motor(StrictModel):
    """A standard output of IEC 60072 and EN 50347, with its usual frame and a typical speed at 50 Hz."""

    poles: int
    power_kw: float
    frame: str
    typical_speed_rpm: float


class ParallelKey(StrictModel):
    """DIN 6885. `shaft_depth_mm` is t1, the depth of the keyway in the shaft."""

    shaft_over_mm: float
    shaft_up_to_mm: float
    width_mm: float
    height_mm: float
    shaft_depth_mm: float


@cache
def motors() -> list[Motor]:
    """By poles, then by rising power."""
    return load_standard("common/iec_motors", Motor)


@cache
def _parallel_keys() -> list[ParallelKey]:
    return load_standard("common/parallel_keys", ParallelKey)


@lru_cache(maxsize=256)
def parallel_key(shaft_mm: float) -> ParallelKey | None:
    """None outside the table. Its first step alone includes its lower end."""
    keys = _parallel_keys()
    return next((key for key in keys if keys[0].shaft_over_mm <= shaft_mm <= key.shaft_up_to_mm), None)


@cache
def machines() -> dict[MachineId, Machine]:
    return {row.id: row for row in load_standard("common/machines", Machine)}


def with_machine(
    request: RequestT, notes: Notes, *, for_bearings: bool = False, unless: Mapping[str, tuple[str, ...]] | None = None
) -> RequestT:
    """The request with what its `machine` supplies in the fields that it has and leaves out; the notes list those.

    `unless` names, for such a field, the others that say the same thing, as `service_years` does for `life_h`.
    """
    if (machine_id := getattr(request, "machine", None)) is None:
        return request
    machine = machines()[machine_id]
    offered: dict[str, Any] = {
        "load_class": (for_bearings and machine.bearing_load_class) or machine.load_class,
        "life_h": machine.life_h,
        "pulsating_load": machine.has_pistons,
        "reversing": machine.usually_reversing,
    }
    taken = {
        name: value
        for name, value in offered.items()
        if name in type(request).model_fields and not any(map(request.gives, (name, *(unless or {}).get(name, ()))))
    }
    if taken:
        listed = ", ".join(_in_words(name, value, machine) for name, value in taken.items())
        notes.assume(f'From the table of machines, for "{machine.name}": {listed}.')
    return request.model_copy(update=taken)


def _in_words(name: str, value: Any, machine: Machine) -> str:
    match name:
        case "load_class":
            words = f"load class {value.replace('_', ' ')}"
        case "life_h":
            words = f"a life of {value:,.0f} h"
        case "pulsating_load":
            words = "a pulsating load" if value else "no pistons"
        case _:
            words = "a reversing torque" if value else "no reversing"
    return f"{words} (an estimate)" if name in machine.recalled else words
