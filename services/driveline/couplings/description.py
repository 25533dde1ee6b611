"""A coupling's figures under a duty, and what to order for it."""

from fractions import Fraction

from driveline.contracts.results import Value
from driveline.couplings import checks, formulas
from driveline.couplings.duty import Duty, ShaftEnd
from driveline.couplings.model.coupling import Coupling, Hub
from driveline.sizing.keys import KeyedHub
from driveline.sizing.ordering import OrderLine
from driveline.sizing.ranking import Description

BORE_FIT = "H7"
KEYWAY_FIT = "JS9"


def describe(coupling: Coupling, duty: Duty) -> Description:
    drive, keyed = duty.drive, duty.drive.keyed_hubs(coupling)
    # These few are all that a line reads, and all that a summary keeps.
    values: dict[str, Value] = {
        "inertia_kgm2": coupling.inertia_kgm2,
        "driving_shaft_mm": drive.driving.diameter_mm,
        "driven_shaft_mm": drive.driven.diameter_mm,
    }
    if coupling.family == "jaw":
        values |= _jaw_values(coupling, duty)
    if duty.request.detail == "full":
        values = _duty_values(duty) | _part_values(coupling) | values
        if keyed:
            values |= checks.worst_keyed(keyed)[1].values() | {f"{end.side}_key_count": hub.count for end, hub in keyed}
    order = _order_lines(coupling, duty) + [line for end, hub in keyed for line in _key_lines(end, hub)]
    size = coupling.rating.size
    return Description(coupling.maker, coupling.designation, coupling.family, size, coupling.mass_kg, values, order)


def _duty_values(duty: Duty) -> dict[str, Value]:
    drive = duty.drive
    driving_key, driven_key = drive.driving.key, drive.driven.key
    values: dict[str, Value] = {
        "torque_nm": drive.torque_nm,
        "service_factor": duty.service_factor,
        "design_power_kw": drive.power_kw * duty.service_factor,
        "start_torque_nm": drive.start_torque_nm,
        "load_peak_torque_nm": drive.load_peak_nm,
        "start_factor": drive.sz,
        "shock_factor": drive.sa,
        "smaller_shaft_mm": drive.smaller_shaft_mm,
        "driving_key_width_mm": driving_key.width_mm if driving_key else None,
        "driving_key_height_mm": driving_key.height_mm if driving_key else None,
        "driven_key_width_mm": driven_key.width_mm if driven_key else None,
        "driven_key_height_mm": driven_key.height_mm if driven_key else None,
    }
    if duty.amplitude_nm is not None:
        values["vibratory_torque_nm"], values["frequency_factor"] = duty.amplitude_nm, drive.sf
    return values


def _part_values(coupling: Coupling) -> dict[str, Value]:
    """Kept on the coupling, as they are the same for every duty."""
    if not coupling.described:
        rating = coupling.rating
        values: dict[str, Value] = {
            "rated_torque_nm": rating.rated_torque_nm,
            "max_torque_nm": rating.max_torque_nm,
            "max_speed_rpm": rating.max_speed_rpm,
            "min_temperature_c": coupling.temperature_range_c[0],
            "max_temperature_c": coupling.temperature_range_c[1],
            "radial_limit_mm": rating.radial_mm,
            "angular_limit_deg": coupling.angular_deg,
            "axial_limit_mm": rating.axial_mm,
            "outer_mm": coupling.outer_mm,
            "length_mm": coupling.length_mm,
            **coupling.own_values,
        }
        for side, hub in (("driving", coupling.driving_hub), ("driven", coupling.driven_hub)):
            values[f"{side}_min_bore_mm"] = hub.min_bore_mm
            values[f"{side}_max_bore_mm"] = hub.max_bore_mm if hub.is_max_bore_known else None
            values[f"{side}_hub_diameter_mm"] = hub.diameter_mm
            values[f"{side}_hub_length_mm"] = hub.length_mm
            if hub.bush:
                values[f"{side}_bush"] = hub.bush
        if coupling.family == "jaw":
            values["max_vibratory_torque_nm"] = coupling.vibratory_torque_nm
        if coupling.driving_hub.bush is None:
            values["bore_fit"], values["keyway_fit"] = BORE_FIT, KEYWAY_FIT
        coupling.described = values
    return coupling.described


def in_inches(length_mm: float) -> str:
    """To the nearest sixteenth.

    >>> in_inches(4.7625), in_inches(34.925), in_inches(25.4)
    ('3/16 in', '1 3/8 in', '1 in')
    """
    whole, rest = divmod(Fraction(round(16 * length_mm / formulas.MM_PER_INCH), 16), 1)
    return " ".join(str(part) for part in (whole, rest, "in") if part)


def bore_in_words(end: ShaftEnd) -> str:
    return f"{end.diameter_mm:g} mm ({in_inches(end.diameter_mm)})" if end.is_inch else f"{end.diameter_mm:g} mm"


def _jaw_values(coupling: Coupling, duty: Duty) -> dict[str, Value]:
    ma, ml = duty.mass_factors(coupling.inertia_kgm2)
    values: dict[str, Value] = {
        "temperature_factor": duty.st,
        "driver_mass_factor": ma,
        "load_mass_factor": ml,
        "stiffness_knm_rad": None,
    }
    if coupling.stiffness_points:
        values["stiffness_knm_rad"] = stiffness = formulas.spider_stiffness_knm_rad(
            coupling.stiffness_points, torque_nm=duty.drive.torque_nm, rated_torque_nm=coupling.rating.rated_torque_nm
        )
        if inertias := duty.drive.inertias_kgm2(coupling.inertia_kgm2):
            values["natural_frequency_hz"] = formulas.natural_frequency_hz(
                stiffness_knm_rad=stiffness, driver_kgm2=inertias[0], load_kgm2=inertias[1]
            )
    return values


def _order_lines(coupling: Coupling, duty: Duty) -> list[OrderLine]:
    driving, driven = coupling.driving_hub, coupling.driven_hub
    driving_mm, driven_mm = f"{duty.drive.driving.diameter_mm:g}", f"{duty.drive.driven.diameter_mm:g}"
    both_mm = driving_mm if driving_mm == driven_mm else f"{driving_mm} and {driven_mm}"
    if duty.is_steel:
        return [(coupling.element_code, 1, f"{coupling.element_name}, hubs bored to {both_mm} mm {BORE_FIT}")]
    if driving.code == driven.code:
        lines = [_hub_line(driving, 2, both_mm)]
    else:
        lines = [_hub_line(driving, 1, driving_mm), _hub_line(driven, 1, driven_mm)]
    lines.append((coupling.element_code, 1, coupling.element_name))
    if driving.bush and driven.bush:
        bushes = [(driving.bush, 1, driving_mm), (driven.bush, 1, driven_mm)]
        if driving.bush == driven.bush:
            bushes = [(driving.bush, 2, both_mm)]
        lines += [(bush, quantity, f"taper bush, bore {bores_mm} mm") for bush, quantity, bores_mm in bushes]
    return lines


def _hub_line(hub: Hub, quantity: int, bores_mm: str) -> OrderLine:
    seat = f"for taper bush {hub.bush}" if hub.bush else f"bored to {bores_mm} mm {BORE_FIT}"
    return hub.code, quantity, f"{hub.name}, {seat}"


def _key_lines(end: ShaftEnd, hub: KeyedHub) -> list[OrderLine]:
    lines = hub.order_lines()
    if lines and end.is_inch and end.key:
        size = in_inches(end.key.width_mm)
        lines = [(f"ANSI B17.1 {size}", hub.count, f"square key {size}, at least {hub.needed_width_mm:.4g} mm long")]
    return [(code, count, f"{what}, in the {end.side} hub") for code, count, what in lines]
