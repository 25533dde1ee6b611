"""A result's elements in one shape, whether they came alone or in a line."""

from collections.abc import Sequence
from dataclasses import dataclass

from driveline.contracts.results import NOT_CHECKED, review_warning
from driveline.pictures.figures import Units
from driveline.report.listings import Json, Listing, inputs


@dataclass(frozen=True)
class Section:
    """`stated` is what the user wrote for the element, and `sent` what its service was asked."""

    number: int
    name: str
    kind: str
    verdict: str | None
    stated: Json
    sent: Json | None
    result: Json | None
    reason: str | None = None
    ratio: float | None = None

    @property
    def part(self) -> Json | None:
        return self.result["selected"] if self.result else None

    @property
    def shown_part(self) -> Json | None:
        """The selected part or, where nothing fits, the nearest miss."""
        return self.part or (next(iter(self.result["rejected"]), None) if self.result else None)

    @property
    def warnings(self) -> list[str]:
        """Less those that repeat the note of a check, which is listed with its figures."""
        checks = self.part["checks"] if self.part else []
        return other_warnings(self.result["warnings"], checks) if self.result else []

    def inputs(self, units: Units) -> Listing:
        sent = self.sent or {}
        from_line = [name for name, value in sent.items() if value != self.stated.get(name)]
        return inputs(
            {**sent, **{name: value for name, value in self.stated.items() if name not in sent}}, units, from_line
        )


def sections_of(request: Json, result: Json) -> list[Section]:
    if result["kind"] != "drive_line":
        return [Section(1, "", result["kind"], result["verdict"], request, request, result)]
    return [
        Section(
            number=number,
            name=element["id"],
            kind=element["kind"],
            verdict=element["verdict"],
            stated=stated,
            sent=element["request"],
            result=element["result"],
            reason=element["reason"],
            ratio=element.get("ratio"),
        )
        for number, (stated, element) in enumerate(zip(request["elements"], result["elements"], strict=True), start=1)
    ]


def other_warnings(warnings: Sequence[str], checks: Sequence[Json]) -> list[str]:
    repeats = {review_warning(check["id"], check["note"]) for check in checks}
    return [warning for warning in warnings if warning not in repeats]


def assumed(assumptions: Sequence[str]) -> list[str]:
    return [text for text in assumptions if not text.startswith(NOT_CHECKED)]


def not_checked(assumptions: Sequence[str]) -> list[str]:
    return [text.removeprefix(NOT_CHECKED) for text in assumptions if text.startswith(NOT_CHECKED)]


def shortfalls(checks: Sequence[Json]) -> list[Json]:
    """The checks that do not pass, failures first."""
    return [check for verdict in ("fail", "review") for check in checks if check["verdict"] == verdict]


def check_named(checks: Sequence[Json], check_id: str) -> Json | None:
    return next((check for check in checks if check["id"] == check_id), None)
