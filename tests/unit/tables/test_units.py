"""Figures in other units, against pint's factors."""

import math

import pint
import pytest
import yaml

from driveline.contracts.numerals import UnclearFigureError
from driveline.contracts.problems import ProblemError
from driveline.contracts.units import US_UNIT_OF, in_us_units, read_figure
from driveline.inputs.request_files import parse_request_file, read_request_file
from tests.unit.duties import DRAW, Dice, duties
from tests.unit.line.support import LIBRARY

UNITS = pint.UnitRegistry()
# By a field's unit: its name in pint, and other spellings with theirs.
SPELLINGS = {
    "kW": ("kW", {"W": "W", "MW": "MW", "hp": "hp", "PS": "metric_horsepower", "л.с.": "metric_horsepower", "Вт": "W"}),
    "kN": ("kN", {"N": "N", "daN": "daN", "MN": "MN", "lbf": "lbf", "lb": "lbf", "kip": "kip", "kgf": "kgf",
                  "kg": "kgf", "t": "force_metric_ton", "кгс": "kgf", "Н": "N"}),
    "N·m": ("N*m", {"kN·m": "kN*m", "Nmm": "N*mm", "daNm": "daN*m", "kgf·m": "kgf*m", "t·m": "force_metric_ton*m",
                    "lbf·in": "lbf*inch", "in-lb": "lbf*inch", "ft-lb": "lbf*ft", "lb ft": "lbf*ft", "кН·м": "kN*m"}),
    "kN·m": ("kN*m", {"Nm": "N*m", "lbf·ft": "lbf*ft", "tm": "force_metric_ton*m"}),
    "mm": ("mm", {"µm": "um", "cm": "cm", "m": "m", "in": "inch", "ft": "ft", "см": "cm"}),
    "rpm": ("rpm", {"U/min": "rpm", "об/мин": "rpm", "1/min": "rpm", "rad/s": "rad/s"}),
    "m/s": ("m/s", {"m/min": "m/min", "ft/min": "ft/min", "km/h": "km/hour"}),
    "°": ("deg", {"rad": "rad", "degrees": "deg"}),
    "°C": ("degC", {"°F": "degF", "K": "K"}),
    "kg": ("kg", {"lb": "lb", "t": "tonne", "g": "g"}),
    "kg·m²": ("kg*m**2", {"kg·cm²": "kg*cm**2", "lb·ft²": "lb*ft**2", "lb in2": "lb*inch**2"}),
    "MPa": ("MPa", {"N/mm²": "N/mm**2", "psi": "psi", "ksi": "ksi", "GPa": "GPa"}),
    "mm²/s": ("mm**2/s", {"cSt": "centistokes"}),
}  # fmt: skip
UNIT_OF_SUFFIX = {"_kn": "kN", "_nm": "N·m", "_knm": "kN·m", "_mm": "mm", "_rpm": "rpm", "_deg": "°", "_c": "°C"}
UNIT_OF_SUFFIX |= {"_kg": "kg", "_kgm2": "kg·m²"}


@pytest.mark.parametrize("unit", SPELLINGS)
def test_the_factors_are_pints(unit):
    own, others = SPELLINGS[unit]
    for spelling, name in others.items():
        wanted = UNITS.Quantity(37.5, name).m_as(own)
        assert read_figure(f"37.5 {spelling}", unit).value == pytest.approx(wanted, rel=1e-9), spelling


@pytest.mark.parametrize("unit", US_UNIT_OF)
def test_a_figure_shown_in_us_units_reads_back(unit):
    value, us_unit = in_us_units(37.5, unit)
    assert (us_unit != unit, read_figure(f"{value} {us_unit}", unit).value) == (True, pytest.approx(37.5))


@pytest.mark.parametrize(
    ("text", "unit", "cause"),
    [
        ("5 ton", "kN", "more than one meaning"),
        ("25 Hz", "rpm", "more than one meaning"),
        ("3 years", "h", "calendar time"),
        ("2 kgf·m²", "kg·m²", "GD²"),
        ("1:20", "1", "reduction"),
        ("225 lb/ft", "N·m", "did you mean lbf·ft"),
        ("5 kW", "kN", "unit of power"),
    ],
)
def test_what_has_two_readings_or_none_is_refused_with_the_cause(text, unit, cause):
    with pytest.raises(UnclearFigureError, match=cause):
        read_figure(text, unit)


def retyped(node, dice, name=""):
    """Each figure in another unit, which stands after it, in place of the name's, or with a name that has none."""
    if isinstance(node, list):
        return [retyped(one, dice, name) for one in node]
    if isinstance(node, dict):
        typed = {}
        for field, value in node.items():
            suffix = f"_{field.rpartition('_')[2]}"
            is_bare = suffix in UNIT_OF_SUFFIX and isinstance(value, int | float) and dice.random() < 0.3
            typed[field.removesuffix(suffix) if is_bare else field] = retyped(value, dice, field)
        return typed
    if (unit := UNIT_OF_SUFFIX.get(f"_{name.rpartition('_')[2]}")) is None:
        return node
    spelling, other = dice.choice(list(SPELLINGS[unit][1].items()))
    return f"{UNITS.Quantity(node, SPELLINGS[unit][0]).m_as(other):.16e} {spelling}"


@pytest.mark.parametrize("kind", DRAW)
def test_a_request_in_other_units_gets_the_same_part(kind):
    dice = Dice("units")
    for request in duties(kind, 25):
        text = yaml.safe_dump(retyped(request, dice), allow_unicode=True)
        plain, typed = LIBRARY.size(request), LIBRARY.size(parse_request_file(text.encode(), "typed.yaml"))
        assert [one.verdict for one in (plain, typed)] == [plain.verdict] * 2, text
        assert (typed.selected and typed.selected.designation) == (plain.selected and plain.selected.designation), text


@pytest.mark.parametrize("line", ["power_kw: 7.5 hp", "power: 7.5 hp", "power_hp: 7.5"])
def test_a_conversion_is_told(line):
    typed = read_request_file(f"kind: coupling\n{line}".encode(), "pump.yaml")
    assert math.isclose(typed.request["power_kw"], 5.5927, rel_tol=1e-4)
    assert [one.message for one in typed.conversions] == ["7.5 hp is 5.593 kW"]


@pytest.mark.parametrize("torque", [{"torque_nm": "225 ft-lb"}, {"torque_ftlb": 225}])
def test_the_wire_refuses_a_unit_and_gives_the_figure_to_send(torque):
    with pytest.raises(ProblemError, match=r"305\.1"):
        LIBRARY.size({"kind": "coupling", "speed_rpm": 100, "load_class": "light", "driving_shaft_mm": 40} | torque)


@pytest.mark.parametrize(("name", "steel"), [("1045", "C45+N"), ("AISI 4140", "42CrMo4+QT"), ("1.4301", "1.4301")])
def test_a_steel_is_known_by_its_other_name(name, steel):
    text = f"kind: shaft\nspeed_rpm: 90\nload_class: light\nbearings_at_mm: [0, 300]\nmaterial: {name}\n"
    request = parse_request_file(f"{text}mounted: [{{type: load, at_mm: 90, radial_kn: 1}}]".encode(), "shaft.yaml")
    assert any(line.startswith(f"The steel is {steel}") for line in LIBRARY.size(request).assumptions)
