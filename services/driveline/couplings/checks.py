"""One duty against one coupling."""

import math
from collections.abc import Iterator
from functools import cache

from driveline.contracts.catalogs import Origin
from driveline.contracts.coupling import CouplingRequest
from driveline.contracts.coupling_part import STEEL_FAMILIES, CouplingFamily
from driveline.couplings import formulas
from driveline.couplings.duty import Drive, Duty, ShaftEnd
from driveline.couplings.model.coupling import Coupling, Hub
from driveline.sizing.checks import SEVERITY, Outcome, Rule, at_most, fits_outer, no_figure, within
from driveline.sizing.keys import KeyedHub

_NO_FIGURE = "The row gives no limit for this."
_FAST_AND_OFFSET = "The offset limits are for about 1500 rpm; above it, the maker must confirm more than half of them."
# The range, and the part of its catalogue that holds the method.
_SOURCES: dict[CouplingFamily, tuple[str, str]] = {
    "gear": ("Sati SG", "torque rating"),
    "hrc": ("Sati SG-HRC", "power rating"),
    "jaw": ("Sati SG-M", "selection to DIN 740-2"),
    "grid": ("Grid couplings", "the makers' common method"),
    "steel_gear": ("Steel gear couplings", "the makers' common method"),
}

SHAFT_STRESS = Rule(
    "shaft_stress", "MPa", "16000·TAS/(π·ds³) ≤ 180", "Driveline's limit for a keyed steel shaft end", is_estimated=True
)


@cache
def _rules(family: CouplingFamily, starts_under_load: bool, peak_divisor: float | None) -> dict[str, Rule]:
    series, method = _SOURCES[family]
    selection, data, dimensions = f"{series}, {method}", f"{series}, technical data", f"{series}, dimensions"
    if family == "jaw":
        rated, peak_source = "T·K·St ≤ TKN", selection
        peak = f"max(TAS·MA, TLS·ML)·SA·St·Sz{' + T·St' if starts_under_load else ''} ≤ TKmax"
        vibratory = Rule("vibratory_torque", "N·m", "TW·St·Sf ≤ TKW", f"{selection}; Sf by Flender")
    else:
        rated, peak_source = "T·K ≤ TN", f"{selection}; SA and Sz of DIN 740-2"
        limit = "Tmax" if peak_divisor is None else "TN" if peak_divisor == 1 else f"TN/{peak_divisor:g}"
        peak = f"max(TAS, TLS)·SA·Sz{' + T' if starts_under_load else ''} ≤ {limit}"
        vibratory = Rule("vibratory_torque", "N·m", "TW = 0", selection)
    is_recalled = (peak_divisor or 1) > 1
    if family in STEEL_FAMILIES:
        peak_source += (
            "; the reversing limit is Falk's, recalled" if is_recalled else "; the limit by starts is Flender's"
        )
    rules = (
        Rule("rated_torque", "N·m", rated, selection),
        Rule("peak_torque", "N·m", peak, peak_source, is_estimated=is_recalled),
        vibratory,
        Rule("speed", "rpm", "n ≤ nmax", data),
        Rule("temperature", "°C", "tmin ≤ t ≤ tmax", data),
        Rule("driving_bore", "mm", "d1min ≤ d1 ≤ d1max", dimensions),
        Rule("driven_bore", "mm", "d2min ≤ d2 ≤ d2max", dimensions),
        Rule("misalignment", "", "ΔKr/Kr + ΔKw/Kw ≤ 1", data),
        Rule("axial_offset", "mm", "ΔKa ≤ Ka", data),
    )
    return {rule.id: rule for rule in rules}


def check(coupling: Coupling, duty: Duty) -> list[Outcome]:
    outcomes = list(_compare(coupling, duty))
    for outcome in outcomes if duty.doubts else ():
        if doubt := duty.doubts.get(outcome.rule.id):
            outcome.at_best("review", doubt)
    return outcomes


def _compare(coupling: Coupling, duty: Duty) -> Iterator[Outcome]:
    drive, request, rating, origin = duty.drive, duty.request, coupling.rating, coupling.rating.origin
    rules = _rules(duty.family, request.start_under_load, duty.peak_divisor)
    peak_nm = duty.peak_torque_nm(*duty.mass_factors(coupling.inertia_kgm2))

    yield at_most(rules["rated_torque"], duty.design_torque_nm, rating.rated_torque_nm, origin)
    yield _up_to(rules["peak_torque"], peak_nm, duty.peak_limit_nm(coupling), origin)
    if coupling.family == "jaw" and duty.vibratory_nm is not None:
        yield _up_to(rules["vibratory_torque"], duty.vibratory_nm, coupling.vibratory_torque_nm, origin)
    elif "vibratory_torque" in duty.doubts:
        # With a TW to carry, the missing rating is a gap, which must not beat a spider that fails.
        yield Outcome(rules["vibratory_torque"], "review", duty.vibratory_nm, is_gap=bool(duty.vibratory_nm))
    yield _up_to(rules["speed"], request.speed_rpm, rating.max_speed_rpm, origin)
    yield _temperature(rules["temperature"], coupling, request.temperature_c)
    yield _bore(rules["driving_bore"], drive.driving.diameter_mm, coupling.driving_hub)
    yield _bore(rules["driven_bore"], drive.driven.diameter_mm, coupling.driven_hub)
    yield _at_speed(_misalignment(rules["misalignment"], coupling, request), duty)
    yield _at_speed(_up_to(rules["axial_offset"], request.axial_offset_mm, rating.axial_mm, origin), duty)
    yield shaft_stress(drive)
    if keyed := drive.keyed_hubs(coupling):
        yield _key_pressure(*worst_keyed(keyed))
    if request.max_outer_mm is not None:
        yield fits_outer(coupling.outer_mm, request.max_outer_mm)


def shaft_stress(drive: Drive) -> Outcome:
    """Yes or no, since it says nothing of how much of the coupling is used."""
    why = "The start may twist the smaller shaft; confirm its diameter and its steel, or limit the start torque."
    return within(SHAFT_STRESS, drive.shaft_stress_mpa, (0, formulas.MAX_SHAFT_STRESS_MPA), otherwise="review", why=why)


def worst_keyed(keyed: list[tuple[ShaftEnd, KeyedHub]]) -> tuple[ShaftEnd, KeyedHub]:
    """The side that the check reports."""

    def badness(side: tuple[ShaftEnd, KeyedHub]) -> tuple[int, float]:
        outcome = _key_pressure(*side)
        return SEVERITY[outcome.verdict], outcome.utilisation or 0

    return max(keyed, key=badness) if len(keyed) > 1 else keyed[0]


def _key_pressure(end: ShaftEnd, hub: KeyedHub) -> Outcome:
    """A key that fails at its greatest useful length fails in any hub, so that stands even with no length known."""
    outcome = hub.check()
    outcome.note = f"In the {end.side} hub. {outcome.note or ''}".rstrip()
    if hub.width_mm is None and hub.key:
        outcome.lacking(f"The hub's length is not known; confirm that it is at least {hub.needed_width_mm:.4g} mm.")
    return outcome


def _temperature(rule: Rule, coupling: Coupling, temperature_c: float) -> Outcome:
    low_c, high_c = coupling.temperature_range_c
    if low_c is None or high_c is None:
        bounds = (-math.inf if low_c is None else low_c, math.inf if high_c is None else high_c)
        return within(rule, temperature_c, bounds).lacking("The row gives no whole range of temperatures.")
    endured = formulas.ENDURED_TEMPERATURES_C.get(coupling.family)
    if endured is None:
        return within(rule, temperature_c, (low_c, high_c), coupling.rating.origin)
    if not endured[0] <= temperature_c <= endured[1]:
        return within(rule, temperature_c, endured)
    why = "The element stands this temperature, but the maker's ratings do not reach it."
    return within(rule, temperature_c, (low_c, high_c), otherwise="review", why=why)


def _up_to(rule: Rule, demand: float, limit: float | None, origin: Origin) -> Outcome:
    """No demand at all needs no limit."""
    if limit is not None:
        return at_most(rule, demand, limit, origin)
    return no_figure(rule, _NO_FIGURE, demand) if demand else Outcome(rule, "pass", demand)


def _bore(rule: Rule, shaft_mm: float, hub: Hub) -> Outcome:
    outcome = within(rule, shaft_mm, (hub.min_bore_mm or 0, hub.max_bore_mm), hub.origin)
    if not hub.is_max_bore_known and outcome.verdict != "fail":
        return no_figure(rule, "The part gives no largest bore.", shaft_mm)
    return outcome if hub.min_bore_mm is not None else outcome.lacking("The row gives no smallest bore.")


def offset_share(coupling: Coupling, request: CouplingRequest) -> float:
    """An offset whose limit is not known takes no share."""
    return formulas.misalignment_share(
        radial_mm=request.radial_offset_mm,
        radial_limit_mm=math.inf if coupling.rating.radial_mm is None else coupling.rating.radial_mm,
        angle_deg=request.angular_offset_deg,
        angle_limit_deg=math.inf if coupling.angular_deg is None else coupling.angular_deg,
    )


def _misalignment(rule: Rule, coupling: Coupling, request: CouplingRequest) -> Outcome:
    outcome = at_most(rule, offset_share(coupling, request), 1.0, coupling.rating.origin)
    if request.radial_offset_mm and coupling.rating.radial_mm is None:
        outcome.lacking("The row gives no radial limit.")
    if request.angular_offset_deg and coupling.angular_deg is None:
        outcome.lacking("No angular limit is published for this coupling.")
    return outcome


def _at_speed(offset: Outcome, duty: Duty) -> Outcome:
    share = duty.passing_offset_share
    if share < 1 and offset.verdict != "fail" and (offset.utilisation or 0) > share:
        offset.at_best("review", _FAST_AND_OFFSET)
    return offset
