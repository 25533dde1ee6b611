"""A typed client for Driveline, over HTTP and over the bus. Every failure is a `ProblemError`."""

from driveline.client.bus import BusClient
from driveline.client.http import AsyncClient, Client
from driveline.contracts.problems import ProblemError

__all__ = ["AsyncClient", "BusClient", "Client", "ProblemError"]
