"""The pictures of a request and its result."""

from typing import Literal

from pydantic import Field

from driveline.contracts.results import Reply

PictureKind = Literal["schematic", "campbell", "sketch", "limit", "shaft"]
UnitSystem = Literal["si", "us"]

MIN_WIDTH_PX, PHONE_WIDTH_PX, MAX_WIDTH_PX = 280, 360, 1200


class Picture(Reply):
    """One drawing. Show its title and its caption with it."""

    id: str = Field(description="Unique among these pictures: its kind and, in a line, its element's number.")
    kind: PictureKind = Field(description="What it shows.")
    element: str | None = Field(description="The element's id; null for the whole line, and for a part sized alone.")
    title: str = Field(description="Plain text.")
    caption: str = Field(description="Plain text. It says what is not to scale, estimated or left out.")
    svg: str = Field(description="A complete SVG, with no script, style or id. /web/pictures.css colours it.")


class PictureList(Reply):
    """All that can be drawn of one request."""

    pictures: list[Picture] = Field(description="Those of the whole line, then those of each element in order.")
