"""Requests and rings for the slewing ring tests. The rings are made up, with round figures."""

from functools import cache

from driveline.catalog.loading import load_parts
from driveline.contracts.slewing_ring import SlewingRingRequest
from driveline.contracts.validation import validate
from driveline.slewing_rings.parts import TABLES, Catalog
from driveline.slewing_rings.selection import size
from tests.unit.calculators import csv_text, users_parts

NO_LOAD = {"axial_load_kn": 0, "tilting_moment_knm": 0, "application_factor": 1}
RING = {
    "construction": "four_point_ball",
    "raceway_mm": 1000,
    "element_mm": 25,
    "outer_mm": 1200,
    "inner_mm": 780,
    "height_mm": 90,
    "axial_static_rating_kn": 4370,
    "axial_dynamic_rating_kn": 400,
    "outer_bolt_circle_mm": 1100,
    "outer_bolt_count": 50,
    "outer_thread": "M20",
    "inner_bolt_circle_mm": 900,
    "inner_bolt_count": 40,
    "inner_thread": "M20",
}
TEETH = {"gear": "internal", "module_mm": 10, "teeth": 80, "tooth_force_normal_kn": 50, "tooth_force_max_kn": 100}


@cache
def built_in():
    return Catalog(load_parts(TABLES))


def sized(request, catalog=None):
    """None leaves a field out."""
    given = {name: value for name, value in request.items() if value is not None}
    return size(validate(SlewingRingRequest, given), catalog or built_in())


def checked(part=None, **duty):
    return sized(NO_LOAD | {"part": RING | (part or {})} | duty).selected


def users_catalog(folder, rows):
    return Catalog(users_parts(TABLES, folder, ours=csv_text(rows)))
