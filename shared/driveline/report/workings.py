"""A check's formula with its figures put in, and the key to its symbols. Every figure is looked up, none worked out."""

import csv
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from markupsafe import Markup

from driveline.contracts.kinds import REQUEST_MODELS
from driveline.contracts.labels import label_and_unit
from driveline.contracts.subjects import Kind
from driveline.pictures.figures import figure
from driveline.report.figures import comparison
from driveline.report.listings import Json
from driveline.report.notation import Term, parse, symbol_html, typeset

# On a shaft, a bearing's checks and values begin with its place.
_PLACE = re.compile(r"(bearing_[ab]_)?(.*)", re.DOTALL)


class Symbol(NamedTuple):
    """`value` is None where the result has no figure for it."""

    name: str
    meaning: str
    value: float | None
    unit: str
    text: str

    @property
    def html(self) -> Markup:
        return symbol_html(self.name)


class Working(NamedTuple):
    term: Term
    key: list[Symbol]

    @property
    def formula(self) -> Markup:
        return typeset(self.term)

    @property
    def with_figures(self) -> Markup:
        figures = {
            one.name: f"({one.text})" if one.value < 0 else one.text for one in self.key if one.value is not None
        }
        return typeset(self.term, lambda name: figures.get(name) or symbol_html(name))


def working(check: Json, kind: Kind, values: Json, request: Json) -> Working | None:
    """None for a rule in words, and for a formula with a symbol that symbols.csv lacks."""
    term, place = parse(check["formula"]), _PLACE.fullmatch(check["id"])
    if term is None or place is None:
        return None
    key, compared = [], comparison(check["demand"], check["limit"])
    for name in term.symbols():
        if (row := _row(kind, place[2], name)) is None:
            return None
        source = row["figure"]
        if source in ("demand", "limit"):
            key.append(Symbol(name, row["meaning"], check[source], check["unit"], getattr(compared, source)))
            continue
        if source.startswith("request."):
            source = source.removeprefix("request.")
            value = request.get(source, REQUEST_MODELS[kind].model_fields[source].default)
        else:
            value = values.get(f"{place[1] or ''}{source}")
        key.append(Symbol(name, row["meaning"], value, label_and_unit(source)[1], figure(value)))
    return Working(term, key)


def _row(kind: str, check_id: str, symbol: str) -> dict[str, str] | None:
    """The first that fits. An empty `checks` stands for all."""
    rows = (row for row in _rows().get(symbol, ()) if row["kinds"] == "*" or kind in row["kinds"].split())
    return next((row for row in rows if not row["checks"] or check_id in row["checks"].split()), None)


@cache
def _rows() -> dict[str, list[dict[str, str]]]:
    by_symbol: dict[str, list[dict[str, str]]] = {}
    with Path(__file__).with_name("symbols.csv").open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            by_symbol.setdefault(row["symbol"], []).append(row)
    return by_symbol
