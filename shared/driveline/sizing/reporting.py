"""Turns a choice into the result that goes on the wire."""

from dataclasses import dataclass
from math import inf
from typing import Any

import orjson

from driveline.contracts.results import ComponentKind, ComponentResult, Verdict
from driveline.sizing.checks import Outcome
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import Choice, Judged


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


def conclude(kind: ComponentKind, choice: Choice, notes: Notes, catalog_version: str) -> Conclusion:
    """Figures are not rounded, so that a reader's comparison gives the verdict shown. Infinity becomes null."""
    selected = None
    if choice.selected:
        selected = _part(choice.selected)
        selected["advice"] = choice.selected.candidate.advise(notes)
        for outcome in choice.selected.outcomes:
            if outcome.verdict == "review" and outcome.note:
                notes.warn(f"{outcome.rule.id} needs review: {outcome.note}")
    elif choice.rejected:
        notes.warn("No part in the catalogue carries this duty; the nearest misses show what falls short.")
    else:
        notes.warn("No part in the catalogue matches what was asked for; widen the choice of parts.")
    verdict: Verdict = choice.selected.verdict if choice.selected else "fail"
    rejected = [_part(judged) for judged in choice.rejected]
    result = {
        "kind": kind,
        "verdict": verdict,
        "selected": selected,
        "alternatives": [_part(judged) for judged in choice.alternatives],
        "rejected": rejected,
        "assumptions": list(dict.fromkeys(notes.assumptions)),
        "warnings": list(dict.fromkeys(notes.warnings)),
        "catalog_version": catalog_version,
    }
    decisive = selected or next(iter(rejected), None)
    return Conclusion(orjson.dumps(result), verdict, decisive["governing"] if decisive else "", selected is None)


def check_fields(outcome: Outcome) -> dict[str, Any]:
    """Those of a `Check`, for orjson, which writes a figure without bound as null."""
    rule, origin = outcome.rule, outcome.origin
    source, is_estimated = rule.source, rule.is_estimated
    if origin is not None:
        if origin.is_users:
            source = f"{source}; the part's figures from {origin.label}"
        if origin.is_estimated:
            source, is_estimated = f"{source}; the part's figures are Driveline's estimate", True
    return {
        "id": rule.id,
        "verdict": outcome.verdict,
        "demand": outcome.demand,
        "limit": outcome.limit,
        "unit": rule.unit,
        "utilisation": outcome.utilisation,
        "basis": "estimated" if is_estimated else "catalog",
        "formula": rule.formula,
        "source": source,
        "note": outcome.note,
    }


def _part(judged: Judged) -> dict[str, Any]:
    description = judged.candidate.describe()
    checks = [check_fields(outcome) for outcome in judged.outcomes]
    governing = max([check for check in checks if check["verdict"] == judged.verdict], key=_use)
    return {
        "maker": description.maker,
        "designation": description.designation,
        "family": description.family,
        "size": description.size,
        "verdict": judged.verdict,
        "basis": "estimated" if "estimated" in [check["basis"] for check in checks] else "catalog",
        "utilisation": governing["utilisation"],
        "governing": governing["id"],
        "mass_kg": description.mass_kg,
        "checks": checks,
        "values": description.values,
        "parts": [{"code": code, "quantity": count, "description": what} for code, count, what in description.parts],
        "advice": [],
    }


def _use(check: dict[str, Any]) -> float:
    return -inf if check["utilisation"] is None else check["utilisation"]
