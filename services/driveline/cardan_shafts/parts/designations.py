"""Reads a designation such as `R T 250.8 S285/Q250 R 2560`, which may stop after any part and omit the design."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from driveline.cardan_shafts.model import FINISH_CODES, JointSize
from driveline.cardan_shafts.parts import Catalog
from driveline.cardan_shafts.parts.options import AllowedSize, FlangeOption, Options
from driveline.cardan_shafts.rows import DesignRow, FlangeRow
from driveline.contracts.cardan_shaft import MAX_LENGTH_MM, CardanShaftRequest, Design, SplineFinish
from driveline.contracts.designations import name_key
from driveline.contracts.problems import ProblemError

# Both match a `name_key`, in which the hyphen that stands for no finish is gone.
_FLANGE_START = re.compile(r"[sqkh][0-9]")
_FINISH_AND_LENGTH = re.compile(r"([srp]?)([1-9][0-9]*(?:\.[0-9]+)?)?")
_FINISHES = {name_key(code): finish for finish, code in FINISH_CODES.items()}


@dataclass(frozen=True, slots=True)
class _NamedBuild:
    """What follows the size."""

    flanges: tuple[FlangeRow, ...] = ()
    finish: SplineFinish | None = None
    closed_length_mm: float | None = None


def named_sizes(designation: str, request: CardanShaftRequest, catalog: Catalog) -> list[AllowedSize]:
    """What the designation may mean. Raises `ProblemError` if that is nothing, or the request rules it out."""
    key = name_key(designation)
    cuts = [len(key), *(match.start() for match in reversed(list(_FLANGE_START.finditer(key))))]
    cut = next((cut for cut in cuts if key[:cut] in catalog.index), None)
    if cut is None:
        raise catalog.index.unknown(designation)
    head = designation if cut == len(key) else key[:cut]
    sizes, refusals = [], []
    for size, design in catalog.index.find(head, request.maker):
        try:
            sizes.append(_allowed(size, design, _details(size, key[cut:]), request))
        except ProblemError as refusal:
            refusals.append(refusal)
    if not sizes:
        raise refusals[0]
    return sizes


def _details(size: JointSize, tail: str) -> _NamedBuild:
    if not tail:
        return _NamedBuild()
    if size.is_made_to_order:
        raise _no_such_part(f"{size.joint.short_name} is made to order; give its series and size only.")
    first, tail = _leading_flange(size, tail)
    second, tail = _leading_flange(size, tail[1:]) if tail.startswith("/") else (first, tail)
    rest = _FINISH_AND_LENGTH.fullmatch(tail)
    if rest is None or float(rest[2] or 0) > MAX_LENGTH_MM:
        raise _no_such_part(
            f"cannot be read after the flanges; write it like R T 250.8 S285/Q250 R 2560, with a finish of S, R, P "
            f"or - and a length of at most {MAX_LENGTH_MM} mm. {size.joint.short_name} has {_codes(size.flanges)}."
        )
    return _NamedBuild((first, second), _FINISHES[rest[1]], float(rest[2]) if rest[2] else None)


def _leading_flange(size: JointSize, tail: str) -> tuple[FlangeRow, str]:
    matches = [flange for flange in size.flanges if tail.startswith(flange.code.lower())]
    if not matches:
        raise _no_such_part(f"{size.joint.short_name} has no such flange; give one of {_codes(size.flanges)}.")
    flange = max(matches, key=lambda flange: len(flange.code))
    return flange, tail[len(flange.code) :]


def _allowed(size: JointSize, design: Design | None, details: _NamedBuild, request: CardanShaftRequest) -> AllowedSize:
    options, name = Options.of(request), size.joint.short_name
    if options.families is not None and name_key(size.joint.series) not in options.families:
        raise _contradiction("families", f"is of series {size.joint.series}")
    if not size.is_made_to_order:
        options = options._replace(
            designs=frozenset(row.design for row in _designs(size, design, details, request, options)),
            ends=(_end(size, details, options, 0, request), _end(size, details, options, 1, request)),
            finish=details.finish or options.finish,
            closed_length_mm=details.closed_length_mm,
        )
    if details.finish and request.spline_finish not in (None, details.finish):
        raise _contradiction("spline_finish", f"has a {details.finish} spline")
    allowed = AllowedSize(size, options)
    if not allowed.is_made:
        raise _contradiction("spline_finish", f"is {name} in a design that is not made with {request.spline_finish}")
    return allowed


def _designs(
    size: JointSize, design: Design | None, details: _NamedBuild, request: CardanShaftRequest, options: Options
) -> list[DesignRow]:
    name = size.joint.short_name
    rows = [row for row in size.designs if design in (None, row.design)]
    asked_for = [row for row in rows if row.design in options.designs]
    if request.designs and not asked_for:
        raise _contradiction("designs", f"is {name} in design {' or '.join(row.design for row in rows)}")
    rows = asked_for or rows
    finished = [row for row in rows if not details.finish or (row.has_spline and details.finish in row.spline_finishes)]
    if not finished:
        finishes = dict.fromkeys(FINISH_CODES[finish] for row in rows for finish in row.spline_finishes)
        raise _no_such_part(
            f"{name} is not made so with a {details.finish} spline; give {' or '.join(finishes) or '-'}."
        )
    length_mm = details.closed_length_mm
    made = [row for row in finished if length_mm is None or row.is_made_in(length_mm)]
    if not made:
        lengths = (f"{row.design} {'only' if row.length_is_fixed else 'from'} {row.length_mm:g}" for row in finished)
        raise _no_such_part(f"{name} is not made so with a length of {length_mm:g} mm; there is {', '.join(lengths)}.")
    return made


def _end(
    size: JointSize, details: _NamedBuild, options: Options, end: int, request: CardanShaftRequest
) -> FlangeOption:
    option = options.ends[end]
    flanges = [details.flanges[end]] if details.flanges else size.flanges
    if not any(option.admits(flange) for flange in flanges):
        field = "flange_mm" if any(option.type in (None, flange.flange) for flange in flanges) else "flange"
        field = f"output_{field}" if end and request.gives(f"output_{field}") else field
        raise _contradiction(field, f"has {_codes(flanges)} at its {'output' if end else 'input'}")
    return FlangeOption(flanges[0].flange, flanges[0].diameter_mm) if details.flanges else option


def _codes(flanges: Iterable[FlangeRow]) -> str:
    return ", ".join(flange.code for flange in flanges)


def _no_such_part(message: str) -> ProblemError:
    return ProblemError.at_field("designation", message, "unknown_designation")


def _contradiction(field: str, what_it_says: str) -> ProblemError:
    return ProblemError.at_field(field, f"contradicts designation, which {what_it_says}; change one, or leave it out.")
