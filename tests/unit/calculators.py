"""What the five calculators' tests share."""

import csv
import io
import json
import re
from pathlib import Path

import yaml
from hypothesis import strategies as st

from driveline.catalog.loading import load_parts

ROOT = Path(__file__).parents[2]


def check(part, check_id):
    (found,) = (each for each in part.checks if each.id == check_id)
    return found


def checks_of(part):
    return {each.id: each for each in part.checks}


def returned(result):
    return [part for part in (result.selected, *result.alternatives, *result.rejected) if part]


def decades(low, high):
    """From 10^low to 10^high, evenly by the logarithm."""
    return st.integers(100 * low, 100 * high).map(lambda hundredths: 10 ** (hundredths / 100))


def csv_text(rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, list(dict.fromkeys(column for row in rows for column in row)), lineterminator="\n")
    writer.writeheader()
    for row in rows:
        writer.writerow({name: json.dumps(cell) if isinstance(cell, list) else cell for name, cell in row.items()})
    return text.getvalue()


def users_parts(tables, folder, **texts):
    """The parts that load once each text is saved as a user's CSV file of that name."""
    (folder / tables.kind).mkdir(exist_ok=True)
    for name, text in texts.items():
        (folder / tables.kind / f"{name}.csv").write_text(text, encoding="utf-8")
    return load_parts(tables, folder)


def example_request(kind):
    return yaml.safe_load((ROOT / "examples" / f"{kind}.yaml").read_text(encoding="utf-8"))


def worked_example(page):
    """That section of a page of the manual, and the request in it."""
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    section = text.split("## Worked example")[1].split("\n## ")[0]
    return section, yaml.safe_load(re.search(r"```yaml\n(.*?)```", section, re.DOTALL)[1])
