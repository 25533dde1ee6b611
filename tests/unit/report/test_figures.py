import math
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from driveline.contracts.drive_line import DriveLineRequest
from driveline.contracts.labels import label_and_unit
from driveline.pictures.figures import figure
from driveline.pictures.lettering import visible
from driveline.report.figures import THOUSANDS, comparison, percent

finite = st.floats(allow_nan=False, allow_infinity=False)


def read(text):
    return Decimal(text.replace(THOUSANDS, "").replace("−", "-"))


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (-0.0, "0"),
        (1450, "1450"),
        (20.75, "20.75"),
        (0.1 + 0.2, "0.3"),
        (9999.96, "10 000"),
        (118510.37, "118 510"),
        (-12.34567, "−12.35"),
        (0.000298812, "0.0002988"),
        (3e-9, "3e−9"),
        (1.23456e20, "1.235e20"),
    ],
)
def test_a_figure(number, text):
    assert figure(number).replace(THOUSANDS, " ") == text


@given(finite, finite)
def test_printed_figures_compare_as_the_real_ones(demand, limit):
    shown = comparison(demand, limit)
    assert (read(shown.demand) > read(shown.limit)) == (demand > limit) == (shown.sign == ">")


@given(st.floats(-1e300, 1e300))
def test_the_least_possible_excess_shows(limit):
    shown = comparison(math.nextafter(limit, math.inf), limit)
    assert read(shown.demand) > read(shown.limit)


def test_a_near_fit_is_not_printed_as_an_excess():
    assert comparison(1187.5000001, 1187.7)[::2] == ("1187.5", "1187.7")


@pytest.mark.parametrize(
    ("utilisation", "text"),
    [(0, "0 %"), (0.07, "7 %"), (0.941, "95 %"), (1, "100 %"), (1 + 1e-15, "101 %"), (1e308, "> 9999 %")],
)
def test_utilisation_is_rounded_up(utilisation, text):
    assert percent(utilisation).replace(THOUSANDS, " ") == text


def test_every_input_shows_the_unit_of_its_schema():
    in_label = {"hours_per_day", "starts_per_hour"}
    schema = DriveLineRequest.model_json_schema()
    units = {
        name: field["x-unit"]
        for model in (schema, *schema["$defs"].values())
        for name, field in model.get("properties", {}).items()
        if "x-unit" in field and name not in in_label
    }
    assert len(units) > 80
    assert {name: label_and_unit(name)[1].strip("()") or "1" for name in units} == units


def test_codes_that_hide_or_reverse_text_are_spelt_out():
    assert visible("a\u202eb\x00\ud800") == r"a\u202eb\x00\ud800"


@pytest.mark.parametrize("text", ["Привод", "回転\u3000台", "می\u200cرود"])
def test_other_scripts_stay(text):
    assert visible(text) == text
