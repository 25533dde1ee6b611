"""A dimensioned sketch of each kind of part."""

from collections.abc import Callable

from driveline.pictures.canvas import Drawing
from driveline.pictures.figures import Units
from driveline.pictures.sketches.cardan_shaft import draw_cardan_shaft
from driveline.pictures.sketches.coupling import draw_coupling
from driveline.pictures.sketches.plain_bearing import draw_plain_bearing
from driveline.pictures.sketches.rolling_bearing import draw_rolling_bearing
from driveline.pictures.sketches.sheet import Sheet
from driveline.pictures.sketches.slewing_ring import draw_slewing_ring
from driveline.pictures.subjects import Subject

# Each takes the part's family, and returns in words what it has drawn; None if the result has too few figures.
_DRAUGHTSMEN: dict[str, Callable[[Sheet, str, Subject], str | None]] = {
    "cardan_shaft": draw_cardan_shaft,
    "coupling": draw_coupling,
    "plain_bearing": draw_plain_bearing,
    "rolling_bearing": draw_rolling_bearing,
    "slewing_ring": draw_slewing_ring,
}


def sketch(subject: Subject, units: Units, _width: int) -> Drawing | None:
    if subject.part is None or subject.kind not in _DRAUGHTSMEN:
        return None
    sheet = Sheet(subject.values, units)
    shown = _DRAUGHTSMEN[subject.kind](sheet, subject.part["family"], subject)
    if shown is None:
        return None
    scale = "What is dimensioned is in proportion; the rest is typical." if sheet.is_in_proportion else "Not to scale."
    title = subject.title("Sketch")
    return Drawing(title, f"{shown} {scale}", sheet.svg(title))
