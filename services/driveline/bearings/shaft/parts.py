"""What a shaft is made of: a steel, and bearings from the catalogue of rolling bearings."""

from functools import cache

from driveline.bearings.rolling.parts import TABLES as TABLES
from driveline.bearings.rolling.parts import Catalog as Catalog
from driveline.bearings.shaft.rows import SteelRow
from driveline.catalog.loading import load_standard
from driveline.contracts.shaft import Material


@cache
def steel_rows(grade: Material) -> list[SteelRow]:
    """By rising diameter."""
    return [row for row in load_standard("common/steels", SteelRow) if row.grade == grade]
