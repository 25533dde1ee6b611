"""Joins the elements' replies into the line's result, passing each service's bytes on as they came."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, get_args

import orjson

from driveline.contracts.line_result import LineVerdict
from driveline.contracts.problems import ProblemError
from driveline.contracts.results import review_warning
from driveline.contracts.validation import MAX_REPORTED_ERRORS
from driveline.line.drive_checks import check_drive
from driveline.line.orders import Sized
from driveline.line.planning import Plan, located
from driveline.line.resonance import check_resonance
from driveline.line.seats import check_seats
from driveline.line.stations import Station
from driveline.line.supports import check_location
from driveline.sizing.keys import KEY_CODE
from driveline.sizing.notes import Notes
from driveline.sizing.reporting import check_fields

SEVERITY: dict[LineVerdict, int] = {verdict: rank for rank, verdict in enumerate(get_args(LineVerdict))}
# Stands for the governing check of an element for which the catalogue has not even a near miss.
NO_PART = "no_part"


@dataclass(slots=True)
class MergedLine:
    """`body` is a `LineResult` as JSON."""

    body: bytes
    verdict: LineVerdict


def merge(plan: Plan, sized: Sequence[Sized]) -> MergedLine:
    _refuse_what_services_refused(sized)
    outcomes, drive_values = check_drive(plan)
    resonance, torsion_values = check_resonance(plan, sized)
    outcomes += [*check_seats(sized), *check_location(sized, plan.notes), *resonance]
    is_full = plan.line.detail == "full"
    checks = [check_fields(outcome) for outcome in outcomes]
    notes = plan.notes
    notes.warnings += [review_warning(check["id"], check["note"]) for check in checks if check["verdict"] != "pass"]
    verdicts: list[LineVerdict] = [one.verdict for one in sized] + [outcome.verdict for outcome in outcomes]
    if not verdicts:
        notes.warn("Nothing was checked: the line has no element to size.")
        verdicts.append("review")
    verdict = max(verdicts, key=SEVERITY.__getitem__)
    by_index = {one.order.station.index: one for one in sized}
    result = {
        "kind": "drive_line",
        "name": plan.line.name,
        "verdict": verdict,
        "governing": _weakest_link(sized, checks),
        "elements": [_element(station, by_index.get(station.index)) for station in plan.layout.stations],
        "parts": [*_motor_order(plan), *_bill_of_materials(sized, notes)],
        "upkeep": _schedule(sized) if is_full else [],
        "mass_kg": _mass_kg(sized, notes),
        "checks": checks,
        "values": {
            "output_torque_nm": plan.layout.output_torque_nm,
            "output_speed_rpm": plan.layout.output_speed_rpm,
            "ratio": plan.layout.output_ratio,
            **drive_values,
            **torsion_values,
        },
        "assumptions": list(dict.fromkeys(notes.assumptions)) if is_full else [],
        "warnings": list(dict.fromkeys(notes.warnings)),
        **({} if is_full else {"detail": plan.line.detail}),
    }
    return MergedLine(orjson.dumps(result), verdict)


def _refuse_what_services_refused(sized: Sequence[Sized]) -> None:
    """Faults that take a catalogue to see, such as an unknown designation."""
    refused = [(one.order.station, one.error) for one in sized if one.error and one.error.status == 422]
    if refused:
        faults = [fault for station, problem in refused for fault in located(station, problem)]
        raise ProblemError.at_fields(faults[:MAX_REPORTED_ERRORS], refused[0][1].code)


def _element(station: Station, sized: Sized | None) -> dict[str, Any]:
    return {
        "id": station.element.id,
        "kind": station.kind,
        "verdict": sized and sized.verdict,
        "reason": sized and sized.reason,
        "torque_nm": station.torque_nm,
        "speed_rpm": station.speed_rpm,
        "ratio": station.stage_ratio,
        "request": orjson.Fragment(sized.request) if sized and sized.request else None,
        "result": orjson.Fragment(sized.reply) if sized and sized.reply else None,
        "error": sized.error.model_dump() if sized and sized.error else None,
    }


def _weakest_link(sized: Sequence[Sized], checks: Sequence[dict[str, Any]]) -> dict[str, Any] | None:
    links: list[tuple[LineVerdict, str | None, str, float | None]]
    links = [(check["verdict"], None, check["id"], check["utilisation"]) for check in checks]
    for one in sized:
        if one.result and (part := one.selected or next(iter(one.result["rejected"]), None)):
            links.append((part["verdict"], one.order.id, part["governing"], part["utilisation"]))
        elif one.result:
            links.append(("fail", one.order.id, NO_PART, None))
    if not links:
        return None
    _, element, check, utilisation = max(links, key=lambda link: (SEVERITY[link[0]], link[3] or 0.0))
    return {"element": element, "check": check, "utilisation": utilisation}


def _motor_order(plan: Plan) -> list[dict[str, Any]]:
    motor = plan.drive.motor
    if motor is None:
        return []
    plan.notes.assume("mass_kg leaves out the motor and the gear stages.")
    source = plan.line.source
    shaft = f", shaft {source.shaft_mm:g} mm" if source.shaft_mm else ""
    return [
        {
            "code": f"{source.motor_frame or f'IEC {motor.frame}'} {motor.power_kw:g} kW {motor.poles}-pole",
            "quantity": 1,
            "description": f"cage motor, about {motor.typical_speed_rpm:g} rpm at 50 Hz{shaft}",
            "maker": "generic",
            "elements": ["source"],
        }
    ]


def _schedule(sized: Sequence[Sized]) -> list[dict[str, Any]]:
    merged: dict[tuple[str, float | None], dict[str, Any]] = {}
    for one in sized:
        for task in one.selected.get("upkeep", ()) if one.selected else ():
            line = merged.setdefault((task["task"], task["interval_h"]), task | {"elements": []})
            if one.order.id not in line["elements"]:
                line["elements"].append(one.order.id)
    return sorted(merged.values(), key=lambda task: task["interval_h"] or math.inf)


def _bill_of_materials(sized: Sequence[Sized], notes: Notes) -> list[dict[str, Any]]:
    merged: dict[tuple[str, str, str], dict[str, Any]] = {}
    for one in sized:
        element_id, part = one.order.id, one.selected
        if part is None:
            notes.warn(f"{element_id} has no part, so the bill of materials and the mass are incomplete.")
            continue
        if part["verdict"] == "fail":
            notes.warn(f"The bill of materials holds the part named for {element_id}, which fails. Do not order it.")
        for item in part["parts"]:
            maker = "generic" if item["code"].startswith(KEY_CODE) else part["maker"]
            # The description holds the bore, so like hubs for unlike shafts stay apart.
            key = maker, item["code"], item["description"]
            line = merged.setdefault(key, item | {"quantity": 0, "maker": maker, "elements": []})
            line["quantity"] += item["quantity"]
            if element_id not in line["elements"]:
                line["elements"].append(element_id)
    return list(merged.values())


def _mass_kg(sized: Sequence[Sized], notes: Notes) -> float:
    masses_kg = {one.order.id: one.selected["mass_kg"] for one in sized if one.selected}
    if unknown := [element_id for element_id, mass_kg in masses_kg.items() if mass_kg is None]:
        notes.warn(f"mass_kg leaves out {', '.join(unknown)}, for which the table has no mass.")
    return sum(filter(None, masses_kg.values()), 0.0)
