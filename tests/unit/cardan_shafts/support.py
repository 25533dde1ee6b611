from driveline.cardan_shafts.parts import TABLES, Catalog
from driveline.cardan_shafts.selection import size
from driveline.catalog.loading import load_parts
from driveline.contracts.cardan_shaft import CardanShaftRequest
from driveline.contracts.validation import validate

PARTS = load_parts(TABLES)
CATALOG = Catalog(PARTS)
EASY_DUTY = {"torque_nm": 100, "speed_rpm": 100, "shock_factor": 1, "angle_deg": 5, "length_mm": 1500}


def answer(request, catalog=CATALOG):
    return size(validate(CardanShaftRequest, request), catalog)


def sized(catalog=CATALOG, **changes):
    """An easy duty with changes; None drops a field."""
    return answer({name: value for name, value in (EASY_DUTY | changes).items() if value is not None}, catalog)


def part(designation, **changes):
    return sized(designation=designation, **changes).selected
