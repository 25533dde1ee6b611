"""The web page: its files, its examples and its vocabulary."""

import json
import re
from functools import cache
from pathlib import Path

from fastapi import FastAPI, Response
from starlette.exceptions import HTTPException

from driveline.catalog.packaged import EXAMPLES_DIR
from driveline.catalog.standards import machines
from driveline.contracts import labels
from driveline.contracts.shaft_items import NEEDED_BY_TYPES, TYPES_BY_FIELD
from driveline.contracts.subjects import CATALOG_KINDS
from driveline.contracts.units import us_units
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

    @app.get("/web/vocabulary.json", include_in_schema=False)
    def page_vocabulary() -> Response:
        return Response(_vocabulary_json(), headers=PAGE_HEADERS, media_type=JSON)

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


@cache
def _vocabulary_json() -> str:
    """All that the page needs to speak as the report does, and to ask its first question without an API key."""
    return json.dumps(
        {
            "labels": labels.vocabulary() | {machine.id: machine.name for machine in machines().values()},
            "units": labels.UNIT_OF_NAME,
            "unit_of_suffix": labels.UNIT_OF_SUFFIX,
            "spellings": labels.SPELLINGS,
            "one_of": labels.ONE_OF,
            "own_words": labels.OWN_WORDS,
            "code_name": labels.CODE_NAME.pattern,
            "us_units": {unit: us._asdict() for unit, us in us_units().items()},
            "machines": [machine.model_dump(include={"id", "name", "group"}) for machine in machines().values()],
            "catalog_kinds": CATALOG_KINDS,
            "types_by_field": TYPES_BY_FIELD,
            "types_needing_field": {field: types for field, (types, _) in NEEDED_BY_TYPES.items()},
        }
    )
