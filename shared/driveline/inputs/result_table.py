"""The results of a batch or a job: JSON Lines, or the user's own table with the result beside each row."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import IO, Any, NamedTuple

import orjson

from driveline.contracts.labels import label_and_unit, vocabulary
from driveline.tables.cells import PlainCell
from driveline.tables.shapes import word_key
from driveline.tables.writers import Look, TableFormat, table_writer

ERROR_VERDICT = "error"

# Those that a spreadsheet shows again just as they were typed.
_PLAIN_NUMBER = re.compile(r"0|-?[1-9][0-9]{0,8}|-?(?:0|[1-9][0-9]{0,8})\.[0-9]{0,5}[1-9]")

# Each verdict has a sign of its own, so that it reads without colour.
_SIGNS = {
    "pass": ("✓", "#1A6E3C", "#E1F3E7"),
    "review": ("!", "#5C3800", "#FFE9B3"),
    "incomplete": ("?", "#FFFFFF", "#565D68"),
    "fail": ("✕", "#FFFFFF", "#B3261E"),
    ERROR_VERDICT: ("⚠", "#B3261E", "#FBE9E7"),
}
_LOOKS = {
    "verdict": Look(
        of_text={
            verdict: {"num_format": f'"{sign} "@', "font_color": ink, "bg_color": ground, "bold": verdict != "pass"}
            for verdict, (sign, ink, ground) in _SIGNS.items()
        }
    ),
    "utilisation": Look("%", of_figures={"num_format": "0.0%"}),
}


class RowResult(NamedTuple):
    """The columns that are added to a row."""

    part: str = ""
    verdict: str = ""
    governing_check: str = ""
    utilisation: float | str = ""
    part_maker: str = ""
    basis: str = ""
    warnings: str = ""
    error: str = ""


AddResult = Callable[[Sequence[PlainCell], RowResult], object]


def result_line(index: int, reply: bytes, *, is_error: bool = False) -> bytes:
    """With its line end. `reply` is a result's JSON or, with `is_error`, a problem's.

    >>> result_line(0, b'{"verdict":"pass"}')
    b'{"index":0,"result":{"verdict":"pass"}}\\n'
    """
    return b'{"index":%d,"%s":%s}\n' % (index, b"error" if is_error else b"result", reply)


@contextmanager
def result_table(stream: IO[bytes], table_format: TableFormat, header: Sequence[str]) -> Iterator[AddResult]:
    """A `table_writer` that takes a row's own cells, one for each heading, and its result."""
    may_be_number = [table_format == "xlsx" and word_key(heading) != "id" for heading in header]
    looks = [*map(_own_look, header), *(_LOOKS.get(name, Look()) for name in RowResult._fields)]
    with table_writer(stream, table_format, [*header, *_added_headings(header)], looks) as add_row:
        yield lambda cells, result: add_row([*map(_own_cell, cells, may_be_number), *result])


def _own_look(heading: str) -> Look:
    """A field's name gets its unit beside it. Any other heading has the one that its writer gave it."""
    name = heading.rpartition(".")[2]
    return Look(label_and_unit(name)[1] if re.fullmatch("[a-z0-9_]+", name) and name in vocabulary() else "")


def _own_cell(cell: PlainCell, may_be_number: bool) -> PlainCell:
    return float(cell) if may_be_number and isinstance(cell, str) and _PLAIN_NUMBER.fullmatch(cell) else cell


def row_result(line: bytes) -> RowResult:
    """The columns for a `result_line`."""
    row = orjson.loads(line)
    if "error" in row:
        faults = " ".join(f"{fault['field']}: {fault['message']}" for fault in row["error"].get("errors", ()))
        return RowResult(verdict=ERROR_VERDICT, error=faults or row["error"]["detail"])
    result = row["result"]
    return _of_line(result) if result["kind"] == "drive_line" else _of_component(result)


def _added_headings(header: Sequence[str]) -> list[str]:
    taken = set(map(word_key, header))
    prefix = ""
    while any(word_key(prefix + heading) in taken for heading in RowResult._fields):
        prefix += "result_"
    return [prefix + heading if word_key(heading) in taken else heading for heading in RowResult._fields]


def _of_component(result: dict[str, Any]) -> RowResult:
    part = result["selected"]
    if part is None:
        misses = [f"{miss['designation']} fails {miss['governing']}." for miss in result["rejected"][:1]]
        return RowResult(verdict=result["verdict"], warnings=" ".join(["Nothing fits.", *misses, *result["warnings"]]))
    return RowResult(
        part=part["designation"],
        verdict=result["verdict"],
        governing_check=part["governing"],
        utilisation="" if part["utilisation"] is None else part["utilisation"],
        part_maker=part["maker"],
        basis=part["basis"],
        warnings=" ".join(result["warnings"]),
    )


def _of_line(result: dict[str, Any]) -> RowResult:
    sized = {element["id"]: _of_component(element["result"]) for element in result["elements"] if element["result"]}
    chosen = {name: sizing for name, sizing in sized.items() if sizing.part}
    bases = {sizing.basis for sizing in chosen.values()} | {check["basis"] for check in result["checks"]}
    warnings = [f"{element['id']}: {element['reason']}" for element in result["elements"] if element["reason"]]
    warnings += [f"{name}: {sizing.warnings}" for name, sizing in sized.items() if sizing.warnings]
    link = result["governing"] or {}
    return RowResult(
        part="; ".join(f"{name}: {sizing.part}" for name, sizing in chosen.items()),
        verdict=result["verdict"],
        governing_check=": ".join(filter(None, (link.get("element"), link.get("check")))),
        utilisation="" if link.get("utilisation") is None else link["utilisation"],
        part_maker="; ".join(dict.fromkeys(sizing.part_maker for sizing in chosen.values())),
        basis="estimated" if "estimated" in bases else "catalog" if bases else "",
        warnings=" ".join([*warnings, *result["warnings"]]),
    )
