"""The assumptions, warnings, mounting advice and upkeep that go with a result."""

import re
from collections.abc import Collection
from functools import cache

from driveline.catalog.standards import motors
from driveline.contracts.coupling import IEC_FRAMES, CouplingRequest, frame_size
from driveline.contracts.coupling_part import CouplingFamily
from driveline.couplings import formulas
from driveline.couplings.description import BORE_FIT, KEYWAY_FIT, bore_in_words, in_inches
from driveline.couplings.duty import Drive, Duty
from driveline.couplings.model.coupling import Coupling
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import Task

_JAW_ONLY = ("temperature_factor", "shore_a", "hub_material")


def note_drive(drive: Drive, families: Collection[CouplingFamily], notes: Notes) -> None:
    """What was assumed of the duty, for the families that were considered."""
    request = drive.request
    _warn_of_drive(drive, notes)
    if request.detail == "summary":
        return
    notes.defaults(
        request, "driver", "temperature_c", "reversing", "radial_offset_mm", "angular_offset_deg", "axial_offset_mm"
    )
    if request.start_torque_nm is None:
        notes.default(request, "start_torque_ratio", "3, the usual breakdown torque of a cage motor")
    notes.default(request, "load_peak_torque_nm", "no shock from the driven side")
    notes.defaults(request, "starts_per_hour", "start_under_load")
    notes.default(request, "start_shock", "SA = SL = 1, the maker's shortcut for motors")
    if request.motor_frame:
        notes.assume(_motor_shaft_in_words(request.motor_frame, drive))
    if request.driven_shaft_mm is None:
        notes.default(request, "driven_shaft_mm", f"{drive.driven.diameter_mm:g}, like the driving shaft")
    _note_vibration(drive, notes)
    if request.service_factor is None:
        if "gear" in families:
            notes.assume("The gear catalogue has no service factor, so gear couplings take that of jaw couplings.")
        if "hrc" in families:
            notes.defaults(request, "hours_per_day")
            if request.load_class == "light":
                notes.assume("HRC couplings have no factor for load class light, and take that for moderate.")
    if "jaw" in families and request.driver_inertia_kgm2 is None:
        notes.assume("Inertias not given: a jaw coupling takes each shock in full, MA = ML = 1.")
    if unsized := [end.side for end in (drive.driving, drive.driven) if not end.yield_mpa]:
        hubs = "each hub" if len(unsized) == 2 else f"the {unsized[0]} hub"
        notes.not_checked(f"the strength of keys and the length of shaft inside {hubs}")
    notes.not_checked("the grip of taper bushes, and the fatigue of the shafts")
    notes.not_checked("torsional resonance of the coupling with its two inertias")


def _motor_shaft_in_words(frame: str, drive: Drive) -> str:
    shaft = f"The driving shaft is {drive.driving.diameter_mm:g} mm"
    if frame_size(frame) not in IEC_FRAMES:
        return f"{shaft}, or {in_inches(drive.driving.diameter_mm)}: that NEMA frame's."
    return f"{shaft}: that IEC frame's, with {'two poles' if drive.is_two_pole else 'four or more poles'}."


def _warn_of_drive(drive: Drive, notes: Notes) -> None:
    request = drive.request
    if request.vibratory_frequency_hz and not _alternates(request):
        notes.warn("vibratory_frequency_hz has no effect without a vibratory torque; enter vibratory_torque_nm.")
    if not (frame := request.motor_frame):
        return
    size = frame_size(frame)
    if size == 56 and "IEC" not in frame.upper():
        notes.warn("Frame 56 is read as IEC 56. A NEMA 56 motor has another shaft; for one, enter driving_shaft_mm.")
    largest_kw = _largest_motors_kw()
    lettered = re.search(rf"{size}[ -]*([SML]?)(?![/SML])", frame.upper())
    usual_kw = largest_kw.get(f"{size}{lettered[1] if lettered else ''}") or largest_kw.get(str(size))
    if usual_kw and drive.power_kw > formulas.FRAME_POWER_MARGIN * usual_kw:
        notes.warn(
            f"{drive.power_kw:.4g} kW is far more than the {usual_kw:g} kW that this frame usually gives; "
            "confirm motor_frame and the power."
        )


@cache
def _largest_motors_kw() -> dict[str, float]:
    """By frame, with its letter and without."""
    rising = sorted(motors(), key=lambda motor: motor.power_kw)
    return {name: motor.power_kw for motor in rising for name in (motor.frame, motor.frame.rstrip("SML"))}


def _note_vibration(drive: Drive, notes: Notes) -> None:
    request = drive.request
    notes.default(request, "pulsating_load", "false: the load has no pistons")
    if request.reversing:
        notes.default(request, "vibratory_torque_nm", "the running torque, as the drive reverses")
    elif not drive.has_pistons:
        notes.default(request, "vibratory_torque_nm", "none")
    if _alternates(request):
        notes.default(request, "vibratory_frequency_hz", "10 Hz or less")


def _alternates(request: CouplingRequest) -> bool:
    return request.reversing if request.vibratory_torque_nm is None else request.vibratory_torque_nm > 0


def advise(coupling: Coupling, duty: Duty, notes: Notes) -> list[str]:
    """Adds the notes that belong to the selected coupling, and returns how to mount it."""
    if coupling.assumption:
        notes.assume(coupling.assumption)
    if duty.is_steel:
        _note_steel(coupling, duty, notes)
    else:
        _note_elastic(coupling, duty, notes)
    if coupling.family in ("gear", "steel_gear") and duty.request.angular_offset_deg:
        notes.assume("The angular limit is that of one hub, not of both.")
    for end, hub in duty.drive.keyed_hubs(coupling):
        notes.assume(
            f"The key in the {end.side} hub is checked for an assumed hub strength of {hub.hub_strength_mpa:g} MPa, "
            f"and with at least {hub.needed_width_mm:.4g} mm of shaft inside the hub."
        )
    _warn(coupling, duty, notes)
    return _mounting_advice(coupling, duty.drive) if duty.request.detail == "full" else []


def _note_steel(coupling: Coupling, duty: Duty, notes: Notes) -> None:
    request, machine = duty.request, duty.drive.machine
    if request.service_factor is None and machine and machine.steel_service_factor:
        estimate = " (an estimate)" if "steel_service_factor" in machine.recalled else ""
        rough = ", and 1 more behind this driver" if duty.drive.is_rough else ""
        notes.assume(
            f"From the table of machines: a steel coupling's service factor of {machine.steel_service_factor:g}"
            f"{estimate}{rough}."
        )
    if request.reversing and request.vibratory_torque_nm is None:
        notes.assume("A steel coupling allows for reversing by a lower peak limit, not by a vibratory torque.")
    if coupling.rating.origin.is_estimated:
        notes.assume("The figures are cautious ones for a size that several makers share; confirm them with yours.")
    if (limit_rpm := coupling.rating.max_speed_rpm) and request.speed_rpm > formulas.STEEL_BALANCING_SHARE * limit_rpm:
        notes.warn("Above 80 % of its speed limit, have the coupling balanced dynamically.")


def _note_elastic(coupling: Coupling, duty: Duty, notes: Notes) -> None:
    request = duty.request
    if request.service_factor is None and request.load_class in formulas.BEYOND_FACTOR_TABLE:
        notes.assume(f"Load class {request.load_class} takes the service factor for heavy.")
    if coupling.rating.origin.is_users:
        notes.assume("The factors and the temperature range are Sati's for this family, whoever makes the part.")
    if request.reversing and request.vibratory_torque_nm == 0:
        notes.warn("The drive reverses, but vibratory_torque_nm is 0, so no alternating torque was allowed for.")
    if coupling.family != "jaw":
        return
    if request.driver_inertia_kgm2 is not None and coupling.inertia_kgm2 is None:
        notes.assume("The row gives no inertia, so the coupling takes each shock in full, MA = ML = 1.")
    if duty.passing_offset_share < 1 and request.axial_offset_mm:
        notes.assume("Above 1500 rpm the axial limit is halved for a pass, like the radial and angular ones.")
    if duty.st < (tabled := formulas.temperature_factor(request.temperature_c)):
        notes.warn(f"temperature_factor is below the maker's {tabled:g} for {request.temperature_c:g} °C.")
    if request.speed_rpm > formulas.JAW_BALANCING_ABOVE_RPM:
        notes.warn(f"Above {formulas.JAW_BALANCING_ABOVE_RPM} rpm, have the coupling balanced dynamically to G 2.5.")


def _warn(coupling: Coupling, duty: Duty, notes: Notes) -> None:
    request, drive = duty.request, duty.drive
    if duty.service_factor < duty.class_factor:
        notes.warn(f"service_factor is below the maker's {duty.class_factor:g} for this load class and driver.")
    if coupling.family != "jaw" and (unused := [name for name in _JAW_ONLY if request.gives(name)]):
        notes.warn(f"Used for jaw couplings only, and not for this one: {', '.join(unused)}. Set families to jaw.")
    has_shocks = duty.vibratory_nm or drive.load_peak_nm or request.start_shock or request.reversing
    if coupling.driving_hub.bush and (has_shocks or drive.has_pistons or request.load_class != "uniform"):
        notes.warn("The load fluctuates: fit keys in the taper bushes, and do not rely on their grip.")
    driving_mm, driven_mm = drive.driving.diameter_mm, drive.driven.diameter_mm
    if coupling.bore_excess_mm(driving_mm, driven_mm) and not coupling.bore_excess_mm(driven_mm, driving_mm):
        notes.warn("A designation names the driving hub first; the other way round, these hubs take the shafts.")


def _mounting_advice(coupling: Coupling, drive: Drive) -> list[str]:
    advice, counts = [], {end.side: hub.count for end, hub in drive.keyed_hubs(coupling)}
    for end, hub in drive.ends(coupling):
        bore, keyway = bore_in_words(end), "" if end.is_inch else f", keyway {KEYWAY_FIT}"
        seat = f"taper bush {hub.bush}, bore {bore}" if hub.bush else f"bore {bore} {BORE_FIT}{keyway}"
        keys = "two keys" if counts.get(end.side) == 2 else "key"
        if end.key is None:
            keys = "this shaft is outside the table of keys"
        elif end.is_inch:
            keys += f" {in_inches(end.key.width_mm)} square to ANSI B17.1"
        else:
            keys += f" {end.key.width_mm:g} × {end.key.height_mm:g} mm to DIN 6885"
        advice.append(f"{end.side.capitalize()} hub: {seat}; {keys}.")
    if gap_mm := coupling.own_values.get("gap_mm"):
        advice.append(f"Set the hubs {gap_mm:g} mm apart.")
    if clearance_mm := coupling.own_values.get("wrench_clearance_mm"):
        advice.append(f"Leave {clearance_mm:g} mm for the wrench that tightens and loosens each bush.")
    return advice


def upkeep(coupling: Coupling, duty: Duty) -> list[Task]:
    alignment = Task("Check the alignment of the two shafts.")
    if not duty.is_steel:
        element = {"gear": "sleeve", "jaw": "spider"}.get(coupling.family, "rubber element")
        return [Task(f"Inspect the {element} for wear and cracks."), alignment]
    grease_kg = coupling.own_values.get("grease_kg")
    amount = f"{grease_kg:g} kg of" if grease_kg else "the maker's amount of"
    return [Task(f"Regrease with {amount} coupling grease.", formulas.STEEL_REGREASING_H, "estimated"), alignment]
