"""Reads a request from a JSON or YAML file."""

from typing import Any

import yaml

from driveline.contracts.parsing import parse_json, refuse_oversized
from driveline.contracts.problems import ProblemError


def parse_request_file(content: bytes, name: str) -> Any:
    """The request's fields, not yet validated. Raises `ProblemError`."""
    refuse_oversized(len(content))
    if name.lower().endswith(".json") or content.lstrip().startswith(b"{"):
        return parse_json(content)
    try:
        return yaml.safe_load(content)
    except yaml.YAMLError as fault:
        raise ProblemError("malformed", f"Not valid YAML: {fault}") from None
