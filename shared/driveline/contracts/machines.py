"""The machines that a request may name, and what the table says of each."""

from typing import Annotated, Literal

from pydantic import Field

from driveline.contracts.fields import choice
from driveline.contracts.requests import LoadClass
from driveline.contracts.results import Reply, figure

# Those of catalogs/common/machines.csv, so that a request is refused, and the API documented, without reading it.
MachineId = Literal[
    "centrifugal_pump", "slurry_pump", "rotary_pump", "piston_pump", "piston_pump_single", "centrifugal_compressor",
    "screw_compressor", "lobe_blower", "piston_compressor", "piston_compressor_single", "centrifugal_fan",
    "induced_draught_fan", "cooling_tower_fan", "mine_fan", "belt_conveyor", "chain_conveyor", "screw_conveyor",
    "bucket_elevator", "shaker_conveyor", "agitator", "slurry_agitator", "mixer", "concrete_mixer", "centrifuge",
    "extruder", "rubber_extruder", "rubber_mixer", "calender", "jaw_crusher", "cone_crusher", "hammer_mill",
    "ball_mill", "kiln", "vibrating_screen", "hoist", "travel_drive", "slewing_drive", "winch", "mine_hoist",
    "roller_table", "reversing_roller_table", "wire_mill", "section_mill", "rolling_mill", "coiler", "plate_shear",
    "press", "machine_tool", "paper_machine", "pulper", "saw", "frame_saw", "chipper", "generator",
    "textile_machine", "bucket_wheel", "farm_implement",
]  # fmt: skip

MACHINE = choice(
    "The driven machine. It supplies the load class, the life and the like; whatever is stated wins.", common=True
)


class Machine(Reply):
    """One row of the table of machines."""

    id: MachineId = Field(description="Its name in a request.")
    name: str = Field(description="What it is, in words.")
    group: str = Field(description="Its branch of machinery.")
    load_class: LoadClass = Field(description="For couplings, cardan shafts and shafts.")
    bearing_load_class: LoadClass | None = Field(default=None, description="For rolling bearings, where it differs.")
    steel_service_factor: Annotated[float | None, figure("K of a grid or steel gear coupling.", "1")] = None
    life_h: Annotated[float, figure("The usual life.", "h")]
    has_pistons: bool = Field(description="Whether its torque pulsates.")
    usually_reversing: bool = Field(description="Whether its torque changes direction in service.")
    torque_law: Literal["constant", "quadratic"] = Field(description="How its torque follows its speed.")
    breakaway_ratio: Annotated[float | None, figure("Torque to start it moving over running torque.", "1")] = None
    recalled: list[str] = Field(default=[], description="The figures for which no source was at hand: estimates.")


class MachineList(Reply):
    """The table of machines."""

    machines: list[Machine] = Field(description="By group.")
