"""What a result says of a shaft: its figures, and what to order."""

from driveline.cardan_shafts import formulas
from driveline.cardan_shafts.duty import ENDS, Duty
from driveline.cardan_shafts.model import CardanShaft
from driveline.cardan_shafts.rows import FlangeRow, JointRow
from driveline.contracts.cardan_shaft import FlangeType
from driveline.contracts.results import Value
from driveline.sizing.arithmetic import step_up_to
from driveline.sizing.ordering import OrderLine, bolt_lines
from driveline.sizing.ranking import Description

FLANGE_NAMES: dict[FlangeType, str] = {"S": "friction", "Q": "face key", "K": "split sleeves", "H": "Hirth"}

Values = dict[str, Value]


def describe(shaft: CardanShaft, duty: Duty) -> Description:
    joint, build = shaft.joint, shaft.build
    unbalance_gmm = permitted_unbalance_gmm(shaft, duty)
    values: Values = {
        **duty.values,
        "life_h": duty.life_h(joint.bearing_rating_knm) if joint.bearing_rating_knm else None,
        "design": build.design.design if build else None,
        "closed_length_mm": build.closed_length_mm if build else None,
        "slide_mm": build.design.slide_mm if build else None,
        "swing_mm": joint.swing_mm,
        "outer_mm": shaft.outer_mm,
        "critical_speed_rpm": shaft.critical_speed_rpm(duty.longest_mm),
        **_support_forces(shaft, duty),
        "spline_finish": build.finish if build else None,
        "axial_force_kn": axial_force_kn(shaft, duty),
        **_tube_values(shaft, duty),
        "balance_grade_mm_s": formulas.BALANCE_GRADE_MM_S,
        "permitted_unbalance_gmm": unbalance_gmm,
        "permitted_unbalance_per_plane_gmm": None if unbalance_gmm is None else unbalance_gmm / 2,
    }
    if build:
        for end, flange in zip(ENDS, build.flanges, strict=True):
            values |= _flange_values(end, flange, joint, duty)
    elif joint.series == "E":
        values["ordered_angle_deg"] = step_up_to(formulas.E_SERIES_ANGLES_DEG, duty.angle_deg)
    name = shaft.designation
    parts = [(name, 1, _what_to_order(shaft, duty)), *_bolts(shaft)]
    return Description(joint.maker, name, joint.series, joint.size_name, shaft.mass_kg, values, parts)


def axial_force_kn(shaft: CardanShaft, duty: Duty) -> float | None:
    """Nil where nothing slides; None for a tripod, and where the spline is not known."""
    build, tube_mm = shaft.build, shaft.joint.tube_outer_mm
    if build and not build.design.slide_mm:
        return 0.0
    pitch_mm = duty.request.spline_pitch_mm or (tube_mm and formulas.SPLINE_PITCH_OVER_TUBE * tube_mm)
    if not (build and build.finish and pitch_mm):
        return None
    return formulas.spline_force_kn(
        friction=formulas.SPLINE_FRICTION[build.finish],
        torque_nm=duty.torque_nm,
        pitch_mm=pitch_mm,
        angle_deg=duty.angle_deg,
    )


def permitted_unbalance_gmm(shaft: CardanShaft, duty: Duty) -> float | None:
    if shaft.mass_kg is None:
        return None
    return formulas.permitted_unbalance_gmm(
        grade_mm_s=formulas.BALANCE_GRADE_MM_S, mass_kg=shaft.mass_kg, speed_rpm=duty.max_speed_rpm
    )


def mating_runout_mm(flange: FlangeRow, joint: JointRow, duty: Duty) -> float:
    return formulas.mating_runout_mm(
        swing_mm=joint.swing_mm, flange_mm=flange.diameter_mm, speed_rpm=duty.max_speed_rpm
    )


def _support_forces(shaft: CardanShaft, duty: Duty) -> Values:
    span_mm = shaft.span_mm(duty.length_mm)
    side_kn = duty.side_moment_nm / (span_mm or 1)
    # Where the joints' moments cancel, the side force is nil whatever the span.
    side_is_known = span_mm is not None or side_kn == 0
    half_weight_kn = None if shaft.mass_kg is None else shaft.mass_kg * formulas.GRAVITY_M_S2 / 2000
    values: Values = {}
    for radial_name, weight_name, lever, couple_kn in duty.supports:
        values[radial_name] = max(side_kn * lever, couple_kn) if side_is_known else None
        values[weight_name] = None if half_weight_kn is None else half_weight_kn * lever
    return values


def _tube_values(shaft: CardanShaft, duty: Duty) -> Values:
    joint, span_mm = shaft.joint, shaft.span_mm(duty.length_mm)
    if not (shaft.has_tube and span_mm and joint.tube_outer_mm and joint.tube_wall_mm):
        return {"stiffness_knm_rad": None, "inertia_kgm2": None}
    tube = {"outer_mm": joint.tube_outer_mm, "wall_mm": joint.tube_wall_mm, "span_mm": span_mm}
    return {
        "stiffness_knm_rad": formulas.tube_stiffness_knm_rad(**tube),
        "inertia_kgm2": formulas.tube_inertia_kgm2(**tube),
    }


def _flange_values(end: str, flange: FlangeRow, joint: JointRow, duty: Duty) -> Values:
    values: Values = {
        f"{end}_flange": flange.flange,
        f"{end}_flange_mm": flange.diameter_mm,
        f"{end}_bolt_circle_mm": flange.bolt_circle_mm,
        f"{end}_centring_mm": flange.centring_mm,
        f"{end}_bolts": flange.bolts,
        f"{end}_bolt": flange.bolt,
        f"{end}_tightening_nm": flange.tightening_nm,
        f"{end}_runout_mm": mating_runout_mm(flange, joint, duty),
    }
    if flange.sleeve_bolts:
        values[f"{end}_sleeve_tightening_nm"] = flange.sleeve_tightening_nm
    return values


def _what_to_order(shaft: CardanShaft, duty: Duty) -> str:
    if shaft.build:
        return f"cardan shaft, closed length {shaft.build.closed_length_mm:g} mm"
    words = ["cardan shaft, made to order"]
    if shaft.joint.series == "E":
        words.append(f"for {step_up_to(formulas.E_SERIES_ANGLES_DEG, duty.angle_deg):g}°")
    if shaft.joint.series == "CH":
        words += ["necked flange"] * duty.request.necked_flange + ["cast steel"] * duty.request.cast_steel
    return ", ".join(words)


def _bolts(shaft: CardanShaft) -> list[OrderLine]:
    bolts: list[tuple[str, str | None, int | None]] = []
    for flange in shaft.build.flanges if shaft.build else ():
        bolts.append(("flange bolt", flange.bolt, flange.bolts))
        bolts.append(("split-sleeve bolt", flange.sleeve_bolt, flange.sleeve_bolts))
    return bolt_lines(bolts)
