"""Reads a submission, JSON or a table, into a draft. Run as a module, it does so from standard input."""

import json
import pickle
import re
import sys
from collections.abc import Iterator
from typing import IO, Literal, NamedTuple

from driveline.contracts.jobs import MAX_JOB_ROWS
from driveline.contracts.parsing import dump_json
from driveline.contracts.problems import FieldProblem, Problem, ProblemError, printable
from driveline.contracts.subjects import Kind
from driveline.contracts.validation import MAX_REPORTED_ERRORS
from driveline.gateway.jobs.intake import Draft, draft_of, refused_row, row_of
from driveline.gateway.jobs.json_rows import json_rows
from driveline.gateway.jobs.records import Row
from driveline.inputs.duty_table import DutyTable, read_duties
from driveline.tables.findings import TableError

TABLE_NAME = "The table"
KEEP_OPTION = "the query parameter keep="

# Past a byte order mark, white space, and the zeros of UTF-16.
_LOOKS_LIKE_JSON = re.compile(rb"[\s\0\xef\xbb\xbf\xfe\xff]*+[{\[]")


class ReadOptions(NamedTuple):
    """Without `form`, the content tells."""

    form: Literal["json", "table"] | None = None
    kind: Kind | None = None
    keep: tuple[str, ...] = ()


def read_draft(options: ReadOptions, body: bytes) -> Draft:
    if options.form == "table" or (options.form is None and not _LOOKS_LIKE_JSON.match(body)):
        return _table_draft(options, body)
    if options.kind or options.keep:
        raise ProblemError.at_field(
            "kind" if options.kind else "keep", "is only for a table; leave it out, and give each request its kind."
        )
    return draft_of(json_rows(body))


def _table_draft(options: ReadOptions, body: bytes) -> Draft:
    try:
        table = read_duties(
            body, TABLE_NAME, kind=options.kind, keep=options.keep, max_rows=MAX_JOB_ROWS, keep_option=KEEP_OPTION
        )
        draft = draft_of(_table_rows(table), list(table.header))
    except TableError as fault:
        findings = fault.findings[:MAX_REPORTED_ERRORS]
        errors = [FieldProblem(field=printable(one.column or "table"), message=one.message) for one in findings]
        raise ProblemError("invalid_request", " ".join(map(str, findings)), errors) from None
    draft.warnings = [str(note) for note in table.notes]
    return draft


def _table_rows(table: DutyTable) -> Iterator[Row]:
    for duty in table:
        request = duty.request
        row = refused_row(request) if isinstance(request, ProblemError) else row_of(request, dump_json(request))
        yield row._replace(cells=dump_json(duty.cells))


def options_line(options: ReadOptions) -> bytes:
    return dump_json(options) + b"\n"


def read_file(file: IO[bytes]) -> Draft:
    """It holds an `options_line`, and then the body."""
    form, kind, keep = json.loads(file.readline())
    return read_draft(ReadOptions(form, kind, tuple(keep)), file.read())


def draft_from_child(output: bytes) -> Draft:
    outcome: Draft | bytes = pickle.loads(output)
    if isinstance(outcome, bytes):
        raise ProblemError.of(Problem.model_validate_json(outcome))
    return outcome


if __name__ == "__main__":
    try:
        pickle.dump(read_file(sys.stdin.buffer), sys.stdout.buffer)
    except ProblemError as refusal:
        pickle.dump(refusal.body, sys.stdout.buffer)
