"""Makes the generic range of slewing rings, catalogs/slewing_rings/rings.csv, from one set of rules per series.

The rules are fitted to the tables of INA (catalogue 404), SKF (slewing bearings, 2019) and ISB: the envelope within
2 % of the makers', and no rating or bolt count above the lowest maker's at that size. DL is the raceway diameter in mm.
"""

import argparse
import csv
import io
import math
import sys
from collections import defaultdict
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import median
from typing import NamedTuple

from driveline.contracts.slewing_ring import Construction, Gear
from driveline.sizing.arithmetic import step_up_to
from driveline.slewing_rings.model import CONSTRUCTION_CODE, bolt_for, generic_designation, size_name

TABLE = Path(__file__).resolve().parent.parent / "catalogs" / "slewing_rings" / "rings.csv"
GEARS: tuple[Gear, ...] = ("none", "internal", "external")

ENVELOPE = ("outer_mm", "inner_mm", "height_mm", "outer_bolt_circle_mm", "inner_bolt_circle_mm")
CAPPED = (
    "outer_bolt_count",
    "inner_bolt_count",
    "tooth_force_normal_kn",
    "tooth_force_max_kn",
    "axial_dynamic_rating_kn",
    "axial_static_rating_kn",
    "radial_static_rating_kn",
)
INFORMATIVE = ("mass_kg", "module_mm", "teeth")
ENVELOPE_TOLERANCE = 0.02

Row = dict[str, str | float | None]


class Line(NamedTuple):
    at_zero: float
    slope: float

    def __call__(self, x: float) -> float:
        return self.at_zero + self.slope * x


class PowerLaw(NamedTuple):
    at_one_metre: float
    exponent: float

    def __call__(self, raceway_mm: float) -> float:
        return self.at_one_metre * math.pow(raceway_mm / 1000, self.exponent)


@dataclass(frozen=True)
class Teeth:
    """The module steps with DL; the pitch circle's distance from DL and the tooth forces are lines in the module."""

    modules_mm: tuple[tuple[float, float], ...]
    pitch_offset_mm: Line
    tip_modules: float
    normal_kn: Line
    max_kn: Line
    mass_kg: Line


@dataclass(frozen=True)
class Series:
    construction: Construction
    element_mm: int
    raceways_mm: tuple[int, ...]
    static_n_mm2: float
    dynamic_kn: PowerLaw | None
    rim_offset_mm: float
    bolt_offset_mm: float
    hole_mm: float
    bolt_count: PowerLaw
    bolt_count_step: int
    height_mm: float
    mass_kg: Line
    internal: Teeth
    external: Teeth
    geared_height_mm: float | None = None
    # A toothed ring's bolt circle lies this much further from the raceway than a plain ring's.
    toothed_bolt_shift_mm: float = 0
    external_bolts_fewer: int = 0
    radial_n_mm: float | None = None


_LIGHT_MODULES = ((500, 5), (800, 6), (math.inf, 8))
BALL_20 = Series(
    "four_point_ball", 20, (414, *range(544, 945, 100), 1094),
    static_n_mm2=67, dynamic_kn=PowerLaw(235, 0.378),
    rim_offset_mm=72, bolt_offset_mm=46, toothed_bolt_shift_mm=-6,
    hole_mm=14, bolt_count=PowerLaw(49, 0.65), bolt_count_step=4, external_bolts_fewer=4,
    height_mm=56, mass_kg=Line(-0.9, 0.071),
    internal=Teeth(_LIGHT_MODULES, Line(62, 3.7), 2, Line(-3, 3), Line(-8, 6.83), Line(-4.8, 0.086)),
    external=Teeth(_LIGHT_MODULES, Line(68, 2.8), 1.8, Line(-3, 3), Line(-7.1, 6.13), Line(-4.7, 0.0874)),
)  # fmt: skip
BALL_25 = Series(
    "four_point_ball", 25, tuple(range(455, 1456, 100)),
    static_n_mm2=119, dynamic_kn=PowerLaw(507, 0.355),
    rim_offset_mm=100, bolt_offset_mm=60,
    hole_mm=22, bolt_count=PowerLaw(34, 0.8), bolt_count_step=6,
    height_mm=63, geared_height_mm=80, mass_kg=Line(-3.2, 0.123),
    internal=Teeth(((700, 8), (math.inf, 10)), Line(160, -3.5), 2, Line(0, 5.02), Line(6.7, 9.2), Line(-12, 0.169)),
    external=Teeth(
        ((700, 8), (1000, 9), (math.inf, 10)), Line(125, 0), 1.8, Line(0, 4.82), Line(53.6, 2.95), Line(4.4, 0.159)
    ),
)  # fmt: skip
CROSSED_ROLLER_14 = replace(
    BALL_20,
    construction="crossed_roller", element_mm=14,
    static_n_mm2=88, dynamic_kn=PowerLaw(263, 0.519),
    rim_offset_mm=70, mass_kg=Line(-2.1, 0.0728),
)  # fmt: skip

_MODULES_20 = ((1300, 12), (1700, 14), (math.inf, 16))
THREE_ROW_20 = Series(
    "three_row_roller", 20, (1250, 1400, 1600, 1800, 2000),
    static_n_mm2=150, dynamic_kn=None, radial_n_mm=470,
    rim_offset_mm=147, bolt_offset_mm=95, toothed_bolt_shift_mm=10,
    hole_mm=26, bolt_count=PowerLaw(28.8, 0.8), bolt_count_step=2,
    height_mm=132, mass_kg=Line(-62, 0.43),
    internal=Teeth(_MODULES_20, Line(130, 6), 1, Line(-57, 14.5), Line(-101, 26.2), Line(-68, 0.49)),
    external=Teeth(_MODULES_20, Line(110, 6), 2.8, Line(-61, 14), Line(-107, 24.5), Line(-76, 0.504)),
)  # fmt: skip
_MODULES_25 = ((2100, 16), (2600, 18), (math.inf, 20))
THREE_ROW_25 = replace(
    THREE_ROW_20,
    element_mm=25, raceways_mm=(1800, 2000, 2240, 2500, 2800),
    rim_offset_mm=181, bolt_offset_mm=115,
    hole_mm=33, bolt_count=PowerLaw(21.3, 1.05), bolt_count_step=4,
    height_mm=147, mass_kg=Line(-85, 0.585),
    internal=Teeth(_MODULES_25, Line(200, 4), 1, Line(-67, 15.7), Line(-74, 26), Line(-112, 0.668)),
    external=Teeth(_MODULES_25, Line(180, 3), 2.8, Line(-68, 15), Line(-98, 25.2), Line(-80, 0.659)),
)  # fmt: skip
_MODULES_32 = ((2600, 18), (3300, 20), (math.inf, 22))
THREE_ROW_32 = replace(
    THREE_ROW_25,
    element_mm=32, raceways_mm=(2240, 2500, 2800, 3150, 3550, 4000),
    rim_offset_mm=218, bolt_offset_mm=140, toothed_bolt_shift_mm=15,
    hole_mm=39, bolt_count=PowerLaw(16.5, 1.1),
    height_mm=181, mass_kg=Line(-160, 0.87),
    internal=Teeth(_MODULES_32, Line(220, 5), 1, Line(-52.5, 16.2), Line(-68, 28.5), Line(-151, 0.956)),
    external=Teeth(_MODULES_32, Line(190, 4.3), 2.8, Line(-60, 16), Line(-157, 31), Line(-210, 0.981)),
)  # fmt: skip
_MODULES_40 = ((3000, 20), (3800, 22), (math.inf, 24))
THREE_ROW_40 = replace(
    THREE_ROW_32,
    element_mm=40, raceways_mm=(2800, 3150, 3550, 4000, 4500),
    rim_offset_mm=238, bolt_offset_mm=160, toothed_bolt_shift_mm=5,
    bolt_count=PowerLaw(13.4, 1.25),
    height_mm=220, mass_kg=Line(-260, 1.16),
    internal=Teeth(_MODULES_40, Line(180, 7), 1, Line(-106, 21), Line(-233, 40.5), Line(-372, 1.284)),
    external=Teeth(_MODULES_40, Line(200, 4.2), 2.8, Line(-124, 21), Line(-275, 40), Line(-201, 1.253)),
)  # fmt: skip

SERIES = (BALL_20, BALL_25, CROSSED_ROLLER_14, THREE_ROW_20, THREE_ROW_25, THREE_ROW_32, THREE_ROW_40)


def rounded_down(value: float, decimals: int = 0) -> float:
    scale = math.pow(10, decimals)
    return math.floor(round(value * scale, 6)) / scale


def ring_row(series: Series, raceway_mm: int, gear: Gear) -> Row:
    bolts = series.bolt_count_step * math.floor(series.bolt_count(raceway_mm) / series.bolt_count_step)
    is_external, is_internal = gear == "external", gear == "internal"
    row: Row = {
        "designation": generic_designation(series.construction, size_name(series.element_mm, raceway_mm), gear),
        "series": f"{CONSTRUCTION_CODE[series.construction]} {series.element_mm}",
        "construction": series.construction,
        "gear": gear,
        "raceway_mm": raceway_mm,
        "element_mm": series.element_mm,
        "outer_mm": raceway_mm + series.rim_offset_mm,
        "inner_mm": raceway_mm - series.rim_offset_mm,
        "height_mm": series.height_mm,
        "mass_kg": round(series.mass_kg(raceway_mm)),
        "outer_bolt_circle_mm": raceway_mm + series.bolt_offset_mm + series.toothed_bolt_shift_mm * is_external,
        "outer_bolt_count": bolts - series.external_bolts_fewer * is_external,
        "outer_hole_mm": series.hole_mm,
        "inner_bolt_circle_mm": raceway_mm - series.bolt_offset_mm - series.toothed_bolt_shift_mm * is_internal,
        "inner_bolt_count": bolts,
        "inner_hole_mm": series.hole_mm,
        "axial_dynamic_rating_kn": rounded_down(series.dynamic_kn(raceway_mm)) if series.dynamic_kn else None,
        "axial_static_rating_kn": rounded_down(series.static_n_mm2 * raceway_mm * series.element_mm / 1000),
        "radial_static_rating_kn": series.radial_n_mm and series.radial_n_mm * raceway_mm / 1000,
    }
    return row if gear == "none" else row | gear_columns(series, raceway_mm, is_external)


def gear_columns(series: Series, raceway_mm: int, is_external: bool) -> Row:
    rule, outwards = (series.external, 1) if is_external else (series.internal, -1)
    module_mm = step_up_to(rule.modules_mm, raceway_mm)
    teeth = round((raceway_mm + outwards * rule.pitch_offset_mm(module_mm)) / module_mm)
    return {
        "outer_mm" if is_external else "inner_mm": round(module_mm * (teeth + outwards * rule.tip_modules), 1),
        "height_mm": series.geared_height_mm or series.height_mm,
        "mass_kg": round(rule.mass_kg(raceway_mm)),
        "gear_pitch_diameter_mm": module_mm * teeth,
        "module_mm": module_mm,
        "teeth": teeth,
        "tooth_force_normal_kn": rounded_down(rule.normal_kn(module_mm), 1),
        "tooth_force_max_kn": rounded_down(rule.max_kn(module_mm), 1),
    }


def generic_range() -> list[Row]:
    return [ring_row(series, mm, gear) for series in SERIES for gear in GEARS for mm in series.raceways_mm]


def as_csv(rows: list[Row]) -> str:
    text = io.StringIO()
    writer = csv.DictWriter(text, list(dict.fromkeys(column for row in rows for column in row)), lineterminator="\n")
    writer.writeheader()
    for row in rows:
        writer.writerow({column: f"{cell:g}" if isinstance(cell, float) else cell for column, cell in row.items()})
    return text.getvalue()


def ratios(rows: list[Row], makers_rows: list[dict[str, str]]) -> dict[str, list[float]]:
    """By column, the generic figure over each maker's for the same construction, gear, element and raceway."""
    ours = {(row["construction"], row["gear"], row["element_mm"], row["raceway_mm"]): row for row in rows}
    found: dict[str, list[float]] = defaultdict(list)
    for theirs in makers_rows:
        element_mm, raceway_mm = float(theirs["element_mm"] or 0), float(theirs["raceway_mm"])
        row = ours.get((theirs["construction"], theirs["gear"] or "none", element_mm, raceway_mm))
        if row is None:
            continue
        for column in (*ENVELOPE, *CAPPED, *INFORMATIVE):
            if (figure := row.get(column)) and theirs.get(column):
                found[column].append(float(figure) / float(theirs[column]))
        for ring in ("outer", "inner"):
            their_hole_mm = float(theirs.get(f"{ring}_hole_mm") or 0)
            their_bolt = bolt_for(theirs.get(f"{ring}_thread") or None, their_hole_mm)
            our_bolt = bolt_for(None, float(row[f"{ring}_hole_mm"] or 0))
            if our_bolt and their_bolt:
                found["bolt_preload_kn"].append(our_bolt.preload_kn / their_bolt.preload_kn)
    return found


def is_calibrated(column: str, column_ratios: list[float]) -> bool:
    if column in ENVELOPE:
        return all(abs(ratio - 1) <= ENVELOPE_TOLERANCE for ratio in column_ratios)
    return column in INFORMATIVE or max(column_ratios) <= 1


def compare(table: Path) -> int:
    """Prints the ratios. The exit status is 1 where one is outside the calibration, or nothing could be compared."""
    try:
        with table.open(encoding="utf-8-sig", newline="") as file:
            found = ratios(generic_range(), list(csv.DictReader(file)))
    except KeyError as missing:
        sys.exit(f"{table} has no column {missing}; give a comma-separated table with the columns of {TABLE.name}.")
    except (OSError, ValueError, TypeError, ZeroDivisionError) as error:
        sys.exit(f"{table} cannot be compared: {error}")
    if not found:
        sys.exit(f"{table} has no ring of a size in the generic range.")
    print(f"{'generic over maker':26}{'pairs':>6}{'least':>8}{'median':>8}{'most':>8}")
    for column, each in sorted(found.items()):
        remark = "" if is_calibrated(column, each) else "  outside the calibration"
        print(f"{column:26}{len(each):6}{min(each):8.3f}{median(each):8.3f}{max(each):8.3f}{remark}")
    return 0 if all(is_calibrated(column, each) for column, each in found.items()) else 1


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    action = parser.add_mutually_exclusive_group()
    action.add_argument("--out", type=Path, default=TABLE, help="where to write the range")
    action.add_argument("--compare", type=Path, metavar="TABLE", help="print the ratios to a makers' CSV table instead")
    arguments = parser.parse_args()
    if arguments.compare:
        return compare(arguments.compare)
    arguments.out.write_bytes(as_csv(generic_range()).encode())
    return 0


if __name__ == "__main__":
    sys.exit(main())
