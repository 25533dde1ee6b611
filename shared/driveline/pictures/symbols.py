"""The schematic's symbols. Each is drawn about (0, 0), on a shaft that runs along the x axis."""

from typing import NamedTuple


class Symbol(NamedTuple):
    """The line's shaft comes to within `reach` of its middle. A stroke is a style and an SVG path."""

    reach: float
    strokes: tuple[tuple[str, str], ...]


def _circle(x: float, y: float, radius: float) -> str:
    half = f"a{radius:g} {radius:g} 0 1 0"
    return f"M{x - radius:g} {y:g}{half} {2 * radius:g} 0{half} {-2 * radius:g} 0z"


def _ground(x: float, y: float, length: int) -> tuple[str, str]:
    return "thin", f"M{x:g} {y:g}h{length}" + "".join(f"M{x + step:g} {y:g}l-4 4" for step in range(4, length + 1, 5))


_HUBS = ("body", "M-17-7h8v-8h6v30h-6v-8h-8zM17-7h-8v-8h-6v30h6v-8h8z")
_RING = (("body", _circle(0, 0, 22) + _circle(0, 0, 12)), ("solid", "".join(
    _circle(x, y, 2.6) for x, y in ((17, 0), (12, 12), (0, 17), (-12, 12), (-17, 0), (-12, -12), (0, -17), (12, -12))
)))  # fmt: skip
_ENGINE = Symbol(
    22,
    (
        ("body", "M-22-8h44v22h-44zM-19-21h10v13h-10zM-5-21h10v13h-10zM9-21h10v13h-10zM-16 14h32l3 6h-38z"),
        ("outline", "M-22 0h4v-4h8v4h6v8h8v-8h6v-4h8v4h4"),
        ("solid", "M-19-18h10v4h-10zM-5-13h10v4h-10zM9-18h10v4h-10z"),
    ),
)
_TURBINE = Symbol(20, (("body", "M-20-8L20-21v42L-20 8z"), ("thin", "M-10-11v22M0-14v28M10-17v34")))

SYMBOLS = {
    "electric_motor": Symbol(
        22,
        (
            ("body", "M-16 15h32l4 6h-40zM-6-21h14v6h-14zM-24-11l4-4h38l4 4v22l-4 4h-38l-4-4z"),
            ("thin", "M-16-15v30M17-15v30"),
            ("outline", "M-6 6v-12l6.5 9l6.5-9v12"),
        ),
    ),
    **dict.fromkeys(("diesel_engine", "petrol_engine", "steam_engine"), _ENGINE),
    **dict.fromkeys(("steam_turbine", "water_turbine"), _TURBINE),
    "coupling": Symbol(17, (_HUBS, ("solid", "M-3-12h6v24h-6z"))),
    "grid": Symbol(17, (_HUBS, ("outline", "M-6-11h12v5.5h-12v5.5h12v5.5h-12v5.5h12"))),
    "steel_gear": Symbol(
        20,
        (
            ("body", "M-20-6h18v12h-18zM20-6h-18v12h18z"),
            ("solid", "M-13-12h6v6h-6zM7-12h6v6h-6zM-13 6h6v6h-6zM7 6h6v6h-6z"),
            ("outline", "M-17-9v-5h34v5M-17 9v5h34v-5M0-14v-6M0 14v6"),
        ),
    ),
    "gear_stage": Symbol(
        25,
        (
            ("body", "M-25-21h50v42h-50z"),
            ("outline", _circle(-13, 0, 7.5) + _circle(8, 0, 13.5)),
            ("thin", "M-16 0h6M-13-3v6M5 0h6M8-3v6"),
        ),
    ),
    "cardan_shaft": Symbol(
        0,
        (
            ("body", "M-12-5h24v10h-24z" + _circle(-25, 0, 8) + _circle(25, 0, 8)),
            ("outline", "M-30.5-5.5l11 11m0-11l-11 11M19.5-5.5l11 11m0-11l-11 11M-3-5v10"),
        ),
    ),
    "shaft": Symbol(
        32,
        (
            ("body", "M-32-3.5h16v-3h32v3h16v7h-16v3h-32v-3h-16z"),
            ("body", "M-23 4l-7 12h14zM23 4l-7 12h14z"),
            _ground(-33, 16, 20),
            _ground(13, 16, 20),
        ),
    ),
    "rolling_bearing": Symbol(
        0,
        (
            ("body", "M-9-19h18v16h-18zM-9 3h18v16h-18z"),
            ("outline", _circle(0, -11, 4.5) + _circle(0, 11, 4.5)),
            _ground(-17, 19, 34),
        ),
    ),
    "plain_bearing": Symbol(
        0,
        (
            ("body", "M-11-18h22v36h-22z"),
            ("body", "M-15-8a17 17 0 0 1 30 0v16a17 17 0 0 1-30 0z"),
            ("outline", "M-15-5h30M-15 5h30"),
        ),
    ),
    "slewing_ring": Symbol(0, _RING),
    "geared_ring": Symbol(30, (*_RING, ("solid", _circle(-27.5, 0, 5)))),
    "load": Symbol(17, (("body", _circle(0, 0, 17)), ("outline", "M-9 0a9 9 0 1 1 9 9m4-4l-4 4 4 4"))),
    "drum": Symbol(
        20,
        (
            ("body", _circle(-10, 0, 10) + "M8-20h14v10h-14z"),
            ("outline", "M-10-10h40M-10 10h40"),
            ("solid", _circle(-10, 0, 2)),
        ),
    ),
    "hoist": Symbol(
        11,
        (("body", _circle(0, 0, 11) + "M7 15h8l3 9h-14z"), ("outline", "M11 0v15"), ("solid", _circle(0, 0, 2))),
    ),
}
VERDICT_MARKS = {
    "pass": "M-4 .5l2.5 2.5l5-6",
    "review": "M0-4v4.5M0 3.7v.1",
    "incomplete": "M-2.2-1.8a2.2 2.2 0 1 1 3 2q-.8.3-.8 1M0 3.9v.1",
    "fail": "M-3-3l6 6M3-3l-6 6",
}
