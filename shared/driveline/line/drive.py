"""The source's running point and the open ratio: as stated, or worked out from the load."""

import math
from dataclasses import dataclass

from driveline.catalog.standards import Motor, machines, motors
from driveline.contracts.drive_line import MIN_RATIO, DriveLineRequest, GearStage
from driveline.contracts.machines import Machine
from driveline.contracts.problems import ProblemError
from driveline.contracts.requests import running_torque_nm
from driveline.line import formulas
from driveline.sizing.arithmetic import power_kw
from driveline.sizing.notes import Notes

DEFAULT_POLES = 4
# A stated speed this far below a motor's typical one needs an inverter, and the motor then gives less power.
RATED_SPEED_SHARE = 0.95


@dataclass(frozen=True, slots=True)
class Demand:
    """What the load asks at the last shaft, and the stages between it and the source."""

    torque_nm: float
    speed_rpm: float
    is_quadratic: bool
    efficiency: float
    stated_ratio: float
    has_open_ratio: bool
    # At the rim of a drum, wheel or sprocket, where the load is given so.
    pull_kn: float | None

    def output_rpm(self, source_rpm: float) -> float:
        return self.speed_rpm if self.has_open_ratio else source_rpm / self.stated_ratio

    def needed_power_kw(self, source_rpm: float) -> float:
        """At the source, for the speed that the stages really give."""
        output_rpm = self.output_rpm(source_rpm)
        torque_nm = self.torque_nm * (output_rpm / self.speed_rpm) ** (2 if self.is_quadratic else 0)
        return power_kw(torque_nm=torque_nm, speed_rpm=output_rpm) / self.efficiency


@dataclass(slots=True)
class Drive:
    """`motor` is set where Driveline chose it, and it is then one of the line's parts."""

    torque_nm: float
    speed_rpm: float
    power_kw: float
    frame: str | None
    poles: int | None
    motor: Motor | None = None
    machine: Machine | None = None
    demand: Demand | None = None
    open_ratio: float = 1.0
    load_inertia_kgm2: float | None = None


def work_out_drive(line: DriveLineRequest, notes: Notes) -> Drive:
    machine = machines()[line.duty.machine] if line.duty.machine else None
    demand = _demand(line, machine, notes)
    drive = _running_point(line, demand, notes)
    drive.machine, drive.demand, drive.load_inertia_kgm2 = machine, demand, line.load_inertia_kgm2
    if (line.source.min_speed_rpm or 0) > drive.speed_rpm:
        message = f"{line.source.min_speed_rpm:g} is above the motor's {drive.speed_rpm:g} rpm; enter at most that."
        raise ProblemError.at_field("source.min_speed_rpm", message)
    if line.load and line.load.mass_kg and line.load.diameter_mm:
        moved_kgm2 = formulas.rim_inertia_kgm2(mass_kg=line.load.mass_kg, diameter_mm=line.load.diameter_mm)
        drive.load_inertia_kgm2 = moved_kgm2 + (line.load_inertia_kgm2 or 0)
        notes.assume(f"The moving mass adds {moved_kgm2:.4g} kg·m² to the load's inertia.")
    if demand and demand.has_open_ratio:
        drive.open_ratio = _open_ratio(line, drive.speed_rpm / demand.speed_rpm / demand.stated_ratio, notes)
    return drive


def _demand(line: DriveLineRequest, machine: Machine | None, notes: Notes) -> Demand | None:
    load = line.load
    if load is None:
        return None
    diameter_mm, force_kn = load.diameter_mm or 0, load.force_kn
    speed_rpm = load.speed_rpm or formulas.rim_speed_rpm(speed_m_s=load.speed_m_s or 0, diameter_mm=diameter_mm)
    if load.is_moved_mass:
        force_kn = formulas.moved_mass_force_kn(
            mass_kg=load.mass_kg or 0, friction=load.friction or 0, incline_deg=load.incline_deg
        )
        notes.assume(f"Moving the mass at {load.incline_deg:g}° takes a pull of {force_kn:.4g} kN.")
    rim_nm = None if force_kn is None else formulas.rim_torque_nm(force_kn=force_kn, diameter_mm=diameter_mm)
    torque_nm = running_torque_nm(power_kw=load.power_kw, torque_nm=load.torque_nm or rim_nm, speed_rpm=speed_rpm)
    is_quadratic = machine is not None and machine.torque_law == "quadratic"
    law = "rises with the square of the speed" if is_quadratic else "does not change with the speed"
    notes.assume(f"The load takes {torque_nm:.5g} N·m at {speed_rpm:.5g} rpm, and its torque {law}.")
    stages = [element for element in line.elements if isinstance(element, GearStage)]
    stated_ratio = math.prod(stage.ratio or 1 for stage in stages)
    efficiency = math.prod(stage.efficiency for stage in stages)
    if not (1e-9 <= stated_ratio <= 1e9 and efficiency >= 1e-9):
        message = "the stages' ratios or efficiencies multiply to a figure beyond any machine; correct them."
        raise ProblemError.at_field("elements", message)
    has_open_ratio = any(not stage.ratio for stage in stages)
    return Demand(torque_nm, speed_rpm, is_quadratic, efficiency, stated_ratio, has_open_ratio, force_kn)


def _running_point(line: DriveLineRequest, demand: Demand | None, notes: Notes) -> Drive:
    source = line.source
    frame, speed_rpm = source.motor_frame, source.speed_rpm
    if source.has_power and speed_rpm is not None:
        torque_nm = running_torque_nm(power_kw=source.power_kw, torque_nm=source.torque_nm, speed_rpm=speed_rpm)
        output_kw = source.power_kw or power_kw(torque_nm=torque_nm, speed_rpm=speed_rpm)
        return Drive(torque_nm, speed_rpm, output_kw, frame, source.poles)
    motor = _motor(line, demand)
    speed_rpm = speed_rpm or motor.typical_speed_rpm
    output_kw = _output_kw(motor, speed_rpm) if source.power_kw is None else source.power_kw
    torque_nm = running_torque_nm(power_kw=output_kw, torque_nm=None, speed_rpm=speed_rpm)
    if frame is None and source.shaft_mm is None and source.power_kw in (None, motor.power_kw):
        frame = motor.frame
    typical = f"{motor.poles} poles, typically {motor.typical_speed_rpm:g} rpm at 50 Hz"
    if source.has_power:
        also = f", and so is the frame, {frame}" if frame and not source.motor_frame else ""
        notes.assume(f"The motor's speed is from the table of motors ({typical}){also}.")
        return Drive(torque_nm, speed_rpm, output_kw, frame, motor.poles)
    notes.assume(
        f"The motor is the smallest standard one that has the power: {motor.power_kw:g} kW, {typical}, "
        f"usually in frame {motor.frame}. Confirm its speed and frame on the maker's data sheet."
    )
    if output_kw < motor.power_kw:
        notes.warn(
            f"At {speed_rpm:g} rpm the motor needs an inverter and gives {output_kw:.3g} kW; confirm its cooling."
        )
    elif speed_rpm > motor.typical_speed_rpm / RATED_SPEED_SHARE:
        notes.warn(f"At {speed_rpm:g} rpm the motor needs a supply above 50 Hz; confirm it with its maker.")
    return Drive(torque_nm, speed_rpm, output_kw, frame, motor.poles, motor)


def _output_kw(motor: Motor, speed_rpm: float) -> float:
    """Below its rated speed a motor keeps its torque, and above it its power."""
    share = speed_rpm / motor.typical_speed_rpm
    return motor.power_kw * (share if share < RATED_SPEED_SHARE else 1)


def _motor(line: DriveLineRequest, demand: Demand | None) -> Motor:
    """The table's row for the stated power, else the smallest that carries the load."""
    source, margin = line.source, line.load.margin if line.load else 1

    def lacking_kw(motor: Motor) -> float:
        speed_rpm = source.speed_rpm or motor.typical_speed_rpm
        return margin * (demand.needed_power_kw(speed_rpm) if demand else 0) - _output_kw(motor, speed_rpm)

    def best(poles: int) -> Motor:
        rows = [motor for motor in motors() if motor.poles == poles]
        if (stated_kw := source.power_kw) is not None:
            return min(rows, key=lambda motor: abs(motor.power_kw - stated_kw))
        return next((motor for motor in rows if lacking_kw(motor) <= 0), rows[-1])

    listed = sorted({motor.poles for motor in motors()})
    if source.poles and source.poles not in listed:
        message = f"the table of motors ends at {listed[-1]} poles; enter source.power_kw and source.speed_rpm."
        raise ProblemError.at_field("source.poles", message)
    wanted_rpm = source.speed_rpm or (demand and not demand.has_open_ratio and demand.speed_rpm * demand.stated_ratio)
    if wanted_rpm and not source.poles:
        motor = min(map(best, listed), key=lambda motor: abs(motor.typical_speed_rpm - wanted_rpm))
    else:
        motor = best(source.poles or DEFAULT_POLES)
    if demand and not source.has_power and lacking_kw(motor) > 0:
        needed_kw = demand.needed_power_kw(source.speed_rpm or motor.typical_speed_rpm)
        raise ProblemError.at_field(
            "load",
            f"needs {needed_kw:.4g} kW, or {margin * needed_kw:.4g} kW with its margin, and the table of motors with "
            f"{motor.poles} poles ends at {motor.power_kw:g} kW; enter source.power_kw and source.speed_rpm.",
        )
    return motor


def _open_ratio(line: DriveLineRequest, ratio: float, notes: Notes) -> float:
    index, stage = next(
        (at, one) for at, one in enumerate(line.elements) if isinstance(one, GearStage) and not one.ratio
    )
    if not MIN_RATIO <= ratio <= 1 / MIN_RATIO:
        message = f"would have to be {ratio:.3g}, which no stage gives; correct the load's speed."
        raise ProblemError.at_field(f"elements[{index}].ratio", message)
    notes.assume(
        f"{stage.id}: a ratio of {ratio:.5g} gives the load's speed. Enter the ratio of the stage that you buy, and "
        "size the line again."
    )
    return ratio
