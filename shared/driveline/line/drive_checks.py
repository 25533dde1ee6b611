"""Whether the source can drive, start and hold the load, and whether the last shaft feels it."""

import math
from collections.abc import Iterator

from driveline.contracts.drive_line import GearStage
from driveline.contracts.load import Load
from driveline.contracts.results import Value
from driveline.line import formulas
from driveline.line.drive import Demand
from driveline.line.planning import Plan
from driveline.sizing.arithmetic import power_kw
from driveline.sizing.checks import Outcome, Rule, at_most, unchecked

LIFTING_MACHINES = ("hoist", "winch", "mine_hoist")
# Over a start, a torque that rises with the square of the speed averages a third of its final value.
QUADRATIC_MEAN = 1 / 3
# A pull that was worked out by hand is rounded.
PULL_ROUNDING = 0.01

_START = "Driveline's estimate, with 0.6 of the source's largest torque"
MOTOR_POWER = Rule("motor_power", "kW", "fM·Pneeded ≤ PM", "The load's power over the stages' efficiencies")
OUTPUT_SPEED = Rule("output_speed", "%", "100·|nout − nL|/nL ≤ 5", "Driveline's tolerance on the load's speed", True)
RUN_UP = Rule("run_up", "s", "J·ω/(0.6·r·TN − k·TL) ≤ tmax", _START, True)
BREAKAWAY = Rule("breakaway", "N·m", "b·TL ≤ 0.6·r·TN", f"{_START}; b from the table of machines", True)
HOLDING = Rule("holding", "", "The load cannot run back by itself", "Driveline sizes no brake")
PULL = Rule("pull", "", "The last shaft carries the load's pull", "The line")


def check_drive(plan: Plan) -> tuple[list[Outcome], dict[str, Value]]:
    """The checks, and their figures."""
    load, drive, demand = plan.line.load, plan.drive, plan.drive.demand
    if load is None or demand is None:
        plan.notes.not_checked("whether the source can drive and start the machine, as no load is given")
        return list(_holding(plan)), {}
    plan.notes.defaults(load, "margin")
    plan.notes.assume("Every part is sized on the source's rated torque, which is what a jam or a start delivers.")
    needed_kw = demand.needed_power_kw(drive.speed_rpm)
    load_nm = needed_kw / power_kw(torque_nm=1, speed_rpm=drive.speed_rpm)
    starting_nm = formulas.PULL_UP_SHARE * plan.line.source.start_torque_ratio * drive.torque_nm
    breakaway_ratio = _breakaway_ratio(plan)
    values: dict[str, Value] = {
        "load_torque_nm": demand.torque_nm,
        "load_speed_rpm": demand.speed_rpm,
        "load_power_kw": power_kw(torque_nm=demand.torque_nm, speed_rpm=demand.speed_rpm),
        "needed_power_kw": needed_kw,
        "power_margin": load.margin,
        "motor_power_kw": drive.motor.power_kw if drive.motor else drive.power_kw,
        "motor_speed_rpm": drive.speed_rpm,
        "motor_frame": drive.frame,
        "motor_poles": drive.poles,
        "motor_torque_nm": drive.torque_nm,
        "start_torque_ratio": plan.line.source.start_torque_ratio,
        "load_torque_at_motor_nm": load_nm,
        "breakaway_ratio": breakaway_ratio,
        "run_up_s": None,
    }
    why = "The source may not start the load moving; take a larger one, or confirm its torque curve with its maker."
    outcomes = [
        _motor_power(load, needed_kw, drive.power_kw),
        _output_speed(demand, plan.layout.output_speed_rpm),
        *_run_up(plan, load, starting_nm, load_nm, values),
        at_most(BREAKAWAY, breakaway_ratio * load_nm, starting_nm, otherwise="review", why=why),
        *_holding(plan),
        *_pull(plan, demand),
    ]
    return outcomes, values


def _motor_power(load: Load, needed_kw: float, source_kw: float) -> Outcome:
    wanted_kw = load.margin * needed_kw
    if needed_kw <= source_kw:
        why = f"The source has the {needed_kw:.4g} kW that are needed, but not the margin of {load.margin:g}."
        return at_most(MOTOR_POWER, wanted_kw, source_kw, otherwise="review", why=why)
    why = f"The load needs {needed_kw:.4g} kW; enter a source of at least {wanted_kw:.4g} kW, or have one chosen."
    return at_most(MOTOR_POWER, wanted_kw, source_kw, why=why)


def _output_speed(demand: Demand, output_rpm: float) -> Outcome:
    # Rounded, so that binary noise neither shows in an exact ratio nor tips a speed at the limit.
    off_percent = round(100 * abs(output_rpm - demand.speed_rpm) / demand.speed_rpm, 9)
    if off_percent <= 100 * formulas.OUTPUT_SPEED_TOLERANCE:
        return Outcome(OUTPUT_SPEED, "pass", off_percent, 100 * formulas.OUTPUT_SPEED_TOLERANCE)
    why = (
        f"The last shaft turns at {output_rpm:.5g} rpm, not the load's {demand.speed_rpm:.5g}; "
        "change a ratio, or add a gear stage that leaves its ratio out."
    )
    return Outcome(OUTPUT_SPEED, "review", off_percent, 100 * formulas.OUTPUT_SPEED_TOLERANCE, note=why)


def _breakaway_ratio(plan: Plan) -> float:
    machine = plan.drive.machine
    if machine is None or machine.breakaway_ratio is None:
        plan.notes.assume("Starting the load moving is taken to need its running torque, for want of a figure.")
        return 1.0
    basis = "an estimate" if "breakaway_ratio" in machine.recalled else "from the table of machines"
    plan.notes.assume(f"Starting the load moving needs {machine.breakaway_ratio:g} times its running torque ({basis}).")
    return machine.breakaway_ratio


def _run_up(plan: Plan, load: Load, starting_nm: float, load_nm: float, values: dict[str, Value]) -> Iterator[Outcome]:
    source, drive, notes = plan.line.source, plan.drive, plan.notes
    if source.driver != "electric_motor" or plan.has_speed_range:
        notes.not_checked("the run-up time, which is estimated only for an electric motor started on the mains")
        return
    if drive.load_inertia_kgm2 is None:
        notes.warn("The run-up time was not checked; enter load_inertia_kgm2, or the load's mass_kg.")
        return
    motor_kgm2 = source.inertia_kgm2
    if motor_kgm2 is None:
        motor_kgm2 = formulas.motor_inertia_kgm2(power_kw=drive.power_kw, speed_rpm=drive.speed_rpm)
        notes.assume(f"For the run-up time alone, the motor's inertia is estimated at {motor_kgm2:.3g} kg·m².")
    inertia_kgm2 = motor_kgm2 + drive.load_inertia_kgm2 / plan.layout.output_ratio**2
    for station in plan.layout.stations:
        if isinstance(station.element, GearStage):
            inertia_kgm2 += station.element.inertia_kgm2 / station.ratio**2
    share = QUADRATIC_MEAN if drive.demand and drive.demand.is_quadratic else 1.0
    time_s = formulas.run_up_s(
        inertia_kgm2=inertia_kgm2, speed_rpm=drive.speed_rpm, spare_torque_nm=starting_nm - share * load_nm
    )
    values |= {
        "run_up_s": time_s,
        "run_up_inertia_kgm2": inertia_kgm2,
        "run_up_load_share": share,
        "motor_speed_rad_s": drive.speed_rpm * math.pi / 30,
    }
    notes.defaults(load, "run_up_s")
    why = "The start takes long enough to overheat the motor; ask its maker, or take a larger one or a soft starter."
    if time_s == math.inf:
        why = "The motor may have no torque to spare during the start; take a larger one, or ask its maker."
    yield at_most(RUN_UP, time_s, load.run_up_s, otherwise="review", why=why)


def _holding(plan: Plan) -> Iterator[Outcome]:
    load = plan.line.load
    runs_back = load is not None and formulas.runs_back(incline_deg=load.incline_deg, friction=load.friction or 0)
    if runs_back or plan.line.duty.machine in LIFTING_MACHINES:
        yield unchecked(HOLDING, "The load can run back; its brake, backstop and emergency stops are not sized.")
    elif plan.line.duty.machine == "bucket_elevator":
        plan.notes.warn("A loaded bucket elevator runs back when it stops; it needs a backstop, which is not sized.")


def _pull(plan: Plan, demand: Demand) -> Iterator[Outcome]:
    """A drum's hubs are entered as loads, which take the torque but have no force until they are given one."""
    last = next((station for station in reversed(plan.layout.stations) if station.transmits_torque), None)
    if demand.pull_kn is None or last is None or "mounted" not in last.stated:
        return
    if any(item.get("power") == "out" and item["type"] != "load" for item in last.stated["mounted"]):
        return
    loads = [item for item in last.stated["mounted"] if item["type"] == "load"]
    stated_kn = [item["radial_kn"] for item in loads if "radial_kn" in item]
    fault = f"The load pulls with {demand.pull_kn:.4g} kN, but the loads on {last.element.id} have"
    way_out = "If the drum or wheel sits there, enter its whole force as radial_kn; for a belt, that of both strands."
    if not stated_kn:
        yield unchecked(PULL, f"{fault} no radial force. {way_out}")
    elif sum(stated_kn) < demand.pull_kn * (1 - PULL_ROUNDING):
        plan.notes.warn(f"{fault} only {sum(stated_kn):.4g} kN. {way_out}")
