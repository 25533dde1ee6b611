import csv
import io
import json

import openpyxl
import pytest

from driveline.contracts.problems import ProblemError
from driveline.inputs.result_table import result_line, result_table, row_result

PART = {"designation": "=A1", "maker": "Acme", "governing": "life", "utilisation": 0.5, "basis": "estimated"}
RESULT = {"kind": "rolling_bearing", "verdict": "pass", "selected": PART, "rejected": [], "warnings": ["Mind it."]}
REPLY = json.dumps(RESULT).encode()
REFUSAL = ProblemError.at_field("bore_mm", "is missing.").body
RISKY = ["=1+1", "+A1", "-A1", "@SUM(A1)", " =1", "\t=1", "{=A1}", "https://example.com", "<r><t>x</t></r>"]


def written(table_format, header, *rows):
    stream = io.BytesIO()
    with result_table(stream, table_format, header) as add:
        for cells, reply in rows:
            add(cells, row_result(result_line(0, reply, is_error=reply is REFUSAL)))
    if table_format == "xlsx":
        return openpyxl.load_workbook(stream).active
    return list(csv.DictReader(io.StringIO(stream.getvalue().decode("utf-8-sig"))))


def test_each_row_keeps_its_cells_and_gains_its_outcome():
    nothing = json.dumps(RESULT | {"verdict": "fail", "selected": None, "rejected": [PART], "warnings": []}).encode()
    good, bad, unfit = written("csv", ["id"], (["Насос"], REPLY), (["b"], REFUSAL), (["c"], nothing))
    assert good == {
        "id": "Насос",
        "part": "'=A1",
        "verdict": "pass",
        "governing_check": "life",
        "utilisation": "0.5",
        "part_maker": "Acme",
        "basis": "estimated",
        "warnings": "Mind it.",
        "error": "",
    }
    assert (bad["verdict"], bad["error"], bad["part"]) == ("error", "bore_mm: is missing.", "")
    assert (unfit["verdict"], unfit["part"], unfit["warnings"]) == ("fail", "", "Nothing fits. =A1 fails life.")


def test_a_users_column_is_not_shadowed():
    (row,) = written("csv", ["Verdict", "result_verdict"], (["old", "older"], REPLY))
    assert (row["Verdict"], row["result_verdict"], row["result_result_verdict"]) == ("old", "older", "pass")


def test_no_text_becomes_a_formula_in_csv():
    rows = written("csv", ["=id"], *(([text], REPLY) for text in [*RISKY[:6], "-20", "-7,5", "-"]))
    assert [row["'=id"] for row in rows] == [*(f"'{text}" for text in RISKY[:6]), "-20", "-7,5", "-"]


@pytest.mark.parametrize("text", RISKY)
def test_text_stays_text_in_xlsx(text):
    sheet = written("xlsx", [text], ([text], REPLY))
    assert [(cell.value, cell.data_type, cell.hyperlink) for cell in sheet["A"]] == [(text, "s", None)] * 2
    assert (sheet["B2"].value, sheet["B2"].data_type) == ("=A1", "s")


def test_numbers_are_numbers_in_xlsx_unless_that_would_change_them():
    sheet = written("xlsx", ["id", *"abcde"], (["7", "-7.5", "058.1", "1.250", "1e3", 4], REPLY))
    assert [cell.value for cell in sheet[2]][:6] == ["7", -7.5, "058.1", "1.250", "1e3", 4]


def test_json_lines():
    assert json.loads(result_line(0, REPLY)) == {"index": 0, "result": RESULT}
    assert json.loads(result_line(7, REFUSAL, is_error=True)) == {"index": 7, "error": json.loads(REFUSAL)}
