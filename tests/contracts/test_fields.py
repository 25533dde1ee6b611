"""Each field has a description, and each number a unit and bounds."""

import pytest

# Figures of a reply that have no lower bound either, with the reason.
UNBOUNDED = {
    "Check.demand": "may be a temperature",
    "Check.limit": "may be a temperature",
}
# Maps of figures, in which each name ends in its unit.
NAMED_FIGURES = {"CheckedPart.values", "LineResult.values"}


def nodes(node, path=""):
    """Every object in a piece of JSON, with the keys that lead to it."""
    if isinstance(node, dict):
        yield path, node
        for key, child in node.items():
            yield from nodes(child, f"{path}/{key}")
    elif isinstance(node, list):
        for child in node:
            yield from nodes(child, path)


def request_models(document):
    schemas = document["components"]["schemas"]
    pending = [node for path, node in nodes(document.get("paths")) if path.endswith("/requestBody")]
    pending += [channel for channel in document.get("channels", {}).values() if channel["address"]]
    found = set()
    while pending:
        names = {node["$ref"].rpartition("/")[2] for _, node in nodes(pending.pop()) if "$ref" in node} - found
        found |= names
        pending += [schemas[name] for name in names]
    return found


def fields(document):
    """Name, schema, and whether a caller sends it."""
    requests = request_models(document)
    for model, schema in document["components"]["schemas"].items():
        for name, field in schema.get("properties", {}).items():
            yield f"{model}.{name}", field, model in requests
    for path, node in nodes(document.get("paths")):
        if path.endswith("/parameters"):
            yield f"{path}.{node['name']}", {"description": node.get("description")} | node["schema"], True


def numbers(schema, said_above=None):
    """Each numeric form of a field, with what is said of the field as a whole."""
    said = (said_above or {}) | schema
    if schema.get("type") in ("number", "integer"):
        yield said
    for inner in (*schema.get("anyOf", ()), schema.get("items"), schema.get("additionalProperties")):
        if isinstance(inner, dict):
            yield from numbers(inner, said)


def gaps(document):
    found = set()
    for name, field, is_sent in fields(document):
        # Pydantic leaves out a description that repeats that of the field's model.
        model = document["components"]["schemas"].get(field.get("$ref", "").rpartition("/")[2], {})
        if not any(form.get("description") for form in (field, model, *field.get("anyOf", ()))):
            found.add(f"{name}: no description")
        for number in () if name in NAMED_FIGURES else numbers(field):
            if not number.get("x-unit"):
                found.add(f"{name}: no unit")
            if name not in UNBOUNDED and not {"enum", "const", "minimum", "exclusiveMinimum"} & number.keys():
                found.add(f"{name}: no lower bound")
            if is_sent and not {"enum", "const", "maximum", "exclusiveMaximum"} & number.keys():
                found.add(f"{name}: no upper bound")
    return sorted(found)


@pytest.mark.parametrize("name", ["openapi.json", "asyncapi.json"])
def test_no_field_lacks_anything(documents, name):
    assert gaps(documents[name]) == []


def test_a_bare_number_is_found_wherever_it_is():
    bare = {"anyOf": [{"type": "array", "items": {"type": "number"}}, {"type": "null"}]}
    document = {
        "paths": {"/": {"post": {"requestBody": {"schema": {"$ref": "#/components/schemas/Sent"}}}}},
        "components": {"schemas": {"Sent": {"properties": {"a": bare}}, "Answered": {"properties": {"b": bare}}}},
    }
    lacks = ["no description", "no lower bound", "no unit"]
    assert gaps(document) == [
        *(f"Answered.b: {lack}" for lack in lacks),
        *(f"Sent.a: {lack}" for lack in [*lacks, "no upper bound"]),
    ]
