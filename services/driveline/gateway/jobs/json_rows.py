"""Splits `{"requests": [...]}` into rows without parsing it whole.

A parsed body takes up to thirty times its size in memory, and a row's own fault, such as a repeated key, would
either be lost or refuse the whole job. So each row keeps its text, and is judged as if it had come by itself.
"""

import json
import re
from collections.abc import Iterator

import orjson

from driveline.contracts.jobs import MAX_JOB_ROWS, JobSubmission
from driveline.contracts.parsing import parse_json, refuse_oversized
from driveline.contracts.problems import ProblemError
from driveline.contracts.requests import MAX_REQUEST_BYTES
from driveline.contracts.validation import validate
from driveline.gateway.jobs.intake import refused_row, row_of, too_many_rows
from driveline.gateway.jobs.records import Row

_STRING = rb'"[^"\\]*+(?:\\.[^"\\]*+)*+"'
_OPENING = re.compile(rb'\s*+\{\s*+"requests"\s*+:\s*+\[\s*+(?!\])')
_SCALAR = re.compile(_STRING + rb"|[\w.+-]++")
_UP_TO_BRACKET = re.compile(rb'[^"\[\]{}]*+(?:' + _STRING + rb'[^"\[\]{}]*+)*+(?:([\[{])|[\]}])')
_SEPARATOR = re.compile(rb"\s*+(?:(,)\s*+|\])")
_CLOSING = re.compile(rb"\s*+\}\s*+")
_LINE_BREAKS_AS_SPACES = bytes.maketrans(b"\r\n", b"  ")
_WAY_OUT = 'Send {"requests": [...]} with nothing else beside it.'


def json_rows(body: bytes) -> Iterator[Row]:
    """The rows are counted before any is parsed, so that too many are refused quickly."""
    body = _as_utf8(body)
    spans = _row_spans(body)
    return (_row(body, index, start, end) for index, (start, end) in enumerate(spans))


def _as_utf8(body: bytes) -> bytes:
    encoding = json.detect_encoding(body)
    try:
        return body if encoding == "utf-8" else body.decode(encoding).encode()
    except UnicodeError:
        raise _not_unicode() from None


def _row_spans(body: bytes) -> list[tuple[int, int]]:
    mark = _OPENING.match(body)
    if mark is None:
        raise _envelope_fault(body)
    spans: list[tuple[int, int]] = []
    while True:
        if len(spans) == MAX_JOB_ROWS:
            raise too_many_rows()
        start = mark.end()
        end = _end_of_value(body, start)
        if end is None or (mark := _SEPARATOR.match(body, end)) is None:
            raise _syntax_fault(body, len(spans), end or start, "a value is missing, unfinished or lacks its comma")
        spans.append((start, end))
        if not mark[1]:
            break
    if not _CLOSING.fullmatch(body, mark.end()):
        raise _envelope_fault(body if len(body) <= MAX_REQUEST_BYTES else b'{"requests":[{}]' + body[mark.end() :])
    return spans


def _end_of_value(body: bytes, start: int) -> int | None:
    if body[start : start + 1] not in (b"{", b"["):
        scalar = _SCALAR.match(body, start)
        return scalar.end() if scalar else None
    depth, position = 1, start + 1
    while depth:
        bracket = _UP_TO_BRACKET.match(body, position)
        if bracket is None:
            return None
        depth += 1 if bracket[1] else -1
        position = bracket.end()
    return position


def _row(body: bytes, index: int, start: int, end: int) -> Row:
    try:
        refuse_oversized(end - start)
    except ProblemError as refusal:
        return refused_row(refusal)
    text = body[start:end]
    try:
        request = orjson.loads(text)
    except orjson.JSONDecodeError:
        # orjson also refuses NaN and the like, which are for the row's own error to name.
        try:
            request = json.loads(text.decode())
        except json.JSONDecodeError as fault:
            raise _syntax_fault(body, index, start + len(fault.doc[: fault.pos].encode()), fault.msg) from None
        except UnicodeDecodeError:
            raise _not_unicode() from None
        except (RecursionError, ValueError):
            return refused_row(ProblemError("malformed", "The row is nested too deeply, or has too long a number."))
    return row_of(request, text.translate(_LINE_BREAKS_AS_SPACES))


def _envelope_fault(body: bytes) -> ProblemError:
    if len(body) <= MAX_REQUEST_BYTES:
        try:
            validate(JobSubmission, parse_json(body))
        except ProblemError as refusal:
            return refusal
    return ProblemError("malformed", f"The body is not a job. {_WAY_OUT}")


def _syntax_fault(body: bytes, index: int, position: int, cause: str) -> ProblemError:
    line, column = body.count(b"\n", 0, position) + 1, position - body.rfind(b"\n", 0, position)
    return ProblemError("malformed", f"Not valid JSON in requests[{index}], at line {line}, column {column}: {cause}.")


def _not_unicode() -> ProblemError:
    return ProblemError("malformed", "The body is not Unicode text; send JSON as UTF-8.")
