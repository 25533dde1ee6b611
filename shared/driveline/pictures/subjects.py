"""What there is to draw: a request's elements in one shape, whether they came alone or in a line."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from pydantic import ValidationError

from driveline.contracts.kinds import REQUEST_MODELS
from driveline.contracts.subjects import Kind
from driveline.pictures.lettering import shortened

Json = Mapping[str, Any]

TITLE_PX = 400


@dataclass(frozen=True)
class Subject:
    """`request` is what its service was asked or, if it was not sized, what the user wrote."""

    kind: str
    request: Json
    result: Json | None

    @property
    def part(self) -> Json | None:
        """The selected part or, where nothing fits, the nearest miss."""
        return self.result and (self.result["selected"] or next(iter(self.result["rejected"]), None))

    @property
    def values(self) -> Json:
        values: Json = self.part["values"] if self.part else {}
        return values

    @property
    def is_miss(self) -> bool:
        return self.result is not None and self.result["selected"] is None

    def title(self, picture: str) -> str:
        if self.part is None:
            return picture
        return f"{picture} of {'the nearest miss, ' * self.is_miss}{shortened(self.part['designation'], TITLE_PX)}"


def subjects_of(request: Json, result: Json) -> list[Subject]:
    if result["kind"] != "drive_line":
        return [Subject(result["kind"], request, result)]
    return [
        Subject(element["kind"], element["request"] or stated, element["result"])
        for stated, element in zip(request["elements"], result["elements"], strict=True)
    ]


def canonical(request: Json, kind: Kind) -> Json:
    """In the contract's order and units, with 5 as 5.0 and without nulls, so that how it was typed does not show."""
    try:
        fields = REQUEST_MODELS[kind].model_validate(request).model_dump(exclude_unset=True, exclude_none=True)
    except ValidationError:
        # A newer gateway has accepted it.
        fields = dict(request)
    return {"kind": kind, **fields}
