"""One duty against one bearing."""

from collections.abc import Iterator
from dataclasses import replace

from driveline.bearings.plain import formulas
from driveline.bearings.plain.duty import Duty, GeMethod, RatingMethod, ThkMethod
from driveline.bearings.plain.model import PlainBearing
from driveline.bearings.plain.rows import PlainBearingRow
from driveline.contracts.plain_bearing import PlainBearingRequest
from driveline.sizing.checks import (
    BORE,
    MIN_BORE,
    SEALS,
    Outcome,
    Rule,
    at_most,
    fits_outer,
    holds,
    no_figure,
    unasked_life,
    unchecked,
    within,
)

_THK = "THK catalogue 509-1RU, spherical plain bearings"
STATIC_SAFETY = Rule("static_safety", "", "fs ≤ C0/(Fr + Y·Fa)", f"{_THK}, static safety")
AXIAL_SHARE = Rule("axial_share", "", "Fa/Fr ≤ 0.5", f"{_THK}, equivalent load")
PV = Rule("pv", "N/mm²·mm/s", "p·v ≤ 400", f"{_THK}, pV value")
SLIDING_SPEED = Rule("sliding_speed", "mm/s", "π·Da·β·f/(90·60) ≤ vmax", f"{_THK}, pV value")
LOAD_RATIO = Rule("load_ratio", "", "0.4 ≤ C/P", f"{_THK}, chart of b5")
LIFE = Rule("life", "cycles", "Greq ≤ b1·b2·b3·b4·b5·3/(Da·β)·C/P·10⁸", f"{_THK}, service life")
ESTIMATED_LIFE = replace(LIFE, source=f"{LIFE.source}, with Driveline's estimate of its charts", is_estimated=True)
TILT = Rule("tilt", "°", "α ≤ αmax", f"{_THK}, permissible tilt")
TEMPERATURE = Rule("temperature", "°C", "−30 ≤ t ≤ 180", f"{_THK}, temperature")
SEALED_TEMPERATURE = replace(TEMPERATURE, formula="−30 ≤ t ≤ 80")

_INA = "INA catalogue 238, steel on steel"
GE_STATIC_SAFETY = Rule("static_safety", "", "fs ≤ C0/P", f"{_INA}, with P by its method and THK's static safety")
GE_AXIAL_SHARE = Rule("axial_share", "", "Fa/Fr ≤ 0.3", f"{_INA}, equivalent load")
GE_PRESSURE = Rule("pressure", "N/mm²", "100·P/C ≤ pmax", f"{_INA}, specific bearing load")
GE_PV = replace(PV, source=f"{_INA}, pv value")
GE_SLIDING_SPEED = Rule("sliding_speed", "mm/s", "2.91·10⁻⁴·Da·2·β·f ≤ 100", f"{_INA}, sliding speed")
GE_LIFE = Rule(
    "life", "cycles", "Greq ≤ fN·1.28·10⁷·f1·f2·√v·(2·β)^0.2/(f3·Da^0.64)·min(C/P, 100)", f"{_INA}, service life"
)
GE_TILT = replace(TILT, source=f"{_INA}, tilt angle")
GE_TEMPERATURE = Rule("temperature", "°C", "−60 ≤ t ≤ 200", f"{_INA}, temperature")
GE_SEALED_TEMPERATURE = replace(GE_TEMPERATURE, formula="−30 ≤ t ≤ 130")
HOUSING_RADIAL = Rule("housing", "kN", "Fr ≤ C0h/3", "The housing's static rating, under a load that may pulsate")
HOUSING_AXIAL = Rule("housing", "kN", "Fa ≤ C0h/10", "The housing's static rating, under a load across the shank")

DESIGNATION = Rule("designation", "", "Every part of the name is allowed for", "The request")


def checks(duty: Duty, bearing: PlainBearing) -> Iterator[Outcome]:
    request, row, method = duty.request, bearing.row, duty.method(bearing.row)
    is_ge = method is duty.ge
    safety = method.rating_over_load(row.static_rating_kn)
    yield at_most(GE_STATIC_SAFETY if is_ge else STATIC_SAFETY, request.static_safety, safety, row.origin)
    yield axial_share(method)
    if duty.is_moving:
        yield from _ge_movement(duty.ge, row) if is_ge else _thk_movement(duty.thk, row)
    if duty.required_cycles is not None:
        yield _ge_life(duty.ge, row, duty.required_cycles) if is_ge else _thk_life(duty, bearing, duty.required_cycles)
    elif duty.cycles_per_h:
        life_h = _least_life_cycles(duty, bearing) / duty.cycles_per_h
        yield from unasked_life(life_h, _INA if is_ge else _THK, row.origin)
    if row.is_rod_end:
        yield _housing(request, row)
    yield _tilt(GE_TILT if is_ge else TILT, request, bearing)
    yield temperature(method, is_sealed=bearing.is_sealed)
    yield from _constraints(request, bearing)
    if bearing.reading and bearing.reading.doubts:
        why = f"The figures are those of {bearing.designation}, but {'; and '.join(bearing.reading.doubts)}."
        yield unchecked(DESIGNATION, f"{why} Confirm them with the maker, or enter the maker's figures as part.")


def axial_share(method: RatingMethod) -> Outcome:
    why = f"This bearing takes an axial load of at most {method.max_axial_share:g} times the radial one."
    rule = GE_AXIAL_SHARE if isinstance(method, GeMethod) else AXIAL_SHARE
    return at_most(rule, method.axial_share, method.max_axial_share, why=why)


def temperature(method: RatingMethod, *, is_sealed: bool) -> Outcome:
    rules = (
        (GE_TEMPERATURE, GE_SEALED_TEMPERATURE) if isinstance(method, GeMethod) else (TEMPERATURE, SEALED_TEMPERATURE)
    )
    range_c = method.sealed_range_c if is_sealed else method.open_range_c
    return within(rules[is_sealed], method.request.temperature_c, range_c)


def _thk_movement(thk: ThkMethod, row: PlainBearingRow) -> Iterator[Outcome]:
    if thk.is_alternating:
        why = "Under an alternating load the maker may allow more than 400; ask."
        yield at_most(PV, thk.pv(row), formulas.MAX_PV, row.origin, otherwise="review", why=why)
    else:
        yield at_most(PV, thk.pv(row), formulas.MAX_PV, row.origin)
    most_mm_s = thk.max_sliding_speed_mm_s if row.regreasable else formulas.MAX_SLIDING_SPEED_MM_S
    yield at_most(SLIDING_SPEED, thk.sliding_speed_mm_s(row), most_mm_s, row.origin)
    why = "The maker's life chart starts at C/P = 0.4; ask the maker about a load this high."
    load_ratio = thk.rating_over_load(row.dynamic_rating_kn)
    yield at_most(LOAD_RATIO, formulas.MIN_LOAD_RATIO, load_ratio, row.origin, otherwise="review", why=why)


def _ge_movement(ge: GeMethod, row: PlainBearingRow) -> Iterator[Outcome]:
    yield at_most(GE_PRESSURE, ge.pressure_mpa(row), ge.max_pressure_mpa, row.origin)
    yield at_most(GE_PV, ge.pv(row), formulas.MAX_PV, row.origin)
    yield at_most(GE_SLIDING_SPEED, ge.sliding_speed_mm_s(row), ge.max_sliding_speed_mm_s, row.origin)


def _thk_life(duty: Duty, bearing: PlainBearing, required_cycles: float) -> Outcome:
    request, row, thk = duty.request, bearing.row, duty.thk
    rule = LIFE if request.size_factor and request.material_factor else ESTIMATED_LIFE
    life = at_most(rule, required_cycles, thk.life_cycles(row, row.dynamic_rating_kn), row.origin)
    if thk.rating_over_load(row.dynamic_rating_kn) < formulas.MIN_LOAD_RATIO:
        life.at_best("review", "C/P is below the maker's chart.")
    if row.sphere_mm > formulas.MAX_CHARTED_SPHERE_MM:
        life.at_best("review", "The sphere is larger than the 300 mm at which the maker's chart ends.")
    size_factor, material_factor = request.size_factor or 0, request.material_factor or 0
    if size_factor > formulas.MAX_CHARTED_SIZE_FACTOR or material_factor > formulas.MAX_CHARTED_MATERIAL_FACTOR:
        life.at_best("review", "A size_factor above 5 or a material_factor above 3 is off the maker's charts.")
    rating_kn = bearing.comparable_rating_kn
    if rating_kn and thk.life_cycles(row, rating_kn) < required_cycles:
        life.at_best("review", "With the rating that THK gives this sliding area, the life falls short.")
    if (cycles := duty.small_swing_life_cycles(row)) is not None and cycles < required_cycles:
        why = f"THK's formula flatters a half angle below 15°: by INA's, the life is at most {cycles:,.0f} cycles."
        life.at_best("review", why)
    return life


def _ge_life(ge: GeMethod, row: PlainBearingRow, required_cycles: float) -> Outcome:
    life = at_most(GE_LIFE, required_cycles, ge.life_cycles(row, row.dynamic_rating_kn), row.origin)
    if ge.sliding_speed_mm_s(row) < formulas.GE_MIN_SLIDING_SPEED_MM_S:
        life.at_best("review", "The sliding speed is below 1 mm/s, where the method ends; ask the maker.")
    return life


def _least_life_cycles(duty: Duty, bearing: PlainBearing) -> float:
    """The lowest of the lives that would have to hold if a life were asked for."""
    row = bearing.row
    life = duty.method(row).life_cycles(row, bearing.comparable_rating_kn or row.dynamic_rating_kn)
    small_swing_life = duty.small_swing_life_cycles(row)
    return life if small_swing_life is None else min(life, small_swing_life)


def _housing(request: PlainBearingRequest, row: PlainBearingRow) -> Outcome:
    rating_kn = row.housing_static_rating_kn
    if rating_kn is None:
        return no_figure(HOUSING_RADIAL, "The row gives no rating of the housing.", request.radial_load_kn)
    radial = at_most(HOUSING_RADIAL, request.radial_load_kn, rating_kn / formulas.HOUSING_RADIAL_SAFETY, row.origin)
    axial = at_most(HOUSING_AXIAL, request.axial_load_kn, rating_kn / formulas.HOUSING_AXIAL_SAFETY, row.origin)
    return max(radial, axial, key=lambda outcome: outcome.utilisation or 0)


def _tilt(rule: Rule, request: PlainBearingRequest, bearing: PlainBearing) -> Outcome:
    limits = bearing.tilt_limits_deg(request.tilt_case)
    known = [limit for limit in limits if limit is not None]
    why = "The row lacks a tilt limit for this shaft shape or for its seals."
    if not known:
        return no_figure(rule, why, request.tilt_deg) if request.tilt_deg else Outcome(rule, "pass", 0.0)
    tilt = at_most(rule, request.tilt_deg, min(known), bearing.row.origin)
    return tilt.lacking(why) if request.tilt_deg and None in limits else tilt


def _constraints(request: PlainBearingRequest, bearing: PlainBearing) -> Iterator[Outcome]:
    row = bearing.row
    if request.bore_mm is not None:
        why = "The bore is not the one asked for."
        yield within(BORE, request.bore_mm, (row.bore_mm, row.bore_mm), row.origin, why=why)
    if request.min_bore_mm is not None:
        yield within(MIN_BORE, request.min_bore_mm, (0, row.bore_mm), row.origin)
    if request.max_outer_mm is not None:
        outer = fits_outer(row.envelope_mm, request.max_outer_mm)
        is_known = row.head_diameter_mm or not row.is_rod_end
        yield outer if is_known else outer.lacking("The row gives no diameter of the head.")
    if request.sealed is not None:
        why = "This bearing has no seals." if request.sealed else "This bearing has seals."
        yield holds(SEALS, bearing.is_sealed == request.sealed, why)
