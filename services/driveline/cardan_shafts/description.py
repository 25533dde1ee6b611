"""What a result says of a shaft: its figures, and what to order."""

from driveline.cardan_shafts import formulas
from driveline.cardan_shafts.checks import shaft_rating
from driveline.cardan_shafts.duty import ENDS, Duty
from driveline.cardan_shafts.model import CardanShaft
from driveline.cardan_shafts.rows import FlangeRow, JointRow
from driveline.contracts.cardan_shaft import FlangeType
from driveline.contracts.results import Value
from driveline.sizing.arithmetic import step_up_to
from driveline.sizing.ordering import bolt_lines
from driveline.sizing.ranking import Description

FLANGE_NAMES: dict[FlangeType, str] = {"S": "friction", "Q": "face key", "K": "split sleeves", "H": "Hirth"}

Values = dict[str, Value]


def describe(shaft: CardanShaft, duty: Duty) -> Description:
    joint, tube = shaft.joint, shaft.tube_mm(duty.length_mm)
    # These are all that a line reads, and all that a summary keeps.
    values: Values = {
        **_support_forces(shaft, duty),
        "axial_force_kn": axial_force_kn(shaft, duty),
        "stiffness_knm_rad": tube and formulas.tube_stiffness_knm_rad(*tube),
        "inertia_kgm2": tube and formulas.tube_inertia_kgm2(*tube),
    }
    if duty.request.detail == "full":
        values = _duty_values(duty) | _shaft_values(shaft, duty) | values
    bolts = []
    for flange in shaft.flanges:
        bolts.append(("flange bolt", flange.bolt, flange.bolts))
        bolts.append(("split-sleeve bolt", flange.sleeve_bolt, flange.sleeve_bolts))
    name = shaft.designation
    parts = [(name, 1, _what_to_order(shaft, duty)), *bolt_lines(bolts)]
    return Description(joint.maker, name, joint.series, joint.size_name, shaft.mass_kg, values, parts)


def _shaft_values(shaft: CardanShaft, duty: Duty) -> Values:
    joint, build, unbalance_gmm = shaft.joint, shaft.build, permitted_unbalance_gmm(shaft, duty)
    values: Values = {
        "life_h": duty.life_h(joint.bearing_rating_knm) if joint.bearing_rating_knm else None,
        "design": build.design.design if build and not shaft.part else None,
        "closed_length_mm": build.closed_length_mm if build else None,
        "slide_mm": build.design.slide_mm if build else None,
        "swing_mm": joint.swing_mm,
        "outer_mm": shaft.outer_mm,
        "critical_speed_rpm": shaft.critical_speed_rpm(duty.longest_mm),
        **_check_figures(shaft, duty),
        "spline_finish": build.finish if build else None,
        "balance_grade_mm_s": formulas.BALANCE_GRADE_MM_S,
        "permitted_unbalance_gmm": unbalance_gmm,
        "permitted_unbalance_per_plane_gmm": None if unbalance_gmm is None else unbalance_gmm / 2,
    }
    for end, flange in zip(ENDS, shaft.flanges, strict=False):
        values |= _flange_values(end, flange, joint, duty)
    if not shaft.flanges and shaft.is_made_to_order and joint.series == "E":
        values["ordered_angle_deg"] = step_up_to(formulas.E_SERIES_ANGLES_DEG, duty.angle_deg)
    return values


def axial_force_kn(shaft: CardanShaft, duty: Duty) -> float | None:
    """Nil where nothing slides; None for a tripod, and where the spline is not known."""
    build, tube_mm = shaft.build, shaft.joint.tube_outer_mm
    if build and not build.design.slide_mm:
        return 0.0
    pitch_mm = duty.request.spline_pitch_mm or (tube_mm and formulas.SPLINE_PITCH_OVER_TUBE * tube_mm)
    if not (build and build.finish and pitch_mm):
        return None
    friction = formulas.SPLINE_FRICTION[build.finish]
    return formulas.spline_force_kn(friction, torque_nm=duty.torque_nm, pitch_mm=pitch_mm, angle_deg=duty.angle_deg)


def permitted_unbalance_gmm(shaft: CardanShaft, duty: Duty) -> float | None:
    grade_mm_s, mass_kg = formulas.BALANCE_GRADE_MM_S, shaft.mass_kg
    return mass_kg and formulas.permitted_unbalance_gmm(grade_mm_s, mass_kg=mass_kg, speed_rpm=duty.max_speed_rpm)


def _duty_values(duty: Duty) -> Values:
    speed_rpm, cosine = duty.request.speed_rpm, formulas.cos(duty.angle_deg)
    output_swing = cosine / formulas.cos(min(duty.input_angle_deg, duty.output_angle_deg))
    return {
        "torque_nm": duty.torque_nm,
        "shock_factor": duty.shock_factor,
        "angle_deg": duty.angle_deg,
        "input_angle_deg": duty.input_angle_deg,
        "output_angle_deg": duty.output_angle_deg,
        "rating_angle_deg": duty.rating_angle_deg,
        "cycle_torque_nm": duty.cycle_torque_nm,
        "fatigue_start_torque_nm": duty.fatigue_start_nm,
        "driver_factor": duty.driver_factor,
        "max_speed_rpm": duty.max_speed_rpm,
        "length_mm": duty.length_mm,
        "length_change_mm": duty.request.length_change_mm,
        "equivalent_torque_nm": duty.equivalent_torque_nm,
        "equivalent_speed_rpm": duty.equivalent_speed_rpm,
        "non_uniformity": formulas.non_uniformity(duty.angle_deg),
        "max_phase_error_deg": formulas.max_phase_error_deg(duty.angle_deg),
        "middle_min_speed_rpm": speed_rpm * cosine,
        "middle_max_speed_rpm": speed_rpm / cosine,
        "output_non_uniformity": 1 / output_swing - output_swing,
        "output_min_speed_rpm": speed_rpm * output_swing,
        "output_max_speed_rpm": speed_rpm / output_swing,
    }


def _check_figures(shaft: CardanShaft, duty: Duty) -> Values:
    """What the checks' formulas take from the shaft."""
    joint, tube, nearest = shaft.joint, shaft.tube_mm(duty.longest_mm), duty.nearest_to_half_critical(shaft)
    return {
        "reversing_torque_nm": shaft_rating(shaft)[0],
        "bearing_rating_nm": joint.bearing_rating_knm and 1000 * joint.bearing_rating_knm,
        "tube_outer_mm": tube and tube[0],
        "tube_inner_mm": tube and tube[0] - 2 * tube[1],
        "longest_span_mm": shaft.span_mm(duty.longest_mm),
        "half_critical_speed_rpm": nearest and nearest.half_critical_rpm,
        "nearest_running_speed_rpm": nearest and nearest.speed_rpm,
        "speed_angle_scale": formulas.speed_angle_scale(joint.swing_mm),
        "long_shaft_factor": formulas.long_shaft_factor(swing_mm=joint.swing_mm, length_mm=duty.longest_mm),
    }


def _support_forces(shaft: CardanShaft, duty: Duty) -> Values:
    request, span_mm = duty.request, shaft.span_mm(duty.length_mm)
    load = {"torque_nm": duty.torque_nm, "input_deg": duty.input_angle_deg, "output_deg": duty.output_angle_deg}
    side_kn = formulas.side_moment_nm(**load, is_w=request.arrangement == "w") / (span_mm or 1)
    # Where the joints' moments cancel, the side force is nil whatever the span.
    side_is_known = span_mm is not None or side_kn == 0
    half_weight_kn = shaft.mass_kg and shaft.mass_kg * formulas.GRAVITY_M_S2 / 2000
    moments_nm = formulas.yoke_moments_nm(**load)
    values: Values = {"joint_side_force_kn": side_kn if side_is_known else None}
    pairs = request.input_bearings, request.output_bearings
    for end, bearings, moment_nm in zip(ENDS, pairs, moments_nm, strict=True):
        values[f"{end}_moment_knm"] = moment_nm / 1000
        if bearings:
            far_lever, couple_kn = bearings.overhang_mm / bearings.spacing_mm, moment_nm / bearings.spacing_mm
            for place, lever in (("near", 1 + far_lever), ("far", far_lever)):
                values[f"{end}_{place}_radial_kn"] = max(side_kn * lever, couple_kn) if side_is_known else None
                values[f"{end}_{place}_weight_kn"] = half_weight_kn and half_weight_kn * lever
    return values


def _flange_values(end: str, flange: FlangeRow, joint: JointRow, duty: Duty) -> Values:
    values: Values = {
        f"{end}_flange": flange.flange,
        f"{end}_flange_mm": flange.diameter_mm,
        f"{end}_bolt_circle_mm": flange.bolt_circle_mm,
        f"{end}_centring_mm": flange.centring_mm,
        f"{end}_bolts": flange.bolts,
        f"{end}_bolt": flange.bolt,
        f"{end}_tightening_nm": flange.tightening_nm,
        f"{end}_runout_mm": formulas.mating_runout_mm(joint.swing_mm, flange.diameter_mm, duty.max_speed_rpm),
    }
    if flange.sleeve_bolts:
        values[f"{end}_sleeve_tightening_nm"] = flange.sleeve_tightening_nm
    return values


def _what_to_order(shaft: CardanShaft, duty: Duty) -> str:
    if shaft.build:
        return f"cardan shaft, closed length {shaft.build.closed_length_mm:g} mm"
    if shaft.part:
        return "cardan shaft"
    words = ["cardan shaft, made to order"]
    if shaft.joint.series == "E":
        words.append(f"for {step_up_to(formulas.E_SERIES_ANGLES_DEG, duty.angle_deg):g}°")
    if shaft.joint.series == "CH":
        words += ["necked flange"] * duty.request.necked_flange + ["cast steel"] * duty.request.cast_steel
    return ", ".join(words)
