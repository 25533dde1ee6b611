"""The bearings that may go in each place, by the diameter of the shaft."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache

from driveline.bearings.rolling.model import RollingBearing, bore_key
from driveline.bearings.rolling.selection import named_bearings
from driveline.bearings.shaft.duty import Duty
from driveline.bearings.shaft.duty.places import ALIGNING_TYPES, TYPES_TRIED, Place
from driveline.bearings.shaft.parts import Catalog
from driveline.contracts.designations import name_key
from driveline.contracts.problems import FieldProblem, ProblemError
from driveline.contracts.rolling_bearing import BearingType
from driveline.sizing.notes import Notes


class Stock:
    """Everyday bearings, or those chosen at need. Diameters rise, and each list has the lightest first.

    `type` is None for a mixture.
    """

    def __init__(
        self, bearing_type: BearingType | None, at_need: bool, by_diameter: dict[float, list[RollingBearing]]
    ) -> None:
        self.type, self.at_need, self.by_diameter = bearing_type, at_need, by_diameter
        # The lightest at each diameter or a larger one.
        self.least_kg: dict[float, float] = {}
        least_kg = math.inf
        for diameter_mm in reversed(by_diameter):
            least_kg = self.least_kg[diameter_mm] = min(least_kg, by_diameter[diameter_mm][0].rank[0])

    def bearings(self) -> Iterator[RollingBearing]:
        return (bearing for bearings in self.by_diameter.values() for bearing in bearings)

    def shared_with(self, other: "Stock") -> "Stock | None":
        """The bearings that both stocks have, if any."""
        if other is self:
            return self
        if other.type != self.type:
            return None
        theirs = {bearing.rank for bearing in other.bearings()}
        shared = {mm: [one for one in own if one.rank in theirs] for mm, own in self.by_diameter.items()}
        shared = {mm: bearings for mm, bearings in shared.items() if bearings}
        return Stock(self.type, self.at_need or other.at_need, shared) if shared else None


def named(place: Place, catalog: Catalog) -> list[RollingBearing]:
    """The variants that the place names, if any."""
    with _faults_of(place):
        return sorted(named_bearings(place.conditions.request, catalog), key=lambda bearing: bearing.rank)


def offered(duty: Duty, place: Place, catalog: Catalog, *, by_type: bool) -> list[Stock]:
    asked = place.asked
    types = tuple(sorted(set(asked.families or ()))) or TYPES_TRIED[place.role]
    everyday: tuple[BearingType, ...] = types if asked.families else ()
    if duty.housings == "separate" and not asked.families:
        everyday = ("insert_ball",)
        types = types if place.role == "adjusted" else ALIGNING_TYPES
    with _faults_of(place):
        maker = catalog.maker_key(asked.maker) if asked.maker else None
    return _stocks(catalog, types, everyday, maker, asked.sealed, by_type)


@lru_cache(maxsize=64)
def _stocks(
    catalog: Catalog,
    types: tuple[BearingType, ...],
    everyday: tuple[BearingType, ...],
    maker_key: str | None,
    sealed: bool | None,
    by_type: bool,
) -> list[Stock]:
    groups: dict[tuple[BearingType | None, bool], dict[float, list[RollingBearing]]] = {}
    for diameter_mm, bearings in catalog.by_seat(sealed).items():
        for bearing in bearings:
            row = bearing.row
            if row.type in types and maker_key in (None, name_key(row.maker)):
                at_need = bearing.is_at_need or (bearing.traits.is_at_need and row.type not in everyday)
                group = groups.setdefault((row.type if by_type else None, at_need), {})
                group.setdefault(diameter_mm, []).append(bearing)
    return [Stock(*key, by_diameter) for key, by_diameter in groups.items()]


def on_seat(stocks: list[Stock], seat_mm: float, diameter_mm: float, place: Place, notes: Notes) -> list[Stock]:
    """For a shaft whose largest diameter is fixed: the bearings of this seat's bore, or else of the nearest bores."""
    bores_mm = sorted({bore_mm for stock in stocks for bore_mm in stock.by_diameter})
    seats_mm = [bore_mm for bore_mm in bores_mm if bore_key(bore_mm) == bore_key(seat_mm)]
    if bores_mm and not seats_mm:
        seats_mm = [mm for mm in bores_mm if mm < seat_mm][-1:] + [mm for mm in bores_mm if mm > seat_mm][:1]
        nearest = " and ".join(f"{mm:g}" for mm in seats_mm)
        notes.warn(
            f"No bearing for place {place.side.upper()} has a bore of {seat_mm:g} mm; the nearest: {nearest} mm. "
            f"Change the seat, or name the bearing in {place.field}, such as an inch insert."
        )
    narrowed = []
    for stock in stocks:
        if bearings := [bearing for seat_mm in seats_mm for bearing in stock.by_diameter.get(seat_mm, ())]:
            bearings.sort(key=lambda bearing: bearing.rank)
            narrowed.append(Stock(stock.type, stock.at_need, {diameter_mm: bearings}))
    return narrowed


@contextmanager
def _faults_of(place: Place) -> Iterator[None]:
    """Puts the place before the field that the rolling bearing's code blames."""
    try:
        yield
    except ProblemError as error:
        faults = [FieldProblem(field=f"{place.field}.{one.field}", message=one.message) for one in error.problem.errors]
        raise ProblemError.at_fields(faults, error.problem.code) from error
