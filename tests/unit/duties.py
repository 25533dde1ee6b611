"""Seeded requests of every kind, spread so that each check governs some of them."""

import random

LOAD_CLASSES = ("uniform", "light", "moderate", "heavy", "uniform", "moderate", "very_heavy", "extreme")


class Dice(random.Random):
    def decades(self, low, high):
        return float(f"{10 ** self.uniform(low, high):.4g}")

    def one(self, *choices):
        return self.choice(choices)

    def some(self, chance, **fields):
        return {name: value for name, value in fields.items() if self.random() < chance}


def coupling(dice):
    torque_nm = dice.decades(0, 4.3)
    shaft_mm = max(8, round(torque_nm ** (1 / 3) * dice.uniform(4.5, 7)))
    inertias = {"driver_inertia_kgm2": dice.decades(-3, 0), "load_inertia_kgm2": dice.decades(-3, 1)}
    return {
        "torque_nm": torque_nm,
        "speed_rpm": dice.one(50, 700, 1450, 2950, 5000),
        "load_class": dice.choice(LOAD_CLASSES),
        "driving_shaft_mm": shaft_mm,
        **dice.one({}, {}, inertias),
        **dice.some(
            0.15,
            driven_shaft_mm=round(shaft_mm * dice.uniform(0.8, 1.4)),
            mounting="taper_bush",
            reversing=True,
            start_shock="medium",
            starts_per_hour=dice.one(150, 900),
            radial_offset_mm=dice.decades(-1.5, 0),
            angular_offset_deg=dice.decades(-1, 0.2),
            axial_offset_mm=dice.decades(-1, 0.4),
            max_outer_mm=dice.decades(1.8, 2.7),
            vibratory_torque_nm=torque_nm * dice.decades(-1, 0),
            load_peak_torque_nm=torque_nm * dice.decades(0, 1),
        ),
    }


def cardan_shaft(dice):
    torque_nm = dice.decades(1.5, 5.5)
    return {
        "torque_nm": torque_nm,
        "speed_rpm": dice.decades(1, 3.4),
        "load_class": dice.choice(LOAD_CLASSES),
        "angle_deg": dice.one(1, 3, 6, 10, 14, 22),
        "length_mm": round(dice.decades(2.7, 3.8)),
        **dice.some(
            0.15,
            reversing=True,
            life_h=dice.decades(2, 5),
            length_change_mm=dice.one(10, 40, 150),
            designs=dice.sample(["T", "TL", "TK1", "TR", "F", "GK", "FZ", "Z"], 3),
            flange=dice.one("S", "Q", "K", "H"),
            max_outer_mm=dice.decades(2, 2.9),
            rare_peak_torque_nm=8 * torque_nm,
        ),
    }


def rolling_bearing(dice):
    load_kn = dice.decades(-1, 2.5)

    def step():
        return {
            "radial_load_kn": load_kn * dice.one(1, 1, 1, 0.3, 0),
            "axial_load_kn": load_kn * dice.one(0, 0, 0.1, 0.3, 1, 3),
            "speed_rpm": dice.one(0, dice.decades(0, 4), dice.decades(2, 3.5), dice.decades(2, 3.5)),
        }

    oil = {"viscosity_mm2_s": dice.decades(0, 2.5), "contamination_factor": dice.one(0.1, 0.5, 1)}
    return {
        **dice.one(step(), step(), step(), {"duty_cycle": [step() | {"share": 0.5} for _ in range(2)]}),
        **dice.one({}, {"bore_mm": dice.one(20, 25, 40, 60, 100, 160)}, {"min_bore_mm": dice.one(30, 70, 150)}),
        **dice.one({}, {}, {}, oil),
        **dice.some(
            0.15,
            life_h=dice.decades(2, 5),
            load_class=dice.choice(LOAD_CLASSES),
            max_outer_mm=dice.decades(1.6, 2.6),
            max_width_mm=dice.decades(1, 2),
            load_factors="classic",
            opposed_radial_load_kn=load_kn * dice.decades(-1, 1),
            rotating_ring="outer",
            static_safety=4,
        ),
    }


def plain_bearing(dice):
    load_kn, frequency = dice.decades(-0.5, 3), {"frequency_per_min": dice.decades(-1, 2)}
    swinging = {"motion": "oscillating", "half_angle_deg": dice.one(2, 10, 20, 45), **frequency}
    return {
        "radial_load_kn": load_kn,
        "axial_load_kn": load_kn * dice.one(0, 0, 0, 0.1, 0.3, 0.5),
        **dice.one({"motion": "static"}, {"motion": "rotating", **frequency}, swinging, swinging),
        **dice.one({}, {}, {}, {"bore_mm": dice.one(20, 25, 60, 120)}, {"min_bore_mm": dice.one(30, 70)}),
        **dice.some(0.6, life_h=dice.decades(1, 4.5)),
        **dice.some(
            0.15,
            load_direction="alternating",
            lubricated=False,
            sealed=True,
            tilt_deg=dice.one(2, 4, 7),
            max_outer_mm=dice.decades(1.5, 2.6),
        ),
    }


def slewing_ring(dice):
    load_kn, gear = dice.decades(1, 3.5), dice.one("none", "internal", "external")

    def case():
        return {
            "axial_load_kn": load_kn * dice.one(1, 1, 1, 1, 0.3, -0.2),
            "tilting_moment_knm": load_kn * dice.decades(-1.5, 0.5),
            "radial_load_kn": load_kn * dice.one(0, 0.02, 0.1, 0.6),
        }

    drives = {}, {"tooth_force_kn": dice.decades(0, 2.2)}, {"pinion_torque_nm": dice.decades(2, 4)}
    return {
        "gear": gear,
        "application": dice.one("crane_normal", "foundry"),
        **dice.one(case(), case(), case(), {"load_cases": [case() for _ in range(3)]}),
        **({} if gear == "none" else dice.choice(drives)),
        **dice.some(0.5, speed_rpm=dice.decades(-1, 1.5)),
        **dice.some(
            0.15,
            life_h=dice.decades(2, 4.7),
            axis="horizontal",
            min_inner_mm=dice.decades(2.5, 3.4),
            max_outer_mm=dice.decades(2.8, 3.5),
        ),
    }


def shaft(dice):
    """Of a size that suits its torque, with every type of item, and each direction known or not."""
    size = dice.uniform(0.6, 2.5)
    span_mm = round(size * dice.uniform(150, 600))

    def item(**fields):
        kind = dice.one("spur_gear", "helical_gear", "bevel_gear", "chain", "v_belt", "coupling", "load")
        fields |= {"type": kind, "at_mm": round(span_mm * dice.uniform(-0.3, 1.3))}
        fields |= dice.some(0.7, toward_deg=dice.randrange(0, 360, 15), mass_kg=round(10 * size**3, 1))
        if kind in ("coupling", "load"):
            forces = {"radial_kn": size**2 * dice.decades(-1, 0.5), "axial_kn": size * dice.one(-1, 0.5)}
            return fields | dice.some(0.6, **forces) | dice.some(0.2, moment_knm=0.05 * size**3, either_way=True)
        if kind in ("helical_gear", "bevel_gear"):
            fields |= {"helix_deg": dice.one(12, 30)} | dice.some(0.7, hand=dice.one("left", "right"))
        if kind == "bevel_gear":
            fields |= {"cone_deg": dice.one(20, 45, 70), "apex": dice.one("low", "high")}
        return fields | {"diameter_mm": round(size * dice.uniform(90, 300))}

    outputs = dice.one([1], [0.4, 0.6])
    return {
        "torque_nm": size**3 * dice.decades(1.3, 2.3),
        "speed_rpm": dice.one(40, 300, 950, 2900),
        "load_class": dice.one("uniform", "light", "moderate", "heavy"),
        "bearings_at_mm": [0, span_mm],
        "arrangement": dice.one("locating_a", "locating_b", "face_to_face", "back_to_back"),
        "rotation": dice.one("clockwise", "anticlockwise", "both"),
        "mounted": [item(power="in"), *(item(power="out", share=share) for share in outputs)],
        **dice.some(0.15, reversing=True, material="42CrMo4+QT", housings="one", life_h=60_000),
    }


DRAW = {draw.__name__: draw for draw in (coupling, cardan_shaft, rolling_bearing, plain_bearing, slewing_ring, shaft)}


def duties(kind, count):
    dice = Dice(kind)
    return [
        {
            "kind": kind,
            **DRAW[kind](dice),
            **dice.some(0.3, alternatives=dice.one(0, 1, 8)),
            **dice.some(0.1, temperature_c=dice.one(-25, 50, 90, 130)),
        }
        for _ in range(count)
    ]
