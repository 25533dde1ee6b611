"""Reads and writes a JSON body without losing or guessing anything."""

import json
from collections import Counter
from typing import Any

from driveline.contracts.problems import ProblemError, printable
from driveline.contracts.requests import MAX_REQUEST_BYTES

MAX_DEPTH = 32


def refuse_oversized(size_bytes: int, max_bytes: int = MAX_REQUEST_BYTES) -> None:
    if size_bytes > max_bytes:
        raise ProblemError("too_large", f"The request is larger than the limit of {max_bytes // 1024} KiB; send less.")


def dump_json(request: object) -> bytes:
    """Not orjson, which would turn a NaN into null, and so into a field left out rather than one refused."""
    return json.dumps(request, separators=(",", ":")).encode()


def parse_json(body: bytes | str) -> Any:
    """NaN and infinity are let through, so that validation can name their field."""
    try:
        text = body if isinstance(body, str) else body.decode(json.detect_encoding(body))
        try:
            return _DECODER.decode(text)
        except _RepeatedKeyError:
            field = (_path_of_repeat(json.loads(text, object_pairs_hook=tuple)) or "request").removeprefix(".")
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


def _path_of_repeat(node: list[Any] | tuple[Any, ...], depth: int = 0) -> str | None:
    """In a tree whose objects are tuples of pairs."""
    is_object = isinstance(node, tuple)
    if is_object and len(dict(node)) < len(node):
        return "." + printable(next(key for key, count in Counter(key for key, _ in node).items() if count > 1))
    if depth < MAX_DEPTH:
        for step, child in node if is_object else enumerate(node):
            if child and isinstance(child, list | tuple) and (below := _path_of_repeat(child, depth + 1)):
                return (f".{printable(str(step))}" if is_object else f"[{step}]") + below
    return None
