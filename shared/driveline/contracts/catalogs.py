"""What a service says about the tables that it has loaded."""

from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import Field

from driveline.contracts.fields import WHOLE_FLOATS, StrictModel, flag, whole
from driveline.contracts.results import Basis, ComponentKind, Reply, figure


@dataclass(frozen=True, slots=True)
class Origin:
    """Where a row's figures come from."""

    file: str
    row: int = 0
    is_users: bool = False
    is_estimated: bool = False

    @property
    def label(self) -> str:
        return f"{self.file}, row {self.row}" if self.row else self.file


REQUEST_ORIGIN = Origin("the part given in the request", is_users=True)


class CatalogFile(Reply):
    """One table that a service has loaded."""

    name: str = Field(description="File name.")
    table: str = Field(description="Which of the kind's tables it holds.")
    rows: Annotated[int, figure("Rows in use.", "1")]
    built_in: bool = Field(description="False for a user's table.")
    basis: Basis = Field(description="estimated for a generated range.")


class CatalogSummary(Reply):
    """The catalogue of one kind."""

    kind: ComponentKind = Field(description="The kind that it serves.")
    catalog_version: str = Field(description="Fingerprint of its tables, as in every result.")
    files: list[CatalogFile] = Field(description="Its tables.")


class CatalogParts(CatalogSummary):
    """The rows of one kind's catalogue."""

    parts: list[dict[str, Any]] = Field(description="Each row's columns, with table, designation, basis and file.")
    next_offset: Annotated[int | None, figure("On the bus, where the next page starts; else null.", "1")] = None


class CatalogQuery(StrictModel):
    """Asks a service about its catalogue. An empty body asks for the summary."""

    parts: Annotated[bool, flag("Whether to send a page of rows as well.")] = False
    offset: Annotated[int, whole("The first row of the page, counted from 0.", ge=0, le=10**9), WHOLE_FLOATS] = 0


class CatalogList(Reply):
    """What the suite has loaded."""

    version: str = Field(description="Driveline's own version.")
    catalogs: list[CatalogSummary] = Field(description="One for each kind whose service answered.")
    unavailable: list[ComponentKind] = Field(description="Kinds whose service did not.")
