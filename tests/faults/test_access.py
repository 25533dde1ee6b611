"""Who can reach the gateway. No test here listens anywhere but on loopback."""

import re
import socket

import psutil
import pytest

from driveline.runtime.access import gateway_address
from driveline.runtime.settings import Settings
from driveline.runtime.startup import SettingsError
from tests.support.rig import Rig
from tests.support.suite import driveline, fresh_bearing

KEYS = ("first-key-5f1c", "second-key-9b7e")
ORIGIN = "https://configurator.example"


@pytest.fixture(scope="module")
def guarded():
    with Rig(DRIVELINE_DEADLINE_S=30, DRIVELINE_LOG_LEVEL="debug") as running:
        running.nats()
        running.serve("bearings", "gateway", DRIVELINE_API_KEYS=", ".join(KEYS), DRIVELINE_CORS_ORIGINS=ORIGIN)
        yield running


def test_everything_listens_on_loopback_only(suite):
    for process in suite.ready["processes"]:
        sockets = psutil.Process(process["pid"]).net_connections()
        assert {one.laddr.ip for one in sockets if one.status == psutil.CONN_LISTEN} == {"127.0.0.1"}, process


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "0"])
def test_other_addresses_need_keys_or_leave(host):
    with pytest.raises(SettingsError, match="DRIVELINE_API_KEYS"):
        gateway_address(Settings(api_keys=""), host, 8080)
    for settings in (Settings(api_keys="key"), Settings(api_keys="", allow_no_api_keys=True)):
        assert gateway_address(settings, host, 8080)[1][1] == 8080


def test_a_key_setting_without_a_key_does_not_open_the_gateway():
    with pytest.raises(SettingsError, match="holds no key"):
        gateway_address(Settings(api_keys=" , "), "127.0.0.1", 8080)


@pytest.mark.parametrize("command", [["serve", "gateway"], ["up"]], ids=" ".join)
def test_the_commands_refuse_to_face_the_network_without_keys(command):
    # With the port taken, not even a broken guard could listen on it.
    with socket.create_server(("127.0.0.1", 0)) as taken:
        refused = driveline(*command, DRIVELINE_HOST="0.0.0.0", DRIVELINE_PORT=taken.getsockname()[1])
    assert refused.returncode == 2
    assert "will not listen on 0.0.0.0 without DRIVELINE_API_KEYS" in refused.stderr


def test_every_route_under_v1_needs_a_key(guarded):
    paths = guarded.http.get("/openapi.json").json()["paths"]
    routes = [(method, path) for path in paths if path.startswith("/v1") for method in paths[path]]
    assert len(routes) >= 12
    for method, path in [*routes, ("get", "/v1/absent"), ("get", "/%761/catalogs")]:
        reply = guarded.http.request(method, re.sub(r"{\w+}", "x", path))
        assert (reply.json()["code"], reply.headers["WWW-Authenticate"]) == ("unauthorized", "Bearer"), path


@pytest.mark.parametrize(
    ("authorization", "status"),
    [
        (f"Bearer {KEYS[0]}", 200),
        (f"bearer {KEYS[1]}", 200),
        ("Bearer", 401),
        (f"Bearer {KEYS[0][:-1]}", 401),
        (f"Bearer {KEYS[0]}0", 401),
        (f"Bearer {KEYS[0].upper()}", 401),
        (f"Bearer {', '.join(KEYS)}", 401),
        (f"Basic {KEYS[0]}", 401),
        (KEYS[0], 401),
        (b"Bearer \xff", 401),
    ],
)
def test_only_a_whole_key_is_taken_and_none_is_logged(guarded, authorization, status):
    reply = guarded.size(fresh_bearing(), headers={"Authorization": authorization}, params={"key": KEYS[1]})
    assert reply.status_code == status
    assert not re.search("-key-", reply.text + guarded.log("gateway") + guarded.log("bearings"), re.IGNORECASE)


@pytest.mark.parametrize("path", ["/healthz", "/metrics", "/openapi.json", "/docs"])
def test_probes_and_documents_need_no_key(guarded, path):
    assert guarded.http.get(path).status_code == 200


def preflight(http, origin):
    preflight = {
        "Access-Control-Request-Method": "POST",
        "Access-Control-Request-Headers": "authorization,content-type",
    }
    return http.options("/v1/size/rolling_bearing", headers={"Origin": origin, **preflight})


def test_no_origin_is_allowed_by_default(suite):
    for reply in (preflight(suite.http, ORIGIN), suite.size(fresh_bearing(), headers={"Origin": ORIGIN})):
        assert "Access-Control-Allow-Origin" not in reply.headers


def test_a_listed_origin_alone_is_allowed_and_can_read_a_refusal(guarded):
    allowed = preflight(guarded.http, ORIGIN)
    assert (allowed.status_code, allowed.headers["Access-Control-Allow-Origin"]) == (200, ORIGIN)
    assert "Access-Control-Allow-Origin" not in preflight(guarded.http, f"{ORIGIN}.test").headers
    refused = guarded.size(fresh_bearing(), headers={"Origin": ORIGIN})
    assert (refused.status_code, refused.headers["Access-Control-Allow-Origin"]) == (401, ORIGIN)
