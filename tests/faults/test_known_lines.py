"""The gateway reuses its work on a line only while every service answers as it did."""

from tests.support.suite import wait_for
from tests.unit.tables.support import BEARING, BEARING_HEADER

LINE = {
    "kind": "drive_line",
    "source": {"torque_nm": 10, "speed_rpm": 900, "shaft_mm": 25},
    "duty": {"load_class": "uniform"},
    "elements": [
        {"id": "coupling", "kind": "coupling"},
        *({"id": name, "kind": "rolling_bearing", "radial_load_kn": 1, "bore_mm": 25} for name in ("near", "far")),
    ],
}


def test_a_known_line_follows_a_lost_service_and_a_changed_catalogue(rig, tmp_path):
    rig.settings["DRIVELINE_DEADLINE_S"] = 30
    rig.nats()
    rig.redis()
    rig.serve("bearings", "couplings", "gateway")
    first = rig.size(LINE).content
    wait_for(lambda: rig.size(LINE).headers["Driveline-Cache"] == "hit", "a cache hit")
    assert rig.size(LINE).content == first

    rig.end("bearings")
    verdicts = [element["verdict"] for element in rig.size(LINE).json()["elements"]]
    assert verdicts == ["pass", "incomplete", "incomplete"]

    (tmp_path / "rolling_bearing").mkdir()
    (tmp_path / "rolling_bearing/ours.csv").write_text(f"{BEARING_HEADER}\n{BEARING}\n")
    rig.serve("bearings", DRIVELINE_CATALOG_DIR=tmp_path)
    assert rig.size(LINE).json()["parts"][-1]["code"] == "A25"
