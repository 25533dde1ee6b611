"""One record for each kind of part: who sizes it, and all that a line needs to know of it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from functools import cache
from typing import Any

from driveline.contracts.cardan_shaft import CardanShaftRequest
from driveline.contracts.coupling import CouplingRequest
from driveline.contracts.elements import BearingElement, Element, Support, TransmittingElement
from driveline.contracts.fields import StrictModel
from driveline.contracts.plain_bearing import PlainBearingRequest
from driveline.contracts.results import ComponentKind
from driveline.contracts.rolling_bearing import RollingBearingRequest
from driveline.contracts.shaft import ShaftRequest
from driveline.contracts.slewing_ring import DRIVE_FIELDS, SlewingRingRequest

# The fields that the user wrote for one element.
Stated = Mapping[str, Any]


@dataclass(frozen=True, kw_only=True)
class Torsion:
    """A kind's place in the torsional chain, where it carries torque."""

    # Whether the selected part's `values` bring `stiffness_knm_rad` and `inertia_kgm2`.
    is_from_part: bool
    # What it excites besides the once a turn of every shaft.
    pulses_per_turn: int | None = None
    # The families whose own stiffness comes with enough damping to spare the chain its weaker excitations.
    damping_families: tuple[str, ...] = ()
    assumption: str | None = None
    # Said only where the element states no stiffness of its own.
    stiffness_assumption: str | None = None


@dataclass(frozen=True, kw_only=True)
class HandedLoads:
    """The names, in a selected part's `values`, of the loads that it puts on the elements that hold it."""

    on_support: Callable[[Support], tuple[str, ...]]
    thrust: str
    # On a shaft that it is fixed to: the side force at its joint, and the moments at its input and its output.
    side_force: str
    moments: tuple[str, str]


@dataclass(frozen=True, kw_only=True, eq=False)
class Component:
    request: type[StrictModel]
    service: str
    # False for a kind whose parts are put together from another kind's catalogue.
    has_catalog: bool = True
    element: type[Element]
    # What the line supplies, and so an element may leave out.
    fields_from_line: tuple[str, ...]
    # What an element states wins, also where it says the same through another field: its field, and the line's.
    displaces: Mapping[str, str]
    carries_torque: Callable[[Stated], bool]
    torsion: Torsion | None
    hands_on: HandedLoads | None = None
    # Whether it has a hub at each end, bored for the shaft there.
    has_hubs: bool = False
    # Its output is no shaft, so nothing that carries torque may follow it.
    ends_torque_path: bool = False
    # The fields by which an element sets aside the torque that the line brings to its pinion.
    own_pinion_drive: tuple[str, ...] = ()
    # Left out beside a `designation`, these are sent as shown, so that the service refuses a part that differs.
    implied_by_name: Mapping[str, Any] = field(default_factory=dict)

    # Patterns for the names in a selected part's `values` that a line reads, and that a summary therefore keeps.
    read_by_line: tuple[str, ...] = ()

    def is_read_by_line(self, name: str) -> bool:
        return _matches(name, self.read_by_line)

    def is_on_shaft(self, stated: Stated) -> bool:
        """Whether the line's torque or speed says anything about such an element."""
        return self.carries_torque(stated) or "speed_rpm" in self.fields_from_line


@cache
def _matches(name: str, patterns: tuple[str, ...]) -> bool:
    return any(fnmatchcase(name, pattern) for pattern in patterns)


def _has_teeth(stated: Stated) -> bool:
    return (stated.get("gear") or (stated.get("part") or {}).get("gear")) in ("internal", "external")


_DRIVE = ("torque_nm", "speed_rpm", "driver", "start_torque_ratio")
_CHAIN = ("stiffness_knm_rad", "inertia_kgm2")

COMPONENTS: dict[ComponentKind, Component] = {
    "rolling_bearing": Component(
        request=RollingBearingRequest,
        service="bearings",
        element=BearingElement,
        fields_from_line=("speed_rpm", "machine", "load_class", "temperature_c", "life_h", "require_partner"),
        displaces={
            "duty_cycle": "speed_rpm",
            "load_factor": "load_class",
            "service_years": "life_h",
            "life_revolutions": "life_h",
        },
        read_by_line=("bore_mm", "shaft_mm"),
        carries_torque=lambda _: False,
        torsion=None,
    ),
    "plain_bearing": Component(
        request=PlainBearingRequest,
        service="bearings",
        element=BearingElement,
        fields_from_line=("temperature_c", "life_h"),
        displaces={"life_cycles": "life_h"},
        read_by_line=("bore_mm",),
        carries_torque=lambda _: False,
        torsion=None,
    ),
    "coupling": Component(
        request=CouplingRequest,
        service="couplings",
        element=TransmittingElement,
        fields_from_line=(
            *_DRIVE,
            *("motor_frame", "poles", "driving_shaft_mm", "driver_inertia_kgm2", "load_inertia_kgm2"),
            *(
                "machine",
                "load_class",
                "hours_per_day",
                "starts_per_hour",
                "temperature_c",
                "reversing",
                "pulsating_load",
            ),
        ),
        has_hubs=True,
        read_by_line=(*_CHAIN, "driving_shaft_mm", "driven_shaft_mm"),
        displaces={
            "power_kw": "torque_nm",
            "start_torque_nm": "start_torque_ratio",
            "driving_shaft_mm": "motor_frame",
            "motor_frame": "driving_shaft_mm",
        },
        carries_torque=lambda _: True,
        torsion=Torsion(
            is_from_part=True,
            damping_families=("jaw",),
            assumption="The inertias sent to a coupling leave out other couplings and cardan shafts, "
            "not yet chosen then.",
        ),
    ),
    "slewing_ring": Component(
        request=SlewingRingRequest,
        service="slewing_rings",
        element=TransmittingElement,
        fields_from_line=("pinion_torque_nm", "pinion_speed_rpm", "start_torque_ratio", "temperature_c", "life_h"),
        displaces={
            "tooth_force_kn": "pinion_torque_nm",
            "ring_torque_knm": "pinion_torque_nm",
            "speed_rpm": "pinion_speed_rpm",
            "peak_tooth_force_kn": "start_torque_ratio",
        },
        carries_torque=_has_teeth,
        torsion=Torsion(is_from_part=False),
        ends_torque_path=True,
        own_pinion_drive=DRIVE_FIELDS,
        implied_by_name={"gear": "none"},
    ),
    "cardan_shaft": Component(
        request=CardanShaftRequest,
        service="cardan_shafts",
        element=TransmittingElement,
        fields_from_line=(
            *_DRIVE,
            *("min_speed_rpm", "machine", "load_class", "starts_per_hour", "temperature_c", "life_h", "reversing"),
        ),
        read_by_line=(*_CHAIN, "*_radial_kn", "*_weight_kn", "*_force_kn", "*_moment_knm"),
        displaces={"power_kw": "torque_nm"},
        carries_torque=lambda _: True,
        torsion=Torsion(
            is_from_part=True,
            pulses_per_turn=2,
            stiffness_assumption="A cardan shaft counts as its tube alone; its joints make the real modes lower.",
        ),
        hands_on=HandedLoads(
            on_support=lambda support: (f"{support}_radial_kn", f"{support}_weight_kn"),
            thrust="axial_force_kn",
            side_force="joint_side_force_kn",
            moments=("input_moment_knm", "output_moment_knm"),
        ),
    ),
    "shaft": Component(
        request=ShaftRequest,
        service="bearings",
        has_catalog=False,
        element=TransmittingElement,
        fields_from_line=(*_DRIVE, "machine", "load_class", "temperature_c", "life_h", "reversing"),
        displaces={"power_kw": "torque_nm"},
        read_by_line=(*_CHAIN, "item_*_diameter_mm", "shaft_yield_mpa"),
        carries_torque=lambda stated: any(item.get("power") for item in stated.get("mounted", ())),
        torsion=Torsion(is_from_part=True, assumption="A shaft counts bare, without the inertia of what sits on it."),
    ),
}
