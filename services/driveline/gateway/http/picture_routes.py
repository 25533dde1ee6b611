"""The pictures of a request, and their stylesheet."""

from collections.abc import Awaitable, Callable
from importlib import import_module
from typing import Annotated

from fastapi import FastAPI, Query, Request, Response

from driveline.contracts.kinds import REQUEST_MODELS
from driveline.contracts.pictures import MAX_WIDTH_PX, MIN_WIDTH_PX, PHONE_WIDTH_PX, PictureList, UnitSystem
from driveline.contracts.subjects import KINDS, Kind
from driveline.gateway.http.drawing_queue import DrawingQueue, joined_in_slices
from driveline.gateway.http.exchange import JSON, json_body, problems, read_body
from driveline.gateway.http.middleware import http_meter
from driveline.gateway.suite import Suite

Units = Annotated[UnitSystem, Query(description="us shows hp, lbf, lbf·in and inches.")]
_Width = Annotated[
    int,
    Query(
        ge=MIN_WIDTH_PX,
        le=MAX_WIDTH_PX,
        description="The width to lay them out for.",
        json_schema_extra={"x-unit": "px"},
    ),
]


def add_picture_routes(app: FastAPI, suite: Suite) -> None:
    """Call it before `add_page_routes`, which answers for every other name under /web."""
    queue = DrawingQueue(suite, lambda: import_module("driveline.pictures"))

    def pictures(kind: Kind) -> Callable[..., Awaitable[Response]]:
        async def route(request: Request, units: Units = "si", width_px: _Width = PHONE_WIDTH_PX) -> Response:
            async with queue.turn(kind, await read_body(request)) as sized:
                from driveline.pictures import each_picture

                drawn = each_picture(sized.request, sized.result, units=units, width_px=width_px)
                listed = await joined_in_slices("," * bool(at) + one.model_dump_json() for at, one in enumerate(drawn))
            return Response(b'{"pictures":[%b]}' % listed, headers=sized.headers, media_type=JSON)

        return route

    for kind in reversed(KINDS):
        name = f"{kind}_pictures"
        http_meter(name)
        app.post(
            f"/v1/pictures/{kind}",
            name=name,
            operation_id=f"pictures_{kind}",
            summary=f"The pictures of a {kind.replace('_', ' ')}",
            tags=["pictures"],
            response_model=PictureList,
            response_description="All that can be drawn, whatever the verdict.",
            responses=problems(400, 413, 422),
            openapi_extra=json_body(REQUEST_MODELS[kind]),
        )(pictures(kind))

    @app.get("/web/pictures.css", include_in_schema=False)
    def pictures_stylesheet() -> Response:
        from driveline.pictures import stylesheet

        return Response(stylesheet(), headers={"Cache-Control": "no-cache"}, media_type="text/css")
