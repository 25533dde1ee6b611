"""Finds the changes between two versions of an OpenAPI or AsyncAPI document that would break a client.

A request must still be allowed all that it was, and a reply must still promise all that it did.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

Json = dict[str, Any]

# Clients are told to expect new kinds of part and of problem. They are not told to expect a new verdict.
OPEN_CHOICES = ("kind", "code", "unavailable")
# Pairs of an inclusive and an exclusive keyword, with the sign that makes a greater value the looser one.
BOUNDS = (
    ("minimum", "exclusiveMinimum", -1),
    ("maximum", "exclusiveMaximum", 1),
    ("minLength", "", -1),
    ("maxLength", "", 1),
    ("minItems", "", -1),
    ("maxItems", "", 1),
    ("minProperties", "", -1),
    ("maxProperties", "", 1),
)
# Restrictions that cannot be ranked, so that any other value counts as narrower.
RESTRICTIONS = ("pattern", "format", "multipleOf", "uniqueItems", "propertyNames", "prefixItems", "allOf", "not")


@dataclass
class Operation:
    """A route or a subject. Its parameters, headers and bodies are the fields of two made-up objects."""

    name: str | None
    request: Json = field(default_factory=lambda: {"properties": {}, "required": []})
    reply: Json = field(default_factory=lambda: {"properties": {}, "required": []})
    security: list[Json] = field(default_factory=lambda: [{}])


def find_breaks(old: Json, new: Json) -> list[str]:
    read = _subjects if "asyncapi" in old else _routes
    operations = read(new)
    requests, replies = _Comparison(old, new, is_request=True), _Comparison(old, new, is_request=False)
    breaks = []
    for address, before in read(old).items():
        if (after := operations.get(address)) is None:
            breaks.append(f"{address}: removed")
            continue
        if before.name != after.name:
            breaks.append(f"{address}: the operation {before.name} is renamed {after.name}")
        if any(way not in after.security for way in before.security):
            breaks.append(f"{address}: a way to authenticate is removed")
        breaks += requests.breaks(before.request, after.request, f"{address} request")
        breaks += replies.breaks(before.reply, after.reply, f"{address} reply")
    for name, scheme in old["components"].get("securitySchemes", {}).items():
        successor = new["components"].get("securitySchemes", {}).get(name, {})
        if any(successor.get(key) != value for key, value in scheme.items() if key != "description"):
            breaks.append(f"security scheme {name}: changed")
    return breaks


def _resolve(document: Json, node: Json) -> Json:
    while "$ref" in node:
        target = document
        for step in node["$ref"].split("/")[1:]:
            target = target[step]
        node = target | {key: value for key, value in node.items() if key != "$ref"}
    return node


def _add(side: Json, label: str, schema: Json, is_required: bool = False) -> None:
    side["properties"][label] = schema
    if is_required:
        side["required"].append(label)


def _routes(document: Json) -> dict[str, Operation]:
    routes = {}
    for path, methods in document["paths"].items():
        for method, route in methods.items():
            operation = Operation(route.get("operationId"), security=route.get("security") or [{}])
            for parameter in route.get("parameters", []):
                label = f"{parameter['in']} {parameter['name']}"
                _add(operation.request, label, parameter.get("schema", {}), parameter.get("required", False))
            if body := route.get("requestBody"):
                forms = {media: content.get("schema", {}) for media, content in body["content"].items()}
                _add(operation.request, "body", {"properties": forms}, body.get("required", False))
            for status, response in route["responses"].items():
                _add(operation.reply, status, {})
                for media, content in response.get("content", {}).items():
                    _add(operation.reply, f"{status} {media}", content.get("schema", {}))
                for name, header in response.get("headers", {}).items():
                    _add(operation.reply, f"{status} {name}", header.get("schema", {}), header.get("required", False))
            routes[f"{method.upper()} {path}"] = operation
    return routes


def _subjects(document: Json) -> dict[str, Operation]:
    subjects = {}
    for name, exchange in document["operations"].items():
        operation = Operation(name)
        for side, holder in ((operation.request, exchange), (operation.reply, exchange["reply"])):
            for label, reference in _resolve(document, holder["channel"])["messages"].items():
                message = _resolve(document, reference)
                _add(side, label, message["payload"])
                _add(side, f"{label} headers", message["headers"])
        subjects[_resolve(document, exchange["channel"])["address"]] = operation
    return subjects


class _Comparison:
    def __init__(self, old: Json, new: Json, *, is_request: bool) -> None:
        self._old, self._new = old, new
        self._is_request = is_request
        self._entered: set[tuple[int, int]] = set()

    def breaks(self, old: Json, new: Json, path: str) -> list[str]:
        # A model that contains itself would otherwise be compared without end.
        pair = (id(old), id(new))
        if pair in self._entered:
            return []
        self._entered.add(pair)
        try:
            return list(self._union_breaks(_resolve(self._old, old), _resolve(self._new, new), path))
        finally:
            self._entered.remove(pair)

    def _union_breaks(self, old: Json, new: Json, path: str) -> Iterator[str]:
        for keyword in ("x-unit", "default") if self._is_request else ("x-unit",):
            if keyword in old and old[keyword] != new.get(keyword):
                yield f"{path}: {keyword} changed from {old[keyword]!r} to {new.get(keyword)!r}"
        olds, news = _branches(self._old, old), _branches(self._new, new)
        # Every form that a sender may send needs a form on the receiving side that takes it.
        for sent in olds if self._is_request else news:
            pairs = [(sent, other) for other in news] if self._is_request else [(other, sent) for other in olds]
            attempts = [list(self._branch_breaks(*pair, path)) for pair in pairs if self._is_same_form(*pair)]
            yield from min(attempts, key=len, default=[f"{path}: type changed from {_forms(olds)} to {_forms(news)}"])

    def _sent_and_taken(self, old: Json, new: Json) -> tuple[Json, Json]:
        return (old, new) if self._is_request else (new, old)

    def _is_same_form(self, old: Json, new: Json) -> bool:
        sent, taken = (schema.get("type") for schema in self._sent_and_taken(old, new))
        is_same_kind = _tag(old) == _tag(new) or None in (_tag(old), _tag(new))
        return is_same_kind and (taken in (sent, None) or (sent, taken) == ("integer", "number"))

    def _branch_breaks(self, old: Json, new: Json, path: str) -> Iterator[str]:
        sent, taken = self._sent_and_taken(old, new)
        for inclusive, exclusive, sign in BOUNDS:
            if _reach(sent, inclusive, exclusive, sign) > _reach(taken, inclusive, exclusive, sign):
                yield f"{path}: {inclusive} {'narrowed' if self._is_request else 'widened'}"
        for keyword in RESTRICTIONS:
            if keyword in taken and taken[keyword] != sent.get(keyword):
                yield f"{path}: {keyword} changed"
        yield from self._choice_breaks(_choices(old), _choices(new), path)
        yield from self._field_breaks(old, new, path)
        for keyword in ("items", "additionalProperties"):
            before, after = old.get(keyword, True), new.get(keyword, True)
            if after is False and before is not False and self._is_request:
                yield f"{path}: no longer takes other fields"
            elif before is not False and after is not False and (before, after) != (True, True):
                yield from self.breaks({} if before is True else before, {} if after is True else after, f"{path}[]")

    def _choice_breaks(self, old: list[Any] | None, new: list[Any] | None, path: str) -> Iterator[str]:
        if old is not None and new is not None:
            yield from (f"{path}: choice {choice!r} removed" for choice in old if choice not in new)
        if self._is_request and old is None and new is not None:
            yield f"{path}: narrowed to the choices {new}"
        has_grown = old is not None and (new is None or any(choice not in old for choice in new))
        if has_grown and not self._is_request and path.removesuffix("[]").rpartition(".")[2] not in OPEN_CHOICES:
            yield f"{path}: has a new choice that clients do not know"

    def _field_breaks(self, old: Json, new: Json, path: str) -> Iterator[str]:
        for name, schema in old.get("properties", {}).items():
            if name in new.get("properties", {}):
                yield from self.breaks(schema, new["properties"][name], f"{path}.{name}")
            else:
                yield f"{path}.{name}: removed"
        sent, taken = self._sent_and_taken(old, new)
        for name in taken.get("required", []):
            if name not in sent.get("required", []) and name in new.get("properties", {}):
                yield f"{path}.{name}: {'newly required' if self._is_request else 'no longer always sent'}"


def _branches(document: Json, schema: Json) -> list[Json]:
    """The forms of a union, each with what is said of the union as a whole."""
    schema = _resolve(document, schema)
    if isinstance(schema.get("type"), list):
        return [schema | {"type": name} for name in schema["type"]]
    if not (members := schema.get("anyOf") or schema.get("oneOf")):
        return [schema]
    common = {key: value for key, value in schema.items() if key not in ("anyOf", "oneOf")}
    return [common | branch for member in members for branch in _branches(document, member)]


def _tag(schema: Json) -> Any:
    return schema.get("properties", {}).get("kind", {}).get("const")


def _forms(branches: list[Json]) -> str:
    return " or ".join(_tag(branch) or branch.get("type", "anything") for branch in branches)


def _choices(schema: Json) -> list[Any] | None:
    return [schema["const"]] if "const" in schema else schema.get("enum")


def _reach(schema: Json, inclusive: str, exclusive: str, sign: int) -> tuple[float, bool]:
    """Greater for a bound that lets more through."""
    stated = [(sign * schema[keyword], keyword == inclusive) for keyword in (inclusive, exclusive) if keyword in schema]
    return min(stated, default=(math.inf, True))
