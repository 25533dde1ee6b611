"""Reads what a person typed, in a request file or a form, into the plain figures that the other routes take."""

import asyncio
import json
import math
from collections.abc import Callable
from typing import Annotated, Any

from fastapi import FastAPI, Query, Request, Response

from driveline.contracts.parsing import MAX_DEPTH
from driveline.contracts.problems import ProblemError, printable
from driveline.contracts.typed_request import TypedRequest
from driveline.contracts.validation import kind_of, shown
from driveline.gateway.http.exchange import JSON, problems, read_body
from driveline.inputs.forms import read_form, with_all_faults
from driveline.inputs.request_files import parse_request_file, read_request_file

# Past this, a browser changes a whole number's last digits.
MAX_EXACT_INTEGER = 2**53

_FILE_BODY = {
    "required": True,
    "description": "The file's bytes, at most 256 KiB.",
    "content": {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}},
}
_FILE_REPLY = {
    "description": "Every field of the file, right or wrong. Only kind has been checked.",
    "content": {JSON: {"schema": {"type": "object", "required": ["kind"]}}},
}
_FORM_BODY = {
    "required": True,
    "description": "Nested like a request, with each field's text as it was typed. An empty text is not given.",
    "content": {JSON: {"schema": {"type": "object", "required": ["kind"]}}},
}
_FILE_PROBLEMS = problems(400, 413, 422) | {
    400: problems(400)[400] | {"description": "The file is neither JSON nor YAML."}
}

FileName = Annotated[str, Query(max_length=255, description="The file's name; .json is read as JSON.")]


def add_reading_routes(app: FastAPI) -> None:
    # Reading holds the interpreter, so bodies wait their turn and leave time for sizing.
    one_at_a_time = asyncio.Lock()

    async def answer(request: Request, read: Callable[[bytes], object]) -> Response:
        content = await read_body(request)
        async with one_at_a_time:
            return Response(await asyncio.to_thread(lambda: json.dumps(read(content))), media_type=JSON)

    @app.post(
        "/v1/parse",
        operation_id="parse_request_file",
        summary="Read a JSON or YAML request file",
        tags=["files"],
        responses={200: _FILE_REPLY} | _FILE_PROBLEMS,
        openapi_extra={"requestBody": _FILE_BODY},
    )
    async def parse(request: Request, name: FileName = "") -> Response:
        """Reads the file as `driveline size` does, and answers with the same request as JSON. Nothing is stored."""
        return await answer(request, lambda content: request_in_file(content, name))

    @app.post(
        "/v1/read",
        operation_id="read_form",
        summary="Read a form's typed texts, with their conversions and all faults",
        tags=["files"],
        response_model=TypedRequest,
        responses=problems(400, 413, 422),
        openapi_extra={"requestBody": _FORM_BODY},
    )
    async def read(request: Request) -> Response:
        """Answers 200 whatever is wrong with the fields, as long as the kind is known. Nothing is stored."""
        return await answer(request, lambda content: _checked(read_form(content)))

    @app.post(
        "/v1/read/file",
        operation_id="read_request_file",
        summary="Read a request file, with its conversions and all faults",
        tags=["files"],
        response_model=TypedRequest,
        responses=_FILE_PROBLEMS,
        openapi_extra={"requestBody": _FILE_BODY},
    )
    async def read_file(request: Request, name: FileName = "") -> Response:
        """Answers 200 whatever is wrong with the fields, as long as the kind is known. Nothing is stored."""
        return await answer(request, lambda content: _checked(read_request_file(content, name)))


def request_in_file(content: bytes, name: str) -> Any:
    request = parse_request_file(content, name)
    kind_of(request)
    _refuse_what_a_browser_would_change(request)
    return request


def _checked(typed: TypedRequest) -> dict[str, Any]:
    _refuse_what_a_browser_would_change(typed.request)
    # Pydantic would refuse to write a text with half of a surrogate pair, which validation is there to name.
    return {"request": typed.request} | with_all_faults(typed).model_dump(exclude={"request"})


def _refuse_what_a_browser_would_change(node: object, path: str = "", depth: int = 0) -> None:
    if depth > MAX_DEPTH:
        raise ProblemError("malformed", "The file is nested too deeply to be a request.")
    if isinstance(node, dict):
        for name, value in node.items():
            below = f"{path}.{printable(name)}" if path else printable(name)
            _refuse_what_a_browser_would_change(value, below, depth + 1)
    elif isinstance(node, list):
        for index, item in enumerate(node):
            _refuse_what_a_browser_would_change(item, f"{path}[{index}]", depth + 1)
    elif isinstance(node, float) and not math.isfinite(node):
        raise ProblemError.at_field(path, f"{shown(node)} is not a finite number; give a real figure.")
    elif isinstance(node, int) and abs(node) > MAX_EXACT_INTEGER:
        raise ProblemError.at_field(path, "has too many digits; if it is a name, put it in quotes.")
