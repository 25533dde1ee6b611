"""A request and the catalogue in, a result out."""

from operator import attrgetter

from driveline.contracts.coupling import CouplingRequest
from driveline.contracts.problems import ProblemError
from driveline.contracts.results import ComponentResult
from driveline.contracts.validation import shown
from driveline.couplings.advice import note_duty
from driveline.couplings.assemblies import Coupling
from driveline.couplings.candidates import CouplingCandidate, FamilySearch
from driveline.couplings.duty import Duty, FamilyDuty
from driveline.couplings.parts import Catalog
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import Choice, choose, choose_misses, choose_named
from driveline.sizing.reporting import Conclusion, conclude

DEFAULT_BUSH_SIDE = "I"


def size(request: CouplingRequest, catalog: Catalog) -> ComponentResult:
    """Selects a coupling, or checks the one that is named. Raises `ProblemError` for a name that cannot be met."""
    return select(request, catalog).result()


def select(request: CouplingRequest, catalog: Catalog) -> Conclusion:
    duty, notes = Duty(request, catalog.standards), Notes()
    if request.designation is None:
        choice = _select(duty, catalog, notes)
    else:
        variants = _with_nearest_bores(_variants(request.designation, request, catalog, notes), duty)
        family_duties = {family: FamilyDuty(family, duty) for family in {variant.family for variant in variants}}
        note_duty(duty, family_duties, notes)
        choice = choose_named([CouplingCandidate(variant, family_duties[variant.family]) for variant in variants])
    return conclude("coupling", choice, notes, catalog.version)


def _options(request: CouplingRequest) -> dict[str, object]:
    """What the request wants of each field that picks among variants, as given or by default."""
    options: dict[str, object] = {
        "mounting": request.mounting,
        "hub_material": request.hub_material,
        "hub_lengths": request.hub_lengths,
    }
    if request.mounting == "taper_bush" or request.designation:
        options["bush_side"] = request.bush_side or DEFAULT_BUSH_SIDE
    if request.shore_a:
        options["shore_a"] = request.shore_a
    return options


def _select(duty: Duty, catalog: Catalog, notes: Notes) -> Choice:
    searches = _searches(duty, catalog, notes)
    note_duty(duty, [search.family_duty.family for search in searches], notes)
    alternatives = duty.request.alternatives
    choice = choose([search.contenders(alternatives + 1) for search in searches], alternatives)
    return choice if choice.selected else choose_misses(miss for search in searches for miss in search.nearest_misses())


def _searches(duty: Duty, catalog: Catalog, notes: Notes) -> list[FamilySearch]:
    request, options = duty.request, _options(duty.request)
    maker = request.maker and catalog.index.maker_key(request.maker)
    searches = []
    for family, shelf in catalog.shelves.items():
        if request.families and family not in request.families:
            continue
        if family == "jaw" and request.shore_a and request.shore_a not in catalog.hardnesses:
            known = ", ".join(map(str, catalog.hardnesses))
            raise ProblemError.at_field("shore_a", f"no spider has {request.shore_a} Shore A; give one of {known}.")
        pool = shelf.by_maker.get(maker, 0) if maker else shelf.everything
        for name, wanted in options.items():
            if name in shelf.option_names and pool:
                pool &= shelf.by_option.get((name, wanted), 0)
                notes.default(request, name, str(wanted))
        if pool:
            searches.append(FamilySearch(shelf, pool, FamilyDuty(family, duty)))
    return searches


def _variants(designation: str, request: CouplingRequest, catalog: Catalog, notes: Notes) -> list[Coupling]:
    """The couplings that a designation may mean. Given fields must agree with it; defaults only settle what is open."""
    variants = catalog.index.find(designation, request.maker)
    if request.families:
        variants = [variant for variant in variants if variant.family in request.families]
        if not variants:
            raise _contradiction("families", " or ".join(request.families), designation)
    for name, wanted in sorted(_options(request).items(), key=lambda option: not request.gives(option[0])):
        agreeing = [variant for variant in variants if wanted in variant.options.get(name, (wanted,))]
        if not agreeing and request.gives(name):
            raise _contradiction(name, str(wanted), designation)
        if 0 < len(agreeing) < len(variants):
            notes.default(request, name, str(wanted))
            variants = agreeing
    return variants


def _with_nearest_bores(variants: list[Coupling], duty: Duty) -> list[Coupling]:
    """A shaft too thick for every hub is set against the widest, so that the check shows the size's real limit."""
    for hub_of, shaft in ((attrgetter("driving_hub"), duty.driving), (attrgetter("driven_hub"), duty.driven)):
        widest_mm = max(hub_of(variant).max_bore_mm for variant in variants)
        if shaft.diameter_mm > widest_mm:
            variants = [variant for variant in variants if hub_of(variant).max_bore_mm == widest_mm]
    return variants


def _contradiction(field: str, wanted: str, designation: str) -> ProblemError:
    message = f"{wanted} contradicts the designation {shown(designation)}; leave it out, or name another part."
    return ProblemError.at_field(field, message)
