"""The request for a spherical plain bearing."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from driveline.contracts.designations import name_key
from driveline.contracts.fields import NO_UNIT, WHOLE_FLOATS, FieldError, choice, flag, items, number, text, whole
from driveline.contracts.plain_bearing_part import PlainBearingPart
from driveline.contracts.requests import MAX_LIFE_H, MAX_LOAD_KN, MAX_SPEED_RPM, ComponentRequest, RotatingRing

Motion = Literal["oscillating", "rotating", "static"]
LoadDirection = Literal["fixed", "alternating"]

ROTATING_HALF_ANGLE_DEG = 90.0
MAX_BORE_MM = 1e4


class PlainBearingRequest(ComponentRequest):
    """A steel-on-steel spherical plain bearing or rod end, sized by THK's method or by that of the GE makers."""

    kind: Annotated[Literal["plain_bearing"], choice("A spherical plain bearing.")] = "plain_bearing"
    radial_load_kn: Annotated[float, number("Radial load Fr.", "kN", ge=0, le=MAX_LOAD_KN, common=True)]
    axial_load_kn: Annotated[
        float,
        number(
            "Axial load Fa; a bearing takes up to half of Fr, a GE one 0.3.", "kN", ge=0, le=MAX_LOAD_KN, common=True
        ),
    ] = 0
    motion: Annotated[Motion, choice("How the rings move against each other under load.", common=True)]
    half_angle_deg: Annotated[
        float | None,
        number("Half the swing, β. Needed when oscillating; 90 when rotating.", "°", ge=0, le=180, common=True),
    ] = None
    frequency_per_min: Annotated[
        float | None,
        number(
            "Swings (there and back) or turns a minute. Needed unless static.",
            "1/min",
            ge=0,
            le=MAX_SPEED_RPM,
            common=True,
        ),
    ] = None
    load_direction: Annotated[
        LoadDirection, choice("Whether the load keeps its direction or reverses.", common=True)
    ] = "fixed"
    lubricated: Annotated[bool, flag("Whether the bearing is regreased regularly.")] = True
    relubrication_h: Annotated[
        float,
        number("Running hours between greasings; the life of a GE bearing depends on it.", "h", gt=0, le=MAX_LIFE_H),
    ] = 40
    sealed: Annotated[
        bool | None, flag("Whether the bearing has seals. Default: open, unless it is named or listed with seals.")
    ] = None
    life_cycles: Annotated[
        float | None,
        number("Required life in swings or turns. Give this or life_h.", NO_UNIT, ge=0, le=1e15, common=True),
    ] = None
    life_h: Annotated[
        float | None, number("Required life in running hours. Give this or life_cycles.", "h", ge=0, le=MAX_LIFE_H)
    ] = None
    bore_mm: Annotated[
        float | None, number("Exact bore. Give this or min_bore_mm.", "mm", gt=0, le=MAX_BORE_MM, common=True)
    ] = None
    min_bore_mm: Annotated[float | None, number("Smallest bore that will do.", "mm", ge=0, le=MAX_BORE_MM)] = None
    families: Annotated[
        list[Annotated[str, text("A series.")]] | None,
        items(
            "Only these series: SB (wide, for high load), SA1 (narrower, also sealed), GE (ISO 12240-1), "
            "rod_end_female, rod_end_male, or those of your own table. Rod ends are offered only if named here.",
            at_most=50,
        ),
    ] = None
    tilt_deg: Annotated[float, number("Largest tilt of the shaft against the housing.", "°", ge=0, le=90)] = 0
    tilt_case: Annotated[
        int,
        whole("Which of the maker's three shaft shapes applies; 1 confines the tilt most.", ge=1, le=3),
        WHOLE_FLOATS,
    ] = 1
    static_safety: Annotated[float, number("Required static safety, C0/P.", NO_UNIT, ge=1, le=1000)] = 3
    size_factor: Annotated[
        float | None, number("b4, as read from the maker's chart. Default: an estimate.", NO_UNIT, gt=0, le=100)
    ] = None
    material_factor: Annotated[
        float | None, number("b5, as read from the maker's chart. Default: an estimate.", NO_UNIT, gt=0, le=100)
    ] = None
    rotating_ring: Annotated[RotatingRing, choice("The ring that turns against the load; for the fits.")] = "inner"
    indeterminate_load: Annotated[bool, flag("Whether the load's direction is indeterminate; for the fits.")] = False
    light_alloy_housing: Annotated[bool, flag("Whether the housing is of light alloy; for the fits.")] = False
    part: Annotated[
        PlainBearingPart | None, choice("Check this bearing, given by its figures, instead of selecting.")
    ] = None

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        self.refuse_together("life_cycles", "life_h")
        self.refuse_together("bore_mm", "min_bore_mm")
        if self.part and self.designation and name_key(self.designation) != name_key(self.part.designation):
            raise FieldError("designation", "contradicts part; leave it out, or name the part inside part.")
        if self.part and self.maker and name_key(self.maker) != name_key(self.part.maker):
            raise FieldError("maker", "contradicts part; name the maker inside part.")
        if self.motion == "static":
            self._refuse_movement()
        else:
            self._require_movement()
        return self

    def _refuse_movement(self) -> None:
        # life_h is let through, as a drive line hands its hours to every element.
        for field in ("frequency_per_min", "life_cycles"):
            if getattr(self, field):
                raise FieldError(field, "contradicts motion static; leave it out, or give oscillating or rotating.")

    def _require_movement(self) -> None:
        if self.motion == "oscillating" and self.half_angle_deg is None:
            raise FieldError("half_angle_deg", "is missing; an oscillating bearing needs half its swing, in degrees.")
        if self.motion == "rotating" and self.half_angle_deg not in (None, ROTATING_HALF_ANGLE_DEG):
            raise FieldError(
                "half_angle_deg", "contradicts motion rotating, which counts as 90; leave it out, or give oscillating."
            )
        if self.frequency_per_min is None:
            raise FieldError("frequency_per_min", "is missing; give the swings or turns a minute, or motion static.")
