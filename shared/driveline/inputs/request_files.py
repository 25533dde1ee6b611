"""Reads a request from a JSON or YAML file."""

from typing import Any

from driveline.contracts.kinds import REQUEST_MODELS
from driveline.contracts.parsing import parse_json, refuse_oversized
from driveline.contracts.problems import ProblemError
from driveline.contracts.validation import MAX_REPORTED_ERRORS
from driveline.tables.cells import Converter
from driveline.tables.decoding import EncodingError, encoding_of
from driveline.tables.shapes import model_shape


def parse_request_file(content: bytes, name: str) -> Any:
    """The request's fields, not yet validated. `name` may say nothing of the format. Raises `ProblemError`."""
    refuse_oversized(len(content))
    try:
        text = content.decode(encoding_of(content)).lstrip("\ufeff").rstrip("\x1a")
    except EncodingError as fault:
        raise ProblemError("malformed", f"The request {fault}") from None
    if name.lower().endswith(".json"):
        return parse_json(text)
    if not text.lstrip().startswith("{"):
        return _from_yaml(text)
    try:
        return parse_json(text)
    except ProblemError as refusal:
        # YAML's flow style opens with a brace too, but seldom puts its keys in quotes.
        is_yaml = name.lower().endswith((".yaml", ".yml")) or not text.lstrip("{ \t\r\n").startswith('"')
        if refusal.problem.code != "malformed" or not is_yaml:
            raise
    return _from_yaml(text)


def _from_yaml(text: str) -> Any:
    from driveline.inputs.yaml_tree import parse_yaml

    converter = Converter()
    request = converter.convert(parse_yaml(text), model_shape(*REQUEST_MODELS.values()))
    if converter.faults:
        raise ProblemError.at_fields(converter.faults[:MAX_REPORTED_ERRORS])
    return request
