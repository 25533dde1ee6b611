"""Errors, as RFC 9457 problem JSON."""

from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import Field

from driveline.contracts.results import Reply, figure

ProblemCode = Literal[
    "malformed",
    "unauthorized",
    "not_found",
    "method_not_allowed",
    "conflict",
    "too_large",
    "invalid_request",
    "unknown_designation",
    "internal",
    "unavailable",
    "overloaded",
    "timeout",
]

PROBLEM_MEDIA_TYPE = "application/problem+json"

STATUS_AND_TITLE: dict[ProblemCode, tuple[int, str]] = {
    "malformed": (400, "The request cannot be read"),
    "unauthorized": (401, "An API key is needed"),
    "not_found": (404, "Not found"),
    "method_not_allowed": (405, "Method not allowed"),
    "conflict": (409, "The request conflicts with what is stored"),
    "too_large": (413, "Too large"),
    "invalid_request": (422, "The request is not valid"),
    "unknown_designation": (422, "No such part"),
    "internal": (500, "Internal error"),
    "unavailable": (503, "A service is unavailable"),
    "overloaded": (503, "Overloaded"),
    "timeout": (504, "No answer in time"),
}


class FieldProblem(Reply):
    """What is wrong with one field."""

    field: str = Field(description="Path of the field, such as elements[2].angle_deg.")
    message: str = Field(description="What is wrong, and the way out.")


class Problem(Reply):
    """Why a request got no result."""

    type: str = Field(description="URI that names the kind of problem.")
    title: str = Field(description="The kind of problem, in words.")
    status: Annotated[int, figure("HTTP status.", "1", ge=400)]
    code: ProblemCode = Field(description="Stable name of the kind of problem.")
    detail: str = Field(description="What went wrong this time.")
    errors: list[FieldProblem] = Field(default=[], description="For bad input, the fields at fault.")


class ProblemError(Exception):
    """Carries a `Problem` to whoever answers the caller."""

    def __init__(self, code: ProblemCode, detail: str, errors: Sequence[FieldProblem] = ()) -> None:
        super().__init__(detail)
        status, title = STATUS_AND_TITLE[code]
        self.problem = Problem(
            type=f"urn:driveline:problem:{code}",
            title=title,
            status=status,
            code=code,
            detail=detail,
            errors=list(errors),
        )

    @classmethod
    def at_field(cls, field: str, message: str, code: ProblemCode = "invalid_request") -> Self:
        return cls.at_fields([FieldProblem(field=field, message=message)], code)

    @classmethod
    def at_fields(cls, errors: Sequence[FieldProblem], code: ProblemCode = "invalid_request") -> Self:
        more = f" (and {len(errors) - 1} more)" if len(errors) > 1 else ""
        return cls(code, f"{errors[0].field}: {errors[0].message}{more}", errors)

    @classmethod
    def of(cls, problem: Problem) -> Self:
        return cls(problem.code, problem.detail, problem.errors)

    @property
    def body(self) -> bytes:
        return self.problem.model_dump_json().encode()


def printable(text: str, max_length: int = 80) -> str:
    """A user's text, made fit to quote in a message: short, on one line, and encodable."""
    shown = "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text[:max_length])
    return shown + "…" if len(text) > max_length else shown
