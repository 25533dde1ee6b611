"""`driveline size`."""

import asyncio
import json
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

import orjson

from driveline.catalog.request_files import parse_request_file
from driveline.cli.connection import Connection, connect
from driveline.contracts.kinds import REQUEST_MODELS
from driveline.contracts.problems import ProblemError
from driveline.contracts.requests import MAX_REQUEST_BYTES
from driveline.contracts.subjects import KINDS, Kind
from driveline.contracts.validation import kind_of, validate

EXIT_STATUS_OF_VERDICT = {"pass": 0, "fail": 1, "review": 3, "incomplete": 4}


def size_file(file: str, *, as_json: bool, report: Path | None, url: str | None) -> int:
    request = parse_request_file(_read(file), file)
    kind = kind_of(request)
    if url is None:
        # A gateway elsewhere may be newer, and know fields that this command does not.
        validate(REQUEST_MODELS[kind], request)
    with connect(url, _kinds_in(kind, request)) as connection:
        reply = asyncio.run(_ask(connection, kind, request))
    result = _parsed(reply)
    if as_json:
        sys.stdout.buffer.write(reply + b"\n")
    else:
        from driveline.cli.summary import print_summary

        print_summary(result)
    return EXIT_STATUS_OF_VERDICT[result["verdict"]]


def _read(file: str) -> bytes:
    """One byte past the limit, which is enough to refuse it."""
    try:
        if file == "-":
            return sys.stdin.buffer.read(MAX_REQUEST_BYTES + 1)
        with open(file, "rb") as stream:
            return stream.read(MAX_REQUEST_BYTES + 1)
    except OSError as fault:
        raise ProblemError("malformed", f"Cannot read {file}: {fault.strerror}. Give a JSON or YAML file.") from None


def _kinds_in(kind: Kind, request: dict[str, Any]) -> list[Kind]:
    elements = request.get("elements") if kind == "drive_line" else None
    named = [one.get("kind") for one in elements if isinstance(one, dict)] if isinstance(elements, list) else []
    return [known for known in KINDS if known == kind or known in named]


async def _ask(connection: Connection, kind: Kind, request: dict[str, Any]) -> bytes:
    async with connection.sizer() as size:
        return await size(kind, json.dumps(request, separators=(",", ":")).encode())


def _parsed(reply: bytes) -> dict[str, Any]:
    with suppress(orjson.JSONDecodeError):
        if isinstance(result := orjson.loads(reply), dict) and result.get("verdict") in EXIT_STATUS_OF_VERDICT:
            return result
    raise ProblemError("unavailable", "The reply is not a Driveline result; check --url.")
