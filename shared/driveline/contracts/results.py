"""A component's result."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field

Verdict = Literal["pass", "review", "fail"]
Basis = Literal["catalog", "estimated"]
Detail = Literal["full", "summary"]
ComponentKind = Literal["coupling", "cardan_shaft", "rolling_bearing", "plain_bearing", "slewing_ring", "shaft"]
Value = bool | int | float | str | list[float] | list[list[float]] | None

# Assumptions that begin so name what the method leaves to the engineer.
NOT_CHECKED = "Not checked: "


def review_warning(check_id: str, note: str) -> str:
    """The warning that repeats a check's note. A reader that lists the checks uses this to leave the repeat out."""
    return f"{check_id} needs review: {note}"


def _leave_detail_optional(schema: dict[str, Any]) -> None:
    """A full reply goes without it, as it did before there were summaries."""
    if "default" in schema.get("properties", {}).get("detail", {}) and "detail" in schema.get("required", ()):
        schema["required"].remove("detail")


class Reply(BaseModel):
    """Output. Unknown fields are passed over, so that an older client reads a newer reply."""

    model_config = ConfigDict(
        defer_build=True, json_schema_serialization_defaults_required=True, json_schema_extra=_leave_detail_optional
    )


def figure(description: str, unit: str, *, ge: float | None = 0) -> object:
    return Field(description=description, json_schema_extra={"x-unit": unit} | ({} if ge is None else {"minimum": ge}))


UTILISATION = figure("Demand over limit. Null for a yes-or-no check, and where the ratio has no bound.", "1")
DETAIL_GIVEN: Any = Field(
    default="full",
    description="In a summary the part keeps only its governing check and the values that a line reads; runners-up, "
    "advice, upkeep and assumptions, with what was not checked, are left out. Only a summary has this field.",
)


class Check(Reply):
    """One comparison, which reads demand ≤ limit."""

    id: str = Field(description="Stable name of the check.")
    verdict: Verdict = Field(description="From the comparison itself. review: the maker must confirm.")
    demand: Annotated[float | None, figure("What the duty asks.", "as in unit", ge=None)]
    limit: Annotated[float | None, figure("What the part gives; null if unbounded or unknown.", "as in unit", ge=None)]
    unit: str = Field(description="Unit of demand and limit; empty for a pure number.")
    utilisation: Annotated[float | None, UTILISATION]
    basis: Basis = Field(description="catalog: a maker's or a standard's limit. estimated: Driveline's own.")
    formula: str = Field(description="The comparison, in the source's symbols.")
    source: str = Field(description="Where the formula and the limit come from.")
    note: str | None = Field(description="Why the verdict is what it is, where the figures do not say.")


class OrderItem(Reply):
    """One line of a bill of materials."""

    code: str = Field(description="What to order.")
    quantity: Annotated[int, figure("How many.", "1", ge=1)]
    description: str = Field(description="What it is, with its bore where it has one.")


class UpkeepTask(Reply):
    """Something to be done to a part in service."""

    task: str = Field(description="What to do.")
    interval_h: Annotated[float | None, figure("Running hours between two times; null where no figure is known.", "h")]
    basis: Basis = Field(description="estimated where the interval is Driveline's own.")


class CheckedPart(Reply):
    """A part, and how it stands up to the duty."""

    maker: str = Field(description="Who makes it.")
    designation: str = Field(description="Its full name. With maker, it asks for this very part again.")
    family: str = Field(description="Its type or series.")
    size: str = Field(description="Its size within the family.")
    verdict: Verdict = Field(description="The worst of its checks.")
    basis: Basis = Field(description="estimated if any of its checks is.")
    utilisation: Annotated[float | None, UTILISATION]
    governing: str = Field(description="Of the checks with the worst verdict, the one that is used most.")
    mass_kg: Annotated[float | None, figure("Mass; null where the table has none.", "kg")]
    checks: list[Check] = Field(description="Every check of the method.")
    values: dict[str, Value] = Field(description="Figures worked out on the way. A name ends in its unit.")
    parts: list[OrderItem] = Field(description="What to order.")
    advice: list[str] = Field(default=[], description="How to mount it. Given for the selected part only.")
    upkeep: list[UpkeepTask] = Field(default=[], description="How to keep it. Given for the selected part only.")


class ComponentResult(Reply):
    """The answer to one sizing request."""

    kind: ComponentKind = Field(description="What was sized.")
    verdict: Verdict = Field(description="That of the selected part; fail where nothing fits.")
    selected: CheckedPart | None = Field(description="The best part, or the one asked for; null where nothing fits.")
    alternatives: list[CheckedPart] = Field(description="Runners-up, starting with the best of each other family.")
    rejected: list[CheckedPart] = Field(description="The next smaller part or, where nothing fits, the nearest misses.")
    assumptions: list[str] = Field(
        description=f"Defaults that shaped the result. One that begins '{NOT_CHECKED}' names what was not checked."
    )
    warnings: list[str] = Field(description="What the engineer should read before ordering.")
    catalog_version: str = Field(description="Fingerprint of the tables that were used.")
    detail: Detail = DETAIL_GIVEN
