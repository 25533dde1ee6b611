"""A bearing set against a duty: its checks, its figures and how to mount it."""

from driveline.bearings.plain import formulas
from driveline.bearings.plain.checks import SEALED_RANGE_C, checks, comparable_rating_kn
from driveline.bearings.plain.duty import Duty
from driveline.bearings.plain.rows import Bearing
from driveline.bearings.plain.tolerances import Tolerances
from driveline.contracts.requests import RotatingRing
from driveline.contracts.results import Value
from driveline.sizing.arithmetic import quotient
from driveline.sizing.checks import worst_verdict
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import Description

# (rotating ring, indeterminate load): (shaft, housing)
FITS: dict[tuple[RotatingRing, bool], tuple[str, str]] = {
    ("inner", False): ("k6", "H7"),
    ("inner", True): ("m6", "H7"),
    ("outer", False): ("g6", "M7"),
    ("outer", True): ("h6", "N7"),
}
LIGHT_ALLOY_HOUSING_FIT = "N7"
MAX_GREASE_C = SEALED_RANGE_C[1]


class PlainCandidate:
    def __init__(self, duty: Duty, bearing: Bearing, tolerances: Tolerances) -> None:
        self.rank = bearing.rank
        self._duty = duty
        self._bearing = bearing
        self._tolerances = tolerances
        row = bearing.row
        self._size_factor = duty.size_factor(row.sphere_mm)
        self._life_cycles = duty.life_cycles(row.sphere_mm, row.dynamic_rating_kn, self._size_factor)
        self.outcomes = list(checks(duty, bearing, self._life_cycles))
        self.verdict = worst_verdict(self.outcomes)

    def describe(self) -> Description:
        duty, bearing, row = self._duty, self._bearing, self._bearing.row
        shaft_fit, housing_fit = self._fits()
        values: dict[str, Value] = {
            "equivalent_load_kn": duty.load_kn,
            "y": duty.axial_factor,
            "static_safety": duty.rating_over_load(row.static_rating_kn),
            "pressure_mpa": duty.pressure_mpa(row.sphere_mm, row.outer_width_mm),
            "sliding_speed_mm_s": duty.sliding_speed_mm_s(row.sphere_mm),
            "pv": duty.pv(row.sphere_mm, row.outer_width_mm),
            **self._life_values(),
            "bore_mm": row.bore_mm,
            "outer_mm": row.outer_mm,
            "outer_width_mm": row.outer_width_mm,
            "inner_width_mm": row.inner_width_mm,
            "shoulder_mm": row.shoulder_mm,
            "sphere_mm": row.sphere_mm,
            "oil_hole_mm": row.oil_hole_mm,
            "chamfer_mm": row.chamfer_mm,
            "dynamic_rating_kn": row.dynamic_rating_kn,
            "static_rating_kn": row.static_rating_kn,
            "sealed": bearing.is_sealed,
            **self._tolerances.of(row),
            "shaft_fit": shaft_fit,
            "housing_fit": housing_fit,
        }
        size = f"{row.bore_mm:g}"
        what = f"spherical plain bearing, {'sealed' if bearing.is_sealed else 'open'}, bore {size} mm"
        order = [(bearing.designation, 1, what)]
        return Description(row.maker, bearing.designation, row.series, size, row.mass_kg, values, order)

    def advise(self, notes: Notes) -> list[str]:
        request, row = self._duty.request, self._bearing.row
        notes.defaults(request, "rotating_ring", "indeterminate_load", "light_alloy_housing")
        if request.temperature_c > MAX_GREASE_C and not self._bearing.is_sealed:
            notes.warn(f"Above {MAX_GREASE_C:g} °C the bearing needs a grease made for the temperature.")
        if row.origin.is_users:
            notes.assume("The bearing is taken to be steel on steel, which is all that THK's method covers.")
        if self._duty.is_moving and (rating_kn := comparable_rating_kn(row)):
            notes.warn(
                f"THK would rate this sliding area at {rating_kn:.3g} kN, not {row.dynamic_rating_kn:g}, "
                "so the life shown may be far too long; confirm it by the maker's own method."
            )
        return self._mounting_advice()

    def _mounting_advice(self) -> list[str]:
        request = self._duty.request
        shaft_fit, housing_fit = self._fits()
        advice = [f"Fits: shaft {shaft_fit}, housing {housing_fit}."]
        if request.rotating_ring == "outer":
            advice.append("The shaft has a clearance fit: under heavy load, harden it to 58 HRC and finish to Ra 0.8.")
        advice.append("Turn the split in the outer ring to where the load is least.")
        tolerances = self._tolerances.of(self._bearing.row)
        if least_um := tolerances["radial_clearance_min_um"]:
            most_um = tolerances["radial_clearance_max_um"]
            advice.append(f"Radial clearance is {least_um:g} to {most_um:g} µm; axial clearance is about twice that.")
        if self._duty.is_moving and request.lubricated:
            cycles = formulas.relubrication_cycles(self._life_cycles, is_alternating=self._duty.is_alternating)
            if 1 <= cycles < 1e12:
                unit = "turns" if request.motion == "rotating" else "swings"
                advice.append(f"Regrease at least every {int(cycles):,} {unit}.")
        return advice

    def _fits(self) -> tuple[str, str]:
        request = self._duty.request
        shaft_fit, housing_fit = FITS[request.rotating_ring, request.indeterminate_load]
        return shaft_fit, LIGHT_ALLOY_HOUSING_FIT if request.light_alloy_housing else housing_fit

    def _life_values(self) -> dict[str, Value]:
        duty, row, life = self._duty, self._bearing.row, self._life_cycles
        interval = formulas.relubrication_cycles(life, is_alternating=duty.is_alternating)
        values: dict[str, Value] = {
            "direction_factor": duty.direction_factor,
            "lubrication_factor": duty.lubrication_factor,
            "temperature_factor": duty.temperature_factor,
            "size_factor": self._size_factor,
            "material_factor": duty.material_factor(row.dynamic_rating_kn),
            "life_cycles": life,
            "life_h": quotient(life, 60 * duty.frequency_per_min),
            "relubrication_cycles": interval if duty.request.lubricated else None,
        }
        return values if duty.is_moving else dict.fromkeys(values)
