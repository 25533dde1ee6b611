"""The assumptions, warnings and mounting advice that go with a result."""

from driveline.bearings.plain import formulas
from driveline.bearings.plain.description import fits
from driveline.bearings.plain.duty import Duty
from driveline.bearings.plain.model import PlainBearing
from driveline.sizing.notes import Notes

MAX_GREASE_C = formulas.SEALED_RANGE_C[1]


def duty_notes(duty: Duty) -> Notes:
    request, notes = duty.request, Notes()
    notes.defaults(request, "axial_load_kn", "static_safety", "temperature_c", "tilt_deg")
    if request.tilt_deg:
        notes.defaults(request, "tilt_case")
    notes.default(request, "sealed", "false, unless the bearing is named or listed with seals")
    if request.sealed and not request.designation:
        notes.assume("Only the bearings that are made with seals were considered; THK's SB series is not.")
    if request.static_safety < formulas.RECOMMENDED_STATIC_SAFETY:
        notes.warn(f"static_safety is below the {formulas.RECOMMENDED_STATIC_SAFETY} that the maker's method uses.")
    if duty.is_moving:
        _note_life(duty, notes)
    else:
        notes.assume("A static bearing is still held to Fa/Fr ≤ 0.5, as the maker gives no Y beyond it.")
        notes.not_checked("wear and life, as the bearing does not move")
    notes.not_checked("the strength of the pin and the housing, shocks beyond the given loads, dirt and corrosion")
    return notes


def _note_life(duty: Duty, notes: Notes) -> None:
    request = duty.request
    notes.defaults(request, "load_direction", "lubricated")
    notes.default(request, "size_factor", "Driveline's estimate of the maker's chart, so the life is an estimate")
    notes.default(request, "material_factor", "Driveline's estimate of the maker's chart, so the life is an estimate")
    if duty.required_cycles is None:
        notes.not_checked("the life, which is only reported")
        notes.warn("The life is not checked; give life_cycles or life_h.")
    if (request.size_factor or request.material_factor) and not request.designation:
        notes.warn("The chart readings were applied to every size; make sure that they are those of the selected one.")


def advise(duty: Duty, bearing: PlainBearing, notes: Notes) -> list[str]:
    request, row = duty.request, bearing.row
    notes.defaults(request, "rotating_ring", "indeterminate_load", "light_alloy_housing")
    if request.temperature_c > MAX_GREASE_C and not bearing.is_sealed:
        notes.warn(f"Above {MAX_GREASE_C:g} °C the bearing needs a grease made for the temperature.")
    if row.origin.is_users:
        notes.assume("The bearing is taken to be steel on steel, which is all that THK's method covers.")
    if duty.is_moving and (rating_kn := bearing.comparable_rating_kn):
        notes.warn(
            f"THK would rate this sliding area at {rating_kn:.3g} kN, not {row.dynamic_rating_kn:g}, "
            "so the life shown may be far too long; confirm it by the maker's own method."
        )
    return _mounting_advice(duty, bearing)


def _mounting_advice(duty: Duty, bearing: PlainBearing) -> list[str]:
    request = duty.request
    shaft_fit, housing_fit = fits(duty.request)
    advice = [f"Fits: shaft {shaft_fit}, housing {housing_fit}."]
    if request.rotating_ring == "outer":
        advice.append("The shaft has a clearance fit: under heavy load, harden it to 58 HRC and finish to Ra 0.8.")
    advice.append("Turn the split in the outer ring to where the load is least.")
    tolerances = bearing.tolerances()
    if least_um := tolerances["radial_clearance_min_um"]:
        most_um = tolerances["radial_clearance_max_um"]
        advice.append(f"Radial clearance is {least_um:g} to {most_um:g} µm; axial clearance is about twice that.")
    if duty.is_moving and request.lubricated:
        life = duty.life_cycles(bearing.row.sphere_mm, bearing.row.dynamic_rating_kn)
        cycles = formulas.relubrication_cycles(life, is_alternating=duty.is_alternating)
        if 1 <= cycles < 1e12:
            unit = "turns" if request.motion == "rotating" else "swings"
            advice.append(f"Regrease at least every {int(cycles):,} {unit}.")
    return advice
