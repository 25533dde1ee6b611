"""The OpenAPI document. Routes read their own bodies, so the request models are added to it here."""

from typing import Any

from fastapi import FastAPI
from fastapi.openapi.utils import get_openapi
from pydantic import BaseModel
from pydantic.json_schema import models_json_schema

from driveline.contracts.kinds import REQUEST_MODELS
from driveline.contracts.problems import Problem
from driveline.gateway.http.job_routes import JOB_MODELS
from driveline.gateway.http.middleware import API_PREFIX

DOCUMENTED_MODELS: list[type[BaseModel]] = [*REQUEST_MODELS.values(), *JOB_MODELS, Problem]


def openapi_document(app: FastAPI) -> dict[str, Any]:
    document = get_openapi(title=app.title, version=app.version, description=app.description, routes=app.routes)
    _, definitions = models_json_schema(
        [(model, "validation") for model in DOCUMENTED_MODELS], ref_template="#/components/schemas/{model}"
    )
    components = document["components"]
    components["schemas"] = dict(sorted((definitions["$defs"] | components["schemas"]).items()))
    components["securitySchemes"] = {
        "apiKey": {"type": "http", "scheme": "bearer", "description": "Needed where DRIVELINE_API_KEYS is set."}
    }
    for path, operations in document["paths"].items():
        if path.startswith(API_PREFIX):
            for operation in operations.values():
                operation["security"] = [{"apiKey": []}, {}]
    return document
