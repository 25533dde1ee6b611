"""The words that a person reads in place of a code name: a field, a choice, a check's id or a worked figure."""

import re
from collections.abc import Collection, Iterator
from functools import cache, lru_cache

from driveline.contracts.kinds import REQUEST_MODELS

# The first suffix that fits is taken, so the longer of two that overlap comes first.
UNIT_OF_SUFFIX = {
    "_knm_rad": "kN·m/rad",
    "_rad_s": "rad/s",
    "_kgcm2": "kg·cm²",
    "_mm_rpm": "mm·rpm",
    "_mm2_s": "mm²/s",
    "_mm_s": "mm/s",
    "_m_s": "m/s",
    "_kg_m": "kg/m",
    "_per_min": "1/min",
    "_kgm2": "kg·m²",
    "_knm": "kN·m",
    "_nm": "N·m",
    "_kn": "kN",
    "_kw": "kW",
    "_w": "W",
    "_rpm": "rpm",
    "_hz": "Hz",
    "_gmm": "g·mm",
    "_mm": "mm",
    "_um": "µm",
    "_m": "m",
    "_mpa": "MPa",
    "_gpa": "GPa",
    "_kg": "kg",
    "_g": "g",
    "_deg": "°",
    "_mrad": "mrad",
    "_c": "°C",
    "_h": "h",
    "_s": "s",
    "_years": "years",
    "_percent": "%",
    "_hrc": "HRC",
}

_DIAMETERS = (
    "outer", "inner", "raceway", "element", "swing", "sphere", "shoulder", "shaft", "driving_shaft", "driven_shaft",
    "tube_outer", "spline_pitch", "flange", "input_flange", "output_flange",
)  # fmt: skip
# Where a name, less its unit and with spaces, is not what an engineer would say.
_LABELS = {
    **{name: f"Factor {name}" for name in ("e", "f0")},
    **{name: f"Factor {name.upper()}" for name in ("x", "y", "y0", "y1", "y2")},
    **{f"{name}_mm": f"{name.replace('_', ' ').capitalize()} diameter" for name in _DIAMETERS},
    **{f"{name}_lower_um": f"{name.capitalize()}, lower deviation" for name in ("bore", "outer", "width")},
    **{f"{side}_shaft_yield_mpa": f"Yield strength of the {side} shaft" for side in ("driving", "driven")},
    **{f"tilt_{case}_deg": f"Permitted tilt, case {case}" for case in (1, 2, 3)},
    "apex": "Cone points to",
    "at_mm": "Position",
    "axial_either_way": "Thrust in both directions",
    "axial_kn": "Axial force",
    "bearings_at_mm": "Bearing positions",
    "cone_deg": "Pitch cone angle",
    "detail": "Detail of the reply",
    "either_way": "Thrust either way",
    "families": "Types to choose from",
    "friction": "Friction coefficient",
    "half_angle_deg": "Half swing angle",
    "helix_deg": "Helix angle",
    "hours_per_day": "Running time a day",
    "hub_strength_mpa": "Hub strength",
    "id": "Name",
    "life_cycles": "Life in cycles",
    "life_revolutions": "Life in revolutions",
    "resonance_margin_percent": "Resonance margin required",
    "max_outer_mm": "Largest outer diameter",
    "max_width_mm": "Largest width",
    "min_bore_mm": "Smallest bore",
    "min_diameter_mm": "Smallest diameter",
    "min_inner_mm": "Smallest inner diameter",
    "min_speed_rpm": "Lowest speed",
    "max_speed_rpm": "Highest speed",
    "motor_speed_rad_s": "Angular speed of the motor",
    "mounted": "Items on the shaft",
    "fatigue_at_mm": "Weakest in fatigue at",
    "yield_at_mm": "Most stressed at",
    "shaft_tensile_mpa": "Tensile strength of the shaft",
    "part": "Part from its data sheet",
    "permitted_unbalance_per_plane_gmm": "Unbalance per plane",
    "power": "Power flow",
    "pv": "pV",
    "radial_kn": "Radial force",
    "relubrication_h": "Regreasing interval",
    "run_up_s": "Run-up time",
    "service_years": "Service life",
    "shaft_safety": "Safety factor of the shaft",
    "shaft_yield_mpa": "Yield strength of the shaft",
    "shore_a": "Spider hardness",
    "source": "Motor or engine",
    "starts_at_mm": "Start of the shaft",
    "starts_per_hour": "Starts an hour",
    "stiffness_knm_rad": "Torsional stiffness",
    "tensile_mpa": "Tensile strength",
    "to_mm": "End position",
    "toward_deg": "Direction",
    "tube_kg_m": "Tube mass per metre",
    "yield_mpa": "Yield strength",
    "young_gpa": "Young's modulus",
    # Choices.
    "crane_heavy": "Crane, heavy duty",
    "crane_normal": "Crane, normal duty",
    "general_heavy": "General machinery, heavy duty",
    "general_normal": "General machinery, normal duty",
    "iso281": "ISO 281",
    "locating_a": "Bearing A locates",
    "locating_b": "Bearing B locates",
    "piston_compressor_single": "Piston compressor, few cylinders",
    "piston_pump_single": "Piston pump, few cylinders",
    "rod_end_female": "Rod end, female thread",
    "rod_end_male": "Rod end, male thread",
    **{name: name.upper() for name in ("ge", "gost", "hrc", "iso", "ptfe", "thk")},
}
UNIT_OF_NAME = {
    "pv": "N/mm²·mm/s",
    "life_revolutions": "revolutions",
    "shore_a": "Shore A",
    "hours_per_day": "h",
    "starts_per_hour": "1/h",
    "raceway_curve": "(kN, kN·m)",
    "bolt_curve": "(kN, kN·m)",
}
ONE_OF = {
    "elements": "Element",
    "mounted": "Item",
    "sections": "Section",
    "masses": "Mass",
    "load_cases": "Load case",
    "duty_cycle": "Step",
    "bearings_at_mm": "Bearing position",
}
SPELLINGS = {
    "bearing a": "bearing A",
    "bearing b": "bearing B",
    "double row": "double-row",
    "four point": "four-point",
    "induced draught": "induced-draught",
    "non uniformity": "non-uniformity",
    "run up": "run-up",
    "self aligning": "self-aligning",
    "three row": "three-row",
    "v belt": "V-belt",
}
_SPELT_OTHERWISE = re.compile(rf"\b(?:{'|'.join(SPELLINGS)})\b")

# Fields whose values are the user's own text, or a maker's.
OWN_WORDS = ("id", "name", "load_case", "designation", "maker", "element", "size", "series")

# Group 1 is a code name, or a path such as `elements[2].angle_deg`. What else matches is to be left alone: a quoted
# value, and a file's name. JavaScript reads this pattern alike.
CODE_NAME = re.compile(
    r"(?<![\w'])'[^']*'(?!\w)|[\w./\\-]+\.(?:csv|tsv|txt|xlsx?|xlsm|ods|json|ya?ml)\b"
    r"|(?<![\w./-])((?:[a-z][a-z0-9_]*(?:\[\d+\])?\.)*[a-z][a-z0-9]*(?:_[a-z0-9]+)+(?:\[\d+\])?(?:\.[a-z]+\b)?"
    r"|[a-z]+\[\d+\](?:\.[a-z]+\b)?)(?![\w-])"
)
_NOT_GIVEN = re.compile(r"([a-z][a-z0-9_.]*) not given")
_STEP = re.compile(r"(\w+)(?:\[(\d+)\])?")


@lru_cache(maxsize=2048)
def label_and_unit(name: str) -> tuple[str, str]:
    """
    >>> label_and_unit("tilting_moment_knm"), label_and_unit("bearing_a_life_h"), label_and_unit("v_belt")
    (('Tilting moment', 'kN·m'), ('Bearing A life', 'h'), ('V-belt', ''))
    """
    suffix = next((suffix for suffix in UNIT_OF_SUFFIX if name.endswith(suffix)), "")
    words = _SPELT_OTHERWISE.sub(lambda found: SPELLINGS[found[0]], name.removesuffix(suffix).replace("_", " "))
    return _LABELS.get(name, words[:1].upper() + words[1:]), UNIT_OF_NAME.get(name, UNIT_OF_SUFFIX.get(suffix, ""))


def label(name: str) -> str:
    return label_and_unit(name)[0]


def in_words(text: str, keep: Collection[str] = ()) -> str:
    """A message with labels in place of its code names. `keep` holds the user's own names, such as elements' ids.

    >>> in_words("drum_shaft: enter life_h, or elements[1].angle_deg, not 'max_life'.", keep={"drum_shaft"})
    "drum_shaft: enter “Life”, or “Element 2 › Angle”, not 'max_life'."
    """
    if (default := _NOT_GIVEN.match(text)) and default[1] not in keep:
        rest = text[default.end(1) :].replace("taken as false", "taken as no").replace("taken as true", "taken as yes")
        return _path(default[1]) + in_words(rest, keep)
    return CODE_NAME.sub(lambda found: f"“{_path(found[1])}”" if found[1] and found[1] not in keep else found[0], text)


def _path(path: str) -> str:
    return " › ".join(
        f"{ONE_OF.get(name) or label(name)} {int(index) + 1}" if index else label(name)
        for name, index in _STEP.findall(path)
    )


@cache
def vocabulary() -> dict[str, str]:
    """The label of every field and choice of a request, and of every other name whose label is not its own words."""
    names = {name for model in REQUEST_MODELS.values() for name in _names_in(model.model_json_schema())}
    return {name: label(name) for name in sorted(names | _LABELS.keys())}


def _names_in(schema: object) -> Iterator[str]:
    if isinstance(schema, dict):
        yield from schema.get("properties", ())
        yield from (one for one in (*schema.get("enum", ()), schema.get("const")) if isinstance(one, str))
    for below in schema.values() if isinstance(schema, dict) else schema if isinstance(schema, list) else ():
        yield from _names_in(below)
