"""Turns a choice into the result that goes on the wire."""

from math import inf, isfinite
from typing import Any

from driveline.contracts.results import ComponentKind, ComponentResult
from driveline.sizing.checks import Outcome
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import Choice, Judged


def conclude(kind: ComponentKind, choice: Choice, notes: Notes, catalog_version: str) -> ComponentResult:
    """Figures are not rounded, so that a reader's comparison gives the verdict shown. Infinity becomes null."""
    selected = None
    if choice.selected:
        selected = _part(choice.selected) | {"advice": choice.selected.candidate.advise(notes)}
        for outcome in choice.selected.outcomes:
            if outcome.verdict == "review" and outcome.note:
                notes.warn(f"{outcome.rule.id} needs review: {outcome.note}")
    elif choice.rejected:
        notes.warn("No part in the catalogue carries this duty; the nearest misses show what falls short.")
    else:
        notes.warn("No part in the catalogue matches what was asked for; widen the choice of parts.")
    return ComponentResult.model_validate(
        {
            "kind": kind,
            "verdict": choice.selected.verdict if choice.selected else "fail",
            "selected": selected,
            "alternatives": [_part(judged) for judged in choice.alternatives],
            "rejected": [_part(judged) for judged in choice.rejected],
            "assumptions": list(dict.fromkeys(notes.assumptions)),
            "warnings": list(dict.fromkeys(notes.warnings)),
            "catalog_version": catalog_version,
        }
    )


def check_fields(outcome: Outcome) -> dict[str, Any]:
    rule, origin = outcome.rule, outcome.origin
    return {
        "id": rule.id,
        "verdict": outcome.verdict,
        "demand": _finite(outcome.demand),
        "limit": _finite(outcome.limit),
        "unit": rule.unit,
        "utilisation": _finite(outcome.utilisation),
        "basis": "estimated" if rule.is_estimated or (origin and origin.is_estimated) else "catalog",
        "formula": rule.formula,
        "source": _source(outcome),
        "note": outcome.note,
    }


def _source(outcome: Outcome) -> str:
    origin = outcome.origin
    if origin and origin.is_users:
        return f"{outcome.rule.source}; the part's figures from {origin.label}"
    if origin and origin.is_estimated:
        return f"{outcome.rule.source}; the part's figures are Driveline's estimate"
    return outcome.rule.source


def _part(judged: Judged) -> dict[str, Any]:
    description = judged.candidate.describe()
    checks = [check_fields(outcome) for outcome in judged.outcomes]
    governing = max((outcome for outcome in judged.outcomes if outcome.verdict == judged.verdict), key=_use)
    return {
        "maker": description.maker,
        "designation": description.designation,
        "family": description.family,
        "size": description.size,
        "verdict": judged.verdict,
        "basis": "estimated" if any(check["basis"] == "estimated" for check in checks) else "catalog",
        "utilisation": _finite(governing.utilisation),
        "governing": governing.rule.id,
        "mass_kg": description.mass_kg,
        "checks": checks,
        "values": {
            name: None if isinstance(value, float) and not isfinite(value) else value
            for name, value in description.values.items()
        },
        "parts": [{"code": code, "quantity": count, "description": what} for code, count, what in description.parts],
    }


def _use(outcome: Outcome) -> float:
    utilisation = outcome.utilisation
    return -inf if utilisation is None else utilisation


def _finite(value: float | None) -> float | None:
    return value if value is not None and isfinite(value) else None
