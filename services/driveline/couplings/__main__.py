"""The couplings service."""

from driveline.contracts.coupling import CouplingRequest
from driveline.couplings import parts, selection
from driveline.runtime.calculator import Calculator
from driveline.runtime.runner import run_service

CALCULATORS = (Calculator(CouplingRequest, parts.TABLES, parts.Catalog, selection.select),)


def main() -> int:
    return run_service("couplings", CALCULATORS)


if __name__ == "__main__":
    raise SystemExit(main())
