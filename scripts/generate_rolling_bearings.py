"""Writes the built-in range of rolling bearings: standard envelopes with Driveline's own estimated figures.

Each figure is a power law, k·(D − d)^a·(D + d)^b·B^c in mm, for each series and each band of bore (under 10 mm, up to
200 mm, and above). It is rounded towards its safe side:

- C, C0 and Cu are low, and the mass is high.
- y, y1 and y2 are high. A high y lowers a tapered bearing's induced force 0.5·Fr/y, but the equivalent load
  multiplies that by y again. The static load multiplies it by y0, so y0/y is held high as well as y0.
- e is where the two lines of the equivalent load cross, so that the higher line always applies.
- f0/C0 is low, since a deep groove bearing's Y falls as f0·Fa/C0 rises. With C0 low, f0 is below any real one.
"""

import argparse
import csv
import io
import statistics
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import astuple, dataclass, fields
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from itertools import pairwise
from pathlib import Path

import numpy as np

FOLDER = Path(__file__).resolve().parent.parent / "catalogs" / "rolling_bearings"
ENVELOPES = FOLDER / "boundary_dimensions.csv"
COEFFICIENTS = FOLDER / "series_coefficients.csv"
RANGE = FOLDER / "bearings.csv"

ENVELOPE_COLUMNS = ("size", "type", "series", "bore_mm", "outer_mm", "width_mm")
RATINGS = ("dynamic_rating_kn", "static_rating_kn")
# In this order, the safe bound of a figure depends only on those before it.
FITTED = (*RATINGS, "fatigue_limit_kn", "mass_kg", "f0", "y", "y0", "y1", "y2")
FIGURES = (*FITTED[:5], "e", *FITTED[5:])
SAFE_WHEN_LOW = frozenset({*RATINGS, "fatigue_limit_kn", "f0", "e"})

# X of ISO 281 for Fa/Fr above e.
RADIAL_FACTORS = {"tapered_roller": 0.4, "self_aligning_ball": 0.65, "spherical_roller": 0.67}
# Of the contact angles in which double-row angular contact bearings are made, 25° gives the highest equivalent load.
FIXED_FACTORS = {"double_row_angular_contact_ball": {"e": 0.68, "y0": 0.76, "y1": 0.92, "y2": 1.41}}
TYPES_WITH_F0 = ("deep_groove_ball", "insert_ball")
F0_WHERE_MISSING = 13.0
# UC201 to UC203 are a UC204 with a smaller hole.
LEAST_RATED_INSERT_BORE_MM = 20
# The share of ISO 281's estimate of Cu that is taken where no maker gives Cu for any size of a series.
FATIGUE_SHARE_WHERE_MISSING = 0.9

FIT_ROUNDS = 30
FIT_MARGIN = 1.002
UNSAFE_WEIGHT = 30.0
# Within a series the three dimensions grow together; this keeps their exponents from cancelling each other.
RIDGE = 1e-3
# Four coefficients through a few sizes would only repeat the makers' figures. So a band with few sizes gets a wider
# margin, and one with very few takes the exponents of its whole series.
LEAST_SIZES_FOR_EXPONENTS = 6
LEAST_SIZES_FOR_CLOSE_FIT = 10
SPARSE_FIT_MARGIN = 1.03

Row = dict[str, str]
Figures = dict[str, float]
Makers = dict[str, list[Figures]]
Bounds = Sequence[tuple[Row, float]]


@dataclass(frozen=True)
class PowerLaw:
    factor: float
    section_exponent: float
    diameter_exponent: float
    width_exponent: float

    def at(self, envelope: Row) -> float:
        section, diameter, width = dimensions_mm(envelope)
        scale = section**self.section_exponent * diameter**self.diameter_exponent * width**self.width_exponent
        return float(self.factor * scale)


LAW_COLUMNS = tuple(field.name for field in fields(PowerLaw))
# By series and band of bore, then by figure.
Laws = dict[tuple[str, str], dict[str, PowerLaw]]


def band_of(envelope: Row) -> tuple[str, str]:
    bore_mm = float(envelope["bore_mm"])
    return envelope["series"], "small" if bore_mm < 10 else "medium" if bore_mm <= 200 else "large"


def as_rated(envelope: Row, figure: str) -> Row:
    """The envelope from which a figure follows."""
    if envelope["type"] == "insert_ball" and figure != "mass_kg":
        return envelope | {"bore_mm": str(max(float(envelope["bore_mm"]), LEAST_RATED_INSERT_BORE_MM))}
    return envelope


def dimensions_mm(envelope: Row) -> tuple[float, float, float]:
    bore, outer = float(envelope["bore_mm"]), float(envelope["outer_mm"])
    return outer - bore, outer + bore, float(envelope["width_mm"])


def rounded_safely(value: float, figure: str, digits: int = 3) -> float:
    context = Context(prec=digits, rounding=ROUND_FLOOR if figure in SAFE_WHEN_LOW else ROUND_CEILING)
    # Twelve digits drop the last bits, in which one platform's pow differs from another's.
    return float(context.create_decimal(f"{value:.12g}"))


def estimate(envelope: Row, laws: Laws) -> Figures:
    own_laws = laws[band_of(envelope)].items()
    figures = {figure: rounded_safely(law.at(as_rated(envelope, figure)), figure) for figure, law in own_laws}
    if steep_slope := figures.get("y") or figures.get("y2"):
        crossing = (1 - RADIAL_FACTORS[envelope["type"]]) / (steep_slope - figures.get("y1", 0))
        figures["e"] = rounded_safely(crossing, "e", digits=4)
    return figures | FIXED_FACTORS.get(envelope["type"], {})


def estimates(laws: Laws) -> list[tuple[Row, Figures]]:
    """Every envelope with its figures. No size is rated above the next of its series, which more makers may list."""
    found = [(envelope, estimate(envelope, laws)) for envelope in read_table(ENVELOPES)]
    for (larger, its_figures), (smaller, figures) in pairwise(reversed(found)):
        if smaller["series"] == larger["series"]:
            figures |= {rating: min(figures[rating], its_figures[rating]) for rating in RATINGS if rating in figures}
    return found


def read_table(path: Path) -> list[Row]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def as_csv(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([header, *rows])
    return text.getvalue()


def read_laws() -> Laws:
    laws: Laws = defaultdict(dict)
    for row in read_table(COEFFICIENTS):
        laws[row["series"], row["bores"]][row["figure"]] = PowerLaw(*(float(row[column]) for column in LAW_COLUMNS))
    return dict(laws)


def laws_csv(laws: Laws) -> str:
    rows = ((*band, figure, *astuple(law)) for band in laws for figure, law in laws[band].items())
    return as_csv(("series", "bores", "figure", *LAW_COLUMNS), rows)


def range_csv(laws: Laws) -> str:
    rows = []
    for envelope, figures in estimates(laws):
        cells = (f"{figures[figure]:g}" if figure in figures else "" for figure in FIGURES)
        rows.append([envelope["size"], *(envelope[column] for column in ENVELOPE_COLUMNS), *cells])
    return as_csv(("designation", *ENVELOPE_COLUMNS, *FIGURES), rows)


def read_makers(path: Path) -> Makers:
    """The figures of each maker's row, by size."""
    makers = defaultdict(list)
    for number, row in enumerate(read_table(path), start=2):
        size = row.get("size") or row.get("designation")
        if not size:
            raise ValueError(f"row {number} has no size; give a comma-separated table with the columns of {RANGE.name}")
        makers[size].append({figure: _positive(row, figure, number) for figure in FIGURES if row.get(figure)})
    return dict(makers)


def _positive(row: Row, column: str, number: int) -> float:
    try:
        if 0 < (value := float(row[column])) < np.inf:
            return value
    except ValueError:
        pass
    raise ValueError(f"row {number}, column {column}: {row[column]!r} is not a positive number; give one or none")


def safe_bound(figure: str, envelope: Row, ours: Figures, makers: Iterable[Figures]) -> float | None:
    """The figure that is just safe beside every maker's row of this size, given our figures before it."""
    bounds = [bound for maker in makers for bound in _bounds(figure, envelope["type"], ours, maker)]
    return (min if figure in SAFE_WHEN_LOW else max)(bounds) if bounds else None


def _bounds(figure: str, bearing_type: str, ours: Figures, maker: Figures) -> Iterator[float]:
    if figure in maker:
        yield maker[figure]
    if figure == "f0" and bearing_type in TYPES_WITH_F0 and "static_rating_kn" in maker:
        yield maker.get("f0", F0_WHERE_MISSING) * ours["static_rating_kn"] / maker["static_rating_kn"]
    if figure == "y0" and {"y", "y0"} <= maker.keys() and "y" in ours:
        yield maker["y0"] * ours["y"] / maker["y"]
    if figure in ("y", "y2") and {figure, "e"} <= maker.keys() and bearing_type in RADIAL_FACTORS:
        # So that our lines cross no later than at the maker's e.
        yield ours.get("y1", 0) + (1 - RADIAL_FACTORS[bearing_type]) / maker["e"]


def iso_fatigue_limit_kn(envelope: Row, static_rating_kn: float) -> float:
    """ISO 281's simplified Cu: C0/22 for balls and C0/8.2 for rollers, and less above a mean diameter of 100 mm."""
    divisor, exponent = (22, 0.5) if envelope["type"].endswith("ball") else (8.2, 0.3)
    mean_diameter_mm = dimensions_mm(envelope)[1] / 2
    return float(static_rating_kn / divisor * min(1, 100 / mean_diameter_mm) ** exponent)


def with_fatigue_limits(envelopes: Sequence[Row], makers: Makers) -> Makers:
    """Gives a Cu to each size of a series that has none, so that the fit is held down there too.

    It is ISO 281's estimate from the size's C0, times the least share of that which a maker gives in the series.
    """
    rated = [(one, maker) for one in envelopes for maker in makers[one["size"]] if "static_rating_kn" in maker]
    estimates = [(one["size"], maker, iso_fatigue_limit_kn(one, maker["static_rating_kn"])) for one, maker in rated]
    shares = [maker["fatigue_limit_kn"] / iso_kn for _, maker, iso_kn in estimates if "fatigue_limit_kn" in maker]
    share = min(shares, default=FATIGUE_SHARE_WHERE_MISSING)
    filled = dict(makers)
    for size, _, iso_kn in estimates:
        if not any("fatigue_limit_kn" in maker for maker in makers[size]):
            filled[size] = [*filled[size], {"fatigue_limit_kn": share * iso_kn}]
    return filled


def fit_exponents(figure: str, bounds: Bounds) -> list[float]:
    """Least squares on logarithms, leaning on the points that it is unsafe at."""
    logs = np.log([dimensions_mm(envelope) for envelope, _ in bounds])
    terms = np.column_stack([np.ones(len(bounds)), logs])
    targets = np.log([bound for _, bound in bounds])
    is_low = figure in SAFE_WHEN_LOW
    weights = np.ones(len(bounds))
    for _ in range(FIT_ROUNDS):
        weighted = terms.T * weights / weights.mean()
        solution = np.linalg.solve(weighted @ terms + np.diag([0, RIDGE, RIDGE, RIDGE]), weighted @ targets)
        weights = (weights + np.where((terms @ solution > targets) == is_low, UNSAFE_WEIGHT, 1)) / 2
    return [round(float(exponent), 3) for exponent in solution[1:]]


def fit_law(figure: str, in_band: Bounds, in_series: Bounds) -> PowerLaw:
    """The fitted law, shifted past the worst point of its band."""
    exponents = fit_exponents(figure, in_band if len(in_band) >= LEAST_SIZES_FOR_EXPONENTS else in_series)
    margin = FIT_MARGIN if len(in_band) >= LEAST_SIZES_FOR_CLOSE_FIT else SPARSE_FIT_MARGIN
    factors = [bound / PowerLaw(1, *exponents).at(envelope) for envelope, bound in in_band or in_series]
    factor = min(factors) / margin if figure in SAFE_WHEN_LOW else max(factors) * margin
    return PowerLaw(rounded_safely(factor, figure, digits=4), *exponents)


def fit(makers: Makers) -> Laws:
    envelopes_by_series = defaultdict(list)
    for envelope in read_table(ENVELOPES):
        if envelope["size"] not in makers:
            raise ValueError(f"it has no row of size {envelope['size']}; a fit needs every size of {ENVELOPES.name}")
        envelopes_by_series[envelope["series"]].append(envelope)
    laws: Laws = {}
    for envelopes in envelopes_by_series.values():
        laws |= fit_series(envelopes, with_fatigue_limits(envelopes, makers))
    return laws


def fit_series(envelopes: Sequence[Row], makers: Makers) -> Laws:
    laws: Laws = {band_of(envelope): {} for envelope in envelopes}
    for figure in FITTED:
        bounds = [
            (as_rated(envelope, figure), bound)
            for envelope in envelopes
            if (bound := safe_bound(figure, envelope, estimate(envelope, laws), makers[envelope["size"]]))
        ]
        if bounds and figure not in FIXED_FACTORS.get(envelopes[0]["type"], {}):
            for band, band_laws in laws.items():
                band_laws[figure] = fit_law(figure, [one for one in bounds if band_of(one[0]) == band], bounds)
    return laws


def ratios(estimated: Iterable[tuple[Row, Figures]], makers: Makers) -> dict[str, list[float]]:
    """Ours over the safe bound, for each figure and each size that the makers' table has."""
    found: dict[str, list[float]] = {figure: [] for figure in FIGURES}
    for envelope, ours in estimated:
        for figure, value in ours.items():
            if bound := safe_bound(figure, envelope, ours, makers.get(envelope["size"], [])):
                found[figure].append(value / bound)
    return {figure: values for figure, values in found.items() if values}


def compare(laws: Laws, makers: Makers) -> int:
    """Prints the ratios, by type and for all types, and returns how many of them are on the unsafe side."""
    estimated = estimates(laws)
    of_all_types = ratios(estimated, makers)
    if not of_all_types:
        raise ValueError(f"it gives no figure for any size of {ENVELOPES.name}; check its size column and its headers")
    print("Built-in figure over the most cautious maker's at the same size.")
    print("The bound of f0 allows for our lower C0, a tapered y0 for our higher y, and y and y2 for the maker's e.")
    print(f"{'type':<32}{'figure':<18} {'safe':>5} {'sizes':>6} {'least':>7} {'median':>7} {'most':>7} {'unsafe':>7}")
    for name in dict.fromkeys(envelope["type"] for envelope, _ in estimated):
        _print_ratios(name, ratios((one for one in estimated if one[0]["type"] == name), makers))
    return _print_ratios("all", of_all_types)


def _print_ratios(title: str, by_figure: dict[str, list[float]]) -> int:
    unsafe_in_all = 0
    for figure, values in by_figure.items():
        is_low = figure in SAFE_WHEN_LOW
        unsafe = sum(ratio > 1 if is_low else ratio < 1 for ratio in values)
        spread = " ".join(f"{ratio:7.3f}" for ratio in (min(values), statistics.median(values), max(values)))
        print(f"{title:<32}{figure:<18} {'<= 1' if is_low else '>= 1':>5} {len(values):6} {spread} {unsafe:7}")
        unsafe_in_all += unsafe
    return unsafe_in_all


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument(
        "--compare",
        type=Path,
        metavar="TABLE",
        help="write nothing; print the ratios to a makers' CSV table, and exit with 1 if any is unsafe",
    )
    mode.add_argument("--fit", type=Path, metavar="TABLE", help="first fit the coefficients anew to a makers' table")
    options = parser.parse_args(arguments)
    if table := options.compare or options.fit:
        try:
            makers = read_makers(table)
            if options.compare:
                return 1 if compare(read_laws(), makers) else 0
            COEFFICIENTS.write_bytes(laws_csv(fit(makers)).encode())
        except (OSError, ValueError, csv.Error) as fault:
            parser.error(f"{table}: {fault}")
    RANGE.write_bytes(range_csv(read_laws()).encode())
    return 0


if __name__ == "__main__":
    raise SystemExit(main())
