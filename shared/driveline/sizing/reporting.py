"""Turns a choice into the result that goes on the wire."""

from dataclasses import dataclass
from functools import lru_cache, partial
from math import inf
from typing import Any, cast

import orjson

from driveline.contracts.components import COMPONENTS, Component
from driveline.contracts.requests import SizingRequest
from driveline.contracts.results import ComponentKind, ComponentResult, Verdict, review_warning
from driveline.sizing.checks import Outcome, Rule
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import Candidate, Choice

_ESTIMATE = "; the part's figures are Driveline's estimate"


@dataclass(slots=True)
class Conclusion:
    """A `ComponentResult` as JSON. A service sends `body` as it is: building the models would double its work.

    `governing` is the selected part's check or, where nothing fits, the nearest miss's.
    """

    body: bytes
    verdict: Verdict
    governing: str
    nothing_fits: bool

    def result(self) -> ComponentResult:
        return ComponentResult.model_validate_json(self.body)


def conclude(request: SizingRequest, choice: Choice, notes: Notes, catalog_version: str) -> Conclusion:
    """Figures are not rounded, so that a reader's comparison gives the verdict shown. Infinity becomes null."""
    selected = None
    is_full = request.detail == "full"
    part = _part if is_full else partial(_summary, COMPONENTS[cast("ComponentKind", request.kind)])
    if choice.selected:
        selected = part(choice.selected)
        # Both may warn, so a summary needs them too.
        advice, upkeep = choice.selected.advise(notes), choice.selected.upkeep(notes)
        if is_full:
            selected |= {"advice": advice, "upkeep": [task._asdict() for task in upkeep]}
        notes.warnings += choice.warnings
        for outcome in choice.selected.outcomes:
            if outcome.verdict == "review" and outcome.note:
                notes.warn(review_warning(outcome.rule.id, outcome.note))
    elif choice.rejected:
        notes.warn("No part in the catalogue carries this duty; the nearest misses show what falls short.")
    else:
        notes.warn("No part in the catalogue matches what was asked for; widen the choice of parts.")
    verdict: Verdict = choice.selected.verdict if choice.selected else "fail"
    # A summary keeps the nearest miss where nothing fits, as that holds the governing check.
    rejected = list(map(part, choice.rejected if is_full else choice.rejected[: selected is None]))
    result = {
        "kind": request.kind,
        "verdict": verdict,
        "selected": selected,
        "alternatives": list(map(part, choice.alternatives)) if is_full else [],
        "rejected": rejected,
        "assumptions": list(dict.fromkeys(notes.assumptions)) if is_full else [],
        "warnings": list(dict.fromkeys(notes.warnings)),
        "catalog_version": catalog_version,
        **({} if is_full else {"detail": request.detail}),
    }
    decisive = selected or next(iter(rejected), None)
    return Conclusion(orjson.dumps(result), verdict, decisive["governing"] if decisive else "", selected is None)


def check_fields(outcome: Outcome) -> dict[str, Any]:
    """Those of a `Check`, for orjson, which writes a figure without bound as null."""
    origin = outcome.origin
    fields = _rule_fields(outcome.rule, origin is not None and origin.is_estimated).copy()
    if origin is not None and origin.is_users:
        estimate = _ESTIMATE if origin.is_estimated else ""
        fields["source"] = f"{outcome.rule.source}; the part's figures from {origin.label}{estimate}"
    fields["demand"] = outcome.demand
    fields["limit"] = outcome.limit
    if outcome.is_graded:
        fields["utilisation"] = outcome.utilisation
    if outcome.note is not None or outcome.verdict != "pass":
        fields["verdict"], fields["note"] = outcome.verdict, outcome.note
    return fields


@lru_cache(maxsize=512)
def _rule_fields(rule: Rule, is_row_estimated: bool) -> dict[str, Any]:
    """A pass without figures. Copying it is quicker than building each check's fields anew."""
    return {
        "id": rule.id,
        "verdict": "pass",
        "demand": None,
        "limit": None,
        "unit": rule.unit,
        "utilisation": None,
        "basis": "estimated" if rule.is_estimated or is_row_estimated else "catalog",
        "formula": rule.formula,
        "source": rule.source + _ESTIMATE if is_row_estimated else rule.source,
        "note": None,
    }


def _summary(component: Component, candidate: Candidate) -> dict[str, Any]:
    part = _part(candidate, only_governing=True)
    part["values"] = {name: value for name, value in part["values"].items() if component.is_read_by_line(name)}
    return part


def _part(candidate: Candidate, *, only_governing: bool = False) -> dict[str, Any]:
    description, verdict, outcomes = candidate.describe(), candidate.verdict, candidate.outcomes
    # The first of the checks with the part's verdict that is used most.
    governing = max((one for one in outcomes if one.verdict == verdict), key=_use)
    is_estimated = any(one.rule.is_estimated or (one.origin and one.origin.is_estimated) for one in outcomes)
    return {
        "maker": description.maker,
        "designation": description.designation,
        "family": description.family,
        "size": description.size,
        "verdict": verdict,
        "basis": "estimated" if is_estimated else "catalog",
        "utilisation": governing.utilisation,
        "governing": governing.rule.id,
        "mass_kg": description.mass_kg,
        "checks": [check_fields(governing)] if only_governing else list(map(check_fields, outcomes)),
        "values": description.values,
        "parts": [{"code": code, "quantity": count, "description": what} for code, count, what in description.parts],
        "advice": [],
        "upkeep": [],
    }


def _use(outcome: Outcome) -> float:
    utilisation = outcome.utilisation
    return -inf if utilisation is None else utilisation
