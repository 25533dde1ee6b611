from driveline.bearings.plain.parts import TABLES, Catalog
from driveline.bearings.plain.selection import size
from driveline.catalog.loading import load_parts
from driveline.contracts.plain_bearing import PlainBearingRequest
from driveline.contracts.validation import validate
from tests.unit.calculators import users_parts

PARTS = load_parts(TABLES)
CATALOG = Catalog(PARTS)

ROCKING = {"radial_load_kn": 1.5, "motion": "oscillating", "half_angle_deg": 20, "frequency_per_min": 60}
ROTATING = {"motion": "rotating", "half_angle_deg": None}
STATIC = {"motion": "static", "half_angle_deg": None, "frequency_per_min": None}


def sized(catalog=CATALOG, **fields):
    return size(validate(PlainBearingRequest, ROCKING | fields), catalog)


def sb25(**fields):
    """Da = 36 mm, B = 18 mm, C = 15.3 kN, C0 = 381 kN."""
    return sized(**{"designation": "SB 25"} | fields).selected


def catalog_with(folder, table):
    return Catalog(users_parts(TABLES, folder, ours=table))
