"""One duty against one rolling bearing."""

from collections.abc import Iterator

from driveline.bearings.rolling import formulas
from driveline.bearings.rolling.duty import Duty, LoadedBearing
from driveline.bearings.rolling.model import RollingBearing, bore_key
from driveline.contracts.designations import name_key
from driveline.contracts.rolling_bearing import RollingBearingRequest
from driveline.sizing.arithmetic import quotient
from driveline.sizing.checks import BORE, MIN_BORE, SEALS, Outcome, Rule, at_most, fits_outer, holds, unchecked, within

COLDEST_C = -40
UNSTABILISED_UP_TO_C = 120
HOTTEST_C = 250
# An estimated y is high, so the thrust 0.5·Fr/y is low. With the low C, this much more covers makers' normal angles.
INDUCED_THRUST_MARGIN = 1.15

_GOST = "GOST-based design practice"
_RULE = "Driveline's rule"
LIFE = Rule("life", "h", "Lh,req ≤ a1·aISO·(C/P)^p·10⁶/(60·n)", f"ISO 281, with V, kσ and kt of {_GOST}")
CLASSIC_LIFE = Rule("life", "h", LIFE.formula, f"ISO 281, with X, Y, V, kσ and kt of older {_GOST}")
STATIC_SAFETY = Rule("static_safety", "", "s0 ≤ C0/P0", "ISO 76")
SPEED = Rule("speed", "rpm", "n ≤ nlim", "The maker's limiting speed")
TYPE_SPEED = Rule("speed", "rpm", "n ≤ A/dm", f"The type's n·dm in {_GOST}", is_estimated=True)
OWN_SPEED = Rule("speed", "rpm", TYPE_SPEED.formula, "Driveline's estimate of n·dm for this design", is_estimated=True)
LOAD_DIRECTION = Rule("load_direction", "", "The type carries each load's direction", "The bearing's design")
AXIAL_LOAD = Rule("axial_load", "kN", "Fa ≤ ka·C0", "Makers' rule for deep groove bearings")
LOAD_RANGE = Rule("load_range", "kN", "Pmax ≤ 0.5·C", "ISO 281, range of the life formula")
MINIMUM_LOAD = Rule("minimum_load", "kN", "0.02·C ≤ Fr", "Makers' rule of thumb for roller bearings", is_estimated=True)
MINIMUM_THRUST = Rule(
    "minimum_load", "kN", "0.0005·C0 + 10⁻⁷·(C0·n/1000)² ≤ Fa", "Makers' rule for spherical roller thrust bearings"
)
PARTNER = Rule("partner", "", "The load on the opposed bearing is known", _RULE)
RATING = Rule("rating", "", "The ratings are plausible for the envelope", _RULE, is_estimated=True)
DESIGNATION = Rule("designation", "", "The figures hold for the bearing as it is named", "The makers' designations")
HOUSING = Rule("housing", "", "The bearing is an insert for this housing", "The request")
ADAPTER_SLEEVE = Rule("adapter_sleeve", "", "A sleeve is made for the bearing", "The makers' ranges of sleeves")
SLEEVE_LOAD = Rule("sleeve_load", "kN", "Fa ≤ 0.003·B·d", "SKF, bearings on an adapter sleeve")
TEMPERATURE = Rule("temperature", "°C", "−40 ≤ t ≤ 120", f"{_GOST}; the cold end is Driveline's")
LOAD_CLASS = Rule("load_class", "", "The load class has a factor kσ", _GOST)
WIDTH = Rule("width", "mm", "B ≤ Bmax", "The request")

_BEYOND_GOST_PRACTICE = ("double_row_angular_contact_ball", "spherical_roller_thrust")
_THIN_OIL = "The viscosity ratio is below 0.1, where a_ISO ends; use a thicker oil or ask the maker."
_LOW_Y = "The life falls short if the maker's y is lower than this estimate; enter the maker's row."
_NO_PARTNER = (
    "This type needs a second bearing set against it, whose load can shorten this one's life several times over; "
    "size both together as a shaft, or enter opposed_radial_load_kn."
)


def part_checks(loaded: LoadedBearing) -> Iterator[Outcome]:
    bearing, duty = loaded.bearing, loaded.duty
    traits, origin = bearing.traits, bearing.origin
    if duty.running:
        yield _life(loaded)
    static_safety = at_most(STATIC_SAFETY, duty.static_safety(traits), loaded.static_safety, origin)
    yield _given(static_safety, loaded.static_gaps())
    if duty.running:
        yield _speed(bearing, duty.top_speed_rpm)
        yield _load_range(loaded)
        if minimum_load := minimum_load_check(loaded):
            yield minimum_load
    why_not = duty.unsuited_because(traits)
    yield holds(LOAD_DIRECTION, why_not is None, why_not or "")
    if traits.is_deep_groove:
        yield at_most(AXIAL_LOAD, duty.top_axial_kn, bearing.axial_limit_kn, origin)
    if duty.lacks_partner(traits):
        yield unchecked(PARTNER, _NO_PARTNER)
    if bearing.rating_doubts:
        yield Outcome(RATING, "review", origin=origin, note=" ".join(bearing.rating_doubts))
    if bearing.name_doubts:
        yield unchecked(DESIGNATION, " ".join(bearing.name_doubts))
    yield from _form(bearing, duty)
    yield from _space(bearing, duty.request)


def duty_checks(duty: Duty) -> Iterator[Outcome]:
    """The checks that come out the same for every bearing."""
    temperature_c = duty.request.temperature_c
    if temperature_c > HOTTEST_C:
        yield within(TEMPERATURE, temperature_c, (COLDEST_C, HOTTEST_C), why="Too hot for bearing steel.")
    else:
        why = "Above 120 °C the rings must be heat-stabilised, and the cage and lubricant must suit."
        if temperature_c < COLDEST_C:
            why = "Below −40 °C the maker must confirm the cage, seals and lubricant."
        yield within(TEMPERATURE, temperature_c, (COLDEST_C, UNSTABILISED_UP_TO_C), otherwise="review", why=why)
    if duty.request.load_class == "extreme":
        yield unchecked(LOAD_CLASS, "The shock factors end at 3; the maker must confirm an extreme duty.")


def _life(loaded: LoadedBearing) -> Outcome:
    rule = CLASSIC_LIFE if loaded.is_classic else LIFE
    life = _given(at_most(rule, loaded.duty.life_h, loaded.life_h, loaded.bearing.origin), loaded.life_gaps())
    viscosity_ratio = loaded.viscosity_ratio()
    if viscosity_ratio is not None and viscosity_ratio < formulas.MIN_VISCOSITY_RATIO:
        life.at_best("review", _THIN_OIL)
    if life.verdict == "pass" and _rests_on_estimated_y(loaded):
        life.at_best("review", _LOW_Y)
    return life


def _rests_on_estimated_y(loaded: LoadedBearing) -> bool:
    """ISO 281 multiplies the induced thrust by y again, so a high y is safe there. The classic Y does not follow y."""
    bearing, duty = loaded.bearing, loaded.duty
    if not (loaded.is_classic and bearing.origin.is_estimated and bearing.row.type == "tapered_roller"):
        return False
    return loaded.with_induced_thrust(INDUCED_THRUST_MARGIN).life_h < duty.life_h


def _speed(bearing: RollingBearing, speed_rpm: float) -> Outcome:
    if not bearing.is_speed_estimated:
        return at_most(SPEED, speed_rpm, bearing.speed_limit_rpm, bearing.origin)
    rule = OWN_SPEED if bearing.is_sealed or bearing.row.type in _BEYOND_GOST_PRACTICE else TYPE_SPEED
    if speed_rpm > bearing.failing_speed_rpm:
        return at_most(rule, speed_rpm, bearing.speed_limit_rpm)
    why = "The speed is above the estimated limit, which a maker's may exceed; enter its limiting_speed_rpm."
    return at_most(rule, speed_rpm, bearing.speed_limit_rpm, otherwise="review", why=why)


def _load_range(loaded: LoadedBearing) -> Outcome:
    limit_kn, origin = formulas.MAX_LOAD_OVER_RATING * loaded.bearing.row.dynamic_rating_kn, loaded.bearing.origin
    if gaps := loaded.load_gaps():
        return Outcome(LOAD_RANGE, "review", None, limit_kn, origin=origin).lacking(_lacking(gaps))
    why = "The load is above 0.5·C, where the life formula no longer holds."
    return at_most(LOAD_RANGE, loaded.top_load_kn, limit_kn, origin, otherwise="review", why=why)


def minimum_load_check(loaded: LoadedBearing) -> Outcome | None:
    """Only where too light a load harms the bearing soon; for the rest it draws a warning."""
    bearing, row = loaded.bearing, loaded.bearing.row
    if bearing.traits.is_spherical_thrust and loaded.duty.running:
        steps = [(formulas.minimum_thrust_kn(row.static_rating_kn, one.speed_rpm), one) for one in loaded.duty.running]
        least_kn, step = max(steps, key=lambda pair: quotient(pair[0], pair[1].axial_kn))
        why = "The axial load is too light to keep the rollers rolling; preload the bearing, or take a smaller one."
        return at_most(MINIMUM_THRUST, least_kn, step.axial_kn, bearing.origin, otherwise="review", why=why)
    if one_row := loaded.one_row_steps():
        least_kn = formulas.minimum_load_kn(row.dynamic_rating_kn, is_ball=False)
        why = "The thrust unloads one row of rollers, which skids under so light a radial load; take another type."
        radial_kn = min(step.radial_kn for step in one_row)
        return at_most(MINIMUM_LOAD, least_kn, radial_kn, bearing.origin, otherwise="review", why=why)
    return None


def _form(bearing: RollingBearing, duty: Duty) -> Iterator[Outcome]:
    request = duty.request
    if request.sealed is not None:
        why = "The bearing has contact seals."
        if request.sealed:
            why = "This bearing is not known with contact seals; if your maker has it, name it with its suffix."
        yield holds(SEALS, bearing.is_sealed == request.sealed, why)
    if request.housing is not None and (bearing.housing or request.housing != "none"):
        why = "Its name says another housing." if bearing.housing else "Only an insert bearing comes in a housing."
        yield holds(HOUSING, bearing.traits.is_insert and bearing.housing in (None, request.housing), why)
    if request.adapter_sleeve or bearing.sleeve is not None:
        yield _sleeve(bearing)
    if bearing.sleeve is not None:
        limit_kn = formulas.sleeve_axial_limit_kn(width_mm=bearing.row.width_mm, bore_mm=bearing.bore_mm)
        why = "The sleeve may slip along the shaft; set it against a shoulder with a spacer ring."
        yield at_most(SLEEVE_LOAD, duty.top_axial_kn, limit_kn, otherwise="review", why=why)


def _sleeve(bearing: RollingBearing) -> Outcome:
    if not bearing.traits.takes_sleeve:
        return holds(ADAPTER_SLEEVE, False, "Only self-aligning ball and spherical roller bearings take a sleeve.")
    if formulas.sleeve_shaft_mm(bearing.bore_mm) is None:
        return unchecked(ADAPTER_SLEEVE, "Sleeves are known for bores of 20 to 420 mm only; ask the maker.")
    if (standard := bearing.standard_sleeve) is None:
        return unchecked(ADAPTER_SLEEVE, "The sleeve for this series is not known; take it from the maker's table.")
    is_standard = name_key(bearing.sleeve or "") == name_key(standard)
    return holds(ADAPTER_SLEEVE, is_standard, f"This bearing takes the sleeve {standard}.", otherwise="review")


def _space(bearing: RollingBearing, request: RollingBearingRequest) -> Iterator[Outcome]:
    if request.bore_mm is not None:
        is_same = bore_key(request.bore_mm) == bore_key(bearing.bore_mm)
        note = None if is_same else "The bearing has another bore."
        yield Outcome(BORE, "pass" if is_same else "fail", request.bore_mm, bearing.bore_mm, note=note)
    if request.min_bore_mm is not None:
        is_wide_enough = request.min_bore_mm <= bearing.shaft_mm
        note = None if bearing.sleeve is None else "The bore that counts is the sleeve's."
        yield Outcome(MIN_BORE, "pass" if is_wide_enough else "fail", request.min_bore_mm, bearing.shaft_mm, note=note)
    if request.max_width_mm is not None:
        yield within(WIDTH, bearing.row.width_mm, (0, request.max_width_mm))
    if request.max_outer_mm is not None:
        yield fits_outer(bearing.row.outer_mm, request.max_outer_mm)


def _given(outcome: Outcome, gaps: list[str]) -> Outcome:
    """The outcome, unless it rests on stand-ins: then only a failure stands."""
    if not gaps:
        return outcome
    if outcome.verdict == "fail":
        return outcome.at_best("fail", f"{_lacking(gaps)} It fails with stand-ins.")
    return Outcome(outcome.rule, "review", outcome.demand, origin=outcome.origin).lacking(_lacking(gaps))


def _lacking(gaps: list[str]) -> str:
    if "contact angle" in gaps:
        return "The row's e or y is not that of a 40° contact angle, the only one covered."
    return f"The row lacks {', '.join(gaps)}, which this duty needs."
