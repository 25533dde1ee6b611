"""A shaft to scale with what sits on it, and under it, on the same scale, its moment, torque and deflection."""

from collections.abc import Iterator

from driveline.contracts.labels import label
from driveline.pictures.canvas import Box, Canvas, Drawing
from driveline.pictures.figures import Units, figure
from driveline.pictures.lettering import LINE_PX, shortened, within_a_sentence, wrapped
from driveline.pictures.shaft.assembly import Item, Scale, read_assembly
from driveline.pictures.shaft.elevation import draw_elevation
from driveline.pictures.shaft.plots import draw_plots, draw_positions
from driveline.pictures.subjects import Subject

MOST_WIDTH_PX = 760
NAME_PX = 150
KEY_INDENT_PX = 22


def shaft_picture(subject: Subject, units: Units, width: int) -> Drawing | None:
    if subject.kind != "shaft" or not subject.request.get("bearings_at_mm"):
        return None
    assembly, canvas = read_assembly(subject), Canvas(min(width, MOST_WIDTH_PX))
    scale = Scale.of(assembly, canvas.width)
    elevation = draw_elevation(canvas, assembly, scale, units)
    y = draw_plots(canvas, subject.values, assembly, scale, units, elevation.bottom)
    y = draw_positions(canvas, assembly, scale, units, y) + 4
    key = [(str(number), _described(item, units)) for number, item in enumerate(assembly.items, start=1)]
    if not elevation.has_every_diameter:
        sections = (f"Ø{units.size(one.diameter_mm)} to {units.size(one.to_mm)}" for one in assembly.sections)
        key.append(("", f"Sections, in {units.name('mm')}: {'; '.join(sections)}"))
    for number, text in key:
        canvas.text((KEY_INDENT_PX - 6, y + LINE_PX), number, "end", "bold")
        for line in wrapped(text, canvas.width - KEY_INDENT_PX - 2, most_lines=len(text)):
            y += LINE_PX
            canvas.text((KEY_INDENT_PX, y), line)
    title = subject.title("Loads") if subject.part else "The shaft as entered"
    spoken = f"{title}. {elevation.spoken} {' '.join(f'{number} {text}.' for number, text in key)}"
    caption = " ".join(_caption(subject, scale, elevation.has_broken_item))
    return Drawing(title, caption, canvas.svg(spoken, Box(0, 0, canvas.width, y + 5)))


def _described(item: Item, units: Units) -> str:
    stated, kind = item.stated, label(item.stated["type"])
    name = stated.get("id") or stated.get("element")
    words = f"{shortened(name, NAME_PX)}: {within_a_sentence(kind)}" if name else kind
    pitch = f" Ø{units.size(stated['diameter_mm'])}" if stated.get("diameter_mm") else ""
    facts = [f"{words}{pitch} at {units.size(item.at_mm)} {units.name('mm')}"]
    if item.radial_kn:
        toward = "" if item.radial_deg is None else f" towards {figure(round(item.radial_deg))}°"
        facts.append(f"radial {units.quantity(item.radial_kn, 'kN')}{toward}")
    for word, size, unit in (
        ("thrust", item.axial_kn, "kN"),
        ("weight", item.weight_kn, "kN"),
        ("moment", stated.get("moment_knm"), "kN·m"),
    ):
        if size:
            facts.append(f"{word} {units.quantity(size, unit)}")
    if power := stated.get("power"):
        facts.append(f"{units.quantity(item.torque_nm, 'N·m') if item.torque_nm else 'power'} {power}")
    return ", ".join(facts)


def _caption(subject: Subject, scale: Scale, has_broken_item: bool) -> Iterator[str]:
    if subject.part is None:
        yield "No shaft was found, so only what was entered is drawn."
    yield "The shaft is to scale;" if scale.is_true else "Lengths are to scale, but diameters are not to scale;"
    yield "the shapes of the items are typical."
    if has_broken_item:
        yield "A wheel with a jagged edge is larger than drawn."
    if subject.request.get("vertical"):
        yield "The shaft stands upright, with its right end on top."
    if subject.part:
        yield "Forces and diagrams are the running loads without shock factors:"
        yield "the worst case, of both planes together."
    yield "An arrow with two heads acts sideways or either way."
    yield "Angles count clockwise from the top, seen from the left."
