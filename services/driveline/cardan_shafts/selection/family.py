"""One series under one duty, as the search sees it."""

import math
from collections.abc import Iterator, Sequence

from driveline.cardan_shafts import checks, formulas
from driveline.cardan_shafts.advice import UPKEEP, advise
from driveline.cardan_shafts.description import describe
from driveline.cardan_shafts.duty import Duty
from driveline.cardan_shafts.model import CardanShaft
from driveline.cardan_shafts.parts.options import AllowedSize
from driveline.cardan_shafts.selection.builds import shafts
from driveline.sizing.arithmetic import ROUNDING, quotient
from driveline.sizing.checks import SEVERITY, worst_verdict
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import Candidate, Description, Rank, Task
from driveline.sizing.search import Family


class CardanCandidate(Candidate):
    def __init__(self, shaft: CardanShaft, duty: Duty) -> None:
        super().__init__((shaft.mass_kg or math.inf, *shaft.joint.order), checks.checks(duty, shaft))
        self.shaft, self.duty = shaft, duty

    def describe(self) -> Description:
        return describe(self.shaft, self.duty)

    def advise(self, notes: Notes) -> list[str]:
        return advise(self.shaft, self.duty, notes)

    def upkeep(self, notes: Notes) -> list[Task]:
        return list(UPKEEP)


def candidates(size: AllowedSize, duty: Duty) -> Iterator[CardanCandidate]:
    return (CardanCandidate(shaft, duty) for shaft in shafts(size, duty))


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
        if joint.bearing_rating_knm:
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
