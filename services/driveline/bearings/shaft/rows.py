"""The columns of the table of steels."""

from driveline.contracts.fields import StrictModel
from driveline.contracts.shaft import Material


class SteelRow(StrictModel):
    """The least strengths of one grade, over one band of diameters."""

    grade: Material
    similar: str | None = None
    standard: str
    over_mm: float
    up_to_mm: float
    yield_mpa: float
    tensile_mpa: float
    young_gpa: float
