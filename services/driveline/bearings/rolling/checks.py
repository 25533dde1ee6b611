"""One duty against one rolling bearing."""

from collections.abc import Iterator

from driveline.bearings.rolling.duty import Duty, LoadedBearing
from driveline.bearings.rolling.formulas import MAX_LOAD_OVER_RATING, MIN_VISCOSITY_RATIO
from driveline.bearings.rolling.model import bore_key
from driveline.sizing.checks import BORE, MIN_BORE, Outcome, Rule, at_most, fits_outer, holds, unchecked, within

COLDEST_C = -40
UNSTABILISED_UP_TO_C = 120
HOTTEST_C = 250
# An estimated y is high, so the thrust 0.5·Fr/y is low. With the low C, this much more covers makers' normal angles.
INDUCED_THRUST_MARGIN = 1.15

_GOST = "GOST-based design practice"
LIFE = Rule("life", "h", "Lh ≤ a1·a_ISO·(C/P)^p·1e6/(60·n)", f"ISO 281, with V, kσ and kt of {_GOST}")
CLASSIC_LIFE = Rule("life", "h", LIFE.formula, f"ISO 281, with X, Y, V, kσ and kt of older {_GOST}")
STATIC_SAFETY = Rule("static_safety", "", "s0 ≤ C0/P0", "ISO 76")
SPEED = Rule("speed", "rpm", "n ≤ limiting speed", "The maker's limiting speed")
TYPE_SPEED = Rule("speed", "rpm", "n ≤ (n·dm)max/dm", f"The type's n·dm in {_GOST}", is_estimated=True)
LOAD_DIRECTION = Rule("load_direction", "", "The type carries each load's direction", "The bearing's design")
AXIAL_LOAD = Rule(
    "axial_load", "kN", "Fa ≤ 0.5·C0; 0.25·C0 for light series and d ≤ 12 mm", "Makers' rule for deep groove bearings"
)
LOAD_RANGE = Rule("load_range", "kN", "P ≤ 0.5·C", "ISO 281, range of the life formula")
TEMPERATURE = Rule("temperature", "°C", "−40 ≤ t ≤ 120; review up to 250", f"{_GOST}; the cold end is Driveline's")
LOAD_CLASS = Rule("load_class", "", "The load class has a factor kσ", _GOST)
WIDTH = Rule("width", "mm", "B ≤ max_width_mm", "The request")

_THIN_OIL = "The viscosity ratio is below 0.1, where a_ISO ends; use a thicker oil or ask the maker."
_LOW_Y = "The life falls short if the maker's y is lower than this estimate; give the maker's row."


def part_checks(loaded: LoadedBearing) -> Iterator[Outcome]:
    bearing, duty = loaded.bearing, loaded.duty
    row, request, origin = bearing.row, duty.request, bearing.origin
    if duty.running:
        yield _life(loaded)
    static_safety = at_most(STATIC_SAFETY, duty.static_safety(bearing.traits), loaded.static_safety, origin)
    yield _given(static_safety, loaded.static_gaps())
    if duty.running:
        yield _speed(loaded)
        yield _load_range(loaded)
    refused = "radial" if bearing.traits.is_thrust else "axial"
    yield holds(LOAD_DIRECTION, duty.suits(bearing.traits), f"This type takes no {refused} load.")
    if bearing.traits.is_deep_groove:
        yield at_most(AXIAL_LOAD, duty.top_axial_kn, bearing.axial_limit_kn, origin)
    if request.bore_mm is not None:
        is_same = bore_key(request.bore_mm) == bore_key(row.bore_mm)
        note = None if is_same else "The bearing has another bore."
        yield Outcome(BORE, "pass" if is_same else "fail", request.bore_mm, row.bore_mm, note=note)
    if request.min_bore_mm is not None:
        is_wide_enough = request.min_bore_mm <= row.bore_mm
        yield Outcome(MIN_BORE, "pass" if is_wide_enough else "fail", request.min_bore_mm, row.bore_mm)
    if request.max_width_mm is not None:
        yield within(WIDTH, row.width_mm, (0, request.max_width_mm))
    if request.max_outer_mm is not None:
        yield fits_outer(row.outer_mm, request.max_outer_mm)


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
    rule = CLASSIC_LIFE if loaded.duty.is_classic else LIFE
    life = _given(at_most(rule, loaded.duty.life_h, loaded.life_h, loaded.bearing.origin), loaded.life_gaps())
    viscosity_ratio = loaded.viscosity_ratio()
    if viscosity_ratio is not None and viscosity_ratio < MIN_VISCOSITY_RATIO:
        life.at_best("review", _THIN_OIL)
    if life.verdict == "pass" and _rests_on_estimated_y(loaded):
        life.at_best("review", _LOW_Y)
    return life


def _rests_on_estimated_y(loaded: LoadedBearing) -> bool:
    """ISO 281 multiplies the induced thrust by y again, so a high y is safe there. The classic Y does not follow y."""
    bearing, duty = loaded.bearing, loaded.duty
    if not (duty.is_classic and bearing.origin.is_estimated and bearing.row.type == "tapered_roller"):
        return False
    return loaded.with_induced_thrust(INDUCED_THRUST_MARGIN).life_h < duty.life_h


def _speed(loaded: LoadedBearing) -> Outcome:
    bearing, speed_rpm = loaded.bearing, loaded.duty.top_speed_rpm
    if bearing.row.limiting_speed_rpm:
        return at_most(SPEED, speed_rpm, bearing.speed_limit_rpm, bearing.origin)
    speed = at_most(TYPE_SPEED, speed_rpm, bearing.speed_limit_rpm)
    if speed_rpm > bearing.sealed_speed_rpm:
        speed.at_best("review", "The designation shows contact seals, which lower this limit; give limiting_speed_rpm.")
    return speed


def _load_range(loaded: LoadedBearing) -> Outcome:
    limit_kn, origin = MAX_LOAD_OVER_RATING * loaded.bearing.row.dynamic_rating_kn, loaded.bearing.origin
    if gaps := loaded.load_gaps():
        return Outcome(LOAD_RANGE, "review", None, limit_kn, origin=origin, note=_lacking(gaps))
    why = "The load is above 0.5·C, where the life formula no longer holds."
    return at_most(LOAD_RANGE, loaded.top_load_kn, limit_kn, origin, otherwise="review", why=why)


def _given(outcome: Outcome, gaps: list[str]) -> Outcome:
    """The outcome, unless it rests on stand-ins: then only a failure stands."""
    if not gaps:
        return outcome
    if outcome.verdict == "fail":
        return outcome.at_best("fail", f"{_lacking(gaps)} It fails with stand-ins.")
    return Outcome(outcome.rule, "review", outcome.demand, origin=outcome.origin, note=_lacking(gaps))


def _lacking(gaps: list[str]) -> str:
    if "contact angle" in gaps:
        return "The row's e or y is not that of a 40° contact angle, the only one covered."
    return f"The row lacks {', '.join(gaps)}, which this duty needs."
