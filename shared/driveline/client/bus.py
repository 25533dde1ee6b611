"""A client for the NATS subjects."""

from nats import errors
from nats.aio.client import Client as NatsConnection

from driveline.client.http import DEFAULT_TIMEOUT_S
from driveline.client.wire import AsyncSizer, refusal
from driveline.contracts.parsing import refuse_oversized
from driveline.contracts.problems import ProblemError
from driveline.contracts.subjects import ERROR_CODE_HEADER, Kind, size_subject


class BusClient(AsyncSizer):
    """Asks over the caller's own connection, which it neither opens nor closes."""

    def __init__(self, connection: NatsConnection, *, timeout_s: float = DEFAULT_TIMEOUT_S) -> None:
        self._connection = connection
        self._timeout_s = timeout_s

    async def size_bytes(self, kind: Kind, body: bytes) -> bytes:
        refuse_oversized(len(body))
        try:
            reply = await self._connection.request(size_subject(kind), body, timeout=self._timeout_s)
        except errors.NoRespondersError:
            raise ProblemError("unavailable", f"Nothing answers on {size_subject(kind)}.") from None
        except errors.TimeoutError:
            raise ProblemError("timeout", f"No answer within {self._timeout_s:g} s.") from None
        except errors.Error as fault:
            raise ProblemError("unavailable", f"The bus did not take the request: {fault}.") from None
        if status := (reply.headers or {}).get(ERROR_CODE_HEADER):
            raise refusal(status, reply.data)
        return reply.data
