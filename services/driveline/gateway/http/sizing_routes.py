"""Sizing, the catalogues and the table of machines."""

from collections.abc import Awaitable, Callable, Coroutine
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.routing import APIRoute

from driveline.catalog.standards import machines
from driveline.contracts.catalogs import CatalogList, CatalogParts
from driveline.contracts.kinds import REQUEST_MODELS, result_model
from driveline.contracts.machines import MachineList
from driveline.contracts.results import ComponentKind
from driveline.contracts.subjects import CATALOG_KINDS, KINDS, Kind
from driveline.gateway.http.exchange import JSON, cache_header, json_body, problems, read_body
from driveline.gateway.http.middleware import http_meter
from driveline.gateway.suite import Suite


class _BareRoute(APIRoute):
    """For an endpoint from request to response, which needs none of FastAPI's work on parameters."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        return self.endpoint


def add_sizing_routes(app: FastAPI, suite: Suite) -> None:
    def size(kind: Kind) -> Callable[[Request], Awaitable[Response]]:
        async def route(request: Request) -> Response:
            answer = await suite.size(kind, await read_body(request))
            return Response(answer.body, headers=cache_header(answer), media_type=JSON)

        return route

    def list_parts(kind: ComponentKind) -> Callable[[], Awaitable[Response]]:
        async def route() -> Response:
            return Response(await suite.catalog_parts(kind), media_type=JSON)

        return route

    for kind in reversed(KINDS):
        http_meter(kind)
        app.router.add_api_route(
            f"/v1/size/{kind}",
            size(kind),
            methods=["POST"],
            route_class_override=_BareRoute,
            name=kind,
            operation_id=f"size_{kind}",
            summary=f"Size a {kind.replace('_', ' ')}",
            tags=["sizing"],
            response_model=result_model(kind),
            response_description="The result, also where nothing fits.",
            responses=problems(400, 413, 422),
            openapi_extra=json_body(REQUEST_MODELS[kind]),
        )

    @app.get("/v1/catalogs", operation_id="list_catalogs", tags=["catalogs"], responses=problems())
    async def catalogs() -> CatalogList:
        """What is loaded, with versions."""
        return await suite.catalogs()

    @app.get("/v1/machines", name="machines", operation_id="list_machines", tags=["catalogs"], responses=problems())
    async def list_machines() -> MachineList:
        """The driven machines that a request may name as its `machine`, and what each supplies."""
        return MachineList(machines=list(machines().values()))

    for kind in CATALOG_KINDS:
        app.get(
            f"/v1/catalogs/{kind}",
            name=f"{kind}_catalog",
            operation_id=f"list_{kind}_parts",
            summary=f"The rows of the {kind.replace('_', ' ')} catalogue",
            tags=["catalogs"],
            response_model=CatalogParts,
            responses=problems(),
        )(list_parts(kind))
