import copy
import json
import os
import subprocess
from pathlib import Path

import jsonschema
import pytest

from scripts.generate_api import API_DIR, baseline_breaks, regenerate
from tests.support.suite import PATIENCE_S, example
from tests.support.tools import node_modules, tool

NAMES = ["openapi.json", "asyncapi.json"]


def test_no_change_breaks_a_client(documents):
    assert baseline_breaks(API_DIR, documents) == []


@pytest.mark.parametrize("name", [*NAMES, *(f"baseline/{name}" for name in NAMES)])
def test_the_committed_document_is_not_stale(documents, name):
    is_current = json.loads((API_DIR / name).read_bytes()) == documents[Path(name).name]
    assert is_current, f"api/{name} is stale; run: .venv/bin/python -m scripts.generate_api"


@pytest.mark.parametrize("name", NAMES)
def test_the_gateway_serves_the_document(suite, documents, name):
    assert suite.http.get(f"/{name}").json() == documents[name]


def test_regenerating_cannot_hide_a_break(documents, tmp_path):
    regenerate(tmp_path, documents, reset_baseline=True)
    broken = copy.deepcopy(documents)
    del broken["openapi.json"]["paths"]["/v1/catalogs"]
    for _ in range(2):
        assert regenerate(tmp_path, broken) == ["GET /v1/catalogs: removed"]
    assert baseline_breaks(tmp_path, broken) == ["GET /v1/catalogs: removed"]
    (tmp_path / "baseline/openapi.json").unlink()
    for _ in range(2):
        assert "missing" in regenerate(tmp_path, broken)[0]


def test_an_addition_is_promised_from_then_on(documents, tmp_path):
    earlier = copy.deepcopy(documents)
    del earlier["openapi.json"]["paths"]["/v1/catalogs"]
    regenerate(tmp_path, earlier, reset_baseline=True)
    assert regenerate(tmp_path, documents) == []
    assert regenerate(tmp_path, earlier) == ["GET /v1/catalogs: removed"]


def parse_asyncapi(document):
    command = [tool("node"), Path(__file__).with_name("parse_asyncapi.cjs")]
    environment = os.environ | {"NODE_PATH": str(node_modules("@asyncapi/parser"))}
    printed = subprocess.check_output(command, input=json.dumps(document).encode(), env=environment, timeout=PATIENCE_S)
    return json.loads(printed)


def test_the_asyncapi_parser_takes_the_document_and_refuses_a_spoilt_one(documents):
    document = copy.deepcopy(documents["asyncapi.json"])
    assert parse_asyncapi(document) == {"operations": len(document["operations"]), "faults": []}
    document["operations"]["size_coupling"]["action"] = "answer"
    assert parse_asyncapi(document)["faults"]


async def test_the_documented_subjects_are_those_that_are_served(suite, documents):
    served = set()
    async with suite.bus() as bus:
        for name in ("gateway", "bearings", "couplings", "slewing_rings", "cardan_shafts"):
            info = json.loads((await bus.request(f"$SRV.INFO.{name}", timeout=PATIENCE_S)).data)
            served |= {endpoint["subject"] for endpoint in info["endpoints"]}
    assert {channel["address"] for channel in documents["asyncapi.json"]["channels"].values()} - {None} == served


@pytest.mark.parametrize(
    ("operation", "body", "reply_name"),
    [
        ("size_drive_line", example("turntable"), "LineResult"),
        ("size_coupling", example("coupling"), "ComponentResult"),
        ("size_coupling", example("coupling") | {"designation": "no such part"}, "Problem"),
        ("read_coupling_catalog", {}, "CatalogSummary"),
        ("read_coupling_catalog", {"parts": True}, "CatalogParts"),
        ("submit_job", {"requests": [example("coupling")]}, "JobAccepted"),
    ],
)
async def test_real_messages_fit_the_asyncapi_document(suite, documents, operation, body, reply_name):
    document = documents["asyncapi.json"]

    def check(instance, schema):
        jsonschema.Draft7Validator({"allOf": [schema], "components": document["components"]}).validate(instance)

    channel = document["channels"][operation]
    [request_message] = channel["messages"].values()
    check(body, request_message["payload"])
    async with suite.bus() as bus:
        reply = await bus.request(channel["address"], json.dumps(body).encode(), timeout=PATIENCE_S)
    replies = document["channels"][f"{operation}_reply"]["messages"] | document["components"]["messages"]
    check(json.loads(reply.data), replies[reply_name]["payload"])
    check(reply.headers, replies[reply_name]["headers"] | {"additionalProperties": False})
