"""What a result says about one bearing: its checks, figures and warnings."""

from driveline.bearings.rolling import formulas
from driveline.bearings.rolling.bearing import DEFAULT_F0
from driveline.bearings.rolling.checks import part_checks
from driveline.bearings.rolling.loading import Loading
from driveline.bearings.rolling.mounting import mounting_advice, mounting_values
from driveline.contracts.results import Value
from driveline.sizing.arithmetic import power_kw, quotient
from driveline.sizing.checks import Outcome, worst_verdict
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import Description

MIN_BALL_LOAD_OVER_RATING = 0.01
MIN_ROLLER_LOAD_OVER_RATING = 0.02

_NEEDING_LOAD_FACTORS = ("equivalent_load_kn", "x", "y", "e", "effective_axial_load_kn", "basic_life_h")
_NEEDING_LIFE = ("life_h", "life_factor", "required_dynamic_rating_kn")


class BearingCandidate:
    """`own_verdict` leaves out the checks that come out the same for every bearing."""

    __slots__ = ("loading", "outcomes", "own_verdict", "rank", "verdict")

    def __init__(self, loading: Loading, common_checks: list[Outcome]) -> None:
        self.loading = loading
        self.rank = loading.bearing.rank
        self.outcomes = list(part_checks(loading))
        self.own_verdict = worst_verdict(self.outcomes)
        self.outcomes += common_checks
        self.verdict = worst_verdict(self.outcomes)

    def describe(self) -> Description:
        loading = self.loading
        bearing, row = loading.bearing, loading.bearing.row
        values: dict[str, Value] = {
            **_life_values(loading),
            **_static_values(loading),
            **_friction_values(loading),
            "bore_mm": row.bore_mm,
            "outer_mm": row.outer_mm,
            "width_mm": row.width_mm,
            "dynamic_rating_kn": row.dynamic_rating_kn,
            "static_rating_kn": row.static_rating_kn,
            "fatigue_limit_kn": row.fatigue_limit_kn,
            "limiting_speed_rpm": row.limiting_speed_rpm,
            "mass_kg": row.mass_kg,
            **mounting_values(loading),
        }
        name, what = row.name, bearing.words
        if (accuracy_class := loading.duty.request.accuracy_class) != "0":
            what += f", accuracy class {accuracy_class}"
        return Description(row.maker, name, row.type, row.size or name, row.mass_kg, values, [(name, 1, what)])

    def advise(self, notes: Notes) -> list[str]:
        _note_the_row(self.loading, notes)
        if self.loading.bearing.traits.is_paired:
            _note_the_pair(self.loading, notes)
        if self.loading.duty.running:
            _note_the_running(self.loading, notes)
        return mounting_advice(self.loading)


def _life_values(loading: Loading) -> dict[str, Value]:
    """Over a cycle, P is the steady load of equal wear at the mean speed; X, Y and e are the most wearing step's."""
    duty, bearing = loading.duty, loading.bearing
    wears = loading.wears_per_h
    wear = sum(wears)
    load_kn, x, y, e, axial_kn = (
        loading.loads[wears.index(max(wears))]
        if wear
        else max(map(loading.dynamic_load, duty.running or duty.steps), key=lambda load: load[0])
    )
    if wear and len(wears) > 1:
        rating_kn, exponent = bearing.row.dynamic_rating_kn, bearing.traits.life_exponent
        mean_speed_rpm = sum(step.share * step.speed_rpm for step in duty.running)
        wear_at_rating = formulas.wear_per_h(rating_kn, rating_kn, mean_speed_rpm, exponent)
        load_kn = rating_kn * quotient(wear, wear_at_rating) ** (1 / exponent)
    life_factor = None
    if duty.running:
        life_factor = loading.life_h * wear / duty.reliability_factor if duty.viscosity_mm2_s else 1.0
    values: dict[str, Value] = {
        "equivalent_load_kn": load_kn,
        "x": x,
        "y": y,
        "e": e,
        "effective_axial_load_kn": axial_kn,
        "load_factor": duty.load_factor,
        "temperature_factor": duty.temperature_factor,
        "rotation_factor": duty.rotation_factor,
        "basic_life_h": quotient(1, wear),
        "reliability_factor": duty.reliability_factor,
        "life_factor": life_factor,
        "viscosity_ratio": loading.viscosity_ratio(),
        "life_h": loading.life_h,
        "required_dynamic_rating_kn": loading.rating_needed_kn(loading.life_h) if duty.running else None,
    }
    if loading.life_gaps():
        values |= dict.fromkeys(_NEEDING_LIFE)
    if loading.load_gaps() or (not duty.running and loading.static_gaps()):
        values |= dict.fromkeys(_NEEDING_LOAD_FACTORS)
    if "e" in bearing.missing:
        values["e"] = None
    if "y" in bearing.missing:
        values["effective_axial_load_kn"] = None
    return values


def _static_values(loading: Loading) -> dict[str, Value]:
    if loading.static_gaps():
        return {"static_load_kn": None, "static_safety": None}
    return {"static_load_kn": loading.static_load_kn, "static_safety": loading.static_safety}


def _friction_values(loading: Loading) -> dict[str, Value]:
    """The largest torque of any step, and the loss averaged over the cycle."""
    traits, bore_mm = loading.bearing.traits, loading.bearing.row.bore_mm
    top_torque_nm = loss_w = 0.0
    for step in loading.duty.steps:
        torque_nm = formulas.friction_torque_nm(traits.radial_friction, step.radial_kn, bore_mm)
        torque_nm += formulas.friction_torque_nm(traits.axial_friction, step.axial_kn, bore_mm)
        top_torque_nm = max(top_torque_nm, torque_nm)
        loss_w += step.share * 1000 * power_kw(torque_nm=torque_nm, speed_rpm=step.speed_rpm)
    return {"friction_torque_nm": top_torque_nm, "power_loss_w": loss_w}


def _note_the_row(loading: Loading, notes: Notes) -> None:
    bearing, duty = loading.bearing, loading.duty
    if bearing.origin.is_estimated:
        notes.assume("The bearing's ratings are Driveline's estimate; confirm them in your maker's table, or load it.")
    if bearing.row.mass_kg is None and duty.request.part is None:
        notes.assume("The row has no mass: it is ranked by the volume of its envelope.")
    if bearing.traits.is_deep_groove and duty.top_axial_kn:
        if bearing.row.f0 is None:
            notes.assume(f"f0 not given: taken as {DEFAULT_F0:g}.")
        if bearing.series is None:
            notes.assume("series not given: taken as a light one, with an axial limit of 0.25·C0.")
    elif duty.is_classic and bearing.classic and bearing.classic.series_class != "any" and bearing.series is None:
        notes.assume("series not given: taken as a light one for the classic load factors.")
    if bearing.has_stray_e and not duty.is_classic and not loading.load_gaps():
        notes.warn("The row's e does not go with its y factors, so the larger formula for P is taken; check the row.")
    if bearing.traits.is_thrust:
        notes.assume("The axial load acts in one direction, and another bearing holds the shaft radially.")


def _note_the_pair(loading: Loading, notes: Notes) -> None:
    duty = loading.duty
    notes.default(duty.request, "opposed_radial_load_kn", "this bearing's own radial load")
    notes.assume("The external axial load acts towards this bearing, and the pair has no preload.")
    if loading.bearing.row.type == "angular_contact_ball":
        notes.assume("The contact angle is 40°.")
    elif duty.is_classic and loading.bearing.origin.is_estimated:
        notes.assume("The contact angle is the series' normal one; a steeper variant (suffix B) induces more thrust.")
    is_other_loaded_more = any(step.opposed_kn > step.radial_kn for step in duty.steps)
    notes.warn(
        "This type needs a second bearing set against it, which is not in the parts list"
        + ("; that one carries more radial load, so size it too." if is_other_loaded_more else ".")
    )


def _note_the_running(loading: Loading, notes: Notes) -> None:
    bearing, duty, traits = loading.bearing, loading.duty, loading.bearing.traits
    if bearing.row.limiting_speed_rpm is None:
        notes.assume("The speed limit is the type's, for an open bearing with good lubrication; seals lower it.")
    if duty.viscosity_mm2_s and (traits.is_thrust or not traits.is_ball):
        notes.assume("a_ISO follows ISO 281; only its radial ball form has been compared with a published example.")
    speed_mm_rpm = duty.top_speed_rpm * bearing.mean_diameter_mm
    if speed_mm_rpm > traits.easy_speed_mm_rpm:
        notes.warn(
            f"n·dm is {speed_mm_rpm:.0f} mm·rpm, above {traits.easy_speed_mm_rpm:.0f}: "
            "confirm the lubrication and the cage for this speed."
        )
    share = MIN_BALL_LOAD_OVER_RATING if traits.is_ball else MIN_ROLLER_LOAD_OVER_RATING
    minimum_kn = share * bearing.row.dynamic_rating_kn
    # Shocks and heat add to wear, not to the steady load that keeps the elements rolling.
    least_kn = min(load[0] for load in loading.loads) / duty.service_factor
    if least_kn < minimum_kn:
        notes.warn(
            f"The load of {least_kn:.3g} kN is below the minimum load, {minimum_kn:.3g} kN: "
            "the rolling elements may skid; add preload or take a smaller bearing."
        )
