"""Structured logs: a JSON object a line on standard error, with the id of the request being answered."""

import logging
import os
import re
import sys
from contextvars import ContextVar
from datetime import UTC, datetime

import orjson
import structlog
from structlog.typing import EventDict, FilteringBoundLogger, WrappedLogger

log: FilteringBoundLogger = structlog.get_logger()
request_id: ContextVar[str] = ContextVar("request_id", default="")

_HARMLESS_ID = re.compile(r"[\w.:/=+@-]{1,128}", re.ASCII)
_URL_CREDENTIALS = re.compile(rb"(?<=://)[^\s\"]*@")


def adopt_request_id(offered: str | None) -> str:
    """Takes the caller's id for the rest of this task, or makes one where that is not fit for a header."""
    adopted = offered if offered and _HARMLESS_ID.fullmatch(offered) else os.urandom(12).hex()
    request_id.set(adopted)
    return adopted


def configure_logs(process: str, level: str) -> None:
    def render(logger: WrappedLogger, level_name: str, event: EventDict) -> bytes:
        """One processor in place of structlog's usual chain, as every request writes a line."""
        if "exc_info" in event:
            event = structlog.processors.format_exc_info(logger, level_name, event)
        event["level"] = "error" if level_name == "exception" else level_name
        event["timestamp"] = datetime.now(UTC)
        event["process"] = process
        if current := request_id.get():
            event["request_id"] = current
        line = orjson.dumps(event, default=repr, option=orjson.OPT_UTC_Z)
        return _URL_CREDENTIALS.sub(b"***@", line) if b"://" in line else line

    structlog.configure(
        processors=[render],
        wrapper_class=structlog.make_filtering_bound_logger(level),
        logger_factory=structlog.BytesLoggerFactory(sys.stderr.buffer),
        cache_logger_on_first_use=True,
    )
    logging.basicConfig(handlers=[_LibraryHandler()], level=logging.WARNING, force=True)


class _LibraryHandler(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        write = log.error if record.levelno >= logging.ERROR else log.warning
        write("library message", logger=record.name, message=record.getMessage(), exc_info=record.exc_info)
