"""What a line adds to its elements, so that no part passes on a duty that the line knows to be worse."""

import pytest

from tests.unit.calculators import check, checks_of
from tests.unit.line.support import bearing, cardan, coupling, element, sized, stage, verdicts

SOURCE = {"torque_nm": 2436, "speed_rpm": 300}
GEOMETRY = {"spacing_mm": 300, "overhang_mm": 150}


def support(name, place, **fields):
    return bearing(name, carries={"element": "cardan", "support": place}, **{"bore_mm": 70} | fields)


@pytest.mark.parametrize(
    ("stated", "least_mm"),
    [
        ({}, 67.69),
        ({"speed_rpm": 295}, 67.69),
        ({"radial_load_kn": None, "duty_cycle": [{"share": 1, "radial_load_kn": 1, "speed_rpm": 300}]}, 67.69),
        ({"speed_rpm": 40}, None),
        ({"bore_mm": 20}, None),
        ({"designation": "6204"}, None),
        ({"min_bore_mm": 30}, 30),
    ],
)
def test_a_bearing_at_the_lines_speed_gets_a_bore_for_the_torque(stated, least_mm):
    """∛(16 · 2,436,000 / (π · 40)) = 67.69 mm."""
    request = sized(bearing(**stated), source=SOURCE).elements[0].request
    assert request.get("min_bore_mm") == (least_mm and pytest.approx(least_mm, abs=0.01))


@pytest.mark.parametrize(
    ("place", "bore_mm", "verdict"),
    [("output_near", 65, "review"), ("output_near", 70, "pass"), ("output_far", 65, "pass")],
)
def test_a_near_support_on_a_thin_shaft_is_review(place, bore_mm, verdict):
    result = sized(cardan(output_bearings=GEOMETRY), support("held", place, bore_mm=bore_mm), source=SOURCE)
    assert (element(result, "held").result.verdict, element(result, "held").verdict) == ("pass", verdict)


@pytest.mark.parametrize(
    ("supports", "verdict"),
    [
        ({"output_near": False, "output_far": False}, "review"),
        ({"output_near": False, "output_far": True}, "pass"),
        ({"output_near": False}, None),
        ({"output_near": True, "input_near": False, "input_far": False}, "review"),
    ],
)
def test_one_of_a_shafts_two_bearings_takes_the_splines_thrust(supports, verdict):
    bearings = [support(place, place, locating=locating) for place, locating in supports.items()]
    result = sized(cardan(input_bearings=GEOMETRY, output_bearings=GEOMETRY), *bearings, source=SOURCE)
    assert verdicts(result).get("location") == verdict


def test_a_locating_bearing_must_hold_both_ways():
    held = support("held", "output_near", locating=True, designation="30214", opposed_radial_load_kn=1)
    part = element(sized(cardan(output_bearings=GEOMETRY), held, source=SOURCE), "held").result.selected
    assert check(part, "load_direction").verdict == "fail"


@pytest.mark.parametrize(("opposed", "is_review"), [({}, True), ({"opposed_radial_load_kn": 1}, False)])
def test_a_named_tapered_bearing_needs_its_partner(opposed, is_review):
    part = sized(bearing(designation="30214", **opposed), source=SOURCE).elements[0].result.selected
    partner = checks_of(part).get("partner")
    assert (partner is not None and partner.verdict == "review") == is_review


def test_a_cardan_shaft_takes_the_starts_and_the_speed_range_at_its_own_speed():
    source, duty = SOURCE | {"min_speed_rpm": 100}, {"load_class": "uniform", "starts_per_hour": 7}
    result = sized(stage(ratio=2), cardan("a"), cardan("b", speed_rpm=30), source=source, duty=duty)
    assert [element(result, name).request["min_speed_rpm"] for name in "ab"] == pytest.approx([50, 10])
    assert element(result, "a").request["starts_per_hour"] == 7


def orders_tried(*elements, duty=None, **source):
    source = {"power_kw": 11, "speed_rpm": 1470, "shaft_mm": 42, "inertia_kgm2": 0.1} | source
    result = sized(*elements, source=source, load_inertia_kgm2=2, duty=duty)
    return result.values["excitation_orders"], result


STIFF = coupling(families=["hrc"], stiffness_knm_rad=5000)


@pytest.mark.parametrize(
    ("elements", "source", "orders"),
    [
        ([coupling(families=["jaw"])], {"min_speed_rpm": 500}, [1]),
        ([STIFF], {}, [1, 2]),
        ([STIFF, stage(ratio=5)], {}, [0.2, 0.4, 1, 2]),
        ([STIFF], {"min_speed_rpm": 500}, [1, 2, 4, 12]),
        ([STIFF], {"min_speed_rpm": 500, "speed_rpm": 1180}, [1, 2, 3, 6, 18]),
        ([STIFF], {"min_speed_rpm": 500, "poles": 8}, [1, 2, 4, 8, 24]),
        ([STIFF], {"min_speed_rpm": 500, "driver": "steam_turbine"}, [1, 2]),
    ],
)
def test_an_undamped_chain_is_tried_against_the_weaker_excitations(elements, source, orders):
    assert orders_tried(*elements, **source)[0] == pytest.approx(orders)


def test_a_stated_stiffness_counts_where_no_part_fits():
    _, result = orders_tried(STIFF | {"max_outer_mm": 5})
    assert result.elements[0].result.selected is None
    # √(5e6 · (1/0.1 + 1/2)) / 2π
    assert result.values["natural_frequencies_hz"] == pytest.approx([1153.2], rel=1e-4)


@pytest.mark.parametrize(("orders", "verdict"), [(None, "review"), ([3], "pass")])
def test_a_load_with_pistons_needs_its_orders(orders, verdict):
    _, result = orders_tried(STIFF, duty={"machine": "piston_compressor"}, excitation_orders=orders)
    assert (verdicts(result)["resonance"], result.elements[0].request["pulsating_load"]) == (verdict, True)
