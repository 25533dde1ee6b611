"""One duty against one shaft."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from driveline.cardan_shafts import formulas
from driveline.cardan_shafts.duty import Duty, HalfCritical
from driveline.cardan_shafts.model import CardanShaft
from driveline.cardan_shafts.rows import VOITH, DesignRow, FlangeRow, JointRow
from driveline.catalog.rows import UNNAMED_MAKER
from driveline.contracts.cardan_shaft import CardanShaftRequest
from driveline.contracts.catalogs import Origin
from driveline.sizing.checks import Outcome, Rule, at_most, fits_outer, no_figure, unchecked, within

INTERMEDIATE_DESIGNS = ("FZ", "Z")

_VOITH = "Voith universal joint shafts"
_FATIGUE = "max(K3·MN, Mcycle, Mstart)"
REVERSING_FATIGUE = Rule("fatigue_torque", "N·m", f"{_FATIGUE} ≤ MDW", f"{_VOITH}, reversing fatigue torque")
PULSATING_FATIGUE = Rule("fatigue_torque", "N·m", f"{_FATIGUE} ≤ 1.5·MDW", f"{_VOITH}, pulsating fatigue torque")
PEAK_TORQUE = Rule("peak_torque", "N·m", "Mpeak ≤ MZ", f"{_VOITH}, rare peak torque")
FLANGE_SLIP = Rule("flange_slip", "N·m", "Mpeak ≤ MDW", "Driveline's estimate of a friction flange's grip", True)
LIFE = Rule("life", "h", "Lh,req ≤ 1.5·10⁷/(nE·βr·KB)·(CR/ME)^(10/3)", f"{_VOITH}, bearing life")
ANGLE = Rule("angle", "°", "β ≤ βmax", f"{_VOITH}, largest deflection angle")
LENGTH = Rule("length", "mm", "lz ≤ lB − Δ and lB + Δ ≤ lz + lv", f"{_VOITH}, lengths")
ROOM_FOR_JOINTS = Rule("length", "mm", "Ds ≤ lB − Δ", "Driveline's bound for two joints in a row", True)
CRITICAL_SPEED = Rule(
    "critical_speed", "rpm", "n ≤ 0.65·1.21·10⁸·√(D² + d²)/L²", "A pinned steel tube, in place of Voith's chart", True
)
HALF_CRITICAL_SPEED = Rule(
    "half_critical_speed", "%", "8 ≤ 100·|nr/nh − 1|", "Driveline's margin, as the joints excite twice a turn", True
)
SPEED_ANGLE = Rule("speed_angle", "rpm·°", "n·βr ≤ 17000·s·kL", "Dana's range of n·β, in place of Voith's chart", True)
OWN_BEARINGS = Rule("intermediate_bearing", "", "The maker confirms the shaft's own bearings", _VOITH)
EQUAL_ANGLES = Rule("equal_angles", "°", "√|β1² − β2²| ≤ βres", f"{_VOITH}, 7.4")
NEARLY_EQUAL_ANGLES = replace(
    EQUAL_ANGLES, source="Driveline's limit for angles within 1° of each other", is_estimated=True
)
TEMPERATURE = Rule("temperature", "°C", "−20 ≤ t ≤ 80", "Driveline's range for ordinary grease and seals", True)

# A figure in N·m, with the row that sets it.
_Rating = tuple[float, Origin]


def checks(duty: Duty, shaft: CardanShaft) -> Iterator[Outcome]:
    joint, build, request = shaft.joint, shaft.build, duty.request
    yield from strength_checks(duty, shaft)
    yield _angle(joint, duty)
    yield _length(shaft, duty)
    if shaft.has_tube:
        yield _critical_speed(shaft, duty)
    if nearest := duty.nearest_to_half_critical(shaft):
        yield _half_critical_speed(nearest, duty)
    yield _speed_angle(joint, duty)
    if build and build.design.design in INTERMEDIATE_DESIGNS:
        yield unchecked(OWN_BEARINGS, "An intermediate shaft has bearings of its own, which the maker must size.")
    if request.max_outer_mm is not None:
        yield _outer_diameter(shaft, request, request.max_outer_mm)
    yield from duty_checks(duty)


def strength_checks(duty: Duty, shaft: CardanShaft) -> Iterator[Outcome]:
    """Torque and life."""
    joint, design, request = shaft.joint, shaft.build.design if shaft.build else None, duty.request
    reversing_nm, origin = shaft_rating(shaft)
    fatigue = REVERSING_FATIGUE if request.reversing else PULSATING_FATIGUE
    yield at_most(fatigue, duty.fatigue_torque_nm, duty.fatigue_factor * reversing_nm, origin)
    yield _peak_torque(joint, design, duty)
    if _may_have_friction_flange(shaft, request):
        why = "A friction flange may slip at this peak; have the maker check it, or take a Q, K or H flange."
        yield at_most(FLANGE_SLIP, duty.peak_torque_nm, reversing_nm, origin, otherwise="review", why=why)
    yield _life(joint, duty)


def duty_checks(duty: Duty) -> Iterator[Outcome]:
    """Those that come out the same for every shaft."""
    request = duty.request
    residual_deg = formulas.residual_angle_deg(duty.input_angle_deg, duty.output_angle_deg)
    why = "The joints' angles differ so much that the output turns unevenly; bring them closer."
    most_deg = formulas.max_residual_angle_deg(duty.input_angle_deg, duty.output_angle_deg)
    rule = NEARLY_EQUAL_ANGLES if most_deg > 1 else EQUAL_ANGLES
    yield at_most(rule, residual_deg, most_deg, otherwise="review", why=why)
    if request.gives("temperature_c"):
        why = "Outside −20 to 80 °C the maker must confirm the grease, the seals and the spline's coating."
        yield within(TEMPERATURE, request.temperature_c, formulas.ORDINARY_TEMPERATURES_C, otherwise="review", why=why)


def shaft_rating(shaft: CardanShaft) -> _Rating:
    return reversing_rating(shaft.joint, (shaft.build.design, *shaft.flanges) if shaft.build else ())


def reversing_rating(joint: JointRow, others: Iterable[DesignRow | FlangeRow]) -> _Rating:
    """MDW: the least of the joint's, the design's and the flanges'."""
    least_knm, origin = joint.reversing_torque_knm, joint.origin
    for row in others:
        if row.reversing_torque_knm and row.reversing_torque_knm < least_knm:
            least_knm, origin = row.reversing_torque_knm, row.origin
    return 1000 * least_knm, origin


def _peak_rating(joint: JointRow, design: DesignRow | None) -> _Rating | None:
    """MZ: the least of the joint's and the design's, of those that are given."""
    joint_knm = joint.peak_torque_knm
    if design and design.peak_torque_knm and (joint_knm is None or design.peak_torque_knm < joint_knm):
        return 1000 * design.peak_torque_knm, design.origin
    return (1000 * joint_knm, joint.origin) if joint_knm else None


def _peak_torque(joint: JointRow, design: DesignRow | None, duty: Duty) -> Outcome:
    rating = _peak_rating(joint, design)
    if rating is None:
        return no_figure(PEAK_TORQUE, "The row gives no peak torque.", duty.peak_torque_nm)
    outcome = at_most(PEAK_TORQUE, duty.peak_torque_nm, *rating)
    return outcome if joint.peak_torque_knm else outcome.lacking("The joint's row gives no peak torque.")


def _may_have_friction_flange(shaft: CardanShaft, request: CardanShaftRequest) -> bool:
    if shaft.part:
        return request.flange in (None, "S") or request.output_flange == "S"
    return any(flange.flange == "S" for flange in shaft.flanges)


def _outer_diameter(shaft: CardanShaft, request: CardanShaftRequest, max_outer_mm: float) -> Outcome:
    if not shaft.part:
        return fits_outer(shaft.outer_mm, max_outer_mm)
    outcome = fits_outer(max(shaft.outer_mm, request.flange_mm or 0, request.output_flange_mm or 0), max_outer_mm)
    return (
        outcome if request.flange_mm else outcome.lacking("The flanges may be wider than the swing; enter flange_mm.")
    )


def _life(joint: JointRow, duty: Duty) -> Outcome:
    if joint.bearing_rating_knm is None:
        return no_figure(LIFE, "No bearing rating CR is published; ask the maker for the life.", duty.request.life_h)
    return at_most(LIFE, duty.request.life_h, duty.life_h(joint.bearing_rating_knm), joint.origin)


def _angle(joint: JointRow, duty: Duty) -> Outcome:
    if joint.max_angle_deg is None:
        return no_figure(ANGLE, "The row gives no largest angle.", duty.angle_deg)
    return at_most(ANGLE, duty.angle_deg, joint.max_angle_deg, joint.origin)


def _length(shaft: CardanShaft, duty: Duty) -> Outcome:
    build = shaft.build
    closed_mm = build.closed_length_mm if build else shaft.part.length_mm if shaft.part else None
    if closed_mm and closed_mm > duty.shortest_mm:
        why = "Even closed, the shaft is longer than the shortest length in service."
        origin = build.design.origin if build else shaft.joint.origin
        return Outcome(LENGTH, "fail", closed_mm, duty.shortest_mm, origin=origin, note=why)
    if build is None:
        if shaft.joint.swing_mm > duty.shortest_mm:
            why = "Two joints do not fit into less than their own swing diameter."
            return Outcome(ROOM_FOR_JOINTS, "fail", shaft.joint.swing_mm, duty.shortest_mm, note=why)
        if shaft.part:
            return no_figure(LENGTH, "The part lacks its length_mm or its slide_mm.")
        # Not a gap in the figures: the shaft is built to the length that is agreed.
        return unchecked(LENGTH, "No lengths are published; agree length, design and flanges with the maker.")
    design = build.design
    extended_mm = build.closed_length_mm + design.slide_mm
    if duty.longest_mm <= extended_mm:
        return Outcome(LENGTH, "pass", duty.longest_mm, extended_mm, origin=design.origin)
    why = (
        "Fully extended, the shaft is shorter than the longest length in service."
        if design.slide_mm
        else "This design cannot slide: it needs its exact length, in whole millimetres, and no length change."
    )
    return Outcome(LENGTH, "fail", duty.longest_mm, extended_mm, origin=design.origin, note=why)


def _critical_speed(shaft: CardanShaft, duty: Duty) -> Outcome:
    critical_rpm = shaft.critical_speed_rpm(duty.longest_mm)
    if critical_rpm is None:
        return no_figure(CRITICAL_SPEED, "The tube's section or its free length is not known.", duty.max_speed_rpm)
    return at_most(
        CRITICAL_SPEED, duty.max_speed_rpm, formulas.CRITICAL_SPEED_MARGIN * critical_rpm, shaft.joint.origin
    )


def _half_critical_speed(nearest: HalfCritical, duty: Duty) -> Outcome:
    margin, distance = formulas.HALF_CRITICAL_MARGIN_PERCENT, nearest.distance_percent
    if not nearest.is_close:
        return Outcome(HALF_CRITICAL_SPEED, "pass", margin, distance)
    if duty.excites_half_critical:
        return Outcome(HALF_CRITICAL_SPEED, "review", margin, distance, note=half_critical_note(nearest))
    return Outcome(HALF_CRITICAL_SPEED, "pass", note="The margin is not needed up to an angle of 3°.")


def half_critical_note(nearest: HalfCritical) -> str:
    return (
        f"Running at {nearest.speed_rpm:.0f} rpm is within 8 % of half the critical speed, "
        f"{nearest.half_critical_rpm:.0f} rpm, where the joints shake the tube; change the speed, length or size."
    )


def _speed_angle(joint: JointRow, duty: Duty) -> Outcome:
    scale = formulas.speed_angle_scale(joint.swing_mm)
    why = "Speed times angle is high for this size and length; the maker must confirm it from the speed chart."
    length_factor = formulas.long_shaft_factor(swing_mm=joint.swing_mm, length_mm=duty.longest_mm)
    limit = formulas.SPEED_ANGLE_PASSES * scale * length_factor
    outcome = at_most(SPEED_ANGLE, duty.speed_angle, limit, joint.origin, otherwise="review", why=why)
    if duty.speed_angle > formulas.SPEED_ANGLE_FAILS * scale:
        outcome.verdict, outcome.note = "fail", "Speed times angle is above 27000·s, the top of the published range."
    is_voith_s = joint.series == "S" and joint.maker in (VOITH, UNNAMED_MAKER)
    if duty.max_speed_rpm > (formulas.CHARTED_S_SPEED_RPM if is_voith_s else formulas.CHARTED_SPEED_RPM):
        outcome.at_best("review", "The speed is beyond the charts, which end at 6000 rpm for series S, else 4000.")
    if duty.longest_mm > formulas.CHARTED_LENGTH_MM:
        outcome.at_best("review", "The length is beyond the charts, which end at 6000 mm.")
    return outcome
