"""The bearings of one type, indexed so that a search works out few of them.

A bearing that falls short shows which rating the duty needs. That rules out every other bearing whose load factors are
no milder and whose rating is lower. Only the checks give verdicts; the index just skips rows that cannot earn one.
"""

from collections.abc import Callable, Iterable

from driveline.bearings.rolling import formulas
from driveline.bearings.rolling.checks import minimum_load_check
from driveline.bearings.rolling.duty import LoadedBearing
from driveline.bearings.rolling.model import RollingBearing, bore_key
from driveline.contracts.designations import name_key
from driveline.sizing import search
from driveline.sizing.arithmetic import power, quotient
from driveline.sizing.bitsets import EVERY_PART, FigureIndex, first_n, sets_by

Figure = Callable[[RollingBearing], float]
# Figures that rise with the equivalent load which any one duty puts on a row.
Harshness = list[tuple[Figure, FigureIndex]]

MAX_LEVELS = 512
# Along ISO 281's table for deep groove bearings, X + Y·e stays within 1.5 % of 1.
_DEEP_GROOVE_STEP = 1.015
# a_ISO rises with κ, but for a step of less than 1 % where its constants change.
_LIFE_FACTOR_STEP = 1.01
# Loads so small that products of them lose digits prove nothing about other rows.
_LEAST_TELLING_KN = 1e-30


class TypeIndex:
    """Sets of `bearings` are the bits of an integer, the lightest first."""

    def __init__(self, bearings: Iterable[RollingBearing]) -> None:
        self.bearings = sorted(bearings, key=lambda one: one.rank)
        self.traits = self.bearings[0].traits
        self.by_bore = sets_by(bore_key(one.row.bore_mm) for one in self.bearings)
        self._by_maker = sets_by(name_key(one.row.maker) for one in self.bearings)
        self.at_need = sets_by(one.is_at_need for one in self.bearings).get(True, 0)
        self.unusual_sizes = sets_by(one.is_unusual_size for one in self.bearings).get(True, 0)
        self.doubted = sets_by(bool(one.rating_doubts or one.name_doubts) for one in self.bearings).get(True, 0)
        self._by_missing = sets_by(one.missing for one in self.bearings)
        self.shaft_mm = self._by(lambda one: one.shaft_mm)
        self.outer_mm = self._by(lambda one: one.row.outer_mm)
        self.width_mm = self._by(lambda one: one.row.width_mm)
        self.speed_limit_rpm = self._by(lambda one: one.speed_limit_rpm)
        self.failing_speed_rpm = self._by(lambda one: one.failing_speed_rpm)
        self.static_rating_kn = self._by(lambda one: one.row.static_rating_kn)
        self.rating_kn = self._by(lambda one: one.row.dynamic_rating_kn)
        self._best_rating_kn = self._by(lambda one: one.row.dynamic_rating_kn * step_at_e(one))
        self._fatigue_limit_kn = self._by(lambda one: one.fatigue_limit_kn * step_at_e(one))
        self._mean_diameter_mm = self._by(lambda one: one.mean_diameter_mm)
        self.axial_limit_kn = self._by(lambda one: one.axial_limit_kn)
        self._e = self._by(lambda one: one.factors.e)
        self._iso = self._harshness(lambda one: one.factors.x_above, lambda one: one.factors.y_below, _y_above)
        self._classic = self._harshness(_classic_y, lambda one: one.induced_ratio)
        self._static = self._harshness(
            lambda one: one.factors.static_x, lambda one: one.factors.static_y, _induced_static_load
        )

    def _by(self, figure: Figure) -> FigureIndex:
        return FigureIndex([figure(one) for one in self.bearings], MAX_LEVELS)

    def _harshness(self, *figures: Figure) -> Harshness:
        return [(figure, self._by(figure)) for figure in figures if len(set(map(figure, self.bearings))) > 1]

    def made_by(self, maker_key: str | None) -> int:
        return first_n(len(self.bearings)) if maker_key is None else self._by_maker.get(maker_key, 0)

    def may_carry(self, least_rating_kn: float, least_static_rating_kn: float) -> int:
        strong_enough = _reaching(self._best_rating_kn, least_rating_kn)
        return strong_enough & _reaching(self.static_rating_kn, least_static_rating_kn)

    def may_serve(self, loaded: LoadedBearing) -> int | None:
        """Where this bearing is too weak, the rows that may be strong enough; else None."""
        duty, rows = loaded.duty, None
        if duty.life_h > loaded.life_h * search.SCREEN_LIMIT:
            rows = self._may_last(loaded) if loaded.top_load_kn > _LEAST_TELLING_KN else EVERY_PART
        if (static_safety := duty.static_safety(self.traits)) > loaded.static_safety * search.SCREEN_LIMIT:
            undented = _reaching(self.static_rating_kn, static_safety * loaded.static_load_kn)
            undented |= _milder(self._static, loaded.bearing)
            rows = undented if rows is None else rows & undented
        return rows

    def _may_last(self, loaded: LoadedBearing) -> int:
        """The rows that may reach the life which this bearing misses."""
        bearing, life_h, unlike = loaded.bearing, loaded.life_h, self._loaded_less(loaded)
        if loaded.duty.viscosity_mm2_s:
            # a_ISO grows with size, so the bound is worked out for a larger bearing and holds up to that size.
            # How much larger affects only the speed of the search.
            growth = min(loaded.rating_needed_kn(life_h) / bearing.row.dynamic_rating_kn, 1e9)
            fatigue_limit_kn = bearing.fatigue_limit_kn * step_at_e(bearing) * growth**0.75
            mean_diameter_mm = bearing.mean_diameter_mm * 1.08 * growth**0.45
            life_h = loaded.life_with_h(fatigue_limit_kn, mean_diameter_mm) * _LIFE_FACTOR_STEP
            unlike |= self._fatigue_limit_kn.may_reach(fatigue_limit_kn)
            unlike |= self._mean_diameter_mm.may_reach(mean_diameter_mm)
        return unlike | _reaching(self._best_rating_kn, loaded.rating_needed_kn(life_h))

    def may_pass(self, loaded: LoadedBearing) -> int:
        """Leaves out the rows that share a reason for which this bearing is held to review."""
        rows = self._loaded_less(loaded) | _reaching(
            self._best_rating_kn, loaded.top_load_kn / formulas.MAX_LOAD_OVER_RATING
        )
        if loaded.life_gaps() or loaded.static_gaps():
            rows &= ~self._by_missing[loaded.bearing.missing]
        if (viscosity_ratio := loaded.viscosity_ratio()) is not None and viscosity_ratio < formulas.MIN_VISCOSITY_RATIO:
            growth = power(quotient(formulas.MIN_VISCOSITY_RATIO, viscosity_ratio), 2)
            rows &= _reaching(self._mean_diameter_mm, loaded.bearing.mean_diameter_mm * growth)
        if (minimum_load := minimum_load_check(loaded)) and minimum_load.verdict != "pass":
            rows &= self._may_not_skid(loaded)
        return rows

    def _may_not_skid(self, loaded: LoadedBearing) -> int:
        """The minimum load rises with the rating. A higher e may keep both rows of a spherical bearing loaded."""
        row = loaded.bearing.row
        if self.traits.is_spherical_thrust:
            return ~self.static_rating_kn.surely_reach(row.static_rating_kn)
        step = min(loaded.one_row_steps(), key=lambda step: step.radial_kn)
        both_rows_loaded = _reaching(self._e, quotient(step.axial_kn, step.radial_kn))
        return both_rows_loaded | ~self.rating_kn.surely_reach(row.dynamic_rating_kn)

    def _loaded_less(self, loaded: LoadedBearing) -> int:
        """The rows on which the duty may put a lower P than on this bearing."""
        is_axial = any(load.y and (load.axial_kn or load.x != 1) for load in loaded.loads)
        return _milder(self._classic if loaded.is_classic else self._iso, loaded.bearing) if is_axial else 0


def _reaching(figures: FigureIndex, needed: float) -> int:
    return figures.may_reach(needed / search.SCREEN_LIMIT)


def _milder(harshness: Harshness, bearing: RollingBearing) -> int:
    no_milder = EVERY_PART
    for figure, figures in harshness:
        no_milder &= figures.surely_reach(figure(bearing))
    return ~no_milder


def _y_above(bearing: RollingBearing) -> float:
    """A deep groove bearing's Y falls as f0/C0 rises."""
    return -bearing.f0_per_kn if bearing.traits.is_deep_groove else bearing.factors.y_above


def _classic_y(bearing: RollingBearing) -> float:
    return bearing.classic.y_above_2 if bearing.classic else 0


def _induced_static_load(bearing: RollingBearing) -> float:
    return bearing.factors.static_y * bearing.induced_ratio


def step_at_e(bearing: RollingBearing) -> float:
    """Rounded factors make P jump at Fa/Fr = e. It is never further than this below the larger of its two formulas."""
    return _DEEP_GROOVE_STEP if bearing.traits.is_deep_groove else formulas.step_at_e(bearing.factors)
