"""How a kind declares its tables."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Generic, TypeVar

from pydantic import Field, SkipValidation

from driveline.contracts.catalogs import Origin
from driveline.contracts.fields import StrictModel, text
from driveline.contracts.results import ComponentKind

UNNAMED_MAKER = "unspecified"


class PartRow(StrictModel):
    """A row of a parts table; its fields are the columns. A validator refuses the implausible with a `FieldError`."""

    # Optional columns that lower another table's limit, so that leaving one out raises it.
    DERATING_COLUMNS: ClassVar[tuple[str, ...]] = ()
    # Where the columns alone do not tell this table from another: a column, and words of which its cells hold one.
    MARK: ClassVar[tuple[str, tuple[str, ...]] | None] = None

    maker: Annotated[str, text("Who makes the part.")] = UNNAMED_MAKER
    origin: Annotated[SkipValidation[Origin], Field(exclude=True)]

    def doubts(self) -> list[tuple[str, str]]:
        """Each figure that may be a slip: its column, if one is to blame, and why. The row's results are `review`."""
        return []


RowT = TypeVar("RowT", bound=PartRow)


@dataclass(frozen=True, eq=False)
class PartTable(Generic[RowT]):
    """`catalogs/<folder>/<name>.csv`, and any user's table with the same columns.

    `designate` names a row within its maker's range: a user's row with the same name and maker replaces it.
    """

    name: str
    row: type[RowT]
    built_in_maker: str
    designate: Callable[[RowT], str]


@dataclass(frozen=True, eq=False)
class KindTables:
    """`is_estimated` marks a generated range, which gives way to a user's tables as a whole."""

    kind: ComponentKind
    folder: str
    tables: tuple[PartTable[Any], ...]
    is_estimated: bool = False
