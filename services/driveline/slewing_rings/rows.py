"""The columns of the table of rings, and of the standard tables that go with it."""

from collections.abc import Iterator
from functools import cache
from typing import Self

from pydantic import BaseModel, model_validator

from driveline.catalog.loading import load_standard
from driveline.catalog.rows import PartRow
from driveline.contracts.slewing_ring import SlewingRingPart
from driveline.slewing_rings import formulas


class RingRow(PartRow, SlewingRingPart):
    """A row that leaves `gear` empty is a ring without teeth."""

    @model_validator(mode="after")
    def _says_where_its_teeth_are(self) -> Self:
        if self.gear is None:
            self.refuse_gear_columns()
        return self

    def doubts(self) -> list[tuple[str, str]]:
        return [("", why) for why in doubts(self)]


def doubts(part: SlewingRingPart) -> Iterator[str]:
    """A sentence for each figure that is far from Driveline's estimate for a ring of this size."""
    usual = formulas.usual_ratings_kn(part.construction, raceway_mm=part.raceway_mm, element_mm=part.element_mm)
    module_mm = part.module_mm or (part.raceway_mm / part.teeth if part.teeth else max(part.raceway_mm / 100, 10))
    usual |= formulas.usual_tooth_forces_kn(module_mm=module_mm, height_mm=part.height_mm)
    static_kn = usual["axial_static_rating_kn"]
    usual["friction_lock_radial_kn"] = formulas.USUAL_FRICTION_LOCK_SHARE * static_kn
    times, advice = formulas.DOUBTFUL_TIMES, "compare the figures and their units with the maker's table."
    for column, usual_kn in usual.items():
        if (given_kn := getattr(part, column) or 0) > times * usual_kn:
            yield f"{column} is {given_kn:g} kN, over twice the {usual_kn:.0f} kN estimated for this size; {advice}"
    if part.axial_dynamic_rating_kn and part.construction != "three_row_roller":
        ratio, usual_ratio = (
            part.axial_dynamic_rating_kn / part.axial_static_rating_kn,
            usual["axial_dynamic_rating_kn"] / static_kn,
        )
        if not usual_ratio / times <= ratio <= usual_ratio * times:
            yield f"Ca/C0a is {ratio:.2g}, far from the {usual_ratio:.2g} estimated for this size; {advice}"
    static_kn = max(static_kn, part.axial_static_rating_kn)
    moment_knm = static_kn * part.raceway_mm / formulas.MOMENT_FACTOR[part.construction]
    # A bolt curve rises with the axial load and may run past the raceway's, so only its start is weighed.
    for column, points in (("raceway_curve", part.raceway_curve or []), ("bolt_curve", (part.bolt_curve or [])[:1])):
        if any(kn > times * static_kn or knm > times * moment_knm for kn, knm in points):
            yield f"{column} reaches over twice as far as a C0a of {static_kn:.0f} kN allows; {advice}"


class ApplicationRow(BaseModel):
    application: str
    factor: float


@cache
def application_factors() -> dict[str, float]:
    return {row.application: row.factor for row in load_standard("slewing_rings/application_factors", ApplicationRow)}


class PreloadRow(BaseModel):
    bolt: str
    preload_kn: float
    tightening_nm: float


@cache
def preloads() -> dict[int, PreloadRow]:
    return {int(row.bolt.removeprefix("M")): row for row in load_standard("slewing_rings/bolt_preload", PreloadRow)}
