"""The rules of choice that all kinds share, on made-up parts."""

import math
from dataclasses import dataclass

import pytest

from driveline.sizing.checks import Rule, at_most, holds, unchecked, within, worst_verdict
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import Contenders, Description, choose, choose_named
from driveline.sizing.reporting import conclude

LOAD, FIT, DOUBT = (Rule(name, "", "", "test") for name in ("load", "fit", "doubt"))


@dataclass
class Part:
    name: str
    mass_kg: float
    capacity: float
    fits: bool = True
    is_doubtful: bool = False

    @property
    def rank(self):
        return self.mass_kg, self.name

    @property
    def outcomes(self):
        doubts = [unchecked(DOUBT, "No figure.")] if self.is_doubtful else []
        return [at_most(LOAD, 10, self.capacity), holds(FIT, self.fits, "It does not fit."), *doubts]

    @property
    def verdict(self):
        return worst_verdict(self.outcomes)

    def describe(self):
        return Description("maker", self.name, self.name[0], self.name, self.mass_kg, {"life_h": math.inf}, [])

    def advise(self, notes):
        return []


def result_of(choice):
    return conclude("coupling", choice, Notes(), "0").result()


def names(parts):
    return [part.designation for part in parts]


def test_pass_comes_before_lighter_review_and_other_families_before_the_own():
    a = [Part("a1", 1, 5), Part("a2", 2, 9), Part("a3", 4, 12), Part("a4", 5, 20)]
    b = [Part("b1", 3, 50, is_doubtful=True)]
    c = [Part("c1", 9, 50), Part("c2", 10, 60)]
    result = result_of(choose(map(Contenders, [a, b, c]), 4))
    assert (result.verdict, result.selected.designation) == ("pass", "a3")
    assert names(result.alternatives) == ["c1", "b1", "a4", "c2"]
    assert names(result.rejected) == ["a2"]


@pytest.mark.parametrize(("own_smaller", "rejected"), [(Part("a1", 1, 5), "a1"), (None, "c1")])
def test_the_next_smaller_part_is_of_the_own_family_else_the_heaviest_of_any(own_smaller, rejected):
    families = [
        Contenders([Part("a2", 5, 12)], next_below=lambda rank: own_smaller),
        Contenders([], next_below=lambda rank: Part("b1", 2, 5)),
        Contenders([Part("c1", 3, 5), Part("c2", 6, 5)]),
    ]
    assert names(result_of(choose(families, 0)).rejected) == [rejected]


def test_a_family_that_comes_best_first_is_not_searched_for_a_later_pass():
    parts = iter([Part("a1", 1, 50, is_doubtful=True), Part("a2", 2, 50, is_doubtful=True)])
    assert choose([Contenders(parts, is_best_first=True)], 0).selected.name == "a1"
    assert [part.name for part in parts] == ["a2"]


def test_the_nearest_misses_fit_first_and_are_overloaded_least():
    parts = [Part("a1", 1, 2), Part("a2", 2, 9), Part("a3", 3, 99, fits=False), Part("a4", 4, 5)]
    result = result_of(choose([Contenders(parts)], 3))
    assert (result.verdict, result.selected, names(result.rejected)) == ("fail", None, ["a2", "a4", "a1"])


@pytest.mark.parametrize(
    ("part", "verdict", "governing", "utilisation"),
    [
        (Part("a", 1, 10), "pass", "load", 1),
        (Part("a", 1, math.nextafter(10, 0)), "fail", "load", pytest.approx(1)),
        (Part("a", 1, math.inf), "pass", "load", 0),
        (Part("a", 1, 0), "fail", "load", None),
        (Part("a", 1, math.nan), "fail", "load", None),
        (Part("a", 1, 20, fits=False), "fail", "fit", None),
        (Part("a", 1, 20, is_doubtful=True), "review", "doubt", None),
    ],
)
def test_a_part_takes_its_worst_check(part, verdict, governing, utilisation):
    selected = result_of(choose_named([part])).selected
    assert (selected.verdict, selected.governing, selected.utilisation) == (verdict, governing, utilisation)
    assert selected.values == {"life_h": None}


@pytest.mark.parametrize(("value", "verdict"), [(-1, "fail"), (0, "pass"), (5, "pass"), (6, "fail")])
def test_a_range_reads_demand_at_most_limit_on_both_sides(value, verdict):
    outcome = within(FIT, value, (0, 5))
    assert (outcome.verdict, outcome.demand <= outcome.limit) == (verdict, verdict == "pass")
