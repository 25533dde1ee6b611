"""The bearings of one type, in order of mass, indexed by every figure that can rule one out."""

from collections.abc import Callable, Iterable

from driveline.bearings.rolling.bearing import Bearing
from driveline.bearings.rolling.checks import bore_key
from driveline.bearings.rolling.formulas import step_at_e
from driveline.contracts.designations import name_key
from driveline.sizing.bitsets import Column, first_n, sets_by

Figure = Callable[[Bearing], float]
Severity = list[tuple[Figure, Column]]

MAX_LEVELS = 512
# Along ISO 281's table for deep groove bearings, X + Y·e stays within 1.5 % of 1.
_DEEP_GROOVE_STEP = 1.015


class Family:
    """The `*_severity` columns rise with the equivalent load that any one duty puts on a row."""

    def __init__(self, bearings: Iterable[Bearing]) -> None:
        self.bearings = sorted(bearings, key=lambda bearing: bearing.rank)
        self.traits = self.bearings[0].traits
        self.ranks = [bearing.rank for bearing in self.bearings]
        self.everything = first_n(len(self.bearings))
        self.by_maker = sets_by([name_key(bearing.row.maker)] for bearing in self.bearings)
        self.by_bore = sets_by([bore_key(bearing.row.bore_mm)] for bearing in self.bearings)
        self.by_missing = sets_by([bearing.missing] for bearing in self.bearings)

        column = self._column
        self.bore_mm = column(lambda bearing: bearing.row.bore_mm)
        self.outer_mm = column(lambda bearing: bearing.row.outer_mm)
        self.width_mm = column(lambda bearing: bearing.row.width_mm)
        self.mean_diameter_mm = column(lambda bearing: bearing.mean_diameter_mm)
        self.speed_limit_rpm = column(lambda bearing: bearing.speed_limit_rpm)
        self.axial_limit_kn = column(lambda bearing: bearing.axial_limit_kn)
        self.static_rating_kn = column(lambda bearing: bearing.row.static_rating_kn)
        self.best_rating_kn = column(lambda bearing: bearing.row.dynamic_rating_kn * _step_at_e(bearing))
        self.best_fatigue_limit_kn = column(best_fatigue_limit_kn)

        if self.traits.is_deep_groove:
            self.iso_severity = self._varying(lambda bearing: -bearing.f0_per_kn)
        else:
            self.iso_severity = self._varying(lambda bearing: bearing.factors[2], lambda bearing: bearing.factors[3])
        self.classic_severity = self._varying(
            lambda bearing: bearing.classic.y_above_2 if bearing.classic else 0, lambda bearing: bearing.induced_ratio
        )
        self.static_severity = self._varying(
            lambda bearing: bearing.static_y, lambda bearing: bearing.static_y * bearing.induced_ratio
        )

    def _column(self, figure: Figure) -> Column:
        return Column([figure(bearing) for bearing in self.bearings], MAX_LEVELS)

    def _varying(self, *figures: Figure) -> Severity:
        return [(figure, self._column(figure)) for figure in figures if len(set(map(figure, self.bearings))) > 1]


def best_fatigue_limit_kn(bearing: Bearing) -> float:
    return bearing.fatigue_limit_kn * _step_at_e(bearing)


def _step_at_e(bearing: Bearing) -> float:
    """Rounded factors make P jump at Fa/Fr = e. It is never further than this below the larger of its two formulas."""
    return _DEEP_GROOVE_STEP if bearing.traits.is_deep_groove else step_at_e(bearing.factors)
