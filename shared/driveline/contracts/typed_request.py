"""A request as it is read from what a person typed."""

from typing import Any

from pydantic import Field

from driveline.contracts.problems import FieldProblem
from driveline.contracts.results import Reply


class TypedRequest(Reply):
    """A request in the units of its fields' names, with what is to be said to the person who typed it."""

    request: dict[str, Any] = Field(description="Its fields, right or wrong. Size it only if there are no errors.")
    conversions: list[FieldProblem] = Field(description="Each figure that was typed in another unit.")
    warnings: list[FieldProblem] = Field(description="Each figure that was read in the likelier of two ways.")
    errors: list[FieldProblem] = Field(description="Each field at fault.")
