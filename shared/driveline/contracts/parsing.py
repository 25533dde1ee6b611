"""Reads a JSON body without losing or guessing anything."""

import json
from collections import Counter
from typing import Any

from driveline.contracts.problems import ProblemError, printable
from driveline.contracts.requests import MAX_REQUEST_BYTES

MAX_DEPTH = 32


def refuse_oversized(size_bytes: int, max_bytes: int = MAX_REQUEST_BYTES) -> None:
    if size_bytes > max_bytes:
        raise ProblemError("too_large", f"The request is larger than the limit of {max_bytes // 1024} KiB; send less.")


def parse_json(body: bytes | str) -> Any:
    """NaN and infinity are let through, so that validation can name their field."""
    try:
        text = body if isinstance(body, str) else body.decode(json.detect_encoding(body))
        try:
            return _DECODER.decode(text)
        except _RepeatedKeyError:
            field = _path_of_repeat(json.loads(text, object_pairs_hook=tuple), "") or "request"
            raise ProblemError.at_field(field, "is given twice; keep one of them.") from None
    except json.JSONDecodeError as fault:
        detail = f"Not valid JSON at line {fault.lineno}, column {fault.colno}: {fault.msg}."
    except UnicodeDecodeError:
        detail = "The body is not Unicode text; send JSON as UTF-8."
    except RecursionError:
        detail = "The JSON is nested too deeply to be a request."
    except ValueError:
        detail = "The JSON holds a number with too many digits."
    raise ProblemError("malformed", detail)


class _RepeatedKeyError(Exception):
    pass


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        raise _RepeatedKeyError
    return fields


_DECODER = json.JSONDecoder(object_pairs_hook=_without_repeats)


def _path_of_repeat(node: object, path: str, depth: int = 0) -> str | None:
    """In a tree whose objects are tuples of pairs."""
    if depth > MAX_DEPTH or not isinstance(node, list | tuple):
        return None
    if isinstance(node, list):
        children = [(f"{path}[{index}]", item) for index, item in enumerate(node) if isinstance(item, list | tuple)]
    else:
        prefix = f"{path}." if path else ""
        for key, count in Counter(key for key, _ in node).items():
            if count > 1:
                return prefix + printable(key)
        children = [(prefix + printable(key), value) for key, value in node if isinstance(value, list | tuple)]
    return next(filter(None, (_path_of_repeat(child, below, depth + 1) for below, child in children)), None)
