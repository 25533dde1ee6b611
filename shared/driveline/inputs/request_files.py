"""Reads a request from a JSON or YAML file."""

from typing import Any

from driveline.contracts.kinds import REQUEST_MODELS
from driveline.contracts.numerals import FileMarks
from driveline.contracts.parsing import refuse_oversized
from driveline.contracts.problems import ProblemError
from driveline.contracts.typed_request import TypedRequest
from driveline.contracts.validation import MAX_REPORTED_ERRORS
from driveline.tables.converter import Converter, from_json, json_tree
from driveline.tables.decoding import EncodingError, encoding_of
from driveline.tables.shapes import Shape, model_shape


def parse_request_file(content: bytes, name: str) -> Any:
    """The request's fields, not yet validated. `name` may say nothing of the format. Raises `ProblemError`."""
    return readable(read_request_file(content, name))


def readable(typed: TypedRequest) -> Any:
    """Its request. Raises `ProblemError` if a field could not be read."""
    if typed.errors:
        raise ProblemError.at_fields(typed.errors[:MAX_REPORTED_ERRORS])
    return typed.request


def read_request_file(content: bytes, name: str) -> TypedRequest:
    """It is not yet validated. Raises `ProblemError` only for a file that is neither JSON nor YAML."""
    refuse_oversized(len(content))
    try:
        text = content.decode(encoding_of(content)).lstrip("\ufeff").rstrip("\x1a")
    except EncodingError as fault:
        raise ProblemError("malformed", f"The request {fault}") from None
    return read_tree(_tree(text, name.lower()))


def read_tree(tree: object) -> TypedRequest:
    def numerals() -> list[str]:
        survey = Converter(FileMarks(list))
        survey.convert(tree, any_request())
        return survey.numerals

    converter = Converter(FileMarks(numerals, has_own_syntax=True))
    request = converter.convert(tree, any_request())
    return TypedRequest.model_construct(
        request=request, conversions=converter.conversions, warnings=converter.warnings, errors=converter.faults
    )


def any_request() -> Shape:
    return model_shape(*REQUEST_MODELS.values())


def _tree(text: str, name: str) -> object:
    if name.endswith(".json") or text.lstrip().startswith("{"):
        try:
            return from_json(json_tree(text))
        except ProblemError as refusal:
            # YAML's flow style opens with a brace too, but seldom puts its keys in quotes.
            is_yaml = name.endswith((".yaml", ".yml")) or not text.lstrip("{ \t\r\n").startswith('"')
            if refusal.problem.code != "malformed" or not is_yaml or name.endswith(".json"):
                raise
    from driveline.inputs.yaml_tree import parse_yaml

    return parse_yaml(text)
