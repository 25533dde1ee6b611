"""Reads a form's typed texts as a request, and finds all of a request's faults at once."""

import copy
import re
from typing import Any

from pydantic import ValidationError

from driveline.contracts.kinds import REQUEST_MODELS
from driveline.contracts.problems import FieldProblem
from driveline.contracts.typed_request import TypedRequest
from driveline.contracts.validation import explain, kind_of
from driveline.inputs.request_files import any_request, read_tree
from driveline.tables.converter import from_json, json_tree
from driveline.tables.headings import locate_exactly

MAX_FAULTS = 200
MAX_ROUNDS = 20
# These decide which other fields are needed, so nothing can stand in for them.
_DECIDING_FIELDS = ("kind", "type")


def read_form(body: bytes) -> TypedRequest:
    """JSON that is nested like a request. Each string is read as a cell is, and an empty one is not given."""
    return read_tree(_filled(from_json(json_tree(body), str.strip)))


def with_all_faults(typed: TypedRequest) -> TypedRequest:
    """Adds the faults of validation to those of reading. Raises `ProblemError` if the request has no kind.

    A model weighs its fields against each other only once each is sound, and stops at the first that is missing.
    So it is asked again with a stand-in for each field at fault.
    """
    model = REQUEST_MODELS[kind_of(typed.request)]
    faults = {fault.field: fault for fault in typed.errors[:MAX_FAULTS]}
    trial = copy.deepcopy(typed.request)
    for round_number in range(MAX_ROUNDS):
        try:
            model.model_validate(trial)
            break
        except ValidationError as refusal:
            if refusal.error_count() > 10 * MAX_FAULTS:
                faults.setdefault("request", FieldProblem(field="request", message="has too many faults to list."))
                break
            found = explain(model, refusal, at_most=MAX_FAULTS)
        # Any other fault of a later round may be a stand-in's.
        real = [fault for fault in found if not round_number or fault.message.startswith("is missing")]
        faults |= {fault.field: fault for fault in real if fault.field not in faults}
        stood_in = [_put_stand_in(trial, fault.field) for fault in real]
        if not real or not all(stood_in):
            break
    return typed.model_copy(update={"errors": list(faults.values())})


def _put_stand_in(request: Any, field: str) -> bool:
    """False where there is none."""
    located = locate_exactly(any_request(), field)
    if located is None or re.sub(r".*\.", "", field) in _DECIDING_FIELDS:
        return False
    stand_ins = {"number": 1, "flag": False, "choice": next(iter(located.shape.choices.values()), None)}
    try:
        for step in located.path[:-1]:
            request = request[step]
        request[located.path[-1]] = stand_ins[located.shape.form]
    except (LookupError, TypeError):
        return False
    return True


def _filled(node: object) -> object:
    if isinstance(node, dict):
        return {name: one for name, value in node.items() if (one := _filled(value)) not in ("", None)}
    if isinstance(node, list):
        return [_filled(one) for one in node]
    return node
