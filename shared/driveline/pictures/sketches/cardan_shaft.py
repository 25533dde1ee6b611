"""A cardan shaft from the side, laid straight, over a diagram of how it is fitted."""

import math

from driveline.contracts.labels import label
from driveline.pictures.canvas import Box, Point
from driveline.pictures.draughting import arc
from driveline.pictures.sketches.sheet import BELOW, LEFT, RIGHT, Sheet, rectangle
from driveline.pictures.subjects import Subject

HALF_LENGTH_PX = 122
SWING_RADIUS_PX = 27
JOINT_PX = 27
FLANGE_PX = 5
ENDS = {"input": LEFT, "output": RIGHT}
ARM_PX, MIDDLE_PX = 55, 110


def draw_cardan_shaft(sheet: Sheet, _: str, subject: Subject) -> str | None:
    swing_mm, design = sheet.values.get("swing_mm"), sheet.values.get("design")
    if not swing_mm:
        return None
    sheet.is_in_proportion = False
    scale, is_double_joint = SWING_RADIUS_PX / swing_mm, design == "GK"
    half = 2.1 * JOINT_PX if is_double_joint else HALF_LENGTH_PX
    if not is_double_joint:
        _draw_middle(sheet, sheet.held(scale * sheet.size_mm("tube_outer_mm", 0.55 * swing_mm), 8, 22))
    flanges = {end: sheet.held(scale * sheet.size_mm(f"{end}_flange_mm", swing_mm), 18, 42) for end in ENDS}
    for end, side in ENDS.items():
        _draw_joint(sheet, side, half, flanges[end])
    reach = max(SWING_RADIUS_PX, *flanges.values())
    sheet.covers(Box(-half, -reach, half, reach))
    sheet.axis(-half, half)
    for end, side in ENDS.items():
        sheet.diameter(f"{end}_flange_mm", side, side * half, flanges[end])
    top = (JOINT_PX - half, -SWING_RADIUS_PX)
    sheet.leader(sheet.figure("swing_mm", "Swing Ø"), top, (top[0] + 12, -reach - 16))
    sheet.length("length_mm", BELOW, (-half, flanges["input"]), (half, flanges["output"]))
    _draw_angles(sheet, is_w=subject.request.get("arrangement") == "w")
    sheet.note(sheet.figure("closed_length_mm", "Closed length ", sheet.figure("slide_mm", ", slide ")))
    bolts = {end: _bolts(sheet, end) for end in ENDS}
    for name, text in ({"Each": bolts["input"]} if bolts["input"] == bolts["output"] else bolts).items():
        sheet.note(text and f"{label(name)} flange: {text}")
    shown = (
        "Cardan shaft at its fitted length, laid straight with its input on the left, and below it the joints' angles."
    )
    return shown + " See the maker's drawing for the ends of an intermediate shaft." * (design in ("FZ", "Z"))


def _bolts(sheet: Sheet, end: str) -> str:
    count, bolt = sheet.values.get(f"{end}_bolts"), sheet.code(f"{end}_bolt")
    pattern = f"{count} × {bolt}{sheet.figure(f'{end}_bolt_circle_mm', ' on Ø')}" if count and bolt else ""
    return ", ".join(filter(None, (pattern, sheet.figure(f"{end}_centring_mm", "spigot Ø"))))


def _draw_middle(sheet: Sheet, tube: float) -> None:
    """The tube is broken, as its length is not drawn to scale."""
    canvas, end, slides = sheet.canvas, HALF_LENGTH_PX - 2 * JOINT_PX, bool(sheet.values.get("slide_mm"))
    gap_x = 42.0 if slides else 14.0
    wave = [(2.5 * math.sin(math.pi * step / 4), tube * step / 4) for step in range(-4, 5)]
    start = -12 if slides else -end
    canvas.polygon("body", [(start, tube), (start, -tube), *((gap_x - 3 + x, y) for x, y in wave)])
    canvas.polygon("body", [(end, tube), (end, -tube), *((gap_x + 3 + x, y) for x, y in wave)])
    if slides:
        canvas.polygon("body", rectangle(-36, start, -0.62 * tube, 0.62 * tube))
        canvas.lines("thin", [[(-36, share * tube), (start, share * tube)] for share in (-0.42, -0.21, 0.21, 0.42)])
        canvas.polygon("body", rectangle(-end, -36, -0.9 * tube, 0.9 * tube))
    sheet.leader(sheet.figure("tube_outer_mm", "Tube Ø"), (28, -tube), (44, -SWING_RADIUS_PX - 31))


def _draw_joint(sheet: Sheet, side: int, half: float, flange: float) -> None:
    """The flange's yoke is seen from its side, and the other yoke's two ears from their edges."""
    canvas, swing, x = sheet.canvas, SWING_RADIUS_PX, side * (half - JOINT_PX)
    ears = [(JOINT_PX + 3, 15), (JOINT_PX - 9, swing), (-9, swing), (-9, swing - 10), (13, swing - 10), (17, 8)]
    canvas.polygon("body", rectangle(x - 5, x + 5, 10 - swing, swing - 10))
    canvas.polygon("body", [(x - side * dx, y) for dx, y in (*ears, *((dx, -y) for dx, y in ears[::-1]))])
    foot = JOINT_PX - FLANGE_PX
    eye = [(-foot, -17.0), *arc((0, 0), 11.5, -80, 80), (-foot, 17)]
    canvas.polygon("body", [(x - side * dx, y) for dx, y in eye])
    canvas.circle("outline", (x, 0), 6.5)
    canvas.polygon("body", rectangle(side * half, side * (half - FLANGE_PX), -flange, flange))
    sheet.upright_axis(x, 4 - swing, swing)


def _draw_angles(sheet: Sheet, *, is_w: bool) -> None:
    """The middle part lies level, so that each connected shaft leaves it at its true angle."""
    angles_deg = [sheet.values.get(f"{end}_angle_deg") for end in ENDS]
    if None in angles_deg:
        return
    canvas, rise = sheet.canvas, ARM_PX * math.sin(math.radians(max(filter(None, angles_deg), default=0)))
    y = sheet.lane_y(BELOW) + 10 + rise * (not is_w)
    canvas.line("shaft", (-MIDDLE_PX / 2, y), (MIDDLE_PX / 2, y))
    for side, angle_deg, down in zip(ENDS.values(), angles_deg, (1, 1 if is_w else -1), strict=True):
        angle, joint = math.radians(angle_deg or 0), (side * MIDDLE_PX / 2, y)
        end: Point = (joint[0] + side * ARM_PX * math.cos(angle), y + down * ARM_PX * math.sin(angle))
        canvas.line("shaft", joint, end)
        canvas.line("centre", joint, (joint[0] + side * (ARM_PX + 8), y))
        canvas.line(
            "dimension", *((joint[0] + side * x, y + down * dy) for x, dy in arc((0, 0), ARM_PX + 4, 0, angle_deg or 0))
        )
        canvas.circle("body", joint, 4)
        at = (joint[0] + side * (ARM_PX + 11), (y + end[1]) / 2 + 4)
        canvas.text(at, sheet.said(sheet.units.quantity(angle_deg or 0, "°")), "start" if side > 0 else "end", "accent")
    canvas.text((0, y - 7), f"{'W' if is_w else 'Z'} arrangement", "middle", "quiet")
    sheet.covers(Box(0, 0, 0, y + rise))
