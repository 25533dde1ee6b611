"""The routes that read what a person typed."""

import pytest


def read(suite, **fields):
    reply = suite.http.post("/v1/read", json=fields)
    assert reply.status_code == 200
    return reply.json()


def messages(problems):
    return {one["field"]: one["message"] for one in problems}


def test_a_forms_texts_become_a_request_with_each_conversion(suite):
    texts = {"power_kw": " 7,5 hp", "speed_rpm": "1 450", "driving_shaft_mm": '1 1/2"', "families": "jaw, hrc"}
    reply = read(suite, kind="coupling", load_class="Very heavy", maker="", **texts)
    assert reply["request"] == {
        "kind": "coupling",
        "load_class": "very_heavy",
        "power_kw": pytest.approx(7.5 * 0.7457, rel=1e-5),
        "speed_rpm": 1450,
        "driving_shaft_mm": 38.1,
        "families": ["jaw", "hrc"],
    }
    assert messages(reply["conversions"]) == {"power_kw": "7,5 hp is 5.593 kW", "driving_shaft_mm": '1 1/2" is 38.1 mm'}
    assert reply["warnings"] == reply["errors"] == []
    assert suite.size(reply["request"]).status_code == 200


def test_all_faults_come_at_once(suite):
    reply = read(suite, kind="cardan_shaft", speed_rpm="25 Hz", angle_deg="95", life_h="20.000", load_class="light")
    faults = messages(reply["errors"])
    assert set(faults) == {"speed_rpm", "angle_deg", "life_h", "power_kw", "length_mm"}
    assert "more than one meaning" in faults["speed_rpm"]
    assert "ambiguous" in faults["life_h"]
    assert faults["power_kw"].startswith("is missing")


def test_a_fault_in_a_line_is_named_by_its_path(suite):
    elements = [{"kind": "coupling"}, {"kind": "rolling_bearing", "radial_load_kn": "2 ton"}]
    reply = read(suite, kind="drive_line", source={"power_kw": "5", "speed_rpm": "960"}, elements=elements)
    assert "a ton may be" in messages(reply["errors"])["elements[1].radial_load_kn"]


def test_a_file_is_read_with_its_conversions_and_warnings(suite):
    content = "kind: rolling_bearing\nradial_load: 500 N\naxial_load_kn: 1.250\nspeed_rpm: 900\ncolour: blue"
    reply = suite.http.post("/v1/read/file?name=a.yaml", content=content).json()
    assert messages(reply["conversions"]) == {"radial_load_kn": "500 N is 0.5 kN"}
    assert list(messages(reply["warnings"])) == ["axial_load_kn"]
    assert "colour" in messages(reply["errors"])


@pytest.mark.parametrize(
    ("body", "status"),
    [
        ("{", 400),
        ("[]", 422),
        ('{"power_kw": "5"}', 422),
        ('{"kind": "coupling", "power_kw": NaN}', 422),
        ('{"kind": "coupling", "maker": "\\ud800", "\\ud800": "5 \\ud800"}', 200),
        ('{"kind": "drive_line", "elements": [5, null, {"kind": []}], "source": "x"}', 200),
    ],
)
def test_no_body_upsets_the_route(suite, body, status):
    assert suite.http.post("/v1/read", content=body).status_code == status


def test_the_wire_refuses_a_unit_and_gives_the_figure_to_send(suite):
    request = {"kind": "coupling", "torque_nm": "225 ft-lb", "speed_rpm": 960, "driving_shaft_in": 1.5}
    faults = messages(suite.size(request).json()["errors"])
    assert "225 ft-lb is 305.1 N·m" in faults["torque_nm"]
    assert "send driving_shaft_mm: 38.1" in faults["driving_shaft_in"]
