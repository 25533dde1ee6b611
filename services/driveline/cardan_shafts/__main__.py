"""The cardan shafts service."""

from driveline.cardan_shafts import parts, selection
from driveline.contracts.cardan_shaft import CardanShaftRequest
from driveline.runtime.calculator import Calculator
from driveline.runtime.runner import run_service

CALCULATORS = (Calculator(CardanShaftRequest, parts.TABLES, parts.Catalog, selection.select),)


def main() -> int:
    return run_service("cardan_shafts", CALCULATORS)


if __name__ == "__main__":
    raise SystemExit(main())
