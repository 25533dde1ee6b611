"""Modes against opentorsion, which meshes the gears itself, and the resonance check at its limits."""

import json
import math
import random

import opentorsion as ot
import pytest
from hypothesis import given
from hypothesis import strategies as st

from driveline.contracts.drive_line import DriveLineRequest
from driveline.contracts.line_result import LineResult
from driveline.contracts.problems import ProblemError
from driveline.contracts.validation import validate
from driveline.line.merging import merge
from driveline.line.planning import plan_line


def answer(stages, load_kgm2, **source):
    """A line of gear stages alone needs no service."""
    line = {
        "source": {"torque_nm": 10, "speed_rpm": 1500, "inertia_kgm2": 1} | source,
        "duty": {"load_class": "uniform"},
        "elements": [{"id": f"stage{number}", "kind": "gear_stage", **stage} for number, stage in enumerate(stages)],
        "load_inertia_kgm2": load_kgm2,
    }
    return LineResult.model_validate_json(merge(plan_line(validate(DriveLineRequest, line)), []).body)


def opentorsion_modes_hz(source_kgm2, stages, load_kgm2):
    shafts, disks, gears = [], [ot.Disk(0, source_kgm2)], []
    for number, stage in enumerate(stages):
        start, end = 2 * number, 2 * number + 1
        shafts.append(ot.Shaft(start, end, k=1000 * stage["stiffness_knm_rad"], I=0))
        disks += [ot.Disk(node, stage["inertia_kgm2"] / 2) for node in (start, end)]
        pinion = ot.Gear(end, 0, 1)
        gears += [pinion, ot.Gear(end + 1, 0, stage["ratio"], parent=pinion)]
    disks.append(ot.Disk(2 * len(stages), load_kgm2))
    eigenvalues, _ = ot.Assembly(shafts, disks, gears).undamped_modal_analysis()
    return [math.sqrt(value) / (2 * math.pi) for value in sorted(eigenvalues.real)[1:]]


@pytest.mark.parametrize("inertias", range(2, 9))
@pytest.mark.parametrize("seed", range(5))
def test_modes_agree_with_opentorsion(inertias, seed):
    draw = random.Random(100 * inertias + seed)
    stages = [
        {
            "ratio": draw.choice([draw.uniform(0.6, 0.9), draw.uniform(1.2, 4)]),
            "stiffness_knm_rad": 10 ** draw.uniform(0, 3),
            "inertia_kgm2": 10 ** draw.uniform(-2, 1),
        }
        for _ in range(inertias - 1)
    ]
    source_kgm2, load_kgm2 = draw.uniform(0.02, 5), draw.uniform(0.5, 500)
    modes_hz = answer(stages, load_kgm2, inertia_kgm2=source_kgm2).values["natural_frequencies_hz"]
    assert len(modes_hz) == inertias - 1
    assert modes_hz == pytest.approx(opentorsion_modes_hz(source_kgm2, stages, load_kgm2), rel=1e-3)


def test_springs_with_nothing_between_them_act_in_series():
    stages = [{"ratio": 1, "stiffness_knm_rad": stiffness} for stiffness in (3, 6, 2)]
    assert answer(stages, 1).values["natural_frequencies_hz"] == pytest.approx([math.sqrt(1000 * 2) / (2 * math.pi)])


def tuned_to(mode_hz, ratio=1):
    """Between two inertias of 1 kg·m² at the source's shaft, ω² = 2·C."""
    return [{"ratio": ratio, "stiffness_knm_rad": (2 * math.pi * mode_hz) ** 2 / 2000}], ratio**2


@pytest.mark.parametrize(
    ("source", "verdict"),
    [
        ({"speed_rpm": 60 * 39.9}, "pass"),
        ({"speed_rpm": 60 * 40.1}, "review"),
        ({"speed_rpm": 60 * 59.9}, "review"),
        ({"speed_rpm": 60 * 60.1}, "pass"),
        ({"speed_rpm": 6000, "min_speed_rpm": 60 * 60.1}, "pass"),
        ({"speed_rpm": 6000, "min_speed_rpm": 600}, "review"),
        ({"speed_rpm": 1000, "excitation_orders": [2]}, "pass"),
        ({"speed_rpm": 1000, "excitation_orders": [3]}, "review"),
        ({"speed_rpm": 1000, "driver": "diesel_engine"}, "review"),
    ],
)
def test_a_50_hz_mode_wants_a_fifth_of_room(source, verdict):
    result = answer(*tuned_to(50), **source)
    (check,) = result.checks
    assert (check.id, check.basis, check.verdict, result.verdict) == ("resonance", "estimated", verdict, verdict)


def test_the_note_names_mode_order_and_speed_of_a_slow_shaft():
    (check,) = answer(*tuned_to(5, ratio=4), min_speed_rpm=900).checks
    assert check.verdict == "review"
    assert all(words in check.note for words in ("Mode 1 at 5 Hz", "order 0.25", "1200 rpm"))


def test_a_chain_with_no_spring_is_said_to_be_unchecked():
    result = answer([{"ratio": 3}], 5)
    assert (result.checks, result.values["natural_frequencies_hz"], result.verdict) == ([], [], "review")
    assert "Taken as rigid in torsion: stage0" in result.warnings[0]


def extremes(*values):
    return st.sampled_from(values)


@given(
    st.lists(
        st.fixed_dictionaries(
            {"ratio": extremes(1e-6, 0.5, 1, 1e6), "inertia_kgm2": extremes(0, 5e-324, 1, 1e12)},
            optional={"stiffness_knm_rad": extremes(1e-6, 1, 1e12)},
        ),
        min_size=1,
        max_size=5,
    ),
    extremes(1e-9, 1e12),
    extremes(1e-9, 1e12),
    extremes(0, 5e-324, 1500),
)
def test_any_chain_gives_finite_figures_or_a_422(stages, source_kgm2, load_kgm2, speed_rpm):
    try:
        result = answer(stages, load_kgm2, inertia_kgm2=source_kgm2, speed_rpm=speed_rpm, torque_nm=0)
    except ProblemError as refusal:
        assert refusal.problem.errors[0].field.endswith(".ratio")
    else:
        assert json.dumps(result.model_dump(), allow_nan=False)
