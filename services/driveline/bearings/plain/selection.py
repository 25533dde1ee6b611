"""Request and catalogue in, result out."""

from driveline.bearings.plain.candidate import PlainCandidate
from driveline.bearings.plain.duty import Duty
from driveline.bearings.plain.parts import Catalog
from driveline.bearings.plain.search import Search
from driveline.contracts.designations import name_key
from driveline.contracts.plain_bearing import PlainBearingRequest
from driveline.contracts.problems import ProblemError
from driveline.contracts.results import ComponentResult
from driveline.contracts.validation import shown
from driveline.sizing.lookup import require_known_series
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import Choice, Contenders, choose, choose_named
from driveline.sizing.reporting import Conclusion, conclude

RECOMMENDED_STATIC_SAFETY = 3


def size(request: PlainBearingRequest, catalog: Catalog) -> ComponentResult:
    """Selects the lightest bearing that passes, or checks the one that is named. Raises `ProblemError`."""
    return select(request, catalog).result()


def select(request: PlainBearingRequest, catalog: Catalog) -> Conclusion:
    duty = Duty(request)
    choice = _check_named(duty, request.designation, catalog) if request.designation else _select(duty, catalog)
    return conclude("plain_bearing", choice, _notes(duty), catalog.version)


def _select(duty: Duty, catalog: Catalog) -> Choice:
    request, search = duty.request, Search(duty, catalog.tolerances)
    allowed = _allowed_series(request, catalog)
    families = (
        Contenders(search.candidates(series), is_best_first=not search.can_pass)
        for name, series in catalog.series(request.maker, request.sealed).items()
        if allowed is None or name in allowed
    )
    return choose(families, request.alternatives)


def _check_named(duty: Duty, designation: str, catalog: Catalog) -> Choice:
    request = duty.request
    forms = catalog.index.find(designation, request.maker)
    as_named = next(form for form in forms if name_key(form.designation) == name_key(designation))
    bearing = next((form for form in forms if form.is_sealed == request.sealed), as_named)
    allowed = _allowed_series(request, catalog)
    if allowed is not None and name_key(bearing.row.series) not in allowed:
        raise ProblemError.at_field(
            "families",
            f"contradicts designation, which is of the series {shown(bearing.row.series)}; leave out one of them.",
        )
    return choose_named([PlainCandidate(duty, bearing, catalog.tolerances)])


def _allowed_series(request: PlainBearingRequest, catalog: Catalog) -> set[str] | None:
    if request.families is None:
        return None
    require_known_series(request.families, catalog.series_names)
    return set(map(name_key, request.families))


def _notes(duty: Duty) -> Notes:
    request, notes = duty.request, Notes()
    notes.defaults(request, "axial_load_kn", "static_safety", "temperature_c", "tilt_deg")
    if request.tilt_deg:
        notes.defaults(request, "tilt_case")
    notes.default(request, "sealed", "false, unless the bearing is named or listed with seals")
    if request.sealed and not request.designation:
        notes.assume("Only the bearings that are made with seals were considered; THK's SB series is not.")
    if request.static_safety < RECOMMENDED_STATIC_SAFETY:
        notes.warn(f"static_safety is below the {RECOMMENDED_STATIC_SAFETY} that the maker's method uses.")
    if duty.is_moving:
        _note_life(duty, notes)
    else:
        notes.assume("A static bearing is still held to Fa/Fr ≤ 0.5, as the maker gives no Y beyond it.")
        notes.not_checked("wear and life, as the bearing does not move")
    notes.not_checked("the strength of the pin and the housing, shocks beyond the given loads, dirt and corrosion")
    return notes


def _note_life(duty: Duty, notes: Notes) -> None:
    request = duty.request
    notes.defaults(request, "load_direction", "lubricated")
    notes.default(request, "size_factor", "Driveline's estimate of the maker's chart, so the life is an estimate")
    notes.default(request, "material_factor", "Driveline's estimate of the maker's chart, so the life is an estimate")
    if duty.required_cycles is None:
        notes.not_checked("the life, which is only reported")
        notes.warn("The life is not checked; give life_cycles or life_h.")
    if (request.size_factor or request.material_factor) and not request.designation:
        notes.warn("The chart readings were applied to every size; make sure that they are those of the selected one.")
