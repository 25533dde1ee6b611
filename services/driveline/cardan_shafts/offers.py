"""What one size can offer within a request's wishes, and how well it can do at best.

The bounds here only spare work: they may be too hopeful, never too strict, and each verdict comes from the checks.
"""

import math
from collections.abc import Iterator, Sequence

from driveline.cardan_shafts import checks, formulas
from driveline.cardan_shafts.duty import Duty
from driveline.cardan_shafts.rows import DesignRow, FlangeRow, JointRow
from driveline.cardan_shafts.shaft import Build, Shaft, closed_length_mm, length_shortfall_mm, mass_kg, outer_mm
from driveline.cardan_shafts.sizes import Size
from driveline.cardan_shafts.wishes import Wishes, has_spline
from driveline.contracts.designations import name_key
from driveline.sizing.arithmetic import ROUNDING

Ends = tuple[Sequence[FlangeRow], Sequence[FlangeRow]]
# A design's mass, infinite if unknown; its index; and its closed length.
Fit = tuple[float, int, float]


class Offer:
    def __init__(self, joint: JointRow, designs: Sequence[DesignRow], ends: Ends, wishes: Wishes) -> None:
        self.joint, self.designs, self.ends, self.wishes = joint, designs, ends, wishes
        self.order = (joint.swing_mm, joint.reversing_torque_knm, joint.maker, joint.short_name)
        self.outer_mm = outer_mm(joint, [min(end, key=lambda flange: flange.diameter_mm) for end in ends if end])

        choices: list[Sequence[DesignRow | FlangeRow]] = [rows for rows in (designs, *ends) if rows]
        strongest = [max(rows, key=lambda row: row.reversing_torque_knm or math.inf) for rows in choices]
        self._reversing_nm = checks.reversing_rating(joint, strongest)[0]
        peaks = [checks.peak_rating(joint, design) for design in designs] or [checks.peak_rating(joint, None)]
        self._peak_nm = max(peak[0] if peak else math.inf for peak in peaks)
        only_friction = any(end and all(flange.flange == "S" for flange in end) for end in ends)
        self._slip_nm = self._reversing_nm if only_friction else math.inf
        self._life_scale = (joint.bearing_rating_knm or math.inf) ** formulas.LIFE_EXPONENT
        self._max_angle_deg = joint.max_angle_deg or math.inf
        self._speed_angle_scale = formulas.speed_angle_scale(joint.swing_mm)
        self._charted_rpm = checks.charted_speed_rpm(joint)

        self._ends_mm = 2 * (joint.flange_to_joint_mm or 0)
        self._unit_span_rpm = math.inf
        self._tubeless_reach_mm = max((_reach_mm(row) for row in designs if row.design == "GK"), default=0)
        if joint.tube_outer_mm and joint.tube_wall_mm and self._ends_mm:
            self._unit_span_rpm = checks.CRITICAL_SPEED_MARGIN * formulas.critical_speed_rpm(
                outer_mm=joint.tube_outer_mm, wall_mm=joint.tube_wall_mm, span_mm=1
            )
        self._never_passes = (
            None in (joint.peak_torque_knm, joint.bearing_rating_knm, joint.max_angle_deg)
            or (self._unit_span_rpm == math.inf and not self._tubeless_reach_mm)
            or all(design.design in checks.INTERMEDIATE_DESIGNS for design in designs)
        )

        self._tube_kg_mm = (joint.tube_kg_m or 0) / 1000
        self._mass_without_tube_kg = min(
            (row.mass_kg - self._tube_kg_mm * (row.length_mm + row.slide_mm) for row in designs if row.mass_kg),
            default=math.inf,
        )
        self._least_length_mm = min((design.length_mm for design in designs), default=joint.swing_mm)
        self._most_reach_mm = max(map(_reach_mm, designs), default=math.inf)
        self._most_slide_mm = max((design.slide_mm for design in designs), default=math.inf)

    def overload(self, duty: Duty) -> float:
        """The highest demand over the limit at which a graded check fails."""
        span_mm = duty.longest_mm - self._ends_mm if duty.longest_mm > self._tubeless_reach_mm else 0
        return max(
            duty.fatigue_torque_nm / (duty.fatigue_factor * self._reversing_nm),
            duty.peak_torque_nm / self._peak_nm,
            duty.unit_life_use / self._life_scale,
            duty.angle_deg / self._max_angle_deg,
            duty.max_speed_rpm * span_mm * span_mm / self._unit_span_rpm if span_mm > 0 else 0.0,
            duty.speed_angle / (checks.SPEED_ANGLE_FAILS * self._speed_angle_scale),
        )

    def misfits(self, duty: Duty) -> int:
        """How many yes-or-no checks are sure to fail."""
        wrong_length = (
            self._least_length_mm > duty.shortest_mm
            or duty.longest_mm > self._most_reach_mm
            or duty.longest_mm > duty.shortest_mm + self._most_slide_mm
        )
        return wrong_length + (self.outer_mm > duty.max_outer_mm)

    def may_pass(self, duty: Duty) -> bool:
        return not (
            self._never_passes
            or duty.peak_torque_nm > self._slip_nm
            or duty.speed_angle > checks.SPEED_ANGLE_PASSES * self._speed_angle_scale
            or duty.max_speed_rpm > self._charted_rpm
        )

    def least_mass_kg(self, duty: Duty) -> float:
        """No shaft that fits weighs less, as even extended it must reach the longest length."""
        return self._mass_without_tube_kg + self._tube_kg_mm * duty.longest_mm - ROUNDING

    def fitting(self, duty: Duty) -> list[Fit]:
        """The designs whose length fits, lightest first."""
        if not self.designs:
            return [(math.inf, 0, 0.0)]
        fits = []
        for index, design in enumerate(self.designs):
            if design.length_is_fixed and design.length_mm + design.slide_mm < duty.longest_mm:
                continue
            closed_mm = self._closed_length_mm(design, duty)
            if length_shortfall_mm(design, closed_mm, duty) <= 0:
                fits.append((mass_kg(self.joint, design, closed_mm) or math.inf, index, closed_mm))
        return sorted(fits)

    def shafts(self, duty: Duty, fits: list[Fit]) -> Iterator[Shaft]:
        """One for each that is `fitting` or, if none is, the one that comes nearest."""
        if not self.designs:
            yield Shaft(self.joint)
        elif fits:
            for _, index, closed_mm in fits:
                yield self._shaft(self.designs[index], closed_mm, duty)
        else:
            nearest = min(
                self.designs, key=lambda row: length_shortfall_mm(row, self._closed_length_mm(row, duty), duty)
            )
            yield self._shaft(nearest, self._closed_length_mm(nearest, duty), duty)

    def _closed_length_mm(self, design: DesignRow, duty: Duty) -> float:
        return self.wishes.closed_length_mm or closed_length_mm(design, duty)

    def _shaft(self, design: DesignRow, closed_mm: float, duty: Duty) -> Shaft:
        flanges = self._flange(self.ends[0], design, duty), self._flange(self.ends[1], design, duty)
        finish = (self.wishes.finish or next(iter(design.spline_finishes), None)) if has_spline(design) else None
        return Shaft(self.joint, Build(design, flanges, finish, closed_mm), mass_kg(self.joint, design, closed_mm))

    def _flange(self, options: Sequence[FlangeRow], design: DesignRow, duty: Duty) -> FlangeRow:
        """The first, in order of preference, with the fewest drawbacks."""
        if len(options) == 1:
            return options[0]
        drawbacks = []
        for flange in options:
            reversing_nm, _ = checks.reversing_rating(self.joint, (design, flange))
            too_wide = flange.diameter_mm > duty.max_outer_mm
            too_weak = duty.fatigue_torque_nm > duty.fatigue_factor * reversing_nm
            may_slip = flange.flange == "S" and duty.peak_torque_nm > reversing_nm
            if not (too_wide or too_weak or may_slip):
                return flange
            drawbacks.append((too_wide, too_weak, may_slip))
        return options[drawbacks.index(min(drawbacks))]


def offer_of(size: Size, wishes: Wishes) -> Offer | None:
    """None where the size is not made as wished."""
    joint = size.joint
    if wishes.maker is not None and name_key(joint.maker) != wishes.maker:
        return None
    if wishes.families is not None and name_key(joint.series) not in wishes.families:
        return None
    if size.is_made_to_order:
        return Offer(_derated(joint, wishes.ch_rating_factor) if joint.series == "CH" else joint, (), ((), ()), wishes)
    designs = [design for design in size.designs if wishes.admits(design)]
    inputs, outputs = ([flange for flange in size.flanges if wish.admits(flange)] for wish in wishes.ends)
    return Offer(joint, designs, (inputs, outputs), wishes) if designs and inputs and outputs else None


def _reach_mm(design: DesignRow) -> float:
    return design.length_mm + design.slide_mm if design.length_is_fixed else math.inf


def _derated(joint: JointRow, factor: float) -> JointRow:
    torques = {column: factor * getattr(joint, column) for column in ("reversing_torque_knm", "peak_torque_knm")}
    return joint.model_copy(update=torques)
