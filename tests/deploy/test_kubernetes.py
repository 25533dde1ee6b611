import subprocess

import pytest
import yaml

from driveline.contracts.version import VERSION
from driveline.runtime.settings import ENV_PREFIX, Settings
from tests.deploy.compose import PROCESSES
from tests.support.suite import ROOT
from tests.support.tools import tool

COMPONENT = "app.kubernetes.io/component"


@pytest.fixture(scope="module")
def built():
    return subprocess.check_output([tool("kubectl"), "kustomize", ROOT / "deploy/kubernetes"], text=True)


@pytest.fixture(scope="module")
def resources(built):
    """By kind, and by the process that they belong to."""
    return {
        (resource["kind"], resource["metadata"].get("labels", {}).get(COMPONENT)): resource
        for resource in yaml.safe_load_all(built)
    }


@pytest.mark.parametrize("version", ["1.29", "1.34"])
def test_the_manifests_fit_the_schemas_of_kubernetes_and_a_misspelt_one_does_not(built, tmp_path, version):
    def validate(manifests):
        (tmp_path / "all.yaml").write_text(manifests)
        command = [tool("kubernetes-validate"), "--strict", "-k", version, tmp_path / "all.yaml"]
        return subprocess.run(command, capture_output=True, text=True)

    checked = validate(built)
    assert checked.returncode == 0, checked.stdout
    assert checked.stdout.count(" passed for ") == len(list(yaml.safe_load_all(built)))
    assert validate(built.replace("livenessProbe", "livelinessProbe")).returncode != 0


@pytest.mark.parametrize("name", PROCESSES)
def test_a_process_is_probed_and_scaled_by_itself(resources, name):
    deployment = resources["Deployment", name]
    pod = deployment["spec"]["template"]
    [container] = pod["spec"]["containers"]
    assert container["image"].endswith(f"/driveline:{VERSION}")
    assert container["livenessProbe"]["httpGet"]["path"] == "/healthz"
    # One service that is down must not take every gateway out of service.
    assert container["readinessProbe"]["httpGet"]["path"] == ("/healthz" if name == "gateway" else "/readyz")
    assert deployment["spec"]["selector"]["matchLabels"][COMPONENT] == name
    assert resources["PodDisruptionBudget", name]["spec"]["selector"] == deployment["spec"]["selector"]
    assert (
        resources["HorizontalPodAutoscaler", name]["spec"]["scaleTargetRef"]["name"] == deployment["metadata"]["name"]
    )


@pytest.mark.parametrize("name", PROCESSES)
def test_a_process_gets_the_command_and_the_settings_that_it_gets_from_compose(resources, services, name):
    pod = resources["Deployment", name]["spec"]["template"]
    [container] = pod["spec"]["containers"]
    variables = {variable["name"]: variable["valueFrom"] for variable in container["env"]}
    assert variables.pop("PROCESS") == {"fieldRef": {"fieldPath": f"metadata.labels['{COMPONENT}']"}}
    command = [word.replace("$(PROCESS)", pod["metadata"]["labels"][COMPONENT]) for word in container["args"]]
    assert command == services[name]["command"]

    config_map = resources["ConfigMap", None]
    assert container["envFrom"] == [{"configMapRef": {"name": config_map["metadata"]["name"]}}]
    assert {setting.removeprefix(ENV_PREFIX).lower() for setting in config_map["data"]} <= Settings.model_fields.keys()
    for setting, value in services[name]["environment"].items():
        if value and setting not in ("DRIVELINE_CATALOG_DIR", "DRIVELINE_DEADLINE_S"):
            assert "secretKeyRef" in variables.get(setting, {}) or config_map["data"][setting] == value


def test_the_service_leads_to_the_gateways(resources):
    pod = resources["Deployment", "gateway"]["spec"]["template"]
    assert resources["Service", "gateway"]["spec"]["selector"] == pod["metadata"]["labels"]
