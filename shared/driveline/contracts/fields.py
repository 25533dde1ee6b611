"""Building blocks of request models, so that every field has a description, a unit and bounds.

Use them as `Annotated[float, number(...)]`. `common=True` puts a field on the first screen of a form.
"""

from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

NO_UNIT = "1"


class FieldError(ValueError):
    """Raised by a model's validator to blame one of its fields, or a path below it such as `steps[1].share`."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__(f"{field}: {message}")
        self.field = field
        self.message = message


class StrictModel(BaseModel):
    """Input from outside: unknown fields are refused, and nothing changes after validation."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    def gives(self, field: str) -> bool:
        """Whether the caller stated this field, as opposed to leaving it to its default."""
        return field in self.__pydantic_fields_set__ and getattr(self, field) is not None

    def refuse_together(self, *fields: str) -> None:
        if len(self.__pydantic_fields_set__.intersection(fields)) < 2:
            return
        given = [field for field in fields if self.gives(field)]
        if len(given) > 1:
            raise FieldError(given[1], f"contradicts {given[0]}; give only one of {' or '.join(fields)}.")

    def require_one_of(self, *fields: str) -> None:
        self.refuse_together(*fields)
        if not any(map(self.gives, fields)):
            raise FieldError(fields[0], f"is missing; give {' or '.join(fields)}.")

    def require_both_or_neither(self, first: str, second: str) -> None:
        if self.gives(first) != self.gives(second):
            given, missing = (first, second) if self.gives(first) else (second, first)
            raise FieldError(missing, f"is missing; it goes with {given}, so give both or neither.")


def _field(description: str, common: bool, unit: str | None = None, **constraints: Any) -> Any:
    extra: dict[str, Any] = {}
    if unit is not None:
        extra["x-unit"] = unit
    if common:
        extra["x-common"] = True
    return Field(description=description, json_schema_extra=extra or None, **constraints)


def number(
    description: str, unit: str, *, le: float, ge: float | None = None, gt: float | None = None, common: bool = False
) -> Any:
    """A finite number within bounds. Booleans and text are refused."""
    if (ge is None) == (gt is None):
        raise TypeError("give exactly one lower bound, ge or gt")
    return _field(description, common, unit, strict=True, allow_inf_nan=False, ge=ge, gt=gt, le=le)


def whole(description: str, unit: str = NO_UNIT, *, ge: int, le: int, common: bool = False) -> Any:
    """A whole number within bounds. Follow it with `WHOLE_FLOATS`."""
    return _field(description, common, unit, strict=True, ge=ge, le=le)


def text(description: str, *, max_length: int = 120, common: bool = False) -> Any:
    return _field(description, common, strict=True, min_length=1, max_length=max_length)


def flag(description: str, *, common: bool = False) -> Any:
    return _field(description, common, strict=True)


def choice(description: str, *, unit: str | None = None, common: bool = False) -> Any:
    """A `Literal`, or a nested model."""
    return _field(description, common, unit)


def items(description: str, *, at_most: int, at_least: int = 1, unit: str | None = None, common: bool = False) -> Any:
    return _field(description, common, unit, min_length=at_least, max_length=at_most)


def _whole_float_as_int(value: object) -> object:
    return int(value) if isinstance(value, float) and value.is_integer() else value


# JSON has one kind of number, so 3.0 is as whole as 3.
WHOLE_FLOATS = BeforeValidator(_whole_float_as_int)

Share = Annotated[float, number("Share of the running time; the shares add up to 1.", NO_UNIT, gt=0, le=1, common=True)]
