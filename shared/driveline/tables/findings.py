"""What is wrong with a table, by file, row and column."""

from collections.abc import Sequence
from dataclasses import dataclass

from driveline.contracts.catalogs import Origin
from driveline.contracts.problems import ProblemError


@dataclass(frozen=True)
class Finding:
    file: str
    row: int | None
    column: str | None
    message: str

    @classmethod
    def at(cls, origin: Origin, column: str | None, message: str) -> "Finding":
        return cls(origin.file, origin.row, column, message)

    def __str__(self) -> str:
        place = [self.file, f"row {self.row}" if self.row else "", f"column {self.column}" if self.column else ""]
        return f"{', '.join(filter(None, place))}: {self.message}"


class TableError(Exception):
    """A table that cannot be used as it is."""

    def __init__(self, findings: Sequence[Finding]) -> None:
        super().__init__("\n".join(map(str, findings)))
        self.findings = list(findings)

    @classmethod
    def of_file(cls, file: str, message: str, *, row: int | None = None) -> "TableError":
        return cls([Finding(file, row, None, message)])


class TableTooLargeError(ProblemError):
    """A file past a stated limit. It is a refusal of its own, as HTTP has a status for it."""

    def __init__(self, file: str, message: str) -> None:
        super().__init__("too_large", f"{file} {message}")
        self.finding = Finding(file, None, None, message)
