"""docker-compose.yml as Compose itself reads it, and the credentials that it asks for."""

import re
import stat

import pytest

from driveline.contracts.version import VERSION
from tests.deploy.compose import PROCESSES, compose_config, compose_services, make_env, read_env
from tests.deploy.image import DOCKERFILE
from tests.support.servers import NATS_IMAGE, REDIS_IMAGE
from tests.support.suite import ROOT

SECRETS = read_env(ROOT / ".env.example")


def test_every_container_is_watched_restarted_bounded_and_pinned(services):
    assert services.keys() == {*PROCESSES, "proxy", "nats", "redis", "prometheus", "grafana"}
    for name, service in services.items():
        assert service["healthcheck"]["test"], name
        assert service["restart"] == "unless-stopped", name
        assert int(service["mem_limit"]) > 0, name
        assert re.search(r":v?\d+\.\d+\.\d+", service["image"]), name


def test_the_images_are_this_version_and_the_servers_that_the_tests_use(services):
    assert {services[name]["image"] for name in PROCESSES} == {f"driveline:{VERSION}"}
    assert (services["nats"]["image"], services["redis"]["image"]) == (NATS_IMAGE, REDIS_IMAGE)


def test_the_image_does_not_run_as_root():
    assert int(re.search(r"(?m)^USER (\d+)", DOCKERFILE.rpartition("\nFROM ")[2])[1]) > 0


def test_no_process_has_a_name_or_a_port_that_a_second_replica_would_clash_with(services):
    assert [name for name in PROCESSES if services[name].keys() & {"ports", "container_name"}] == []


def published(services):
    return {name: port["host_ip"] for name, service in services.items() for port in service.get("ports", [])}


def test_ports_are_on_loopback_unless_told_otherwise(services, env_file):
    loopback = dict.fromkeys(["proxy", "nats", "prometheus", "grafana"], "127.0.0.1")
    assert published(services) == loopback
    assert published(compose_services(env_file, GATEWAY_ADDRESS="0.0.0.0:80")) == loopback | {"proxy": "0.0.0.0"}


def test_a_users_tables_reach_every_service(env_file, tmp_path):
    services = compose_services(env_file, DRIVELINE_CATALOG_DIR=str(tmp_path))
    for name in PROCESSES[1:]:
        [volume] = services[name]["volumes"]
        assert volume["source"] == str(tmp_path)
        assert volume["target"] == services[name]["environment"]["DRIVELINE_CATALOG_DIR"]


@pytest.mark.parametrize("name", SECRETS)
def test_no_password_has_a_default(env_file, name):
    assert SECRETS[name] == ""
    refused = compose_config(env_file, **{name: ""})
    assert refused.returncode != 0
    assert name in refused.stderr
    assert "make_env.py" in refused.stderr


def test_credentials_are_random_private_and_never_overwritten(env_file, tmp_path):
    other = tmp_path / ".env"
    made = make_env(other)
    secrets = [*read_env(env_file).values(), *read_env(other).values()]
    assert len(set(secrets)) == 2 * len(SECRETS)
    assert all(len(secret) >= 32 and secret not in made.stdout for secret in secrets)
    assert stat.S_IMODE(other.stat().st_mode) == 0o600

    written = other.read_text()
    again = make_env(other)
    assert (again.returncode, other.read_text()) == (1, written)
    assert "exists" in again.stderr
