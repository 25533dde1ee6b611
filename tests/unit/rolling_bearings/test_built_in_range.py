"""The generated range and its envelopes, against the script and against their own redundancy."""

import math
import statistics
from itertools import groupby, pairwise

import pytest

from scripts import generate_rolling_bearings as script

LAWS = script.read_laws()
ENVELOPES = script.read_table(script.ENVELOPES)
TEXT_COLUMNS = ("designation", "size", "type", "series")
RANGE = [
    {column: cell if column in TEXT_COLUMNS else float(cell) for column, cell in row.items() if cell}
    for row in script.read_table(script.RANGE)
]
BY_SERIES = {series: list(rows) for series, rows in groupby(RANGE, key=lambda row: row["series"])}

SMALL_BORES_MM = {0: 10, 1: 12, 2: 15, 3: 17}
FACTORS_BY_TYPE = {
    "deep_groove_ball": {"f0"},
    "insert_ball": {"f0"},
    "double_row_angular_contact_ball": {"e", "y0", "y1", "y2"},
    "tapered_roller": {"e", "y", "y0"},
    "self_aligning_ball": {"e", "y0", "y1", "y2"},
    "spherical_roller": {"e", "y0", "y1", "y2"},
}
SAME_OUTER_DIAMETER = [
    ("60", "160", "320", "230", "240"),
    ("231", "241"),
    ("619", "239"),
    ("62", "72", "12", "22", "NU2", "NU22", "302", "322", "222", "232", "32"),
    ("63", "73", "13", "23", "NU3", "NU23", "303", "313", "323", "223", "213", "33", "UC3"),
    ("NA49", "NA69"),
]
SAME_ENVELOPE = [
    ("62", "72", "NU2"),
    ("63", "73", "13", "NU3", "213"),
    ("22", "NU22", "222"),
    ("23", "NU23", "223"),
    ("511", "811"),
    ("512", "812"),
]


def written(path, rows):
    columns = ["size", *script.FIGURES]
    path.write_text(script.as_csv(columns, ([row.get(name, "") for name in columns] for row in rows)), encoding="utf-8")
    return path


def test_the_committed_range_is_what_the_script_makes():
    assert script.RANGE.read_text(encoding="utf-8") == script.range_csv(LAWS)


def test_a_size_is_its_series_and_its_bore_code():
    assert len({row["size"] for row in RANGE}) == len(RANGE) == len(ENVELOPES)
    for row in RANGE:
        code = row["size"].removeprefix(row["series"])
        bore_mm = SMALL_BORES_MM.get(int(code), 5 * int(code)) if len(code) == 2 else int(code.lstrip("/"))
        assert (row["designation"], row["bore_mm"]) == (row["size"], bore_mm)


def test_every_type_but_one_has_sizes():
    types = {row["type"] for row in script.read_table(script.FOLDER / "types.csv")}
    assert types ^ {row["type"] for row in RANGE} == {"tapered_roller_thrust"}


@pytest.mark.parametrize(
    ("group", "column"),
    [(group, "outer_mm") for group in SAME_OUTER_DIAMETER + SAME_ENVELOPE]
    + [(group, "width_mm") for group in SAME_ENVELOPE],
)
def test_series_of_one_dimension_plan_agree(group, column):
    by_bore = {}
    for row in (row for series in group for row in BY_SERIES[series]):
        assert by_bore.setdefault(row["bore_mm"], row[column]) == row[column], row["size"]


@pytest.mark.parametrize("series", BY_SERIES)
def test_a_series_grows_in_small_steps(series):
    for smaller, larger in pairwise(BY_SERIES[series]):
        assert smaller["type"] == larger["type"]
        assert smaller["bore_mm"] < larger["bore_mm"], larger["size"]
        step = max(larger["bore_mm"] / smaller["bore_mm"], 1.25)
        assert 1 <= larger["outer_mm"] / smaller["outer_mm"] < step * 1.05, larger["size"]
        assert 1 <= larger["width_mm"] / smaller["width_mm"] < step * 1.15, larger["size"]
        for column in script.RATINGS:
            assert 1 <= larger[column] / smaller[column] < step**4, (larger["size"], column)
        assert 0.9 < larger["mass_kg"] / smaller["mass_kg"] < step**4, larger["size"]


def test_masses_and_ratings_fit_the_envelope():
    for row in RANGE:
        solid_kg = math.pi / 4 * (row["outer_mm"] ** 2 - row["bore_mm"] ** 2) * row["width_mm"] * 7.85e-6
        # An insert's inner ring stands out of its envelope.
        assert 0.45 < row["mass_kg"] / solid_kg < (1.5 if row["type"] == "insert_ball" else 1.1), row["size"]
        assert 0.15 < row["static_rating_kn"] / row["dynamic_rating_kn"] < 6.5, row["size"]
        iso_kn = script.iso_fatigue_limit_kn(row, row["static_rating_kn"])
        assert 0.45 < row["fatigue_limit_kn"] / iso_kn < 1.7, row["size"]


def test_the_smallest_inserts_are_rated_as_a_uc204():
    smallest = BY_SERIES["UC2"][:4]
    assert [row["size"] for row in smallest] == ["UC201", "UC202", "UC203", "UC204"]
    assert len({(row["dynamic_rating_kn"], row["static_rating_kn"], row["f0"]) for row in smallest}) == 1


def test_each_type_has_its_own_factors():
    for row in RANGE:
        assert row.keys() & {"f0", "e", "y", "y0", "y1", "y2"} == FACTORS_BY_TYPE.get(row["type"], set()), row["size"]


def test_the_two_lines_of_the_equivalent_load_meet_at_e():
    radial_factors = {"tapered_roller": 0.4, "self_aligning_ball": 0.65, "spherical_roller": 0.67}
    for row in (row for row in RANGE if row["type"] in radial_factors):
        above_e = radial_factors[row["type"]] + row.get("y2", row.get("y")) * row["e"]
        assert above_e == pytest.approx(1 + row.get("y1", 0) * row["e"], rel=3e-4), row["size"]


def test_a_fit_lies_on_the_safe_side_of_every_maker_and_close_to_them():
    def maker(row, scale):
        return {figure: row[figure] * scale for figure in ("dynamic_rating_kn", "mass_kg")}

    makers = {row["size"]: [maker(row, 1 + 0.05 * math.sin(n)), maker(row, 1.3)] for n, row in enumerate(RANGE)}
    laws = script.fit(makers)
    ratings, masses = [], []
    for envelope in ENVELOPES:
        ours, (low, high) = script.estimate(envelope, laws), makers[envelope["size"]]
        ratings.append(ours["dynamic_rating_kn"] / low["dynamic_rating_kn"])
        masses.append(ours["mass_kg"] / high["mass_kg"])
    assert 0.9 < statistics.median(ratings) < max(ratings) <= 1 <= min(masses) < statistics.median(masses) < 1.05


def test_a_weak_size_lowers_only_its_own_band_of_bore():
    envelopes = [envelope for envelope in ENVELOPES if envelope["series"] == "60"]
    makers = {row["size"]: [{"dynamic_rating_kn": row["dynamic_rating_kn"]}] for row in BY_SERIES["60"]}
    weak = makers | {"608": [{"dynamic_rating_kn": 1.0}]}
    before, after = script.fit_series(envelopes, makers), script.fit_series(envelopes, weak)
    assert [band for band in before if before[band] != after[band]] == [("60", "small")]


def test_a_size_for_which_no_maker_gives_cu_gets_the_least_share_of_its_series():
    envelopes = [envelope for envelope in ENVELOPES if envelope["size"] in ("6204", "6205", "6240")]
    makers = {
        "6204": [{"static_rating_kn": 6.6, "fatigue_limit_kn": 0.24}],
        "6205": [{"static_rating_kn": 7.7, "fatigue_limit_kn": 0.35}],
        "6240": [{"static_rating_kn": 308}],
    }
    filled = script.with_fatigue_limits(envelopes, makers)
    # 0.24 is 0.8 of 6.6/22, and a 6240's mean diameter is 280 mm.
    assert filled["6240"][-1] == {"fatigue_limit_kn": pytest.approx(0.8 * 14 * math.sqrt(100 / 280))}
    assert filled["6205"] == makers["6205"]


@pytest.mark.parametrize(
    ("size", "multiples", "status"),
    [
        ("6205", {"dynamic_rating_kn": 1.25}, 0),
        ("6205", {"dynamic_rating_kn": 0.99}, 1),
        ("6205", {"mass_kg": 1.01}, 1),
        ("6205", {"static_rating_kn": 1.1, "f0": 1.11}, 0),
        ("6205", {"static_rating_kn": 1.1, "f0": 1.05}, 1),
        ("30205", {"y": 0.9, "y0": 0.89}, 0),
        ("30205", {"y": 0.9, "y0": 0.95}, 1),
        ("22210", {"e": 0.99}, 1),
    ],
)
def test_compare_tells_safe_from_unsafe(tmp_path, size, multiples, status):
    ours = next(row for row in RANGE if row["size"] == size)
    maker = {"size": size} | {figure: ours[figure] * multiple for figure, multiple in multiples.items()}
    assert script.main(["--compare", str(written(tmp_path / "makers.csv", [maker]))]) == status


def test_compare_prints_the_ratio_to_the_lowest_maker(tmp_path, capsys):
    ours = RANGE[0]
    makers = [{"size": ours["size"], "fatigue_limit_kn": ours["fatigue_limit_kn"] * scale} for scale in (2, 1.25)]
    script.main(["--compare", str(written(tmp_path / "makers.csv", makers))])
    assert capsys.readouterr().out.split()[-8:] == ["fatigue_limit_kn", "<=", "1", "1", *["0.800"] * 3, "0"]


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ({"size": "6205", "mass_kg": "heavy"}, "row 2, column mass_kg"),
        ({"mass_kg": 1}, "row 2 has no size"),
        ({"size": "X1", "mass_kg": 1}, "no figure for any size"),
    ],
)
def test_compare_names_what_is_wrong_with_a_table(tmp_path, capsys, row, words):
    with pytest.raises(SystemExit):
        script.main(["--compare", str(written(tmp_path / "makers.csv", [row]))])
    assert words in capsys.readouterr().err
