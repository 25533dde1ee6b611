"""The limit diagram and the Campbell diagram, from the figures in a result's `values`."""

from collections.abc import Sequence

from driveline.pictures.canvas import Anchor, Drawing
from driveline.pictures.charts import Axis, Chart
from driveline.pictures.figures import Units, figure, rounded
from driveline.pictures.lettering import LINE_PX, width_px
from driveline.pictures.subjects import Json, Subject

HEADROOM = 1.08
MOST_NUMBERED_POINTS = 20
MOST_NAMED_MODES = 6
MOST_BOLD_LINES = 20
# A mode further than this above the highest excitation is listed but not drawn.
MODE_REACH = 2.5
# Past this ratio of the highest to the lowest frequency that matters, a linear axis would flatten the lowest.
LINEAR_SPAN = 25
CURVE_STEPS = 48
LABEL_STEPS = 12

_AROUND_A_POINT: list[tuple[float, float, Anchor]] = [
    (7, 4, "start"),
    (0, -8, "middle"),
    (0, 15, "middle"),
    (-7, 4, "end"),
    (0, -8, "end"),
]


def limit_diagram(ring: Subject, units: Units, width: int) -> Drawing | None:
    raceway, bolts, loads = (
        [(units.value(point[0], "kN"), units.value(point[1], "kN·m")) for point in points if None not in point]
        for points in (ring.values.get(name) or [] for name in ("raceway_curve", "bolt_curve", "load_points"))
    )
    if ring.part is None or not raceway or not loads:
        return None
    everything, force_unit, moment_unit = [*raceway, *bolts, *loads], units.name("kN"), units.name("kN·m")
    chart = Chart(
        Axis.linear(f"Equivalent axial load, {force_unit}", HEADROOM * max(axial for axial, _ in everything)),
        Axis.linear(f"Equivalent tilting moment, {moment_unit}", HEADROOM * max(moment for _, moment in everything)),
        width,
    )
    estimated = {check["id"] for check in ring.part["checks"] if check["basis"] == "estimated"}
    legend = []
    for check, style, name, curve in (
        ("raceway", "curve", "Raceway limit", raceway),
        ("bolts", "second-curve", "Bolt limit", bolts),
    ):
        if curve:
            chart.line(style, curve)
            legend.append((style, f"{name} (estimate)" if check in estimated else name))
    chart.points(loads)
    legend.append(("point", "Load point" if len(loads) == 1 else "Load cases"))
    if len(loads) == 1:
        [(axial, moment)] = loads
        chart.label(f"{figure(axial)} {force_unit}, {figure(moment)} {moment_unit}", loads[0], *_AROUND_A_POINT)
    elif len(loads) <= MOST_NUMBERED_POINTS:
        for number, point in enumerate(loads, start=1):
            chart.label(str(number), point, *_AROUND_A_POINT)
    caption = (
        "A load point must lie under both curves."
        if bolts
        else "A load point must lie under the curve. There is no bolt curve, as this ring's bolts are not known."
    )
    if any((case.get("axial_load_kn") or 0) < 0 for case in ring.request.get("load_cases") or [ring.request]):
        caption += " A suspended load is drawn by its size. The bolt curve does not hold for it: read the bolts' check."
    return Drawing(ring.title("Limit diagram"), caption, chart.svg("Limit diagram", legend))


def campbell_diagram(values: Json, width: int) -> Drawing | None:
    modes_hz = [mode_hz for mode_hz in values.get("natural_frequencies_hz") or [] if mode_hz is not None]
    if not modes_hz:
        return None
    orders, (low_rpm, high_rpm) = values["excitation_orders"], values["running_range_rpm"]
    margin = values["resonance_margin_percent"] / 100
    speeds = Axis.linear("Speed of the motor or engine, rpm", HEADROOM * high_rpm)
    highest_excitation_hz = max(orders) * high_rpm / 60
    drawn_hz = [mode_hz for mode_hz in modes_hz if mode_hz <= MODE_REACH * highest_excitation_hz] or modes_hz[:1]
    frequencies = _frequency_axis(drawn_hz, highest_excitation_hz, margin)
    chart = Chart(speeds, frequencies, width, right_margin=8 + max(width_px(_order_name(order)) for order in orders))
    top_hz = frequencies.end
    shown_hz = [mode_hz for mode_hz in modes_hz if mode_hz <= top_hz]
    fine = "fine-" * (len(shown_hz) + len(orders) > MOST_BOLD_LINES)
    if low_rpm < high_rpm:
        chart.area("second-band", [(low_rpm, 0), (high_rpm, 0), (high_rpm, top_hz), (low_rpm, top_hz)])
    for below_hz, above_hz in _margins_hz(shown_hz, margin):
        chart.area("band", [(0, below_hz), (speeds.end, below_hz), (speeds.end, above_hz), (0, above_hz)])
    for speed_rpm in dict.fromkeys((low_rpm, high_rpm)):
        chart.line("second-curve", [(speed_rpm, 0), (speed_rpm, top_hz)])
    for number, mode_hz in enumerate(shown_hz, start=1):
        chart.line(f"{fine}curve", [(0, mode_hz), (speeds.end, mode_hz)])
        if number <= MOST_NAMED_MODES:
            _name_mode(chart, f"Mode {number}, {figure(mode_hz)} Hz", mode_hz, orders, (low_rpm, high_rpm))
    for order in reversed(orders):
        _add_order(chart, order, f"{fine}order")
    running = " to ".join(dict.fromkeys(map(figure, (low_rpm, high_rpm))))
    legend = [
        (f"{fine}curve", "Natural frequency"),
        ("band", f"Margin, ±{figure(values['resonance_margin_percent'])} %"),
        (f"{fine}order", "Excitation order"),
        ("second-curve", f"Running at {running} rpm"),
    ]
    above = len(modes_hz) - len(shown_hz)
    caption = (
        "No excitation should lie inside a margin at a running speed. "
        f"Natural frequencies: {', '.join(f'{figure(mode_hz)} Hz' for mode_hz in modes_hz)}"
        + (f"; {above} of them above the diagram. " if above else ". ")
        + f"Orders, in pulses a turn of the motor or engine: {', '.join(map(figure, orders))}."
    )
    return Drawing("Campbell diagram", caption, chart.svg("Campbell diagram", legend))


def _frequency_axis(modes_hz: Sequence[float], highest_excitation_hz: float, margin: float) -> Axis:
    most_hz = HEADROOM * max(modes_hz[-1] * (1 + margin), highest_excitation_hz)
    least_hz = min(modes_hz[0], highest_excitation_hz)
    if least_hz > 0 and most_hz > LINEAR_SPAN * least_hz:
        return Axis.logarithmic("Frequency, Hz (logarithmic)", least_hz / 2, most_hz)
    return Axis.linear("Frequency, Hz", most_hz)


def _margins_hz(modes_hz: Sequence[float], margin: float) -> list[tuple[float, float]]:
    """Those that overlap are joined, as many tints on each other would hide the lines."""
    bands: list[tuple[float, float]] = []
    for mode_hz in modes_hz:
        below_hz = mode_hz * (1 - margin)
        if bands and below_hz <= bands[-1][1]:
            below_hz = bands.pop()[0]
        bands.append((below_hz, mode_hz * (1 + margin)))
    return bands


def _name_mode(chart: Chart, text: str, mode_hz: float, orders: Sequence[float], speeds_rpm: Sequence[float]) -> None:
    """Where the fewest lines run through the label."""
    share = min((width_px(text, is_bold=True) + 12) / (chart.frame.right - chart.frame.left), 1)
    length_rpm, mode_y = share * chart.x_axis.end, chart.place(0, mode_hz)[1]

    def crossings(from_rpm: float) -> int:
        to_rpm = from_rpm + length_rpm
        return sum(from_rpm < speed_rpm < to_rpm for speed_rpm in speeds_rpm) + sum(
            chart.place(0, order * from_rpm / 60)[1] > mode_y - LINE_PX
            and chart.place(0, order * to_rpm / 60)[1] < mode_y
            for order in orders
        )

    starts_rpm = [(chart.x_axis.end - length_rpm) * step / LABEL_STEPS for step in range(LABEL_STEPS + 1)]
    chart.label(text, (min(starts_rpm, key=crossings), mode_hz), (6, -5, "start"), style="bold")


def _order_name(order: float) -> str:
    return f"{rounded(order, 3)}×"


def _add_order(chart: Chart, order: float, style: str) -> None:
    """From where it enters the diagram to where it leaves it, at the right or at the top."""
    start_rpm = 60 * chart.y_axis.ticks[0] / order
    end_rpm = min(chart.x_axis.end, 60 * chart.y_axis.end / order)
    if start_rpm >= end_rpm:
        return
    speeds_rpm = [start_rpm, end_rpm]
    if chart.y_axis.is_logarithmic:
        speeds_rpm = [start_rpm * (end_rpm / start_rpm) ** (step / CURVE_STEPS) for step in range(CURVE_STEPS + 1)]
    chart.line(style, [(speed_rpm, order * speed_rpm / 60) for speed_rpm in speeds_rpm])
    shift: tuple[float, float, Anchor] = (5, 3, "start") if end_rpm == chart.x_axis.end else (0, -5, "middle")
    chart.label(_order_name(order), (end_rpm, order * end_rpm / 60), shift)
