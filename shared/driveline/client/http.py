"""Clients for the gateway's HTTP API."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, Self, overload

import httpx

from driveline.client.wire import AnyRequest, AnyResult, AsyncSizer, decode, encode, parsed, refusal
from driveline.contracts.drive_line import DriveLineRequest
from driveline.contracts.line_result import LineResult
from driveline.contracts.machines import Machine, MachineList
from driveline.contracts.problems import ProblemError
from driveline.contracts.requests import SizingRequest
from driveline.contracts.results import ComponentResult
from driveline.contracts.subjects import Kind

DEFAULT_TIMEOUT_S = 10.0


class Client:
    def __init__(self, url: str, *, api_key: str | None = None, timeout_s: float = DEFAULT_TIMEOUT_S) -> None:
        with _faults_as_problems():
            self._http = httpx.Client(base_url=url, headers=_headers(api_key), timeout=timeout_s)

    @overload
    def size(self, request: DriveLineRequest) -> LineResult: ...
    @overload
    def size(self, request: SizingRequest) -> ComponentResult: ...
    @overload
    def size(self, request: Mapping[str, Any]) -> AnyResult: ...
    def size(self, request: AnyRequest) -> AnyResult:
        """Sizes a request model, or a mapping with a `kind`."""
        kind, body = encode(request)
        return decode(kind, self.size_bytes(kind, body))

    def size_bytes(self, kind: Kind, body: bytes) -> bytes:
        """JSON in, and the reply's own bytes out."""
        with _faults_as_problems():
            return _content(self._http.post(f"/v1/size/{kind}", content=body))

    def machines(self) -> list[Machine]:
        """The driven machines that a request may name."""
        with _faults_as_problems():
            return parsed(MachineList, _content(self._http.get("/v1/machines"))).machines

    def close(self) -> None:
        self._http.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class AsyncClient(AsyncSizer):
    def __init__(self, url: str, *, api_key: str | None = None, timeout_s: float = DEFAULT_TIMEOUT_S) -> None:
        with _faults_as_problems():
            self._http = httpx.AsyncClient(base_url=url, headers=_headers(api_key), timeout=timeout_s)

    async def size_bytes(self, kind: Kind, body: bytes) -> bytes:
        with _faults_as_problems():
            return _content(await self._http.post(f"/v1/size/{kind}", content=body))

    async def machines(self) -> list[Machine]:
        with _faults_as_problems():
            return parsed(MachineList, _content(await self._http.get("/v1/machines"))).machines

    async def close(self) -> None:
        await self._http.aclose()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()


def _headers(api_key: str | None) -> dict[bytes, bytes]:
    authorization = {b"Authorization": f"Bearer {api_key}".encode()} if api_key else {}
    return {b"Content-Type": b"application/json"} | authorization


def _content(response: httpx.Response) -> bytes:
    if not response.is_success:
        raise refusal(response.status_code, response.content)
    return response.content


@contextmanager
def _faults_as_problems() -> Iterator[None]:
    try:
        yield
    except httpx.TimeoutException:
        raise ProblemError("timeout", "The gateway did not answer in time.") from None
    except httpx.LocalProtocolError:
        # Its text would quote the header, and so the key.
        raise ProblemError("unauthorized", "The API key holds characters that a header cannot carry.") from None
    except (httpx.HTTPError, httpx.InvalidURL) as fault:
        raise ProblemError("unavailable", f"Cannot reach the gateway: {str(fault).rstrip('.')}.") from None
