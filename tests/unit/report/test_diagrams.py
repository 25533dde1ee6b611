import pytest
from hypothesis import given
from hypothesis import strategies as st

from driveline.report.charts import BOTTOM, LEFT, RIGHT, TOP
from driveline.report.diagrams import campbell_diagram, limit_diagram
from tests.unit.report.samples import check, part


def ring(**values):
    curves = {"raceway_curve": [[0, 500], [2000, 0]], "bolt_curve": [[0, 300], [2000, 900]], "load_points": [[1, 1]]}
    return part(check(id="raceway", basis="estimated"), values=curves | values)


def torsion(modes_hz, orders, range_rpm):
    return {
        "natural_frequencies_hz": modes_hz,
        "excitation_orders": orders,
        "running_range_rpm": range_rpm,
        "resonance_margin_percent": 20,
    }


def drawn(shapes, style):
    return [[tuple(map(float, xy.split(","))) for xy in path.split()] for name, path in shapes if name == style]


def test_a_load_halfway_along_the_raceway_line_is_drawn_there():
    chart = limit_diagram(ring(load_points=[[1000, 250]]), {})
    [[start, end]] = drawn(chart.lines, "raceway")
    assert (start[0], end[1]) == (LEFT, BOTTOM)
    assert chart.points[0] == pytest.approx(((start[0] + end[0]) / 2, (start[1] + end[1]) / 2), abs=0.1)


def test_a_load_far_outside_the_curves_is_still_inside_the_frame():
    [(x, y)] = limit_diagram(ring(load_points=[[9000, 70000]]), {}).points
    assert LEFT < x < RIGHT and TOP < y < BOTTOM


def test_neighbouring_load_cases_both_get_their_number():
    chart = limit_diagram(ring(load_points=[[175, 270], [112, 318]]), {})
    assert [label.text for label in chart.labels] == ["1", "2"]


def test_an_estimated_curve_and_a_missing_one_say_so():
    chart = limit_diagram(ring(bolt_curve=[]), {})
    assert [text for _, text in chart.legend] == ["Raceway limit (estimate)", "Load point"]
    assert "no bolt curve" in chart.notes[0]


def test_a_suspended_load_warns_that_the_bolt_curve_does_not_hold():
    assert "suspended" in limit_diagram(ring(), {"load_cases": [{"axial_load_kn": -1}]}).notes[-1]
    assert "suspended" not in limit_diagram(ring(), {"axial_load_kn": 1}).notes[-1]


def test_no_diagram_without_its_figures():
    assert limit_diagram(part(), {}) is None
    assert campbell_diagram({}) is None
    assert campbell_diagram(torsion([], [1], [0, 1500])) is None


def test_order_two_meets_50_hz_at_1500_rpm():
    chart = campbell_diagram(torsion([50], [2], [1500, 1500]))
    [[(x0, y0), (x1, y1)]] = drawn(chart.lines, "order")
    [[(speed_x, _), _]] = drawn(chart.lines, "speed")
    [[(_, mode_y), _]] = drawn(chart.lines, "mode")
    [[(_, band_y), *_]] = drawn(chart.areas, "margin")
    assert y0 + (y1 - y0) * (speed_x - x0) / (x1 - x0) == pytest.approx(mode_y, abs=0.2)
    assert (BOTTOM - band_y) / (BOTTOM - mode_y) == pytest.approx(0.8, abs=0.01)


def test_a_mode_far_above_every_excitation_is_listed_but_not_drawn():
    chart = campbell_diagram(torsion([30, 4000], [1], [1500, 1500]))
    assert len(drawn(chart.lines, "mode")) == 1
    assert "30 Hz, 4000 Hz; 1 of them above the diagram" in chart.notes[1]


@given(
    st.lists(st.floats(0, 1e15), min_size=1, max_size=5),
    st.lists(st.floats(5e-324, 1e9), min_size=1, max_size=5),
    st.lists(st.floats(0, 2e5), min_size=2, max_size=2),
)
def test_any_campbell_diagram_stays_inside_its_frame(modes_hz, orders, range_rpm):
    chart = campbell_diagram(torsion(sorted(modes_hz), sorted(orders), sorted(range_rpm)))
    points = [point for style in ("mode", "order", "speed") for line in drawn(chart.lines, style) for point in line]
    assert points and all(LEFT <= x <= RIGHT and TOP <= y <= BOTTOM for x, y in points)
