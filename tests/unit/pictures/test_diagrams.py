import pytest
from hypothesis import given
from hypothesis import strategies as st

from driveline.pictures import pictures_of
from driveline.pictures.diagrams import campbell_diagram
from tests.unit.pictures.reading import Svg
from tests.unit.report.samples import check, part, result


def limit(request=None, units="si", **values):
    curves = {"raceway_curve": [[0, 500], [2000, 0]], "bolt_curve": [[0, 300], [2000, 900]], "load_points": [[1, 1]]}
    ring = result(part(check(id="raceway", basis="estimated"), values=curves | values), kind="slewing_ring")
    return next((one for one in pictures_of(request or {}, ring, units=units) if one.kind == "limit"), None)


def campbell(modes_hz, orders, range_rpm):
    values = {"natural_frequencies_hz": modes_hz, "excitation_orders": orders, "running_range_rpm": range_rpm}
    return campbell_diagram(values | {"resonance_margin_percent": 20}, 360)


def frame(svg):
    [[(left, top), _, (right, bottom)]] = svg.shapes("axis")
    return left, top, right, bottom


def test_a_load_halfway_along_the_raceway_line_is_drawn_there():
    svg = Svg(limit(load_points=[[1000, 250]]))
    [[start, end]], [[point]], (left, _, _, bottom) = svg.shapes("curve"), svg.shapes("point"), frame(svg)
    assert (start[0], end[1]) == (left, bottom)
    assert point == pytest.approx(((start[0] + end[0]) / 2, (start[1] + end[1]) / 2), abs=0.11)


def test_a_load_far_outside_the_curves_is_still_inside_the_frame():
    svg = Svg(limit(load_points=[[9000, 70000]]))
    [[(x, y)]], (left, top, right, bottom) = svg.shapes("point"), frame(svg)
    assert left < x < right and top < y < bottom
    assert "9000 kN, 70 000 kN·m" in svg.texts


def test_us_units_change_the_axes_and_the_load():
    # 1 lbf is 4.448222 N, and 1 lbf·in is 0.1129848 N·m.
    texts = Svg(limit(units="us", load_points=[[100, 10]])).texts
    assert {"22 481 lbf, 88 507 lbf·in", "Equivalent axial load, lbf"} <= set(texts)


def test_neighbouring_load_cases_both_get_their_number():
    assert {"1", "2"} <= set(Svg(limit(load_points=[[175, 270], [112, 318]])).texts)


def test_an_estimated_curve_and_a_missing_one_say_so():
    picture = limit(bolt_curve=[])
    assert "Raceway limit (estimate)" in Svg(picture).texts and "Bolt limit" not in picture.svg
    assert "no bolt curve" in picture.caption


def test_a_suspended_load_warns_that_the_bolt_curve_does_not_hold():
    assert "suspended" in limit({"load_cases": [{"axial_load_kn": -1}]}).caption
    assert "suspended" not in limit({"axial_load_kn": 1}).caption


def test_no_diagram_without_its_figures():
    assert limit(raceway_curve=None) is None
    assert campbell_diagram({}, 360) is None
    assert campbell([], [1], [0, 1500]) is None


def test_order_two_meets_50_hz_at_1500_rpm():
    svg = Svg(campbell([50], [2], [1500, 1500]))
    [[(x0, y0), (x1, y1)]] = svg.shapes("order")
    [[(speed_x, _), _]] = svg.shapes("second-curve")
    [[(_, mode_y), _]] = svg.shapes("curve")
    [[(_, band_y), *_]] = svg.shapes("band")
    bottom = frame(svg)[3]
    assert y0 + (y1 - y0) * (speed_x - x0) / (x1 - x0) == pytest.approx(mode_y, abs=0.2)
    assert (bottom - band_y) / (bottom - mode_y) == pytest.approx(0.8, abs=0.01)


def test_a_mode_far_above_every_excitation_is_listed_but_not_drawn():
    picture = campbell([30, 4000], [1], [1500, 1500])
    assert len(Svg(picture).shapes("curve")) == 1
    assert "30 Hz, 4000 Hz; 1 of them above the diagram" in picture.caption


@given(
    st.lists(st.floats(0, 1e15), min_size=1, max_size=5),
    st.lists(st.floats(5e-324, 1e9), min_size=1, max_size=5),
    st.lists(st.floats(0, 2e5), min_size=2, max_size=2),
)
def test_any_campbell_diagram_stays_inside_its_frame(modes_hz, orders, range_rpm):
    svg = Svg(campbell(sorted(modes_hz), sorted(orders), sorted(range_rpm)))
    left, top, right, bottom = frame(svg)
    points = [point for style in ("curve", "order", "second-curve") for line in svg.shapes(style) for point in line]
    assert points and all(left <= x <= right and top <= y <= bottom for x, y in points)
