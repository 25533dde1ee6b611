"""Durable jobs."""

import asyncio
from collections.abc import AsyncGenerator, AsyncIterator
from contextlib import aclosing
from typing import Annotated, Any, Literal

from fastapi import FastAPI, Header, Path, Query, Request, Response
from fastapi.responses import StreamingResponse
from pydantic import BaseModel
from starlette.types import Message, Receive, Scope, Send

from driveline.contracts import jobs as contract
from driveline.contracts.jobs import JobAccepted, JobStatus, JobSubmission
from driveline.contracts.problems import ProblemError
from driveline.contracts.subjects import Kind
from driveline.gateway.http.exchange import CALLER, JSON, json_body, problems, schema_reference
from driveline.gateway.http.middleware import http_meter
from driveline.gateway.jobs.intake import too_many_bytes
from driveline.gateway.jobs.reading import ReadOptions
from driveline.gateway.jobs.service import Jobs, ResultFormat

JOB_MODELS: list[type[BaseModel]] = [JobSubmission, contract.JobResultRow, contract.JobErrorRow]

MEDIA_TYPES: dict[ResultFormat, str] = {
    "jsonl": "application/x-ndjson",
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
TABLE_MEDIA_TYPES = (MEDIA_TYPES["csv"], "text/tab-separated-values", MEDIA_TYPES["xlsx"])
# Only so many downloads run at once, so one whose reader has stopped must give its place up.
STALLED_DOWNLOAD_S = 60

_FILE = {"schema": {"type": "string", "format": "binary"}}
_FORMAT_OF_MEDIA_TYPE: dict[str, ResultFormat] = {media_type: name for name, media_type in MEDIA_TYPES.items()}

JobId = Annotated[str, Path(alias="id", description="As given when the job was accepted.")]


def add_job_routes(app: FastAPI, jobs: Jobs) -> None:
    for name in ("job_submit", "job_status", "job_results", "job_delete"):
        http_meter(name)

    @app.post(
        "/v1/jobs",
        operation_id="submit_job",
        summary="Submit a job",
        tags=["jobs"],
        status_code=202,
        response_model_exclude_defaults=True,
        response_description="The job is stored.",
        responses=problems(400, 409, 413, 422),
        openapi_extra=_submission_body(),
    )
    async def job_submit(
        request: Request,
        response: Response,
        kind: Annotated[Kind | None, Query(description="Of every row of a table without a kind column.")] = None,
        keep: Annotated[list[str] | None, Query(description="Further columns of a table to carry through.")] = None,
        key: Annotated[
            str | None,
            Header(
                alias=contract.IDEMPOTENCY_KEY_HEADER,
                description=f"Up to {contract.MAX_IDEMPOTENCY_KEY_LENGTH} characters. "
                "A repeat with it, under the same API key, gives the same job.",
            ),
        ] = None,
    ) -> JobAccepted:
        """Sizes a list of requests, or a table of them, in the background."""
        if float(request.headers.get("content-length", 0)) > contract.MAX_JOB_BYTES:
            raise too_many_bytes()
        # A heading may itself hold a comma.
        kept = {name.strip() for names in keep or () for name in (names, *names.split(","))}
        options = ReadOptions(_form(request), kind, tuple(sorted(kept)))
        caller = request.scope.get(CALLER, b"")
        accepted = await jobs.submit(request.stream(), options, None if key is None else _as_utf8(key), caller)
        response.headers["Location"] = f"/v1/jobs/{accepted.id}"
        return accepted

    @app.get(
        "/v1/jobs/{id}", operation_id="get_job", summary="A job's progress", tags=["jobs"], responses=problems(404, 422)
    )
    async def job_status(job_id: JobId) -> JobStatus:
        return await jobs.status(job_id)

    @app.get(
        "/v1/jobs/{id}/results",
        operation_id="get_job_results",
        summary="A finished job's results",
        tags=["jobs"],
        response_class=Response,
        responses={200: _results_reply(), **problems(404, 409, 422)},
    )
    async def job_results(
        request: Request,
        job_id: JobId,
        asked: Annotated[
            ResultFormat | None, Query(alias="format", description="By default as Accept asks, else jsonl.")
        ] = None,
    ) -> Response:
        """409 until the job is done."""
        result_format = asked or _accepted_format(request.headers.get("accept", ""))
        pieces = jobs.results(job_id, result_format)
        return _Download(await anext(pieces), pieces, result_format)

    @app.delete(
        "/v1/jobs/{id}",
        operation_id="delete_job",
        summary="Stop a job and drop its results",
        tags=["jobs"],
        status_code=204,
        response_description="The job is gone.",
        responses=problems(404, 422),
    )
    async def job_delete(job_id: JobId) -> None:
        await jobs.delete(job_id)


class _Download(StreamingResponse):
    """A fault after the first piece breaks the connection, so that a cut file cannot pass for a whole one."""

    def __init__(self, first: bytes, rest: AsyncGenerator[bytes, None], result_format: ResultFormat) -> None:
        async def pieces() -> AsyncIterator[bytes]:
            yield first
            async for piece in rest:
                yield piece

        headers = {"Vary": "Accept"}
        if result_format != "jsonl":
            headers["Content-Disposition"] = f'attachment; filename="results.{result_format}"'
        super().__init__(pieces(), headers=headers, media_type=MEDIA_TYPES[result_format])
        self._rest = rest

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_in_time(message: Message) -> None:
            async with asyncio.timeout(STALLED_DOWNLOAD_S):
                await send(message)

        async with aclosing(self._rest):
            await super().__call__(scope, receive, send_in_time)


def _form(request: Request) -> Literal["json", "table"] | None:
    media_type = request.headers.get("content-type", "").partition(";")[0].strip().lower()
    if media_type.startswith("multipart/"):
        raise ProblemError("malformed", "Send the file itself as the body, not a form: with curl, --data-binary @FILE.")
    return "json" if media_type == JSON else "table" if media_type in TABLE_MEDIA_TYPES else None


def _as_utf8(header: str) -> str:
    """So that a key is the same here as on the bus."""
    return header.encode("latin-1").decode(errors="surrogateescape")


def _accepted_format(accept: str) -> ResultFormat:
    best: tuple[float, ResultFormat] = 0, "jsonl"
    for entry in accept.lower().replace(" ", "").split(","):
        media_type, *parameters = entry.split(";")
        try:
            quality = next((float(parameter[2:]) for parameter in parameters if parameter.startswith("q=")), 1)
        except ValueError:
            continue
        if media_type in _FORMAT_OF_MEDIA_TYPE and quality > best[0]:
            best = quality, _FORMAT_OF_MEDIA_TYPE[media_type]
    return best[1]


def _submission_body() -> dict[str, Any]:
    body = json_body(JobSubmission)
    body["requestBody"]["content"] |= dict.fromkeys(TABLE_MEDIA_TYPES, _FILE)
    return body


def _results_reply() -> dict[str, Any]:
    line = {"oneOf": [schema_reference(contract.JobResultRow), schema_reference(contract.JobErrorRow)]}
    content = dict.fromkeys(MEDIA_TYPES.values(), _FILE) | {MEDIA_TYPES["jsonl"]: {"schema": line}}
    return {"description": "A line or a row for each row of the job, in the order given.", "content": content}
