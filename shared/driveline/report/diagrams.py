"""The limit diagram and the Campbell diagram, from the figures in a result's `values`."""

from collections.abc import Sequence

from driveline.report.charts import CHARACTER_WIDTH, LABEL_HEIGHT, Axis, Chart
from driveline.report.figures import figure, rounded
from driveline.report.listings import Json
from driveline.report.sections import check_named

HEADROOM = 1.08
MOST_NUMBERED_POINTS = 20
MOST_NAMED_MODES = 6
# A mode further than this above the highest excitation is listed but not drawn.
MODE_REACH = 2.5
# Past this ratio of the highest to the lowest frequency that matters, a linear axis would flatten the lowest.
LINEAR_SPAN = 25
CURVE_STEPS = 48


def limit_diagram(part: Json, request: Json) -> Chart | None:
    values = part["values"]
    raceway, bolts, loads = (values.get(name) or [] for name in ("raceway_curve", "bolt_curve", "load_points"))
    loads = [point for point in loads if None not in point]
    if not raceway or not loads:
        return None
    everything = [*raceway, *bolts, *loads]
    chart = Chart(
        "Limit diagram",
        Axis.linear("Equivalent axial load, kN", HEADROOM * max(axial for axial, _ in everything)),
        Axis.linear("Equivalent tilting moment, kN·m", HEADROOM * max(moment for _, moment in everything)),
    )
    for style, name, curve in (("raceway", "Raceway limit", raceway), ("bolts", "Bolt limit", bolts)):
        if curve:
            check = check_named(part["checks"], style)
            chart.add_line(style, curve)
            chart.legend.append((style, f"{name} (estimate)" if check and check["basis"] == "estimated" else name))
    chart.points = list(dict.fromkeys(chart.place(*point) for point in loads))
    chart.legend.append(("point", "Load point" if len(loads) == 1 else "Load cases"))
    if len(loads) == 1:
        axial_kn, moment_knm = loads[0]
        text = f"{figure(axial_kn)} kN, {figure(moment_knm)} kN·m"
        chart.add_label(
            text, loads[0], (8, 4) if chart.x_axis.share(axial_kn) < 0.8 else (-CHARACTER_WIDTH * len(text), -8)
        )
    elif len(loads) <= MOST_NUMBERED_POINTS:
        for number, point in enumerate(loads, start=1):
            chart.add_label(
                str(number), point, (6, 4), (-3, -7), (-3, 15), (-6 - CHARACTER_WIDTH * len(str(number)), 4)
            )
    chart.notes.append(
        "A load point must lie under both curves."
        if bolts
        else "A load point must lie under the curve. There is no bolt curve, as this ring's bolts are not known."
    )
    if any((case.get("axial_load_kn") or 0) < 0 for case in request.get("load_cases") or [request]):
        chart.notes.append(
            "A suspended load is drawn by its size. The bolt curve does not hold for it: read the check of the bolts."
        )
    return chart


def campbell_diagram(values: Json) -> Chart | None:
    modes_hz = [mode_hz for mode_hz in values.get("natural_frequencies_hz") or [] if mode_hz is not None]
    if not modes_hz:
        return None
    orders, (low_rpm, high_rpm) = values["excitation_orders"], values["running_range_rpm"]
    margin = values["resonance_margin_percent"] / 100
    speeds = Axis.linear("Speed of the source, rpm", HEADROOM * high_rpm)
    highest_excitation_hz = max(orders) * high_rpm / 60
    drawn_hz = [mode_hz for mode_hz in modes_hz if mode_hz <= MODE_REACH * highest_excitation_hz] or modes_hz[:1]
    chart = Chart("Campbell diagram", speeds, _frequency_axis(drawn_hz, highest_excitation_hz, margin))
    top_hz = chart.y_axis.end
    if low_rpm < high_rpm:
        chart.add_area("range", [(low_rpm, 0), (high_rpm, 0), (high_rpm, top_hz), (low_rpm, top_hz)])
    for speed_rpm in dict.fromkeys((low_rpm, high_rpm)):
        chart.add_line("speed", [(speed_rpm, 0), (speed_rpm, top_hz)])
    for number, mode_hz in enumerate(modes_hz, start=1):
        if mode_hz <= top_hz:
            below_hz, above_hz = mode_hz * (1 - margin), mode_hz * (1 + margin)
            chart.add_area("margin", [(0, below_hz), (speeds.end, below_hz), (speeds.end, above_hz), (0, above_hz)])
            chart.add_line("mode", [(0, mode_hz), (speeds.end, mode_hz)])
        if mode_hz <= top_hz and number <= MOST_NAMED_MODES:
            at = _clear_speed_rpm(chart, mode_hz, orders), mode_hz
            chart.add_label(f"Mode {number}, {figure(mode_hz)} Hz", at, (6, -4), style="strong")
    for order in reversed(orders):
        _add_order(chart, order)
    running = " to ".join(dict.fromkeys(map(figure, (low_rpm, high_rpm))))
    chart.legend += [
        ("mode", "Natural frequency"),
        ("margin", f"Margin, ±{figure(values['resonance_margin_percent'])} %"),
        ("order", "Excitation order"),
        ("speed", f"Running at {running} rpm"),
    ]
    above = sum(mode_hz > top_hz for mode_hz in modes_hz)
    chart.notes += [
        "No excitation should lie inside a margin at a running speed.",
        f"Natural frequencies: {', '.join(f'{figure(mode_hz)} Hz' for mode_hz in modes_hz)}"
        + (f"; {above} of them above the diagram." if above else "."),
        f"Orders, in pulses a turn of the source: {', '.join(map(figure, orders))}.",
    ]
    return chart


def _frequency_axis(modes_hz: Sequence[float], highest_excitation_hz: float, margin: float) -> Axis:
    most_hz = HEADROOM * max(modes_hz[-1] * (1 + margin), highest_excitation_hz)
    least_hz = min(modes_hz[0], highest_excitation_hz)
    if least_hz > 0 and most_hz > LINEAR_SPAN * least_hz:
        return Axis.logarithmic("Frequency, Hz (logarithmic)", least_hz / 2, most_hz)
    return Axis.linear("Frequency, Hz", most_hz)


def _clear_speed_rpm(chart: Chart, mode_hz: float, orders: Sequence[float]) -> float:
    """Where the fewest orders run through a mode's label, which takes a fifth of the width."""
    fifth_rpm, mode_y = chart.x_axis.end / 5, chart.place(0, mode_hz)[1]

    def crossings(from_rpm: float) -> int:
        return sum(
            chart.place(0, order * from_rpm / 60)[1] > mode_y - LABEL_HEIGHT
            and chart.place(0, order * (from_rpm + fifth_rpm) / 60)[1] < mode_y
            for order in orders
        )

    return min((step * fifth_rpm / 2 for step in range(7)), key=crossings)


def _add_order(chart: Chart, order: float) -> None:
    """From where it enters the diagram to where it leaves it, at the right or at the top."""
    start_rpm = 60 * chart.y_axis.ticks[0] / order
    end_rpm = min(chart.x_axis.end, 60 * chart.y_axis.end / order)
    if start_rpm >= end_rpm:
        return
    speeds_rpm = [start_rpm, end_rpm]
    if chart.y_axis.is_logarithmic:
        speeds_rpm = [start_rpm * (end_rpm / start_rpm) ** (step / CURVE_STEPS) for step in range(CURVE_STEPS + 1)]
    chart.add_line("order", [(speed_rpm, order * speed_rpm / 60) for speed_rpm in speeds_rpm])
    shift = (5, 3) if end_rpm == chart.x_axis.end else (-6, -5)
    chart.add_label(f"{rounded(order, 3)}×", (end_rpm, order * end_rpm / 60), shift)
