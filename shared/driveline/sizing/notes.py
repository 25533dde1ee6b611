"""The assumptions and warnings that go with a result."""

import re
from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import lru_cache
from math import inf

from driveline.contracts.fields import StrictModel
from driveline.contracts.labels import label_and_unit
from driveline.contracts.results import NOT_CHECKED

_BARE_FIGURE = re.compile(r"-?[\d.]+(?:e[+-]\d+)?(?=$|, )")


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

    def look_for(self, rating: str, needed: float, largest: float, unit: str) -> None:
        """Where nothing fits. `rating` is in words, such as "a dynamic load rating C"."""
        cause = "" if needed > largest else ", so the rating alone is not what rules the parts out"
        wanted = (
            f"Look for {rating} of at least {_figure(needed)} {unit}"
            if needed < inf
            else f"No {rating.removeprefix('a ')} is enough"
        )
        self.warn(f"{wanted}; the largest among the parts that were tried is {_figure(largest)} {unit}{cause}.")

    def default(self, request: StrictModel, name: str, taken_as: str) -> None:
        """Lists a default that is not simply the field's own, if the request left the field out."""
        if not request.gives(name):
            self.assumptions.append(_taken_as(name, taken_as))

    def defaults(self, request: StrictModel, *names: str) -> None:
        """Lists the fields' own defaults, for those that the request left out."""
        given = request.model_fields_set
        for name in names:
            if name not in given:
                self.assumptions.append(_taken_as(name, getattr(request, name)))


def _figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 1000 else f"{value:.4g}"


@lru_cache(maxsize=512, typed=True)
def _taken_as(name: str, default: Hashable) -> str:
    if isinstance(default, bool):
        spelt = "true" if default else "false"
    else:
        spelt = f"{default:g}" if isinstance(default, float) else str(default)
    if (figure := _BARE_FIGURE.match(spelt)) and (unit := label_and_unit(name)[1]) not in ("", "1/h"):
        spelt = f"{figure[0]}{'' if unit == '°' else ' '}{unit}{spelt[figure.end() :]}"
    return f"{name} not given: taken as {spelt}."
