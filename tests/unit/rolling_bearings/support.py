from functools import cache

import pytest

from driveline.bearings.rolling.parts import TABLES, Catalog
from driveline.bearings.rolling.selection import size
from driveline.catalog.loading import load_parts
from driveline.contracts.problems import ProblemError
from driveline.contracts.rolling_bearing import RollingBearingRequest
from driveline.contracts.validation import validate
from tests.unit.calculators import users_parts

# Invented bearings with round figures: dm is 100 mm, C is 100 kN and C0 is 80 kN.
FACTORS = {
    "self_aligning_ball": {"e": 0.25, "y1": 2.5, "y2": 3.9, "y0": 2.6},
    "spherical_roller": {"e": 0.25, "y1": 2.7, "y2": 4.0, "y0": 2.6},
    "tapered_roller": {"e": 0.4, "y": 1.5, "y0": 0.8},
}


def part(bearing_type="deep_groove_ball", **changes):
    figures = {"bore_mm": 70, "outer_mm": 130, "width_mm": 30, "dynamic_rating_kn": 100, "static_rating_kn": 80}
    return {"type": bearing_type} | figures | FACTORS.get(bearing_type, {}) | changes


@cache
def built_in():
    return Catalog(load_parts(TABLES))


def users_catalog(folder, text):
    return Catalog(users_parts(TABLES, folder, ours=text))


def answer(request, catalog=None):
    return size(validate(RollingBearingRequest, request), catalog or built_in())


def sized(catalog=None, **fields):
    """10 kN at 1000 rpm, unless the fields say otherwise."""
    usual = {} if "duty_cycle" in fields else {"radial_load_kn": 10, "speed_rpm": 1000}
    return answer(usual | fields, catalog)


def refusal(catalog=None, **fields):
    with pytest.raises(ProblemError) as raised:
        sized(catalog, **fields)
    return raised.value.problem


def checked(bearing=None, **fields):
    return sized(part=bearing or part(), **fields).selected


def verdicts(selected):
    return {found.id: found.verdict for found in selected.checks}
