"""The assumptions and warnings that go with a result."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import lru_cache

from driveline.contracts.fields import StrictModel
from driveline.contracts.results import NOT_CHECKED


@dataclass(slots=True)
class Notes:
    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def assume(self, sentence: str) -> None:
        self.assumptions.append(sentence)

    def warn(self, sentence: str) -> None:
        self.warnings.append(sentence)

    def not_checked(self, what: str) -> None:
        self.assumptions.append(f"{NOT_CHECKED}{what}.")

    def default(self, request: StrictModel, name: str, taken_as: str) -> None:
        """Lists a default that is not simply the field's own, if the request left the field out."""
        if not request.gives(name):
            self.assumptions.append(f"{name} not given: taken as {taken_as}.")

    def defaults(self, request: StrictModel, *names: str) -> None:
        """Lists the fields' own defaults, for those that the request left out."""
        given = request.model_fields_set
        for name in names:
            if name not in given:
                self.assumptions.append(_taken_as(name, getattr(request, name)))


@lru_cache(maxsize=512, typed=True)
def _taken_as(name: str, default: Hashable) -> str:
    if isinstance(default, bool):
        spelt = "true" if default else "false"
    else:
        spelt = f"{default:g}" if isinstance(default, float) else str(default)
    return f"{name} not given: taken as {spelt}."
