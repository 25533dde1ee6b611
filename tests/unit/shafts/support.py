from tests.unit.duties import duties
from tests.unit.line.support import LIBRARY

# Ample bearings with all their figures, so that a test is about the shaft.
BALL = {"type": "deep_groove_ball", "dynamic_rating_kn": 60, "static_rating_kn": 40, "f0": 13}
TAPERED = {"type": "tapered_roller", "dynamic_rating_kn": 200, "static_rating_kn": 250, "e": 0.4, "y": 1.5, "y0": 0.8}


def bearing(bore_mm, figures=BALL, **changes):
    return {"part": figures | {"bore_mm": bore_mm, "outer_mm": 2 * bore_mm, "width_mm": 20} | changes}


def request(**changes):
    """A 50 mm shaft of 400 mm between two ball bearings, with 4 kN straight down in the middle."""
    fields = {
        "kind": "shaft",
        "speed_rpm": 500,
        "load_class": "uniform",
        "bearings_at_mm": [0, 400],
        "own_weight": False,
        "bearing_a": bearing(50),
        "bearing_b": bearing(50),
        "mounted": [{"type": "load", "at_mm": 200, "radial_kn": 4, "toward_deg": 180, "mass_kg": 0}],
    }
    return {name: value for name, value in (fields | changes).items() if value is not None}


def driven(torque_nm, **hub):
    """The fields of a shaft that only passes a torque on."""
    ends = [{"type": "coupling", "at_mm": at_mm, "power": side} | hub for at_mm, side in ((-50, "in"), (450, "out"))]
    return {"torque_nm": torque_nm, "mounted": ends}


def checked(**changes):
    return LIBRARY.size(request(**changes)).selected


def named_duties(count):
    """Seeded duties on a 60 mm shaft with named bearings, so that every one gives figures."""
    for duty in duties("shaft", count):
        part = bearing(60, TAPERED, load_centre_mm=18) if "_to_" in duty["arrangement"] else bearing(60)
        yield duty | {"bearing_a": part, "bearing_b": part}
