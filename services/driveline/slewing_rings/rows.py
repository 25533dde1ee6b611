"""The columns of the table of rings, and of the standard tables that go with it."""

from functools import cache
from typing import Self

from pydantic import BaseModel, model_validator

from driveline.catalog.loading import load_standard
from driveline.catalog.rows import PartRow
from driveline.contracts.slewing_ring import SlewingRingPart


class RingRow(PartRow, SlewingRingPart):
    """A row that leaves `gear` empty is a ring without teeth."""

    @model_validator(mode="after")
    def _says_where_its_teeth_are(self) -> Self:
        if self.gear is None:
            self.refuse_gear_columns()
        return self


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
