"""A rolling bearing in section, with its sleeve or beside its housing."""

from driveline.contracts.labels import label
from driveline.pictures.canvas import Box, Point
from driveline.pictures.draughting import arc
from driveline.pictures.lettering import within_a_sentence
from driveline.pictures.sketches.raceways import INSERT_OUTER_WIDTH, INSIDES, Section
from driveline.pictures.sketches.sheet import BELOW, LEFT, RIGHT, Sheet, rectangle
from driveline.pictures.subjects import Subject

OUTER_RADIUS_PX, HOUSED_RADIUS_PX = 95, 56
# Of the outer radius. A thinner section is drawn enlarged.
LEAST_HEIGHT, MOST_HEIGHT = 0.24, 0.8
WIDEST_INSERT_OUTER_RING = 1.5
HOUSING_RADIUS_PX = 34
HOUSINGS = {"pillow_block": "a pillow block", "square_flange": "a square flange", "oval_flange": "an oval flange"}
# Where the faces end, in widths from the middle: at the bore, and at the outside.
_FACES = {
    "insert_ball": ((-0.5, 0.5), (0.0, 0.0)),
    "tapered_roller": ((-0.42, 0.5), (-0.5, 0.28)),
    "spherical_roller_thrust": ((-0.5, 0.16), (0.0, 0.5)),
}


def draw_rolling_bearing(sheet: Sheet, family: str, _subject: Subject) -> str | None:
    bore_mm, outer_mm, housing = (sheet.values.get(name) for name in ("bore_mm", "outer_mm", "housing"))
    if not bore_mm or not outer_mm or family not in INSIDES:
        return None
    radius = HOUSED_RADIUS_PX if housing in HOUSINGS else OUTER_RADIUS_PX
    height_mm = (outer_mm - bore_mm) / 2
    height = radius * sheet.held(1 - bore_mm / outer_mm, LEAST_HEIGHT, MOST_HEIGHT)
    width = height * sheet.held(sheet.size_mm("width_mm", height_mm) / height_mm, 0.3, 1.5 * radius / height)
    # An insert's width is that of its outer ring, unless it is so great that it must be the inner ring's.
    is_outer_width = family == "insert_ball" and width < WIDEST_INSERT_OUTER_RING * height
    half, face = width / 2, radius - height * (0.09 if is_outer_width else 0.7)
    width /= INSERT_OUTER_WIDTH if is_outer_width else 1
    section = Section(sheet, radius - height, height, width)
    (bore_left, bore_right), (_, outer_right) = _FACES.get(family, ((-0.5, 0.5), (-0.5, 0.5)))
    _draw_far_half(section, family, bore_left, bore_right)
    INSIDES[family](section)
    is_sealed = bool(sheet.values.get("sealed"))
    if is_sealed and family != "insert_ball":
        section.seals(0.45)
    sheet.covers(Box(-width / 2, -radius, width / 2, radius))
    has_sleeve = sheet.size_mm("shaft_mm", bore_mm) < bore_mm
    if has_sleeve:
        _draw_sleeve(section, sheet.values["shaft_mm"] / bore_mm)
    else:
        sheet.axis(-width / 2, width / 2)
    sheet.diameter("bore_mm", LEFT, bore_left * width, section.bore_radius)
    sheet.diameter("outer_mm", RIGHT, outer_right * width, radius)
    sheet.length("width_mm", BELOW, (-half, face), (half, face))
    sheet.note_seats()
    name = f"{label(family)} bearing"
    shown = f"{f'Sealed {within_a_sentence(name)}' if is_sealed else name}{' on an adapter sleeve' * has_sleeve}"
    if housing not in HOUSINGS:
        return f"{shown}, in section."
    _draw_housing(sheet, housing, bore_mm / outer_mm)
    return (
        f"{shown}, in section, and its unit with {HOUSINGS[housing]}, whose sizes are the maker's and not known here."
    )


def _draw_far_half(section: Section, family: str, bore_left: float, bore_right: float) -> None:
    """The edges that are seen behind the cut."""
    if family == "insert_ball":
        edges = [(-INSERT_OUTER_WIDTH / 2, INSERT_OUTER_WIDTH / 2, 0.9)]
    else:
        edges = [(-0.5, 0.28 if family == "tapered_roller" else 0.5, 0.6)]
    for left, right, share in (*edges, (bore_left, bore_right, 0)):
        (x0, radius), (x1, _) = section.at(left, share), section.at(right, share)
        section.sheet.canvas.polygon("body", rectangle(x0, x1, -radius, radius))


def _draw_sleeve(section: Section, shaft_share: float) -> None:
    """With its lock nut, on the right."""
    sheet, bore, face = section.sheet, section.bore_radius, section.width / 2
    shaft, end = bore * sheet.held(shaft_share, 0.5, 0.96), face + 0.36 * section.height + 3
    sheet.canvas.polygon("body", rectangle(-face, end, -shaft, shaft))
    sheet.mirrored("rubber", rectangle(-face, end, shaft, bore))
    sheet.turned(rectangle(face + 1.5, end - 1.5, bore, bore + 0.33 * section.height), -1)
    sheet.covers(Box(0, 0, end, 0))
    sheet.axis(-face, end)
    sheet.diameter("shaft_mm", RIGHT, end, shaft)


def _draw_housing(sheet: Sheet, housing: str, bore_share: float) -> None:
    """Seen along the shaft, smaller than the section and to its right."""
    canvas, boss = sheet.canvas, HOUSING_RADIUS_PX
    reach = 1.35 * boss if housing == "square_flange" else 1.95 * boss
    x = sheet.lane_x(RIGHT) + reach - 4
    holes: list[Point] = []
    if housing == "pillow_block":
        foot, base = 0.62 * boss, 1.08 * boss
        side = [(reach, base), (reach, foot), (1.2 * boss, foot)]
        canvas.polygon(
            "body",
            [
                *((x + dx, y) for dx, y in side),
                *arc((x, 0), boss, -8, -172, 24),
                *((x - dx, y) for dx, y in side[::-1]),
            ],
        )
        for bolt_x in (x - 1.55 * boss, x + 1.55 * boss):
            canvas.lines("hidden", [[(bolt_x + dx, foot), (bolt_x + dx, base)] for dx in (-5, 5)])
            sheet.upright_axis(bolt_x, foot, base)
    elif housing == "square_flange":
        canvas.rectangle("body", Box(x - reach, -reach, x + reach, reach), rounding=12)
        holes = [(x + dx * boss, dy * boss) for dx in (-1, 1) for dy in (-1, 1)]
    else:
        ear, holes = 0.4 * boss, [(x - 1.55 * boss, 0), (x + 1.55 * boss, 0)]
        half = [*arc((1.55 * boss, 0), ear, -67, 67), *arc((0, 0), boss, 67, 113)]
        canvas.polygon("body", [(x + turn * dx, turn * y) for turn in (1, -1) for dx, y in half])
    for hole_x, hole_y in holes:
        canvas.circle("outline", (hole_x, hole_y), 5)
        canvas.lines(
            "thin", [[(hole_x - 8, hole_y), (hole_x + 8, hole_y)], [(hole_x, hole_y - 8), (hole_x, hole_y + 8)]]
        )
    bore = 0.75 * min(max(bore_share, 0.3), 0.7)
    for share in (1.0,) * (housing != "pillow_block") + (0.75, bore + 0.11, bore):
        canvas.circle("outline", (x, 0), share * boss)
    sheet.axis(x - boss, x + boss)
    sheet.upright_axis(x, -boss, boss + 4)
    sheet.covers(Box(0, 0, x + reach - 4, 0))
    canvas.text((x, 1.35 * boss + 18), sheet.said("Unit, not to scale"), "middle", "quiet")
