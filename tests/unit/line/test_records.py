"""The record of each kind, the order of sending, and a line without a bus."""

import asyncio
from dataclasses import dataclass

import orjson
import pytest

from driveline.contracts.components import COMPONENTS
from driveline.contracts.drive_line import DriveLineRequest
from driveline.contracts.problems import ProblemError
from driveline.contracts.subjects import COMPONENT_KINDS
from driveline.contracts.validation import validate
from driveline.line import planning
from driveline.line.sizing import size_elements
from tests.unit.line.support import LIBRARY


def test_every_kind_has_a_record():
    assert set(COMPONENTS) == set(COMPONENT_KINDS)


@pytest.mark.parametrize("kind", COMPONENT_KINDS)
def test_a_record_names_only_fields_of_its_request(kind):
    record = COMPONENTS[kind]
    named = {*record.fields_from_line, *record.displaces, *record.displaces.values(), *record.own_pinion_drive}
    assert named <= record.request.model_fields.keys()
    assert record.request.model_fields["kind"].default == kind


@pytest.mark.parametrize("kind", COMPONENT_KINDS)
def test_a_kind_that_takes_torque_carries_it_and_is_in_the_torsional_chain(kind):
    record = COMPONENTS[kind]
    takes_torque = any(name.endswith("torque_nm") for name in record.fields_from_line)
    assert (
        record.carries_torque({"gear": "internal", "mounted": [{"power": "in"}]})
        == takes_torque
        == (record.torsion is not None)
    )


def bearings(*names):
    elements = [{"id": name, "kind": "rolling_bearing", "radial_load_kn": 1, "bore_mm": 40} for name in names]
    return {
        "kind": "drive_line",
        "source": {"torque_nm": 100, "speed_rpm": 1000},
        "duty": {"load_class": "uniform"},
        "elements": elements,
    }


def test_a_line_is_sized_as_a_library_call():
    line = bearings("a", "b")
    result = LIBRARY.size(validate(DriveLineRequest, line))
    assert result == LIBRARY.size(line)
    assert [element.result for element in result.elements] == [LIBRARY.size(result.elements[0].request)] * 2
    assert [(item.quantity, item.elements) for item in result.parts] == [(2, ["a", "b"])]


@dataclass
class OneMoreThan:
    source_id: str

    def completed(self, request, source, doubts):
        return request | {"radial_load_kn": orjson.loads(source.request)["radial_load_kn"] + 1}


def chained(*sources):
    plan = planning.plan_line(validate(DriveLineRequest, bearings(*"abcd")))
    for order, source in zip(plan.orders, sources, strict=True):
        order.handovers = [OneMoreThan(source)] if source else []
    plan.sequence = planning._by_dependency(plan.orders)
    return plan


async def test_elements_wait_for_each_other_to_any_depth():
    async def ask(kind, request):
        await asyncio.sleep(0)
        return LIBRARY.size_bytes(kind, request)

    sized = await size_elements(chained("c", "d", "b", None), ask)
    assert [orjson.loads(one.request)["radial_load_kn"] for one in sized] == [4, 2, 3, 1]


def test_a_loop_of_dependencies_is_refused():
    with pytest.raises(ProblemError, match="break that loop"):
        chained("b", "c", "a", None)
