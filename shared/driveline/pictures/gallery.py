"""Which pictures a request has, and in what order."""

from collections.abc import Callable, Collection, Iterator
from functools import cache
from pathlib import Path
from typing import get_args

from pydantic import BaseModel

from driveline.contracts.pictures import MAX_WIDTH_PX, MIN_WIDTH_PX, PHONE_WIDTH_PX, Picture, PictureKind, UnitSystem
from driveline.pictures.canvas import Drawing
from driveline.pictures.diagrams import campbell_diagram, limit_diagram
from driveline.pictures.figures import Units
from driveline.pictures.lettering import visible
from driveline.pictures.schematic import schematic
from driveline.pictures.shaft import shaft_picture
from driveline.pictures.sketches import sketch
from driveline.pictures.subjects import Json, Subject, canonical, subjects_of

ALL_KINDS: tuple[PictureKind, ...] = get_args(PictureKind)

_OF_A_PART: dict[PictureKind, Callable[[Subject, Units, int], Drawing | None]] = {
    "sketch": sketch,
    "limit": limit_diagram,
    "shaft": shaft_picture,
}


def pictures_of(
    request: Json | BaseModel, result: Json | BaseModel, *, units: UnitSystem = "si", width_px: int = PHONE_WIDTH_PX
) -> list[Picture]:
    """The pictures of a request and its full result, laid out for a column that is `width_px` wide."""
    return list(each_picture(request, result, units=units, width_px=width_px))


def each_picture(
    request: Json | BaseModel, result: Json | BaseModel, *, units: UnitSystem = "si", width_px: int = PHONE_WIDTH_PX
) -> Iterator[Picture]:
    """As `pictures_of`, but each is drawn as it is asked for."""
    reply = result.model_dump() if isinstance(result, BaseModel) else result
    fields = request.model_dump(exclude_unset=True) if isinstance(request, BaseModel) else request
    return iter(Gallery(canonical(fields, reply["kind"]), reply, units=units, width_px=width_px))


@cache
def stylesheet() -> str:
    return (Path(__file__).parent / "pictures.css").read_text(encoding="utf-8")


class Gallery:
    """Takes a request in its `canonical` form, and draws only what is asked for."""

    def __init__(
        self, request: Json, result: Json, *, units: UnitSystem = "si", width_px: int = PHONE_WIDTH_PX
    ) -> None:
        if units not in get_args(UnitSystem):
            raise ValueError(f"units: {units!r} is not a system of units; enter 'si' or 'us'.")
        if not MIN_WIDTH_PX <= width_px <= MAX_WIDTH_PX:
            raise ValueError(f"width_px: {width_px} cannot be laid out; enter {MIN_WIDTH_PX} to {MAX_WIDTH_PX}.")
        self._request, self._result, self._units, self._width_px = request, result, Units(units), width_px
        self._subjects = subjects_of(request, result)
        self._index_of = {element["id"]: index for index, element in enumerate(result.get("elements", ()))}

    def __iter__(self) -> Iterator[Picture]:
        for element in (None, *self._index_of):
            yield from self.of_element(element)

    def of_element(self, element: str | None, kinds: Collection[PictureKind] = ALL_KINDS) -> Iterator[Picture]:
        """None stands for the whole: a line, or a part that was sized alone."""
        for kind in ALL_KINDS:
            if kind in kinds and (drawing := self._draw(kind, element)):
                yield Picture(
                    id=kind if element is None else f"{kind}-{self._index_of[element] + 1}",
                    kind=kind,
                    element=element,
                    title=visible(drawing.title),
                    caption=visible(drawing.caption),
                    svg=drawing.svg,
                )

    def _draw(self, kind: PictureKind, element: str | None) -> Drawing | None:
        if element is not None or not self._index_of:
            subject = self._subjects[0 if element is None else self._index_of[element]]
            return _OF_A_PART[kind](subject, self._units, self._width_px) if kind in _OF_A_PART else None
        if kind == "schematic":
            return schematic(self._request, self._result, self._subjects, self._units, self._width_px)
        return campbell_diagram(self._result["values"], self._width_px) if kind == "campbell" else None
