"""`driveline size`."""

import asyncio
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import orjson

from driveline.cli.connection import Connection, connect
from driveline.cli.files import draft_beside, replacing
from driveline.contracts.kinds import REQUEST_MODELS, in_full
from driveline.contracts.parsing import dump_json
from driveline.contracts.pictures import UnitSystem
from driveline.contracts.problems import ProblemError
from driveline.contracts.requests import MAX_REQUEST_BYTES
from driveline.contracts.subjects import KINDS, Kind
from driveline.contracts.validation import kind_of, validate
from driveline.contracts.version import VERSION
from driveline.inputs.request_files import read_request_file, readable

EXIT_STATUS_OF_VERDICT = {"pass": 0, "fail": 1, "review": 3, "incomplete": 4}


def size_file(file: str, *, as_json: bool, report: Path | None, url: str | None, units: UnitSystem = "si") -> int:
    if report is not None:
        _require_writable(report, file)
    typed = read_request_file(_read(file), file)
    request = readable(typed) if report is None and as_json else in_full(readable(typed))
    for remark in (*typed.conversions, *typed.warnings):
        print(f"{remark.field}: {remark.message}", file=sys.stderr)
    kind = kind_of(request)
    if url is None:
        # A gateway elsewhere may be newer, and know fields that this command does not.
        validate(REQUEST_MODELS[kind], request)
    with connect(url, _kinds_in(kind, request)) as connection:
        reply = asyncio.run(_ask(connection, kind, request))
    result = _parsed(reply)
    if report is not None:
        from driveline.report.document import Report

        _write(report, Report(request, result, VERSION if url is None else _gateway_version(url), units=units).html())
    if as_json:
        sys.stdout.buffer.write(reply + b"\n")
    else:
        from driveline.cli.summary import print_summary

        print_summary(result, units)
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
        return await size(kind, dump_json(request))


def _parsed(reply: bytes) -> dict[str, Any]:
    with suppress(orjson.JSONDecodeError):
        if isinstance(result := orjson.loads(reply), dict) and result.get("verdict") in EXIT_STATUS_OF_VERDICT:
            return result
    raise ProblemError("unavailable", "The reply is not a Driveline result; check --url.")


def _gateway_version(url: str) -> str:
    """The report is drawn here, from the very result that sets the exit status, but names who worked that out."""
    import httpx

    try:
        return str(httpx.get(f"{url.rstrip('/')}/openapi.json").json()["info"]["version"])
    except (httpx.HTTPError, ValueError, LookupError, TypeError):
        return "(version not known)"


def _require_writable(report: Path, request_file: str) -> None:
    with _faults_of(report):
        if report.is_dir():
            raise OSError("it is a folder")
        if report.exists() and os.path.exists(request_file) and report.samefile(request_file):
            raise OSError("it is the request itself")
        if report.exists() and not os.access(report, os.W_OK):
            raise OSError("it is read-only")
        if not _is_stream(report):
            with draft_beside(report) as draft:
                draft.touch()


def _write(report: Path, html: bytes) -> None:
    with _faults_of(report), report.open("wb") if _is_stream(report) else replacing(report) as stream:
        stream.write(html)


def _is_stream(path: Path) -> bool:
    return path.exists() and not path.is_file()


@contextmanager
def _faults_of(report: Path) -> Iterator[None]:
    try:
        yield
    except OSError as fault:
        message = f"cannot write {report}: {fault.strerror or fault}. Name a file in a folder that you can write to."
        raise ProblemError.at_field("--report", message) from None
