"""What a benchmark reports."""

import statistics
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

KeyT = TypeVar("KeyT")
SampleT = TypeVar("SampleT")


@dataclass(frozen=True)
class Figure:
    """The median of its samples, one from each round, against an optional target."""

    name: str
    samples: Sequence[float]
    unit: str = ""
    at_least: float | None = None
    at_most: float | None = None

    @property
    def value(self) -> float:
        return statistics.median(self.samples)

    @property
    def is_missed(self) -> bool:
        is_low = self.at_least is not None and self.value < self.at_least
        return is_low or (self.at_most is not None and self.value > self.at_most)

    def __str__(self) -> str:
        spread = f"{min(self.samples):.4g} to {max(self.samples):.4g}" if len(self.samples) > 1 else ""
        target = f"≥ {self.at_least:g}" if self.at_least else f"≤ {self.at_most:g}" if self.at_most else ""
        outcome = "MISSED" if self.is_missed else "met" if target else ""
        return f"{self.name:<66} {self.value:>8.4g} {self.unit:<7} {spread:<22} {target:<7} {outcome}".rstrip()


def interleaved(measures: Mapping[KeyT, Callable[[], SampleT]], rounds: int) -> dict[KeyT, list[SampleT]]:
    """Takes each measure in turn, round after round, so that a slow spell of the machine hits them all."""
    samples: dict[KeyT, list[SampleT]] = {key: [] for key in measures}
    for _ in range(rounds):
        for key, measure in measures.items():
            samples[key].append(measure())
    return samples


def ratios(numerators: Sequence[float], denominators: Sequence[float]) -> list[float]:
    return [numerator / denominator for numerator, denominator in zip(numerators, denominators, strict=True)]
