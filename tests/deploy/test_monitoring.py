"""The rules and the dashboards as files. test_running.py asks a real Prometheus."""

import re
import subprocess

import promql_parser
import pytest
import yaml

from tests.deploy.dashboards import DASHBOARDS, PANELS, queries
from tests.support.suite import ROOT
from tests.support.tools import tool

PROMETHEUS = ROOT / "deploy/prometheus"
[GROUP] = yaml.safe_load((PROMETHEUS / "alerts.yml").read_text())["groups"]
QUERIES = [*(rule["expr"] for rule in GROUP["rules"]), *(query for panel in PANELS for query in queries(panel))]


@pytest.mark.parametrize("command", ["check config prometheus.yml", "test rules alerts_test.yml"])
def test_promtool_passes(command):
    checked = subprocess.run([tool("promtool"), *command.split()], cwd=PROMETHEUS, capture_output=True, text=True)
    assert checked.returncode == 0, checked.stdout + checked.stderr


def test_every_alert_is_seen_to_fire_and_is_documented():
    tests = yaml.safe_load((PROMETHEUS / "alerts_test.yml").read_text())["tests"]
    fired = {case["alertname"] for test in tests for case in test["alert_rule_test"] if case.get("exp_alerts")}
    documented = set(re.findall(r"(?m)^\| `(Driveline\w+)`", (ROOT / "docs/operations.md").read_text()))
    assert {rule["alert"] for rule in GROUP["rules"]} == fired == documented


def test_every_query_parses_and_none_adds_the_gateways_requests_to_the_services():
    for query in QUERIES:
        promql_parser.parse(query)
        counts = len(re.findall(r"driveline_request(?:s_total|_duration)", query))
        assert len(re.findall(r'by \(service\b|\{service!?="gateway"', query)) >= counts, query


def test_grafana_is_given_the_dashboards_and_their_data_source(services):
    provisioning = ROOT / "deploy/grafana/provisioning"
    [source] = yaml.safe_load((provisioning / "datasources/prometheus.yml").read_text())["datasources"]
    [provider] = yaml.safe_load((provisioning / "dashboards/driveline.yml").read_text())["providers"]
    mounts = {volume["target"]: volume["source"] for volume in services["grafana"]["volumes"]}
    assert mounts["/etc/grafana/provisioning"] == str(provisioning)
    assert mounts[provider["options"]["path"]] == str(ROOT / "deploy/grafana/dashboards")
    assert source["url"] == f"http://prometheus:{services['prometheus']['ports'][0]['target']}"
    assert {panel["datasource"]["uid"] for panel in PANELS} == {source["uid"]}
    assert [dashboard["uid"] for dashboard in DASHBOARDS] == ["driveline-engineering", "driveline-operations"]
