"""The web page: its files and its examples."""

import json
import re
from functools import cache
from pathlib import Path

from fastapi import FastAPI, Response
from starlette.exceptions import HTTPException

from driveline.catalog.packaged import EXAMPLES_DIR
from driveline.gateway.http.exchange import JSON
from driveline.gateway.http.reading_routes import request_in_file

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


def add_page_routes(app: FastAPI) -> None:
    assets = {path.name: path for path in WEB_DIR.iterdir() if path.suffix in MEDIA_TYPES}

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


@cache
def _examples_json() -> str:
    examples = []
    for path in sorted(EXAMPLES_DIR.glob("*.yaml")):
        content = path.read_bytes()
        first_line = content.decode().partition("\n")[0]
        about = re.split(r"(?<=\.) (?=[A-Z])", first_line[1:].strip())[0] if first_line.startswith("#") else ""
        examples.append({"name": path.stem, "about": about, "request": request_in_file(content, path.name)})
    return json.dumps(examples)
