"""The couplings that a request's own `part` makes, by way of the rows that a table would hold."""

from dataclasses import replace
from typing import Any, TypeVar

from pydantic import ValidationError

from driveline.catalog.rows import UNNAMED_MAKER
from driveline.contracts.catalogs import REQUEST_ORIGIN
from driveline.contracts.coupling import CouplingRequest
from driveline.contracts.coupling_part import MAX_SHAFT_MM, CouplingPart
from driveline.contracts.fields import FieldError
from driveline.contracts.problems import ProblemError
from driveline.contracts.validation import explain
from driveline.couplings import rows
from driveline.couplings.model.coupling import Coupling
from driveline.couplings.model.gear_and_hrc import gear_couplings, hrc_couplings
from driveline.couplings.model.jaw import assemble
from driveline.couplings.model.steel import steel_coupling

RowT = TypeVar("RowT", bound=rows.CouplingRow)

_ROWS: dict[str, tuple[type[rows.CouplingRow], ...]] = {
    "gear": (rows.GearRow,),
    "hrc": (rows.HrcRow,),
    "jaw": (rows.SpiderRow, rows.JawHubRow),
    "grid": (rows.SteelRow,),
    "steel_gear": (rows.SteelRow,),
}


def inline_couplings(part: CouplingPart, request: CouplingRequest) -> list[Coupling]:
    """Its variants, such as with short or long hubs. Raises `ProblemError` for a figure that a table would refuse."""
    figures = part.model_dump(exclude_none=True)
    if part.family == "hrc":
        figures = _in_hrc_columns(figures)
    for name in figures:
        if name != "family" and not any(name in row.model_fields for row in _ROWS[part.family]):
            message = f"is not a figure of the family {part.family}; leave it out, or correct family."
            raise ProblemError.at_field(f"part.{name}", message)
    name = " ".join(filter(None, (part.series, part.size))) or f"{part.family.replace('_', ' ')} coupling as entered"
    # A row needs a largest bore. Without one, the check gets what no bore can exceed, and says that it is unknown.
    bore_column = "max_bore_mm" if part.family != "hrc" else "bush_max_mm" if part.bush else "bored_max_mm"
    stand_ins = {
        "maker": request.maker or UNNAMED_MAKER,
        "origin": REQUEST_ORIGIN,
        "series": "own",
        "size": "unnamed",
        "shore_a": request.shore_a or 1,
        "hub": (request.bush_side or "I") if part.bush else "A",
        "material": request.hub_material,
        bore_column: min(part.hub_diameter_mm or part.outer_mm or MAX_SHAFT_MM, MAX_SHAFT_MM),
    }
    couplings = _assembled(part, stand_ins | figures)
    for coupling in couplings:
        coupling.designation = name
        for side in ("driving_hub", "driven_hub"):
            hub = getattr(coupling, side)
            is_known = bore_column in figures or (part.family == "hrc" and bool(hub.bush) != bool(part.bush))
            setattr(coupling, side, replace(hub, code=f"{name}, {hub.name}", is_max_bore_known=is_known))
        coupling.element_code = part.code or name
        if part.family == "jaw" and not (part.shore_a or request.shore_a):
            coupling.element_name, coupling.own_values = "spider", {**coupling.own_values, "shore_a": None}
    return couplings


def _in_hrc_columns(figures: dict[str, Any]) -> dict[str, Any]:
    """The other families' names for the bores mean those of the bush, if there is one, else of the bored hub."""
    form = "bush" if "bush" in figures else "bored"
    columns = {"min_bore_mm": f"{form}_min_mm", "max_bore_mm": f"{form}_max_mm"}
    renamed = {name: column for name, column in columns.items() if column not in figures}
    return {renamed.get(name, name): value for name, value in figures.items()}


def _assembled(part: CouplingPart, figures: dict[str, Any]) -> list[Coupling]:
    if part.family == "gear":
        return list(gear_couplings(_row(rows.GearRow, figures)))
    if part.family == "hrc":
        return list(hrc_couplings(_row(rows.HrcRow, figures)))
    if part.family != "jaw":
        return [steel_coupling(_row(rows.SteelRow, figures))]
    spider, hub = _row(rows.SpiderRow, figures), _row(rows.JawHubRow, figures)
    try:
        rows.require_torque_to_suit(spider.rated_torque_nm, hub.outer_mm)
    except FieldError as fault:
        raise ProblemError.at_field(f"part.{fault.field}", fault.message) from None
    return [assemble(spider.maker, spider, hub, hub, stands_in_for_cast_iron=False)]


def _row(model: type[RowT], figures: dict[str, Any]) -> RowT:
    try:
        return model.model_validate({name: value for name, value in figures.items() if name in model.model_fields})
    except ValidationError as refusal:
        fault = explain(model, refusal)[0]
        raise ProblemError.at_field(f"part.{fault.field}", fault.message) from None
