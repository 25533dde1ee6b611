"""A coupling's figures under a duty, and what to order for it."""

from driveline.contracts.results import Value
from driveline.couplings import formulas
from driveline.couplings.duty import Duty
from driveline.couplings.model.coupling import Coupling, Hub
from driveline.sizing.arithmetic import power_kw
from driveline.sizing.ordering import OrderLine
from driveline.sizing.ranking import Description

BORE_FIT = "H7"
KEYWAY_FIT = "JS9"


def describe(coupling: Coupling, duty: Duty) -> Description:
    running_kw = duty.request.power_kw or power_kw(torque_nm=duty.torque_nm, speed_rpm=duty.request.speed_rpm)
    values: dict[str, Value] = {
        "torque_nm": duty.torque_nm,
        "service_factor": duty.service_factor,
        "design_power_kw": running_kw * duty.service_factor,
        "start_torque_nm": duty.start_torque_nm,
        "outer_mm": coupling.outer_mm,
        "length_mm": coupling.length_mm,
        "inertia_kgm2": coupling.inertia_kgm2,
    }
    for shaft in (duty.driving, duty.driven):
        values[f"{shaft.side}_shaft_mm"] = shaft.diameter_mm
        values[f"{shaft.side}_key_width_mm"] = shaft.key.width_mm if shaft.key else None
        values[f"{shaft.side}_key_height_mm"] = shaft.key.height_mm if shaft.key else None
    values |= coupling.own_values
    if coupling.driving_hub.bush is None:
        values["bore_fit"], values["keyway_fit"] = BORE_FIT, KEYWAY_FIT
    if coupling.family == "jaw":
        values |= _jaw_values(coupling, duty)
    size, order = coupling.rating.size, _order_lines(coupling, duty)
    return Description(coupling.maker, coupling.designation, coupling.family, size, coupling.mass_kg, values, order)


def _jaw_values(coupling: Coupling, duty: Duty) -> dict[str, Value]:
    ma, ml = duty.mass_factors(coupling.inertia_kgm2)
    values: dict[str, Value] = {
        "temperature_factor": duty.st,
        "start_factor": duty.sz,
        "shock_factor": formulas.shock_factor(duty.request.start_shock),
        "driver_mass_factor": ma,
        "load_mass_factor": ml,
        "stiffness_knm_rad": None,
    }
    if coupling.stiffness_points:
        values["stiffness_knm_rad"] = stiffness = formulas.spider_stiffness_knm_rad(
            coupling.stiffness_points, torque_nm=duty.torque_nm, rated_torque_nm=coupling.rating.rated_torque_nm
        )
        if inertias := duty.inertias_kgm2(coupling.inertia_kgm2):
            values["natural_frequency_hz"] = formulas.natural_frequency_hz(
                stiffness_knm_rad=stiffness, driver_kgm2=inertias[0], load_kgm2=inertias[1]
            )
    return values


def _order_lines(coupling: Coupling, duty: Duty) -> list[OrderLine]:
    driving, driven = coupling.driving_hub, coupling.driven_hub
    driving_mm, driven_mm = f"{duty.driving.diameter_mm:g}", f"{duty.driven.diameter_mm:g}"
    both_mm = driving_mm if driving_mm == driven_mm else f"{driving_mm} and {driven_mm}"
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
