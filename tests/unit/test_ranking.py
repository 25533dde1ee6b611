"""The rules of choice that all kinds share, on made-up parts."""

import math

import pytest

from driveline.contracts.coupling import CouplingRequest
from driveline.sizing.checks import Rule, at_most, holds, no_figure, unchecked, within
from driveline.sizing.notes import Notes
from driveline.sizing.ranking import Candidate, Description, choose_named
from driveline.sizing.reporting import conclude
from driveline.sizing.search import Family, search

LOAD, FIT, DOUBT = (Rule(name, "", "", "test") for name in ("load", "fit", "doubt"))


class Part(Candidate):
    def __init__(self, name, mass_kg, capacity, *, fits=True, is_doubtful=False, more=()):
        doubts = [unchecked(DOUBT, "No figure.")] if is_doubtful else []
        super().__init__(
            (mass_kg, name), [at_most(LOAD, 10, capacity), holds(FIT, fits, "It does not fit."), *doubts, *more]
        )
        self.name, self.mass_kg, self.capacity = name, mass_kg, capacity

    def describe(self):
        return Description("maker", self.name, self.name[0], self.name, self.mass_kg, {"life_h": math.inf}, [])

    def advise(self, notes):
        return []


class Parts(Family):
    def __init__(self, parts, at_best="pass", *, at_need=False, name=None):
        super().__init__(parts)
        self.at_best, self.at_need, self.name, self.checked = at_best, at_need, name, []

    def check(self, part):
        self.checked.append(part.name)
        return part

    def main_rating(self, part):
        return part.capacity

    def overload(self, part):
        return 10 / part.capacity


def asking(alternatives):
    return CouplingRequest(torque_nm=1, speed_rpm=1, service_factor=1, driving_shaft_mm=9, alternatives=alternatives)


def result_of(choice):
    return conclude(asking(3), choice, Notes(), "0").result()


def names(parts):
    return [part.designation for part in parts]


def test_pass_comes_before_lighter_review_and_other_families_before_the_own():
    a = [Part("a1", 1, 5), Part("a2", 2, 9), Part("a3", 4, 12), Part("a4", 5, 20)]
    b = [Part("b1", 3, 50, is_doubtful=True)]
    c = [Part("c1", 9, 50), Part("c2", 10, 60)]
    result = result_of(search([Parts(a), Parts(b), Parts(c)], asking(4)))
    assert (result.verdict, result.selected.designation) == ("pass", "a3")
    assert names(result.alternatives) == ["c1", "b1", "a4", "c2"]
    assert names(result.rejected) == ["a2"]


@pytest.mark.parametrize(("own_smaller", "rejected"), [([Part("a1", 1, 5)], "a1"), ([], "c1")])
def test_the_next_smaller_part_is_of_the_own_family_else_the_heaviest_of_any(own_smaller, rejected):
    families = [[*own_smaller, Part("a2", 5, 12)], [Part("b1", 2, 5)], [Part("c1", 3, 5), Part("c2", 6, 5)]]
    assert names(result_of(search(list(map(Parts, families)), asking(0))).rejected) == [rejected]


def test_a_family_that_cannot_pass_is_not_searched_for_a_later_pass():
    family = Parts([Part("a1", 1, 50, is_doubtful=True), Part("a2", 2, 50, is_doubtful=True)], at_best="review")
    assert search([family], asking(0)).selected.name == "a1"
    assert family.checked == ["a1"]


def test_the_nearest_misses_fit_first_and_are_overloaded_least():
    parts = [Part("a1", 1, 2), Part("a2", 2, 9), Part("a3", 3, 99, fits=False), Part("a4", 4, 5)]
    result = result_of(search([Parts(parts)], asking(3)))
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


@pytest.mark.parametrize(
    ("everyday", "at_need", "selected"),
    [
        ({}, {}, "a1"),
        ({"is_doubtful": True}, {}, "n1"),
        ({"is_doubtful": True}, {"is_doubtful": True}, "a1"),
        ({"fits": False}, {"is_doubtful": True}, "n1"),
    ],
)
@pytest.mark.parametrize("alternatives", [0, 3])
def test_a_lighter_range_at_need_wins_only_with_a_better_verdict(everyday, at_need, selected, alternatives):
    families = [Parts([Part("n1", 1, 20, **at_need)], at_need=True), Parts([Part("a1", 2, 20, **everyday)])]
    assert search(families, asking(alternatives)).selected.name == selected


def test_a_range_at_need_shows_among_the_alternatives_and_one_name_counts_once():
    families = [
        Parts([Part("a0", 2.2, 20)], at_need=True, name="a"),
        Parts([Part("n1", 2, 20)], at_need=True),
        Parts([Part("a1", 3, 20), Part("a2", 4, 20)], name="a"),
        Parts([Part("b1", 5, 20)]),
    ]
    result = result_of(search(families, asking(4)))
    assert names([result.selected, *result.alternatives]) == ["a1", "n1", "b1", "a0", "a2"]


SPEED = Rule("speed", "rpm", "", "test")


@pytest.mark.parametrize(("rated_capacity", "selected"), [(20, None), (30, None), (19.9, "g1")])
def test_a_gap_never_beats_the_failure_of_a_part_that_is_at_least_as_strong(rated_capacity, selected):
    lacking = Parts([Part("g1", 1, 20, more=[no_figure(SPEED, "No limit.")])])
    rated = Parts([Part("r1", 2, rated_capacity, more=[at_most(SPEED, 2, 1)])])
    choice = search([lacking, rated], asking(3))
    assert (choice.selected and choice.selected.name) == selected
    assert selected or [part.name for part in choice.rejected] == ["r1"]


def test_a_gap_is_not_beaten_by_the_failure_of_another_check():
    lacking = Parts([Part("g1", 1, 20, more=[no_figure(SPEED, "No limit.")])])
    assert search([lacking, Parts([Part("r1", 2, 30, fits=False)])], asking(3)).selected.name == "g1"


@pytest.mark.parametrize(
    ("light", "selected_kg", "is_named"),
    [
        (Part("a1", 10, 20, is_doubtful=True), 30.1, True),
        (Part("a1", 10, 20, is_doubtful=True), 30, False),
        (Part("a1", 10, 20, more=[at_most(SPEED, 2, 1)]), 31, True),
        (Part("a1", 10, 20, fits=False, more=[at_most(SPEED, 2, 1)]), 31, False),
        (Part("a1", 10, 9), 31, False),
    ],
)
def test_a_part_a_third_the_weight_that_carries_the_load_is_named(light, selected_kg, is_named):
    warnings = result_of(search([Parts([light, Part("a2", selected_kg, 50)])], asking(0))).warnings
    assert any("a1 (10 kg)" in warning for warning in warnings) == is_named
