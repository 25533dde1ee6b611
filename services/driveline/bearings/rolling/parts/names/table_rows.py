"""What the name of a table's row says of it."""

from driveline.bearings.rolling.parts.names.reading import SAME_WITHIN_MM, Reading, readings
from driveline.contracts.rolling_bearing import BearingType, RollingBearingPart

# Tables list these under a related type, whose formulas they share or which is the more cautious.
_ALSO_LISTED_AS: dict[BearingType, tuple[BearingType, ...]] = {
    "insert_ball": ("deep_groove_ball",),
    "double_row_angular_contact_ball": ("angular_contact_ball",),
    "spherical_roller_thrust": ("tapered_roller_thrust", "cylindrical_roller_thrust"),
}


def type_of(name: str, bore_mm: float, outer_mm: float, width_mm: float) -> BearingType | None:
    """None unless the name can be read and suits the diameters. The width tells an ISO number from a GOST one.

    >>> type_of("7208", 40, 80, 18), type_of("7208", 40, 80, 19.75), type_of("7208", 60, 80, 18)
    ('angular_contact_ball', 'tapered_roller', None)
    """

    def width_gap_mm(reading: Reading) -> float:
        """A size whose envelope is not known comes after one that fits, and before one that does not."""
        envelope = reading.size.envelope
        return abs(envelope.width_mm - width_mm) if envelope else 1

    best = min(_fitting(name, bore_mm, outer_mm), key=width_gap_mm, default=None)
    return best.size.type if best else None


def contradicted_by(row: RollingBearingPart) -> Reading | None:
    """The reading that the row's type goes against. A name is only held to mean a standard size with its diameters."""
    fitting = _fitting(row.name, row.bore_mm, row.outer_mm)
    if any(_is_of_type(one, row.type) for one in fitting):
        return None
    return next((one for one in fitting if one.size.envelope), None)


def reading_of(row: RollingBearingPart) -> Reading | None:
    """That of its designation, or else of its basic size."""
    for name in filter(None, (row.designation, row.size)):
        for reading in _fitting(name, row.bore_mm, row.outer_mm):
            if _is_of_type(reading, row.type):
                return reading
    return None


def _is_of_type(reading: Reading, listed_as: BearingType) -> bool:
    return listed_as in (reading.size.type, *_ALSO_LISTED_AS.get(reading.size.type, ()))


def _fitting(name: str, bore_mm: float, outer_mm: float) -> list[Reading]:
    def fits(reading: Reading) -> bool:
        envelope = reading.size.envelope
        gaps_mm = (reading.bore_mm - bore_mm, envelope.outer_mm - outer_mm if envelope else 0)
        return all(abs(gap_mm) <= SAME_WITHIN_MM for gap_mm in gaps_mm)

    return [reading for reading in readings(name) if fits(reading)]
