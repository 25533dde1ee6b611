"""Calculation reports."""

from collections.abc import Awaitable, Callable

from fastapi import FastAPI, Request, Response

from driveline.contracts.kinds import REQUEST_MODELS
from driveline.contracts.subjects import KINDS, Kind
from driveline.gateway.http.exchange import json_body, problems, read_body
from driveline.gateway.http.middleware import http_meter
from driveline.gateway.http.picture_routes import Units
from driveline.gateway.http.report_renderer import HTML, ReportRenderer
from driveline.gateway.suite import Suite


def add_report_routes(app: FastAPI, suite: Suite) -> None:
    renderer = ReportRenderer(suite)

    def report(kind: Kind) -> Callable[..., Awaitable[Response]]:
        async def route(request: Request, units: Units = "si") -> Response:
            return await renderer.report(kind, await read_body(request), units)

        return route

    for kind in reversed(KINDS):
        name = f"{kind}_report"
        http_meter(name)
        app.post(
            f"/v1/report/{kind}",
            name=name,
            operation_id=f"report_{kind}",
            summary=f"The calculation report of a {kind.replace('_', ' ')}",
            tags=["reports"],
            response_class=Response,
            response_description="One self-contained HTML file that prints on A4, whatever the verdict.",
            responses={200: {"content": {HTML: {"schema": {"type": "string"}}}}, **problems(400, 413, 422)},
            openapi_extra=json_body(REQUEST_MODELS[kind]),
        )(report(kind))
