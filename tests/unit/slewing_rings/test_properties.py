import json
import random
from typing import get_args

import pytest
from hypothesis import given
from hypothesis import strategies as st

from driveline.contracts.problems import ProblemError
from driveline.contracts.slewing_ring import DRIVE_FIELDS, Construction
from driveline.sizing.checks import SEVERITY
from tests.unit.calculators import returned
from tests.unit.slewing_rings.support import RING, TEETH, built_in, sized, users_catalog

LOADS = ("axial_load_kn", "tilting_moment_knm", "radial_load_kn")
DRIVES = ("tooth_force_kn", "ring_torque_knm", "pinion_torque_nm")
MAY_BE_MISSING = (
    *("mass_kg", "outer_mm", "inner_mm", "element_mm", "outer_bolt_count", "inner_hole_mm", "module_mm", "teeth"),
    *("gear_pitch_diameter_mm", "tooth_force_normal_kn", "tooth_force_max_kn", "axial_dynamic_rating_kn"),
    "radial_static_rating_kn",
)


def usual(most):
    return st.just(0) | st.integers(0, 400).map(lambda step: most * 10 ** (-step / 100))


def extreme(most):
    return st.sampled_from([0, 5e-324, 1e-300, 1, 1e5]) | st.floats(0, 2e5) | usual(most)


@st.composite
def duties(draw, figure=usual):
    def rarely():
        return draw(st.integers(0, 9)) == 9

    def case():
        axial_kn = draw(figure(8000)) * (-1 if rarely() else 1)
        return dict(zip(LOADS, (axial_kn, draw(figure(10_000)), draw(figure(300))), strict=True))

    duty = {"load_cases": [case() for _ in range(draw(st.integers(1, 7)))]} if rarely() else case()
    duty |= {"application_factor": draw(st.floats(1, 2)), "alternatives": draw(st.integers(0, 5))}
    duty["gear"] = draw(st.sampled_from(["none", "internal", "external"]))
    speed = "speed_rpm"
    if duty["gear"] != "none":
        if drive := draw(st.sampled_from([None, *DRIVES])):
            duty[drive] = draw(figure(40_000 if drive == "pinion_torque_nm" else 400))
        speed = draw(st.sampled_from(["speed_rpm", "pinion_speed_rpm"]))
    duty[speed] = draw(figure(100))
    if draw(st.booleans()):
        duty["life_h"] = draw(figure(1e6)) or 1
    options = {
        "static_safety": st.floats(1, 10),
        "start_torque_ratio": st.floats(1, 4),
        "pinion_teeth": st.integers(5, 120),
        "axis": st.just("horizontal"),
        "continuous": st.just(True),
        "max_outer_mm": st.floats(400, 3000),
        "min_inner_mm": st.floats(0, 3000),
        "families": st.lists(st.sampled_from(get_args(Construction)), min_size=1, max_size=2),
    }
    return duty | {name: draw(option) for name, option in options.items() if rarely()}


@pytest.fixture(scope="module", params=["built_in", "patchy"])
def catalog(request, tmp_path_factory):
    """The generic range, or a user's table with gaps, curves and ratings that do not rise with the mass."""
    if request.param == "built_in":
        return built_in()
    chance, rows = random.Random(1), []
    for ring in built_in().rings:
        row = ring.part.model_dump() | {"maker": chance.choice("AB")}
        rating_kn = row["axial_static_rating_kn"] = row["axial_static_rating_kn"] * chance.uniform(0.5, 2)
        moment_knm = rating_kn * ring.raceway_mm / 4000
        if chance.random() < 0.3:
            row["raceway_curve"] = [[0, moment_knm], [rating_kn, 0.9 * moment_knm], [1.5 * rating_kn, 0]]
        if chance.random() < 0.3:
            row["bolt_curve"] = [[0, moment_knm / 2], [rating_kn / 3, moment_knm]]
        rows.append(row | {name: None for name in MAY_BE_MISSING if chance.random() < 0.1})
    return users_catalog(tmp_path_factory.mktemp("catalog"), rows)


def named(duty, ring, catalog):
    return sized(duty | {"designation": ring.designation, "maker": ring.maker}, catalog).selected


def scaled(duty, factor):
    if "load_cases" in duty:
        duty = duty | {"load_cases": [scaled(case, factor) for case in duty["load_cases"]]}
    return duty | {name: duty[name] * factor for name in (*LOADS, *DRIVES) if name in duty}


def rings_for(duty, catalog):
    families = duty.get("families", get_args(Construction))
    return [ring for ring in catalog.rings if ring.gear == duty["gear"] and ring.construction in families]


@given(duty=duties(), factor=st.floats(1.001, 50), place=st.integers(0, 100))
def test_more_load_never_gives_a_better_verdict(catalog, duty, factor, place):
    rings = rings_for(duty, catalog)
    light, heavy = (named(each, rings[place % len(rings)], catalog) for each in (duty, scaled(duty, factor)))
    exempt = {"drive_torque"}
    if duty["gear"] != "none" and not any(duty.get(field) is not None for field in DRIVE_FIELDS):
        # The idle friction's part of the tooth force does not grow with the loads.
        exempt.add("radial_share")
    for before, after in zip(light.checks, heavy.checks, strict=True):
        assert before.id in exempt or SEVERITY[after.verdict] >= SEVERITY[before.verdict], before.id


@given(duty=duties())
def test_every_returned_ring_gives_the_same_checks_by_name(catalog, duty):
    result = sized(duty, catalog)
    for ring in returned(result):
        assert named(duty, ring, catalog).checks == ring.checks


@given(duty=duties(extreme), part=st.sampled_from([None, RING, RING | TEETH | {"gear": None}]))
def test_any_request_gives_finite_json_or_a_422(catalog, duty, part):
    try:
        reply = sized(duty | {"part": part}, catalog).model_dump()
    except ProblemError as refusal:
        assert refusal.problem.status == 422
    else:
        assert json.loads(json.dumps(reply, allow_nan=False)) == reply
