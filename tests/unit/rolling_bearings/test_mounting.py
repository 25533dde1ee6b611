import pytest

from tests.unit.rolling_bearings.support import checked, part


@pytest.mark.parametrize(
    ("fields", "shaft", "housing", "hardness"),
    [
        ({"radial_load_kn": 6}, "js6", "H7", 35),
        ({"radial_load_kn": 6.01}, "k5", "H7", 35),
        ({"radial_load_kn": 13}, "k5", "H7", 35),
        ({"radial_load_kn": 13.01}, "k5", "H7", 55),
        ({"bearing": part(bore_mm=12), "load_class": "very_heavy"}, "js5", "H7", 55),
        ({"bearing": part("cylindrical_roller")}, "m6", "H7", 35),
        ({"bearing": part("cylindrical_roller"), "load_class": "heavy"}, "n6", "H7", 55),
        ({"bearing": part("cylindrical_roller"), "accuracy_class": 5}, "m5", "H6", 35),
        ({"rotating_ring": "outer", "radial_load_kn": 4}, "h6", "M7", 35),
        ({"rotating_ring": "outer"}, "h6", "N7", 35),
        ({"bearing": part("tapered_roller"), "rotating_ring": "outer", "load_class": "heavy"}, "g6", "P7", 55),
    ],
)
def test_fits(fields, shaft, housing, hardness):
    selected = checked(**fields)
    values = selected.values
    assert (values["shaft_fit"], values["housing_fit"], values["shaft_hardness_hrc"][0]) == (shaft, housing, hardness)
    assert f"shaft {shaft} (" in selected.advice[0]


def test_the_advice_gives_the_limits_of_iso_286():
    assert "shaft k5 (+2 to +15 µm), housing H7 (0 to +40 µm)" in checked().advice[0]


@pytest.mark.parametrize(
    ("diameter", "shaft_um", "housing_um"),
    [
        (50, (20, 25), (40, 40)),
        (80, (25, 25), (40, 45)),
        (120, (25, 30), (45, 50)),
        (150, (30, 30), (50, 60)),
        (180, (30, 30), (60, 70)),
        (250, (30, 35), (70, 80)),
        (315, (35, 40), (80, 90)),
        (400, (40, 40), (90, 100)),
        (500, (40, None), (100, None)),
    ],
)
def test_shoulder_runout_on_and_past_each_step(diameter, shaft_um, housing_um):
    sizes = (diameter, diameter + 0.1)
    shafts = [checked(part(bore_mm=size, outer_mm=600)).values["shaft_shoulder_runout_um"] for size in sizes]
    housings = [checked(part(bore_mm=20, outer_mm=size)).values["housing_shoulder_runout_um"] for size in sizes]
    assert (tuple(shafts), tuple(housings)) == (shaft_um, housing_um)


@pytest.mark.parametrize(
    ("accuracy_class", "fine", "coarse", "runout", "form"),
    [
        (0, 1.25, 2.5, 25, "half"),
        (6, 1.25, 2.5, 12, "half"),
        (5, 0.63, 1.25, 8, "quarter"),
        (4, 0.63, 1.25, 6, "quarter"),
    ],
)
def test_finish_by_accuracy_class(accuracy_class, fine, coarse, runout, form):
    selected = checked(part(bore_mm=80, outer_mm=81), accuracy_class=accuracy_class)
    names = ("shaft_roughness_um", "housing_roughness_um", "shoulder_roughness_um", "shaft_shoulder_runout_um")
    assert [selected.values[name] for name in names] == [fine, coarse, coarse, runout]
    assert form in " ".join(selected.advice)


def test_sleeve_and_snap_ring():
    advice = " ".join(checked(part(outer_mm=200)).advice)
    assert "wall of 5.0 mm" in advice
    assert "10 to 20 mm high" in advice


def test_a_spherical_thrust_bearing_under_thrust_alone_is_left_free_in_its_housing():
    selected = checked(part("spherical_roller_thrust"), radial_load_kn=0, axial_load_kn=5)
    assert selected.values["housing_fit"] is None
    assert "radial clearance" in selected.advice[0]
