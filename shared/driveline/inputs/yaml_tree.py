"""YAML as plain lists, dicts and text. Scalars stay as written, since YAML's own guesses turn 010 into 8."""

from collections.abc import Iterator
from typing import Any

import yaml

from driveline.contracts.parsing import MAX_DEPTH
from driveline.contracts.problems import ProblemError, printable
from driveline.contracts.requests import MAX_REQUEST_BYTES
from driveline.tables.cells import Quoted
from driveline.tables.shapes import FieldPath, path_text

MERGE_KEY = "<<"

_NULLS = frozenset({"", "~", "null", "Null", "NULL"})
_STANDARD_TAG = "tag:yaml.org,2002:"
_HARMLESS_TAGS = frozenset(_STANDARD_TAG + name for name in ("str", "int", "float", "bool", "null", "seq", "map"))
_Parser = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def parse_yaml(text: str) -> object:
    """The one document that is not empty. Raises `ProblemError`."""
    try:
        documents = [document for document in _Builder(text).documents() if document is not None]
    except yaml.MarkedYAMLError as fault:
        hint = _unseen_cause(text, fault.problem_mark)
        raise _malformed(fault.problem_mark, f"{printable(fault.problem or '', 200)}.{hint}") from None
    except (yaml.YAMLError, ValueError):
        raise ProblemError("malformed", "Not valid YAML: it holds a control character; delete it.") from None
    if len(documents) > 1:
        raise ProblemError("malformed", f"The file holds {len(documents)} YAML documents; give one request a file.")
    if not documents:
        raise ProblemError("malformed", "The file is empty; give a request in JSON or YAML.")
    return documents[0]


class _Builder:
    """An alias counts for all that it stands for, so a request is held to its limits as if written out."""

    def __init__(self, text: str) -> None:
        self._events: Iterator[Any] = yaml.parse(text, _Parser)
        # Each anchor's value, size and depth.
        self._anchors: dict[str, tuple[object, int, int]] = {}
        self._size = 0
        self._deepest = 0

    def documents(self) -> Iterator[object]:
        for event in self._events:
            if isinstance(event, yaml.DocumentStartEvent):
                yield self._node(next(self._events), ())

    def _node(self, event: Any, path: FieldPath) -> object:
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise _malformed(event.start_mark, f"*{printable(str(event.anchor))} has no whole anchor above it.")
            value, size, depth = self._anchors[str(event.anchor)]
            self._count(event, size, len(path) + depth)
            return value
        if event.tag not in (None, "!") and event.tag not in _HARMLESS_TAGS:
            raise _malformed(event.start_mark, f"a request has no use for the tag {printable(event.tag)}; remove it.")
        size_before, deepest_before, self._deepest = self._size, self._deepest, 0
        self._count(event, 1 + len(getattr(event, "value", "")), len(path))
        if isinstance(event, yaml.ScalarEvent):
            value = _scalar(event)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = [self._node(entry, (*path, index)) for index, entry in enumerate(self._children())]
        else:
            value = self._mapping(path)
        if event.anchor:
            self._anchors[event.anchor] = value, self._size - size_before, self._deepest - len(path)
        self._deepest = max(self._deepest, deepest_before)
        return value

    def _children(self) -> Iterator[Any]:
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            yield event

    def _mapping(self, path: FieldPath) -> dict[str, object]:
        fields: dict[str, object] = {}
        for event in self._children():
            key = self._node(event, (*path, ""))
            if not isinstance(key, str):
                raise _malformed(event.start_mark, "a field's name must be plain text.")
            if key in fields:
                raise ProblemError.at_field(
                    printable(path_text((*path, key)), 200), "is given twice; keep one of them."
                )
            fields[str(key)] = self._node(next(self._events), (*path, key))
        merged = fields.pop(MERGE_KEY, [])
        for source in merged if isinstance(merged, list) else [merged]:
            if not isinstance(source, dict):
                message = "merges only sets of fields; give an alias of one, or a list of such."
                raise ProblemError.at_field(printable(path_text((*path, MERGE_KEY)), 200), message)
            fields |= {name: value for name, value in source.items() if name not in fields}
        return fields

    def _count(self, event: Any, size: int, depth: int) -> None:
        self._size += size
        self._deepest = max(self._deepest, depth)
        if depth > MAX_DEPTH:
            raise _malformed(event.start_mark, f"it is nested more than {MAX_DEPTH} deep, which no request is.")
        if self._size > MAX_REQUEST_BYTES:
            limit = f"the limit of {MAX_REQUEST_BYTES // 1024} KiB"
            raise ProblemError("too_large", f"With its aliases written out, the request is larger than {limit}.")


def _scalar(event: Any) -> str | None:
    if event.tag == f"{_STANDARD_TAG}str" or (event.style and event.tag not in _HARMLESS_TAGS):
        return Quoted(event.value)
    return None if event.value in _NULLS else str(event.value)


def _unseen_cause(text: str, mark: Any) -> str:
    """A character that looks like a space, in the faulty line or the one before it."""
    lines = text.splitlines()[max(mark.line - 1, 0) : mark.line + 1] if mark else []
    if "\t" in "".join(lines[-1:]):
        return " Indent with spaces, not tabs."
    if "\N{NO-BREAK SPACE}" in "".join(lines):
        return " There is a no-break space here or in the line above, as web pages leave; type a plain one."
    return ""


def _malformed(mark: Any, detail: str) -> ProblemError:
    place = f" at line {mark.line + 1}, column {mark.column + 1}" if mark else ""
    return ProblemError("malformed", f"Not valid YAML{place}: {detail}")
