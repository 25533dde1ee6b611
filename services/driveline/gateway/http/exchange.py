"""Reading a request's body, and making replies, in the same way on every route."""

from typing import Any

from fastapi import Request, Response
from pydantic import BaseModel

from driveline.contracts.parsing import refuse_oversized
from driveline.contracts.problems import PROBLEM_MEDIA_TYPE, Problem
from driveline.contracts.requests import MAX_REQUEST_BYTES
from driveline.contracts.subjects import CACHE_HEADER, RETRY_AFTER_HEADER
from driveline.runtime.admission import MAX_HELD_BYTES, RETRY_AFTER_S, SMALL_BODY_BYTES, overloaded
from driveline.runtime.responder import Answer

JSON = "application/json"
# The key of the ASGI scope under which a reply leaves its problem's code for the metrics and the log.
PROBLEM_CODE = "driveline.problem_code"
# The key of the scope's state that holds the limit on connections, if this one is past it.
CONNECTION_LIMIT = "driveline.connection_limit"
# The key of the scope that holds the digest of the caller's API key, where keys are in use.
CALLER = "driveline.caller"
_BODY_BYTES = "driveline.body_bytes"

_MEANING_OF_STATUS = {
    400: "The body is not JSON.",
    401: "The API key is missing or wrong.",
    404: "There is no such thing.",
    409: "The request conflicts with what is stored.",
    413: "The request is past a size limit.",
    422: "A field is wrong; errors names it.",
    500: "A fault in Driveline.",
    503: "A service is down, or the suite is overloaded. Retry-After says when to try again.",
    504: "A service did not answer in time.",
}


_held_bytes = 0


async def read_body(request: Request, max_bytes: int = MAX_REQUEST_BYTES) -> bytes:
    """Refuses an oversized body without reading more of it than the limit, and a large one while too many are held."""
    global _held_bytes
    declared = request.headers.get("content-length", "").lstrip("0")
    if declared.isdecimal():
        refuse_oversized(int(declared), max_bytes)
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        _held_bytes += len(chunk)
        request.scope[_BODY_BYTES] = len(body)
        refuse_oversized(len(body), max_bytes)
        if len(body) > SMALL_BODY_BYTES and _held_bytes - len(body) > MAX_HELD_BYTES:
            raise overloaded()
    return bytes(body)


def release_body(scope: Any) -> None:
    """Once the request is over, however it ended."""
    global _held_bytes
    _held_bytes -= scope.pop(_BODY_BYTES, 0)


def cache_header(answer: Answer) -> dict[str, str]:
    return {CACHE_HEADER: answer.cache} if answer.cache else {}


def problem_response(scope: Any, problem: Problem) -> Response:
    scope[PROBLEM_CODE] = problem.code
    headers = {
        401: {"WWW-Authenticate": "Bearer"},
        503: {RETRY_AFTER_HEADER: str(RETRY_AFTER_S)},
    }.get(problem.status)
    return Response(problem.model_dump_json(), problem.status, headers, PROBLEM_MEDIA_TYPE)


def schema_reference(model: type[BaseModel]) -> dict[str, str]:
    """The model must be in `openapi.DOCUMENTED_MODELS`, or a route's `response_model`."""
    return {"$ref": f"#/components/schemas/{model.__name__}"}


def json_body(model: type[BaseModel]) -> dict[str, Any]:
    """A route's `openapi_extra`, for a body that the route reads itself."""
    return {"requestBody": {"required": True, "content": {JSON: {"schema": schema_reference(model)}}}}


def problems(*statuses: int) -> dict[int | str, dict[str, Any]]:
    """The `responses` of a route under /v1, all of which can also answer 401, 500, 503 and 504."""
    content = {PROBLEM_MEDIA_TYPE: {"schema": schema_reference(Problem)}}
    return {
        status: {"description": _MEANING_OF_STATUS[status], "content": content}
        for status in sorted({*statuses, 401, 500, 503, 504})
    }
