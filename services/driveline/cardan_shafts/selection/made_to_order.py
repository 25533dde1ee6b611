"""When a made-to-order shaft is offered although the request does not name its series."""

from collections.abc import Sequence

from driveline.cardan_shafts.checks import strength_checks
from driveline.cardan_shafts.duty import Duty
from driveline.cardan_shafts.model import CardanShaft
from driveline.cardan_shafts.parts import Catalog
from driveline.cardan_shafts.parts.options import AllowedSize, Options
from driveline.cardan_shafts.rows import JointRow


def unasked_series(duty: Duty, options: Options, catalog: Catalog) -> tuple[list[list[AllowedSize]], str]:
    """The sizes that may be offered, by series, and why. These are mill spindles, so only strength calls for one."""
    joints = [size.joint for size in catalog.sizes if not size.is_made_to_order and options.covers(size.joint)]
    least_swing_mm, reason = 0.0, "this maker has no other"
    if joints:
        largest = next((joint for joint in reversed(joints) if joint.series == "R"), joints[-1])
        if not (failed := _failed_checks(largest, duty)):
            return [], ""
        reason = f"the largest, {largest.short_name}, fails {' and '.join(failed)}"
        least_swing_mm = max(
            joint.swing_mm for joint in joints if joint.swing_mm >= largest.swing_mm and _failed_checks(joint, duty)
        )
    series = [
        [size for size in sizes if size.joint.swing_mm >= least_swing_mm]
        for sizes in catalog.families(options, True)
        if _may_take_flanges(sizes, options)
    ]
    return series, reason


def _failed_checks(joint: JointRow, duty: Duty) -> list[str]:
    return [outcome.rule.id for outcome in strength_checks(duty, CardanShaft(joint)) if outcome.verdict == "fail"]


def _may_take_flanges(weakest_first: Sequence[AllowedSize], options: Options) -> bool:
    """A flange narrower than a series' smallest joint asks for a small shaft, which that series is not."""
    least_mm = weakest_first[0].joint.swing_mm
    return all(end.diameter_mm is None or end.diameter_mm >= least_mm for end in options.ends)
