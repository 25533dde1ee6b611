"""A row of a table of rolling bearings."""

from typing import Self

from pydantic import model_validator

from driveline.bearings.rolling.model.estimates import rating_doubts
from driveline.catalog.rows import PartRow
from driveline.contracts.fields import FieldError
from driveline.contracts.rolling_bearing import RollingBearingPart


class BearingRow(RollingBearingPart, PartRow):
    @model_validator(mode="after")
    def _has_a_name(self) -> Self:
        if self.designation is None and self.size is None:
            raise FieldError("designation", "is missing; give designation or size, so that the part can be ordered.")
        return self

    def doubts(self) -> list[tuple[str, str]]:
        return list(rating_doubts(self))
