import json

from hypothesis import given
from hypothesis import strategies as st

from driveline.contracts.problems import ProblemError
from driveline.sizing.checks import SEVERITY
from tests.unit.calculators import decades, returned
from tests.unit.couplings.support import answer

LOADS = ("torque_nm", "load_peak_torque_nm", "vibratory_torque_nm")
CHOICES = {
    "driver": st.sampled_from(["electric_motor", "water_turbine", "diesel_engine"]),
    "families": st.lists(st.sampled_from(["jaw", "hrc"]), min_size=1, max_size=2),
    "mounting": st.sampled_from(["bored", "taper_bush"]),
    "shore_a": st.sampled_from([92, 94, 98]),
    "hub_material": st.sampled_from(["cast_iron", "aluminium", "steel"]),
    "hub_lengths": st.sampled_from(["CC", "LC", "LL"]),
    "start_shock": st.sampled_from(["light", "heavy"]),
    "start_under_load": st.booleans(),
    "reversing": st.booleans(),
    "alternatives": st.integers(0, 20),
}


def hundredths(high):
    return st.integers(0, high).map(lambda count: count / 100)


def with_inertias(requests, inertias):
    both = st.fixed_dictionaries({"driver_inertia_kgm2": inertias, "load_inertia_kgm2": inertias})
    return st.builds(lambda request, more: request | more, requests, st.just({}) | both)


duties = with_inertias(
    st.fixed_dictionaries(
        {
            "torque_nm": decades(0, 3),
            "speed_rpm": st.sampled_from([100, 960, 1500, 2900, 3700, 7000]),
            "load_class": st.sampled_from(["uniform", "light", "moderate", "heavy", "extreme"]),
            "driving_shaft_mm": st.integers(12, 80),
        },
        optional=CHOICES
        | {
            "driven_shaft_mm": st.integers(8, 101),
            "temperature_c": st.sampled_from([20, 35, 90, -35, 122]),
            "starts_per_hour": st.integers(0, 900),
            "start_torque_ratio": st.integers(1, 6),
            "load_peak_torque_nm": decades(0, 3),
            "vibratory_torque_nm": decades(0, 2),
            "radial_offset_mm": hundredths(40),
            "angular_offset_deg": hundredths(90),
            "axial_offset_mm": hundredths(150),
            "max_outer_mm": st.integers(80, 300),
        },
    ),
    decades(-4, 1),
)


def extremes(low, high):
    return st.sampled_from([low, low + 5e-324, low + 1e-300, high]) | st.floats(low, high)


wild_requests = with_inertias(
    st.builds(
        lambda load, request: load | request,
        st.fixed_dictionaries({"torque_nm": extremes(0, 1e9)}) | st.fixed_dictionaries({"power_kw": extremes(0, 1e6)}),
        st.fixed_dictionaries(
            {
                "speed_rpm": extremes(0, 200_000),
                "service_factor": extremes(1, 100),
                "driving_shaft_mm": extremes(5e-324, 5000) | st.just(30),
            },
            optional=CHOICES
            | {
                "designation": st.sampled_from(["SG-M 38/45", "SG-T 38/45", "SG-14", "SG-HRC 280"]),
                "temperature_c": extremes(-273, 1000),
                "temperature_factor": extremes(1, 100),
                "start_torque_ratio": extremes(1, 100),
                "load_peak_torque_nm": extremes(0, 1e9),
                "vibratory_torque_nm": extremes(0, 1e9),
                "radial_offset_mm": extremes(0, 1000),
                "angular_offset_deg": extremes(0, 90),
                "axial_offset_mm": extremes(0, 1000),
                "max_outer_mm": extremes(5e-324, 1e5),
            },
        ),
    ),
    extremes(0, 1e12),
)


@given(duties)
def test_a_rejected_part_is_lighter_and_worse_than_the_selected_one(request):
    result = answer(request)
    for smaller in result.rejected:
        assert SEVERITY[smaller.verdict] > SEVERITY[result.verdict] or smaller.verdict == result.verdict == "fail"
        assert result.selected is None or smaller.mass_kg <= result.selected.mass_kg


@given(duties)
def test_a_returned_part_gives_the_same_checks_by_its_designation(request):
    for part in returned(answer(request)):
        again = answer(request | {"designation": part.designation, "maker": part.maker}).selected
        assert again.model_dump(exclude={"advice", "upkeep"}) == part.model_dump(exclude={"advice", "upkeep"})


@given(duties, st.floats(1, 20))
def test_more_load_never_gives_a_better_verdict(request, scale):
    heavier = request | {load: request[load] * scale for load in LOADS if load in request}
    for part in returned(answer(request)):
        assert SEVERITY[answer(heavier | {"designation": part.designation}).verdict] >= SEVERITY[part.verdict]


@given(wild_requests)
def test_any_request_gives_finite_json_or_a_refusal(request):
    try:
        result = answer(request)
    except ProblemError as refusal:
        assert refusal.problem.status == 422
    else:
        assert json.loads(json.dumps(result.model_dump(), allow_nan=False))["verdict"] in SEVERITY
