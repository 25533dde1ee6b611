"""The web page: its files, its examples, and the reading of the request files that it opens."""

import asyncio
import json
import math
import re
from functools import cache
from pathlib import Path
from typing import Annotated, Any

from fastapi import FastAPI, Query, Request, Response
from starlette.exceptions import HTTPException

from driveline.catalog.packaged import EXAMPLES_DIR
from driveline.contracts.parsing import MAX_DEPTH
from driveline.contracts.problems import ProblemError, printable
from driveline.contracts.validation import kind_of, shown
from driveline.gateway.http.exchange import JSON, problems, read_body

WEB_DIR = Path(__file__).resolve().parent.parent / "web"
# Stated, as the system's own table can call a script plain text, which a browser then refuses to run.
MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
PAGE_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'"
    ),
    "Referrer-Policy": "no-referrer",
    # Modules of two releases must never meet.
    "Cache-Control": "no-cache",
}
# Past this, a browser changes a whole number's last digits.
MAX_EXACT_INTEGER = 2**53

_FILE_BODY = {
    "required": True,
    "description": "The file's bytes, at most 256 KiB.",
    "content": {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}},
}
_FILE_REPLY = {
    "description": "Every field of the file, right or wrong. Only kind has been checked.",
    "content": {JSON: {"schema": {"type": "object", "required": ["kind"]}}},
}


def add_page_routes(app: FastAPI) -> None:
    assets = {path.name: path for path in WEB_DIR.iterdir() if path.suffix in MEDIA_TYPES}
    # Reading YAML holds the interpreter, so files wait their turn and leave time for sizing.
    one_at_a_time = asyncio.Lock()

    @app.api_route("/", methods=["GET", "HEAD"], include_in_schema=False)
    def page() -> Response:
        return Response((WEB_DIR / "index.html").read_bytes(), headers=PAGE_HEADERS, media_type="text/html")

    @app.get("/web/examples.json", include_in_schema=False)
    def page_examples() -> Response:
        return Response(_examples_json(), headers=PAGE_HEADERS, media_type=JSON)

    @app.get("/web/{name}", include_in_schema=False)
    def page_asset(name: str) -> Response:
        if (path := assets.get(name)) is None:
            raise HTTPException(404)
        return Response(path.read_bytes(), headers=PAGE_HEADERS, media_type=MEDIA_TYPES[path.suffix])

    @app.post(
        "/v1/parse",
        operation_id="parse_request_file",
        summary="Read a JSON or YAML request file",
        tags=["files"],
        responses={200: _FILE_REPLY}
        | problems(400, 413, 422)
        | {400: problems(400)[400] | {"description": "The file is neither JSON nor YAML."}},
        openapi_extra={"requestBody": _FILE_BODY},
    )
    async def parse(
        request: Request,
        name: Annotated[str, Query(max_length=255, description="The file's name; .json is read as JSON.")] = "",
    ) -> Response:
        """Reads the file as `driveline size` does, and answers with the same request as JSON. Nothing is stored."""
        content = await read_body(request)
        async with one_at_a_time:
            return Response(await asyncio.to_thread(lambda: json.dumps(_request_in(content, name))), media_type=JSON)


@cache
def _examples_json() -> str:
    examples = []
    for path in sorted(EXAMPLES_DIR.glob("*.yaml")):
        content = path.read_bytes()
        first_line = content.decode().partition("\n")[0]
        about = re.split(r"(?<=\.) (?=[A-Z])", first_line[1:].strip())[0] if first_line.startswith("#") else ""
        examples.append({"name": path.stem, "about": about, "request": _request_in(content, path.name)})
    return json.dumps(examples)


def _request_in(content: bytes, name: str) -> Any:
    from driveline.inputs.request_files import parse_request_file

    request = parse_request_file(content, name)
    kind_of(request)
    _refuse_what_a_browser_would_change(request)
    return request


def _refuse_what_a_browser_would_change(node: object, path: str = "", depth: int = 0) -> None:
    if depth > MAX_DEPTH:
        raise ProblemError("malformed", "The file is nested too deeply to be a request.")
    if isinstance(node, dict):
        for name, value in node.items():
            below = f"{path}.{printable(name)}" if path else printable(name)
            _refuse_what_a_browser_would_change(value, below, depth + 1)
    elif isinstance(node, list):
        for index, item in enumerate(node):
            _refuse_what_a_browser_would_change(item, f"{path}[{index}]", depth + 1)
    elif isinstance(node, float) and not math.isfinite(node):
        raise ProblemError.at_field(path, f"{shown(node)} is not a finite number; give a real figure.")
    elif isinstance(node, int) and abs(node) > MAX_EXACT_INTEGER:
        raise ProblemError.at_field(path, "has too many digits; if it is a name, put it in quotes.")
