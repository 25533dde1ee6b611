"""A shaft's outline, bearings and items, read from its result or, failing that, from its request."""

from itertools import pairwise
from typing import NamedTuple, Self

from driveline.pictures.subjects import Json, Subject

MARGIN_PX = 8
THINNEST_PX, THICKEST_PX = 5, 64
# A stubby shaft gives up width to stay in proportion, but no more than leaves this share for its diagrams.
LEAST_SHARE = 0.55
# Of the length, for a shaft whose diameter is not known.
TYPICAL_DIAMETER = 0.06


class Section(NamedTuple):
    from_mm: float
    to_mm: float
    diameter_mm: float


class Bearing(NamedTuple):
    """The sizes are those to draw by, which are typical where no bearing was found."""

    letter: str
    at_mm: float
    seat_mm: float
    outer_mm: float
    width_mm: float
    values: Json


class Item(NamedTuple):
    stated: Json
    at_mm: float
    seat_mm: float
    width_mm: float
    radial_kn: float
    radial_deg: float | None
    axial_kn: float
    axial_sense: float
    weight_kn: float
    torque_nm: float


class Assembly(NamedTuple):
    sections: list[Section]
    has_diameters: bool
    bearings: list[Bearing]
    items: list[Item]
    length_mm: float | None


class Scale(NamedTuple):
    """Pixels to the millimetre along the shaft and across it, and the pixel of position 0."""

    along: float
    across: float
    zero_x: float

    @classmethod
    def of(cls, assembly: Assembly, width: float) -> Self:
        seated: list[Bearing | Item] = [*assembly.bearings, *assembly.items]
        places_mm = [one.at_mm + side * one.width_mm / 2 for one in seated for side in (-1, 1)]
        places_mm += [assembly.sections[0].from_mm, assembly.sections[-1].to_mm]
        low_mm, high_mm = min(places_mm), max(places_mm)
        largest_mm = max(section.diameter_mm for section in assembly.sections)
        filling = (width - 2 * MARGIN_PX) / (high_mm - low_mm)
        along = min(filling, max(THICKEST_PX / largest_mm, LEAST_SHARE * filling))
        across = min(max(along, THINNEST_PX / largest_mm), THICKEST_PX / largest_mm)
        return cls(along, across, width / 2 - along * (low_mm + high_mm) / 2)

    @property
    def is_true(self) -> bool:
        return self.along == self.across

    def x(self, at_mm: float) -> float:
        return self.zero_x + self.along * at_mm


def read_assembly(subject: Subject) -> Assembly:
    request, values = subject.request, subject.values
    mounted = request.get("mounted") or []
    sections, has_diameters = _sections(
        request, values, [*request["bearings_at_mm"], *(one["at_mm"] for one in mounted)]
    )

    def seat_mm(at_mm: float) -> float:
        here = [section for section in sections if section.from_mm <= at_mm <= section.to_mm]
        return min(section.diameter_mm for section in here or sections)

    bearings = []
    for letter, at_mm in zip("ab", request["bearings_at_mm"], strict=False):
        own, seat = _named(values, f"bearing_{letter}"), seat_mm(at_mm)
        bearings.append(
            Bearing(letter.upper(), at_mm, seat, own.get("outer_mm", 2 * seat), own.get("width_mm", seat / 2), own)
        )
    items = [_item(one, _named(values, f"item_{at}"), seat_mm(one["at_mm"])) for at, one in enumerate(mounted)]
    return Assembly(sections, has_diameters, bearings, items, values.get("length_mm"))


def _named(values: Json, start: str) -> Json:
    """The figures of one bearing or item, by the rest of their names."""
    return {
        name[len(start) + 1 :]: value
        for name, value in values.items()
        if value is not None and f"{name}_".startswith(f"{start}_")
    }


def _sections(request: Json, values: Json, places_mm: list[float]) -> tuple[list[Section], bool]:
    ends_mm, diameters_mm = values.get("section_ends_mm"), values.get("section_diameters_mm")
    if not ends_mm and request.get("sections"):
        ends_mm = [request["starts_at_mm"], *(section["to_mm"] for section in request["sections"])]
        diameters_mm = [section["diameter_mm"] for section in request["sections"]]
    if ends_mm and diameters_mm:
        return [Section(*ends, size) for ends, size in zip(pairwise(ends_mm), diameters_mm, strict=True)], True
    low_mm, high_mm, diameter_mm = (
        min(places_mm),
        max(places_mm),
        values.get("diameter_mm") or request.get("diameter_mm"),
    )
    return [Section(low_mm, high_mm, diameter_mm or TYPICAL_DIAMETER * (high_mm - low_mm))], bool(diameter_mm)


def _item(stated: Json, own: Json, seat_mm: float) -> Item:
    as_entered = {"radial_kn": stated.get("radial_kn", 0), "axial_kn": abs(stated.get("axial_kn", 0))}
    known = own or as_entered | {"radial_deg": stated.get("toward_deg")}
    return Item(
        stated,
        stated["at_mm"],
        seat_mm,
        known.get("hub_width_mm") or stated.get("width_mm") or 0.8 * seat_mm,
        known.get("radial_kn", 0),
        known.get("radial_deg"),
        *(known.get(name, 0) for name in ("axial_kn", "axial_sense", "weight_kn", "torque_nm")),
    )
