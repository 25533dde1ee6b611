"""NATS and Redis with passwords and over TLS, and no secret in a log or message."""

import json
from functools import partial
from urllib.parse import quote, urlsplit

import nats
import psutil
import pytest
import redis
import trustme

from driveline.cli.stack import programs
from driveline.cli.stack.supervisor import LOOPBACK, Child
from driveline.runtime.bus import connected_bus
from driveline.runtime.cache import connected_cache
from driveline.runtime.settings import Settings
from driveline.runtime.startup import SettingsError, StartupError
from tests.support.load import until
from tests.support.suite import fresh_bearing, wait_for
from tests.support.tools import tool

MARK = "hunter2"
PASSWORD = f"{MARK}/@#,: %{MARK}"
IN_URL = quote(PASSWORD, safe="")
# The Valkey wheel is built without TLS.


@pytest.fixture(scope="module")
def pem(tmp_path_factory):
    """Paths by name. The certificates' files hold their keys too."""
    folder, ours, strangers = tmp_path_factory.mktemp("tls"), trustme.CA(), trustme.CA()
    blobs = {
        "ca": ours.cert_pem,
        "server": ours.issue_cert(LOOPBACK).private_key_and_cert_chain_pem,
        "client": ours.issue_cert("driveline.example").private_key_and_cert_chain_pem,
        "misnamed": ours.issue_cert("other.example").private_key_and_cert_chain_pem,
        "untrusted": strangers.issue_cert(LOOPBACK).private_key_and_cert_chain_pem,
    }
    for name, blob in blobs.items():
        blob.write_to_path(folder / name)
    return {name: folder / name for name in blobs}


def nats_config(certificate=None, more=""):
    tls = f'tls {{ cert_file: "{certificate}", key_file: "{certificate}", timeout: 30, {more} }}' if certificate else ""
    return f'authorization {{ user: driveline, password: "{PASSWORD}", timeout: 30 }}\n{tls}'


def start_redis(rig, certificate=None):
    port = rig.free_port()
    ports = ["--port", "0", "--tls-port", str(port)] if certificate else ["--port", str(port)]
    tls = ["--tls-cert-file", certificate, "--tls-key-file", certificate, "--tls-auth-clients", "no"]
    command = [tool("redis-server"), "--bind", LOOPBACK, *ports, "--requirepass", PASSWORD, "--dir", rig.scratch_dir]
    command += ["--save", "", *(tls if certificate else [])]
    rig.run(Child("redis", list(map(str, command)), partial(programs.accepts_connections, port)))
    return port


def test_nats_over_mutual_tls_also_after_a_restart(rig, pem):
    port = rig.custom_nats("nats", nats_config(pem["server"], f'ca_file: "{pem["ca"]}", verify: true'))
    rig.serve(
        "bearings",
        "gateway",
        DRIVELINE_NATS_URL=f"tls://driveline:{IN_URL}@{LOOPBACK}:{port}",
        DRIVELINE_NATS_CA_FILE=pem["ca"],
        DRIVELINE_NATS_CERT_FILE=pem["client"],
        DRIVELINE_NATS_KEY_FILE=pem["client"],
        DRIVELINE_LOG_LEVEL="debug",
    )
    wait_for(lambda: rig.size(fresh_bearing()).status_code == 200, "an answer")
    rig.end("nats")
    wait_for(lambda: not rig.metric("gateway", "driveline_bus_connected"), "the loss to be noticed")
    said = [rig.size(fresh_bearing()).text, rig.http.get("/readyz").text, rig.http.get("/metrics").text]
    rig.restart("nats")
    wait_for(lambda: rig.size(fresh_bearing()).status_code == 200, "an answer")
    assert MARK not in "".join([*said, rig.log("bearings"), rig.log("gateway")])


@pytest.mark.parametrize("certificate", [None, "untrusted", "misnamed"])
async def test_tls_sends_no_password_to_a_nats_server_that_it_cannot_verify(rig, pem, certificate):
    # Such a server would take the password in plain text, and its trace shows all that it is sent.
    lenient = "allow_non_tls: true\n" if certificate else ""
    port = rig.custom_nats("nats", f"trace: true\n{lenient}{nats_config(pem.get(certificate))}")
    url = f"tls://driveline:{IN_URL}@{LOOPBACK}:{port}"
    with pytest.raises(StartupError, match=r"certificate|secure connection") as refusal:
        async with connected_bus(Settings(nats_url=url, nats_ca_file=pem["ca"], connect_timeout_s=1.5), "x", print):
            pass
    assert MARK not in str(refusal.value)
    assert "CONNECT" not in rig.log("nats")
    async with connected_bus(Settings(nats_url=url.replace("tls:", "nats:")), "x", print):
        assert "CONNECT" in rig.log("nats")


async def test_reconnecting_does_not_fall_back_to_plain_text(rig, pem):
    port = rig.custom_nats("nats", nats_config(pem["server"]))
    settings = Settings(nats_url=f"tls://driveline:{IN_URL}@{LOOPBACK}:{port}", nats_ca_file=pem["ca"])
    async with connected_bus(settings, "x", print) as bus:
        rig.end("nats")
        (rig.scratch_dir / "nats.conf").write_text(f'listen: "{LOOPBACK}:{port}"\ntrace: true\n{nats_config()}')
        rig.restart("nats")
        await until(lambda: isinstance(bus.last_error, nats.errors.SecureConnWantedError), "a try")
        assert not bus.is_connected
    assert "CONNECT" not in rig.log("nats")


async def test_each_nats_server_gets_its_own_credentials(rig):
    port = rig.custom_nats("nats", nats_config())
    urls = f"nats://token@{LOOPBACK}:{rig.free_port()},nats://driveline:{IN_URL}@{LOOPBACK}:{port}"
    async with connected_bus(Settings(nats_url=urls), "x", print) as bus:
        assert bus.connected_url.port == port


@pytest.mark.parametrize("certificate", ["server", None, "untrusted", "misnamed"])
async def test_redis_over_tls_is_used_only_if_it_is_verified(rig, pem, certificate):
    port = start_redis(rig, pem.get(certificate))
    url = f"rediss://:{IN_URL}@{LOOPBACK}:{port}/0?ssl_ca_certs={pem['ca']}"
    async with connected_cache(Settings(redis_url=url, cache_timeout_s=10)) as cache:
        cache.put(b"key", b"value")
        assert await cache.get(b"key") == (b"value" if certificate == "server" else None)
    with redis.Redis(LOOPBACK, port, password=PASSWORD, ssl=bool(certificate), ssl_cert_reqs="none") as client:
        commands = client.info("commandstats")
    logins = sum(commands.get(f"cmdstat_{name}", {}).get("calls", 0) for name in ("auth", "hello"))
    # Ours just now is one.
    assert (logins > 1) == (certificate == "server")


def test_wrong_passwords_are_named_as_the_cause_and_not_shown(rig):
    rig.nats()
    rig.redis()
    wrong_redis = f"redis://:{MARK}@{LOOPBACK}:{urlsplit(rig.redis_url).port}"
    wrong_nats = f"nats://driveline:{MARK}@{LOOPBACK}:{urlsplit(rig.nats_url).port}"
    rig.launch(
        "couplings", DRIVELINE_NATS_URL=wrong_nats, DRIVELINE_REDIS_URL=wrong_redis, DRIVELINE_CONNECT_TIMEOUT_S=2
    )
    assert rig.exit_status("couplings") == 4
    assert "Authorization Violation" in rig.log("couplings")
    assert "AuthenticationError" in rig.log("couplings")
    assert MARK not in rig.log("couplings")


@pytest.mark.parametrize("punctuation", "/#?,")
async def test_a_password_cut_by_punctuation_is_refused_unshown(rig, punctuation):
    # Read naively, the user and the password's start are an address.
    start = rig.free_port()
    login = f"{LOOPBACK}:{start}{punctuation}{MARK}@{LOOPBACK}:{rig.free_port()}"
    openers = [connected_bus(Settings(nats_url=f"nats://{login}"), "x", print)]
    if punctuation != ",":
        openers.append(connected_cache(Settings(redis_url=f"redis://{login}")))
    for opener in openers:
        with pytest.raises(SettingsError, match="percent-encode") as refusal:
            async with opener:
                pass
        assert MARK not in str(refusal.value)
        assert str(start) not in str(refusal.value)


async def test_the_embedded_servers_need_passwords_that_no_log_or_command_line_shows(suite):
    with pytest.raises(nats.errors.Error, match="Authorization"):
        await nats.connect(f"nats://{urlsplit(suite.nats_url).netloc.rpartition('@')[2]}", allow_reconnect=False)
    address = urlsplit(suite.redis_url)
    with pytest.raises(redis.AuthenticationError), redis.Redis(address.hostname, address.port) as client:
        client.ping()
    command_lines = [psutil.Process(process["pid"]).cmdline() for process in suite.ready["processes"]]
    for url in (suite.nats_url, suite.redis_url):
        assert urlsplit(url).password not in suite.log_file.read_text() + json.dumps(command_lines)
