import json

from hypothesis import given
from hypothesis import strategies as st

from driveline.contracts.cardan_shaft import DEFAULT_DESIGNS
from driveline.contracts.problems import ProblemError
from driveline.sizing.checks import SEVERITY
from tests.unit.calculators import decades, returned
from tests.unit.cardan_shafts.support import CATALOG, answer

ALL_DESIGNS = [*DEFAULT_DESIGNS, "TR", "F", "GK", "FZ", "Z"]
TABLE_LENGTHS = sorted({design.length_mm for size in CATALOG.sizes for design in size.designs})


def extremes(low, high):
    return st.sampled_from([low, max(low, 5e-324), max(low, 1e-160), high]) | st.floats(low, high)


def cycles(torques, speeds):
    steps = st.lists(st.fixed_dictionaries({"torque_nm": torques, "speed_rpm": speeds}), min_size=1, max_size=3)
    return steps.map(lambda steps: [step | {"share": 1 / len(steps)} for step in steps])


OPTIONS = {
    "reversing": st.booleans(),
    "arrangement": st.sampled_from(["z", "w"]),
    "designs": st.lists(st.sampled_from(ALL_DESIGNS), min_size=1, max_size=8),
    "cast_steel": st.booleans(),
}
WISHES = st.just({}) | st.fixed_dictionaries(
    {},
    optional={
        "families": st.lists(st.sampled_from(["S", "R", "CH", "E"]), min_size=1, max_size=3),
        "flange": st.sampled_from(["S", "Q", "K", "H"]),
        "output_flange_mm": st.sampled_from([150, 250, 315, 435]),
        "spline_finish": st.sampled_from(["steel", "rilsan", "ptfe"]),
        "max_outer_mm": st.integers(100, 700),
    },
)
USUAL = st.fixed_dictionaries(
    {
        "torque_nm": decades(1, 6),
        "speed_rpm": decades(0, 3) | st.integers(1000, 6500),
        "load_class": st.sampled_from(["uniform", "moderate", "heavy"]),
        "angle_deg": st.integers(0, 16),
        "length_mm": st.integers(200, 6500) | st.sampled_from(TABLE_LENGTHS),
    },
    optional=OPTIONS
    | {
        "length_change_mm": st.sampled_from([0, 0.5, 10, 30, 100]),
        "rare_peak_torque_nm": decades(1, 5),
        "output_angle_deg": st.integers(0, 8),
        "duty_cycle": cycles(decades(1, 4), decades(0, 3)),
    },
)
BEARINGS = st.fixed_dictionaries({"spacing_mm": extremes(1, 1e5), "overhang_mm": extremes(0, 1e5)})
EXTREME = st.fixed_dictionaries(
    {
        "torque_nm": extremes(0, 1e9),
        "speed_rpm": extremes(0, 2e5),
        "shock_factor": extremes(1, 100),
        "horizontal_angle_deg": extremes(0, 45),
        "vertical_angle_deg": extremes(0, 45),
        "length_mm": extremes(5e-324, 1e5),
    },
    optional=OPTIONS
    | {
        "designation": st.sampled_from(["S 058.1", "R GK 550.8", "R TR 250.8", "R Z 198.8", "E 1220.30"]),
        "length_change_mm": extremes(0, 100),
        "life_h": extremes(5e-324, 1e7),
        "output_angle_deg": extremes(0, 45),
        "duty_cycle": cycles(extremes(0, 1e9), extremes(0, 2e5)),
        "input_bearings": BEARINGS,
        "output_bearings": BEARINGS,
        "spline_pitch_mm": extremes(1, 1e4),
    },
)
REQUESTS = st.builds(
    dict.__or__, USUAL.filter(lambda duty: duty.get("length_change_mm", 0) < duty["length_mm"]), WISHES
)


@given(REQUESTS, st.floats(1, 10))
def test_more_load_is_never_better(request, factor):
    heavier = request | {
        name: request[name] * factor for name in ("torque_nm", "rare_peak_torque_nm") if name in request
    }
    if "duty_cycle" in request:
        heavier["duty_cycle"] = [step | {"torque_nm": step["torque_nm"] * factor} for step in request["duty_cycle"]]
    for shaft in returned(answer(request)):
        for name in (shaft.designation, f"{shaft.family} {shaft.size}"):
            before, after = (answer(duty | {"designation": name}).verdict for duty in (request, heavier))
            assert SEVERITY[after] >= SEVERITY[before]


@given(REQUESTS)
def test_each_returned_part_is_the_same_by_name(request):
    for shaft in returned(answer(request)):
        again = answer(request | {"designation": shaft.designation, "maker": shaft.maker}).selected
        assert again.model_dump(exclude={"advice", "upkeep"}) == shaft.model_dump(exclude={"advice", "upkeep"})


@given(st.builds(dict.__or__, EXTREME, WISHES))
def test_any_request_gives_finite_json_or_a_422(request):
    try:
        result = answer(request)
    except ProblemError as refusal:
        assert refusal.problem.status == 422
        return
    json.dumps(result.model_dump(), allow_nan=False)
    for shaft in returned(result):
        for check in shaft.checks:
            if check.verdict == "pass" and check.limit is not None:
                assert check.demand <= check.limit
