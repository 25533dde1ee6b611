"""The AsyncAPI document of the NATS subjects, generated from the models."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import Any, get_args

import orjson
from fastapi import FastAPI, Response
from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaMode, JsonSchemaValue, models_json_schema
from pydantic_core import core_schema

from driveline.contracts import jobs, subjects
from driveline.contracts.catalogs import CatalogParts, CatalogQuery, CatalogSummary
from driveline.contracts.kinds import REQUEST_MODELS, result_model
from driveline.contracts.problems import PROBLEM_MEDIA_TYPE, Problem
from driveline.contracts.version import VERSION
from driveline.gateway.http.exchange import JSON, schema_reference

Json = dict[str, Any]


@dataclass(frozen=True, slots=True)
class _Exchange:
    """A request on one subject and the replies to it, besides a `Problem`."""

    name: str
    summary: str
    subject: str
    request: type[BaseModel]
    replies: tuple[type[BaseModel], ...]
    request_headers: Json = field(default_factory=dict)
    reply_headers: Json = field(default_factory=dict)


def _header(description: str, **constraints: Any) -> Json:
    return {"type": "string", "description": description, **constraints}


_REQUEST_ID = {subjects.REQUEST_ID_HEADER: _header("Follows the request into every log line. Made up if not given.")}
_CACHE = {
    subjects.CACHE_HEADER: _header("Whether the answer came from the cache.", enum=list(get_args(subjects.CacheState)))
}
_IDEMPOTENCY_KEY = {
    jobs.IDEMPOTENCY_KEY_HEADER: _header("Makes a repeat harmless.", maxLength=jobs.MAX_IDEMPOTENCY_KEY_LENGTH)
}
_PROBLEM_HEADERS = {
    subjects.ERROR_HEADER: _header("The problem's title."),
    subjects.ERROR_CODE_HEADER: _header("The problem's status. This header tells a problem from a result."),
    subjects.RETRY_AFTER_HEADER: _header("With status 503, the seconds to wait before asking again."),
}


def _exchanges() -> Iterator[_Exchange]:
    for kind in subjects.KINDS:
        yield _Exchange(
            f"size_{kind}",
            f"Size a {kind.replace('_', ' ')}",
            subjects.size_subject(kind),
            REQUEST_MODELS[kind],
            (result_model(kind),),
            reply_headers=_CACHE,
        )
    for kind in subjects.CATALOG_KINDS:
        yield _Exchange(
            f"read_{kind}_catalog",
            f"The summary of the {kind.replace('_', ' ')} catalogue, or a page of its rows",
            subjects.catalog_subject(kind),
            CatalogQuery,
            (CatalogSummary, CatalogParts),
        )
    yield _Exchange(
        "submit_job", "Store a job", jobs.SUBMIT_SUBJECT, jobs.JobSubmission, (jobs.JobAccepted,), _IDEMPOTENCY_KEY
    )
    yield _Exchange("job_status", "How far a job has come", jobs.STATUS_SUBJECT, jobs.JobQuery, (jobs.JobStatus,))
    yield _Exchange(
        "job_results", "A page of a job's results", jobs.RESULTS_SUBJECT, jobs.JobResultsQuery, (jobs.JobResultsPage,)
    )
    yield _Exchange("delete_job", "Stop and drop a job", jobs.DELETE_SUBJECT, jobs.JobQuery, (jobs.JobDeleted,))


class _AsyncApiSchemas(GenerateJsonSchema):
    def tagged_union_schema(self, schema: core_schema.TaggedUnionSchema) -> JsonSchemaValue:
        """Pydantic writes OpenAPI's discriminator, an object; AsyncAPI's is the property's name."""
        generated = super().tagged_union_schema(schema)
        if discriminator := generated.get("discriminator"):
            generated["discriminator"] = discriminator["propertyName"]
        return generated


def asyncapi_document() -> Json:
    exchanges = list(_exchanges())
    models: list[tuple[type[BaseModel], JsonSchemaMode]] = [(Problem, "serialization")]
    channels: Json = {}
    operations: Json = {}
    for exchange in exchanges:
        models.append((exchange.request, "validation"))
        models += [(reply, "serialization") for reply in exchange.replies]
        channels |= _channels(exchange)
        operations[exchange.name] = _operation(exchange)
    _, definitions = models_json_schema(
        models, ref_template="#/components/schemas/{model}", schema_generator=_AsyncApiSchemas
    )
    problem: Json = _message(Problem, _PROBLEM_HEADERS) | {"contentType": PROBLEM_MEDIA_TYPE}
    problem["headers"]["required"] = [subjects.ERROR_HEADER, subjects.ERROR_CODE_HEADER]
    return {
        "asyncapi": "3.0.0",
        "info": {
            "title": "Driveline",
            "version": VERSION,
            "description": "Request and reply over NATS, with the bodies of the HTTP API. "
            "The services are discoverable through $SRV.PING, $SRV.INFO and $SRV.STATS.",
        },
        "defaultContentType": JSON,
        "servers": {
            "bus": {
                "host": "{address}",
                "protocol": "nats",
                "variables": {"address": {"default": "127.0.0.1:4222", "description": "Host and port of NATS."}},
                "security": [{"type": "userPassword"}],
            }
        },
        "channels": channels,
        "operations": operations,
        "components": {"messages": {"Problem": problem}, "schemas": definitions["$defs"]},
    }


def _message(model: type[BaseModel], headers: Json) -> Json:
    return {
        "name": model.__name__,
        "headers": {"type": "object", "properties": _REQUEST_ID | headers},
        "payload": schema_reference(model),
    }


def _channels(exchange: _Exchange) -> Json:
    replies = {reply.__name__: _message(reply, exchange.reply_headers) for reply in exchange.replies}
    return {
        exchange.name: {
            "address": exchange.subject,
            "messages": {exchange.request.__name__: _message(exchange.request, exchange.request_headers)},
        },
        f"{exchange.name}_reply": {
            "address": None,
            "description": "The request's reply subject, under the caller's own inbox prefix.",
            "messages": replies | {"Problem": {"$ref": "#/components/messages/Problem"}},
        },
    }


def _operation(exchange: _Exchange) -> Json:
    return {
        "action": "receive",
        "summary": exchange.summary,
        "channel": {"$ref": f"#/channels/{exchange.name}"},
        "reply": {"channel": {"$ref": f"#/channels/{exchange.name}_reply"}},
    }


def add_asyncapi_route(app: FastAPI) -> None:
    body = cache(lambda: orjson.dumps(asyncapi_document()))

    @app.get("/asyncapi.json", include_in_schema=False)
    async def asyncapi() -> Response:
        return Response(body(), media_type=JSON)
