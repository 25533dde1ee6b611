"""Small results written out for the tests, and a reader of reports."""

from html.parser import HTMLParser

from driveline.report.document import Report

BEARING = {"kind": "rolling_bearing", "radial_load_kn": 5, "speed_rpm": 900}


class Page(HTMLParser):
    """`text` is what a reader sees, with every kind of space as one blank."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.style, self._runs = [], "", []
        self.feed(html.decode())
        self.text = " ".join("".join(self._runs).split())

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        if tag in ("td", "th", "dd", "dt", "text", "br"):
            self._runs.append(" ")

    def handle_data(self, data):
        if self.lasttag == "style" and not self.style:
            self.style = data
        else:
            self._runs.append(data)

    def all(self, name):
        return [attributes for tag, attributes in self.tags if tag == name]


def page_of(request, result, **options):
    return Page(Report(request, result, **options).html())


def check(**changes):
    return {
        "id": "life",
        "verdict": "pass",
        "demand": 800.0,
        "limit": 1000.0,
        "unit": "h",
        "utilisation": 0.8,
        "basis": "catalog",
        "formula": "Lh ≤ L10",
        "source": "ISO 281",
        "note": None,
    } | changes


def part(only_check=None, **changes):
    only_check = only_check or check()
    return {
        "maker": "Acme",
        "designation": "6208",
        "family": "deep_groove_ball",
        "size": "08",
        "governing": only_check["id"],
        "mass_kg": 0.37,
        "checks": [only_check],
        "values": {},
        "parts": [{"code": "6208", "quantity": 1, "description": "ball bearing"}],
        "advice": [],
        **{name: only_check[name] for name in ("verdict", "basis", "utilisation")},
    } | changes


def result(selected, **changes):
    return {
        "kind": "rolling_bearing",
        "verdict": selected["verdict"] if selected else "fail",
        "selected": selected,
        "alternatives": [],
        "rejected": [],
        "assumptions": [],
        "warnings": [],
        "catalog_version": "abc123",
    } | changes
