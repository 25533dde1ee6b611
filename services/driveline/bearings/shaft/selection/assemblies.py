"""Puts shafts and bearings together, and keeps what many assemblies share."""

import math
from bisect import bisect_left, bisect_right

from driveline.bearings.rolling.model import RollingBearing
from driveline.bearings.shaft.advice import advise, upkeep
from driveline.bearings.shaft.checks.bearings import PlaceLoads, SeatedBearing, arrangement
from driveline.bearings.shaft.checks.shaft import CheckedShaft, HubChecks, duty_checks
from driveline.bearings.shaft.description import describe
from driveline.bearings.shaft.duty import Duty
from driveline.bearings.shaft.model.loading import Loading
from driveline.bearings.shaft.model.outline import Outline
from driveline.bearings.shaft.model.shaft import Shaft
from driveline.bearings.shaft.model.stresses import LatestStresses, thinnest_for_torque_mm
from driveline.bearings.shaft.model.supported import AT_THE_MIDDLES, SupportedShaft, load_centres
from driveline.sizing import search
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import Candidate, Description, Task

Pair = tuple[SeatedBearing, SeatedBearing]


class Assembly(Candidate):
    """A shaft with its two bearings and its keys. Only one with `has_diagrams` describes them."""

    def __init__(self, a: SeatedBearing, b: SeatedBearing) -> None:
        self.pair, self.shaft, self.has_diagrams = (a, b), a.checked.shaft, False
        duty = self.shaft.duty
        mass_kg = self.shaft.mass_kg + (a.bearing.rank[0] + b.bearing.rank[0])
        together = arrangement(duty, a.bearing, b.bearing)
        super().__init__(
            (mass_kg, self.shaft.diameter_mm, a.bearing.rank, b.bearing.rank),
            [*a.checked.outcomes, together, *a.outcomes, *b.outcomes, *duty_checks(duty)],
        )

    @property
    def gaps(self) -> list[str]:
        """None for the search: each bearing's gaps are weighed against the other bearings for its seat."""
        return []

    def describe(self) -> Description:
        return describe(*self.pair, has_diagrams=self.has_diagrams)

    def advise(self, notes: Notes) -> list[str]:
        return advise(*self.pair, notes)

    def upkeep(self, notes: Notes) -> list[Task]:
        return upkeep(*self.pair, notes)


class Assembler:
    """Works out each shaft, and each bearing on it, once for a request."""

    def __init__(self, duty: Duty) -> None:
        self.duty, self.outline = duty, Outline(duty)
        self.loading = Loading(self.outline, duty)
        self._stresses = LatestStresses()
        self._thinnest_mm = thinnest_for_torque_mm(self.loading)
        pitches_mm = [item.stated.diameter_mm for item in duty.items if item.stated.diameter_mm]
        self._thickest_mm = min(pitches_mm) if pitches_mm and not duty.request.sections else math.inf
        self._on_middles: dict[float, CheckedShaft] = {}
        self._loads: dict[float, list[PlaceLoads]] = {}
        self._seated: dict[tuple[float, int, RollingBearing], SeatedBearing] = {}
        self._opposed: dict[tuple[float, RollingBearing, RollingBearing], Pair] = {}

    def hopeful_mm(self, diameters_mm: list[float], *, spare: int = 0) -> list[float]:
        """A screen of rising diameters: without those that the torque breaks, and those too thick for a wheel.

        `spare` keeps so many more at each end, and any that both rule out, as the nearest misses are among these.
        """
        first = bisect_left(diameters_mm, self._thinnest_mm / search.SCREEN_LIMIT)
        end = bisect_right(diameters_mm, self._thickest_mm)
        if spare:
            first, end = max(min(first, end) - spare, 0), max(first, end) + spare
        return diameters_mm[first:end]

    def on_middles(self, diameter_mm: float) -> CheckedShaft:
        """The shaft held at its bearings' middles, as all but an opposed pair hold it."""
        if diameter_mm not in self._on_middles:
            shaft = Shaft(self.loading, diameter_mm)
            supported = SupportedShaft(shaft, AT_THE_MIDDLES)
            self._on_middles[diameter_mm] = CheckedShaft(supported, HubChecks(shaft), self._stresses)
        return self._on_middles[diameter_mm]

    def loads(self, diameter_mm: float) -> list[PlaceLoads]:
        """On a locating and a floating bearing, in the order of the places."""
        if diameter_mm not in self._loads:
            loads = self.on_middles(diameter_mm).supported.bearing_loads()
            self._loads[diameter_mm] = list(map(PlaceLoads, self.duty.places, loads))
        return self._loads[diameter_mm]

    def seated(self, diameter_mm: float, index: int, bearing: RollingBearing) -> SeatedBearing:
        """A locating or a floating bearing, whose loads do not depend on the other."""
        key = diameter_mm, index, bearing
        if key not in self._seated:
            self._seated[key] = SeatedBearing(bearing, self.loads(diameter_mm)[index], self.on_middles(diameter_mm))
        return self._seated[key]

    def pair(self, diameter_mm: float, a: RollingBearing, b: RollingBearing) -> Pair:
        if not self.duty.request.is_opposed:
            return self.seated(diameter_mm, 0, a), self.seated(diameter_mm, 1, b)
        key = diameter_mm, a, b
        if key not in self._opposed:
            self._opposed[key] = self._opposed_pair(self.on_middles(diameter_mm), a, b)
        return self._opposed[key]

    def _opposed_pair(self, on_middles: CheckedShaft, a: RollingBearing, b: RollingBearing) -> Pair:
        supported = SupportedShaft(on_middles.shaft, load_centres(self.duty.request, a, b) or AT_THE_MIDDLES)
        checked = CheckedShaft(supported, on_middles.hubs, self._stresses)
        on_a, on_b = map(PlaceLoads, self.duty.places, supported.bearing_loads((a.induced_ratio, b.induced_ratio)))
        lacks_y = "y" in a.missing or "y" in b.missing
        return SeatedBearing(a, on_a, checked, lacks_y), SeatedBearing(b, on_b, checked, lacks_y)
