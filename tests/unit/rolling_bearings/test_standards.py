"""The standards tables against their own redundancy."""

from itertools import combinations, pairwise, product
from typing import get_args

from driveline.bearings.rolling.formulas import FitLoad
from driveline.bearings.rolling.rows import (
    ClassicRow,
    EnvelopeRow,
    FitRow,
    Position,
    RunoutRow,
    TypeRow,
)
from driveline.catalog.loading import load_standard
from driveline.contracts.rolling_bearing import BearingType


def table(name, row):
    return load_standard(f"rolling_bearings/{name}", row)


def test_types():
    rows = table("types", TypeRow)
    assert sorted(row.type for row in rows) == sorted(get_args(BearingType))
    for row in rows:
        assert row.life_exponent == ("3" if "ball" in row.type else "10/3")
        assert 2 <= row.speed_factor_high / row.speed_factor_low <= 3
        assert (row.friction_radial_max is None) == ("thrust" in row.type)
        for low, high in (
            (row.friction_radial_min, row.friction_radial_max),
            (row.friction_axial_min, row.friction_axial_max),
        ):
            assert low is high is None or 1.4 < high / low <= 2


def test_classic_factors_rise_alike_in_every_row():
    for row in table("classic_axial_factors", ClassicRow):
        assert 1.1 < row.y_at_2 / row.y_above_2 < 1.18
        assert 1.22 < row.y_at_1 / row.y_above_2 < 1.28
        assert 1.32 < row.y_at_0 / row.y_above_2 < 1.41


def test_one_classic_factor_orders_the_rows_of_a_type_as_the_search_assumes():
    rows = sorted(table("classic_axial_factors", ClassicRow), key=lambda row: row.y_above_2)
    for low, high in combinations(rows, 2):
        if low.type == high.type:
            assert all(less <= more for less, more in zip(low.y_by_ratio, high.y_by_ratio, strict=True))
            assert low.y_above_2 < high.y_above_2 or low.y_by_ratio == high.y_by_ratio


def test_every_radial_bearing_has_exactly_one_fit_at_each_seat():
    rows = table("fits", FitRow)
    groups, rings, positions = ("ball", "roller", "spherical_roller"), ("rotating", "stationary"), get_args(Position)
    for seat, group, ring, position, load, mm in product(
        ("shaft", "housing"), groups, rings, positions, get_args(FitLoad), range(10, 501, 10)
    ):
        (row,) = (
            row
            for row in rows
            if row.seat == seat
            and row.over_mm < mm <= row.up_to_mm
            and group in row.fit_groups
            and ring in row.loads_on_ring
            and position in row.positions
            and load in row.fit_loads
        )
        assert row.tolerance_class.islower() == (seat == "shaft")


def test_runout_grows_with_size_and_shrinks_with_class():
    rows = table("shoulder_runout", RunoutRow)
    for smaller, larger in pairwise(rows):
        assert smaller.up_to_mm == larger.over_mm
        assert all(getattr(smaller, column) <= value for column, value in larger)
    for row, seat in product(rows, ("shaft", "housing")):
        by_class = [getattr(row, f"{seat}_class_{name}_um") for name in "0654"]
        assert all(1.2 <= coarser / finer <= 2.1 for coarser, finer in pairwise(by_class))


def test_envelopes_follow_their_bore_code_and_grow_along_a_series():
    rows = table("boundary_dimensions", EnvelopeRow)
    for row in rows:
        code = row.size.removeprefix(row.series)
        is_in_mm = len(code) == 1 or code.startswith("/")
        number = float(code.lstrip("/"))
        assert row.bore_mm == (number if is_in_mm else {0: 10, 1: 12, 2: 15, 3: 17}.get(number, 5 * number)), row.size
    for smaller, larger in pairwise(rows):
        if smaller.series == larger.series:
            assert smaller.outer_mm <= larger.outer_mm, larger.size
            assert smaller.width_mm <= larger.width_mm, larger.size
