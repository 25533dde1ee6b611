"""Forces and bending against calculations that share no code with the product."""

import math

import numpy as np
import pytest
from anastruct import SystemElements

from tests.unit.duties import Dice
from tests.unit.line.support import LIBRARY
from tests.unit.shafts.support import bearing, checked, named_duties

FORCE_FACTORS = {"spur_gear": 1.2, "helical_gear": 1.2, "bevel_gear": 1.2, "chain": 1.5, "v_belt": 2.5}
ALONG = np.array([1.0, 0, 0])
# Seen from the low end, along x, y is up and z is to the right; clockwise is then a positive turn about x.
DOWN = np.array([0, -1.0, 0])
FIGURES = ("radial_kn", "axial_kn", "slope_mrad", "life_h")
OF_THE_SHAFT = ("max_moment_nm", "max_deflection_mm", "fatigue_safety", "yield_safety", "critical_speed_rpm")


def values(duty):
    return LIBRARY.size(duty).selected.values


def fully_known(duty):
    mounted = []
    for item in duty["mounted"]:
        known = {name: value for name, value in item.items() if name not in ("moment_knm", "either_way")}
        mounted.append({"toward_deg": 70} | ({"hand": "left"} if "helix_deg" in item else {}) | known)
    rotation = "anticlockwise" if duty["rotation"] == "anticlockwise" else "clockwise"
    return duty | {"mounted": mounted, "rotation": rotation, "reversing": False, "own_weight": False}


def force_and_point(item, duty):
    """A tooth's force is normal to its flank, so it is square to the tooth's line and leans by the pressure angle."""
    angle = math.radians(item["toward_deg"])
    outward, point = np.array([0, math.cos(angle), math.sin(angle)]), item["at_mm"] * ALONG
    if "diameter_mm" not in item:
        return 1000 * (item.get("radial_kn", 0) * outward + item.get("axial_kn", 0) * ALONG), point
    size_n = 2000 * duty["torque_nm"] * item.get("share", 1) / item["diameter_mm"] * FORCE_FACTORS[item["type"]]
    if "gear" not in item["type"]:
        return size_n * outward, point
    clockwise = np.cross(ALONG, outward)
    tangential_n = size_n * (1 if (item["power"] == "in") == (duty["rotation"] == "clockwise") else -1)
    cone = math.radians(item.get("cone_deg", 0)) * (-1 if item.get("apex") == "low" else 1)
    helix = math.radians(item.get("helix_deg", 0)) * (-1 if item.get("hand") == "left" else 1)
    up_the_cone = math.cos(cone) * ALONG - math.sin(cone) * outward
    into_the_gear = -math.sin(cone) * ALONG - math.cos(cone) * outward
    across_the_tooth = math.cos(helix) * clockwise - math.sin(helix) * up_the_cone
    across_n = tangential_n / math.cos(helix)
    force_n = across_n * across_the_tooth + abs(across_n) * math.tan(math.radians(20)) * into_the_gear
    return force_n, point + item["diameter_mm"] / 2 * outward


def test_the_bearings_hold_the_shaft_in_equilibrium():
    for duty in named_duties(80):
        duty = fully_known(duty) | {"arrangement": "locating_b", "bearing_a": bearing(60), "bearing_b": bearing(60)}
        loads = [force_and_point(item, duty) for item in duty["mounted"]]
        loads += [(9.81 * item.get("mass_kg", 0) * DOWN, item["at_mm"] * ALONG) for item in duty["mounted"]]
        total_n, moment_nmm = sum(force for force, _ in loads), sum(np.cross(point, force) for force, point in loads)
        on_b_n = np.cross(moment_nmm, ALONG) / duty["bearings_at_mm"][1]
        wanted_n = np.linalg.norm((total_n - on_b_n)[1:]), np.linalg.norm(on_b_n), 0, abs(total_n[0])
        found = values(duty)
        found_n = [1000 * found[f"bearing_{side}_{way}_kn"] for way in ("radial", "axial") for side in "ab"]
        assert found_n == pytest.approx(wanted_n, rel=1e-9, abs=1e-6)


def mirrored(duty):
    """In a plane across the shaft: places, thrusts, apexes and hands change sides, while angles and rotation stay."""
    other = {"low": "high", "high": "low", "left": "right", "right": "left"}
    other |= {"locating_a": "locating_b", "locating_b": "locating_a"}

    def flipped(name, value):
        return -value if name in ("at_mm", "axial_kn") else other.get(value, value)

    return duty | {
        "arrangement": other.get(duty["arrangement"], duty["arrangement"]),
        "bearings_at_mm": [-at_mm for at_mm in reversed(duty["bearings_at_mm"])],
        "mounted": [{name: flipped(name, value) for name, value in item.items()} for item in duty["mounted"]],
    }


def test_mirroring_the_shaft_mirrors_the_result():
    for duty in named_duties(80):
        own, image = values(duty), values(mirrored(duty))
        assert [own[f"bearing_{side}_{name}"] for side in "ab" for name in FIGURES] == pytest.approx(
            [image[f"bearing_{side}_{name}"] for side in "ba" for name in FIGURES], rel=1e-6, abs=1e-9
        )
        assert [own[name] for name in OF_THE_SHAFT] == pytest.approx([image[name] for name in OF_THE_SHAFT], rel=1e-6)


def test_leaving_a_direction_unknown_never_gives_a_better_figure():
    dice = Dice("unknown")
    demands = [f"bearing_{side}_{name}" for side in "ab" for name in FIGURES[:3]] + list(OF_THE_SHAFT[:2])
    for duty in map(fully_known, named_duties(120)):
        left_out = [dice.one("toward_deg", "toward_deg", "hand", None) for _ in duty["mounted"]]
        mounted = [
            {name: value for name, value in item.items() if name != field}
            for item, field in zip(duty["mounted"], left_out, strict=True)
        ]
        stated, unknown = values(duty), values(duty | {"mounted": mounted} | dice.some(0.5, rotation="both"))
        for name in demands:
            assert unknown[name] >= stated[name] * (1 - 1e-9), name
        for name in ("fatigue_safety", "yield_safety", "system_life_h"):
            assert unknown[name] <= stated[name] * (1 + 1e-9), name


@pytest.mark.parametrize("seed", range(8))
def test_slopes_and_deflections_agree_with_a_beam_solver(seed):
    dice, step_mm = Dice(seed), 10
    ends_mm = [-100, *sorted(dice.sample(range(20, 480, 20), 2)), 640]
    diameters_mm = [50, dice.one(55, 70), 50]
    forces_n = {at_mm: dice.one(-1, 1) * dice.uniform(500, 5000) for at_mm in (-80, dice.randrange(100, 400, 10), 600)}
    beam, places_mm = SystemElements(invert_y_loads=False), list(range(-100, 641, step_mm))
    for start_mm in places_mm[:-1]:
        diameter_mm = next(mm for mm, end_mm in zip(diameters_mm, ends_mm[1:], strict=True) if start_mm < end_mm)
        stiffness = 210_000 * math.pi * diameter_mm**4 / 64
        beam.add_element([[start_mm, 0], [start_mm + step_mm, 0]], EA=1e9, EI=stiffness)
    node = {at_mm: number for number, at_mm in enumerate(places_mm, 1)}
    beam.add_support_hinged(node[0])
    beam.add_support_roll(node[500])
    for at_mm, force_n in forces_n.items():
        beam.point_load(node[at_mm], Fy=force_n)
    beam.solve()
    moved = {at_mm: beam.get_node_displacements(number) for at_mm, number in node.items()}
    found = checked(
        bearings_at_mm=[0, 500],
        starts_at_mm=ends_mm[0],
        sections=[{"to_mm": to, "diameter_mm": mm} for to, mm in zip(ends_mm[1:], diameters_mm, strict=True)],
        mounted=[
            {"type": "load", "at_mm": at_mm, "radial_kn": abs(force_n) / 1000, "toward_deg": 0 if force_n > 0 else 180}
            for at_mm, force_n in forces_n.items()
        ],
    ).values
    wanted = [1000 * abs(moved[at_mm]["phi_z"]) for at_mm in (0, 500)] + [max(abs(one["uy"]) for one in moved.values())]
    names = "bearing_a_slope_mrad", "bearing_b_slope_mrad", "max_deflection_mm"
    assert [found[name] for name in names] == pytest.approx(wanted, rel=0.005)


def test_a_bare_shaft_whirls_as_a_pinned_beam_does():
    """ω = (π/L)²·√(E·I/(ρ·A)), and √(I/A) = d/4."""
    wanted_rpm = 30 / math.pi * (math.pi / 0.4) ** 2 * 0.05 / 4 * math.sqrt(210e9 / 7850)
    assert checked().values["critical_speed_rpm"] == pytest.approx(wanted_rpm, rel=0.003)


def test_a_vertical_shafts_weights_are_thrust():
    item = {"type": "load", "at_mm": 200, "mass_kg": 100}
    found = checked(vertical=True, own_weight=True, mounted=[item]).values
    own_kg = 7850 * math.pi / 4 * 0.05**2 * 0.4
    assert (found["bearing_a_axial_kn"], found["bearing_a_radial_kn"]) == pytest.approx(((100 + own_kg) * 0.00981, 0))
