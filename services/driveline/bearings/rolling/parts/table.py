"""A row of a table of rolling bearings."""

from typing import Annotated, Any, Self

from pydantic import Field, field_validator, model_validator

from driveline.bearings.rolling.model.estimates import rating_doubts
from driveline.bearings.rolling.parts.names.table_rows import contradicted_by, type_of
from driveline.catalog.rows import PartRow
from driveline.contracts.fields import FieldError, choice
from driveline.contracts.rolling_bearing import BearingType, RollingBearingPart
from driveline.contracts.validation import shown


class BearingRow(RollingBearingPart, PartRow):
    # The default only lets a table do without the column. A row that keeps it is refused.
    type: Annotated[BearingType, choice("Type of bearing; else it is read from the designation.")] = Field(
        default=None, validate_default=True
    )

    @model_validator(mode="before")
    @classmethod
    def _with_its_type(cls, values: Any) -> Any:
        if not isinstance(values, dict) or values.get("type") is not None:
            return values
        names = [str(values[column]) for column in ("designation", "size") if values.get(column)]
        dimensions_mm = [values.get(column, "") for column in ("bore_mm", "outer_mm", "width_mm")]
        if names and all(isinstance(one, int | float) for one in dimensions_mm):
            for name in names:
                if bearing_type := type_of(name, *dimensions_mm):
                    return values | {"type": bearing_type}
            message = f"is missing, and {shown(names[0])} is no standard name for a bearing of these diameters"
            raise FieldError("type", f"{message}; enter its type, such as deep_groove_ball.")
        return values

    @field_validator("type", mode="before")
    @classmethod
    def _is_known(cls, value: Any) -> Any:
        if value is None:
            raise ValueError("is missing; enter it, or the name and the three dimensions from which it is read.")
        return value

    @model_validator(mode="after")
    def _is_of_the_type_of_its_name(self) -> Self:
        if not self.origin.is_estimated and (reading := contradicted_by(self)):
            message = f"{self.type} contradicts the name {shown(self.name)}, which is of the type {reading.size.type}"
            raise FieldError("type", f"{message}; correct one of them.")
        return self

    @model_validator(mode="after")
    def _has_a_name(self) -> Self:
        if self.designation is None and self.size is None:
            raise FieldError("designation", "is missing; give designation or size, so that the part can be ordered.")
        return self

    def doubts(self) -> list[tuple[str, str]]:
        return list(rating_doubts(self))
