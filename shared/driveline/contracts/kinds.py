"""Every kind of request, with its models."""

from driveline.contracts.cardan_shaft import CardanShaftRequest
from driveline.contracts.coupling import CouplingRequest
from driveline.contracts.drive_line import DriveLineRequest
from driveline.contracts.fields import StrictModel
from driveline.contracts.line_result import LineResult
from driveline.contracts.plain_bearing import PlainBearingRequest
from driveline.contracts.results import ComponentResult
from driveline.contracts.rolling_bearing import RollingBearingRequest
from driveline.contracts.slewing_ring import SlewingRingRequest
from driveline.contracts.subjects import Kind

REQUEST_MODELS: dict[Kind, type[StrictModel]] = {
    "coupling": CouplingRequest,
    "cardan_shaft": CardanShaftRequest,
    "rolling_bearing": RollingBearingRequest,
    "plain_bearing": PlainBearingRequest,
    "slewing_ring": SlewingRingRequest,
    "drive_line": DriveLineRequest,
}


def result_model(kind: Kind) -> type[ComponentResult] | type[LineResult]:
    return LineResult if kind == "drive_line" else ComponentResult
