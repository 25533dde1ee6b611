"""The detector, on the real documents with one thing changed."""

import copy

import pytest

from scripts.api_breaks import find_breaks

GONE = object()
COUPLING = ("components", "schemas", "CouplingRequest")
PART = ("components", "schemas", "CheckedPart")
ALTERNATIVES = (*COUPLING, "properties", "alternatives")
POWER = (*COUPLING, "properties", "power_kw", "anyOf", 0)
QUANTITY = ("components", "schemas", "OrderItem", "properties", "quantity")
ELEMENTS = ("components", "schemas", "DriveLineRequest", "properties", "elements")
ROUTE = ("paths", "/v1/size/coupling", "post")
ROUTE_PARAMETERS = (*ROUTE, "parameters")
both_documents = pytest.mark.parametrize("name", ["openapi.json", "asyncapi.json"])


def changed(document, path, value):
    """`value` may be GONE, or a function of what is there."""
    document = holder = copy.deepcopy(document)
    for step in path[:-1]:
        holder = holder[step]
    if value is GONE:
        del holder[path[-1]]
    else:
        holder[path[-1]] = value(holder[path[-1]]) if callable(value) else value
    return document


def without(item):
    return lambda items: [other for other in items if other != item]


def plus(item):
    return lambda items: [*items, item]


@both_documents
@pytest.mark.parametrize(
    ("path", "value", "said"),
    [
        (ALTERNATIVES, GONE, "alternatives: removed"),
        ((*PART, "properties", "mass_kg"), GONE, "selected.mass_kg: removed"),
        ((*COUPLING, "properties", "driver", "enum"), without("steam_engine"), "choice 'steam_engine' removed"),
        ((*PART, "properties", "verdict", "enum"), without("review"), "choice 'review' removed"),
        ((*PART, "properties", "verdict", "enum"), plus("unsure"), "verdict: has a new choice"),
        ((*PART, "properties", "verdict", "enum"), GONE, "verdict: has a new choice"),
        ((*ELEMENTS, "items", "oneOf"), lambda kinds: kinds[1:], "elements[]: type changed"),
        ((*COUPLING, "required"), ["alternatives"], "alternatives: newly required"),
        ((*PART, "required"), without("checks"), "checks: no longer always sent"),
        ((*ALTERNATIVES, "maximum"), 19, "alternatives: maximum narrowed"),
        ((*ALTERNATIVES, "minimum"), 1, "alternatives: minimum narrowed"),
        ((*ALTERNATIVES, "exclusiveMinimum"), 0, "alternatives: minimum narrowed"),
        ((*POWER, "maximum"), 1, "power_kw: maximum narrowed"),
        ((*ELEMENTS, "maxItems"), 99, "elements: maxItems narrowed"),
        ((*COUPLING, "properties", "maker", "anyOf", 0, "maxLength"), 3, "maker: maxLength narrowed"),
        ((*COUPLING, "properties", "maker", "anyOf", 0, "pattern"), "^S", "maker: pattern changed"),
        ((*ALTERNATIVES, "enum"), [1, 2], "alternatives: narrowed to the choices"),
        ((*QUANTITY, "minimum"), 0, "quantity: minimum widened"),
        ((*ALTERNATIVES, "type"), "string", "alternatives: type changed from integer to string"),
        ((*POWER, "type"), "integer", "power_kw: type changed"),
        (POWER[:-1], lambda forms: forms[:1], "power_kw: type changed from number or null to number"),
        ((*QUANTITY, "type"), "number", "quantity: type changed from integer to number"),
        (QUANTITY, lambda schema: {"anyOf": [schema, {"type": "null"}]}, "quantity: type changed"),
        ((*PART, "properties", "advice", "items"), {"type": "object"}, "advice[]: type changed"),
        ((*PART, "properties", "mass_kg", "x-unit"), "t", "mass_kg: x-unit changed"),
        ((*POWER[:-2], "x-unit"), "W", "power_kw: x-unit changed"),
        ((*ALTERNATIVES, "default"), 0, "alternatives: default changed"),
    ],
)
def test_a_break_in_a_model_is_found(documents, name, path, value, said):
    breaks = find_breaks(documents[name], changed(documents[name], path, value))
    assert any(said in found for found in breaks), breaks


@both_documents
@pytest.mark.parametrize(
    ("path", "value"),
    [
        ((*COUPLING, "description"), "Other words."),
        ((*COUPLING, "properties", "colour"), {"type": "string"}),
        ((*COUPLING, "properties", "driver", "enum"), plus("windmill")),
        ((*ALTERNATIVES, "maximum"), 21),
        ((*ALTERNATIVES, "minimum"), GONE),
        ((*ALTERNATIVES, "type"), "number"),
        ((*ELEMENTS, "items", "oneOf"), lambda kinds: kinds[::-1]),
        ((*PART, "properties", "price"), {"type": "number"}),
        ((*QUANTITY, "maximum"), 100),
        (("components", "schemas", "Problem", "properties", "code", "enum"), plus("expired")),
    ],
)
def test_growth_is_no_break(documents, name, path, value):
    assert find_breaks(documents[name], changed(documents[name], path, value)) == []


@pytest.mark.parametrize(
    ("path", "value", "said"),
    [
        (ROUTE[:-1], GONE, "POST /v1/size/coupling: removed"),
        (ROUTE[:-1], lambda methods: {"put": methods["post"]}, "POST /v1/size/coupling: removed"),
        ((*ROUTE, "operationId"), "couple", "renamed couple"),
        ((*ROUTE, "responses", "200"), GONE, "reply.200: removed"),
        ((*ROUTE, "requestBody", "content"), {"text/csv": {}}, "body.application/json: removed"),
        (ROUTE_PARAMETERS, [{"in": "query", "name": "site", "required": True}], "query site: newly required"),
        ((*ROUTE, "security"), without({}), "a way to authenticate is removed"),
        (("components", "securitySchemes", "apiKey", "scheme"), "basic", "security scheme apiKey: changed"),
    ],
)
def test_a_break_in_a_route_is_found(documents, path, value, said):
    breaks = find_breaks(documents["openapi.json"], changed(documents["openapi.json"], path, value))
    assert any(said in found for found in breaks), breaks


def test_an_optional_parameter_may_come_and_may_not_go(documents):
    before = documents["openapi.json"]
    after = changed(before, ROUTE_PARAMETERS, [{"in": "query", "name": "site"}])
    assert find_breaks(before, after) == []
    assert find_breaks(after, before) == ["POST /v1/size/coupling request.query site: removed"]


@pytest.mark.parametrize(
    ("path", "value", "said"),
    [
        (("operations", "size_coupling"), GONE, "driveline.v1.size.coupling: removed"),
        (("channels", "size_coupling", "address"), "driveline.v2.size.coupling", "driveline.v1.size.coupling: removed"),
        (("components", "messages", "Problem", "headers", "properties", "Retry-After"), GONE, "Retry-After: removed"),
    ],
)
def test_a_break_in_a_subject_is_found(documents, path, value, said):
    breaks = find_breaks(documents["asyncapi.json"], changed(documents["asyncapi.json"], path, value))
    assert any(said in found for found in breaks), breaks


def test_a_model_that_contains_itself_is_compared_once(documents):
    nested = changed(documents["openapi.json"], (*PART, "properties", "inner"), {"$ref": f"#/{'/'.join(PART)}"})
    assert find_breaks(nested, copy.deepcopy(nested)) == []
