"""What each check of a slewing ring is: its id, unit, formula and source."""

from driveline.sizing.checks import Rule

_IMO = "IMO slewing ring catalogue, technical chapter"
_DIAGRAM = f"The maker's limit diagram, with the equivalent loads of the {_IMO}"

RACEWAY = Rule(
    "raceway",
    "",
    "|FaxD|/C0a + MkD·k/(C0a·DL) ≤ 1",
    f"Driveline's straight line in place of the maker's curve; loads by the {_IMO}",
    is_estimated=True,
)
RACEWAY_CURVE = Rule("raceway", "kN·m", "MkD ≤ the raceway curve at |FaxD|", _DIAGRAM)
RACEWAY_CURVE_END = Rule("raceway", "kN", "|FaxD| ≤ the end of the raceway curve", _DIAGRAM)
BOLTS = Rule(
    "bolts",
    "kN",
    "(4000·MkD/Db − FaxD)/n ≤ c·preload",
    "Driveline's estimate, c fitted to four makers' worked examples; class 10.9 preloads of VDI 2230",
    is_estimated=True,
)
BOLT_CURVE = Rule("bolts", "kN·m", "MkD ≤ the bolt curve at FaxD", _DIAGRAM)
BOLT_CURVE_SUSPENDED = Rule(
    "bolts",
    "kN·m",
    "MkD + |FaxD|·Db/4000 ≤ the bolt curve at 0",
    "Driveline's extension of the maker's bolt curve to a suspended load",
    is_estimated=True,
)
FRICTION_LOCK = Rule("friction_lock", "kN", "FradD ≤ n·preload/18.8", _IMO)
OWN_FRICTION_LOCK = Rule("friction_lock", "kN", "FradD ≤ the radial load held by friction", "The maker's table")
RADIAL_ROW = Rule("radial_row", "kN", "FradD ≤ C0rad", _IMO)
RADIAL_SHARE = Rule(
    "radial_share",
    "kN",
    "Frad + Fz/cos 20° ≤ 220·Mk/max(DL, 1000) + 0.5·Fax",
    "Driveline's estimate of where the limit diagrams hold",
    is_estimated=True,
)
TOOTH_FORCE = Rule("tooth_force", "kN", "Fz ≤ Fz,normal", _IMO)
PEAK_TOOTH_FORCE = Rule("peak_tooth_force", "kN", "Fz,peak ≤ Fz,max", _IMO)
SPEED = Rule("speed", "rpm", "n ≤ speed factor/DL", _IMO)
DRIVE_TORQUE = Rule(
    "drive_torque", "kN·m", "2·friction torque ≤ torque at the ring", "Friction after INA catalogue 404"
)
LIFE = Rule(
    "life",
    "h",
    "life_h ≤ (Ca/P)^p·10⁶/(60·n), P = |Fax| + 0.75·Frad + 2620·Mk/DL",
    "Driveline's estimate, fitted to the worked example of INA catalogue 404",
    is_estimated=True,
)
TEMPERATURE = Rule("temperature", "°C", "-25 ≤ t ≤ 70", _IMO)
SUSPENDED_LOAD = Rule("suspended_load", "", "Fax ≥ 0", _IMO)
AXIS = Rule("axis", "", "The axis is vertical", _IMO)
CONTINUOUS = Rule("continuous", "", "The ring slews, or turns with pauses", _IMO)
PINION_TEETH = Rule("pinion_teeth", "", "17 ≤ z1", _IMO)
PINION_FIT = Rule(
    "pinion_fit", "", "z1 + 10 ≤ z", "Driveline's rule of thumb for a pinion inside a ring", is_estimated=True
)
INNER_DIAMETER = Rule("inner_diameter", "mm", "min_inner_mm ≤ d", "The request")
