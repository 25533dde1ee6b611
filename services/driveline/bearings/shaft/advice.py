"""The assumptions, warnings, mounting advice and upkeep that go with a result."""

from collections.abc import Iterable, Iterator, Sequence

from driveline.bearings.rolling import advice as bearing_advice
from driveline.bearings.rolling.description.mounting import seat_fit
from driveline.bearings.rolling.model import RollingBearing
from driveline.bearings.shaft import formulas
from driveline.bearings.shaft.checks.bearings import SeatedBearing
from driveline.bearings.shaft.duty import Duty
from driveline.bearings.shaft.duty.forces import Item
from driveline.bearings.shaft.model.shaft import Shaft
from driveline.contracts.shaft_items import WHEELS
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import Task

_ROLES = {"locating": "locates the shaft", "floating": "floats", "adjusted": "is adjusted against its partner"}


def note_duty(duty: Duty, notes: Notes) -> None:
    request = duty.request
    if request.detail != "full":
        return
    notes.defaults(request, "arrangement", "life_h", "temperature_c", "reliability_percent", "shaft_safety")
    notes.default(request, "housings", duty.housings)
    notes.default(request, "application_factor", f"{duty.application_factor:g}, by the load class and the driver")
    notes.default(request, "load_factor", f"{duty.places[0].conditions.load_factor:g}, by the load class")
    notes.default(request, "viscosity_mm2_s", "enough, and clean, so that a_ISO is 1")
    if duty.torque_nm:
        notes.defaults(request, "driver", "start_torque_ratio", "reversing")
    if not request.yield_mpa:
        notes.defaults(request, "material")
    notes.default(request, "max_deflection_mm", f"the length over {formulas.LENGTH_OVER_DEFLECTION}")
    if not request.sections:
        notes.assume(
            "The shaft is plain, and ends at its outermost item or bearing middle. Its diameter is the least for "
            "every seat, so shoulders may be added, and so must the length of the outermost hubs."
        )
    notes.assume(
        "Unless notch_factors is given, each bearing, item and step is a sharp notch: Kf is 2.7, and Kfs is 2.2, or 3 "
        "at a key."
    )
    if not request.own_weight:
        notes.assume("The shaft's own weight is left out of the loads, as asked.")
    _note_the_items(duty, notes)
    notes.not_checked(
        "the gears, belts and hubs themselves, shrink fits, ring grooves, threads and cross holes, unbalance, "
        "preload, thermal growth, corrosion, and the give of bearings and housings"
    )
    if not request.reversing:
        notes.not_checked("fatigue from frequent starts or braking; set reversing if there are many")


def _note_the_items(duty: Duty, notes: Notes) -> None:
    request, items = duty.request, duty.items

    def note(chosen: Iterable[Item], sentence: str) -> None:
        if names := [item.name for item in chosen]:
            notes.assume(sentence.format(", ".join(names)))

    if duty.gears and (request.reversing or request.rotation == "both"):
        notes.assume("The shaft may turn either way, and each figure is the worse of the two.")
    note(
        (item for item in items if item.direction is None and (item.stated.radial_kn or item.stated.type in WHEELS)),
        "toward_deg not given for {}: the worst direction is taken for each figure.",
    )
    note((item for item in items if item.stated.moment_knm), "The moment at {} is taken in its worst plane.")
    note((item for item in items if item.stated.has_unknown_hand), "hand not given for {}: the worse is taken.")
    note(
        (item for item in items if item.stated.thrusts_either_way(request.reversing)),
        "The thrust of {} acts either way, and the worse is taken.",
    )
    for item in items:
        if item.force_factor and not item.stated.force_factor:
            notes.assume(f"force_factor not given for {item.name}: taken as {item.force_factor:g}, by its type.")
    note((item for item in items if item.stated.mass_kg is None), "mass_kg not given for {}: it weighs nothing.")
    for item in items:
        if item.stated.mass_kg is None and item.whirling_kg:
            notes.assume(f"In the critical speed, {item.name} counts as an estimated {item.whirling_kg:.4g} kg.")
    note(
        (item for item in items if item.stated.is_keyed and not item.stated.gives("hub_strength_mpa")),
        "hub_strength_mpa not given for {}: taken as 250 MPa.",
    )


def advise(a: SeatedBearing, b: SeatedBearing, notes: Notes) -> list[str]:
    shaft = a.checked.shaft
    _merge(a, b, [_notes_of(one) for one in (a, b)], notes)
    if shaft.duty.request.detail != "full":
        return []
    _note_the_shaft(shaft, notes)
    return [*_mounting(a), *_mounting(b), *_keys(shaft)]


def _notes_of(seated: SeatedBearing) -> Notes:
    """The lightest load matters too, as the rolling elements may skid under it."""
    own, loads = Notes(), seated.loads.distinct
    bearing_advice.note_bearing(seated.under(min(loads)), own)
    if seated.checked.shaft.duty.housings == "separate" and not seated.bearing.traits.is_insert:
        own.not_checked("the strength of the bearing's housing")
    return own


def _merge(a: SeatedBearing, b: SeatedBearing, both: Sequence[Notes], notes: Notes) -> None:
    """What holds for one bearing alone says which."""
    for seated, own, other in zip((a, b), both, reversed(both), strict=True):
        which = f"Bearing {seated.place.side.upper()}"
        notes.warnings += [one if one in other.warnings else f"{which}: {one}" for one in own.warnings]
        notes.assumptions += [
            one if one in other.assumptions else f"{one.removesuffix('.')} ({which.replace('B', 'b', 1)})."
            for one in own.assumptions
        ]


def _note_the_shaft(shaft: Shaft, notes: Notes) -> None:
    if row := shaft.steel.row:
        similar = f" (like {row.similar})" if row.similar else ""
        notes.assume(
            f"The steel is {row.grade}{similar}, with Re {row.yield_mpa:g} MPa and Rm {row.tensile_mpa:g} MPa at this "
            f"size ({row.standard})."
        )
    for number, hub in shaft.hubs.items():
        if hub.key and hub.width_mm is None:
            name = shaft.duty.items[number].name
            notes.assume(f"width_mm not given for {name}: its hub must be at least {hub.needed_width_mm:.4g} mm wide.")


def _mounting(seated: SeatedBearing) -> Iterator[str]:
    place, traits, loaded = seated.place, seated.bearing.traits, seated.worst("life_h")
    shaft, housing = (seat_fit(loaded, seat, place.role) for seat in ("shaft", "housing"))
    which = f"Bearing {place.side.upper()}, {seated.bearing.name}, {_ROLES[place.role]}"
    yield f"{which}. Fits: shaft {shaft or 'as the maker says'}, housing {housing or 'as supplied'}."
    for seat, fit in (("shaft", shaft), ("housing", housing)):
        if fit and fit.note:
            yield f"On the {seat} fit of bearing {place.side.upper()}: {fit.note}."
    if place.role == "floating" and traits.is_insert:
        yield "Let the floating insert slide on the shaft, as with a dog-point screw in a slot; lock the other one."
    elif place.role == "floating" and traits.takes_axial_load:
        yield "Leave the floating bearing's outer ring room to slide in its housing."


def _keys(shaft: Shaft) -> Iterator[str]:
    for number, hub in shaft.hubs.items():
        item = shaft.duty.items[number]
        if hub.count == 2 and item.stated.keys_listed:
            yield f"Fit two keys at {item.name}, 120° apart."


def upkeep(a: SeatedBearing, b: SeatedBearing, notes: Notes) -> list[Task]:
    both, tasks = [Notes(), Notes()], []
    for seated, own in zip((a, b), both, strict=True):
        tasks.append(bearing_advice.upkeep(seated.under(seated.loads.distinct[0]), own))
    _merge(a, b, both, notes)
    if tasks[0] == tasks[1]:
        return [task._replace(task=f"Each bearing: {task.task}") for task in tasks[0]]
    sides = zip("AB", tasks, strict=True)
    return [task._replace(task=f"Bearing {side}: {task.task}") for side, own_tasks in sides for task in own_tasks]


def note_nothing_fits(
    nearest: Sequence[SeatedBearing], tried: Sequence[Sequence[RollingBearing]], notes: Notes
) -> None:
    """What the nearest miss lacks. `tried` holds the bearings that were offered for each place."""
    checked = nearest[0].checked
    if failed := [outcome for outcome in checked.outcomes if outcome.verdict == "fail"]:
        notes.warn(f"At {checked.shaft.diameter_mm:g} mm the shaft fails {failed[0].rule.id}. {failed[0].note}")
    for seated, bearings in zip(nearest, tried, strict=True):
        which = f"for bearing {seated.place.side.upper()}"
        shortest, most_dented = seated.worst("life_h"), seated.worst("static_safety")
        static_safety = shortest.duty.static_safety(seated.bearing.traits)
        if shortest.life_h < shortest.duty.life_h:
            largest_kn = max(bearing.row.dynamic_rating_kn for bearing in bearings)
            notes.look_for(
                f"a dynamic load rating C {which}", shortest.rating_needed_kn(shortest.life_h), largest_kn, "kN"
            )
        elif most_dented.static_safety < static_safety:
            largest_kn = max(bearing.row.static_rating_kn for bearing in bearings)
            notes.look_for(
                f"a static load rating C0 {which}", static_safety * most_dented.static_load_kn, largest_kn, "kN"
            )
