from driveline.library import Library

LIBRARY = Library()
MOTOR = {"power_kw": 7.5, "speed_rpm": 1460, "shaft_mm": 38}


def line(*elements, duty=None, **top):
    return {"kind": "drive_line", "duty": duty or {"load_class": "uniform"}, "elements": list(elements), **top}


def sized(*elements, **top):
    return LIBRARY.size(line(*elements, **top))


def stage(name="gearbox", **fields):
    return {"id": name, "kind": "gear_stage", **fields}


def coupling(name="coupling", **fields):
    return {"id": name, "kind": "coupling", **fields}


def cardan(name="cardan", **fields):
    return {"id": name, "kind": "cardan_shaft", "angle_deg": 6, "length_mm": 1500, "length_change_mm": 10, **fields}


def bearing(name="bearing", **fields):
    return {"id": name, "kind": "rolling_bearing", "radial_load_kn": 1, **fields}


def shaft(name="shaft", *, driven_by=None, drives=None, **fields):
    """The torque enters outside bearing a, and leaves between the bearings or, if it drives, outside bearing b."""
    mounted = [
        {"type": "coupling", "at_mm": -150, "power": "in", "element": driven_by},
        {"type": "load", "at_mm": 650 if drives else 250, "power": "out", "radial_kn": 2, "element": drives},
    ]
    return {"id": name, "kind": "shaft", "bearings_at_mm": [0, 500], "mounted": mounted, **fields}


def element(result, name):
    return next(one for one in result.elements if one.id == name)


def verdicts(result):
    return {check.id: check.verdict for check in result.checks}
