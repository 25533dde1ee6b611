"""The tables of docs/operations.md against the code."""

import re

from prometheus_client.metrics import MetricWrapperBase
from pydantic import SecretStr

from driveline.runtime import metrics
from driveline.runtime.settings import ENV_PREFIX, Settings
from tests.support.suite import ROOT

PAGE = (ROOT / "docs/operations.md").read_text()
# By name: the default, and whether it can be set in .env.
ROWS = {
    name: (default, in_env == "yes")
    for name, default, in_env in re.findall(r"(?m)^\| `(DRIVELINE_\w+)` \| `?(.*?)`? \| (yes|no) \|", PAGE)
}
SETTINGS = {f"{ENV_PREFIX}{name.upper()}": field.default for name, field in Settings.model_fields.items()}


def test_the_table_holds_every_setting_that_the_code_names_and_no_other():
    sources = [file.read_text() for folder in ("shared", "services") for file in (ROOT / folder).rglob("*.py")]
    named = {name for source in sources for name in re.findall(r'(?:environ|getenv)\S*"(DRIVELINE_\w+)"', source)}
    assert ROWS.keys() == SETTINGS.keys() | named


def test_the_defaults_are_the_codes():
    for name, default in SETTINGS.items():
        value = default.get_secret_value() if isinstance(default, SecretStr) else default
        assert ROWS[name][0] == ("none" if value in (None, "") else str(value).lower()), name


def test_the_settings_said_to_work_in_the_env_file_are_those_that_compose_passes_on():
    compose = (ROOT / "docker-compose.yml").read_text()
    passed_on = {*re.findall(r"(?m)^ +(DRIVELINE_\w+):$", compose), *re.findall(r"\$\{(DRIVELINE_\w+)", compose)}
    assert passed_on == {name for name, (_, in_env) in ROWS.items() if in_env}


def test_the_table_holds_every_metric():
    families = [value.describe()[0] for value in vars(metrics).values() if isinstance(value, MetricWrapperBase)]
    exported = {family.name + ("_total" if family.type == "counter" else "") for family in families}
    assert set(re.findall(r"`(driveline_\w+)`", PAGE)) == exported
