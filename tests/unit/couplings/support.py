"""A light duty that each test bends one way."""

from driveline.catalog.loading import load_parts
from driveline.contracts.coupling import CouplingRequest
from driveline.contracts.validation import validate
from driveline.couplings.parts import TABLES, Catalog
from driveline.couplings.selection import size

PARTS = load_parts(TABLES)
CATALOG = Catalog(PARTS)
LIGHT_DUTY = {"torque_nm": 10, "speed_rpm": 1000, "service_factor": 1, "driving_shaft_mm": 30}

JAW = "SG-M 38A-38A 92ShA"
GEAR = "SG-38-CC"
HRC = "SG-HRC 130"
GRID = "1050T"
STEEL_GEAR = "1010G"
SATI = ["gear", "jaw", "hrc"]


def answer(request, catalog=CATALOG):
    return size(validate(CouplingRequest, request), catalog)


def sized(catalog=CATALOG, **changes):
    """A change to None takes the field out."""
    return answer({name: value for name, value in (LIGHT_DUTY | changes).items() if value is not None}, catalog)


def part(designation, **changes):
    return sized(designation=designation, **changes).selected


def order_of(checked_part):
    return [(line.code, line.quantity) for line in checked_part.parts]
