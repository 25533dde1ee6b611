"""Names as people type them, read against the built-in range."""

import csv

import pytest

from tests.unit.calculators import ROOT
from tests.unit.rolling_bearings.support import refusal, sized, verdicts

with (ROOT / "tests/cases/designations.csv").open(encoding="utf-8") as file:
    LISTED = list(csv.DictReader(file))
LIGHT = {"radial_load_kn": 0.05, "speed_rpm": 100}


def named(name, catalog=None, **fields):
    return sized(catalog, designation=name, **LIGHT | fields)


@pytest.mark.parametrize("row", LISTED, ids=lambda row: f"{row['typed']} {row['standard']}".strip())
def test_a_listed_name(row):
    fields = {"standard": row["standard"] or None}
    if row["outcome"] == "refused":
        assert refusal(designation=row["typed"], **fields).code == "unknown_designation"
        return
    if "thrust" in row["type"]:
        fields |= {"radial_load_kn": 0, "axial_load_kn": 1}
    result = named(row["typed"], **fields)
    selected, values = result.selected, result.selected.values
    assert (selected.size, selected.family) == (row["size"], row["type"])
    assert (values["bore_mm"], values["outer_mm"]) == (float(row["bore_mm"]), float(row["outer_mm"]))
    assert values["sealed"] == (row["sealed"] == "true")
    is_doubted = row["outcome"] == "review"
    assert (result.verdict, "designation" in verdicts(selected)) == ("review" if is_doubted else "pass", is_doubted)
    assert any("As a GOST number" in line for line in result.warnings) == (row["outcome"] == "warning")
