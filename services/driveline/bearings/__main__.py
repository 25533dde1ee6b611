"""The bearings service."""

from driveline.bearings.plain import parts as plain_parts
from driveline.bearings.plain import selection as plain
from driveline.bearings.rolling import parts as rolling_parts
from driveline.bearings.rolling import selection as rolling
from driveline.bearings.shaft import selection as shaft
from driveline.contracts.plain_bearing import PlainBearingRequest
from driveline.contracts.rolling_bearing import RollingBearingRequest
from driveline.contracts.shaft import ShaftRequest
from driveline.runtime.calculator import Calculator
from driveline.runtime.runner import run_service

CALCULATORS = (
    Calculator(RollingBearingRequest, rolling_parts.TABLES, rolling_parts.Catalog, rolling.select),
    Calculator(PlainBearingRequest, plain_parts.TABLES, plain_parts.Catalog, plain.select),
    Calculator(ShaftRequest, rolling_parts.TABLES, rolling_parts.Catalog, shaft.select),
)


def main() -> int:
    return run_service("bearings", CALCULATORS)


if __name__ == "__main__":
    raise SystemExit(main())
