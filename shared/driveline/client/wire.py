"""Requests into bytes and replies into models, the same for every transport."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, overload

from pydantic import ValidationError

from driveline.contracts.drive_line import DriveLineRequest
from driveline.contracts.kinds import result_model
from driveline.contracts.line_result import LineResult
from driveline.contracts.parsing import dump_json
from driveline.contracts.problems import Problem, ProblemError
from driveline.contracts.requests import SizingRequest
from driveline.contracts.results import ComponentResult
from driveline.contracts.subjects import Kind
from driveline.contracts.validation import ModelT, kind_of

AnyRequest = SizingRequest | DriveLineRequest | Mapping[str, Any]
AnyResult = ComponentResult | LineResult


def encode(request: AnyRequest) -> tuple[Kind, bytes]:
    if isinstance(request, Mapping):
        fields = dict(request)
    else:
        # A default that is sent counts as stated, and would be missing from the result's assumptions.
        fields = request.model_dump(include={"kind"}) | request.model_dump(mode="json", exclude_unset=True)
    return kind_of(fields), dump_json(fields)


def decode(kind: Kind, body: bytes) -> AnyResult:
    return parsed(result_model(kind), body)


def parsed(model: type[ModelT], body: bytes) -> ModelT:
    try:
        return model.model_validate_json(body)
    except ValidationError:
        raise ProblemError("unavailable", "The reply is not a Driveline result; check the address.") from None


def refusal(status: int | str, body: bytes) -> ProblemError:
    try:
        return ProblemError.of(Problem.model_validate_json(body))
    except ValidationError:
        return ProblemError("unavailable", f"Something other than Driveline answered, with status {status}.")


class AsyncSizer(ABC):
    @abstractmethod
    async def size_bytes(self, kind: Kind, body: bytes) -> bytes:
        """JSON in, and the reply's own bytes out."""

    @overload
    async def size(self, request: DriveLineRequest) -> LineResult: ...
    @overload
    async def size(self, request: SizingRequest) -> ComponentResult: ...
    @overload
    async def size(self, request: Mapping[str, Any]) -> AnyResult: ...
    async def size(self, request: AnyRequest) -> AnyResult:
        """Sizes a request model, or a mapping with a `kind`."""
        kind, body = encode(request)
        return decode(kind, await self.size_bytes(kind, body))
