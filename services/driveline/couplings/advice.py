"""The assumptions, warnings and mounting advice that go with a result."""

from collections.abc import Collection

from driveline.contracts.coupling import CouplingFamily
from driveline.contracts.requests import PISTON_ENGINES
from driveline.couplings import formulas
from driveline.couplings.description import BORE_FIT, KEYWAY_FIT
from driveline.couplings.duty import Duty
from driveline.couplings.model.coupling import Coupling
from driveline.sizing.notes import Notes

_JAW_ONLY_LOADS = ("start_shock", "start_under_load", "temperature_factor")
_JAW_ONLY_OPTIONS = ("shore_a", "hub_material")


def note_duty(duty: Duty, families: Collection[CouplingFamily], notes: Notes) -> None:
    """What was assumed of the duty, for the families that were considered."""
    request = duty.request
    notes.defaults(
        request, "driver", "temperature_c", "reversing", "radial_offset_mm", "angular_offset_deg", "axial_offset_mm"
    )
    if request.start_torque_nm is None:
        notes.default(request, "start_torque_ratio", "3, the usual breakdown torque of a cage motor")
    notes.default(request, "load_peak_torque_nm", "no shock from the driven side")
    if request.motor_frame:
        poles = "two poles" if request.speed_rpm > formulas.TWO_POLE_ABOVE_RPM else "four or more poles"
        notes.assume(f"The driving shaft is {duty.driving.diameter_mm:g} mm: that IEC frame's, with {poles}.")
    if request.driven_shaft_mm is None:
        notes.default(request, "driven_shaft_mm", f"{duty.driven.diameter_mm:g}, like the driving shaft")
    if request.reversing:
        notes.default(request, "vibratory_torque_nm", "the running torque, as the drive reverses")
    elif request.driver not in PISTON_ENGINES:
        notes.default(request, "vibratory_torque_nm", "none")
    if request.service_factor is None:
        if request.load_class in formulas.BEYOND_FACTOR_TABLE:
            notes.assume(f"Load class {request.load_class} takes the service factor for heavy.")
        if "gear" in families:
            notes.assume("The gear catalogue has no service factor, so gear couplings take that of jaw couplings.")
        if "hrc" in families:
            notes.defaults(request, "hours_per_day")
            if request.load_class == "light":
                notes.assume("HRC couplings have no factor for load class light, and take that for moderate.")
    if "jaw" in families:
        notes.defaults(request, "starts_per_hour", "start_under_load")
        notes.default(request, "start_shock", "SA = SL = 1, the maker's shortcut for motors")
        if request.driver_inertia_kgm2 is None:
            notes.assume("Inertias not given: a jaw coupling takes each shock in full, MA = ML = 1.")
    notes.not_checked("the strength of keys, taper bushes and shafts")
    notes.not_checked("the length of shaft inside each hub")
    notes.not_checked("torsional resonance of the coupling with its two inertias")


def advise(coupling: Coupling, duty: Duty, notes: Notes) -> list[str]:
    """Adds the notes that belong to the selected coupling, and returns how to mount it."""
    _note_part(coupling, duty, notes)
    _warn(coupling, duty, notes)
    return _mounting_advice(coupling, duty)


def _note_part(coupling: Coupling, duty: Duty, notes: Notes) -> None:
    request = duty.request
    if coupling.assumption:
        notes.assume(coupling.assumption)
    if coupling.rating.origin.is_users:
        notes.assume("The factors and the temperature range are Sati's for this family, whoever makes the part.")
    if coupling.family == "jaw":
        if request.driver_inertia_kgm2 is not None and coupling.inertia_kgm2 is None:
            notes.assume("The row gives no inertia, so the coupling takes each shock in full, MA = ML = 1.")
        if duty.passing_offset_share < 1 and request.axial_offset_mm:
            notes.assume("Above 1500 rpm the axial limit is halved for a pass, like the radial and angular ones.")
    else:
        notes.not_checked("the number of starts, for which this family has no factor")
    if coupling.family == "gear" and request.angular_offset_deg:
        notes.assume("The angular limit is that of one hub, not of both.")


def _warn(coupling: Coupling, duty: Duty, notes: Notes) -> None:
    request = duty.request
    if duty.service_factor < duty.class_factor:
        notes.warn(f"service_factor is below the maker's {duty.class_factor:g} for this load class and driver.")
    if request.reversing and request.vibratory_torque_nm == 0:
        notes.warn("The drive reverses, but vibratory_torque_nm is 0, so no alternating torque was allowed for.")
    if coupling.family == "jaw":
        if duty.st < (tabled := formulas.temperature_factor(request.temperature_c)):
            notes.warn(f"temperature_factor is below the maker's {tabled:g} for {request.temperature_c:g} °C.")
        if request.speed_rpm > formulas.JAW_BALANCING_ABOVE_RPM:
            notes.warn(
                f"Above {formulas.JAW_BALANCING_ABOVE_RPM} rpm, have the coupling balanced dynamically to G 2.5."
            )
    elif unused := [
        name for name in _JAW_ONLY_LOADS + _JAW_ONLY_OPTIONS if request.gives(name) and getattr(request, name)
    ]:
        notes.warn(f"Used for jaw couplings only, and not for this one: {', '.join(unused)}. Give families: [jaw].")
    if coupling.driving_hub.bush and _fluctuates(duty):
        notes.warn("The load fluctuates: fit keys in the taper bushes, and do not rely on their grip.")
    first, second = coupling.driving_hub, coupling.driven_hub
    driving_mm, driven_mm = duty.driving.diameter_mm, duty.driven.diameter_mm
    fits_as_named = first.takes(driving_mm) and second.takes(driven_mm)
    if not fits_as_named and first.takes(driven_mm) and second.takes(driving_mm):
        notes.warn("A designation names the driving hub first; the other way round, these hubs take the shafts.")


def _fluctuates(duty: Duty) -> bool:
    request = duty.request
    has_shocks = bool(duty.vibratory_nm or duty.load_peak_nm or request.start_shock or request.reversing)
    return has_shocks or request.load_class != "uniform" or request.driver in PISTON_ENGINES


def _mounting_advice(coupling: Coupling, duty: Duty) -> list[str]:
    advice = []
    for shaft, hub in ((duty.driving, coupling.driving_hub), (duty.driven, coupling.driven_hub)):
        bore = f"{shaft.diameter_mm:g} mm"
        seat = f"taper bush {hub.bush}, bore {bore}" if hub.bush else f"bore {bore} {BORE_FIT}, keyway {KEYWAY_FIT}"
        key = "this shaft is outside the table of keys"
        if shaft.key:
            key = f"key {shaft.key.width_mm:g} × {shaft.key.height_mm:g} mm to DIN 6885"
        advice.append(f"{shaft.side.capitalize()} hub: {seat}; {key}.")
    if gap_mm := coupling.own_values.get("gap_mm"):
        advice.append(f"Set the hubs {gap_mm:g} mm apart.")
    if clearance_mm := coupling.own_values.get("wrench_clearance_mm"):
        advice.append(f"Leave {clearance_mm:g} mm for the wrench that tightens and loosens each bush.")
    return advice
