"""The bolts of a ring's two flanges, from its threads or its holes."""

import re
from dataclasses import dataclass
from functools import cache

from pydantic import BaseModel

from driveline.catalog.loading import load_standard

HYDRAULIC_FROM_MM = 30

# The smallest through hole that takes each thread.
_THREAD_MM_BY_HOLE_MM = ((11, 10), (13.5, 12), (16, 14), (18, 16), (22, 20), (26, 24), (30, 27), (33, 30), (39, 36))
# Russian catalogues write the M in Cyrillic.
_METRIC_THREAD = re.compile(r"\s*[MМ]\s*([1-9][0-9]{0,2})(?![0-9])", re.IGNORECASE)


class PreloadRow(BaseModel):
    bolt: str
    preload_kn: float
    tightening_nm: float


@dataclass(frozen=True, slots=True)
class Bolt:
    """Class 10.9. A thread that the table lacks has the next smaller one's preload, and no tightening torque."""

    thread_mm: int
    preload_kn: float
    tightening_nm: float | None

    @property
    def name(self) -> str:
        return f"M{self.thread_mm}"


@dataclass(frozen=True, slots=True)
class Joint:
    """The bolted joint of the outer or the inner ring, as far as the row gives it."""

    ring: str
    circle_mm: float | None
    count: int | None
    bolt: Bolt | None


@cache
def preloads() -> dict[int, PreloadRow]:
    return {int(row.bolt.removeprefix("M")): row for row in load_standard("slewing_rings/bolt_preload", PreloadRow)}


def bolt_for(thread: str | None, hole_mm: float | None) -> Bolt | None:
    """The thread if it is given, else the largest bolt for the hole. None below M10 and for an inch thread.

    >>> bolt_for(None, 17.5).name, bolt_for("M12x1.75", None).name
    ('M14', 'M12')
    """
    if thread is not None:
        metric = _METRIC_THREAD.match(thread)
        thread_mm = int(metric[1]) if metric else 0
    else:
        thread_mm = max((size for least_mm, size in _THREAD_MM_BY_HOLE_MM if least_mm <= (hole_mm or 0)), default=0)
    listed_mm = max((size for size in preloads() if size <= thread_mm), default=None)
    if listed_mm is None:
        return None
    row = preloads()[listed_mm]
    return Bolt(thread_mm, row.preload_kn, row.tightening_nm if listed_mm == thread_mm else None)
