"""One duty against one coupling."""

import math
from collections.abc import Iterator

from driveline.contracts.catalogs import Origin
from driveline.contracts.coupling import CouplingFamily, CouplingRequest
from driveline.couplings.duty import Duty
from driveline.couplings.formulas import TEMPERATURE_RANGES_C, misalignment_share
from driveline.couplings.model.coupling import Coupling, Hub
from driveline.sizing.checks import Outcome, Rule, at_most, fits_outer, unchecked, within

_NO_FIGURE = "The row gives no limit for this."
_FAST_AND_OFFSET = "The offset limits are for about 1500 rpm; above it, the maker must confirm more than half of them."


def _rules(series: str, method: str, *, rated: str, peak: str, vibratory: str) -> dict[str, Rule]:
    selection, data, dimensions = f"{series}, {method}", f"{series}, technical data", f"{series}, dimensions"
    rules = (
        Rule("rated_torque", "N·m", rated, selection),
        Rule("peak_torque", "N·m", peak, selection),
        Rule("vibratory_torque", "N·m", vibratory, selection),
        Rule("speed", "rpm", "n ≤ nmax", data),
        Rule("temperature", "°C", "tmin ≤ t ≤ tmax", data),
        Rule("driving_bore", "mm", "dmin ≤ d ≤ dmax", dimensions),
        Rule("driven_bore", "mm", "dmin ≤ d ≤ dmax", dimensions),
        Rule("misalignment", "", "ΔKr/Kr + ΔKw/Kw ≤ 1", data),
        Rule("axial_offset", "mm", "ΔKa ≤ Ka", data),
    )
    return {rule.id: rule for rule in rules}


_PLAIN_METHOD = {"rated": "T·K ≤ TN", "peak": "max(TAS, TLS) ≤ Tmax", "vibratory": "TW = 0"}
RULES: dict[CouplingFamily, dict[str, Rule]] = {
    "gear": _rules("Sati SG", "torque rating", **_PLAIN_METHOD),
    "hrc": _rules("Sati SG-HRC", "power rating", **_PLAIN_METHOD),
    "jaw": _rules(
        "Sati SG-M",
        "selection to DIN 740-2",
        rated="T·K·St ≤ TKN",
        peak="max(TAS·MA·SA, TLS·ML·SL)·St·Sz (+ T·St if starting under load) ≤ TKmax",
        vibratory="TW·St ≤ TKW",
    ),
}


def check(coupling: Coupling, duty: Duty) -> list[Outcome]:
    outcomes = list(_compare(coupling, duty))
    for outcome in outcomes:
        if doubt := duty.doubts.get(outcome.rule.id):
            outcome.at_best("review", doubt)
    return outcomes


def _compare(coupling: Coupling, duty: Duty) -> Iterator[Outcome]:
    rules, request = RULES[coupling.family], duty.request
    rating, origin = coupling.rating, coupling.rating.origin
    peak_nm = duty.peak_torque_nm(*duty.mass_factors(coupling.inertia_kgm2))

    yield at_most(rules["rated_torque"], duty.design_torque_nm, rating.rated_torque_nm, origin)
    yield _up_to(rules["peak_torque"], peak_nm, rating.max_torque_nm, origin)
    if coupling.family == "jaw" and duty.vibratory_nm is not None:
        yield _up_to(rules["vibratory_torque"], duty.vibratory_nm, coupling.vibratory_torque_nm, origin)
    elif "vibratory_torque" in duty.doubts:
        yield Outcome(rules["vibratory_torque"], "review", duty.vibratory_nm)
    yield _up_to(rules["speed"], request.speed_rpm, rating.max_speed_rpm, origin)
    yield temperature(duty)
    yield _bore(rules["driving_bore"], duty.driving.diameter_mm, coupling.driving_hub)
    yield _bore(rules["driven_bore"], duty.driven.diameter_mm, coupling.driven_hub)
    yield _at_speed(_misalignment(rules["misalignment"], coupling, request), duty)
    yield _at_speed(_up_to(rules["axial_offset"], request.axial_offset_mm, rating.axial_mm, origin), duty)
    if request.max_outer_mm is not None:
        yield fits_outer(coupling.outer_mm, request.max_outer_mm)


def temperature(duty: Duty) -> Outcome:
    rule, temperature_c = RULES[duty.family]["temperature"], duty.request.temperature_c
    rated, endured = TEMPERATURE_RANGES_C[duty.family]
    if not endured[0] <= temperature_c <= endured[1]:
        return within(rule, temperature_c, endured)
    why = "The element stands this temperature, but the maker's ratings do not reach it."
    return within(rule, temperature_c, rated, otherwise="review", why=why)


def _up_to(rule: Rule, demand: float, limit: float | None, origin: Origin) -> Outcome:
    """No demand at all needs no limit."""
    if limit is not None:
        return at_most(rule, demand, limit, origin)
    return unchecked(rule, _NO_FIGURE, demand) if demand else Outcome(rule, "pass", demand)


def _bore(rule: Rule, shaft_mm: float, hub: Hub) -> Outcome:
    outcome = within(rule, shaft_mm, (hub.min_bore_mm or 0, hub.max_bore_mm), hub.origin)
    return outcome if hub.min_bore_mm is not None else outcome.at_best("review", "The row gives no smallest bore.")


def offset_share(coupling: Coupling, request: CouplingRequest) -> float:
    """An offset whose limit is not known takes no share."""
    return misalignment_share(
        radial_mm=request.radial_offset_mm,
        radial_limit_mm=math.inf if coupling.rating.radial_mm is None else coupling.rating.radial_mm,
        angle_deg=request.angular_offset_deg,
        angle_limit_deg=math.inf if coupling.angular_deg is None else coupling.angular_deg,
    )


def _misalignment(rule: Rule, coupling: Coupling, request: CouplingRequest) -> Outcome:
    outcome = at_most(rule, offset_share(coupling, request), 1.0, coupling.rating.origin)
    if request.radial_offset_mm and coupling.rating.radial_mm is None:
        outcome.at_best("review", "The row gives no radial limit.")
    if request.angular_offset_deg and coupling.angular_deg is None:
        outcome.at_best("review", "No angular limit is published for this coupling.")
    return outcome


def _at_speed(offset: Outcome, duty: Duty) -> Outcome:
    share = duty.passing_offset_share
    if share < 1 and offset.verdict != "fail" and (offset.utilisation or 0) > share:
        offset.at_best("review", _FAST_AND_OFFSET)
    return offset
