"""One duty against one bearing."""

from collections.abc import Iterator
from dataclasses import replace

from driveline.bearings.plain import formulas
from driveline.bearings.plain.duty import Duty
from driveline.bearings.plain.model import PlainBearing
from driveline.bearings.plain.rows import PlainBearingRow
from driveline.contracts.plain_bearing import PlainBearingRequest
from driveline.sizing.checks import BORE, MIN_BORE, Outcome, Rule, at_most, fits_outer, holds, unchecked, within

_THK = "THK catalogue 509-1RU, spherical plain bearings"
STATIC_SAFETY = Rule("static_safety", "", "fs ≤ C0/P, with P = Fr + Y·Fa", f"{_THK}, static safety")
AXIAL_SHARE = Rule("axial_share", "", "Fa/Fr ≤ 0.5", f"{_THK}, equivalent load")
PV = Rule("pv", "N/mm²·mm/s", "p·V ≤ 400, with p = P/(Da·B)", f"{_THK}, pV value")
SLIDING_SPEED = Rule("sliding_speed", "mm/s", "V = π·Da·β·f/(90·60) ≤ Vmax", f"{_THK}, pV value")
LOAD_RATIO = Rule("load_ratio", "", "0.4 ≤ C/P", f"{_THK}, chart of b5")
LIFE = Rule("life", "cycles", "required ≤ G = b1·b2·b3·b4·b5 · 3/(Da·β) · C/P · 1e8", f"{_THK}, service life")
ESTIMATED_LIFE = replace(LIFE, source=f"{LIFE.source}, with Driveline's estimate of its charts", is_estimated=True)
TILT = Rule("tilt", "°", "tilt ≤ α of the shaft shape, and of the seals", f"{_THK}, permissible tilt")
TEMPERATURE = Rule("temperature", "°C", "−30 ≤ t ≤ 180 open, 80 sealed", f"{_THK}, temperature")
SEALS = Rule("seals", "", "sealed or open, as asked", "The request")


def checks(duty: Duty, bearing: PlainBearing) -> Iterator[Outcome]:
    request, row = duty.request, bearing.row
    yield at_most(STATIC_SAFETY, request.static_safety, duty.rating_over_load(row.static_rating_kn), row.origin)
    yield axial_share(duty)
    if duty.is_moving:
        yield _pv(duty, row)
        yield at_most(SLIDING_SPEED, duty.sliding_speed_mm_s(row.sphere_mm), duty.max_sliding_speed_mm_s, row.origin)
        yield at_most(
            LOAD_RATIO,
            formulas.MIN_LOAD_RATIO,
            duty.rating_over_load(row.dynamic_rating_kn),
            row.origin,
            otherwise="review",
            why="The maker's life chart starts at C/P = 0.4; ask the maker about a load this high.",
        )
    if duty.required_cycles is not None:
        yield _life(duty, bearing, duty.required_cycles)
    yield _tilt(request, bearing)
    yield temperature(request, is_sealed=bearing.is_sealed)
    yield from _constraints(request, bearing)


def axial_share(duty: Duty) -> Outcome:
    why = "A radial spherical plain bearing takes an axial load of at most half the radial one."
    return at_most(AXIAL_SHARE, duty.axial_share, formulas.MAX_AXIAL_SHARE, why=why)


def temperature(request: PlainBearingRequest, *, is_sealed: bool) -> Outcome:
    return within(TEMPERATURE, request.temperature_c, formulas.SEALED_RANGE_C if is_sealed else formulas.OPEN_RANGE_C)


def _pv(duty: Duty, row: PlainBearingRow) -> Outcome:
    pv = duty.pv(row.sphere_mm, row.outer_width_mm)
    if duty.is_alternating:
        why = "Under an alternating load the maker may allow more than 400; ask."
        return at_most(PV, pv, formulas.MAX_PV, row.origin, otherwise="review", why=why)
    return at_most(PV, pv, formulas.MAX_PV, row.origin)


def _life(duty: Duty, bearing: PlainBearing, required_cycles: float) -> Outcome:
    request, row = duty.request, bearing.row
    rule = LIFE if request.size_factor and request.material_factor else ESTIMATED_LIFE
    life = at_most(rule, required_cycles, duty.life_cycles(row.sphere_mm, row.dynamic_rating_kn), row.origin)
    if duty.rating_over_load(row.dynamic_rating_kn) < formulas.MIN_LOAD_RATIO:
        life.at_best("review", "C/P is below the maker's chart.")
    if row.sphere_mm > formulas.MAX_CHARTED_SPHERE_MM:
        life.at_best("review", "The sphere is larger than the 300 mm at which the maker's chart ends.")
    size_factor, material_factor = request.size_factor or 0, request.material_factor or 0
    if size_factor > formulas.MAX_CHARTED_SIZE_FACTOR or material_factor > formulas.MAX_CHARTED_MATERIAL_FACTOR:
        life.at_best("review", "A size_factor above 5 or a material_factor above 3 is off the maker's charts.")
    rating_kn = bearing.comparable_rating_kn
    if rating_kn and duty.life_cycles(row.sphere_mm, rating_kn) < required_cycles:
        life.at_best("review", "With the rating that THK gives this sliding area, the life falls short.")
    return life


def _tilt(request: PlainBearingRequest, bearing: PlainBearing) -> Outcome:
    limits = bearing.tilt_limits_deg(request.tilt_case)
    known = [limit for limit in limits if limit is not None]
    why = "The row lacks a tilt limit for this shaft shape or for its seals."
    if not known:
        return unchecked(TILT, why, request.tilt_deg) if request.tilt_deg else Outcome(TILT, "pass", 0.0)
    tilt = at_most(TILT, request.tilt_deg, min(known), bearing.row.origin)
    return tilt.at_best("review", why) if request.tilt_deg and None in limits else tilt


def _constraints(request: PlainBearingRequest, bearing: PlainBearing) -> Iterator[Outcome]:
    row = bearing.row
    if request.bore_mm is not None:
        why = "The bore is not the one asked for."
        yield within(BORE, request.bore_mm, (row.bore_mm, row.bore_mm), row.origin, why=why)
    if request.min_bore_mm is not None:
        yield within(MIN_BORE, request.min_bore_mm, (0, row.bore_mm), row.origin)
    if request.max_outer_mm is not None:
        yield fits_outer(row.outer_mm, request.max_outer_mm)
    if request.sealed is not None:
        why = "This bearing has no seals." if request.sealed else "This bearing has seals."
        yield holds(SEALS, bearing.is_sealed == request.sealed, why)
