"""What must hold for any duty, on the built-in range and on an untidy table of a user's."""

import json
import random
from typing import get_args

import pytest
from hypothesis import given
from hypothesis import strategies as st

from driveline.bearings.rolling.parts import index
from driveline.contracts.requests import LoadClass
from driveline.contracts.rolling_bearing import BearingType
from driveline.sizing import search
from driveline.sizing.checks import SEVERITY
from tests.unit.calculators import csv_text, decades
from tests.unit.rolling_bearings.support import answer, built_in, users_catalog
from tests.unit.test_search import plain_scan


def bearings_of(catalog):
    return [bearing for family in catalog.families.values() for bearing in family.bearings]


@pytest.fixture(scope="module", params=["built-in", "untidy"])
def catalog(request, tmp_path_factory):
    """The untidy one has scattered figures, gaps, and columns as coarse as those of a very large table."""
    if request.param == "built-in":
        return built_in()
    chance, rows = random.Random(1), []
    for bearing in bearings_of(built_in()):
        row = bearing.row.model_dump() | {"maker": chance.choice("AB"), "limiting_speed_rpm": bearing.speed_limit_rpm}
        for column in ("dynamic_rating_kn", "static_rating_kn", "y", "y0", "y1", "y2", "e", "f0", "fatigue_limit_kn"):
            row[column] = row[column] and row[column] * chance.uniform(0.85, 1.15)
        for column in ("y", "y0", "y1", "y2", "e", "f0", "fatigue_limit_kn", "mass_kg", "limiting_speed_rpm", "series"):
            row[column] = row[column] if chance.random() > 0.2 else None
        rows.append(row)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(index, "MAX_LEVELS", 16)
        return users_catalog(tmp_path_factory.mktemp("untidy"), csv_text(rows))


def mostly(usual, *others):
    return st.integers(0, 4).flatmap(lambda draw: usual if draw else st.sampled_from(others))


@st.composite
def requests(draw, extremes=False):
    load = mostly(decades(-1, 2), *((0, 5e-324, 1e-160, 1e6) if extremes else (0, 0, 600)))
    speed = mostly(decades(0, 3), *((0, 5e-324, 1e-160, 200_000) if extremes else (0, 0.1, 3000, 12_000)))
    step = st.fixed_dictionaries({"radial_load_kn": load, "speed_rpm": speed}, optional={"axial_load_kn": load})
    steps = draw(st.lists(step, min_size=1, max_size=draw(st.sampled_from([1, 1, 3]))))
    request = steps[0] if len(steps) == 1 else {"duty_cycle": [step | {"share": 1 / len(steps)} for step in steps]}

    def figure(usual, least, most):
        return mostly(usual, least, most) if extremes else usual

    def one(name, values):
        return st.fixed_dictionaries({name: values})

    oil = {
        "viscosity_mm2_s": figure(decades(0, 3), 5e-324, 1e6),
        "contamination_factor": figure(decades(-1, 0), 0, 5e-324),
    }
    for option in (
        st.fixed_dictionaries(oil),
        one("life_h", figure(decades(1, 5), 5e-324, 1e7)),
        one("bore_mm", st.sampled_from([10, 25, 50, 110, 47])) | one("min_bore_mm", decades(1, 2)),
        one("load_class", st.sampled_from(get_args(LoadClass))) | one("load_factor", decades(0, 1)),
        one("max_width_mm", figure(decades(1, 2), 5e-324, 1e5)) | one("max_outer_mm", decades(2, 3)),
        one("families", st.lists(st.sampled_from(get_args(BearingType)), min_size=1, max_size=3)),
        one("static_safety", figure(decades(0, 1), 5e-324, 100)),
        one("temperature_c", st.sampled_from([-60, 60, 110, 115, 180, 300])),
        one("opposed_radial_load_kn", load),
        one("reliability_percent", st.sampled_from([95, 99.95])),
        one("alternatives", st.integers(0, 20)),
        st.just({"rotating_ring": "outer"}),
        st.just({"load_factors": "classic"}),
    ):
        if draw(st.sampled_from([False, False, True])):
            request |= draw(option)
    return request


@given(duty=requests() | requests(extremes=True))
def test_the_index_holds_for_extreme_duties_and_for_coarse_levels(catalog, duty):
    found = answer(duty, catalog)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(search, "_best_first", plain_scan)
        assert found == answer(duty, catalog)


@given(duty=requests())
def test_a_returned_part_asked_for_by_name_gives_the_same_checks(catalog, duty):
    result = answer(duty, catalog)
    for part in filter(None, [result.selected, *result.alternatives[:3], *result.rejected]):
        again = answer(duty | {"designation": part.designation, "maker": part.maker}, catalog).selected
        # Whoever names a paired bearing is warned of its partner, and not held to review.
        assert again.checks == [check for check in part.checks if check.id != "partner"]
        assert again.values == part.values


def scaled(fields, factor):
    loads = {name: value * factor for name, value in fields.items() if name.endswith("_load_kn")}
    cycle = {"duty_cycle": [scaled(step, factor) for step in fields["duty_cycle"]]} if "duty_cycle" in fields else {}
    return fields | loads | cycle


@given(duty=requests(), factor=st.floats(1.01, 10))
def test_more_load_never_improves_a_verdict_or_a_life(catalog, duty, factor):
    result = answer(duty, catalog)
    for part in filter(None, [result.selected, *result.rejected]):
        named = {"designation": part.designation, "maker": part.maker}
        loaded = answer(scaled(duty, factor) | named, catalog).selected
        # Only too light a load is cured by more.
        own = max(SEVERITY[check.verdict] for check in part.checks if check.id != "minimum_load")
        assert SEVERITY[loaded.verdict] >= own
        if part.values["life_h"] is not None:
            assert loaded.values["life_h"] <= part.values["life_h"]


@given(duty=requests(extremes=True), choice=st.integers(0, 700))
def test_any_valid_request_gives_finite_json(catalog, duty, choice):
    named = {"part": bearings_of(catalog)[choice].row.model_dump(), "families": None}
    for fields in (duty, duty | named):
        reply = answer(fields, catalog).model_dump()
        assert json.loads(json.dumps(reply, allow_nan=False)) == reply
