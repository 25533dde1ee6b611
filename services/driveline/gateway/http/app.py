"""Puts the HTTP application together."""

from functools import cache

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.middleware.cors import CORSMiddleware
from fastapi_offline import FastAPIOffline
from nats.aio.client import Client
from starlette.exceptions import HTTPException

from driveline.contracts.problems import ProblemError, printable
from driveline.contracts.subjects import CACHE_HEADER, KINDS, REQUEST_ID_HEADER, RETRY_AFTER_HEADER
from driveline.contracts.version import VERSION
from driveline.gateway.http.asyncapi import add_asyncapi_route
from driveline.gateway.http.exchange import problem_response
from driveline.gateway.http.job_routes import add_job_routes
from driveline.gateway.http.middleware import RequestMiddleware
from driveline.gateway.http.openapi import openapi_document
from driveline.gateway.http.operations_routes import add_operations_routes
from driveline.gateway.http.page_routes import add_page_routes
from driveline.gateway.http.picture_routes import add_picture_routes
from driveline.gateway.http.reading_routes import add_reading_routes
from driveline.gateway.http.report_routes import add_report_routes
from driveline.gateway.http.sizing_routes import add_sizing_routes
from driveline.gateway.jobs.service import Jobs
from driveline.gateway.suite import Suite
from driveline.runtime.access import api_keys
from driveline.runtime.settings import Settings, comma_separated


def create_app(settings: Settings, bus: Client, suite: Suite, jobs: Jobs) -> FastAPI:
    app = FastAPIOffline(
        title="Driveline",
        version=VERSION,
        description="Sizes couplings, cardan shafts, bearings and slewing rings, alone or as a whole drive line.",
        redoc_url=None,
        redirect_slashes=False,
        exception_handlers={HTTPException: _no_such_route, RequestValidationError: _bad_parameter},
    )
    add_sizing_routes(app, suite)
    add_report_routes(app, suite)
    add_picture_routes(app, suite)
    add_job_routes(app, jobs)
    add_operations_routes(app, suite, bus, jobs.room)
    add_asyncapi_route(app)
    add_reading_routes(app)
    add_page_routes(app)
    app.openapi = cache(lambda: openapi_document(app))  # type: ignore[method-assign]
    app.add_middleware(RequestMiddleware, api_keys=api_keys(settings), deadline_s=settings.deadline_s)
    if origins := comma_separated(settings.cors_origins):
        app.add_middleware(
            CORSMiddleware,
            allow_origins=origins,
            allow_methods=["GET", "POST", "DELETE"],
            allow_headers=["Authorization", "Idempotency-Key", REQUEST_ID_HEADER],
            expose_headers=[CACHE_HEADER, REQUEST_ID_HEADER, RETRY_AFTER_HEADER],
        )
    return app


async def _no_such_route(request: Request, fault: HTTPException) -> Response:
    if fault.status_code == 405:
        refusal = ProblemError("method_not_allowed", f"This address does not take {printable(request.method)}.")
    else:
        refusal = ProblemError("not_found", f"Nothing is here; /docs lists the routes. The kinds: {', '.join(KINDS)}.")
    response = problem_response(request.scope, refusal.problem)
    response.headers.update(fault.headers or {})
    return response


async def _bad_parameter(request: Request, fault: RequestValidationError) -> Response:
    error = fault.errors()[0]
    return problem_response(request.scope, ProblemError.at_field(str(error["loc"][-1]), f"{error['msg']}.").problem)
