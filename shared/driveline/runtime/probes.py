"""A sizing service's only HTTP: /metrics, /healthz and /readyz."""

import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from wsgiref.simple_server import WSGIRequestHandler, make_server
from wsgiref.types import StartResponse, WSGIEnvironment

from prometheus_client import make_wsgi_app
from prometheus_client.exposition import ThreadingWSGIServer

from driveline.runtime.startup import StartupError


class _QuietHandler(WSGIRequestHandler):
    timeout = 5

    def log_message(self, format: str, *args: object) -> None:
        """Probes come every few seconds, and would drown the log."""


@contextmanager
def serving_probes(host: str, port: int, is_ready: Callable[[], bool]) -> Iterator[int]:
    """Yields the port, which is a free one if 0 was asked for."""
    metrics_app = make_wsgi_app()

    def app(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        match environ["PATH_INFO"]:
            case "/metrics":
                return list(metrics_app(environ, start_response))
            case "/readyz" if not is_ready():
                status = "503 Service Unavailable"
            case "/healthz" | "/readyz":
                status = "200 OK"
            case _:
                status = "404 Not Found"
        start_response(status, [("Content-Type", "text/plain")])
        return [status.encode()]

    try:
        server = make_server(host, port, app, ThreadingWSGIServer, _QuietHandler)
    except OSError as fault:
        raise StartupError(f"Cannot serve metrics on {host}:{port}: {fault.strerror}.") from None
    threading.Thread(target=server.serve_forever, args=(0.1,), daemon=True).start()
    try:
        yield server.server_port
    finally:
        server.shutdown()
        server.server_close()
