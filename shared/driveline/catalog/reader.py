"""Reads a table into models."""

import csv
import json
from pathlib import Path
from typing import Any, Literal, get_args, get_origin


def read_rows(path: Path) -> list[tuple[int, dict[str, str]]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return [(number, row) for number, row in enumerate(csv.DictReader(file), start=2)]


def _leaves(annotation: Any) -> list[Any]:
    if get_origin(annotation) is Literal:
        return [type(value) for value in get_args(annotation)]
    return [leaf for argument in get_args(annotation) for leaf in _leaves(argument)] or [annotation]


def _is_list(annotation: Any) -> bool:
    return get_origin(annotation) in (list, tuple) or any(map(_is_list, get_args(annotation)))


def convert_cell(cell: str, annotation: Any) -> object:
    leaves = _leaves(annotation)
    if _is_list(annotation):
        return json.loads(cell) if cell.startswith("[") else [convert_cell(word, leaves[0]) for word in cell.split()]
    if bool in leaves:
        return {"yes": True, "true": True, "no": False, "false": False}.get(cell.lower(), cell)
    if float in leaves or int in leaves:
        try:
            return float(cell) if float in leaves else int(cell)
        except ValueError:
            return cell
    return cell
