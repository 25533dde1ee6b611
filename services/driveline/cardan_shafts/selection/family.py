"""One series under one duty, as the search sees it."""

import math
from collections.abc import Iterator, Sequence

from driveline.cardan_shafts import checks, formulas
from driveline.cardan_shafts.advice import advise
from driveline.cardan_shafts.description import describe
from driveline.cardan_shafts.duty import Duty
from driveline.cardan_shafts.model import CardanShaft
from driveline.cardan_shafts.parts.options import AllowedSize
from driveline.cardan_shafts.rows import DesignRow, FlangeRow
from driveline.cardan_shafts.selection.builds import shafts
from driveline.sizing.arithmetic import ROUNDING, quotient
from driveline.sizing.checks import SEVERITY, worst_verdict
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import Candidate, Description, Rank
from driveline.sizing.search import Family


class CardanCandidate(Candidate):
    def __init__(self, size: AllowedSize, shaft: CardanShaft, duty: Duty) -> None:
        super().__init__((shaft.mass_kg or math.inf, *size.order), checks.checks(duty, shaft))
        self.shaft, self.duty = shaft, duty

    def describe(self) -> Description:
        return describe(self.shaft, self.duty)

    def advise(self, notes: Notes) -> list[str]:
        return advise(self.shaft, self.duty, notes)


def candidates(size: AllowedSize, duty: Duty) -> Iterator[CardanCandidate]:
    return (CardanCandidate(size, shaft, duty) for shaft in shafts(size, duty))


class CardanFamily(Family[AllowedSize]):
    def __init__(self, weakest_first: Sequence[AllowedSize], duty: Duty) -> None:
        self._weakest_first, self._duty = weakest_first, duty
        super().__init__(sorted(weakest_first, key=self.least_rank))
        self.at_best = worst_verdict(checks.duty_checks(duty))
        is_beyond_charts = (
            duty.longest_mm > formulas.CHARTED_LENGTH_MM or duty.speed_angle > formulas.SPEED_ANGLE_PASSES
        )
        if is_beyond_charts or not any(size.designs for size in weakest_first):
            self.at_best = "review"

    def check(self, part: AllowedSize) -> CardanCandidate:
        """Of the size's designs with the best verdict, the lightest."""
        checked = []
        for candidate in candidates(part, self._duty):
            if candidate.verdict == self.at_best:
                return candidate
            checked.append(candidate)
        return min(checked, key=lambda candidate: SEVERITY[candidate.verdict])

    def main_rating(self, part: AllowedSize) -> float:
        return part.joint.reversing_torque_knm

    def overload(self, part: AllowedSize) -> float:
        duty, joint = self._duty, part.joint
        overload = duty.fatigue_torque_nm / (1000 * duty.fatigue_factor * joint.reversing_torque_knm)
        if overload <= 1 and joint.bearing_rating_knm:
            return max(overload, quotient(duty.request.life_h, duty.life_h(joint.bearing_rating_knm)))
        return overload

    def fits(self, part: AllowedSize) -> bool:
        duty, joint = self._duty, part.joint
        return (
            part.least_length_mm <= duty.shortest_mm
            and joint.swing_mm <= duty.max_outer_mm
            and duty.angle_deg <= (joint.max_angle_deg or math.inf)
            and duty.speed_angle <= formulas.SPEED_ANGLE_FAILS * formulas.speed_angle_scale(joint.swing_mm)
        )

    def least_rank(self, part: AllowedSize) -> Rank:
        return (part.least_mass_kg(self._duty.longest_mm) - ROUNDING, *part.order)

    def distance(self, part: AllowedSize, miss: Candidate) -> tuple[int, float]:
        """A size misses by as little as any of its designs and flanges would, taking each check by itself."""
        duty, joint, designs = self._duty, part.joint, part.designs
        reach_mm = max(
            (row.length_mm + row.slide_mm if row.length_is_fixed else math.inf for row in designs), default=math.inf
        )
        slide_mm = max((row.slide_mm for row in designs), default=math.inf)
        is_wrong_length = part.least_length_mm > duty.shortest_mm or duty.longest_mm > min(
            reach_mm, duty.shortest_mm + slide_mm
        )
        flanges_mm = [min(flange.diameter_mm for flange in end) for end in part.ends if end]
        is_too_wide = max(joint.swing_mm, joint.tube_outer_mm or 0, *flanges_mm) > duty.max_outer_mm
        choices: list[Sequence[DesignRow | FlangeRow]] = [designs, *part.ends]
        strongest = [max(rows, key=lambda row: row.reversing_torque_knm or math.inf) for rows in choices if rows]
        peaks = [checks.peak_rating(joint, design) for design in designs] or [checks.peak_rating(joint, None)]
        overloads = {one.rule.id: one.utilisation or 0.0 for one in miss.outcomes if one.verdict == "fail"} | {
            "fatigue_torque": duty.fatigue_torque_nm
            / (duty.fatigue_factor * checks.reversing_rating(joint, strongest)[0]),
            "peak_torque": duty.peak_torque_nm / max(peak[0] if peak else math.inf for peak in peaks),
            "speed_angle": duty.speed_angle / (formulas.SPEED_ANGLE_FAILS * formulas.speed_angle_scale(joint.swing_mm)),
        }
        return is_wrong_length + is_too_wide, max(1.0, *overloads.values())

    def miss_order(self, part: AllowedSize) -> Rank:
        return part.order

    def next_below(self, rank: Rank) -> Candidate | None:
        """The strongest lighter size that is narrower or weaker: S 225.7 is wider than R 198.8, yet weaker."""
        _, _, reversing_knm, *_ = rank
        for size in reversed(self._weakest_first):
            is_smaller = size.order < rank[1:] or size.joint.reversing_torque_knm < reversing_knm
            if is_smaller and self.least_rank(size) < rank and (candidate := self.check(size)).rank < rank:
                return candidate
        return None
