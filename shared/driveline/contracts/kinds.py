"""Every kind of request, with its models."""

from typing import Any

from driveline.contracts.components import COMPONENTS
from driveline.contracts.drive_line import DriveLineRequest
from driveline.contracts.fields import StrictModel
from driveline.contracts.line_result import LineResult
from driveline.contracts.results import ComponentResult
from driveline.contracts.subjects import COMPONENT_KINDS, Kind

REQUEST_MODELS: dict[Kind, type[StrictModel]] = {
    **{kind: COMPONENTS[kind].request for kind in COMPONENT_KINDS},
    "drive_line": DriveLineRequest,
}


def result_model(kind: Kind) -> type[ComponentResult] | type[LineResult]:
    return LineResult if kind == "drive_line" else ComponentResult


def in_full(request: dict[str, Any]) -> dict[str, Any]:
    """The same request without any wish for a summary, for a report or a table that shows every check."""
    fields = {name: value for name, value in request.items() if (name, value) != ("detail", "summary")}
    if isinstance(elements := fields.get("elements"), list):
        fields["elements"] = [in_full(one) if isinstance(one, dict) else one for one in elements]
    return fields
