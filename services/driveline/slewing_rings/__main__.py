"""The slewing rings service."""

from driveline.contracts.slewing_ring import SlewingRingRequest
from driveline.runtime.calculator import Calculator
from driveline.runtime.runner import run_service
from driveline.slewing_rings import parts, selection

CALCULATORS = (Calculator(SlewingRingRequest, parts.TABLES, parts.Catalog, selection.select),)


def main() -> int:
    return run_service("slewing_rings", CALCULATORS)


if __name__ == "__main__":
    raise SystemExit(main())
