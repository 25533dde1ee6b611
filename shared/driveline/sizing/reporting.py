"""Turns a choice into the result that goes on the wire."""

from dataclasses import dataclass
from functools import lru_cache
from math import inf
from typing import Any

import orjson

from driveline.contracts.requests import SizingRequest
from driveline.contracts.results import ComponentResult, Verdict, review_warning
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
    if choice.selected:
        selected = _part(choice.selected)
        selected["advice"] = choice.selected.advise(notes)
        selected["upkeep"] = [task._asdict() for task in choice.selected.upkeep(notes)]
        notes.warnings += choice.warnings
        for outcome in choice.selected.outcomes:
            if outcome.verdict == "review" and outcome.note:
                notes.warn(review_warning(outcome.rule.id, outcome.note))
    elif choice.rejected:
        notes.warn("No part in the catalogue carries this duty; the nearest misses show what falls short.")
    else:
        notes.warn("No part in the catalogue matches what was asked for; widen the choice of parts.")
    verdict: Verdict = choice.selected.verdict if choice.selected else "fail"
    rejected = [_part(candidate) for candidate in choice.rejected]
    result = {
        "kind": request.kind,
        "verdict": verdict,
        "selected": selected,
        "alternatives": [_part(candidate) for candidate in choice.alternatives],
        "rejected": rejected,
        "assumptions": list(dict.fromkeys(notes.assumptions)),
        "warnings": list(dict.fromkeys(notes.warnings)),
        "catalog_version": catalog_version,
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


def _part(candidate: Candidate) -> dict[str, Any]:
    """The governing check is the first of those with the part's verdict that is used most."""
    description, verdict = candidate.describe(), candidate.verdict
    checks, basis, governing, most = [], "catalog", "", -inf
    for outcome in candidate.outcomes:
        check = check_fields(outcome)
        checks.append(check)
        if check["basis"] == "estimated":
            basis = "estimated"
        if outcome.verdict == verdict:
            use = check["utilisation"]
            if use is not None and use > most:
                governing, most = outcome.rule.id, use
            elif not governing:
                governing = outcome.rule.id
    return {
        "maker": description.maker,
        "designation": description.designation,
        "family": description.family,
        "size": description.size,
        "verdict": verdict,
        "basis": basis,
        "utilisation": None if most == -inf else most,
        "governing": governing,
        "mass_kg": description.mass_kg,
        "checks": checks,
        "values": description.values,
        "parts": [{"code": code, "quantity": count, "description": what} for code, count, what in description.parts],
        "advice": [],
        "upkeep": [],
    }
