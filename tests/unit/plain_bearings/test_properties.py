import json

from hypothesis import given
from hypothesis import strategies as st

from driveline.bearings.plain.parts import BEARINGS
from driveline.sizing.checks import SEVERITY
from tests.unit.calculators import check, decades, returned
from tests.unit.plain_bearings.support import PARTS, ROTATING, STATIC, sized

ROWS = PARTS.rows(BEARINGS)


def extremes(most):
    return st.sampled_from([0, 5e-324, 1e-300, 1e-9, most]) | st.floats(0, most)


def one_field_of(**choices):
    return st.one_of(st.just({}), *(st.fixed_dictionaries({name: values}) for name, values in choices.items()))


@st.composite
def requests(draw, *, load, share, angle, frequency, life_h, reading):
    fields = draw(
        st.fixed_dictionaries(
            {"radial_load_kn": load, "half_angle_deg": angle, "frequency_per_min": frequency},
            optional={
                "load_direction": st.just("alternating"),
                "lubricated": st.booleans(),
                "sealed": st.booleans(),
                "tilt_deg": st.sampled_from([0, 2, 4, 5, 7, 17]),
                "tilt_case": st.integers(1, 3),
                "temperature_c": st.sampled_from([20, 80, 100, 160, 200]),
                "max_outer_mm": st.integers(40, 400),
                "size_factor": reading,
                "material_factor": reading,
                "alternatives": st.integers(0, 20),
            },
        )
    )
    fields["axial_load_kn"] = fields["radial_load_kn"] * draw(share)
    fields |= draw(one_field_of(life_h=life_h, life_cycles=decades(3, 8)))
    fields |= draw(one_field_of(bore_mm=st.sampled_from([20, 25, 26, 60, 120]), min_bore_mm=st.integers(0, 150)))
    return fields | draw(st.sampled_from([{}, {}, ROTATING, STATIC | {"life_cycles": None}]))


usual_requests = requests(
    load=decades(-1, 3),
    share=st.sampled_from([0, 0.1, 0.25, 0.3, 0.5, 0.51]),
    angle=st.integers(1, 60),
    frequency=decades(-1, 2),
    life_h=decades(1, 4),
    reading=st.sampled_from([0.5, 1, 2.5, 6]),
)
extreme_requests = requests(
    load=extremes(1e6),
    share=extremes(1),
    angle=extremes(180),
    frequency=extremes(200_000),
    life_h=extremes(1e7),
    reading=extremes(100).filter(bool),
)


@given(usual_requests, st.sampled_from(ROWS), st.floats(1, 100))
def test_more_load_never_gives_a_better_verdict(fields, row, scale):
    heavier = fields | {name: fields[name] * scale for name in ("radial_load_kn", "axial_load_kn")}
    before, after = (sized(**duty, designation=row.designation).selected for duty in (fields, heavier))
    for was in before.checks:
        assert SEVERITY[check(after, was.id).verdict] >= SEVERITY[was.verdict], was.id


@given(usual_requests)
def test_each_returned_part_gives_the_same_checks_by_name(fields):
    result = sized(**fields)
    for part in returned(result):
        assert sized(**fields, designation=part.designation, maker=part.maker).selected.checks == part.checks


@given(extreme_requests, one_field_of(designation=st.sampled_from(["SB 12", "SA1 240 UU", "GE 6", "SI 80"])))
def test_any_valid_request_gives_finite_json(fields, named):
    result = sized(**fields, **named).model_dump()
    assert json.loads(json.dumps(result, allow_nan=False)) == result
