import json

from tests.support.suite import ROOT

DASHBOARDS = [json.loads(file.read_text()) for file in sorted((ROOT / "deploy/grafana/dashboards").glob("*.json"))]
PANELS = [panel for dashboard in DASHBOARDS for panel in dashboard["panels"] if panel["type"] != "row"]


def queries(panel):
    """With Grafana's variables filled in."""
    return [target["expr"].replace("$__rate_interval", "5m").replace("$__range", "5m") for target in panel["targets"]]
