"""Validates input against a model, and words what is wrong for an engineer."""

import difflib
import json
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any, TypeVar, cast, get_args

from pydantic import BaseModel, ValidationError
from pydantic.fields import FieldInfo
from pydantic_core import ErrorDetails

from driveline.contracts.fields import NO_UNIT, FieldError
from driveline.contracts.problems import FieldProblem, ProblemError, printable
from driveline.contracts.subjects import KINDS, Kind
from driveline.contracts.suggestions import field_to_send, figure_to_send, in_unit
from driveline.contracts.units import unit_of

MAX_REPORTED_ERRORS = 20
# Listing errors costs far more than finding them, and a hostile body can hold 150,000.
MAX_LISTED_ERRORS = 2000
SAMPLE_ENTRIES = 3
SAMPLE_FIELDS = 100
SAMPLE_DEPTH = 6

ModelT = TypeVar("ModelT", bound=BaseModel)

_WAY_OUT_BY_ERROR_TYPE = {
    "int_type": "is not a whole number; enter one.",
    "finite_number": "is not a finite number; give a real figure.",
    "bool_type": "is neither true nor false; give one of them.",
    "string_type": "is not text; put it in quotes.",
    "string_unicode": "is not valid Unicode text; retype it.",
    "string_too_short": "is empty; give some text or leave the field out.",
    "list_type": "is not a list; write it as [first, second].",
    "tuple_type": "is not a list; write it as [first, second].",
    "model_type": "is not a set of fields; write it as {name: value}.",
    "model_attributes_type": "is not a set of fields; write it as {name: value}.",
}
_BOUND_ERRORS = frozenset({"greater_than", "greater_than_equal", "less_than", "less_than_equal"})


def validate(model: type[ModelT], data: object) -> ModelT:
    """The validated model, or a `ProblemError` that names each field at fault."""
    try:
        return model.model_validate(data)
    except ValidationError as refusal:
        count = refusal.error_count()
        faults = explain(model, refusal) if count <= MAX_LISTED_ERRORS else []
    raise ProblemError.at_fields(faults or _explain_sample(model, data, count))


def explain(model: type[BaseModel], refusal: ValidationError, at_most: int = MAX_REPORTED_ERRORS) -> list[FieldProblem]:
    return _explain_first(model, refusal.errors(include_url=False), at_most)


def _explain_first(
    model: type[BaseModel], errors: list[ErrorDetails], at_most: int = MAX_REPORTED_ERRORS
) -> list[FieldProblem]:
    # A misspelt field comes first, as it is often why another one is missing.
    errors = sorted(errors, key=lambda error: error["type"] != "extra_forbidden")
    return [_explain_one(model, error) for error in errors[:at_most]]


def _explain_sample(model: type[BaseModel], data: object, count: int) -> list[FieldProblem]:
    """The faults at the start of each list, less any that cutting it short may have caused."""
    errors = []
    try:
        model.model_validate(_sample(data, SAMPLE_DEPTH))
    except ValidationError as refusal:
        errors = [error for error in refusal.errors(include_url=False) if not _may_come_from_sampling(error)]
    summary = FieldProblem(field="request", message=f"has {count} faults; try a shorter one to see each of them.")
    return [*_explain_first(model, errors)[: MAX_REPORTED_ERRORS - 1], summary]


def _sample(node: object, depth: int) -> object:
    if depth and isinstance(node, list):
        return [_sample(entry, depth - 1) for entry in node[:SAMPLE_ENTRIES]]
    if depth and isinstance(node, dict):
        return {name: _sample(value, depth - 1) for name, value in islice(node.items(), SAMPLE_FIELDS)}
    return node


def _may_come_from_sampling(error: ErrorDetails) -> bool:
    is_cut = isinstance(error["input"], dict) and len(error["input"]) == SAMPLE_FIELDS
    return is_cut or error["type"] in ("value_error", "too_short")


def nearest(word: str, known: Iterable[str]) -> str | None:
    matches = difflib.get_close_matches(word[:80].lower(), list(known), n=1, cutoff=0.5)
    return matches[0] if matches else None


def shown(value: object) -> str:
    """A user's value as a message quotes it."""
    if isinstance(value, dict):
        return "a set of fields"
    if isinstance(value, list):
        return "a list"
    if isinstance(value, str):
        return f"'{printable(value)}'"
    if isinstance(value, int) and abs(value) > 10**30:
        return "a number of that size"
    return printable(json.dumps(value, default=str))


def _explain_one(model: type[BaseModel], error: ErrorDetails) -> FieldProblem:
    path, owner, info = _locate(model, error["loc"])
    cause = error.get("ctx", {}).get("error")
    if isinstance(cause, FieldError):
        return FieldProblem(field=_join(path, cause.field), message=cause.message)
    if error["type"].startswith("union_tag"):
        path = _join(path, "kind")
    return FieldProblem(field=path or "request", message=_message(error, owner, info))


def _message(error: ErrorDetails, owner: type[BaseModel], info: FieldInfo | None) -> str:
    error_type, context, value = error["type"], error.get("ctx", {}), shown(error["input"])
    unit = unit_of(info) if info else ""
    if error_type in ("float_type", "int_type") and isinstance(error["input"], str):
        return f"{value} {figure_to_send(error['input'], unit or NO_UNIT)}"
    if error_type in _WAY_OUT_BY_ERROR_TYPE:
        return f"{value} {_WAY_OUT_BY_ERROR_TYPE[error_type]}"
    if error_type in _BOUND_ERRORS:
        return f"{value} is out of range; give {_range(info, context)}."
    match error_type:
        case "float_type":
            return f"{value} is not a number; enter one{in_unit(unit)}."
        case "extra_forbidden":
            units = {name: unit_of(field) for name, field in owner.model_fields.items() if not field.exclude}
            if way_out := field_to_send(str(error["loc"][-1]), error["input"], units):
                return f"is not a known field; {way_out}"
            return f"is not a known field; the fields are {', '.join(units)}."
        case "missing":
            return f"is missing; give it. {info.description if info and info.description else ''}".strip()
        case "literal_error":
            return f"{value} is not one of the choices; give {context['expected']}."
        case "union_tag_invalid":
            return f"{shown(error['input'].get('kind'))} is not a kind; give one of {context['expected_tags']}."
        case "union_tag_not_found":
            return "is missing; say what kind of element this is."
        case "too_long":
            return f"has too many entries; give at most {context['max_length']}."
        case "too_short":
            return f"has too few entries; give at least {context['min_length']}."
        case "string_too_long":
            return f"is too long; give at most {context['max_length']} characters."
        case "value_error":
            return printable(str(context["error"]), 400)
    return f"{value} is refused: {printable(error['msg'], 200)}."


def _range(info: FieldInfo | None, broken_bound: dict[str, Any]) -> str:
    bounds = dict(broken_bound)
    for constraint in info.metadata if info else ():
        bounds |= {name: getattr(constraint, name) for name in ("ge", "gt", "le", "lt") if hasattr(constraint, name)}
    unit = in_unit(unit_of(info) if info else "").removeprefix(", in")
    if "ge" in bounds and "le" in bounds:
        return f"{bounds['ge']:.12g} to {bounds['le']:.12g}{unit}"
    words = {"gt": "more than", "ge": "at least", "lt": "less than", "le": "at most"}
    return " and ".join(f"{word} {bounds[name]:.12g}" for name, word in words.items() if name in bounds) + unit


def _locate(model: type[BaseModel], location: Sequence[int | str]) -> tuple[str, type[BaseModel], FieldInfo | None]:
    """The path as a user writes it, the model that holds its last name, and that field."""
    path, owner, info = "", model, None
    below = [model]
    for step in location:
        if isinstance(step, int):
            path += f"[{step}]"
        elif len(below) > 1:
            below = [member for member in below if step in get_args(member.model_fields["kind"].annotation)]
        elif below:
            owner = below[0]
            path, info = _join(path, printable(step)), owner.model_fields.get(step)
            below = list(_models_in(info.annotation)) if info else []
    return path, owner, info


def _models_in(annotation: object) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)


def _join(path: str, name: str) -> str:
    return f"{path}.{name}" if path else name


def kind_of(request: object) -> Kind:
    """Of a request that has no address to give it: a file, or a row of a job."""
    if not isinstance(request, dict):
        raise ProblemError.at_field("request", f"{shown(request)} is not a set of fields; write it as {{name: value}}.")
    kind = request.get("kind")
    if kind in KINDS:
        return cast("Kind", kind)
    fault = "is missing" if kind is None else f"{shown(kind)} is not a kind"
    raise ProblemError.at_field("kind", f"{fault}; give one of {', '.join(KINDS)}.")
