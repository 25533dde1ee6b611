"""Probes and metrics."""

from typing import Literal

from fastapi import FastAPI, Response
from nats.aio.client import Client
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest
from pydantic import Field

from driveline.contracts.results import Reply
from driveline.contracts.subjects import SERVICES
from driveline.gateway.jobs.room import Room, StoreState
from driveline.gateway.suite import Suite


class Health(Reply):
    """The process is alive."""

    status: Literal["ok"] = Field(description="Always ok.")


class Readiness(Reply):
    """Who answers."""

    ready: bool = Field(
        description="Whether the bus is connected, every service answers and the job store is not failing."
    )
    bus: bool = Field(description="Whether the bus is connected.")
    services: dict[str, bool] = Field(description="For each service, whether it answers.")
    job_store: StoreState = Field(
        description="full while jobs are refused for want of room, failing while NATS cannot write to its disk, and "
        "unavailable while JetStream does not answer."
    )


def add_operations_routes(app: FastAPI, suite: Suite, bus: Client, room: Room) -> None:
    @app.get("/healthz", operation_id="health", tags=["operations"])
    async def health() -> Health:
        """Answers for as long as the process does."""
        return Health(status="ok")

    @app.get(
        "/readyz",
        operation_id="readiness",
        tags=["operations"],
        responses={
            503: {
                "model": Readiness,
                "description": "The bus or a service does not answer, or the job store is failing.",
            }
        },
    )
    async def readiness(response: Response) -> Readiness:
        """Says which services answer. The gateway still sizes what it can while one is down."""
        silent = await suite.silent_services()
        is_ready = not silent and room.state != "failing"
        response.status_code = 200 if is_ready else 503
        services = {name: name not in silent for name in SERVICES}
        return Readiness(ready=is_ready, bus=bus.is_connected, services=services, job_store=room.state)

    @app.get("/metrics", include_in_schema=False)
    async def metrics() -> Response:
        await suite.refresh_catalog_info()
        return Response(generate_latest(), media_type=CONTENT_TYPE_LATEST)
