"""Puts a report together. It holds no date or other chance detail, so one request always gives the same bytes."""

import base64
import hashlib
import json
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from driveline.contracts.labels import label
from driveline.contracts.pictures import Picture, PictureKind, UnitSystem
from driveline.contracts.version import VERSION
from driveline.pictures import stylesheet
from driveline.pictures.figures import Units, figure
from driveline.pictures.gallery import Gallery
from driveline.pictures.lettering import visible
from driveline.pictures.subjects import canonical
from driveline.report import figures, listings, sections
from driveline.report.listings import Json
from driveline.report.wording import Wording
from driveline.report.workings import working

TEMPLATES = Path(__file__).parent / "templates"
REFERENCE_DIGITS = 12
# What the margins leave of an A4 page.
PAGE_WIDTH_PX = 660


class Report:
    """`version` is that of the Driveline which worked out the result."""

    def __init__(self, request: Json, result: Json, version: str = VERSION, *, units: UnitSystem = "si") -> None:
        self._request = canonical(request, result["kind"])
        self._result = result
        self._version = version
        self._units = Units(units)
        self._gallery = Gallery(self._request, result, units=units, width_px=PAGE_WIDTH_PX)
        self._reference = hashlib.sha256(json.dumps(self._request).encode()).hexdigest()[:REFERENCE_DIGITS]
        # Only a stylesheet can put text in the margin of each page. No user's text goes into it.
        self._style = _stylesheet().replace("REQUEST_REFERENCE", self._reference)

    @property
    def content_security_policy(self) -> str:
        digest = base64.b64encode(hashlib.sha256(self._style.encode()).digest()).decode()
        return f"default-src 'none'; style-src 'sha256-{digest}'; base-uri 'none'; form-action 'none'"

    def pieces(self) -> Iterator[str]:
        """The HTML in short runs, each drawn as it is asked for."""
        template = _environment().get_template("report.html")
        return template.generate(
            request=self._request,
            result=self._result,
            is_line=self._result["kind"] == "drive_line",
            sections=sections.sections_of(self._request, self._result),
            pictures=self._pictures,
            units=self._units,
            words=Wording(self._request, self._result),
            version=self._version,
            drawn_by=VERSION,
            reference=self._reference,
            style=Markup(self._style),
            policy=Markup(self.content_security_policy),
        )

    def _pictures(self, *kinds: PictureKind, element: str | None = None) -> Iterator[Picture]:
        return self._gallery.of_element(element, kinds)

    def html(self) -> bytes:
        return "".join(self.pieces()).encode()


@cache
def load_templates() -> None:
    """Compiles them now, which the first report would otherwise do."""
    for name in _environment().list_templates(["html"]):
        _environment().get_template(name)


@cache
def _stylesheet() -> str:
    return (TEMPLATES / "report.css").read_text(encoding="utf-8") + stylesheet()


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_printed,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters.update(
        figure=figure,
        percent=figures.percent,
        label=label,
        uncapitalised=lambda text: text[:1].lower() + text[1:],
        assumed=sections.assumed,
        not_checked=sections.not_checked,
        shortfalls=sections.shortfalls,
    )
    environment.globals.update(
        compared=figures.compared,
        working=working,
        inputs=listings.inputs,
        worked_figures=listings.worked_figures,
        check_named=sections.check_named,
        other_warnings=sections.other_warnings,
    )
    return environment


def _printed(value: object) -> object:
    return visible(value) if isinstance(value, str) and not isinstance(value, Markup) else value
