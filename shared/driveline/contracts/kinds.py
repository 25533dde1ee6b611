"""Every kind of request, with its models."""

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
