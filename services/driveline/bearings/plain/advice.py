"""The assumptions, warnings, mounting advice and upkeep that go with a result."""

import math
from bisect import bisect_left
from collections.abc import Sequence

from driveline.bearings.plain import formulas
from driveline.bearings.plain.description import fits
from driveline.bearings.plain.duty import Duty
from driveline.bearings.plain.model import PlainBearing
from driveline.bearings.plain.rows import PlainBearingRow
from driveline.contracts.results import Basis
from driveline.contracts.validation import shown
from driveline.sizing.arithmetic import quotient
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import Task

MAX_GREASE_C = formulas.SEALED_RANGE_C[1]
# Where nothing fits, the rating that is needed is sought up to this many times the nearest miss's.
_MOST_RATING_SOUGHT = 1000


def duty_notes(duty: Duty, *, is_ge: bool) -> Notes:
    """`is_ge` where the selected bearing is rated by the GE method, which takes other fields than THK's."""
    request, notes = duty.request, Notes()
    is_selection = not (request.designation or request.part)
    notes.defaults(request, "axial_load_kn", "static_safety", "temperature_c", "tilt_deg")
    if request.tilt_deg and not is_ge:
        notes.defaults(request, "tilt_case")
    notes.default(request, "sealed", "false, unless the bearing is named or listed with seals")
    if request.sealed and is_selection:
        notes.assume("Only the bearings that are made with seals were considered; THK's SB series is not.")
    if request.static_safety < formulas.RECOMMENDED_STATIC_SAFETY:
        notes.warn(f"static_safety is below the {formulas.RECOMMENDED_STATIC_SAFETY} that the maker's method uses.")
    if duty.is_moving:
        notes.defaults(request, "load_direction", "lubricated")
        _note_chart_readings(duty, notes, is_ge=is_ge, is_selection=is_selection)
        if duty.required_cycles is None:
            notes.not_checked("the life, except that one under 1,000 h is for review")
            notes.warn("The life is not checked; enter life_cycles or life_h.")
    else:
        most = (duty.ge if is_ge else duty.thk).max_axial_share
        notes.assume(f"A static bearing is still held to Fa/Fr ≤ {most:g}, as the method ends there.")
        notes.not_checked("wear and life, as the bearing does not move")
    notes.not_checked("the strength of the pin and the housing, shocks beyond the given loads, dirt and corrosion")
    return notes


def _note_chart_readings(duty: Duty, notes: Notes, *, is_ge: bool, is_selection: bool) -> None:
    request = duty.request
    if not is_ge:
        for name in ("size_factor", "material_factor"):
            notes.default(request, name, "Driveline's estimate of the maker's chart, so the life is an estimate")
    if request.size_factor or request.material_factor:
        if is_ge:
            notes.assume("size_factor and material_factor belong to THK's method, and are not used for this bearing.")
        elif is_selection:
            notes.warn(
                "The chart readings were applied to every size; make sure that they are those of the selected one."
            )


def note_rating_needed(duty: Duty, nearest: PlainBearingRow, tried: Sequence[PlainBearingRow], notes: Notes) -> None:
    """Where nothing fits. The two methods define C differently, so it is compared among the nearest miss's like."""
    method, rating_kn = duty.method(nearest), nearest.dynamic_rating_kn
    static_kn, largest_kn = duty.request.static_safety * method.load_kn, max(row.static_rating_kn for row in tried)
    required_cycles = duty.required_cycles or 0
    is_short_lived = method.life_cycles(nearest, rating_kn) < required_cycles
    if static_kn > nearest.static_rating_kn or not is_short_lived:
        notes.look_for("a static load rating C0", static_kn, largest_kn, "kN")
    if is_short_lived:
        percents = range(100, 100 * _MOST_RATING_SOUGHT)
        place = bisect_left(percents, required_cycles, key=lambda at: method.life_cycles(nearest, rating_kn * at / 100))
        needed_kn = rating_kn * percents[place] / 100 if place < len(percents) else math.inf
        largest_kn = max(row.dynamic_rating_kn for row in (nearest, *tried) if duty.method(row) is method)
        notes.look_for(
            f"a dynamic load rating C, on a sphere of {nearest.sphere_mm:g} mm,", needed_kn, largest_kn, "kN"
        )


def advise(duty: Duty, bearing: PlainBearing, notes: Notes) -> list[str]:
    request, row = duty.request, bearing.row
    if reading := bearing.reading:
        notes.assume("; ".join((f"{shown(reading.typed)} is read as {bearing.designation}", *reading.facts)) + ".")
    notes.defaults(request, "rotating_ring", "indeterminate_load", "light_alloy_housing")
    if request.temperature_c > MAX_GREASE_C:
        notes.warn(f"Above {MAX_GREASE_C:g} °C the bearing needs a grease made for the temperature.")
    if row.origin.is_users:
        notes.assume("The bearing is taken to be steel on steel, which is all that the method covers.")
        if row.method is None:
            method, side = ("the GE method", "above") if row.is_rated_as_ge else ("THK's method", "at most")
            notes.assume(f"The bearing states no method: {method} is used, as its C is {side} 47 N/mm² on Da·B.")
    elif row.is_generic:
        notes.assume("The ratings are the lowest among several makers of this standard size; the method is INA's.")
    if row.is_rod_end:
        notes.not_checked("the thread that the rod end is screwed to")
    if duty.is_moving and (rating_kn := bearing.comparable_rating_kn):
        notes.warn(
            f"THK would rate this sliding area at {rating_kn:.3g} kN, not {row.dynamic_rating_kn:g}, "
            "so the life shown may be far too long; confirm it by the maker's own method."
        )
    if duty.cycles_per_h and request.lubricated:
        _note_regreasing(duty, row, notes)
    return _mounting_advice(duty, bearing) if request.detail == "full" else []


def _note_regreasing(duty: Duty, row: PlainBearingRow, notes: Notes) -> None:
    request = duty.request
    if not row.regreasable:
        notes.assume("This bearing cannot be regreased, so its life is that of the first grease.")
    elif row.is_rated_as_ge:
        notes.default(request, "relubrication_h", f"{request.relubrication_h:g} h, on which the life depends")
        if row.origin.is_users and not row.gives("regreasable"):
            notes.assume("The bearing is taken to have grooves and holes for grease.")
        longest_h = duty.ge.initial_life_cycles(row, row.dynamic_rating_kn) / duty.cycles_per_h / 2
        if request.relubrication_h > longest_h:
            notes.warn(f"Regreasing lengthens the life only where relubrication_h is at most {longest_h:.3g} h.")
    elif request.gives("relubrication_h"):
        longest_h = duty.thk.relubrication_cycles(row) / duty.cycles_per_h
        notes.assume("THK's method sets its own interval for regreasing, so relubrication_h is not used.")
        if request.relubrication_h > longest_h:
            notes.warn(f"The life holds only with regreasing every {longest_h:.3g} h, sooner than relubrication_h.")


def upkeep(duty: Duty, row: PlainBearingRow) -> list[Task]:
    request = duty.request
    if not (duty.is_moving and duty.method(row).is_greased(row)):
        return []
    if row.is_rated_as_ge:
        return [Task("Regrease the bearing.", request.relubrication_h)]
    interval_h = quotient(duty.thk.relubrication_cycles(row), duty.cycles_per_h)
    basis: Basis = "catalog" if request.size_factor and request.material_factor else "estimated"
    return [Task("Regrease the bearing.", interval_h if 0 < interval_h < math.inf else None, basis)]


def _mounting_advice(duty: Duty, bearing: PlainBearing) -> list[str]:
    request, row = duty.request, bearing.row
    shaft_fit, housing_fit = fits(duty.request)
    advice = [f"Fit: pin {shaft_fit}." if row.is_rod_end else f"Fits: shaft {shaft_fit}, housing {housing_fit}."]
    if request.rotating_ring == "outer":
        advice.append("The shaft has a clearance fit: under heavy load, harden it to 58 HRC and finish to Ra 0.8.")
    if row.is_rod_end:
        advice.append("Lock the shank with a nut, and confirm its thread and centre height with the maker.")
    else:
        advice.append("Turn the split in the outer ring to where the load is least.")
    tolerances = bearing.tolerances()
    if least_um := tolerances["radial_clearance_min_um"]:
        most_um = tolerances["radial_clearance_max_um"]
        advice.append(f"Radial clearance is {least_um:g} to {most_um:g} µm; axial clearance is about twice that.")
    method = duty.method(row)
    if duty.is_moving and method.is_greased(row) and 1 <= (cycles := method.relubrication_cycles(row)) < 1e12:
        advice.append(
            f"Regrease at least every {int(cycles):,} {'turns' if request.motion == 'rotating' else 'swings'}."
        )
    if row.sold_as and not bearing.reading:
        seals = ", each with the suffix 2RS" if bearing.is_sealed and not row.has_seals else ""
        advice.append(f"This size is sold as {row.sold_as}{seals}.")
    return advice
